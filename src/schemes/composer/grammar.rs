//! Composer's parser, and the words for its errors.

use pest::Parser;
use pest::iterators::Pairs;

use crate::{ErrorKind, ParseError};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/composer/version.pest"]
#[grammar = "grammar/composer/range.pest"]
struct Grammar;

pub(super) fn parse(entry: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Grammar::parse(entry, text).map_err(|error| {
        let error = ParseError::from_pest(&error, text, |rule| words(rule, entry));
        branch_at(text, error.span().start).unwrap_or(error)
    })
}

fn words(rule: Rule, entry: Rule) -> Option<&'static str> {
    match (rule, entry) {
        (Rule::version | Rule::numbers | Rule::comparison, _) => Some("a version"),
        (Rule::alternative | Rule::clause, _) => Some("a constraint"),
        (Rule::number, _) => Some("a number"),
        (Rule::stability, _) => Some("a stability (alpha, beta, RC, patch or dev)"),
        (Rule::or, _) => Some("`||`"),
        (Rule::EOI, Rule::range) => Some("the end of the range"),
        (Rule::EOI, _) => Some("the end of the version"),
        _ => None,
    }
}

/// The error for a named branch, if that is what the word around `at` is.
fn branch_at(text: &str, at: usize) -> Option<ParseError> {
    let is_gap = |c: char| c.is_ascii_whitespace() || ",|<>=!".contains(c);
    let start = text[..at].rfind(is_gap).map_or(0, |gap| gap + 1);
    let end = text[at..].find(is_gap).map_or(text.len(), |gap| at + gap);
    let is_branch = Grammar::parse(Rule::branch, &text[start..]).is_ok();
    let message = format!(
        "`{}` is a branch, and a branch has no order",
        &text[start..end]
    );
    is_branch.then(|| ParseError::new(ErrorKind::Invalid, start..end, message))
}
