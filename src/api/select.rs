//! Choosing one version for several requirements.

use super::conflict::conflict;
use super::{Range, Scheme, Version};

/// Why no version was selected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectError {
    /// No version at all can meet the requirements at these positions, counted from zero.
    /// None of them can be left out of the conflict.
    #[error("no version can meet the requirements at positions {0:?}")]
    Conflict(Vec<usize>),
    /// Nothing shows the requirements to conflict, but none of the given versions meets them.
    #[error("no listed version meets every requirement")]
    NoneFits,
}

/// What [`select`] prefers among the versions that fit, as the ecosystem's own tool does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preference {
    /// The highest version.
    #[default]
    Highest,
    /// The highest release, or a pre-release if no release fits.
    Release,
    /// The same, but the highest version if a requirement [names a pre-release](Range::naming_prerelease).
    ReleaseUnlessNamed,
}

/// Chooses among the versions that meet every requirement: the first that a soft requirement
/// asks for, or else the highest of those that the scheme [prefers](Scheme::preference).
///
/// ```
/// use pegver::{Maven, Range, SelectError, Version, select};
///
/// let versions = [Version::<Maven>::parse("1.2")?, Version::parse("1.9")?];
/// assert_eq!(select(&[Range::parse("[1,2)")?], &versions)?.as_str(), "1.9");
///
/// let clash = [Range::parse("[1.2]")?, Range::parse("[1,2)")?, Range::parse("[1.5,)")?];
/// assert_eq!(select(&clash, &versions), Err(SelectError::Conflict(vec![0, 2])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn select<'a, S: Scheme>(
    requirements: &[Range<S>],
    versions: impl IntoIterator<Item = &'a Version<S>>,
) -> Result<&'a Version<S>, SelectError> {
    let fits = |version: &&Version<S>| requirements.iter().all(|range| range.contains(version));
    let fitting: Vec<_> = versions.into_iter().filter(fits).collect();
    let is_named = requirements
        .iter()
        .any(|range| range.set.reading.names_prerelease);
    let is_avoided = |version: &Version<S>| match version.scheme().preference() {
        Preference::Highest => false,
        Preference::Release => version.is_prerelease(),
        Preference::ReleaseUnlessNamed => version.is_prerelease() && !is_named,
    };
    let mut wishes = requirements.iter().filter_map(Range::preferred);
    wishes
        .find_map(|wish| {
            fitting
                .iter()
                .find(|version| version.cmp_precedence(&wish).is_eq())
        })
        .or_else(|| {
            fitting
                .iter()
                .rev()
                .max_by_key(|version| (!is_avoided(version), **version))
        })
        .copied()
        .ok_or_else(|| conflict(requirements).map_or(SelectError::NoneFits, SelectError::Conflict))
}
