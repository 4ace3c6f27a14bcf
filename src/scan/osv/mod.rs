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
mod record;
mod versions;
mod yaml;

use std::io::Read;
use std::path::Path;

pub use record::{Entry, Record};
pub use versions::Versions;

use super::Error;
use files::Reader;

/// The most bytes that one record may have. A YAML file, and a file in an archive, count as one record.
pub const MAX_RECORD: usize = 64 << 20;

/// What reading finds.
#[derive(Debug)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A record, which may have been withdrawn.
    Record(&'a Record<'a>),
    /// An answer of the OSV API has further pages, which may hold any record. The text says so, and names the file.
    MorePages(&'a str),
    /// A file that should hold records could not be read. It may be about any package.
    Unreadable(Error),
}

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
