//! Serialised strings. Users store them, so each string here must stay readable.

use pegver::{AddonScript, Cargo, Maven, Npm, Options, Range, Saker, Scheme, SemVer, Version};
use serde_json::{from_value, json, to_value};

use crate::strategies::*;
use crate::support::*;

#[track_caller]
fn stored_as<S: Scheme + Default>(range: &Range<S>, text: &str) {
    assert_eq!(to_value(range).unwrap(), json!(text));
    let again: Range<S> = from_value(json!(text)).unwrap();
    assert_eq!(
        (&again, again.options(), again.preferred()),
        (range, range.options(), range.preferred())
    );
}

#[test]
fn versions_come_back_as_written() {
    for (text, stored) in [("1.2.3+b", "1.2.3+b"), ("v01.2.3", "loose: v01.2.3")] {
        let version = Version::<SemVer>::parse_with(text, Options::new().loose(true)).unwrap();
        assert_eq!(to_value(&version).unwrap(), json!(stored));
        assert_eq!(
            from_value::<Version<SemVer>>(json!(stored))
                .unwrap()
                .as_str(),
            text
        );
    }
    assert!(
        from_value::<Version<SemVer>>(json!("1.2"))
            .unwrap_err()
            .to_string()
            .contains("patch number is missing")
    );
}

#[test]
fn ranges_keep_their_options() {
    stored_as(&range::<Npm>("^1.2"), ">=1.2.0 <2.0.0");
    stored_as(
        &Range::<Npm>::parse_with("^1.2", Options::new().include_prerelease(true)).unwrap(),
        "include-prerelease: >=1.2.0-0 <2.0.0-0",
    );
    stored_as(&range::<Maven>("1.0"), "1.0");
    stored_as(&range::<AddonScript>("=1.0.0"), "=1.0.0");
    stored_as(&Range::empty(&Saker), "{}");
    assert_eq!(
        from_value::<Range<Npm>>(json!("^1.2")).unwrap(),
        range("^1.2")
    );
}

#[test]
fn sets_that_the_syntax_cannot_say() {
    stored_as(&range::<Npm>("vers:npm/>=1.0.0"), "vers:npm/>=1.0.0");
    stored_as(&Range::empty(&Maven), "vers:none/*");
    stored_as(
        &range::<Npm>("^1").complement(),
        "releases: vers:npm/<1.0.0|>=2.0.0 prereleases: vers:npm/*",
    );
    check(
        200,
        (matching(&cargo_ranges()), matching(&cargo_ranges())),
        |(a, b)| {
            let either = range::<Cargo>(&a).union(&range(&b));
            for range in [either.complement(), either] {
                assert_eq!(
                    from_value::<Range<Cargo>>(to_value(&range).unwrap()).unwrap(),
                    range
                );
            }
        },
    );
}

#[cfg(feature = "scheme-files")]
#[test]
fn bounds_at_the_edges_of_blocks() {
    use pegver::{Alpine, Pep440, Rpm, RubyGems};
    stored_as(&range::<RubyGems>("~> 1.2"), "~> 1.2");
    let (gems, rpms) = (
        range::<RubyGems>("~> 1.2").complement(),
        range::<Rpm>("= 1").complement(),
    );
    stored_as(&gems, "(,1.2),[end(1),)");
    stored_as(&rpms, "< 1 or > 1");
    assert_eq!(from_value(json!("vers:gem/<1.2|>=end(1)")).ok(), Some(gems));
    assert_eq!(
        from_value(json!("vers:rpm/<1|>=end(1%20+%20release)")).ok(),
        Some(rpms)
    );
    stored_as(&range::<Pep440>("[1,2)"), "[1,2)");
    check(100, (matching(ALPINE), matching(ALPINE)), |(a, b)| {
        let either = range::<Alpine>(&format!("~{a}"))
            .union(&range(&format!("~{b}")))
            .complement();
        assert_eq!(
            from_value::<Range<Alpine>>(to_value(&either).unwrap()).unwrap(),
            either
        );
    });
}
