//! Finding the records in a value of JSON or YAML, as it is parsed.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::record::{Details, Item, Record, entries};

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
    Summary,
    Severity,
    DatabaseSpecific,
    Vulns,
    NextPageToken,
    #[serde(other)]
    Other,
}

/// Visits what one JSON value holds: a record, an array of records, or an answer of the OSV API.
pub(super) struct Records<'a> {
    pub(super) file: &'a str,
    pub(super) visit: &'a mut dyn FnMut(Item<'_>),
}

impl<'de> Visitor<'de> for &mut Records<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record or an array of records")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut records: A) -> Result<(), A::Error> {
        while records.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    /// Go's programs write `null` for an empty list.
    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let (mut id, mut withdrawn, mut affected) = (Value::Null, Value::Null, Vec::new());
        let (mut details, mut is_answer, mut is_empty) = (Details::default(), false, true);
        while let Some(key) = fields.next_key()? {
            is_empty = false;
            is_answer |= matches!(key, Key::Vulns | Key::NextPageToken);
            match key {
                Key::Id => id = fields.next_value()?,
                Key::Withdrawn => withdrawn = fields.next_value()?,
                Key::Affected => affected.extend(fields.next_value::<Option<Box<RawValue>>>()?),
                Key::Aliases => details.aliases = fields.next_value()?,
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
                Key::Other => fields.next_value().map(|IgnoredAny| ())?,
            }
        }
        if id.is_null() && affected.is_empty() {
            // The API answers `{}` if it has no record.
            return match is_answer || is_empty {
                true => Ok(()),
                false => Err(de::Error::custom("it has neither `id` nor `affected`")),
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
