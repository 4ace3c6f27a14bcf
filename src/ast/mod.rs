//! The AST that every range syntax builds: alternatives of clauses, each with its operator, its operand and its span.
//!
//! A syntax's builder works out what each clause admits, as bounds. Lowering turns those into a set, rewriting
//! edits the text at the spans, and selecting reads what the clauses wish for.

mod clause;
mod lower;
mod operand;
mod operator;
mod style;

use std::ops::Range as Span;

pub(crate) use clause::Prereleases;
pub use clause::{Clause, Role};
pub(crate) use operand::{Count, Operand};
pub(crate) use operator::Admitted;
pub use operator::{Conjunction, Operator};
pub use style::Style;

use crate::{Notation, Scheme};

/// A range as alternatives of clauses. A [`Scheme`] gives one so that its ranges can be rewritten.
///
/// This is the AST that every range syntax builds, so signatures show it under the name `Ast`.
///
/// ```
/// use pegver::notation::Operator;
/// use pegver::rewrite::{Clause, Outline, Role, Style};
///
/// // The outline of `>=1.2`.
/// let floor = Clause::new(Role::Compare(Operator::AtLeast), 0..5, 2..5);
/// let outline = Outline::new(Style::comparators(", "), [(0..5, vec![floor])]);
/// assert!(format!("{outline:?}").contains("AtLeast"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ast {
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) notation: Notation,
    /// Whether a pre-release matches only an alternative with a clause that lets it in, as in npm.
    pub(crate) has_prerelease_rule: bool,
    /// Only rewriting needs this and the next field, so plain parsing leaves them out.
    pub(crate) style: Option<Box<Style>>,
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
}

impl Alternative {
    #[inline]
    pub(crate) fn new(span: Span<usize>, clauses: Vec<Clause>) -> Self {
        Self {
            span,
            clauses,
            groups: Vec::new(),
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
    /// Each alternative is its bytes in the text, and its clauses from left to right.
    ///
    /// [`rewrite`](crate::rewrite::rewrite) learns what a clause admits by reading it as a range of its own.
    pub fn new(
        style: Style,
        alternatives: impl IntoIterator<Item = (Span<usize>, Vec<Clause>)>,
    ) -> Self {
        let alternatives = alternatives.into_iter();
        let alternatives = alternatives.map(|(span, clauses)| Alternative::new(span, clauses));
        Self::of(alternatives.collect()).with_style(style)
    }

    /// A range in the scheme's own syntax, without a pre-release rule.
    #[inline]
    pub(crate) fn of(alternatives: Vec<Alternative>) -> Self {
        Self {
            alternatives,
            ..Self::default()
        }
    }

    pub(crate) fn with_style(mut self, style: Style) -> Self {
        self.style = Some(Box::new(style));
        self
    }

    /// Says which scheme built the clauses' bounds, for an AST that leaves its builder.
    pub(crate) fn built_by(mut self, scheme: &impl Scheme) -> Self {
        self.scheme = Some(scheme.name().to_owned());
        self
    }

    pub(crate) fn is_built_by(&self, scheme: &impl Scheme) -> bool {
        self.scheme.as_deref() == Some(scheme.name())
    }
}
