//! pegver's time over its peers', in one run. `docs/performance.md` gives the method and the figures.

mod corpus;
mod harness;

use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use pegver::file::FileScheme;
use pegver::{Maven, Npm, Options, Range, Version};
use pest::Parser;
use tempfile::NamedTempFile;

use corpus::{Corpus, shuffled};
use harness::{Harness, Runner, external, timed, timed_on};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
const PEGVER: &str = env!("CARGO_BIN_EXE_pegver");

mod bare_semver {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/semver/version.pest"]
    #[grammar = "grammar/semver/range.pest"]
    pub(crate) struct Grammar;
}

mod bare_maven {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/maven/version.pest"]
    pub(crate) struct Grammar;
}

fn main() {
    let corpus = std::env::var_os("PEGVER_CORPUS")
        .map_or_else(Corpus::made_up, |folder| Corpus::read(Path::new(&folder)));
    let mut harness = Harness::new();
    for part in [parsing, sorting, ranges, command_line, lowering, scaling] {
        part(&mut harness, &corpus);
    }
    harness.print();
}

fn each<'a, T>(lines: &'a [String], work: impl Fn(&'a str) -> T + 'a) -> Runner<'a> {
    timed(move || {
        lines
            .iter()
            .for_each(|line| drop(black_box(work(black_box(line)))))
    })
}

fn valid<T, E>(lines: &[String], parse: impl Fn(&str) -> Result<T, E>) -> Vec<T> {
    lines.iter().filter_map(|line| parse(line).ok()).collect()
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
}

fn file_of(lines: &[String]) -> NamedTempFile {
    let mut file = NamedTempFile::new().expect("a temporary file");
    file.write_all(lines.join("\n").as_bytes())
        .expect("room for the input");
    file
}

fn script(program: &str, name: &str, arguments: &[&str], input: &NamedTempFile) -> Runner<'static> {
    let mut command = Command::new(program);
    command
        .arg(format!("{HERE}/{name}"))
        .args(arguments)
        .arg(input.path());
    external(command)
}

fn parsing(harness: &mut Harness, corpus: &Corpus) {
    let lines = &corpus.lock_versions;
    let peers = [("`semver`", "1.3", each(lines, semver::Version::parse))];
    harness.race(
        "parse lock-file versions",
        each(lines, Version::<Npm>::parse),
        peers,
    );

    let (lines, file) = (&corpus.npm_versions, file_of(&corpus.npm_versions));
    let peers = [
        (
            "node-semver",
            "0.6",
            script("node", "node-semver.js", &["versions"], &file),
        ),
        ("`semver`", "", each(lines, semver::Version::parse)),
        (
            "`nodejs-semver`",
            "",
            each(lines, nodejs_semver::Version::parse),
        ),
    ];
    harness.race(
        "parse npm histories",
        each(lines, Version::<Npm>::parse),
        peers,
    );

    let (lines, file) = (&corpus.npm_ranges, file_of(&corpus.npm_ranges));
    let peers = [
        (
            "node-semver",
            "0.1",
            script("node", "node-semver.js", &["ranges"], &file),
        ),
        (
            "`nodejs-semver`",
            "",
            each(lines, nodejs_semver::Range::parse),
        ),
    ];
    harness.race("parse npm ranges", each(lines, Range::<Npm>::parse), peers);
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

fn sorting(harness: &mut Harness, corpus: &Corpus) {
    let whole = vec![shuffled(&corpus.maven_histories.concat())];
    let apart = corpus
        .maven_histories
        .iter()
        .map(|history| shuffled(history))
        .collect();
    for (how, target, lists) in [("as one list", "0.5", whole), ("one by one", "", apart)] {
        let file = file_of(&lists.iter().map(|list| list.join(" ")).collect::<Vec<_>>());
        let peers = [
            (
                "`mvn_version`",
                target,
                timed(|| {
                    parse_and_sort(&lists, |line| {
                        Some(mvn_version::ComparableVersion::new(line))
                    })
                }),
            ),
            (
                "Maven on a warm JVM",
                target,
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
            "0.6",
            timed_on(|| valid(&lines, semver::Version::parse), sorted),
        ),
        (
            "`nodejs-semver`",
            "0.6",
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

/// Each range meets a run of 100 versions from the histories.
fn matches<R, V>(ranges: &[R], versions: &[V], test: impl Fn(&R, &V) -> bool) -> usize {
    let runs = ranges.iter().zip(versions.chunks(100).cycle());
    runs.map(|(range, run)| run.iter().filter(|version| test(range, version)).count())
        .sum()
}

/// Each range meets its neighbour in the file, which it often overlaps, and one far away.
fn pairs<R, T>(ranges: &[R], work: impl Fn(&R, &R) -> T) {
    for (index, a) in ranges.iter().enumerate() {
        for other in [index + 1, index * 7919] {
            black_box(work(a, &ranges[other % ranges.len()]));
        }
    }
}

fn ranges(harness: &mut Harness, corpus: &Corpus) {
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
        [("`nodejs-semver`", "0.8", theirs)],
    );

    let theirs = timed(|| pairs(&their_ranges, nodejs_semver::Range::intersect));
    harness.race(
        "intersect ranges",
        timed(|| pairs(&our_ranges, Range::intersection)),
        [("`nodejs-semver`", "1.0", theirs)],
    );

    let theirs = timed(|| pairs(&their_ranges, |a, b| b.allows_all(a)));
    harness.race(
        "subset of ranges",
        timed(|| pairs(&our_ranges, Range::is_subset)),
        [("`nodejs-semver`", "1.0", theirs)],
    );
}

fn run(program: &str, arguments: &[&str], input: &NamedTempFile) -> Runner<'static> {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .arg(input.path())
        .env("LC_ALL", "C")
        .stdout(Stdio::null());
    Box::new(move || {
        let start = Instant::now();
        assert!(command.status().ok()?.success(), "{command:?} failed");
        Some(start.elapsed())
    })
}

fn command_line(harness: &mut Harness, corpus: &Corpus) {
    let repeated = |count| {
        file_of(&shuffled(
            &corpus
                .maven_histories
                .iter()
                .flatten()
                .cycle()
                .take(count)
                .cloned()
                .collect::<Vec<_>>(),
        ))
    };
    let (tenth, million) = (repeated(100_000), repeated(1_000_000));
    let sort = ["sort", "-s", "maven", "--file"];
    let peers = [
        ("`LC_ALL=C sort -V`", "0.5", run("sort", &["-V"], &million)),
        ("the same on 100,000 lines", "", run(PEGVER, &sort, &tenth)),
    ];
    harness.race(
        "`pegver sort -s maven` on a million lines",
        run(PEGVER, &sort, &million),
        peers,
    );

    // GNU time reports the peak in KiB.
    let output = Command::new("time")
        .args(["-f", "%M", PEGVER])
        .args(sort)
        .arg(million.path())
        .stdout(Stdio::null())
        .output();
    match output.ok().and_then(|output| {
        String::from_utf8_lossy(&output.stderr)
            .lines()
            .last()?
            .parse::<f64>()
            .ok()
    }) {
        Some(kib) => println!(
            "peak memory for a million lines: {:.0} MB",
            kib * 1024.0 / 1e6
        ),
        None => println!("peak memory not measured: GNU time is missing"),
    }
}

/// The lines that the shortcut leaves to the grammar.
fn not_plain(lines: &[String]) -> Vec<String> {
    let plain = |line: &str| {
        line.trim_start_matches(['^', '~', '<', '>', '='])
            .bytes()
            .all(|byte| byte == b'.' || byte.is_ascii_digit())
    };
    lines.iter().filter(|line| !plain(line)).cloned().collect()
}

fn lowering(harness: &mut Harness, corpus: &Corpus) {
    let lines = not_plain(&corpus.npm_versions);
    let pest = each(&lines, |line| {
        bare_semver::Grammar::parse(bare_semver::Rule::version, line)
    });
    harness.race(
        "parse npm versions that are not plain",
        each(&lines, Version::<Npm>::parse),
        [("pest alone", "1.3", pest)],
    );

    let scheme = FileScheme::load(format!("{HERE}/semver.toml")).expect("a valid scheme file");
    for (what, lines) in [
        ("npm versions that are not plain", &lines),
        ("lock-file versions", &corpus.lock_versions),
    ] {
        let loaded = each(lines, |line| {
            Version::parse_in(&scheme, line, Options::new())
        });
        let peers = [(
            "the compiled scheme",
            "",
            each(lines, Version::<Npm>::parse),
        )];
        harness.race(&format!("a run-time scheme on {what}"), loaded, peers);
    }

    let lines = not_plain(&corpus.maven_histories.concat());
    let pest = each(&lines, |line| {
        bare_maven::Grammar::parse(bare_maven::Rule::version, line)
    });
    harness.race(
        "parse Maven versions that are not plain",
        each(&lines, Version::<Maven>::parse),
        [("pest alone", "1.3", pest)],
    );

    let lines = not_plain(&corpus.npm_ranges);
    let pest = each(&lines, |line| {
        bare_semver::Grammar::parse(bare_semver::Rule::range, line)
    });
    harness.race(
        "parse npm ranges that are not plain",
        each(&lines, Range::<Npm>::parse),
        [("pest alone", "1.3", pest)],
    );
}

fn scaling(harness: &mut Harness, _: &Corpus) {
    let [small, large] = [30, 300].map(|count| {
        let text = format!("1{}", "-a.0.0".repeat(count / 3));
        timed(move || Version::<Maven>::parse(&text).expect("a version"))
    });
    harness.race(
        "parse a Maven version of 300 tokens",
        large,
        [("the same on 30 tokens", "", small)],
    );
    let [small, large] = [400, 4000].map(|count| {
        let text = shuffled(
            &(0..count)
                .map(|minor| format!("~1.{}.3", 2 * minor))
                .collect::<Vec<_>>(),
        )
        .join(" || ");
        timed(move || Range::<Npm>::parse(&text).expect("a range"))
    });
    harness.race(
        "parse an npm range of 4,000 shuffled alternatives",
        large,
        [("the same on 400", "", small)],
    );
}
