//! Lists and scheme files as people save them.

use std::io::Write;

use crate::command::*;

const SORTED: &str = "1.2.0\nv1.9.0\n1.10.0\n";

#[test]
fn every_form_of_a_list_gives_the_same_result() {
    let metadata = "<?xml version=\"1.0\" encoding=\"UTF-16\"?>\n<!-- x -->\n<metadata xmlns='urn:x'><version>9.0.0</version><versioning>\n\
        <latest>9.0.0</latest><versions>\n<version>1.10.0</version><version> 1.2.0 </version><version>v1&#46;9.0</version>\n\
        </versions></versioning></metadata>\n";
    for list in [
        "1.10.0\n1.2.0\nv1.9.0\n",
        "\n# releases 🎉\n  1.10.0\t\n\n\u{a0}1.2.0\u{a0}\n  # more\n\u{feff}v1.9.0 \n",
        "# from npm\n[\n  \"1.10.0\",\n  \"1.2.0\",\n  \"v1.9.0\"\n]\n",
        "\"1.10.0\"\n\"1.2.0\"\n\"v1.9.0\"\n",
        metadata,
    ] {
        for bytes in encodings(list) {
            let run = piped(&["sort"], bytes.clone());
            assert_eq!(
                (run.out.as_str(), run.err.as_str()),
                (SORTED, ""),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn a_bad_line_is_named_in_every_encoding() {
    let expected = "error: line 3: invalid semver version: the patch number is missing\n  | 1.2\n  |    ^\nhint: --skip-invalid";
    for list in [
        "1.0.0\n\n1.2\n",
        "[\n\"1.0.0\",\n\"1.2\"]\n",
        "<metadata><versioning>\n<versions>\n<version>1.2</version>",
    ] {
        for bytes in encodings(list) {
            let run = piped(&["sort", "-s", "semver"], bytes);
            assert!(
                run.status == 2 && run.out.is_empty() && run.err.starts_with(expected),
                "{run:?}"
            );
        }
    }
}

#[test]
fn skip_invalid_reports_what_it_skipped() {
    let list = format!(
        "[releases]\n1.10.0\n{}\nv1.9.0\nlatest\n1.2.0",
        "9".repeat(200_000)
    );
    let run = piped(&["sort", "--skip-invalid"], list);
    assert_eq!((run.status, run.out.as_str()), (0, SORTED));
    let skipped: Vec<_> = run
        .err
        .lines()
        .filter_map(|line| line.strip_prefix("skipped line ")?.split(':').next())
        .collect();
    assert_eq!(skipped, ["1", "3", "5"]);
}

#[test]
fn a_title_that_is_a_valid_version_gets_a_warning() {
    assert!(
        piped(&["sort", "-s", "maven"], "Versions\n1.0\n")
            .err
            .starts_with("warning: line 1:")
    );
}

#[test]
fn what_is_not_a_list_gets_its_cause() {
    for (bytes, words) in [
        (
            &b"1.0\n2.0-\xe9\n"[..],
            "line 2: invalid maven version: the byte 0xE9 is not text",
        ),
        (b"\x1f\x8b\x08\0", "not text"),
        (b"\xff\xfe1\0\0\xd8", "not text"),
        (b"\xff\xfe1\0.", "not text"),
        (b"\xff\xfe\0\x001\0\0\0", "UTF-32"),
        (b"[ '1.0', '2.0' ]", "--json"),
        (b"{\"versions\": []}", "array of strings"),
        (b"[\"1.0\", 2]", "not a list of versions"),
        (b"[\"1.0\",", "not a list of versions"),
        (b"<project/>", "<project>"),
        (b"<metadata/>", "no <versions>"),
        (b"<metadata><versioning><versions>", "not XML"),
    ] {
        let run = piped(&["sort", "-s", "maven"], bytes);
        assert!(
            run.status == 2 && run.err.contains(words),
            "{words}: {run:?}"
        );
    }
}

#[test]
fn an_endless_line_is_refused() {
    for (start_of_input, words) in [
        ("1", "limit of 1 KiB"),
        ("[\"", "limit of 1 MiB"),
        ("<metadata>", "limit of 1 MiB"),
    ] {
        let mut child = start(&["sort", "-s", "maven"]);
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(start_of_input.as_bytes()).unwrap();
        let stopped = (0..10_000).any(|_| stdin.write_all(&[b'1'; 4096]).is_err());
        drop(stdin);
        let run = finish(child);
        assert!(
            stopped && run.status == 2 && run.err.contains(words),
            "{run:?}"
        );
    }
}

#[test]
fn scheme_files_in_every_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        (
            "mine.toml",
            include_str!("../../examples/schemes/calendar.toml"),
        ),
        (
            "mine.pest",
            include_str!("../../examples/schemes/calendar.pest"),
        ),
        (
            "mine.xml",
            include_str!("../../examples/schemes/product.xml"),
        ),
    ];
    for index in 0..encodings("").len() {
        for (name, text) in files {
            std::fs::write(folder.path().join(name), &encodings(text)[index]).unwrap();
        }
        for name in ["mine.toml", "mine.xml"] {
            let run = piped(
                &[
                    "compare",
                    "--scheme-file",
                    folder.path().join(name).to_str().unwrap(),
                    "2024.9",
                    "2024.10",
                ],
                "",
            );
            assert_eq!(run.out, "<\n", "{run:?}");
        }
    }
}

#[test]
fn a_prefix_picks_lines_and_they_print_whole() {
    let tags = "core@1.10.0\ncli@3.0.0\ncore@v1.9.0\n";
    for (command, expected) in [
        (&["sort"][..], "core@v1.9.0\ncore@1.10.0\n"),
        (&["filter", ">=1.10"], "core@1.10.0\n"),
        (&["select", "-r", "1.9"], "core@v1.9.0\n"),
        (&["newest", "--current", "core@1.0.0"], "core@1.10.0\n"),
    ] {
        let run = piped(&[command, &["--prefix", "core@"]].concat(), tags);
        assert_eq!((run.out.as_str(), run.err.as_str()), (expected, ""));
    }
    assert!(
        piped(&["sort"], "log4j-2.0.0\n")
            .err
            .contains("--prefix 'log4j-'")
    );
    assert!(
        piped(&["sort", "--prefix", "web@"], tags)
            .err
            .contains("nothing in the list starts with")
    );
}

#[test]
fn a_mix_of_tags_and_numbers_gets_a_warning_where_the_v_counts() {
    assert!(
        pegver("sort -s maven v1.10 1.9")
            .err
            .contains("mixes `v1.10` with `1.9`")
    );
    assert_eq!(pegver("sort -s intershop v1.10 1.9").err, "");
}

#[test]
fn a_refusal_names_other_schemes_only_if_none_was_chosen() {
    assert!(pegver("sort 1.0 1.2").err.contains("try -s pep440, one of"));
    assert!(
        pegver("filter {1|2} 1.0.0")
            .err
            .contains("reads this: saker\n")
    );
    assert!(!pegver("sort -s semver 1.0 1.2").err.contains("maven"));
}

#[test]
fn a_vers_type_chooses_among_scheme_files() {
    assert!(
        pegver("filter vers:conan/1 1")
            .err
            .contains("no scheme has the vers type `conan`; the types are semver, npm")
    );
    let files =
        "--scheme-file examples/schemes/calendar.toml --scheme-file examples/schemes/proposal.toml";
    assert_eq!(
        pegver(&format!("filter {files} vers:maven/>1 1.0 1.1")).out,
        "1.1\n"
    );
}

#[test]
fn metadata_is_read_in_the_encoding_that_it_declares() {
    for (encoding, bytes, text) in [
        ("ISO-8859-1", &b"\xe9"[..], "é"),
        ("Shift_JIS", b"\x93\xfa", "日"),
    ] {
        let start = format!(
            "<?xml version='1.0' encoding='{encoding}'?>\n<metadata><versioning><versions><version>1-"
        );
        let file = [
            start.as_bytes(),
            bytes,
            b"</version></versions></versioning></metadata>",
        ]
        .concat();
        assert_eq!(
            piped(&["sort", "-s", "maven"], file).out,
            format!("1-{text}\n")
        );
    }
}

#[test]
fn npms_nested_arrays_and_error_reports() {
    assert_eq!(
        piped(&["sort"], r#"[["1.10.0", "1.2.0"], ["v1.9.0"]]"#).out,
        SORTED
    );
    let run = piped(
        &["sort"],
        r#"{"error": {"code": "E404", "summary": "No such package"}}"#,
    );
    assert!(
        run.status == 2
            && run
                .err
                .contains("error report, not a list: No such package"),
        "{run:?}"
    );
}
