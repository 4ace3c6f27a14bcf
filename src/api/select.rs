//! Choosing one version for several requirements.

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

/// Ranges of different orders cannot be intersected, so each order is searched by itself.
fn conflict<S: Scheme>(ranges: &[Range<S>]) -> Option<Vec<usize>> {
    let mut rest: Vec<usize> = (0..ranges.len()).collect();
    while let Some(&first) = rest.first() {
        let group: Vec<usize>;
        (group, rest) = rest
            .into_iter()
            .partition(|&index| ranges[first].same_order(&ranges[index]).is_ok());
        if let Some(culprits) = conflict_among(ranges, &group) {
            return Some(culprits);
        }
    }
    None
}

/// The range that empties a running intersection is needed for the conflict. Start again from the
/// known culprits, over the ranges before it, until the culprits conflict by themselves.
fn conflict_among<S: Scheme>(ranges: &[Range<S>], mut suspects: &[usize]) -> Option<Vec<usize>> {
    let narrow = |common: Option<&Range<S>>, index: usize| match common {
        Some(common) => common.combine(&ranges[index], |a, b| a && b),
        None => ranges[index].clone(),
    };
    let (mut culprits, mut known) = (Vec::new(), None::<Range<S>>);
    while !known.as_ref().is_some_and(Range::is_empty) {
        let mut common = known.clone();
        let last = suspects.iter().position(|&index| {
            common = Some(narrow(common.as_ref(), index));
            common.as_ref().is_some_and(Range::is_empty)
        })?;
        culprits.insert(0, suspects[last]);
        known = Some(narrow(known.as_ref(), suspects[last]));
        suspects = &suspects[..last];
    }
    Some(culprits)
}
