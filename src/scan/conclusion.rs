//! From what the records said about each question to the report.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::ignore::{Rules, Share};
use super::inventory::Listed;
use super::question::{Answer, Question};
use super::report::Outcome;
use super::{Cause, Finding, Package, Report, Scanner, Status};
use crate::AnyScheme;
use crate::advisory::Affected;

impl Scanner {
    /// What the records said about these questions.
    fn outcome(&self, places: &[usize], rules: &mut Rules) -> Outcome {
        let (mut outcome, mut by_id, mut ignored) = (
            Outcome::default(),
            BTreeMap::<_, Vec<_>>::new(),
            BTreeSet::new(),
        );
        for question in places.iter().map(|&place| &self.questions[place]) {
            outcome.warnings.extend(question.warning.clone());
            for Answer {
                record,
                affected,
                warning,
            } in &question.answers
            {
                let id = record.id();
                match rules.share_of(record) {
                    Share::Whole => {
                        ignored.insert(id);
                        continue;
                    }
                    Share::AllBut(flaw) => outcome.warnings.extend([format!(
                        "{id} is counted, because it is also about {flaw}, which is not ignored"
                    )]),
                    Share::Nothing => {}
                }
                outcome.warnings.extend(warning.clone());
                match affected {
                    Ok(affected) => {
                        by_id
                            .entry(id)
                            .or_default()
                            .push((question, record, &**affected))
                    }
                    Err(cause) => outcome.causes.push(Cause::Record(format!("{id}: {cause}"))),
                }
            }
        }
        // A source package may have another version than its binary, so the first entry chooses the one that counts.
        let first_fixed = |entries: &[&(&Question, &Arc<Finding>, &Affected<AnyScheme>)]| {
            entries
                .first()?
                .0
                .first_fixed(entries.iter().map(|(.., affected)| *affected))
        };
        outcome.fixed = first_fixed(&Vec::from_iter(by_id.values().flatten()));
        for entries in by_id.values() {
            outcome
                .findings
                .push(entries[0].1.fixed_in(first_fixed(&Vec::from_iter(entries))));
        }
        outcome.ignored = ignored.len();
        outcome.causes.sort();
        outcome.causes.dedup();
        outcome
    }

    /// Why the package was not really checked, whatever the records say about it.
    fn causes(&self, listed: &Listed, places: &[usize]) -> Vec<Cause> {
        let questions = || places.iter().map(|&place| &self.questions[place]);
        let mut causes: Vec<_> = questions().filter_map(Question::doubt).collect();
        causes.dedup();
        match &listed.identity {
            Err(cause) => causes.push(Cause::Package(cause.clone())),
            Ok(_) if !self.errors.is_empty() || !self.doubts.is_empty() => {
                causes.push(Cause::Incomplete)
            }
            Ok(own)
                if self.unseen.contains(&own.ecosystem)
                    && !questions().any(|question| question.is_met) =>
            {
                causes.push(Cause::NoRecords(own.ecosystem.clone()));
            }
            Ok(_) => {}
        }
        causes
    }

    /// The report, with the packages in the inventory's order.
    pub fn finish(mut self) -> Report {
        let (mut rules, mut outcomes) = (std::mem::take(&mut self.ignored), HashMap::new());
        let (mut packages, mut checked) = (Vec::new(), Vec::new());
        for (listed, places) in &self.packages {
            if rules.has_package(listed) {
                packages.push(Package::ignored(listed));
                continue;
            }
            let has_news = |place: &usize| {
                !self.questions[*place].answers.is_empty()
                    || self.questions[*place].warning.is_some()
            };
            let answered: Vec<_> = places.iter().copied().filter(has_news).collect();
            let outcome = outcomes
                .entry(answered)
                .or_insert_with_key(|answered| Arc::new(self.outcome(answered, &mut rules)));
            let package =
                Package::checked(listed, Arc::clone(outcome), self.causes(listed, places));
            if !listed.is_subject || package.status() != Status::Undecided {
                packages.push(package);
                checked.extend(&listed.identity);
            }
        }

        let distros: BTreeSet<_> = checked
            .iter()
            .filter_map(|own| own.unknown_distro.as_ref())
            .collect();
        let mut warnings: Vec<_> = (distros.iter())
            .map(|distro| format!("the distro `{distro}` names no release that is known, so the entries of every release count"))
            .collect();
        let identities = self
            .packages
            .iter()
            .flat_map(|(listed, _)| &listed.identity);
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
        let mut notes: Vec<_> = rules.notes().collect();
        notes.extend(self.passed.notes());
        Report {
            packages,
            warnings,
            notes,
            doubts: self.doubts.into_iter().collect(),
            errors: self.errors,
        }
    }
}

const NO_SOURCES: &str = "the inventory names no source package, and distributions file most records under those; \
    a package whose source has another name is missed. Syft, Trivy and osv-scanner write the sources";
