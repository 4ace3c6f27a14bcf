//! A range with the scheme's type taken out, and what it remembers of how it was written.

use std::fmt;
use std::sync::Arc;

use super::source_texts::SourceTexts;
use super::{AnyScheme, CommonParts, Options, Preference, Scheme};
use crate::engine::{Bounds, Members, Packed};
use crate::erased::Version;
use crate::notation::soft_warning;

/// The way that a range was written.
///
/// ```
/// use pegver::range::Notation;
/// use pegver::{Npm, Range};
///
/// assert_eq!(Range::<Npm>::parse("vers:npm/>=1.0.0")?.notation(), Notation::Vers);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The scheme's own syntax, or none: the range was computed.
    #[default]
    Own,
    /// `[1.0,2.0)`
    Intervals,
    /// `>=1.0 <2.0`, by the order alone
    Comparators,
    /// `vers:npm/>=1.0.0|<2.0.0`
    Vers,
    /// `~> 5.2 or ~> 7.0`, in a syntax that has no "or" of its own
    Joined,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Own => "own",
            Self::Intervals => "intervals",
            Self::Comparators => "comparators",
            Self::Vers => "vers",
            Self::Joined => "joined",
        })
    }
}

#[derive(Clone)]
pub(crate) struct RangeData {
    pub(crate) members: Members,
    /// The scheme whose keys the members are over, if it is not the range's own.
    pub(crate) borrowed: Option<AnyScheme>,
    /// Few ranges have any, so they take no room in the others. They are shared, because erasing a range clones it.
    pub(crate) remarks: Option<Arc<Remarks>>,
    pub(crate) provenance: Provenance,
}

impl RangeData {
    /// The same members, for a range of another scheme than `own`.
    pub(crate) fn borrowing(self, own: AnyScheme) -> Self {
        Self {
            borrowed: self.borrowed.or(Some(own)),
            remarks: None,
            ..self
        }
    }

    pub(crate) fn has_prerelease_rule(&self) -> bool {
        matches!(self.members, Members::Split(_))
    }

    pub(crate) fn remarks_mut(&mut self) -> &mut Remarks {
        Arc::make_mut(self.remarks.get_or_insert_default())
    }

    pub(crate) fn warning(&self) -> Option<String> {
        match self.wish() {
            Some(Wish::Soft(version)) => Some(soft_warning(version.text())),
            _ => self.remarks.as_ref()?.warning.clone(),
        }
    }

    pub(crate) fn wish(&self) -> Option<&Wish> {
        self.remarks.as_ref()?.wish.as_ref()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Remarks {
    pub(crate) warning: Option<String>,
    pub(crate) wish: Option<Wish>,
    pub(crate) source_texts: Option<SourceTexts>,
    /// The highest [`instability`](super::Profile::instability) that its author allows, where the syntax can say that.
    pub(crate) instability: Option<u8>,
}

/// The version that a requirement asks a resolver for, although it admits others too, as Maven's `1.5` does.
#[derive(Clone, Debug)]
#[cfg_attr(
    not(feature = "scheme-files"),
    allow(dead_code, reason = "only the schemes from files need all of it")
)]
pub(crate) enum Wish {
    /// Maven's soft requirement: this version, if nothing speaks against it.
    Soft(Packed),
    /// A version without an operator. It is NuGet's and Go's way to name a minimum.
    Bare(Packed),
    /// NuGet's floating version: the highest version between the bounds. A pre-release counts only if its
    /// suffix starts with `label`, which is in lower case.
    Float {
        bounds: Bounds,
        label: Option<String>,
    },
}

impl Wish {
    pub(crate) fn is_met_by(&self, version: &Version) -> bool {
        match self {
            Self::Soft(wanted) | Self::Bare(wanted) => {
                wanted.precedence() == version.packed.precedence()
            }
            Self::Float { bounds, .. } => {
                bounds.contains(&version.packed) && self.allows_label_of(version)
            }
        }
    }

    /// Whether a float takes pre-releases like `version`, if that is one.
    pub(crate) fn allows_label_of(&self, version: &Version) -> bool {
        let Self::Float { label, .. } = self else {
            return true;
        };
        let has_label = |(label, own): (&String, CommonParts<'_>)| {
            own.suffix.to_ascii_lowercase().starts_with(label)
        };
        !version.is_prerelease()
            || label
                .as_ref()
                .zip(version.common_parts())
                .is_some_and(has_label)
    }
}

/// Where a range came from, which decides how it prints and what `select` prefers. None of this changes the members.
#[derive(Clone, Copy, Default)]
pub(crate) struct Provenance {
    pub(crate) notation: Notation,
    /// The options with which its printed text is to be read.
    pub(crate) options: Options,
    pub(crate) asks_for: Asked,
    pub(crate) origin: Origin,
    /// It was written in `vers` notation, or an operand was, so its reader knows that notation.
    pub(crate) is_from_vers: bool,
}

/// What the author of a range asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Asked {
    #[default]
    Releases,
    /// A clause names a pre-release, so an installer need not avoid them.
    Prereleases,
}

impl Asked {
    pub(crate) fn of(names_prerelease: bool) -> Self {
        if names_prerelease {
            Self::Prereleases
        } else {
            Self::Releases
        }
    }
}

/// Whether the ecosystem's own tool reads a range's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    #[default]
    Native,
    /// The scheme has a syntax of its own, and the text was not in it.
    Foreign,
}

impl Provenance {
    /// Whether an installer would pass over the pre-releases among the members, because no clause names one.
    pub(crate) fn avoids_prereleases(self, scheme: &impl Scheme) -> bool {
        self.asks_for == Asked::Releases && scheme.preference() == Preference::ReleaseUnlessNamed
    }

    /// What the result of set algebra inherits from its operands, so that it prints for whoever wrote them.
    /// It keeps a notation or `by_order` that both have, and `include_prerelease` unless it has a pre-release rule.
    pub(crate) fn with(self, other: Self, members: &Members) -> Self {
        let both_intervals =
            self.notation == Notation::Intervals && other.notation == Notation::Intervals;
        Self {
            notation: if both_intervals {
                Notation::Intervals
            } else {
                Notation::Own
            },
            options: Options::new()
                .include_prerelease(
                    matches!(members, Members::Plain(_))
                        && (self.options.includes_prerelease()
                            || other.options.includes_prerelease()),
                )
                .by_order(self.options.is_by_order() && other.options.is_by_order()),
            asks_for: self.asks_for.max(other.asks_for),
            origin: Origin::Native,
            is_from_vers: self.is_from_vers || other.is_from_vers,
        }
    }
}

impl From<Members> for RangeData {
    fn from(members: Members) -> Self {
        Self {
            members,
            borrowed: None,
            remarks: None,
            provenance: Provenance::default(),
        }
    }
}
