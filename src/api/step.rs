//! The kinds of step from one version to another.

use std::fmt;

use super::Limit;

/// A kind of step between two versions.
///
/// ```
/// use pegver::update::Level;
/// use pegver::{Npm, Version};
///
/// assert_eq!(Version::<Npm>::parse("1.2.3")?.bump(Level::Minor)?.as_str(), "1.3.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// `1.2.3` to `2.0.0`
    Major,
    /// `1.2.3` to `1.3.0`
    Minor,
    /// `1.2.3` to `1.2.4`
    Patch,
    /// `1.2.3` to `2.0.0-0`
    Premajor,
    /// `1.2.3` to `1.3.0-0`
    Preminor,
    /// `1.2.3` to `1.2.4-0`
    Prepatch,
    /// `1.2.3-rc.1` to `1.2.3-rc.2`
    Prerelease,
    /// `1.2.3-rc.1` to `1.2.3`
    Release,
}

impl Level {
    /// Every level.
    pub const ALL: &[Self] = &[
        Self::Major,
        Self::Minor,
        Self::Patch,
        Self::Premajor,
        Self::Preminor,
        Self::Prepatch,
        Self::Prerelease,
        Self::Release,
    ];

    /// The name that node-semver uses, such as `premajor`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Major => "major",
            Self::Minor => "minor",
            Self::Patch => "patch",
            Self::Premajor => "premajor",
            Self::Preminor => "preminor",
            Self::Prepatch => "prepatch",
            Self::Prerelease => "prerelease",
            Self::Release => "release",
        }
    }
}

crate::api::from_name!(Level);

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The number that a new pre-release starts at.
///
/// ```
/// use pegver::update::{Base, Bump, Level};
/// use pegver::{Npm, Version};
///
/// let bump = Bump::new(Level::Prepatch).identifier("rc").base(Base::One);
/// assert_eq!(Version::<Npm>::parse("1.2.3")?.bump(bump)?.as_str(), "1.2.4-rc.1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// `rc.0`
    #[default]
    Zero,
    /// `rc.1`
    One,
    /// `rc`
    None,
}

/// A step for [`Version::bump`](crate::Version::bump). A bare [`Level`] converts to one.
///
/// ```
/// use pegver::update::{Bump, Level};
/// use pegver::{Npm, Version};
///
/// let bump = Bump::new(Level::Premajor).identifier("beta");
/// assert_eq!(Version::<Npm>::parse("1.2.3")?.bump(bump)?.as_str(), "2.0.0-beta.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bump<'a> {
    pub(crate) level: Level,
    pub(crate) identifier: &'a str,
    pub(crate) base: Base,
}

impl<'a> Bump<'a> {
    /// A step whose pre-release, if it makes one, is a bare number from zero. Where that would be none, it is `alpha` and the number.
    pub fn new(level: Level) -> Self {
        Self {
            level,
            identifier: "",
            base: Base::Zero,
        }
    }

    /// Names the pre-release, as in `rc` or `alpha.nightly`.
    #[must_use]
    pub fn identifier(self, identifier: &'a str) -> Self {
        Self { identifier, ..self }
    }

    /// Sets the number that a new pre-release starts at.
    #[must_use]
    pub fn base(self, base: Base) -> Self {
        Self { base, ..self }
    }
}

impl From<Level> for Bump<'_> {
    fn from(level: Level) -> Self {
        Self::new(level)
    }
}

/// Why a version cannot be raised.
///
/// ```
/// use pegver::update::{BumpError, Level};
/// use pegver::{Npm, Version};
///
/// assert_eq!(Version::<Npm>::parse("1.2.3")?.bump(Level::Release), Err(BumpError::NotPrerelease));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BumpError {
    /// [`Level::Release`] was asked of a release.
    #[error("the version is not a pre-release, so there is nothing to release")]
    NotPrerelease,
    /// The identifier is not what SemVer allows in a pre-release.
    #[error(
        "`{0}` is not a pre-release identifier, which is dotted runs of ASCII letters, digits and hyphens"
    )]
    InvalidIdentifier(String),
    /// There is neither an identifier nor a base.
    #[error("a pre-release without a number needs an identifier")]
    MissingIdentifier,
    /// There is no base, and the version is that pre-release already.
    #[error("the version is that pre-release already, and has no number to raise")]
    Unchanged,
    /// The result would pass [`Limit::Version`].
    #[error("{}", Limit::Version)]
    TooLong,
    /// The level makes a new pre-release, and the scheme has no way to write one.
    #[error(
        "the scheme cannot write a pre-release, so its levels are major, minor, patch and release"
    )]
    UnsupportedLevel,
    /// The version has no numbers, or the scheme has no version with the raised ones.
    #[error("the scheme has no version that follows this one at that level")]
    NoSuchVersion,
    /// The scheme has no pre-release of that name, as Python has no `canary`.
    #[error("the scheme has no pre-release with the identifier `{0}`")]
    UnknownIdentifier(String),
}
