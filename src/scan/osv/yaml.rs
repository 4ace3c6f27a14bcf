//! Records in YAML. Every scalar is kept as its text, so that an unquoted `1.10` does not become the number 1.1.

use std::collections::HashMap;
use std::io::Read;

use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};
use serde::de::DeserializeSeed;
use serde_json::{Map, Value};

use super::limit::MAX_RECORD;
use super::values::Records;

const MAX_DEPTH: usize = 64;
/// The most memory that a file's own values may take. A real file within [`MAX_RECORD`] stays below it.
const MAX_BUILT: usize = 16 * MAX_RECORD;
/// The most memory that the copies for a file's anchors and aliases may take.
const MAX_COPIED: usize = MAX_RECORD;
/// What a map allocates for its first few keys.
const MAP_SIZE: usize = 640;

pub(super) fn read(mut source: impl Read, records: &mut Records<'_>) -> Result<(), String> {
    let mut text = String::new();
    source
        .read_to_string(&mut text)
        .map_err(|error| error.to_string())?;
    let mut tree = Tree {
        parser: Parser::new_from_str(&text),
        anchors: HashMap::new(),
        built: 0,
        copied: 0,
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

/// What a copy of a value costs.
#[derive(Clone, Copy)]
struct Cost {
    /// An estimate of its memory.
    bytes: usize,
    /// How many levels lie below it.
    depth: usize,
}

impl Cost {
    fn of(value: &Value) -> Self {
        let leaf = |bytes: usize| Self {
            bytes: 2 * size_of::<Value>() + bytes,
            depth: 0,
        };
        match value {
            Value::String(text) => leaf(text.len()),
            Value::Array(items) => items.iter().map(Self::of).fold(leaf(0), Self::holding),
            Value::Object(fields) => fields
                .iter()
                .flat_map(|(key, value)| [leaf(key.len()), Self::of(value)])
                .fold(leaf(MAP_SIZE), Self::holding),
            _ => leaf(0),
        }
    }

    fn holding(self, inner: Self) -> Self {
        Self {
            bytes: self.bytes + inner.bytes,
            depth: self.depth.max(inner.depth + 1),
        }
    }
}

struct Tree<'a> {
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, (Value, Cost)>,
    built: usize,
    copied: usize,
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

    fn count_built(&mut self, bytes: usize) -> Result<(), String> {
        self.built += bytes;
        match self.built {
            0..=MAX_BUILT => Ok(()),
            _ => Err(format!(
                "its values need more memory than the limit of {} MiB",
                MAX_BUILT >> 20
            )),
        }
    }

    /// Aliases of aliases grow exponentially, so each copy is counted before it is made.
    fn count_copy(&mut self, cost: Cost) -> Result<(), String> {
        self.copied += cost.bytes;
        match self.copied {
            0..=MAX_COPIED => Ok(()),
            _ => Err(format!(
                "its aliases copy more than the limit of {} MiB",
                MAX_COPIED >> 20
            )),
        }
    }

    fn value(&mut self, event: Event<'a>, depth: usize) -> Result<Value, String> {
        check_depth(depth)?;
        self.count_built(size_of::<Value>())?;
        let (value, anchor) = match event {
            Event::Alias(anchor) => return self.alias(anchor, depth),
            Event::Scalar(text, ScalarStyle::Plain, anchor, None)
                if matches!(&*text, "" | "~" | "null" | "Null" | "NULL") =>
            {
                (Value::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => {
                self.count_built(text.len())?;
                (Value::String(text.into_owned()), anchor)
            }
            Event::SequenceStart(anchor, _) => (self.list(depth + 1)?, anchor),
            Event::MappingStart(anchor, _) => (self.mapping(depth + 1)?, anchor),
            _ => return Err("a value is missing".to_owned()),
        };
        // The parser numbers anchors from 1.
        if anchor > 0 {
            let cost = Cost::of(&value);
            self.count_copy(cost)?;
            self.anchors.insert(anchor, (value.clone(), cost));
        }
        Ok(value)
    }

    fn alias(&mut self, anchor: usize, depth: usize) -> Result<Value, String> {
        let &(_, cost) =
            (self.anchors.get(&anchor)).ok_or("an alias stands inside its own anchor")?;
        check_depth(depth + cost.depth)?;
        self.count_copy(cost)?;
        Ok(self.anchors[&anchor].0.clone())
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
        self.count_built(MAP_SIZE)?;
        let (mut fields, mut merged) = (Map::new(), Map::new());
        loop {
            let key = match self.next()? {
                Event::MappingEnd => {
                    merged.extend(fields);
                    return Ok(Value::Object(merged));
                }
                event => self.key(event, depth)?,
            };
            let event = self.next()?;
            match (key.as_str(), self.value(event, depth)?) {
                // In a list of merges, the first mapping that has a key gives its value.
                ("<<", Value::Array(all)) => {
                    for others in all.into_iter().rev() {
                        merged.extend(fields_to_merge(others)?);
                    }
                }
                ("<<", others) => merged.extend(fields_to_merge(others)?),
                _ if fields.contains_key(&key) => {
                    return Err(format!("the key `{key}` stands twice"));
                }
                (_, value) => drop(fields.insert(key, value)),
            }
        }
    }

    /// A key may have an anchor, or be an alias.
    fn key(&mut self, event: Event<'a>, depth: usize) -> Result<String, String> {
        match self.value(event, depth)? {
            Value::String(key) => Ok(key),
            Value::Null => Ok("null".to_owned()),
            _ => Err("a key is not text".to_owned()),
        }
    }
}

fn check_depth(depth: usize) -> Result<(), String> {
    match depth {
        0..=MAX_DEPTH => Ok(()),
        _ => Err(format!("it nests deeper than the limit of {MAX_DEPTH}")),
    }
}

fn fields_to_merge(value: Value) -> Result<Map<String, Value>, String> {
    match value {
        Value::Object(fields) => Ok(fields),
        _ => Err("`<<` merges something other than mappings".to_owned()),
    }
}
