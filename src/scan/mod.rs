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

mod conventions;
mod ignore;
mod inventory;
pub mod osv;
mod question;
mod report;
mod scanner;

use std::fmt::Display;
use std::io;

pub use inventory::Inventory;
pub use report::{Cause, Finding, Package, Report, Severity, Status};
pub use scanner::Scanner;

/// A file that cannot be read, or that is not what it should be.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", hint.map(|hint| format!("; {hint}")).unwrap_or_default())]
pub struct Error {
    message: String,
    hint: Option<&'static str>,
}

impl Error {
    fn new(message: String, hint: &'static str) -> Self {
        Self {
            message,
            hint: Some(hint),
        }
    }

    fn cannot_read(name: impl Display, error: &io::Error) -> Self {
        Self {
            message: format!("cannot read {name}: {error}"),
            hint: None,
        }
    }

    /// The place and the cause.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Advice on what to give instead.
    pub fn hint(&self) -> Option<&str> {
        self.hint
    }
}
