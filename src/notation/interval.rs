//! Interval notation: `[1.0,2.0),[3.0]`.

use std::cmp::Ordering;
use std::ops::Bound;

use pest::iterators::Pair;

use super::advice::mend_brackets;
use super::{Bare, Operator, Rule};
use crate::tree::{Children, span};
use crate::{
    ErrorKind, Inexpressible, Interval, Lane, Notation, Options, ParseError, Range, Scheme, Version,
};

/// A range in interval notation, as it was written.
///
/// ```
/// use pegver::notation::{IntervalAst, IntervalRangeAst};
///
/// let IntervalRangeAst::Intervals(intervals) = IntervalRangeAst::parse("[1.5]")? else { panic!() };
/// assert!(matches!(&intervals[..], [IntervalAst::Exact(version)] if version.text == "1.5"));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalRangeAst<'a> {
    /// A version alone: in Maven, a soft requirement.
    Bare(BoundAst<'a>),
    /// Intervals, of which any may hold: in Maven, a hard requirement.
    Intervals(Vec<IntervalAst<'a>>),
}

/// One interval, as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalAst<'a> {
    /// `[1.0]`
    Exact(BoundAst<'a>),
    /// `[1.0,2.0)`: the lower and the upper bound.
    Between(Bound<BoundAst<'a>>, Bound<BoundAst<'a>>),
}

/// The text of a version inside a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BoundAst<'a> {
    /// The version.
    pub text: &'a str,
    /// Its byte offset in the range.
    pub start: usize,
}

impl<'a> BoundAst<'a> {
    pub(super) fn of(pair: &Pair<'a, Rule>) -> Self {
        Self {
            text: pair.as_str(),
            start: pair.as_span().start(),
        }
    }

    pub(crate) fn lower<S: Scheme>(
        self,
        scheme: &S,
        options: Options,
    ) -> Result<Version<S>, ParseError> {
        let version = if options.is_by_order() {
            super::advisory_version(scheme, self.text, options)
        } else {
            Version::parse_in(scheme, self.text, options)
        };
        version.map_err(|error| error.offset(self.start))
    }
}

impl<'a> IntervalRangeAst<'a> {
    /// Parses the notation. The versions in it are checked by [`lower`](Self::lower).
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        let pairs =
            super::parse(Rule::interval_range, text).map_err(|error| mend_brackets(error, text))?;
        let mut children = Children::new(pairs);
        if let Some(version) = children.optional(Rule::bound) {
            return Ok(Self::Bare(BoundAst::of(&version)));
        }
        let intervals = children.filter(|pair| pair.as_rule() == Rule::interval);
        intervals
            .map(IntervalAst::build)
            .collect::<Result<_, _>>()
            .map(Self::Intervals)
    }

    /// The range in `scheme`. It fails on a bad version, and on an interval whose bounds cross.
    pub fn lower<S: Scheme>(
        &self,
        scheme: &S,
        options: Options,
        bare: Bare,
    ) -> Result<Range<S>, ParseError> {
        let range = match self {
            Self::Bare(version) => {
                let version = version.lower(scheme, options)?;
                let range = match bare {
                    Bare::Exact => Range::exactly(&version),
                    Bare::Soft => Range::soft(&version),
                    Bare::AtLeast => {
                        Range::from_intervals(scheme, [Operator::AtLeast.interval(version.clone())])
                    }
                };
                range.naming_prerelease(version.is_prerelease())
            }
            Self::Intervals(intervals) => {
                let read = |version: BoundAst<'_>| version.lower(scheme, options);
                let lowered = intervals.iter().map(|interval| interval.lower(read, bare));
                union_of_written(scheme, lowered.collect::<Result<_, _>>()?)
            }
        };
        Ok(range.written_in(Notation::Intervals))
    }
}

impl<'a> IntervalAst<'a> {
    fn build(pair: Pair<'a, Rule>) -> Result<Self, ParseError> {
        let span = span(&pair);
        let refuse = |message| Err(ParseError::new(ErrorKind::Invalid, span, message));
        let mut children = Children::of(pair);
        let (open, lower) = (children.required(), children.optional(Rule::bound));
        let (comma, upper) = (
            children.optional(Rule::comma),
            children.optional(Rule::bound),
        );
        let close = children.required();
        let end = |version: Option<Pair<'a, Rule>>, bracket: &Pair<'a, Rule>| match (
            version,
            bracket.as_str(),
        ) {
            (Some(version), "[" | "]") => Bound::Included(BoundAst::of(&version)),
            (Some(version), _) => Bound::Excluded(BoundAst::of(&version)),
            (None, _) => Bound::Unbounded,
        };
        match (end(lower, &open), comma) {
            (lower, Some(_)) => Ok(Self::Between(lower, end(upper, &close))),
            (Bound::Included(version), None) if close.as_str() == "]" => Ok(Self::Exact(version)),
            (Bound::Unbounded, None) => refuse("the interval names no version"),
            (_, None) => {
                refuse("a single version must stand between `[` and `]`; an open end needs a comma")
            }
        }
    }

    /// `read` makes a version of each bound.
    pub(crate) fn lower<S: Scheme>(
        &self,
        read: impl Fn(BoundAst<'_>) -> Result<Version<S>, ParseError>,
        bare: Bare,
    ) -> Result<Interval<S>, ParseError> {
        use Bound::{Excluded, Included, Unbounded};
        let (from, to) = match *self {
            Self::Exact(version) => return read(version).map(Interval::exactly),
            Self::Between(from, to) => (from, to),
        };
        let bound = |bound: Bound<BoundAst<'_>>| match bound {
            Included(version) => read(version).map(Included),
            Excluded(version) => read(version).map(Excluded),
            Unbounded => Ok(Unbounded),
        };
        let interval = Interval::new(bound(from)?, bound(to)?);
        if let (Included(a) | Excluded(a), Included(b) | Excluded(b)) =
            (interval.lower(), interval.upper())
            && let (Included(from) | Excluded(from), Included(to) | Excluded(to)) = (from, to)
        {
            let fault = match a.cmp_precedence(b) {
                Ordering::Greater => format!("the lower bound {a} is above the upper bound {b}"),
                // Where a bare version means "at least", as in OSGi, `[1,1)` is the way to say nothing.
                Ordering::Equal if interval.as_exact().is_none() && bare != Bare::AtLeast => {
                    "equal bounds must both be included".to_owned()
                }
                _ => return Ok(interval),
            };
            return Err(ParseError::new(
                ErrorKind::Invalid,
                from.start..to.start + to.text.len(),
                fault,
            ));
        }
        Ok(interval)
    }
}

/// The range of intervals as someone wrote them.
pub(crate) fn union_of_written<S: Scheme>(scheme: &S, intervals: Vec<Interval<S>>) -> Range<S> {
    let names_prerelease = intervals
        .iter()
        .flat_map(Interval::bounds)
        .any(Version::is_prerelease);
    Range::from_intervals(scheme, intervals).naming_prerelease(names_prerelease)
}

/// Writes a range in interval notation, which has no way to say the empty set.
pub fn print_intervals<S: Scheme>(range: &Range<S>) -> Result<String, Inexpressible> {
    if let Some(version) = range.preferred() {
        return Ok(version.to_string());
    }
    if range.is_empty() {
        return Err(Inexpressible::new(
            "the result is empty, which interval notation cannot say",
        ));
    }
    let intervals = range.intervals(Lane::All);
    if let Some(edge) = intervals
        .iter()
        .flat_map(Interval::bounds)
        .find_map(Version::as_edge)
    {
        return Err(Inexpressible::new(format!(
            "no version names the bound {edge}, at the edge of a block"
        )));
    }
    Ok(intervals
        .iter()
        .map(Interval::to_string)
        .collect::<Vec<_>>()
        .join(","))
}
