//! Finding the places in the target between which the same releases lie as between two cuts of the source.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::cuts::{CutConverter, CutSide, SourceCut};
use crate::erased::Version;
use crate::syntax::span::{End, Half, Slack, Span};
use crate::{Edge, Inexpressible, LabelKind, Scheme, Side};

impl CutConverter<'_> {
    /// The spans between pairs of cuts. In the target some may be empty, overlap or change places, as labels do.
    pub(super) fn spans(&self, cuts: &[Option<SourceCut<'_>>]) -> Result<Vec<Span>, Inexpressible> {
        let mut spans = Vec::with_capacity(cuts.len() / 2);
        for pair in cuts.chunks_exact(2) {
            self.add_between(pair[0].as_ref(), pair[1].as_ref(), &mut spans)?;
        }
        spans.retain(|own| own.ceiling.key().is_none() || own.floor.key() < own.ceiling.key());
        spans.sort_by(|a, b| a.floor.key().cmp(&b.floor.key()));
        spans.dedup_by(|next, last| {
            let reaches = |end: &End| {
                last.ceiling
                    .key()
                    .is_none_or(|own| end.key().is_some_and(|other| other <= own))
            };
            let (overlaps, ends_within) = (
                next.floor.key().is_none() || reaches(&next.floor),
                reaches(&next.ceiling),
            );
            if overlaps && !ends_within {
                std::mem::swap(&mut last.ceiling, &mut next.ceiling);
            }
            overlaps
        });
        Ok(spans)
    }

    fn add_between(
        &self,
        floor: Option<&SourceCut<'_>>,
        ceiling: Option<&SourceCut<'_>>,
        spans: &mut Vec<Span>,
    ) -> Result<(), Inexpressible> {
        let end = |cut: Option<&SourceCut<'_>>, half| {
            cut.map_or(Ok(End::exactly(Unbounded)), |cut| self.end(cut, half))
        };
        let below = |parts, ending| {
            self.converter
                .numbers(&parts, ending)
                .map(|own| End::exactly(Included(own)))
        };
        if let Some((from, to)) = floor.zip(ceiling)
            && from.parts.cmp_numbers(&to.parts).is_eq()
        {
            // In `>=2.0.0-rc.1 <2.0.0`, the ceiling must not exclude the pre-releases of 2.0.0.
            let ceiling = match to.side <= CutSide::Before && to.labelled.is_none() {
                true => below(to.parts.cut(from.parts.count().max(to.parts.count())), "")?,
                false => self.end(to, Half::Ceiling)?,
            };
            spans.push(Span::new(self.end(from, Half::Floor)?, ceiling));
            return Ok(());
        }
        // `2.0.post1` is above `2.0.0` too, so it is written `2.0.0.post1`. A floor must also hold itself as it was written.
        let (padded_floor, padded_ceiling) = (
            self.padded_postrelease(floor),
            self.padded_postrelease(ceiling),
        );
        if let Some(own) = floor.filter(|own| padded_floor.is_some() && own.side == CutSide::Before)
        {
            let next = below(own.parts.cut(own.parts.count() + 1), self.before())?;
            spans.push(Span::new(self.end(own, Half::Floor)?, next));
        }
        let floor = end(padded_floor.as_ref().or(floor), Half::Floor)?;
        spans.push(Span::new(
            floor,
            end(padded_ceiling.as_ref().or(ceiling), Half::Ceiling)?,
        ));
        Ok(())
    }

    fn padded_postrelease<'v>(&self, cut: Option<&SourceCut<'v>>) -> Option<SourceCut<'v>> {
        let (cut, converter) = (cut.filter(|own| own.labelled.is_some())?, self.converter);
        let is_short =
            converter.adds_spellings() && !converter.keeps_text() && cut.parts.count() < self.width;
        let mut padded = (is_short && !cut.parts.leads_to_its_numbers()).then(|| cut.clone())?;
        padded.parts.numbers.resize(self.width, 0.into());
        padded.labelled = Some(converter.write(&padded.parts, &mut Vec::new()).ok()?);
        Some(padded)
    }

    fn before(&self) -> &str {
        self.converter.to.before.as_deref().unwrap_or_default()
    }

    fn end(&self, cut: &SourceCut<'_>, half: Half) -> Result<End, Inexpressible> {
        let (converter, parts, style) = (self.converter, &cut.parts, self.converter.target.style());
        // In Debian, `<= 1.2` stops short of `1.2-1`. In RPM the clause takes in every revision.
        let misses_revisions = converter.to.mark(LabelKind::Revision).is_some()
            && converter.target.build_part().is_none();
        // A floor at `1.2.0` has to take in `1.2` too, unless the source has no such version.
        let keeps_zeros =
            converter.from.has_one_count && (half == Half::Floor || cut.side == CutSide::Before);
        let (numbers, side) = match (cut.side, converter.adds_spellings(), misses_revisions) {
            _ if cut.labelled.is_some() => (parts.bare(), cut.side),
            (CutSide::After, true, true) => (parts.raised(self.width), CutSide::BeforePrereleases),
            (CutSide::After, false, true) => {
                (parts.cut(parts.count() + 1), CutSide::BeforePrereleases)
            }
            (CutSide::After, true, false) => (parts.cut(self.width), CutSide::After),
            (side, true, _) if !keeps_zeros => (parts.cut(parts.significant()), side),
            (side, ..) => (parts.bare(), side),
        };
        let version = |ending| {
            cut.labelled
                .clone()
                .map_or_else(|| converter.numbers(&numbers, ending), Ok)
        };
        let shuts_out = style.is_some_and(|style| style.below_shuts_out_prereleases);
        let has_rule = self.range.has_prerelease_rule()
            || style.is_some_and(|style| style.prerelease_rule.is_some());
        let holds_prereleases = cut.side == side && (!has_rule || self.range.names_prerelease());
        Ok(match (side, half) {
            (CutSide::BeforePrereleases, Half::Ceiling) if !shuts_out => {
                End::new(Included(version(self.before())?), Slack::BelowPrereleases)
            }
            (CutSide::BeforePrereleases, Half::Floor) if holds_prereleases => End::new(
                Included(version(self.before())?),
                Slack::Before(version("")?),
            ),
            (CutSide::Before, Half::Ceiling) if !shuts_out => End::exactly(Included(version("")?)),
            (CutSide::BeforePrereleases | CutSide::Before, _) => End::before(version("")?),
            (CutSide::AfterItself | CutSide::After, _) => self.after(cut, version("")?),
        })
    }

    /// The end after a version. It may move on to the next release, or past all that starts as a labelled version does.
    fn after(&self, cut: &SourceCut<'_>, version: Version) -> End {
        let (converter, block) = (self.converter, Edge::new(Side::End, version.as_str()));
        let (target, has_revision) = (
            converter.target,
            cut.parts.label(LabelKind::Revision).is_some(),
        );
        let longer =
            |ending: [&str; 2]| converter.read(&[version.as_str(), ending[0], ending[1]].concat());
        let at = match (
            cut.side,
            converter.to.mark(LabelKind::Revision),
            target.build_part(),
        ) {
            (CutSide::AfterItself, Some(mark), Some(_)) if !has_revision => {
                longer([mark, "0"]).map(Excluded)
            }
            (CutSide::AfterItself, Some(_), _) | (_, None, None) => None,
            (_, _, Some(part)) => target.edge(block.with_any(part)),
            (_, Some(_), None) => longer([".0", self.before()])
                .filter(|own| own.is_prerelease() == version.is_prerelease())
                .map(Included)
                .or_else(|| target.edge(block)),
        };
        let further = target.style().and_then(|style| match cut.labelled {
            Some(_) => target
                .edge(block)
                .filter(|_| style.prerelease_rule.is_none()),
            None => converter
                .numbers(&cut.parts.raised(self.width), "")
                .ok()
                .map(Included),
        });
        End::new(
            at.unwrap_or(Excluded(version.clone())),
            further.map_or(Slack::None, Slack::To),
        )
    }
}
