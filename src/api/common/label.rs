//! What follows a version's numbers: pre-releases, post-releases and builds.

use std::fmt;
use std::ops::Range as Span;

use crate::engine::Number;

/// What a label says about its version. [`CommonParts`](super::CommonParts) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LabelKind {
    /// It comes before every pre-release of what it follows, as Python's `.dev3` does.
    Development,
    /// It comes before its release, as `-rc.1` does.
    Prerelease,
    /// It comes after its release, as Python's `.post1` does.
    Postrelease,
    /// It counts the packages that were made of one upstream version, as the `-4` of Debian's `1.2-4` does.
    Revision,
    /// It names one build of a version, as SemVer's `+b5` does.
    Build,
    /// It has no counterpart in other schemes, as Maven's `-android` has none.
    Other,
}

impl LabelKind {
    /// Whether such a label puts a version below what stands before the label.
    pub(crate) fn is_early(self) -> bool {
        matches!(self, Self::Development | Self::Prerelease)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Development => "development release",
            Self::Prerelease => "pre-release",
            Self::Postrelease => "post-release",
            Self::Revision => "revision",
            Self::Build => "build",
            Self::Other => "suffix",
        }
    }
}

/// One label of a version. It prints as its words and numbers with dots between them, such as `rc.1`.
/// [`CommonParts`](super::CommonParts) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) kind: LabelKind,
    pub(crate) span: Span<usize>,
    pub(crate) atoms: Vec<Atom>,
}

/// A word or a number of a label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Word(String),
    Number(Number),
}

/// What the usual words of labels stand for. Those from `Alpha` to `Candidate` are steps towards a release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Development,
    Snapshot,
    Alpha,
    Beta,
    Milestone,
    Candidate,
    Post,
}

impl Stage {
    pub(crate) fn of(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "dev" => Self::Development,
            "snapshot" => Self::Snapshot,
            "a" | "alpha" => Self::Alpha,
            "b" | "beta" => Self::Beta,
            "m" | "milestone" => Self::Milestone,
            "c" | "cr" | "rc" | "pre" | "preview" => Self::Candidate,
            "p" | "patch" | "post" | "sp" => Self::Post,
            _ => return None,
        })
    }
}

impl Atom {
    pub(crate) fn of(text: &str) -> Self {
        Number::from_digits(text).map_or_else(|| Self::Word(text.to_owned()), Self::Number)
    }

    /// Each run of letters and each run of digits. Other characters only separate them.
    pub(crate) fn all_of(text: &str) -> impl Iterator<Item = Self> {
        runs(text).map(|span| Self::of(&text[span]))
    }
}

/// Where the atoms of a text stand.
pub(crate) fn runs(text: &str) -> impl Iterator<Item = Span<usize>> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let start = done + text[done..].find(char::is_alphanumeric)?;
        let is_number = text.as_bytes()[start].is_ascii_digit();
        let length =
            text[start..].find(|c: char| !c.is_alphanumeric() || c.is_ascii_digit() != is_number);
        done = length.map_or(text.len(), |length| start + length);
        Some(start..done)
    })
}

impl Label {
    /// What the label says about its version.
    pub fn kind(&self) -> LabelKind {
        self.kind
    }

    /// Its bytes in the version's text, with the separator before it.
    pub fn span(&self) -> Span<usize> {
        self.span.clone()
    }

    /// The letters that it starts with: `rc` for `rc.1` and for `rc1`. There are none if it starts with a number.
    pub(crate) fn word(&self) -> &str {
        match self.atoms.first() {
            Some(Atom::Word(word)) => word
                .split(|c: char| !c.is_alphabetic())
                .next()
                .unwrap_or(word),
            _ => "",
        }
    }

    /// Whether it is as early as labels get: nothing but zeros, perhaps after a word such as `alpha`.
    pub(crate) fn is_opening(&self) -> bool {
        self.atoms
            .iter()
            .enumerate()
            .all(|(place, atom)| match atom {
                Atom::Number(number) => number.is_zero(),
                Atom::Word(word) => {
                    place == 0
                        && Stage::of(word.trim_end_matches('0'))
                            .is_some_and(|stage| stage <= Stage::Alpha)
                }
            })
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Number(number) => number.fmt(f),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let atoms: Vec<_> = self.atoms.iter().map(Atom::to_string).collect();
        f.pad(&atoms.join("."))
    }
}
