//! The built-in schemes, and finding them by name.

pub mod addonscript;
pub(crate) mod catalog;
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
pub use catalog::Catalog;
use catalog::UnknownScheme;

pub(crate) struct BuiltIn {
    /// Its name, and then its `vers` type and the names that people guess. They stand here so that finding one
    /// scheme loads no other's files.
    names: &'static [&'static str],
    /// The OSV ecosystems whose versions it orders.
    pub(crate) ecosystems: &'static [&'static str],
    pub(crate) make: fn() -> AnyScheme,
}

const fn built_in<S: Scheme + Default>(
    names: &'static [&'static str],
    ecosystems: &'static [&'static str],
) -> BuiltIn {
    BuiltIn {
        names,
        ecosystems,
        make: || AnyScheme::new(S::default()),
    }
}

/// A constant would make each crate that reads it compile every scheme again.
pub(crate) static BUILT_IN: &[BuiltIn] = &[
    built_in::<semver::SemVer>(
        &["semver"],
        &[
            "Hex",
            "SwiftURL",
            "GitHub Actions",
            "Kubernetes",
            "VSCode",
            "Docker Hardened Images",
        ],
    ),
    built_in::<semver::Npm>(
        &["npm", "node", "nodejs", "javascript", "yarn", "pnpm"],
        &["npm"],
    ),
    built_in::<semver::Cargo>(&["cargo", "rust", "crates"], &["crates.io"]),
    built_in::<maven::Maven>(&["maven", "java", "mvn"], &["Maven"]),
    built_in::<maven::MavenSpec>(&["maven-spec"], &[]),
    built_in::<addonscript::AddonScript>(&["addonscript"], &[]),
    built_in::<saker::Saker>(&["saker"], &[]),
    built_in::<intershop::Intershop>(&["intershop"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Osgi>(&["osgi"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Debian>(
        &["debian", "deb", "dpkg", "apt"],
        &["Debian", "Ubuntu", "Echo"],
    ),
    #[cfg(feature = "scheme-files")]
    built_in::<pep440::Pep440>(&["pep440", "python", "pip", "pep-440"], &["PyPI"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::RubyGems>(&["rubygems", "gem", "ruby", "bundler"], &["RubyGems"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Rpm>(
        &["rpm", "yum", "dnf"],
        &[
            "Red Hat",
            "AlmaLinux",
            "Rocky Linux",
            "SUSE",
            "openSUSE",
            "Mageia",
            "openEuler",
            "Photon OS",
            "Azure Linux",
        ],
    ),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Alpine>(
        &["alpine", "apk"],
        &[
            "Alpine",
            "Wolfi",
            "Chainguard",
            "MinimOS",
            "Alpaquita",
            "CleanStart",
            "BellSoft Hardened Containers",
        ],
    ),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Go>(&["go", "golang"], &["Go"]),
    #[cfg(feature = "scheme-files")]
    built_in::<nuget::NuGet>(&["nuget", "dotnet", ".net", "csharp"], &["NuGet"]),
    built_in::<composer::Composer>(&["composer", "php"], &["Packagist"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Pub>(&["pub", "dart", "flutter"], &["Pub", "Julia"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Hackage>(&["hackage", "haskell", "cabal"], &["Hackage", "GHC"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Cran>(&["cran", "r"], &["CRAN", "Bioconductor"]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Helm>(&["helm"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Docker>(&["docker", "oci"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Gradle>(&["gradle"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Poetry>(&["poetry"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Terraform>(&["terraform", "opentofu"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<from_files::Elixir>(&["elixir", "mix"], &[]),
];

impl BuiltIn {
    /// The scheme that goes by `name`. An ecosystem may have a suffix, as `Debian:12` has.
    pub(crate) fn find(name: &str) -> Option<&'static Self> {
        let stem = name.split_once(':').map_or(name, |(stem, _)| stem);
        BUILT_IN.iter().find(|scheme| {
            scheme
                .all_names()
                .any(|known| known.eq_ignore_ascii_case(stem))
        })
    }

    fn all_names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().chain(self.ecosystems).copied()
    }
}

impl AnyScheme {
    /// Every built-in scheme that the enabled features provide.
    ///
    /// ```
    /// use pegver::{AnyScheme, Scheme};
    ///
    /// assert!(AnyScheme::built_in().any(|scheme| scheme.name() == "maven"));
    /// ```
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().map(|scheme| (scheme.make)())
    }
}

/// Finds a built-in scheme by its name, its `vers` type, its OSV ecosystem or a name such as `python`, in any letter case.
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
        BuiltIn::find(name)
            .map(|scheme| (scheme.make)())
            .ok_or_else(|| UnknownScheme::by_name(name, &[]))
    }
}
