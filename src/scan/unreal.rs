//! Names and versions that no package can have. Looking one up finds nothing, which must not pass for an all-clear.

use super::conventions::{NAME_MARKS, is_value, look_up};

/// Why no package of this type of URL has this name, if none can.
pub(super) fn fault_in_name(kind: &str, name: &str) -> Option<String> {
    let marks = look_up(NAME_MARKS, kind).unwrap_or_default();
    let is_allowed = |c: &char| c.is_alphanumeric() || "-_.+".contains(*c) || marks.contains(*c);
    let cause = match (name.chars().find(|c| !is_allowed(c)), kind) {
        (Some(c), _) => format!("it has `{c}`"),
        (None, "npm") if !is_npm_name(name) => "it is neither `name` nor `@scope/name`".to_owned(),
        (None, "maven") if !is_maven_name(name) => "it is not `group:artifact`".to_owned(),
        (None, _) => return None,
    };
    Some(format!("no package can have the name `{name}`: {cause}"))
}

fn is_npm_name(name: &str) -> bool {
    let is_part = |part: &str| !part.is_empty() && !part.contains(['@', '/']);
    match name.strip_prefix('@').and_then(|rest| rest.split_once('/')) {
        Some((scope, name)) => is_part(scope) && is_part(name),
        None => is_part(name),
    }
}

fn is_maven_name(name: &str) -> bool {
    (name.split_once(':'))
        .is_some_and(|(group, artifact)| is_value(group) && !artifact.contains(':'))
}

/// Whether a text is a variable, a range or a branch where a version should be. Maven reads nearly any text as a version.
pub(super) fn is_placeholder(version: &str) -> bool {
    let lower = version.to_lowercase();
    let is_variable = version.starts_with(char::is_alphabetic) && lower.contains("version");
    is_variable
        || version.contains(['$', '%', '@', '#', '{', '}', '<', '>', '=', '*', '?', '|'])
        || version.starts_with(['^', '~'])
        || ["+", ".x"].iter().any(|ending| lower.ends_with(ending))
        || !version.contains(|c: char| c.is_ascii_digit())
}
