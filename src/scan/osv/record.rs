//! One record and its entries. An entry's ranges stay unparsed until someone wants them.

use std::borrow::Cow;

use serde::Deserialize;
use serde::de;
use serde_json::Value;
use serde_json::value::RawValue;

use super::versions::Versions;
use crate::scan::error::Error;

/// What reading finds.
#[derive(Debug)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A record, which may have been withdrawn.
    Record(&'a Record<'a>),
    /// An answer of the OSV API has further pages, which may hold any record. The text says so, and names the file.
    MorePages(&'a str),
    /// A file that should hold records could not be read. It may be about any package.
    Unreadable(Error),
    /// The name of a file in a folder or an archive that is plainly no record, such as a database's index.
    OtherFile(&'a str),
}

/// One score of a record.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Severity {
    kind: String,
    score: String,
}

impl Severity {
    fn new(kind: &str, score: &str) -> Self {
        Self {
            kind: kind.to_owned(),
            score: score.to_owned(),
        }
    }

    /// OSV's type of score, such as `CVSS_V3`. It is `database_specific` for a word such as `HIGH`.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The score, which for CVSS is a vector.
    pub fn score(&self) -> &str {
        &self.score
    }
}

/// One OSV record.
#[derive(Debug)]
pub struct Record<'a> {
    pub(super) id: &'a str,
    pub(super) is_withdrawn: bool,
    pub(super) entries: Vec<Entry<'a>>,
    pub(super) details: &'a Details,
}

/// The fields that matter only once a record is found to affect something, so they stay unparsed.
#[derive(Debug, Default)]
pub(super) struct Details {
    pub(super) aliases: Option<Box<RawValue>>,
    pub(super) upstream: Option<Box<RawValue>>,
    pub(super) summary: Option<Box<RawValue>>,
    pub(super) severity: Option<Box<RawValue>>,
    pub(super) database_specific: Option<Box<RawValue>>,
}

/// A detail of the wrong shape counts as absent, since no verdict depends on it.
fn detail<T: de::DeserializeOwned>(raw: Option<&RawValue>) -> Option<T> {
    serde_json::from_str(raw?.get()).ok()
}

impl<'a> Record<'a> {
    /// Its id, or the name of its file if it has none.
    pub fn id(&self) -> &str {
        self.id
    }

    /// Whether it was withdrawn, so that it affects nothing.
    pub fn is_withdrawn(&self) -> bool {
        self.is_withdrawn
    }

    /// Its `affected` entries.
    pub fn entries(&self) -> &[Entry<'a>] {
        &self.entries
    }

    pub(in crate::scan) fn aliases(&self) -> Vec<String> {
        detail(self.details.aliases.as_deref()).unwrap_or_default()
    }

    pub(in crate::scan) fn upstream(&self) -> Vec<String> {
        detail(self.details.upstream.as_deref()).unwrap_or_default()
    }

    pub(in crate::scan) fn summary(&self) -> Option<String> {
        detail(self.details.summary.as_deref())
    }

    /// The scores of the record, else those of the entry, else the word that the record's database gives.
    pub(in crate::scan) fn severity(&self, entry: &Entry<'_>) -> Vec<Severity> {
        let scores = |raw| {
            let score =
                |own: &Value| Some(Severity::new(own["type"].as_str()?, own["score"].as_str()?));
            let scores: Vec<_> = detail::<Vec<Value>>(raw)?
                .iter()
                .filter_map(score)
                .collect();
            (!scores.is_empty()).then_some(scores)
        };
        let word = || {
            let own: Value = detail(self.details.database_specific.as_deref())?;
            Some(vec![Severity::new(
                "database_specific",
                own["severity"].as_str()?,
            )])
        };
        (scores(self.details.severity.as_deref())
            .or_else(|| scores(entry.severity))
            .or_else(word))
        .unwrap_or_default()
    }
}

/// One `affected` entry.
#[derive(Debug, Default, Deserialize)]
pub struct Entry<'a> {
    #[serde(borrow)]
    package: Option<Package<'a>>,
    ranges: Option<&'a RawValue>,
    versions: Option<&'a RawValue>,
    severity: Option<&'a RawValue>,
    /// Why the entry could not be read, apart from what `package` holds.
    #[serde(skip)]
    fault: Option<String>,
}

#[derive(Debug, Deserialize)]
struct Package<'a> {
    #[serde(borrow)]
    name: Option<Text<'a>>,
    ecosystem: Option<Text<'a>>,
    purl: Option<&'a RawValue>,
}

/// serde borrows into a `Cow` only where it is a whole field.
#[derive(Debug, Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl Entry<'_> {
    /// The name of its package.
    pub fn name(&self) -> Option<&str> {
        Some(self.package.as_ref()?.name.as_ref()?.0.trim()).filter(|name| !name.is_empty())
    }

    /// The ecosystem of its package, with any release.
    pub fn ecosystem(&self) -> Option<&str> {
        Some(self.package.as_ref()?.ecosystem.as_ref()?.0.trim()).filter(|name| !name.is_empty())
    }

    /// The URL of its package.
    pub(in crate::scan) fn url(&self) -> Option<String> {
        detail(self.package.as_ref()?.purl)
    }

    /// What is wrong with it, if it is so broken that it may be about any package.
    pub fn fault_hiding_its_package(&self) -> Option<&str> {
        self.fault.as_deref().filter(|_| self.name().is_none())
    }

    /// Parses its ranges and listed versions.
    pub fn versions(&self) -> Versions {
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
                purl: None,
            }),
            fault: Some(broken("affected", error)),
            ..Self::default()
        }
    }
}

/// The error's line and column count from the start of the field, so they are left out.
fn broken(field: &str, error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause);
    format!("`{field}` is broken: {cause}")
}

pub(super) fn entries(affected: &RawValue) -> Vec<Entry<'_>> {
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
