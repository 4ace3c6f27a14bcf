//! What to tell someone whose range comes from another tool.

use pest::Parser;

use super::grammar::{Grammar, Rule};
use crate::ParseError;
use crate::api::CommonParts;

/// The warning for a soft requirement, which is how Maven reads anything that is not an interval.
pub(crate) fn soft_warning(version: &str) -> String {
    let gradle = "it is Gradle's notation, which Maven does not read; write";
    let mut pairs = Grammar::parse(Rule::dynamic, version).into_iter().flatten();
    let (first, second) = (pairs.next(), pairs.next());
    let stem = first.as_ref().map_or("", |stem| stem.as_str());
    let advice = match second.map(|ending| ending.as_rule()) {
        _ if has_semver_operator(version) => {
            "it is not read as a SemVer range, which must start with <, <=, >, >= or =".to_owned()
        }
        Some(Rule::wildcard) => {
            format!("it is not read as a wildcard; write {}", interval_of(stem))
        }
        Some(Rule::dot_plus) => format!("{gradle} {}", interval_of(stem)),
        Some(Rule::plus) => format!("{gradle} [{stem},)"),
        Some(_) if stem.starts_with(['l', '+']) => format!("{gradle} (,) for any version"),
        _ => format!("[{version}] asks for exactly that version"),
    };
    format!("`{version}` is a soft requirement and excludes no version; {advice}")
}

/// Whether a soft requirement was probably meant as a SemVer range, as `^1.2` is.
pub(crate) fn has_semver_operator(version: &str) -> bool {
    version.starts_with(['^', '~'])
}

/// Whether a soft requirement is one of Gradle's or Maven's dynamic versions, such as `4.+`.
pub(crate) fn is_dynamic(version: &str) -> bool {
    Grammar::parse(Rule::dynamic, version).is_ok()
}

/// Whether a text has a build tool's variable in it, such as `${lib.version}`.
pub(crate) fn has_variable(text: &str) -> bool {
    // Nearly no text has one of these characters, and the grammar would try each place in turn.
    text.contains(['$', '%', '@']) && Grammar::parse(Rule::with_variable, text).is_ok()
}

/// `[1.7,1.8)` for `1.7`.
fn interval_of(stem: &str) -> String {
    match CommonParts::from_text(stem).filter(|parts| parts.suffix.is_empty()) {
        Some(parts) => format!("[{stem},{})", parts.next()),
        None => format!("[{stem},)"),
    }
}

/// Adds what the scheme does read, if the text has another scheme's operator or wildcard. `own` is its own syntax.
pub(crate) fn name_notations(error: ParseError, text: &str, scheme: &str, own: &str) -> ParseError {
    let is_foreign = |word: &str| {
        word.starts_with(['^', '~'])
            || word.contains(".*")
            || word.ends_with(".x")
            || word.ends_with(".+")
    };
    if !text.split([' ', ',', '|']).any(is_foreign) {
        return error;
    }
    error.with_hint(format!(
        "this looks like another scheme's range; {scheme} reads {own}intervals such as `[1,2)`, comparators such as `>=1 <2`, and vers"
    ))
}

/// Gradle and Ivy turn a square bracket outwards to exclude a bound.
pub(super) fn mend_brackets(error: ParseError, text: &str) -> ParseError {
    let text = text.trim();
    let opened = text
        .strip_prefix(']')
        .map_or(text.to_owned(), |rest| format!("({rest}"));
    let mended = opened
        .strip_suffix('[')
        .map_or(opened.clone(), |rest| format!("{rest})"));
    if mended == text || !text.contains(',') {
        return error;
    }
    error.with_hint(format!(
        "a round bracket excludes a bound, where Gradle turns a square one outwards: write `{mended}`"
    ))
}
