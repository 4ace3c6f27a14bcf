//! The AST that every range syntax builds: alternatives of clauses, each with its operator, its operand and its span.
//!
//! A syntax's builder works out what each clause admits, as bounds. Lowering turns those into a set, rewriting
//! edits the text at the spans, and selecting reads which version a clause asks a resolver for.

mod clause;
mod lower;
mod operand;
mod operator;

use std::ops::Range as Span;

pub(crate) use clause::Prereleases;
pub use clause::{Clause, Role};
pub use operand::{Count, Operand};
pub(crate) use operator::Admitted;
pub use operator::{Conjunction, Operator};

use crate::api::{AnyScheme, Notation, Origin};
use crate::syntax::Style;

/// A range as alternatives of clauses. Every range syntax builds one, in [`Scheme::read_range`](crate::Scheme::read_range).
///
/// ```
/// use pegver::authoring::{Ast, Clause};
/// use pegver::range::Operator;
/// use pegver::{Maven, Version};
///
/// // This is the AST of `>=1.2`.
/// let floor = Clause::comparing(Operator::AtLeast, 0..5, 2..5, Version::<Maven>::parse("1.2")?);
/// assert_eq!(Ast::any_of([vec![floor]]).lower(&Maven), "[1.2,)".parse()?);
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ast {
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) notation: Notation,
    pub(crate) origin: Origin,
    /// Whether a pre-release matches only an alternative that lets it in, as in npm.
    pub(crate) has_prerelease_rule: bool,
    /// The scheme whose keys the bounds have, if it is not the range's own.
    pub(crate) borrowed: Option<AnyScheme>,
    /// What only an outline has, as schemes of earlier releases give it.
    pub(crate) outline: Option<Box<OutlineDetails>>,
}

#[derive(Clone, Debug)]
pub(crate) struct OutlineDetails {
    pub(crate) style: Style,
    /// The scheme whose keys the clauses' bounds have. Without one, the clauses have only their spans.
    pub(crate) scheme: Option<String>,
}

/// Clauses and groups that must all hold.
#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub(crate) span: Span<usize>,
    pub(crate) clauses: Vec<Clause>,
    /// The alternatives inside each pair of parentheses.
    pub(crate) groups: Vec<Vec<Alternative>>,
    /// How it is written, if that is not in the scheme's own syntax.
    pub(crate) style: Option<&'static Style>,
    /// Under a pre-release rule, it holds the pre-releases that its clauses admit, although none of them lets one in.
    pub(crate) is_open: bool,
}

impl Alternative {
    #[inline]
    pub(crate) fn new(span: Span<usize>, clauses: Vec<Clause>) -> Self {
        Self {
            span,
            clauses,
            groups: Vec::new(),
            style: None,
            is_open: false,
        }
    }

    /// The alternative that reaches from the first of these clauses to the last.
    pub(crate) fn of(clauses: Vec<Clause>) -> Self {
        let ends = clauses.first().zip(clauses.last());
        let span = ends.map_or(0..0, |(first, last)| first.span.start..last.span.end);
        Self::new(span, clauses)
    }

    /// Whether `test` holds for a clause, at any depth.
    pub(crate) fn any_clause(&self, test: &impl Fn(&Clause) -> bool) -> bool {
        let mut inner = self.groups.iter().flatten();
        self.clauses.iter().any(test) || inner.any(|inner| inner.any_clause(test))
    }

    /// Moves every span to the right, for an alternative that was read from a part of a longer text.
    pub(crate) fn shift(&mut self, bytes: usize) {
        let shift = |span: &mut Span<usize>| *span = span.start + bytes..span.end + bytes;
        shift(&mut self.span);
        for clause in &mut self.clauses {
            shift(&mut clause.span);
            shift(&mut clause.version);
            clause.wildcard_end += bytes;
        }
        for inner in self.groups.iter_mut().flatten() {
            inner.shift(bytes);
        }
    }
}

impl Ast {
    /// A range that holds a version if every clause of one of these alternatives admits it.
    pub fn any_of(alternatives: impl IntoIterator<Item = Vec<Clause>>) -> Self {
        Self::of(alternatives.into_iter().map(Alternative::of).collect())
    }

    /// Makes a pre-release match only an alternative with a clause that [lets it in](Clause::letting_in), as in npm.
    /// The scheme's [`first`](crate::Scheme::first) must then tell the lanes apart.
    #[must_use]
    pub fn with_prerelease_rule(self) -> Self {
        Self {
            has_prerelease_rule: true,
            ..self
        }
    }

    /// Says that the range is in a shared notation.
    pub(crate) fn set_style(&mut self, style: &'static Style) {
        for alternative in &mut self.alternatives {
            alternative.style = Some(style);
        }
    }

    /// A range in the scheme's own syntax, without a pre-release rule.
    #[inline]
    pub(crate) fn of(alternatives: Vec<Alternative>) -> Self {
        Self {
            alternatives,
            ..Self::default()
        }
    }
}
