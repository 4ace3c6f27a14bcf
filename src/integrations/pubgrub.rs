//! Ranges as pubgrub's version sets.

use crate::{Range, SingleOrder, Version};

/// Sets go by precedence, so a provider should offer one version of each: not both `1.0.0+a` and `1.0.0+b`.
///
/// This needs the feature `pubgrub`.
impl<S: SingleOrder + Default> ::pubgrub::VersionSet for Range<S> {
    type V = Version<S>;

    fn empty() -> Self {
        Self::empty(&S::default())
    }

    fn singleton(version: Version<S>) -> Self {
        Self::exactly(&version)
    }

    fn complement(&self) -> Self {
        Self::complement(self)
    }

    fn intersection(&self, other: &Self) -> Self {
        Self::intersection(self, other)
    }

    fn contains(&self, version: &Version<S>) -> bool {
        Self::contains(self, version)
    }

    fn union(&self, other: &Self) -> Self {
        Self::union(self, other)
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        Self::is_disjoint(self, other)
    }

    fn subset_of(&self, other: &Self) -> bool {
        self.is_subset(other)
    }
}
