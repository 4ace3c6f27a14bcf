//! A scheme's own range syntax, with the shared notations and the word `or` beside it.

use std::ops::Bound::{Excluded, Included};

use crate::ast::Ast;
use crate::notation::{self, Bare, advice};
use crate::{
    ErrorKind, Inexpressible, Interval, Lane, Notation, Options, ParseError, Range, Scheme, Side,
    Version,
};

pub(super) const OR: &str = " or ";

/// A scheme with a range syntax of its own.
pub(crate) struct Beside<'a, S> {
    pub(crate) scheme: &'a S,
    pub(crate) bare: Bare,
    /// Whether that syntax can join alternatives. If it cannot, the word `or` does.
    pub(crate) has_or: bool,
}

type Read<'f, S> = &'f dyn Fn(&str) -> Result<Range<S>, ParseError>;

impl<S: Scheme> Beside<'_, S> {
    /// Reads `text` as ranges joined by `or`, or in the shared notations, after `read` has refused it with `error`.
    pub(crate) fn lower_other(
        &self,
        error: ParseError,
        text: &str,
        options: Options,
        read: Read<'_, S>,
    ) -> Result<Range<S>, ParseError> {
        let piece = |(start, piece): (usize, &str)| {
            read(piece)
                .or_else(|error| self.lower_shared(error, piece, options, read))
                .map_err(|error| error.offset(start))
        };
        let pieces: Result<Vec<_>, _> = self.pieces(text).map(piece).collect();
        let warning = pieces.iter().flatten().find_map(Range::warning);
        let mut range = match pieces.map(|pieces| Range::combine_all(pieces, |a, b| a || b)) {
            Ok(Some(union)) => {
                let union = warning.into_iter().fold(union, Range::with_warning);
                union.written_in(Notation::Joined)
            }
            Ok(None) => self.lower_shared(error, text, options, read)?,
            Err(in_piece) => {
                notation::lower(self.scheme, text, options, self.bare).map_err(|_| in_piece)?
            }
        };
        range.set.provenance.origin = crate::api::Origin::Foreign;
        Ok(range)
    }

    fn lower_shared(
        &self,
        own: ParseError,
        text: &str,
        options: Options,
        read: Read<'_, S>,
    ) -> Result<Range<S>, ParseError> {
        let ast = notation::ast(self.scheme, text, options, self.bare).map_err(|shared| {
            // An error that is not one of syntax shows that the text was in the scheme's own.
            let read_further =
                own.kind() == ErrorKind::Syntax && shared.span().start > own.span().start;
            let error = if read_further { shared } else { own };
            advice::name_notations(error, text, self.scheme.name(), "its own syntax, ")
        })?;
        let mut clauses = ast.alternatives.iter().flat_map(|each| &each.clauses);
        let changed = clauses.find(|clause| {
            ast.notation == Notation::Comparators
                && read(&text[clause.span.clone()]).is_ok_and(|alone| {
                    !alone.has_prerelease_rule() && alone != clause.admitted.to_range(self.scheme)
                })
        });
        let warning = changed.map(|clause| {
            format!(
                "this range is not in the syntax of {}, so it is read as plain comparisons, which changes the meaning of `{}`",
                self.scheme.name(),
                &text[clause.span.clone()]
            )
        });
        Ok(warning
            .into_iter()
            .fold(ast.lower(self.scheme), Range::with_warning))
    }

    /// The ranges that the word `or` joins, each with where it starts. There are none unless it joins some.
    fn pieces<'t>(&self, text: &'t str) -> impl Iterator<Item = (usize, &'t str)> {
        (!self.has_or)
            .then(|| notation::joined_ranges(text))
            .into_iter()
            .flatten()
    }

    /// The AST of a range in any of the notations, given the AST of one in the scheme's own syntax.
    pub(crate) fn outline(
        &self,
        text: &str,
        options: Options,
        own: impl Fn(&str) -> Option<Ast>,
    ) -> Option<Ast> {
        let shared = |text| notation::outline_in(self.scheme, text, options, self.bare);
        if let Some(ast) = own(text) {
            return Some(ast);
        }
        let mut joined: Option<Ast> = None;
        for (start, piece) in self.pieces(text) {
            let mut ast = own(piece).or_else(|| shared(piece))?;
            ast.alternatives
                .iter_mut()
                .for_each(|each| each.shift(start));
            match &mut joined {
                Some(joined) => {
                    joined.scheme = joined.scheme.take().and(ast.scheme);
                    joined.alternatives.append(&mut ast.alternatives);
                }
                None => joined = Some(ast),
            }
        }
        let Some(mut joined) = joined else {
            return shared(text);
        };
        joined.notation = Notation::Joined;
        joined.style.as_mut()?.or = Some(OR.to_owned());
        Some(joined)
    }

    /// Writes a range by `write` if that can say it, else as intervals, else as ranges joined by `or`.
    ///
    /// Intervals lose their turn if they would name a pre-release that nobody asked for, or the edge of a block.
    pub(crate) fn print(
        &self,
        range: &Range<S>,
        write: impl Fn(&Range<S>) -> Option<String>,
    ) -> Result<String, Inexpressible> {
        let own = || {
            write(range).or_else(|| {
                let avoids_prereleases = range.avoids_prereleases();
                let is_unfit = |bound: &Version<S>| {
                    bound.as_edge().is_some() || (avoids_prereleases && bound.is_prerelease())
                };
                let intervals = range.intervals(Lane::All);
                let needs_or =
                    !self.has_or && intervals.iter().flat_map(Interval::bounds).any(is_unfit);
                needs_or.then(|| self.joined(range, &write))?
            })
        };
        print_beside(own, range, self.bare)
    }

    fn joined(
        &self,
        range: &Range<S>,
        write: impl Fn(&Range<S>) -> Option<String>,
    ) -> Option<String> {
        let one = |interval| write(&Range::from_intervals(self.scheme, [interval]));
        let piece = |interval: Interval<S>| {
            one(interval.clone()).or_else(|| {
                let [below, family] = split_at_last_block(&interval)?;
                Some([one(below)?, one(family)?].join(OR))
            })
        };
        let pieces = range.written_intervals().into_iter().map(piece);
        Some(pieces.collect::<Option<Vec<_>>>()?.join(OR))
    }
}

/// Splits an interval that ends with a block where that block's release is. RubyGems can say the end of a block
/// only with a floor inside it: `>= 1.0, < 2 or ~> 2.0`.
fn split_at_last_block<S: Scheme>(interval: &Interval<S>) -> Option<[Interval<S>; 2]> {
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

/// Lets the shared notations stand beside a scheme's own syntax, whose reading of `text` is `own`.
///
/// Text that fits neither gets the error of the notation that read furthest.
///
/// # Errors
///
/// No notation reads the text.
pub fn lower_beside<S: Scheme>(
    own: Result<Range<S>, ParseError>,
    scheme: &S,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Range<S>, ParseError> {
    let beside = Beside {
        scheme,
        bare,
        has_or: true,
    };
    own.or_else(|error| beside.lower_other(error.clone(), text, options, &|_| Err(error.clone())))
}

/// Writes a range by `own`, or else in the shared notations. What was written as intervals stays so.
///
/// # Errors
///
/// No notation can say the range.
pub fn print_beside<S: Scheme>(
    own: impl FnOnce() -> Option<String>,
    range: &Range<S>,
    bare: Bare,
) -> Result<String, Inexpressible> {
    let own = (range.notation() != Notation::Intervals).then(own);
    own.flatten()
        .map_or_else(|| notation::print(range, bare), Ok)
}
