//! Reading a version from text.

use std::str::FromStr;

use crate::api::{Limit, Options, ParseError, Scheme, Version};
use crate::engine::{Packed, Tokens};

/// # Parse
impl<S: Scheme + Default> Version<S> {
    /// Parses a version.
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// assert!(Version::<Npm>::parse("1.9.0")? < Version::parse("1.10.0")?);
    /// assert_eq!(Version::<Npm>::parse("1.9").unwrap_err().message(), "the patch number is missing");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is no version of the scheme, or is longer than [`Limit::Version`]. The error has the place.
    #[inline(always)]
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a version with options.
    ///
    /// ```
    /// use pegver::{Cargo, Options, Version};
    ///
    /// assert_eq!(Version::<Cargo>::parse_with("v1.2.3", Options::new().tag(true))?.as_str(), "v1.2.3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    #[inline(always)]
    pub fn parse_with(text: &str, options: Options) -> Result<Self, ParseError> {
        Self::parse_in(&S::default(), text, options)
    }
}

impl<S: Scheme> Version<S> {
    /// Parses a version in a scheme that is a value, such as an [`AnyScheme`](crate::AnyScheme).
    ///
    /// ```
    /// use pegver::{AnyScheme, Options, Version};
    ///
    /// let scheme: AnyScheme = "maven".parse()?;
    /// assert!(Version::parse_in(&scheme, "1.0-SNAPSHOT", Options::new())?.is_prerelease());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn parse_in(scheme: &S, text: &str, options: Options) -> Result<Self, ParseError> {
        match scheme.plain().and_then(|plain| plain.version(text)) {
            Some(packed) => Ok(Self::unpack(scheme, packed)),
            None => Self::parse_by_grammar(scheme, text, options),
        }
    }

    #[inline(never)]
    fn parse_by_grammar(scheme: &S, text: &str, options: Options) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        Ok(Self::unpack(scheme, pack(scheme, text, options)?))
    }
}

/// Parses by the grammar.
pub(in crate::api) fn pack<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
) -> Result<Packed, ParseError> {
    if text.is_empty() {
        return Err(ParseError::expected(text, 0, &[]));
    }
    let mut tokens = Tokens::default();
    if let Err(error) = scheme.lower_version(text, options, &mut tokens) {
        tokens = Tokens::default();
        let rest = without_tag(text).filter(|_| options.accepts_tag());
        let lowered = rest.map(|rest| scheme.lower_version(rest, options, &mut tokens));
        match lowered {
            Some(Ok(())) => {}
            // The fault that lies further on is the one that the user has to mend.
            Some(Err(later)) if error.span().start == 0 => return Err(later.offset("v".len())),
            _ => return Err(error),
        }
    }
    Ok(tokens.pack(text))
}

/// What follows the `v` of a tag such as `v1.2`.
pub(crate) fn without_tag(text: &str) -> Option<&str> {
    text.strip_prefix('v')
        .filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
}

impl<S: Scheme + Default> FromStr for Version<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
