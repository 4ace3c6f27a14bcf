//! The keys with which a table says its pre-release rules, its joints and what stands around a range, and their mistakes.

use pegver::file::FileScheme;
use pegver::rewrite::{Strategy, rewrite};
use pegver::{AnyScheme, Elixir, Helm, Options, Pep440, Poetry, Range, Terraform};

use crate::support::*;

const VERSIONS: &str = r#"version = { numbers ~ ("-" ~ stage)? }
numbers = { number ~ ("." ~ number)* }
number = { ASCII_DIGIT+ }
stage = { ASCII_ALPHA_LOWER+ }
"#;

const RULES: &str = r#"format = 1
examples.ascending = ["1-a", "1"]
[rules]
version = { parts = ["numbers", "stage"] }
numbers = { list = ["number"], pad = true }
number = "number"
stage = { type = "text", absent = "highest", prerelease = true }
"#;

fn scheme(grammar: &str, table: &str) -> FileScheme {
    FileScheme::from_toml(
        "demo",
        &format!("{RULES}{table}"),
        &format!("{VERSIONS}{grammar}"),
    )
    .unwrap()
}

fn intersection(scheme: &FileScheme, a: &str, b: &str) -> String {
    let both = scheme
        .range(a)
        .unwrap()
        .try_intersection(&scheme.range(b).unwrap())
        .unwrap();
    let printed = both.print().unwrap();
    assert!(printed.warnings().is_empty(), "{printed}");
    printed.to_string()
}

const COMPARATORS: &str = r#"clause = { (">=" | "<" | "!=" | "~") ~ version }
"#;

#[test]
fn a_table_that_claims_another_schemes_order_must_have_its_keys() {
    let report = |name: &str| {
        let table = format!("ordered_as = '{name}'\n{RULES}");
        FileScheme::from_toml("demo", &table, VERSIONS)
            .unwrap()
            .check()
    };
    assert!(
        report("maven").faults[0]
            .to_string()
            .contains("has another key in maven")
    );
    assert!(
        report("mavem").warnings[0]
            .to_string()
            .contains("no built-in scheme")
    );
}

#[test]
fn text_around_a_range_is_read_printed_and_kept() {
    let conan = scheme(
        &format!(
            r#"{COMPARATORS}range = {{ "[" ~ clause ~ ((" || " | " | " | " ") ~ clause)* ~ "]" }}"#
        ),
        "[ranges]\naround = ['[', ']']\nor = [' || ', '|']\nclauses = { '>=V' = '>=V', '<V' = '<V', '!=V' = '!=V', '~V' = '>=V <raised(1)' }",
    );
    assert_eq!(conan.check().warnings, []);
    assert_eq!(
        intersection(&conan, "[>=1 <3]", "[<2 | >=2.5]"),
        "[>=1 <2 || >=2.5 <3]"
    );
    let widened = rewrite(
        "[~1.2]",
        &conan.version("3.1").unwrap(),
        Strategy::Widen,
        Options::new(),
    );
    assert_eq!(widened.unwrap(), "[~1.2 || ~3.0]");
    assert_eq!(
        Range::<pegver::Npm>::parse("^1.2")
            .unwrap()
            .convert(&conan)
            .unwrap()
            .as_str(),
        "[~1.2.0]"
    );
}

#[test]
fn the_printer_finds_what_an_author_would_write() {
    let intervals = scheme(
        r#"range = { clause }
        clause = { "[" ~ version ~ "," ~ version? ~ ")" | "(," ~ version ~ ")" }"#,
        "[ranges.clauses]\n'[V,)' = '>=V'\n'(,V)' = '<block'\n'[V,V)' = ['>=V', '<block']",
    );
    assert_eq!(intersection(&intervals, "[1.0,2.0)", "[1.2,)"), "[1.2,2.0)");

    // Neither clause can say a ceiling by itself, so the operands are joined.
    let families = scheme(
        r#"range = { clause ~ ("," ~ clause)* }
        clause = { ("~" | "!=") ~ version }"#,
        "[ranges]\nand = ','\nclauses = { '~V' = '>=V <raised(1)', '!=V' = '!=block' }",
    );
    assert_eq!(intersection(&families, "~1.2", "!=1.2"), "~1.2,!=1.2");
    assert_eq!(
        (range::<Helm>(">=1.0.0") & range("!=1.5.0"))
            .to_text()
            .unwrap(),
        ">=1.0.0 !=1.5.0"
    );
    assert_eq!(
        (range::<Terraform>("~> 1.2") & range("!= 1.5"))
            .to_text()
            .unwrap(),
        "~> 1.2, != 1.5"
    );
}

#[test]
fn a_clause_may_have_a_prerelease_rule_of_its_own() {
    admits(
        &range::<Elixir>(">= 1.0.0-a and < 2.0.0"),
        "1.5.0-rc 2.0.0-rc",
        "2.0.0",
    );
    admits(
        &range::<Elixir>(">= 1.0.0 and < 2.0.0-rc"),
        "1.5.0",
        "1.5.0-rc",
    );
    admits(
        &range::<Terraform>(">= 1.2.3-a, < 1.2.3-z"),
        "1.2.3-rc",
        "1.2.3",
    );
    admits(&range::<Terraform>(">= 1.2.3-a, < 2"), "1.2.3", "1.2.3-rc");
    assert!((range::<Terraform>("= 1.2") - range(">= 1")).is_empty());
    let bumped = rewrite(
        "~> 1.2",
        &version::<Elixir>("2.0.0-rc.1"),
        Strategy::Bump,
        Options::new(),
    );
    assert_eq!(bumped.unwrap(), "~> 2.0-rc.1");
}

#[test]
fn a_table_may_refuse_the_shared_notations() {
    refuses_ranges::<Terraform>(&[">= 1 < 2", "[1,2)", "*"]);
    admits(&range::<Terraform>("~> 1.2 or ~> 3.0"), "1.4 3.1", "2");
    assert!(Range::<Terraform>::parse_with(">= 1 < 2", Options::new().by_order(true)).is_ok());
}

#[test]
fn poetry_has_the_keys_of_pep440() {
    for text in ["1!2.0rc1.post2.dev3+ubuntu.1", "1.0", "v1.0-1"] {
        assert_eq!(version::<Poetry>(text).key(), version::<Pep440>(text).key());
    }
}

#[test]
fn check_names_the_faulty_line_of_a_range_table() {
    let joined = r#"range = { clause ~ ("," ~ clause)* }
clause = { (">=" | "<") ~ version }"#;
    let single = "range = { clause }\nclause = { (\"^\" | \">=\") ~ version }";
    for (grammar, table, place, message) in [
        (
            joined,
            "[ranges]\nand = ','\n[ranges.clauses]\n'<V' = '<V'\n'>=V' = '>=V <block(-1)'",
            "demo.toml:12",
            "admits no version",
        ),
        (
            joined,
            "[ranges]\nand = ','\n[ranges.clauses]\n'<V' = '<V'\n'>=V' = '>V'",
            "demo.toml:12",
            "not what its operator says",
        ),
        (
            joined,
            "[ranges.clauses]\n'<V' = '<V'\n'>=V' = '>=V'",
            "demo.pest:5",
            "does not read",
        ),
        (
            joined,
            "[ranges]\nand = ';'\n[ranges.clauses]\n'<V' = '<V'\n'>=V' = '>=V'",
            "demo.toml:9",
            "does not read",
        ),
        (
            single,
            "[ranges.clauses]\n'^V' = '>=V <=block(1)'\n'>=V' = '>=V !=raised(2)'",
            "demo.toml:10",
            "cannot say",
        ),
    ] {
        let warnings = scheme(grammar, table).check().warnings;
        assert!(
            warnings
                .iter()
                .any(|own| own.place() == place && own.message().contains(message)),
            "{message}: {warnings:?}"
        );
    }
    let grammar = "version = { number ~ \"-\" ~ build }\nnumber = { ASCII_DIGIT+ }\nbuild = { ASCII_DIGIT+ }\nrange = { clause }\nclause = { \">=\" ~ version }";
    let table = "format = 1\nexamples.ascending = ['1-1', '2-1']\nrules.version.parts = ['number', 'build']\nrules.number = 'number'\nrules.build = 'text'\n[ranges]\nprerelease_rule = 'any'\nclauses.'>=V' = '>=V'";
    let warnings = FileScheme::from_toml("demo", table, grammar)
        .unwrap()
        .check()
        .warnings;
    let mut places: Vec<_> = warnings.iter().map(|own| own.place()).collect();
    places.sort();
    assert_eq!(places, ["demo.toml:5", "demo.toml:7"], "{warnings:?}");
}

#[test]
fn an_error_shows_a_joint_by_its_text() {
    let error = "hackage"
        .parse::<AnyScheme>()
        .unwrap()
        .range(">=1 x")
        .unwrap_err();
    assert_eq!(
        error.message(),
        "expected `&&`, `||` or the end of the range, found `x`"
    );
}
