//! Ranges as text.

use std::fmt;

use crate::api::{Inexpressible, ParseError, Range, Scheme};
use crate::erased::Erased;
use crate::notation::vers::{self, Vers};
use crate::text::{self, Precision, Printed, releases, stored};

/// # Print and store
impl<S: Scheme> Range<S> {
    /// The range as text that its scheme reads back. [`print_with_warnings`](Self::print_with_warnings) gives the warnings too.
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
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn print_releases(&self) -> Result<Printed, Inexpressible> {
        releases::print(&self.erased())
    }

    /// The text for [`Precision::Releases`], if that is plainly simpler than the `exact` one: it has fewer warnings, or is
    /// a quarter shorter. A very long range gets no such hint.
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

    /// The string that serde stores. It can say sets that the scheme's own syntax cannot, and does not name the scheme.
    ///
    /// # Errors
    ///
    /// The range is too long to read back, or is in a borrowed order that its syntax cannot say.
    pub fn to_stored(&self) -> Result<String, Inexpressible> {
        stored::write_range(&self.erased())
    }

    /// Reads what serde or [`to_stored`](Self::to_stored) wrote. This is the way back for a scheme that is chosen at run time.
    ///
    /// ```
    /// use pegver::{AnyScheme, Range};
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// let others = npm.range("^1")?.complement();
    /// assert_eq!(Range::from_stored(&npm, &others.to_stored()?)?, others);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string is no stored range of this scheme.
    pub fn from_stored(scheme: &S, stored: &str) -> Result<Self, ParseError> {
        Ok(stored::read_range(&Erased::of(scheme), stored)?.retype(scheme))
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
