//! A range of a scheme: making one, and asking what is in it.

use std::fmt;
use std::ops::Bound;

use super::range_data::{RangeData, Wish};
use super::scheme::cmp_schemes;
use super::version::pack;
use super::{AnyScheme, Interval, Options, Scheme, Version};
use super::{Asked, Origin, Preference};
use crate::engine::{Bounds, Gather, Lane, Members, Order, Packed};

/// A set of versions in the scheme `S`.
///
/// It is held as canonical intervals, so set algebra is exact and ranges with the same members are equal.
/// The operators `&`, `|`, `-` and `!` are intersection, union, difference and complement. For an
/// [`AnyScheme`] the first three give a `Result`, as [`try_union`](Self::try_union) does.
///
/// ```
/// use pegver::{Npm, Range};
///
/// let range: Range<Npm> = "^17.2.0 || >17".parse()?;
/// assert!(range.contains(&"18.0.0".parse()?));
/// assert_eq!(range, ">=17.2.0".parse()?);
/// assert_eq!((range & Range::parse("<=19.1.0")?).to_text()?, ">=17.2.0 <=19.1.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Range<S> {
    pub(crate) scheme: S,
    pub(crate) set: RangeData,
}

/// Where a version lies in relation to a range's members.
///
/// ```
/// use pegver::{Location, Npm, Range};
///
/// assert_eq!(Range::<Npm>::parse("1 || 3")?.locate(&"2.0.0".parse()?), Some(Location::Gap));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// It is a member.
    Inside,
    /// It is below every member.
    Below,
    /// It is above every member.
    Above,
    /// It is no member, and members lie on both sides.
    Gap,
}

impl<S: Scheme> Range<S> {
    /// Every version in any of the intervals, pre-releases included.
    ///
    /// ```
    /// use pegver::{Interval, Maven, Range, Version};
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

    /// No version.
    pub fn empty(scheme: &S) -> Self {
        Self::from_intervals(scheme, [])
    }

    /// Every version, pre-releases included.
    pub fn full(scheme: &S) -> Self {
        Self::from_intervals(scheme, [Interval::ALL])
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

    /// A soft requirement: it excludes nothing, and [`select`](crate::select) prefers `version`.
    pub fn soft(version: &Version<S>) -> Self {
        let mut range = Self::full(version.scheme());
        range.set.remarks_mut().wish = Some(Wish::Soft(version.packed.clone()));
        range
    }

    /// Gives the range a [`warning`](Self::warning). A soft requirement keeps its own.
    #[must_use]
    pub fn with_warning(mut self, warning: impl Into<String>) -> Self {
        let remarks = self.set.remarks_mut();
        remarks.warning.get_or_insert_with(|| warning.into());
        self
    }

    /// Says whether the range's author asked for pre-releases, as `>=2.0rc1` does in Python.
    #[must_use]
    pub fn naming_prerelease(mut self, names_prerelease: bool) -> Self {
        self.set.provenance.asks_for = Asked::of(names_prerelease);
        self
    }

    pub(crate) fn names_prerelease(&self) -> bool {
        self.set.provenance.asks_for == Asked::Prereleases
    }

    /// Whether an installer would pass over the pre-releases among the members, because no clause names one.
    pub(crate) fn avoids_prereleases(&self) -> bool {
        !self.names_prerelease() && self.scheme.preference() == Preference::ReleaseUnlessNamed
    }

    /// Whether it was written in a notation that the ecosystem's own tool does not read.
    pub(crate) fn is_foreign(&self) -> bool {
        self.set.provenance.origin == Origin::Foreign
    }

    /// A range in another scheme's order. It holds the versions whose text is a member of `range`.
    ///
    /// Every version of `T` must also be one of `S`, and `S` must not be a [`SingleOrder`](crate::SingleOrder).
    pub fn borrowing<T: Scheme>(scheme: &S, range: Range<T>) -> Self {
        Self::of(scheme, range.set.borrowing(AnyScheme::new(range.scheme)))
    }

    /// The range that [`borrowing`](Self::borrowing) was given, if it was one of `scheme`.
    pub fn borrowed<T: Scheme>(&self, scheme: &T) -> Option<Range<T>> {
        self.set
            .borrowed
            .as_ref()
            .filter(|borrowed| borrowed.name() == scheme.name())?;
        Some(Range {
            scheme: scheme.clone(),
            set: RangeData {
                borrowed: None,
                ..self.set.clone()
            },
        })
    }

    /// The scheme.
    pub fn scheme(&self) -> &S {
        &self.scheme
    }

    /// Whether `version` is a member.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// let range = Range::<Npm>::parse("^1.2")?;
    /// assert!(range.contains(&"1.9.0".parse()?) && !range.contains(&"1.9.0-beta".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn contains(&self, version: &Version<S>) -> bool {
        cmp_schemes(&self.scheme, version.scheme()).is_eq()
            && match &self.set.borrowed {
                None => self.set.members.contains(&version.packed),
                Some(_) => self
                    .in_order(version)
                    .is_some_and(|packed| self.set.members.contains(&packed)),
            }
    }

    /// The highest of `versions` that is a member. Of equal ones, the first.
    ///
    /// ```
    /// use pegver::{Npm, Range, Version};
    ///
    /// let listed = ["1.4.0", "1.2.0", "2.0.0"].map(|text| Version::<Npm>::parse(text).unwrap());
    /// let range = Range::parse("^1")?;
    /// assert_eq!((range.lowest_of(&listed), range.highest_of(&listed)), (Some(&listed[1]), Some(&listed[0])));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn highest_of<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<&'a Version<S>> {
        versions
            .into_iter()
            .filter(|version| self.contains(version))
            .min_by(|a, b| b.cmp(a))
    }

    /// The lowest of `versions` that is a member. Of equal ones, the first.
    pub fn lowest_of<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<&'a Version<S>> {
        versions
            .into_iter()
            .filter(|version| self.contains(version))
            .min()
    }

    /// Whether no version is a member.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert!(Range::<Npm>::parse(">1.0.0 <1.0.1")?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.set.members.lanes().all(|(_, cuts)| cuts.is_empty())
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

    /// The lowest member. There is none if the range is empty or, like Maven's `(1,2)`, descends for ever.
    ///
    /// ```
    /// use pegver::{Maven, Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse(">1.0.0")?.lowest(), Some("1.0.1".parse()?));
    /// assert_eq!(Range::<Maven>::parse("(1,2)")?.lowest(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lowest(&self) -> Option<Version<S>> {
        Some(self.own(self.set.lowest(self.order())?))
    }

    /// Where `version` lies, or `None` if the range is empty or its order has no place for the version.
    ///
    /// ```
    /// use pegver::{Location, Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1")?.locate(&"2.0.0".parse()?), Some(Location::Above));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn locate(&self, version: &Version<S>) -> Option<Location> {
        self.set.locate(&self.in_order(version)?, self.order())
    }

    /// Whether releases and pre-releases have intervals of their own, as under npm's and Cargo's rule.
    pub fn has_prerelease_rule(&self) -> bool {
        self.set.has_prerelease_rule()
    }

    /// The intervals that hold the members of `lane`, ascending, with bounds as they were written.
    ///
    /// Under a pre-release rule, those of [`Lane::All`] also take in pre-releases that the rule leaves out.
    /// A bound is an [`Edge`](crate::Edge) only where no version marks the same place.
    ///
    /// ```
    /// use pegver::{Lane, Npm, Range};
    ///
    /// let intervals = Range::<Npm>::parse("~1.2")?.intervals(Lane::Releases);
    /// assert_eq!(intervals[0].to_string(), "[1.2.0,1.3.0)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn intervals(&self, lane: Lane) -> Vec<Interval<S>> {
        self.own_intervals(self.set.intervals(lane, self.order()))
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

    pub(crate) fn of(scheme: &S, set: RangeData) -> Self {
        Self {
            scheme: scheme.clone(),
            set,
        }
    }

    /// The scheme whose keys the intervals are over.
    pub(crate) fn order(&self) -> &dyn Order {
        match &self.set.borrowed {
            Some(borrowed) => borrowed,
            None => &self.scheme,
        }
    }

    /// The name of the scheme whose keys the intervals are over.
    pub(super) fn order_name(&self) -> &str {
        self.set
            .borrowed
            .as_ref()
            .map_or(self.scheme.name(), Scheme::name)
    }

    #[inline(never)]
    fn in_order(&self, version: &Version<S>) -> Option<Packed> {
        match &self.set.borrowed {
            _ if cmp_schemes(&self.scheme, version.scheme()).is_ne() => None,
            Some(borrowed) => pack(borrowed, version.as_str(), Options::new()).ok(),
            None => Some(version.packed.clone()),
        }
    }

    fn own(&self, version: Packed) -> Version<S> {
        let packed = if self.set.borrowed.is_some() {
            // Only a faulty scheme refuses the text of a version that it borrows.
            let own = pack(&self.scheme, version.text(), Options::new().loose(true));
            own.unwrap_or(version)
        } else {
            version
        };
        Version::unpack(&self.scheme, packed)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Inside => "inside",
            Self::Below => "below",
            Self::Above => "above",
            Self::Gap => "gap",
        })
    }
}
