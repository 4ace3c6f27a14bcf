//! The built-in schemes, and finding them by name.

pub mod addonscript;
#[cfg(feature = "scheme-files")]
pub(crate) mod from_files;
pub mod intershop;
mod labels;
pub mod maven;
mod requirement;
pub mod saker;
pub mod semver;

use std::str::FromStr;

use crate::AnyScheme;

type Make = fn() -> AnyScheme;

/// The names stand here so that finding one scheme loads no other's files.
const BUILT_IN: &[(&str, Make)] = &[
    ("semver", || AnyScheme::new(semver::SemVer)),
    ("npm", || AnyScheme::new(semver::Npm)),
    ("cargo", || AnyScheme::new(semver::Cargo)),
    ("maven", || AnyScheme::new(maven::Maven)),
    ("maven-spec", || AnyScheme::new(maven::MavenSpec)),
    ("addonscript", || AnyScheme::new(addonscript::AddonScript)),
    ("saker", || AnyScheme::new(saker::Saker)),
    ("intershop", || AnyScheme::new(intershop::Intershop)),
    #[cfg(feature = "scheme-files")]
    ("osgi", || AnyScheme::new(from_files::Osgi)),
    #[cfg(feature = "scheme-files")]
    ("debian", || AnyScheme::new(from_files::Debian)),
    #[cfg(feature = "scheme-files")]
    ("pep440", || AnyScheme::new(from_files::Pep440)),
];

/// A name that no built-in scheme has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no scheme `{name}`; the built-in ones are {}", BUILT_IN.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "))]
pub struct UnknownScheme {
    name: String,
}

impl AnyScheme {
    /// Every built-in scheme that the enabled features provide.
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().map(|(_, make)| make())
    }
}

/// Finds a built-in scheme by its name.
impl FromStr for AnyScheme {
    type Err = UnknownScheme;

    fn from_str(name: &str) -> Result<Self, UnknownScheme> {
        let found = BUILT_IN.iter().find(|(known, _)| *known == name);
        found.map(|(_, make)| make()).ok_or_else(|| UnknownScheme {
            name: name.to_owned(),
        })
    }
}
