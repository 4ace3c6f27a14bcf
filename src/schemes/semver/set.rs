//! The SemVer 3 draft's sets of versions.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use super::grammar::{Rule, parse};
use super::{Family, Partial, SemVer};
use crate::{ErrorKind, Limit, Options, ParseError, Range, Version};

/// A list of versions in which none stands twice. Versions whose builds are written differently are distinct.
///
/// ```
/// use pegver::semver::{Partial, Set, SetKind};
///
/// let mut set: Set = "2.0.0, 1.2.1, 1.2.0-rc.1".parse()?;
/// assert!(!set.is_ordered() && set.kind() == SetKind::Mixed);
/// set.sort();
/// assert_eq!(set.subset(&Partial::parse("1.2")?).to_string(), "1.2.0-rc.1, 1.2.1");
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Set<S: Family = SemVer>(Vec<Version<S>>);

/// What every version of a set has in common.
///
/// ```
/// use pegver::semver::{Set, SetKind};
/// use pegver::{Options, SemVer};
///
/// assert_eq!(Set::<SemVer>::parse_with("1.0.0, 1.1.0-a", Options::new())?.kind(), SetKind::Mixed);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetKind {
    /// None has a pre-release or a build. The empty set is of this kind.
    Normal,
    /// Each is a pre-release.
    Prerelease,
    /// Each has a build, and not each is a pre-release.
    Build,
    /// None of the others.
    Mixed,
}

/// A version that was given to a set twice.
///
/// ```
/// use pegver::semver::Set;
/// use pegver::{SemVer, Version};
///
/// let version = Version::<SemVer>::parse("1.0.0")?;
/// assert_eq!(Set::new([version.clone(), version]).unwrap_err().index(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{version} is in the set twice")]
pub struct Duplicate {
    version: String,
    index: usize,
}

impl Duplicate {
    /// The position of the repeat, counted from zero.
    pub fn index(&self) -> usize {
        self.index
    }
}

impl<S: Family> Set<S> {
    /// A set of these versions, in this order.
    ///
    /// # Errors
    ///
    /// A version stands twice.
    pub fn new(versions: impl IntoIterator<Item = Version<S>>) -> Result<Self, Duplicate> {
        let versions: Vec<_> = versions.into_iter().collect();
        let mut seen = HashSet::new();
        match versions
            .iter()
            .position(|version| !seen.insert((version, version.ast().build)))
        {
            Some(index) => Err(Duplicate {
                version: versions[index].to_string(),
                index,
            }),
            None => Ok(Self(versions)),
        }
    }

    /// Parses versions separated by commas. The text has the limit of a range.
    ///
    /// # Errors
    ///
    /// An entry is no version, or stands twice.
    pub fn parse_with(text: &str, options: Options) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        let members = parse(Rule::set, text)?.filter(|pair| pair.as_rule() == Rule::member);
        let spans: Vec<_> = members.map(|pair| pair.as_span()).collect();
        let versions = spans.iter().map(|span| {
            Version::parse_with(span.as_str(), options).map_err(|error| error.offset(span.start()))
        });
        Self::new(versions.collect::<Result<Vec<_>, _>>()?).map_err(|duplicate| {
            let span = spans[duplicate.index];
            ParseError::new(
                ErrorKind::Invalid,
                span.start()..span.end(),
                duplicate.to_string(),
            )
        })
    }

    /// The versions, in the set's order.
    pub fn versions(&self) -> &[Version<S>] {
        &self.0
    }

    /// Whether the versions ascend by precedence.
    pub fn is_ordered(&self) -> bool {
        self.0.is_sorted_by(|a, b| a.cmp_precedence(b).is_le())
    }

    /// What the versions have in common.
    pub fn kind(&self) -> SetKind {
        let prereleases = self
            .0
            .iter()
            .filter(|version| version.is_prerelease())
            .count();
        let builds = self
            .0
            .iter()
            .filter(|version| !version.ast().build.is_empty())
            .count();
        match (prereleases, builds) {
            (0, 0) => SetKind::Normal,
            _ if prereleases == self.0.len() => SetKind::Prerelease,
            _ if builds == self.0.len() => SetKind::Build,
            _ => SetKind::Mixed,
        }
    }

    /// Sorts by precedence, then by build.
    pub fn sort(&mut self) {
        self.0.sort();
    }

    /// The versions that start with a major (`1`), minor (`1.2`), patch (`1.2.3`) or pre-release (`1.2.3-rc`).
    #[must_use]
    pub fn subset(&self, prefix: &Partial<'_>) -> Self {
        self.filter(|version| {
            version.numbers().starts_with(prefix.numbers())
                && (prefix.prerelease().is_empty()
                    || version
                        .without_build()
                        .prerelease
                        .starts_with(prefix.prerelease()))
        })
    }

    /// The versions in a range.
    #[must_use]
    pub fn within(&self, range: &Range<S>) -> Self {
        self.filter(|version| range.contains(version))
    }

    fn filter(&self, keep: impl Fn(&Version<S>) -> bool) -> Self {
        Self(
            self.0
                .iter()
                .filter(|version| keep(version))
                .cloned()
                .collect(),
        )
    }
}

impl<S: Family> FromStr for Set<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Options::new())
    }
}

impl<S: Family> fmt::Display for Set<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .0
                .iter()
                .map(Version::as_str)
                .collect::<Vec<_>>()
                .join(", "),
        )
    }
}

impl fmt::Display for SetKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Normal => "normal",
            Self::Prerelease => "prerelease",
            Self::Build => "build",
            Self::Mixed => "mixed",
        })
    }
}
