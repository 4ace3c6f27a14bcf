//! A Maven version as it was written: tokens and the separators before them.

use pest::Parser;

use crate::{Limit, Number, ParseError};
pub(crate) use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/maven/version.pest"]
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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    /// Digits. An empty token is zero.
    Number(Number),
    /// Anything else, as it was written.
    Word(&'a str),
}

impl<'a> VersionAst<'a> {
    /// Parses a version.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        Self::build(Rule::version, text)
    }

    #[inline]
    pub(crate) fn build(entry: Rule, text: &'a str) -> Result<Self, ParseError> {
        let pairs = Grammar::parse(entry, text).map_err(|error| {
            ParseError::from_pest(&error, text, |_| None).with_hint(match entry {
                Rule::addon_version => {
                    "an AddonScript version is printable ASCII without spaces or any of `[ ] ( ) ,`"
                }
                _ => "a Maven version has no white space, no control characters and none of `[ ] ( ) ,`",
            })
        })?;
        let mut tokens = Vec::with_capacity(pairs.len() + 1);
        for pair in pairs {
            let token = pair.as_str();
            let (separator, rest) = match token.as_bytes().first() {
                Some(b'.') => (Separator::Dot, &token[1..]),
                Some(b'-') => (Separator::Hyphen, &token[1..]),
                _ if tokens.is_empty() => (Separator::Dot, token),
                _ => (Separator::Transition, token),
            };
            if tokens.is_empty() && rest.len() < token.len() {
                tokens.push((Separator::Dot, Value::Number(Number::ZERO)));
            }
            tokens.push(match pair.as_rule() {
                Rule::word => (separator, Value::Word(rest)),
                _ => (separator, Value::Number(Number::from_digits(rest).unwrap_or_default())),
            });
        }
        Ok(Self { tokens })
    }
}
