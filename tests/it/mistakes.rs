//! An author's usual mistakes, and what an author's users are told.

use std::fs;

use pegver::file::{FileScheme, Finding};
use serde_json::{Value, json};

use crate::command::*;

const GRAMMAR: &str = r#"version = { major ~ "." ~ patch ~ ("-" ~ suffix)? ~ ("+" ~ build)? }
major = { ASCII_DIGIT+ }
patch = { ASCII_DIGIT+ }
suffix = { "gamma" | "delta" | "pre" }
build = { ASCII_ALPHA+ }
"#;

const TABLE: &str = r#"format = 1
[rules]
version = { parts = ["major", "patch", "suffix"] }
major = "number"
patch = "number"
build = "ignore"
suffix = { type = "text", words = ["gamma", "delta", "pre", ""], prerelease = ["pre"] }
[examples]
equal = [["1.0", "1.00"]]
"#;

/// The sound scheme above, with each of `changes` made in whichever file has its text.
fn changed(changes: &[(&str, &str)]) -> Result<FileScheme, Finding> {
    let change = |text: &str| {
        changes.iter().fold(text.to_owned(), |text, (from, to)| {
            text.replacen(from, to, 1)
        })
    };
    FileScheme::from_toml("demo", &change(TABLE), &change(GRAMMAR))
}

#[track_caller]
fn says(finding: &Finding, place: &str, message: &str, mend: &str) {
    assert!(
        finding.place() == place
            && finding.message().contains(message)
            && finding.mend().contains(mend),
        "{finding}"
    );
}

#[test]
fn check_warns_of_each_kind_of_mistake_and_of_nothing_else() {
    assert_eq!(changed(&[]).unwrap().check().warnings, []);
    let choices = r#"{ "gamma" | "delta" | "pre" }"#;
    for (changes, place, message, mend) in [
        (
            &[
                (r#"{ "gamma" |"#, r#"{ "g" | "gamma" |"#),
                ("prerelease =", "aliases = { g = 'gamma' }, prerelease ="),
            ][..],
            "demo.pest:4",
            r#""g" hides "gamma": `0.0-gamma` is refused"#,
            "put \"gamma\" before",
        ),
        (
            &[("{ ASCII_ALPHA+ }", "{ ASCII_DIGIT+ | ASCII_ALPHANUMERIC+ }")],
            "demo.pest:5",
            "hides alternative 2",
            "fail where more follows",
        ),
        (
            &[("{ ASCII_ALPHA+ }", "{ ASCII_ALPHANUMERIC+ | ASCII_DIGIT+ }")],
            "demo.pest:5",
            "is read by the first",
            "put alternative 2 before",
        ),
        (
            &[(r#"["gamma","#, r#"["gamam","#)],
            "demo.toml:7",
            r#"cannot match the word "gamam""#,
            r#"to "gamma""#,
        ),
        (
            &[("prerelease =", "aliases = { rc = 'pre' }, prerelease =")],
            "demo.toml:7",
            r#"the alias "rc""#,
            "add it",
        ),
        (
            &[
                (r#"("-" ~ suffix)?"#, "suffix?"),
                (choices, r#"{ "-" ~ ASCII_ALPHA+ }"#),
            ],
            "demo.toml:7",
            r#""-gamma", with the separator"#,
            "move the separator",
        ),
        (
            &[
                (choices, "{ ASCII_ALPHA+ }"),
                (r#"= ["pre"]"#, "= ['detla']"),
            ],
            "demo.toml:7",
            "-delta` is no pre-release",
            r#"to "delta""#,
        ),
        (
            &[(r#"{ "gamma""#, r#"{ ^"gamma""#)],
            "demo.toml:7",
            "-GAMMA` differs from",
            "case = \"ignore\"",
        ),
        (
            &[(r#""pre", ""]"#, r#""", "pre"]"#)],
            "demo.toml:7",
            "-pre` ranks above its release",
            "after \"pre\"",
        ),
        (
            &[(r#"words = ["gamma", "delta", "pre", ""], "#, "")],
            "demo.toml:7",
            "ranks above its release",
            "absent = \"highest\"",
        ),
        (
            &[(r#"equal = [["1.0", "1.00"]]"#, "")],
            "demo.toml:3",
            "no examples",
            "ascending",
        ),
    ] {
        let report = changed(changes).unwrap().check();
        assert_eq!(report.faults, []);
        says(
            report.warnings.first().expect(message),
            place,
            message,
            mend,
        );
    }
}

#[test]
fn a_loading_error_gives_the_right_mend() {
    for (change, place, message, mend, fault) in [
        (
            (r#"major ~ ".""#, r#"major ".""#),
            "demo.pest:1",
            "nothing joins",
            "`~`",
            "\".\"",
        ),
        (
            ("ASCII_DIGIT+", "[0-9]+"),
            "demo.pest:2",
            "regular expression",
            "ASCII_DIGIT+",
            "[0-9]",
        ),
        (
            ("patch = {", "# the patch\npatch = {"),
            "demo.pest:3",
            "`#`",
            "`//`",
            "# the",
        ),
        (
            ("ASCII_DIGIT+ }", "ASCII_DIGIT+ } # digits"),
            "demo.pest:2",
            "`#`",
            "`//`",
            "# digits",
        ),
        (
            ("ASCII_DIGIT+ }", "ASCII_DIGIT+"),
            "demo.pest:2",
            "never ends",
            "`}`",
            "",
        ),
        (
            ("[examples]", "lowest = '0.0'\n[examples]"),
            "demo.toml:8",
            "top-level key",
            "above the first",
            "lowest",
        ),
        (
            ("equal =", "vers = 'x'\nequal ="),
            "demo.toml:9",
            "top-level key",
            "above the first",
            "vers",
        ),
        (
            (r#"{ parts = ["major", "patch", "suffix"] }"#, "['major']"),
            "demo.toml:3",
            "not how",
            "{ list = ['major'] }",
            "['major']",
        ),
        (
            (r#"[["1.0", "1.00"]]"#, "['1.0', '1.00']"),
            "demo.toml:9",
            "list of groups",
            "[[",
            "'1.0'",
        ),
    ] {
        let finding = changed(&[change]).unwrap_err();
        says(&finding, place, message, mend);
        let (line, span) = finding.excerpt().unwrap();
        assert!(
            line[span.start..].starts_with(fault),
            "{finding}: {line} at {span:?}"
        );
    }
}

#[test]
fn a_users_error_names_the_part() {
    let scheme = changed(&[(
        "build = { ASCII",
        "/// A board name: `arm`\nbuild = { ASCII",
    )])
    .unwrap();
    for (text, message) in [
        ("1", "the patch number is missing"),
        ("1.", "the patch number is missing"),
        ("1x", "expected `.` and the patch number, found `x`"),
        (
            "1.2-foo",
            "expected a suffix: gamma, delta or pre, found `f`",
        ),
        ("1.2+", "a board name is missing"),
        (
            "1.2_",
            "expected `-`, `+` or the end of the version, found `_`",
        ),
    ] {
        assert_eq!(
            scheme.version(text).unwrap_err().message(),
            message,
            "{text}"
        );
    }
    for text in ["^1.2", "1.2.*"] {
        assert!(
            scheme
                .range(text)
                .unwrap_err()
                .hint()
                .unwrap()
                .contains("demo reads intervals"),
            "{text}"
        );
    }
}

#[test]
fn a_failed_example_names_the_part_that_decided() {
    let report = changed(&[("equal =", "ascending = ['1.10', '1.9']\nequal =")])
        .unwrap()
        .check();
    says(
        &report.faults[0],
        "demo.toml:9",
        "but is above it, by `patch`",
        "mend",
    );
    assert_eq!(
        pegver("compare -v -s pep440 1.2.3 1.2.10").err,
        "decided by the `number` in item 3 of `release`\n"
    );
    assert_eq!(
        pegver("compare -v -s maven 1.0-rc1 1").err,
        "decided by token 2: `-rc` against the end\n"
    );
    assert_eq!(
        pegver("compare -v -s saker 1 1.0").err,
        "decided by the count of numbers\n"
    );
}

#[test]
fn the_command_checks_several_files_and_rows() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).display().to_string();
    fs::write(path("broken.toml"), "format = 1\nrules = 3 3").unwrap();
    let rows = "# rows\n2024.9 < 2024.10 = 2024.10.0\n2024.9 > 2024.10\n\n2024.9 <2024.10\n24.1 < 2024.1\n";
    for bytes in encodings(rows) {
        fs::write(path("rows.txt"), bytes).unwrap();
        let run = pegver(&format!(
            "check examples/schemes/calendar.toml --rows {}",
            path("rows.txt")
        ));
        let lines: Vec<_> = run
            .err
            .split("rows.txt:")
            .skip(1)
            .map(|rest| &rest[..1])
            .collect();
        assert_eq!((run.status, lines), (2, vec!["3", "5", "6"]), "{run:?}");
    }
    let run = pegver(&format!(
        "check {} examples/schemes/calendar.toml",
        path("broken.toml")
    ));
    assert!(
        run.status == 2
            && run.out.starts_with("calendar: ok")
            && run.err.contains("  | rules = 3 3\n  | "),
        "{run:?}"
    );
    assert_eq!(
        piped(&["check", "-s", "debian", "--rows", "-"], "1~a < 1\n").out,
        "debian: ok, with 1 rows\n"
    );
    assert!(
        pegver("sort -s my.toml 1")
            .err
            .contains("--scheme-file my.toml")
    );
}

#[test]
fn a_rule_that_is_named_twice_keeps_every_part() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("pair.pest"),
        "version = { n ~ \".\" ~ n }\nn = { ASCII_DIGIT+ }",
    )
    .unwrap();
    let table = folder.path().join("pair.toml");
    fs::write(
        &table,
        "format = 1\n[rules]\nversion = { parts = ['n', 'n'] }\nn = 'number'",
    )
    .unwrap();
    let shown: Value = serde_json::from_str(
        &pegver(&format!(
            "explain --json --scheme-file {} 4.7",
            table.display()
        ))
        .out,
    )
    .unwrap();
    assert_eq!(
        (&shown["parts"], &shown["tree"]["inside"][1]["text"]),
        (&json!({"n": 4, "n.2": 7}), &json!("7"))
    );
}

#[test]
fn a_false_lowest_version_fails_the_check_and_leaves_sets_well_formed() {
    let scheme = changed(&[("format = 1", "format = 1\nlowest = '5.0'")]).unwrap();
    assert!(!scheme.check().faults.is_empty());
    let outside = scheme.range("[1.0,2.0],[6.0,7.0]").unwrap().complement();
    assert_eq!(outside.to_text().unwrap(), "(,6.0),(7.0,)");
}
