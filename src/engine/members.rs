//! The members of a range: one interval set, or one for each lane.

use std::borrow::Cow;
use std::ops::Bound;

use super::cuts::{Cut, Cuts, Gather};
use super::packed::Packed;
use super::{Lane, Order};

pub(crate) const LANES: [Lane; 2] = [Lane::Releases, Lane::Prereleases];

#[derive(Clone)]
pub(crate) enum Members {
    /// One interval set for every version.
    Plain(Cuts),
    /// One for each of [`LANES`]. This is how a pre-release rule is held inside the set.
    Split([Cuts; 2]),
}

impl Members {
    #[inline]
    pub(crate) fn contains(&self, version: &Packed) -> bool {
        match self {
            Self::Plain(cuts) => cuts.contains(version),
            Self::Split(lanes) => lanes[usize::from(version.marks().prerelease)].contains(version),
        }
    }

    pub(crate) fn lanes(&self) -> impl Iterator<Item = (Lane, &Cuts)> {
        let (names, lanes) = match self {
            Self::Plain(cuts) => (&[Lane::All][..], std::slice::from_ref(cuts)),
            Self::Split(lanes) => (&LANES[..], &lanes[..]),
        };
        names.iter().copied().zip(lanes)
    }

    /// The members of one lane. For [`Lane::All`] of a split set, everything between its written bounds.
    pub(crate) fn lane(&self, order: &dyn Order, lane: Lane) -> Cow<'_, Cuts> {
        match (self, lane) {
            (Self::Plain(cuts), Lane::All)
            | (Self::Split([cuts, _]), Lane::Releases)
            | (Self::Split([_, cuts]), Lane::Prereleases) => Cow::Borrowed(cuts),
            _ => Cow::Owned(self.resettle(order, lane)),
        }
    }

    fn resettle(&self, order: &dyn Order, lane: Lane) -> Cuts {
        let settle = |cut: &Cut| Cut::settle(order, cut.written(), lane);
        let mut gather = Gather::default();
        for (start, end) in self.lanes().flat_map(|(_, cuts)| cuts.spans()) {
            gather.add(settle(start), end.map(settle));
        }
        gather.finish()
    }

    pub(crate) fn complement(&self, order: &dyn Order) -> Self {
        let of = |lane| {
            self.lane(order, lane)
                .complement(Cut::settle(order, Bound::Unbounded, lane))
        };
        match self {
            Self::Plain(_) => Self::Plain(of(Lane::All)),
            Self::Split(_) => Self::Split(LANES.map(of)),
        }
    }

    pub(crate) fn combine(
        &self,
        other: &Self,
        order: &dyn Order,
        keep: impl Fn(bool, bool) -> bool,
    ) -> Self {
        match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => Self::Plain(a.combine(b, keep)),
            (Self::Split(a), Self::Split(b)) => {
                Self::Split([a[0].combine(&b[0], &keep), a[1].combine(&b[1], &keep)])
            }
            _ => Self::Split(LANES.map(|lane| {
                self.lane(order, lane)
                    .combine(&other.lane(order, lane), &keep)
            })),
        }
    }

    /// Whether `keep(in self, in other)` holds for some version. It must not hold for those in neither.
    #[inline(always)]
    pub(crate) fn any(
        &self,
        other: &Self,
        order: &dyn Order,
        keep: impl Fn(bool, bool) -> bool,
    ) -> bool {
        match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => a.any(b, keep),
            (Self::Split(a), Self::Split(b)) => a[0].any(&b[0], &keep) || a[1].any(&b[1], &keep),
            _ => self
                .split(order)
                .iter()
                .zip(&other.split(order))
                .any(|(a, b)| a.any(b, &keep)),
        }
    }

    /// One form for each set, whether or not it is held with a pre-release rule.
    #[cold]
    pub(crate) fn split(&self, order: &dyn Order) -> [Cow<'_, Cuts>; 2] {
        LANES.map(|lane| self.lane(order, lane))
    }
}
