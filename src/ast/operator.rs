//! Comparisons, and what several of them admit together.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Bound::{Excluded, Included, Unbounded};

use crate::api::{Interval, Scheme, Version};
use crate::engine::{Bounds, Lane, Packed, flip};
use crate::erased::Erased;

/// A comparison with one version.
///
/// ```
/// use pegver::range::Operator;
/// use pegver::{Maven, Version};
///
/// assert_eq!(Operator::from_symbol(">="), Some(Operator::AtLeast));
/// assert_eq!(Operator::AtLeast.interval(Version::<Maven>::parse("1.2")?).to_string(), "[1.2,)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Operator {
    const ALL: [Self; 6] = [
        Self::Equal,
        Self::Unequal,
        Self::Less,
        Self::AtMost,
        Self::Greater,
        Self::AtLeast,
    ];

    /// The operator that is written `symbol`. `==` is `=`.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        let symbol = if symbol == "==" { "=" } else { symbol };
        Self::ALL
            .into_iter()
            .find(|operator| operator.symbol() == symbol)
    }

    /// The narrowest interval around the versions that compare so with `version`. For `!=`, that is all.
    pub fn interval<S: Scheme>(self, version: Version<S>) -> Interval<S> {
        match self {
            Self::Equal => Interval::exactly(version),
            Self::Unequal => Interval::ALL,
            Self::Less => Interval::new(Unbounded, Excluded(version)),
            Self::AtMost => Interval::new(Unbounded, Included(version)),
            Self::Greater => Interval::new(Excluded(version), Unbounded),
            Self::AtLeast => Interval::new(Included(version), Unbounded),
        }
    }

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

/// The versions in an interval, apart from those in some holes.
#[derive(Clone, Debug)]
pub(crate) struct Admitted {
    pub(crate) bounds: Bounds,
    pub(crate) holes: Vec<Bounds>,
}

impl Admitted {
    pub(crate) const ALL: Self = Self {
        bounds: Bounds::ALL,
        holes: Vec::new(),
    };

    /// The versions that compare so with `operand`: `>` is above all of it, `>=` is in it or above, and so on.
    pub(crate) fn comparing(operator: Operator, operand: impl Into<Bounds>) -> Self {
        let Bounds { lower, upper } = operand.into();
        let (lower, upper) = match operator {
            Operator::Unequal => {
                return Self {
                    bounds: Bounds::ALL,
                    holes: vec![Bounds { lower, upper }],
                };
            }
            Operator::Equal => (lower, upper),
            Operator::Less => (Unbounded, flip(lower)),
            Operator::AtMost => (Unbounded, upper),
            Operator::Greater => (flip(upper), Unbounded),
            Operator::AtLeast => (lower, Unbounded),
        };
        Bounds { lower, upper }.into()
    }

    /// Keeps only the versions that `other` admits too.
    pub(crate) fn narrow(&mut self, other: Self) {
        self.bounds = self.bounds.intersection(&other.bounds);
        self.holes.extend(other.holes);
    }

    pub(crate) fn has_in_hole(&self, version: &Packed) -> bool {
        self.holes.iter().any(|hole| hole.contains(version))
    }
}

impl From<Bounds> for Admitted {
    #[inline]
    fn from(bounds: Bounds) -> Self {
        Self {
            bounds,
            holes: Vec::new(),
        }
    }
}

impl<S: Scheme> From<Interval<S>> for Admitted {
    #[inline]
    fn from(interval: Interval<S>) -> Self {
        interval.into_bounds().into()
    }
}

/// Gathers comparisons that must all hold, in time that is linear in their count.
///
/// ```
/// use pegver::notation::Conjunction;
/// use pegver::range::{Interval, Operator};
/// use pegver::{Maven, Range, Version};
///
/// let mut both = Conjunction::<Maven>::default();
/// both.add(Operator::AtLeast, Interval::exactly(Version::parse("1")?));
/// both.add(Operator::Unequal, Interval::exactly(Version::parse("2")?));
/// assert_eq!(Range::from_intervals(&Maven, both.into_intervals(&Maven)).to_string(), "[1,2),(2,)");
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conjunction<S: Scheme>(Admitted, PhantomData<S>);

impl<S: Scheme> Default for Conjunction<S> {
    fn default() -> Self {
        Self(Admitted::ALL, PhantomData)
    }
}

impl<S: Scheme> Conjunction<S> {
    /// Keeps the versions that compare so with a [block](Interval::block) or [one version](Interval::exactly).
    /// `>` is above all of it, `>=` is in it or above, and so on.
    pub fn add(&mut self, operator: Operator, operand: Interval<S>) {
        self.0.narrow(Admitted::comparing(operator, operand));
    }

    /// The intervals of the versions that meet every comparison.
    pub fn into_intervals(self, scheme: &S) -> Vec<Interval<S>> {
        let range = self.0.to_range(&Erased::of(scheme));
        range.retype(scheme).written_intervals(Lane::All)
    }
}
