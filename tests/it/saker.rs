//! saker.nest's versions and ranges: the examples of its manual.

use pegver::Saker;

use crate::support::*;

#[test]
fn order() {
    let ascending = "0 0.0 0.1 0.1.0 0.9 0.10 0.10.0 0.11 1.0 1.1 1.1.0 1.2 1.2.3.4.5 1.2.4 2.0 3 3.0 3.1 4 4.1";
    assert!(versions::<Saker>(ascending).is_sorted_by(|a, b| a < b));
    assert!(version::<Saker>("v1.2") == version("1.2") && version::<Saker>("v1.2").ast().qualifier);
}

#[test]
fn ranges() {
    for (text, inside, outside) in [
        ("1.2", "1.2 1.2.0 1.2.1", "1 1.3 1.20"),
        ("[1, 2)", "1 1.9", "0.9 2"),
        ("[1.0)", "1.0 7", "1"),
        ("[1.0]", "1.0", "1 1.0.0"),
        ("{[1.0] | [2.0]}", "1.0 2.0", "1.1 2.0.0"),
        ("{1 | 3}", "1 1.0 1.1 3 3.2", "2 2.0 4.0"),
        ("{}", "", "0 1"),
        (
            "(1.1, 1.4)",
            "1.1.0 1.1.1 1.2 1.3.9 1.3.9.0",
            "1.0 1.1 1.4 1.4.0",
        ),
    ] {
        admits(&range::<Saker>(text), inside, outside);
    }
    same_ranges::<Saker>(
        "(1.0] := [0, 1.0]
        1.0 := [1.0, 1.1)
        {1.0} := 1.0
        (1.1, 1.1.0) := {}
        {1 | 2 & {{3}} | 4} := {1 | 4}
        [1, 3) & {2 | 4} := 2",
    );
}

#[test]
fn printing() {
    assert_eq!(
        range::<Saker>("[1, 2]").complement().to_string(),
        "{[0, 1) | [2.0)}"
    );
}

#[test]
fn refusals() {
    refuses_versions::<Saker>(&["", "01", "1.", "1.a", "-1", "V1", "1. 2"]);
    refuses_ranges::<Saker>(&[
        "",
        "(1.0)",
        "[1.0, 1.0]",
        "(2, 1)",
        "{1|}",
        "{1",
        "1&",
        "[,1]",
        "[1,)",
        "1 2",
        "1 | 2",
        "v1",
        "1 .2",
    ]);
}
