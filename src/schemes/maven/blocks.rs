//! Maven Resolver's blocks: `[1.2.*]`, and the bounds `1.2.min` and `1.2.max`.

use std::ops::Bound::{self, Excluded, Included};

use super::Maven;
use crate::authoring::Tokens;
use crate::notation::{
    Bare, BoundAst, IntervalAst, IntervalRangeAst, print_intervals, union_of_written,
};
use crate::schemes::requirement;
use crate::{
    Edge, Inexpressible, Interval, Lane, Notation, Number, Options, ParseError, Range, Side,
    Version,
};

/// The bound at an edge. The end of `1.2` is the start of `1.3`, and gets the same key.
pub(super) fn edge(edge: Edge<'_>) -> Option<Version<Maven>> {
    let text = Some(edge.version()).filter(|_| edge.part().is_none())?;
    let front = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let next = Number::from_digits(&text[front.len()..])
        .map(|last| format!("{front}{}", last.successor()));
    let next = next.filter(|_| edge.side() == Side::End);
    let version = Version::<Maven>::parse(next.as_deref().unwrap_or(text)).ok()?;
    let mut tokens = Tokens::default();
    tokens.extend(version.tokens());
    Some(match (edge.side(), next) {
        (Side::End, None) => tokens.into_edge_after(&Maven, edge),
        _ => tokens.into_edge_before(&Maven, edge),
    })
}

/// The version and the side that a bound such as `1.2.min` names.
pub(super) fn named_edge(text: &str) -> Option<Edge<'_>> {
    let (version, word) = text.rsplit_once('.')?;
    let sides = [("min", Side::Start), ("max", Side::End)];
    let (_, side) = sides
        .into_iter()
        .find(|(name, _)| word.eq_ignore_ascii_case(name))?;
    Some(Edge::new(side, version))
}

pub(super) fn lower(text: &str, options: Options) -> Result<Range<Maven>, ParseError> {
    let ast = requirement::parse(text)?;
    let IntervalRangeAst::Intervals(intervals) = &ast else {
        return ast.lower(&Maven, options, Bare::Soft);
    };
    let intervals = intervals
        .iter()
        .map(|ast| interval(ast, options))
        .collect::<Result<_, _>>()?;
    Ok(union_of_written(&Maven, intervals).written_in(Notation::Intervals))
}

fn interval(ast: &IntervalAst<'_>, options: Options) -> Result<Interval<Maven>, ParseError> {
    if let IntervalAst::Exact(exact) = ast
        && let Some(version) = exact.text.strip_suffix(".*")
        && let Some(block) = Interval::block(&Maven, Edge::new(Side::Start, version))
    {
        return Ok(block);
    }
    let read = |bound: BoundAst<'_>| match named_edge(bound.text).and_then(edge) {
        Some(edge) => Ok(edge),
        None => bound.lower(&Maven, options),
    };
    ast.lower(read, Bare::Soft)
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
