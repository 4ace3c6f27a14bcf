//! From a range's AST to its set.

use std::ops::Bound::Unbounded;

use super::{Admitted, Alternative, Ast};
use crate::api::Asked;
use crate::api::range_data::RangeData;
use crate::api::{Range, Scheme};
use crate::engine::{Bounds, Cut, Cuts, Gather, Lane, Members, Order, tighter};
use crate::erased::{self, Erased};

impl Ast {
    /// The versions that the range holds. The clauses' versions must be of this scheme.
    #[inline]
    pub fn lower<S: Scheme>(&self, scheme: &S) -> Range<S> {
        Range::of(scheme, self.to_set(scheme))
    }

    pub(crate) fn to_set(&self, order: &dyn Order) -> RangeData {
        match &self.borrowed {
            Some(borrowed) => self.lower_in(borrowed).borrowing(borrowed.clone()),
            None => self.lower_in(order),
        }
    }

    fn lower_in(&self, order: &dyn Order) -> RangeData {
        let names_prerelease = self
            .alternatives
            .iter()
            .any(|alternative| alternative.any_clause(&|clause| clause.names_prerelease));
        let lets_in_some =
            |own: &Alternative| own.is_open || own.any_clause(&|clause| clause.named().is_some());
        let union = |lane| {
            // Under the rule, an alternative that names no pre-release holds none.
            let counts = |own: &&Alternative| lane != Lane::Prereleases || lets_in_some(own);
            Lowering::new(order, lane).union(self.alternatives.iter().filter(counts))
        };
        let mut set = RangeData::from(match self.has_prerelease_rule {
            false => Members::Plain(union(Lane::All).between_bounds),
            true if !self.alternatives.iter().any(lets_in_some) => {
                Members::Split([union(Lane::Releases).between_bounds, Cuts::default()])
            }
            true => Members::Split([
                union(Lane::Releases).between_bounds,
                union(Lane::Prereleases).named,
            ]),
        });
        set.provenance.origin = self.origin;
        set.provenance.notation = self.notation;
        set.provenance.asks_for = Asked::of(names_prerelease);
        self.add_remarks(&self.alternatives, &mut set);
        set
    }

    /// Copies the first warning to the range. A clause's wish is copied only if the range has a single alternative.
    fn add_remarks(&self, alternatives: &[Alternative], set: &mut RangeData) {
        for alternative in alternatives {
            for details in alternative.clauses.iter().flat_map(|own| &own.details) {
                if let Some(warning) = &details.warning {
                    let first = &mut set.remarks_mut().warning;
                    first.get_or_insert_with(|| warning.clone());
                }
                if details.instability.is_some() {
                    let allowed = &mut set.remarks_mut().instability;
                    *allowed = details.instability.max(*allowed);
                }
                if details.wish.is_some() && self.alternatives.len() == 1 {
                    set.remarks_mut().wish.clone_from(&details.wish);
                }
            }
            for group in &alternative.groups {
                self.add_remarks(group, set);
            }
        }
    }
}

impl Admitted {
    pub(crate) fn to_range(&self, scheme: &Erased) -> erased::Range {
        let mut members = Gather::default();
        Lowering::new(scheme, Lane::All).conjunction([self], Gather::default(), &mut members);
        Range::of(scheme, Members::Plain(members.finish()).into())
    }
}

/// Finds the members of one lane.
struct Lowering<'a> {
    order: &'a dyn Order,
    lane: Lane,
}

struct Lowered {
    /// The versions that the clauses admit by the order alone.
    between_bounds: Cuts,
    /// Those of them that a clause also lets in under the pre-release rule.
    named: Cuts,
}

impl<'a> Lowering<'a> {
    fn new(order: &'a dyn Order, lane: Lane) -> Self {
        Self { order, lane }
    }

    /// A group is lowered by itself, and its complement then counts as holes in the alternative around it.
    /// Multiplying groups out into alternatives would take exponential time.
    fn union<'c>(&self, alternatives: impl Iterator<Item = &'c Alternative>) -> Lowered {
        let (mut all, mut all_named) = (Gather::default(), Gather::default());
        for alternative in alternatives {
            let (mut holes, mut named) = (Gather::default(), Gather::default());
            for group in &alternative.groups {
                let group = self.union(group.iter());
                let start = Cut::settle(self.order, Unbounded, self.lane);
                holes.add_all(&group.between_bounds.complement(start));
                named.add_all(&group.named);
            }
            let clauses = alternative.clauses.iter();
            if self.lane == Lane::Prereleases {
                let everything = Bounds::ALL;
                let open = alternative.is_open.then_some(&everything);
                for bounds in clauses
                    .clone()
                    .filter_map(|clause| clause.named())
                    .chain(open)
                {
                    named.add_between(self.order, self.lane, bounds.ends());
                }
            }
            let admitted = clauses.map(|clause| clause.admitted_in(self.lane));
            if named.is_empty() {
                self.conjunction(admitted, holes, &mut all);
            } else {
                let mut own = Gather::default();
                self.conjunction(admitted, holes, &mut own);
                let own = own.finish();
                all_named.add_all(&own.combine(&named.finish(), |a, b| a && b));
                all.add_all(&own);
            }
        }
        Lowered {
            between_bounds: all.finish(),
            named: all_named.finish(),
        }
    }

    /// Adds to `members` what every one of `admitted` admits, apart from `holes`.
    #[inline]
    fn conjunction<'c>(
        &self,
        admitted: impl IntoIterator<Item = &'c Admitted>,
        mut holes: Gather,
        members: &mut Gather,
    ) {
        let mut ends = (Unbounded, Unbounded);
        for own in admitted {
            ends = tighter(ends, own.bounds.ends());
            for hole in &own.holes {
                holes.add_between(self.order, self.lane, hole.ends());
            }
        }
        if holes.is_empty() {
            return members.add_between(self.order, self.lane, ends);
        }
        let mut whole = Gather::default();
        whole.add_between(self.order, self.lane, ends);
        members.add_all(&whole.finish().combine(&holes.finish(), |a, b| a && !b));
    }
}
