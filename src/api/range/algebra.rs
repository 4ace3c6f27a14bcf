//! Set algebra on ranges, and the equality that follows from it.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::api::range_data::RangeData;
use crate::api::scheme::cmp_schemes;
use crate::api::set::Operation;
use crate::api::{OrderMismatch, Range, Scheme, SingleOrder, Witnesses};
use crate::engine::Cuts;

/// How one range lies to another: the first of these that holds.
///
/// ```
/// use pegver::range::Relation;
/// use pegver::{Npm, Range};
///
/// assert_eq!(Range::<Npm>::parse("~1.2")?.relate(&"^1".parse()?), Relation::Subset);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// They have the same members.
    Equal,
    /// Every member of the first is in the second.
    Subset,
    /// Every member of the second is in the first.
    Superset,
    /// They share no member.
    Disjoint,
    /// They share some members, and each has its own.
    Overlap,
}

/// # Combine ranges
///
/// These cannot fail, because the scheme is a type whose ranges have one order. The next section has them for any scheme.
impl<S: SingleOrder> Range<S> {
    /// The versions in either range.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1")?.union(&"^2".parse()?), ">=1 <3".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, RangeData::union)
    }

    /// The versions in both ranges.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1")?.intersection(&">=1.5".parse()?), "^1.5".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, RangeData::intersection)
    }

    /// The versions in this range and not in `other`.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1")?.difference(&"<1.5".parse()?), "^1.5".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, RangeData::difference)
    }

    /// Whether every member is also in `other`.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert!(Range::<Npm>::parse(">=17.2.0")?.is_subset(&"^17.2.0 || >17".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_subset(&self, other: &Self) -> bool {
        self.set.is_subset(&other.set, self.order())
    }

    /// Whether no version is in both ranges.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// assert!(Range::<Npm>::parse(">1.0.0")?.is_disjoint(&"<1.0.1".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.set.is_disjoint(&other.set, self.order())
    }

    /// How this range lies to `other`.
    ///
    /// ```
    /// use pegver::range::Relation;
    /// use pegver::{Npm, Range};
    ///
    /// assert_eq!(Range::<Npm>::parse("^1.2")?.relate(&">=1.5".parse()?), Relation::Overlap);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn relate(&self, other: &Self) -> Relation {
        self.set.relation(&other.set, self.order())
    }

    /// The versions in this range or in any of the others. Unlike a loop over [`union`](Self::union), it stays fast for
    /// thousands of ranges.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// let [first, others @ ..] = ["^1", "^3", "^2"].map(|text| Range::<Npm>::parse(text).unwrap());
    /// assert_eq!(first.union_all(&others), ">=1 <4".parse()?);
    /// assert!(first.intersection_all(&others).is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn union_all<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Self {
        self.combine_with_all(others, RangeData::union)
    }

    /// The versions in this range and in all of the others. [`union_all`](Self::union_all) has an example.
    #[must_use]
    pub fn intersection_all<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Self {
        self.combine_with_all(others, RangeData::intersection)
    }
}

/// # Combine ranges in any scheme
///
/// Use these with an [`AnyScheme`](crate::AnyScheme). They fail if two ranges are of different schemes.
impl<S: Scheme> Range<S> {
    /// [`union`](Self::union), for ranges that may order versions differently.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let (npm, maven): (AnyScheme, AnyScheme) = ("npm".parse()?, "maven".parse()?);
    /// assert_eq!(npm.range("^1")?.try_union(&npm.range("^2")?)?, npm.range(">=1 <3")?);
    /// assert!(npm.range("^1")?.try_union(&maven.range("[2]")?).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders, as those of two schemes do.
    pub fn try_union(&self, other: &Self) -> Result<Self, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.combine(other, RangeData::union))
    }

    /// [`intersection`](Self::intersection), for ranges that may order versions differently.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert!(npm.range("^1")?.try_intersection(&npm.range("^2")?)?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn try_intersection(&self, other: &Self) -> Result<Self, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.combine(other, RangeData::intersection))
    }

    /// [`difference`](Self::difference), for ranges that may order versions differently.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert_eq!(npm.range("1 - 2")?.try_difference(&npm.range("2")?)?, npm.range("1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn try_difference(&self, other: &Self) -> Result<Self, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.combine(other, RangeData::difference))
    }

    /// The versions of the range's order that are not members, pre-releases included.
    ///
    /// ```
    /// use pegver::{Maven, Range};
    ///
    /// assert_eq!(Range::<Maven>::parse("[1,2)")?.complement(), "(,1),[2,)".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        Self::of(&self.scheme, self.set.complement(self.order()))
    }

    /// [`is_subset`](Self::is_subset), for ranges that may order versions differently.
    ///
    /// ```
    /// use pegver::AnyScheme;
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert!(npm.range("~1.2")?.try_is_subset(&npm.range("^1")?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn try_is_subset(&self, other: &Self) -> Result<bool, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.set.is_subset(&other.set, self.order()))
    }

    /// [`is_disjoint`](Self::is_disjoint), for ranges that may order versions differently.
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn try_is_disjoint(&self, other: &Self) -> Result<bool, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.set.is_disjoint(&other.set, self.order()))
    }

    /// [`relate`](Self::relate), for ranges that may order versions differently.
    ///
    /// ```
    /// use pegver::range::Relation;
    /// use pegver::AnyScheme;
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert_eq!(npm.range("^1")?.try_relate(&npm.range("1.x")?)?, Relation::Equal);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn try_relate(&self, other: &Self) -> Result<Relation, OrderMismatch> {
        self.same_order(other)
            .map(|()| self.set.relation(&other.set, self.order()))
    }

    /// How this range lies to `other`, with versions that show it.
    ///
    /// ```
    /// use pegver::range::Relation;
    /// use pegver::{Npm, Range};
    ///
    /// let witnesses = Range::<Npm>::parse("^1.2")?.relate_with_witnesses(&">=1.5".parse()?)?;
    /// assert_eq!(witnesses.relation(), Relation::Overlap);
    /// assert_eq!(witnesses.only_in_second(), Some(&"2.0.0".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The ranges use different orders.
    pub fn relate_with_witnesses(&self, other: &Self) -> Result<Witnesses<S>, OrderMismatch> {
        Witnesses::of(self, other)
    }

    /// [`union_all`](Self::union_all), for ranges that may order versions differently.
    ///
    /// # Errors
    ///
    /// Two of the ranges use different orders.
    pub fn try_union_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self, OrderMismatch> {
        Ok(self.combine_with_all(self.all_of_same_order(others)?, RangeData::union))
    }

    /// [`intersection_all`](Self::intersection_all), for ranges that may order versions differently.
    ///
    /// # Errors
    ///
    /// Two of the ranges use different orders.
    pub fn try_intersection_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self, OrderMismatch> {
        Ok(self.combine_with_all(self.all_of_same_order(others)?, RangeData::intersection))
    }

    /// The versions in this range and in none of the others.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// let [first, others @ ..] = ["1 - 3", "1", "3"].map(|text| Range::<Npm>::parse(text).unwrap());
    /// assert_eq!(first.try_difference_all(&others)?, "2".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Two of the ranges use different orders.
    pub fn try_difference_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self, OrderMismatch> {
        let mut others = others.into_iter();
        match others.next() {
            Some(second) => self.try_difference(&second.try_union_all(others)?),
            None => Ok(self.clone()),
        }
    }
}

impl<S: Scheme> Range<S> {
    fn all_of_same_order<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Vec<&'a Self>, OrderMismatch> {
        others
            .into_iter()
            .map(|other| self.same_order(other).map(|()| other))
            .collect()
    }

    pub(crate) fn combine_with_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
        operation: Operation,
    ) -> Self {
        let others: Vec<_> = others.into_iter().map(|other| &other.set).collect();
        Self::of(
            &self.scheme,
            self.set.combine_all(&others, self.order(), operation),
        )
    }

    pub(crate) fn same_order(&self, other: &Self) -> Result<(), OrderMismatch> {
        let (left, right) = if cmp_schemes(&self.scheme, &other.scheme).is_eq() {
            (self.order_name(), other.order_name())
        } else {
            (self.scheme.name(), other.scheme.name())
        };
        if left == right {
            Ok(())
        } else {
            Err(OrderMismatch {
                left: left.to_owned(),
                right: right.to_owned(),
            })
        }
    }

    /// [`difference`](Self::difference), for ranges that the caller knows to have one order.
    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combine(other, RangeData::difference)
    }

    #[inline]
    pub(crate) fn combine(&self, other: &Self, operation: Operation) -> Self {
        Self::of(&self.scheme, operation(&self.set, &other.set, self.order()))
    }

    fn canonical(&self) -> [Cow<'_, Cuts>; 2] {
        self.set.members.split(self.order())
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Disjoint => "disjoint",
            Self::Overlap => "overlap",
        })
    }
}

/// Ranges are equal if they have one order and the same members. A soft requirement equals the full range.
impl<S: Scheme> PartialEq for Range<S> {
    fn eq(&self, other: &Self) -> bool {
        self.same_order(other).is_ok() && self.set.has_members_of(&other.set, self.order())
    }
}

impl<S: Scheme> Eq for Range<S> {}

impl<S: Scheme> Hash for Range<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.canonical().hash(state);
    }
}

/// An order for sorted collections. It agrees with `Eq`, and says nothing about subsets.
impl<S: Scheme> Ord for Range<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        cmp_schemes(&self.scheme, &other.scheme)
            .then_with(|| self.order_name().cmp(other.order_name()))
            .then_with(|| self.canonical().cmp(&other.canonical()))
    }
}

impl<S: Scheme> PartialOrd for Range<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
