//! Ranges by the order alone, OSV entries, and the command that reads records.

use pegver::advisory::{Entry, Event, Undecidable};
use pegver::{AnyScheme, Maven, Npm, Options, Range};
use proptest::collection::vec;

use crate::strategies::*;
use crate::support::*;

#[test]
fn by_order_has_no_prerelease_rule_no_soft_requirement_and_no_blocks() {
    let options = Options::new().by_order(true);
    let npm = Range::<Npm>::parse_with(">= 1.0, <= v1.2 || ==3", options).unwrap();
    admits(&npm, "1.1.0-a 1.2.0 3.0.0", "1.0.0-a 1.2.1 3.0.1");
    assert_eq!(
        (npm.to_text().unwrap().as_str(), npm.options()),
        ("[1.0.0,v1.2.0],[3.0.0]", options)
    );
    admits(
        &Range::<Maven>::parse_with("1.2", options).unwrap(),
        "1.2.0",
        "1.3",
    );
    admits(
        &Range::<Maven>::parse_with("[1.min]", options).unwrap(),
        "1.min",
        "1",
    );
}

#[test]
fn an_entry_is_what_the_osv_schemas_evaluation_gives() {
    let event = (0..4usize, matching(r"0|[0-2]\.0\.0(-a)?"));
    check(
        600,
        (vec(event, 1..6), vec(matching(r"[0-3]\.0\.[01](-a)?"), 12)),
        |(events, listed)| {
            let kinds = [
                Event::Introduced,
                Event::Fixed,
                Event::LastAffected,
                Event::Limit,
            ];
            let mut events: Vec<_> = events
                .iter()
                .map(|(kind, text)| (if text == "0" { 0 } else { *kind }, text))
                .collect();
            let mut entry = Entry::new(&Npm);
            let added = entry.add_events(events.iter().map(|&(kind, text)| kinds[kind](text)));
            if events.iter().all(|(kind, _)| *kind != 0) {
                return assert_eq!(added, Err(Undecidable::NoStart));
            }
            let affected = entry.into_affected().unwrap();
            let bound = |text: &str| (text != "0").then(|| version::<Npm>(text));
            events.sort_by_key(|(_, text)| bound(text));
            for candidate in listed.iter().map(|text| version::<Npm>(text)) {
                let against = |text| Some(&candidate).cmp(&bound(text).as_ref());
                let mut limits = events.iter().filter(|(kind, _)| *kind == 3).peekable();
                let within_limits =
                    limits.peek().is_none() || limits.any(|(_, text)| against(text).is_lt());
                let passed = events.iter().rfind(|(kind, text)| match kind {
                    0 | 1 => against(text).is_ge(),
                    2 => against(text).is_gt(),
                    _ => false,
                });
                let expected = within_limits && passed.is_some_and(|(kind, _)| *kind == 0);
                assert_eq!(
                    affected.range().contains(&candidate),
                    expected,
                    "{candidate}"
                );
            }
        },
    );
}

#[test]
fn what_would_be_a_guess_is_undecidable() {
    let mut entry = Entry::new(&Npm);
    assert!(matches!(
        entry.add_events([Event::Introduced("soon")]),
        Err(Undecidable::Bound { .. })
    ));
    assert!(entry.add_version("nightly").is_err());
    assert_eq!(entry.into_affected().unwrap_err(), Undecidable::NoVersions);
}

#[test]
fn operators_are_set_algebra() {
    let (a, b) = (range::<Npm>("1 - 2"), range::<Npm>("2 - 3"));
    assert_eq!(
        [&a & &b, &a | &b, &a - &b, !!&a],
        ["2", "1 - 3", "1", "1 - 2"].map(range)
    );
    let [npm, maven]: [AnyScheme; 2] = ["npm", "maven"].map(|name| name.parse().unwrap());
    assert!((npm.range("1").unwrap() | maven.range("[1]").unwrap()).is_err());
}

#[cfg(feature = "cli")]
mod command {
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
        let [a, b] = [("A", "1.2.0"), ("B", "1.5.0")]
            .map(|(id, fixed)| record(id, "Go", "x", "SEMVER", fixed));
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
            record("B", "Hackage", "x", "ECOSYSTEM", "2").to_string(),
            "{}".to_owned(),
            String::new(),
        ] {
            assert_eq!(affected(file, "1.0.0").status, 2);
        }
        let mut withdrawn = known;
        withdrawn["withdrawn"] = json!("2024-01-01T00:00:00Z");
        assert_eq!(affected(withdrawn.to_string(), "1.0.0").status, 1);
    }
}
