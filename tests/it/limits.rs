//! Past a limit, a refusal that names it. Up to it, an answer, even on a small stack.

use pegver::{AnyScheme, ErrorKind, Limit, Maven, Npm, Options, Range, Saker, Scheme, Version};

use crate::support::*;

pub(crate) fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

fn nested(depth: usize) -> String {
    format!("{}1{}", "{2|1&".repeat(depth), "}".repeat(depth))
}

#[test]
fn refusals_name_the_limit() {
    for scheme in AnyScheme::built_in() {
        let error = Version::parse_in(&scheme, &"é".repeat(513), Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit(Limit::Version) && error.message().contains("1 KiB")
        );
        let error = Range::parse_in(&scheme, &" ".repeat(65_537), Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit(Limit::Range) && error.message().contains("64 KiB")
        );
    }
    assert_eq!(
        Range::<Saker>::parse(&nested(65)).unwrap_err().kind(),
        ErrorKind::Limit(Limit::Depth)
    );
}

#[test]
fn a_bound_has_the_limit_of_a_version() {
    let long = "1".repeat(1025);
    let errors = [
        Range::<Npm>::parse(&format!("^{long}")).err(),
        Range::<Maven>::parse(&format!("[{long}]")).err(),
        Range::<Saker>::parse(&long).err(),
    ];
    assert_eq!(
        errors.map(|error| error.unwrap().kind()),
        [ErrorKind::Limit(Limit::Version); 3]
    );
}

#[test]
fn the_longest_versions_work_on_a_small_stack() {
    on_a_small_stack(|| {
        for scheme in AnyScheme::built_in() {
            let starts = ["1.0.1", "v1.0.1", "1.0.1-p"];
            let long = |start| {
                [".1", "-a", "1", "a1"]
                    .map(|piece| format!("{start}{}", piece.repeat(1024))[..1023].to_owned())
            };
            let texts = starts.map(long).concat();
            let versions: Vec<_> = texts
                .iter()
                .filter_map(|text| Version::parse_in(&scheme, text, Options::new()).ok())
                .collect();
            assert!(!versions.is_empty(), "{}", scheme.name());
            for version in versions {
                let has_pieces = version.parts().iter().count() > 0 || version.tree().is_some();
                assert!(has_pieces && Range::exactly(&version).contains(&version));
            }
        }
    });
}

#[test]
fn the_longest_and_deepest_ranges_work_on_a_small_stack() {
    fn many<S: Scheme + Default>(each: impl Fn(usize) -> String, joint: &str, wrap: [&str; 2]) {
        let text = (0..4000)
            .rev()
            .map(|number| each(2 * number))
            .collect::<Vec<_>>()
            .join(joint);
        let range = range::<S>(&format!("{}{text}{}", wrap[0], wrap[1]));
        admits(&range, "7998.0.0", "7997.0.0");
        assert_eq!(range.complement().complement(), range);
    }
    on_a_small_stack(|| {
        many::<Npm>(|number| format!("^{number}"), "||", ["", ""]);
        many::<Maven>(|number| format!("[{number}]"), ",", ["", ""]);
        many::<pegver::Composer>(|number| format!("^{number}"), "||", ["", ""]);
        #[cfg(feature = "scheme-files")]
        {
            many::<pegver::RubyGems>(|number| format!("!= {}", number + 1), ", ", ["", ""]);
            many::<pegver::Pep440>(|number| format!("!={}.*", number + 1), ",", ["", ""]);
        }
        #[cfg(feature = "scheme-files")]
        {
            let groups =
                |depth| format!("{}>1{}", "(<1 || <9 && ".repeat(depth), ")".repeat(depth));
            assert_eq!(
                range::<pegver::Hackage>(&groups(40)),
                range("<1 || >1 && <9")
            );
            let error = Range::<pegver::Hackage>::parse(&groups(65)).unwrap_err();
            assert!(error.message().contains("deeper than the limit"), "{error}");
            // Expanded into alternatives, these groups would make 2 to the 2,000th.
            let pairs: Vec<_> = (0..2000)
                .map(|number| format!("(<{number} || >{number})"))
                .collect();
            admits(
                &range::<pegver::Hackage>(&pairs.join("&&")),
                "7.1 2000",
                "7 1999",
            );
        }
        many::<Saker>(|number| number.to_string(), "|", ["{", "}"]);
        assert_eq!(range::<Saker>(&nested(64)), range("{1|2}"));
    });
}
