//! What a scheme says about how its ecosystem picks a version.

/// What [`select`](crate::select()) prefers among the versions that fit, as the ecosystem's own tool does.
///
/// ```
/// use pegver::authoring::Preference;
/// use pegver::{Composer, Scheme};
///
/// assert_eq!(Composer.preference(), Preference::ReleaseUnlessNamed);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preference {
    /// The highest version.
    #[default]
    Highest,
    /// The highest release, or a pre-release if no release fits.
    Release,
    /// The same, but the highest version if a requirement names a pre-release.
    ReleaseUnlessNamed,
}

/// How an ecosystem's own resolver picks a version, which is what [`Pick::Native`](crate::Pick::Native) follows.
///
/// ```
/// use pegver::authoring::Resolver;
/// use pegver::{Composer, Npm, Scheme};
///
/// assert_eq!((Npm.resolver(), Composer.resolver()), (Resolver::Highest, Resolver::Stable));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resolver {
    /// It picks what [`select`](crate::select()) does.
    #[default]
    Highest,
    /// It picks the lowest version, or the highest within a floating version such as `6.*`, as NuGet does. It takes a
    /// pre-release only if a requirement names one.
    Lowest,
    /// It reads a bare version as a minimum, and picks the lowest version that meets them all, as Go does.
    Minimal,
    /// It picks the highest version that is stable, or as stable as a requirement allows, as Composer does.
    Stable,
}
