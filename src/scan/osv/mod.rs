//! Reading OSV records one at a time, for a program that needs more than a [`Scanner`](super::Scanner) gives.
//!
//! ```
//! use pegver::scan::osv::{self, Item};
//!
//! let mut names = Vec::new();
//! osv::read_path("examples/advisory.json", |item| {
//!     if let Item::Record(record) = item {
//!         names.extend(record.entries().iter().filter_map(|entry| entry.name().map(str::to_owned)));
//!     }
//! })?;
//! assert_eq!(names, ["example"]);
//! # Ok::<(), pegver::scan::Error>(())
//! ```

mod archive;
mod files;
mod limit;
mod passed;
pub(super) mod record;
mod remains;
mod values;
mod versions;
mod yaml;

use std::io::Read;
use std::path::Path;

pub use limit::MAX_RECORD;
pub use passed::PassedOver;
pub use record::{Entry, Item, Record};
pub use versions::Versions;

use super::error::Error;
use files::Reader;

/// Visits the records of a file, a zip archive or a folder. Memory does not grow with their number.
///
/// A file holds JSON or YAML: one record, a list of records, several of those in a row, or an answer of the OSV API.
///
/// # Errors
///
/// The path cannot be opened, or it is a folder or an archive without a file of records. One bad file among
/// others is an [`Item::Unreadable`], so that it does not hide them.
pub fn read_path(path: impl AsRef<Path>, mut visit: impl FnMut(Item<'_>)) -> Result<(), Error> {
    Reader::new(&mut visit).path(path.as_ref())
}

/// [`read_path`], for any source of bytes. `name` stands for it in messages.
///
/// A zip archive has its index at the end, so one that comes this way is held in memory, still packed.
pub fn read(name: &str, mut source: impl Read, mut visit: impl FnMut(Item<'_>)) {
    Reader::new(&mut visit).source(name, &mut source, files::Origin::Named);
}
