//! Lines from a file or standard input, in any encoding and with any line end, in bounded memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::path::Path;

use crate::decode::Decoder;
use crate::failure::Failure;
use crate::output::{Output, tell};

/// Flushes the results so far before each read, since that read may wait.
pub(crate) struct Source<'a> {
    reader: Box<dyn Read>,
    output: &'a Output,
    has_ended: bool,
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A terminal goes on after Ctrl-D, so the first end of the input has to be remembered.
        if self.has_ended {
            return Ok(0);
        }
        self.output.flush()?;
        let count = self.reader.read(buffer)?;
        self.has_ended = count == 0 && !buffer.is_empty();
        Ok(count)
    }
}

pub(crate) struct Lines<'a> {
    name: String,
    pub(super) reader: Decoder<BufReader<Source<'a>>>,
    pub(super) counter: LineCounter,
    limit: usize,
    line: Vec<u8>,
    /// The last line was cut off at the limit, and the rest of it is still to come.
    cut_off: bool,
}

/// Counts LF, CRLF and CR as one line end each.
#[derive(Clone, Copy)]
pub(super) struct LineCounter {
    pub(super) line: usize,
    after_cr: bool,
}

impl LineCounter {
    pub(super) fn pass(&mut self, byte: u8) {
        self.line += usize::from(byte == b'\r' || (byte == b'\n' && !self.after_cr));
        self.after_cr = byte == b'\r';
    }
}

pub(crate) struct Line<'a> {
    pub(crate) number: usize,
    /// Without white space around it. A line past the limit is cut off one byte after the limit.
    pub(crate) bytes: &'a [u8],
}

impl<'a> Lines<'a> {
    /// Opens a file, or standard input for none or `-`.
    pub(crate) fn open(
        path: Option<&Path>,
        limit: usize,
        output: &'a Output,
    ) -> Result<Self, Failure> {
        let path = path.filter(|&path| !is_standard_input(path));
        if path.is_none() && io::stdin().is_terminal() {
            tell("note: reading from the terminal, one entry a line; Ctrl-D ends the input");
        }
        let name = path.map_or("standard input".to_owned(), |path| {
            path.display().to_string()
        });
        let reader = path.map_or(Ok(Box::new(io::stdin().lock()) as Box<dyn Read>), |path| {
            Ok(Box::new(File::open(path)?))
        });
        let reader = reader.and_then(|reader| {
            Decoder::new(BufReader::with_capacity(
                1 << 16,
                Source {
                    reader,
                    output,
                    has_ended: false,
                },
            ))
        });
        let reader = reader.map_err(|error| cannot_read(&name, error))?;
        Ok(Self {
            name,
            reader,
            counter: LineCounter {
                line: 1,
                after_cr: false,
            },
            limit,
            line: Vec::new(),
            cut_off: false,
        })
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Skips white space, and shows what has been read beyond it. That is nothing only at the end.
    pub(super) fn peek(&mut self) -> Result<&[u8], Failure> {
        while self.cut_off {
            self.fill()?;
        }
        loop {
            let buffer = self
                .reader
                .fill_buf()
                .map_err(|error| cannot_read(&self.name, error))?;
            let blanks = buffer.len() - buffer.trim_ascii_start().len();
            buffer[..blanks]
                .iter()
                .for_each(|&byte| self.counter.pass(byte));
            if buffer.is_empty() {
                return Ok(&[]);
            }
            let found = blanks < buffer.len();
            self.reader.consume(blanks);
            if found {
                return self
                    .reader
                    .fill_buf()
                    .map_err(|error| cannot_read(&self.name, error));
            }
        }
    }

    /// The next line that is not blank.
    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>, Failure> {
        if self.peek()?.is_empty() {
            return Ok(None);
        }
        self.counter.after_cr = false;
        self.fill()?;
        let bytes = if self.cut_off {
            &self.line
        } else {
            self.line.trim_ascii_end()
        };
        Ok(Some(Line {
            number: self.counter.line,
            bytes,
        }))
    }

    /// Reads up to the line's end, which it leaves unread, or to just past the limit.
    fn fill(&mut self) -> Result<(), Failure> {
        self.line.clear();
        loop {
            let buffer = self
                .reader
                .fill_buf()
                .map_err(|error| cannot_read(&self.name, error))?;
            let buffer = &buffer[..buffer.len().min(self.limit + 1 - self.line.len())];
            let end = buffer
                .iter()
                .position(|&byte| byte == b'\n' || byte == b'\r');
            let length = end.unwrap_or(buffer.len());
            self.line.extend_from_slice(&buffer[..length]);
            self.reader.consume(length);
            self.cut_off = self.line.len() > self.limit;
            if end.is_some() || length == 0 || self.cut_off {
                return Ok(());
            }
        }
    }
}

pub(crate) fn is_standard_input(path: impl AsRef<Path>) -> bool {
    path.as_ref() == Path::new("-")
}

#[cold]
pub(super) fn cannot_read(name: &str, error: io::Error) -> Failure {
    match error.kind() {
        // It came from flushing the output.
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::of(format_args!("cannot read {name}: {error}")),
    }
}
