//! From a range's AST to its intervals.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::grammar::Dialect;
use super::version::{assemble, lowest, raise, release};
use super::{Comparator, Family, Partial, RangeAst};
use crate::authoring::RangeBuilder;
use crate::notation::Operator;
use crate::{Edge, Interval, Lane, Options, ParseError, Range, Side, Version};

pub(super) fn range<S: Family>(text: &str, options: Options) -> Result<Range<S>, ParseError> {
    match Comparator::plain(text, S::DIALECT) {
        Some(comparator) if !options.includes_prerelease() => {
            let scheme = S::default();
            let mut builder = RangeBuilder::new(&scheme);
            builder.add(Lane::Releases, &interval(&comparator, Lane::Releases));
            Ok(builder.finish())
        }
        Some(comparator) => Ok(union(&[[comparator]], options)),
        None => Ok(union(
            &RangeAst::parse::<S>(text, options)?.alternatives,
            options,
        )),
    }
}

/// The lowest version above an edge of the block of one to three numbers.
pub(super) fn edge<S: Family>(edge: Edge<'_>) -> Option<Version<S>> {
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

fn union<'a, S: Family>(
    alternatives: &[impl AsRef<[Comparator<'a>]>],
    options: Options,
) -> Range<S> {
    let scheme = S::default();
    let alternatives = alternatives.iter().map(AsRef::as_ref);
    if options.includes_prerelease() {
        return Range::from_intervals(
            &scheme,
            alternatives.map(|comparators| meet(comparators, Lane::All)),
        );
    }
    let mut builder = RangeBuilder::new(&scheme);
    for comparators in alternatives {
        builder.add(Lane::Releases, &meet(comparators, Lane::Releases));
        // The rule: a pre-release needs a comparator that names a pre-release of the same numbers.
        let mut bounds = None;
        for named in comparators
            .iter()
            .flat_map(Comparator::partials)
            .filter(|named| !named.prerelease.is_empty())
        {
            let bounds = bounds.get_or_insert_with(|| meet(comparators, Lane::Prereleases));
            let siblings = Interval::new(
                Included(lowest(&named.floor, Lane::Prereleases)),
                Excluded(release(&named.floor)),
            );
            builder.add(Lane::Prereleases, &bounds.clone().intersection(siblings));
        }
    }
    builder.finish()
}

/// The interval that holds the versions of `lane` that meet every comparator.
/// [`Lane::All`] is the reading under `include_prerelease`.
fn meet<S: Family>(comparators: &[Comparator<'_>], lane: Lane) -> Interval<S> {
    let intervals = comparators
        .iter()
        .map(|comparator| interval(comparator, lane));
    intervals
        .reduce(Interval::intersection)
        .unwrap_or(Interval::ALL)
}

#[inline(always)]
fn interval<S: Family>(comparator: &Comparator<'_>, lane: Lane) -> Interval<S> {
    if S::DIALECT == Dialect::Cargo
        && lane == Lane::Prereleases
        && let Some(interval) = cargo_prereleases(comparator)
    {
        return interval;
    }
    let (from, through) = match comparator {
        Comparator::Compare(operator, partial) => return compare(*operator, partial, lane),
        Comparator::Hyphen(from, to) => {
            let lower = match (from.given, lane) {
                (3, Lane::All) if from.prerelease.is_empty() => Included(lowest(&from.floor, lane)),
                _ => from.start(lane),
            };
            return Interval::new(lower, Unbounded).intersection(compare(
                Operator::AtMost,
                to,
                lane,
            ));
        }
        Comparator::Tilde(partial) => (partial, partial.given.min(2)),
        Comparator::Approximate(partial) => (
            partial,
            if partial.given > 1 {
                partial.given - 1
            } else {
                partial.given
            },
        ),
        Comparator::Caret(partial) => (partial, partial.caret_keeps()),
    };
    Interval::new(from.start(lane), from.end(through, lane))
}

fn compare<S: Family>(operator: Operator, partial: &Partial<'_>, lane: Lane) -> Interval<S> {
    match (operator, partial.given) {
        (_, 3) => operator.interval(partial.version()),
        (Operator::Less, _) | (Operator::Greater, 0) => {
            Interval::new(Unbounded, Excluded(lowest(&partial.floor, lane)))
        }
        (Operator::Greater, given) => Interval::new(
            Included(opening(&raise(&partial.floor, given - 1), lane)),
            Unbounded,
        ),
        (Operator::AtMost, given) => Interval::new(Unbounded, partial.end(given, lane)),
        (Operator::AtLeast, _) => Interval::new(partial.start(lane), Unbounded),
        (_, given) => Interval::new(partial.start(lane), partial.end(given, lane)),
    }
}

/// Cargo compares a pre-release with a partial version by the given numbers alone, and never finds them equal.
fn cargo_prereleases<S: Family>(comparator: &Comparator<'_>) -> Option<Interval<S>> {
    let partial = comparator
        .partials()
        .next()
        .filter(|partial| matches!(partial.given, 1 | 2))?;
    let lane = Lane::Prereleases;
    let floor = lowest(&partial.floor, lane);
    Some(match comparator {
        Comparator::Caret(_) => {
            Interval::new(Included(floor), partial.end(partial.caret_keeps(), lane))
        }
        Comparator::Compare(Operator::Less | Operator::AtMost, _) => {
            Interval::new(Unbounded, Excluded(floor))
        }
        Comparator::Compare(Operator::Greater | Operator::AtLeast, _) => Interval::new(
            Included(lowest(&raise(&partial.floor, partial.given - 1), lane)),
            Unbounded,
        ),
        _ => Interval::new(Included(floor.clone()), Excluded(floor)),
    })
}

/// Where npm opens a partial version: at its pre-releases only under `include_prerelease`.
fn opening<S: Family>(numbers: &[crate::Number; 3], lane: Lane) -> Version<S> {
    if lane == Lane::All {
        lowest(numbers, lane)
    } else {
        release(numbers)
    }
}

impl Partial<'_> {
    #[inline(always)]
    fn version<S: Family>(&self) -> Version<S> {
        if self.prerelease.is_empty() {
            release(&self.floor)
        } else {
            assemble(self.floor.each_ref(), &self.prerelease, &[])
        }
    }

    #[inline(always)]
    fn start<S: Family>(&self, lane: Lane) -> Bound<Version<S>> {
        match self.given {
            0 => Unbounded,
            3 => Included(self.version()),
            _ => Included(opening(&self.floor, lane)),
        }
    }

    /// The end of the versions that share the first `kept` numbers.
    #[inline(always)]
    fn end<S: Family>(&self, kept: usize, lane: Lane) -> Bound<Version<S>> {
        match kept {
            0 => Unbounded,
            _ => Excluded(lowest(&raise(&self.floor, kept - 1), lane)),
        }
    }

    /// A caret keeps the numbers up to the first that is not zero.
    fn caret_keeps(&self) -> usize {
        self.numbers()
            .iter()
            .position(|number| !number.is_zero())
            .map_or(self.given, |place| place + 1)
    }
}
