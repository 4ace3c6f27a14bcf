//! Changing a range so that it admits a version, in the way that it was written.
//!
//! ```
//! use pegver::rewrite::{Strategy, rewrite};
//! use pegver::{Npm, Options, Version};
//!
//! let version = Version::<Npm>::parse("2.4.1")?;
//! let rewritten = |strategy| rewrite("^1.2.3", &version, strategy, Options::new());
//! assert_eq!(rewritten(Strategy::Replace)?, "^2.0.0");
//! assert_eq!(rewritten(Strategy::Bump)?, "^2.4.1");
//! assert_eq!(rewritten(Strategy::Widen)?, "^1.2.3 || ^2.0.0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clause;
mod outline;

use std::fmt;
use std::ops::Bound;

pub use outline::{Clause, Outline, Role, Style};

use crate::api::Numerals;
use crate::notation::{self, Bare, Operator};
use crate::{Interval, Lane, Location, Notation, Options, ParseError, Range, Scheme, Version};
use clause::{Effort, Rewriter};
use outline::Alternative;

/// How much of a range to change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Nothing if it admits the version. Otherwise, move its last alternative there and drop the others.
    #[default]
    Replace,
    /// Make the version the lowest that it admits, even if it admits the version already.
    Bump,
    /// Nothing if it admits the version. Otherwise, add the version and keep every release that it admits.
    Widen,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[Self::Replace, Self::Bump, Self::Widen];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Replace => "replace",
            Self::Bump => "bump",
            Self::Widen => "widen",
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a range was not rewritten.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// The text is not a range.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The version is below every member, so it is no update.
    #[error("the version is below the range")]
    Below,
    /// A clause such as `!=1.5` excludes the version.
    #[error("the range excludes the version by name")]
    Excluded,
    /// The scheme gives no [`Outline`] of the notation that the range is in.
    #[error("a range in this notation cannot be rewritten")]
    Unsupported,
    /// No text in the range's syntax does what the strategy asks.
    #[error(
        "the syntax cannot say a range that admits the version and does what the strategy asks"
    )]
    Inexpressible,
}

/// Changes the text of a range so that it admits `version`. Operators, spacing and wildcards stay where they can.
///
/// The result is read back and checked. It is in the range's own notation and admits the version, and under
/// [`Strategy::Widen`] it keeps every release.
pub fn rewrite<S: Scheme>(
    text: &str,
    version: &Version<S>,
    strategy: Strategy,
    options: Options,
) -> Result<String, RewriteError> {
    let scheme = version.scheme();
    let range = Range::parse_in(scheme, text, options)?;
    match range.locate(version) {
        Some(Location::Inside) if strategy != Strategy::Bump => return Ok(text.to_owned()),
        Some(Location::Below) => return Err(RewriteError::Below),
        _ => {}
    }
    let outline = match range.notation() {
        Notation::Vers => None,
        _ if options.is_by_order() => notation::outline(text, Bare::Exact),
        _ => scheme.outline(text, options),
    };
    let outline = outline
        .filter(|outline| !outline.alternatives.is_empty())
        .ok_or(RewriteError::Unsupported)?;
    let job = Job {
        rewriter: Rewriter::new(text, version, options, &outline.style),
        outline: &outline,
        range,
        strategy,
    };
    job.run()
}

struct Job<'a, S: Scheme> {
    rewriter: Rewriter<'a, S>,
    outline: &'a Outline,
    range: Range<S>,
    strategy: Strategy,
}

impl<S: Scheme> Job<'_, S> {
    /// Tries the least change first, and takes the first result that passes the check.
    fn run(&self) -> Result<String, RewriteError> {
        let (rewriter, alternatives) = (&self.rewriter, &self.outline.alternatives);
        let last = &alternatives[alternatives.len() - 1];
        let excludes = |clause: &Clause| {
            clause.role == Role::Compare(Operator::Unequal) && rewriter.rejects(clause)
        };
        if !self.range.contains(rewriter.version)
            && alternatives
                .iter()
                .flat_map(|all| &all.clauses)
                .any(excludes)
        {
            return Err(RewriteError::Excluded);
        }
        let found = match self.strategy {
            Strategy::Replace => self.replaced(last),
            Strategy::Bump => {
                let admits = |alternative: &&Alternative| {
                    rewriter.admits(&rewriter.text[alternative.span.clone()])
                };
                self.replaced(alternatives.iter().rfind(admits).unwrap_or(last))
            }
            Strategy::Widen => self.widened(last),
        };
        found.ok_or(RewriteError::Inexpressible)
    }

    /// The range with only this alternative, moved to the version.
    fn replaced(&self, alternative: &Alternative) -> Option<String> {
        let (rewriter, alternatives) = (&self.rewriter, &self.outline.alternatives);
        let before = &rewriter.text[..alternatives[0].span.start];
        let after = &rewriter.text[alternatives[alternatives.len() - 1].span.end..];
        let moved = Effort::ALL.into_iter().map(|effort| {
            let moved = rewriter.edit(alternative, |clause| match self.strategy {
                Strategy::Bump => rewriter.bumped(clause, effort),
                Strategy::Replace | Strategy::Widen => rewriter.fitted(clause, effort),
            });
            format!("{before}{moved}{after}")
        });
        let pin =
            std::iter::once_with(|| self.spelled_out(Range::exactly(rewriter.version))).flatten();
        moved.chain(pin).find(|text| self.read_back(text).is_some())
    }

    fn widened(&self, last: &Alternative) -> Option<String> {
        let (rewriter, text) = (&self.rewriter, self.rewriter.text);
        let (before, after) = (&text[..last.span.start], &text[last.span.end..]);
        let in_place = |effort| {
            let edited =
                rewriter.edit(last, |clause| match (&self.outline.style.or, clause.role) {
                    (_, Role::Compare(Operator::Less | Operator::AtMost)) => {
                        rewriter.fitted(clause, effort)
                    }
                    (None, Role::Family | Role::Compare(Operator::Equal)) => {
                        rewriter.stretched(clause, self.and(last), effort)
                    }
                    _ => None,
                });
            Some(format!("{before}{edited}{after}"))
        };
        let appended = || {
            // node-semver reads `* || 1.0.0-rc.1` as `*`, which the spelled-out union steers clear of.
            let has_every_release = self.range.has_prerelease_rule()
                && self.range.complement().intervals(Lane::Releases).is_empty();
            let or = self.or().filter(|_| !has_every_release)?;
            Some(format!(
                "{}{or}{}{after}",
                &text[..last.span.end],
                self.replaced(last)?.trim()
            ))
        };
        let union = || {
            self.spelled_out(
                self.range
                    .try_union(&Range::exactly(rewriter.version))
                    .ok()?,
            )
        };
        let ways: [&dyn Fn() -> Option<String>; 5] = [
            &|| in_place(Effort::Fit),
            &appended,
            &|| in_place(Effort::CloseCeilings),
            &union,
            // A range that holds no release has none to lose.
            &|| self.replaced(last),
        ];
        let keeps_releases = |result: Range<S>| {
            self.range
                .try_difference(&result)
                .is_ok_and(|lost| !has_release(&lost))
        };
        ways.into_iter()
            .filter_map(|way| way())
            .find(|text| self.read_back(text).is_some_and(keeps_releases))
    }

    fn spelled_out(&self, range: Range<S>) -> Option<String> {
        range.read_with(self.rewriter.options).to_text().ok()
    }

    /// The range that a result is, if it admits the version and the ecosystem's own tool reads it.
    fn read_back(&self, text: &str) -> Option<Range<S>> {
        let result = self.rewriter.read(text)?;
        let keeps_notation =
            self.range.notation() != Notation::Own || result.notation() == Notation::Own;
        (keeps_notation && result.contains(self.rewriter.version)).then_some(result)
    }

    /// What joins alternatives: as already written, or else as the syntax usually has it.
    fn or(&self) -> Option<&str> {
        let usual = self.outline.style.or.as_deref()?;
        Some(match self.outline.alternatives.as_slice() {
            [.., a, b] => &self.rewriter.text[a.span.end..b.span.start],
            _ => usual,
        })
    }

    /// What joins clauses, likewise.
    fn and(&self, alternative: &Alternative) -> &str {
        match alternative.clauses.as_slice() {
            [a, b, ..] => &self.rewriter.text[a.span.end..b.span.start],
            _ => &self.outline.style.and,
        }
    }
}

/// Whether a range may hold a release. An interval that only leads up to one holds just its pre-releases.
fn has_release<S: Scheme>(range: &Range<S>) -> bool {
    if range.has_prerelease_rule() {
        return !range.intervals(Lane::Releases).is_empty();
    }
    let numbers = |version: &Version<S>| {
        Numerals::of(version.source()).map(|numerals| numerals.cut(8).numbers)
    };
    let leads_up = |interval: &Interval<S>| {
        let Bound::Included(from) = interval.lower() else {
            return false;
        };
        let to = match interval.upper() {
            Bound::Included(to) | Bound::Excluded(to) if to.is_prerelease() => to,
            Bound::Excluded(to) if to.as_edge().is_none() => to,
            _ => return false,
        };
        (from.is_prerelease() || from.as_edge().is_some()) && numbers(from) == numbers(to)
    };
    !range.intervals(Lane::All).iter().all(leads_up)
}
