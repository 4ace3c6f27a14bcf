//! The one place where lists of versions are read.

mod document;
mod lines;

use std::fmt;
use std::ops::Range;

pub(crate) use lines::Lines;
use pegver::{AnyScheme, ErrorKind, Limit, ParseError, Scheme, Version};
use rayon::prelude::*;

use crate::args::List;
use crate::failure::Failure;
use crate::output::tell;
use crate::session::{Session, refuse_file_name};
use document::Format;

/// How many entries are parsed by one task, and how many tasks' worth are read before parsing them.
const TASK: usize = 2048;
const TASKS: usize = 16;

/// One entry of a list, not yet known to be text.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    /// Its line, or its place among the arguments.
    number: usize,
    bytes: &'a [u8],
}

impl<'a> Entry<'a> {
    #[inline]
    pub(crate) fn text(self) -> Result<&'a str, ParseError> {
        if self.bytes.len() > Limit::Range.max() && !self.bytes.contains(&0) {
            // The line was cut off, perhaps inside a character.
            Limit::Version.check(&String::from_utf8_lossy(self.bytes))?;
        }
        match str::from_utf8(self.bytes) {
            Ok(text) if !text.contains('\0') => Ok(text),
            _ => {
                let valid = self.bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                let at = valid.find('\0').unwrap_or(valid.len());
                let message = format!("the byte 0x{:02X} is not text in UTF-8 or UTF-16", self.bytes[at]);
                Err(ParseError::new(ErrorKind::Syntax, at..at, message)
                    .with_hint("save the list as UTF-8; if it is compressed, unpack it"))
            }
        }
    }
}

/// Also takes off what editors and word processors leave around a line.
fn trim(bytes: &[u8]) -> &[u8] {
    match (bytes.first(), bytes.last()) {
        (Some(..0x80), Some(..0x80)) => bytes,
        _ => str::from_utf8(bytes).map_or(bytes, |text| {
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')).as_bytes()
        }),
    }
}

/// A list of versions, from arguments, a file or standard input.
pub(crate) struct Input<'a> {
    list: &'a List,
    session: &'a Session<'a>,
}

struct Place<'a>(&'a List, usize);

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.file {
            _ if !self.0.versions.is_empty() => write!(f, "argument {}", self.1),
            Some(path) => write!(f, "{}, line {}", path.display(), self.1),
            None => write!(f, "line {}", self.1),
        }
    }
}

impl<'a> Input<'a> {
    pub(crate) fn new(list: &'a List, session: &'a Session<'a>) -> Self {
        Self { list, session }
    }

    /// Visits each entry as it is read. Blank lines and comments are none.
    pub(crate) fn entries(
        &self,
        mut visit: impl FnMut(Entry<'_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if !self.list.versions.is_empty() {
            return self.list.versions.iter().zip(1..).try_for_each(|(text, number)| {
                refuse_file_name(
                    text,
                    "version",
                    Version::parse_in(&self.session.scheme, text, self.session.version_options()).is_ok(),
                )?;
                visit(Entry { number, bytes: text.trim().as_bytes() })
            });
        }
        let mut lines = Lines::open(self.list.file.as_deref(), Limit::Range.max(), self.session.output)?;
        if let Some(format) = Format::of(lines.peek()?) {
            return format
                .read(&mut lines, &mut |number, text| visit(Entry { number, bytes: text.as_bytes() }));
        }
        let mut first = true;
        while let Some(line) = lines.next()? {
            let entry = Entry { number: line.number, bytes: trim(line.bytes) };
            if entry.bytes.first().is_some_and(|&start| start != b'#') {
                if std::mem::take(&mut first) {
                    self.doubt_title(entry);
                }
                visit(entry)?;
            }
        }
        Ok(())
    }

    /// In Maven, a title such as `Versions` is a valid version.
    fn doubt_title(&self, entry: Entry<'_>) {
        if !entry.bytes.iter().any(u8::is_ascii_digit)
            && let Ok(version) = self.parse(&self.session.scheme, entry)
        {
            let place = Place(self.list, entry.number);
            tell(format_args!(
                "warning: {place}: `{version}` is read as a version; if it is a title, start the line with `#`"
            ));
        }
    }

    fn parse(&self, scheme: &AnyScheme, entry: Entry<'_>) -> Result<Version<AnyScheme>, ParseError> {
        Version::parse_in(scheme, entry.text()?, self.session.version_options())
    }

    /// Stops the run at a bad entry, or with `--skip-invalid` reports it.
    pub(crate) fn reject(&self, entry: Entry<'_>, error: &ParseError) -> Result<(), Failure> {
        let place =
            format!("{}: invalid {} version", Place(self.list, entry.number), self.session.scheme.name());
        match Failure::in_text(place, &String::from_utf8_lossy(entry.bytes), error) {
            Failure::Message(message) if self.list.skip_invalid => {
                tell(format_args!("skipped {message}"));
                Ok(())
            }
            failure if self.list.versions.is_empty() => {
                Err(failure.with_hint("--skip-invalid passes over such lines, and so does a `#` in front"))
            }
            failure => Err(failure),
        }
    }

    /// Visits each version as it is read, in constant memory.
    pub(crate) fn stream(
        &self,
        mut visit: impl FnMut(Version<AnyScheme>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.entries(|entry| match self.parse(&self.session.scheme, entry) {
            Ok(version) => visit(version),
            Err(error) => self.reject(entry, &error),
        })
    }

    /// Parses on every core. Each task gathers a run of versions into a `T`, and `merge` gets those in order.
    pub(crate) fn gather<T: Default + Send>(
        &self,
        add: impl Fn(&mut T, Version<AnyScheme>) + Sync,
        mut merge: impl FnMut(T),
    ) -> Result<(), Failure> {
        let (scheme, options) = (&self.session.scheme, self.session.version_options());
        let mut drain = |bytes: &mut Vec<u8>, entries: &mut Vec<(usize, Range<usize>)>| {
            let entry = |(number, span): &(usize, Range<usize>)| Entry {
                number: *number,
                bytes: &bytes[span.clone()],
            };
            let task = |entries: &[(usize, Range<usize>)]| {
                // Each version holds a counted reference to its scheme; tasks must not share the counter.
                let scheme = AnyScheme::new(scheme.clone());
                let (mut gathered, mut bad) = (T::default(), Vec::new());
                for entry in entries.iter().map(entry) {
                    match entry.text().and_then(|text| Version::parse_in(&scheme, text, options)) {
                        Ok(version) => add(&mut gathered, version),
                        Err(error) => bad.push((entry, error)),
                    }
                }
                (gathered, bad)
            };
            let done = if entries.len() <= TASK {
                vec![task(entries)]
            } else {
                entries.par_chunks(TASK).map(task).collect()
            };
            let merged = done.into_iter().try_for_each(|(gathered, bad)| {
                merge(gathered);
                bad.iter().try_for_each(|(entry, error)| self.reject(*entry, error))
            });
            bytes.clear();
            entries.clear();
            merged
        };
        let (mut bytes, mut entries) = (Vec::new(), Vec::new());
        let read = self.entries(|entry| {
            entries.push((entry.number, bytes.len()..bytes.len() + entry.bytes.len()));
            bytes.extend_from_slice(entry.bytes);
            // An overlong line may be endless, so it is judged at once.
            let full = entries.len() == TASK * TASKS || entry.bytes.len() > Limit::Version.max();
            if full { drain(&mut bytes, &mut entries) } else { Ok(()) }
        });
        // A bad version that came before a fault in reading is reported first.
        drain(&mut bytes, &mut entries).and(read)
    }

    pub(crate) fn versions(&self) -> Result<Vec<Version<AnyScheme>>, Failure> {
        let mut versions = Vec::new();
        self.gather(Vec::push, |run| versions.extend(run))?;
        Ok(versions)
    }
}
