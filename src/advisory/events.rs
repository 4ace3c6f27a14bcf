//! The events of one OSV range, and the intervals that they describe.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Undecidable;
use crate::engine::flip;
use crate::erased::Erased;
use crate::notation::advisory_version;
use crate::{Edge, Interval, Options, Scheme, Side, Version};

/// One event of an OSV range, with its version as the record has it.
///
/// ```
/// use pegver::advisory::{Entry, Event};
/// use pegver::{Maven, Range};
///
/// let mut entry = Entry::new(&Maven);
/// entry.add_events([Event::Introduced("1.0"), Event::LastAffected("1.4")])?;
/// assert_eq!(entry.finish().range(), &Range::parse("[1.0,1.4]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Versions are affected from this one on. `"0"` is below every version.
    Introduced(&'a str),
    /// Versions are not affected from this one on.
    Fixed(&'a str),
    /// Versions above this one and its builds are not affected.
    LastAffected(&'a str),
    /// Nothing from here up belongs to the range. `"*"` is no limit.
    Limit(&'a str),
}

/// What the events of a range come to in one scheme.
#[derive(Clone, Debug)]
pub(super) struct EventRange<S: Scheme> {
    pub(super) intervals: Vec<Interval<S>>,
    pub(super) fixes: Vec<Version<S>>,
}

/// A place in the order where versions start or stop being affected.
struct Change<S: Scheme> {
    /// The lower bound of the versions that have passed the event.
    from: Bound<Version<S>>,
    starts: bool,
}

impl<S: Scheme> Change<S> {
    fn cmp_place(&self, other: &Self) -> Ordering {
        let is_above = |change: &Self| matches!(change.from, Excluded(_));
        match (&self.from, &other.from) {
            (Included(a) | Excluded(a), Included(b) | Excluded(b)) => a
                .cmp_precedence(b)
                .then(is_above(self).cmp(&is_above(other))),
            (Unbounded, Unbounded) => Ordering::Equal,
            (Unbounded, _) => Ordering::Less,
            (_, Unbounded) => Ordering::Greater,
        }
    }
}

/// The lower bound of what lies above a version and all of its builds.
pub(super) fn above_builds<S: Scheme>(version: &Version<S>) -> Bound<Version<S>> {
    let (scheme, end) = (version.scheme(), Edge::new(Side::End, version.as_str()));
    scheme
        .build_part()
        .and_then(|part| scheme.edge(end.with_any(part)))
        .unwrap_or_else(|| Excluded(version.clone()))
}

fn bound<S: Scheme>(scheme: &S, text: &str) -> Result<Version<S>, Undecidable> {
    match advisory_version(&Erased::of(scheme), text, Options::new()) {
        Ok(version) => Ok(version.without_platform().retype(scheme)),
        Err(error) => Err(Undecidable::Bound {
            bound: text.to_owned(),
            error,
        }),
    }
}

pub(super) fn read<S: Scheme>(
    scheme: &S,
    events: &[Event<'_>],
) -> Result<EventRange<S>, Undecidable> {
    let (mut changes, mut limits, mut fixes) = (Vec::new(), Vec::new(), Vec::new());
    for &event in events {
        let (from, starts) = match event {
            Event::Introduced("0") => (Unbounded, true),
            Event::Introduced(text) => (Included(bound(scheme, text)?), true),
            Event::LastAffected(text) => (above_builds(&bound(scheme, text)?), false),
            Event::Fixed(text) => {
                let fix = bound(scheme, text)?;
                fixes.push(fix.clone());
                (Included(fix), false)
            }
            Event::Limit(text) => {
                limits.push(
                    (!text.contains('*'))
                        .then(|| bound(scheme, text))
                        .transpose()?,
                );
                continue;
            }
        };
        changes.push(Change { from, starts });
    }
    if !changes.iter().any(|change| change.starts) {
        return Err(Undecidable::NoStart);
    }
    if !are_pairs(&changes) {
        changes.sort_by(Change::cmp_place);
    }
    // A version needs to be below only one of the limits.
    let limits: Option<Vec<_>> = limits.into_iter().collect();
    let limit = limits.and_then(|limits| limits.into_iter().max());
    let below_limit = Interval::new(Unbounded, limit.map_or(Unbounded, Excluded));
    let intervals = between(changes)
        .into_iter()
        .map(|interval| interval.intersection(below_limit.clone()))
        .collect();
    Ok(EventRange { intervals, fixes })
}

/// Authors write events in pairs, and the pairs in any order. Sorting such events would lose the versions where
/// two pairs touch or overlap.
fn are_pairs<S: Scheme>(changes: &[Change<S>]) -> bool {
    changes.chunks(2).all(|pair| match pair {
        [start, end] => start.starts && !end.starts && start.cmp_place(end).is_le(),
        open => open.iter().all(|start| start.starts),
    })
}

/// The intervals from each start to the end that follows it.
fn between<S: Scheme>(changes: Vec<Change<S>>) -> Vec<Interval<S>> {
    let (mut intervals, mut open) = (Vec::new(), None);
    for Change { from, starts } in changes {
        if starts {
            open = open.or(Some(from));
        } else if let Some(start) = open.take() {
            intervals.push(Interval::new(start, flip(from)));
        }
    }
    intervals.extend(open.map(|start| Interval::new(start, Unbounded)));
    intervals
}
