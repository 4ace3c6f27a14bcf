//! Finding the places in the target between which the same releases lie as between two cuts of the source.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::cuts::{CutConverter, CutSide, SourceCut};
use crate::erased::Version;
use crate::syntax::span::{End, Half, Slack, Span};
use crate::{CommonParts, Edge, Inexpressible, LabelKind, Scheme, Side};

impl CutConverter<'_> {
    /// The spans between pairs of cuts. In the target, some may be empty or overlap.
    pub(super) fn spans(&self, cuts: &[Option<SourceCut<'_>>]) -> Result<Vec<Span>, Inexpressible> {
        let mut spans = Vec::<Span>::with_capacity(cuts.len() / 2);
        for pair in cuts.chunks_exact(2) {
            for span in self
                .between(pair[0].as_ref(), pair[1].as_ref())?
                .into_iter()
                .flatten()
            {
                match spans.last_mut() {
                    _ if span.ceiling.is_at_most(&span.floor) => {}
                    Some(last) if span.floor.is_at_most(&last.ceiling) => {
                        last.ceiling = span.ceiling
                    }
                    _ => spans.push(span),
                }
            }
        }
        Ok(spans)
    }

    fn between(
        &self,
        floor: Option<&SourceCut<'_>>,
        ceiling: Option<&SourceCut<'_>>,
    ) -> Result<[Option<Span>; 2], Inexpressible> {
        let end = |cut: Option<&SourceCut<'_>>, half| {
            cut.map_or(Ok(End::exactly(Unbounded)), |cut| self.end(cut, half))
        };
        let from_floor = |ceiling| Ok(Some(Span::new(end(floor, Half::Floor)?, ceiling)));
        let below = |parts: CommonParts<'_>, ending| {
            Ok(End::exactly(Included(
                self.converter.numbers(&parts, ending)?,
            )))
        };
        match floor
            .zip(ceiling)
            .filter(|(from, to)| from.parts.cmp_numbers(&to.parts).is_eq())
        {
            // In `>=2.0.0-rc.1 <2.0.0`, the ceiling must not exclude the pre-releases of 2.0.0.
            Some((from, to)) if to.side <= CutSide::Before && to.labelled.is_none() => {
                return Ok([
                    from_floor(below(
                        to.parts.cut(from.parts.count().max(to.parts.count())),
                        "",
                    )?)?,
                    None,
                ]);
            }
            Some(_) => return Ok([from_floor(end(ceiling, Half::Ceiling)?)?, None]),
            None => {}
        }
        // `2.0.post1` is above `2.0.0` too, so it is written `2.0.0.post1`. A floor must also hold itself as it was written.
        let [padded_floor, padded_ceiling] =
            [floor, ceiling].map(|cut| self.padded_postrelease(cut?));
        let as_written = match floor
            .filter(|own| padded_floor.is_some() && own.side == CutSide::Before)
        {
            Some(own) => from_floor(below(own.parts.cut(own.parts.count() + 1), self.before())?)?,
            None => None,
        };
        let floor = end(padded_floor.as_ref().or(floor), Half::Floor)?;
        Ok([
            as_written,
            Some(Span::new(
                floor,
                end(padded_ceiling.as_ref().or(ceiling), Half::Ceiling)?,
            )),
        ])
    }

    fn padded_postrelease<'v>(&self, cut: &SourceCut<'v>) -> Option<SourceCut<'v>> {
        let converter = cut
            .labelled
            .as_ref()
            .map(|_| self.converter)
            .filter(|own| own.adds_spellings() && !own.keeps_text())?;
        let mut padded = Some(cut.clone())
            .filter(|own| own.parts.count() < self.width && !own.parts.leads_to_its_numbers())?;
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
        let further = target.style().and_then(|_| match cut.labelled {
            Some(_) => target.edge(block),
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
