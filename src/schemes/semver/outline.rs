//! The outline of a SemVer, npm or Cargo range, for rewriting it.

use pest::iterators::Pair;

use super::grammar::{Dialect, Rule, parse};
use super::range::Lead;
use crate::notation::Operator;
use crate::rewrite::{Clause, Outline, Role, Style};
use crate::tree::{Children, span};

pub(super) fn outline(text: &str, dialect: Dialect) -> Option<Outline> {
    let trimmed = |pair: &Pair<'_, Rule>| {
        let start = span(pair).end - pair.as_str().trim_start().len();
        start..start + pair.as_str().trim().len()
    };
    if dialect == Dialect::Cargo {
        let clauses = comparators(parse(Rule::requirement, text).ok()?, dialect);
        return Some(Outline::new(
            Style::comparators(", "),
            [(0..text.len(), clauses)],
        ));
    }
    let alternatives = parse(Rule::range, text)
        .ok()?
        .filter(|pair| pair.as_rule() == Rule::alternative);
    let alternatives =
        alternatives.map(|pair| (trimmed(&pair), comparators(pair.into_inner(), dialect)));
    Some(Outline::new(
        Style::comparators(" ").or(" || "),
        alternatives,
    ))
}

fn comparators<'a>(pairs: impl Iterator<Item = Pair<'a, Rule>>, dialect: Dialect) -> Vec<Clause> {
    let pairs =
        pairs.filter(|pair| matches!(pair.as_rule(), Rule::comparator | Rule::cargo_comparator));
    pairs.flat_map(|pair| comparator(pair, dialect)).collect()
}

fn comparator(pair: Pair<'_, Rule>, dialect: Dialect) -> Vec<Clause> {
    let start = span(&pair).start;
    let mut children = Children::of(pair);
    let lead = Lead::take(&mut children, dialect);
    let partial = children.required();
    if children.optional(Rule::hyphen).is_none() {
        return clause(start, lead, partial, dialect).into_iter().collect();
    }
    let [from, to] =
        [partial, children.required()].map(|end| clause(span(&end).start, lead, end, dialect));
    from.zip(to).map_or(Vec::new(), |(from, to)| {
        Clause::of_hyphen_range(from, to).into()
    })
}

/// The clause from `start` to the end of a partial version. A wildcard alone is none.
fn clause(start: usize, lead: Lead, partial: Pair<'_, Rule>, dialect: Dialect) -> Option<Clause> {
    let whole = span(&partial);
    let mut children = Children::of(partial);
    children.optional(Rule::prefix);
    let numbers: Vec<_> = std::iter::from_fn(|| children.optional(Rule::number)).collect();
    let has_wildcard = children.optional(Rule::wildcard).is_some();
    let numbers_end = span(numbers.last()?).end;
    let role = match lead {
        Lead::Nothing if dialect == Dialect::Cargo => Role::Family,
        Lead::Nothing | Lead::Operator(Operator::Equal) if numbers.len() < 3 => Role::Family,
        Lead::Nothing => Role::Compare(Operator::Equal),
        Lead::Operator(operator) => Role::Compare(operator),
        Lead::Tilde | Lead::Approximate | Lead::Caret => Role::Family,
    };
    let version = whole.start..if has_wildcard { numbers_end } else { whole.end };
    Some(Clause::new(role, start..whole.end, version).with_wildcard(whole.end))
}
