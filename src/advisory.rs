//! What an OSV advisory affects, as a [`Range`].
//!
//! The caller reads the JSON, and hands over the events and versions of one `affected` entry.
//!
//! ```
//! use pegver::advisory::{Entry, Event};
//! use pegver::{Npm, Range};
//!
//! let mut entry = Entry::new(&Npm);
//! entry.add_events([Event::Introduced("0"), Event::Fixed("4.17.21")])?;
//! let affected = entry.into_affected()?;
//!
//! let wanted = Range::<Npm>::parse("^4.17.0")?;
//! assert!(!wanted.is_disjoint(affected.range()));
//! assert_eq!((wanted - affected.range()).to_text()?, ">=4.17.21 <5.0.0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use crate::notation::advisory_version;
use crate::{Interval, Options, ParseError, Range, Scheme, Version};

/// One event of an OSV range, with its version as the record has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Versions are affected from this one on. `"0"` is below every version.
    Introduced(&'a str),
    /// Versions are not affected from this one on.
    Fixed(&'a str),
    /// Versions above this one are not affected.
    LastAffected(&'a str),
    /// Nothing from here up belongs to the range. `"*"` is no limit.
    Limit(&'a str),
}

/// Why an entry says nothing certain.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecidable {
    /// A bound is no version of the scheme, so any answer would be a guess.
    #[error("the bound `{bound}` is not a version: {error}")]
    #[non_exhaustive]
    Bound {
        /// The text of the bound.
        bound: String,
        /// Why it was refused.
        error: ParseError,
    },
    /// A range has events, and none of them is `introduced`.
    #[error("a range has no `introduced` event")]
    NoStart,
    /// Neither events nor a readable version was given, as where an entry has only `GIT` ranges.
    #[error("it has no range of versions, and lists no version that the scheme reads")]
    NoVersions,
}

/// Gathers one `affected` entry.
#[derive(Clone, Debug)]
pub struct Entry<S: Scheme> {
    scheme: S,
    intervals: Vec<Interval<S>>,
    fixes: Vec<Version<S>>,
    says_anything: bool,
}

/// What an event does, apart from its version.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Introduced,
    Fixed,
    LastAffected,
}

impl<S: Scheme> Entry<S> {
    /// An entry that says nothing yet.
    pub fn new(scheme: &S) -> Self {
        Self {
            scheme: scheme.clone(),
            intervals: Vec::new(),
            fixes: Vec::new(),
            says_anything: false,
        }
    }

    /// Adds one range of the type `SEMVER` or `ECOSYSTEM`. Its events may come in any order.
    pub fn add_events<'a>(
        &mut self,
        events: impl IntoIterator<Item = Event<'a>>,
    ) -> Result<(), Undecidable> {
        let (mut changes, mut limits, mut from_the_start) = (Vec::new(), Vec::new(), false);
        for event in events {
            match event {
                Event::Introduced("0") => from_the_start = true,
                Event::Introduced(text) => changes.push((self.bound(text)?, Change::Introduced)),
                Event::Fixed(text) => changes.push((self.bound(text)?, Change::Fixed)),
                Event::LastAffected(text) => {
                    changes.push((self.bound(text)?, Change::LastAffected))
                }
                Event::Limit(text) if text.contains('*') => limits.push(None),
                Event::Limit(text) => limits.push(Some(self.bound(text)?)),
            }
        }
        if !from_the_start
            && changes
                .iter()
                .all(|(_, change)| *change != Change::Introduced)
        {
            return if changes.is_empty() && limits.is_empty() {
                Ok(())
            } else {
                Err(Undecidable::NoStart)
            };
        }
        // A version needs to be below only one of the limits.
        let limit = limits
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .and_then(|limits| limits.into_iter().max());
        let below_limit = Interval::new(Unbounded, limit.map_or(Unbounded, Excluded));
        changes.sort_by(|(a, _), (b, _)| a.cmp_precedence(b));
        let intervals = evaluate(&changes, from_the_start);
        self.intervals.extend(
            intervals
                .into_iter()
                .map(|interval| interval.intersection(below_limit.clone())),
        );
        self.fixes.extend(
            changes
                .into_iter()
                .filter(|(_, change)| *change == Change::Fixed)
                .map(|(fix, _)| fix),
        );
        self.says_anything = true;
        Ok(())
    }

    /// Adds one of the entry's `versions`. Records list tags that are no versions, so pass over an error with a warning.
    pub fn add_version(&mut self, text: &str) -> Result<(), ParseError> {
        let version = Version::parse_in(&self.scheme, text, Options::new().tag(true));
        self.intervals.push(Interval::exactly(version?));
        self.says_anything = true;
        Ok(())
    }

    /// The result. It fails if nothing was added, because that is not the same as "nothing is affected".
    pub fn into_affected(mut self) -> Result<Affected<S>, Undecidable> {
        if !self.says_anything {
            return Err(Undecidable::NoVersions);
        }
        let range = Range::from_intervals(&self.scheme, self.intervals)
            .read_with(Options::new().by_order(true));
        self.fixes.retain(|fix| !range.contains(fix));
        self.fixes.sort();
        Ok(Affected {
            range,
            fixes: self.fixes,
        })
    }

    fn bound(&self, text: &str) -> Result<Version<S>, Undecidable> {
        advisory_version(&self.scheme, text, Options::new()).map_err(|error| Undecidable::Bound {
            bound: text.to_owned(),
            error,
        })
    }
}

/// The OSV schema's evaluation, for all versions at once: the last event that a version has passed decides.
fn evaluate<S: Scheme>(changes: &[(Version<S>, Change)], from_the_start: bool) -> Vec<Interval<S>> {
    let mut intervals = Vec::new();
    let mut open: Option<Bound<Version<S>>> = from_the_start.then_some(Unbounded);
    for same in changes.chunk_by(|(a, _), (b, _)| a.cmp_precedence(b) == Ordering::Equal) {
        let version = &same[0].0;
        // The version itself has not passed a `last_affected`; those above it have.
        let at = same
            .iter()
            .rfind(|(_, change)| *change != Change::LastAffected);
        for (last, from, to) in [
            (at, Included(version), Excluded(version)),
            (same.last(), Excluded(version), Included(version)),
        ] {
            match last.map(|(_, change)| change) {
                Some(Change::Introduced) => open = open.or(Some(from.cloned())),
                Some(_) => {
                    intervals.extend(open.take().map(|from| Interval::new(from, to.cloned())))
                }
                None => {}
            }
        }
    }
    intervals.extend(open.map(|from| Interval::new(from, Unbounded)));
    intervals
}

/// The versions that an entry affects.
#[derive(Clone, Debug)]
pub struct Affected<S: Scheme> {
    range: Range<S>,
    /// The `fixed` versions that are not affected, ascending.
    fixes: Vec<Version<S>>,
}

impl<S: Scheme> Affected<S> {
    /// The affected versions, by the order alone: pre-releases between the bounds are members.
    pub fn range(&self) -> &Range<S> {
        &self.range
    }

    /// The lowest `fixed` version above `version` that is not affected itself.
    pub fn fixed_above(&self, version: &Version<S>) -> Option<&Version<S>> {
        self.fixes.get(
            self.fixes
                .partition_point(|fix| fix.cmp_precedence(version).is_le()),
        )
    }
}
