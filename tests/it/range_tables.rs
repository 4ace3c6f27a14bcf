//! The range syntax of a scheme file: each word of a meaning, and tables that are wrong.

use pegver::file::{FileScheme, Finding};
use pegver::{Options, Range};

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
