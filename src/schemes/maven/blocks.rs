//! Maven Resolver's blocks: `[1.2.*]`, and the bounds `1.2.min` and `1.2.max`.

use std::ops::Bound::{self, Excluded, Included};

use pest::Parser;

use super::{Authority, Grammar, Maven, Rule, Value, VersionAst};
use crate::ast::{Ast, Clause, Count, Operand, Role};
use crate::authoring::Tokens;
use crate::erased::Erased;
use crate::notation::{Bare, BoundAst, Operator, interval, print_intervals};
use crate::schemes::requirement;
use crate::{Edge, Inexpressible, Interval, Lane, Options, ParseError, Range, Side, Version};

/// The bound at an edge. The end of `1.2` is the start of `1.3`, and gets the same key.
pub(super) fn edge(edge: Edge<'_>) -> Option<Version<Maven>> {
    let mut ast = VersionAst::parse(edge.version())
        .ok()
        .filter(|_| edge.part().is_none())?;
    let mut is_before = edge.side() == Side::Start;
    if let (false, Some((_, Value::Number(last)))) = (is_before, ast.tokens.last_mut()) {
        (*last, is_before) = (last.successor(), true);
    }
    let mut tokens = Tokens::default();
    Authority::Implemented.lower_tokens(ast.tokens.into_iter(), &mut tokens);
    Some(match is_before {
        true => tokens.into_edge_before(&Maven, edge),
        false => tokens.into_edge_after(&Maven, edge),
    })
}

pub(super) fn ast(text: &str, options: Options) -> Result<Ast, ParseError> {
    requirement::refuse_operator(text)?;
    interval::ast(text, Bare::Soft, &|clause, bound| {
        at_block(&clause, bound)
            .map_or_else(|| bound.bind(clause, &Erased::of(&Maven), options), Ok)
    })
}

/// The clause for a bound such as `1.2.*` or `1.2.min`, or `None` if it is an ordinary version.
fn at_block(clause: &Clause, bound: BoundAst<'_>) -> Option<Clause> {
    use Operator::{AtLeast, AtMost, Equal, Less};
    // Few bounds end as a block does, and the grammar would try each place in turn.
    let may_be_block =
        clause.span != clause.version && bound.text.ends_with(['*', 'n', 'N', 'x', 'X']);
    let mut pairs = may_be_block
        .then(|| Grammar::parse(Rule::block_bound, bound.text))?
        .ok()?;
    let (stem, word) = (pairs.next()?.as_str(), pairs.next()?.as_rule());
    let block = Edge::new(
        if word == Rule::max {
            Side::End
        } else {
            Side::Start
        },
        stem,
    );
    let mut clause = match (word, clause.role) {
        (Rule::all, Role::Compare(Equal)) => {
            Clause::new(Role::Family, clause.span.clone(), bound.span())
                .admitting(Interval::block(&Maven, block)?, false)
        }
        (Rule::all, _) => return None,
        _ => clause.clone().compared_with(edge(block)?),
    };
    // Where the ending makes the clause take in or shut out the whole block, a rewrite keeps it as it would a wildcard.
    if let (Rule::all, _)
    | (Rule::min, Role::Compare(AtLeast | Less))
    | (Rule::max, Role::Compare(AtMost)) = (word, clause.role)
    {
        clause.version.end = bound.start + stem.len();
        clause.operand = Operand::Block(Count::All);
    }
    Some(clause)
}

pub(super) fn print(range: &Range<Maven>) -> Result<String, Inexpressible> {
    let intervals = range.intervals(Lane::All);
    if intervals
        .iter()
        .flat_map(Interval::bounds)
        .all(|bound| bound.as_edge().is_none())
    {
        return print_intervals(range);
    }
    Ok(intervals
        .iter()
        .map(print_interval)
        .collect::<Vec<_>>()
        .join(","))
}

fn print_interval(interval: &Interval<Maven>) -> String {
    let edges: Vec<_> = interval.bounds().filter_map(Version::as_edge).collect();
    if let [start, end] = edges[..]
        && start.version() == end.version()
    {
        return format!("[{}.*]", start.version());
    }
    let (lower, open) = end(interval.lower(), Side::Start);
    let (upper, close) = end(interval.upper(), Side::End);
    format!(
        "{}{lower},{upper}{}",
        if open { '[' } else { '(' },
        if close { ']' } else { ')' }
    )
}

/// A bound's text, and whether its bracket is square. An edge's is if the block lies inside the interval.
fn end(bound: Bound<&Version<Maven>>, side: Side) -> (String, bool) {
    let (Included(version) | Excluded(version)) = bound else {
        return (String::new(), false);
    };
    match version.as_edge() {
        Some(edge) => {
            let word = if edge.side() == Side::Start {
                "min"
            } else {
                "max"
            };
            (format!("{}.{word}", edge.version()), edge.side() == side)
        }
        None => (version.to_string(), matches!(bound, Included(_))),
    }
}
