//! Reading a range from text, and printing it.

use std::fmt;
use std::str::FromStr;

use super::{Inexpressible, Limit, Notation, Options, ParseError, Range, Scheme};
use crate::erased::Erased;
use crate::notation::vers::{self, Vers};
use crate::notation::{self, Bare};
use crate::text::{self, Precision, Printed, releases};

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

    /// The notation that read the range. A result of set algebra is in intervals if both operands were.
    pub fn notation(&self) -> Notation {
        self.set.provenance.notation
    }

    /// The options with which [`to_text`](Self::to_text) must be read.
    pub fn options(&self) -> Options {
        self.set.provenance.options
    }

    /// The range as text that its scheme reads back. [`print`](Self::print) gives the warnings too.
    ///
    /// ```
    /// use pegver::{Cargo, Range};
    ///
    /// let (old, new) = (Range::<Cargo>::parse("1.2")?, Range::parse("3")?);
    /// assert_eq!(old.to_text()?, ">=1.2.0, <2.0.0");
    /// assert!(old.union(&new).to_text().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails if no notation that the scheme reads can say this set, as for a union in Cargo.
    pub fn to_text(&self) -> Result<String, Inexpressible> {
        self.print().map(|printed| printed.text)
    }

    /// The range as text, with warnings for whoever will hand that text to the ecosystem's own tool.
    ///
    /// If the scheme's syntax cannot say a range that was read from `vers` notation, or computed from such a range, the
    /// text is in `vers` too.
    ///
    /// ```
    /// # #[cfg(feature = "scheme-files")] {
    /// use pegver::range::Precision;
    /// use pegver::{Pep440, Range};
    ///
    /// let safe = Range::<Pep440>::parse(">=4.0")? - Range::parse("<4.17.21")?;
    /// assert_eq!(safe.print_with_warnings(Precision::Exact)?.as_str(), ">=4.17.20,!=4.17.20.*");
    /// assert_eq!(safe.print_with_warnings(Precision::Releases)?.as_str(), ">=4.17.21");
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No notation that the scheme reads can say this set, as for a union in Cargo.
    pub fn print_with_warnings(&self, precision: Precision) -> Result<Printed, Inexpressible> {
        text::print_for_reader(&self.erased(), precision)
    }

    /// The range as text, with warnings for whoever will hand that text to the ecosystem's own tool.
    /// [`Printed`] has an example.
    ///
    /// # Errors
    ///
    /// It fails where [`to_text`](Self::to_text) does.
    pub fn print(&self) -> Result<Printed, Inexpressible> {
        text::print(&self.erased())
    }

    /// The shortest text that is right for every version that is not a pre-release. Text that the ecosystem's own tool
    /// reads goes before any other.
    ///
    /// ```
    /// # #[cfg(feature = "scheme-files")] {
    /// use pegver::{Pep440, Range};
    ///
    /// let safe = Range::<Pep440>::parse(">=4.0")? - Range::parse("<4.17.21")?;
    /// assert_eq!(safe.to_text()?, ">=4.17.20,!=4.17.20.*");
    /// assert_eq!(safe.print_releases()?.as_str(), ">=4.17.21");
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No notation that the scheme reads can say these releases, as for a union in Cargo.
    pub fn print_releases(&self) -> Result<Printed, Inexpressible> {
        releases::print(&self.erased())
    }

    /// What [`print_releases`](Self::print_releases) gives, if that is plainly simpler than `exact`, which is what
    /// [`print`](Self::print) gave: it has fewer warnings, or is a quarter shorter. A very long range gets no such hint.
    pub fn simpler_for_releases(&self, exact: &Printed) -> Option<Printed> {
        releases::simpler(&self.erased(), exact)
    }

    /// The range in package-url's `vers` notation. It fails if that has no type for the scheme.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// let vers = Range::<Npm>::parse("^1.2.9")?.to_vers()?;
    /// assert_eq!(vers.as_str(), "vers:npm/>=1.2.9|<2.0.0");
    /// assert!(!vers.is_exact()); // It admits 1.3.0-rc.1.
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The scheme has no `vers` type, or the range uses another scheme's order.
    pub fn to_vers(&self) -> Result<Vers, Inexpressible> {
        vers::write(&self.erased())
    }
}

impl<S: Scheme + Default> FromStr for Range<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}

/// Prints [`Range::to_text`], or else a description for people. Call `to_text` for text that must parse.
impl<S: Scheme> fmt::Display for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&text::display(&self.erased()))
    }
}

impl<S: Scheme> fmt::Debug for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let option = if self.options().includes_prerelease() {
            ", include_prerelease"
        } else {
            ""
        };
        write!(
            f,
            "Range<{}>({:?}{option})",
            self.scheme.name(),
            self.to_string()
        )
    }
}
