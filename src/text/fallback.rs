//! What stands in where a scheme's own syntax cannot read or say a range: the shared notations, and the word `or`.

use std::ops::Bound::{Excluded, Included};

use crate::api::Origin;
use crate::ast::{Ast, Clause, Fallback, Style};
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{self, Bare, advice};
use crate::{ErrorKind, Inexpressible, Lane, Notation, Options, ParseError, Scheme, Side};
use std::ops::Range as Span;

pub(crate) const OR: &str = " or ";

/// What a scheme reads and prints besides its own range syntax.
pub(crate) struct FallbackSyntax<'a> {
    pub(crate) scheme: &'a Erased,
    pub(crate) bare: Bare,
    /// Whether that syntax can join alternatives. If it cannot, the word `or` does.
    pub(crate) has_or: bool,
    pub(crate) fallback: Fallback,
}

/// Reads text in the scheme's own syntax.
pub(crate) type Read<'f> = &'f dyn Fn(&str) -> Result<Ast, ParseError>;

/// Writes a range in the scheme's own syntax, if that can say it.
type Write<'f> = &'f dyn Fn(&Range) -> Option<String>;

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

    /// Writes a range by `write` if that can say it, and else by [`print_otherwise`](Self::print_otherwise).
    pub(crate) fn print(&self, range: &Range, write: Write<'_>) -> Result<String, Inexpressible> {
        let own = self.prefers_own(range.notation()).then(|| write(range));
        own.flatten()
            .map_or_else(|| self.print_otherwise(range, write), Ok)
    }

    /// Whether the scheme's own syntax is tried first. What was written as intervals stays so.
    pub(crate) fn prefers_own(&self, written: Notation) -> bool {
        written != Notation::Intervals || self.fallback != Fallback::SharedNotations
    }

    /// Writes a range as intervals, or else as ranges joined by `or`.
    ///
    /// `or` goes before intervals if a bound would be a pre-release, or an edge such as `end(1)`.
    pub(crate) fn print_otherwise(
        &self,
        range: &Range,
        write: Write<'_>,
    ) -> Result<String, Inexpressible> {
        let has_intervals = self.fallback == Fallback::SharedNotations;
        let may_join =
            self.prefers_own(range.notation()) && !self.has_or && self.fallback != Fallback::None;
        let joined = (may_join && (!has_intervals || range.has_unwritten_bound()))
            .then(|| self.joined(range, write));
        match joined.flatten() {
            Some(text) => Ok(text),
            None if has_intervals => notation::print(range, self.bare),
            None => Err(Inexpressible::new(format!(
                "the ranges of {} cannot say this set",
                self.scheme.name()
            ))),
        }
    }

    fn joined(&self, range: &Range, write: Write<'_>) -> Option<String> {
        let one = |interval| write(&Range::from_intervals(self.scheme, [interval]));
        let piece = |interval: Interval| {
            one(interval.clone()).or_else(|| {
                let [below, family] = split_at_last_block(&interval)?;
                Some([one(below)?, one(family)?].join(OR))
            })
        };
        let pieces = range.written_intervals(Lane::All).into_iter().map(piece);
        Some(pieces.collect::<Option<Vec<_>>>()?.join(OR))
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

/// Splits an interval that ends with a block where that block's release is. RubyGems can say the end of a block
/// only with a floor inside it: `>= 1.0, < 2 or ~> 2.0`.
fn split_at_last_block(interval: &Interval) -> Option<[Interval; 2]> {
    let Excluded(end) = interval.upper() else {
        return None;
    };
    let block = end.as_edge().filter(|edge| edge.side() == Side::End)?;
    let release = Version::parse_padded(end.scheme(), block.version(), Options::new()).ok()?;
    Some([
        Interval::new(interval.lower().cloned(), Excluded(release.clone())),
        Interval::new(Included(release), Excluded(end.clone())),
    ])
}
