//! Gathering the ranges and versions of one `affected` entry.

use std::collections::BTreeSet;
use std::ops::Bound;

use super::affected::SemverRanges;
use super::events::{self, EventRange, above_builds};
use super::{Affected, Event, Undecidable};
use crate::engine::flip;
use crate::{Interval, Npm, Options, ParseError, Range, Scheme, Version};

/// The `type` of an OSV range, which says what order its events are in.
///
/// ```
/// use pegver::advisory::{Entry, Event, Installed, RangeType, Verdict};
/// use pegver::{Maven, Options};
///
/// // SemVer puts `1.0.0-1` below `1.0.0`, and Maven puts it above.
/// let installed = Installed::new(&Maven, "1.0.0-1", Options::new());
/// for (kind, verdict) in [(RangeType::Semver, Verdict::Affected), (RangeType::Ecosystem, Verdict::NotAffected)] {
///     let mut entry = Entry::new(&Maven);
///     entry.add_range(kind, [Event::Introduced("0"), Event::Fixed("1.0.0")]);
///     assert_eq!(entry.finish().verdict(&installed), verdict);
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RangeType {
    /// The order of the package's own scheme.
    Ecosystem,
    /// SemVer's order, whatever the ecosystem. The scheme's order stands in for a version or a bound that is no SemVer.
    Semver,
    /// Commits, which say nothing about versions.
    Git,
}

/// Gathers one `affected` entry.
///
/// Add its ranges and its listed versions, and then call [`finish`](Self::finish). What cannot be read is
/// remembered, so that a version which it might affect is never reported as safe.
///
/// ```
/// use pegver::advisory::{Entry, Event, Installed, RangeType, Verdict};
/// use pegver::{Npm, Options};
///
/// let mut entry = Entry::new(&Npm);
/// entry.add_range(RangeType::Ecosystem, [Event::Introduced("1.0.0"), Event::Fixed("soon")]);
/// entry.add_version("1.2.0")?;
/// let affected = entry.finish();
///
/// let verdict = |text| affected.verdict(&Installed::new(&Npm, text, Options::new()));
/// assert_eq!(verdict("1.2.0"), Verdict::Affected);
/// assert!(matches!(verdict("1.3.0"), Verdict::Undecided(_)));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Entry<S: Scheme> {
    scheme: S,
    /// The listed versions and the `ECOSYSTEM` ranges. It is `None` until there is one.
    own: Option<Vec<Interval<S>>>,
    /// The `SEMVER` ranges in SemVer's order. It is `None` until there is one.
    semver: Option<Vec<Interval<Npm>>>,
    /// The same ranges in the scheme's order.
    semver_in_scheme: Vec<Interval<S>>,
    fixes: Vec<Version<S>>,
    /// The listed versions that the scheme cannot read.
    texts: BTreeSet<String>,
    has_commits: bool,
    doubt: Option<Undecidable>,
    /// Why a `SEMVER` range has no reading in the scheme's order.
    semver_doubt: Option<Undecidable>,
}

impl<S: Scheme> Entry<S> {
    /// An entry that says nothing yet.
    pub fn new(scheme: &S) -> Self {
        Self {
            scheme: scheme.clone(),
            own: None,
            semver: None,
            semver_in_scheme: Vec::new(),
            fixes: Vec::new(),
            texts: BTreeSet::new(),
            has_commits: false,
            doubt: None,
            semver_doubt: None,
        }
    }

    /// Adds one range. Its events may come in any order. If they cannot be read, [`Affected::verdict`] says so.
    pub fn add_range<'a>(&mut self, kind: RangeType, events: impl IntoIterator<Item = Event<'a>>) {
        let events: Vec<_> = events.into_iter().collect();
        let in_semver = match kind {
            RangeType::Git => {
                self.has_commits = true;
                return;
            }
            _ if events.is_empty() => return,
            RangeType::Semver => events::read(&Npm, &events).ok(),
            RangeType::Ecosystem => None,
        };
        let Some(in_semver) = in_semver else {
            // The entry keeps the error.
            let _ = self.add_events(events);
            return;
        };
        self.semver
            .get_or_insert_default()
            .extend(in_semver.intervals);
        match events::read(&self.scheme, &events) {
            Ok(EventRange { intervals, fixes }) => {
                self.semver_in_scheme.extend(intervals);
                self.fixes.extend(fixes);
            }
            Err(cause) => self.semver_doubt = Some(cause),
        }
    }

    /// Adds one range in the scheme's own order. Its events may come in any order.
    ///
    /// # Errors
    ///
    /// A bound is no version, or no event is `introduced`. The entry can still be used.
    pub fn add_events<'a>(
        &mut self,
        events: impl IntoIterator<Item = Event<'a>>,
    ) -> Result<(), Undecidable> {
        let events: Vec<_> = events.into_iter().collect();
        if events.is_empty() {
            return Ok(());
        }
        let reading = events::read(&self.scheme, &events)
            .inspect_err(|cause| self.doubt = Some(cause.clone()))?;
        self.own.get_or_insert_default().extend(reading.intervals);
        self.fixes.extend(reading.fixes);
        Ok(())
    }

    /// Adds one of the entry's `versions`, with its builds.
    ///
    /// # Errors
    ///
    /// The scheme cannot read the text. Records list such versions often, so carry on: [`Affected::verdict`] still
    /// matches it by its text.
    pub fn add_version(&mut self, text: &str) -> Result<(), ParseError> {
        let version = Version::parse_in(&self.scheme, text, Options::new().tag(true))
            .inspect_err(|_| self.texts.extend([text.to_owned()]))?;
        let version = version.without_platform().into_owned();
        let end = flip(above_builds(&version));
        self.own
            .get_or_insert_default()
            .push(Interval::new(Bound::Included(version), end));
        Ok(())
    }

    /// Notes a part of the entry that the caller could not read, such as a range of an unknown type.
    /// Every version that the other parts do not affect is then undecided, for this cause.
    pub fn add_unreadable(&mut self, cause: impl Into<String>) {
        self.doubt = Some(Undecidable::Unreadable(cause.into()));
    }

    /// The result, which also knows what it cannot decide.
    pub fn finish(self) -> Affected<S> {
        // Beside commits, what the scheme cannot read is more likely a list of tags than of versions.
        let lists_texts = !self.texts.is_empty() && !self.has_commits;
        let says_nothing = self.own.is_none() && self.semver.is_none() && !lists_texts;
        let scheme = &self.scheme;
        let own = self.own.map(|own| Range::from_intervals(scheme, own));
        let semver = self.semver.map(|intervals| SemverRanges {
            range: Range::from_intervals(&Npm, intervals),
            in_scheme: Range::from_intervals(scheme, self.semver_in_scheme),
            doubt: self.semver_doubt,
        });
        let doubt = self
            .doubt
            .or(says_nothing.then_some(Undecidable::NoVersions));
        Affected::new(scheme, own, semver, self.texts, self.fixes, doubt)
    }

    /// [`finish`](Self::finish), for a caller who wants only the [range](Affected::range).
    ///
    /// # Errors
    ///
    /// Nothing readable was added, which is not the same as "nothing is affected".
    #[doc(hidden)]
    pub fn into_affected(self) -> Result<Affected<S>, Undecidable> {
        match self.own.is_some() || self.semver.is_some() {
            true => Ok(self.finish()),
            false => Err(Undecidable::NoVersions),
        }
    }
}
