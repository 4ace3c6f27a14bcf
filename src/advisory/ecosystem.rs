//! OSV's ecosystems, their releases, and the names of their packages.

use std::borrow::Cow;
use std::fmt;

use super::release::{self, Fit};
use crate::AnyScheme;
use crate::schemes::{BUILT_IN, BuiltIn};

/// These rebuild the packages of another ecosystem, which they name after the colon, as in `TuxCare:Ubuntu:16.04`.
const REBUILDERS: &[&str] = &["Docker Hardened Images", "Root", "TuxCare"];

/// The name of an ecosystem, perhaps with a release after a colon, as in `Debian:12`.
///
/// ```
/// use pegver::advisory::Ecosystem;
///
/// let wanted = Ecosystem::new("Alpine:3.18");
/// assert!(wanted.includes(Ecosystem::new("Alpine:v3.18")));
/// assert!(wanted.includes(Ecosystem::new("Alpine")));
/// assert!(!wanted.includes(Ecosystem::new("Alpine:v3.19")));
///
/// // A scheme's name stands for the ecosystems that use it.
/// assert!(Ecosystem::new("cargo").includes(Ecosystem::new("crates.io")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ecosystem<'a> {
    name: &'a str,
    release: Option<&'a str>,
}

impl<'a> Ecosystem<'a> {
    /// Takes a record's `ecosystem`, or any name of a built-in scheme. An unknown name includes only itself.
    pub fn new(text: &'a str) -> Self {
        match text.split_once(':') {
            Some((name, release)) => Self {
                name,
                release: Some(release).filter(|release| !release.is_empty()),
            },
            None => Self {
                name: text,
                release: None,
            },
        }
    }

    /// The OSV ecosystems whose versions a built-in scheme orders.
    pub fn built_in() -> impl Iterator<Item = Ecosystem<'static>> {
        let names = BUILT_IN.iter().flat_map(|scheme| scheme.ecosystems);
        names.copied().map(Ecosystem::new)
    }

    /// The name without the release.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// What follows the first colon.
    pub fn release(self) -> Option<&'a str> {
        self.release
    }

    /// The built-in scheme that orders its versions.
    pub fn scheme(self) -> Option<AnyScheme> {
        #[cfg(feature = "scheme-files")]
        if self.name.eq_ignore_ascii_case("Bitnami") {
            return Some(AnyScheme::new(
                crate::schemes::from_files::bitnami().clone(),
            ));
        }
        let rebuilt = self.release.filter(|_| REBUILDERS.contains(&self.name));
        rebuilt.unwrap_or(self.name).parse().ok()
    }

    /// Whether an entry for `other` counts for someone who asks about this ecosystem.
    pub fn includes(self, other: Ecosystem<'_>) -> bool {
        self.includes_name(other.name) && self.includes_release(other)
    }

    fn includes_name(self, other: &str) -> bool {
        let is_among = |scheme: &BuiltIn, name: &str| {
            (scheme.ecosystems.iter()).any(|known| known.eq_ignore_ascii_case(name))
        };
        // `Debian` is one ecosystem, while `deb` is every ecosystem of that scheme.
        self.name.eq_ignore_ascii_case(other)
            || BuiltIn::find(self.name)
                .is_some_and(|scheme| !is_among(scheme, self.name) && is_among(scheme, other))
    }

    /// [`includes`](Self::includes) for the release alone. No release on either side means every release.
    ///
    /// A release that is only a number is compared with the number in the other's: `22.04` finds `Ubuntu:Pro:22.04:LTS`,
    /// `15.5` finds `SUSE:Linux Enterprise Server 15 SP5`, and `9.3` finds `Red Hat:enterprise_linux:9::baseos`.
    /// A release that may be the same one counts.
    pub fn includes_release(self, other: Ecosystem<'_>) -> bool {
        self.release_fit(other, "") != Fit::Other
    }

    /// [`includes`](Self::includes) with its doubt, for a package that is installed in `version`.
    #[cfg(feature = "scan")]
    pub(crate) fn fit(self, other: Ecosystem<'_>, version: &str) -> Fit {
        match self.includes_name(other.name) {
            true => self.release_fit(other, version),
            false => Fit::Other,
        }
    }

    /// How the release of an entry lies to this one, for a package that is installed in `version`.
    fn release_fit(self, other: Ecosystem<'_>, version: &str) -> Fit {
        match (self.release, other.release) {
            (Some(wanted), Some(own))
                if release::is_fips(own)
                    && ![wanted, version].into_iter().any(release::is_fips) =>
            {
                Fit::Other
            }
            (Some(wanted), Some(own)) => release::fit(wanted, own),
            _ => Fit::Same,
        }
    }

    /// A package's name in the form in which this ecosystem compares names.
    ///
    /// ```
    /// use pegver::advisory::Ecosystem;
    ///
    /// assert_eq!(Ecosystem::new("PyPI").normal_name("Zope._Interface"), "zope-interface");
    /// assert_eq!(Ecosystem::new("NuGet").normal_name("Newtonsoft.Json"), "newtonsoft.json");
    /// assert_eq!(Ecosystem::new("npm").normal_name("JSONStream"), "JSONStream");
    /// ```
    pub fn normal_name(self, package: &str) -> Cow<'_, str> {
        // `semver` is also the scheme of GitHub's actions, but the names of its other ecosystems keep their letter case.
        let is = |name| self.includes_name(name) && self.name != "semver";
        if is("PyPI") {
            let mut name: Vec<_> = package.replace(['_', '.'], "-").chars().collect();
            name.dedup_by(|a, b| *a == '-' && *b == '-');
            String::from_iter(name).to_lowercase().into()
        } else if ["NuGet", "Packagist", "GitHub Actions", "VSCode"]
            .into_iter()
            .any(is)
        {
            package.to_lowercase().into()
        } else if self.name == "SwiftURL" {
            repository(package).to_lowercase().into()
        } else {
            package.into()
        }
    }
}

/// A Git URL without what tools put around the repository's name: `https://`, `git@` and `.git`.
pub(crate) fn repository(url: &str) -> Cow<'_, str> {
    let url = url
        .split_once("://")
        .map_or(url, |(_, rest)| rest)
        .trim_end_matches('/');
    let url = url.strip_suffix(".git").unwrap_or(url);
    match url.strip_prefix("git@") {
        Some(rest) => rest.replacen(':', "/", 1).into(),
        None => url.into(),
    }
}

impl fmt::Display for Ecosystem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.release
            .map_or(Ok(()), |release| write!(f, ":{release}"))
    }
}
