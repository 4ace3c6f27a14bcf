//! Telling what is left of a damaged record from a file that never was one, such as a database's index or its schema.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

/// The keys that a record has at its top, in any letter case. `modified` and `references` are left out, because other files have them too.
const RECORD_KEYS: [&str; 12] = [
    "affected",
    "aliases",
    "database_specific",
    "details",
    "id",
    "published",
    "related",
    "schema_version",
    "severity",
    "summary",
    "upstream",
    "withdrawn",
];

/// The keys of an error that a server sent in place of a record.
const ERROR_KEYS: [&str; 3] = ["error", "errors", "message"];

/// Whether an object with this key at its top may stand for a record.
pub(super) fn is_telling(key: &str) -> bool {
    (RECORD_KEYS.iter().chain(&ERROR_KEYS)).any(|known| known.eq_ignore_ascii_case(key))
}

/// Whether a text has a record inside, as it does after it was encoded as JSON twice.
pub(super) fn is_encoded_record(text: &str) -> bool {
    text.contains("\"affected\"")
}

/// Skips the value of a key, and gives whether it has a part of an `affected` entry at any depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EntrySearch {
    /// An entry has a list here. A JSON Schema has the same key, with an object.
    InRanges,
    /// An entry has a text here.
    InEcosystem,
    Elsewhere,
}

impl EntrySearch {
    pub(super) fn under(key: &str) -> Self {
        if key.eq_ignore_ascii_case("ranges") {
            Self::InRanges
        } else if key.eq_ignore_ascii_case("ecosystem") {
            Self::InEcosystem
        } else {
            Self::Elsewhere
        }
    }
}

impl<'de> Visitor<'de> for EntrySearch {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<bool, A::Error> {
        let mut is_found = false;
        while let Some(key) = fields.next_key::<String>()? {
            is_found |= fields.next_value_seed(Self::under(&key))?;
        }
        Ok(is_found)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<bool, A::Error> {
        let mut is_found = self == Self::InRanges;
        while let Some(is_inside) = items.next_element_seed(Self::Elsewhere)? {
            is_found |= is_inside;
        }
        Ok(is_found)
    }

    fn visit_str<E>(self, text: &str) -> Result<bool, E> {
        Ok(self == Self::InEcosystem || is_encoded_record(text))
    }

    fn visit_unit<E>(self) -> Result<bool, E> {
        Ok(false)
    }

    fn visit_bool<E>(self, _: bool) -> Result<bool, E> {
        Ok(false)
    }

    fn visit_i64<E>(self, _: i64) -> Result<bool, E> {
        Ok(false)
    }

    fn visit_u64<E>(self, _: u64) -> Result<bool, E> {
        Ok(false)
    }

    fn visit_f64<E>(self, _: f64) -> Result<bool, E> {
        Ok(false)
    }
}

impl<'de> DeserializeSeed<'de> for EntrySearch {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<bool, D::Error> {
        deserializer.deserialize_any(self)
    }
}
