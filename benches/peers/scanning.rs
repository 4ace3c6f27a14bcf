//! `pegver scan` against only parsing the same files, and on many packages against one.

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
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

fn write_folder(folder: &Path, count: usize) {
    for index in 0..count {
        fs::write(
            folder.join(format!("{index}.json")),
            record(index, count).to_string(),
        )
        .expect("room for the records");
    }
}

fn write_zip(path: &Path, count: usize) {
    let mut archive =
        rawzip::ZipArchiveWriter::new(BufWriter::new(File::create(path).expect("a file")));
    for index in 0..count {
        let name = format!("{index}.json");
        let file = archive
            .new_file(&name)
            .compression_method(rawzip::CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().expect("an entry");
        let mut writer = config.wrap(flate2::write::DeflateEncoder::new(
            &mut entry,
            flate2::Compression::fast(),
        ));
        writer
            .write_all(record(index, count).to_string().as_bytes())
            .expect("room for the records");
        let (encoder, descriptor) = writer.finish().expect("room for the records");
        encoder.finish().expect("room for the records");
        entry.finish(descriptor).expect("room for the records");
    }
    archive.finish().expect("room for the index");
}

fn unpack_and_parse_all(path: &Path) {
    let (mut buffer, mut bytes) = (vec![0; rawzip::RECOMMENDED_BUFFER_SIZE], Vec::new());
    let archive = rawzip::ZipArchive::from_file(File::open(path).expect("a file"), &mut buffer)
        .expect("an archive");
    let mut index = archive.entries(&mut buffer);
    while let Some(header) = index.next_entry().expect("an index") {
        let entry = archive.get_entry(header.wayfinder()).expect("an entry");
        bytes.clear();
        let mut unpacked =
            entry.verifying_reader(flate2::read::DeflateDecoder::new(entry.reader()));
        unpacked.read_to_end(&mut bytes).expect("a file");
        std::hint::black_box(serde_json::from_slice::<Value>(&bytes).expect("JSON"));
    }
}

/// Every other package of the inventory has records.
fn url(index: usize, records: usize) -> String {
    let package = if index.is_multiple_of(2) {
        index
    } else {
        records + index
    };
    format!(
        "{}package-{package}@1.{}.0",
        ECOSYSTEMS[package % ECOSYSTEMS.len()].1,
        index % 10
    )
}

pub(crate) fn inventory(harness: &mut Harness, _: &Corpus) {
    for (count, name, is_zip) in [
        (20_000, "a zip of 20,000 records", true),
        (50_000, "a zip of 50,000 records", true),
        (100_000, "a zip of 100,000 records", true),
    ] {
        let inventory = file_of(
            &(0..PACKAGES)
                .map(|index| url(index, count))
                .collect::<Vec<_>>(),
        );
        let folder = tempfile::tempdir().expect("a temporary folder");
        let path = folder.path().join(if is_zip { "all.zip" } else { "" });
        let arguments = ["scan", "--advisory", &path.to_string_lossy()];

        // The files are written in the first pass, so that a run which leaves this race out does not wait for them.
        let mut write = Some(if is_zip { write_zip } else { write_folder });
        let mut parse = timed(|| {
            if is_zip {
                unpack_and_parse_all(&path)
            } else {
                parse_all(&path)
            }
        });
        let peer: Runner<'_> = Box::new(|| {
            write.take().inspect(|write| write(&path, count));
            parse()
        });
        let work = format!("scan 5,000 packages against {name}");
        if harness.race(
            &work,
            run(PEGVER, &arguments, &inventory),
            [("only unpacking and parsing them", peer)],
        ) && let Some(peak) = peak_megabytes(&arguments, &inventory)
        {
            println!("{work} peaks at {peak:.0} MB");
        }
    }
}

/// A kernel has thousands of records, and hundreds of packages are built from it.
pub(crate) fn shared_source(harness: &mut Harness, _: &Corpus) {
    let about_the_source = |index: usize| {
        let mut record = record(5 * index + 3, 25);
        record["affected"][0]["package"]["name"] = json!("source");
        record.to_string()
    };
    let records = file_of(&(0..3000).map(about_the_source).collect::<Vec<_>>());
    let [one, many] = [1, 500].map(|count| {
        let url =
            |index| format!("pkg:deb/debian/binary-{index}@1.4.0?distro=debian-12&upstream=source");
        file_of(&(0..count).map(url).collect::<Vec<_>>())
    });
    let path = records.path().to_string_lossy();
    let arguments = ["scan", "--advisory", &path];
    harness.race(
        "scan 500 packages of one source",
        run(PEGVER, &arguments, &many),
        [("one of them", run(PEGVER, &arguments, &one))],
    );
}
