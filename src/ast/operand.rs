//! What a clause compares with: its version, or something that the version's numbers name.

use std::borrow::Cow;

use crate::api::{Edge, Options, Scheme, Side};
use crate::engine::Number;
use crate::erased::{Interval, Version};

/// What a clause compares with. [`Form`](crate::authoring::Form) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// The version itself.
    Version,
    /// Everything that starts as the version does, or as some of its numbers do.
    Block(Count),
    /// The version with any value for this part, if it has none.
    Any(Cow<'static, str>),
    /// Some of the version's numbers, the last of them raised by one.
    Raised(Count),
}

/// How many of a version's numbers are meant. [`Form`](crate::authoring::Form) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// All that are written.
    All,
    /// The first so many, or all if there are fewer.
    First(usize),
    /// So many, with zeros for any that are missing.
    Padded(usize),
    /// All but the last so many, and at least one.
    AllBut(usize),
    /// Up to the first that is not zero, and at most so many.
    Nonzero(usize),
}

impl Count {
    /// The count for these numbers. It is at least one.
    pub(crate) fn of(self, numbers: &[Number]) -> usize {
        let zeros = || numbers.iter().take_while(|number| number.is_zero()).count();
        let count = match self {
            Self::All => numbers.len(),
            Self::First(count) => count,
            Self::Padded(count) => return count,
            Self::AllBut(last) => numbers.len().saturating_sub(last),
            Self::Nonzero(most) => most.min(zeros() + 1),
        };
        count.min(numbers.len()).max(1)
    }
}

impl Operand {
    /// The versions that the operand stands for. `version` is what was `written`, with zeros for any numbers
    /// that the scheme misses.
    pub(crate) fn versions(&self, written: &str, version: &Version) -> Option<Interval> {
        let scheme = version.scheme();
        let block = |text| Edge::new(Side::Start, text);
        match self {
            Self::Version => Some(Interval::exactly(version.clone())),
            Self::Block(Count::All) => Interval::block(scheme, block(written)),
            Self::Any(part) => Interval::block(scheme, block(written).with_any(part)),
            Self::Block(count) => {
                let parts = scheme.common_parts(written)?;
                let first = parts.cut(count.of(&parts.numbers)).to_text();
                Interval::block(scheme, Edge::new(Side::Start, &first))
            }
            Self::Raised(count) => {
                let parts = scheme.common_parts(written)?;
                let raised = parts.raised(count.of(&parts.numbers));
                Some(Interval::exactly(raised.version(scheme, Options::new())?))
            }
        }
    }
}
