//! NuGet's ranges: their AST, and the interval that each is.

use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::Range as Span;

use pest::Parser;
use pest::iterators::Pair;

use super::NuGet;
use crate::notation::{Operator, union_of_written};
use crate::rewrite::{Clause, Role};
use crate::tree::{Children, span};
use crate::{ErrorKind, Interval, ParseError, Range, Version};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/nuget/nuget.pest"]
    #[grammar = "grammar/nuget/range.pest"]
    pub(super) struct Grammar;
}

pub(super) enum RangeAst {
    /// `1.0`, `1.*`
    AtLeast(End),
    /// `[1.0]`
    Exact(End, Span<usize>),
    /// `[1.0, 2.0)`
    Between {
        lower: Bound<End>,
        upper: Bound<End>,
        span: Span<usize>,
    },
}

pub(super) struct End {
    /// For a float, the lowest version that it matches.
    version: Version<NuGet>,
    span: Span<usize>,
}

pub(super) fn parse(text: &str) -> Result<RangeAst, ParseError> {
    let pairs = Grammar::parse(Rule::range, text)
        .map_err(|error| ParseError::from_pest(&error, text, words))?;
    let only = Children::new(pairs).required();
    if only.as_rule() == Rule::interval {
        interval(only)
    } else {
        end(only).map(RangeAst::AtLeast)
    }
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

fn interval(pair: Pair<'_, Rule>) -> Result<RangeAst, ParseError> {
    let span = span(&pair);
    let mut children = Children::of(pair);
    let open = children.required();
    let (float, lower) = (
        children.optional(Rule::float),
        children.optional(Rule::version),
    );
    let (comma, upper, close) = (
        children.optional(Rule::comma),
        children.optional(Rule::version),
        children.required(),
    );
    let bound = |version: Option<Pair<'_, Rule>>, bracket: &Pair<'_, Rule>| match (
        version,
        bracket.as_str(),
    ) {
        (Some(version), "[" | "]") => end(version).map(Included),
        (Some(version), _) => end(version).map(Excluded),
        (None, _) => Ok(Unbounded),
    };
    match (comma, lower, open.as_str(), close.as_str()) {
        (Some(_), lower, ..) => Ok(RangeAst::Between {
            lower: bound(float.or(lower), &open)?,
            upper: bound(upper, &close)?,
            span,
        }),
        (None, Some(version), "[", "]") => Ok(RangeAst::Exact(end(version)?, span)),
        (None, ..) => Err(ParseError::new(
            ErrorKind::Invalid,
            span,
            "an interval without a comma is one exact version between `[` and `]`",
        )),
    }
}

fn end(pair: Pair<'_, Rule>) -> Result<End, ParseError> {
    let span = span(&pair);
    let version = if pair.as_rule() == Rule::float {
        Version::parse(&float(pair))
            .map_err(|error| ParseError::new(error.kind(), span.clone(), error.message()))
    } else {
        Version::parse(pair.as_str()).map_err(|error| error.offset(span.start))
    };
    Ok(End {
        version: version?,
        span,
    })
}

/// The lowest version that a float matches: its `*` is `0`, or nothing after the start of a label.
fn float(pair: Pair<'_, Rule>) -> String {
    let mut children = Children::of(pair);
    let numbers = children.required().as_str().replace('*', "0");
    match children
        .optional(Rule::float_label)
        .map(|label| label.as_str().trim_end_matches('*'))
    {
        None => numbers,
        Some(stem) if stem.is_empty() || stem.ends_with('.') => format!("{numbers}-{stem}0"),
        Some(stem) => format!("{numbers}-{stem}"),
    }
}

impl RangeAst {
    pub(super) fn clauses(self, text: &str) -> Vec<Clause> {
        let version = |bound| match bound {
            Included(End { span, .. }) | Excluded(End { span, .. }) => Some(span),
            Unbounded => None,
        };
        match self {
            Self::AtLeast(End { span, .. }) => {
                let numbers = text[span.clone()]
                    .strip_suffix(".*")
                    .filter(|numbers| !numbers.contains('-'));
                let version =
                    span.start..numbers.map_or(span.end, |numbers| span.start + numbers.len());
                vec![
                    Clause::new(Role::Compare(Operator::AtLeast), span.clone(), version)
                        .with_wildcard(span.end),
                ]
            }
            Self::Exact(end, span) => {
                vec![Clause::new(Role::Compare(Operator::Equal), span, end.span)]
            }
            Self::Between { lower, upper, span } => {
                Clause::of_interval(text, span, [lower, upper].map(version))
            }
        }
    }
    pub(super) fn lower(self) -> Result<Range<NuGet>, ParseError> {
        let interval = match self {
            Self::AtLeast(end) => Interval::new(Included(end.version), Unbounded),
            Self::Exact(end, _) => Interval::exactly(end.version),
            Self::Between { lower, upper, span } => {
                if let (Included(from) | Excluded(from), Included(to) | Excluded(to)) =
                    (&lower, &upper)
                    && from.version > to.version
                {
                    let message = format!(
                        "the lower bound {} is above the upper bound {}",
                        from.version, to.version
                    );
                    return Err(ParseError::new(ErrorKind::Invalid, span, message));
                }
                Interval::new(lower.map(|end| end.version), upper.map(|end| end.version))
            }
        };
        Ok(union_of_written(&NuGet, vec![interval]))
    }
}
