//! What a scheme tells update policies about a version.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use super::common::cmp_padded;
use crate::{CommonParts, Label, LabelKind, Number, erased};

/// The facts about a version that decide whether it is a fitting update. They follow from its [labels](CommonParts::labels).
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
    /// Its prefix and its [flavours](Label::is_flavour), such as `android`, in lower case. A bare number is the empty word.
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
    pub(crate) source: Source,
}

/// What a profile was derived from, so that an update need not parse the version again. It plays no part in equality.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source(pub(crate) Option<Labelled>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Labelled {
    /// Whether the version starts with a tag's `v`.
    pub(crate) has_v: bool,
    pub(crate) labels: Vec<Label>,
}

impl Labelled {
    pub(crate) fn of(parts: CommonParts<'_>) -> Self {
        Self {
            has_v: parts.prefix.eq_ignore_ascii_case("v"),
            labels: parts.labels,
        }
    }
}

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Source {}

impl Hash for Source {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Profile {
    pub(crate) fn of(version: &erased::Version) -> Option<Self> {
        let parts = version.common_parts()?;
        Some(Self {
            prerelease: parts.is_prerelease(version.is_prerelease()),
            ..Self::from_labels(parts)
        })
    }

    pub(crate) fn from_labels(mut parts: CommonParts<'_>) -> Self {
        let mut profile = Self {
            prerelease: parts.has_early_label(),
            release_is_newest: parts.leads_to_its_numbers(),
            flavour: prefix_flavour(&parts).into_iter().collect(),
            epoch: std::mem::take(&mut parts.epoch),
            ..Self::default()
        };
        let mut follows_flavour = false;
        for label in &parts.labels {
            let name = || label.to_string().to_lowercase();
            match label.kind {
                _ if label.is_flavour => profile.flavour.push(name()),
                LabelKind::Platform => profile.platform = Some(name()),
                // The number of `-redhat-00003` belongs to its word, and `1.0-0` is `1.0`.
                LabelKind::Counter
                    if !follows_flavour && label.numbers().any(|number| !number.is_zero()) =>
                {
                    profile.flavour.push(String::new())
                }
                _ => {}
            }
            profile.hash |= label.has_hash();
            follows_flavour = label.is_flavour;
        }
        let numbers = std::mem::take(&mut parts.numbers);
        profile.source = Source(Some(Labelled::of(parts)));
        profile.with_numbers(numbers)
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

/// What stands before the numbers is a flavour, but for a tag's `v`, and the `=` that loose parsing allows.
pub(crate) fn prefix_flavour(parts: &CommonParts<'_>) -> Option<String> {
    let without_v = parts.prefix.strip_suffix(['v', 'V']);
    let name = without_v.filter(|rest| !rest.ends_with(char::is_alphabetic));
    let name = name.unwrap_or(parts.prefix);
    let is_flavour = name.contains(char::is_alphanumeric) && !parts.is_prefix_spelling;
    is_flavour.then(|| name.to_lowercase())
}
