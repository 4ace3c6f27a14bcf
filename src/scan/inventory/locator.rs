//! SPDX's references to a package in a registry, which older documents have in place of a package URL.

use packageurl::PackageUrl;

/// The URL for a reference of this type, if it is a known type and the locator has its form.
/// SPDX 2 writes `maven-central`, and SPDX 3 `mavenCentral`.
pub(super) fn url_of(kind: &str, locator: &str) -> Option<String> {
    let locator = locator.trim();
    let (kind, namespace, name, version) =
        match kind.replace(['-', '_'], "").to_lowercase().as_str() {
            "mavencentral" | "npm" | "nuget" if locator.starts_with("pkg:") => {
                return Some(locator.to_owned());
            }
            _ if locator.contains("://") => return None,
            "mavencentral" => match Vec::from_iter(locator.split(':'))[..] {
                [group, artifact] => ("maven", Some(group), artifact, None),
                [group, artifact, version] => ("maven", Some(group), artifact, Some(version)),
                _ => return None,
            },
            "npm" => {
                let (scope, rest) = match locator.split_once('/') {
                    Some((scope, rest)) => (Some(scope), rest),
                    None => (None, locator),
                };
                let (name, version) = with_version(rest, '@');
                ("npm", scope, name, version)
            }
            "nuget" => {
                let (name, version) = with_version(locator, '/');
                ("nuget", None, name, version)
            }
            _ => return None,
        };
    // The type `generic` has no rules, so an npm name keeps its capitals.
    let mut url = PackageUrl::new("generic", name).ok()?;
    if let Some(namespace) = namespace {
        url.with_namespace(namespace).ok()?;
    }
    if let Some(version) = version {
        url.with_version(version).ok()?;
    }
    Some(url.to_string().replacen("generic", kind, 1))
}

fn with_version(text: &str, separator: char) -> (&str, Option<&str>) {
    match text.split_once(separator) {
        Some((name, version)) => (name, Some(version)),
        None => (text, None),
    }
}
