//! Splitting a set into alternatives that say it under a pre-release rule.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use crate::ast::Operator;
use crate::engine::flip;
use crate::erased::{Erased, Interval, Range, Version};
use crate::syntax::span::Span;
use crate::syntax::{Form, PrereleaseRule, Style};
use crate::{CommonParts, Inexpressible, Lane, Limit, Number, Options, Scheme};

/// The ways to split a range into spans, from the likeliest on. Without a pre-release rule there is one. With one, the
/// pre-releases that a text admits depend on all of its clauses, so only reading it back shows which way is right.
pub(super) fn layouts(range: &Range, style: &Style) -> Result<Vec<Vec<Span>>, Inexpressible> {
    let spans = |all: Vec<Interval>| -> Vec<_> { all.iter().map(Span::exactly).collect() };
    let (rule, has_rule) = (
        style.prerelease_rule,
        style.prerelease_rule.is_some() || range.has_prerelease_rule(),
    );
    if !has_rule || range.options().includes_prerelease() || range.is_empty() {
        return Ok(vec![spans(range.written_intervals(Lane::All))]);
    }
    let by_rule = match rule {
        Some(PrereleaseRule::Any) => Ok(by_interval(range)),
        _ => by_release(range),
    };
    // That is the only way in npm. But Terraform's `!= 1.2` holds every pre-release, and a family ends at an edge.
    let is_plain = |form: &Form| form.prerelease_rule.is_none() && !form.is_family();
    if rule == Some(PrereleaseRule::SameNumbers) && style.forms.iter().all(is_plain) {
        return Ok(vec![spans(by_rule?)]);
    }
    let written = [Lane::Releases, Lane::All].map(|lane| range.written_intervals(lane));
    Ok(written
        .into_iter()
        .chain(by_rule)
        .filter(|own| !own.is_empty())
        .map(spans)
        .collect())
}

/// Makes an alternative of each interval of pre-releases, with a pre-release as a bound so that the rule lets them in.
/// Further alternatives hold the releases that are left.
fn by_interval(range: &Range) -> Vec<Interval> {
    let scheme = range.scheme();
    let naming = |interval: Interval| match settle(scheme, interval.lower(), Lane::Prereleases) {
        Some(first) if !interval.bounds().any(Version::is_prerelease) => {
            Interval::new(Included(first), interval.upper().cloned())
        }
        _ => interval,
    };
    let mut alternatives: Vec<_> = range
        .intervals(Lane::Prereleases)
        .into_iter()
        .map(naming)
        .collect();
    let rest = range.minus(&Range::from_intervals(scheme, alternatives.iter().cloned()));
    alternatives.extend(rest.intervals(Lane::Releases).iter().map(between_releases));
    alternatives
}

/// The same releases between bounds that are no pre-releases, because such a bound would let pre-releases in.
fn between_releases(interval: &Interval) -> Interval {
    let at_release = |place: Bound<&Version>| match place {
        Included(bound) | Excluded(bound) if bound.is_prerelease() => {
            settle(bound.scheme(), place, Lane::Releases).map_or(place.cloned(), Included)
        }
        _ => place.cloned(),
    };
    Interval::new(
        at_release(interval.lower()),
        flip(at_release(flip(interval.upper()))),
    )
}

/// Consecutive pre-releases of one release, such as `>=1.2.0-a <1.2.0-rc`. One alternative can say them.
struct PrereleaseRun {
    release: Version,
    interval: Interval,
    /// It starts at the lowest pre-release with its numbers.
    from_bottom: bool,
    /// It reaches up to its release.
    to_top: bool,
}

/// Merges adjoining pre-releases into the interval of releases, as in `>=1.2.0-rc.1 <2.0.0`, and gives the others an
/// alternative each.
fn by_release(range: &Range) -> Result<Vec<Interval>, Inexpressible> {
    let scheme = range.scheme();
    let mut pieces = pieces(range).ok_or_else(|| {
        Inexpressible::new(
            "the result holds the pre-releases of too many versions to name; only a range read with include_prerelease can say that",
        )
    })?.into_iter().peekable();
    let mut alternatives = Vec::new();
    for releases in range.intervals(Lane::Releases) {
        let settled = |bound| settle(scheme, bound, Lane::Releases);
        let plain = between_releases(&releases);
        let mut lower = plain.lower().cloned();
        let mut upper = match releases.upper() {
            // `<1.2.3-0` is below every pre-release that it lets in, so it can stay as it was written.
            Excluded(bound) if bound.is_prerelease() && is_bottom(bound) => Excluded(bound.clone()),
            _ => plain.upper().cloned(),
        };
        let mut place = alternatives.len();
        if pieces.peek().is_some() {
            let (start, end) = (
                settled(releases.lower()),
                beyond(scheme, &releases, Lane::Releases),
            );
            let against = |piece: &PrereleaseRun, bound: &Option<Version>| {
                bound
                    .as_ref()
                    .map(|bound| piece.release.cmp_precedence(bound))
            };
            while let Some(piece) =
                pieces.next_if(|piece| against(piece, &start).is_some_and(Ordering::is_le))
            {
                if piece.to_top && against(&piece, &start) == Some(Ordering::Equal) {
                    lower = piece.interval.lower().cloned()
                } else {
                    alternatives.push(piece.interval)
                }
            }
            place = alternatives.len();
            while let Some(piece) =
                pieces.next_if(|piece| against(piece, &end).is_none_or(Ordering::is_lt))
            {
                alternatives.push(piece.interval);
            }
            if let Some(piece) = pieces.next_if(|piece| {
                piece.from_bottom && !piece.to_top && against(piece, &end) == Some(Ordering::Equal)
            }) {
                upper = piece.interval.upper().cloned();
            }
        }
        alternatives.insert(place, Interval::new(lower, upper));
    }
    alternatives.extend(pieces.map(|piece| piece.interval));
    // node-semver takes an alternative with every release for `*`, and drops the others. So that one is split at 1.
    let lowest = scheme.first(Unbounded, Lane::Releases);
    let has_every_release = |own: &Interval| {
        own.upper() == Unbounded
            && [Unbounded, lowest.as_ref().map_or(Unbounded, Included)].contains(&own.lower())
    };
    if let Some(place) = alternatives.iter().position(has_every_release)
        && alternatives.len() > 1
        && let Some(one) =
            CommonParts::from_numbers([Number::from(1)]).version(scheme, Options::new())
    {
        let halves = [Operator::Less, Operator::AtLeast].map(|own| own.interval(one.clone()));
        alternatives.splice(place..=place, halves);
    }
    Ok(alternatives)
}

/// The pre-releases of a range, release by release, or `None` if they belong to too many releases.
fn pieces(range: &Range) -> Option<Vec<PrereleaseRun>> {
    let (scheme, lane, mut pieces) = (range.scheme(), Lane::Prereleases, Vec::new());
    for interval in range.intervals(lane) {
        let mut start = settle(scheme, interval.lower(), lane)?;
        let end = beyond(scheme, &interval, lane)?;
        let last = settle(scheme, Included(&end), Lane::Releases)?;
        let mut lower = match interval.lower() {
            Excluded(bound) if bound.is_prerelease() => Excluded(bound.clone()),
            _ => Included(start.clone()),
        };
        while start.cmp_precedence(&end).is_lt() {
            let release = scheme.first(Included(&start), Lane::Releases)?;
            // Only releases that differ in their last number have finitely many between them.
            let is_finite =
                release
                    .common_parts()
                    .zip(last.common_parts())
                    .map(|(own, goal)| {
                        let stem = own.count().max(goal.count()) - 1;
                        own.cut(stem).numbers == goal.cut(stem).numbers
                    })?;
            if !is_finite || pieces.len() > Limit::Range.max() / "0.0.0-0 || ".len() {
                return None;
            }
            let to_top = release.cmp_precedence(&last).is_ne();
            let upper = if to_top {
                Excluded(release.clone())
            } else {
                interval.upper().cloned()
            };
            let next = scheme.first(Included(&release), lane)?;
            pieces.push(PrereleaseRun {
                release,
                interval: Interval::new(
                    std::mem::replace(&mut lower, Included(next.clone())),
                    upper,
                ),
                from_bottom: is_bottom(&start),
                to_top,
            });
            start = next;
        }
    }
    Some(pieces)
}

/// Whether a pre-release is the lowest with its numbers.
fn is_bottom(version: &Version) -> bool {
    let bottom = |siblings: Interval| settle(version.scheme(), siblings.lower(), Lane::Prereleases);
    let bottom = version.siblings().and_then(bottom);
    bottom.is_some_and(|bottom| bottom.cmp_precedence(version).is_eq())
}

/// The lowest version of `lane` that meets a lower bound.
fn settle(scheme: &Erased, lower: Bound<&Version>, lane: Lane) -> Option<Version> {
    match (scheme.first(lower, lane), lower) {
        (None, Included(version)) => Some(version.clone()),
        (version, _) => version,
    }
}

/// The lowest version of `lane` that lies past an interval.
fn beyond(scheme: &Erased, interval: &Interval, lane: Lane) -> Option<Version> {
    match interval.upper() {
        Unbounded => None,
        upper => settle(scheme, flip(upper), lane),
    }
}
