//! Reading a `vers` string.

use pest::Parser;
use pest::iterators::Pair;

use super::pairing::{self, Constraint};
use crate::api::Setting;
use crate::erased::{Erased, Range, Version};
use crate::notation::{Operator, advisory_version};
use crate::tree::{Children, span};
use crate::{ErrorKind, Notation, Options, ParseError, Scheme};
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

/// Reads what serde stored: its type is `kind`, and a bound may be the edge of a block.
pub(crate) fn lower_stored(scheme: &Erased, kind: &str, text: &str) -> Result<Range, ParseError> {
    let read_bound = |scheme: &Erased, text: &str, options| {
        advisory_version(scheme, text, options).or_else(|error| {
            match crate::Edge::from_label(text).and_then(|edge| scheme.edge(edge)) {
                Some(std::ops::Bound::Included(edge)) => Ok(edge),
                _ => Err(error),
            }
        })
    };
    // A bound may be a version that was read loosely.
    Reader {
        scheme,
        kind: Some(kind),
        options: Options::new().loose(true),
        read_bound,
    }
    .vers(text)
}

pub(crate) fn lower(scheme: &Erased, text: &str, options: Options) -> Result<Range, ParseError> {
    let read = |options: Options| {
        let read_bound = if options.is_loose() {
            advisory_version
        } else {
            Erased::version
        };
        let mut range = Reader {
            scheme,
            kind: scheme.vers_type(),
            options,
            read_bound,
        }
        .vers(text)?;
        range.set.provenance.is_from_vers = true;
        Ok::<_, ParseError>(range.written_in(Notation::Vers))
    };
    read(options).map_err(|error| {
        if !options.is_loose() && read(options.loose(true)).is_ok() {
            error
                .with_hint("this is not canonical vers; loose parsing reads it")
                .with_setting(Setting::Loose)
        } else {
            error
        }
    })
}

struct Reader<'a> {
    scheme: &'a Erased,
    kind: Option<&'a str>,
    options: Options,
    read_bound: fn(&Erased, &str, Options) -> Result<Version, ParseError>,
}

impl Reader<'_> {
    fn vers(&self, text: &str) -> Result<Range, ParseError> {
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
            found
                if found == self.scheme.name()
                    && self.kind.is_some()
                    && self.options.is_loose() => {}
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
        let names_prerelease = constraints.iter().any(Constraint::names_prerelease);
        let range = match pairing::canonical(self.scheme, &constraints) {
            Err(_) if self.options.is_loose() => pairing::loose(self.scheme, constraints),
            range => range?,
        };
        Ok(range.naming_prerelease(names_prerelease))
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

    fn constraint(&self, pair: Pair<'_, Rule>) -> Result<Constraint, ParseError> {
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

    fn version(&self, pair: Pair<'_, Rule>) -> Result<Version, ParseError> {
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
        (self.read_bound)(self.scheme, &text, self.options).map_err(|error| {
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
