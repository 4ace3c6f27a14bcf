//! Putting the questions to one record.

use std::collections::HashMap;
use std::sync::Arc;

use super::Finding;
use super::epoch::split_epoch;
use super::osv::{Entry, Record};
use super::question::{Judgement, Question};
use super::stream::Target;
use crate::AnyScheme;
use crate::advisory::release::Fit;
use crate::advisory::{Affected, Ecosystem, repository};

/// What one entry says about a question, if that is more than a plain "not affected".
#[derive(Debug)]
pub(super) struct Answer {
    /// The record, without a fixed version yet.
    pub(super) record: Arc<Finding>,
    pub(super) affected: Arc<Affected<AnyScheme>>,
    pub(super) judgement: Judgement,
    pub(super) warnings: Vec<String>,
    /// For a source rpm whose epoch is not known: the other questions that the record has an entry for.
    /// If one of them is about the binary package, it decides.
    pub(super) overruled_by: Vec<usize>,
}

/// A question, and what the records have said so far.
#[derive(Debug)]
pub(super) struct Asked {
    pub(super) question: Question,
    pub(super) answers: Vec<Answer>,
    /// The warning that the version lacks an epoch.
    pub(super) warning: Option<String>,
    /// Whether any entry was about it.
    pub(super) is_met: bool,
}

/// The questions of an inventory. Each is known by its place.
#[derive(Debug, Default)]
pub(super) struct Questions {
    all: Vec<Asked>,
    by_name: HashMap<String, Vec<usize>>,
}

/// What the entries of one record have said so far.
#[derive(Default)]
struct Said {
    answers: Vec<(usize, Answer)>,
    /// The questions that an entry for their own release is about, and whose epoch is known.
    checked: Vec<usize>,
    /// The questions whose installed build is an entry's fix for a module.
    mended: Vec<usize>,
}

/// A form of a name that is the same for any two names that some ecosystem takes for the same.
fn loose_name(name: &str) -> String {
    let name = repository(name);
    let kept = name.chars().filter(|c| !matches!(c, '-' | '_' | '.'));
    kept.flat_map(char::to_lowercase).collect()
}

impl Questions {
    /// Gives the question's place.
    pub(super) fn add(&mut self, question: Question) -> usize {
        let (name, place) = (loose_name(&question.subject.named.name), self.all.len());
        self.by_name.entry(name).or_default().push(place);
        self.all.push(Asked {
            question,
            answers: Vec::new(),
            warning: None,
            is_met: false,
        });
        place
    }

    pub(super) fn at(&self, place: usize) -> &Asked {
        &self.all[place]
    }

    pub(super) fn put_to(&mut self, record: &Record<'_>) {
        let mut said = Said::default();
        for entry in record.entries() {
            self.put_to_entry(record, entry, &mut said);
        }
        for (place, mut answer) in said.answers {
            // A record for several streams has an entry for each one's build of a package, and does not say which is which.
            if said.mended.contains(&place) {
                continue;
            }
            let asked = &mut self.all[place];
            if asked.question.has_lent_epoch() {
                answer.overruled_by.clone_from(&said.checked);
            }
            asked.answers.push(answer);
        }
    }

    fn put_to_entry(&mut self, record: &Record<'_>, entry: &Entry<'_>, said: &mut Said) {
        let places = (entry.name()).and_then(|name| self.by_name.get(&loose_name(name)));
        // The entry is read once, unless it names no ecosystem and so concerns packages of several.
        let (mut parsed, mut finding) = (None, None);
        let mut last_read: Option<(String, Arc<Affected<AnyScheme>>)> = None;
        for &place in places.into_iter().flatten() {
            let Asked {
                question,
                warning,
                is_met,
                ..
            } = &mut self.all[place];
            let release = question.fit(entry);
            if release == Fit::Other {
                continue;
            }
            *is_met = true;
            let (versions, target) = parsed.get_or_insert_with(|| {
                let versions = entry.versions();
                let target = Target::of(record, entry, &versions);
                (versions, target)
            });
            let module = (question.subject.module).fit(question.version(), target, versions);
            if module == Fit::Other {
                continue;
            }
            let ecosystem = Ecosystem::new(&question.subject.ecosystem).name();
            last_read.take_if(|(earlier, _)| earlier != ecosystem);
            let (_, affected) = last_read.get_or_insert_with(|| {
                let (affected, _) = versions.affected(&question.scheme, Some(ecosystem));
                (ecosystem.to_owned(), Arc::new(affected))
            });
            *warning = warning.take().or_else(|| question.missing_epoch(affected));
            if release == Fit::Same && !question.has_lent_epoch() {
                said.checked.push(place);
            }

            let (judgement, of_epoch) = question.judge(versions, affected);
            let mut warnings = Vec::from_iter(of_epoch);
            if matches!(judgement, Judgement::NotAffected) {
                let is_installed = |end| split_epoch(end).1 == split_epoch(question.version()).1;
                if matches!(target, Target::Streams(_)) && versions.ends().any(is_installed) {
                    said.mended.push(place);
                }
                if warnings.is_empty() {
                    continue;
                }
            } else {
                warnings.extend(doubt_of_fit(record, entry, release, module));
            }
            let record = finding.get_or_insert_with(|| Arc::new(Finding::of(record, entry)));
            let answer = Answer {
                record: Arc::clone(record),
                affected: Arc::clone(affected),
                judgement,
                warnings,
                overruled_by: Vec::new(),
            };
            said.answers.push((place, answer));
        }
    }
}

/// The warning for an entry that is counted, although it may be for another release or module stream.
fn doubt_of_fit(
    record: &Record<'_>,
    entry: &Entry<'_>,
    release: Fit,
    module: Fit,
) -> Option<String> {
    let (id, ecosystem) = (record.id(), entry.ecosystem().unwrap_or_default());
    match (release, module) {
        (Fit::Possible, _) => Some(format!(
            "{id} is counted, but it is for {ecosystem}, which may not be this system"
        )),
        (_, Fit::Possible) => Some(format!(
            "{id} is counted, but its fix may not be for this package's module stream"
        )),
        _ => None,
    }
}
