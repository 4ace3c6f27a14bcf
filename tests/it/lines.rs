//! Whole command lines and what they print: reported faults in updates, a newcomer's tries, and the JSON of each command.

use serde_json::{Value, json};

use crate::command::*;

/// Each line is the arguments, the exit status, the output with `¶` between lines, and words of the messages.
#[track_caller]
fn prints(table: &str) {
    for line in table.trim().lines() {
        let [arguments, status, out, words] =
            line.split('¦').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let run = pegver(arguments);
        let has_words = if words.is_empty() {
            run.err.is_empty()
        } else {
            run.err.contains(words)
        };
        assert!(
            run.status.to_string() == status
                && run.out.trim_end().replace('\n', "¶") == out
                && has_words,
            "{line}: {run:?}"
        );
    }
}

#[test]
fn updates_go_by_the_numbers() {
    prints("
        newest -s maven --current v1.0.6 1.0.5 ¦ 0 ¦ v1.0.6 ¦
        newest -s rpm --current 1.0.4 v1.0.6 1.0.5 ¦ 0 ¦ v1.0.6 ¦ mixes
        newest -s maven --current 1.0-jdk8 1.1-jdk8 1.1-jdk17 ¦ 0 ¦ 1.1-jdk8 ¦
        newest -s maven --current 1.0-groovy-3.0 --check 1.1-groovy-4.0 ¦ 1 ¦ refused: it is of another flavour ¦
        newest -s maven --current 1.0-redhat-00003 1.1-redhat-00001 ¦ 0 ¦ 1.1-redhat-00001 ¦
        newest -s hackage --current 0.6.5 --strategy minor 0.6.6 0.7.0 ¦ 0 ¦ 0.6.6 ¦
        newest -s cargo --current 0.0.3 --strategy compatible 0.0.4 0.1.0 ¦ 0 ¦ 0.0.3 ¦
        newest -s cran --current 2022-6.13 --strategy patch 2022-6.20 2022-10.2 ¦ 0 ¦ 2022-6.20 ¦
        newest --current 2.0.0-beta.1 --follow-prereleases 2.0.0-rc.1 2.1.0-nightly.1 ¦ 0 ¦ 2.0.0-rc.1 ¦
        newest --current 7.2.1+east 7.2.2+east 7.2.2+west ¦ 0 ¦ 7.2.2+east ¦
        newest --current 3.4.1 2021.11.23 ¦ 0 ¦ 2021.11.23 ¦ rises from 3 to 2021
        newest -s debian --current 1.4-1 1.5~deb12u1 2~14ea-1 ¦ 0 ¦ 1.5~deb12u1 ¦
        newest -s docker --current 3.12-slim 3.13-slim 3.13.1-slim 3.14 3.14rc1-slim ¦ 0 ¦ 3.13-slim ¦ another flavour
        newest -s gradle --current 1.0-beta2 1.0 1.1-android ¦ 0 ¦ 1.0 ¦ another flavour
        sort -s docker 1.2 latest ¦ 2 ¦ ¦ --skip-invalid
        sort -s hackage v0.10 0.9 ¦ 0 ¦ 0.9¶v0.10 ¦
        sort --prefix v varcon-v4.0.0 v1.0.0 ¦ 0 ¦ v1.0.0 ¦
        bump -s cran minor 1.02-3 ¦ 0 ¦ 1.03-0 ¦
        bump -s debian release 1:2.0~rc1-3 ¦ 0 ¦ 1:2.0 ¦
        bump -s cran premajor 1.0 ¦ 2 ¦ ¦ major, minor, patch and release
        bump prerelease 1.0.0-beta.3 --preid alpha ¦ 0 ¦ 1.0.0-alpha.0 ¦ is not higher
        diff -s hackage 1.2.3 1.3 ¦ 0 ¦ major ¦");
}

#[test]
fn ranges_compute_with_numbers() {
    prints("
        rewrite -s cran (<␣1.0-5) 1.0-7 ¦ 0 ¦ (< 1.0-8) ¦
        rewrite -s rpm <␣6.0.0-5 6.0.0-7 ¦ 0 ¦ < 6.0.1 ¦
        rewrite -s rpm [0,)␣or␣>␣0.1.2 3.0.3 --strategy bump ¦ 0 ¦ >= 3.0.3 ¦
        rewrite -s npm ||␣2.1.0 1.1.0 --strategy bump ¦ 0 ¦ || 2.1.0 ¦
        rewrite -s hackage (>=0.5␣&&␣<0.7.0) 0.7.1 --strategy widen ¦ 0 ¦ (>=0.5 && <0.8) ¦
        rewrite -s hackage ^>=␣{2.1} 2.3.1 --strategy widen ¦ 0 ¦ ^>= {2.1, 2.3} ¦
        rewrite -s hackage >=1.1,␣<1.2 1.2.1 ¦ 0 ¦ >=1.1, <1.3 ¦ not in the syntax of hackage
        rewrite -s alpine ~1.2 2.4 --strategy widen ¦ 0 ¦ >~1.2 <2.5 ¦
        rewrite -s pep440 ==1.2.* 2.4 --strategy widen ¦ 0 ¦ >=1.2,<2.5 ¦ lacks some pre-releases
        union -s composer 20240101.* ^1 ¦ 0 ¦ >=1 <2 || 20240101.* ¦
        union -s go --loose >=1.2.0 v0.1.0 ¦ 0 ¦ [v0.1.0],[v1.2.0,) ¦
        union -s pub ^3.0.0 ^5.0.0 ¦ 0 ¦ ^3.0.0 or ^5.0.0 ¦ cannot be written
        filter -s hex ~>␣1.0␣or␣~>␣2.0 1.0.0 ¦ 2 ¦ ¦ the scheme elixir
        convert -s cargo --to debian --range 1.2.3 ¦ 0 ¦ (>= 1.2.3), (<< 2~~) ¦ exact only for releases
        convert -s npm --to pep440 --skip-invalid 1.0.0-canary.1 1.0.0-rc.1 ¦ 0 ¦ 1.0.0rc1 ¦ skipped argument 1");
    assert_eq!(
        piped(&["convert", "-s", "maven", "--to", "npm"], "[1,2)\n1.5\n").out,
        ">=1.0.0 <2.0.0\n1.5.0\n"
    );
}

#[test]
fn a_flag_has_an_effect_or_gets_a_warning() {
    prints("
        newest --include-prerelease 1.0.0 2.0.0-rc.1 ¦ 0 ¦ 2.0.0-rc.1 ¦
        newest --include-prerelease --current 1.0.0 --strategy minor 1.1.0-rc.1 2.0.0 ¦ 0 ¦ 1.1.0-rc.1 ¦
        select -s pep440 --include-prerelease -r >=1 1.0 2.0rc1 ¦ 0 ¦ 2.0rc1 ¦
        sort --include-prerelease 1.0.0 ¦ 0 ¦ 1.0.0 ¦ --include-prerelease has no effect on `sort`
        sort -s maven --loose 1 ¦ 0 ¦ 1 ¦ --loose has no effect
        filter -s maven --include-prerelease [1,2) 1.5 ¦ 0 ¦ 1.5 ¦ --include-prerelease has no effect
        newest --no-date-guard 1.0.0 ¦ 0 ¦ 1.0.0 ¦ has no effect without --current
        bump major 1.0.0 --preid rc ¦ 0 ¦ 2.0.0 ¦ --preid has no effect");
}

#[test]
fn a_newcomer_is_led_to_what_works() {
    prints(
        "
        newest -s maven versoins.txt ¦ 0 ¦ versoins.txt ¦ looks like the name of a file
        latest 1.0.0 ¦ 2 ¦ ¦ `pegver newest`
        satisfies 1.0.0 ^1 ¦ 2 ¦ ¦ `pegver filter
        max 1.0.0 ¦ 2 ¦ ¦ `pegver newest`
        parse 1.0.0 ¦ 2 ¦ ¦ `pegver explain`
        list ¦ 2 ¦ ¦ `pegver schemes`
        valid 1.0.0 ¦ 0 ¦ 1.0.0 ¦
        valid 1.0.0 1.0 ¦ 1 ¦ 1.0.0 ¦ the patch number is missing
        valid --range ^1.2 ¦ 0 ¦ ^1.2 ¦
        valid ¦ 1 ¦  ¦ there is no version to check
        compare 1.2.3 < 1.10.0 ¦ 0 ¦ ¦
        compare 1.2.3 >= 1.10.0 ¦ 1 ¦ ¦
        filter >=1.2 <2 1.5.0 ¦ 2 ¦ ¦ put quotes around the whole range: '>=1.2 <2'
        newest --current 1.0.0 --strategy MINOR 1.1.0 2.0.0 ¦ 0 ¦ 1.1.0 ¦
        sort 01.2.3 ¦ 2 ¦ ¦ --loose
        sort 1.10 1.9 ¦ 2 ¦ ¦ try -s pep440",
    );
    assert_eq!(piped(&["bump", "minor"], "1.2.3\n").out, "1.3.0\n");
    assert!(pegver("completions bash").out.contains("rubygems"));
    assert!(
        pegver("man").out.contains(".TH pegver 1") && pegver("man sort").out.contains("reverse")
    );
}

/// `script`, from util-linux, gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_the_command_says_what_it_waits_for_and_leaves_at_the_first_end() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let sort = format!("'{}' sort", env!("CARGO_BIN_EXE_pegver"));
    let mut command = Command::new("timeout");
    command.args([
        "20",
        "script",
        "--quiet",
        "--return",
        "--command",
        &sort,
        "/dev/null",
    ]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    // The pipe stays open, so this Ctrl-D is the only one.
    let mut keys = child.stdin.take().unwrap();
    keys.write_all(b"2.0.0\n1.0.0\n\x04").unwrap();
    let run = finish(child);
    assert!(
        run.status == 0 && run.out.contains("Ctrl-D") && run.out.ends_with("1.0.0\r\n2.0.0\r\n"),
        "{run:?}"
    );
}

#[test]
fn every_command_prints_json() {
    for (line, expected) in [
        (
            "sort 2.0.0 1.0.0",
            json!([{"version": "1.0.0"}, {"version": "2.0.0"}]),
        ),
        ("filter ^1 1.2.0 2.0.0", json!([{"version": "1.2.0"}])),
        ("compare 1.0.0 2.0.0", json!([{"order": "<"}])),
        (
            "compare 1.0.0 gt 2.0.0",
            json!([{"order": "<", "holds": false}]),
        ),
        ("newest 1.0.0 2.0.0", json!([{"version": "2.0.0"}])),
        (
            "newest --current 1.0.0 --check 2.0.0",
            json!([{"allowed": true, "reason": null}]),
        ),
        ("union ^1 ^2", json!([{"range": ">=1.0.0 <3.0.0"}])),
        ("rewrite ^1 2.0.0", json!([{"range": "^2"}])),
        ("vers -s maven [1]", json!([{"range": "vers:maven/1"}])),
        (
            "sql -s maven [1,)",
            json!([{"sql": "(\"version_key\" >= '4120')"}]),
        ),
        (
            "key -s maven 1",
            json!([{"version": "1", "key": "4120", "prerelease": false}]),
        ),
        ("bump major 1.0.0", json!([{"version": "2.0.0"}])),
        ("diff 1.0.0 1.1.0", json!([{"level": "minor"}])),
        ("coerce v2", json!([{"version": "2.0.0"}])),
        ("set 1.0.0", json!([{"ordered": true, "kind": "normal"}])),
        ("normalize -s go v1", json!([{"version": "v1.0.0"}])),
        ("convert --to go 1.0.0", json!([{"version": "v1.0.0"}])),
        (
            "valid 1.0.0",
            json!([{"version": "1.0.0", "valid": true, "reason": null}]),
        ),
    ] {
        let out = pegver(&format!("{line} --json")).out;
        assert_eq!(
            out.lines()
                .map(|line| serde_json::from_str::<Value>(line).unwrap())
                .collect::<Value>(),
            expected,
            "{line}"
        );
    }
    assert!(
        pegver("schemes --json")
            .out
            .starts_with(r#"{"scheme":"semver","#)
    );
    assert!(
        pegver("check --json examples/schemes/calendar.toml")
            .out
            .contains(r#""passed":true"#)
    );
}

#[test]
fn batch_has_what_the_library_has() {
    for (request, expected) in [
        (
            json!({"op": "key", "version": "1.0"}),
            json!({"result": "4120", "prerelease": false}),
        ),
        (
            json!({"op": "sql", "range": "[1,)", "key_column": "k"}),
            json!({"result": "(\"k\" >= '4120')"}),
        ),
        (
            json!({"op": "complement", "range": "[1,)"}),
            json!({"result": "(,1)"}),
        ),
        (
            json!({"op": "intervals", "range": "[1,)"}),
            json!({"result": [{"of": "all", "lower": {"version": "1", "included": true}, "upper": null}]}),
        ),
        (
            json!({"op": "valid", "range": "[1]"}),
            json!({"result": true}),
        ),
        (
            json!({"op": "valid", "version": ""}),
            json!({"result": false, "reason": "the text is empty at byte 0"}),
        ),
        (
            json!({"op": "convert", "to": "npm", "version": "1"}),
            json!({"result": "1.0.0"}),
        ),
    ] {
        let mut request = request;
        request["scheme"] = json!("maven");
        assert_eq!(
            serde_json::from_str::<Value>(&piped(&["batch"], request.to_string()).out).unwrap(),
            expected
        );
    }
}

#[test]
fn a_hyphen_in_place_of_one_text_is_standard_input() {
    use crate::command::piped;
    assert_eq!(
        piped(&["compare", "-s", "maven", "-", "1.5"], "2.0\r\n").out,
        ">\n"
    );
    assert_eq!(piped(&["rewrite", "^1", "-"], "2.1.0\n").out, "^2\n");
    for (input, words) in [("", "is empty"), ("1\n2\n", "several lines")] {
        let run = piped(&["explain", "-s", "maven", "-"], input);
        assert!(run.status == 2 && run.err.contains(words), "{run:?}");
    }
}
