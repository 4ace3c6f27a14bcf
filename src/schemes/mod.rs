//! The built-in schemes, and finding them by name.

pub mod addonscript;
pub mod intershop;
pub mod maven;
pub mod saker;
pub mod semver;

use std::str::FromStr;
use std::sync::LazyLock;

use crate::{AnyScheme, Scheme};

static BUILT_IN: LazyLock<Vec<AnyScheme>> = LazyLock::new(|| {
    vec![
        AnyScheme::new(semver::SemVer),
        AnyScheme::new(semver::Npm),
        AnyScheme::new(semver::Cargo),
        AnyScheme::new(maven::Maven),
        AnyScheme::new(maven::MavenSpec),
        AnyScheme::new(addonscript::AddonScript),
        AnyScheme::new(saker::Saker),
        AnyScheme::new(intershop::Intershop),
    ]
});

/// A name that no built-in scheme has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no scheme `{name}`; the built-in ones are {}", BUILT_IN.iter().map(Scheme::name).collect::<Vec<_>>().join(", "))]
pub struct UnknownScheme {
    name: String,
}

impl AnyScheme {
    /// Every built-in scheme.
    pub fn built_in() -> &'static [Self] {
        &BUILT_IN
    }
}

/// Finds a built-in scheme by its name.
impl FromStr for AnyScheme {
    type Err = UnknownScheme;

    fn from_str(name: &str) -> Result<Self, UnknownScheme> {
        BUILT_IN
            .iter()
            .find(|scheme| scheme.name() == name)
            .cloned()
            .ok_or_else(|| UnknownScheme { name: name.to_owned() })
    }
}
