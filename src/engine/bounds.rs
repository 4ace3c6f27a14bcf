//! One interval, with its bounds as they were written.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Packed;

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub(crate) lower: Bound<Packed>,
    pub(crate) upper: Bound<Packed>,
}

impl Bounds {
    pub(crate) const ALL: Self = Self {
        lower: Unbounded,
        upper: Unbounded,
    };

    pub(crate) fn ends(&self) -> (Bound<&Packed>, Bound<&Packed>) {
        (self.lower.as_ref(), self.upper.as_ref())
    }

    /// Whether `version` meets the lower bound.
    pub(crate) fn starts_by(&self, version: &Packed) -> bool {
        meets(self.lower.as_ref(), version, Ordering::Greater)
    }

    /// Whether `version` meets the upper bound.
    pub(crate) fn reaches(&self, version: &Packed) -> bool {
        meets(self.upper.as_ref(), version, Ordering::Less)
    }

    pub(crate) fn contains(&self, version: &Packed) -> bool {
        self.starts_by(version) && self.reaches(version)
    }

    #[must_use]
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let (lower, upper) = tighter(self.ends(), other.ends());
        Self {
            lower: lower.cloned(),
            upper: upper.cloned(),
        }
    }
}

/// `inward` is how the versions that meet the bound compare with it.
fn meets(bound: Bound<&Packed>, version: &Packed, inward: Ordering) -> bool {
    match bound {
        Unbounded => true,
        Included(bound) => bound.precedence().cmp(version.precedence()) != inward,
        Excluded(bound) => version.precedence().cmp(bound.precedence()) == inward,
    }
}

type Ends<'a> = (Bound<&'a Packed>, Bound<&'a Packed>);

/// The higher of two lower bounds, and the lower of two upper bounds.
#[inline]
pub(crate) fn tighter<'a>(a: Ends<'a>, b: Ends<'a>) -> Ends<'a> {
    let inner = |a, b, inward| match (a, b) {
        (Unbounded, _) => b,
        (_, Unbounded) => a,
        (Included(own) | Excluded(own), _) if meets(b, own, inward) => a,
        _ => b,
    };
    (
        inner(a.0, b.0, Ordering::Greater),
        inner(a.1, b.1, Ordering::Less),
    )
}
