//! Checking an inventory of packages against OSV records.
//!
//! This needs the feature `scan`.
//!
//! ```
//! use pegver::scan::{Inventory, Scanner, Status};
//!
//! let mut scanner = Scanner::new(Inventory::read("pkg:npm/example@1.9.0".as_bytes())?);
//! scanner.read_path("examples/advisory.json")?;
//! let report = scanner.finish();
//!
//! assert_eq!(report.status(), Status::Affected);
//! assert_eq!(report.packages()[0].findings()[0].id(), "EXAMPLE-0001");
//! assert_eq!(report.packages()[0].fixed(), Some("1.10.0"));
//! # Ok::<(), pegver::scan::Error>(())
//! ```
//!
//! A package is "not affected" only if it was really checked. Otherwise it is undecided, with a [`Cause`].
//! The texts in a report come from the files as they are, so escape them before they reach a terminal.

mod answers;
mod conclusion;
mod conventions;
mod epoch;
mod error;
mod ignore;
mod inventory;
pub mod osv;
mod question;
mod report;
mod scanner;
mod stream;
mod unreal;
mod url;

pub use error::Error;
pub use inventory::Inventory;
pub use osv::record::Severity;
pub use report::{Cause, Finding, Package, Report, Status};
pub use scanner::Scanner;
