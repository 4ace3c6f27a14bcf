//! Reading a `vers` string.

use pest::Parser;
use pest::iterators::Pair;

use super::pairing::{self, Constraint};
use crate::notation::{Operator, padded_version};
use crate::tree::{Children, span};
use crate::{ErrorKind, Options, ParseError, Range, Scheme, Version};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/notation/vers.pest"]
    pub(super) struct Grammar;
}

/// Near misses count, so that they are refused here and not read as something else.
pub(crate) fn is_vers(text: &str) -> bool {
    text.trim_ascii_start()
        .get(..5)
        .is_some_and(|start| start.eq_ignore_ascii_case("vers:"))
}

/// Reads a `vers` string whose type must be `kind`.
pub(crate) fn lower<S: Scheme>(
    scheme: &S,
    kind: Option<&str>,
    text: &str,
    options: Options,
) -> Result<Range<S>, ParseError> {
    let read = |options| {
        Reader {
            scheme,
            kind,
            options,
        }
        .vers(text)
    };
    read(options).map_err(|error| {
        if !options.is_loose() && read(options.loose(true)).is_ok() {
            error.with_hint("this is not canonical vers; loose parsing (--loose) reads it")
        } else {
            error
        }
    })
}

struct Reader<'a, S> {
    scheme: &'a S,
    kind: Option<&'a str>,
    options: Options,
}

impl<S: Scheme> Reader<'_, S> {
    fn vers(&self, text: &str) -> Result<Range<S>, ParseError> {
        let entry = if self.options.is_loose() {
            Rule::loose_vers
        } else {
            Rule::vers
        };
        let pairs = Grammar::parse(entry, text)
            .map_err(|error| ParseError::from_pest(&error, text, words))?;
        let mut children = Children::new(pairs);
        let (_scheme, kind, _slash) = (
            children.required(),
            children.required(),
            children.required(),
        );
        let starred = children.optional(Rule::star).is_some();
        match kind.as_str().trim_end().to_ascii_lowercase().as_str() {
            "none" if starred => return Ok(Range::empty(self.scheme)),
            "all" if starred => {}
            found if Some(found) == self.kind => {}
            found => {
                return Err(ParseError::new(
                    ErrorKind::Invalid,
                    span(&kind),
                    self.wrong_type(found),
                ));
            }
        }
        let constraints = children
            .filter(|pair| matches!(pair.as_rule(), Rule::constraint | Rule::loose_constraint))
            .map(|pair| self.constraint(pair))
            .collect::<Result<Vec<_>, _>>()?;
        match pairing::canonical(self.scheme, &constraints) {
            Err(_) if self.options.is_loose() => Ok(pairing::loose(self.scheme, constraints)),
            range => range,
        }
    }

    fn wrong_type(&self, found: &str) -> String {
        match self.kind {
            Some(kind) => {
                format!(
                    "the vers type is `{found}`, but the scheme {} reads `{kind}`",
                    self.scheme.name()
                )
            }
            None => super::no_type(self.scheme),
        }
    }

    fn constraint(&self, pair: Pair<'_, Rule>) -> Result<Constraint<S>, ParseError> {
        let mut children = Children::of(pair);
        let symbol = children
            .optional(Rule::comparator)
            .map_or("=", |pair| pair.as_str());
        let operator = Operator::from_symbol(symbol).expect("each comparator is an operator");
        let version = children.required();
        Ok(Constraint {
            operator,
            span: span(&version),
            version: self.version(version)?,
        })
    }

    fn version(&self, pair: Pair<'_, Rule>) -> Result<Version<S>, ParseError> {
        let span = span(&pair);
        let mut bytes = Vec::new();
        for piece in pair.into_inner() {
            if matches!(piece.as_rule(), Rule::escape | Rule::loose_escape) {
                bytes.push(
                    u8::from_str_radix(piece.as_str(), 16)
                        .expect("an escape is two hexadecimal digits"),
                );
            } else {
                bytes.extend(piece.as_str().bytes());
            }
        }
        let Ok(text) = String::from_utf8(bytes) else {
            return Err(ParseError::new(
                ErrorKind::Invalid,
                span,
                "the percent-encoded bytes are not UTF-8",
            ));
        };
        let read = if self.options.is_loose() {
            padded_version
        } else {
            Version::parse_in
        };
        read(self.scheme, &text, self.options).map_err(|error| {
            if text.len() == span.len() {
                error.offset(span.start)
            } else {
                ParseError::new(error.kind(), span, error.message())
            }
        })
    }
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::scheme => Some("`vers:` in lower case"),
        Rule::kind => Some("a type in lower case"),
        Rule::loose_kind => Some("a type"),
        Rule::slash => Some("`/`"),
        Rule::constraint | Rule::version | Rule::literal => Some("a version"),
        Rule::loose_constraint | Rule::loose_version => Some("a version"),
        Rule::escape => Some("a pair of upper-case hexadecimal digits"),
        Rule::loose_escape => Some("a pair of hexadecimal digits"),
        Rule::pipe => Some("`|`"),
        Rule::EOI => Some("the end of the range"),
        _ => None,
    }
}
