//! Package URLs, read as far as a scan needs them.

use packageurl::PackageUrl;

/// The types for which the specification's rules are in the way. It puts npm's names in lower case, although old
/// packages have capitals. It demands a `uuid` of Julia's, which no record has.
const AS_WRITTEN: [&str; 2] = ["julia", "npm"];

#[derive(Clone, Debug)]
pub(super) struct Url {
    /// The type, in lower case.
    pub(super) kind: String,
    /// Everything but the type.
    pub(super) parts: PackageUrl<'static>,
}

impl Url {
    pub(super) fn parse(text: &str) -> Result<Self, packageurl::Error> {
        let (kind, rest) = split_kind(text).unwrap_or_default();
        let parts = match AS_WRITTEN.contains(&kind.as_str()) {
            // The type `generic` has no rules.
            true => format!("pkg:generic/{rest}").parse()?,
            false => text.parse()?,
        };
        Ok(Self { kind, parts })
    }
}

/// The type in lower case, and what follows it, even if that is no valid URL.
pub(super) fn split_kind(text: &str) -> Option<(String, &str)> {
    let path = text.strip_prefix("pkg:")?.trim_start_matches('/');
    let (kind, rest) = path.split_once('/').unwrap_or((path, ""));
    Some((kind.to_lowercase(), rest))
}
