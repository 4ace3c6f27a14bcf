//! Comparator notation: `>=1.0 <2.0 || 3.1`.

use std::ops::Bound::{Excluded, Included, Unbounded};

use pest::iterators::Pair;

use super::{Bare, Bind, BoundAst, Operator, Rule};
use crate::ast::{Alternative, Ast, Clause, Role};
use crate::syntax::Style;
use crate::tree::{Children, span};
use crate::{Interval, Notation, ParseError, Scheme, Version};
use crate::{Lane, erased};
use std::sync::LazyLock;

static STYLE: LazyLock<Style> = LazyLock::new(|| Style::comparators(" ").or(" || "));

/// The comparators that say an interval: none for all versions, else one or two.
pub fn comparators<S: Scheme>(interval: &Interval<S>) -> Vec<(Operator, &Version<S>)> {
    if let Some(version) = interval.as_exact() {
        return vec![(Operator::Equal, version)];
    }
    let comparator = |bound, included, excluded| match bound {
        Included(version) => Some((included, version)),
        Excluded(version) => Some((excluded, version)),
        Unbounded => None,
    };
    let lower = comparator(interval.lower(), Operator::AtLeast, Operator::Greater);
    lower
        .into_iter()
        .chain(comparator(
            interval.upper(),
            Operator::AtMost,
            Operator::Less,
        ))
        .collect()
}

pub(super) fn ast(text: &str, bare: Bare, bind: Bind<'_>) -> Result<Ast, ParseError> {
    let pairs = super::parse(Rule::comparator_range, text).map_err(|error| {
        error.with_hint(
            "write intervals such as `[1,2)`, or comparators such as `>=1 <2 || =3`, joined by spaces or commas",
        )
    })?;
    let alternative = |pair: Pair<'_, Rule>| {
        let span = span(&pair);
        let clauses = pair.into_inner().map(|pair| comparator(pair, bare, bind));
        Ok(Alternative::new(span, clauses.collect::<Result<_, _>>()?))
    };
    let alternatives = pairs.filter(|pair| pair.as_rule() == Rule::alternative);
    let mut ast = Ast::of(alternatives.map(alternative).collect::<Result<_, _>>()?);
    if let [only] = ast.alternatives.as_mut_slice()
        && let [alone] = only.clauses.as_mut_slice()
        && alone.span == alone.version
    {
        bare.apply_to(alone);
    }
    ast.notation = Notation::Comparators;
    ast.set_style(&STYLE);
    Ok(ast)
}

fn comparator(pair: Pair<'_, Rule>, bare: Bare, bind: Bind<'_>) -> Result<Clause, ParseError> {
    let whole = span(&pair);
    let mut children = Children::of(pair);
    let symbol = children.optional(Rule::operator);
    let operator = symbol.and_then(|symbol| Operator::from_symbol(symbol.as_str()));
    let role = Role::Compare(operator.unwrap_or(bare.operator()));
    let version = BoundAst::of(children.required());
    bind(Clause::new(role, whole, version.span()), version)
}

/// Writes a range's intervals as comparators.
pub(crate) fn print_comparators(range: &erased::Range) -> String {
    let alternative = |interval: &erased::Interval| {
        let clauses = comparators(interval)
            .into_iter()
            .map(|(operator, version)| format!("{operator}{version}"));
        clauses.collect::<Vec<_>>().join(" ")
    };
    range
        .intervals(Lane::All)
        .iter()
        .map(alternative)
        .collect::<Vec<_>>()
        .join(" || ")
}
