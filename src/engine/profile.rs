//! What a scheme tells update policies about a version.

use super::Number;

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
}
