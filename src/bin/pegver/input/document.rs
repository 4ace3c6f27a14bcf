//! Lists that come as JSON, as `npm view NAME versions --json` prints them, or as a `maven-metadata.xml`.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufRead, Read};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use xml::reader::{ErrorKind, ParserConfig, XmlEvent};

use super::lines::{LineCounter, Lines, cannot_read};
use crate::failure::{Failure, json_cause, printable};

/// The most bytes between one version and the next. It bounds what the parsers hold in memory.
const MAX_GAP: usize = 1 << 20;
const MAX_DECLARATION: u64 = 1024;
const MAX_XML_DEPTH: usize = 64;

/// Takes a version's line number and text.
type Sink<'a> = &'a mut dyn FnMut(usize, &str) -> Result<(), Failure>;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Json,
    Xml,
}

impl Format {
    /// Tells a document from lines, even lines under a title such as `[releases]`.
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        let (first, rest) = start.split_first()?;
        match (first, rest.trim_ascii_start().first()) {
            (b'"', _)
            | (b'[' | b'{', None | Some(b'"' | b'\'' | b']' | b'}' | b'[' | b'{' | b'0'..=b'9')) => {
                Some(Self::Json)
            }
            (b'<', None | Some(b'?' | b'!' | b'a'..=b'z' | b'A'..=b'Z')) => Some(Self::Xml),
            _ => None,
        }
    }

    pub(super) fn read(self, lines: &mut Lines<'_>, sink: Sink<'_>) -> Result<(), Failure> {
        let name = lines.name().to_owned();
        let progress = Progress {
            counter: Cell::new(lines.counter),
            gap: Cell::new(0),
        };
        let mut start = Vec::new();
        if matches!(self, Self::Xml) && !lines.reader.is_marked() {
            let mut first_tag = lines.reader.by_ref().take(MAX_DECLARATION);
            first_tag
                .read_until(b'>', &mut start)
                .map_err(|error| cannot_read(&name, error))?;
        }
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(declared_encoding(&start))
            .bom_sniffing(false)
            .build(start.as_slice().chain(&mut lines.reader));
        let reader = Metered {
            reader: decoded,
            progress: &progress,
        };
        let mut emit = |text: &str| {
            progress.gap.set(0);
            sink(progress.counter.get().line, text.trim())
        };
        let (result, hint) = match self {
            Self::Json => (
                json(reader, &mut emit),
                "a list in JSON is an array of strings, as `npm view NAME versions --json` prints",
            ),
            Self::Xml => (
                metadata(reader, &mut emit),
                "a list in XML is a maven-metadata.xml with <metadata><versioning><versions>",
            ),
        };
        result.map_err(|fault| match fault {
            Fault::Passed(failure) => failure,
            Fault::Io(error) => cannot_read(&name, error),
            Fault::Syntax(cause) => Failure::of(format_args!(
                "{name}, line {}: {cause}",
                progress.counter.get().line
            ))
            .with_hint(hint),
        })
    }
}

/// The encoding that an XML declaration names. One that names UTF-16 in single bytes is wrong, and is not heeded.
fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|found| found.output_encoding() != encoding_rs::UTF_8)
}

enum Fault {
    Passed(Failure),
    Io(io::Error),
    Syntax(String),
}

type Emit<'a> = &'a mut dyn FnMut(&str) -> Result<(), Failure>;

struct Progress {
    counter: Cell<LineCounter>,
    gap: Cell<usize>,
}

/// Both parsers read a byte at a time, so this knows where they are.
struct Metered<'a, R> {
    reader: R,
    progress: &'a Progress,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        let mut counter = self.progress.counter.get();
        buffer[..count].iter().for_each(|&byte| counter.pass(byte));
        self.progress.counter.set(counter);
        self.progress.gap.update(|gap| gap + count);
        if self.progress.gap.get() > MAX_GAP {
            Err(io::Error::other(format!(
                "by line {} it passes the limit of 1 MiB between versions",
                counter.line
            )))
        } else {
            Ok(count)
        }
    }
}

fn json(reader: impl Read, emit: Emit<'_>) -> Result<(), Fault> {
    let mut parser = serde_json::Deserializer::from_reader(reader);
    let mut strings = Strings {
        emit,
        failure: None,
    };
    // npm prints one version as a bare string, and jq prints one value after another.
    loop {
        let result = parser.deserialize_any(&mut strings);
        let result = result.and_then(|()| {
            parser
                .end()
                .map(|()| true)
                .or_else(|error| if error.is_io() { Err(error) } else { Ok(false) })
        });
        match (result, strings.failure.take()) {
            (_, Some(failure)) => return Err(Fault::Passed(failure)),
            (Ok(true), _) => return Ok(()),
            (Ok(false), _) => {}
            (Err(error), _) if error.is_io() => return Err(Fault::Io(error.into())),
            (Err(error), _) => {
                let cause = json_cause(&error);
                return Err(Fault::Syntax(format!(
                    "this JSON is not a list of versions: {cause}"
                )));
            }
        }
    }
}

struct Strings<'a> {
    emit: Emit<'a>,
    failure: Option<Failure>,
}

impl<'de> Visitor<'de> for &mut Strings<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of strings")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        (self.emit)(text).map_err(|failure| {
            self.failure = Some(failure);
            E::custom("stopped")
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        // npm nests its arrays when a range matches several releases.
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    /// npm prints `{"error": {"summary": …}}` in place of the list when it fails.
    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some((key, value)) = fields.next_entry::<String, Value>()? {
            let summary = [&value["summary"], &value["code"], &value]
                .into_iter()
                .find_map(Value::as_str);
            if let Some(summary) = summary.filter(|_| key == "error") {
                let message = format!(
                    "the input is an error report, not a list: {}",
                    printable(summary.chars())
                );
                self.failure = Some(Failure::of(message));
                break;
            }
        }
        Err(de::Error::invalid_type(de::Unexpected::Map, &self))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Strings<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

fn metadata(reader: impl Read, emit: Emit<'_>) -> Result<(), Fault> {
    const LIST: [&str; 3] = ["metadata", "versioning", "versions"];
    let config = ParserConfig::new()
        .override_encoding(Some(xml::Encoding::Utf8))
        .ignore_invalid_encoding_declarations(true);
    let (mut path, mut text, mut has_list) = (Vec::<String>::new(), String::new(), false);
    for event in config
        .allow_multiple_root_elements(false)
        .create_reader(reader)
    {
        let event = event.map_err(|error| match error.kind() {
            ErrorKind::Io(error) => Fault::Io(io::Error::new(error.kind(), error.to_string())),
            _ => Fault::Syntax(format!("this is not XML: {error}")),
        })?;
        match event {
            XmlEvent::Doctype { .. } => {
                return Err(Fault::Syntax(
                    "this XML has a DOCTYPE, as a web page does".to_owned(),
                ));
            }
            XmlEvent::StartElement { name, .. } => {
                path.push(name.local_name);
                has_list |= path == LIST;
                text.clear();
                if path[0] != LIST[0]
                    || path.len() > MAX_XML_DEPTH
                    || (path.len() > 4 && path[..3] == LIST)
                {
                    return Err(Fault::Syntax(format!(
                        "this XML has <{}> where no maven-metadata.xml does",
                        path[path.len() - 1]
                    )));
                }
            }
            XmlEvent::Characters(more) | XmlEvent::CData(more) => text += &more,
            XmlEvent::EndElement { name } => {
                path.pop();
                if path == LIST && name.local_name == "version" {
                    emit(&text).map_err(Fault::Passed)?;
                }
            }
            _ => {}
        }
    }
    has_list
        .then_some(())
        .ok_or_else(|| Fault::Syntax("this XML has no <versions>".to_owned()))
}
