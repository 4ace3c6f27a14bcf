//! The scan. The packages are indexed by name, and the records are streamed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::Read;
use std::path::Path;

use super::answers::Questions;
use super::epoch::settle_sources;
use super::ignore::{Ignored, Rules};
use super::inventory::Listed;
use super::osv::{self, Entry, Item, PassedOver, Record};
use super::question::{Question, Subject};
use super::{Error, Finding, Inventory};
use crate::advisory::Ecosystem;
use crate::{AnyScheme, Options, SemVer};

/// Checks one inventory against any number of records. The [module](super) has an example.
///
/// Its memory grows with the inventory and the findings, and not with the records.
#[derive(Debug)]
pub struct Scanner {
    pub(super) inventory: Inventory,
    /// The places of each package's questions.
    pub(super) places: Vec<Vec<usize>>,
    pub(super) questions: Questions,
    pub(super) ignored: Rules,
    /// The inventory's ecosystems, with their releases.
    pub(super) ecosystems: BTreeMap<String, Coverage>,
    /// What leaves every package undecided that nothing shows to be affected.
    pub(super) doubts: BTreeSet<String>,
    pub(super) errors: Vec<Error>,
    pub(super) passed: PassedOver,
}

/// What the records have for one of the inventory's ecosystems as a whole.
#[derive(Debug, Default)]
pub(super) struct Coverage {
    pub(super) has_entries: bool,
    /// The records with an entry that names no package, by their ids.
    pub(super) nameless: BTreeMap<String, Finding>,
}

impl Scanner {
    /// A scanner that has read no record yet.
    pub fn new(inventory: Inventory) -> Self {
        Self::with_schemes(inventory, Options::new(), |_| None)
    }

    /// [`new`](Self::new), with options for reading the installed versions, and with schemes of the caller's own.
    /// `scheme_of` gets an OSV ecosystem such as `Debian:12`. Where it gives nothing, the built-in scheme is used.
    pub fn with_schemes(
        mut inventory: Inventory,
        options: Options,
        scheme_of: impl Fn(&str) -> Option<AnyScheme>,
    ) -> Self {
        settle_sources(&mut inventory.packages);
        let (mut questions, mut ecosystems) = (Questions::default(), BTreeMap::new());
        let (mut places, mut schemes) = (HashMap::new(), BTreeMap::new());
        let mut place_of = |subject: Subject| {
            *places.entry(subject).or_insert_with_key(|subject| {
                let scheme = schemes
                    .entry(subject.ecosystem.clone())
                    .or_insert_with_key(|name| {
                        ecosystems.insert(name.clone(), Coverage::default());
                        let scheme = scheme_of(name).or_else(|| Ecosystem::new(name).scheme());
                        scheme.unwrap_or_else(|| AnyScheme::new(SemVer))
                    });
                questions.add(Question::new(subject.clone(), scheme.clone(), options))
            })
        };
        let places_of = |listed: &Listed| {
            let subjects = listed.identity.iter().flat_map(|identity| {
                identity.names.iter().map(|named| Subject {
                    ecosystem: identity.ecosystem.clone(),
                    named: named.clone(),
                    ignores_case: identity.case.is_lost_in(&named.name),
                    module: identity.module.clone(),
                })
            });
            subjects.map(&mut place_of).collect()
        };
        Self {
            places: inventory.packages.iter().map(places_of).collect(),
            inventory,
            questions,
            ignored: Rules::default(),
            ecosystems,
            doubts: BTreeSet::new(),
            errors: Vec::new(),
            passed: PassedOver::default(),
        }
    }

    /// Leaves something out of the report's status: a record by its id or an alias, a package by its URL with or
    /// without a version, or a whole type such as `pkg:generic`. A package without a URL goes by its name.
    ///
    /// A distribution's record is also left out if you ignore each flaw in its `upstream`, such as each CVE.
    ///
    /// # Errors
    ///
    /// The text is empty, or starts with `pkg:` and is neither a type nor a package URL.
    pub fn ignore(&mut self, text: &str) -> Result<(), Error> {
        // An inventory may have a broken URL, which can only be named by its text.
        let is_listed = || {
            self.inventory
                .packages
                .iter()
                .any(|listed| listed.text == text)
        };
        let ignored = match Ignored::parse(text) {
            Err(_) if is_listed() => Ignored::Name(text.to_owned()),
            parsed => parsed?,
        };
        self.ignored.add(text, ignored);
        Ok(())
    }

    /// Checks the packages against the records of a file, a zip archive or a folder.
    ///
    /// # Errors
    ///
    /// It fails as [`osv::read_path`] does. The report then has the error too, and calls no package safe.
    pub fn read_path(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        osv::read_path(path, |item| self.add(item))
            .inspect_err(|error| self.errors.push(error.clone()))
    }

    /// Checks the packages against the records of any source of bytes. What cannot be read is in [`Report::errors`](super::Report::errors).
    pub fn read(&mut self, source: impl Read) {
        osv::read("the input", source, |item| self.add(item));
    }

    /// Takes one item from the functions of [`osv`], for a caller who counts or filters the records.
    pub fn add(&mut self, item: Item<'_>) {
        self.passed.add(&item);
        match item {
            Item::OtherFile(_) => {}
            Item::Unreadable(error) => self.errors.push(error),
            Item::MorePages(doubt) => self.doubts.extend([doubt.to_owned()]),
            Item::Record(record) => {
                for entry in record.entries() {
                    self.note_coverage(record, entry);
                }
                if !record.is_withdrawn() {
                    self.questions.put_to(record);
                }
            }
        }
    }

    /// Notes what an entry says about packages other than the one that it names.
    fn note_coverage(&mut self, record: &Record<'_>, entry: &Entry<'_>) {
        let is_nameless = entry.name().is_none() && !record.is_withdrawn();
        let fault = entry.fault_hiding_its_package().filter(|_| is_nameless);
        if let Some(fault) = fault {
            self.doubts.insert(format!("{}: {fault}", record.id()));
        }
        let Some(own) = entry.ecosystem().map(Ecosystem::new) else {
            return;
        };
        for (name, coverage) in &mut self.ecosystems {
            let is_about = || Ecosystem::new(name).includes(own);
            coverage.has_entries = coverage.has_entries || is_about();
            // A broken entry already leaves every ecosystem in doubt.
            if is_nameless && fault.is_none() && is_about() {
                let finding = Finding::of(record, entry);
                coverage.nameless.insert(record.id().to_owned(), finding);
            }
        }
    }
}
