//! Reading a range from text.

use std::str::FromStr;

use crate::api::{Limit, Notation, Options, ParseError, Range, Scheme};
use crate::erased::Erased;
use crate::notation::{self, Bare, vers};

/// # Parse
impl<S: Scheme + Default> Range<S> {
    /// Parses a range in the scheme's own syntax, or in `vers` notation.
    ///
    /// ```
    /// use pegver::{Cargo, Range};
    ///
    /// assert!(Range::<Cargo>::parse(">=1.2, <2")?.contains(&"1.5.0".parse()?));
    /// assert_eq!(Range::<Cargo>::parse(">=1.2 || 3").unwrap_err().span().start, 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is no range of the scheme, or is longer than [`Limit::Range`]. The error has the place.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a range with options.
    ///
    /// ```
    /// use pegver::{Npm, Options, Range};
    ///
    /// let advisory = Range::<Npm>::parse_with(">= 1.0, < 2", Options::new().by_order(true))?;
    /// assert!(advisory.contains(&"1.5.0-beta".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    pub fn parse_with(text: &str, options: Options) -> Result<Self, ParseError> {
        Self::parse_in(&S::default(), text, options)
    }
}

impl<S: Scheme> Range<S> {
    /// Parses a range in a scheme that is a value, such as an [`AnyScheme`](crate::AnyScheme).
    ///
    /// ```
    /// use pegver::{AnyScheme, Options, Range};
    ///
    /// let scheme: AnyScheme = "npm".parse()?;
    /// assert!(Range::parse_in(&scheme, "^1", Options::new())?.contains(&scheme.version("1.5.0")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    pub fn parse_in(scheme: &S, text: &str, options: Options) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        let range = if vers::is_vers(text) {
            vers::lower(&Erased::of(scheme), text, options)?.retype(scheme)
        } else if options.is_by_order() {
            notation::lower(scheme, text, options, Bare::Exact)?
        } else {
            scheme.lower_range(text, options)?
        };
        Ok(range.read_with(options))
    }

    /// A caution for whoever wrote the range, such as that a soft requirement excludes nothing.
    ///
    /// ```
    /// use pegver::{Maven, Range};
    ///
    /// assert!(Range::<Maven>::parse("1.5")?.warning().is_some_and(|text| text.contains("soft")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warning(&self) -> Option<String> {
        self.set.warning()
    }

    /// Notes the options that the range was read with, so that it prints for the same.
    pub(crate) fn read_with(mut self, options: Options) -> Self {
        self.set.provenance.options = Options::new()
            .include_prerelease(options.includes_prerelease() && !self.has_prerelease_rule())
            .by_order(options.is_by_order());
        self
    }

    pub(crate) fn written_in(mut self, notation: Notation) -> Self {
        self.set.provenance.notation = notation;
        self
    }
}

impl<S: Scheme + Default> FromStr for Range<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
