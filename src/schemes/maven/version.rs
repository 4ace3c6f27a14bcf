//! A Maven version as it was written: tokens and the separators before them.

use pest::Parser;
use pest::iterators::Pair;

use crate::tree::before_end;
use crate::{Limit, Number, ParseError};
pub(crate) use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/maven/version.pest"]
    #[grammar = "grammar/maven/bound.pest"]
    #[grammar = "grammar/addonscript/version.pest"]
    pub(crate) struct Grammar;
}

/// The tokens of a Maven version, before either order has touched them.
///
/// ```
/// use pegver::maven::{Separator, Value, VersionAst};
///
/// let ast = VersionAst::parse("1.0-RC2")?;
/// assert_eq!(ast.tokens[2], (Separator::Hyphen, Value::Word("RC")));
/// assert_eq!(ast.nested(), "[1, [rc, [2]]]");
/// assert_eq!(ast.split(), "1.0-rc-2");
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionAst<'a> {
    /// Each token, after what separates it from the one before. The first counts as following a dot.
    pub tokens: Vec<(Separator, Value<'a>)>,
}

/// What stands between two tokens.
///
/// ```
/// use pegver::maven::{Separator, VersionAst};
///
/// assert_eq!(VersionAst::parse("1-rc2")?.tokens[2].0, Separator::Transition);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Separator {
    /// `.`
    Dot,
    /// `-`
    Hyphen,
    /// Nothing: digits meet other characters, as in `rc2`.
    Transition,
}

/// One token.
///
/// ```
/// use pegver::maven::{Value, VersionAst};
///
/// assert_eq!(VersionAst::parse("1-rc2")?.tokens[1].1, Value::Word("rc"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    /// Digits. An empty token is zero.
    Number(Number),
    /// Anything else, as it was written.
    Word(&'a str),
}

impl<'a> VersionAst<'a> {
    /// Parses a version.
    ///
    /// # Errors
    ///
    /// The text is empty, or has white space, a control character, a bracket or a comma.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        if text.is_empty() {
            return Err(ParseError::expected(text, 0, &[]));
        }
        Ok(Self {
            tokens: tokens(Rule::version, text)?.collect(),
        })
    }
}

/// Each token of a version, after its separator.
pub(super) fn tokens(
    entry: Rule,
    text: &str,
) -> Result<impl Iterator<Item = (Separator, Value<'_>)>, ParseError> {
    let pairs = Grammar::parse(entry, text).map_err(|error| {
        ParseError::from_pest(&error, text, |_| None).with_hint(match entry {
            Rule::addon_version => {
                "an AddonScript version is printable ASCII without spaces or any of `[ ] ( ) ,`"
            }
            _ => {
                "a Maven version has no white space, no control characters and none of `[ ] ( ) ,`"
            }
        })
    })?;
    Ok(before_end(pairs).map(separated))
}

#[inline(always)]
fn separated(pair: Pair<'_, Rule>) -> (Separator, Value<'_>) {
    let text = pair.as_str();
    match pair.as_rule() {
        Rule::first => (Separator::Dot, token(text)),
        Rule::dot => (Separator::Dot, token(&text[".".len()..])),
        Rule::hyphen => (Separator::Hyphen, token(&text["-".len()..])),
        Rule::transition => (Separator::Transition, token(text)),
        rule => unreachable!("{rule:?} is no token"),
    }
}

#[inline(always)]
fn token(text: &str) -> Value<'_> {
    match Number::from_digits(text) {
        Some(number) => Value::Number(number),
        None if text.is_empty() => Value::Number(Number::ZERO),
        None => Value::Word(text),
    }
}
