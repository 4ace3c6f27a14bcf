//! Naming what people write where a SemVer range is expected.

use super::grammar::Dialect;

/// What a refused text is, if it is a known thing other than a range.
pub(super) fn foreign(text: &str, dialect: Dialect) -> Option<&'static str> {
    let text = text.trim();
    let is_tag = text.starts_with(|c: char| c.is_ascii_lowercase() && !matches!(c, 'v' | 'x'))
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
    Some(match text.split_once(':').map(|(protocol, _)| protocol) {
        _ if text.starts_with(['[', '(']) => {
            "this looks like a Maven range, which the scheme `maven` reads"
        }
        _ if dialect == Dialect::Cargo => return None,
        Some("workspace") => {
            "this is a workspace reference, which the package manager replaces with the local package's version"
        }
        Some("npm" | "jsr") => {
            "this is an alias for another package; its range is what follows the last `@`"
        }
        Some("catalog") => {
            "this is a catalog reference; the range stands in the workspace's catalog"
        }
        Some("file" | "link" | "portal") => "this is a path to a package, not a range",
        Some(protocol) if protocol.starts_with("git") || protocol.starts_with("http") => {
            "this is the address of a package, not a range"
        }
        _ if is_tag => {
            "this is a dist-tag, a name for one version that only the registry can resolve"
        }
        _ => return None,
    })
}
