//! Comparator notation: `>=1.0 <2.0 || 3.1`.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};

use pest::iterators::Pair;

use super::{Bare, BoundAst, IntervalRangeAst, Rule};
use crate::tree::Children;
use crate::{Interval, Lane, Options, ParseError, Range, Scheme, Version};

/// A comparison with one version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Operator {
    const ALL: [Self; 6] = [
        Self::Equal,
        Self::Unequal,
        Self::Less,
        Self::AtMost,
        Self::Greater,
        Self::AtLeast,
    ];

    /// The operator that is written `symbol`.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|operator| operator.symbol() == symbol)
    }

    /// The narrowest interval around the versions that compare so with `version`. For `!=`, that is all.
    pub fn interval<S: Scheme>(self, version: Version<S>) -> Interval<S> {
        match self {
            Self::Equal => Interval::exactly(version),
            Self::Unequal => Interval::ALL,
            Self::Less => Interval::new(Unbounded, Excluded(version)),
            Self::AtMost => Interval::new(Unbounded, Included(version)),
            Self::Greater => Interval::new(Excluded(version), Unbounded),
            Self::AtLeast => Interval::new(Included(version), Unbounded),
        }
    }

    fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

/// The comparators that say an interval: none for all versions, else one or two.
pub fn comparators<S: Scheme>(interval: &Interval<S>) -> Vec<(Operator, &Version<S>)> {
    if let Some(version) = interval.as_exact() {
        return vec![(Operator::Equal, version)];
    }
    let comparator = |bound, included, excluded| match bound {
        Included(version) => Some((included, version)),
        Excluded(version) => Some((excluded, version)),
        Unbounded => None,
    };
    let lower = comparator(interval.lower(), Operator::AtLeast, Operator::Greater);
    lower
        .into_iter()
        .chain(comparator(
            interval.upper(),
            Operator::AtMost,
            Operator::Less,
        ))
        .collect()
}

/// `interval` without the versions `holes`.
pub(super) fn pierce<S: Scheme>(
    scheme: &S,
    interval: Interval<S>,
    holes: Vec<Version<S>>,
) -> Vec<Interval<S>> {
    if holes.is_empty() {
        return vec![interval];
    }
    let rest = Range::from_intervals(scheme, holes.into_iter().map(Interval::exactly)).complement();
    rest.intervals(Lane::All)
        .into_iter()
        .map(|piece| interval.clone().intersection(piece))
        .collect()
}

type Alternative<'a> = Vec<(Option<Operator>, BoundAst<'a>)>;

fn parse(text: &str) -> Result<Vec<Alternative<'_>>, ParseError> {
    let pairs = super::parse(Rule::comparator_range, text).map_err(|error| {
        error.with_hint(
            "write intervals such as `[1,2)`, or comparators such as `>=1 <2 || =3`, joined by spaces",
        )
    })?;
    Ok(pairs
        .filter(|pair| pair.as_rule() == Rule::alternative)
        .map(alternative)
        .collect())
}

fn alternative(pair: Pair<'_, Rule>) -> Alternative<'_> {
    pair.into_inner().map(comparator).collect()
}

fn comparator(pair: Pair<'_, Rule>) -> (Option<Operator>, BoundAst<'_>) {
    let mut children = Children::of(pair);
    let operator = children
        .optional(Rule::operator)
        .and_then(|operator| Operator::from_symbol(operator.as_str()));
    (operator, BoundAst::of(&children.required()))
}

pub(super) fn lower<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Range<S>, ParseError> {
    let alternatives = parse(text)?;
    if let [only] = alternatives.as_slice()
        && let [(None, version)] = only.as_slice()
    {
        return IntervalRangeAst::Bare(*version).lower(scheme, options, bare);
    }
    let unwritten = if bare == Bare::AtLeast {
        Operator::AtLeast
    } else {
        Operator::Equal
    };
    let mut intervals = Vec::new();
    for alternative in alternatives {
        let (mut interval, mut holes) = (Interval::ALL, Vec::new());
        for (operator, version) in alternative {
            let version = version.lower(scheme, options)?;
            match operator.unwrap_or(unwritten) {
                Operator::Unequal => holes.push(version),
                operator => interval = interval.intersection(operator.interval(version)),
            }
        }
        intervals.extend(pierce(scheme, interval, holes));
    }
    Ok(Range::from_intervals(scheme, intervals))
}
