//! Writing a range's moved bounds in the target's syntax.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::cuts::CutConverter;
use super::version::Converter;
use crate::api::range_data::Provenance;
use crate::engine::flip;
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{Operator, comparators};
use crate::syntax::finder::{Clauses, Families, Finder};
use crate::syntax::span::{End, Span};
use crate::text::printer::{self, Written};
use crate::{Inexpressible, Lane, Scheme, Side};

#[derive(Clone, Debug)]
pub(super) struct Conversion {
    pub(super) text: String,
    pub(super) range: Range,
    /// Whether the source has no bound. The text may have one, as Debian's `(>= 0)` does.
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

pub(super) fn convert(source: &Range, target: &Erased) -> Result<Conversion, Inexpressible> {
    let (converter, intervals) = (Converter::new(source.scheme(), target), intervals(source));
    let is_unbounded = intervals == [Interval::ALL];
    let same = converter
        .shares_order()
        .then(|| printer::exactly(&same_set(source, target)?).ok());
    let has_warning =
        |(_, again): &Written| asked(source).avoids_prereleases(target) && again.names_prerelease();
    let ((text, range), warnings) = match same
        .flatten()
        .filter(|own| is_fit(own) && !has_warning(own))
    {
        Some(same) => (same, Vec::new()),
        None => {
            let mut mover = CutConverter::new(&converter, source);
            let cuts = mover.cuts(&intervals)?;
            let (spans, warnings) = (mover.spans(&cuts)?, mover.warnings);
            if spans.is_empty() && !source.is_empty() {
                let name = target.name();
                return Err(Inexpressible::new(format!(
                    "the range holds no version that {name} can say"
                )));
            }
            let print =
                |spans| printer::with_slack(target, spans, asked(source), Families::WherePossible);
            let written = print(spans)?;
            // Some syntaxes have no text for every version, and Python's is empty.
            let zero = (is_unbounded && !is_fit(&written))
                .then(|| Version::zero(target))
                .flatten();
            let from_zero = zero.and_then(|zero| {
                print(vec![Span::new(End::before(zero), End::exactly(Unbounded))]).ok()
            });
            (from_zero.filter(is_fit).unwrap_or(written), warnings)
        }
    };
    Ok(Conversion {
        text,
        range,
        is_unbounded,
        warnings,
    })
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

impl Conversion {
    /// The range as nothing but comparisons, which mean what they do in its scheme's syntax.
    pub(super) fn comparisons(&self) -> Vec<Vec<(Operator, Version)>> {
        let scheme = self.range.scheme();
        let intervals = if self.is_unbounded {
            vec![Interval::ALL]
        } else {
            intervals(&self.range)
        };
        let by_style = |intervals: &[Interval]| -> Option<Vec<_>> {
            let (style, spans) = (
                scheme.style()?,
                intervals.iter().map(Span::exactly).collect::<Vec<_>>(),
            );
            let clauses: Clauses<'_> = Finder::new(scheme, style, Families::Never).spans(&spans)?;
            clauses
                .into_iter()
                .map(|clause| style.operator_of(clause.form).zip(clause.version))
                .collect()
        };
        // No comparison says where RubyGems' `~> 1.2` ends, so `2.A` stands for that edge.
        let near = |bound: &Version| {
            let (edge, parts, spelling) =
                (bound.as_edge()?, bound.common_parts()?, scheme.spelling());
            let numbers = if edge.side() == Side::End {
                parts.next()
            } else {
                parts.bare()
            };
            numbers
                .with_suffix(spelling.before.as_deref().unwrap_or_default())
                .version(scheme, crate::Options::new())
        };
        let by_order = |interval: &Interval| {
            let lower = match interval.lower() {
                Included(bound) => Included(near(bound).unwrap_or(bound.clone())),
                other => other.cloned(),
            };
            let upper = match interval.upper() {
                Excluded(bound) => Excluded(near(bound).unwrap_or(bound.clone())),
                other => other.cloned(),
            };
            comparators(&Interval::new(lower, upper))
                .into_iter()
                .map(|(operator, version)| (operator, version.clone()))
                .collect()
        };
        let each = intervals
            .chunks(1)
            .map(|one| by_style(one).unwrap_or_else(|| by_order(&one[0])));
        by_style(&intervals).map_or_else(|| each.collect(), |all| vec![all])
    }
}
