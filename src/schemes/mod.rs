//! The built-in schemes, and finding them by name.

pub mod addonscript;
pub(crate) mod composer;
#[cfg(feature = "scheme-files")]
pub(crate) mod from_files;
pub mod intershop;
mod labels;
pub mod maven;
#[cfg(feature = "scheme-files")]
pub(crate) mod nuget;
#[cfg(feature = "scheme-files")]
pub(crate) mod pep440;
mod requirement;
pub mod saker;
pub mod semver;

use std::str::FromStr;

use crate::{AnyScheme, Scheme};

struct BuiltIn {
    /// Its name, and then its `vers` type and its OSV ecosystems where those differ. They stand here so that
    /// finding one scheme loads no other's files.
    names: &'static [&'static str],
    make: fn() -> AnyScheme,
}

const fn built_in<S: Scheme + Default>(names: &'static [&'static str]) -> BuiltIn {
    BuiltIn {
        names,
        make: || AnyScheme::new(S::default()),
    }
}

const BUILT_IN: &[BuiltIn] = &[
    built_in::<semver::SemVer>(&["semver", "Hex", "SwiftURL"]),
    built_in::<semver::Npm>(&["npm"]),
    built_in::<semver::Cargo>(&["cargo", "crates.io"]),
    built_in::<maven::Maven>(&["maven"]),
    built_in::<maven::MavenSpec>(&["maven-spec"]),
    built_in::<addonscript::AddonScript>(&["addonscript"]),
    built_in::<saker::Saker>(&["saker"]),
    built_in::<intershop::Intershop>(&["intershop"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Osgi>(&["osgi"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Debian>(&["debian", "deb", "Ubuntu"]),
    #[cfg(feature = "scheme-files")]
    built_in::<pep440::Pep440>(&["pep440", "PyPI"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::RubyGems>(&["rubygems", "gem"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Rpm>(&[
        "rpm",
        "Red Hat",
        "AlmaLinux",
        "Rocky Linux",
        "SUSE",
        "openSUSE",
        "Mageia",
        "openEuler",
        "Photon OS",
        "Azure Linux",
    ]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Alpine>(&[
        "alpine",
        "apk",
        "Wolfi",
        "Chainguard",
        "MinimOS",
        "Alpaquita",
    ]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Go>(&["go", "golang"]),
    #[cfg(feature = "scheme-files")]
    built_in::<nuget::NuGet>(&["nuget"]),
    built_in::<composer::Composer>(&["composer", "Packagist"]),
];

/// A name that no built-in scheme has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no scheme `{name}`; the built-in ones are {}",
    built_in_names()
)]
pub struct UnknownScheme {
    name: String,
}

fn built_in_names() -> String {
    BUILT_IN
        .iter()
        .map(|scheme| scheme.names[0])
        .collect::<Vec<_>>()
        .join(", ")
}

impl AnyScheme {
    /// Every built-in scheme that the enabled features provide.
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().map(|scheme| (scheme.make)())
    }
}

/// Finds a built-in scheme by its name, its `vers` type or its OSV ecosystem, in any letter case.
///
/// ```
/// use pegver::{AnyScheme, Scheme};
///
/// assert_eq!("crates.io".parse::<AnyScheme>()?.name(), "cargo");
/// # Ok::<(), pegver::UnknownScheme>(())
/// ```
impl FromStr for AnyScheme {
    type Err = UnknownScheme;

    fn from_str(name: &str) -> Result<Self, UnknownScheme> {
        // An ecosystem may have a suffix, as `Debian:12` has.
        let stem = name.split_once(':').map_or(name, |(stem, _)| stem);
        let found = BUILT_IN.iter().find(|scheme| {
            scheme
                .names
                .iter()
                .any(|known| known.eq_ignore_ascii_case(stem))
        });
        found
            .map(|scheme| (scheme.make)())
            .ok_or_else(|| UnknownScheme {
                name: name.to_owned(),
            })
    }
}
