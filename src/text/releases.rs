//! The plainest text that is right for every version that is not a pre-release.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::printer;
use crate::engine::flip;
use crate::erased::{Erased, Range, Version};
use crate::notation::vers;
use crate::syntax::finder::Families;
use crate::syntax::span::{End, Place, Slack, Span, is_within_slack, lane_of_spans};
use crate::{Inexpressible, Lane, Limit, Options, Printed, Scheme, Side};

const PLAIN_RELEASES_ONLY: &str = "the syntax cannot say a bound after a version's post-releases, so the result differs for those";

pub(crate) fn print(range: &Range) -> Result<Printed, Inexpressible> {
    if range.set.borrowed.is_some() || range.preferred().is_some() {
        return super::print(range);
    }
    let (scheme, asked) = (range.scheme(), range.set.provenance);
    let right = spans(range);
    // Python has no clause for "up to 12 and its post-releases". `<=12` is of more use than an edge's name.
    let mut spans = right.clone();
    for Span { ceiling, .. } in &mut spans {
        if let Some(edge) = ceiling.version().and_then(Version::as_edge)
            && edge.part().is_some()
            && matches!(ceiling.slack, Slack::None)
            && let Ok(version) = scheme.version(edge.version(), Options::new())
        {
            ceiling.slack = Slack::To(Excluded(version));
        }
    }
    // Python's `<2` already ends where a family does, so its author chose not to write one. RubyGems' `< 2` does not.
    let families = match scheme
        .style()
        .is_some_and(|own| own.below_shuts_out_prereleases)
    {
        true => Families::AsWritten,
        false => Families::WherePossible,
    };
    let plain = printer::with_slack(scheme, spans, asked, families);
    // The exact text is right too, and a table's forms may be able to say only that.
    let is_better = |(text, again): &printer::Written| {
        let is_shorter =
            |(other, own): &printer::Written| own.is_foreign() || text.len() < other.len();
        !again.is_foreign()
            && (range.names_prerelease() || !again.names_prerelease())
            && plain.as_ref().map_or(true, is_shorter)
    };
    let (text, again) = printer::exactly(range)
        .ok()
        .filter(is_better)
        .map_or(plain, Ok)?;
    let mut printed = Printed::new(text, &again, asked);
    if !is_within_slack(&again, &right) {
        printed.warnings.push(PLAIN_RELEASES_ONLY.to_owned());
    }
    Ok(printed)
}

pub(crate) fn simpler(range: &Range, exact: &Printed) -> Option<Printed> {
    let is_wanted = exact.text.len() <= Limit::Version.max() && !vers::is_vers(&exact.text);
    let simpler = is_wanted.then(|| print(range).ok())??;
    let is_simpler = simpler.warnings.len() < exact.warnings.len()
        || 4 * simpler.text.len() <= 3 * exact.text.len();
    (is_simpler && simpler.text != exact.text).then_some(simpler)
}

/// The intervals of the releases, with ends that may move across pre-releases. Intervals and gaps of nothing else are gone.
fn spans(range: &Range) -> Vec<Span> {
    let lane = lane_of_spans(range.has_prerelease_rule());
    let (scheme, mut spans) = (range.scheme(), Vec::<Span>::new());
    let release = |end: &End| {
        let lowest = || {
            scheme
                .first(end.at.as_ref(), Lane::All)
                .map_or(end.at.clone(), Included)
        };
        let place = if end.version().is_some() {
            end.at.clone()
        } else {
            lowest()
        };
        End::exactly(first_release(scheme, &place).map_or(place, Included)).cut(scheme)
    };
    for interval in range.written_intervals(lane) {
        let [floor, ceiling] =
            [interval.lower(), flip(interval.upper())].map(|own| with_slack(scheme, own.cloned()));
        match spans.last_mut() {
            _ if ceiling.version().is_some() && release(&floor) == release(&ceiling) => {}
            Some(last) if release(&last.ceiling) == release(&floor) => last.ceiling = ceiling,
            _ => spans.push(Span { floor, ceiling }),
        }
    }
    spans
}

/// A bound that names a pre-release moves up to its release. Any other stays as it was written.
fn with_slack(scheme: &Erased, place: Place) -> End {
    match (first_release(scheme, &place), &place) {
        (Some(release), Included(own) | Excluded(own))
            if own.is_prerelease() && own.as_edge().is_none() =>
        {
            End::before(release)
        }
        (Some(release), Included(own))
            if own.is_prerelease() || own.as_edge().is_none_or(|edge| edge.part().is_none()) =>
        {
            End::new(place, Slack::Before(release))
        }
        _ => End::exactly(place),
    }
}

/// The lowest version from a place on that is no pre-release, if the scheme shows which that is.
fn first_release(scheme: &Erased, place: &Place) -> Option<Version> {
    let lowest = match (place, scheme.first(place.as_ref(), Lane::All)) {
        (Unbounded, _) => return None,
        (Included(edge), _) if edge.as_edge().is_some_and(|edge| edge.part().is_none()) => {
            edge.clone()
        }
        (_, Some(first)) => first,
        (Included(version), None) => version.clone(),
        (Excluded(version), None) => Some(version.clone()).filter(Version::is_prerelease)?,
    };
    if lowest.as_edge().is_none() && !lowest.is_prerelease() {
        return Some(lowest);
    }
    let parts = lowest.common_parts()?;
    let release = match lowest.as_edge().map(|edge| (edge.side(), edge.part())) {
        Some((Side::End, None)) if parts.suffix.is_empty() => parts.next(),
        Some((Side::End, _)) if !parts.has_early_label() => return None,
        _ => parts.release(),
    };
    let release = release.version(scheme, Options::new().tag(true))?;
    let (end, own) = (
        End::before(release.clone()),
        End::exactly(place.clone()).cut(scheme),
    );
    let [start, at] = end.window(scheme);
    (!release.is_prerelease() && own <= *at && (*start <= own || lowest.as_edge().is_none()))
        .then_some(release)
}
