//! What stands in where a scheme's own syntax cannot read a range: the shared notations, and the word `or`.

use crate::api::Origin;
use crate::ast::{Ast, Clause};
use crate::erased::Erased;
use crate::notation::{self, Bare, advice};
use crate::syntax::{Fallback, Style};
use crate::{ErrorKind, Notation, Options, ParseError, Scheme};
use std::ops::Range as Span;

pub(crate) const OR: &str = " or ";

/// What a scheme reads besides its own range syntax.
pub(crate) struct FallbackSyntax<'a> {
    pub(crate) scheme: &'a Erased,
    pub(crate) bare: Bare,
    /// Whether that syntax can join alternatives. If it cannot, the word `or` does.
    pub(crate) has_or: bool,
    pub(crate) fallback: Fallback,
}

/// Reads text in the scheme's own syntax.
pub(crate) type Read<'f> = &'f dyn Fn(&str) -> Result<Ast, ParseError>;

impl<'a> FallbackSyntax<'a> {
    pub(crate) fn of(scheme: &'a Erased, style: &Style) -> Self {
        Self {
            scheme,
            bare: style.bare,
            has_or: style.or.is_some(),
            fallback: style.fallback,
        }
    }

    /// Reads `text` as ranges joined by `or`, or in the shared notations, after `read` has refused it with `error`.
    pub(crate) fn read(
        &self,
        error: ParseError,
        text: &str,
        options: Options,
        read: Read<'_>,
    ) -> Result<Ast, ParseError> {
        if self.fallback == Fallback::None {
            return Err(error);
        }
        let piece = |(start, piece): (usize, &str)| {
            let ast = read(piece).or_else(|error| self.read_shared(error, piece, options, read));
            ast.map(|ast| (start, ast))
                .map_err(|error| error.offset(start))
        };
        let pieces = (!self.has_or).then(|| notation::joined_ranges(text));
        let mut ast = match pieces
            .into_iter()
            .flatten()
            .map(piece)
            .collect::<Result<Vec<_>, _>>()
        {
            Ok(pieces) if !pieces.is_empty() => join(pieces),
            Ok(_) => self.read_shared(error, text, options, read)?,
            // `or` may also be a version.
            Err(in_piece) => self
                .read_shared(error, text, options, read)
                .map_err(|_| in_piece)?,
        };
        ast.origin = Origin::Foreign;
        Ok(ast)
    }

    fn read_shared(
        &self,
        own: ParseError,
        text: &str,
        options: Options,
        read: Read<'_>,
    ) -> Result<Ast, ParseError> {
        if self.fallback != Fallback::SharedNotations {
            return Err(own);
        }
        let mut ast = notation::ast(self.scheme, text, options, self.bare).map_err(|shared| {
            // An error that is not one of syntax shows that the text was in the scheme's own.
            let read_further =
                own.kind() == ErrorKind::Syntax && shared.span().start > own.span().start;
            let error = if read_further { shared } else { own };
            advice::name_notations(error, text, self.scheme.name(), "its own syntax, ")
        })?;
        // A comparator is a clause by itself, but an interval is both of its halves.
        let by_clause = ast.notation == Notation::Comparators;
        let is_changed = |span: &Span<usize>, clauses: &[Clause]| {
            let shared = || Ast::any_of([clauses.to_vec()]).lower(self.scheme);
            let alone = read(&text[span.clone()]);
            alone.is_ok_and(|alone| {
                !alone.has_prerelease_rule && alone.lower(self.scheme) != shared()
            })
        };
        let changed = ast.alternatives.iter().find_map(|each| match by_clause {
            true => each
                .clauses
                .chunks(1)
                .find(|one| is_changed(&one[0].span, one))
                .map(|one| one[0].span.clone()),
            false => Some(each.span.clone()).filter(|span| is_changed(span, &each.clauses)),
        });
        let first = ast
            .alternatives
            .iter_mut()
            .flat_map(|each| &mut each.clauses)
            .next();
        if let Some((span, clause)) = changed.zip(first) {
            clause.details_mut().warning = Some(format!(
                "this range is not in the syntax of {}, so it is read as plain comparisons, which changes the meaning of `{}`",
                self.scheme.name(),
                &text[span]
            ));
        }
        Ok(ast)
    }
}

/// The union of ranges that stand at these places of one text. Each keeps its own meaning.
fn join(pieces: Vec<(usize, Ast)>) -> Ast {
    let mut joined = Ast {
        notation: Notation::Joined,
        ..Ast::default()
    };
    for (start, piece) in pieces {
        joined.has_prerelease_rule |= piece.has_prerelease_rule;
        joined.outline = joined.outline.or(piece.outline);
        for mut alternative in piece.alternatives {
            alternative.shift(start);
            alternative.is_open |= !piece.has_prerelease_rule;
            joined.alternatives.push(alternative);
        }
    }
    joined
}
