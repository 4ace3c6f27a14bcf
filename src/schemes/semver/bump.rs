//! Raising a version, and naming the step between two, as node-semver's `inc` and `diff` do.

use std::fmt;

use super::version::raise;
use super::{Family, Identifier, VersionAst};
use crate::{Limit, Number, Options, Version};

/// A kind of step between two versions.
///
/// ```
/// use pegver::semver::Level;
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

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The number that a new pre-release starts at.
///
/// ```
/// use pegver::semver::{Base, Bump, Level};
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

/// A step for [`Version::bump`]. A bare [`Level`] converts to one.
///
/// ```
/// use pegver::semver::{Bump, Level};
/// use pegver::{Npm, Version};
///
/// let bump = Bump::new(Level::Premajor).identifier("beta");
/// assert_eq!(Version::<Npm>::parse("1.2.3")?.bump(bump)?.as_str(), "2.0.0-beta.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bump<'a> {
    level: Level,
    identifier: &'a str,
    base: Base,
}

impl<'a> Bump<'a> {
    /// A step whose pre-release, if it makes one, is a bare number from zero.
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
/// use pegver::semver::{BumpError, Level};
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
}

impl<S: Family> Version<S> {
    /// The next version at a level. It has no build.
    ///
    /// ```
    /// use pegver::semver::{Bump, Level};
    /// use pegver::{Npm, Version};
    ///
    /// let candidate = Version::<Npm>::parse("1.2.3")?.bump(Bump::new(Level::Preminor).identifier("rc"))?;
    /// assert_eq!(candidate.as_str(), "1.3.0-rc.0");
    /// assert_eq!(candidate.bump(Level::Minor)?.as_str(), "1.3.0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The level or the identifier does not suit this version. [`BumpError`] lists the cases.
    pub fn bump<'a>(&self, bump: impl Into<Bump<'a>>) -> Result<Self, BumpError> {
        let (bump, numbers, was_prerelease) = (bump.into(), self.numbers(), self.is_prerelease());
        // A pre-release already stands for the step that leads to its release.
        let finish = |place: usize| {
            if was_prerelease && numbers[place + 1..].iter().all(Number::is_zero) {
                numbers.clone()
            } else {
                raise(&numbers, place)
            }
        };
        let (numbers, stem) = match bump.level {
            Level::Major => (finish(0), None),
            Level::Minor => (finish(1), None),
            Level::Release if !was_prerelease => return Err(BumpError::NotPrerelease),
            Level::Patch | Level::Release => (finish(2), None),
            Level::Premajor => (raise(&numbers, 0), Some(Vec::new())),
            Level::Preminor => (raise(&numbers, 1), Some(Vec::new())),
            Level::Prepatch => (raise(&numbers, 2), Some(Vec::new())),
            Level::Prerelease => (finish(2), Some(self.without_build().prerelease)),
        };
        let sample = format!("0.0.0-{}", bump.identifier);
        let prerelease = match stem {
            Some(_) if bump.identifier.is_empty() && bump.base == Base::None => {
                Err(BumpError::MissingIdentifier)
            }
            Some(stem) if bump.identifier.is_empty() => {
                next_prerelease(stem, Vec::new(), bump.base)
            }
            Some(stem) => {
                match VersionAst::parse(&sample, super::Dialect::SemVer, Options::new()) {
                    Ok(ast) if ast.build.is_empty() => {
                        next_prerelease(stem, ast.prerelease, bump.base)
                    }
                    _ => Err(BumpError::InvalidIdentifier(bump.identifier.to_owned())),
                }
            }
            None => Ok(Vec::new()),
        }?;
        Self::parse(&VersionAst::new(numbers, prerelease).to_string())
            .map_err(|_| BumpError::TooLong)
    }

    /// The level of the step between two versions, in either direction, or `None` if they have one precedence.
    ///
    /// ```
    /// use pegver::semver::Level;
    /// use pegver::{Npm, Version};
    ///
    /// assert_eq!(Version::<Npm>::parse("1.2.3")?.diff(&"1.3.0".parse()?), Some(Level::Minor));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn diff(&self, other: &Self) -> Option<Level> {
        let (low, high) = match self.cmp_precedence(other) {
            std::cmp::Ordering::Equal => return None,
            std::cmp::Ordering::Less => (self, other),
            std::cmp::Ordering::Greater => (other, self),
        };
        let (from, to) = (low.numbers(), high.numbers());
        let changed = from.iter().zip(&to).position(|(a, b)| a != b);
        if high.is_prerelease() {
            return Some(changed.map_or(Level::Prerelease, |place| {
                [Level::Premajor, Level::Preminor, Level::Prepatch][place]
            }));
        }
        // Leaving a pre-release completes the step that it stood for.
        let stood_for = from
            .iter()
            .rposition(|number| !number.is_zero())
            .unwrap_or(0);
        let place = changed
            .filter(|_| !low.is_prerelease() || stood_for > 0)
            .unwrap_or(stood_for);
        Some([Level::Major, Level::Minor, Level::Patch][place])
    }
}

fn next_prerelease<'a>(
    mut current: Vec<Identifier<'a>>,
    mut name: Vec<Identifier<'a>>,
    base: Base,
) -> Result<Vec<Identifier<'a>>, BumpError> {
    let start = Identifier::Number(u64::from(base == Base::One).into());
    let unchanged = base == Base::None && current == name;
    match current
        .iter_mut()
        .rfind(|identifier| matches!(identifier, Identifier::Number(_)))
    {
        Some(Identifier::Number(counter)) => *counter = counter.successor(),
        _ if unchanged => return Err(BumpError::Unchanged),
        _ => current.push(start.clone()),
    }
    let continues = matches!(
        current.strip_prefix(name.as_slice()),
        Some([Identifier::Number(_), ..])
    );
    if name.is_empty() || continues {
        return Ok(current);
    }
    name.extend((base != Base::None).then_some(start));
    Ok(name)
}
