//! Schemes chosen at run time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Options, ParseError, Range, Scheme, Version};
use crate::engine::Plain;
use crate::erased::{Erased, Inner};

/// Any scheme, chosen at run time. It is cheap to clone.
///
/// Versions of different schemes are never equal, and sort by the scheme's name first. A range
/// contains no version of another scheme. Two ranges may be of different schemes, so set algebra on them can fail,
/// and has names such as [`Range::try_intersection`] and [`Range::try_is_subset`].
///
/// ```
/// use pegver::AnyScheme;
///
/// let maven: AnyScheme = "maven".parse()?;
/// assert!(maven.range("[1.0,2.0)")?.contains(&maven.version("1.5.RELEASE")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct AnyScheme(pub(crate) Arc<Shared>);

/// Every comparison needs the name, and every parse the shortcut, so those are not behind a dynamic call.
pub(crate) struct Shared {
    pub(crate) name: String,
    pub(crate) plain: Option<Plain>,
    pub(crate) scheme: Inner<Erased>,
}

impl AnyScheme {
    /// Hides the type of a scheme.
    ///
    /// ```
    /// use pegver::{AnyScheme, Maven};
    ///
    /// assert_eq!(AnyScheme::new(Maven).version("1.0")?, "maven".parse::<AnyScheme>()?.version("1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(scheme: impl Scheme) -> Self {
        Self(Arc::new(Shared {
            name: scheme.name().to_owned(),
            plain: scheme.plain(),
            scheme: Inner(Erased::of(&scheme)),
        }))
    }

    pub(crate) fn erased(&self) -> &Erased {
        &self.0.scheme.0
    }

    /// Parses a version without options.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert!(npm.version("1.9.0")? < npm.version("1.10.0")? && npm.version("1.9").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is no version of this scheme, or is longer than [`Limit::Version`](crate::Limit::Version).
    pub fn version(&self, text: &str) -> Result<Version<Self>, ParseError> {
        Version::parse_in(self, text, Options::new())
    }

    /// Parses a range without options.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let cargo: AnyScheme = "cargo".parse()?;
    /// assert!(cargo.range("1.2")?.contains(&cargo.version("1.9.0")?) && cargo.range("1 || 2").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is no range of this scheme, or is longer than [`Limit::Range`](crate::Limit::Range).
    pub fn range(&self, text: &str) -> Result<Range<Self>, ParseError> {
        Range::parse_in(self, text, Options::new())
    }
}

impl<S: Scheme + Default> From<Version<S>> for Version<AnyScheme> {
    fn from(version: Version<S>) -> Self {
        version.to_any()
    }
}

impl<S: Scheme + Default> From<Range<S>> for Range<AnyScheme> {
    fn from(range: Range<S>) -> Self {
        range.retype(&AnyScheme::new(S::default()))
    }
}

impl fmt::Debug for AnyScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyScheme").field(&self.name()).finish()
    }
}

impl fmt::Display for AnyScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Schemes are equal if their names are, because values of one name order versions alike.
impl PartialEq for AnyScheme {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for AnyScheme {}

impl Hash for AnyScheme {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl Ord for AnyScheme {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name().cmp(other.name())
    }
}

impl PartialOrd for AnyScheme {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
