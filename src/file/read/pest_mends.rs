//! What to tell an author whose grammar is not pest syntax.

pub(super) const GENERAL: &str = r#"a rule is `name = { "text" ~ other+ | 'a'..'z' }`, and the escapes are \" \\ \r \n \t \0 \' \x41 \u{41}"#;

/// The place, the cause and the mend, if the fault that pest found at `at` is one of the usual ones.
pub(super) fn usual(text: &str, at: usize) -> Option<(usize, &'static str, &'static str)> {
    let (before, rest) = (text[..at].trim_end(), text[at..].trim_start());
    let here = text.len() - rest.len();
    let line_start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    // pest takes `#` for the start of a tag, and stops only after it.
    let hash = text[line_start..]
        .lines()
        .next()?
        .find('#')
        .map(|column| line_start + column);
    if let Some(hash) = hash.filter(|&hash| {
        hash <= here
            && text[line_start..hash]
                .matches('"')
                .count()
                .is_multiple_of(2)
    }) {
        return Some((
            hash,
            "`#` does not start a comment in a grammar",
            "write `//`",
        ));
    }
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let ends_term = before.ends_with(|c| is_name(c) || "\"')*+?}".contains(c));
    let starts_term = rest.starts_with(|c| is_name(c) || "\"'(^!&".contains(c));
    let starts_rule = rest
        .trim_start_matches(is_name)
        .trim_start()
        .starts_with('=');
    let is_in_body = before.matches('{').count() > before.matches('}').count();
    Some(match rest.chars().next() {
        Some('[' | '\\') => (
            here,
            "this is a regular expression, and a grammar is not one",
            "write `ASCII_DIGIT+` for `[0-9]+`, `'a'..'z'` for `[a-z]`, and `(\".\" | \"-\")` for `[.-]`",
        ),
        Some('/') if ends_term => (here, "`/` does not join alternatives", "write `|`"),
        None if is_in_body => (before.len(), "the rule never ends", "close it with `}`"),
        _ if ends_term && starts_rule && is_in_body => {
            (before.len(), "the rule never ends", "close it with `}`")
        }
        _ if ends_term && starts_term && is_in_body => (
            here,
            "nothing joins this to what stands before it",
            "write `~` between things that follow each other",
        ),
        _ => return None,
    })
}
