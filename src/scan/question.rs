//! One name and version to look up. Packages that were built from one source share a question, so it is judged once.

use std::sync::Arc;

use super::conventions::{MODULE_MARKS, MOVING_TAGS};
use super::inventory::Module;
use super::osv::{Entry, Versions};
use super::{Cause, Finding};
use crate::advisory::release::Fit;
use crate::advisory::{Affected, Ecosystem, Installed, Undecidable, Verdict};
use crate::{AnyScheme, Options, Range, Scheme};

/// A package under one of its names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    pub(super) ecosystem: String,
    pub(super) name: String,
    pub(super) version: String,
    pub(super) ignores_case: bool,
    pub(super) module: Module,
}

/// What one entry says about a subject, if that is anything but "not affected".
#[derive(Debug)]
pub(super) struct Answer {
    /// The record, without a fixed version yet.
    pub(super) record: Arc<Finding>,
    /// What the entry affects, or why it cannot be decided.
    pub(super) affected: Result<Arc<Affected<AnyScheme>>, String>,
    pub(super) warning: Option<String>,
}

#[derive(Debug)]
pub(super) struct Question {
    pub(super) subject: Subject,
    pub(super) scheme: AnyScheme,
    pub(super) installed: Installed<AnyScheme>,
    /// The releases that a moving tag such as `v4` may stand for.
    tagged: Option<Range<AnyScheme>>,
    pub(super) answers: Vec<Answer>,
    /// The warning that the version lacks an epoch.
    pub(super) warning: Option<String>,
    /// Whether any entry was about it.
    pub(super) is_met: bool,
}

impl Question {
    pub(super) fn new(subject: Subject, scheme: AnyScheme, options: Options) -> Self {
        let installed = Installed::new(&scheme, &subject.version, options);
        let short = subject
            .version
            .trim_start_matches('v')
            .trim_end_matches(['.', '*']);
        let moves =
            MOVING_TAGS.contains(&subject.ecosystem.as_str()) && installed.version().is_err();
        // Digits alone may also be a commit's hash.
        let is_short = short.split('.').all(|number| number.parse::<u16>().is_ok());
        let tagged = (moves && is_short)
            .then(|| scheme.range(short).ok())
            .flatten();
        Self {
            subject,
            scheme,
            installed,
            tagged,
            answers: Vec::new(),
            warning: None,
            is_met: false,
        }
    }

    /// Why no record can show the version to be safe.
    pub(super) fn doubt(&self) -> Option<Cause> {
        let (text, scheme) = (&self.subject.version, self.scheme.name());
        let cause = match self.installed.version() {
            Err(_) if self.tagged.is_some() => return None,
            Err(error) => format!("`{text}` is not a {scheme} version: {}", error.message()),
            // Maven reads nearly any text as a version.
            Ok(_) if is_placeholder(text) => {
                format!("`{text}` is a placeholder or a range, and not the installed version")
            }
            Ok(_) => return None,
        };
        Some(Cause::Package(cause))
    }

    /// Whether the entry is about this package, and its release.
    pub(super) fn fit(&self, entry: &Entry<'_>) -> Fit {
        let own = Ecosystem::new(&self.subject.ecosystem);
        let [name, other] = [&self.subject.name, entry.name().unwrap_or_default()]
            .map(|name| own.normal_name(name));
        if name != other && !(self.subject.ignores_case && name.eq_ignore_ascii_case(&other)) {
            return Fit::Other;
        }
        entry.ecosystem().map_or(Fit::Same, |other| {
            own.fit(Ecosystem::new(other), &self.subject.version)
        })
    }

    /// Whether the entry's fix is for the rpm module stream of this package. Records do not name the stream, but its
    /// name is mostly the start of its packages' versions.
    pub(super) fn module_fit(&self, versions: &Versions) -> Fit {
        let is_modular = |end: &str| MODULE_MARKS.iter().any(|mark| end.contains(mark));
        if versions.ends().next().is_none() || !versions.ends().all(is_modular) {
            return Fit::Same;
        }
        let numbers = |version: &'_ str| -> Vec<String> {
            let upstream = version.rsplit(':').next().unwrap_or(version);
            upstream.split(['.', '-']).map(str::to_owned).collect()
        };
        let own = numbers(&self.subject.version);
        let shares = |start: &[String]| versions.ends().any(|end| numbers(end).starts_with(start));
        match &self.subject.module {
            Module::None => Fit::Other,
            Module::Stream(stream) if own.starts_with(&numbers(stream)) => {
                match shares(&numbers(stream)) {
                    true => Fit::Same,
                    false => Fit::Other,
                }
            }
            _ if shares(&own[..1]) => Fit::Same,
            _ => Fit::Possible,
        }
    }

    /// Whether the entry affects the version, or why that cannot be told.
    pub(super) fn is_affected(&self, affected: &Affected<AnyScheme>) -> Result<bool, String> {
        let Some(tagged) = &self.tagged else {
            return match affected.verdict(&self.installed) {
                Verdict::Affected => Ok(true),
                // `doubt` gives this cause once, for all records.
                Verdict::NotAffected | Verdict::Undecided(Undecidable::Installed(_)) => Ok(false),
                Verdict::Undecided(cause) => Err(cause.to_string()),
            };
        };
        let safe = tagged.minus(affected.range());
        match affected.doubt() {
            _ if safe.is_empty() => Ok(true),
            Some(cause) => Err(cause.to_string()),
            None if safe == *tagged => Ok(false),
            None => Err(format!(
                "the tag `{}` moves, and only some of its releases are affected; pin a full version",
                self.subject.version
            )),
        }
    }

    /// The lowest `fixed` version above the installed one that none of these entries affects.
    pub(super) fn first_fixed<'a>(
        &self,
        entries: impl IntoIterator<Item = &'a Affected<AnyScheme>>,
    ) -> Option<String> {
        let installed = self
            .installed
            .version()
            .ok()
            .cloned()
            .or_else(|| self.tagged.as_ref()?.lowest())?;
        Some(
            Affected::any_of(&self.scheme, entries)
                .fixed_above(&installed)?
                .to_string(),
        )
    }
}

fn is_placeholder(version: &str) -> bool {
    version.contains("${")
        || version.starts_with(['<', '>', '=', '^', '~'])
        || [".+", ".*"].iter().any(|ending| version.ends_with(ending))
        || !version.contains(|c: char| c.is_ascii_digit())
}
