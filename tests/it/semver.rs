//! The schemes semver and npm: the draft's examples, and where npm differs.

use pegver::{Location, Npm, Options, Range, Relation, SelectError, SemVer, Version, select};

use crate::support::*;

#[test]
fn precedence() {
    let order = "
        1.0.0 < 1.9.0 < 1.10.0 < 1.11.0 < 2.0.0 < 2.1.0 < 2.1.1
        1.0.0-alpha < 1.0.0-alpha.1 < 1.0.0-alpha.beta < 1.0.0-beta < 1.0.0-beta.2 < 1.0.0-beta.11 < 1.0.0-rc.1 < 1.0.0
        1.0.0-0.3.7 < 1.0.0-B < 1.0.0-alpha = 1.0.0-alpha+001 < 1.0.0-beta+exp.sha.5114f85 < 1.0.0-x.7.z.92 < 1.0.0-x-y-z.--
        1.0.0 = 1.0.0+20130313144700 = 1.0.0+21AF26D3----117B344092BD
        1.0.0-a.3 < 1.0.0-a.2a
        1.0.0-99999999999999999999 < 1.0.0-100000000000000000000 < 1.0.0--
        18446744073709551615.0.0 < 18446744073709551616.0.0";
    chains::<SemVer>(order);
    chains::<Npm>(order);
}

#[test]
fn builds_break_ties_in_ord_only() {
    assert!(
        versions::<SemVer>("1.0.0-a+z 1.0.0 1.0.0+2 1.0.0+10 1.0.0+10.0 1.0.0+a 1.0.1-0")
            .is_sorted_by(|a, b| a < b)
    );
    admits(&range::<SemVer>("<=1.2.3"), "1.2.3+b", "1.2.4");
    admits(&range::<SemVer>(">1.2.3+a"), "1.2.4", "1.2.3+b");
}

#[test]
fn sugar_means_its_primitives() {
    let table = "
        >1 := >=2.0.0
        1.2.3 - 2.3.4 := >=1.2.3 <=2.3.4
        1.2 - 2.3.4 := >=1.2.0 <=2.3.4
        1.2.3 - 2.3 := >=1.2.3 <2.4.0-0
        1.2.3 - 2 := >=1.2.3 <3.0.0-0
        * := >=0.0.0
        := *
        1.x := >=1.0.0 <2.0.0-0
        1.X := 1.x.x
        1 := 1.x.x
        1.2.* := >=1.2.0 <1.3.0-0
        1.2 := 1.2.x
        ~1.2.3 := >=1.2.3 <1.3.0-0
        ~1.2 := >=1.2.0 <1.3.0-0
        ~1 := >=1.0.0 <2.0.0-0
        ~0.2.3 := >=0.2.3 <0.3.0-0
        ~0.2 := >=0.2.0 <0.3.0-0
        ~0 := >=0.0.0 <1.0.0-0
        ~1.2.3-beta.2 := >=1.2.3-beta.2 <1.3.0-0
        ^1.2.3 := >=1.2.3 <2.0.0-0
        ^0.2.3 := >=0.2.3 <0.3.0-0
        ^0.0.3 := >=0.0.3 <0.0.4-0
        ^1.2.3-beta.2 := >=1.2.3-beta.2 <2.0.0-0
        ^0.0.3-beta := >=0.0.3-beta <0.0.4-0
        ^1.2.x := >=1.2.0 <2.0.0-0
        ^0.0.x := >=0.0.0 <0.1.0-0
        ^0.0 := >=0.0.0 <0.1.0-0
        ^1.x := >=1.0.0 <2.0.0-0
        ^0.x := >=0.0.0 <1.0.0-0
        ^99999999999999999999 := >=99999999999999999999.0.0 <100000000000000000000.0.0";
    same_ranges::<SemVer>(table);
    same_ranges::<Npm>(table);
}

#[test]
fn the_dialects_differ() {
    same_ranges::<SemVer>(
        "~>1 := >=1.0.0, <2.0.0-0
        ~>1.2 := ^1.2.x
        ~>0.2 := >=0.2.0 <1.0.0
        ~>1.2.3 := >=1.2.3, <1.3.0-0
        ~>1.2.3-alpha.1 := >=1.2.3-alpha.1 <1.3.0-0
        1 - 3 <2.5 := >=1 <2.5",
    );
    same_ranges::<Npm>(
        "~>1.2 := ~1.2 \n =v1.2.3 := 1.2.3 \n ^=1.2.3 := ^1.2.3 \n =1.1 - 2 := >=1.1 <3 \n ~0.x.0 := 0",
    );
    assert_eq!(version::<Npm>(" v1.2.3 "), version("1.2.3"));
    refuses_versions::<SemVer>(&["v1.2.3", " 1.2.3", "1.2.3 "]);
    refuses_ranges::<Npm>(&[">=1, <2", "1 - 3 <2.5", "==1.2.3"]);
}

#[test]
fn matching() {
    for (text, inside, outside) in [
        (">=1.2.7", "1.2.7 1.2.8 2.5.3 1.3.9", "1.2.6 1.1.0"),
        (">1", "2.0.0 3.1.0", "1.0.1 1.1.0"),
        (">=1.2.7 <1.3.0", "1.2.7 1.2.8 1.2.99", "1.2.6 1.3.0 1.1.0"),
        (
            "1.2.7 || >=1.2.9 <2.0.0",
            "1.2.7 1.2.9 1.4.6",
            "1.2.8 2.0.0",
        ),
        ("~1.2.3-beta.2", "1.2.3-beta.4", "1.2.4-beta.2 1.2.3-beta.1"),
        ("^1.2.3-beta.2", "1.2.3-beta.4", "1.2.4-beta.2"),
        ("^0.0.3-beta", "0.0.3-pr.2", "0.0.4"),
        ("*", "0.0.0", "1.0.0-rc.1"),
        ("* || ^1.2.3-alpha", "1.2.3-beta", "1.2.4-beta"),
    ] {
        admits(&range::<SemVer>(text), inside, outside);
    }
}

#[test]
fn include_prerelease() {
    let range =
        |text| Range::<Npm>::parse_with(text, Options::new().include_prerelease(true)).unwrap();
    admits(&range("*"), "0.0.0-0 1.0.0", "");
    admits(&range("1.x"), "1.0.0-0 1.5.0-rc.1", "2.0.0-0");
    admits(&range("^1.0.0"), "1.0.1-a", "1.0.0-a");
    admits(&range("1.0.0 - 2.0.0"), "1.0.0-a 2.0.0", "2.0.1-0");
    assert_eq!(
        range("^1").complement().to_text().unwrap(),
        "<1.0.0-0 || >=2.0.0-0"
    );
}

#[test]
fn algebra_is_exact() {
    for (a, b, relation) in [
        (">1.0.0", "<1.0.1", Relation::Disjoint),
        (">=17.2.0", "^17.2.0 || >17", Relation::Equal),
        ("^1.2.3-alpha", "=1.2.3-alpha", Relation::Superset),
        (">1.0.0 <2.0.0", "^2.0.0-0", Relation::Disjoint),
        ("^1.2.3-beta", "^1.0.0", Relation::Overlap),
        (">1.0.0-a", ">=1.0.0-a.0", Relation::Equal),
    ] {
        let (a, b) = (range::<Npm>(a), range(b));
        assert_eq!(a.relate(&b), relation);
        assert_eq!(
            (a.is_subset(&b), a.is_disjoint(&b)),
            (relation == Relation::Equal, relation == Relation::Disjoint)
        );
    }
    assert_eq!(
        range::<Npm>(">1.2.3 || ^1 ^2").lowest(),
        Some(version("1.2.4"))
    );
    assert_eq!(
        range::<Npm>(">1.2.3-a").lowest().unwrap().as_str(),
        "1.2.3-a.0"
    );
}

#[test]
fn locating() {
    let gapped = range::<SemVer>("1.2 <1.2.9 || >2.0.0 <3");
    let places = versions("1.1.0 1.2.8 1.2.10 2.0.1 3.0.0-0")
        .iter()
        .map(|version| gapped.locate(version).unwrap())
        .collect::<Vec<_>>();
    assert_eq!(
        places,
        [
            Location::Below,
            Location::Inside,
            Location::Gap,
            Location::Inside,
            Location::Above
        ]
    );
}

#[test]
fn printing_keeps_bounds_and_is_safe_for_node_semver() {
    for (text, printed) in [
        ("<=1.0.0", "<=1.0.0"),
        (">1.0.0 <2.0.0-0", ">1.0.0 <2.0.0-0"),
        ("^1.2.3-rc.1 || 3.0.0+b", ">=1.2.3-rc.1 <2.0.0 || 3.0.0"),
        ("* || ^1.2.3-a", "<1.0.0 || >=1.0.0 || >=1.2.3-a <1.2.3"),
        ("^1 ^2", "<0.0.0-0"),
    ] {
        assert_eq!(range::<Npm>(text).to_string(), printed);
    }
    assert_eq!(
        range::<Npm>("<2.0.0-rc")
            .intersection(&range("*"))
            .to_string(),
        "<2.0.0"
    );
    let outside = range::<Npm>("^1").complement();
    assert!(outside.to_text().is_err());
    assert_eq!(
        outside.to_string(),
        "{releases: (,1.0.0),[2.0.0,); pre-releases: any}"
    );
}

#[test]
fn selection_names_only_the_requirements_in_conflict() {
    let listed = versions::<Npm>("1.4.9 1.4.10-rc.1 2.0.0");
    let choose = |texts: &[&str]| {
        select(
            &texts.iter().map(|text| range(text)).collect::<Vec<_>>(),
            &listed,
        )
        .map(Version::as_str)
    };
    assert_eq!(choose(&["^1.2", "<1.5 || >=2"]), Ok("1.4.9"));
    assert_eq!(choose(&["^3"]), Err(SelectError::NoneFits));
    assert_eq!(
        choose(&["*", "1 || 2", ">0", "2 || 3", "1 || 3"]),
        Err(SelectError::Conflict(vec![1, 3, 4]))
    );
}

#[test]
fn loose_parsing() {
    let loose = Options::new().loose(true);
    for (text, meant) in [
        (" = v01.02.03 ", "1.2.3"),
        ("1.2.3beta.01", "1.2.3-beta.1"),
        ("17.06.0-ce", "17.6.0-ce"),
    ] {
        assert_eq!(Version::<Npm>::parse_with(text, loose), Ok(version(meant)));
    }
    for text in [">=16, <=18", ">=16 && <=18", ">=016,<=v18"] {
        assert_eq!(
            Range::<Npm>::parse_with(text, loose),
            Ok(range(">=16 <=18"))
        );
    }
    assert!(
        Version::<Npm>::parse_with("1.2.34.5", loose).is_err()
            && Range::<Npm>::parse_with(">=1 junk", loose).is_err()
    );
}

#[test]
fn refusals() {
    refuses_versions::<Npm>(&[
        "",
        "1",
        "1.2.3.4",
        "01.2.3",
        "1.2.3-01",
        "1.2.3-",
        "1.2.3-a..b",
        "1.2.3+",
        "1.2.3-β",
        "1.2.3a",
        "=1.2.3",
    ]);
    refuses_ranges::<Npm>(&[
        ">=", "1.2.3 -", "^1.2.3.4", "1 | 2", "latest", ">=1<2", "1.x.3", "1.2-a", ">1 - 2",
        "> =1.2", "!=1", "^01",
    ]);
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, message, span) in [
        ("1.2", "the patch number is missing", 3..3),
        ("1.x.3", "expected the minor number, found `x`", 2..3),
        ("1.02.3", "a number must not have a leading zero", 2..4),
        (
            "1.2.3-é",
            "expected a pre-release identifier, found `é` (U+00E9)",
            6..8,
        ),
    ] {
        let error = Version::<SemVer>::parse(text).unwrap_err();
        assert_eq!((error.message(), error.span()), (message, span));
    }
    assert!(
        Range::<Npm>::parse("[1.0,2.0)")
            .unwrap_err()
            .to_string()
            .contains("looks like a Maven range")
    );
}

#[test]
fn npms_other_specifiers_are_named() {
    for (text, words) in [
        ("workspace:^", "workspace"),
        ("npm:pkg@^1", "alias"),
        ("latest", "dist-tag"),
        ("git+ssh://x", "address"),
    ] {
        assert!(
            Range::<Npm>::parse(text)
                .unwrap_err()
                .hint()
                .unwrap()
                .contains(words),
            "{text}"
        );
    }
}
