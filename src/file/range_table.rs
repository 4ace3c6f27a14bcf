//! What the `[ranges]` of a scheme's table says.

use super::grammar::RuleId;
use crate::Number;
use crate::notation::Operator;

#[derive(Debug)]
pub(crate) struct RangeTable {
    pub(crate) start: RuleId,
    pub(crate) clause: RuleId,
    /// The rule that matches a clause's version.
    pub(crate) bound: RuleId,
    pub(crate) and: String,
    pub(crate) or: Option<String>,
    /// In the file's order, which is that of preference in printing.
    pub(crate) forms: Vec<Form>,
    pub(crate) line: usize,
}

/// One way to write a clause, such as `>= V`.
#[derive(Debug)]
pub(crate) struct Form {
    pub(crate) text: String,
    pub(crate) meaning: Vec<(Operator, Operand)>,
    pub(crate) warning: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Version,
    /// The block of the whole version, or of some of its numbers.
    Block(Option<Count>),
    /// The version with any value for this part, if it has none.
    Any(RuleId),
    Raised(Count),
}

/// How many of a version's numbers are meant.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Count {
    First(usize),
    AllBut(usize),
    /// Up to the first that is not zero, and at most so many.
    Nonzero(usize),
}

#[derive(Debug)]
pub(crate) struct RangeExample {
    pub(crate) range: String,
    pub(crate) holds: Vec<String>,
    pub(crate) lacks: Vec<String>,
    pub(crate) line: usize,
}

impl Count {
    /// At least one, and no more than there are.
    pub(crate) fn of(self, numbers: &[Number]) -> usize {
        let count = match self {
            Self::First(count) => count,
            Self::AllBut(last) => numbers.len().saturating_sub(last),
            Self::Nonzero(most) => {
                most.min(numbers.iter().take_while(|number| number.is_zero()).count() + 1)
            }
        };
        count.min(numbers.len()).max(1)
    }
}

impl Form {
    /// Whether this is the form of a clause with these texts around its version, or of one without a version.
    /// White space does not count.
    pub(crate) fn fits(&self, before: &str, after: Option<&str>) -> bool {
        let same = |a: &str, b: &str| {
            a.chars()
                .filter(|c| !c.is_whitespace())
                .eq(b.chars().filter(|c| !c.is_whitespace()))
        };
        match (self.text.split_once('V'), after) {
            (Some((own_before, own_after)), Some(after)) => {
                same(own_before, before) && same(own_after, after)
            }
            (None, None) => same(&self.text, before),
            _ => false,
        }
    }
}
