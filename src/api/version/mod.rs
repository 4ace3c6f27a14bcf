//! A version of a scheme. Each module here has the methods for one job.

// The documentation shows the methods in the order of these modules.
mod parse;

mod compare;
mod read;
mod store;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

pub(super) use compare::deciding_token;
pub(super) use parse::pack;
#[cfg(feature = "scheme-files")]
pub(crate) use parse::without_tag;

use super::Scheme;
use super::scheme::cmp_schemes;
use crate::engine::{Packed, Plain, Tokens};

/// A version in the scheme `S`: its text as written, and its order key.
///
/// `Ord`, `Eq` and `Hash` all come from the key, so two spellings of one version are equal. A version
/// takes at most 48 bytes, and plain dotted numbers of up to 16 bytes allocate nothing.
///
/// ```
/// use pegver::{Maven, Version};
///
/// let candidate: Version<Maven> = "1.0-RC1".parse()?;
/// assert!(candidate < "1".parse()?);
/// assert_eq!(candidate, "1.0.0-cr-1".parse()?);
/// assert_eq!(candidate.to_string(), "1.0-RC1");
/// # Ok::<(), pegver::ParseError>(())
/// ```
///
/// | To | Start with |
/// |---|---|
/// | parse | [`parse`](Self::parse), [`parse_in`](Self::parse_in) |
/// | compare | [`cmp_precedence`](Self::cmp_precedence) |
/// | look inside | [`is_prerelease`](Self::is_prerelease), [`major`](Self::major), [`common_parts`](Self::common_parts) |
/// | store | [`key`](Self::key), [`to_stored`](Self::to_stored) |
/// | make the next version | [`bump`](Self::bump), [`diff`](Self::diff) |
/// | say it in another ecosystem | [`convert`](Self::convert) |
///
/// Versions of different schemes do not compare:
///
/// ```compile_fail,E0308
/// use pegver::{Maven, SemVer, Version};
///
/// let _ = Version::<Maven>::parse("1.0.0").unwrap() < Version::<SemVer>::parse("1.0.0").unwrap();
/// ```
#[derive(Clone)]
pub struct Version<S> {
    pub(crate) packed: Packed,
    scheme: S,
}

impl<S: Scheme> Version<S> {
    #[inline]
    pub(crate) fn new(scheme: S, packed: Packed) -> Self {
        Self { packed, scheme }
    }

    #[inline]
    pub(crate) fn unpack(scheme: &S, packed: Packed) -> Self {
        Self::new(scheme.clone(), packed)
    }
}

impl Tokens {
    /// Makes a version without parsing, as for a bound that a range implies.
    /// `text` must be what the scheme lowers to these tokens.
    pub fn into_version<S: Scheme>(mut self, scheme: &S, text: &str) -> Version<S> {
        Version::unpack(scheme, self.pack(text))
    }
}

impl Plain {
    /// The version that is these numbers with dots between them, as for a bound that a range implies.
    /// There is none if the scheme has no [`plain`](Scheme::plain) form for them, or if they are long.
    ///
    /// ```
    /// use pegver::{Npm, authoring::Plain};
    ///
    /// assert_eq!(Plain::version_of(&Npm, &[1, 20, 0]).unwrap().as_str(), "1.20.0");
    /// assert_eq!(Plain::version_of(&Npm, &[1, 20]), None);
    /// ```
    #[inline(always)]
    pub fn version_of<S: Scheme>(scheme: &S, numbers: &[u64]) -> Option<Version<S>> {
        Some(Version::unpack(
            scheme,
            scheme.plain()?.of_numbers(numbers)?,
        ))
    }
}

impl<S: Scheme> Ord for Version<S> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        cmp_schemes(&self.scheme, &other.scheme).then_with(|| self.packed.cmp(&other.packed))
    }
}

impl<S: Scheme> PartialOrd for Version<S> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: Scheme> PartialEq for Version<S> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S: Scheme> Eq for Version<S> {}

impl<S: Scheme> Hash for Version<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.packed.hash(state);
    }
}

impl<S: Scheme> AsRef<str> for Version<S> {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl<S: Scheme> fmt::Display for Version<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl<S: Scheme> fmt::Debug for Version<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version<{}>({:?})", self.scheme.name(), self.as_str())
    }
}
