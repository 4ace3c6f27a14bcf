//! saker.nest's versions.

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use crate::CommonParts;
use crate::tree::span;
use crate::tree::{Children, number};
use crate::{Number, ParseError};
pub(super) use grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/saker/version.pest"]
    #[grammar = "grammar/saker/range.pest"]
    pub(super) struct Grammar;
}

/// The parts of a saker.nest version.
///
/// ```
/// use pegver::{Saker, Version};
///
/// let ast = Version::<Saker>::parse("v1.2")?.ast();
/// assert!(ast.qualifier && ast.numbers == [1.into(), 2.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionAst {
    /// The numbers, of which there is at least one.
    pub numbers: Vec<Number>,
    /// Whether a `v` stands in front, as in a bundle's name. It plays no part in the order.
    pub qualifier: bool,
}

impl VersionAst {
    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
        let mut children = Children::new(parse(Rule::version, text)?);
        let qualifier = children.optional(Rule::qualifier).is_some();
        Ok(Self {
            numbers: numbers(children.required()),
            qualifier,
        })
    }
}

pub(super) fn numbers(pair: Pair<'_, Rule>) -> Vec<Number> {
    pair.into_inner().map(number).collect()
}

pub(super) fn parse(entry: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    grammar::Grammar::parse(entry, text).map_err(|error| {
        ParseError::from_pest(&error, text, |rule| match rule {
            Rule::number | Rule::numbers => Some("a number without leading zeros"),
            Rule::interval | Rule::union | Rule::open => Some("a range"),
            Rule::close => Some("a closing `]` or `)`"),
            Rule::brace => Some("a closing `}`"),
            Rule::comma => Some("`,`"),
            Rule::and => Some("`&`"),
            Rule::or => Some("`|`"),
            Rule::EOI => Some("the end"),
            _ => None,
        })
    })
}

pub(super) fn common_parts(text: &str) -> Option<CommonParts<'_>> {
    let numbers = parse(Rule::version, text)
        .ok()?
        .find(|pair| pair.as_rule() == Rule::numbers)?;
    CommonParts::new(text, None, numbers.into_inner().map(|number| span(&number)))
}
