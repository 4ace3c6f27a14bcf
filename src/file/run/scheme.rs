//! Reading and printing ranges in a scheme from files, whose type may override what the table says.

use crate::api::Origin;
use crate::api::range_data::RangeData;
use crate::ast::Ast;
use crate::engine::Packed;
use crate::erased::{Erased, Range};
use crate::file::FileScheme;
use crate::syntax::finder::Finder;
use crate::syntax::{Bare, Fallback};
use crate::text::{FallbackSyntax, printer};
use crate::{Edge, Inexpressible, Notation, Options, ParseError, Scheme, compat, notation};

/// The methods of [`Defined`](crate::file::Defined) that a type may override, in a form that a trait object can have.
pub(crate) trait Overrides {
    fn ast(&self, text: &str) -> Option<Result<Ast, ParseError>>;
    fn set(&self, text: &str) -> Option<Result<RangeData, ParseError>>;
    fn own_outline(&self, text: &str) -> Option<Ast>;
    fn at_edge(&self, edge: Edge<'_>) -> Option<Packed>;
}

/// A scheme from files, without its type.
pub(crate) struct TableScheme<'a> {
    pub(crate) erased: Erased,
    pub(crate) files: &'a FileScheme,
    pub(crate) overrides: &'a dyn Overrides,
}

impl TableScheme<'_> {
    pub(crate) fn read_range(
        &self,
        text: &str,
        options: Options,
    ) -> Option<Result<Ast, ParseError>> {
        match self.overrides.ast(text) {
            Some(ast) => Some(ast.map(|ast| with_options(ast, options))),
            None if self.overrides.set(text).is_some() => None,
            None => Some(self.read_shared(text, options)),
        }
    }

    fn read_shared(&self, text: &str, options: Options) -> Result<Ast, ParseError> {
        let bare = self.files.0.table.bare;
        let mut ast = notation::ast_with_advice(&self.erased, text, options, bare)?;
        // Where a bare version means "at least", as in OSGi, the ecosystem's ranges are single intervals.
        if bare == Bare::AtLeast && ast.alternatives.len() > 1 {
            ast.origin = Origin::Foreign;
        }
        Ok(ast)
    }

    /// This differs from the default of [`Scheme`] only in asking for [`Overrides::set`].
    pub(crate) fn lower_range(
        &self,
        text: &str,
        options: Options,
    ) -> Result<RangeData, ParseError> {
        let lower = |ast: Ast| ast.to_set(&self.erased);
        match self.overrides.set(text) {
            Some(Ok(set)) if set.has_prerelease_rule() && options.includes_prerelease() => Ok(self
                .read_range(text, options)
                .and_then(Result::ok)
                .map_or(set, lower)),
            // A table's forms may be too few to print what its own clauses say.
            Some(Ok(set)) if self.files.0.table.ranges.is_some() => Ok(set.remembering(text)),
            Some(Ok(set)) => Ok(set),
            Some(Err(error)) => {
                let read = |piece: &str| {
                    self.own_ast_or_set(piece, options)
                        .unwrap_or_else(|| Err(error.clone()))
                };
                self.fallback_syntax()
                    .read(error.clone(), text, options, &read)
                    .map(lower)
            }
            None => self.read_shared(text, options).map(lower),
        }
    }

    /// The type's AST, unless it overrides the set with another meaning.
    fn own_ast_or_set(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        Some(self.overrides.set(text)?.map(|set| {
            let range = Range::of(&self.erased, set);
            let ast = self.overrides.ast(text).and_then(Result::ok);
            let ast = ast.filter(|ast| ast.lower(&self.erased) == range);
            with_options(ast.unwrap_or_else(|| compat::ast_of_set(&range)), options)
        }))
    }

    pub(crate) fn outline(&self, text: &str, options: Options) -> Option<Ast> {
        // A type that overrides only the reading gives a text another meaning than an AST of the table's would.
        let read = |text: &str| {
            let outline = || {
                let own = self.overrides.own_outline(text);
                own.or_else(|| notation::outline(text, self.files.0.table.bare))
            };
            let refusal = || ParseError::expected(text, 0, &[]);
            let outline = self
                .overrides
                .set(text)
                .and_then(Result::ok)
                .and_then(|_| outline());
            outline
                .map(|ast| with_options(ast, options))
                .ok_or_else(refusal)
        };
        let ast = read(text)
            .or_else(|error| self.fallback_syntax().read(error, text, options, &read))
            .ok()?;
        match ast.outline {
            Some(_) => Some(ast),
            None => compat::outline_with_bounds(&self.erased, ast),
        }
    }

    /// `own` writes the range in the scheme's own syntax, as its type does.
    pub(crate) fn print(
        &self,
        range: &Range,
        own: &dyn Fn() -> Option<String>,
    ) -> Result<String, Inexpressible> {
        let has_intervals = self.fallback_syntax().fallback == Fallback::SharedNotations;
        if let Some(text) = (!has_intervals || range.notation() != Notation::Intervals)
            .then(own)
            .flatten()
        {
            return Ok(text);
        }
        let text = match self.erased.style() {
            Some(style) => printer::unchecked(range, style),
            None => notation::print(range, self.files.0.table.bare),
        };
        text.or_else(|error| match self.files.any_version() {
            // Comparators can say the empty set, given a version to say it with.
            Some(version) if range.is_empty() && has_intervals => {
                Ok(format!("<{version} >{version}"))
            }
            _ => Err(error),
        })
    }

    /// Writes a range in the forms of the scheme's style.
    pub(crate) fn write_by_style(&self, range: &Range) -> Option<String> {
        printer::in_own_syntax(range, Finder::of(range, self.erased.style()?))
    }

    fn fallback_syntax(&self) -> FallbackSyntax<'_> {
        match self.erased.style() {
            Some(style) => FallbackSyntax::of(&self.erased, style),
            None => FallbackSyntax {
                scheme: &self.erased,
                bare: self.files.0.table.bare,
                has_or: false,
                fallback: Fallback::SharedNotations,
            },
        }
    }
}

fn with_options(mut ast: Ast, options: Options) -> Ast {
    ast.has_prerelease_rule &= !options.includes_prerelease();
    ast
}
