//! The outline of a range in a shared notation.

use pest::iterators::Pair;

use super::{Bare, Operator, Rule};
use crate::rewrite::{Clause, Outline, Role, Style};
use crate::tree::{Children, span};

/// The outline of a range that [`lower`](super::lower) reads, or `None` if it is in neither notation.
pub fn outline(text: &str, bare: Bare) -> Option<Outline> {
    let unwritten = if bare == Bare::AtLeast {
        Operator::AtLeast
    } else {
        Operator::Equal
    };
    if super::is_intervals(text) {
        let intervals = super::parse(Rule::interval_range, text)
            .ok()?
            .filter(|pair| pair.as_rule() == Rule::interval);
        // OSGi, whose bare version means "at least", has no union.
        let style = if bare == Bare::AtLeast {
            Style::intervals()
        } else {
            Style::intervals().or(",")
        };
        return Some(Outline::new(
            style,
            intervals.map(|pair| (span(&pair), interval(pair, text))),
        ));
    }
    let alternatives = super::parse(Rule::comparator_range, text)
        .ok()?
        .filter(|pair| pair.as_rule() == Rule::alternative);
    let clauses = |pair: Pair<'_, Rule>| {
        pair.into_inner()
            .map(|pair| comparator(pair, unwritten))
            .collect()
    };
    Some(Outline::new(
        Style::comparators(" ").or(" || "),
        alternatives.map(|pair| (span(&pair), clauses(pair))),
    ))
}

fn interval(pair: Pair<'_, Rule>, text: &str) -> Vec<Clause> {
    let whole = span(&pair);
    let mut children = Children::of(pair);
    let (_open, lower) = (children.required(), children.optional(Rule::bound));
    match (lower, children.optional(Rule::comma)) {
        (Some(block), None) if block.as_str().ends_with(".*") => {
            let version = span(&block);
            vec![
                Clause::new(Role::Family, whole, version.start..version.end - ".*".len())
                    .with_wildcard(version.end),
            ]
        }
        (Some(exact), None) => vec![Clause::new(
            Role::Compare(Operator::Equal),
            whole,
            span(&exact),
        )],
        (lower, _) => Clause::of_interval(
            text,
            whole,
            [lower, children.optional(Rule::bound)].map(|end| end.as_ref().map(span)),
        ),
    }
}

fn comparator(pair: Pair<'_, Rule>, unwritten: Operator) -> Clause {
    let whole = span(&pair);
    let (operator, version) = super::comparator::comparator(pair);
    Clause::new(
        Role::Compare(operator.unwrap_or(unwritten)),
        whole,
        version.start..version.start + version.text.len(),
    )
}
