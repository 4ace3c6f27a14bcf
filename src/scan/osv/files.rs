//! The files and folders that hold records. Memory does not grow with their size.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use pegver::Limit;
use serde::de::DeserializeSeed;

use super::record::{Item, Records};
use crate::failure::{Failure, printable};
use crate::input::{Lines, cannot_read};
use crate::output::Output;
use crate::progress::Progress;

/// A file up to this size is parsed in memory, which is faster. A larger one is parsed as it is read.
const IN_MEMORY: usize = 1 << 20;
/// This stops a symbolic link that leads back to its own folder.
const MAX_DEPTH: usize = 32;

struct Reader<'a> {
    output: &'a Output,
    visit: &'a mut dyn FnMut(Item<'_>),
    buffer: Vec<u8>,
    progress: Progress<io::Stderr>,
    faults: Vec<Failure>,
}

/// Visits everything in the files, and in the JSON files under the folders.
///
/// A file that is not JSON records does not hide the others, but it may be about any package. The result has a
/// failure for each such file, which the caller reports after its findings.
pub(crate) fn read(
    paths: &[PathBuf],
    output: &Output,
    mut visit: impl FnMut(Item<'_>),
) -> Result<Vec<Failure>, Failure> {
    let mut reader = Reader {
        output,
        visit: &mut visit,
        buffer: Vec::new(),
        progress: Progress::on_terminal(),
        faults: Vec::new(),
    };
    for path in paths {
        if !path.is_dir() {
            reader.file(path)?;
        } else if reader.folder(path, 0)? == 0 {
            let message = format!("{}: the folder holds no JSON file", path.display());
            return Err(
                Failure::of(message).with_hint("if the records are in an archive, unpack it")
            );
        }
    }
    Ok(reader.faults)
}

fn is_json(path: &Path) -> bool {
    let has_extension = |own: &std::ffi::OsStr| {
        ["json", "jsonl", "ndjson"]
            .iter()
            .any(|known| own.eq_ignore_ascii_case(known))
    };
    // Archives made on macOS hold a `._NAME` file of attributes for each file.
    let is_attributes = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b"._");
    path.extension().is_some_and(has_extension) && !path.file_name().is_some_and(is_attributes)
}

impl Reader<'_> {
    /// Returns how many files it read.
    fn folder(&mut self, folder: &Path, depth: usize) -> Result<usize, Failure> {
        let unreadable = |error| cannot_read(&folder.to_string_lossy(), error);
        if depth > MAX_DEPTH {
            let cause = format!("it lies more than {MAX_DEPTH} folders deep");
            return Err(unreadable(io::Error::other(cause)));
        }
        let mut count = 0;
        for entry in fs::read_dir(folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (path, kind) = (entry.path(), entry.file_type().map_err(unreadable)?);
            if kind.is_dir() || (kind.is_symlink() && path.is_dir()) {
                count += self.folder(&path, depth + 1)?;
            } else if is_json(&path) {
                if !(kind.is_file() && self.small_file(&path)) {
                    self.file(&path)?;
                }
                count += 1;
            }
        }
        Ok(count)
    }

    /// Reads a small UTF-8 file straight into memory, because setting up a decoder takes longer than parsing it.
    /// Returns false for any other file.
    fn small_file(&mut self, path: &Path) -> bool {
        let is_small = File::open(path)
            .and_then(|file| self.fill(file))
            .is_ok_and(|is_whole| is_whole);
        let is_read = is_small && matches!(self.buffer[..], [b'{' | b'[', 1..=u8::MAX, ..]);
        if is_read {
            self.parse(path, None);
        }
        is_read
    }

    fn file(&mut self, path: &Path) -> Result<(), Failure> {
        let mut lines = Lines::open(Some(path), Limit::Range.max(), self.output)?;
        match lines.peek()?.first() {
            Some(b'{' | b'[') => {
                let mut source = lines.into_reader();
                match self.fill(&mut source) {
                    Ok(is_whole) => self.parse(path, (!is_whole).then_some(&mut source)),
                    Err(error) => self.refuse(path, error),
                }
            }
            Some(_) => self.refuse(path, "it does not start with `{` or `[`"),
            None => self.refuse(path, "the file is empty"),
        }
        Ok(())
    }

    /// Reads the start of a file into the buffer, and returns whether that is all of it.
    fn fill(&mut self, source: impl Read) -> io::Result<bool> {
        self.buffer.clear();
        Ok(source
            .take(IN_MEMORY as u64)
            .read_to_end(&mut self.buffer)?
            < IN_MEMORY)
    }

    /// Parses the buffer, and then the rest of the file.
    fn parse(&mut self, path: &Path, rest: Option<&mut dyn Read>) {
        let mut records = Records {
            file: &path.to_string_lossy(),
            visit: &mut |item| {
                self.progress.step();
                (self.visit)(item);
            },
        };
        let parsed = match rest {
            None => each_value(
                serde_json::Deserializer::from_slice(&self.buffer),
                &mut records,
            ),
            Some(rest) => {
                let all = BufReader::new(self.buffer.as_slice().chain(rest));
                each_value(serde_json::Deserializer::from_reader(all), &mut records)
            }
        };
        parsed.unwrap_or_else(|error| self.refuse(path, error));
    }

    fn refuse(&mut self, path: &Path, cause: impl Display) {
        let message = format!("{}: this is not an OSV record: {cause}", path.display());
        let hint =
            "give JSON: one record, an array of records, JSON Lines or an answer of the OSV API";
        self.faults
            .push(Failure::of(printable(message.chars())).with_hint(hint));
    }
}

/// JSON Lines are one value after another.
fn each_value<'de, R: serde_json::de::Read<'de>>(
    mut parser: serde_json::Deserializer<R>,
    records: &mut Records<'_>,
) -> serde_json::Result<()> {
    loop {
        records.deserialize(&mut parser)?;
        match parser.end() {
            Err(error) if !error.is_io() => {}
            ended => return ended,
        }
    }
}
