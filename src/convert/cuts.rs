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
struct SourceCut<'a> {
    parts: CommonParts<'a>,
    side: CutSide,
    /// The version in the target, if it has labels. Otherwise its spelling there depends on the side.
    labelled: Option<Version>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CutSide {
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

struct CutConverter<'a> {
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
    let mut cut_converter = CutConverter {
        converter,
        range,
        warnings: Vec::new(),
    };
    // Floors and ceilings alternate. An end that is unbounded has no cut.
    let mut cuts: Vec<Option<SourceCut<'_>>> = Vec::with_capacity(2 * intervals.len());
    for interval in intervals {
        for (bound, end) in [
            (interval.lower(), End::Floor),
            (flip(interval.upper()), End::Ceiling),
        ] {
            let cut = cut_converter.cut(bound, end)?;
            match (cuts.last(), &cut) {
                (Some(Some(last)), Some(next))
                    if cut_converter.have_nothing_between(last, next) =>
                {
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
        // In `>=2.0.0-rc.1 <2.0.0`, the ceiling must not exclude the pre-releases of 2.0.0.
        if let [Some(floor), Some(ceiling)] = pair
            && ceiling.side == CutSide::BeforePrereleases
            && floor.parts.cmp_numbers(&ceiling.parts).is_eq()
        {
            ceiling.side = CutSide::Before;
        }
        let mut clauses = Vec::with_capacity(2);
        for (cut, end) in pair.iter().zip([End::Floor, End::Ceiling]) {
            clauses.extend(
                cut.as_ref()
                    .map(|cut| cut_converter.clause(cut, end, width))
                    .transpose()?,
            );
        }
        if !is_empty(&clauses) {
            alternatives.push(clauses);
        }
    }
    Ok((alternatives, cut_converter.warnings))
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

impl CutConverter<'_> {
    /// `bound` is the lower bound that starts at the cut. A ceiling is flipped to become one.
    fn cut<'v>(
        &mut self,
        bound: Bound<&'v Version>,
        end: End,
    ) -> Result<Option<SourceCut<'v>>, Inexpressible> {
        let (version, side) = match bound {
            Unbounded => return Ok(None),
            Included(version) => (version, CutSide::Before),
            Excluded(version) => (version, CutSide::After),
        };
        let (converter, parts) = (self.converter, self.converter.parts(version)?);
        if converter.prefix_counts(&parts) {
            return Err(converter.lacks(format_args!(
                "the prefix `{}` of the bound {parts}",
                parts.prefix
            )));
        }
        let is_bare = parts.labels.is_empty();
        let (parts, side) = match version.as_edge().map(|edge| (edge.side(), edge.part())) {
            Some((Side::Start, None)) if is_bare => (parts, CutSide::BeforePrereleases),
            Some((Side::End, None)) if is_bare => (parts.next(), CutSide::BeforePrereleases),
            Some((Side::Start, _)) => (parts, CutSide::Before),
            Some((Side::End, _)) => (parts, CutSide::After),
            None if is_bare
                && side == CutSide::Before
                && self.range.has_prerelease_rule()
                && end == End::Ceiling =>
            {
                (parts, CutSide::BeforePrereleases)
            }
            None => (parts, side),
        };
        let cut = SourceCut {
            parts,
            side,
            labelled: None,
        };
        Ok(Some(if is_bare {
            self.within_count(cut)
        } else {
            self.with_labels(cut, end)
        }))
    }

    /// If the target has only three numbers, a bound at `1.2.3.4` lies just after `1.2.3`.
    fn within_count<'v>(&self, cut: SourceCut<'v>) -> SourceCut<'v> {
        let most = *self.converter.to.counts.end();
        match cut.parts.significant() > most {
            true => SourceCut {
                parts: cut.parts.cut(most),
                side: CutSide::After,
                ..cut
            },
            false => cut,
        }
    }

    /// If the target cannot say its label, a bound at `1.2rc1` moves to just before `1.2`, and one at `1.2.post1` to just after.
    fn with_labels<'v>(&mut self, mut cut: SourceCut<'v>, end: End) -> SourceCut<'v> {
        let (converter, bare) = (self.converter, cut.parts.bare());
        let order = converter
            .in_source(&cut.parts)
            .zip(converter.in_source(&bare));
        let order = order.map_or(std::cmp::Ordering::Less, |(own, release)| {
            own.cmp_precedence(&release)
        });
        let is_opening =
            order.is_lt() && cut.side == CutSide::Before && cut.parts.opens_prereleases();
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
        let side = match order {
            _ if is_opening => CutSide::BeforePrereleases,
            std::cmp::Ordering::Less => CutSide::Before,
            std::cmp::Ordering::Equal => cut.side,
            std::cmp::Ordering::Greater => CutSide::After,
        };
        self.within_count(SourceCut {
            parts: bare,
            side,
            labelled: None,
        })
    }

    /// Whether one version of the source is several in the target, as `1.2` and `1.2.0` are in Debian.
    fn adds_spellings(&self) -> bool {
        self.converter.to.counts_final_zeros && !self.converter.from.counts_final_zeros
    }

    /// Whether no release lies between two cuts, and neither has a label that is worth keeping.
    fn have_nothing_between(&self, a: &SourceCut<'_>, b: &SourceCut<'_>) -> bool {
        let keeps_zeros =
            self.converter.to.counts_final_zeros && self.converter.from.counts_final_zeros;
        a.labelled.is_none()
            && b.labelled.is_none()
            && (a.side == CutSide::After) == (b.side == CutSide::After)
            && a.parts.cmp_numbers(&b.parts).is_eq()
            && (!keeps_zeros || a.parts.count() == b.parts.count())
    }

    /// `width` is the most numbers that a release is taken to be written with.
    fn clause(
        &self,
        cut: &SourceCut<'_>,
        end: End,
        width: usize,
    ) -> Result<(Operator, Version), Inexpressible> {
        let (target, to, parts) = (self.converter.target, &self.converter.to, &cut.parts);
        // In Debian, `<= 1.2` stops short of `1.2-1`. In RPM the clause takes in every revision.
        let misses_revisions =
            to.mark(LabelKind::Revision).is_some() && target.build_part().is_none();
        let (parts, side) = match (cut.side, self.adds_spellings(), misses_revisions) {
            _ if cut.labelled.is_some() => (parts.bare(), cut.side),
            (CutSide::After, true, true) => (parts.raised(width), CutSide::BeforePrereleases),
            (CutSide::After, false, true) => {
                (parts.cut(parts.count() + 1), CutSide::BeforePrereleases)
            }
            (CutSide::After, true, false) => (parts.cut(width), CutSide::After),
            (side, true, _) => (parts.cut(parts.significant()), side),
            (side, false, _) => (parts.bare(), side),
        };
        let needs_ending = side == CutSide::BeforePrereleases
            && match end {
                End::Floor => self.range.names_prerelease() && cut.side == side,
                End::Ceiling => !target
                    .style()
                    .is_some_and(|style| style.below_shuts_out_prereleases),
            };
        let ending = to.before.as_deref().filter(|_| needs_ending).unwrap_or("");
        let version = cut
            .labelled
            .clone()
            .map_or_else(|| self.converter.numbers(&parts, ending), Ok)?;
        let operator = match (end, side) {
            (End::Floor, CutSide::After) => Operator::Greater,
            (End::Floor, _) => Operator::AtLeast,
            (End::Ceiling, CutSide::After) => Operator::AtMost,
            (End::Ceiling, _) => Operator::Less,
        };
        Ok((operator, version))
    }
}
