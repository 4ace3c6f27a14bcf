//! The shortest text that is right for every version that is not a pre-release.

use std::collections::BTreeMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::clauses::{self, Clauses};
use crate::engine::{Cut, flip};
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{comparators, vers};
use crate::{Edge, Inexpressible, Lane, Limit, Notation, Options, Printed, Scheme, Side};

const PLAIN_RELEASES_ONLY: &str = "the syntax cannot say a bound after a version's post-releases, so the result differs for those";

/// A place between versions, as the lower bound that starts there. The upper bound `<2` is flipped to `>=2`.
type LowerBound = Bound<Version>;

/// Which bounds move down from a release to the start of its pre-releases, where some syntaxes have their forms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MovedDown {
    None,
    Ceilings,
    /// Also the floors after a gap, so that the gap can be a block, as in `!=2.*`.
    CeilingsAndGaps,
}

pub(crate) fn print(range: &Range) -> Result<Printed, Inexpressible> {
    let (text, again) = range.text_for_releases()?;
    let mut printed = range.printed_as(text, &again);
    if again != *range && again.releases().0 != range.releases().0 {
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

impl Range {
    /// The text for releases, and the range that it reads back as.
    fn text_for_releases(&self) -> Result<(String, Self), Inexpressible> {
        let (scheme, exact) = (self.scheme(), self.text_and_reading());
        if self.set.borrowed.is_some()
            || (scheme.spelling().before.is_none() && !self.has_prerelease_rule())
        {
            return exact;
        }
        let (releases, intervals) = self.releases();
        let plain = || {
            let is_own = self.notation() != Notation::Intervals && !self.options().is_by_order();
            let alternatives = intervals
                .iter()
                .map(plain_clauses)
                .collect::<Option<_>>()
                .filter(|_| is_own)?;
            clauses::write(
                scheme,
                &clauses::with_pins_and_exclusions(scheme, alternatives),
                self.options(),
            )
            .ok()
        };
        let variants = [
            MovedDown::None,
            MovedDown::Ceilings,
            MovedDown::CeilingsAndGaps,
        ]
        .map(|moved_down| self.variant(&intervals, moved_down));
        let plain = plain();
        let others = variants.into_iter().chain([plain.clone()]).flatten();
        let others = others.filter(|(_, again)| again.releases().0 == releases);
        let is_stray = |again: &Self| again.is_foreign() && again.notation() != Notation::Joined;
        let best = exact
            .clone()
            .ok()
            .into_iter()
            .chain(others)
            .min_by_key(|(text, again)| {
                (
                    again.is_foreign(),
                    is_stray(again),
                    self.avoids_prereleases() && again.names_prerelease(),
                    text.len(),
                )
            });
        // Python has no clause for "up to 12 and its post-releases". `<=12` is of more use than an edge's name.
        let has_edge = intervals
            .iter()
            .flat_map(Interval::bounds)
            .any(|bound| bound.as_edge().is_some());
        match (best, plain) {
            (Some((_, again)), Some(plain)) if has_edge && is_stray(&again) => Ok(plain),
            (best, _) => best.map_or(exact, Ok),
        }
    }

    fn variant(&self, intervals: &[Interval], moved_down: MovedDown) -> Option<(String, Self)> {
        let mut range =
            Self::from_intervals(self.scheme(), with_bounds_moved_down(intervals, moved_down));
        range.set.provenance = self.set.provenance;
        (!self.has_prerelease_rule()).then(|| range.text_and_reading().ok())?
    }

    /// Texts for the same releases in which each ceiling is the start of a block, so that a family such as `~> 1.2` or
    /// an exclusion such as `!=2.*` can say it.
    pub(crate) fn texts_with_blocks(&self) -> impl Iterator<Item = (String, Self)> {
        let (releases, intervals) = self.releases();
        let variants = [MovedDown::Ceilings, MovedDown::CeilingsAndGaps]
            .map(|moved_down| self.variant(&intervals, moved_down));
        variants
            .into_iter()
            .flatten()
            .filter(move |(_, again)| again.releases().0 == releases)
    }

    /// The range with each bound moved up to the first version that is no pre-release, so that ranges with the same
    /// such members are equal. Also its intervals, with each bound in the way that is plainest to write.
    fn releases(&self) -> (Self, Vec<Interval>) {
        let lane = if self.has_prerelease_rule() {
            Lane::Releases
        } else {
            Lane::All
        };
        let (scheme, mut plainest) = (self.scheme(), BTreeMap::new());
        let mut moved = |place: LowerBound| {
            let Some(release) = first_release(scheme, place.as_ref()) else {
                return place;
            };
            let is_plainer = match &place {
                Included(edge) if edge.as_edge().is_some() => release
                    .common_parts()
                    .is_some_and(|own| own.suffix.is_empty()),
                Included(version) | Excluded(version) => version.is_prerelease(),
                Unbounded => false,
            };
            if !is_plainer {
                plainest.insert(release.clone(), place);
            }
            Included(release)
        };
        let intervals: Vec<_> = self
            .written_intervals(lane)
            .iter()
            .map(|each| map_places(each, &mut moved))
            .collect();
        let releases = Self::from_intervals(scheme, intervals);
        let written = |place: LowerBound| match &place {
            Included(release) => plainest.get(release).cloned().unwrap_or(place),
            _ => place,
        };
        let intervals = releases
            .written_intervals(Lane::All)
            .iter()
            .map(|each| map_places(each, written))
            .collect();
        (releases, intervals)
    }
}

fn map_places(interval: &Interval, mut change: impl FnMut(LowerBound) -> LowerBound) -> Interval {
    let lower = change(interval.lower().cloned());
    match interval.upper() {
        Unbounded => Interval::new(lower, Unbounded),
        upper => Interval::new(lower, flip(change(flip(upper).cloned()))),
    }
}

/// The lowest version from a place on that is no pre-release, if the scheme shows which that is.
fn first_release(scheme: &Erased, place: Bound<&Version>) -> Option<Version> {
    let first = scheme.first(place, Lane::All);
    let lowest = match (&first, place) {
        (Some(lowest), _) | (None, Included(lowest)) => lowest,
        (None, Excluded(version)) if version.is_prerelease() => version,
        (None, _) => return None,
    };
    let parts = lowest.common_parts()?;
    let release = match lowest.as_edge() {
        Some(edge) if edge.part().is_some() || !parts.suffix.is_empty() => return None,
        Some(edge) if edge.side() == Side::End => parts.next(),
        Some(_) => parts,
        None if lowest.is_prerelease() => parts.release(),
        None => return Some(lowest.clone()),
    };
    let release = release.version(scheme, Options::new().tag(true))?;
    let cut = |place: Bound<&Version>| Cut::settle(scheme, place.map(|own| &own.packed), Lane::All);
    let is_its_start = || start_of(&release).is_some_and(|start| cut(start.as_ref()) == cut(place));
    let is_next = !release.is_prerelease()
        && (lowest.as_edge().is_none() || is_its_start())
        && release > *lowest;
    is_next.then_some(release)
}

fn start_of(release: &Version) -> Option<LowerBound> {
    release
        .scheme()
        .edge(Edge::new(Side::Start, release.as_str()))
}

fn with_bounds_moved_down(intervals: &[Interval], moved_down: MovedDown) -> Vec<Interval> {
    let has_source = |bound: Bound<&Version>, text: &str| matches!(bound, Included(own) | Excluded(own) if own.source() == text);
    let each = |(index, interval): (usize, &Interval)| {
        let floor = match interval.lower() {
            Included(floor)
                if moved_down == MovedDown::CeilingsAndGaps
                    && index > 0
                    && floor.as_edge().is_none() =>
            {
                start_of(floor).filter(|_| !has_source(interval.upper(), floor.as_str()))
            }
            _ => None,
        };
        // A ceiling at a gap of one version stays, so that the gap can be an exclusion.
        let next_floor = intervals.get(index + 1).map_or(Unbounded, Interval::lower);
        let ceiling = match interval.upper() {
            Excluded(ceiling)
                if moved_down >= MovedDown::Ceilings && ceiling.as_edge().is_none() =>
            {
                start_of(ceiling).filter(|_| !has_source(next_floor, ceiling.as_str()))
            }
            _ => None,
        };
        Interval::new(
            floor.unwrap_or(interval.lower().cloned()),
            ceiling.map_or(interval.upper().cloned(), flip),
        )
    };
    intervals.iter().enumerate().map(each).collect()
}

/// The comparisons for an interval. The end of a version's builds is written as that version.
fn plain_clauses(interval: &Interval) -> Option<Clauses> {
    let interval = map_places(interval, |place| {
        let edge = match &place {
            Included(bound) => bound
                .as_edge()
                .filter(|edge| edge.side() == Side::End && edge.part().is_some())
                .map(|edge| bound.scheme().version(edge.version(), Options::new())),
            _ => None,
        };
        edge.and_then(Result::ok).map_or(place, Excluded)
    });
    let halves = [
        Interval::new(interval.lower().cloned(), Unbounded),
        Interval::new(Unbounded, interval.upper().cloned()),
    ];
    let clauses = halves.iter().flat_map(comparators);
    clauses
        .map(|(operator, version)| {
            version
                .as_edge()
                .is_none()
                .then(|| (operator, version.clone()))
        })
        .collect()
}
