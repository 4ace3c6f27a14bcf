//! `pegver sort` against GNU sort, and its memory.

use std::process::{Command, Stdio};

use tempfile::NamedTempFile;

use crate::corpus::{Corpus, shuffled};
use crate::harness::Harness;
use crate::work::{PEGVER, file_of, run};

pub(crate) fn sorting(harness: &mut Harness, corpus: &Corpus) {
    let maven = corpus.maven_histories.concat();
    for (scheme, lines) in [
        ("maven", &maven),
        ("pep440", &corpus.pep440_versions),
        ("debian", &corpus.debian_versions),
    ] {
        let repeated = |count| {
            file_of(&shuffled(
                &lines
                    .iter()
                    .cycle()
                    .take(count)
                    .cloned()
                    .collect::<Vec<_>>(),
            ))
        };
        let (tenth, million) = (repeated(100_000), repeated(1_000_000));
        let sort = ["sort", "-s", scheme, "--skip-invalid", "--file"];
        let peers = [
            ("`LC_ALL=C sort -V`", run("sort", &["-V"], &million)),
            ("the same on 100,000 lines", run(PEGVER, &sort, &tenth)),
        ];
        let work = format!("`pegver sort -s {scheme}` on a million lines");
        if harness.race(&work, run(PEGVER, &sort, &million), peers) {
            match peak_megabytes(&sort, &million) {
                Some(peak) => println!("{work} peaks at {peak:.0} MB"),
                None => println!("peak memory not measured: GNU time is missing"),
            }
        }
    }
}

pub(crate) fn peak_megabytes(arguments: &[&str], input: &NamedTempFile) -> Option<f64> {
    let mut time = Command::new("time");
    time.args(["-f", "%M", PEGVER])
        .args(arguments)
        .arg(input.path());
    let report = time.stdout(Stdio::null()).output().ok()?.stderr;
    let kibibytes: f64 = String::from_utf8_lossy(&report)
        .lines()
        .last()?
        .parse()
        .ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
