//! Finding the records in a value of JSON or YAML, as it is parsed.

use std::fmt;

use serde::Deserialize;
use serde::de::{
    self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor,
};
use serde_json::Value;
use serde_json::value::RawValue;

use super::record::{Details, Item, Record, entries};
use super::remains::{self, EntrySearch};

const EXPECTED: &str = "a record or an array of records";
const MORE_PAGES: &str =
    "the answer has a `next_page_token`, so more records follow it; join the `vulns` of all pages";

/// Go's programs write their zero time, the year 1, where a record was never withdrawn.
fn is_time(withdrawn: &Value) -> bool {
    withdrawn.as_str().is_some_and(|time| {
        time.starts_with(|first: char| first.is_ascii_digit()) && !time.starts_with("000")
    })
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Key {
    Id,
    Withdrawn,
    Affected,
    Aliases,
    Upstream,
    Summary,
    Severity,
    DatabaseSpecific,
    Vulns,
    NextPageToken,
    Other(String),
}

impl Key {
    fn may_be_of_a_record(&self) -> bool {
        match self {
            Self::Other(name) => remains::is_telling(name),
            _ => true,
        }
    }
}

/// What a file has turned out to hold so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Unknown,
    /// It has records, or must have. Any other value in it is a fault.
    Records,
    /// It has only values that are plainly no records.
    Other,
}

/// Visits what one JSON value holds: a record, an array of records, or an answer of the OSV API.
pub(super) struct Records<'a> {
    pub(super) file: &'a str,
    pub(super) visit: &'a mut dyn FnMut(Item<'_>),
    pub(super) content: Content,
}

impl Records<'_> {
    /// Takes a value that is plainly no record. Beside records, it may still be what is left of one.
    fn other<E: de::Error>(&mut self, fault: impl FnOnce() -> E) -> Result<(), E> {
        if self.content == Content::Records {
            return Err(fault());
        }
        self.content = Content::Other;
        Ok(())
    }

    fn scalar<E: de::Error>(&mut self, found: Unexpected<'_>) -> Result<(), E> {
        self.other(|| E::invalid_type(found, &EXPECTED))
    }

    /// Takes the news that a value is a record, or may stand for one.
    fn expect_records<E: de::Error>(&mut self) -> Result<(), E> {
        match std::mem::replace(&mut self.content, Content::Records) {
            Content::Other => Err(E::custom("it has records after a value that is none")),
            Content::Unknown | Content::Records => Ok(()),
        }
    }
}

impl<'de> Visitor<'de> for &mut Records<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut records: A) -> Result<(), A::Error> {
        while records.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    /// Go's programs write `null` for an empty list.
    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        if remains::is_encoded_record(text) {
            self.expect_records()?;
        }
        self.scalar(Unexpected::Other("text"))
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<(), E> {
        self.scalar(Unexpected::Bool(flag))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.scalar(Unexpected::Signed(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.scalar(Unexpected::Unsigned(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.scalar(Unexpected::Float(number))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let (mut id, mut withdrawn, mut affected) = (Value::Null, Value::Null, Vec::new());
        let (mut details, mut is_answer, mut is_empty) = (Details::default(), false, true);
        while let Some(key) = fields.next_key()? {
            is_empty = false;
            is_answer |= matches!(key, Key::Vulns | Key::NextPageToken);
            if self.content != Content::Records && key.may_be_of_a_record() {
                self.expect_records()?;
            }
            match key {
                Key::Id => id = fields.next_value()?,
                Key::Withdrawn => withdrawn = fields.next_value()?,
                Key::Affected => affected.extend(fields.next_value::<Option<Box<RawValue>>>()?),
                Key::Aliases => details.aliases = fields.next_value()?,
                Key::Upstream => details.upstream = fields.next_value()?,
                Key::Summary => details.summary = fields.next_value()?,
                Key::Severity => details.severity = fields.next_value()?,
                Key::DatabaseSpecific => details.database_specific = fields.next_value()?,
                Key::Vulns => fields.next_value_seed(&mut *self)?,
                Key::NextPageToken => {
                    let token: Option<String> = fields.next_value()?;
                    if token.is_some_and(|token| !token.is_empty()) {
                        (self.visit)(Item::MorePages(&format!("{}: {MORE_PAGES}", self.file)));
                    }
                }
                Key::Other(_) if self.content == Content::Records => {
                    fields.next_value().map(|IgnoredAny| ())?;
                }
                Key::Other(name) => {
                    if fields.next_value_seed(EntrySearch::under(&name))? {
                        self.expect_records()?;
                    }
                }
            }
        }
        if id.is_null() && affected.is_empty() {
            // The API answers `{}` if it has no record.
            return match is_answer || is_empty {
                true => Ok(()),
                false => self.other(|| de::Error::custom("it has neither `id` nor `affected`")),
            };
        }
        (self.visit)(Item::Record(&Record {
            id: id.as_str().unwrap_or(self.file),
            is_withdrawn: is_time(&withdrawn),
            entries: affected.iter().flat_map(|raw| entries(raw)).collect(),
            details: &details,
        }));
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Records<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}
