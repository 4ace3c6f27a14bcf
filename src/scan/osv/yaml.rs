//! Records in YAML. Every scalar is kept as its text, so that an unquoted `1.10` does not become the number 1.1.

use std::collections::HashMap;
use std::io::Read;

use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};
use serde::de::DeserializeSeed;
use serde_json::{Map, Value};

use super::limit::{MAX_RECORD, too_large};
use super::record::Records;

const MAX_DEPTH: usize = 64;

pub(super) fn read(mut source: impl Read, records: &mut Records<'_>) -> Result<(), String> {
    let mut text = String::new();
    source
        .read_to_string(&mut text)
        .map_err(|error| error.to_string())?;
    let mut tree = Tree {
        parser: Parser::new_from_str(&text),
        anchors: HashMap::new(),
        size: 0,
        line: 1,
    };
    let mut is_empty = true;
    loop {
        match tree.next()? {
            Event::StreamEnd if is_empty => return Err("the file is empty".to_owned()),
            Event::StreamEnd => return Ok(()),
            Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
            event => {
                let document = tree
                    .value(event, 0)
                    .map_err(|cause| format!("{cause} at line {}", tree.line))?;
                if document.is_string() {
                    return Err("it is neither JSON nor YAML with keys and values".to_owned());
                }
                is_empty &= document.is_null();
                records
                    .deserialize(document)
                    .map_err(|error| error.to_string())?;
            }
        }
    }
}

struct Tree<'a> {
    parser: Parser<'a, StrInput<'a>>,
    /// Each anchor's value and its size.
    anchors: HashMap<usize, (Value, usize)>,
    /// The bytes that were built so far. Aliases could make that far more than the file has.
    size: usize,
    line: usize,
}

impl<'a> Tree<'a> {
    fn next(&mut self) -> Result<Event<'a>, String> {
        let Some(next) = self.parser.next() else {
            return Ok(Event::StreamEnd);
        };
        let (event, span) =
            next.map_err(|error| format!("it is neither JSON nor YAML: {error}"))?;
        self.line = span.start.line();
        Ok(event)
    }

    fn grow(&mut self, bytes: usize) -> Result<(), String> {
        self.size += bytes;
        if self.size > 8 * MAX_RECORD {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    fn value(&mut self, event: Event<'a>, depth: usize) -> Result<Value, String> {
        if depth > MAX_DEPTH {
            return Err(format!("it nests deeper than the limit of {MAX_DEPTH}"));
        }
        let before = self.size;
        self.grow(size_of::<Value>())?;
        let (value, anchor) = match event {
            Event::Alias(anchor) => {
                let (value, size) = self
                    .anchors
                    .get(&anchor)
                    .cloned()
                    .ok_or("an alias stands inside its own anchor")?;
                return self.grow(size).map(|()| value);
            }
            Event::Scalar(text, ScalarStyle::Plain, anchor, None)
                if matches!(&*text, "" | "~" | "null" | "Null" | "NULL") =>
            {
                (Value::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => {
                self.grow(text.len())?;
                (Value::String(text.into_owned()), anchor)
            }
            Event::SequenceStart(anchor, _) => (self.list(depth + 1)?, anchor),
            Event::MappingStart(anchor, _) => (self.mapping(depth + 1)?, anchor),
            _ => return Err("a value is missing".to_owned()),
        };
        // The parser numbers anchors from 1.
        if anchor > 0 {
            self.anchors
                .insert(anchor, (value.clone(), self.size - before));
        }
        Ok(value)
    }

    fn list(&mut self, depth: usize) -> Result<Value, String> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                Event::SequenceEnd => return Ok(Value::Array(items)),
                event => items.push(self.value(event, depth)?),
            }
        }
    }

    fn mapping(&mut self, depth: usize) -> Result<Value, String> {
        let (mut fields, mut merged) = (Map::new(), Map::new());
        loop {
            let key = match self.next()? {
                Event::MappingEnd => {
                    merged.extend(fields);
                    return Ok(Value::Object(merged));
                }
                Event::Scalar(key, ..) => key.into_owned(),
                _ => return Err("a key is not text".to_owned()),
            };
            let event = self.next()?;
            match (key.as_str(), self.value(event, depth)?) {
                ("<<", Value::Object(others)) => merged.extend(others),
                ("<<", _) => return Err("`<<` merges something other than one mapping".to_owned()),
                _ if fields.contains_key(&key) => {
                    return Err(format!("the key `{key}` stands twice"));
                }
                (_, value) => drop(fields.insert(key, value)),
            }
        }
    }
}
