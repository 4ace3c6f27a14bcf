//! saker.nest's range language.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use pest::iterators::Pair;

use super::version::{Rule, numbers, parse};
use super::{Saker, dotted, version_of};
use crate::api::range_data::RangeData;
use crate::api::set::Operation;
use crate::tree::{Children, before_end, span};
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
    ///
    /// # Errors
    ///
    /// The text is no saker range, or its braces nest too deep.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        Limit::Depth.check(text)?;
        let children: Vec<_> = before_end(parse(Rule::range, text)?).collect();
        Self::intersection(&children)
    }

    /// Components, with `&` between them.
    fn intersection(children: &[Pair<'_, Rule>]) -> Result<Self, ParseError> {
        let mut components = Vec::new();
        for child in children.iter().filter(|child| child.as_rule() != Rule::and) {
            components.push(Self::component(child.clone())?);
        }
        Ok(if components.len() == 1 {
            components.remove(0)
        } else {
            Self::Intersection(components)
        })
    }

    fn component(pair: Pair<'_, Rule>) -> Result<Self, ParseError> {
        match pair.as_rule() {
            Rule::union => Self::union(pair),
            Rule::numbers => bound(pair).map(Self::Prefix),
            Rule::interval => Self::interval(pair),
            rule => unreachable!("{rule:?} is no component"),
        }
    }

    fn union(pair: Pair<'_, Rule>) -> Result<Self, ParseError> {
        let children: Vec<_> = pair
            .into_inner()
            .filter(|child| child.as_rule() != Rule::brace)
            .collect();
        let mut alternatives = Vec::new();
        for run in children
            .split(|child| child.as_rule() == Rule::or)
            .filter(|run| !run.is_empty())
        {
            alternatives.push(Self::intersection(run)?);
        }
        Ok(Self::Union(alternatives))
    }

    fn interval(pair: Pair<'_, Rule>) -> Result<Self, ParseError> {
        let span = span(&pair);
        let refuse = |message| Err(ParseError::new(ErrorKind::Invalid, span, message));
        let mut children = Children::of(pair);
        let (open, from) = (children.required(), bound(children.required())?);
        let to = children
            .optional(Rule::comma)
            .map(|_| bound(children.required()))
            .transpose()?;
        let end = |numbers, included| {
            if included {
                Included(numbers)
            } else {
                Excluded(numbers)
            }
        };
        match (
            open.as_str() == "[",
            children.required().as_str() == "]",
            to,
        ) {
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
            Self::Union(children) => Self::combine(children, RangeData::union),
            Self::Intersection(children) => Self::combine(children, RangeData::intersection),
        }
    }

    fn combine(children: &[Self], operation: Operation) -> Range<Saker> {
        let mut ranges = Vec::with_capacity(children.len());
        for child in children {
            ranges.push(child.lower());
        }
        match ranges.split_first() {
            Some((first, others)) => first.combine_with_all(others, operation),
            None => Range::empty(&Saker),
        }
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
    Limit::Version
        .check(pair.as_str())
        .map_err(|error| error.offset(pair.as_span().start()))?;
    Ok(numbers(pair))
}

pub(super) fn print(range: &Range<Saker>) -> String {
    let text = |version: &Version<Saker>| dotted(&version.numbers());
    let component =
        |interval: &Interval<Saker>| match (interval.lower().map(text), interval.upper().map(text))
        {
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
    match range
        .intervals(Lane::All)
        .iter()
        .map(component)
        .collect::<Vec<_>>()
        .as_slice()
    {
        [only] => only.clone(),
        components => format!("{{{}}}", components.join(" | ")),
    }
}
