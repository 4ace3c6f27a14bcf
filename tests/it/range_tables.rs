//! The range syntax of a scheme file: each word of a meaning, and tables that are wrong.

use pegver::file::{FileScheme, Finding};
use pegver::rewrite::{Strategy, rewrite};
use pegver::{AnyScheme, Npm, Options, Range};
use proptest::collection::vec;

use crate::strategies::*;
use crate::support::*;

const GRAMMAR: &str = r#"version = { number ~ ("." ~ number)* }
number = { ASCII_DIGIT+ }
range = { clause ~ ((" " | "|") ~ clause)* }
clause = { "@" ~ version }"#;

fn load(ranges: &str, grammar: &str) -> Result<FileScheme, Finding> {
    let rules = "format = 1\nlowest = '0'\n[rules]\nversion = { list = ['number'], pad = true }\nnumber = 'number'";
    FileScheme::from_toml("demo", &format!("{rules}\n{ranges}"), grammar)
}

#[test]
fn each_word_of_a_meaning_has_its_effect() {
    for (meaning, text, intervals) in [
        ("=V", "@1.2", "[1.2]"),
        ("!=block", "@1.0", "(,1),[1.1,)"),
        (">block(1)", "@1.2.3", "[2,)"),
        ("<block(2)", "@1.2.3", "(,1.2)"),
        ("=block(9)", "@1.2", "[1.2,1.3)"),
        (">=V <=block(-1)", "@1.2.3 @1.2.5|@7", "[1.2.5,1.3),[7,8)"),
        (">=V <=block(nonzero)", "@0.0.3.1", "[0.0.3.1,0.0.4)"),
        (">=V <=block(nonzero, 2)", "@0.0.3", "[0.0.3,0.1)"),
        ("<=raised(2)", "@1.9.5", "(,1.10]"),
    ] {
        let scheme = load(
            &format!("[ranges]\nor = '|'\nclauses = {{ '@V' = '{meaning}' }}"),
            GRAMMAR,
        )
        .unwrap();
        let [own, shared] =
            [text, intervals].map(|text| Range::parse_in(&scheme, text, Options::new()).unwrap());
        assert_eq!(own, shared, "{meaning}");
    }
}

#[test]
fn a_wrong_table_is_refused_at_its_line() {
    for (clauses, line, words) in [
        ("'@V' = '~V'", 7, "cannot be read"),
        ("'@V' = '=any(number)'", 7, "among the `parts`"),
        ("'@' = '=V'", 7, "one `V`"),
        (
            "'@V' = { means = '=V', note = 'x' }",
            7,
            "`note` is unknown",
        ),
        ("", 6, "0 forms"),
    ] {
        let finding = load(&format!("[ranges.clauses]\n{clauses}"), GRAMMAR).unwrap_err();
        assert!(
            finding.message().contains(words) && finding.line() == Some(line),
            "{finding}"
        );
    }
    let anchored = GRAMMAR.replace("number)* }", "number)* ~ EOI }");
    assert!(
        load("[ranges.clauses]\n'@V' = '=V'", &anchored)
            .unwrap_err()
            .message()
            .contains("SOI or EOI")
    );
}

#[test]
fn check_runs_the_examples_and_compares_the_forms_with_the_grammar() {
    let examples = "[examples]\nranges = [{ range = '@1', holds = ['1.5'] }]";
    let report = load(
        &format!("[ranges.clauses]\n'@V' = '=V'\n{examples}"),
        GRAMMAR,
    )
    .unwrap()
    .check();
    assert!(
        report.faults[0]
            .message()
            .contains("`@1` should hold `1.5`")
    );
    let report = load("[ranges.clauses]\n'^V' = '=V'", GRAMMAR)
        .unwrap()
        .check();
    let warned = |words| {
        report
            .warnings
            .iter()
            .any(|warning| warning.message().contains(words))
    };
    assert!(
        warned("no clause of the form `^V`") && warned("gives its form no meaning"),
        "{report:?}"
    );
}

fn example(path: &str) -> AnyScheme {
    AnyScheme::new(FileScheme::load(format!("{}/{path}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap())
}

#[track_caller]
fn holds(scheme: &AnyScheme, text: &str, inside: &str, outside: &str) {
    let range = scheme.range(text).unwrap();
    for (texts, expected) in [(inside, true), (outside, false)] {
        for each in texts.split_whitespace() {
            assert_eq!(
                range.contains(&scheme.version(each).unwrap()),
                expected,
                "{each} in {text}"
            );
        }
    }
}

#[test]
fn the_npm_table_equals_the_compiled_scheme() {
    let table = example("examples/schemes/npm");
    let texts = (
        matching(&semver_ranges()),
        matching(&semver_ranges()),
        vec(matching(SEMVER), 20),
    );
    check(400, texts, |(a, b, listed)| {
        let (own, compiled) = (
            [&a, &b].map(|text| table.range(text).unwrap()),
            [&a, &b].map(|text| range::<Npm>(text)),
        );
        assert_eq!(
            own[0].try_relate(&own[1]),
            Ok(compiled[0].relate(&compiled[1]))
        );
        let union = own[0].try_union(&own[1]).unwrap().to_text().unwrap();
        assert_eq!(
            range::<Npm>(&union),
            compiled[0].union(&compiled[1]),
            "{union}"
        );
        for text in &listed {
            assert_eq!(
                own[0].contains(&table.version(text).unwrap()),
                compiled[0].contains(&version(text)),
                "{text}"
            );
        }
    });
    let rewritten = rewrite(
        "1.2.x || 2.0 - 2.3",
        &table.version("2.5.1").unwrap(),
        Strategy::Widen,
        Options::new(),
    );
    assert_eq!(rewritten.as_deref(), Ok("1.2.x || 2.0 - 2.5"));
}

#[test]
fn a_clause_may_have_two_versions() {
    let grammar = GRAMMAR.replace(
        r#""@" ~ version"#,
        r#"("[" | "]") ~ version ~ "," ~ version ~ ("[" | "]")"#,
    );
    let forms = "[ranges.clauses]\n'[V,V[' = ['>=V', '<V']\n']V,V]' = ['>V', '<=V']";
    let gradle = AnyScheme::new(load(forms, &grammar).unwrap());
    holds(&gradle, "[1.0,2.0[", "1 1.9", "0.9 2");
    holds(&gradle, "]1.0,2.0]", "1.1 2", "1 2.1");
    let both = gradle
        .range("[1,3[")
        .unwrap()
        .try_intersection(&gradle.range("[2,4[").unwrap());
    assert_eq!(both.unwrap().to_text().as_deref(), Ok("[2,3["));
    let rewritten = rewrite(
        "[1.0,2.0[",
        &gradle.version("2.4").unwrap(),
        Strategy::Replace,
        Options::new(),
    );
    assert_eq!(rewritten.as_deref(), Ok("[1.0,3.0["));
}

#[test]
fn the_two_prerelease_rules() {
    let source = |end| {
        std::fs::read_to_string(format!(
            "{}/examples/schemes/npm.{end}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    let hex = FileScheme::from_toml(
        "hex",
        &source("toml").replace("same-numbers", "any"),
        &source("pest"),
    );
    holds(
        &AnyScheme::new(hex.unwrap()),
        ">=1.0.0-a <2.0.0 || 3.x",
        "1.0.0-b 1.5.0-a",
        "3.1.0-a",
    );
    holds(
        &example("examples/schemes/npm"),
        ">=1.0.0-a <2.0.0",
        "1.0.0-b",
        "1.5.0-a",
    );
}

#[test]
fn the_schemes_that_are_nothing_but_files() {
    let [dart, cabal, r] = ["pub", "hackage", "cran"].map(|name| name.parse().unwrap());
    holds(&dart, "<2.0.0", "1.9.0-a", "2.0.0-a");
    holds(&dart, ">=2.0.0-a <2.0.0", "2.0.0-b", "2.0.0");
    holds(&cabal, "(==1.* || ==3.*) && >1.2", "1.2.0 3", "1.1 2.0");
    holds(&cabal, "==1.* || ==3.* && >3.2", "1.1 3.3", "3.1");
    holds(&r, "(>= 1.2-3)", "1.2.3 1.10", "1.2-2");
}

/// The answers are those of the first release.
#[test]
fn a_file_without_the_newer_keys_keeps_its_keys_and_answers() {
    let dart = example("tests/it/format-1/dart");
    assert_eq!(
        dart.version("1.2.3-rc.1+4").unwrap().key_hex(),
        "41424321233f72630022412122442120"
    );
    holds(&dart, "^1.2.3", "1.2.3 1.9.0-dev", "1.2.2 2.0.0-dev");
    holds(&dart, "<2.0.0", "1.9.0 2.0.0-dev", "2.0.0");
}

#[test]
fn check_warns_of_text_that_the_table_drops() {
    let range = r#"range = { clause ~ ((" " | "|") ~ clause)* }"#;
    let table = "[ranges]\nor = '|'\nclauses = { '@V' = '>=V', '%V' = '<V' }";
    let grammar = GRAMMAR.replace(r#""@" ~"#, r#"("@" | "%") ~"#);
    let warnings = |table: &str, from: &str, to: &str| {
        load(table, &grammar.replace(from, to))
            .unwrap()
            .check()
            .warnings
    };
    let in_ranges = |warnings: Vec<Finding>| {
        warnings
            .into_iter()
            .filter(|warning| warning.line() >= Some(6))
            .collect::<Vec<_>>()
    };
    assert_eq!(in_ranges(warnings(table, range, range)), []);
    for (changed, words, mend) in [
        (
            r#"range = { term ~ ((" " | "|") ~ term)* } term = _{ clause | "(" ~ range ~ ")" }"#,
            "drops the parentheses",
            "`group`",
        ),
        (
            r#"range = { "!"? ~ clause ~ ((" " | "|") ~ clause)* }"#,
            "outside every clause",
            "into the clause's rule",
        ),
        (
            r#"range = { clause ~ ((" or " | " " | "|") ~ clause)* }"#,
            "reads it as \"and\"",
            "in `or`",
        ),
    ] {
        let found = warnings(table, range, changed);
        assert!(
            found
                .iter()
                .any(|own| own.message().contains(words) && own.mend().contains(mend)),
            "{changed}: {found:?}"
        );
    }
    let loose = table.replace("or = ", "bound = 'bound'\nor = ");
    let found = warnings(
        &loose,
        r#""%") ~ version }"#,
        r#""%") ~ bound } bound = { ASCII_DIGIT+ ~ ".x"? }"#,
    );
    assert!(
        found
            .iter()
            .any(|own| own.message().contains("is no version")),
        "{found:?}"
    );
    // The grammar reads a ceiling only after a floor, which is no mistake.
    let beside = r#"range = { &"@" ~ clause ~ (" " ~ clause)? }"#;
    assert_eq!(
        in_ranges(warnings(&table.replace("or = '|'\n", ""), range, beside)),
        []
    );
}
