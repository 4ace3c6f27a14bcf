//! The outline of a Composer constraint, for rewriting it.

use super::range::{self, Constraint, Operand};
use crate::notation::Operator;
use crate::rewrite::{Clause, Outline, Role, Style};

pub(super) fn outline(text: &str) -> Option<Outline> {
    let alternative = |written: Vec<range::Clause<'_>>| {
        let span = written.first()?.span.start..written.last()?.span.end;
        Some((
            span,
            written
                .into_iter()
                .flat_map(|clause| clauses(clause, text))
                .collect(),
        ))
    };
    let alternatives = range::alternatives(text).ok()?.into_iter().map(alternative);
    Some(Outline::new(
        Style::comparators(" ").or(" || "),
        alternatives.collect::<Option<Vec<_>>>()?,
    ))
}

fn clauses(
    range::Clause {
        constraint, span, ..
    }: range::Clause<'_>,
    text: &str,
) -> Vec<Clause> {
    let alone =
        |end: Operand<'_>| Clause::new(Role::Compare(Operator::Equal), end.span.clone(), end.span);
    match constraint {
        Constraint::Anything => Vec::new(),
        Constraint::Wildcard(numbers) => {
            let rest = text[numbers.span.end..span.end].trim_start_matches(['.', '*', 'x', 'X']);
            vec![
                Clause::new(Role::Family, span.clone(), numbers.span)
                    .with_wildcard(span.end - rest.len()),
            ]
        }
        Constraint::Caret(version) | Constraint::Tilde(version) => {
            vec![Clause::new(Role::Family, span, version.span)]
        }
        Constraint::Compare(operator, version) => {
            vec![Clause::new(Role::Compare(operator), span, version.span)]
        }
        Constraint::Hyphenated(from, to) => Clause::of_hyphen_range(alone(from), alone(to)).into(),
    }
}
