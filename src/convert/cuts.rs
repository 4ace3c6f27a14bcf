//! Moving the bounds of a range to another scheme, so that the same releases lie between them.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::version::Converter;
use crate::engine::flip;
use crate::erased::{Interval, Range, Version};
use crate::notation::Operator;
use crate::text::clauses::Clauses;
use crate::{CommonParts, Inexpressible, LabelKind, Scheme, Side};

/// A converted range is right for releases that are written with up to so many numbers, or with as many as a bound has.
pub(super) const USUAL_COUNT: usize = 3;

/// A place just before or just after a version.
struct Cut<'a> {
    parts: CommonParts<'a>,
    place: Place,
    /// The version in the target, if it has labels. Otherwise its spelling there depends on the place.
    labelled: Option<Version>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Before the release, and before its pre-releases too.
    BeforePrereleases,
    Before,
    After,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Floor,
    Ceiling,
}

struct Mover<'a> {
    converter: &'a Converter<'a>,
    range: &'a Range,
    warnings: Vec<String>,
}

/// A floor and a ceiling in the target for each of the range's intervals that is left, and warnings about bounds.
pub(super) fn alternatives(
    converter: &Converter<'_>,
    range: &Range,
    intervals: &[Interval],
) -> Result<(Vec<Clauses>, Vec<String>), Inexpressible> {
    let mut mover = Mover {
        converter,
        range,
        warnings: Vec::new(),
    };
    // Floors and ceilings alternate. An end that is unbounded has no cut.
    let mut cuts: Vec<Option<Cut<'_>>> = Vec::with_capacity(2 * intervals.len());
    for interval in intervals {
        for (bound, end) in [
            (interval.lower(), End::Floor),
            (flip(interval.upper()), End::Ceiling),
        ] {
            let cut = mover.cut(bound, end)?;
            match (cuts.last(), &cut) {
                (Some(Some(last)), Some(next)) if mover.have_nothing_between(last, next) => {
                    drop(cuts.pop())
                }
                _ => cuts.push(cut),
            }
        }
    }
    let width = cuts
        .iter()
        .flatten()
        .map(|cut| cut.parts.count())
        .fold(USUAL_COUNT, usize::max);
    let mut alternatives = Vec::with_capacity(intervals.len());
    for pair in cuts.chunks_exact_mut(2) {
        // With a floor among its own pre-releases, a ceiling was not meant to shut them out.
        if let [Some(floor), Some(ceiling)] = pair
            && ceiling.place == Place::BeforePrereleases
            && floor.parts.cmp_numbers(&ceiling.parts).is_eq()
        {
            ceiling.place = Place::Before;
        }
        let mut clauses = Vec::with_capacity(2);
        for (cut, end) in pair.iter().zip([End::Floor, End::Ceiling]) {
            clauses.extend(
                cut.as_ref()
                    .map(|cut| mover.clause(cut, end, width))
                    .transpose()?,
            );
        }
        if !is_empty(&clauses) {
            alternatives.push(clauses);
        }
    }
    Ok((alternatives, mover.warnings))
}

fn is_empty(clauses: &Clauses) -> bool {
    match &clauses[..] {
        [(Operator::AtLeast, floor), (Operator::AtMost, ceiling)] => {
            floor.cmp_precedence(ceiling).is_gt()
        }
        [(_, floor), (_, ceiling)] => floor.cmp_precedence(ceiling).is_ge(),
        _ => false,
    }
}

impl Mover<'_> {
    /// `bound` is the lower bound that starts at the cut. A ceiling is flipped to become one.
    fn cut<'v>(
        &mut self,
        bound: Bound<&'v Version>,
        end: End,
    ) -> Result<Option<Cut<'v>>, Inexpressible> {
        let (version, place) = match bound {
            Unbounded => return Ok(None),
            Included(version) => (version, Place::Before),
            Excluded(version) => (version, Place::After),
        };
        let (converter, parts) = (self.converter, self.converter.parts(version)?);
        if converter.prefix_counts(&parts) {
            return Err(converter.lacks(format_args!(
                "the prefix `{}` of the bound {parts}",
                parts.prefix
            )));
        }
        let is_bare = parts.labels.is_empty();
        let (parts, place) = match version.as_edge().map(|edge| (edge.side(), edge.part())) {
            Some((Side::Start, None)) if is_bare => (parts, Place::BeforePrereleases),
            Some((Side::End, None)) if is_bare => (parts.next(), Place::BeforePrereleases),
            Some((Side::Start, _)) => (parts, Place::Before),
            Some((Side::End, _)) => (parts, Place::After),
            None if is_bare
                && place == Place::Before
                && self.range.has_prerelease_rule()
                && end == End::Ceiling =>
            {
                (parts, Place::BeforePrereleases)
            }
            None => (parts, place),
        };
        let cut = Cut {
            parts,
            place,
            labelled: None,
        };
        Ok(Some(if is_bare {
            self.within_count(cut)
        } else {
            self.with_labels(cut, end)
        }))
    }

    /// Where the target has room for fewer numbers, a bound with more lies just after those that it has room for.
    fn within_count<'v>(&self, cut: Cut<'v>) -> Cut<'v> {
        let most = *self.converter.to.counts.end();
        match cut.parts.significant() > most {
            true => Cut {
                parts: cut.parts.cut(most),
                place: Place::After,
                ..cut
            },
            false => cut,
        }
    }

    /// A bound whose labels the target cannot say moves to its release, on the side on which it lay.
    fn with_labels<'v>(&mut self, mut cut: Cut<'v>, end: End) -> Cut<'v> {
        let (converter, bare) = (self.converter, cut.parts.bare());
        let order = converter
            .in_source(&cut.parts)
            .zip(converter.in_source(&bare));
        let order = order.map_or(std::cmp::Ordering::Less, |(own, release)| {
            own.cmp_precedence(&release)
        });
        let is_opening =
            order.is_lt() && cut.place == Place::Before && cut.parts.opens_prereleases();
        // Such a bound as `<2.0.0-0` or Composer's implied `>=1.0-dev` only stands for the start of its release.
        let is_implied = is_opening && (end == End::Ceiling || !self.range.names_prerelease());
        if !order.is_eq() && !is_implied {
            let mut parts = cut.parts.clone();
            if order.is_gt() && self.adds_spellings() && parts.label(LabelKind::Revision).is_none()
            {
                // `2.0.post1` is above `2.0.0` too.
                parts
                    .numbers
                    .resize(parts.count().max(USUAL_COUNT), 0.into());
            }
            let mut dropped = Vec::new();
            cut.labelled = converter
                .write(&parts, &mut dropped)
                .ok()
                .filter(|_| dropped.is_empty());
            if cut.labelled.is_some() {
                return cut;
            }
            let (name, bound) = (converter.target.name(), &cut.parts);
            self.warnings
                .extend((!is_opening).then(|| {
                    format!("{name} cannot say the bound {bound}, so it moves to {bare}")
                }));
        }
        let place = match order {
            _ if is_opening => Place::BeforePrereleases,
            std::cmp::Ordering::Less => Place::Before,
            std::cmp::Ordering::Equal => cut.place,
            std::cmp::Ordering::Greater => Place::After,
        };
        self.within_count(Cut {
            parts: bare,
            place,
            labelled: None,
        })
    }

    /// Whether one version of the source is several in the target, as `1.2` and `1.2.0` are in Debian.
    fn adds_spellings(&self) -> bool {
        self.converter.to.counts_final_zeros && !self.converter.from.counts_final_zeros
    }

    /// Whether no release lies between two cuts, and neither has a label that is worth keeping.
    fn have_nothing_between(&self, a: &Cut<'_>, b: &Cut<'_>) -> bool {
        let keeps_zeros =
            self.converter.to.counts_final_zeros && self.converter.from.counts_final_zeros;
        a.labelled.is_none()
            && b.labelled.is_none()
            && (a.place == Place::After) == (b.place == Place::After)
            && a.parts.cmp_numbers(&b.parts).is_eq()
            && (!keeps_zeros || a.parts.count() == b.parts.count())
    }

    /// `width` is the most numbers that a release is taken to be written with.
    fn clause(
        &self,
        cut: &Cut<'_>,
        end: End,
        width: usize,
    ) -> Result<(Operator, Version), Inexpressible> {
        let (target, to, parts) = (self.converter.target, &self.converter.to, &cut.parts);
        // In Debian, `<= 1.2` stops short of `1.2-1`. In RPM the clause takes in every revision.
        let misses_revisions =
            to.mark(LabelKind::Revision).is_some() && target.build_part().is_none();
        let (parts, place) = match (cut.place, self.adds_spellings(), misses_revisions) {
            _ if cut.labelled.is_some() => (parts.bare(), cut.place),
            (Place::After, true, true) => (parts.raised(width), Place::BeforePrereleases),
            (Place::After, false, true) => (parts.cut(parts.count() + 1), Place::BeforePrereleases),
            (Place::After, true, false) => (parts.cut(width), Place::After),
            (place, true, _) => (parts.cut(parts.significant()), place),
            (place, false, _) => (parts.bare(), place),
        };
        let needs_ending = place == Place::BeforePrereleases
            && match end {
                End::Floor => self.range.names_prerelease() && cut.place == place,
                End::Ceiling => !target
                    .style()
                    .is_some_and(|style| style.below_shuts_out_prereleases),
            };
        let ending = to.before.as_deref().filter(|_| needs_ending).unwrap_or("");
        let version = cut
            .labelled
            .clone()
            .map_or_else(|| self.converter.numbers(&parts, ending), Ok)?;
        let operator = match (end, place) {
            (End::Floor, Place::After) => Operator::Greater,
            (End::Floor, _) => Operator::AtLeast,
            (End::Ceiling, Place::After) => Operator::AtMost,
            (End::Ceiling, _) => Operator::Less,
        };
        Ok((operator, version))
    }
}
