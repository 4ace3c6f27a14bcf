//! saker.nest's range language.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use pest::iterators::{Pair, Pairs};

use super::version::{Rule, numbers, parse};
use super::{Saker, dotted, version_of};
use crate::{ErrorKind, Interval, Lane, Limit, Number, ParseError, Range, Version};

/// A saker.nest range as it was written.
///
/// ```
/// use pegver::saker::RangeAst;
///
/// assert_eq!(RangeAst::parse("{3}")?, RangeAst::Union(vec![RangeAst::Prefix(vec![3.into()])]));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RangeAst {
    /// `1.2`: the versions that start with these numbers.
    Prefix(Vec<Number>),
    /// `[1, 2)`, or a singular range such as `[1)`: the lower and the upper bound.
    Interval(Bound<Vec<Number>>, Bound<Vec<Number>>),
    /// `{1 | 3}`
    Union(Vec<RangeAst>),
    /// `[1) & (2]`
    Intersection(Vec<RangeAst>),
}

impl RangeAst {
    /// Parses a range.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        Limit::Depth.check(text)?;
        Ok(Self::alternatives(parse(Rule::range, text)?)?.pop().unwrap_or(Self::Union(Vec::new())))
    }

    /// Each run of components between two `|` is one alternative.
    fn alternatives(pairs: Pairs<'_, Rule>) -> Result<Vec<Self>, ParseError> {
        let (mut alternatives, mut run) = (Vec::new(), Vec::new());
        for pair in pairs {
            match pair.as_rule() {
                Rule::numbers => run.push(Self::Prefix(bound(pair)?)),
                Rule::interval => run.push(Self::interval(pair)?),
                Rule::union => run.push(Self::Union(Self::alternatives(pair.into_inner())?)),
                Rule::and => {}
                _ if run.len() > 1 => alternatives.push(Self::Intersection(std::mem::take(&mut run))),
                _ => alternatives.append(&mut run),
            }
        }
        Ok(alternatives)
    }

    fn interval(pair: Pair<'_, Rule>) -> Result<Self, ParseError> {
        let (text, start) = (pair.as_str(), pair.as_span().start());
        let refuse = |message| Err(ParseError::new(ErrorKind::Invalid, start..start + text.len(), message));
        let mut ends = pair.into_inner().filter(|inner| inner.as_rule() == Rule::numbers).map(bound);
        let (from, to) = (ends.next().transpose()?.unwrap_or_default(), ends.next().transpose()?);
        let end = |numbers, included| if included { Included(numbers) } else { Excluded(numbers) };
        match (text.starts_with('['), text.ends_with(']'), to) {
            (.., Some(to)) if to <= from => {
                refuse("the right side of a range must be greater than its left side")
            }
            (left, right, Some(to)) => Ok(Self::Interval(end(from, left), end(to, right))),
            (true, true, None) => Ok(Self::Interval(Included(from.clone()), Included(from))),
            (true, false, None) => Ok(Self::Interval(Included(from), Unbounded)),
            (false, true, None) => Ok(Self::Interval(Unbounded, Included(from))),
            (false, false, None) => refuse("a range with one version needs a `[` or a `]`"),
        }
    }

    pub(super) fn lower(&self) -> Range<Saker> {
        match self {
            Self::Prefix(numbers) => prefix(numbers),
            Self::Interval(lower, upper) => between(lower.as_ref(), upper.as_ref()),
            Self::Union(children) => Self::fold(children, Range::union),
            Self::Intersection(children) => Self::fold(children, Range::intersection),
        }
    }

    /// Combines neighbours, round after round: one running result would take quadratic time.
    fn fold(children: &[Self], combine: fn(&Range<Saker>, &Range<Saker>) -> Range<Saker>) -> Range<Saker> {
        let mut ranges = Vec::with_capacity(children.len());
        for child in children {
            ranges.push(child.lower());
        }
        while ranges.len() > 1 {
            ranges = ranges.chunks(2).map(|pair| combine(&pair[0], &pair[pair.len() - 1])).collect();
        }
        ranges.pop().unwrap_or_else(|| Range::empty(&Saker))
    }
}

fn between(lower: Bound<&Vec<Number>>, upper: Bound<&Vec<Number>>) -> Range<Saker> {
    let [lower, upper] = [lower, upper].map(|bound| bound.map(|numbers| version_of(numbers)));
    Range::from_intervals(&Saker, [Interval::new(lower, upper)])
}

fn prefix(numbers: &Vec<Number>) -> Range<Saker> {
    let mut next = numbers.clone();
    if let Some(last) = next.last_mut() {
        *last = last.successor();
    }
    between(Included(numbers), Excluded(&next))
}

fn bound(pair: Pair<'_, Rule>) -> Result<Vec<Number>, ParseError> {
    Limit::Version.check(pair.as_str()).map_err(|error| error.offset(pair.as_span().start()))?;
    Ok(numbers(pair))
}

pub(super) fn print(range: &Range<Saker>) -> String {
    let text = |version: &Version<Saker>| dotted(&version.ast().numbers);
    let component =
        |interval: &Interval<Saker>| match (interval.lower().map(text), interval.upper().map(text)) {
            (Included(version), _) if interval.as_exact().is_some() => format!("[{version}]"),
            (Unbounded, Unbounded) => "[0)".to_owned(),
            (Included(from), Unbounded) => format!("[{from})"),
            (Excluded(from), Unbounded) => format!("[{from}.0)"),
            (Unbounded, Included(to)) => format!("({to}]"),
            (Unbounded, Excluded(to)) => format!("[0, {to})"),
            (Included(from), Included(to)) => format!("[{from}, {to}]"),
            (Included(from), Excluded(to)) => format!("[{from}, {to})"),
            (Excluded(from), Included(to)) => format!("({from}, {to}]"),
            (Excluded(from), Excluded(to)) => format!("({from}, {to})"),
        };
    match range.intervals(Lane::All).iter().map(component).collect::<Vec<_>>().as_slice() {
        [only] => only.clone(),
        components => format!("{{{}}}", components.join(" | ")),
    }
}
