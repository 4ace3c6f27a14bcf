//! Schemes chosen at run time.

use std::fmt;
use std::ops::Bound;
use std::sync::Arc;

use super::range_data::RangeData;
use super::version::pack;
use super::{
    Edge, Inexpressible, Options, ParseError, Parts, Piece, Preference, Profile, Range, Resolver,
    Scheme, Version,
};
use crate::ast::Ast;
use crate::engine::{Lane, Order, Packed, Plain, Tokens};

/// [`Scheme`] with the types taken out, so that a value can stand for any scheme.
pub(crate) trait Erased: Order + Send + Sync {
    fn label(&self) -> &str;
    fn tokens(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError>;
    /// Parses without checking the limit, which a bound's successor may pass by a few bytes.
    fn read(&self, text: &str, options: Options) -> Result<Packed, ParseError>;
    fn read_set(&self, text: &str, options: Options) -> Result<RangeData, ParseError>;
    fn print_set(&self, set: RangeData) -> Result<String, Inexpressible>;
    fn parts_of_version(&self, version: &Packed) -> Parts;
    fn parts_of_range(&self, text: &str) -> Parts;

    fn profile_of(&self, version: &Packed) -> Option<Profile>;
    fn edge_of(&self, edge: Edge<'_>) -> Option<Bound<Packed>>;
    fn platform_off(&self, version: &Packed) -> Option<Packed>;
    fn tree_of(&self, version: &Packed) -> Option<Piece>;
    fn deciding_part_of(&self, a: &Packed, b: &Packed) -> String;
    fn outline_of(&self, text: &str, options: Options) -> Option<Ast>;
}

impl<S: Scheme> Order for S {
    #[inline]
    fn first_of(&self, from: Bound<&Packed>, lane: Lane) -> Option<Packed> {
        let from = from.map(|version| Version::unpack(self, version.clone()));
        Some(self.first(from.as_ref(), lane)?.packed)
    }
}

impl<S: Scheme> Erased for S {
    fn label(&self) -> &str {
        self.name()
    }

    fn tokens(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        self.lower_version(text, options, tokens)
    }

    fn read(&self, text: &str, options: Options) -> Result<Packed, ParseError> {
        self.plain()
            .and_then(|plain| plain.version(text))
            .map_or_else(|| pack(self, text, options), Ok)
    }

    fn read_set(&self, text: &str, options: Options) -> Result<RangeData, ParseError> {
        Ok(self.lower_range(text, options)?.set)
    }

    fn print_set(&self, set: RangeData) -> Result<String, Inexpressible> {
        self.print_range(&Range {
            scheme: self.clone(),
            set,
        })
    }

    fn parts_of_version(&self, version: &Packed) -> Parts {
        self.version_parts(&Version::unpack(self, version.clone()))
    }

    fn edge_of(&self, edge: Edge<'_>) -> Option<Bound<Packed>> {
        Some(self.edge(edge)?.map(|version| version.packed))
    }

    fn platform_off(&self, version: &Packed) -> Option<Packed> {
        Some(
            self.without_platform(&Version::unpack(self, version.clone()))?
                .packed,
        )
    }

    fn outline_of(&self, text: &str, options: Options) -> Option<Ast> {
        self.outline(text, options)
    }

    fn tree_of(&self, version: &Packed) -> Option<Piece> {
        self.version_tree(&Version::unpack(self, version.clone()))
    }

    fn deciding_part_of(&self, a: &Packed, b: &Packed) -> String {
        self.deciding_part(
            &Version::unpack(self, a.clone()),
            &Version::unpack(self, b.clone()),
        )
    }

    fn parts_of_range(&self, text: &str) -> Parts {
        self.range_parts(text)
    }

    fn profile_of(&self, version: &Packed) -> Option<Profile> {
        self.profile(&Version::unpack(self, version.clone()))
    }
}

/// Any scheme, chosen at run time. It is cheap to clone.
///
/// Versions of different schemes are never equal, and sort by the scheme's name first. A range
/// contains no version of another scheme.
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
    summary: String,
    vers_type: Option<String>,
    build_part: Option<String>,
    plain: Option<Plain>,
    preference: Preference,
    resolver: Resolver,
    scheme: Box<dyn Erased>,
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
            summary: scheme.summary().to_owned(),
            vers_type: scheme.vers_type().map(str::to_owned),
            build_part: scheme.build_part().map(str::to_owned),
            plain: scheme.plain(),
            preference: scheme.preference(),
            resolver: scheme.resolver(),
            scheme: Box::new(scheme),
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

impl Scheme for AnyScheme {
    fn name(&self) -> &str {
        &self.0.name
    }

    fn lower_version(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        self.0.scheme.tokens(text, options, tokens)
    }

    fn summary(&self) -> &str {
        &self.0.summary
    }

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        Ok(Range {
            scheme: self.clone(),
            set: self.0.scheme.read_set(text, options)?,
        })
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        self.0.scheme.print_set(range.set.clone())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        self.0.scheme.parts_of_version(&version.packed)
    }

    fn version_tree(&self, version: &Version<Self>) -> Option<Piece> {
        self.0.scheme.tree_of(&version.packed)
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        self.0.scheme.deciding_part_of(&a.packed, &b.packed)
    }

    fn range_parts(&self, text: &str) -> Parts {
        self.0.scheme.parts_of_range(text)
    }

    fn first(&self, from: Bound<&Version<Self>>, lane: Lane) -> Option<Version<Self>> {
        Some(Version::unpack(
            self,
            self.0
                .scheme
                .first_of(from.map(|version| &version.packed), lane)?,
        ))
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        Some(
            self.0
                .scheme
                .edge_of(edge)?
                .map(|packed| Version::unpack(self, packed)),
        )
    }

    fn outline(&self, text: &str, options: Options) -> Option<Ast> {
        self.0.scheme.outline_of(text, options)
    }

    fn without_platform(&self, version: &Version<Self>) -> Option<Version<Self>> {
        Some(Version::unpack(
            self,
            self.0.scheme.platform_off(&version.packed)?,
        ))
    }

    fn preference(&self) -> Preference {
        self.0.preference
    }

    fn resolver(&self) -> Resolver {
        self.0.resolver
    }

    fn plain(&self) -> Option<Plain> {
        self.0.plain
    }

    fn vers_type(&self) -> Option<&str> {
        self.0.vers_type.as_deref()
    }

    fn build_part(&self) -> Option<&str> {
        self.0.build_part.as_deref()
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        self.0.scheme.profile_of(&version.packed)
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
