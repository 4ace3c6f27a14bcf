//! Versions that show how two ranges lie to each other.

use std::ops::Bound;

use super::{Options, OrderMismatch, Range, Relation, Scheme, Version};
use crate::engine::Lane;
use crate::erased;

/// Endings that move a version a little up or down in one scheme or another.
const NUDGES: &[&str] = &[
    "", ".1", ".0.1", "-1", "+1", "-sp", ".post1", "1", "-alpha", "~", "a0", ".dev0", "-dev",
    "-local", ".0.0.0.1", "-0.0.1", "+a", ".a", "_alpha", "_p1", "-r0", "^1",
];
/// The most bounds near which a member is looked for.
const MAX_BOUNDS: usize = 16;

/// How two ranges lie to each other, and versions that show it. [`Range::relate_with_witnesses`] has an example.
///
/// The relation is exact. A witness may be missing although there is one, where the order has no lowest such version.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witnesses<S: Scheme> {
    relation: Relation,
    in_both: Option<Version<S>>,
    only_in_first: Option<Version<S>>,
    only_in_second: Option<Version<S>>,
}

impl<S: Scheme> Witnesses<S> {
    /// How the first range lies to the second.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// A member of both ranges.
    pub fn in_both(&self) -> Option<&Version<S>> {
        self.in_both.as_ref()
    }

    /// A member of the first range that the second lacks.
    pub fn only_in_first(&self) -> Option<&Version<S>> {
        self.only_in_first.as_ref()
    }

    /// A member of the second range that the first lacks.
    pub fn only_in_second(&self) -> Option<&Version<S>> {
        self.only_in_second.as_ref()
    }

    pub(super) fn of(first: &Range<S>, second: &Range<S>) -> Result<Self, OrderMismatch> {
        let witness = |range: Range<S>| Some(member(&range.erased())?.retype(first.scheme()));
        Ok(Self {
            relation: first.try_relate(second)?,
            in_both: witness(first.try_intersection(second)?),
            only_in_first: witness(first.minus(second)),
            only_in_second: witness(second.minus(first)),
        })
    }
}

/// Some member of the range. Where the order has no lowest one, it is looked for near the bounds.
fn member(range: &erased::Range) -> Option<erased::Version> {
    range.lowest().or_else(|| {
        let intervals = range.intervals(Lane::All);
        let bounds = intervals
            .iter()
            .flat_map(|interval| [interval.lower(), interval.upper()])
            .map(|bound| match bound {
                Bound::Included(version) | Bound::Excluded(version) => version.source(),
                Bound::Unbounded => "0",
            });
        let bounds: Vec<_> = bounds.take(MAX_BOUNDS).collect();
        let texts = NUDGES
            .iter()
            .flat_map(|nudge| bounds.iter().map(move |bound| format!("{bound}{nudge}")));
        texts
            .filter_map(|text| range.scheme().version(&text, Options::new()).ok())
            .find(|version| range.contains(version))
    })
}
