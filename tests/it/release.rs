//! `bump`, `diff`, `coerce` and the draft's sets.

use pegver::semver::{Base, Bump, BumpError, Direction, Level, Partial, Set, SetKind};
use pegver::{Npm, Options, Version};

use crate::support::*;

#[test]
fn bump_at_every_level() {
    for (from, expected) in [
        (
            "1.9.3+b",
            "2.0.0 1.10.0 1.9.4 2.0.0-0 1.10.0-0 1.9.4-0 1.9.4-0 error",
        ),
        (
            "2.0.0-rc.1",
            "2.0.0 2.0.0 2.0.0 3.0.0-0 2.1.0-0 2.0.1-0 2.0.0-rc.2 2.0.0",
        ),
        (
            "1.2.3-rc",
            "2.0.0 1.3.0 1.2.3 2.0.0-0 1.3.0-0 1.2.4-0 1.2.3-rc.0 1.2.3",
        ),
    ] {
        let bumped = Level::ALL.iter().map(|&level| {
            version::<Npm>(from)
                .bump(level)
                .map_or("error".into(), |next| next.to_string())
        });
        assert_eq!(bumped.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn bump_with_an_identifier() {
    for (from, identifier, base, expected) in [
        ("1.2.3", "rc", Base::One, Ok("1.2.4-rc.1")),
        ("1.2.3-rc.1", "rc", Base::Zero, Ok("1.2.3-rc.2")),
        ("1.2.3-beta.4", "rc", Base::Zero, Ok("1.2.3-rc.0")),
        ("1.2.3-a.b.1", "a.b", Base::None, Ok("1.2.3-a.b.2")),
        ("1.2.3", "rc", Base::None, Ok("1.2.4-rc")),
        ("1.2.3-rc", "rc", Base::None, Err(BumpError::Unchanged)),
        ("1.2.3", "", Base::None, Err(BumpError::MissingIdentifier)),
        (
            "1.2.3",
            "a+b",
            Base::Zero,
            Err(BumpError::InvalidIdentifier("a+b".into())),
        ),
    ] {
        let bumped = version::<Npm>(from).bump(
            Bump::new(Level::Prerelease)
                .identifier(identifier)
                .base(base),
        );
        assert_eq!(bumped, expected.map(version));
    }
}

#[test]
fn diff_in_both_directions() {
    for (a, b, level) in [
        ("1.2.3", "2.0.0", Some(Level::Major)),
        ("1.2.3", "1.3.0-0", Some(Level::Preminor)),
        ("1.2.3-a", "1.2.3-b", Some(Level::Prerelease)),
        ("1.0.0-a", "1.0.1", Some(Level::Major)),
        ("1.1.0-a", "1.1.0", Some(Level::Minor)),
        ("1.1.0-a", "1.1.1", Some(Level::Patch)),
        ("1.2.3", "1.2.3+b", None),
    ] {
        assert_eq!(
            [
                version::<Npm>(a).diff(&version(b)),
                version::<Npm>(b).diff(&version(a))
            ],
            [level; 2],
            "{a} {b}"
        );
    }
}

#[test]
fn coerce_from_either_end() {
    let coerce = |text, direction, options| {
        Version::<Npm>::coerce(text, direction, options)
            .unwrap()
            .map(|found| found.to_string())
    };
    for (text, first, last) in [
        ("v2", "2.0.0", "2.0.0"),
        ("9.8.7.6-rc", "9.8.7", "8.7.6"),
        ("x1.04 y5", "1.4.0", "5.0.0"),
    ] {
        assert_eq!(
            coerce(text, Direction::LeftToRight, Options::new()).as_deref(),
            Some(first)
        );
        assert_eq!(
            coerce(text, Direction::RightToLeft, Options::new()).as_deref(),
            Some(last)
        );
    }
    assert_eq!(coerce("none", Direction::LeftToRight, Options::new()), None);
    assert_eq!(
        coerce(
            "v1.2-rc.1+b x",
            Direction::RightToLeft,
            Options::new().include_prerelease(true)
        )
        .unwrap(),
        "1.2.0-rc.1+b"
    );
}

#[test]
fn sets_have_an_order_and_a_kind() {
    for (text, ordered, kind) in [
        (
            "5.6.7, 3.2.1+build.123, 3.2.1, 4.0.0, 1.16.3, 0.9.8",
            false,
            SetKind::Mixed,
        ),
        ("3.2.1, 3.2.1+build.123", true, SetKind::Mixed),
        (
            "0.9.8, 1.16.3, 3.2.1, 3.2.1+build.123, 4.0.0, 5.6.7",
            true,
            SetKind::Mixed,
        ),
        ("0.9.8, 1.16.3, 3.2.1, 4.0.0, 5.6.7", true, SetKind::Normal),
        (
            "1.0.0-pre.1, 1.0.0-pre.2, 1.0.0-pre.3",
            true,
            SetKind::Prerelease,
        ),
        (
            "1.0.0+build.1, 1.0.0+build.2, 1.0.0+build.3",
            true,
            SetKind::Build,
        ),
    ] {
        let set: Set = text.parse().unwrap();
        assert_eq!(
            (set.is_ordered(), set.kind(), set.to_string().as_str()),
            (ordered, kind, text)
        );
    }
}

#[test]
fn sets_refuse_duplicates_and_bad_members() {
    assert_eq!("3.2.1, 3.2.1".parse::<Set>().unwrap_err().span(), 7..12);
    for text in ["1.0.0, 2", "1.0.0,", "1.0.0 2.0.0", "01.0.0"] {
        assert!(text.parse::<Set>().is_err(), "{text}");
    }
}

#[test]
fn subsets() {
    let set: Set = "2.0.0, 1.2.3, 1.2.3-rc.1, 1.2.3-beta, 1.2.0, 1.3.0"
        .parse()
        .unwrap();
    for (prefix, expected) in [
        ("2", "2.0.0"),
        ("1.3", "1.3.0"),
        ("1.2.3", "1.2.3, 1.2.3-rc.1, 1.2.3-beta"),
        ("1.2.3-rc", "1.2.3-rc.1"),
    ] {
        assert_eq!(
            set.subset(&Partial::parse(prefix).unwrap()).to_string(),
            expected
        );
    }
    assert_eq!(set.within(&range("~1.2")).to_string(), "1.2.3, 1.2.0");
}

#[test]
fn coerce_passes_over_a_number_of_more_than_16_digits() {
    let found = |text| {
        let found =
            pegver::Version::<pegver::Npm>::coerce(text, Direction::LeftToRight, Options::new());
        found.unwrap().map(|version| version.to_string())
    };
    assert_eq!(
        found("build 12345678901234567 of 4.2").as_deref(),
        Some("4.2.0")
    );
    assert_eq!(found("4.12345678901234567.2").as_deref(), Some("4.0.0"));
    assert_eq!(
        found("1234567890123456").as_deref(),
        Some("1234567890123456.0.0")
    );
    assert_eq!(found("12345678901234567"), None);
}

#[test]
fn builds_that_are_written_differently_are_distinct_in_a_set() {
    assert_eq!(
        "1.0.0+001, 1.0.0+1"
            .parse::<Set>()
            .unwrap()
            .versions()
            .len(),
        2
    );
    assert!("1.0.0+1, 1.0.0+1".parse::<Set>().is_err());
}
