//! Pairing a `vers` string's constraints into intervals.

use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::Operator;
use crate::{ErrorKind, ParseError};

pub(super) struct Constraint {
    pub(super) operator: Operator,
    pub(super) version: Version,
    pub(super) span: std::ops::Range<usize>,
}

impl Constraint {
    pub(super) fn names_prerelease(&self) -> bool {
        self.operator != Operator::Unequal && self.version.is_prerelease()
    }

    fn opens(&self) -> bool {
        matches!(self.operator, Operator::Greater | Operator::AtLeast)
    }

    fn closes(&self) -> bool {
        matches!(self.operator, Operator::Less | Operator::AtMost)
    }

    fn interval(&self) -> Interval {
        self.operator.interval(self.version.clone())
    }

    fn refuse(&self, message: &str) -> Result<Range, ParseError> {
        Err(ParseError::new(
            ErrorKind::Invalid,
            self.span.clone(),
            message,
        ))
    }
}

/// Refuses constraints that do not ascend, or of which one makes another redundant.
pub(super) fn canonical(scheme: &Erased, constraints: &[Constraint]) -> Result<Range, ParseError> {
    let mut neighbours = constraints.iter().zip(constraints.iter().skip(1));
    if let Some((_, second)) =
        neighbours.find(|(a, b)| a.version.cmp_precedence(&b.version).is_ge())
    {
        return second.refuse("vers constraints must ascend, and name each version once");
    }
    let others = || {
        constraints
            .iter()
            .filter(|constraint| constraint.operator != Operator::Unequal)
    };
    for (first, second) in others().zip(others().skip(1)) {
        if first.opens() && !second.closes() {
            return second.refuse("only an upper bound may follow a lower bound");
        }
        if second.closes() && !first.opens() {
            return second.refuse("an upper bound must follow a lower bound, or stand first");
        }
    }
    Ok(pair_up(scheme, constraints))
}

/// Intervals that are written as pairs stay pairs, wherever they stand. Other bounds are sorted first.
pub(super) fn loose(scheme: &Erased, mut constraints: Vec<Constraint>) -> Range {
    let bounds: Vec<_> = constraints
        .iter()
        .filter(|bound| bound.opens() || bound.closes())
        .collect();
    let is_pair = |pair: &[&Constraint]| matches!(pair, [from, to] if from.opens() && to.closes() && from.version <= to.version);
    if !bounds.chunks(2).all(is_pair) {
        constraints.sort_by(|a, b| a.version.cmp_precedence(&b.version));
        close_before_opening(&mut constraints);
    }
    pair_up(scheme, &constraints)
}

/// Where an interval ends at the version that starts the next, puts the end first. `constraints` ascend.
fn close_before_opening(constraints: &mut [Constraint]) {
    let mut open = false;
    for same in constraints.chunk_by_mut(|a, b| a.version.cmp_precedence(&b.version).is_eq()) {
        if open {
            same.sort_by_key(Constraint::opens);
        }
        open = same
            .iter()
            .rfind(|bound| bound.opens() || bound.closes())
            .map_or(open, Constraint::opens);
    }
}

/// Of several lower bounds in a row the first counts, and of several upper bounds the last.
fn pair_up(scheme: &Erased, constraints: &[Constraint]) -> Range {
    let named = |operator| {
        let named = constraints
            .iter()
            .filter(move |constraint| constraint.operator == operator);
        named.map(|constraint| Interval::exactly(constraint.version.clone()))
    };
    let mut intervals: Vec<_> = named(Operator::Equal).collect();
    let (mut from, mut open) = (Interval::ALL, false);
    for constraint in constraints {
        if constraint.closes() {
            intervals.push(from.clone().intersection(constraint.interval()));
            open = false;
        } else if constraint.opens() && !open {
            (from, open) = (constraint.interval(), true);
        }
    }
    if open || intervals.is_empty() {
        intervals.push(from);
    }
    let holes = Range::from_intervals(scheme, named(Operator::Unequal));
    Range::from_intervals(scheme, intervals).minus(&holes)
}
