//! Conversions to and from the `semver` crate.

use crate::semver::Family;
use crate::{ParseError, Version};

/// Fails only for a version longer than [`Limit::Version`](crate::Limit::Version).
///
/// This needs the feature `semver`.
impl<S: Family> TryFrom<&::semver::Version> for Version<S> {
    type Error = ParseError;

    fn try_from(version: &::semver::Version) -> Result<Self, ParseError> {
        Self::parse(&version.to_string())
    }
}

/// Fails only for a major, minor or patch number above `u64::MAX`.
///
/// This needs the feature `semver`.
impl<S: Family> TryFrom<&Version<S>> for ::semver::Version {
    type Error = ::semver::Error;

    fn try_from(version: &Version<S>) -> Result<Self, ::semver::Error> {
        Self::parse(&version.ast().to_string())
    }
}
