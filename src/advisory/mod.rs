//! What an OSV advisory affects.
//!
//! The caller reads the JSON, and gives an [`Entry`] the ranges and versions of one `affected` entry. The result
//! gives a [`Verdict`] on an installed version. It is also a [`Range`](crate::Range), for set algebra.
//!
//! ```
//! use pegver::advisory::{Entry, Event, Installed, RangeType, Verdict};
//! use pegver::{Npm, Options, Range};
//!
//! let mut entry = Entry::new(&Npm);
//! entry.add_range(RangeType::Semver, [Event::Introduced("0"), Event::Fixed("4.17.21")]);
//! let affected = entry.finish();
//!
//! let installed = Installed::new(&Npm, "4.17.20", Options::new());
//! assert_eq!(affected.verdict(&installed), Verdict::Affected);
//!
//! let wanted = Range::<Npm>::parse("^4.17.0")?;
//! assert_eq!((wanted - affected.range()).to_text()?, ">=4.17.21 <5.0.0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Ecosystem`] tells which entries are about a package.

mod affected;
mod ecosystem;
mod entry;
mod events;
pub(crate) mod release;

pub use affected::{Affected, Installed, Verdict};
pub use ecosystem::Ecosystem;
#[cfg(feature = "scan")]
pub(crate) use ecosystem::repository;
pub use entry::{Entry, RangeType};
pub use events::Event;

use crate::ParseError;

/// Why an entry gives no certain answer.
///
/// ```
/// use pegver::Npm;
/// use pegver::advisory::{Entry, Event, Undecidable};
///
/// let added = Entry::new(&Npm).add_events([Event::Fixed("1.0.0")]);
/// assert_eq!(added, Err(Undecidable::NoStart));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecidable {
    /// A bound is no version of the scheme, so any answer would be a guess.
    #[error("the bound `{}` is not a version: {error}", bound.escape_debug())]
    #[non_exhaustive]
    Bound {
        /// The text of the bound.
        bound: String,
        /// Why it was refused.
        error: ParseError,
    },
    /// A range has events, and none of them is `introduced`.
    #[error("a range has no `introduced` event")]
    NoStart,
    /// Neither events nor a readable version was given, as where an entry has only `GIT` ranges.
    #[error("it has no range of versions, and lists no version that the scheme reads")]
    NoVersions,
    /// The installed version is no version of the scheme.
    #[error("the version cannot be read: {0}")]
    Installed(ParseError),
    /// What the caller told [`Entry::add_unreadable`].
    #[error("{0}")]
    Unreadable(String),
}
