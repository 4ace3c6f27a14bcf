//! Each command's output, messages and exit status.

use std::io::Write;

use serde_json::{Value, json};

use crate::command::*;

#[test]
fn results() {
    for (line, out) in [
        ("sort v1.10.0 1.9.0 1.9.0-rc.1", "1.9.0-rc.1 1.9.0 v1.10.0"),
        ("sort -s maven 2 1.0 1 1.0.0", "1.0 1 1.0.0 2"),
        ("sort -s maven --reverse 1.0 2 1", "2 1.0 1"),
        ("sort -s maven --unique 1.0 2 1", "1.0 2"),
        ("sort --loose 01.0.0 0.1.0beta", "0.1.0beta 01.0.0"),
        (
            "sort --scheme-file examples/schemes/calendar.toml 2024.10 2024.9",
            "2024.9 2024.10",
        ),
        ("compare 1.0.0+a 1.0.0+b", "="),
        ("-s maven compare 1.0-SNAPSHOT 1", "<"),
        ("filter ^1.2 1.1.0 1.4.2 1.5.0-rc.1", "1.4.2"),
        (
            "filter ^1.2 --include-prerelease 1.1.0 1.5.0-rc.1",
            "1.5.0-rc.1",
        ),
        ("filter vers:deb/>=1.0 1.0~rc1 1.0-1", "1.0-1"),
        ("select -s maven -r [1,2) -r (,1.5] 1.2 1.5 1.9", "1.5"),
        ("union ^1.2 2.x 4.0.0", ">=1.2.0 <3.0.0 || 4.0.0"),
        (
            "union vers:npm/<1.0.0 vers:npm/>2.0.0",
            "vers:npm/<1.0.0|>2.0.0",
        ),
        ("intersect -s cargo 1.2 >=1.5,␣<3", ">=1.5.0, <2.0.0"),
        ("difference -s maven [1,2) [1.5]", "[1,1.5),(1.5,2)"),
        (
            "newest --current 1.2.3 --strategy minor 1.3.0 2.0.0",
            "1.3.0",
        ),
        ("newest -s maven --current 1 --no-flavour-guard 2-x", "2-x"),
        ("newest --current 1.2.3 --check 2.0.0", "allowed"),
        ("bump preminor 1.2.3 --preid rc --base 1", "1.3.0-rc.1"),
        ("diff -s addonscript 1.2.3 2.0.0", "major"),
        ("coerce --rtl 1.2.3.4", "2.3.4"),
        ("set 2.0.0,␣1.0.0", "ordered: no kind: normal"),
        (
            "set --sort --subset 1 --range <1.2 2.0.0,1.1.0 1.0.0 1.2.0",
            "1.0.0 1.1.0",
        ),
        ("key -s maven 1.0", "4120\t0\t1.0"),
        (
            "sql -s maven [1,) --key-column k --backticks",
            "(`k` >= '4120')",
        ),
        ("vers -s maven [1,2)", "vers:maven/>=1|<2"),
    ] {
        let run = pegver(line);
        assert_eq!(
            (
                run.status,
                run.out.trim_end().replace('\n', " ").as_str(),
                run.err.as_str()
            ),
            (0, out, ""),
            "{line}"
        );
    }
}

#[test]
fn messages_and_statuses() {
    for (line, status, words) in [
        (
            "select -r ^1 -r * -r ^2 1.0.0",
            1,
            "these requirements conflict: `^1` and `^2`",
        ),
        ("select -r ^3 1.0.0", 1, "no listed version meets"),
        ("intersect -s maven [1] [2]", 1, "holds no version"),
        ("diff 1.0.0 1.0.0+b", 1, "same precedence"),
        ("coerce none", 1, "no number"),
        ("filter -s maven 1.0 2.0", 0, "soft requirement"),
        (
            "filter -s addonscript ^1.2.3 2.0",
            0,
            "not read as a SemVer range",
        ),
        ("vers -s npm ^1.2.3", 0, "no pre-release rule"),
        (
            "newest --current 1.2.3 --strategy patch --verbose 1.2.4 1.3.0",
            0,
            "passed over 1.3.0: it changes the minor number",
        ),
        ("union -s cargo 1 3", 2, "can say only one"),
        ("union -s addonscript >=1.0.0 [1]", 2, "cannot be combined"),
        ("compare -s nope 1 2", 2, "no scheme `nope`"),
        ("bump -s cran premajor 1.0", 2, "cannot write a pre-release"),
        ("set 1.0.0 1.0.0", 2, "twice"),
        ("sort -s maven Cargo.toml", 2, "use --file Cargo.toml"),
        ("filter examples/releases.txt", 2, "is the name of a file"),
        ("sort --file missing.txt", 2, "cannot read missing.txt"),
        (
            "check examples/schemes/calendar.pest",
            2,
            "calendar.pest:1: this is not TOML",
        ),
        (
            "sort --scheme-file examples/schemes/npm.toml --scheme-file examples/schemes/product.xml 1",
            2,
            "choose a scheme",
        ),
    ] {
        let run = pegver(line);
        assert!(
            run.status == status && run.err.contains(words),
            "{line}: {run:?}"
        );
    }
    assert_eq!(
        [
            pegver("filter ^3 1.0.0").status,
            pegver("newest --current 1.0.0 --check 0.1.0").status
        ],
        [1, 1]
    );
}

#[test]
fn relate_draws_a_number_line() {
    let expected = "overlap\nin both:   1\nonly in A: 0\nonly in B: 1.1\n
       1    1.1    2    3
A  <========o===============>
B  ----[===========)----*----\n";
    assert_eq!(
        pegver("relate -s maven (,1.1),(1.1,) [1,2),[3]").out,
        expected
    );
}

#[test]
fn explain_shows_parts_or_intervals() {
    for (line, words) in [
        ("explain -s maven 1.0-rc-2", "[1, [rc, [2]]]"),
        ("explain -s maven-spec 1.0a1", "1-alpha-1"),
        ("explain ^1.2.3-a", "pre-releases: [1.2.3-a,1.2.3)"),
        ("explain -s saker --range 1.2", "[1.2,1.3)"),
    ] {
        assert!(pegver(line).out.contains(words), "{line}");
    }
}

#[test]
fn json_output() {
    let json = |line| serde_json::from_str::<Value>(&pegver(line).out).unwrap();
    assert_eq!(
        json("relate --json ^1.2 ^1"),
        json!({"relation": "subset", "both": "1.2.0", "only_a": null, "only_b": "1.0.0"})
    );
    assert_eq!(
        json("select --json -r ^1 1.0.0"),
        json!({"version": "1.0.0", "reason": null, "conflict": []})
    );
    assert_eq!(
        json("select --json -r ^1 -r ^2 1.0.0")["conflict"],
        json!(["^1", "^2"])
    );
    assert_eq!(
        json("explain --json 1.2.3-a")["parts"],
        json!({"major": 1, "minor": 2, "patch": 3, "prerelease": "a", "build": null})
    );
    let interval =
        json!({"of": "all", "lower": {"version": "1", "included": false}, "upper": null});
    assert_eq!(
        json("explain --json -s maven (1,)")["intervals"],
        json!([interval])
    );
}

#[test]
fn every_command_has_an_example_and_completions() {
    let (help, completions) = (pegver("--help").out, pegver("completions bash").out);
    let commands = help
        .lines()
        .take_while(|line| *line != "Options:")
        .filter_map(|line| line.strip_prefix("  ")?.split_whitespace().next());
    let commands: Vec<_> = commands.collect();
    assert_eq!(commands.len(), 28);
    for command in commands {
        assert!(
            pegver(&format!("{command} --help")).out.contains("Example")
                && completions.contains(command),
            "{command}"
        );
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    for arguments in [&["sort"][..], &["filter", "*"], &["batch"]] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        let _ = child
            .stdin
            .take()
            .unwrap()
            .write_all("1.0.0\n".repeat(30_000).as_bytes());
        let run = finish(child);
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{arguments:?}");
    }
}

#[test]
fn long_lists_sort_stably_and_report_the_first_bad_line() {
    let lines: Vec<_> = (0..50_000)
        .map(|index| {
            format!(
                "{}{}-a-long-qualifier-{}",
                index * 7919 % 100,
                ".0".repeat(index % 3),
                index % 7
            )
        })
        .collect();
    let mut expected: Vec<_> = lines
        .iter()
        .map(|line| crate::support::version::<pegver::Maven>(line))
        .collect();
    expected.sort();
    assert!(
        piped(&["sort", "-s", "maven"], lines.join("\n"))
            .out
            .lines()
            .eq(expected.iter().map(pegver::Version::as_str))
    );
    let damaged = format!("{0}x\n{0}y\n", "1.0.0\n".repeat(20_000));
    assert!(
        piped(&["sort"], damaged)
            .err
            .starts_with("error: line 20001:")
    );
}

#[test]
fn a_scheme_file_hides_a_built_in_scheme_by_its_name_or_its_vers_type() {
    let folder = tempfile::tempdir().unwrap();
    for (name, vers) in [("cran", "mine"), ("mine", "cran")] {
        let path = folder.path().join(format!("{name}.toml"));
        std::fs::write(
            &path,
            format!("format = 1\nvers = '{vers}'\nrules.version = 'text'"),
        )
        .unwrap();
        std::fs::write(path.with_extension("pest"), "version = { ANY+ }").unwrap();
        let run = pegver(&format!(
            "compare -s cran --scheme-file {} 1.10 1.9",
            path.display()
        ));
        assert_eq!(run.out, "<\n", "{run:?}");
    }
}
