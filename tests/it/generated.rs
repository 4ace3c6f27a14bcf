//! Whatever a scheme's grammar accepts goes through every operation.

use std::cell::Cell;

use pegver::rewrite::{Strategy, rewrite};
use pegver::update::{self, Policy};
use pegver::{AnyScheme, Options, Pick, Range, Scheme, select_with};
use proptest::collection::vec;
use proptest::strategy::Strategy as _;

use crate::grammar_texts::texts_of;
use crate::strategies::{check, matching};

/// A scheme without a rule for ranges gets them in the shared notations.
fn every_operation_holds(
    name: &str,
    files: &str,
    version: &'static str,
    range: Option<&'static str>,
) {
    let scheme: AnyScheme = name.parse().unwrap();
    let files: Vec<_> = files
        .split(' ')
        .map(|file| format!("grammar/{file}"))
        .collect();
    let versions = texts_of(&files.join(" "), version);
    let ranges = match range {
        Some(rule) => texts_of(&files.join(" "), rule),
        None => {
            let bounds = (
                versions.clone(),
                versions.clone(),
                matching(r"[\[(]A?,B?[\])]|\[A(\.\*)?\]|>=A <B|!=A"),
            );
            bounds
                .prop_map(|(a, b, shape)| {
                    shape
                        .split('A')
                        .map(|piece| piece.replace('B', &b))
                        .collect::<Vec<_>>()
                        .join(&a)
                })
                .boxed()
        }
    };
    let tried = Cell::new(0);
    check(
        250,
        (vec(versions, 5), vec(ranges, 4)),
        |(versions, texts)| {
            let versions: Vec<_> = versions
                .iter()
                .filter_map(|text| scheme.version(text).ok())
                .collect();
            let ranges = texts
                .iter()
                .filter_map(|text| Some((text, scheme.range(text).ok()?)));
            let (texts, ranges): (Vec<_>, Vec<_>) = ranges.unzip();
            tried.update(|count| count + ranges.len().min(versions.len()));
            for pair in ranges.windows(2) {
                let results = [
                    pair[0].try_union(&pair[1]),
                    pair[0].try_intersection(&pair[1]),
                    pair[0].try_difference(&pair[1]),
                ];
                results
                    .iter()
                    .flatten()
                    .chain(pair)
                    .for_each(|result| reads_back(&scheme, result));
            }
            for ((text, version), &strategy) in texts
                .iter()
                .zip(&versions)
                .zip(Strategy::ALL.iter().cycle())
            {
                if let Ok(result) = rewrite(text, version, strategy, Options::new()) {
                    assert!(
                        scheme.range(&result).unwrap().contains(version),
                        "`{text}` for {version}: {result}"
                    );
                }
            }
            for (range, &pick) in ranges.iter().zip(Pick::ALL) {
                let chosen = select_with(std::slice::from_ref(range), &versions, pick);
                assert!(chosen.iter().all(|version| range.contains(version)));
            }
            for policy in versions
                .iter()
                .filter_map(|current| Policy::new(current, update::Strategy::Inc).ok())
            {
                assert!(versions.contains(policy.newest(&versions)));
            }
            for pair in versions.windows(2) {
                assert_eq!(
                    pair[0].decided_by(&pair[1]).is_none(),
                    pair[0].cmp_precedence(&pair[1]).is_eq()
                );
            }
        },
    );
    assert!(tried.get() > 50, "only {} texts were valid", tried.get());
}

fn reads_back(scheme: &AnyScheme, range: &Range<AnyScheme>) {
    if let Ok(text) = range.to_text() {
        assert_eq!(scheme.range(&text).as_ref(), Ok(range), "{text}");
    }
    if let Some(lowest) = range.lowest() {
        assert!(range.contains(&lowest), "{lowest} in {range}");
        // Composer reads a long first number as a date in a version, but not before the wildcard of a range.
        if scheme.name() != "composer" || lowest.major().is_some_and(|major| major < 100_000.into())
        {
            assert_eq!(scheme.version(lowest.as_str()), Ok(lowest));
        }
    }
}

macro_rules! generated {
    ($($(#[$gate:meta])* $name:ident: $files:literal, $version:literal, $range:expr;)*) => {$(
        $(#[$gate])*
        #[test]
        fn $name() {
            every_operation_holds(&stringify!($name).replace('_', "-"), $files, $version, $range);
        }
    )*};
}

generated! {
    semver: "semver/version semver/range", "version", Some("range");
    npm: "semver/version semver/range", "version", Some("range");
    cargo: "semver/version semver/range semver/cargo-range", "version", Some("requirement");
    composer: "composer/version composer/range", "lone_version", Some("range");
    saker: "saker/version saker/range", "version", Some("range");
    maven: "maven/version", "version", None;
    maven_spec: "maven/version", "version", None;
    addonscript: "maven/version", "version", None;
    intershop: "intershop/version intershop/words", "valid_semver", None;
    #[cfg(feature = "scheme-files")]
    osgi: "osgi/osgi", "version", None;
    #[cfg(feature = "scheme-files")]
    go: "go/go", "version", None;
    #[cfg(feature = "scheme-files")]
    pep440: "pep440/pep440 pep440/range", "version", Some("specifiers");
    #[cfg(feature = "scheme-files")]
    nuget: "nuget/nuget nuget/range", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    debian: "debian/debian", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    rubygems: "rubygems/rubygems", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    rpm: "rpm/rpm", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    alpine: "alpine/alpine", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    dart: "pub/pub", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    hackage: "hackage/hackage", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    cran: "cran/cran", "version", Some("range");
}
