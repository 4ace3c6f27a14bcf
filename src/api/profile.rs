//! What a scheme tells update policies about a version.

use crate::Number;

/// The facts about a version that decide whether it is a fitting update.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    /// Whether it names a commit.
    pub hash: bool,
    /// Whether a production version is newer than any other with its numbers, wherever the order puts them.
    pub release_is_newest: bool,
}

impl Profile {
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

    /// Zeros at the end do not count. A profile that gives no numbers shares them with none.
    pub(crate) fn has_numbers_of(&self, other: &Self) -> bool {
        let number =
            |profile: &Self, place| profile.numbers.get(place).cloned().unwrap_or(Number::ZERO);
        let places = self.numbers.len().max(other.numbers.len());
        places > 0 && (0..places).all(|place| number(self, place) == number(other, place))
    }
}
