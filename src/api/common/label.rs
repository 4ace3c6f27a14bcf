//! What follows a version's numbers: pre-releases, builds, flavours and their like.

use std::fmt;
use std::ops::Range as Span;

use crate::engine::Number;
use crate::labels::Stage;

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
    /// It has none of the other meanings, as the `w` of `1.1.1w` has none.
    Other,
    /// It names one of several editions of a version, as `-android` and `-slim` do. An update keeps it.
    Flavour,
    /// It names what a build runs on, as Maven's `jre8` does. An update keeps it, but may also gain one.
    Platform,
    /// It changes from build to build, as a bare number, a date or a commit hash does.
    Counter,
    /// It ranks below its release and is yet fit for production, as Debian's `~bpo12` and `~dfsg` are.
    Backport,
}

impl LabelKind {
    /// The name in lower case and without a hyphen, as a scheme's table has it: `prerelease`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Development => "development",
            Self::Prerelease => "prerelease",
            Self::Postrelease => "postrelease",
            Self::Revision => "revision",
            Self::Build => "build",
            Self::Other => "other",
            Self::Flavour => "flavour",
            Self::Platform => "platform",
            Self::Counter => "counter",
            Self::Backport => "backport",
        }
    }

    /// Whether such a label makes a version unfit for production.
    pub(crate) fn is_early(self) -> bool {
        matches!(self, Self::Development | Self::Prerelease)
    }

    /// Whether such a label means something only in its own scheme, so that it cannot be converted.
    pub(crate) fn is_local(self) -> bool {
        matches!(
            self,
            Self::Other | Self::Flavour | Self::Platform | Self::Counter
        )
    }

    /// What a message calls it.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Development => "development release",
            Self::Prerelease => "pre-release",
            Self::Postrelease => "post-release",
            Self::Revision | Self::Build => self.name(),
            _ => "suffix",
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
    pub(crate) is_flavour: bool,
}

/// A word, a number or a commit hash in a label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Word(String),
    Number(Number),
    Hash(String),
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

/// The letters that a text starts with.
pub(crate) fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or(text)
}

impl Label {
    pub(crate) fn new(kind: LabelKind, span: Span<usize>, atoms: Vec<Atom>) -> Self {
        Self {
            kind,
            span,
            atoms,
            is_flavour: kind == LabelKind::Flavour,
        }
    }

    /// What the label says about its version.
    pub fn kind(&self) -> LabelKind {
        self.kind
    }

    /// Its bytes in the version's text, with the separator before it.
    pub fn span(&self) -> Span<usize> {
        self.span.clone()
    }

    /// Whether an update must keep it. That is so for every [`LabelKind::Flavour`], and for a build such as Python's `+cu118`.
    pub fn is_flavour(&self) -> bool {
        self.is_flavour
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.atoms.iter().filter_map(|atom| match atom {
            Atom::Number(number) => Some(number),
            Atom::Word(_) | Atom::Hash(_) => None,
        })
    }

    pub(crate) fn has_hash(&self) -> bool {
        self.atoms.iter().any(|atom| matches!(atom, Atom::Hash(_)))
    }

    /// The letters that it starts with: `rc` for `rc.1` and for `rc1`. There are none if it starts with a number.
    pub(crate) fn word(&self) -> &str {
        match self.atoms.first() {
            Some(Atom::Word(word)) => first_word(word),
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
                Atom::Hash(_) => false,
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
            Self::Word(word) | Self::Hash(word) => word.fmt(f),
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
