//! [`Scheme`] for whatever is defined by files.

use std::fmt::Debug;
use std::ops::Bound;

use super::forms::TableSyntax;
use super::lower::Lowering;
use super::matcher::{Node, Nodes, siblings};
use super::program::Program;
use super::{blocks, expected, neighbours, profile, ranges};
use crate::api::{CommonParts, Spelling, without_tag};
use crate::ast::{Ast, Company, Style};
use crate::authoring::{Preference, Profile, Resolver, Tokens};
use crate::file::FileScheme;
use crate::file::table::Prerelease;
use crate::text::Beside;
use crate::{
    Edge, ErrorKind, Inexpressible, Lane, Options, ParseError, Parts, Piece, Range, Scheme,
    Version, notation,
};
use crate::{compat, text};
use std::borrow::Cow;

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
/// use pegver::file::{Defined, FileScheme};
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
        ranges::ast(self, text)
    }

    /// The forms of the syntax that [`read_own_ast`](Self::read_own_ast) reads.
    fn own_style(&self) -> Option<&Style> {
        self.definition().0.style.as_ref()
    }

    /// Reads a range in the scheme's own syntax, or gives `None` if it has none.
    /// A new scheme overrides [`read_own_ast`](Self::read_own_ast) instead.
    fn read_own_range(&self, text: &str) -> Option<Result<Range<Self>, ParseError>> {
        Some(self.read_own_ast(text)?.map(|ast| ast.lower(self)))
    }

    /// Writes a range in the scheme's own syntax, if that can say it.
    fn write_own_range(&self, range: &Range<Self>) -> Option<String> {
        match (syntax(self), self.own_style()) {
            (Some(syntax), _) => text::write(&syntax, range),
            (None, style) => text::print_by_style(range, style?).ok(),
        }
    }

    /// The outline of a range in the scheme's own syntax, or `None` if the text is not one.
    /// A new scheme overrides [`read_own_ast`](Self::read_own_ast) instead.
    fn outline_own_range(&self, text: &str) -> Option<Ast> {
        compat::outline_with_bounds(self, self.read_own_ast(text)?.ok()?)
    }

    /// The lowest version above an edge, if there is a lowest.
    fn version_at_edge(&self, edge: Edge<'_>) -> Option<Version<Self>> {
        neighbours::at_edge(self, edge)
    }
}

fn syntax<S: Defined>(scheme: &S) -> Option<TableSyntax<'_, S>> {
    let table = scheme.definition().0.table.ranges.as_ref()?;
    Some(TableSyntax { scheme, table })
}

fn beside<S: Defined>(scheme: &S) -> Beside<'_, S> {
    match scheme.own_style() {
        Some(style) => Beside::of(scheme, style),
        None => Beside {
            scheme,
            bare: scheme.definition().0.table.bare,
            has_or: false,
            company: Company::SharedNotations,
        },
    }
}

/// [`Defined::read_own_ast`], unless the type overrides [`Defined::read_own_range`] with another meaning.
fn own_ast_or_set<S: Defined>(
    scheme: &S,
    text: &str,
    options: Options,
) -> Option<Result<Ast, ParseError>> {
    Some(scheme.read_own_range(text)?.map(|range| {
        let ast = scheme
            .read_own_ast(text)
            .and_then(Result::ok)
            .filter(|ast| ast.lower(scheme) == range);
        with_options(ast.unwrap_or_else(|| compat::ast_of_set(&range)), options)
    }))
}

fn with_options(mut ast: Ast, options: Options) -> Ast {
    ast.has_prerelease_rule &= !options.includes_prerelease();
    ast
}

impl Defined for FileScheme {
    fn definition(&self) -> &FileScheme {
        self
    }
}

impl FileScheme {
    pub(crate) fn run(
        &self,
        program: &Program,
        text: &str,
        nodes: &mut Nodes,
    ) -> Result<(), ParseError> {
        program.run(text, nodes).map_err(|miss| {
            miss.limit(text)
                .unwrap_or_else(|| self.explain(program, text))
        })
    }

    /// A number with a leading zero makes most grammars fail a little later, where the error would mislead.
    #[cold]
    fn explain(&self, program: &Program, text: &str) -> ParseError {
        let error = expected::error(&self.0.grammar, &self.0.table, program.start, text);
        let at = error.span().start;
        let start = text[..at]
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .len();
        let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
        let has_zero = digits > 1 && text[start..].starts_with('0');
        let with_one = || format!("{}1{}", &text[..start], &text[start + 1..]);
        if has_zero && program.run(&with_one(), &mut Nodes::new()).is_ok() {
            return ParseError::new(
                ErrorKind::Syntax,
                start..start + digits,
                "a number has a leading zero",
            );
        }
        error
    }

    /// The match of a version in whichever spelling, where nobody needs to know why there is none.
    pub(crate) fn match_quietly(&self, text: &str) -> Option<Nodes> {
        let usual = |text| {
            let mut nodes = Nodes::new();
            self.0.version.run(text, &mut nodes).ok().map(|()| nodes)
        };
        usual(text)
            .or_else(|| self.match_listed(text))
            .or_else(|| after_tag(text, usual))
    }

    #[inline]
    fn match_into(
        &self,
        text: &str,
        options: Options,
        nodes: &mut Nodes,
    ) -> Result<(), ParseError> {
        self.0.version.run(text, nodes).or_else(|miss| {
            let listed = options
                .accepts_tag()
                .then(|| self.match_listed(text))
                .flatten();
            *nodes = listed.ok_or_else(|| {
                miss.limit(text)
                    .unwrap_or_else(|| self.explain(&self.0.version, text))
            })?;
            Ok(())
        })
    }

    /// The match of a version in another spelling, as if the rules that they count as had matched.
    pub(super) fn match_listed(&self, text: &str) -> Option<Nodes> {
        let program = self.0.listed.as_ref()?;
        let run = |text| {
            let mut nodes = Nodes::new();
            program.run(text, &mut nodes).ok().map(|()| nodes)
        };
        let mut nodes = run(text).or_else(|| after_tag(text, run))?;
        for node in &mut nodes {
            node.rename(self.0.table.counts_as(node.rule()));
        }
        Some(nodes)
    }

    fn lower(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        let (table, mut nodes) = (&self.0.table, Nodes::new());
        self.match_into(text, options, &mut nodes)?;
        for node in &nodes {
            let order = table.member(node.rule());
            if !matches!(order.prerelease, Prerelease::Never)
                && order.marks_prerelease(&text[node.span()])
            {
                tokens.mark_prerelease();
            }
        }
        let root = siblings(&nodes)
            .next()
            .expect("the start rule has an order, so its match is recorded");
        Lowering::new(table, text, tokens).tree(table.member(table.start), root)
    }
}

/// The match of what follows a tag's `v`, with its places in the whole text.
fn after_tag<'t>(text: &'t str, run: impl Fn(&'t str) -> Option<Nodes>) -> Option<Nodes> {
    let mut nodes = run(without_tag(text)?)?;
    nodes.iter_mut().for_each(Node::shift_by_one);
    Some(nodes)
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
        match self.read_own_ast(text) {
            Some(ast) => Some(ast.map(|ast| with_options(ast, options))),
            None if self.read_own_range(text).is_some() => None,
            None => Some(notation::ast_with_advice(
                self,
                text,
                options,
                self.definition().0.table.bare,
            )),
        }
    }

    fn style(&self) -> Option<&Style> {
        self.own_style()
    }

    /// This differs from the default only in asking [`Defined::read_own_range`], which a type may override.
    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        let error = match self.read_own_range(text) {
            Some(Ok(range)) if !(range.has_prerelease_rule() && options.includes_prerelease()) => {
                // A table's forms may be too few to print what its own clauses say.
                return Ok(if syntax(self).is_some() {
                    range.remembering(text)
                } else {
                    range
                });
            }
            Some(Ok(range)) => {
                return Ok(self
                    .read_range(text, options)
                    .and_then(Result::ok)
                    .map_or(range, |ast| ast.lower(self)));
            }
            Some(Err(error)) => error,
            None => return notation::lower(self, text, options, self.definition().0.table.bare),
        };
        let read = |piece: &str| {
            own_ast_or_set(self, piece, options).unwrap_or_else(|| Err(error.clone()))
        };
        Ok(beside(self)
            .read(error.clone(), text, options, &read)?
            .lower(self))
    }

    fn normal_form(&self, version: &Version<Self>) -> Option<String> {
        self.definition().normal_text(version.as_str())
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let files = self.definition();
        beside(self)
            .print(range, |range| self.write_own_range(range))
            .or_else(|error| match files.any_version() {
                // Comparators can say the empty set, given a version to say it with.
                Some(version)
                    if range.is_empty() && beside(self).company == Company::SharedNotations =>
                {
                    Ok(format!("<{version} >{version}"))
                }
                _ => Err(error),
            })
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        self.definition().read_common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        let files = self.definition();
        Cow::Borrowed(files.0.spelling.get_or_init(|| files.make_spelling()))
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
        self.definition().first_difference(
            &a.tokens().collect::<Vec<_>>(),
            &b.tokens().collect::<Vec<_>>(),
        )
    }

    fn first(&self, from: Bound<&Version<Self>>, lane: Lane) -> Option<Version<Self>> {
        neighbours::first_in(self, from, lane)
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        blocks::bound(self, edge)
    }

    fn outline(&self, text: &str, options: Options) -> Option<Ast> {
        let bare = self.definition().0.table.bare;
        // A type that overrides only the reading gives a text another meaning than an AST of the table's would.
        let read = |text: &str| {
            let outline = || {
                self.outline_own_range(text)
                    .or_else(|| notation::outline(text, bare))
            };
            let refusal = || ParseError::expected(text, 0, &[]);
            let outline = self
                .read_own_range(text)
                .and_then(Result::ok)
                .and_then(|_| outline());
            outline
                .map(|ast| with_options(ast, options))
                .ok_or_else(refusal)
        };
        let ast = read(text)
            .or_else(|error| beside(self).read(error, text, options, &read))
            .ok()?;
        match ast.outline {
            Some(_) => Some(ast),
            None => compat::outline_with_bounds(self, ast),
        }
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        profile::profile(version)
    }

    fn without_platform(&self, version: &Version<Self>) -> Option<Version<Self>> {
        profile::without_platform(version)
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
