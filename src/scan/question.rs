//! One name and version to look up. Packages that were built from one source share a question, so it is judged once.

use super::Cause;
use super::conventions::MOVING_TAGS;
use super::epoch::{Epoch, epoch_of, split_epoch, upstream_of, with_epoch};
use super::inventory::Named;
use super::osv::{Entry, Versions};
use super::stream::Module;
use super::unreal::is_placeholder;
use crate::advisory::release::Fit;
use crate::advisory::{Affected, Ecosystem, Installed, Undecidable, Verdict};
use crate::{AnyScheme, Options, Range, Scheme, Version};

/// A package under one of its names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    pub(super) ecosystem: String,
    pub(super) named: Named,
    pub(super) ignores_case: bool,
    pub(super) module: Module,
}

/// What one entry says about a subject.
#[derive(Debug)]
pub(super) enum Judgement {
    /// It affects the subject in this version, if the scheme can read that.
    Affected(Option<Version<AnyScheme>>),
    NotAffected,
    Undecided(String),
}

#[derive(Debug)]
pub(super) struct Question {
    pub(super) subject: Subject,
    pub(super) scheme: AnyScheme,
    options: Options,
    installed: Installed<AnyScheme>,
    /// The releases that a moving tag such as `v4` may stand for.
    tagged: Option<Box<Range<AnyScheme>>>,
    /// Whether the scheme reads the text, although it is a variable or a range.
    is_placeholder: bool,
}

impl Question {
    pub(super) fn new(subject: Subject, scheme: AnyScheme, options: Options) -> Self {
        let version = &subject.named.version;
        let installed = Installed::new(&scheme, version, options);
        let short = version.trim_start_matches('v').trim_end_matches(['.', '*']);
        let moves =
            MOVING_TAGS.contains(&subject.ecosystem.as_str()) && installed.version().is_err();
        // Digits alone may also be a commit's hash.
        let is_short = short.split('.').all(|number| number.parse::<u16>().is_ok());
        let tagged = (moves && is_short)
            .then(|| scheme.range(short).ok().map(Box::new))
            .flatten();
        Self {
            is_placeholder: installed.version().is_ok() && is_placeholder(version),
            subject,
            scheme,
            options,
            installed,
            tagged,
        }
    }

    pub(super) fn version(&self) -> &str {
        &self.subject.named.version
    }

    pub(super) fn has_lent_epoch(&self) -> bool {
        self.subject.named.epoch == Epoch::Lent
    }

    /// Why no record can show the version to be safe.
    pub(super) fn doubt(&self) -> Option<Cause> {
        let (text, scheme) = (self.version(), self.scheme.name());
        let cause = match self.installed.version() {
            Err(_) if self.tagged.is_some() => return None,
            Err(error) => format!("`{text}` is not a {scheme} version: {}", error.message()),
            Ok(_) if self.is_placeholder => {
                format!("`{text}` is a placeholder or a range, and not the installed version")
            }
            Ok(_) => return None,
        };
        Some(Cause::Package(cause))
    }

    /// Whether the entry is about this package, and its release.
    pub(super) fn fit(&self, entry: &Entry<'_>) -> Fit {
        let own = Ecosystem::new(&self.subject.ecosystem);
        let [name, other] = [&self.subject.named.name, entry.name().unwrap_or_default()]
            .map(|name| own.normal_name(name));
        if name != other && !(self.subject.ignores_case && name.eq_ignore_ascii_case(&other)) {
            return Fit::Other;
        }
        entry.ecosystem().map_or(Fit::Same, |other| {
            own.fit(Ecosystem::new(other), self.version())
        })
    }

    /// The warning that the inventory may have dropped the version's epoch.
    pub(super) fn missing_epoch(&self, affected: &Affected<AnyScheme>) -> Option<String> {
        (!self.has_lent_epoch())
            .then(|| affected.warning(&self.installed))
            .flatten()
    }

    /// What an entry says, and a warning if another reading of the version gives another answer.
    /// `affected` is what `versions` come to in the scheme.
    pub(super) fn judge(
        &self,
        versions: &Versions,
        affected: &Affected<AnyScheme>,
    ) -> (Judgement, Option<String>) {
        let is_listed = || versions.listed().any(|text| text == self.version());
        let judgement = match &self.tagged {
            None if self.has_lent_epoch() && !self.is_placeholder => {
                return self.judge_source(versions, affected);
            }
            None if !self.is_placeholder => judge(&self.installed, affected),
            _ if is_listed() => Judgement::Affected(self.tagged.as_deref().and_then(Range::lowest)),
            Some(tagged) => self.judge_tag(tagged, affected),
            // `doubt` gives the cause once, for all records.
            None => Judgement::NotAffected,
        };
        (judgement, None)
    }

    fn judge_tag(&self, tagged: &Range<AnyScheme>, affected: &Affected<AnyScheme>) -> Judgement {
        let safe = tagged.minus(affected.range());
        match affected.doubt() {
            _ if safe.is_empty() => Judgement::Affected(tagged.lowest()),
            Some(cause) => Judgement::Undecided(cause.to_string()),
            None if safe == *tagged => Judgement::NotAffected,
            None => Judgement::Undecided(format!(
                "the tag `{}` moves, and only some of its releases are affected; pin a full version",
                self.version()
            )),
        }
    }

    /// A source rpm whose epoch is not known is compared without epochs, by giving it those of the entry.
    /// The subpackage's epoch is the other reading.
    fn judge_source(
        &self,
        versions: &Versions,
        affected: &Affected<AnyScheme>,
    ) -> (Judgement, Option<String>) {
        let lent = judge(&self.installed, affected);
        let bounds = (versions.starts().chain(versions.ends())).chain(versions.listed());
        let mut epochs: Vec<_> = bounds.map(epoch_of).collect();
        epochs.dedup();
        if epochs
            .iter()
            .all(|epoch| *epoch == epoch_of(self.version()))
        {
            return (lent, None);
        }
        let (name, (_, bare)) = (&self.subject.named.name, split_epoch(self.version()));
        let mut readings = epochs.into_iter().map(|epoch| {
            let version = with_epoch(Some(epoch), bare);
            judge(
                &Installed::new(&self.scheme, &version, self.options),
                affected,
            )
        });
        let without_epochs = readings.find(|own| matches!(own, Judgement::Affected(_)));
        let unknown =
            format!("the inventory does not give the epoch of the source package `{name}`");
        let warning = Some(format!(
            "{unknown}, so it is compared without epochs; another epoch would give another answer"
        ));
        // An epoch is raised so that a lower version can replace a higher one. Such a fix looks older than the source.
        let may_have_raised_epoch = (versions.ends())
            .any(|end| epoch_of(end) != "0" && upstream_of(end) != upstream_of(bare));
        match (without_epochs, lent) {
            (Some(found), Judgement::Affected(_)) => (found, None),
            (Some(found), _) => (found, warning),
            (None, Judgement::Affected(_)) if may_have_raised_epoch => {
                let cause = format!("{unknown}, and the answer depends on it");
                (Judgement::Undecided(cause), None)
            }
            (None, Judgement::Affected(_)) => (Judgement::NotAffected, warning),
            (None, lent) => (lent, warning.filter(|_| may_have_raised_epoch)),
        }
    }
}

fn judge(installed: &Installed<AnyScheme>, affected: &Affected<AnyScheme>) -> Judgement {
    match affected.verdict(installed) {
        Verdict::Affected => Judgement::Affected(installed.version().ok().cloned()),
        // `Question::doubt` gives this cause once, for all records.
        Verdict::NotAffected | Verdict::Undecided(Undecidable::Installed(_)) => {
            Judgement::NotAffected
        }
        Verdict::Undecided(cause) => Judgement::Undecided(cause.to_string()),
    }
}
