//! The family's parser, the words for its errors, and which slips each dialect lets pass.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::{Pair, Pairs};

use crate::api::Setting;
use crate::tree::{self, span};
use crate::{ErrorKind, Number, Options, ParseError};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/semver/version.pest"]
#[grammar = "grammar/semver/range.pest"]
#[grammar = "grammar/semver/cargo-range.pest"]
#[grammar = "grammar/semver/set.pest"]
#[grammar = "grammar/semver/coerce.pest"]
#[grammar = "grammar/semver/package.pest"]
struct Grammar;

/// Which of the family's schemes is reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    SemVer,
    Npm,
    Cargo,
}

pub(super) fn parse(entry: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Grammar::parse(entry, text).map_err(|error| explain(&error, entry, text))
}

#[cold]
fn explain(error: &pest::error::Error<Rule>, entry: Rule, text: &str) -> ParseError {
    // pest names the start of the rule that failed. Where the rule's dot is there, the fault lies after it.
    if let ErrorVariant::ParsingError { positives, .. } = &error.variant
        && let [dotted @ (Rule::minor | Rule::patch)] = positives[..]
        && let InputLocation::Pos(at) = error.location
        && text[at..].starts_with('.')
    {
        return ParseError::expected(text, at + 1, words(dotted, entry).as_slice());
    }
    ParseError::from_pest(error, text, |rule| words(rule, entry))
}

fn words(rule: Rule, entry: Rule) -> Option<&'static str> {
    match (rule, entry) {
        (Rule::major, _) => Some("the major number"),
        (Rule::minor, _) => Some("the minor number"),
        (Rule::patch, _) => Some("the patch number"),
        (Rule::identifier, _) => Some("a pre-release identifier"),
        (Rule::build_identifier, _) => Some("a build identifier"),
        (Rule::comparator | Rule::partial | Rule::member, _) => Some("a version"),
        (Rule::cargo_comparator | Rule::cargo_partial, _) => Some("a version"),
        (Rule::wildcard, _) => Some("a number or wildcard"),
        (Rule::comma, _) => Some("`,`"),
        (Rule::or, _) => Some("`||`"),
        (Rule::EOI, Rule::version | Rule::lone_partial) => Some("the end of the version"),
        (Rule::EOI, Rule::range | Rule::requirement) => Some("the end of the range"),
        _ => None,
    }
}

/// Builds the ASTs. It knows which slips the dialect and the options let pass.
#[derive(Clone, Copy)]
pub(super) struct Builder {
    pub(super) dialect: Dialect,
    pub(super) options: Options,
}

impl Builder {
    /// Refuses a slip that the grammar matched, unless it is allowed.
    pub(super) fn slip(self, slip: &Pair<'_, Rule>) -> Result<(), ParseError> {
        let npm = self.dialect == Dialect::Npm;
        let message = match (slip.as_rule(), slip.as_str()) {
            _ if self.options.is_loose() => return Ok(()),
            (Rule::prefix, "v") if self.options.accepts_tag() => return Ok(()),
            (Rule::prefix, prefix) if npm && matches!(prefix.trim_start(), "" | "v") => {
                return Ok(());
            }
            (Rule::trailer, _) if npm => return Ok(()),
            (Rule::and, ",") if !npm => return Ok(()),
            (Rule::prefix, prefix) => {
                format!("a version must start with a digit, not with `{prefix}`")
            }
            (Rule::glued, _) => "a pre-release must start with a hyphen".to_owned(),
            (Rule::trailer, _) => "white space must not follow a version".to_owned(),
            (_, joint) => format!("comparators are joined by a space or by `||`, not by `{joint}`"),
        };
        Err(advise_loose(refuse(slip, message)))
    }

    /// The value of a rule that is digits, perhaps after its dot.
    #[inline(always)]
    pub(super) fn number(self, pair: &Pair<'_, Rule>) -> Result<Number, ParseError> {
        let digits = pair.as_str().trim_start_matches('.');
        self.leading_zero(digits, pair)?;
        Ok(tree::digits(digits))
    }

    /// Refuses `digits`, which end `pair`, if they have a leading zero and parsing is strict.
    #[inline(always)]
    pub(super) fn leading_zero(
        self,
        digits: &str,
        pair: &Pair<'_, Rule>,
    ) -> Result<(), ParseError> {
        if digits.len() == 1 || !digits.starts_with('0') || self.options.is_loose() {
            return Ok(());
        }
        let end = span(pair).end;
        let message = "a number must not have a leading zero";
        Err(advise_loose(ParseError::new(
            ErrorKind::Syntax,
            end - digits.len()..end,
            message,
        )))
    }
}

#[cold]
fn advise_loose(error: ParseError) -> ParseError {
    error
        .with_hint("loose parsing accepts this")
        .with_setting(Setting::Loose)
}

pub(super) fn refuse(pair: &Pair<'_, Rule>, message: impl Into<String>) -> ParseError {
    ParseError::new(ErrorKind::Syntax, span(pair), message)
}
