//! A version of a scheme.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::scheme::cmp_schemes;
use super::{Limit, Options, ParseError, Parts, Piece, Scheme};
use crate::engine::{Decoder, Number, Packed, Plain, Token, Tokens};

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
    #[inline(always)]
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

    #[inline]
    pub(crate) fn new(scheme: S, packed: Packed) -> Self {
        Self { packed, scheme }
    }

    #[inline]
    pub(crate) fn unpack(scheme: &S, packed: Packed) -> Self {
        Self::new(scheme.clone(), packed)
    }

    /// The text, as it was written.
    pub fn as_str(&self) -> &str {
        self.packed.text()
    }

    /// The scheme.
    pub fn scheme(&self) -> &S {
        &self.scheme
    }

    /// Whether the scheme counts this as a pre-release.
    ///
    /// ```
    /// use pegver::{Maven, Version};
    ///
    /// assert!(Version::<Maven>::parse("1.0-rc1")?.is_prerelease());
    /// assert!(!Version::<Maven>::parse("1.0-sp1")?.is_prerelease());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_prerelease(&self) -> bool {
        self.packed.marks().prerelease
    }

    /// Compares as ranges do. It differs from `Ord` by ignoring tie-breaks, such as SemVer's build.
    ///
    /// ```
    /// use pegver::{SemVer, Version};
    ///
    /// let (a, b) = (Version::<SemVer>::parse("1.0.0+1")?, Version::parse("1.0.0+2")?);
    /// assert!(a < b && a.cmp_precedence(&b).is_eq());
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn cmp_precedence(&self, other: &Self) -> Ordering {
        cmp_schemes(&self.scheme, &other.scheme)
            .then_with(|| self.packed.precedence().cmp(other.packed.precedence()))
    }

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

    /// The tokens that count in precedence.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        Decoder(self.key())
    }

    /// The version that updates and advisories go by: this one, without a platform such as a gem's `-java`.
    ///
    /// ```
    /// # #[cfg(feature = "scheme-files")] {
    /// use pegver::{RubyGems, Version};
    ///
    /// let listed = Version::<RubyGems>::parse("1.15.0-java")?;
    /// assert_eq!(listed.without_platform().as_str(), "1.15.0");
    /// # }
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn without_platform(&self) -> Cow<'_, Self> {
        let bare = self.scheme.without_platform(self);
        bare.map_or(Cow::Borrowed(self), Cow::Owned)
    }

    /// The ecosystem's own normal form, as registries and package URLs have it. Where it has none, this is the text as it is.
    ///
    /// ```
    /// use pegver::{Composer, Version};
    ///
    /// assert_eq!(Version::<Composer>::parse("v2.5-BETA3")?.normalize(), "2.5.0.0-beta3");
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn normalize(&self) -> String {
        let normal = self
            .as_edge()
            .is_none()
            .then(|| self.scheme.normal_form(self));
        normal.flatten().unwrap_or_else(|| self.to_string())
    }

    /// The parts that the scheme names.
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// let parts = Version::<Npm>::parse("1.2.3-rc.1")?.parts();
    /// assert_eq!(parts.get("prerelease").map(ToString::to_string).as_deref(), Some("rc.1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parts(&self) -> Parts {
        self.scheme.version_parts(self)
    }

    /// The version as a tree of named pieces. A scheme from files has one, with its grammar's names.
    pub fn tree(&self) -> Option<Piece> {
        self.scheme.version_tree(self)
    }

    /// The part that decides the precedence of two versions of one scheme, or `None` if neither is higher.
    ///
    /// ```
    /// use pegver::{SemVer, Version};
    ///
    /// let (a, b) = (Version::<SemVer>::parse("1.9.0")?, Version::parse("1.10.0")?);
    /// assert_eq!(a.decided_by(&b).as_deref(), Some("the minor number"));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn decided_by(&self, other: &Self) -> Option<String> {
        let differs =
            cmp_schemes(&self.scheme, &other.scheme).is_eq() && self.cmp_precedence(other).is_ne();
        differs.then(|| self.scheme.deciding_part(self, other))
    }
}

/// Names the first token in which two versions differ.
pub(super) fn deciding_token(a: &Packed, b: &Packed) -> String {
    let [a, b] = [a, b].map(|version| Decoder(version.key()).collect::<Vec<_>>());
    let is_number = |token: &&Token<'_>| matches!(token, Token::Number(_));
    let counts = [&a, &b].map(|tokens| tokens.iter().take_while(is_number).count());
    let zero = Token::Number(Number::ZERO);
    let differs = |&place: &usize| {
        a[..counts[0]].get(place).unwrap_or(&zero) != b[..counts[1]].get(place).unwrap_or(&zero)
    };
    let same = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    match (0..counts[0].max(counts[1])).find(differs) {
        Some(place @ 0..3) => format!("the {} number", ["major", "minor", "patch"][place]),
        Some(place) => format!("number {}", place + 1),
        None if counts[0] != counts[1] => "the count of numbers".to_owned(),
        None if counts[0] == 0 => format!("token {}", same + 1),
        None => "what follows the numbers".to_owned(),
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

/// Parses by the grammar.
pub(super) fn pack<S: Scheme>(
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
