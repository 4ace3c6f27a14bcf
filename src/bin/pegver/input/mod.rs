//! The one place where lists of versions are read.

mod document;
mod lines;

use std::collections::VecDeque;
use std::fmt;
use std::sync::mpsc;

pub(crate) use lines::Lines;
use pegver::{AnyScheme, ErrorKind, Limit, Options, ParseError, Scheme, Version};

use crate::args::List;
use crate::failure::Failure;
use crate::output::tell;
use crate::session::{Session, refuse_file_name};
use document::Format;

/// How many entries one task parses, and how many tasks the reader may be ahead by.
const RUN: usize = 2048;
const RUNS_AHEAD: usize = 32;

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

    #[inline]
    fn version(self, scheme: &AnyScheme, options: Options) -> Result<Version<AnyScheme>, ParseError> {
        Version::parse_in(scheme, self.text()?, options)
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

/// Entries that one task parses.
#[derive(Default)]
struct Run {
    bytes: Vec<u8>,
    /// Each entry's number, and where its bytes end.
    ends: Vec<(usize, usize)>,
}

impl Run {
    fn push(&mut self, entry: Entry<'_>) {
        self.bytes.extend_from_slice(entry.bytes);
        self.ends.push((entry.number, self.bytes.len()));
    }

    fn entry(&self, index: usize) -> Entry<'_> {
        let (start, (number, end)) =
            (index.checked_sub(1).map_or(0, |before| self.ends[before].1), self.ends[index]);
        Entry { number, bytes: &self.bytes[start..end] }
    }

    /// The versions, and the position and fault of each other entry.
    fn parse<T: Default>(
        &self,
        scheme: &AnyScheme,
        options: Options,
        add: impl Fn(&mut T, Version<AnyScheme>),
    ) -> (T, Vec<(usize, ParseError)>) {
        // Each version holds a counted reference to its scheme; tasks must not share the counter.
        let scheme = AnyScheme::new(scheme.clone());
        let (mut gathered, mut bad) = (T::default(), Vec::new());
        for index in 0..self.ends.len() {
            match self.entry(index).version(&scheme, options) {
                Ok(version) => add(&mut gathered, version),
                Err(error) => bad.push((index, error)),
            }
        }
        (gathered, bad)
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
        while lines.peek()?.starts_with(b"#") {
            lines.next()?;
        }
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
            && let Ok(version) = self.parse(entry)
        {
            let place = Place(self.list, entry.number);
            tell(format_args!(
                "warning: {place}: `{version}` is read as a version; if it is a title, start the line with `#`"
            ));
        }
    }

    fn parse(&self, entry: Entry<'_>) -> Result<Version<AnyScheme>, ParseError> {
        entry.version(&self.session.scheme, self.session.version_options())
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
        self.entries(|entry| match self.parse(entry) {
            Ok(version) => visit(version),
            Err(error) => self.reject(entry, &error),
        })
    }

    /// Parses on every core while it reads. Each task gathers a run of versions into a `T`, and `merge` gets those in order.
    pub(crate) fn gather<T: Default + Send>(
        &self,
        add: impl Fn(&mut T, Version<AnyScheme>) + Sync,
        mut merge: impl FnMut(T),
    ) -> Result<(), Failure> {
        let (scheme, options) = (&self.session.scheme, self.session.version_options());
        let add = &add;
        rayon::in_place_scope(|scope| {
            let (mut run, mut waiting) = (Run::default(), VecDeque::new());
            // Hands a run to the pool, then takes results until at most `left` are outstanding.
            let mut submit = |run: Run, left: usize| {
                let (sender, receiver) = mpsc::sync_channel(1);
                scope.spawn(move |_| drop(sender.send((run.parse(scheme, options, add), run))));
                waiting.push_back(receiver);
                let ready = waiting.len().saturating_sub(left);
                let merged = waiting.drain(..ready).flatten().try_for_each(|((gathered, bad), run)| {
                    merge(gathered);
                    bad.iter().try_for_each(|(index, error)| self.reject(run.entry(*index), error))
                });
                merged.inspect_err(|_| waiting.clear())
            };
            let read = self.entries(|entry| {
                run.push(entry);
                match run.ends.len() {
                    // An overlong line may be endless, so it is judged at once.
                    _ if entry.bytes.len() > Limit::Version.max() => submit(std::mem::take(&mut run), 0),
                    RUN => submit(std::mem::take(&mut run), RUNS_AHEAD),
                    _ => Ok(()),
                }
            });
            // A bad version that came before a fault in reading is reported first.
            submit(run, 0).and(read)
        })
    }

    pub(crate) fn versions(&self) -> Result<Vec<Version<AnyScheme>>, Failure> {
        let mut versions = Vec::new();
        self.gather(Vec::push, |run| versions.extend(run))?;
        Ok(versions)
    }
}
