//! The AST of PEP 440's specifiers.

use std::ops::Range as Span;

use pest::Parser;
use pest::iterators::Pair;

use crate::notation::Operator;
use crate::tree::{Children, number, span};
use crate::{ErrorKind, Number, ParseError};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/pep440/pep440.pest"]
    #[grammar = "grammar/pep440/range.pest"]
    pub(super) struct Grammar;
}

pub(super) struct Clause<'a> {
    pub(super) kind: Kind,
    pub(super) version: VersionAst<'a>,
    pub(super) span: Span<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `>=1.2`, `==1.2`
    Compare(Operator),
    /// `==1.2.*`, `!=1.2.*`
    Prefix(Operator),
    /// `~=1.2`
    Compatible,
    /// `===1.2`
    Identical,
}

pub(super) struct VersionAst<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span<usize>,
    /// The text up to the end of the release numbers.
    pub(super) release: &'a str,
    pub(super) pre: Option<(&'a str, Number)>,
    pub(super) post: Option<Number>,
    pub(super) dev: Option<Number>,
    pub(super) has_local: bool,
}

pub(super) fn parse(text: &str) -> Result<Vec<Clause<'_>>, ParseError> {
    let pairs = Grammar::parse(Rule::specifiers, text)
        .map_err(|error| ParseError::from_pest(&error, text, words))?;
    pairs
        .filter(|pair| pair.as_rule() == Rule::clause)
        .map(clause)
        .collect()
}

pub(super) fn parse_version(text: &str) -> Option<VersionAst<'_>> {
    Grammar::parse(Rule::version, text)
        .ok()?
        .next()
        .map(version)
        .filter(|version| version.text == text)
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::operator | Rule::clause => Some("an operator (==, !=, <, <=, >, >= or ~=)"),
        Rule::version | Rule::release => Some("a version"),
        Rule::number => Some("a number"),
        Rule::phase | Rule::pre => Some("a pre-release"),
        Rule::local | Rule::word => Some("a local label"),
        Rule::comma => Some("`,`"),
        Rule::close => Some("a closing `)`"),
        Rule::EOI => Some("the end of the range"),
        _ => None,
    }
}

fn clause(pair: Pair<'_, Rule>) -> Result<Clause<'_>, ParseError> {
    let span = span(&pair);
    let refuse = |message| Err(ParseError::new(ErrorKind::Invalid, span.clone(), message));
    let mut children = Children::of(pair);
    let (symbol, version) = (children.required().as_str(), version(children.required()));
    let has_wildcard = children.optional(Rule::wildcard).is_some();
    let kind = match Operator::from_symbol(symbol) {
        Some(operator @ (Operator::Equal | Operator::Unequal)) if has_wildcard => {
            Kind::Prefix(operator)
        }
        _ if has_wildcard => return refuse("only `==` and `!=` take `.*`"),
        Some(operator) => Kind::Compare(operator),
        None if symbol == "~=" => Kind::Compatible,
        None => Kind::Identical,
    };
    match kind {
        Kind::Prefix(_) if version.release != version.text => {
            refuse("`.*` may follow only release numbers")
        }
        Kind::Compatible if !version.release.contains('.') => {
            refuse("`~=` needs at least two numbers")
        }
        Kind::Compare(Operator::Equal | Operator::Unequal) | Kind::Identical => Ok(Clause {
            kind,
            version,
            span,
        }),
        _ if version.has_local => refuse("only `==` and `!=` take a local version"),
        _ => Ok(Clause {
            kind,
            version,
            span,
        }),
    }
}

fn version(pair: Pair<'_, Rule>) -> VersionAst<'_> {
    let (text, whole) = (pair.as_str(), span(&pair));
    let mut children = Children::of(pair);
    children.optional(Rule::epoch);
    let release = &text[..span(&children.required()).end - whole.start];
    let mut suffixes = Children::of(children.required());
    VersionAst {
        text,
        span: whole,
        release,
        pre: suffixes.optional(Rule::pre).map(pre),
        post: suffixes
            .optional(Rule::post)
            .map(|post| count(Children::of(post))),
        dev: suffixes
            .optional(Rule::dev)
            .map(|dev| count(Children::of(dev))),
        has_local: children.optional(Rule::local).is_some(),
    }
}

fn pre(pair: Pair<'_, Rule>) -> (&str, Number) {
    let mut children = Children::of(pair);
    (children.required().as_str(), count(children))
}

/// A suffix without a number has the number zero.
fn count(mut rest: Children<'_, Rule>) -> Number {
    rest.optional(Rule::number).map_or(Number::ZERO, number)
}
