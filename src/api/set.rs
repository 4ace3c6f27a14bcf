//! A range with the scheme's type taken out, and what it remembers of how it was written.

use std::fmt;

use super::AnyScheme;
use crate::engine::{Members, Packed};

/// The way that a range was written.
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
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Own => "own",
            Self::Intervals => "intervals",
            Self::Comparators => "comparators",
            Self::Vers => "vers",
        })
    }
}

#[derive(Clone)]
pub(crate) struct Set {
    pub(crate) members: Members,
    /// The scheme whose keys the members are over, if it is not the range's own.
    pub(crate) borrowed: Option<AnyScheme>,
    pub(super) remark: Option<Box<Remark>>,
    pub(crate) reading: Reading,
}

#[derive(Clone)]
pub(super) enum Remark {
    /// The version that a soft requirement asks for.
    Prefers(Packed),
    Warning(String),
}

/// None of this changes the members.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading {
    pub(crate) notation: Notation,
    /// The range prints as text to be read with `include_prerelease`.
    pub(crate) include_prerelease: bool,
    /// The range prints as text to be read with `by_order`.
    pub(crate) by_order: bool,
    /// Its author asked for pre-releases, so `select` need not avoid them.
    pub(crate) names_prerelease: bool,
}

impl Reading {
    /// The reading of a result, with these members, of ranges that were read so.
    pub(super) fn with(self, other: Self, members: &Members) -> Self {
        let both_intervals =
            self.notation == Notation::Intervals && other.notation == Notation::Intervals;
        Self {
            notation: if both_intervals {
                Notation::Intervals
            } else {
                Notation::Own
            },
            include_prerelease: matches!(members, Members::Plain(_))
                && (self.include_prerelease || other.include_prerelease),
            by_order: self.by_order && other.by_order,
            names_prerelease: self.names_prerelease || other.names_prerelease,
        }
    }
}

impl From<Members> for Set {
    fn from(members: Members) -> Self {
        Self {
            members,
            borrowed: None,
            remark: None,
            reading: Reading::default(),
        }
    }
}
