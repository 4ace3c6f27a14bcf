//! What only schemes written against earlier releases need. Each item keeps the public path that it had.
//!
//! Such a scheme parses a range straight to a set, and gives the spans of its clauses apart from that, as an outline.
//! A scheme today builds one [`Ast`] in [`Scheme::read_range`].

mod forms;
mod outline;

use std::ops::Range as Span;

pub use forms::Forms;
pub(crate) use outline::default_outline;
pub use outline::outline;
#[cfg(feature = "scheme-files")]
pub(crate) use outline::outline_with_bounds;

use crate::ast::{Alternative, Ast, Clause, Operator, Role};
use crate::erased::Erased;
use crate::notation::{self, Bare};
use crate::syntax::{Fallback, Style};
use crate::text::FallbackSyntax;
use crate::{Inexpressible, Notation, Options, ParseError, Range, Scheme};

/// Lets the shared notations stand beside a scheme's own syntax, whose reading of `text` is `own`.
///
/// Text that fits neither gets the error of the notation that read furthest.
///
/// A new scheme says [`Style::with_shared_notations`] instead.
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
    own.or_else(|error| {
        let others = FallbackSyntax {
            scheme: &Erased::of(scheme),
            bare,
            has_or: true,
            fallback: Fallback::SharedNotations,
        };
        let ast = others.read(error.clone(), text, options, &|_| Err(error.clone()))?;
        Ok(ast.lower(scheme))
    })
}

/// Writes a range by `own`, or else in the shared notations. What was written as intervals stays so.
///
/// A new scheme says [`Style::with_shared_notations`] instead.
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

#[doc(hidden)]
impl Ast {
    /// Each alternative is its bytes in the text, and its clauses from left to right.
    ///
    /// [`rewrite`](crate::rewrite::rewrite) learns what a clause admits by reading it as a range of its own.
    /// A new scheme uses [`any_of`](Self::any_of) instead.
    pub fn new(
        style: Style,
        alternatives: impl IntoIterator<Item = (Span<usize>, Vec<Clause>)>,
    ) -> Self {
        let alternatives = alternatives.into_iter();
        let alternatives = alternatives.map(|(span, clauses)| Alternative::new(span, clauses));
        Self::of(alternatives.collect()).into_outline(style, None)
    }
}

/// These make the clauses of an outline. A new scheme uses [`comparing`](Self::comparing) instead.
#[doc(hidden)]
impl Clause {
    /// The floor and the ceiling of the interval at `span` of `text`, given where its versions stand.
    pub fn of_interval(
        text: &str,
        span: Span<usize>,
        [lower, upper]: [Option<Span<usize>>; 2],
    ) -> Vec<Self> {
        let written = &text[span.clone()];
        let floor = |version| Self::opening(written.starts_with('['), span.start, version);
        let ceiling = |version| Self::closing(written.ends_with(']'), version, span.end);
        let halves = [lower.map(floor), upper.map(ceiling)];
        halves.into_iter().flatten().collect()
    }

    /// The floor and the ceiling of a hyphen range such as `1.2 - 2`, given a clause for each of its versions.
    pub fn of_hyphen_range(mut from: Self, mut to: Self) -> [Self; 2] {
        from.role = Role::Compare(Operator::AtLeast);
        to.role = Role::Compare(Operator::AtMost);
        [from.completed_by(">=", ""), to.completed_by("0 - ", "")]
    }

    /// For half of an interval or of a hyphen range: the texts around it that make it a range by itself.
    #[must_use]
    pub fn completed_by(mut self, before: &'static str, after: &'static str) -> Self {
        self.details_mut().completion = [before, after];
        self
    }
}

/// The AST of a range that a scheme has parsed straight to a set. Its clauses have no places in the text.
#[cfg(feature = "scheme-files")]
pub(crate) fn ast_of_set(range: &crate::erased::Range) -> Ast {
    use crate::Lane;
    use crate::ast::Admitted;
    use crate::erased::Interval;

    let alternative = |lane: Lane, interval: Interval| {
        let mut clause =
            Clause::new(Role::Family, 0..0, 0..0).admitting(interval, range.names_prerelease());
        clause.details_mut().warning = range.warning();
        if lane == Lane::Prereleases {
            let nothing = Admitted::comparing(Operator::Unequal, Interval::ALL);
            clause.details_mut().prereleases.admitted =
                Some(std::mem::replace(&mut clause.admitted, nothing));
        }
        Alternative {
            is_open: lane == Lane::Prereleases,
            ..Alternative::of(vec![clause])
        }
    };
    let lanes = range.set.members.lanes().map(|(lane, _)| lane);
    let all = lanes.flat_map(|lane| {
        range
            .intervals(lane)
            .into_iter()
            .map(move |interval| (lane, interval))
    });
    Ast {
        has_prerelease_rule: range.has_prerelease_rule(),
        ..Ast::of(
            all.map(|(lane, interval)| alternative(lane, interval))
                .collect(),
        )
    }
}
