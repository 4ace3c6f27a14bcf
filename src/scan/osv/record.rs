//! Reading records one at a time. An entry's ranges stay unparsed until someone wants them.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::Versions;
use crate::failure::json_cause;

/// What reading finds. The text is the id of a record, or the name of its file if it has none.
pub(crate) enum Item<'a> {
    Entry(&'a str, Entry<'a>),
    /// A record without entries.
    Empty(&'a str),
    /// An answer of the OSV API has further pages, which may hold any record.
    MorePages(&'a str),
}

/// One `affected` entry.
#[derive(Default, Deserialize)]
pub(crate) struct Entry<'a> {
    #[serde(borrow)]
    package: Option<Package<'a>>,
    ranges: Option<&'a RawValue>,
    versions: Option<&'a RawValue>,
    /// Why the entry could not be read, apart from what `package` holds.
    #[serde(skip)]
    fault: Option<String>,
}

#[derive(Deserialize)]
struct Package<'a> {
    #[serde(borrow)]
    name: Option<Text<'a>>,
    ecosystem: Option<Text<'a>>,
}

/// serde borrows into a `Cow` only where it is a whole field.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl Entry<'_> {
    pub(crate) fn name(&self) -> Option<&str> {
        Some(self.package.as_ref()?.name.as_ref()?.0.trim()).filter(|name| !name.is_empty())
    }

    pub(crate) fn ecosystem(&self) -> Option<&str> {
        Some(self.package.as_ref()?.ecosystem.as_ref()?.0.trim()).filter(|name| !name.is_empty())
    }

    /// What is wrong with it, if it is so broken that it may be about any package.
    pub(crate) fn fault_hiding_its_package(&self) -> Option<&str> {
        self.fault.as_deref().filter(|_| self.name().is_none())
    }

    pub(crate) fn versions(&self) -> Versions {
        fn field<T: de::DeserializeOwned>(
            name: &str,
            raw: Option<&RawValue>,
            fault: &mut Option<String>,
        ) -> Option<T> {
            serde_json::from_str(raw?.get())
                .inspect_err(|error| *fault = Some(broken(name, error)))
                .ok()
        }
        let mut fault = self.fault.clone();
        Versions {
            ranges: field("ranges", self.ranges, &mut fault),
            versions: field("versions", self.versions, &mut fault),
            fault,
        }
    }

    /// What can still be told about an entry that has the wrong shape.
    fn salvaged(raw: &RawValue, error: &serde_json::Error) -> Self {
        let value: Value = serde_json::from_str(raw.get()).unwrap_or_default();
        let text = |key| Some(Text(value["package"][key].as_str()?.to_owned().into()));
        Self {
            package: Some(Package {
                name: text("name"),
                ecosystem: text("ecosystem"),
            }),
            fault: Some(broken("affected", error)),
            ..Self::default()
        }
    }
}

/// The error's line and column count from the start of the field, so they are left out.
fn broken(field: &str, error: &serde_json::Error) -> String {
    format!("`{field}` is broken: {}", json_cause(error))
}

fn entries(affected: &RawValue) -> Vec<Entry<'_>> {
    serde_json::from_str(affected.get()).unwrap_or_else(|error| {
        match serde_json::from_str::<Vec<&RawValue>>(affected.get()) {
            Ok(list) => list
                .into_iter()
                .map(|raw| {
                    serde_json::from_str(raw.get()).unwrap_or_else(|own| Entry::salvaged(raw, &own))
                })
                .collect(),
            Err(_) => vec![Entry::salvaged(affected, &error)],
        }
    })
}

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
        let (mut is_answer, mut is_empty) = (false, true);
        while let Some(key) = fields.next_key()? {
            is_empty = false;
            is_answer |= matches!(key, Key::Vulns | Key::NextPageToken);
            match key {
                Key::Id => id = fields.next_value()?,
                Key::Withdrawn => withdrawn = fields.next_value()?,
                Key::Affected => affected.extend(fields.next_value::<Option<Box<RawValue>>>()?),
                Key::Vulns => fields.next_value_seed(&mut *self)?,
                Key::NextPageToken => {
                    let token: Option<String> = fields.next_value()?;
                    if token.is_some_and(|token| !token.is_empty()) {
                        (self.visit)(Item::MorePages(self.file));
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
        if !is_time(&withdrawn) {
            let id = id.as_str().unwrap_or(self.file);
            let entries: Vec<_> = affected.iter().flat_map(|raw| entries(raw)).collect();
            if entries.is_empty() {
                (self.visit)(Item::Empty(id));
            }
            for entry in entries {
                (self.visit)(Item::Entry(id, entry));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Records<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}
