//! Schemes defined by files: a `.pest` grammar with a TOML table, or the Maven proposal's XML.
//!
//! This module needs the feature `scheme-files`.
//!
//! ```
//! use pegver::file::FileScheme;
//!
//! let grammar = r#"
//!     version = { SOI ~ year ~ "." ~ week ~ EOI }
//!     year    = { ASCII_DIGIT{4} }
//!     week    = { ASCII_DIGIT{1, 2} }
//! "#;
//! let table = r#"
//!     format = 1
//!     [rules]
//!     version = { parts = ["year", "week"] }
//!     year = "number"
//!     week = "number"
//! "#;
//! let weekly = FileScheme::from_toml("weekly", table, grammar)?;
//! assert!(weekly.range(">=2024.9 <2025.1")?.contains(&weekly.version("2024.10")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
pub(crate) mod defined;
mod generate;
mod grammar;
mod label_table;
mod range_table;
mod read;
mod run;
mod source;
mod table;

pub use check::Report;
#[doc(hidden)]
pub use defined::Defined;
pub use run::definition::FileScheme;
pub use source::Finding;
