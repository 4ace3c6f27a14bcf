//! Comparator notation: `>=1.0 <2.0 || 3.1`.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};

use pest::iterators::Pair;

use super::{Bare, BoundAst, Conjunction, IntervalRangeAst, Rule};
use crate::tree::Children;
use crate::{Interval, Notation, Options, ParseError, Range, Scheme, Version};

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

    /// The operator that is written `symbol`. `==` is `=`.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        let symbol = if symbol == "==" { "=" } else { symbol };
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

type Alternative<'a> = Vec<(Option<Operator>, BoundAst<'a>)>;

fn parse(text: &str) -> Result<Vec<Alternative<'_>>, ParseError> {
    let pairs = super::parse(Rule::comparator_range, text).map_err(|error| {
        error.with_hint(
            "write intervals such as `[1,2)`, or comparators such as `>=1 <2 || =3`, joined by spaces or commas",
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

pub(super) fn comparator(pair: Pair<'_, Rule>) -> (Option<Operator>, BoundAst<'_>) {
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
        let range = IntervalRangeAst::Bare(*version).lower(scheme, options, bare)?;
        return Ok(range.written_in(Notation::Comparators));
    }
    let unwritten = if bare == Bare::AtLeast {
        Operator::AtLeast
    } else {
        Operator::Equal
    };
    let (mut intervals, mut names_prerelease) = (Vec::new(), false);
    for alternative in alternatives {
        let mut all = Conjunction::default();
        for (operator, version) in alternative {
            let (operator, version) = (
                operator.unwrap_or(unwritten),
                version.lower(scheme, options)?,
            );
            names_prerelease |= operator != Operator::Unequal && version.is_prerelease();
            all.add(operator, Interval::exactly(version));
        }
        intervals.extend(all.into_intervals(scheme));
    }
    Ok(Range::from_intervals(scheme, intervals)
        .naming_prerelease(names_prerelease)
        .written_in(Notation::Comparators))
}
