//! Per-call parsing options.

/// How to read one version or range. A scheme ignores an option that means nothing in it.
///
/// ```
/// use pegver::{Npm, Options, Range, Version};
///
/// let range = Range::<Npm>::parse_with("^1.2", Options::new().include_prerelease(true))?;
/// assert!(range.contains(&Version::parse("1.3.0-rc.1")?));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    include_prerelease: bool,
    loose: bool,
    tag: bool,
    by_order: bool,
    /// A builder may leave out the bounds of pre-releases where no clause names one. A rewrite may come to name one.
    pub(crate) keeps_prerelease_bounds: bool,
}

impl Options {
    /// Every option off.
    pub const fn new() -> Self {
        Self {
            include_prerelease: false,
            loose: false,
            tag: false,
            by_order: false,
            keeps_prerelease_bounds: false,
        }
    }

    /// Lets a range with a pre-release rule match every pre-release between its bounds. In any scheme, it lets pre-releases
    /// compete with releases in [`select`](crate::select()).
    ///
    /// ```
    /// use pegver::{Npm, Options, Range};
    ///
    /// let range = Range::<Npm>::parse_with("^1", Options::new().include_prerelease(true))?;
    /// assert!(range.contains(&"1.5.0-beta".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn include_prerelease(self, include_prerelease: bool) -> Self {
        Self {
            include_prerelease,
            ..self
        }
    }

    /// Accepts common slips, such as `=v01.2.3beta`. Text that is valid without it keeps its meaning.
    ///
    /// ```
    /// use pegver::{Npm, Options, Version};
    ///
    /// let version = Version::<Npm>::parse_with("=v01.2.3beta", Options::new().loose(true))?;
    /// assert_eq!(version, "1.2.3-beta".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn loose(self, loose: bool) -> Self {
        Self { loose, ..self }
    }

    /// Accepts the `v` that a Git tag puts before a version, in every scheme, and the other spellings that tools list.
    ///
    /// ```
    /// use pegver::{Options, SemVer, Version};
    ///
    /// assert_eq!(Version::<SemVer>::parse_with("v1.2.3", Options::new().tag(true))?, "1.2.3".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn tag(self, tag: bool) -> Self {
        Self { tag, ..self }
    }

    /// Reads a range as advisories mean it: in the shared notations alone, with no pre-release rule, no soft
    /// requirement and no blocks. A short bound is padded with zeros.
    ///
    /// ```
    /// use pegver::{Npm, Options, Range, Version};
    ///
    /// let affected = Range::<Npm>::parse_with(">= 1.0, < 1.2.3", Options::new().by_order(true))?;
    /// assert!(affected.contains(&Version::parse("1.1.0-beta.1")?));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    #[must_use]
    pub const fn by_order(self, by_order: bool) -> Self {
        Self { by_order, ..self }
    }

    /// Whether [`by_order`](Self::by_order) is on.
    pub const fn is_by_order(self) -> bool {
        self.by_order
    }

    /// Whether [`include_prerelease`](Self::include_prerelease) is on.
    pub const fn includes_prerelease(self) -> bool {
        self.include_prerelease
    }

    /// Whether [`loose`](Self::loose) is on.
    pub const fn is_loose(self) -> bool {
        self.loose
    }

    /// Whether [`tag`](Self::tag) or [`loose`](Self::loose) is on.
    pub const fn accepts_tag(self) -> bool {
        self.tag || self.loose
    }
}
