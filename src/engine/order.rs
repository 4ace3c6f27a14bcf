//! What interval sets ask of an order.

use std::ops::Bound;

use super::Packed;

/// The versions that an interval speaks of.
///
/// npm and Cargo admit a pre-release only where a range names one. Such a range is two interval
/// sets, one for each lane.
///
/// ```
/// use pegver::range::Lane;
/// use pegver::{Npm, Range};
///
/// let range = Range::<Npm>::parse("^1.2.3-beta")?;
/// assert_eq!(range.intervals(Lane::Prereleases)[0].to_string(), "[1.2.3-beta,1.2.3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    /// Every version.
    All,
    /// The versions that are not pre-releases.
    Releases,
    /// The pre-releases.
    Prereleases,
}

pub(crate) trait Order {
    /// The lowest version of `lane` that meets a lower bound, unless there is none or it is the bound itself.
    fn first_of(&self, from: Bound<&Packed>, lane: Lane) -> Option<Packed>;
}
