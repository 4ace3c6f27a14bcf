//! The schemes maven and maven-spec: the examples of the proposal and of the written specification.

use pegver::{Maven, MavenSpec, Range, Scheme, SelectError, Version, select};

use crate::support::*;

const IN_BOTH: &str = "
    1 < 1.1
    1-alpha < 1-beta < 1-milestone < 1-rc = 1-cr < 1-snapshot < 1 = 1-final = 1-ga < 1-sp < 1-abc < 1-xyz
    1-foo2 < 1-foo10 < 1-1 < 1.1
    1.ga = 1-ga = 1-0 = 1.0 = 1 = 1. = 1- = 1.final = 1.0.0-0.0.0
    1.0.0-foo.0.0 = 1-FOO
    1-sp > 1-ga
    1-sp.1 > 1-ga.1
    1-sp-1 < 1-ga-1
    1-a1 = 1-alpha-1 < 1-b1 = 1-beta-1 < 1-m1 = 1-milestone-1 < 1 < 1-a
    .1 = 0.1 = 00.01
    1-99999999999999999999 < 1-100000000000000000000";

#[test]
fn both_orders() {
    chains::<Maven>(IN_BOTH);
    chains::<MavenSpec>(IN_BOTH);
}

#[test]
fn where_the_orders_differ() {
    chains::<Maven>("1.foo = 1-foo \n 1-ga-1 < 1-1 \n 1.RELEASE = 1 \n 1.0.0.RC1 < 1.0.0-RC2");
    chains::<MavenSpec>("1.foo < 1-foo \n 1-ga-1 = 1-1 \n 1.RELEASE > 1");
}

#[test]
fn the_sign_rule_breaks_mavens_cycles() {
    chains::<Maven>("2.9.0.rc-1 < 2.9 < 2.9-1 \n 0-alpha < 0 < x");
    chains::<MavenSpec>("2.9.0.rc-1 < 2.9 < 2.9-1");
}

#[test]
fn the_proposals_table_with_and_without_snapshot() {
    let rows = "
        1 = 1 = 1.0 = 1.0.0 < 1.1 < 1.2 = 1.2.0 < 1.5 < 2 < 2.5
        1.0-alpha-1 < 1.0-alpha-2 < 1.0-beta-1 < 1.0 < 1.0-1 < 1.0-2
        2.0 = 2.0.0 < 2.0-1 < 2.0.1 < 2.0.1-klm < 2.0.1-lmn < 2.0.1-xyz < 2.0.1-123";
    chains::<Maven>(rows);
    let snapshot = |word: &str| {
        if word.contains(['<', '=']) {
            word.to_owned()
        } else {
            format!("{word}-SNAPSHOT")
        }
    };
    for row in rows.lines() {
        chains::<Maven>(
            &row.split_whitespace()
                .map(snapshot)
                .collect::<Vec<_>>()
                .join(" "),
        );
    }
    chains::<Maven>("2.0-0 = 2.0 \n 2.0-0-SNAPSHOT > 2.0-SNAPSHOT");
}

#[test]
fn the_proposals_text() {
    chains::<Maven>(
        "1.0-alpha < 1.0 < 1.0-abc
        1-beta < 1-abc < 1-xyz
        1.0-alpha-1.0 = 1.0-alpha-1 < 1.0-alpha-1.2 < 1.0-alpha-2 < 1.0-alpha-10
        1.0alpha2 < 1.0alpha10",
    );
}

#[test]
fn token_lists() {
    for (text, tokens) in [
        ("1.0", "[1]"),
        ("1.0.1", "[1, 0, 1]"),
        ("1-SNAPSHOT", "[1, [snapshot]]"),
        ("1.0alpha1", "[1, [alpha, [1]]]"),
        ("1.0-rc-2", "[1, [rc, [2]]]"),
        ("1-alpha10-SNAPSHOT", "[1, [alpha, [10, [snapshot]]]]"),
        ("1-0-CR", "[1, [[rc]]]"),
    ] {
        assert_eq!(part::<Maven>(text, "tokens"), tokens);
    }
}

#[test]
fn split_and_trimmed_forms() {
    assert_eq!(
        part::<MavenSpec>("1-1.foo-bar1baz-.1", "split"),
        "1-1.foo-bar-1-baz-0.1"
    );
    assert_eq!(part::<MavenSpec>("1.0.0-foo.0.0", "trimmed"), "1-foo");
    for text in ["1.0.0", "1.ga", "1.final", "1.0", "1.", "1-", "1.0.0-0.0.0"] {
        assert_eq!(part::<MavenSpec>(text, "trimmed"), "1");
    }
}

#[test]
fn five_parts() {
    for (text, numbers, qualifier) in [
        ("1.2.3-4", [1, 2, 3, 4], None),
        ("1-0", [1, 0, 0, 0], None),
        ("1.2-04", [1, 2, 0, 0], Some("04")),
        ("1.2-rc-1", [1, 2, 0, 0], Some("rc-1")),
        ("9.4.3.v2018", [9, 4, 3, 0], Some("v2018")),
        ("1.x.3.Final", [1, 0, 3, 0], Some("Final")),
        ("1.2.3.4", [0; 4], Some("1.2.3.4")),
        ("1.0x", [0; 4], Some("1.0x")),
        ("1.NaN", [0; 4], Some("1.NaN")),
        ("1.02", [0; 4], Some("1.02")),
        ("2147483648", [0; 4], Some("2147483648")),
    ] {
        let version = version::<Maven>(text);
        let five = version.five_parts();
        assert_eq!(
            (
                [five.major, five.minor, five.incremental, five.build_number],
                five.qualifier
            ),
            (numbers, qualifier),
            "{text}"
        );
    }
}

fn requirements<S: Scheme + Default>() {
    for (text, inside, outside) in [
        ("1.0", "0.1 1.0 2", ""),
        ("[1.0]", "1 1.0.0", "1.0.1 1.0-SNAPSHOT"),
        ("(,1.0]", "0.9 1.0", "1.0.1"),
        ("[1.2,1.3]", "1.2 1.3", "1.1 1.3.1"),
        ("[1.0,2.0)", "1.0 2.0-alpha-1", "0.9 2.0"),
        ("[1.5,)", "1.5 99", "1.4"),
        ("(,1.0],[1.2,)", "1.0 1.2", "1.1"),
        ("(,1.1),(1.1,)", "1.0 1.2", "1.1 1.1.0"),
        ("[ 3, 4 ) , [1,2),[1.5,2.5]", "1 2.5 3", "2.6 4"),
    ] {
        admits(&range::<S>(text), inside, outside);
    }
    refuses_ranges::<S>(&[
        "", "[]", "(1.0)", "[1.0)", "[2,1]", "(1,1)", "[1,1)", "[1,2", "[1,2,3]", "[1,2),3",
        "1.0]", "1,2", "[1 2]",
    ]);
}

#[test]
fn requirements_in_every_scheme_with_mavens_notation() {
    requirements::<Maven>();
    requirements::<MavenSpec>();
    requirements::<pegver::AddonScript>();
    requirements::<pegver::Intershop>();
}

#[test]
fn selection_prefers_the_first_soft_requirement_that_fits() {
    let listed = versions::<Maven>("1.0 1.2 1.5 1.9 2.0");
    let choose = |texts: &str| {
        select(&texts.split(' ').map(range).collect::<Vec<_>>(), &listed).map(Version::as_str)
    };
    assert_eq!(choose("[1.0,2.0) (,1.5]"), Ok("1.5"));
    assert_eq!(choose("1.3 1.2 1.5"), Ok("1.2"));
    assert_eq!(choose("1.0 [1.2,2.0)"), Ok("1.9"));
    assert_eq!(
        choose("[1.0] 1.5 [1.2,)"),
        Err(SelectError::Conflict(vec![0, 2]))
    );
}

#[test]
fn printing() {
    assert_eq!(
        range::<Maven>("[1.0,2.0)")
            .difference(&range("[1.5.0]"))
            .to_string(),
        "[1.0,1.5.0),(1.5.0,2.0)"
    );
    assert_eq!(range::<Maven>("1.0").to_string(), "1.0");
    assert!(
        range::<Maven>("[1]")
            .intersection(&range("[2]"))
            .to_text()
            .is_err()
    );
    assert_eq!(range::<Maven>("(1,2)").lowest(), None);
}

#[test]
fn refusals() {
    refuses_versions::<Maven>(&[
        "", "1 0", "1\u{a0}0", "1\u{7f}", "1\u{9f}", "1,0", "1]", "[1", "(1", "1)",
    ]);
    for text in [">=1.0", " <2", "=1", "^1.2.3", "~1"] {
        assert!(
            Range::<Maven>::parse(text)
                .unwrap_err()
                .hint()
                .unwrap()
                .contains("write an interval")
        );
    }
    for character in ('!'..='~')
        .chain(['ß', '٣'])
        .filter(|&character| !"[](),".contains(character))
    {
        assert!(
            Version::<Maven>::parse(&format!("1{character}")).is_ok(),
            "{character}"
        );
    }
}

#[test]
fn gradles_notation_is_named_with_what_to_write() {
    for (text, interval) in [
        ("1.7.+", "[1.7,1.8)"),
        ("1.9+", "[1.9,)"),
        ("latest.release", "(,)"),
    ] {
        let warning = range::<Maven>(text).warning().unwrap();
        assert!(
            warning.contains("Gradle's") && warning.contains(interval),
            "{warning}"
        );
    }
    for (text, interval) in [("[1.0,2.0[", "`[1.0,2.0)`"), ("]1,2]", "`(1,2]`")] {
        assert!(
            Range::<Maven>::parse(text)
                .unwrap_err()
                .hint()
                .unwrap()
                .contains(interval)
        );
    }
}
