//! The command that reads OSV records, for one package and for an inventory.

use serde_json::{Value, json};

use crate::command::*;

fn record(id: &str, ecosystem: &str, name: &str, kind: &str, fixed: &str) -> Value {
    let range = json!({"type": kind, "events": [{"introduced": "0"}, {"fixed": fixed}]});
    json!({"id": id, "affected": [{"package": {"ecosystem": ecosystem, "name": name}, "ranges": [range]}]})
}

fn affected(file: impl AsRef<[u8]>, arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("records.json");
    std::fs::write(&path, file).unwrap();
    pegver(&format!(
        "affected --advisory {} {arguments}",
        path.display()
    ))
}

#[test]
fn records_come_in_any_form_and_choose_the_scheme() {
    let [a, b] =
        [("A", "1.2.0"), ("B", "1.5.0")].map(|(id, fixed)| record(id, "Go", "x", "SEMVER", fixed));
    let expected = json!({"version": "v1.3.0", "advisories": [{"id": "B", "fixed": "v1.5.0"}]});
    for file in [
        format!("{a}\n{b}\n"),
        format!("{:#}", json!([a, b])),
        json!({"vulns": [a, b]}).to_string(),
    ] {
        for bytes in encodings(&file) {
            let run = affected(bytes, "--json v1.3.0 v1.5.0");
            assert_eq!(
                (run.status, serde_json::from_str::<Value>(&run.out).unwrap()),
                (0, expected.clone())
            );
        }
    }
}

#[test]
fn several_packages_or_releases_need_a_choice() {
    let python = json!([
        record("A", "PyPI", "My_Tool", "ECOSYSTEM", "2"),
        record("B", "PyPI", "other", "ECOSYSTEM", "9")
    ]);
    assert!(
        affected(python.to_string(), "1")
            .err
            .contains("several packages: my-tool, other")
    );
    assert_eq!(
        affected(python.to_string(), "--package my-tool 2rc1 3").out,
        "2rc1\n"
    );
    let debian = json!([
        record("A", "Debian:11", "x", "ECOSYSTEM", "1-1"),
        record("A", "Debian:12", "x", "ECOSYSTEM", "2-1")
    ]);
    assert!(
        affected(debian.to_string(), "1-2")
            .err
            .contains("any of Debian:11, Debian:12")
    );
    assert_eq!(
        affected(debian.to_string(), "--ecosystem Debian:11 1-2").status,
        1
    );
}

#[test]
fn an_undecided_entry_never_passes_as_unaffected() {
    let known = record("A", "npm", "x", "SEMVER", "2.0.0");
    for other in [
        record("B", "npm", "x", "GIT", "0a1b"),
        record("B", "npm", "x", "SEMVER", "soon"),
        json!({"id": "B"}),
    ] {
        let run = affected(json!([known, other]).to_string(), "1.0.0 3.0.0");
        assert!(
            run.status == 2 && run.out == "1.0.0\n" && run.err.contains("cannot decide B"),
            "{run:?}"
        );
    }
    for file in [
        record("B", "Android", "x", "ECOSYSTEM", "2").to_string(),
        json!({"code": 3, "message": "an error of the API"}).to_string(),
        String::new(),
    ] {
        assert_eq!(affected(file, "1.0.0").status, 2);
    }
    let mut withdrawn = known;
    withdrawn["withdrawn"] = json!("2024-01-01T00:00:00Z");
    assert_eq!(affected(withdrawn.to_string(), "1.0.0").status, 1);
}

#[track_caller]
fn gives(run: &Run, status: i32, out: &str, words: &str) {
    assert!(
        run.status == status && run.out == out && run.err.contains(words),
        "{run:?}"
    );
}

#[test]
fn an_ecosystem_goes_by_every_name_of_its_scheme() {
    let records = json!([
        record("A", "crates.io", "x", "SEMVER", "2.0.0"),
        record("B", "Alpine:v3.18", "x", "ECOSYSTEM", "2-r0"),
        record("C", "Alpine:v3.19", "x", "ECOSYSTEM", "3-r0"),
        record("D", "Debian:12", "x", "ECOSYSTEM", "9"),
        record("E", "Debian", "x", "ECOSYSTEM", "2"),
        record("F", "Packagist", "Acme/Y", "ECOSYSTEM", "2"),
    ]);
    for (arguments, out) in [
        ("-p x --ecosystem cargo 1.0.0 2.0.0", "1.0.0\n"),
        ("-p x --ecosystem rust 1.0.0 2.0.0", "1.0.0\n"),
        ("-p x --ecosystem Alpine:3.18 1 2.5", "1\n"),
        ("-p x -s Debian:11 1 3", "1\n"),
        ("-p acme/y 1 3", "1\n"),
    ] {
        let run = affected(records.to_string(), arguments);
        assert_eq!(
            (run.status, run.out.as_str(), run.err.as_str()),
            (0, out, ""),
            "{arguments}"
        );
    }
    gives(
        &affected(records.to_string(), "-p x --ecosystem Debain 1"),
        2,
        "",
        "not a known ecosystem",
    );
}

#[test]
fn a_name_that_matches_nothing_shows_what_the_records_have() {
    let records = json!([
        record("A", "PyPI", "django", "ECOSYSTEM", "2"),
        record("B", "npm", "react", "SEMVER", "2.0.0")
    ]);
    let run = affected(records.to_string(), "-p djnago 1");
    gives(&run, 1, "", "no entry for `djnago`");
    assert!(
        run.err.contains("PyPI, npm") && run.err.contains("nearest packages are django"),
        "{run:?}"
    );
}

#[test]
fn a_broken_record_matters_only_if_it_may_concern_the_package() {
    let sound = record("A", "npm", "x", "SEMVER", "2.0.0");
    let broken = |name: Value| json!({"id": "B", "affected": [{"package": {"ecosystem": "npm", "name": name}, "ranges": 7}]});
    let nameless = json!({"id": "B", "affected": [{"versions": ["3.0.0"]}]});
    for (other, status) in [
        (broken(json!("y")), 1),
        (json!({"id": "B"}), 1),
        (nameless, 1),
        (
            json!({"id": "B", "affected": [{"package": {"ecosystem": "npm"}, "versions": ["3.0.0"]}]}),
            2,
        ),
        (broken(json!("x")), 2),
        (broken(json!(7)), 2),
    ] {
        let file = format!("{other}\n{sound}");
        assert_eq!(affected(&file, "-p x 3.0.0").status, status, "{other}");
        assert_eq!(affected(&file, "-p x 1.0.0").status, 0, "{other}");
    }
    gives(
        &affected(format!("{sound}\n{{\"id\": "), "-p x 1.0.0"),
        2,
        "1.0.0\n",
        "line 2",
    );
}

#[test]
fn a_record_without_entries_is_passed_over_with_a_note() {
    let answer = json!({"vulns": [{"id": "A"}, {"id": "B"}]});
    gives(
        &affected(answer.to_string(), "-p x 1.0.0"),
        1,
        "",
        "do not count: A and 1 more",
    );
    gives(
        &scan(&[answer], "pkg:npm/x@1.0.0", ""),
        1,
        "",
        "do not count: A and 1 more",
    );
}

#[test]
fn semver_ranges_need_no_scheme() {
    let bitnami = record("A", "Bitnami", "x", "SEMVER", "2.0.0");
    gives(
        &affected(bitnami.to_string(), "1.0.0 2.0.0"),
        0,
        "1.0.0\n",
        "",
    );
    gives(
        &affected(bitnami.to_string(), "--ecosystem Bitnami 2.0.0"),
        1,
        "",
        "",
    );
    let both = json!([bitnami, record("B", "PyPI", "x", "ECOSYSTEM", "3")]);
    gives(
        &affected(both.to_string(), "2.5 3"),
        0,
        "2.5\n",
        "any of Bitnami, PyPI",
    );
}

#[test]
fn answers_of_the_api_and_withdrawals() {
    let mut known = record("A", "npm", "x", "SEMVER", "2.0.0");
    assert_eq!(affected("{}", "1.0.0").status, 1);
    let page = json!({"vulns": [known], "next_page_token": "abc"}).to_string();
    assert_eq!(affected(&page, "1.0.0").status, 0);
    gives(&affected(&page, "3.0.0"), 2, "", "next_page_token");
    for time in ["", "0001-01-01T00:00:00Z"] {
        known["withdrawn"] = json!(time);
        assert_eq!(affected(known.to_string(), "1.0.0").status, 0);
    }
}

#[test]
fn a_missing_epoch_gets_a_warning() {
    let records = |fixed| record("A", "AlmaLinux:9", "x", "ECOSYSTEM", fixed).to_string();
    gives(
        &affected(records("1:9.0-1"), "9.1-1"),
        0,
        "9.1-1\n",
        "has no epoch",
    );
    assert_eq!(affected(records("1:9.0-1"), "1:9.1-1").err, "");
    assert_eq!(affected(records("0:9.0-1"), "9.1-1").err, "");
}

#[test]
fn text_from_a_record_cannot_reach_the_terminal() {
    let bad = "\u{1b}[2J\u{202e}";
    for file in [
        record(bad, "npm", "x", bad, "1.0.0"),
        record("A", "npm", "x", "SEMVER", bad),
        record("A", bad, "x", "ECOSYSTEM", "1"),
        json!([
            record("A", "npm", bad, "SEMVER", "1.0.0"),
            record("A", "npm", "x", "SEMVER", "1.0.0")
        ]),
        json!({"id": "A", "affected": [{"package": {"ecosystem": "npm", "name": "x"}, "versions": [bad], "ranges": [{"type": "SEMVER", "events": [{bad: "1"}]}]}]}),
    ] {
        let err =
            affected(file.to_string(), "2.0.0").err + &scan(&[file], "pkg:npm/x@2.0.0", "").err;
        assert!(
            err.contains("202e") && !err.contains(['\u{1b}', '\u{202e}']),
            "{err:?}"
        );
    }
}

#[test]
fn json_escapes_what_the_text_output_does() {
    let id = "é\u{1b}\u{7f}\u{9b}2J\u{202e}\u{2066}\\\"";
    let records = [record(id, "npm", "x", "SEMVER", "2.0.0")];
    let out = scan(&records, "pkg:npm/x@1.0.0", " --json").out;
    assert!(
        out.contains(r#"é\u001b\u007f\u009b2J\u202e\u2066\\\""#),
        "{out}"
    );
    let read: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(read["advisories"][0]["id"], id);
}

/// Scans an inventory against a folder that has each record in a file, one folder down.
fn scan(records: &[Value], inventory: impl AsRef<[u8]>, flags: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let (database, path) = (folder.path().join("db"), folder.path().join("inventory"));
    std::fs::create_dir_all(database.join("inner")).unwrap();
    std::fs::write(database.join("README.txt"), "no record").unwrap();
    for (index, record) in records.iter().enumerate() {
        std::fs::write(
            database.join(format!("inner/{index}.json")),
            record.to_string(),
        )
        .unwrap();
    }
    std::fs::write(&path, inventory).unwrap();
    pegver(&format!(
        "affected --advisory {} --inventory {}{flags}",
        database.display(),
        path.display()
    ))
}

fn database() -> Vec<Value> {
    vec![
        record("PY-2", "PyPI", "Django", "ECOSYSTEM", "4.2.8"),
        record("PY-1", "PyPI", "django", "ECOSYSTEM", "4.2.2"),
        record("D11", "Debian:11", "curl", "ECOSYSTEM", "8"),
        record("D12", "Debian:12", "curl", "ECOSYSTEM", "7.88.1-10+deb12u4"),
        record("GO-1", "Go", "stdlib", "SEMVER", "1.21.5"),
        record("GO-2", "Go", "example.com/Acme/tool", "SEMVER", "1.0.0"),
        record(
            "RPM",
            "Rocky Linux:9",
            "openssl",
            "ECOSYSTEM",
            "1:3.0.7-25.el9",
        ),
        record("MVN", "Maven", "org.example:core", "ECOSYSTEM", "2.15"),
        record("NPM", "npm", "@example/Core", "SEMVER", "2.0.0"),
        record("BIT", "Bitnami", "redis", "SEMVER", "7.0.0"),
    ]
}

#[test]
fn an_inventory_is_scanned_in_its_order() {
    let lines = [
        ("pkg:pypi/django@4.2.1", "PY-1,PY-2\t4.2.8"),
        ("pkg:pypi/django@4.2.8", ""),
        (
            "pkg:deb/debian/curl@7.88.1-10?distro=debian-12",
            "D12\t7.88.1-10+deb12u4",
        ),
        (
            "pkg:deb/debian/curl@7.88.1-10%2Bdeb12u4?distro=bookworm",
            "",
        ),
        (
            "pkg:deb/debian/libcurl4@9?distro=debian-11.8&upstream=curl%407.74.0-1",
            "D11\t8",
        ),
        ("pkg:deb/ubuntu/curl@7.0", ""),
        ("pkg:golang/stdlib@1.21.0", "GO-1\tv1.21.5"),
        ("pkg:golang/example.com/acme/tool@v0.9.0", "GO-2\tv1.0.0"),
        (
            "pkg:rpm/rocky/openssl@3.0.7-25.el9?epoch=1&distro=rocky-9.3",
            "",
        ),
        (
            "pkg:rpm/rocky/openssl-libs@3.0.7-24.el9?epoch=1&upstream=openssl-3.0.7-24.el9.src.rpm",
            "RPM\t1:3.0.7-25.el9",
        ),
        ("pkg:maven/org.example/core@2.14.1?type=jar", "MVN\t2.15"),
        ("pkg:npm/%40example/Core@1.0.0", "NPM\t2.0.0"),
        ("pkg:bitnami/redis@6.2.1", "BIT\t7.0.0"),
    ];
    let inventory: String = lines.iter().map(|(url, _)| format!("{url}\n")).collect();
    let found = lines.iter().filter(|(_, finding)| !finding.is_empty());
    let expected: String = found
        .map(|(url, finding)| format!("{url}\t{finding}\n"))
        .collect();
    for bytes in encodings(&format!("# A comment\n\n{inventory}")) {
        let run = scan(&database(), bytes, "");
        assert_eq!(
            run.err,
            "undecided: pkg:deb/ubuntu/curl@7.0: the records have no entry for Ubuntu\n9 affected, 3 not affected, 1 undecided\n"
        );
        gives(&run, 0, &expected, "");
    }
    let json = scan(&database(), lines[0].0, " --json").out;
    let advisories = json!([{"id": "PY-1", "fixed": "4.2.2"}, {"id": "PY-2", "fixed": "4.2.8"}]);
    assert_eq!(
        serde_json::from_str::<Value>(&json).unwrap(),
        json!({"purl": lines[0].0, "advisories": advisories, "fixed": "4.2.8"})
    );
    assert_eq!(scan(&database(), lines[1].0, "").status, 1);
}

#[test]
fn every_package_that_cannot_be_decided_is_named() {
    for (line, cause) in [
        ("pkg:generic/x@1", "the type `generic`"),
        ("pkg:rpm/fedora/x@1", "the vendor `fedora`"),
        ("pkg:pypi/other@one", "not a pep440 version"),
        ("pkg:pypi/django", "no version"),
        ("django==4.2.1", "not a package URL"),
        ("pkg:maven/a/b@1,pkg:maven/a/c@1", "not one package URL"),
    ] {
        let run = scan(&database(), format!("pkg:pypi/django@4.2.7\n{line}"), "");
        gives(
            &run,
            2,
            "pkg:pypi/django@4.2.7\tPY-2\t4.2.8\n",
            &format!("{line} (line 2): "),
        );
        assert!(
            run.err.contains(cause)
                && run
                    .err
                    .ends_with("1 affected, 0 not affected, 1 undecided\n"),
            "{run:?}"
        );
    }
    let commits = [record("G", "PyPI", "django", "GIT", "0a1b")];
    gives(
        &scan(&commits, "pkg:pypi/django@1\npkg:pypi/other@1", ""),
        2,
        "",
        "1 not affected, 1 undecided",
    );
    gives(
        &scan(&[json!("no record")], "pkg:pypi/django@1", ""),
        2,
        "",
        "0 not affected, 1 undecided",
    );
    gives(
        &scan(&[], "pkg:pypi/django@1", ""),
        2,
        "",
        "holds no JSON file",
    );
    for text in [
        "",
        "{\"name\": \"x\"}",
        "<project/>",
        "[[package]]\nname = \"x\"",
        "django==4.2.1\nflask==3",
    ] {
        let run = scan(&database(), text, "");
        gives(&run, 2, "", "not an inventory");
        assert!(
            run.err.lines().count() == 2 && run.err.contains("Syft, Trivy"),
            "{run:?}"
        );
    }
}

#[test]
fn bills_of_materials() {
    let (url, inner) = ("pkg:pypi/django@4.2.7", json!({"name": "unnamed"}));
    let cyclonedx = json!({
        "bomFormat": "CycloneDX",
        "metadata": {"component": {"name": "app"}, "tools": {"components": [{"purl": url}]}},
        "components": [{"type": "operating-system", "name": "debian"}, {"purl": "pkg:pypi/safe@1", "components": [{"purl": url}, inner]}],
    });
    let with = |url| json!({"externalRefs": [{"referenceType": "cpe23Type", "referenceLocator": "cpe"}, {"referenceType": "purl", "referenceLocator": url}]});
    let spdx = json!({
        "spdxVersion": "SPDX-2.3",
        "documentDescribes": ["root"],
        "packages": [{"SPDXID": "root", "name": "app"}, with("pkg:pypi/safe@1"), with(url), inner],
    });
    for document in [cyclonedx, spdx] {
        let run = scan(&database(), format!("{document:#}"), "");
        assert_eq!(
            run.err,
            "undecided: unnamed: it has no package URL\n1 affected, 1 not affected, 1 undecided\n"
        );
        gives(&run, 2, &format!("{url}\tPY-2\t4.2.8\n"), "");
    }
}

#[test]
fn a_file_too_large_for_the_buffer_is_read_whole() {
    let records: Vec<_> = (0..9000)
        .map(|index| record("A", "npm", &format!("p{index}"), "SEMVER", "2.0.0"))
        .collect();
    let all = json!(records);
    assert!(all.to_string().len() > 1 << 20);
    gives(
        &scan(&[all], "pkg:npm/p8999@1.0.0", ""),
        0,
        "pkg:npm/p8999@1.0.0\tA\t2.0.0\n",
        "",
    );
}

fn scan_piped(flags: &str, inventory: &str) -> Run {
    let line = format!("scan - --advisory examples/advisory.json {flags}");
    piped(&line.split_whitespace().collect::<Vec<_>>(), inventory)
}

#[test]
fn scan_has_the_statuses_of_a_ci_job() {
    let (bad, good) = ("pkg:npm/example@1.9.0\n", "pkg:npm/example@1.10.0\n");
    let line = "pkg:npm/example@1.9.0\tEXAMPLE-0001\t1.10.0\n";
    gives(&scan_piped("", good), 0, "", "0 affected, 1 not affected");
    gives(
        &scan_piped("", &format!("{bad}pkg:generic/x@1")),
        1,
        line,
        "1 undecided",
    );
    gives(
        &scan_piped("", "pkg:pypi/example@1.9.0"),
        2,
        "",
        "no entry for PyPI",
    );
    gives(&scan_piped("", "# nothing"), 2, "", "no packages");
    gives(
        &scan_piped("--advisory Cargo.toml", good),
        2,
        "",
        "not an OSV record",
    );
    gives(
        &scan_piped("--ignore example-0001", bad),
        0,
        "",
        "1 ignored (1 finding ignored)",
    );
    gives(
        &scan_piped("--ignore pkg:npm/example@1.8.0", bad),
        1,
        line,
        "no package or finding",
    );
    gives(
        &scan_piped("--ignore pkg:npm/", &format!("{bad}{good}")),
        0,
        "",
        "nothing was checked",
    );
}

#[test]
fn scan_in_json_has_the_undecided_packages() {
    let run = scan_piped(
        "--json",
        "pkg:npm/example@1.9.0\npkg:npm/safe@1.0.0\npkg:npm/example",
    );
    let lines: Vec<Value> = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let finding = json!({"id": "EXAMPLE-0001", "fixed": "1.10.0", "aliases": [], "summary": "A made-up advisory, for trying the command", "severity": []});
    assert_eq!(
        lines,
        [
            json!({"purl": "pkg:npm/example@1.9.0", "status": "affected", "advisories": [finding], "fixed": "1.10.0", "causes": []}),
            json!({"purl": "pkg:npm/example", "status": "undecided", "advisories": [], "fixed": null, "causes": ["it has no version"]}),
        ]
    );
}

#[test]
fn a_package_url_or_a_dash_is_never_a_version() {
    let maven = record("A", "Maven", "g:a", "ECOSYSTEM", "2").to_string();
    gives(&affected(&maven, "pkg:maven/g/a@1.5"), 2, "", "pegver scan");
    let with = |rest: &[&str], input| piped(&[&["affected", "--advisory"], rest].concat(), input);
    gives(
        &with(
            &["examples/advisory.json", "-s", "maven", "--skip-invalid"],
            "1.0\npkg:maven/g/a@1.5",
        ),
        2,
        "",
        "pegver scan",
    );
    gives(
        &with(&["examples/advisory.json", "-s", "maven", "-"], "1.9.0"),
        0,
        "1.9.0\n",
        "",
    );
    gives(&with(&["-", "1.5", "3"], &maven), 0, "1.5\n", "");
    gives(
        &piped(&["sort", "-s", "maven", "-"], "2\n1"),
        0,
        "1\n2\n",
        "",
    );
}
