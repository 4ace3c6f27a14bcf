//! The text of a scheme's files, and findings about places in it.

use std::fmt;
use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::Range;
use std::path::Path;

use crate::Limit;
use crate::decode::Decoder;

/// A fault in a scheme's files, or a warning about them.
///
/// ```
/// use pegver::file::FileScheme;
///
/// let finding = FileScheme::from_toml("build", "format = 1\nrule = 2", "version = { ANY }").unwrap_err();
/// assert_eq!((finding.file(), finding.line()), ("build.toml", Some(2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Finding {
    file: String,
    line: Option<usize>,
    message: String,
    mend: String,
    excerpt: Option<Box<(String, Range<usize>)>>,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}; {}", self.place(), self.message, self.mend)
    }
}

impl Finding {
    pub(crate) fn new(
        file: &str,
        line: Option<usize>,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Self {
        Self {
            file: file.to_owned(),
            line,
            message: message.into(),
            mend: mend.into(),
            excerpt: None,
        }
    }

    /// The file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from one, unless the whole file is at fault.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// `file:line`, or the file alone.
    pub fn place(&self) -> String {
        match self.line {
            Some(line) => format!("{}:{line}", self.file),
            None => self.file.clone(),
        }
    }

    /// The text of the line, and the bytes of it that are at fault.
    pub fn excerpt(&self) -> Option<(&str, Range<usize>)> {
        self.excerpt
            .as_deref()
            .map(|(line, span)| (line.as_str(), span.clone()))
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn mend(&self) -> &str {
        &self.mend
    }
}

/// One file's text, within the limit and with `\n` for every line end.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub(crate) fn new(name: &str, text: &str) -> Result<Self, Finding> {
        if text.len() > Limit::SchemeFile.max() {
            return Err(too_long(name));
        }
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let line_starts = [0]
            .into_iter()
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        Ok(Self {
            name: name.to_owned(),
            text,
            line_starts,
        })
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Finding> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| Decoder::new(BufReader::new(file)))
            .and_then(|decoder| {
                decoder
                    .take(Limit::SchemeFile.max() as u64 + 1)
                    .read_to_end(&mut bytes)
            })
            .map_err(|error| {
                Finding::new(
                    &name,
                    None,
                    format!("cannot read it: {error}"),
                    "check the path and the file",
                )
            })?;
        if bytes.len() > Limit::SchemeFile.max() {
            return Err(too_long(&name));
        }
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let valid = valid.split_once('\0').map_or(valid, |(before, _)| before);
        let source = Self::new(&name, valid)?;
        if valid.len() == bytes.len() {
            Ok(source)
        } else {
            Err(source.finding(
                source.text.len(),
                "these bytes are not text",
                "save the file as UTF-8 or UTF-16",
            ))
        }
    }

    /// Whether it is XML, and so not TOML.
    pub(crate) fn is_xml(&self) -> bool {
        self.text.trim_start().starts_with('<')
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    pub(crate) fn finding(
        &self,
        offset: usize,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Finding {
        let line = self.line(offset);
        let (text, column) = (self.text_of_line(line), offset - self.line_starts[line - 1]);
        let excerpt = Some(Box::new((text.to_owned(), column..column)));
        Finding {
            excerpt,
            ..Finding::new(&self.name, Some(line), message, mend)
        }
    }

    /// A finding about a whole line.
    pub(crate) fn finding_at_line(
        &self,
        line: usize,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Finding {
        let text = self.text_of_line(line).trim();
        let excerpt = Some(Box::new((text.to_owned(), 0..text.len())));
        Finding {
            excerpt,
            ..Finding::new(&self.name, Some(line), message, mend)
        }
    }

    fn text_of_line(&self, line: usize) -> &str {
        let start = line
            .checked_sub(1)
            .and_then(|index| self.line_starts.get(index));
        start
            .and_then(|&start| self.text[start..].lines().next())
            .unwrap_or("")
    }
}

fn too_long(name: &str) -> Finding {
    Finding::new(name, None, Limit::SchemeFile.to_string(), "shorten it")
}

/// A text from the table, with its line.
#[derive(Debug)]
pub(crate) struct Example {
    pub(crate) text: String,
    pub(crate) line: usize,
}
