//! What a range does with its members. None of it needs more of a scheme than its order, so it is compiled once.

use std::ops::Bound;

use super::range_data::RangeData;
use super::{Location, Relation};
use crate::engine::{Bounds, Cut, Gather, Lane, Members, Order, Packed, flip};

/// Union, intersection or difference.
pub(crate) type Operation = fn(&RangeData, &RangeData, &dyn Order) -> RangeData;

impl RangeData {
    pub(crate) fn union(&self, other: &Self, order: &dyn Order) -> Self {
        self.combine(other, order, |a, b| a || b)
    }

    /// Resolvers call this in their inner loop, and inlining it saves a copy of the result.
    #[inline]
    pub(crate) fn intersection(&self, other: &Self, order: &dyn Order) -> Self {
        self.combine(other, order, |a, b| a && b)
    }

    pub(super) fn difference(&self, other: &Self, order: &dyn Order) -> Self {
        self.combine(other, order, |a, b| a && !b)
    }

    pub(super) fn complement(&self, order: &dyn Order) -> Self {
        self.with_members(self, self.members.complement(order))
    }

    /// Combines neighbours, round after round, because one running result would take quadratic time.
    pub(super) fn combine_all(
        &self,
        others: &[&Self],
        order: &dyn Order,
        operation: Operation,
    ) -> Self {
        let round = |sets: &[&Self]| -> Vec<Self> {
            let combined = |pair: &[&Self]| match pair {
                [a, b] => operation(a, b, order),
                _ => pair[0].clone(),
            };
            sets.chunks(2).map(combined).collect()
        };
        let mut sets = round(&[&[self], others].concat());
        while sets.len() > 1 {
            sets = round(&sets.iter().collect::<Vec<_>>());
        }
        sets.swap_remove(0)
    }

    #[inline]
    fn combine(&self, other: &Self, order: &dyn Order, keep: impl Fn(bool, bool) -> bool) -> Self {
        let mut result =
            self.with_members(other, self.members.combine(&other.members, order, &keep));
        if let Some((a, b)) = self.source_texts().zip(other.source_texts()) {
            result.remarks_mut().source_texts = a.combine(b, keep);
        }
        result
    }

    /// The result of an operation on `self` and `other`.
    #[inline]
    fn with_members(&self, other: &Self, members: Members) -> Self {
        Self {
            provenance: self.provenance.with(other.provenance, &members),
            members,
            borrowed: self.borrowed.clone(),
            remarks: None,
        }
    }

    #[inline]
    pub(super) fn is_subset(&self, other: &Self, order: &dyn Order) -> bool {
        !self.members.any(&other.members, order, |a, b| a && !b)
    }

    #[inline]
    pub(super) fn is_disjoint(&self, other: &Self, order: &dyn Order) -> bool {
        !self.members.any(&other.members, order, |a, b| a && b)
    }

    pub(super) fn has_members_of(&self, other: &Self, order: &dyn Order) -> bool {
        !self.members.any(&other.members, order, |a, b| a != b)
    }

    pub(super) fn relation(&self, other: &Self, order: &dyn Order) -> Relation {
        match (self.is_subset(other, order), other.is_subset(self, order)) {
            (true, true) => Relation::Equal,
            (true, false) => Relation::Subset,
            (false, true) => Relation::Superset,
            (false, false) if self.is_disjoint(other, order) => Relation::Disjoint,
            (false, false) => Relation::Overlap,
        }
    }

    pub(super) fn lowest(&self, order: &dyn Order) -> Option<Packed> {
        let lanes = self.members.lanes();
        let starts = lanes.filter_map(|(lane, cuts)| Some((lane, cuts.spans().next()?.0)));
        let (lane, start) = starts.min_by_key(|(_, start)| start.key())?;
        let from = start.written();
        match (order.first_of(from, lane), from.cloned()) {
            (Some(lowest), _) | (None, Bound::Included(lowest))
                if !lowest.is_edge() && self.members.contains(&lowest) =>
            {
                Some(lowest)
            }
            _ => None,
        }
    }

    pub(super) fn locate(&self, version: &Packed, order: &dyn Order) -> Option<Location> {
        if self.members.contains(version) {
            return Some(Location::Inside);
        }
        let mut above = Gather::default();
        above.add(
            Cut::settle(order, Bound::Included(version), Lane::All),
            None,
        );
        let above = Members::Plain(above.finish());
        let has_member = |wanted| {
            self.members.any(&above, order, |member, is_above| {
                member && is_above == wanted
            })
        };
        match (has_member(false), has_member(true)) {
            (true, true) => Some(Location::Gap),
            (true, false) => Some(Location::Above),
            (false, true) => Some(Location::Below),
            (false, false) => None,
        }
    }

    /// The intervals of a lane. An edge gives way to the version at its place, if there is one.
    pub(super) fn intervals(&self, lane: Lane, order: &dyn Order) -> Vec<Bounds> {
        self.intervals_by(lane, order, |bound| match bound {
            Bound::Included(edge) if edge.is_edge() => {
                Bound::Included(order.first_of(Bound::Included(&edge), lane).unwrap_or(edge))
            }
            bound => bound,
        })
    }

    /// The intervals of a lane, with each edge as it was written.
    pub(super) fn written_intervals(&self, lane: Lane, order: &dyn Order) -> Vec<Bounds> {
        self.intervals_by(lane, order, |bound| bound)
    }

    fn intervals_by(
        &self,
        lane: Lane,
        order: &dyn Order,
        adjust: impl Fn(Bound<Packed>) -> Bound<Packed>,
    ) -> Vec<Bounds> {
        let bound = |cut: &Cut| adjust(cut.written().cloned());
        let interval = |(start, end): (&Cut, Option<&Cut>)| Bounds {
            lower: bound(start),
            upper: end.map_or(Bound::Unbounded, |end| flip(bound(end))),
        };
        self.members
            .lane(order, lane)
            .spans()
            .map(interval)
            .collect()
    }
}
