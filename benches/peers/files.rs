//! The schemes that are files against their peers.

use pegver::file::FileScheme;
use pegver::{Debian, Npm, Pep440, Range, Version};

use crate::corpus::{Corpus, shuffled};
use crate::harness::{Harness, timed};
use crate::work::{each, file_of, matches, script, sorted, valid};

pub(crate) fn pep440(harness: &mut Harness, corpus: &Corpus) {
    let lines = &corpus.pep440_versions;
    let peers = [("`pep440_rs`", each(lines, str::parse::<pep440_rs::Version>))];
    harness.race(
        "parse Python versions",
        each(lines, Version::<Pep440>::parse),
        peers,
    );

    let lines = shuffled(lines);
    let file = file_of(&lines);
    let peers = [
        (
            "`packaging`",
            script("python3", "packaging_sort.py", &[], &file),
        ),
        (
            "`pep440_rs`",
            timed(|| sorted(valid(&lines, str::parse::<pep440_rs::Version>))),
        ),
    ];
    harness.race(
        "parse and sort Python versions",
        timed(|| sorted(valid(&lines, Version::<Pep440>::parse))),
        peers,
    );

    let both = |line: &str| {
        Version::<Pep440>::parse(line)
            .ok()
            .zip(line.parse::<pep440_rs::Version>().ok())
            .ok_or(())
    };
    let (our_versions, their_versions): (Vec<_>, Vec<_>) = valid(&lines, both).into_iter().unzip();
    let both = |line: &str| {
        Range::<Pep440>::parse(line)
            .ok()
            .zip(line.parse::<pep440_rs::VersionSpecifiers>().ok())
            .ok_or(())
    };
    let (our_ranges, their_ranges): (Vec<_>, Vec<_>) =
        valid(&corpus.pep440_ranges, both).into_iter().unzip();
    let theirs = timed(|| {
        matches(
            &their_ranges,
            &their_versions,
            pep440_rs::VersionSpecifiers::contains,
        )
    });
    let ours = timed(|| matches(&our_ranges, &our_versions, Range::contains));
    harness.race(
        "match specifiers against parsed Python versions",
        ours,
        [("`pep440_rs`", theirs)],
    );

    let lines = &corpus.pep440_ranges;
    let peers = [(
        "`pep440_rs`",
        each(lines, str::parse::<pep440_rs::VersionSpecifiers>),
    )];
    harness.race(
        "parse Python specifiers",
        each(lines, Range::<Pep440>::parse),
        peers,
    );
}

pub(crate) fn debian(harness: &mut Harness, corpus: &Corpus) {
    let lines = shuffled(&corpus.debian_versions);
    let peers = [(
        "`debversion`",
        timed(|| sorted(valid(&lines, str::parse::<debversion::Version>))),
    )];
    harness.race(
        "parse and sort Debian versions",
        timed(|| sorted(valid(&lines, Version::<Debian>::parse))),
        peers,
    );
}

pub(crate) fn loading(harness: &mut Harness, corpus: &Corpus) {
    let (table, grammar) = (
        include_str!("../../grammar/debian/debian.toml"),
        include_str!("../../grammar/debian/debian.pest"),
    );
    let load = || FileScheme::from_toml("loaded", table, grammar).expect("a valid scheme");
    let scheme = load();
    let thousand: Vec<_> = shuffled(&corpus.debian_versions)
        .into_iter()
        .take(1000)
        .collect();
    let peers = [(
        "parsing 1,000 versions in it",
        each(&thousand, |line| scheme.version(line)),
    )];
    harness.race("load Debian's scheme", timed(load), peers);

    let scheme = FileScheme::from_toml(
        "loaded",
        include_str!("semver.toml"),
        include_str!("semver.pest"),
    )
    .expect("a valid scheme");
    for (what, lines) in [
        ("npm histories", &corpus.npm_versions),
        ("lock-file versions", &corpus.lock_versions),
    ] {
        let peers = [("the compiled scheme", each(lines, Version::<Npm>::parse))];
        harness.race(
            &format!("parse {what} with SemVer as a scheme file"),
            each(lines, |line| scheme.version(line)),
            peers,
        );
    }
}
