//! The family's parser, the words for its errors, and which slips each dialect lets pass.

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use crate::{ErrorKind, Options, ParseError};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/semver/version.pest"]
#[grammar = "grammar/semver/range.pest"]
#[grammar = "grammar/semver/cargo-range.pest"]
#[grammar = "grammar/semver/set.pest"]
#[grammar = "grammar/semver/coerce.pest"]
struct Grammar;

/// Which of the family's schemes is reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    SemVer,
    Npm,
    Cargo,
}

#[inline]
pub(super) fn parse(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Grammar::parse(rule, text).map_err(|error| {
        ParseError::from_pest(&error, text, |failed| match failed {
            Rule::no_major => Some("the major number"),
            Rule::no_minor => Some("the minor number"),
            Rule::no_patch => Some("the patch number"),
            Rule::identifier => Some("a pre-release identifier"),
            Rule::build_part => Some("a build identifier"),
            Rule::partial | Rule::cargo_partial | Rule::member => Some("a version"),
            Rule::wildcard => Some("a number or wildcard"),
            Rule::comma if rule != Rule::range => Some("`,`"),
            Rule::or => Some("`||`"),
            Rule::no_end if rule != Rule::set => Some("the end of the version"),
            Rule::no_more => Some("the end of the range"),
            _ => None,
        })
    })
}

/// Refuses a slip that the grammar matched, unless the dialect or the options allow it.
pub(super) fn tolerate(slip: &Pair<'_, Rule>, dialect: Dialect, options: Options) -> Result<(), ParseError> {
    let npm = dialect == Dialect::Npm;
    let message = match (slip.as_rule(), slip.as_str()) {
        _ if options.is_loose() => return Ok(()),
        (Rule::prefix, "v") if options.accepts_tag() => return Ok(()),
        (Rule::prefix, prefix) if npm && matches!(prefix.trim_start(), "" | "v") => return Ok(()),
        (Rule::trailer, _) if npm => return Ok(()),
        (Rule::comma, _) if !npm => return Ok(()),
        (Rule::prefix, prefix) => format!("a version must start with a digit, not with `{prefix}`"),
        (Rule::padded, _) => "a number must not have a leading zero".to_owned(),
        (Rule::glued, _) => "a pre-release must start with a hyphen".to_owned(),
        (Rule::trailer, _) => "white space must not follow a version".to_owned(),
        (_, joint) => format!("comparators are joined by a space or by `||`, not by `{joint}`"),
    };
    Err(refuse(slip, message).with_hint("loose parsing accepts this"))
}

pub(super) fn refuse(pair: &Pair<'_, Rule>, message: impl Into<String>) -> ParseError {
    ParseError::new(ErrorKind::Syntax, pair.as_span().start()..pair.as_span().end(), message)
}
