//! Finding the exclusions, such as `!=V`, that say a gap between spans or tighten a bound.

use super::finder::{Clauses, Families, Finder, cheapest, names_new_prerelease, place_of};
use super::span::{End, Fit, Half, Span, cut};
use super::{ClauseVersion, Form};
use crate::ast::Admitted;
use crate::ast::Operator::Unequal;
use crate::engine::Bounds;
use crate::erased::Interval;
use crate::{CommonParts, Edge, Side};

/// The most exclusions, such as `!=3.0.*,!=3.1.*`, that are written for one gap.
const MAX_EXCLUSIONS: usize = 32;

impl<'a> Finder<'a> {
    /// A bound that lies further out, and an exclusion of what is between. Python has `<=4,!=4` for what is below 4.
    pub(super) fn with_exclusion(&self, span: &Span, half: Half) -> Option<Clauses<'a>> {
        let (scheme, end) = (self.scheme, span.end(half));
        let all = end.names(self.style).filter_map(|name| {
            let (exclusion, hole) =
                self.exclusion(&name, &|hole| end.fit(scheme, place_of(hole, half.other())))?;
            let inside = cut(scheme, place_of(&hole, Half::Floor))
                ..=cut(scheme, place_of(&hole, Half::Ceiling));
            let fit = |own: &Admitted| {
                inside
                    .contains(&cut(scheme, place_of(&own.bounds, half)))
                    .then_some(Fit::Exact)
            };
            let forms = self.forms(move |form| form.operator() == Some(half.including()));
            let bound = self.find([name].into_iter(), &forms, 0, span, &fit)?;
            Some(bound.filled().into_iter().chain(exclusion).collect())
        });
        cheapest(all, names_new_prerelease)
    }

    /// The exclusion with this name whose hole is one that will `fit`, and that hole.
    fn exclusion(
        &self,
        name: &ClauseVersion<'_>,
        fit: &dyn Fn(&Bounds) -> Option<Fit>,
    ) -> Option<(Clauses<'a>, Bounds)> {
        let is_wanted = |form: &Form| match self.families {
            Families::Never => form.compares_plainly(&[Unequal]),
            _ => form.operator() == Some(Unequal),
        };
        self.forms(is_wanted).find_map(|form| {
            let [hole] = self.admitted(form, 0, name, None)?.holes.try_into().ok()?;
            let clause = fit(&hole).and_then(|_| self.clause(form, name))?;
            Some((clause.filled(), hole))
        })
    }

    fn excluding(&self, name: &ClauseVersion<'_>, [from, to]: [&End; 2]) -> Option<Clauses<'a>> {
        let fit = |hole: &Bounds| {
            from.fit(self.scheme, place_of(hole, Half::Floor))?;
            to.fit(self.scheme, place_of(hole, Half::Ceiling))
        };
        Some(self.exclusion(name, &fit)?.0)
    }

    /// The exclusion of the version that is written at a gap, if that is all of the gap.
    pub(crate) fn narrow_gap(&self, below: &Span, above: &Span) -> Option<Clauses<'a>> {
        let (from, to) = (&below.ceiling, &above.floor);
        let name = from
            .has_version_of(to)
            .then(|| from.names(self.style).next())??;
        self.excluding(&name, [from, to])
    }

    /// Exclusions for a gap of one version, or for a run of blocks. Each takes the widest block that fits.
    pub(super) fn gap(&self, below: &Span, above: &Span) -> Option<Clauses<'a>> {
        self.forms(|form| form.operator() == Some(Unequal)).next()?;
        if let Some(clause) = self.narrow_gap(below, above) {
            return Some(clause);
        }
        let (mut at, end) = (below.ceiling.numbers()?, above.floor.numbers()?);
        let (places, mut from, mut clauses) = (
            at.count().max(end.count()),
            below.ceiling.clone(),
            Clauses::new(),
        );
        while at.cmp_numbers(&end).is_lt() && clauses.len() < MAX_EXCLUSIONS {
            let fits = |&count: &usize| at.raised(count).cmp_numbers(&end).is_le();
            let block: CommonParts<'_> = at.cut((at.significant()..=places).find(fits)?);
            let (name, next) = (block.to_text(), block.next());
            let to = match next.cmp_numbers(&end).is_eq() {
                true => above.floor.clone(),
                false => {
                    Span::exactly(&Interval::block(
                        self.scheme,
                        Edge::new(Side::Start, &name),
                    )?)
                    .ceiling
                }
            };
            clauses.extend(self.excluding(
                &ClauseVersion::read(self.scheme, name, false).ok()?,
                [&from, &to],
            )?);
            (at, from) = (next, to);
        }
        (at.cmp_numbers(&end).is_eq() && !clauses.is_empty()).then_some(clauses)
    }
}
