//! Versions as keys and strings to store.

use crate::api::{Inexpressible, ParseError, Scheme, Version};
use crate::erased::Erased;
use crate::sql;
use crate::text::stored;

/// # Store
impl<S: Scheme> Version<S> {
    /// Bytes whose order is `Ord`, in the format [`KEY_FORMAT`](crate::KEY_FORMAT). They are safe to store.
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// assert!(Version::<Npm>::parse("1.9.0")?.key() < Version::<Npm>::parse("1.10.0")?.key());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn key(&self) -> &[u8] {
        self.packed.key()
    }

    /// [`key`](Self::key) in lower-case hexadecimal, which sorts the same way.
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// assert_eq!(Version::<Npm>::parse("1.2.3")?.key_hex(), "41424320");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn key_hex(&self) -> String {
        sql::hex(self.key())
    }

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
