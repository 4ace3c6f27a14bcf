//! Schemes chosen at run time.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Bound;
use std::sync::Arc;

use super::{Bump, BumpError, Level};
use super::{
    CommonParts, Edge, Inexpressible, Options, ParseError, Parts, Piece, Preference, Profile,
    Range, Resolver, Scheme, Spelling, Version,
};
use crate::ast::{Ast, Style};
use crate::engine::{Lane, Plain, Tokens};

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
pub struct AnyScheme(Arc<Shared>);

struct Shared {
    name: String,
    plain: Option<Plain>,
    scheme: Box<dyn Boxed>,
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
            scheme: Box::new(Real(scheme)),
        }))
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

/// Writes each method of [`Scheme`] three times: in a trait that can be boxed, for every scheme, and for [`AnyScheme`].
///
/// A body calls the method on the real scheme `own`. Where it has versions or ranges, it relabels those that go in
/// as of `own`, and those that come out as of `any`.
macro_rules! forward {
    ($own:ident, $any:ident; $(fn $name:ident $(<$life:lifetime>)? ($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {
        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        trait Boxed: Send + Sync {
            $(fn $name<'s $(, $life)?>(&'s self, $any: &AnyScheme, $($argument: $type),*) -> $result;)*
        }

        struct Real<S>(S);

        #[allow(unused_variables, reason = "few methods need `any`")]
        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        impl<S: Scheme> Boxed for Real<S> {
            $(fn $name<'s $(, $life)?>(&'s self, $any: &AnyScheme, $($argument: $type),*) -> $result {
                let $own = &self.0;
                $body
            })*
        }

        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        impl Scheme for AnyScheme {
            // Every comparison and every parse needs these two, so they are not behind a dynamic call.
            fn name(&self) -> &str {
                &self.0.name
            }

            fn plain(&self) -> Option<Plain> {
                self.0.plain
            }

            $(fn $name<'s $(, $life)?>(&'s self, $($argument: $type),*) -> $result {
                self.0.scheme.$name(self, $($argument),*)
            })*
        }
    };
}

forward! {
    own, any;
    fn summary() -> &'s str { own.summary() }
    fn vers_type() -> Option<&'s str> { own.vers_type() }
    fn build_part() -> Option<&'s str> { own.build_part() }
    fn preference() -> Preference { own.preference() }
    fn resolver() -> Resolver { own.resolver() }
    fn spelling() -> Cow<'s, Spelling> { own.spelling() }
    fn major_numbers() -> usize { own.major_numbers() }
    fn common_parts<'t>(text: &'t str) -> Option<CommonParts<'t>> { own.common_parts(text) }
    fn range_parts(text: &str) -> Parts { own.range_parts(text) }
    fn style() -> Option<&'s Style> { own.style() }
    fn read_range(text: &str, options: Options) -> Option<Result<Ast, ParseError>> { own.read_range(text, options) }
    fn normal_form(version: &Version<AnyScheme>) -> Option<String> { own.normal_form(&version.relabel(own)) }
    fn next_version(version: &Version<AnyScheme>, bump: Bump<'_>) -> Result<Version<AnyScheme>, BumpError> {
        Ok(own.next_version(&version.relabel(own), bump)?.relabel(any))
    }
    fn step_between(low: &Version<AnyScheme>, high: &Version<AnyScheme>) -> Level {
        own.step_between(&low.relabel(own), &high.relabel(own))
    }
    fn outline(text: &str, options: Options) -> Option<Ast> { own.outline(text, options) }
    fn lower_version(text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        own.lower_version(text, options, tokens)
    }
    fn lower_range(text: &str, options: Options) -> Result<Range<AnyScheme>, ParseError> {
        Ok(own.lower_range(text, options)?.relabel(any))
    }
    fn print_range(range: &Range<AnyScheme>) -> Result<String, Inexpressible> {
        own.print_range(&range.clone().relabel(own))
    }
    fn version_parts(version: &Version<AnyScheme>) -> Parts { own.version_parts(&version.relabel(own)) }
    fn version_tree(version: &Version<AnyScheme>) -> Option<Piece> { own.version_tree(&version.relabel(own)) }
    fn profile(version: &Version<AnyScheme>) -> Option<Profile> { own.profile(&version.relabel(own)) }
    fn deciding_part(a: &Version<AnyScheme>, b: &Version<AnyScheme>) -> String {
        own.deciding_part(&a.relabel(own), &b.relabel(own))
    }
    fn first(from: Bound<&Version<AnyScheme>>, lane: Lane) -> Option<Version<AnyScheme>> {
        Some(own.first(from.map(|version| version.relabel(own)).as_ref(), lane)?.relabel(any))
    }
    fn edge(edge: Edge<'_>) -> Option<Bound<Version<AnyScheme>>> {
        Some(own.edge(edge)?.map(|version| version.relabel(any)))
    }
    fn without_platform(version: &Version<AnyScheme>) -> Option<Version<AnyScheme>> {
        Some(own.without_platform(&version.relabel(own))?.relabel(any))
    }
}

impl<S: Scheme> Version<S> {
    /// The same version with its scheme as a value, so that it can stand beside those of other schemes.
    ///
    /// ```
    /// use pegver::{AnyScheme, Npm, Version};
    ///
    /// assert_eq!(Version::<Npm>::parse("1.2.3")?.to_any(), "npm".parse::<AnyScheme>()?.version("1.2.3")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_any(&self) -> Version<AnyScheme> {
        self.relabel(&AnyScheme::new(self.scheme().clone()))
    }

    /// The same key and text under another type of the same scheme.
    pub(crate) fn relabel<T: Scheme>(&self, scheme: &T) -> Version<T> {
        Version::unpack(scheme, self.packed.clone())
    }
}

impl<S: Scheme> Range<S> {
    /// The same range with its scheme as a value. [`Version::to_any`] has an example.
    pub fn to_any(&self) -> Range<AnyScheme> {
        self.clone().relabel(&AnyScheme::new(self.scheme.clone()))
    }

    /// The same members under another type of the same scheme.
    pub(crate) fn relabel<T: Scheme>(self, scheme: &T) -> Range<T> {
        Range {
            scheme: scheme.clone(),
            set: self.set,
        }
    }
}

impl<S: Scheme + Default> From<Version<S>> for Version<AnyScheme> {
    fn from(version: Version<S>) -> Self {
        version.to_any()
    }
}

impl<S: Scheme + Default> From<Range<S>> for Range<AnyScheme> {
    fn from(range: Range<S>) -> Self {
        range.relabel(&AnyScheme::new(S::default()))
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
