//! Several versions in one line, as `--split` reads them.

/// The words of a line, between commas and white space.
///
/// What `pip index versions` and `go list -m -versions` print around their versions is left out.
pub(super) fn versions(line: &str) -> Vec<&str> {
    let words: Vec<_> = line
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|word| !word.is_empty())
        .collect();
    let is_name = |word: &str| word.starts_with(char::is_alphabetic) && !is_tag(word);
    match words.as_slice() {
        ["Available", "versions:", versions @ ..] => versions.to_vec(),
        // pip's other lines name versions that are in its list as well.
        ["INSTALLED:" | "LATEST:", _] => Vec::new(),
        [name, latest] if is_name(name) && latest.starts_with('(') && latest.ends_with(')') => {
            Vec::new()
        }
        [module, versions @ ..]
            if is_name(module)
                && is_path(module)
                && !versions.is_empty()
                && versions.iter().all(|word| is_tag(word)) =>
        {
            versions.to_vec()
        }
        _ => words,
    }
}

fn is_tag(word: &str) -> bool {
    matches!(word.as_bytes(), [b'v', b'0'..=b'9', ..])
}

/// A Go module's path starts with a host name, whose last label is letters.
fn is_path(word: &str) -> bool {
    let host = word.split('/').next().unwrap_or(word);
    host.rsplit_once('.')
        .is_some_and(|(_, last)| !last.is_empty() && last.chars().all(|c| c.is_ascii_lowercase()))
}
