//! The one printer. It writes spans in a [`Style`], for set algebra, rewriting and converting alike.
//!
//! Its candidates rank by their [`Tier`], then by whether they name a new pre-release, and then by their length.
//! It gives the first that reads back as what was asked for.

use std::ops::Bound::{Included, Unbounded};

use super::{OR, prereleases};
use crate::api::range_data::Provenance;
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{self, Bare};
use crate::syntax::finder::{Clauses, Families, Finder, cheapest, names_new_prerelease};
use crate::syntax::span::{End, Span, is_within_slack, lane_of_spans};
use crate::syntax::{Fallback, Style};
use crate::{Inexpressible, Lane, Notation, Options, Scheme};

/// A text, and the range that it reads back as.
pub(crate) type Written = (String, Range);

/// From the best on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    Own,
    /// The operands' own clauses. A table's forms may be too few to say a result in any other way.
    OwnOfOperands,
    /// Intervals whose bounds are releases, where the text has to be exact.
    Intervals,
    JoinedByOr,
    JoinedOperands,
    OtherIntervals,
    Comparators,
}

/// Its tier, whether it names a new pre-release, and its text.
type Candidate = (Tier, bool, String);

/// Checks a candidate's text. The flag says whether the text is meant to be in the syntax itself.
type Take<'f, T> = &'f dyn Fn(String, bool) -> Result<T, Inexpressible>;

/// Writes exactly the range's members. The scheme is asked first, because it may print in a way of its own.
pub(crate) fn exactly(range: &Range) -> Result<Written, Inexpressible> {
    let (scheme, options) = (range.scheme(), range.options());
    let read = |text, is_own| read_back(scheme, text, options, is_own, &|again| again == range);
    if options.is_by_order() {
        return read(notation::print(range, Bare::Exact)?, false);
    }
    let first = scheme.print_range(range).and_then(|text| read(text, false));
    let is_wanted =
        |(_, again): &Written| !again.is_foreign() || range.notation() == Notation::Intervals;
    match scheme
        .style()
        .filter(|_| !first.as_ref().is_ok_and(is_wanted))
    {
        Some(style) => pick_for(range, style, &read).or(first),
        None => first,
    }
}

/// The best candidate for exactly the range's members. It is not yet read back.
pub(crate) fn unchecked(range: &Range, style: &Style) -> Result<String, Inexpressible> {
    pick_for(range, style, &|text, _| Ok(text))
}

/// The best candidate in the syntax itself, if there is one. It is not yet read back.
pub(crate) fn in_own_syntax(range: &Range, finder: Finder<'_>) -> Option<String> {
    let layouts = prereleases::layouts(range, finder.style).ok()?;
    let all = layouts.iter().flat_map(|spans| finder.candidates(spans));
    let own = all.filter(|(tier, ..)| *tier == Tier::Own);
    cheapest(own, |(_, names_new_prerelease, _)| *names_new_prerelease).map(|(.., text)| text)
}

/// Writes spans, whose ends may move within their slack. `asked` says for whom.
pub(crate) fn with_slack(
    scheme: &Erased,
    spans: Vec<Span>,
    asked: Provenance,
    families: Families,
) -> Result<Written, Inexpressible> {
    let layouts = [spans];
    let range = || {
        let mut range = Range::from_intervals(scheme, layouts[0].iter().map(Span::interval));
        range.set.provenance = asked;
        range
    };
    let Some(style) = scheme.style().filter(|_| !asked.options.is_by_order()) else {
        return exactly(&range());
    };
    let is_right = |again: &Range| is_within_slack(again, &layouts[0]);
    let read = |text, is_own| read_back(scheme, text, asked.options, is_own, &is_right);
    Finder::asked(scheme, style, asked, families).pick(
        &layouts,
        asked,
        &range,
        Tier::OtherIntervals,
        &read,
    )
}

fn pick_for<T>(range: &Range, style: &Style, take: Take<'_, T>) -> Result<T, Inexpressible> {
    let layouts = prereleases::layouts(range, style)?;
    Finder::of(range, style).pick(
        &layouts,
        range.set.provenance,
        &|| range.clone(),
        Tier::Intervals,
        take,
    )
}

fn read_back(
    scheme: &Erased,
    text: String,
    options: Options,
    is_own: bool,
    is_right: &dyn Fn(&Range) -> bool,
) -> Result<Written, Inexpressible> {
    let reason = match Range::parse_in(scheme, &text, options) {
        // A grammar may refuse to join two of its forms, and a shared notation may then read them.
        Ok(again) if is_right(&again) && !(is_own && again.is_foreign()) => {
            return Ok((text, again));
        }
        Ok(_) => format!("`{text}` would mean another set in {}", scheme.name()),
        Err(error) => format!("the result would not read back: {}", error.message()),
    };
    Err(Inexpressible::new(reason))
}

fn by_rank(mut all: Vec<Candidate>) -> Vec<Candidate> {
    all.sort_by_key(|(tier, names_new_prerelease, text)| {
        (*tier, *names_new_prerelease, text.len())
    });
    all
}

impl<'a> Finder<'a> {
    /// The finder for exactly this range.
    pub(crate) fn of(range: &'a Range, style: &'a Style) -> Self {
        Self::asked(
            range.scheme(),
            style,
            range.set.provenance,
            Families::AsWritten,
        )
    }

    fn asked(scheme: &'a Erased, style: &'a Style, asked: Provenance, families: Families) -> Self {
        let mut finder = Self::new(scheme, style, families);
        finder.avoids_prereleases = asked.avoids_prereleases(scheme);
        finder
    }

    /// What `take` makes of the best candidate that it accepts. Each layout is one way to split the range into spans.
    /// A candidate that nothing can outrank is tried at once, so that most ranges need no other.
    fn pick<T>(
        self,
        layouts: &[Vec<Span>],
        asked: Provenance,
        range: &dyn Fn() -> Range,
        plain_intervals: Tier,
        take: Take<'_, T>,
    ) -> Result<T, Inexpressible> {
        let (style, mut refusal, mut rest) = (self.style, None, Vec::new());
        let mut attempt = |(tier, _, text): Candidate| {
            let result = take(text, tier < Tier::Intervals);
            result
                .map_err(|error| refusal = refusal.take().or(Some(error)))
                .ok()
        };
        let has_intervals = style.fallback == Fallback::SharedNotations;
        let intervals = |range: &Range, tier| match has_intervals {
            true => Some((tier, false, notation::print(range, style.bare).ok()?)),
            false => Some((tier, false, notation::print_intervals(range).ok()?)),
        };
        // What was written as intervals stays so.
        let keeps_intervals = match has_intervals {
            true => asked.notation == Notation::Intervals,
            false => style.is_sorted,
        };
        if keeps_intervals
            && let Some(result) = intervals(&range(), Tier::Intervals).and_then(&mut attempt)
        {
            return Ok(result);
        }
        for spans in layouts {
            // Only reading back shows that a grammar refuses some clauses, or cannot join them.
            for families in [self.families, Families::Always, Families::Never] {
                let all = Self { families, ..self }.candidates(spans).into_iter();
                let (best, others): (Vec<_>, _) =
                    all.partition(|each| matches!(each, (Tier::Own, false, _)));
                let is_last = best.is_empty() && others.iter().all(|(tier, ..)| *tier != Tier::Own);
                if let Some(result) = best.into_iter().find_map(&mut attempt) {
                    return Ok(result);
                }
                rest.extend(others);
                if is_last {
                    break;
                }
            }
        }
        let range = range();
        rest.extend(self.with_clauses_of_operands(&range));
        if has_intervals {
            let is_plain = |own: &Version| own.as_edge().is_none() && !own.is_prerelease();
            let are_plain = range
                .intervals(Lane::All)
                .iter()
                .flat_map(Interval::bounds)
                .all(is_plain);
            rest.extend(intervals(
                &range,
                if are_plain {
                    plain_intervals
                } else {
                    Tier::OtherIntervals
                },
            ));
            rest.push((
                Tier::Comparators,
                false,
                notation::print_comparators(&range),
            ));
        }
        let (result, name) = (
            by_rank(rest).into_iter().find_map(attempt),
            self.scheme.name(),
        );
        let reason = || match style.or.is_none() && layouts.iter().all(|spans| spans.len() > 1) {
            true => {
                format!("the result has several intervals, and a range in {name} can say only one")
            }
            false => format!("the ranges of {name} cannot say this set"),
        };
        result.ok_or_else(|| refusal.unwrap_or_else(|| Inexpressible::new(reason())))
    }

    /// One alternative with exclusions for the gaps, and one for each span. The better candidate comes first.
    fn candidates(self, spans: &[Span]) -> Vec<Candidate> {
        let together = self
            .alternative(spans)
            .and_then(|clauses| self.candidate(&[clauses]));
        // The word `or` can win only after that candidate has been refused.
        let may_win =
            spans.len() > 1 && (self.style.or.is_some() || self.families == Families::Never);
        let apart = (may_win || together.is_none()).then(|| {
            let runs = spans.chunk_by(|below, above| self.narrow_gap(below, above).is_some());
            let each = runs.map(|run| {
                self.alternative(run)
                    .map(|one| vec![one])
                    .or_else(|| self.in_two(run))
            });
            self.candidate(&each.collect::<Option<Vec<_>>>()?.concat())
        });
        by_rank(together.into_iter().chain(apart.flatten()).collect())
    }

    /// RubyGems can say the end of a block only with a floor inside it: `>= 1.0, < 2 or ~> 2.0`.
    fn in_two(self, spans: &[Span]) -> Option<Vec<Clauses<'a>>> {
        let (last, others) = spans.split_last()?;
        let block = last
            .ceiling
            .version()
            .filter(|_| last.ceiling.ends_block())?;
        let middle = End::exactly(Included(
            Version::parse_padded(self.scheme, block.source(), Options::new()).ok()?,
        ));
        let below = [others, &[Span::new(last.floor.clone(), middle.clone())]].concat();
        Some(vec![
            self.alternative(&below)?,
            self.alternative(&[Span::new(middle, last.ceiling.clone())])?,
        ])
    }

    /// The clauses of one alternative, of which there is always one. Without a form for every version or for none, these
    /// are a floor at the lowest version, or a floor and a ceiling at one place.
    pub(crate) fn alternative(self, spans: &[Span]) -> Option<Clauses<'a>> {
        let lane = lane_of_spans(self.style.prerelease_rule.is_some());
        let lowest = || self.scheme.first(Unbounded, lane);
        if spans.is_empty() {
            let zero = || Version::zero(self.scheme).or_else(lowest).map(End::before);
            return self
                .constant(false)
                .or_else(|| self.spans(&[Span::new(zero()?, zero()?)]));
        }
        let everything = || {
            self.constant(true).or_else(|| {
                self.bounds(&Span::new(End::before(lowest()?), End::exactly(Unbounded)))
            })
        };
        Some(self.spans(spans)?)
            .filter(|own| !own.is_empty())
            .or_else(everything)
    }

    fn candidate(self, alternatives: &[Clauses<'_>]) -> Option<Candidate> {
        let text = |clauses: &Clauses<'_>| {
            let mut text = String::with_capacity(32);
            text.extend(
                clauses
                    .iter()
                    .flat_map(|own| [&self.style.and, &own.text])
                    .skip(1)
                    .map(String::as_str),
            );
            text
        };
        let (tier, text) = self.joined(
            alternatives.iter().map(text).collect(),
            [Tier::Own, Tier::JoinedByOr],
        )?;
        Some((tier, alternatives.iter().any(names_new_prerelease), text))
    }

    fn with_clauses_of_operands(self, range: &Range) -> Option<Candidate> {
        let alternatives = range
            .set
            .source_texts()?
            .alternatives(self.scheme, range.options())?;
        let texts = alternatives
            .iter()
            .map(|clauses| clauses.join(&self.style.and));
        let (tier, text) =
            self.joined(texts.collect(), [Tier::OwnOfOperands, Tier::JoinedOperands])?;
        Some((tier, false, text))
    }

    /// Joins alternatives by the syntax's "or", or else by the word, which gives the second tier.
    fn joined(self, mut texts: Vec<String>, [own, by_word]: [Tier; 2]) -> Option<(Tier, String)> {
        let enclose = |text| self.style.enclose(text);
        match (&self.style.or, texts.len()) {
            (_, 0 | 1) => Some((own, enclose(texts.pop()?))),
            (Some(or), _) => Some((own, enclose(texts.join(or)))),
            (None, _) if self.style.fallback == Fallback::None => None,
            (None, _) => Some((
                by_word,
                texts.into_iter().map(enclose).collect::<Vec<_>>().join(OR),
            )),
        }
    }
}
