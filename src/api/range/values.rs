//! Building a range from versions, and taking it apart.

use std::ops::Bound;

use crate::api::range_data::{Asked, Wish};
use crate::api::{AnyScheme, Interval, Notation, Options, Range, Scheme, Version};
use crate::engine::{Bounds, Gather, Lane, Members, Order, Packed};

/// # Build from versions
impl<S: Scheme> Range<S> {
    /// Every version in any of the intervals, pre-releases included.
    ///
    /// ```
    /// use pegver::range::Interval;
    /// use pegver::{Maven, Range, Version};
    ///
    /// let pins = ["2", "1"].map(|text| Version::<Maven>::parse(text).map(Interval::exactly));
    /// assert_eq!(Range::from_intervals(&Maven, pins.into_iter().flatten()).to_text()?, "[1],[2]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_intervals(scheme: &S, intervals: impl IntoIterator<Item = Interval<S>>) -> Self {
        let (mut gather, order): (_, &dyn Order) = (Gather::default(), scheme);
        for interval in intervals {
            gather.add_between(order, Lane::All, interval.ends());
        }
        Self::of(scheme, Members::Plain(gather.finish()).into())
    }

    /// The versions of the same precedence as `version`.
    ///
    /// ```
    /// use pegver::{Maven, Range, Version};
    ///
    /// assert_eq!(Range::exactly(&Version::<Maven>::parse("1.0")?), "[1]".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn exactly(version: &Version<S>) -> Self {
        Self::from_intervals(version.scheme(), [Interval::exactly(version.clone())])
    }

    /// No version.
    pub fn empty(scheme: &S) -> Self {
        Self::from_intervals(scheme, [])
    }

    /// Every version, pre-releases included.
    pub fn full(scheme: &S) -> Self {
        Self::from_intervals(scheme, [Interval::ALL])
    }

    /// A soft requirement: it excludes nothing, and [`select`](crate::select) prefers `version`.
    #[doc(hidden)]
    pub fn soft(version: &Version<S>) -> Self {
        let mut range = Self::full(version.scheme());
        range.set.remarks_mut().wish = Some(Wish::Soft(version.packed.clone()));
        range
    }

    /// Gives the range a [`warning`](Self::warning). A soft requirement keeps its own.
    #[must_use]
    #[doc(hidden)]
    pub fn with_warning(mut self, warning: impl Into<String>) -> Self {
        let remarks = self.set.remarks_mut();
        remarks.warning.get_or_insert_with(|| warning.into());
        self
    }

    /// Says whether the range's author asked for pre-releases, as `>=2.0rc1` does in Python.
    #[must_use]
    #[doc(hidden)]
    pub fn naming_prerelease(mut self, names_prerelease: bool) -> Self {
        self.set.provenance.asks_for = Asked::of(names_prerelease);
        self
    }
}

/// # Look inside
impl<S: Scheme> Range<S> {
    /// The intervals that hold the members of `lane`, ascending, with bounds as they were written.
    ///
    /// Under a pre-release rule, those of [`Lane::All`] also take in pre-releases that the rule leaves out.
    /// A bound is an [`Edge`](crate::Edge) only where no version marks the same place.
    ///
    /// ```
    /// use pegver::range::Lane;
    /// use pegver::{Npm, Range};
    ///
    /// let intervals = Range::<Npm>::parse("~1.2")?.intervals(Lane::Releases);
    /// assert_eq!(intervals[0].to_string(), "[1.2.0,1.3.0)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn intervals(&self, lane: Lane) -> Vec<Interval<S>> {
        self.own_intervals(self.set.intervals(lane, self.order()))
    }

    /// Whether releases and pre-releases have intervals of their own, as under npm's and Cargo's rule.
    pub fn has_prerelease_rule(&self) -> bool {
        self.set.has_prerelease_rule()
    }

    /// The version that a soft requirement asks for.
    ///
    /// ```
    /// use pegver::{Maven, Range};
    ///
    /// assert_eq!(Range::<Maven>::parse("1.5")?.preferred(), Some("1.5".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn preferred(&self) -> Option<Version<S>> {
        match self.set.wish()? {
            Wish::Soft(version) => Some(Version::unpack(&self.scheme, version.clone())),
            _ => None,
        }
    }

    /// The notation that read the range. A result of set algebra is in intervals if both operands were.
    pub fn notation(&self) -> Notation {
        self.set.provenance.notation
    }

    /// The options with which [`to_text`](Self::to_text) must be read.
    pub fn options(&self) -> Options {
        self.set.provenance.options
    }

    /// The scheme.
    pub fn scheme(&self) -> &S {
        &self.scheme
    }

    /// The same range with its scheme as a value. [`Version::to_any`] has an example.
    pub fn to_any(&self) -> Range<AnyScheme> {
        self.clone().retype(&AnyScheme::new(self.scheme.clone()))
    }

    /// [`intervals`](Self::intervals), with each edge as it was written.
    pub(crate) fn written_intervals(&self, lane: Lane) -> Vec<Interval<S>> {
        self.own_intervals(self.set.written_intervals(lane, self.order()))
    }

    fn own_intervals(&self, intervals: Vec<Bounds>) -> Vec<Interval<S>> {
        let own = |bound: Bound<Packed>| bound.map(|version| self.own(version));
        let interval = |Bounds { lower, upper }| Interval::new(own(lower), own(upper));
        intervals.into_iter().map(interval).collect()
    }
}
