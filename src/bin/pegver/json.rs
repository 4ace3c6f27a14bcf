//! The JSON that commands print. Unlike `serde_json::Value`, it keeps keys in order and numbers of any size.

use std::collections::HashMap;
use std::fmt;

use pegver::version::{Number, Part, Parts};

use crate::failure::needs_escape;

pub(crate) enum Json {
    Null,
    Flag(bool),
    Number(Number),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub(crate) fn text(value: impl ToString) -> Self {
        Self::Text(value.to_string())
    }

    pub(crate) fn optional(value: Option<impl ToString>) -> Self {
        value.map_or(Self::Null, Self::text)
    }

    pub(crate) fn count(value: usize) -> Self {
        Self::Number((value as u64).into())
    }

    pub(crate) fn texts(values: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::List(values.into_iter().map(Self::text).collect())
    }

    pub(crate) fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Object(
            fields
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
        )
    }

    /// A name that stands again gets a count, as `number.2` has, so that no reader of the JSON loses a part.
    pub(crate) fn parts(parts: &Parts) -> Self {
        let mut counts = HashMap::new();
        let fields = parts.iter().map(|(name, part)| {
            let count = counts
                .entry(name)
                .and_modify(|count| *count += 1)
                .or_insert(1);
            let name = if *count == 1 {
                name.to_owned()
            } else {
                format!("{name}.{count}")
            };
            let value = match part {
                Part::Absent => Self::Null,
                Part::Flag(flag) => Self::Flag(*flag),
                Part::Number(number) => Self::Number(number.clone()),
                Part::Numbers(numbers) => {
                    Self::List(numbers.iter().cloned().map(Self::Number).collect())
                }
                text => Self::text(text),
            };
            (name, value)
        });
        Self::Object(fields.collect())
    }
}

/// `serde_json` escapes only what JSON requires, and people also read this output in a terminal.
fn quote(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let quoted = serde_json::to_string(text).map_err(|_| fmt::Error)?;
    let mut rest = quoted.as_str();
    while let Some((at, c)) = rest.char_indices().find(|&(_, c)| needs_escape(c)) {
        write!(f, "{}\\u{:04x}", &rest[..at], u32::from(c))?;
        rest = &rest[at + c.len_utf8()..];
    }
    f.write_str(rest)
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => quote(text, f),
            Self::List(items) => {
                f.write_str("[")?;
                items
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, item)| write!(f, "{}{item}", comma(index)))?;
                f.write_str("]")
            }
            Self::Object(fields) => {
                f.write_str("{")?;
                for (index, (key, value)) in fields.iter().enumerate() {
                    f.write_str(comma(index))?;
                    quote(key, f)?;
                    write!(f, ":{value}")?;
                }
                f.write_str("}")
            }
        }
    }
}
