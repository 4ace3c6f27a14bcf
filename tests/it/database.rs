//! Order keys, and SQL over them in a real SQLite.

use pegver::authoring::{Token, Tokens};
use pegver::sql::{Columns, Quote};
use pegver::{
    AddonScript, AnyScheme, KEY_FORMAT, Maven, Npm, Number, Options, Range, Scheme, Version,
};
use proptest::collection::vec;
use proptest::prelude::*;
use rusqlite::Connection;

use crate::strategies::*;
use crate::support::*;

/// Users have stored these keys. A change here needs a new key format and a migration.
#[test]
fn keys_of_format_1_are_pinned() {
    assert_eq!(KEY_FORMAT, 1);
    let mut checked = 0;
    for line in include_str!("keys-1.tsv").lines() {
        let [name, key, prerelease, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let Ok(scheme) = name.parse::<AnyScheme>() else {
            continue;
        };
        let version = Version::parse_in(&scheme, text, Options::new()).unwrap();
        assert_eq!(
            (version.key_hex().as_str(), version.is_prerelease()),
            (key, prerelease == "1"),
            "{line}"
        );
        checked += 1;
    }
    assert!(checked > 50);
}

#[test]
fn keys_order_as_their_tokens_do_and_decode_to_them() {
    let number = matching("[0-9]{1,3}|[0-9]{18,22}")
        .prop_map(|digits| Token::Number(Number::from_digits(&digits).unwrap()));
    let text = matching("[\0\x01\x02aé]{0,3}").prop_map(|text| Token::Text(text.into()));
    let token = prop_oneof![
        (25u8..35).prop_map(Token::Low),
        (25u8..35).prop_map(Token::High),
        text,
        number
    ];
    let pack = |list: &[Token<'_>]| {
        let mut tokens = Tokens::default();
        tokens.extend(list.iter().cloned());
        tokens.into_version(&Maven, "x")
    };
    check(2000, (vec(token.clone(), 3), vec(token, 3)), |(a, b)| {
        assert_eq!(pack(&a).key().cmp(pack(&b).key()), a.cmp(&b));
        assert_eq!(pack(&a).tokens().collect::<Vec<_>>(), a);
    });
}

fn table<S: Scheme>(versions: &[Version<S>]) -> Connection {
    let database = Connection::open_in_memory().unwrap();
    let schema = "CREATE TABLE releases (version_key TEXT, prerelease INTEGER, version TEXT);
                  CREATE INDEX by_key ON releases (version_key)";
    database.execute_batch(schema).unwrap();
    for version in versions {
        database
            .execute(
                "INSERT INTO releases VALUES (?, ?, ?)",
                (version.key_hex(), version.is_prerelease(), version.as_str()),
            )
            .unwrap();
    }
    database
}

fn column(database: &Connection, query: &str, index: usize) -> Vec<String> {
    database
        .prepare(query)
        .unwrap()
        .query_map([], |row| row.get(index))
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

fn queries_agree<S: Scheme + Default>(versions: &str, ranges: &str, options: Options) {
    check(
        40,
        (vec(matching(versions), 60), vec(matching(ranges), 6)),
        |(texts, ranges)| {
            let mut versions: Vec<Version<S>> = texts.iter().map(|text| version(text)).collect();
            let database = table(&versions);
            versions.sort();
            let ranges = ranges
                .iter()
                .filter_map(|text| Range::<S>::parse_with(text, options).ok());
            for range in ranges.flat_map(|range| [range.complement(), range]) {
                let predicate = range.to_sql(&Columns::default()).unwrap();
                let found = column(
                    &database,
                    &format!(
                        "SELECT version FROM releases WHERE {predicate} ORDER BY version_key, rowid"
                    ),
                    0,
                );
                assert_eq!(
                    found,
                    versions
                        .iter()
                        .filter(|version| range.contains(version))
                        .map(Version::as_str)
                        .collect::<Vec<_>>()
                );
            }
        },
    );
}

#[test]
fn queries_agree_with_the_library() {
    queries_agree::<Npm>(SEMVER, &semver_ranges(), Options::new());
    queries_agree::<Npm>(
        SEMVER,
        &semver_ranges(),
        Options::new().include_prerelease(true),
    );
    queries_agree::<Maven>(MAVEN, &interval_ranges(MAVEN), Options::new());
    #[cfg(feature = "scheme-files")]
    {
        queries_agree::<pegver::RubyGems>(RUBYGEMS, &format!("~> {RUBYGEMS}"), Options::new());
        queries_agree::<pegver::Alpine>(ALPINE, &format!("[<>]?~{ALPINE}"), Options::new());
    }
}

#[test]
fn queries_use_the_index() {
    let database = table::<Npm>(&versions("1.0.0 2.0.0"));
    for text in ["^1.2", "<2", "^1.2.3-rc.1 || 3.0.0 || >=5"] {
        let predicate = range::<Npm>(text).to_sql(&Columns::default()).unwrap();
        let plan = column(
            &database,
            &format!("EXPLAIN QUERY PLAN SELECT version FROM releases WHERE {predicate}"),
            3,
        )
        .join("\n");
        assert!(
            plan.contains("USING INDEX by_key") && !plan.contains("SCAN"),
            "{plan}"
        );
    }
}

#[test]
fn thousands_of_intervals_stay_within_sqlites_depth() {
    let text = (0..3000)
        .map(|number| format!("[{number}]"))
        .collect::<Vec<_>>()
        .join(",");
    let query = format!(
        "SELECT version FROM releases WHERE {}",
        range::<Maven>(&text).to_sql(&Columns::default()).unwrap()
    );
    assert_eq!(
        column(&table::<Maven>(&versions("2999 2999.1")), &query, 0),
        ["2999"]
    );
}

#[test]
fn names_are_quoted_and_no_text_of_the_range_gets_through() {
    let sql = |key, quote| {
        range::<Maven>("[1';--,)")
            .to_sql(&Columns::new(key, "p", quote).unwrap())
            .unwrap()
    };
    assert_eq!(
        sql("a\"b", Quote::Double),
        r#"("a""b" >= '4131283f273b0020')"#
    );
    assert!(sql("a`b", Quote::Backtick).starts_with("(`a``b` >= '"));
    assert!(
        Columns::new("", "p", Quote::Double).is_err()
            && Columns::new("k", "a\0", Quote::Double).is_err()
    );
    assert!(
        range::<AddonScript>(">=1.0.0")
            .to_sql(&Columns::default())
            .is_err()
    );
}
