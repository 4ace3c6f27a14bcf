//! Finding the forms of a syntax that say a span.
//!
//! A form fits if its meaning, with one of a place's [names](super::span::End::names), has a bound at that place. No text is parsed to
//! find that out.

use std::ops::Bound::{self, Unbounded};

use smallvec::{SmallVec, smallvec};

use super::span::{Fit, Half, Slack, Span, cut};
use super::{ClauseVersion, Form, Style, Term};
use crate::Options;
use crate::ast::Operator::Equal;
use crate::ast::{Admitted, Operand};
use crate::engine::{Bounds, Packed, flip};
use crate::erased::{Erased, Version};

/// A form, with a name in place of its `V`.
#[derive(Clone)]
pub(crate) struct Clause<'a> {
    pub(crate) form: &'a Form,
    pub(crate) version: Option<Version>,
    pub(crate) text: String,
    cost: Cost,
}

pub(crate) type Clauses<'a> = SmallVec<[Clause<'a>; 2]>;

/// What speaks against a clause, from the worst on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    names_new_prerelease: bool,
    /// The form adds to the version's text, as Composer's `-stable` does.
    is_padded: bool,
    /// How near a family's ends are to those of the span.
    fit: Fit,
}

/// When one clause is to say both ends of a span.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Families {
    /// If the span ends as a family does, so that bounds stay as they were written.
    AsWritten,
    WherePossible,
    /// The grammar may be unable to join a floor and a ceiling.
    Always,
    /// Nothing but comparisons are wanted.
    Never,
}

/// Reads a clause whose form comes without a meaning.
pub(crate) type ReadClause<'a> = &'a dyn Fn(&str) -> Option<Admitted>;

#[derive(Clone, Copy)]
pub(crate) struct Finder<'a> {
    pub(crate) scheme: &'a Erased,
    pub(crate) style: &'a Style,
    pub(crate) families: Families,
    /// Whether a pre-release is a new one even if it is the bound as it was written.
    pub(crate) avoids_prereleases: bool,
    pub(crate) read: Option<ReadClause<'a>>,
}

/// The first of those that cost least. It looks no further than one that costs nothing.
pub(crate) fn cheapest<T, C: Ord + Default>(
    all: impl Iterator<Item = T>,
    cost: fn(&T) -> C,
) -> Option<T> {
    let mut best: Option<T> = None;
    for each in all {
        if cost(&each) == C::default() {
            return Some(each);
        }
        best = best.filter(|best| cost(best) <= cost(&each)).or(Some(each));
    }
    best
}

/// What the first of these ways gives that names no new pre-release, or else the first that gives anything.
fn first_of<'a>(ways: &[&dyn Fn() -> Option<Clauses<'a>>]) -> Option<Clauses<'a>> {
    cheapest(ways.iter().filter_map(|way| way()), names_new_prerelease)
}

pub(crate) fn names_new_prerelease(clauses: &Clauses<'_>) -> bool {
    clauses.iter().any(|own| own.cost.names_new_prerelease)
}

pub(super) fn place_of(bounds: &Bounds, half: Half) -> Bound<&Packed> {
    match half {
        Half::Floor => bounds.lower.as_ref(),
        Half::Ceiling => flip(bounds.upper.as_ref()),
    }
}

impl<'a> Clause<'a> {
    pub(super) fn filled(self) -> Clauses<'a> {
        let text = self.form.fill(&[&self.text]);
        smallvec![Self { text, ..self }]
    }
}

impl<'a> Finder<'a> {
    pub(crate) fn new(scheme: &'a Erased, style: &'a Style, families: Families) -> Self {
        Self {
            scheme,
            style,
            families,
            avoids_prereleases: false,
            read: None,
        }
    }

    /// The clauses for the outer ends of these spans, and exclusions for the gaps between them.
    pub(crate) fn spans(&self, spans: &[Span]) -> Option<Clauses<'a>> {
        let [first, .., last] = spans else {
            return self.span(spans.first()?);
        };
        let gaps: Vec<_> = spans
            .windows(2)
            .map(|pair| self.gap(&pair[0], &pair[1]))
            .collect::<Option<_>>()?;
        let outer = self.span(&Span::new(first.floor.clone(), last.ceiling.clone()))?;
        Some(
            outer
                .into_iter()
                .chain(gaps.into_iter().flatten())
                .collect(),
        )
    }

    fn span(&self, span: &Span) -> Option<Clauses<'a>> {
        if span.floor.version().and(span.ceiling.version()).is_none() {
            return self.bounds(span);
        }
        let ends_block = span.ceiling.ends_block();
        let is_pin = !ends_block && span.floor.has_version_of(&span.ceiling);
        let pin = || self.single(&|form| form.compares_plainly(&[Equal]), span, None);
        let family = || self.single(&Form::is_family, span, None);
        let (wants_family, may_join) = match self.families {
            Families::Never => return is_pin.then(pin).flatten().or_else(|| self.bounds(span)),
            Families::AsWritten => (ends_block, true),
            Families::WherePossible => (true, true),
            Families::Always => (true, false),
        };
        let two = || {
            let bounds = may_join.then(|| self.bounds(span))??;
            let has_family = bounds.iter().any(|clause| clause.form.is_family());
            has_family.then(family).flatten().or(Some(bounds))
        };
        first_of(&[
            &|| is_pin.then(pin)?,
            &|| wants_family.then(family)?,
            &|| self.pair(self.style.preferred_pairs().collect(), span),
            &two,
            &family,
            &pin,
            &|| self.pair(self.style.pairs().collect(), span),
        ])
    }

    /// The clauses for the floor, and then those for the ceiling.
    pub(crate) fn bounds(&self, span: &Span) -> Option<Clauses<'a>> {
        let mut clauses = self.bound(span, Half::Floor)?;
        clauses.extend(self.bound(span, Half::Ceiling)?);
        Some(clauses)
    }

    pub(crate) fn bound(&self, span: &Span, half: Half) -> Option<Clauses<'a>> {
        let (end, scheme) = (span.end(half), self.scheme);
        let is_lowest = |own: &Version| {
            own.as_edge().is_some()
                && matches!(end.slack, Slack::None)
                && end.cut(scheme) == cut(scheme, Unbounded)
        };
        if end
            .version()
            .is_none_or(|own| half == Half::Floor && is_lowest(own))
        {
            return Some(Clauses::new());
        }
        let forms = end
            .operators(half)
            .map(|own| self.forms(move |form| form.operator() == Some(own)));
        let forms = forms.into_iter().flatten();
        let fit = |own: &Admitted| self.fit(own, span, Some(half)).map(|_| Fit::Exact);
        first_of(&[
            &|| {
                Some(
                    self.find(end.names(self.style), &forms, 0, span, &fit)?
                        .filled(),
                )
            },
            &|| {
                (self.families != Families::Never)
                    .then(|| self.single(&Form::is_family, span, Some(half)))?
            },
            &|| self.with_exclusion(span, half),
        ])
    }

    /// How near a clause's bounds are to the span's. If `only` one is asked of it, the other may lie further out, as the
    /// floor of `~> 1.5` does in `>= 1.5.2, ~> 1.5`.
    fn fit(&self, admitted: &Admitted, span: &Span, only: Option<Half>) -> Option<Fit> {
        let fit = |half| {
            let (place, end) = (place_of(&admitted.bounds, half), span.end(half));
            if only.is_none_or(|only| only == half) {
                return end.fit(self.scheme, place);
            }
            let is_further_out = || match half {
                Half::Floor => cut(self.scheme, place) <= end.cut(self.scheme),
                Half::Ceiling => cut(self.scheme, place) >= end.cut(self.scheme),
            };
            (place == Unbounded || (end.version().is_some() && is_further_out()))
                .then_some(Fit::Exact)
        };
        Some(fit(Half::Floor)?.max(fit(Half::Ceiling)?)).filter(|_| admitted.holes.is_empty())
    }

    /// One clause with a floor and a ceiling: a pin, or a family.
    fn single(
        &self,
        is_wanted: &dyn Fn(&Form) -> bool,
        span: &Span,
        only: Option<Half>,
    ) -> Option<Clauses<'a>> {
        let (forms, floor) = (self.forms(is_wanted), span.floor.version()?);
        forms.clone().next()?;
        // `==1.*` would let in pre-releases that `>=1` does not.
        let is_firm = self.families != Families::Always
            && only.is_none()
            && floor.as_edge().is_none()
            && !floor.is_prerelease();
        let fit = |own: &Admitted| {
            let keeps_floor =
                || span.floor.fit(self.scheme, own.bounds.lower.as_ref()) == Some(Fit::Exact);
            self.fit(own, span, only)
                .filter(|_| !is_firm || keeps_floor())
        };
        Some(
            self.find(
                span.family_names(self.style, only == Some(Half::Ceiling)),
                &forms,
                0,
                span,
                &fit,
            )?
            .filled(),
        )
    }

    /// A clause with two versions, such as `[1,2)` or `1.2 - 1.4`.
    fn pair(&self, mut forms: SmallVec<[&'a Form; 4]>, span: &Span) -> Option<Clauses<'a>> {
        let halves = forms.first().map(|_| [Half::Floor, Half::Ceiling])?;
        let written = halves.map(|half| span.end(half).operators(half)[0]);
        forms.sort_by_key(|form| !form.compares_plainly(&written));
        let all = forms.into_iter().filter_map(|form| {
            let half = |place: usize| {
                let fit =
                    |own: &Admitted| self.fit(own, span, Some(halves[place])).map(|_| Fit::Exact);
                self.find(
                    span.end(halves[place]).names(self.style),
                    &[form].into_iter(),
                    place,
                    span,
                    &fit,
                )
            };
            let (from, to) = (half(0)?, half(1)?);
            let (text, cost) = (form.fill(&[&from.text, &to.text]), from.cost.max(to.cost));
            Some(Clause { text, cost, ..from })
        });
        Some(smallvec![cheapest(all, |clause| clause.cost)?])
    }

    /// The form without a version that admits every version, or none.
    pub(crate) fn constant(&self, admits_all: bool) -> Option<Clauses<'a>> {
        let is_it = |form: &&Form| {
            form.meanings
                .first()
                .is_some_and(|own| own.usual.is_empty() == admits_all)
        };
        let form = self
            .style
            .current_forms()
            .filter(|own| !own.text.contains('V'))
            .find(is_it)?;
        let (text, cost) = (form.text.clone(), Cost::default());
        Some(smallvec![Clause {
            form,
            version: None,
            text,
            cost
        }])
    }

    /// The forms with one version for which `is_wanted` holds, or whose meaning is not known.
    pub(super) fn forms(
        &self,
        is_wanted: impl Fn(&Form) -> bool + Clone,
    ) -> impl Iterator<Item = &'a Form> + Clone {
        let forms = self.style.current_forms();
        forms.filter(move |form| {
            form.meanings.is_empty() || (form.meanings.len() == 1 && is_wanted(form))
        })
    }

    /// The cheapest name and form that `fit`. The name is for the form's first or second `V`, and is not yet filled in.
    pub(super) fn find<'n>(
        &self,
        names: impl Iterator<Item = ClauseVersion<'n>>,
        forms: &(impl Iterator<Item = &'a Form> + Clone),
        place: usize,
        span: &Span,
        fit: &dyn Fn(&Admitted) -> Option<Fit>,
    ) -> Option<Clause<'a>> {
        let one = |form, name: &ClauseVersion<'_>| {
            let fit = fit(&self.admitted(form, place, name, span.floor.version())?)?;
            let mut clause = self.clause(form, name)?;
            let is_written = || {
                [&span.floor, &span.ceiling]
                    .iter()
                    .any(|end| end.version().is_some_and(|own| own.source() == name.text))
            };
            clause.cost.fit = fit;
            clause.cost.names_new_prerelease =
                clause.version.as_ref().is_some_and(Version::is_prerelease)
                    && (self.avoids_prereleases || !is_written());
            Some(clause)
        };
        let all = names.flat_map(|name| forms.clone().filter_map(move |form| one(form, &name)));
        cheapest(all, |clause| clause.cost)
    }

    /// What a form admits by its first or second `V`, if `name` can stand there.
    pub(super) fn admitted(
        &self,
        form: &Form,
        place: usize,
        name: &ClauseVersion<'_>,
        floor: Option<&Version>,
    ) -> Option<Admitted> {
        let Some(meaning) = form.meanings.get(place) else {
            return (self.read?)(&form.fill(&[&name.text]));
        };
        // Some syntaxes take a short version only where it names a block, as Elixir's does in `~> 1.2`.
        let comparisons = name.comparisons(meaning);
        let names_no_block = || {
            comparisons
                .iter()
                .all(|(_, term)| *term == Term::Operand(Operand::Version))
        };
        let is_too_short =
            name.is_partial && (self.style.has_only_whole_versions || names_no_block());
        (!is_too_short).then(|| name.admitted(comparisons, floor))?
    }

    /// A clause whose text is so far only what the form writes for `name`.
    pub(super) fn clause(&self, form: &'a Form, name: &ClauseVersion<'_>) -> Option<Clause<'a>> {
        let text = form
            .writing
            .map_or_else(|| Some(name.text.to_string()), |write| write(&name.text))?;
        let version = match text != name.text {
            true => self.scheme.version(&text, Options::new()).ok(),
            false => name.version.clone(),
        };
        let cost = Cost {
            is_padded: text.len() > name.text.len(),
            ..Cost::default()
        };
        Some(Clause {
            form,
            version,
            text,
            cost,
        })
    }
}
