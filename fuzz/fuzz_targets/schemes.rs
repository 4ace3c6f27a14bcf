//! Every built-in grammar. The first byte chooses the scheme and the second the options.
#![no_main]

use std::ops::Bound;
use std::sync::LazyLock;

use pegver::semver::{Direction, Level, Set};
use pegver::update::{Policy, Strategy};
use pegver::{AnyScheme, Lane, Npm, Options, Range, Scheme, Version};

static SCHEMES: LazyLock<Vec<AnyScheme>> = LazyLock::new(|| AnyScheme::built_in().collect());

fn has_edge(range: &Range<AnyScheme>) -> bool {
    let is_edge = |bound: Bound<&Version<_>>| matches!(bound, Bound::Included(at) | Bound::Excluded(at) if at.as_edge().is_some());
    range
        .intervals(Lane::All)
        .iter()
        .any(|interval| is_edge(interval.lower()) || is_edge(interval.upper()))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [scheme, flags, rest @ ..] = bytes else {
        return;
    };
    let Ok(text) = str::from_utf8(rest) else {
        return;
    };
    let scheme = &SCHEMES[usize::from(*scheme) % SCHEMES.len()];
    let options = Options::new()
        .loose(flags & 1 != 0)
        .include_prerelease(flags & 2 != 0)
        .by_order(flags & 8 != 0);
    for range in pegver_fuzz::check(scheme, options, text) {
        assert!(range.lowest().is_none_or(|lowest| range.contains(&lowest)));
        match range.to_text() {
            Ok(printed) => assert_eq!(
                Range::parse_in(scheme, &printed, options),
                Ok(range.clone())
            ),
            // By the order alone a bound prints as it was written, and a slip in it does not read back.
            Err(_) if options.is_loose() && options.is_by_order() => {}
            // These schemes read other spellings under loose parsing, and print them as they came.
            Err(_)
                if options.is_loose()
                    && ["alpine", "go", "rpm", "rubygems"].contains(&scheme.name()) => {}
            // Whatever was read can be written again, except some sets with a bound at the edge of a block.
            Err(error) => assert!(
                range.is_empty() || text.contains("vers:") || has_edge(&range),
                "{error}"
            ),
        }
        drop(range.to_vers());
    }
    if let Ok(version) = Version::parse_in(scheme, text, options) {
        assert!(
            Policy::new(&version, Strategy::Inc)
                .iter()
                .all(|policy| policy.check(&version).is_err())
        );
    }
    if flags & 4 != 0 {
        drop(Set::<Npm>::parse_with(text, options));
        if let Ok(Some(version)) = Version::<Npm>::coerce(text, Direction::RightToLeft, options) {
            assert!(
                Level::ALL
                    .iter()
                    .filter_map(|&level| version.bump(level).ok())
                    .all(|next| next > version)
            );
        }
    }
});
