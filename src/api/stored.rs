//! Versions and ranges as the strings that serde stores.

use super::{Inexpressible, ParseError, Range, Scheme, Version};
use crate::erased::Erased;
use crate::text::stored;

impl<S: Scheme> Version<S> {
    /// The string that serde stores: the text, with a mark if it can only be read loosely. It does not name the scheme.
    ///
    /// # Errors
    ///
    /// The version is the edge of a block.
    pub fn to_stored(&self) -> Result<String, Inexpressible> {
        stored::write_version(&self.erased())
    }

    /// Reads what serde or [`to_stored`](Self::to_stored) wrote. This is the way back for a scheme that is chosen at run time.
    ///
    /// ```
    /// use pegver::{AnyScheme, Version};
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert_eq!(Version::from_stored(&npm, "loose: =01.2.3")?, npm.version("1.2.3")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string is no stored version of this scheme.
    pub fn from_stored(scheme: &S, stored: &str) -> Result<Self, ParseError> {
        Ok(stored::read_version(&Erased::of(scheme), stored)?.retype(scheme))
    }
}

impl<S: Scheme> Range<S> {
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
