//! Intervals of versions, and the building of ranges from them.

use std::fmt;
use std::ops::Bound;

use super::{Range, Scheme, Version};
use crate::engine::{Bounds, Gather, LANES, Lane, Members, Packed, tighter};
use std::hash::{Hash, Hasher};

/// The versions between two bounds, by precedence. It prints as `[1.0,2.0)`.
///
/// ```
/// use std::ops::Bound::{Excluded, Included};
///
/// use pegver::range::Interval;
/// use pegver::{Maven, Range};
///
/// let interval = Interval::<Maven>::new(Included("1.0".parse()?), Excluded("2.0".parse()?));
/// assert_eq!(Range::from_intervals(&Maven, [interval]), "[1,2)".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interval<S: Scheme> {
    lower: Bound<Version<S>>,
    upper: Bound<Version<S>>,
}

impl<S: Scheme> Interval<S> {
    /// Every version.
    pub const ALL: Self = Self {
        lower: Bound::Unbounded,
        upper: Bound::Unbounded,
    };

    /// The interval is empty if the bounds cross.
    pub fn new(lower: Bound<Version<S>>, upper: Bound<Version<S>>) -> Self {
        Self { lower, upper }
    }

    /// The versions of the same precedence as `version`.
    pub fn exactly(version: Version<S>) -> Self {
        Self::new(Bound::Included(version.clone()), Bound::Included(version))
    }

    /// The lower bound.
    pub fn lower(&self) -> Bound<&Version<S>> {
        self.lower.as_ref()
    }

    /// The upper bound.
    pub fn upper(&self) -> Bound<&Version<S>> {
        self.upper.as_ref()
    }

    /// The versions that its bounds name.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = &Version<S>> {
        [&self.lower, &self.upper]
            .into_iter()
            .filter_map(|bound| match bound {
                Bound::Included(version) | Bound::Excluded(version) => Some(version),
                Bound::Unbounded => None,
            })
    }

    /// The version, if both bounds name and include it.
    pub fn as_exact(&self) -> Option<&Version<S>> {
        match (&self.lower, &self.upper) {
            (Bound::Included(a), Bound::Included(b)) if a.cmp_precedence(b).is_eq() => Some(a),
            _ => None,
        }
    }

    /// The versions in both intervals.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        let Some(scheme) = self.bounds().chain(other.bounds()).next() else {
            return self;
        };
        let (lower, upper) = tighter(self.ends(), other.ends());
        let own = |bound: &Packed| Version::unpack(scheme.scheme(), bound.clone());
        Self::new(lower.map(own), upper.map(own))
    }

    pub(crate) fn ends(&self) -> (Bound<&Packed>, Bound<&Packed>) {
        (
            self.lower().map(|version| &version.packed),
            self.upper().map(|version| &version.packed),
        )
    }

    #[inline]
    pub(crate) fn into_bounds(self) -> Bounds {
        Bounds {
            lower: self.lower.map(|version| version.packed),
            upper: self.upper.map(|version| version.packed),
        }
    }
}

impl<S: Scheme> From<Interval<S>> for Bounds {
    #[inline]
    fn from(interval: Interval<S>) -> Self {
        interval.into_bounds()
    }
}

/// Intervals are equal if their bounds are. Compare ranges to compare members.
impl<S: Scheme> PartialEq for Interval<S> {
    fn eq(&self, other: &Self) -> bool {
        self.lower == other.lower && self.upper == other.upper
    }
}

impl<S: Scheme> Eq for Interval<S> {}

impl<S: Scheme> Hash for Interval<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.lower, &self.upper).hash(state);
    }
}

impl<S: Scheme> fmt::Display for Interval<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(version) = self.as_exact() {
            return write!(f, "[{version}]");
        }
        match &self.lower {
            Bound::Included(version) => write!(f, "[{version},"),
            Bound::Excluded(version) => write!(f, "({version},"),
            Bound::Unbounded => write!(f, "(,"),
        }?;
        match &self.upper {
            Bound::Included(version) => write!(f, "{version}]"),
            Bound::Excluded(version) => write!(f, "{version})"),
            Bound::Unbounded => write!(f, ")"),
        }
    }
}

/// Builds a range with a pre-release rule, one interval at a time and in any order.
///
/// For a range without one, [`Range::from_intervals`] is enough.
///
/// ```
/// use pegver::authoring::RangeBuilder;
/// use pegver::range::{Interval, Lane};
/// use pegver::Npm;
///
/// let mut releases = RangeBuilder::new(&Npm);
/// releases.add(Lane::Releases, &Interval::ALL);
/// assert_eq!(releases.finish(), "*".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct RangeBuilder<'a, S> {
    scheme: &'a S,
    lanes: [Gather; 2],
}

impl<'a, S: Scheme> RangeBuilder<'a, S> {
    /// Starts from the empty range.
    pub fn new(scheme: &'a S) -> Self {
        Self {
            scheme,
            lanes: Default::default(),
        }
    }

    /// Adds the versions of `lane` that lie in `interval`.
    pub fn add(&mut self, lane: Lane, interval: &Interval<S>) {
        for (own, gather) in LANES.into_iter().zip(&mut self.lanes) {
            if lane == own || lane == Lane::All {
                gather.add_between(self.scheme, own, interval.ends());
            }
        }
    }

    /// The union of what was added.
    pub fn finish(self) -> Range<S> {
        let [releases, prereleases] = self.lanes;
        let members = Members::Split([releases.finish(), prereleases.finish()]);
        Range::of(self.scheme, members.into())
    }
}

impl<S: Scheme> fmt::Debug for RangeBuilder<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RangeBuilder")
            .field("scheme", self.scheme)
            .finish_non_exhaustive()
    }
}
