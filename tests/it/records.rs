//! The module `scan`: the files, folders and archives that hold records.

use std::io::Write;

use pegver::scan::{Cause, Inventory, Report, Scanner, Status, osv};
use serde_json::json;

use crate::inventories::{record, scan, statuses};

const YAML: &str = "id: A\naffected:\n- package: {ecosystem: PyPI, name: x}\n  ranges:\n  - type: ECOSYSTEM\n    events:\n    - introduced: 0\n    - fixed: 1.10\n";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in files {
        let (mut entry, config) = archive
            .new_file(name)
            .compression_method(rawzip::CompressionMethod::DEFLATE)
            .start()
            .unwrap();
        let mut writer = config.wrap(flate2::write::DeflateEncoder::new(
            &mut entry,
            flate2::Compression::fast(),
        ));
        writer.write_all(bytes).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

#[test]
fn records_come_in_yaml_and_in_archives_under_any_name() {
    let json = record("A", "PyPI", "x", "1.10").to_string();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(json.as_bytes()).unwrap();
    let others: [(&str, &[u8]); 2] = [
        ("ci.yml", b"on: push\njobs:\n  a:\n    id: b"),
        ("README.md", b"# Records"),
    ];
    for (name, bytes) in [
        ("a.yaml", YAML.into()),
        ("A", YAML.into()),
        ("a.txt", json.clone().into_bytes()),
        ("a.json.gz", gzip.finish().unwrap()),
        ("all.zip", zip(&[others[0], ("in/a.yml", YAML.as_bytes())])),
    ] {
        let (folder, inventory) = (
            tempfile::tempdir().unwrap(),
            "pkg:pypi/x@1.9\npkg:pypi/x@1.10",
        );
        for (name, bytes) in others.into_iter().chain([(name, &bytes[..])]) {
            std::fs::write(folder.path().join(name), bytes).unwrap();
        }
        let mut scanner = Scanner::new(Inventory::read(inventory.as_bytes()).unwrap());
        scanner.read_path(folder.path()).unwrap();
        for report in [scanner.finish(), scan(inventory, &bytes)] {
            assert_eq!(
                statuses(&report),
                [Status::Affected, Status::NotAffected],
                "{name}: {report:?}"
            );
        }
    }
}

#[test]
fn records_that_cannot_be_read_leave_every_package_undecided() {
    let huge = format!("{{\"id\": \"{}\"}}", "a".repeat(osv::MAX_RECORD));
    let aliases: String = (1..30)
        .map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1))
        .collect();
    let mut damaged = zip(&[("a.yaml", YAML.as_bytes())]);
    damaged[50] ^= 1;
    for (records, cause) in [
        (zip(&[("a.json", huge.as_bytes())]), "limit of 64 MiB"),
        (huge.into_bytes(), "limit of 64 MiB"),
        (
            format!("a0: &a0 {}\n{aliases}", "a".repeat(10_000)).into_bytes(),
            "limit of 64 MiB",
        ),
        (
            format!("{YAML}id: B").into_bytes(),
            "`id` stands twice at line 9",
        ),
        (zip(&[("a.md", b"```toml\n[advisory]\nid = 1")]), "a.md"),
        (zip(&[("a.xz", b"\xfd7zXZ")]), "xz archive"),
        (damaged, "a.yaml"),
    ] {
        let report = scan("pkg:pypi/x@2", records);
        assert!(report.errors()[0].message().contains(cause), "{report:?}");
        assert!(report.packages()[0].causes().eq([&Cause::Incomplete]));
    }
}

#[test]
fn yaml_has_anchors_on_keys_and_lists_of_merges() {
    let start = "id: A\ndatabase_specific:\n  &x x: &key versions\n  a: &a {name: *x}\n  b: &b {name: y, ecosystem: PyPI}\n";
    for (package, affected) in [
        ("{ecosystem: PyPI, name: *x}", 0),
        ("{<<: [*a, *b]}", 0),
        ("{<<: [*b, *a]}", 1),
        ("{name: y, <<: [*a, *b]}", 1),
    ] {
        let records = format!("{start}affected:\n- package: {package}\n  *key : [1.0]\n");
        let mut expected = [Status::NotAffected; 2];
        expected[affected] = Status::Affected;
        let report = scan("pkg:pypi/x@1\npkg:pypi/y@1", records);
        assert_eq!(statuses(&report), expected, "{package}: {report:?}");
    }
}

#[test]
fn aliases_cannot_nest_past_the_limit() {
    let levels = (1..100).map(|level| format!("a{level}: &a{level} [*a{}]\n", level - 1));
    let records = format!("{YAML}a0: &a0 x\n{}", String::from_iter(levels));
    let report = scan("pkg:pypi/x@2", records);
    assert!(report.errors()[0].message().contains("nests deeper"));
}

/// Scans against a folder that has these files.
fn scan_folder(inventory: &str, files: &[(&str, &[u8])]) -> Report {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut scanner = Scanner::new(Inventory::read(inventory.as_bytes()).unwrap());
    let read = scanner.read_path(folder.path());
    let report = scanner.finish();
    assert!(read.is_ok() || !report.errors().is_empty());
    report
}

#[test]
fn an_archive_that_is_joined_to_other_data_is_refused() {
    let about = |name| {
        zip(&[(
            "a.json",
            record("A", "PyPI", name, "2").to_string().as_bytes(),
        )])
    };
    let (hit, miss, longer) = (about("x"), about("y"), about("another-name"));
    let empty = zip(&[]);
    for parts in [
        [&hit[..], &longer[..]],
        [&hit[..], &miss[..]],
        [&hit[..], &empty[..]],
        [&empty[..], &hit[..]],
        [&miss[..], &hit[..hit.len() / 2]],
        [b"#!/bin/sh\n", &hit[..]],
        [b"", b""],
    ] {
        let joined = parts.concat();
        let in_folder = scan_folder("pkg:pypi/x@1", &[("all.zip", &joined), ("b.zip", &miss)]);
        for report in [in_folder, scan("pkg:pypi/x@1", &joined)] {
            assert_eq!(report.errors().len(), 1, "{report:?}");
            assert_ne!(report.status(), Status::NotAffected);
        }
    }
    let joined = scan("pkg:pypi/x@1", [&hit[..], &longer[..]].concat());
    assert!(
        joined.errors()[0]
            .message()
            .contains("joined to other data")
    );
    let padded = scan("pkg:pypi/x@1", [miss, vec![0; 10_000]].concat());
    assert_eq!(padded.status(), Status::NotAffected);
}

#[test]
fn a_file_that_is_plainly_no_record_is_passed_over_with_one_note() {
    let sound = record("A", "PyPI", "x", "2").to_string();
    let large = format!(r#"{{"lines": [{}1]}}"#, "\"some text\", ".repeat(100_000));
    let others = [
        r#"{"modified": "2026-01-01T00:00:00Z"}"#,
        r#"{"name": "x", "cpeProduct": "y"}"#,
        r#"["A", 1, -1, 1.5, true, null, {"a": 1}]"#,
        r#"{"containers": {"cna": {"affected": [{"product": "x", "versions": [{"lessThan": "3"}]}]}}}"#,
        r#"{"properties": {"id": {}, "affected": {"ecosystem": {}, "ranges": {"type": "array"}}}}"#,
        &large,
    ];
    let names = ["a", "b", "c", "d", "e", "f"].map(|name| format!("{name}.json"));
    let files = names
        .iter()
        .map(String::as_str)
        .zip(others.map(str::as_bytes));
    let files: Vec<_> = files.chain([("record.json", sound.as_bytes())]).collect();
    for report in [
        scan_folder("pkg:pypi/x@2", &files),
        scan("pkg:pypi/x@2", zip(&files)),
    ] {
        assert_eq!(report.status(), Status::NotAffected, "{report:?}");
        assert!(matches!(report.notes(), [note] if note.ends_with("a.json and 5 more")));
    }
    // A file that the user names must hold records, and so must some file of a folder.
    assert_eq!(scan("pkg:pypi/x@2", others[0]).errors().len(), 1);
    let errors = scan_folder("pkg:pypi/x@2", &files[..6]).errors().to_vec();
    assert!(errors[0].message().contains("holds no JSON file"));
}

#[test]
fn a_file_that_may_be_a_damaged_record_is_not_passed_over() {
    let whole = record("A", "PyPI", "x", "2");
    let sound = whole.to_string();
    for damaged in [
        String::new(),
        sound[..sound.len() / 2].to_owned(),
        r#"{"modified": "2026-"#.to_owned(),
        json!({"modified": "2026-01-01T00:00:00Z", "details": "A flaw"}).to_string(),
        json!({"ID": "A"}).to_string(),
        json!({"code": 5, "message": "Bug not found."}).to_string(),
        json!({"advisories": [whole]}).to_string(),
        json!({"body": sound}).to_string(),
        json!([sound]).to_string(),
        whole["affected"].to_string(),
        json!([{"a": 1}, whole]).to_string(),
        format!("{sound}\n{{\"a\": 1}}"),
    ] {
        let files = [("a.json", sound.as_bytes()), ("b.json", damaged.as_bytes())];
        let report = scan_folder("pkg:pypi/x@2", &files);
        assert_eq!(statuses(&report), [Status::Undecided], "{damaged}");
    }
}

#[test]
fn the_index_of_a_database_is_passed_over_unless_it_has_records() {
    let [ids, modules, whole] = [
        json!([{"id": "A", "aliases": ["CVE-1"]}]),
        json!([{"path": "x", "vulns": [{"id": "A", "fixed": "2"}]}]),
        json!([{"id": "B"}, record("A", "PyPI", "x", "2")]),
    ]
    .map(|value| value.to_string());
    let archive = zip(&[
        ("index/vulns.json", ids.as_bytes()),
        ("index/modules.json", modules.as_bytes()),
        ("index/all.json", whole.as_bytes()),
    ]);
    let report = scan("pkg:pypi/x@1", archive);
    assert_eq!(report.status(), Status::Affected);
    assert!(matches!(report.notes(), [note] if note.ends_with("index/modules.json and 1 more")));
}
