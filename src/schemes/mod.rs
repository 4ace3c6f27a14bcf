//! The built-in schemes. Each is also at the root of the crate, as `pegver::Npm` is.
//!
//! A scheme here is a type, for [`Version<Npm>`](crate::Version) and [`Range<Npm>`](crate::Range). To choose one by its
//! name at run time, parse an [`AnyScheme`], or use a [`Catalog`] if you have schemes of your own too. The modules have
//! what only one scheme has, such as its typed parts.

pub mod addonscript;
pub(crate) mod catalog;
pub(crate) mod composer;
#[cfg(feature = "scheme-files")]
pub(crate) mod from_files;
pub mod intershop;
pub mod maven;
#[cfg(feature = "scheme-files")]
pub(crate) mod nuget;
#[cfg(feature = "scheme-files")]
pub(crate) mod pep440;
mod requirement;
pub mod saker;
pub mod semver;

use std::str::FromStr;

pub use crate::api::SingleOrder;
use crate::{AnyScheme, Scheme, UnknownScheme};
pub use catalog::Catalog;
#[doc(inline)]
pub use {
    addonscript::AddonScript,
    composer::Composer,
    intershop::Intershop,
    maven::{Maven, MavenSpec},
    saker::Saker,
    semver::{Cargo, Npm, SemVer},
};
#[cfg(feature = "scheme-files")]
pub use {
    from_files::{
        Alpine, Cran, Debian, Docker, Elixir, Go, Gradle, Hackage, Helm, Osgi, Poetry, Pub, Rpm,
        RubyGems, Terraform,
    },
    nuget::NuGet,
    pep440::Pep440,
};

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
    built_in::<SemVer>(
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
    built_in::<Npm>(
        &["npm", "node", "nodejs", "javascript", "yarn", "pnpm"],
        &["npm"],
    ),
    built_in::<Cargo>(&["cargo", "rust", "crates"], &["crates.io"]),
    built_in::<Maven>(&["maven", "java", "mvn"], &["Maven"]),
    built_in::<MavenSpec>(&["maven-spec"], &[]),
    built_in::<AddonScript>(&["addonscript"], &[]),
    built_in::<Saker>(&["saker"], &[]),
    built_in::<Intershop>(&["intershop"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Osgi>(&["osgi"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Debian>(
        &["debian", "deb", "dpkg", "apt"],
        &["Debian", "Ubuntu", "Echo"],
    ),
    #[cfg(feature = "scheme-files")]
    built_in::<Pep440>(&["pep440", "python", "pip", "pep-440"], &["PyPI"]),
    #[cfg(feature = "scheme-files")]
    built_in::<RubyGems>(&["rubygems", "gem", "ruby", "bundler"], &["RubyGems"]),
    #[cfg(feature = "scheme-files")]
    built_in::<Rpm>(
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
    built_in::<Alpine>(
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
    built_in::<Go>(&["go", "golang"], &["Go"]),
    #[cfg(feature = "scheme-files")]
    built_in::<NuGet>(&["nuget", "dotnet", ".net", "csharp"], &["NuGet"]),
    built_in::<Composer>(&["composer", "php"], &["Packagist"]),
    #[cfg(feature = "scheme-files")]
    built_in::<Pub>(&["pub", "dart", "flutter"], &["Pub", "Julia"]),
    #[cfg(feature = "scheme-files")]
    built_in::<Hackage>(&["hackage", "haskell", "cabal"], &["Hackage", "GHC"]),
    #[cfg(feature = "scheme-files")]
    built_in::<Cran>(&["cran", "r"], &["CRAN", "Bioconductor"]),
    #[cfg(feature = "scheme-files")]
    built_in::<Helm>(&["helm"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Docker>(&["docker", "oci"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Gradle>(&["gradle"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Poetry>(&["poetry"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Terraform>(&["terraform", "opentofu"], &[]),
    #[cfg(feature = "scheme-files")]
    built_in::<Elixir>(&["elixir", "mix"], &[]),
];

/// `Debian` for `Debian:12`.
fn without_release(name: &str) -> &str {
    name.split_once(':').map_or(name, |(stem, _)| stem)
}

impl BuiltIn {
    /// The scheme that goes by `name`. An ecosystem may have a suffix, as `Debian:12` has.
    pub(crate) fn find(name: &str) -> Option<&'static Self> {
        let stem = without_release(name);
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
        Catalog::new().find(name)
    }
}
