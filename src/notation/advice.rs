//! What to tell someone whose range comes from another tool.

use crate::{Number, ParseError};

/// The warning for a soft requirement, which is how Maven reads anything that is not an interval.
pub(crate) fn soft_warning(version: &str) -> String {
    let advice = if version.starts_with(['^', '~']) {
        "it is not read as a SemVer range, which must start with <, <=, >, >= or =".to_owned()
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
    let Some(stem) = stem.strip_suffix('.') else {
        return Some(format!("[{stem},)"));
    };
    let front = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    Some(match Number::from_digits(&stem[front.len()..]) {
        Some(last) => format!("[{stem},{front}{})", last.successor()),
        None => format!("[{stem},)"),
    })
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
