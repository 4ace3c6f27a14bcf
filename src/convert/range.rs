//! Writing a range's moved bounds in the target's syntax.

use std::ops::Bound::{self, Included, Unbounded};

use super::cuts::CutConverter;
use super::version::Converter;
use crate::api::range_data::Provenance;
use crate::engine::flip;
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{Operator, comparators};
use crate::syntax::finder::{Families, Finder};
use crate::syntax::span::{End, Span};
use crate::text::printer::{self, Written};
use crate::{Inexpressible, Lane, Options, Scheme};

/// What the text of a converted range does not show.
#[derive(Clone, Debug)]
pub(super) struct Remarks {
    /// It stands for a range without bounds, although it may have one, as Debian's `(>= 0)` does.
    pub(super) is_unbounded: bool,
    /// They tell of bounds that had to move.
    pub(super) warnings: Vec<String>,
}

/// For whom a converted range is printed: the source's author, who now reads the target's own syntax.
pub(super) fn asked(source: &Range) -> Provenance {
    Provenance {
        asks_for: source.set.provenance.asks_for,
        ..Provenance::default()
    }
}

pub(super) fn convert(
    source: &Range,
    target: &Erased,
) -> Result<(Written, Remarks), Inexpressible> {
    let (converter, intervals) = (Converter::new(source.scheme(), target), intervals(source));
    let same = converter
        .shares_order()
        .then(|| printer::exactly(&same_set(source, target)?).ok());
    let has_warning =
        |(_, again): &Written| asked(source).avoids_prereleases(target) && again.names_prerelease();
    if let Some(same) = same
        .flatten()
        .filter(|own| is_fit(own) && !has_warning(own))
    {
        let (is_unbounded, warnings) = (intervals == [Interval::ALL], Vec::new());
        return Ok((
            same,
            Remarks {
                is_unbounded,
                warnings,
            },
        ));
    }
    let mut mover = CutConverter::new(&converter, source);
    let cuts = mover.cuts(&intervals)?;
    let spans = mover.spans(&cuts)?;
    if spans.is_empty() && !source.is_empty() {
        return Err(Inexpressible::new(format!(
            "the range holds no version that {} can say",
            target.name()
        )));
    }
    let is_unbounded =
        matches!(&spans[..], [all] if all.floor.key().or(all.ceiling.key()).is_none());
    let print = |spans| printer::with_slack(target, spans, asked(source), Families::WherePossible);
    let mut written = print(spans)?;
    // Some syntaxes have no text for every version, and Python's is empty.
    if !is_fit(&written)
        && is_unbounded
        && let Some(zero) = Version::zero(target)
    {
        let from_zero = print(vec![Span::new(End::before(zero), End::exactly(Unbounded))]);
        written = from_zero.ok().filter(is_fit).unwrap_or(written);
    }
    let warnings = mover.warnings;
    Ok((
        written,
        Remarks {
            is_unbounded,
            warnings,
        },
    ))
}

fn is_fit((text, again): &Written) -> bool {
    !text.is_empty() && !again.is_foreign()
}

/// The same set in a scheme with the same keys. Only its edges are made anew, because each scheme settles those itself.
pub(super) fn same_set(source: &Range, target: &Erased) -> Option<Range> {
    let carried = |bound: Bound<&Version>| match bound {
        Included(own) if own.as_edge().is_some() => target.edge(own.as_edge()?),
        other => Some(other.map(|own| own.retype(target))),
    };
    let mut same = source.clone().retype(target);
    if source.scheme().name() != target.name() && !source.has_prerelease_rule() {
        let each = |own: Interval| {
            Some(Interval::new(
                carried(own.lower())?,
                flip(carried(flip(own.upper()))?),
            ))
        };
        let intervals = source.written_intervals(Lane::All).into_iter().map(each);
        same = Range::from_intervals(target, intervals.collect::<Option<Vec<_>>>()?);
    }
    same.set.provenance = asked(source);
    Some(same)
}

/// The intervals that hold the range's releases, and those that hold only pre-releases of one version, such as a pin.
fn intervals(range: &Range) -> Vec<Interval> {
    if !range.has_prerelease_rule() {
        return range.written_intervals(Lane::All);
    }
    let [releases, prereleases] =
        [Lane::Releases, Lane::Prereleases].map(|lane| range.intervals(lane));
    if prereleases.is_empty() {
        return releases;
    }
    let has_no_release = |interval: &Interval| {
        Range::from_intervals(range.scheme(), [interval.clone()])
            .intervals(Lane::Releases)
            .is_empty()
    };
    let all = releases
        .into_iter()
        .chain(prereleases.into_iter().filter(has_no_release));
    Range::from_intervals(range.scheme(), all).written_intervals(Lane::All)
}

/// A range as nothing but comparisons, which mean what they do in its scheme's syntax.
pub(super) fn comparisons(range: &Range) -> Vec<Vec<(Operator, Version)>> {
    let (scheme, intervals) = (range.scheme(), intervals(range));
    let by_style = |intervals: &[Interval]| -> Option<Vec<_>> {
        let (style, spans): (_, Vec<_>) = (
            scheme.style()?,
            intervals.iter().map(Span::exactly).collect(),
        );
        let clauses = Finder::new(scheme, style, Families::Never).spans(&spans)?;
        clauses
            .into_iter()
            .map(|own| style.operator_of(own.form).zip(own.version))
            .collect()
    };
    // No comparison says where RubyGems' `~> 1.2` ends, so `2.A` stands for that edge.
    let near = |(operator, bound): (Operator, &Version)| {
        let (end, spelling) = (End::exactly(Included(bound.clone())), scheme.spelling());
        let numbers = bound.as_edge().and_then(|_| end.numbers());
        let ending = spelling.before.as_deref().unwrap_or_default();
        let near = numbers.and_then(|own| own.with_suffix(ending).version(scheme, Options::new()));
        (operator, near.unwrap_or(bound.clone()))
    };
    let each = intervals.chunks(1).map(|one| {
        by_style(one).unwrap_or_else(|| comparators(&one[0]).into_iter().map(near).collect())
    });
    by_style(&intervals).map_or_else(|| each.collect(), |all| vec![all])
}
