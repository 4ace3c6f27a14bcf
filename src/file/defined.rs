//! [`Scheme`] for whatever is defined by files. Each method only calls code that is compiled once.

use std::borrow::Cow;
use std::fmt::Debug;
use std::ops::Bound;

use super::FileScheme;
use super::run::scheme::{Overrides, TableScheme};
use super::run::{blocks, neighbours, profile, ranges};
use crate::api::range_data::RangeData;
use crate::ast::Ast;
use crate::authoring::{Preference, Profile, Resolver, Spelling, Tokens};
use crate::engine::Packed;
use crate::erased::Erased;
use crate::syntax::{DependencyStyle, Style};
use crate::{
    CommonParts, Edge, Inexpressible, Lane, Options, ParseError, Parts, Piece, Range, Scheme,
    Version, compat,
};

/// A type that is a [`Scheme`] by way of a [`FileScheme`].
///
/// A unit struct that implements this, `Default` and [`SingleOrder`](crate::SingleOrder) gives a scheme
/// from files all that a compiled one has: `FromStr`, infallible set algebra, serde and pubgrub.
/// [`Debian`](crate::Debian) is one, and keeps its definition in a `LazyLock`.
///
/// The provided methods follow the table. Override them for a range syntax with quirks that a table cannot
/// say, as [`Pep440`](crate::Pep440) does; the shared notations stay beside it.
///
/// ```
/// use std::sync::LazyLock;
///
/// use pegver::authoring::Defined;
/// use pegver::file::FileScheme;
/// use pegver::Version;
///
/// #[derive(Clone, Debug, Default)]
/// struct Build;
///
/// impl Defined for Build {
///     fn definition(&self) -> &FileScheme {
///         static FILES: LazyLock<FileScheme> = LazyLock::new(|| {
///             let table = "format = 1\nrules.version = 'number'";
///             FileScheme::from_toml("build", table, "version = { ASCII_DIGIT+ }").unwrap()
///         });
///         &FILES
///     }
/// }
///
/// assert!(Version::<Build>::parse("9")? < Version::parse("10")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Defined: Clone + Debug + Send + Sync + 'static {
    /// The loaded files.
    fn definition(&self) -> &FileScheme;

    /// Builds the AST of a range in the scheme's own syntax, or gives `None` if it has none.
    fn read_own_ast(&self, text: &str) -> Option<Result<Ast, ParseError>> {
        ranges::ast(&table_scheme(self), text)
    }

    /// The forms of the syntax that [`read_own_ast`](Self::read_own_ast) reads.
    fn own_style(&self) -> Option<&Style> {
        Some(&self.definition().0.table.ranges.as_ref()?.style)
    }

    /// Reads a range in the scheme's own syntax, or gives `None` if it has none.
    /// A new scheme overrides [`read_own_ast`](Self::read_own_ast) instead.
    #[doc(hidden)]
    fn read_own_range(&self, text: &str) -> Option<Result<Range<Self>, ParseError>> {
        Some(self.read_own_ast(text)?.map(|ast| ast.lower(self)))
    }

    /// Writes a range in the scheme's own syntax, if that can say it.
    fn write_own_range(&self, range: &Range<Self>) -> Option<String> {
        table_scheme(self).write_by_style(&range.erased())
    }

    /// The outline of a range in the scheme's own syntax, or `None` if the text is not one.
    /// A new scheme overrides [`read_own_ast`](Self::read_own_ast) instead.
    #[doc(hidden)]
    fn outline_own_range(&self, text: &str) -> Option<Ast> {
        compat::outline_with_bounds(&Erased::of(self), self.read_own_ast(text)?.ok()?)
    }

    /// The lowest version above an edge, if there is a lowest.
    fn version_at_edge(&self, edge: Edge<'_>) -> Option<Version<Self>> {
        Some(neighbours::at_edge(&table_scheme(self), edge)?.retype(self))
    }
}

impl Defined for FileScheme {
    fn definition(&self) -> &FileScheme {
        self
    }
}

fn table_scheme(scheme: &impl Defined) -> TableScheme<'_> {
    TableScheme {
        erased: Erased::of(scheme),
        files: scheme.definition(),
        overrides: scheme,
    }
}

impl<T: Defined> Overrides for T {
    fn ast(&self, text: &str) -> Option<Result<Ast, ParseError>> {
        self.read_own_ast(text)
    }

    fn set(&self, text: &str) -> Option<Result<RangeData, ParseError>> {
        Some(self.read_own_range(text)?.map(|range| range.set))
    }

    fn own_outline(&self, text: &str) -> Option<Ast> {
        self.outline_own_range(text)
    }

    fn at_edge(&self, edge: Edge<'_>) -> Option<Packed> {
        Some(self.version_at_edge(edge)?.packed)
    }
}

impl<T: Defined> Scheme for T {
    fn name(&self) -> &str {
        &self.definition().0.table.name
    }

    fn lower_version(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        self.definition().lower(text, options, tokens)
    }

    fn summary(&self) -> &str {
        &self.definition().0.table.summary
    }

    fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        table_scheme(self).read_range(text, options)
    }

    fn style(&self) -> Option<&Style> {
        self.own_style()
    }

    fn dependency_style(&self) -> Option<&DependencyStyle> {
        self.definition().0.table.dependency.as_ref()
    }

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        Ok(Range::of(
            self,
            table_scheme(self).lower_range(text, options)?,
        ))
    }

    fn normal_form(&self, version: &Version<Self>) -> Option<String> {
        self.definition().normal_text(version.as_str())
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        table_scheme(self).print(&range.erased(), &|| self.write_own_range(range))
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        self.definition().read_common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(self.definition().own_spelling())
    }

    fn major_numbers(&self) -> usize {
        self.definition().0.table.major_numbers
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        self.definition().named_parts(version.as_str())
    }

    fn version_tree(&self, version: &Version<Self>) -> Option<Piece> {
        self.definition().pieces(version.as_str())
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        self.definition().first_difference(a.key(), b.key())
    }

    fn first(&self, from: Bound<&Version<Self>>, lane: Lane) -> Option<Version<Self>> {
        let from = from.map(|version| &version.packed);
        Some(Version::unpack(
            self,
            neighbours::first_of(&table_scheme(self), from, lane)?,
        ))
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        Some(blocks::bound(&table_scheme(self), edge)?.map(|bound| bound.retype(self)))
    }

    fn outline(&self, text: &str, options: Options) -> Option<Ast> {
        table_scheme(self).outline(text, options)
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        profile::profile(self.definition(), &version.erased())
    }

    fn has_moving_tags(&self) -> bool {
        self.definition().0.table.has_moving_tags
    }

    fn without_platform(&self, version: &Version<Self>) -> Option<Version<Self>> {
        Some(profile::without_platform(self.definition(), &version.erased())?.retype(self))
    }

    fn preference(&self) -> Preference {
        self.definition().0.table.preference
    }

    fn build_part(&self) -> Option<&str> {
        let files = &self.definition().0;
        files.table.builds.map(|rule| files.grammar.name(rule))
    }

    fn resolver(&self) -> Resolver {
        self.definition().0.table.resolver
    }

    fn vers_type(&self) -> Option<&str> {
        self.definition().0.table.vers.as_deref()
    }
}
