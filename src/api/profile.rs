//! What a scheme tells update policies about a version.

use super::common::cmp_padded;
use crate::{Number, erased};
use std::borrow::Cow;

/// The facts about a version that decide whether it is a fitting update.
///
/// ```
/// use pegver::{Maven, Scheme};
///
/// let profile = Maven.profile(&"31.1-android".parse()?).ok_or("no numbers")?;
/// assert_eq!((profile.major, profile.flavour), (31.into(), vec!["android".to_owned()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Profile {
    /// The first number.
    pub major: Number,
    /// The second number.
    pub minor: Number,
    /// Whether it is unfit for production.
    pub prerelease: bool,
    /// The words that the scheme does not know, such as `android`, in lower case. A bare number is the empty word.
    pub flavour: Vec<String>,
    /// The platform that it names, such as `jre8`.
    pub platform: Option<String>,
    /// Every leading number, from the major one on.
    pub numbers: Vec<Number>,
    /// The number that outranks the major one, as the `1` of `1:2.0` does.
    pub epoch: Number,
    /// Whether it names a commit.
    pub hash: bool,
    /// Whether a production version is newer than any other with its numbers, wherever the order puts them.
    pub release_is_newest: bool,
    /// How far a pre-release is from a stable version, in a scheme with several such levels. Higher is further.
    /// [`Resolver::Stable`](super::Resolver::Stable) goes by it.
    pub instability: u8,
}

impl Profile {
    /// Goes by the version's common parts. What stands before its numbers is a flavour, but for a `v`.
    pub(crate) fn of(version: &erased::Version) -> Option<Self> {
        let parts = version.common_parts()?;
        let prefix = parts.prefix.to_lowercase();
        let is_flavour = !matches!(prefix.as_str(), "" | "v");
        let profile = Self {
            prerelease: version.is_prerelease(),
            flavour: is_flavour.then_some(prefix).into_iter().collect(),
            epoch: parts.epoch,
            ..Self::default()
        };
        Some(profile.with_numbers(parts.numbers))
    }

    /// Sets the leading numbers, and with them the major and minor ones, which are zero if absent.
    #[must_use]
    pub fn with_numbers(self, numbers: impl IntoIterator<Item = Number>) -> Self {
        let numbers: Vec<_> = numbers.into_iter().collect();
        let [major, minor] =
            [0, 1].map(|place| numbers.get(place).cloned().unwrap_or(Number::ZERO));
        Self {
            major,
            minor,
            numbers,
            ..self
        }
    }

    /// A scheme may fill in only the major and the minor number.
    pub(crate) fn leading_numbers(&self) -> Cow<'_, [Number]> {
        match self.numbers.is_empty() {
            true => vec![self.major.clone(), self.minor.clone()].into(),
            false => self.numbers.as_slice().into(),
        }
    }

    /// Zeros at the end do not count. A profile that gives no numbers shares them with none.
    pub(crate) fn has_numbers_of(&self, other: &Self) -> bool {
        !(self.numbers.is_empty() && other.numbers.is_empty())
            && cmp_padded(&self.numbers, &other.numbers).is_eq()
    }
}
