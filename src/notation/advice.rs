//! What to tell someone whose range comes from another tool.

use crate::ParseError;
use crate::api::Numerals;

/// The warning for a soft requirement, which is how Maven reads anything that is not an interval.
pub(crate) fn soft_warning(version: &str) -> String {
    let advice = if version.starts_with(['^', '~']) {
        "it is not read as a SemVer range, which must start with <, <=, >, >= or =".to_owned()
    } else if let Some(stem) = [".*", ".x"]
        .iter()
        .find_map(|wildcard| version.strip_suffix(wildcard))
    {
        format!("it is not read as a wildcard; write {}", interval_of(stem))
    } else if let Some(interval) = gradle_interval(version) {
        format!("it is Gradle's notation, which Maven does not read; write {interval}")
    } else {
        format!("[{version}] asks for exactly that version")
    };
    format!("`{version}` is a soft requirement and excludes no version; {advice}")
}

/// The interval nearest to one of Gradle's dynamic versions.
fn gradle_interval(version: &str) -> Option<String> {
    if version == "+" || version.starts_with("latest.") {
        return Some("(,) for any version".to_owned());
    }
    let stem = version.strip_suffix('+')?;
    Some(
        stem.strip_suffix('.')
            .map_or_else(|| format!("[{stem},)"), interval_of),
    )
}

/// `[1.7,1.8)` for `1.7`.
fn interval_of(stem: &str) -> String {
    match Numerals::of(stem).filter(|numerals| numerals.suffix.is_empty()) {
        Some(numerals) => format!("[{stem},{})", numerals.next().text()),
        None => format!("[{stem},)"),
    }
}

/// Adds what the scheme does read, if the text has another scheme's operator or wildcard. `own` is its own syntax.
pub(super) fn name_notations(error: ParseError, text: &str, scheme: &str, own: &str) -> ParseError {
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
