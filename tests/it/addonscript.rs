//! AddonScript's version rule and its two kinds of range.

use pegver::addonscript::RangeAst;
use pegver::{AddonScript, Options, SelectError, select};

use crate::support::*;

#[test]
fn versions_are_printable_ascii_in_the_written_order() {
    chains::<AddonScript>("1.foo < 1-foo < 1-1 = 1-ga-1 < 1.1");
    refuses_versions::<AddonScript>(&["", "1.0-ß", "1 .0", "1,0"]);
}

#[test]
fn semver_compatibility() {
    assert_eq!(
        part::<AddonScript>("1.2.3-rc.1", "semver_compatible"),
        "yes"
    );
    assert_eq!(part::<AddonScript>("1.2", "semver_compatible"), "no");
    let crosses = |a, b| version::<AddonScript>(a).crosses_major(&version(b));
    assert!(
        crosses("1.9.0", "2.0.0-rc.1") && !crosses("1.0.0", "1.9.0") && !crosses("1.9", "2.0.0")
    );
}

#[test]
fn the_first_character_chooses_the_kind_of_range() {
    admits(
        &range::<AddonScript>(">=1.0.0 <2.0.0"),
        "1.0.0 1.5.0+b",
        "1.5 1.5.0.1 1.5.0-rc.1 2.0.0",
    );
    admits(&range::<AddonScript>("=1.2.3"), "1.2.3", "1.2.3.0");
    admits(&range::<AddonScript>("[1.2.3]"), "1.2.3 1.2.3.0", "1.2.4");
    let caret = range::<AddonScript>("^1.2.3");
    admits(&caret, "0.1 3.0.0", "");
    assert!(
        caret
            .warning()
            .unwrap()
            .contains("not read as a SemVer range")
    );
}

#[test]
fn the_exact_form() {
    let exact = |text| RangeAst::parse(text, Options::new()).unwrap().exact();
    assert_eq!(
        ["[1.0]", "[1.0,1.0]", "[1],[2]", "1.0", "=1.0.0"].map(exact),
        [Some("1.0"), None, None, None, None]
    );
}

#[test]
fn selection_mixes_the_kinds_and_algebra_does_not() {
    let (ranges, listed) = (
        [">=1.0.0", "(,2.0)", "<1.0.0"].map(range::<AddonScript>),
        versions("1.0.0 1.5.0 1.9 2.0.0"),
    );
    assert_eq!(select(&ranges[..2], &listed), Ok(&listed[1]));
    assert_eq!(
        select(&ranges, &listed),
        Err(SelectError::Conflict(vec![0, 2]))
    );
    assert!(ranges[0].try_intersection(&ranges[1]).is_err());
    assert_eq!(
        ranges[0]
            .try_intersection(&range("<=1.0.0"))
            .unwrap()
            .to_string(),
        "=1.0.0"
    );
}
