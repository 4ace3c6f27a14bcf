//! `pegver affected --inventory` against only parsing the same files.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::command::peak_megabytes;
use crate::corpus::Corpus;
use crate::harness::{Harness, Runner, timed};
use crate::work::{PEGVER, file_of, run};

const PACKAGES: usize = 5000;
/// An OSV ecosystem, and the start of its package URLs.
const ECOSYSTEMS: [(&str, &str); 5] = [
    ("PyPI", "pkg:pypi/"),
    ("npm", "pkg:npm/"),
    ("Go", "pkg:golang/"),
    ("Debian:12", "pkg:deb/debian/"),
    ("crates.io", "pkg:cargo/"),
];

/// Each package has five records on average, and those of PyPI and Debian list their versions too.
fn record(index: usize, count: usize) -> Value {
    let (package, minor) = (index % (count / 5), index % 7 + 1);
    let ecosystem = ECOSYSTEMS[package % ECOSYSTEMS.len()].0;
    let is_listed = matches!(ecosystem, "PyPI" | "Debian:12");
    let versions: Vec<_> = (0..if is_listed { 20 } else { 0 })
        .map(|patch| format!("1.0.{patch}"))
        .collect();
    let events = json!([{"introduced": "0"}, {"fixed": format!("1.{minor}.0")}]);
    let references: Vec<_> = (0..4)
        .map(
            |number| json!({"type": "WEB", "url": format!("https://example.com/{index}/{number}")}),
        )
        .collect();
    json!({
        "id": format!("MADE-UP-{index}"),
        "modified": "2024-01-01T00:00:00Z",
        "details": "A made-up flaw in a made-up package. ".repeat(12),
        "affected": [{
            "package": {"ecosystem": ecosystem, "name": format!("package-{package}")},
            "ranges": [{"type": if is_listed { "ECOSYSTEM" } else { "SEMVER" }, "events": events}],
            "versions": versions,
        }],
        "references": references,
    })
}

fn parse_all(folder: &Path) {
    for entry in fs::read_dir(folder).expect("the folder") {
        let bytes = fs::read(entry.expect("an entry").path()).expect("a file");
        std::hint::black_box(serde_json::from_slice::<Value>(&bytes).expect("JSON"));
    }
}

pub(crate) fn inventory(harness: &mut Harness, _: &Corpus) {
    for (count, name) in [(50_000_usize, "50,000"), (500_000, "500,000")] {
        // Every other package of the inventory has records.
        let url = |index: usize| {
            let package = if index.is_multiple_of(2) {
                index
            } else {
                count + index
            };
            format!(
                "{}package-{package}@1.{}.0",
                ECOSYSTEMS[package % ECOSYSTEMS.len()].1,
                index % 10
            )
        };
        let inventory = file_of(&(0..PACKAGES).map(url).collect::<Vec<_>>());
        let folder = tempfile::tempdir().expect("a temporary folder");
        let path = folder.path().to_string_lossy();
        let arguments = ["affected", "--advisory", &path, "--inventory"];

        // The files are written in the first pass, so that a run which leaves this race out does not wait for them.
        let (mut parse, mut is_written) = (timed(|| parse_all(folder.path())), false);
        let peer: Runner<'_> = Box::new(|| {
            for index in 0..if is_written { 0 } else { count } {
                let file = folder.path().join(format!("{index}.json"));
                fs::write(file, record(index, count).to_string()).expect("room for the records");
            }
            is_written = true;
            parse()
        });
        let work = format!("scan 5,000 packages against {name} records");
        if harness.race(
            &work,
            run(PEGVER, &arguments, &inventory),
            [("`serde_json` alone", peer)],
        ) && let Some(peak) = peak_megabytes(&arguments, &inventory)
        {
            println!("{work} peaks at {peak:.0} MB");
        }
    }
}
