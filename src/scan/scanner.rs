//! The scan. The packages are indexed by name, and the records are streamed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::ignore::{Ignored, Rules};
use super::inventory::Listed;
use super::osv::{self, Entry, Item, PassedOver, Record};
use super::question::{Answer, Question, Subject};
use super::{Error, Finding, Inventory};
use crate::advisory::release::Fit;
use crate::advisory::{Affected, Ecosystem, repository};
use crate::{AnyScheme, Options, SemVer};

/// Checks one inventory against any number of records. The [module](super) has an example.
///
/// Its memory grows with the inventory and the findings, and not with the records.
#[derive(Debug)]
pub struct Scanner {
    /// Each package, and the places of its questions.
    pub(super) packages: Vec<(Listed, Vec<usize>)>,
    pub(super) questions: Vec<Question>,
    by_name: HashMap<String, Vec<usize>>,
    pub(super) ignored: Rules,
    /// The inventory's ecosystems and releases that no entry has been about so far.
    pub(super) unseen: BTreeSet<String>,
    /// What leaves every package undecided that nothing shows to be affected.
    pub(super) doubts: BTreeSet<String>,
    pub(super) errors: Vec<Error>,
    pub(super) passed: PassedOver,
}

/// A form of a name that is the same for any two names that some ecosystem takes for the same.
fn loose_name(name: &str) -> String {
    let name = repository(name);
    let kept = name.chars().filter(|c| !matches!(c, '-' | '_' | '.'));
    kept.flat_map(char::to_lowercase).collect()
}

impl Scanner {
    /// A scanner that has read no record yet.
    pub fn new(inventory: Inventory) -> Self {
        Self::with_schemes(inventory, Options::new(), |_| None)
    }

    /// [`new`](Self::new), with options for reading the installed versions, and with schemes of the caller's own.
    /// `scheme_of` gets an OSV ecosystem such as `Debian:12`. Where it gives nothing, the built-in scheme is used.
    pub fn with_schemes(
        inventory: Inventory,
        options: Options,
        scheme_of: impl Fn(&str) -> Option<AnyScheme>,
    ) -> Self {
        let (mut questions, mut by_name) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        let (mut places, mut schemes) = (HashMap::new(), BTreeMap::new());
        let mut place_of = |subject: Subject| {
            *places.entry(subject).or_insert_with_key(|subject| {
                let scheme = schemes
                    .entry(subject.ecosystem.clone())
                    .or_insert_with_key(|name| {
                        let scheme = scheme_of(name).or_else(|| Ecosystem::new(name).scheme());
                        scheme.unwrap_or_else(|| AnyScheme::new(SemVer))
                    });
                by_name
                    .entry(loose_name(&subject.name))
                    .or_default()
                    .push(questions.len());
                questions.push(Question::new(subject.clone(), scheme.clone(), options));
                questions.len() - 1
            })
        };
        let mut packages = Vec::new();
        for listed in inventory.0 {
            let subjects = listed.identity.iter().flat_map(|identity| {
                identity.names.iter().map(|(name, version)| Subject {
                    ecosystem: identity.ecosystem.clone(),
                    name: name.clone(),
                    version: version.clone(),
                    ignores_case: identity.case.is_lost_in(name),
                    module: identity.module.clone(),
                })
            });
            let own = subjects.map(&mut place_of).collect();
            packages.push((listed, own));
        }
        Self {
            packages,
            questions,
            by_name,
            ignored: Rules::default(),
            unseen: schemes.into_keys().collect(),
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
        let is_listed = || self.packages.iter().any(|(listed, _)| listed.text == text);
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
            Item::Record(record) => record
                .entries()
                .iter()
                .for_each(|entry| self.visit(record, entry)),
        }
    }

    fn visit(&mut self, record: &Record<'_>, entry: &Entry<'_>) {
        if let Some(own) = entry.ecosystem().map(Ecosystem::new) {
            self.unseen
                .retain(|unseen| !Ecosystem::new(unseen).includes(own));
        }
        if record.is_withdrawn() {
            return;
        }
        if let Some(fault) = entry.fault_hiding_its_package() {
            self.doubts.insert(format!("{}: {fault}", record.id()));
        }
        let Some(places) = entry
            .name()
            .and_then(|name| self.by_name.get(&loose_name(name)))
        else {
            return;
        };
        // The entry is read once, unless it names no ecosystem and so concerns packages of several.
        let (mut versions, mut finding) = (None, None);
        let mut last_read: Option<(String, Arc<Affected<AnyScheme>>)> = None;
        for &place in places {
            let question = &mut self.questions[place];
            let release = question.fit(entry);
            if release == Fit::Other {
                continue;
            }
            question.is_met = true;
            let versions = versions.get_or_insert_with(|| entry.versions());
            let module = question.module_fit(versions);
            if module == Fit::Other {
                continue;
            }
            let ecosystem = Ecosystem::new(&question.subject.ecosystem).name();
            last_read.take_if(|(earlier, _)| earlier != ecosystem);
            let (_, affected) = last_read.get_or_insert_with(|| {
                (
                    ecosystem.to_owned(),
                    Arc::new(versions.affected(&question.scheme, Some(ecosystem)).0),
                )
            });
            question.warning = question
                .warning
                .take()
                .or_else(|| affected.warning(&question.installed));
            let affected = match question.is_affected(affected) {
                Ok(false) => continue,
                other => other.map(|_| Arc::clone(affected)),
            };
            let id = record.id();
            let warning = if release == Fit::Possible {
                Some(format!(
                    "{id} is counted, but it is for {}, which may not be this system",
                    entry.ecosystem().unwrap_or_default()
                ))
            } else {
                (module == Fit::Possible).then(|| {
                    format!("{id} is counted, but its fix may be for another module stream")
                })
            };
            let record =
                Arc::clone(finding.get_or_insert_with(|| Arc::new(Finding::of(record, entry))));
            question.answers.push(Answer {
                record,
                affected,
                warning,
            });
        }
    }
}
