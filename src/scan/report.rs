//! The result of a scan.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::Error;
use super::inventory::Listed;
use super::osv::record::{Entry, Record, Severity};

/// What a scan found out about a package, or about them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// A record affects it.
    Affected,
    /// It was checked, and no record affects it.
    NotAffected,
    /// Nothing shows it to be affected, but it may be.
    Undecided,
    /// The caller [ignores](super::Scanner::ignore) it, or every record that affects it.
    Ignored,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Affected => "affected",
            Self::NotAffected => "not affected",
            Self::Undecided => "undecided",
            Self::Ignored => "ignored",
        })
    }
}

/// Why a package cannot be called safe.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The inventory does not say enough about it, or its version cannot be read.
    #[error("{0}")]
    Package(String),
    /// A record about it cannot be decided. The text starts with the record's id.
    #[error("{0}")]
    Record(String),
    /// No record at all is about this ecosystem or release, so the database may be the wrong one.
    #[error("the records have no entry for {0}")]
    NoRecords(String),
    /// A record has an entry for its ecosystem that names no package. The text starts with the record's id.
    #[error("{0}")]
    NamelessEntry(String),
    /// Some records are missing. [`Report::errors`] and [`Report::doubts`] say which.
    #[error("not every record could be read")]
    Incomplete,
}

/// A record that affects a package.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Finding {
    id: String,
    aliases: Vec<String>,
    upstream: Vec<String>,
    summary: Option<String>,
    severity: Vec<Severity>,
    fixed: Option<String>,
}

impl Finding {
    pub(super) fn of(record: &Record<'_>, entry: &Entry<'_>) -> Self {
        Self {
            id: record.id().to_owned(),
            aliases: record.aliases(),
            upstream: record.upstream(),
            summary: record.summary(),
            severity: record.severity(entry),
            fixed: None,
        }
    }

    pub(super) fn fixed_in(&self, fixed: Option<String>) -> Self {
        Self {
            fixed,
            ..self.clone()
        }
    }

    /// The record's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The ids that other databases have for the same flaw.
    pub fn aliases(&self) -> &[String] {
        &self.aliases
    }

    /// The ids of the flaws that a distribution's record mends.
    pub(super) fn upstream(&self) -> &[String] {
        &self.upstream
    }

    /// The record's one line about the flaw.
    pub fn summary(&self) -> Option<&str> {
        self.summary.as_deref()
    }

    /// The record's scores, if it has any.
    pub fn severity(&self) -> &[Severity] {
        &self.severity
    }

    /// The lowest `fixed` version above the installed one that this record does not affect.
    pub fn fixed(&self) -> Option<&str> {
        self.fixed.as_deref()
    }
}

/// What the records say about a package. The packages of one source share it.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub(super) findings: Vec<Finding>,
    pub(super) fixed: Option<String>,
    pub(super) causes: Vec<Cause>,
    pub(super) warnings: BTreeSet<String>,
    /// How many of the records about it are ignored.
    pub(super) ignored: usize,
}

/// One package of the inventory, with what the scan found.
#[derive(Clone, Debug)]
pub struct Package {
    url: String,
    line: Option<usize>,
    status: Status,
    outcome: Arc<Outcome>,
    causes: Vec<Cause>,
}

impl Package {
    pub(super) fn ignored(listed: &Listed) -> Self {
        Self {
            status: Status::Ignored,
            ..Self::checked(listed, Arc::default(), Vec::new())
        }
    }

    pub(super) fn checked(listed: &Listed, outcome: Arc<Outcome>, causes: Vec<Cause>) -> Self {
        let status = if !outcome.findings.is_empty() {
            Status::Affected
        } else if !causes.is_empty() || !outcome.causes.is_empty() {
            Status::Undecided
        } else if outcome.ignored > 0 {
            Status::Ignored
        } else {
            Status::NotAffected
        };
        Self {
            url: listed.text.clone(),
            line: listed.line,
            status,
            outcome,
            causes,
        }
    }

    /// Its URL as the inventory has it, or its name if it has no URL.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Its line, if the inventory is a list of lines.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether it is affected.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The records that affect it and are not ignored, in the order of their ids.
    pub fn findings(&self) -> &[Finding] {
        &self.outcome.findings
    }

    /// The lowest `fixed` version above the installed one that none of the findings affects.
    pub fn fixed(&self) -> Option<&str> {
        self.outcome.fixed.as_deref()
    }

    /// Why it is undecided. For an affected package, these say why more records may affect it.
    pub fn causes(&self) -> impl Iterator<Item = &Cause> {
        self.causes.iter().chain(&self.outcome.causes)
    }

    /// Why its status or its findings may be wrong, as when a record may be for another release.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.outcome.warnings.iter().map(String::as_str)
    }
}

/// The result of a scan. It prints as a summary of one line.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) packages: Vec<Package>,
    pub(super) warnings: Vec<String>,
    pub(super) notes: Vec<String>,
    pub(super) doubts: Vec<String>,
    pub(super) errors: Vec<Error>,
}

impl Report {
    /// The status of the whole inventory, which is never [`Status::Ignored`].
    ///
    /// It is affected if any package is. Otherwise it is undecided if a package is, if there are no packages, or if
    /// a file could not be read.
    pub fn status(&self) -> Status {
        if self.count(Status::Affected) > 0 {
            Status::Affected
        } else if self.count(Status::Undecided) > 0
            || self.packages.is_empty()
            || !self.errors.is_empty()
        {
            Status::Undecided
        } else {
            Status::NotAffected
        }
    }

    /// Every package, in the inventory's order.
    pub fn packages(&self) -> &[Package] {
        &self.packages
    }

    fn count(&self, status: Status) -> usize {
        self.packages
            .iter()
            .filter(|package| package.status == status)
            .count()
    }

    /// Why the scan as a whole may have missed something. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What was passed over without harm, such as records that have no entries.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The records that are so broken that they may be about any package, and the pages that are missing.
    pub fn doubts(&self) -> &[String] {
        &self.doubts
    }

    /// The files that could not be read.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [affected, clean, undecided, ignored] = [
            Status::Affected,
            Status::NotAffected,
            Status::Undecided,
            Status::Ignored,
        ]
        .map(|status| self.count(status));
        write!(
            f,
            "{affected} affected, {clean} not affected, {undecided} undecided"
        )?;
        if ignored > 0 {
            write!(f, ", {ignored} ignored")?;
        }
        match self
            .packages
            .iter()
            .map(|package| package.outcome.ignored)
            .sum()
        {
            0 => Ok(()),
            1 => f.write_str(" (1 finding ignored)"),
            findings => write!(f, " ({findings} findings ignored)"),
        }
    }
}
