//! The AST of Composer's constraints.

use std::ops::Range as Span;

use pest::iterators::Pair;

use super::grammar::{Rule, parse};
use super::version::{self, Stability, VersionAst};
use crate::notation::Operator;
use crate::tree::{Children, span};
use crate::{Limit, ParseError};

pub(super) struct Clause<'a> {
    pub(super) constraint: Constraint<'a>,
    pub(super) flag: Option<Flag>,
    pub(super) span: Span<usize>,
}

pub(super) enum Constraint<'a> {
    /// `*`, or a flag alone
    Anything,
    /// `1.2.*`
    Wildcard(Operand<'a>),
    Caret(Operand<'a>),
    Tilde(Operand<'a>),
    Hyphenated(Operand<'a>, Operand<'a>),
    Compare(Operator, Operand<'a>),
}

pub(super) struct Operand<'a> {
    pub(super) ast: VersionAst,
    pub(super) text: &'a str,
    pub(super) span: Span<usize>,
}

/// A flag other than `@stable`, which changes nothing.
#[derive(Clone, Copy)]
pub(super) enum Flag {
    Dev,
    Early(Stability),
}

/// The alternatives, each a list of clauses that must all hold.
pub(super) fn alternatives(text: &str) -> Result<Vec<Vec<Clause<'_>>>, ParseError> {
    let alternatives = parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::alternative);
    alternatives
        .map(|alternative| alternative.into_inner().map(clause).collect())
        .collect()
}

fn clause(pair: Pair<'_, Rule>) -> Result<Clause<'_>, ParseError> {
    let span = span(&pair);
    let mut children = Children::of(pair);
    if let Some(alone) = children.optional(Rule::flag) {
        return Ok(Clause {
            constraint: Constraint::Anything,
            flag: flag(&alone),
            span,
        });
    }
    let constraint = constraint(children.required())?;
    children.optional(Rule::reference);
    Ok(Clause {
        constraint,
        flag: children.optional(Rule::flag).as_ref().and_then(flag),
        span,
    })
}

fn constraint(pair: Pair<'_, Rule>) -> Result<Constraint<'_>, ParseError> {
    let (rule, mut children) = (pair.as_rule(), Children::of(pair));
    Ok(match rule {
        Rule::anything => Constraint::Anything,
        Rule::x_range => Constraint::Wildcard(operand(children.required())?),
        Rule::caret => Constraint::Caret(operand(children.required())?),
        Rule::tilde => Constraint::Tilde(operand(children.required())?),
        Rule::hyphenated => {
            Constraint::Hyphenated(operand(children.required())?, operand(children.required())?)
        }
        Rule::comparison => {
            let symbol = children
                .optional(Rule::operator)
                .map_or("=", |operator| operator.as_str());
            // The one operator that only Composer has is `<>`.
            Constraint::Compare(
                Operator::from_symbol(symbol).unwrap_or(Operator::Unequal),
                operand(children.required())?,
            )
        }
        rule => unreachable!("{rule:?} is no constraint"),
    })
}

fn operand(pair: Pair<'_, Rule>) -> Result<Operand<'_>, ParseError> {
    let (text, span) = (pair.as_str(), span(&pair));
    let at_its_place = |error: ParseError| error.offset(span.start);
    Limit::Version.check(text).map_err(at_its_place)?;
    let ast = if pair.as_rule() == Rule::version {
        version::version(pair)
    } else {
        VersionAst::parse(text).map_err(at_its_place)?
    };
    Ok(Operand { ast, text, span })
}

fn flag(pair: &Pair<'_, Rule>) -> Option<Flag> {
    match pair.as_str().to_ascii_lowercase().as_str() {
        "@dev" => Some(Flag::Dev),
        "@alpha" => Some(Flag::Early(Stability::Alpha)),
        "@beta" => Some(Flag::Early(Stability::Beta)),
        "@rc" => Some(Flag::Early(Stability::Candidate)),
        _ => None,
    }
}
