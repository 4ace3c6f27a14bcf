//! Interval sets over keys, as sorted lists of the places where membership flips.
//!
//! Invariants of [`Cuts`]:
//! 1. Cuts ascend strictly. A key is a member if an odd number of cuts lie at or below it.
//! 2. A cut sits on the lowest version of its lane above it, if there is a lowest. So some version
//!    lies between any two cuts, and equal sets have equal lists.
//! 3. A cut at the edge of a block may have no lowest version above it. Its key is then one that no version
//!    has, and the scheme gives every name for that place the same key.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Bound;
use std::sync::Arc;

use super::packed::{KeyKind, Marks, Packed};
use super::token::BEYOND;
use super::{Lane, Order};

/// The lower bound from which a cut was made.
#[derive(Clone)]
enum WrittenBound {
    /// The interval has no lower bound.
    Unbounded,
    /// The bound includes the version at the cut's own place, as most do.
    Place,
    /// The bound names another version, as `>1.0.0` does for the cut at `1.0.1`.
    Other(Arc<Bound<Packed>>),
}

/// A place between versions. It is compared by that place, and printed as it was written.
#[derive(Clone)]
pub(crate) struct Cut {
    place: Packed,
    written: WrittenBound,
}

impl Cut {
    /// The cut at which the versions of `lane` that meet the lower bound `from` begin.
    #[inline]
    pub(crate) fn settle(order: &(impl Order + ?Sized), from: Bound<&Packed>, lane: Lane) -> Self {
        // No version lies on an edge, so including it and excluding it are the same.
        let from = match from {
            Bound::Excluded(edge) if edge.is_edge() => Bound::Included(edge),
            from => from,
        };
        let first = match from {
            Bound::Included(edge)
                if edge.marks().kind == KeyKind::SettledEdge && lane == Lane::All =>
            {
                None
            }
            _ => order.first_of(from, lane),
        };
        let at = |key: &[u8]| Packed::new(key, &[], Marks::default());
        let place = match (first, from) {
            (None, Bound::Included(version)) if !version.marks().tie_break => {
                return Self {
                    place: version.clone(),
                    written: WrittenBound::Place,
                };
            }
            (Some(first), _) if !first.marks().tie_break => first,
            (Some(first), _) => at(first.precedence()),
            (None, Bound::Included(version)) => at(version.precedence()),
            (None, Bound::Excluded(version)) => at(&[version.precedence(), &[BEYOND]].concat()),
            (None, Bound::Unbounded) => at(&[]),
        };
        let written = match from {
            Bound::Unbounded => WrittenBound::Unbounded,
            from => WrittenBound::Other(Arc::new(from.cloned())),
        };
        Self { place, written }
    }

    /// The lower bound that was written. As an upper bound it reads the other way: see [`flip`].
    pub(crate) fn written(&self) -> Bound<&Packed> {
        match &self.written {
            WrittenBound::Unbounded => Bound::Unbounded,
            WrittenBound::Place => Bound::Included(&self.place),
            WrittenBound::Other(bound) => Bound::as_ref(bound),
        }
    }

    pub(crate) fn key(&self) -> &[u8] {
        self.place.key()
    }

    pub(crate) fn is_start(&self) -> bool {
        matches!(self.written, WrittenBound::Unbounded)
    }
}

/// Turns `<=v` into `>v` and `<v` into `>=v`, or back: both name the same cut.
pub(crate) fn flip<T>(bound: Bound<T>) -> Bound<T> {
    match bound {
        Bound::Included(version) => Bound::Excluded(version),
        Bound::Excluded(version) => Bound::Included(version),
        Bound::Unbounded => Bound::Unbounded,
    }
}

impl PartialEq for Cut {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place
    }
}

impl Eq for Cut {}

impl Ord for Cut {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.place.cmp(&other.place)
    }
}

impl PartialOrd for Cut {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Cut {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place.hash(state);
    }
}

/// A canonical interval set.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cuts(Vec<Cut>);

impl Cuts {
    fn checked(cuts: Vec<Cut>) -> Self {
        debug_assert!(cuts.is_sorted_by(|a, b| a < b));
        Self(cuts)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each interval's start, and its end unless it has none.
    pub(crate) fn spans(&self) -> impl Iterator<Item = (&Cut, Option<&Cut>)> {
        self.0.chunks(2).map(|pair| (&pair[0], pair.get(1)))
    }

    #[inline]
    pub(crate) fn contains(&self, version: &Packed) -> bool {
        match self.0.as_slice() {
            [] => false,
            [start, end] => version.is_between(&start.place, &end.place),
            cuts => cuts.partition_point(|cut| cut.place <= *version) % 2 == 1,
        }
    }

    /// The keys from `start` up that are no members. A scheme file that is wrong about its lowest
    /// version can have cuts below `start`, and those are dropped.
    pub(crate) fn complement(&self, start: Cut) -> Self {
        let below = self.0.partition_point(|cut| *cut <= start);
        let first = (below % 2 == 0).then_some(start);
        Self::checked(
            first
                .into_iter()
                .chain(self.0[below..].iter().cloned())
                .collect(),
        )
    }

    /// The keys for which `keep(in self, in other)` holds. It must not hold for keys in neither.
    pub(crate) fn combine(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> Self {
        if !self.any(other, &keep) {
            return Self(Vec::new());
        }
        let mut cuts = Vec::with_capacity(self.0.len().max(other.0.len()));
        for (cut, in_self, in_other) in self.walk(other) {
            if keep(in_self, in_other) != (cuts.len() % 2 == 1) {
                cuts.push(cut.clone());
            }
        }
        Self::checked(cuts)
    }

    /// Whether [`combine`](Self::combine) would give any key. It stops at the first.
    #[inline(always)]
    pub(crate) fn any(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> bool {
        match (self.0.as_slice(), other.0.as_slice()) {
            // Most real ranges are one interval, and hold no pre-release.
            ([], []) => false,
            ([a, a_end], [b, b_end]) => {
                (keep(true, false) && (a < b || a_end > b_end))
                    || (keep(false, true) && (b < a || b_end > a_end))
                    || (keep(true, true) && a < b_end && b < a_end)
            }
            _ => self.any_by_walking(other, keep),
        }
    }

    #[inline(never)]
    fn any_by_walking(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> bool {
        self.walk(other)
            .any(|(_, in_self, in_other)| keep(in_self, in_other))
    }

    /// The cuts of both sets in order, each with whether either set holds the keys just above it.
    fn walk<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Cut, bool, bool)> {
        let (mut i, mut j) = (0, 0);
        std::iter::from_fn(move || {
            let (a, b) = (self.0.get(i), other.0.get(j));
            let (cut, order) = match (a, b) {
                (Some(a), Some(b)) => {
                    let order = a.cmp(b);
                    (if order.is_le() { a } else { b }, order)
                }
                (Some(a), None) => (a, Ordering::Less),
                (None, Some(b)) => (b, Ordering::Greater),
                (None, None) => return None,
            };
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
            Some((cut, i % 2 == 1, j % 2 == 1))
        })
    }
}

/// Gathers intervals, in any order, into their union.
#[derive(Default)]
pub(crate) struct Gather {
    /// The intervals that came in ascending order, as most do.
    sorted: Vec<Cut>,
    stray: Vec<(Cut, Option<Cut>)>,
}

impl Gather {
    pub(crate) fn add(&mut self, start: Cut, end: Option<Cut>) {
        if end.as_ref().is_some_and(|end| *end <= start) {
            return;
        }
        if self.sorted.len() % 2 == 1 || self.sorted.last().is_some_and(|last| start <= *last) {
            return self.stray.push((start, end));
        }
        if self.sorted.is_empty() {
            // Most ranges are one interval, and many are kept.
            self.sorted = Vec::with_capacity(2);
        }
        self.sorted.push(start);
        self.sorted.extend(end);
    }

    /// Adds the versions of `lane` between a lower and an upper bound.
    #[inline]
    pub(crate) fn add_between(
        &mut self,
        order: &(impl Order + ?Sized),
        lane: Lane,
        (lower, upper): (Bound<&Packed>, Bound<&Packed>),
    ) {
        let end = match upper {
            Bound::Unbounded => None,
            upper => Some(Cut::settle(order, flip(upper), lane)),
        };
        self.add(Cut::settle(order, lower, lane), end);
    }

    pub(crate) fn add_all(&mut self, cuts: &Cuts) {
        for (start, end) in cuts.spans() {
            self.add(start.clone(), end.cloned());
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.sorted.is_empty()
    }

    pub(crate) fn finish(mut self) -> Cuts {
        let sorted = Cuts::checked(self.sorted);
        if self.stray.is_empty() {
            return sorted;
        }
        self.stray.sort_by(|a, b| a.0.cmp(&b.0));
        let mut cuts: Vec<Cut> = Vec::new();
        for (start, end) in self.stray {
            match (cuts.last(), &end) {
                _ if cuts.len() % 2 == 1 => break,
                (Some(last), Some(end)) if end <= last => continue,
                (Some(last), _) if start <= *last => drop(cuts.pop()),
                _ => cuts.push(start),
            }
            cuts.extend(end);
        }
        sorted.combine(&Cuts::checked(cuts), |a, b| a || b)
    }
}
