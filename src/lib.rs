//! Parse, order and match software versions in many schemes, with exact set algebra on ranges.
//!
//! A *scheme* is one ecosystem's way to write and order versions, such as [`Npm`] or [`Maven`]. A [`Version`] and a
//! [`Range`] take their scheme as a type, so a Maven version cannot be compared with an npm one by mistake. To choose
//! the scheme at run time, use [`AnyScheme`]. Bad text gives a [`ParseError`] with the cause and the place.
//!
//! # Sort versions
//!
//! ```
//! use pegver::{Maven, Version};
//!
//! let mut versions = ["1.10", "1.9", "1.10-SNAPSHOT"].map(|text| Version::<Maven>::parse(text).unwrap());
//! versions.sort();
//! assert_eq!(versions.each_ref().map(Version::as_str), ["1.9", "1.10-SNAPSHOT", "1.10"]);
//! ```
//!
//! # Match a version against a range
//!
//! Each scheme reads its ecosystem's own range syntax.
//!
//! ```
//! use pegver::AnyScheme;
//!
//! let npm: AnyScheme = "npm".parse()?;
//! let range = npm.range("^1.2 || 3.x")?;
//! assert!(range.contains(&npm.version("1.9.0")?));
//! assert!(!range.contains(&npm.version("1.9.0-beta")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Combine ranges
//!
//! A range is a set, so two ranges with the same members are equal.
//!
//! ```
//! use pegver::{Npm, Range};
//!
//! let (wanted, vulnerable) = (Range::<Npm>::parse("^4.17.0")?, Range::parse("<4.17.21")?);
//! let safe = wanted.difference(&vulnerable);
//! assert_eq!(safe, "^4.17.21".parse()?);
//! assert_eq!(safe.to_text()?, ">=4.17.21 <5.0.0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Select a version
//!
//! [`select`] picks the highest version that meets every requirement, or says which requirements conflict.
//! [`select_with`] can also pick as the ecosystem's resolver does.
//!
//! ```
//! use pegver::{Cargo, Range, Version, select};
//!
//! let requirements = [Range::<Cargo>::parse("1.2")?, Range::parse("<1.5")?];
//! let published = ["1.2.0", "1.4.7", "1.5.0"].map(|text| Version::parse(text).unwrap());
//! assert_eq!(select(&requirements, &published)?.as_str(), "1.4.7");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Update a dependency
//!
//! [`update`] finds the version to move to, and [`rewrite`] changes the requirement to admit it.
//!
//! ```
//! use pegver::update::{self, Policy};
//! use pegver::{Npm, Options, Version, rewrite};
//!
//! let published = ["1.2.3", "2.4.1", "3.0.0-rc.1"].map(|text| Version::<Npm>::parse(text).unwrap());
//! let newest = Policy::new(&published[0], update::Strategy::Major)?.newest(&published);
//! assert_eq!(rewrite::rewrite("^1.2.3", newest, rewrite::Strategy::Bump, Options::new())?, "^2.4.1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Convert to another ecosystem
//!
//! [`convert`] says a version or a range in another scheme.
//!
//! ```
//! use pegver::{Maven, Npm, Range};
//!
//! assert_eq!(Range::<Npm>::parse("~2.1.0")?.convert(&Maven)?.as_str(), "[2.1.0,2.2.0-alpha)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Read an advisory
//!
//! [`advisory`] turns an entry of an OSV record into a verdict on an installed version.
//!
//! ```
//! use pegver::advisory::{Entry, Event, Installed, RangeType, Verdict};
//! use pegver::{Npm, Options};
//!
//! let mut entry = Entry::new(&Npm);
//! entry.add_range(RangeType::Semver, [Event::Introduced("1.2.0"), Event::Fixed("1.4.2")]);
//! let installed = Installed::new(&Npm, "1.3.0-beta", Options::new());
//! assert_eq!(entry.finish().verdict(&installed), Verdict::Affected);
//! ```
//!
//! # Store versions in a database
//!
//! A version's key sorts as the version does, and [`sql`] turns a range into a condition on such keys.
//!
//! ```
//! use pegver::sql::{Columns, Quote};
//! use pegver::{Maven, Range, Version};
//!
//! assert_eq!(Version::<Maven>::parse("1.0")?.key_hex(), "4120");
//! let columns = Columns::new("key", "prerelease", Quote::Double)?;
//! assert!(Range::<Maven>::parse("[1.0,)")?.to_sql(&columns)?.contains(r#""key" >= '4120'"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Define a scheme
//!
//! With the feature `scheme-files`, a scheme is a grammar and a table. A scheme that a table cannot describe
//! implements [`Scheme`].
//!
//! ```
//! # #[cfg(feature = "scheme-files")] {
//! use pegver::file::FileScheme;
//!
//! let grammar = r#"
//!     version = { year ~ "w" ~ week }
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
//! assert!(weekly.version("2024w9")? < weekly.version("2024w10")?);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` (default) | the `pegver` command, and `scan` |
//! | `scan` | the module `scan`, which checks an inventory against OSV records, and `scheme-files` |
//! | `scheme-files` | the module `file`, and the schemes that are files, such as `Debian`, `Pep440` and `Helm` |
//! | `serde` | versions and ranges as strings |
//! | `pubgrub` | ranges as `pubgrub::VersionSet` |
//! | `semver` | conversions to and from `semver::Version` |

mod api;
mod ast;
mod compat;
#[cfg(feature = "scheme-files")]
mod decode;
mod engine;
mod erased;
mod integrations;
mod near;
mod select;
mod text;
mod tree;

// The documentation shows the methods that these modules give `Version` and `Range` in this order.
pub mod update;

pub mod advisory;
pub mod convert;
#[cfg(feature = "scheme-files")]
pub mod file;
pub mod rewrite;
#[cfg(feature = "scan")]
pub mod scan;
pub mod sql;

pub mod schemes;

pub mod authoring;

pub use api::{AnyScheme, Options, ParseError, Range, Scheme, Version};
#[doc(no_inline)]
pub use schemes::*;

/// Errors other than [`ParseError`], and warnings.
pub mod error {
    pub use crate::api::{
        ErrorKind, Inexpressible, Limit, OrderMismatch, Setting, UnknownName, Warned, Warning,
    };
    pub use crate::schemes::catalog::{DuplicateScheme, UnknownScheme};
}

/// What the methods of [`Range`] take and give: intervals, relations and printed text.
pub mod range {
    pub use crate::api::{Edge, Interval, Location, Notation, Relation, Side, Witnesses};
    pub use crate::ast::Operator;
    pub use crate::engine::Lane;
    pub use crate::notation::vers::Vers;
    pub use crate::text::{Precision, Printed};
}

/// Choosing one version that meets several requirements.
pub mod selection {
    pub use crate::select::{Pick, SelectError, select, select_with_warnings};
}

/// The parts of a [`Version`]: its numbers and labels.
pub mod version {
    pub use crate::api::{CommonParts, Label, LabelKind, Part, Parts};
    pub use crate::engine::{KEY_FORMAT, Number};
}

// The paths that programs of earlier releases use.
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub use {
    authoring::Piece,
    error::{ErrorKind, Inexpressible, Limit, OrderMismatch, UnknownName, UnknownScheme},
    range::{Edge, Interval, Lane, Location, Notation, Printed, Relation, Side, Vers},
    select::{Pick, SelectError, select, select_among, select_with},
    version::{CommonParts, KEY_FORMAT, Label, LabelKind, Number, Part, Parts},
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(all(doctest, feature = "scan"))]
#[allow(
    rustdoc::invalid_codeblock_attributes,
    reason = "the guide's blocks name their files"
)]
#[doc = include_str!("../docs/scanners.md")]
#[doc = include_str!("../docs/update-bots.md")]
#[doc = include_str!("../docs/new-scheme.md")]
struct Manual;
