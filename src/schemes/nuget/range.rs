//! From NuGet's ranges to clauses.

use std::ops::Bound::{Included, Unbounded};

use pest::Parser;
use pest::iterators::Pair;

use super::NuGet;
use crate::api::Wish;
use crate::ast::{Alternative, Ast, Clause, Role};
use crate::engine::Bounds;
use crate::notation::interval::refuse_crossed_bounds;
use crate::notation::{Bare, Operator};
use crate::tree::{Children, span};
use crate::{Edge, ErrorKind, Interval, ParseError, Side, Version};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/nuget/nuget.pest"]
    #[grammar = "grammar/nuget/range.pest"]
    pub(super) struct Grammar;
}

pub(super) fn ast(text: &str) -> Result<Ast, ParseError> {
    let pairs = Grammar::parse(Rule::range, text)
        .map_err(|error| ParseError::from_pest(&error, text, words))?;
    let only = Children::new(pairs).required();
    let whole = span(&only);
    let clauses = if only.as_rule() == Rule::interval {
        interval(only)?
    } else {
        let floor = Clause::new(
            Role::Compare(Operator::AtLeast),
            whole.clone(),
            whole.clone(),
        );
        let mut floor = bind(floor, only)?;
        if floor.wish().is_none() {
            Bare::AtLeast.apply_to(&mut floor);
        }
        vec![floor]
    };
    Ok(Ast::of(vec![Alternative::new(whole, clauses)]))
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::version | Rule::major | Rule::float => Some("a version"),
        Rule::minor | Rule::patch | Rule::revision => Some("a number"),
        Rule::labels | Rule::word | Rule::float_label => Some("a pre-release label"),
        Rule::metadata => Some("metadata"),
        Rule::interval | Rule::open => Some("an interval"),
        Rule::close => Some("a closing `]` or `)`"),
        Rule::comma => Some("`,`"),
        Rule::EOI => Some("the end of the range"),
        _ => None,
    }
}

fn interval(pair: Pair<'_, Rule>) -> Result<Vec<Clause>, ParseError> {
    let whole = span(&pair);
    let mut children = Children::of(pair);
    let is_from_included = children.required().as_str() == "[";
    let (float, lower) = (
        children.optional(Rule::float),
        children.optional(Rule::version),
    );
    let (comma, upper) = (
        children.optional(Rule::comma),
        children.optional(Rule::version),
    );
    let is_to_included = children.required().as_str() == "]";
    if comma.is_none() {
        let Some(version) = lower.filter(|_| is_from_included && is_to_included) else {
            let message = "an interval without a comma is one exact version between `[` and `]`";
            return Err(ParseError::new(ErrorKind::Invalid, whole, message));
        };
        let pin = Clause::new(Role::Compare(Operator::Equal), whole, span(&version));
        return Ok(vec![bind(pin, version)?]);
    }
    let floor = float.or(lower).map(|from| {
        bind(
            Clause::opening(is_from_included, whole.start, span(&from)),
            from,
        )
    });
    let ceiling = upper.map(|to| bind(Clause::closing(is_to_included, span(&to), whole.end), to));
    let halves: Vec<_> = floor.into_iter().chain(ceiling).collect::<Result<_, _>>()?;
    refuse_crossed_bounds(&halves, Bare::AtLeast)?;
    Ok(halves)
}

/// Gives a clause what it admits.
fn bind(clause: Clause, pair: Pair<'_, Rule>) -> Result<Clause, ParseError> {
    let whole = span(&pair);
    if pair.as_rule() == Rule::float {
        return float(clause, pair)
            .map_err(|error| ParseError::new(error.kind(), whole, error.message()));
    }
    let version = Version::<NuGet>::parse(pair.as_str());
    Ok(clause.compared_with(version.map_err(|error| error.offset(whole.start))?))
}

/// A float admits every version from the lowest that it matches, and wishes for the highest that it matches.
fn float(mut clause: Clause, pair: Pair<'_, Rule>) -> Result<Clause, ParseError> {
    let mut children = Children::of(pair);
    let (fixed, floating) = (
        children.optional(Rule::fixed_number),
        children.optional(Rule::float_number),
    );
    let stem = floating
        .and_then(|number| number.into_inner().next())
        .map(|stem| stem.as_str());
    let label = children.optional(Rule::float_label).map(|label| {
        let mut children = Children::of(label);
        [children.required().as_str(), children.required().as_str()]
    });
    let (release, upper) = match (&fixed, stem) {
        (Some(numbers), _) => {
            let release = Version::<NuGet>::parse(numbers.as_str())?;
            (release.to_string(), Included(release.packed))
        }
        (None, Some(stem)) => {
            let block = Interval::block(&NuGet, Edge::new(Side::Start, stem));
            (
                format!("{stem}.0"),
                block.map_or(Unbounded, |block| block.into_bounds().upper),
            )
        }
        (None, None) => ("0".to_owned(), Unbounded),
    };
    let lowest = Version::<NuGet>::parse(&match label {
        None => release,
        Some([whole, ""]) => format!("{release}-{whole}0"),
        Some([whole, start]) => format!("{release}-{whole}{start}"),
    })?;
    if fixed.is_none() {
        clause.version.end = clause.version.start + stem.map_or(0, str::len);
    }
    let wish = Wish::Float {
        bounds: Bounds {
            lower: Included(lowest.packed.clone()),
            upper,
        },
        label: label.map(|[whole, start]| format!("-{whole}{start}").to_ascii_lowercase()),
    };
    Ok(clause.compared_with(lowest).wishing(wish))
}
