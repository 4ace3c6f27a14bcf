//! Ranges by the order alone, OSV entries, and the command that reads records.

use pegver::advisory::{Ecosystem, Entry, Event, Undecidable};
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
fn an_entry_is_the_union_of_its_pairs_or_else_what_the_osv_schemas_evaluation_gives() {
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
            let changes: Vec<_> = events
                .iter()
                .filter(|(kind, _)| *kind != 3)
                .copied()
                .collect();
            let are_pairs = changes.chunks(2).all(|pair| match pair {
                [(0, from), (1 | 2, to)] => bound(from) <= bound(to),
                other => matches!(other, [(0, _)]),
            });
            events.sort_by_key(|(kind, text)| (bound(text), *kind == 2));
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
                let in_a_pair = changes.chunks(2).any(|pair| {
                    pair.iter().all(|(kind, text)| match kind {
                        0 => against(text).is_ge(),
                        1 => against(text).is_lt(),
                        _ => against(text).is_le(),
                    })
                });
                let by_order = passed.is_some_and(|(kind, _)| *kind == 0);
                let expected = within_limits && if are_pairs { in_a_pair } else { by_order };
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

#[cfg(feature = "scheme-files")]
#[test]
fn verdicts_on_versions_as_tools_list_them() {
    use Event::{Fixed, Introduced, LastAffected};
    use pegver::advisory::{Installed, RangeType, Verdict};
    let (own, semver) = (RangeType::Ecosystem, RangeType::Semver);
    for (name, kind, events, listed, affected, safe) in [
        (
            "pep440",
            own,
            &[
                Introduced("2.0"),
                Fixed("2.5"),
                Introduced("1.0"),
                Fixed("2.0"),
            ][..],
            "",
            "1.5 2.0 2.2",
            "0.9 2.5",
        ),
        (
            "pep440",
            own,
            &[LastAffected("1.4"), Introduced("1.4")],
            "3.0 3.1p1",
            "1.4+cpu 3.0+cpu 3.1p1",
            "1.4.post1 3.1",
        ),
        (
            "rpm",
            own,
            &[Introduced("3.1-2"), LastAffected("3.1")],
            "4.0-1",
            "3.1-4.el9 4.0-1",
            "3.1-1 3.1.1-1 4.0-2",
        ),
        (
            "rubygems",
            own,
            &[Introduced("0"), Fixed("1.19.3")],
            "",
            "1.19.2-java 1.19.3-rc1",
            "1.19.3-x86_64-linux",
        ),
        (
            "go",
            semver,
            &[Introduced("1.21.0-0"), Fixed("1.21.5")],
            "",
            "go1.21rc2 1.21.0 v1.21.4",
            "go1.20 go1.21.5",
        ),
        (
            "alpine",
            own,
            &[Introduced("0"), Fixed("1.9.5p2-r0")],
            "",
            "1.9.5p1-r9",
            "1.9.5p2-r0",
        ),
        (
            "maven",
            semver,
            &[Introduced("0"), Fixed("1.0.0")],
            "",
            "1.0.0-1 0.9.Final",
            "1.0.0 1.0.0.1",
        ),
    ] {
        let scheme: AnyScheme = name.parse().unwrap();
        let mut entry = Entry::new(&scheme);
        entry.add_range(kind, events.iter().copied());
        let unread = listed
            .split_whitespace()
            .filter(|text| entry.add_version(text).is_err());
        assert_eq!(unread.count(), listed.matches('p').count());
        let entry = entry.finish();
        for (texts, verdict) in [(affected, Verdict::Affected), (safe, Verdict::NotAffected)] {
            for text in texts.split(' ') {
                let installed = Installed::new(&scheme, text, Options::new().tag(true));
                assert_eq!(entry.verdict(&installed), verdict, "{name} {text}");
            }
        }
    }
}

#[cfg(feature = "scheme-files")]
#[test]
fn an_ecosystem_includes_its_releases_however_they_are_spelled() {
    for (wanted, included, others) in [
        (
            "Debian:12",
            "Debian:12|Debian",
            "Debian:11|Debian:1|Ubuntu:12",
        ),
        ("deb", "Debian:12|Ubuntu:22.04:LTS", "Alpine"),
        ("alpine:3.1", "Alpine:v3.1", "Alpine:v3.18|Wolfi"),
        (
            "Ubuntu:22.04",
            "Ubuntu:22.04:LTS|Ubuntu:Pro:22.04:LTS",
            "Ubuntu:22.10|Ubuntu:Pro:FIPS:22.04:LTS",
        ),
        ("Ubuntu:Pro", "Ubuntu:Pro:22.04:LTS", "Ubuntu:22.04:LTS"),
        (
            "Red Hat:9.3",
            "Red Hat:enterprise_linux:9::baseos",
            "Red Hat:rhel_eus:9.2::baseos",
        ),
        ("python", "PyPI", "npm"),
    ] {
        for (names, expected) in [(included, true), (others, false)] {
            for name in names.split('|') {
                assert_eq!(
                    Ecosystem::new(wanted).includes(Ecosystem::new(name)),
                    expected,
                    "{wanted} and {name}"
                );
            }
        }
    }
}

#[test]
fn every_ecosystem_that_we_know_has_a_scheme_and_is_in_the_manual() {
    let page = include_str!("../../docs/scanners.md");
    for ecosystem in Ecosystem::built_in() {
        assert!(
            ecosystem.scheme().is_some() && page.contains(ecosystem.name()),
            "{ecosystem}"
        );
    }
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
