//! Asking which versions are in a range.

use std::fmt;

use crate::api::scheme::cmp_schemes;
use crate::api::version::pack;
use crate::api::{Options, Range, Scheme, Version};
use crate::engine::Packed;

/// Where a version lies in relation to a range's members.
///
/// ```
/// use pegver::range::Location;
/// use pegver::{Npm, Range};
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

/// # Match versions
///
/// To choose a version for several ranges, as an installer does, see [`selection`](crate::selection).
impl<S: Scheme> Range<S> {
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
    /// use pegver::range::Location;
    /// use pegver::{Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1")?.locate(&"2.0.0".parse()?), Some(Location::Above));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn locate(&self, version: &Version<S>) -> Option<Location> {
        self.set.locate(&self.in_order(version)?, self.order())
    }

    #[inline(never)]
    fn in_order(&self, version: &Version<S>) -> Option<Packed> {
        match &self.set.borrowed {
            _ if cmp_schemes(&self.scheme, version.scheme()).is_ne() => None,
            Some(borrowed) => pack(borrowed, version.as_str(), Options::new()).ok(),
            None => Some(version.packed.clone()),
        }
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
