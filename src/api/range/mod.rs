//! A range of a scheme. Each module here has the methods for one job.

// The documentation shows the methods in the order of these modules.
mod parse;

mod matching;

mod algebra;
mod operators;
mod print;
mod values;

pub use algebra::Relation;
pub use matching::Location;

use super::range_data::RangeData;
use super::version::pack;
use super::{Asked, Options, Origin, Scheme, Version};
use crate::engine::{Order, Packed};

/// A set of versions in the scheme `S`.
///
/// It is held as canonical intervals, so set algebra is exact and ranges with the same members are equal.
/// The operators `&`, `|`, `-` and `!` are intersection, union, difference and complement. For an
/// [`AnyScheme`](crate::AnyScheme) the first three give a `Result`, as [`try_union`](Self::try_union) does.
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
///
/// | To | Start with |
/// |---|---|
/// | parse | [`parse`](Self::parse), [`parse_in`](Self::parse_in), [`warning`](Self::warning) |
/// | match versions | [`contains`](Self::contains), [`highest_of`](Self::highest_of) |
/// | combine and compare ranges | [`union`](Self::union), [`intersection`](Self::intersection), [`is_subset`](Self::is_subset) |
/// | do that with an `AnyScheme` | [`try_union`](Self::try_union), [`try_intersection`](Self::try_intersection) |
/// | print and store | [`to_text`](Self::to_text), [`to_vers`](Self::to_vers), [`to_stored`](Self::to_stored) |
/// | build from versions, or look inside | [`from_intervals`](Self::from_intervals), [`intervals`](Self::intervals) |
/// | hand to another ecosystem, or a database | [`convert`](Self::convert), [`to_sql`](Self::to_sql) |
#[derive(Clone)]
pub struct Range<S> {
    pub(crate) scheme: S,
    pub(crate) set: RangeData,
}

impl<S: Scheme> Range<S> {
    pub(crate) fn names_prerelease(&self) -> bool {
        self.set.provenance.asks_for == Asked::Prereleases
    }

    pub(crate) fn avoids_prereleases(&self) -> bool {
        self.set.provenance.avoids_prereleases(&self.scheme)
    }

    /// Whether it was written in a notation that the ecosystem's own tool does not read.
    pub(crate) fn is_foreign(&self) -> bool {
        self.set.provenance.origin == Origin::Foreign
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
