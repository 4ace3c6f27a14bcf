//! Saying where each bound of a range lies, in terms that the target has too.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included};

use super::version::Converter;
use crate::engine::flip;
use crate::erased::{Interval, Range, Version};
use crate::syntax::span::Half;
use crate::{CommonParts, Edge, Inexpressible, LabelKind, Scheme, Side};

/// A converted range is right for releases that are written with up to so many numbers, or with as many as a bound has.
pub(super) const USUAL_COUNT: usize = 3;

/// A place just before or just after a version.
#[derive(Clone)]
pub(super) struct SourceCut<'a> {
    pub(super) parts: CommonParts<'a>,
    pub(super) side: CutSide,
    /// The version in the target, if it has labels. Otherwise its spelling there depends on the side.
    pub(super) labelled: Option<Version>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CutSide {
    /// Before the release, and before its pre-releases too.
    BeforePrereleases,
    Before,
    /// After the version, but before its revisions, as Debian's `<= 1.2` is.
    AfterItself,
    /// After the version with all of its revisions and builds.
    After,
}

pub(super) struct CutConverter<'a> {
    pub(super) converter: &'a Converter<'a>,
    pub(super) range: &'a Range,
    /// The most numbers that a release is taken to be written with.
    pub(super) width: usize,
    /// They tell of bounds that had to move.
    pub(super) warnings: Vec<String>,
}

impl<'a> CutConverter<'a> {
    pub(super) fn new(converter: &'a Converter<'a>, range: &'a Range) -> Self {
        Self {
            converter,
            range,
            width: USUAL_COUNT,
            warnings: Vec::new(),
        }
    }

    /// Floors and ceilings alternate. An end that is unbounded has no cut.
    pub(super) fn cuts<'v>(
        &mut self,
        intervals: &'v [Interval],
    ) -> Result<Vec<Option<SourceCut<'v>>>, Inexpressible> {
        let mut cuts: Vec<Option<SourceCut<'_>>> = Vec::with_capacity(2 * intervals.len());
        for interval in intervals {
            for (bound, half) in [
                (interval.lower(), Half::Floor),
                (flip(interval.upper()), Half::Ceiling),
            ] {
                let cut = self.cut(bound, half, interval.as_exact().is_some())?;
                match (cuts.last(), &cut) {
                    (Some(Some(last)), Some(next)) if self.have_nothing_between(last, next) => {
                        drop(cuts.pop())
                    }
                    _ => cuts.push(cut),
                }
            }
        }
        Ok(cuts)
    }

    /// `bound` is the lower bound that starts at the cut. A ceiling is flipped to become one.
    fn cut<'v>(
        &mut self,
        bound: Bound<&'v Version>,
        half: Half,
        is_pin: bool,
    ) -> Result<Option<SourceCut<'v>>, Inexpressible> {
        let (converter, Included(version) | Excluded(version)) = (self.converter, bound) else {
            return Ok(None);
        };
        let (parts, edge) = (converter.parts(version), version.as_edge());
        let side = match (bound, edge.map(Edge::side)) {
            (Included(_), None) | (_, Some(Side::Start)) => CutSide::Before,
            (_, None) if converter.from.mark(LabelKind::Revision).is_some() => CutSide::AfterItself,
            _ => CutSide::After,
        };
        // In a shared repository a bound names an artifact. Only a ceiling at `1.2.Final` must go on to take in `1.2`.
        let names_artifact = |own: &CommonParts<'_>| {
            let is_release = own.labels.is_empty() && own.prefix.is_empty();
            !is_release
                || (own.to_text() != version.source() && (is_pin || side == CutSide::Before))
        };
        if converter.keeps_text()
            && parts.as_ref().map_or(true, names_artifact)
            && let labelled @ Some(_) = converter.read(version.source())
        {
            let parts = parts.unwrap_or(CommonParts::from_numbers([0.into()]));
            return Ok(Some(SourceCut {
                parts,
                side,
                labelled,
            }));
        }
        let (parts, labelled) = (parts?, None);
        if converter.prefix_counts(&parts) {
            return Err(converter.lacks(format_args!(
                "the prefix `{}` of the bound {parts}",
                parts.prefix
            )));
        }
        self.width = self.width.max(parts.count());
        let is_block = edge.is_some_and(|edge| edge.part().is_none());
        let shuts_out = is_block || (half == Half::Ceiling && self.range.has_prerelease_rule());
        let mut cut = SourceCut {
            parts,
            side,
            labelled,
        };
        match side {
            _ if !cut.parts.labels.is_empty() => self.convert_labels(&mut cut, half),
            CutSide::After if is_block => {
                (cut.parts, cut.side) = (cut.parts.next(), CutSide::BeforePrereleases)
            }
            CutSide::Before if shuts_out => cut.side = CutSide::BeforePrereleases,
            _ if half == Half::Floor && side > CutSide::Before => {
                cut.side = self.just_after(&cut.parts, side)
            }
            _ => {}
        }
        // If the target has only three numbers, a bound at `1.2.3.4` lies just after `1.2.3`.
        let most = *converter.to.counts.end();
        if cut.labelled.is_none() && cut.parts.significant() > most {
            (cut.parts, cut.side) = (cut.parts.cut(most), CutSide::After);
        }
        Ok(Some(cut))
    }

    /// Gradle's `1.2.+` starts after `1.2` but before `1.2.0`. If those are one version in the target, the longer one decides.
    fn just_after(&self, parts: &CommonParts<'_>, side: CutSide) -> CutSide {
        let loses_zeros =
            self.converter.from.counts_final_zeros && !self.converter.to.counts_final_zeros;
        if loses_zeros && parts.count() < USUAL_COUNT {
            CutSide::Before
        } else {
            side
        }
    }

    /// If the target cannot say its label, a bound at `1.2rc1` moves to just before `1.2`, and one at `1.2.post1` to just after.
    /// One at `1.2-3` moves outward, so that the range takes in `1.2`.
    fn convert_labels(&mut self, cut: &mut SourceCut<'_>, half: Half) {
        let (converter, whole, bare) = (self.converter, cut.parts.clone(), cut.parts.bare());
        let write = |parts: &CommonParts<'_>| {
            let mut dropped = Vec::new();
            converter
                .write(parts, &mut dropped)
                .ok()
                .filter(|_| dropped.is_empty())
        };
        let upstream = whole
            .before_label(|label| matches!(label.kind, LabelKind::Build | LabelKind::Revision));
        let mut moved = None;
        if upstream.suffix != whole.suffix
            && converter.compare(&whole, &upstream) != Some(Ordering::Equal)
        {
            // npm can write a build, but takes no notice of it.
            let counts = |own: &Version| {
                whole.label(LabelKind::Revision).is_some()
                    || write(&upstream).is_some_and(|other| other.cmp_precedence(own).is_ne())
            };
            (cut.labelled, cut.side) = (
                write(&whole).filter(counts),
                cut.side.min(CutSide::AfterItself),
            );
            if cut.labelled.is_some() {
                return;
            }
            // A floor after a build has no need to hold that build's release.
            let is_past_build =
                cut.side > CutSide::Before && whole.label(LabelKind::Revision).is_none();
            cut.side = match half == Half::Ceiling || is_past_build {
                true => CutSide::After,
                false => CutSide::Before,
            };
            moved = Some(&upstream);
        }
        let order = converter
            .compare(&upstream, &bare)
            .unwrap_or(Ordering::Less);
        let is_opening =
            order.is_lt() && cut.side == CutSide::Before && upstream.opens_prereleases();
        // Such a bound as `<2.0.0-0` or Composer's implied `>=1.0-dev` only stands for the start of its release.
        let is_implied = is_opening && (half == Half::Ceiling || !self.range.names_prerelease());
        cut.labelled = (order.is_ne() && !is_implied)
            .then(|| write(&upstream))
            .flatten();
        (cut.parts, cut.side) = match order {
            _ if cut.labelled.is_some() => (upstream.clone(), cut.side),
            _ if is_opening && (half == Half::Ceiling || !is_implied) => {
                (bare, CutSide::BeforePrereleases)
            }
            Ordering::Less => (bare, CutSide::Before),
            Ordering::Equal => (bare, cut.side),
            Ordering::Greater => (bare.clone(), self.just_after(&bare, CutSide::After)),
        };
        let is_lost = cut.labelled.is_none() && order.is_ne() && !is_opening;
        if let Some(to) = is_lost.then_some(&cut.parts).or(moved) {
            let name = converter.target.name();
            self.warnings.push(format!(
                "{name} cannot say the bound {whole}, so it moves to {to}"
            ));
        }
    }

    /// Whether no release lies between two cuts, and neither has a label that is worth keeping.
    fn have_nothing_between(&self, a: &SourceCut<'_>, b: &SourceCut<'_>) -> bool {
        let keeps_zeros =
            self.converter.to.counts_final_zeros && self.converter.from.counts_final_zeros;
        a.labelled.is_none()
            && b.labelled.is_none()
            && a.side.max(CutSide::Before) == b.side.max(CutSide::Before)
            && a.parts.cmp_numbers(&b.parts).is_eq()
            && (!keeps_zeros || a.parts.count() == b.parts.count())
    }
}
