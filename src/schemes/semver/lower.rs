//! From comparators to clauses, and the interval that each admits. The three dialects share their keys, so every
//! bound here is a version of [`SemVer`].

use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::Range as Span;

use super::grammar::Dialect;
use super::range::{self, PartialSpan, SpannedComparator};
use super::version::{assemble, lowest, raise, release};
use super::{Comparator, Partial, SemVer};
use crate::ast::{Alternative, Ast, Clause, Count, Operand, Prereleases, Role};
use crate::authoring::RangeBuilder;
use crate::notation::Operator;
use crate::{Edge, Interval, Lane, Options, ParseError, Range, Side, Version};

/// Plain numbers after at most one operator are one interval, so they need neither the grammar nor a list of clauses.
pub(super) fn range(
    dialect: Dialect,
    text: &str,
    options: Options,
) -> Result<Range<SemVer>, ParseError> {
    match &SpannedComparator::plain(text, 0, dialect) {
        Some(only) if !options.includes_prerelease() => {
            let mut range = RangeBuilder::new(&SemVer);
            only.each_clause(|kind, partial, _, _| {
                range.add(
                    Lane::Releases,
                    &kind.interval(dialect, partial, Lane::Releases),
                );
            });
            Ok(range.finish())
        }
        _ => Ok(ast(dialect, text, options)?.lower(&SemVer)),
    }
}

pub(super) fn ast(dialect: Dialect, text: &str, options: Options) -> Result<Ast, ParseError> {
    let mut ast = Ast {
        has_prerelease_rule: !options.includes_prerelease(),
        ..Ast::default()
    };
    let mut add = |span, comparators: &[SpannedComparator<'_>]| {
        ast.alternatives
            .push(alternative(dialect, span, comparators, options));
    };
    if let Some(only) = SpannedComparator::plain(text, 0, dialect) {
        add(0..text.len(), &[only]);
    } else if let Some(both) = SpannedComparator::two_plain(text, dialect) {
        for one in both {
            add(one.start..one.partials[0].end, &[one]);
        }
    } else {
        range::read(dialect, text, options, |span, all| add(span, all))?;
    }
    Ok(ast)
}

/// The lowest version above an edge of the block of one to three numbers.
pub(super) fn edge(edge: Edge<'_>) -> Option<Version<SemVer>> {
    let block = Partial::parse(edge.version()).ok()?;
    let last = block
        .given
        .checked_sub(1)
        .filter(|_| block.prerelease.is_empty() && edge.part().is_none())?;
    let numbers = if edge.side() == Side::Start {
        block.floor
    } else {
        raise(&block.floor, last)
    };
    Some(lowest(&numbers, Lane::All))
}

fn alternative(
    dialect: Dialect,
    span: Span<usize>,
    comparators: &[SpannedComparator<'_>],
    options: Options,
) -> Alternative {
    let mut partials = comparators
        .iter()
        .flat_map(|each| each.comparator.partials());
    let needs_prereleases = !options.includes_prerelease()
        && (options.keeps_prerelease_bounds || partials.any(|each| !each.prerelease.is_empty()));
    let lane = [Lane::Releases, Lane::All][usize::from(options.includes_prerelease())];
    let mut clauses = Vec::with_capacity(comparators.len());
    let mut add = |kind: ClauseKind, partial: &Partial<'_>, start: usize, at: &PartialSpan| {
        let (role, operand) = kind.role(partial);
        let is_prerelease = !partial.prerelease.is_empty();
        let mut clause = Clause::new(role, start..at.end, at.version.clone())
            .with_wildcard(at.end)
            .comparing_with(operand)
            .admitting(kind.interval(dialect, partial, lane), is_prerelease);
        if needs_prereleases {
            clause.details_mut().prereleases = Prereleases {
                admitted: Some(kind.interval(dialect, partial, Lane::Prereleases).into()),
                named: is_prerelease.then(|| partial.siblings().into_bounds()),
                ..Prereleases::default()
            };
        }
        clauses.push(clause);
    };
    for placed in comparators {
        placed.each_clause(&mut add);
    }
    Alternative::new(span, clauses)
}

impl SpannedComparator<'_> {
    /// Gives `add` each clause of the comparator, with where it starts. Only a hyphen range has two.
    #[inline]
    fn each_clause(&self, mut add: impl FnMut(ClauseKind, &Partial<'_>, usize, &PartialSpan)) {
        let [first, second] = &self.partials;
        let (kind, partial) = match &self.comparator {
            Comparator::Compare(operator, partial) => (ClauseKind::Compare(*operator), partial),
            Comparator::Tilde(partial) => (ClauseKind::Family(Count::First(2)), partial),
            Comparator::Approximate(partial) => (ClauseKind::Family(Count::AllBut(1)), partial),
            Comparator::Caret(partial) => (ClauseKind::Family(Count::Nonzero(3)), partial),
            Comparator::Hyphen(from, _) => (ClauseKind::HyphenStart, from),
        };
        add(kind, partial, self.start, first);
        if let Comparator::Hyphen(_, to) = &self.comparator {
            add(
                ClauseKind::Compare(Operator::AtMost),
                to,
                second.version.start,
                second,
            );
        }
    }
}

/// What a clause does with its partial version.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ClauseKind {
    Compare(Operator),
    /// `~`, `~>` or `^`, with the numbers that it fixes.
    Family(Count),
    HyphenStart,
}

impl ClauseKind {
    #[inline]
    fn role(self, partial: &Partial<'_>) -> (Role, Operand) {
        match (self, partial.given) {
            (Self::Family(fixed), _) => (Role::Family, Operand::Block(fixed)),
            (Self::HyphenStart, _) => (Role::Compare(Operator::AtLeast), Operand::Version),
            (Self::Compare(operator), 3) => (Role::Compare(operator), Operand::Version),
            (Self::Compare(Operator::Equal), _) => (Role::Family, Operand::Block(Count::All)),
            (Self::Compare(operator), _) => (Role::Compare(operator), Operand::Block(Count::All)),
        }
    }

    /// The interval that holds the versions of `lane` that the clause admits.
    /// [`Lane::All`] is the reading under `include_prerelease`.
    #[inline]
    fn interval(self, dialect: Dialect, partial: &Partial<'_>, lane: Lane) -> Interval<SemVer> {
        match (self, partial.given, lane) {
            (_, 1 | 2, Lane::Prereleases) if dialect == Dialect::Cargo => {
                self.cargo_prereleases(partial)
            }
            (Self::Compare(operator), ..) => compare(operator, partial, lane),
            (Self::Family(fixed), ..) => {
                Interval::new(partial.start(lane), partial.end(fixed, lane))
            }
            (Self::HyphenStart, 3, Lane::All) if partial.prerelease.is_empty() => {
                Interval::new(Included(lowest(&partial.floor, lane)), Unbounded)
            }
            (Self::HyphenStart, ..) => Interval::new(partial.start(lane), Unbounded),
        }
    }

    /// Cargo compares a pre-release with a partial version by the given numbers alone, and never finds them equal.
    fn cargo_prereleases(self, partial: &Partial<'_>) -> Interval<SemVer> {
        let lane = Lane::Prereleases;
        let floor = lowest(&partial.floor, lane);
        match self {
            Self::Family(caret @ Count::Nonzero(_)) => {
                Interval::new(Included(floor), partial.end(caret, lane))
            }
            Self::Compare(Operator::Less | Operator::AtMost) => {
                Interval::new(Unbounded, Excluded(floor))
            }
            Self::Compare(Operator::Greater | Operator::AtLeast) => Interval::new(
                Included(lowest(&raise(&partial.floor, partial.given - 1), lane)),
                Unbounded,
            ),
            _ => Interval::new(Included(floor.clone()), Excluded(floor)),
        }
    }
}

fn compare(operator: Operator, partial: &Partial<'_>, lane: Lane) -> Interval<SemVer> {
    match (operator, partial.given) {
        (_, 3) => operator.interval(partial.version()),
        (Operator::Less, _) | (Operator::Greater, 0) => {
            Interval::new(Unbounded, Excluded(lowest(&partial.floor, lane)))
        }
        (Operator::Greater, given) => Interval::new(
            Included(opening(&raise(&partial.floor, given - 1), lane)),
            Unbounded,
        ),
        (Operator::AtMost, _) => Interval::new(Unbounded, partial.end(Count::All, lane)),
        (Operator::AtLeast, _) => Interval::new(partial.start(lane), Unbounded),
        _ => Interval::new(partial.start(lane), partial.end(Count::All, lane)),
    }
}

/// Where npm opens a partial version: at its pre-releases only under `include_prerelease`.
fn opening(numbers: &[crate::Number; 3], lane: Lane) -> Version<SemVer> {
    if lane == Lane::All {
        lowest(numbers, lane)
    } else {
        release(numbers)
    }
}

impl Partial<'_> {
    #[inline(always)]
    fn version(&self) -> Version<SemVer> {
        if self.prerelease.is_empty() {
            release(&self.floor)
        } else {
            assemble(self.floor.each_ref(), &self.prerelease, &[])
        }
    }

    #[inline(always)]
    fn start(&self, lane: Lane) -> Bound<Version<SemVer>> {
        match self.given {
            0 => Unbounded,
            3 => Included(self.version()),
            _ => Included(opening(&self.floor, lane)),
        }
    }

    /// The end of the versions that share the numbers that are `fixed`.
    #[inline(always)]
    fn end(&self, fixed: Count, lane: Lane) -> Bound<Version<SemVer>> {
        match self.given {
            0 => Unbounded,
            _ => Excluded(lowest(
                &raise(&self.floor, fixed.of(self.numbers()) - 1),
                lane,
            )),
        }
    }

    /// The pre-releases with the same numbers, which naming this one lets in.
    fn siblings(&self) -> Interval<SemVer> {
        let bottom = lowest(&self.floor, Lane::Prereleases);
        Interval::new(Included(bottom), Excluded(release(&self.floor)))
    }
}
