//! pegver's time over its peers', in one run. `docs/performance.md` gives the method and the figures.

mod corpus;
mod harness;

use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use pegver::file::FileScheme;
use pegver::{Maven, Npm, Options, Range, Version};
use pest::Parser;
use tempfile::NamedTempFile;

use corpus::{Corpus, shuffled};
use harness::{Harness, faster, reported_by};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
const PEGVER: &str = env!("CARGO_BIN_EXE_pegver");

mod bare_semver {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/semver.pest"]
    #[grammar = "grammar/semver-range.pest"]
    pub(crate) struct Grammar;
}

mod bare_maven {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/maven.pest"]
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

fn each<'a, T>(lines: &'a [String], work: impl Fn(&'a str) -> T) -> impl FnMut() {
    move || lines.iter().for_each(|line| drop(black_box(work(black_box(line)))))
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
    file.write_all(lines.join("\n").as_bytes()).expect("room for the input");
    file
}

fn parsing(harness: &mut Harness, corpus: &Corpus) {
    let node = |kind: &str, lines: &[String]| {
        reported_by(
            Command::new("node").args([&format!("{HERE}/node-semver.js"), kind]).arg(file_of(lines).path()),
        )
    };

    let ours = harness.time("parse lock/pegver", each(&corpus.lock_versions, Version::<Npm>::parse));
    let theirs = harness.time("parse lock/semver", each(&corpus.lock_versions, semver::Version::parse));
    harness.row("parse lock-file versions", "`semver`", "1.3", ours, theirs);

    let lines = &corpus.npm_versions;
    let ours = harness.time("parse histories/pegver", each(lines, Version::<Npm>::parse));
    harness.row(
        "parse npm histories",
        "node-semver",
        "0.6",
        ours,
        ours.and_then(|_| node("versions", lines)),
    );
    let by_semver = harness.time("parse histories/semver", each(lines, semver::Version::parse));
    let by_nodejs = harness.time("parse histories/nodejs-semver", each(lines, nodejs_semver::Version::parse));
    harness.row(
        "parse npm histories",
        "the faster of `semver` and `nodejs-semver`",
        "",
        ours,
        faster(by_semver, by_nodejs),
    );

    let lines = &corpus.npm_ranges;
    let ours = harness.time("parse ranges/pegver", each(lines, Range::<Npm>::parse));
    harness.row("parse npm ranges", "node-semver", "0.1", ours, ours.and_then(|_| node("ranges", lines)));
    let theirs = harness.time("parse ranges/nodejs-semver", each(lines, nodejs_semver::Range::parse));
    harness.row("parse npm ranges", "`nodejs-semver`", "", ours, theirs);
}

/// Maven's order has cycles across artifacts, on which the standard sort panics. A plain merge sort does not.
fn merge_sort<T: Ord>(items: &[T]) -> Vec<&T> {
    if items.len() < 2 {
        return items.iter().collect();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (mut right, mut merged) = (merge_sort(right).into_iter().peekable(), Vec::with_capacity(items.len()));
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
    let apart = corpus.maven_histories.iter().map(|history| shuffled(history)).collect();
    for (how, lists) in [("as one list", whole), ("one by one", apart)] {
        let ours = harness.time(&format!("maven {how}/pegver"), || {
            parse_and_sort(&lists, |line| Version::<Maven>::parse(line).ok())
        });
        let by_crate = harness.time(&format!("maven {how}/mvn_version"), || {
            parse_and_sort(&lists, |line| Some(mvn_version::ComparableVersion::new(line)))
        });
        let file = file_of(&lists.iter().map(|list| list.join(" ")).collect::<Vec<_>>());
        let by_java = ours.and_then(|_| {
            reported_by(Command::new("java").arg(format!("{HERE}/MavenSort.java")).arg(file.path()))
        });
        let work = format!("parse, then sort, Maven histories {how}");
        harness.row(&work, "`mvn_version`", "0.5", ours, by_crate);
        harness.row(&work, "Maven on a warm JVM", "0.5", ours, by_java);
    }

    let lines = shuffled(&corpus.npm_versions);
    let (a, b, c) = (
        valid(&lines, Version::<Npm>::parse),
        valid(&lines, semver::Version::parse),
        valid(&lines, |line| {
            semver::Version::parse(line).ok().and(nodejs_semver::Version::parse(line).ok()).ok_or(())
        }),
    );
    let ours = harness.time_on("sort/pegver", || a.clone(), sorted);
    let by_semver = harness.time_on("sort/semver", || b.clone(), sorted);
    let by_nodejs = harness.time_on("sort/nodejs-semver", || c.clone(), sorted);
    harness.row(
        "sort parsed npm histories",
        "the faster of `semver` and `nodejs-semver`",
        "0.6",
        ours,
        faster(by_semver, by_nodejs),
    );
}

/// Each range meets a run of 100 versions from the histories.
fn matches<R, V>(ranges: &[R], versions: &[V], test: impl Fn(&R, &V) -> bool) -> usize {
    let runs = ranges.iter().zip(versions.chunks(100).cycle());
    runs.map(|(range, run)| run.iter().filter(|version| test(range, version)).count()).sum()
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
    let both =
        |line: &str| Range::<Npm>::parse(line).ok().zip(nodejs_semver::Range::parse(line).ok()).ok_or(());
    let (our_ranges, their_ranges): (Vec<_>, Vec<_>) = valid(&corpus.npm_ranges, both).into_iter().unzip();
    let both =
        |line: &str| Version::<Npm>::parse(line).ok().zip(nodejs_semver::Version::parse(line).ok()).ok_or(());
    let (our_versions, their_versions): (Vec<_>, Vec<_>) =
        valid(&corpus.npm_versions, both).into_iter().unzip();

    let ours = harness.time("match/pegver", || matches(&our_ranges, &our_versions, Range::contains));
    let theirs = harness.time("match/nodejs-semver", || {
        matches(&their_ranges, &their_versions, nodejs_semver::Range::satisfies)
    });
    harness.row("match ranges against parsed histories", "`nodejs-semver`", "0.8", ours, theirs);

    let ours = harness.time("intersect/pegver", || pairs(&our_ranges, Range::intersection));
    let theirs =
        harness.time("intersect/nodejs-semver", || pairs(&their_ranges, nodejs_semver::Range::intersect));
    harness.row("intersect ranges", "`nodejs-semver`", "1.0", ours, theirs);

    let ours = harness.time("subset/pegver", || pairs(&our_ranges, Range::is_subset));
    let theirs = harness.time("subset/nodejs-semver", || pairs(&their_ranges, |a, b| b.allows_all(a)));
    harness.row("subset of ranges", "`nodejs-semver`", "1.0", ours, theirs);
}

fn run(program: &str, arguments: &[&str], input: &NamedTempFile) {
    let mut command = Command::new(program);
    let status = command.args(arguments).arg(input.path()).env("LC_ALL", "C").stdout(Stdio::null()).status();
    assert!(status.is_ok_and(|status| status.success()), "{command:?} failed");
}

fn command_line(harness: &mut Harness, corpus: &Corpus) {
    let repeated = |count| {
        file_of(&shuffled(
            &corpus.maven_histories.iter().flatten().cycle().take(count).cloned().collect::<Vec<_>>(),
        ))
    };
    let (tenth, million) = (repeated(100_000), repeated(1_000_000));
    let sort = ["sort", "-s", "maven", "--file"];
    let ours = harness.time("cli/pegver", || run(PEGVER, &sort, &million));
    let theirs = cfg!(unix).then(|| harness.time("cli/sort -V", || run("sort", &["-V"], &million))).flatten();
    harness.row("`pegver sort -s maven`, a million lines", "`LC_ALL=C sort -V`", "0.5", ours, theirs);
    let small = harness.time("cli/pegver, a tenth", || run(PEGVER, &sort, &tenth));
    harness.row("sort 1,000,000 lines", "100,000 lines", "", ours, small);

    // GNU time writes the peak in KiB, here to standard output after the sorted lines are thrown away.
    let script = r#"env time -f %M "$@" 2>&1 >/dev/null"#;
    let peak = ours.and_then(|_| {
        reported_by(Command::new("sh").args(["-c", script, "sh", PEGVER]).args(sort).arg(million.path()))
    });
    peak.into_iter()
        .for_each(|kib| println!("peak memory for a million lines: {:.0} MB", kib * 1024.0 / 1e6));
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
    let compiled = harness.time("lowering npm/whole", each(&lines, Version::<Npm>::parse));
    let pest = harness.time(
        "lowering npm/pest",
        each(&lines, |line| bare_semver::Grammar::parse(bare_semver::Rule::version, line)),
    );
    harness.row("parse and lower npm versions that are not plain", "pest alone", "1.3", compiled, pest);

    let scheme = FileScheme::load(format!("{HERE}/semver.toml")).expect("a valid scheme file");
    let from_file = |line| Version::parse_in(&scheme, line, Options::new());
    let loaded = harness.time("lowering npm/scheme file", each(&lines, from_file));
    harness.row("the same in a run-time scheme", "the compiled scheme", "", loaded, compiled);
    let loaded = harness.time("lowering lock/scheme file", each(&corpus.lock_versions, from_file));
    let compiled = harness.time("lowering lock/compiled", each(&corpus.lock_versions, Version::<Npm>::parse));
    harness.row("lock-file versions in a run-time scheme", "the compiled scheme", "", loaded, compiled);

    let lines = not_plain(&corpus.maven_histories.concat());
    let ours = harness.time("lowering maven/whole", each(&lines, Version::<Maven>::parse));
    let pest = harness.time(
        "lowering maven/pest",
        each(&lines, |line| bare_maven::Grammar::parse(bare_maven::Rule::version, line)),
    );
    harness.row("parse and lower Maven versions that are not plain", "pest alone", "1.3", ours, pest);

    let lines = not_plain(&corpus.npm_ranges);
    let ours = harness.time("lowering ranges/whole", each(&lines, Range::<Npm>::parse));
    let pest = harness.time(
        "lowering ranges/pest",
        each(&lines, |line| bare_semver::Grammar::parse(bare_semver::Rule::range, line)),
    );
    harness.row("parse and lower npm ranges that are not plain", "pest alone", "1.3", ours, pest);
}

fn scaling(harness: &mut Harness, _: &Corpus) {
    let [small, large] = [30, 300].map(|count| {
        let text = format!("1{}", "-a.0.0".repeat(count / 3));
        harness
            .time(&format!("scaling/{count} tokens"), || Version::<Maven>::parse(&text).expect("a version"))
    });
    harness.row("parse a Maven version of 300 tokens", "30 tokens", "", large, small);
    let [small, large] = [400, 4000].map(|count| {
        let text =
            shuffled(&(0..count).map(|minor| format!("~1.{}.3", 2 * minor)).collect::<Vec<_>>()).join(" || ");
        harness
            .time(&format!("scaling/{count} alternatives"), || Range::<Npm>::parse(&text).expect("a range"))
    });
    harness.row("parse an npm range of 4,000 shuffled alternatives", "400 alternatives", "", large, small);
}
