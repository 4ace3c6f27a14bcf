//! The files and folders that hold records. Memory does not grow with their size.

use std::cell::Cell;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use serde::de::DeserializeSeed;

use super::archive::{self, is_hidden};
use super::limit::{MAX_RECORD, too_large};
use super::record::Item;
use super::values::{Content, Records};
use super::yaml;
use crate::decode::Decoder;
use crate::scan::error::Error;

/// A file up to this size is parsed in memory, which is faster. A larger one is parsed as it is read.
const IN_MEMORY: usize = 1 << 20;
/// This stops a symbolic link that leads back to its own folder.
const MAX_DEPTH: usize = 32;

const ZIP: &[u8] = b"PK\x03\x04";
const GZIP: &[u8] = b"\x1f\x8b";
/// The archives that are not read: the place of each one's mark, the mark and the format.
const OTHER_ARCHIVES: [(usize, &[u8], &str); 7] = [
    (0, ZIP, "zip"),
    (0, GZIP, "gzip"),
    (0, b"BZh", "bzip2"),
    (0, b"\xfd7zXZ", "xz"),
    (0, b"\x28\xb5\x2f\xfd", "zstd"),
    (0, b"7z\xbc\xaf", "7z"),
    (257, b"ustar", "tar"),
];
const JSON_ENDINGS: [&str; 3] = ["json", "jsonl", "ndjson"];
const ARCHIVE_ENDINGS: [&str; 2] = ["zip", "gz"];
const HINT: &str = "give JSON or YAML: one record, a list of records, JSON Lines or an answer of the OSV API; or a folder or zip archive of such files";

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// The caller named it, so it must hold records.
    Named,
    /// It lies in a folder, so it must hold records only if its content says so, or it is JSON that cannot be parsed.
    Folder,
    /// The same, in an archive. It cannot be an archive itself.
    Archive,
}

pub(super) struct Reader<'a> {
    visit: &'a mut dyn FnMut(Item<'_>),
    buffer: Vec<u8>,
    /// How many files were taken for records, rightly or not.
    files: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(visit: &'a mut dyn FnMut(Item<'_>)) -> Self {
        Self {
            visit,
            buffer: Vec::new(),
            files: 0,
        }
    }

    pub(super) fn path(&mut self, path: &Path) -> Result<(), Error> {
        if path.is_dir() {
            self.folder(path, 0)?;
        } else {
            self.file(path, Origin::Named)?;
        }
        match self.files {
            0 => Err(Error::new(
                format!(
                    "{}: it holds no JSON file or other file with records",
                    path.display()
                ),
                HINT,
            )),
            _ => Ok(()),
        }
    }

    fn folder(&mut self, folder: &Path, depth: usize) -> Result<(), Error> {
        let unreadable = |error| Error::cannot_read(folder.display(), &error);
        if depth > MAX_DEPTH {
            return Err(unreadable(io::Error::other(format!(
                "it lies more than {MAX_DEPTH} folders deep"
            ))));
        }
        for entry in fs::read_dir(folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (path, mut kind) = (entry.path(), entry.file_type().map_err(unreadable)?);
            if kind.is_symlink()
                && let Ok(target) = path.metadata()
            {
                kind = target.file_type();
            }
            let name = entry.file_name().to_string_lossy().into_owned();
            if is_hidden(&name) {
                continue;
            } else if kind.is_dir() {
                self.folder(&path, depth + 1)?;
            } else if (kind.is_file() || is_json(&name))
                && let Err(error) = self.file(&path, Origin::Folder)
            {
                self.report(error);
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path, origin: Origin) -> Result<(), Error> {
        let name = path.to_string_lossy();
        let unreadable = |error| Error::cannot_read(&name, &error);
        let mut file = File::open(path).map_err(unreadable)?;
        let is_whole = self.fill(&mut file).map_err(unreadable)?;
        if self.buffer.starts_with(ZIP) && file.metadata().is_ok_and(|own| own.is_file()) {
            let read = archive::in_file(&mut |name, bytes| self.member(name, bytes), &name, file);
            read.unwrap_or_else(|error| self.refuse(&name, error));
        } else {
            self.started(&name, (!is_whole).then_some(&mut file), origin);
        }
        Ok(())
    }

    pub(super) fn source(&mut self, name: &str, source: &mut dyn Read, origin: Origin) {
        match self.fill(source) {
            Ok(is_whole) => self.started(name, (!is_whole).then_some(source), origin),
            Err(error) => self.report(Error::cannot_read(name, &error)),
        }
    }

    fn member(&mut self, name: &str, bytes: Result<&mut dyn Read, String>) {
        match bytes {
            Ok(bytes) => self.source(name, bytes, Origin::Archive),
            Err(cause) => self.refuse(name, cause),
        }
    }

    /// Reads the start of a file into the buffer, and returns whether that is all of it.
    fn fill(&mut self, source: &mut dyn Read) -> io::Result<bool> {
        self.buffer.clear();
        Ok(source
            .take(IN_MEMORY as u64)
            .read_to_end(&mut self.buffer)?
            < IN_MEMORY)
    }

    /// Reads a file whose start is in the buffer. `rest` has what follows, if anything does.
    fn started(&mut self, name: &str, rest: Option<&mut dyn Read>, origin: Origin) {
        let is_packed = origin != Origin::Archive
            && (self.buffer.starts_with(ZIP) || self.buffer.starts_with(GZIP));
        let is_plain = matches!(self.buffer[..], [] | [1..0x80] | [1..0x80, 1..=u8::MAX, ..]);
        if let Some((.., format)) = OTHER_ARCHIVES.iter().find(|(at, mark, _)| {
            !is_packed
                && self
                    .buffer
                    .get(*at..)
                    .is_some_and(|own| own.starts_with(mark))
        }) {
            return self.refuse(name, format_args!("it is a {format} archive; unpack it"));
        }
        if is_plain && !is_packed {
            return self.text(name, rest, origin);
        }
        let (start, mut nothing) = (std::mem::take(&mut self.buffer), io::empty());
        let mut all = start.as_slice().chain(rest.unwrap_or(&mut nothing));
        if start.starts_with(ZIP) {
            archive::in_stream(&mut |name, bytes| self.member(name, bytes), name, &mut all)
                .unwrap_or_else(|error| self.refuse(name, error));
        } else if start.starts_with(GZIP) {
            let name = name.strip_suffix(".gz").unwrap_or(name);
            self.source(name, &mut MultiGzDecoder::new(all), Origin::Archive);
        } else {
            let decoded = Decoder::new(BufReader::new(all))
                .and_then(|mut text| Ok((self.fill(&mut text)?, text)));
            match decoded {
                Ok((is_whole, mut text)) => {
                    self.text(name, (!is_whole).then_some(&mut text), origin)
                }
                Err(error) => self.report(Error::cannot_read(name, &error)),
            }
        }
    }

    /// [`started`](Self::started), for text in UTF-8.
    fn text(&mut self, name: &str, rest: Option<&mut dyn Read>, origin: Origin) {
        if origin != Origin::Named && !is_json(name) && !looks_like_record(name, &self.buffer) {
            // A download that failed may leave an empty file or a web page under the archive's name.
            if has_ending(name, &ARCHIVE_ENDINGS) {
                self.refuse(
                    name,
                    "it has the name of an archive, but does not start as one",
                );
            }
            return;
        }
        // The count starts again after each record.
        let unvisited = Cell::new(0);
        // Go's database has an index of its records' ids, which reads as a list of records without entries.
        let folder = Path::new(name).parent();
        let mut is_index =
            origin != Origin::Named && folder.is_some_and(|own| own.ends_with("index"));
        let mut records = Records {
            file: name,
            visit: &mut |item| {
                unvisited.set(0);
                is_index &= matches!(item, Item::Record(record) if record.entries().is_empty());
                if !is_index {
                    (self.visit)(item);
                }
            },
            content: match origin {
                Origin::Named => Content::Records,
                Origin::Folder | Origin::Archive => Content::Unknown,
            },
        };
        let start = self.buffer.trim_ascii_start();
        let is_json = matches!(start, [b'{' | b'[', ..]) && !has_ending(name, &YAML_ENDINGS);
        let parsed = match rest {
            None if start.is_empty() => Err("the file is empty".to_owned()),
            None if is_json => each_value(
                serde_json::Deserializer::from_slice(&self.buffer),
                &mut records,
            ),
            None => yaml::read(self.buffer.as_slice(), &mut records),
            Some(rest) => {
                let all = Metered {
                    source: Cursor::new(&self.buffer).chain(rest),
                    count: &unvisited,
                };
                match is_json || start.is_empty() {
                    true => each_value(
                        serde_json::Deserializer::from_reader(BufReader::new(all)),
                        &mut records,
                    ),
                    false => yaml::read(all, &mut records),
                }
            }
        };
        match parsed.map(|()| records.content) {
            Err(cause) => self.refuse(name, cause),
            Ok(content) if content == Content::Other || is_index => {
                (self.visit)(Item::OtherFile(name))
            }
            Ok(_) => self.files += 1,
        }
    }

    fn refuse(&mut self, name: &str, cause: impl Display) {
        self.report(Error::new(
            format!("{name}: this is not an OSV record: {cause}"),
            HINT,
        ));
    }

    fn report(&mut self, error: Error) {
        self.files += 1;
        (self.visit)(Item::Unreadable(error));
    }
}

const YAML_ENDINGS: [&str; 2] = ["yaml", "yml"];

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, own)| endings.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

fn is_json(name: &str) -> bool {
    has_ending(name, &JSON_ENDINGS)
}

/// Whether a file with any name but JSON's has the keys of a record. A clone of a database also holds its CI's YAML and its documents.
fn looks_like_record(name: &str, start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(start);
    let mut lines = text
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let has_key = |line: &str, key: &str| {
        let rest = line
            .trim_start_matches(['-', ' ', '"', '\''])
            .strip_prefix(key);
        rest.is_some_and(|rest| rest.trim_start_matches(['"', '\'', ' ']).starts_with(':'))
    };
    match lines.clone().next().map(str::trim_start) {
        // RustSec's own format, which is not OSV
        Some("```toml" | "[advisory]") => text.contains("[advisory]"),
        Some(first) if first.starts_with(['{', '[']) => {
            text.contains("\"affected\"") || text.contains("affected:")
        }
        Some(first)
            if has_ending(name, &YAML_ENDINGS)
                || first.starts_with("---")
                || first.split(' ').any(|word| word.ends_with(':')) =>
        {
            lines.any(|line| {
                has_key(line, "affected")
                    || (has_ending(name, &YAML_ENDINGS) && line.starts_with("id:"))
            })
        }
        _ => false,
    }
}

/// Fails when too many bytes have been read since `count` was last set back.
struct Metered<'a, R> {
    source: R,
    count: &'a Cell<usize>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.source.read(buffer)?;
        self.count.update(|count| count + read);
        match self.count.get() {
            0..=MAX_RECORD => Ok(read),
            _ => Err(io::Error::other(too_large())),
        }
    }
}

/// JSON Lines are one value after another.
fn each_value<'de, R: serde_json::de::Read<'de>>(
    mut parser: serde_json::Deserializer<R>,
    records: &mut Records<'_>,
) -> Result<(), String> {
    loop {
        records
            .deserialize(&mut parser)
            .map_err(|error| error.to_string())?;
        match parser.end() {
            Err(error) if !error.is_io() => {}
            ended => return ended.map_err(|error| error.to_string()),
        }
    }
}
