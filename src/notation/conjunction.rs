//! Clauses that must all hold.

use std::ops::Bound::Unbounded;

use super::Operator;
use crate::engine::flip;
use crate::{Interval, Range, Scheme};

/// Gathers comparisons that must all hold, in time that is linear in their count.
///
/// ```
/// use pegver::notation::{Conjunction, Operator};
/// use pegver::{Interval, Maven, Range, Version};
///
/// let mut both = Conjunction::<Maven>::default();
/// both.add(Operator::AtLeast, Interval::exactly(Version::parse("1")?));
/// both.add(Operator::Unequal, Interval::exactly(Version::parse("2")?));
/// assert_eq!(Range::from_intervals(&Maven, both.into_intervals(&Maven)).to_string(), "[1,2),(2,)");
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conjunction<S: Scheme> {
    bounds: Interval<S>,
    holes: Vec<Interval<S>>,
}

impl<S: Scheme> Default for Conjunction<S> {
    fn default() -> Self {
        Self {
            bounds: Interval::ALL,
            holes: Vec::new(),
        }
    }
}

impl<S: Scheme> Conjunction<S> {
    /// Keeps the versions that compare so with a [block](Interval::block) or [one version](Interval::exactly).
    /// `>` is above all of it, `>=` is in it or above, and so on.
    pub fn add(&mut self, operator: Operator, operand: Interval<S>) {
        let (start, end) = (operand.lower().cloned(), operand.upper().cloned());
        let interval = match operator {
            Operator::Unequal => return self.holes.push(operand),
            Operator::Equal => operand,
            Operator::Less => Interval::new(Unbounded, flip(start)),
            Operator::AtMost => Interval::new(Unbounded, end),
            Operator::Greater => Interval::new(flip(end), Unbounded),
            Operator::AtLeast => Interval::new(start, Unbounded),
        };
        self.bounds = std::mem::replace(&mut self.bounds, Interval::ALL).intersection(interval);
    }

    /// The intervals of the versions that meet every comparison.
    pub fn into_intervals(self, scheme: &S) -> Vec<Interval<S>> {
        if self.holes.is_empty() {
            return vec![self.bounds];
        }
        let holes = Range::from_intervals(scheme, self.holes);
        Range::from_intervals(scheme, [self.bounds])
            .minus(&holes)
            .written_intervals()
    }
}
