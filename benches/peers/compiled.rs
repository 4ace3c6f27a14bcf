//! The compiled schemes against their peers.

use std::hint::black_box;

use pegver::{Maven, Npm, Range, Version};
use pest::Parser;

use crate::corpus::{Corpus, shuffled};
use crate::harness::{Harness, timed, timed_on};
use crate::work::{each, file_of, matches, script, sorted, valid};

mod bare {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/semver/version.pest"]
    #[grammar = "grammar/semver/range.pest"]
    pub(crate) struct Grammar;
}

pub(crate) fn parsing(harness: &mut Harness, corpus: &Corpus) {
    let lines = &corpus.lock_versions;
    let peers = [("`semver`", each(lines, semver::Version::parse))];
    harness.race(
        "parse lock-file versions",
        each(lines, Version::<Npm>::parse),
        peers,
    );

    let (lines, file) = (&corpus.npm_versions, file_of(&corpus.npm_versions));
    let peers = [
        (
            "node-semver",
            script("node", "node-semver.js", &["versions"], &file),
        ),
        ("`semver`", each(lines, semver::Version::parse)),
        (
            "`nodejs-semver`",
            each(lines, nodejs_semver::Version::parse),
        ),
    ];
    harness.race(
        "parse npm histories",
        each(lines, Version::<Npm>::parse),
        peers,
    );

    let (lines, file) = (&corpus.npm_ranges, file_of(&corpus.npm_ranges));
    let peers = [(
        "node-semver",
        script("node", "node-semver.js", &["ranges"], &file),
    )];
    harness.race("parse npm ranges", each(lines, Range::<Npm>::parse), peers);

    let (plain, others): (Vec<_>, Vec<_>) = lines.iter().cloned().partition(|line| is_plain(line));
    let peers = [("`nodejs-semver`", each(&plain, nodejs_semver::Range::parse))];
    harness.race(
        "parse plain npm ranges",
        each(&plain, Range::<Npm>::parse),
        peers,
    );

    let peers = [
        (
            "`nodejs-semver`",
            each(&others, nodejs_semver::Range::parse),
        ),
        (
            "pest alone",
            each(&others, |line| {
                bare::Grammar::parse(bare::Rule::range, line)
            }),
        ),
    ];
    harness.race(
        "parse the other npm ranges",
        each(&others, Range::<Npm>::parse),
        peers,
    );
}

/// Whether a line is at most one operator and dotted numbers, which skip the grammar.
fn is_plain(line: &str) -> bool {
    let numbers = line.trim_start_matches(['^', '~', '<', '>', '=']);
    numbers
        .bytes()
        .all(|byte| byte == b'.' || byte.is_ascii_digit())
}

/// Maven's order has cycles across artifacts, on which the standard sort panics. A plain merge sort does not.
fn merge_sort<T: Ord>(items: &[T]) -> Vec<&T> {
    if items.len() < 2 {
        return items.iter().collect();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (mut right, mut merged) = (
        merge_sort(right).into_iter().peekable(),
        Vec::with_capacity(items.len()),
    );
    for item in merge_sort(left) {
        merged.extend(std::iter::from_fn(|| right.next_if(|&other| other < item)));
        merged.push(item);
    }
    merged.extend(right);
    merged
}

fn parse_and_sort<T: Ord>(lists: &[Vec<String>], parse: impl Fn(&str) -> Option<T>) {
    for list in lists {
        let versions: Vec<T> = list.iter().filter_map(|line| parse(line)).collect();
        match lists.len() {
            1 => drop(black_box(merge_sort(&versions))),
            _ => drop(black_box(sorted(versions))),
        }
    }
}

pub(crate) fn sorting(harness: &mut Harness, corpus: &Corpus) {
    let whole = vec![shuffled(&corpus.maven_histories.concat())];
    let apart = corpus
        .maven_histories
        .iter()
        .map(|history| shuffled(history))
        .collect();
    for (how, lists) in [("as one list", whole), ("one by one", apart)] {
        let file = file_of(&lists.iter().map(|list| list.join(" ")).collect::<Vec<_>>());
        let peers = [
            (
                "`mvn_version`",
                timed(|| {
                    parse_and_sort(&lists, |line| {
                        Some(mvn_version::ComparableVersion::new(line))
                    })
                }),
            ),
            (
                "Maven on a warm JVM",
                script("java", "MavenSort.java", &[], &file),
            ),
        ];
        let ours = timed(|| parse_and_sort(&lists, |line| Version::<Maven>::parse(line).ok()));
        harness.race(
            &format!("parse and sort Maven histories {how}"),
            ours,
            peers,
        );
    }

    let mut lines = shuffled(&corpus.npm_versions);
    lines.retain(|line| semver::Version::parse(line).is_ok());
    let peers = [
        (
            "`semver`",
            timed_on(|| valid(&lines, semver::Version::parse), sorted),
        ),
        (
            "`nodejs-semver`",
            timed_on(
                || valid(&lines, |line| nodejs_semver::Version::parse(line)),
                sorted,
            ),
        ),
    ];
    harness.race(
        "sort parsed npm histories",
        timed_on(|| valid(&lines, Version::<Npm>::parse), sorted),
        peers,
    );
}

/// Each range meets its neighbour in the file, which it often overlaps, and one far away.
fn pairs<R, T>(ranges: &[R], work: impl Fn(&R, &R) -> T) {
    for (index, a) in ranges.iter().enumerate() {
        for other in [index + 1, index * 7919] {
            black_box(work(a, &ranges[other % ranges.len()]));
        }
    }
}

pub(crate) fn ranges(harness: &mut Harness, corpus: &Corpus) {
    let both = |line: &str| {
        Range::<Npm>::parse(line)
            .ok()
            .zip(nodejs_semver::Range::parse(line).ok())
            .ok_or(())
    };
    let (our_ranges, their_ranges): (Vec<_>, Vec<_>) =
        valid(&corpus.npm_ranges, both).into_iter().unzip();
    let both = |line: &str| {
        Version::<Npm>::parse(line)
            .ok()
            .zip(nodejs_semver::Version::parse(line).ok())
            .ok_or(())
    };
    let (our_versions, their_versions): (Vec<_>, Vec<_>) =
        valid(&corpus.npm_versions, both).into_iter().unzip();

    let theirs = timed(|| {
        matches(
            &their_ranges,
            &their_versions,
            nodejs_semver::Range::satisfies,
        )
    });
    let ours = timed(|| matches(&our_ranges, &our_versions, Range::contains));
    harness.race(
        "match ranges against parsed histories",
        ours,
        [("`nodejs-semver`", theirs)],
    );

    let theirs = timed(|| pairs(&their_ranges, nodejs_semver::Range::intersect));
    harness.race(
        "intersect ranges",
        timed(|| pairs(&our_ranges, Range::intersection)),
        [("`nodejs-semver`", theirs)],
    );

    let theirs = timed(|| pairs(&their_ranges, |a, b| b.allows_all(a)));
    harness.race(
        "subset of ranges",
        timed(|| pairs(&our_ranges, Range::is_subset)),
        [("`nodejs-semver`", theirs)],
    );
}
