//! From what the records said about each question to the report.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::answers::Answer;
use super::ignore::{Rules, Share};
use super::inventory::{Identity, Listed};
use super::question::{Judgement, Question};
use super::report::Outcome;
use super::{Cause, Package, Report, Scanner, Status};
use crate::advisory::Affected;

/// An answer that a question is affected.
type Hit<'a> = (&'a Question, &'a Answer);

impl Scanner {
    /// The report, with the packages in the inventory's order.
    pub fn finish(mut self) -> Report {
        let (mut rules, mut outcomes) = (std::mem::take(&mut self.ignored), HashMap::new());
        let nameless = self.nameless_entries(&mut rules);
        let (mut packages, mut checked) = (Vec::new(), Vec::new());
        let mut warnings = self.inventory.warnings.clone();
        for (listed, places) in self.inventory.packages.iter().zip(&self.places) {
            if rules.has_package(listed) {
                packages.push(Package::ignored(listed));
                continue;
            }
            let is_met = |place: &usize| self.questions.at(*place).is_met;
            let outcome = outcomes
                .entry(Vec::from_iter(places.iter().copied().filter(is_met)))
                .or_insert_with_key(|met| Arc::new(self.outcome(met, &mut rules)));
            let causes = self.causes(listed, places, &nameless);
            let package = Package::checked(listed, Arc::clone(outcome), causes);
            if listed.is_subject && package.status() == Status::Undecided {
                warnings.extend(unchecked_subject(&package));
            } else {
                packages.push(package);
                checked.extend(&listed.identity);
            }
        }
        warnings.extend(self.gaps(&packages, &checked));
        let mut notes = self.inventory.notes;
        notes.extend(rules.notes().chain(self.passed.notes()));
        Report {
            packages,
            warnings,
            notes,
            doubts: self.doubts.into_iter().collect(),
            errors: self.errors,
        }
    }

    /// What the records said about these questions, which are those of one package.
    fn outcome(&self, places: &[usize], rules: &mut Rules) -> Outcome {
        let (mut outcome, mut ignored) = (Outcome::default(), BTreeSet::new());
        let mut hits = BTreeMap::<_, Vec<Hit<'_>>>::new();
        let counts =
            |answer: &&Answer| !(answer.overruled_by.iter()).any(|own| places.contains(own));
        for asked in places.iter().map(|&place| self.questions.at(place)) {
            outcome.warnings.extend(asked.warning.clone());
            for answer in asked.answers.iter().filter(counts) {
                let id = answer.record.id();
                match (rules.share_of(&answer.record), &answer.judgement) {
                    (Share::Whole, Judgement::NotAffected) => {}
                    (Share::Whole, _) => ignored.extend([id]),
                    (_, Judgement::NotAffected) => outcome.warnings.extend(answer.warnings.clone()),
                    (_, Judgement::Undecided(cause)) => {
                        outcome.warnings.extend(answer.warnings.clone());
                        outcome.causes.push(Cause::Record(format!("{id}: {cause}")));
                    }
                    (share, Judgement::Affected(_)) => {
                        outcome.warnings.extend(share.warning(id));
                        hits.entry(id).or_default().push((&asked.question, answer));
                    }
                }
            }
        }
        for hits in hits.values_mut() {
            // One entry that surely affects the package settles the doubts about the record's others.
            if hits.iter().all(|(_, answer)| !answer.warnings.is_empty()) {
                let warnings = hits.iter().flat_map(|(_, answer)| &answer.warnings);
                outcome.warnings.extend(warnings.cloned());
            }
            // A source package may have another version than its binary, which comes first and is what gets installed.
            let (first, answer) = hits[0];
            hits.retain(|(question, _)| question.version() == first.version());
            (outcome.findings).push(answer.record.fixed_in(first_fixed(hits)));
        }
        outcome.fixed = first_fixed(&Vec::from_iter(hits.into_values().flatten()));
        outcome.ignored = ignored.len();
        outcome.causes.sort();
        outcome.causes.dedup();
        outcome
    }

    /// Why the package was not really checked, whatever the records say about it.
    fn causes(
        &self,
        listed: &Listed,
        places: &[usize],
        nameless: &HashMap<&str, Cause>,
    ) -> Vec<Cause> {
        let asked = || places.iter().map(|&place| self.questions.at(place));
        let mut causes: Vec<_> = asked().filter_map(|own| own.question.doubt()).collect();
        causes.dedup();
        let identity = match &listed.identity {
            Ok(identity) => identity,
            Err(cause) => return vec![Cause::Package(cause.clone())],
        };
        causes.extend(identity.fault.clone().map(Cause::Package));
        let coverage = self.ecosystems.get(&identity.ecosystem);
        if !self.errors.is_empty() || !self.doubts.is_empty() {
            causes.push(Cause::Incomplete);
        } else if !coverage.is_some_and(|own| own.has_entries) && !asked().any(|own| own.is_met) {
            causes.push(Cause::NoRecords(identity.ecosystem.clone()));
        }
        causes.extend(nameless.get(identity.ecosystem.as_str()).cloned());
        causes
    }

    /// The cause for each ecosystem that has entries without a name, in records that are not ignored.
    fn nameless_entries(&self, rules: &mut Rules) -> HashMap<&str, Cause> {
        let causes = self.ecosystems.iter().filter_map(|(name, coverage)| {
            let mut counted = (coverage.nameless.values())
                .filter(|record| !matches!(rules.share_of(record), Share::Whole));
            let cause = format!(
                "{}: an entry for {name} names no package",
                counted.next()?.id()
            );
            let cause = match counted.count() {
                0 => cause,
                others => format!("{cause}, as in {others} more of the records"),
            };
            Some((name.as_str(), Cause::NamelessEntry(cause)))
        });
        causes.collect()
    }

    /// Why the scan as a whole may have missed something. `checked` has the packages that were looked up.
    fn gaps(&self, packages: &[Package], checked: &[&Identity]) -> Vec<String> {
        let distros: BTreeSet<_> = checked
            .iter()
            .filter_map(|own| own.unknown_distro.as_ref())
            .collect();
        let mut warnings: Vec<_> = (distros.iter())
            .map(|distro| format!("the distro `{distro}` names no release that is known, so the entries of every release count"))
            .collect();
        let identities = (self.inventory.packages.iter()).flat_map(|listed| &listed.identity);
        if checked.iter().any(|own| own.has_source.is_some())
            && identities
                .filter_map(|own| own.has_source)
                .all(|has_source| !has_source)
        {
            warnings.push(NO_SOURCES.to_owned());
        }
        if checked.is_empty()
            && packages
                .iter()
                .all(|package| package.status() == Status::Ignored)
        {
            warnings.push(match packages.len() {
                0 => "the inventory has no packages, so nothing was checked".to_owned(),
                _ => "every package is ignored, so nothing was checked".to_owned(),
            });
        }
        warnings
    }
}

/// The lowest `fixed` version above the one that the first hit affects, that none of the hits affects.
fn first_fixed(hits: &[Hit<'_>]) -> Option<String> {
    let (
        question,
        Answer {
            judgement: Judgement::Affected(Some(installed)),
            ..
        },
    ) = hits.first()?
    else {
        return None;
    };
    let entries = hits.iter().map(|(_, answer)| &*answer.affected);
    let all = Affected::any_of(&question.scheme, entries);
    Some(all.fixed_above(installed)?.to_string())
}

/// Most projects are not published, so one that cannot be decided does not fail the scan.
/// A project with a URL may be published, so it gets a warning.
fn unchecked_subject(project: &Package) -> Option<String> {
    let (url, cause) = (project.url(), project.causes().next()?);
    url.starts_with("pkg:").then(|| {
        format!("{url}, the project that the document describes, was not checked: {cause}")
    })
}

const NO_SOURCES: &str = "the inventory names no source package, and distributions file most records under those; \
    a package whose source has another name is missed. Syft, Trivy and osv-scanner write the sources";
