//! OSV records, as far as they say which versions are affected.

use std::path::Path;

use pegver::advisory::{self, Affected, Event, Undecidable};
use pegver::{AnyScheme, Limit};
use serde::Deserialize;

use crate::failure::Failure;
use crate::input::Lines;
use crate::output::Output;

#[derive(Deserialize)]
pub(crate) struct Record {
    pub(crate) id: Option<String>,
    pub(crate) withdrawn: Option<String>,
    pub(crate) affected: Option<Vec<Entry>>,
    /// The records of an answer from OSV's API.
    vulns: Option<Vec<Record>>,
}

#[derive(Deserialize)]
pub(crate) struct Entry {
    pub(crate) package: Option<Package>,
    ranges: Option<Vec<EventRange>>,
    versions: Option<Vec<String>>,
}

#[derive(Deserialize)]
pub(crate) struct Package {
    pub(crate) name: Option<String>,
    pub(crate) ecosystem: Option<String>,
}

#[derive(Deserialize)]
struct EventRange {
    #[serde(rename = "type")]
    kind: Kind,
    events: Vec<EventFields>,
}

#[derive(Deserialize, PartialEq, Eq)]
#[serde(rename_all = "UPPERCASE")]
enum Kind {
    Semver,
    Ecosystem,
    Git,
}

/// The schema allows one of these in an event. Some records have two.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct EventFields {
    introduced: Option<String>,
    fixed: Option<String>,
    last_affected: Option<String>,
    limit: Option<String>,
}

impl EventFields {
    fn events(&self) -> impl Iterator<Item = Event<'_>> {
        let events = [
            self.introduced.as_deref().map(Event::Introduced),
            self.fixed.as_deref().map(Event::Fixed),
            self.last_affected.as_deref().map(Event::LastAffected),
            self.limit.as_deref().map(Event::Limit),
        ];
        events.into_iter().flatten()
    }
}

impl Entry {
    /// `warn` is told if listed versions were passed over.
    pub(crate) fn affected(
        &self,
        scheme: &AnyScheme,
        warn: impl FnOnce(String),
    ) -> Result<Affected<AnyScheme>, Undecidable> {
        let mut entry = advisory::Entry::new(scheme);
        for range in self
            .ranges
            .iter()
            .flatten()
            .filter(|range| range.kind != Kind::Git)
        {
            entry.add_events(range.events.iter().flat_map(EventFields::events))?;
        }
        let unread: Vec<_> = self
            .versions
            .iter()
            .flatten()
            .filter(|text| entry.add_version(text).is_err())
            .collect();
        if !unread.is_empty() {
            let shown: Vec<_> = unread
                .iter()
                .take(5)
                .map(|text| format!("`{}`", text.escape_debug()))
                .collect();
            let more = if unread.len() > shown.len() {
                format!(" and {} more", unread.len() - shown.len())
            } else {
                String::new()
            };
            warn(format!(
                "passed over listed versions that {scheme} does not read: {}{more}",
                shown.join(", ")
            ));
        }
        entry.into_affected()
    }
}

/// Visits each record of a file: one record, an array of them, or one after another.
pub(crate) fn read(
    path: &Path,
    output: &Output,
    mut visit: impl FnMut(String, Record),
) -> Result<(), Failure> {
    let mut lines = Lines::open(Some(path), Limit::Range.max(), output)?;
    let refuse = |cause: &dyn std::fmt::Display| {
        Failure::of(format_args!(
            "{}: this is not an OSV record: {cause}",
            path.display()
        ))
        .with_hint("give JSON: one record, an array of records, or JSON Lines")
    };
    let is_array = match lines.peek()?.first() {
        Some(first) => *first == b'[',
        None => return Err(refuse(&"the file is empty")),
    };
    let parser = serde_json::Deserializer::from_reader(lines.into_reader());
    let lists: Box<dyn Iterator<Item = serde_json::Result<Vec<Record>>>> = if is_array {
        Box::new(parser.into_iter())
    } else {
        Box::new(parser.into_iter().map(|record| {
            record.map(|mut record: Record| record.vulns.take().unwrap_or_else(|| vec![record]))
        }))
    };
    for list in lists {
        for mut record in list.map_err(|error| refuse(&error))? {
            let id = record.id.take().or_else(|| {
                record
                    .affected
                    .is_some()
                    .then(|| path.display().to_string())
            });
            visit(
                id.ok_or_else(|| refuse(&"it has neither `id` nor `affected`"))?,
                record,
            );
        }
    }
    Ok(())
}
