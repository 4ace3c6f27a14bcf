//! The kinds of work that several races time.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::NamedTempFile;

use crate::harness::{Runner, external, timed};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
pub(crate) const PEGVER: &str = env!("CARGO_BIN_EXE_pegver");

pub(crate) fn each<'a, T>(lines: &'a [String], work: impl Fn(&'a str) -> T + 'a) -> Runner<'a> {
    timed(move || {
        lines
            .iter()
            .for_each(|line| drop(black_box(work(black_box(line)))))
    })
}

pub(crate) fn valid<T, E>(lines: &[String], parse: impl Fn(&str) -> Result<T, E>) -> Vec<T> {
    lines.iter().filter_map(|line| parse(line).ok()).collect()
}

pub(crate) fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
}

pub(crate) fn file_of(lines: &[String]) -> NamedTempFile {
    let mut file = NamedTempFile::new().expect("a temporary file");
    file.write_all(lines.join("\n").as_bytes())
        .expect("room for the input");
    file
}

pub(crate) fn script(
    program: &str,
    name: &str,
    arguments: &[&str],
    input: &NamedTempFile,
) -> Runner<'static> {
    let mut command = Command::new(program);
    command
        .arg(format!("{HERE}/{name}"))
        .args(arguments)
        .arg(input.path());
    external(command)
}

/// Each range meets a run of 100 versions from the list.
pub(crate) fn matches<R, V>(ranges: &[R], versions: &[V], test: impl Fn(&R, &V) -> bool) -> usize {
    let runs = ranges.iter().zip(versions.chunks(100).cycle());
    runs.map(|(range, run)| run.iter().filter(|version| test(range, version)).count())
        .sum()
}

pub(crate) fn run(program: &str, arguments: &[&str], input: &NamedTempFile) -> Runner<'static> {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .arg(input.path())
        .env("LC_ALL", "C")
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    Box::new(move || {
        let start = Instant::now();
        // A scan that finds something has status 1.
        assert!(
            matches!(command.status().ok()?.code(), Some(0 | 1)),
            "{command:?} failed"
        );
        Some(start.elapsed())
    })
}
