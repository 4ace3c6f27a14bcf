//! How the result of set algebra is written, and what it warns of.

use pegver::file::FileScheme;
use pegver::{AnyScheme, Composer, Npm, NuGet, Poetry, Rpm, RubyGems, Saker};

use crate::support::*;

#[test]
fn a_union_is_in_the_ecosystems_syntax_or_warns_that_it_is_not() {
    for (name, a, b, expected, warning) in [
        ("pep440", "<3", ">=2", "", None),
        ("pep440", "==1.*", "==2.*", ">=0,!=0.*,<3", None),
        ("pep440", ">=1a1,<2", ">=1.5,<3", ">=1a1,<3", None),
        (
            "rubygems",
            "~> 3.7.4",
            "~> 1.16",
            "~> 1.16 or ~> 3.7.4",
            Some("do not"),
        ),
        ("rpm", "<= 1", "> 2", "<= 1 or > 2", Some("do not")),
        ("debian", "<< 1", ">> 2", "(,1),(2,)", Some("do not")),
        ("osgi", "[1,2)", "[3,4)", "[1,2),[3,4)", Some("do not")),
        ("terraform", "~> 7.0", "~> 8.0", ">= 7.0, < 9", None),
        ("poetry", "2.*", ">=2.31", ">=1,!=1.*", None),
        ("elixir", "< 1.0.0", "> 2.0.0", "< 1.0.0 or > 2.0.0", None),
        ("npm", ">0.1.0", "<2", "*", None),
        ("rubygems", "[1,2)", "[3,4)", "[1,2),[3,4)", None),
    ] {
        let scheme: AnyScheme = name.parse().unwrap();
        let union = scheme
            .range(a)
            .unwrap()
            .try_union(&scheme.range(b).unwrap())
            .unwrap();
        let printed = union.print().unwrap();
        assert_eq!(printed.as_str(), expected);
        let warnings = printed.warnings().join("\n");
        assert!(
            warning.map_or(warnings.is_empty(), |words| warnings.contains(words)),
            "{expected}: {warnings}"
        );
    }
}

#[test]
fn a_bound_without_a_form_is_a_looser_one_and_an_exclusion() {
    let rest = range::<Poetry>(">=2.3.1") - range(">=4");
    assert_eq!(rest.to_text().unwrap(), ">=2.3.1,<=4,!=4");
}

/// As in Julia, each bound is the edge of a block, and nothing joins a floor to a ceiling.
#[test]
fn a_syntax_of_blocks_is_printed_and_converted_to() {
    let grammar = r#"
        version = { numbers ~ ("-" ~ stage)? }
        numbers = { number ~ ("." ~ number){0, 2} }
        number  = { ASCII_DIGIT+ }
        stage   = { ASCII_ALPHA+ }
        range   = { clause ~ (", " ~ clause)* }
        clause  = { version ~ (" - " ~ version)? | (">= " | "< ") ~ version }"#;
    let table = r#"
        format = 1
        rules.version = { parts = ["numbers", "stage"] }
        rules.numbers = { list = ["number"], pad = true }
        rules.number = "number"
        rules.stage = { type = "text", absent = "highest", prerelease = true }
        ranges.or = ", "
        [ranges.clauses]
        "V" = ">=block <=block(nonzero)"
        ">= V" = ">=block"
        "< V" = "<block"
        "V - V" = [">=block", "<=block"]"#;
    let blocks = FileScheme::from_toml("blocks", table, grammar).unwrap();
    let [a, b] = ["1.2", "< 1.5"].map(|text| blocks.range(text).unwrap());
    assert_eq!(
        a.try_intersection(&b).unwrap().to_text().unwrap(),
        "1.2 - 1.4"
    );
    for (text, expected) in [
        ("^1.2.3", "1.2.3"),
        ("~1.2.3", "1.2.3 - 1.2"),
        (">1.2.3", ">= 1.2.4"),
        ("<=1.2.3", "< 1.2.4"),
        ("1.2.3 || ^3", "1.2.3 - 1.2.3, 3.0.0"),
    ] {
        let converted = range::<Npm>(text).convert(&blocks).unwrap();
        assert_eq!(
            (converted.as_str(), converted.warnings()),
            (expected, &[][..])
        );
    }
}

#[test]
fn each_side_of_the_word_or_keeps_its_meaning() {
    admits(
        &range::<RubyGems>("~> 5.2 or ~> 7.0"),
        "5.9 7.1",
        "6.0.a 6.1 8.0.a",
    );
    admits(&range::<Rpm>("<= 6 or = 8"), "6-1 8-2", "7-1");
}

#[test]
fn a_clause_that_changes_its_meaning_in_a_shared_notation_gets_a_warning() {
    assert!(
        range::<Rpm>("<= 6, != 5")
            .warning()
            .unwrap()
            .contains("<= 6")
    );
    assert_eq!(range::<Rpm>("< 6, != 5").warning(), None);
}

#[test]
fn an_implied_bound_needs_no_text() {
    admits(
        &range::<Composer>(">2024.01.01.01.01@dev"),
        "2025.01.01",
        "1.0",
    );
}

#[test]
fn nugets_numbers_end_at_the_largest_int() {
    assert_eq!(
        range::<NuGet>("(1.0.0.2147483647,)").lowest(),
        Some(version("1.0.1-0"))
    );
}

#[test]
fn the_deciding_part_comes_from_the_tokens() {
    let reason = version::<Saker>("1").decided_by(&version("v1.0")).unwrap();
    assert!(
        !reason.contains("prefix") && reason.contains("number"),
        "{reason}"
    );
}
