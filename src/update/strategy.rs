//! How far an update may go, and why one is refused.

use std::fmt;

/// How far an update may go.
///
/// ```
/// use pegver::update::{Policy, Strategy};
/// use pegver::{Npm, Version};
///
/// let [current, patch, minor] = ["1.2.3", "1.2.4", "1.3.0"].map(|text| Version::<Npm>::parse(text).unwrap());
/// assert_eq!(Policy::new(&current, Strategy::Patch)?.newest([&patch, &minor]), &patch);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// To any production version.
    Major,
    /// To a production version with the same major number.
    Minor,
    /// To a production version with the same major and minor numbers.
    Patch,
    /// To any version, at any stage.
    Inc,
    /// Nowhere.
    Stick,
    /// As `Minor`, but below 1.0 it keeps the numbers up to the first that is not zero, as a caret does.
    Compatible,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[
        Self::Major,
        Self::Minor,
        Self::Patch,
        Self::Inc,
        Self::Stick,
        Self::Compatible,
    ];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Major => "major",
            Self::Minor => "minor",
            Self::Patch => "patch",
            Self::Inc => "inc",
            Self::Stick => "stick",
            Self::Compatible => "compatible",
        }
    }
}

crate::api::from_name!(Strategy);

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a candidate is not an allowed update.
///
/// ```
/// use pegver::update::{Policy, Refusal, Strategy};
/// use pegver::{Maven, Version};
///
/// let current = Version::<Maven>::parse("31.1-android")?;
/// assert_eq!(Policy::new(&current, Strategy::Major)?.check(&"32.0-jre".parse()?), Err(Refusal::Flavour));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It is not above the current version.
    #[error("it is not newer")]
    NotNewer,
    /// The strategy is [`Strategy::Stick`].
    #[error("the strategy allows no update")]
    Stick,
    /// Its first number is 10,000 or more, and the current version's is not.
    #[error("its first number looks like a date")]
    Date,
    /// It changes the major number, or the epoch.
    #[error("it changes the major number")]
    Major,
    /// It changes the minor number.
    #[error("it changes the minor number")]
    Minor,
    /// It is not a production version.
    #[error("it is not a production version")]
    Prerelease,
    /// Its flavours, such as `android`, are not the current version's, or it gains a counter, or it is a tag of another shape.
    #[error("it is of another flavour")]
    Flavour,
    /// It lacks the current version's platform, such as `jre8`, or differs from that version only by having one.
    #[error("it is for another platform")]
    Platform,
    /// It changes a number that [`Strategy::Compatible`] keeps below 1.0.
    #[error("it changes a number that a caret keeps below 1.0")]
    Incompatible,
    /// It is a pre-release of another kind than the current one, as a nightly build is beside a beta.
    #[error("it is another kind of pre-release")]
    Channel,
}

/// A version that has no leading numbers, in a scheme that says nothing else about updates.
///
/// ```
/// # #[cfg(feature = "scheme-files")] {
/// use pegver::file::FileScheme;
/// use pegver::update::{Policy, Strategy};
///
/// let letters = FileScheme::from_toml("letters", "format = 1\nrules.version = 'text'", "version = { ANY+ }")?;
/// assert!(Policy::new(&letters.version("abc")?, Strategy::Major).is_err());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the scheme {scheme} finds no major number in the current version, so it cannot judge updates"
)]
pub struct Unsupported {
    pub(super) scheme: String,
}
