//! Parse, order and match software versions in many schemes, with exact set algebra on ranges.
//!
//! # Match a version against a range
//!
//! ```
//! use pegver::{Npm, Range, Version};
//!
//! let range: Range<Npm> = "^1.2 || 3.x".parse()?;
//! let version: Version<Npm> = "1.9.0".parse()?;
//! assert!(range.contains(&version));
//!
//! // As in npm itself, a pre-release matches only if the range names one.
//! assert!(!range.contains(&"1.9.0-beta".parse()?));
//! # Ok::<(), pegver::ParseError>(())
//! ```
//!
//! [`Npm`] is a *scheme*: one ecosystem's way to write and order versions. [`schemes`] has the others, such as
//! [`Cargo`] and [`Maven`]. A scheme is a type, so a Maven version cannot be compared with an npm one by mistake. If
//! you learn the scheme only at run time, use [`AnyScheme`]:
//!
//! ```
//! use pegver::AnyScheme;
//!
//! let maven: AnyScheme = "maven".parse()?;
//! assert!(maven.range("[1.0,2.0)")?.contains(&maven.version("1.5.RELEASE")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Sort versions
//!
//! ```
//! use pegver::{Maven, Version};
//!
//! let mut versions: [Version<Maven>; 2] = ["1.10".parse()?, "1.9".parse()?];
//! versions.sort();
//! assert_eq!(versions[0].as_str(), "1.9");
//! assert!(versions[1] > "1.10-SNAPSHOT".parse()?);
//! # Ok::<(), pegver::ParseError>(())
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
//! # Other jobs
//!
//! Each job is one call. A call that ends in `_with_warnings` gives its result with
//! all that your user should be told about it.
//!
//! | To | Call |
//! |---|---|
//! | pick a version that meets several requirements | [`selection::select_with_warnings`] |
//! | find the version to update to | [`update::Policy::newest_with_warnings`] |
//! | change a requirement for a new version | [`rewrite::rewrite_with_warnings`] |
//! | make the next version number | [`Version::bump_with_warnings`] |
//! | say a version or a range in another ecosystem | [`Version::convert`], [`Range::convert`] |
//! | test a version against an OSV advisory | [`advisory::Affected::verdict`] |
#![cfg_attr(
    feature = "scan",
    doc = "| check an SBOM against OSV records | [`scan::Scanner`] |"
)]
//! | sort and match in a database | [`Version::key_hex`], [`Range::to_sql`] |
#![cfg_attr(
    feature = "scheme-files",
    doc = "| add a scheme, with a grammar and a table | [`file::FileScheme`] |"
)]
//! | add a scheme in Rust | [`Scheme`], with the types of [`authoring`] |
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
mod labels;
mod near;
mod select;
mod syntax;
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
///
/// ```
/// use pegver::selection::select;
/// use pegver::{Cargo, Range, Version};
///
/// let requirements = [Range::<Cargo>::parse("1.2")?, Range::parse("<1.5")?];
/// let published = ["1.2.0", "1.4.7", "1.5.0"].map(|text| Version::parse(text).unwrap());
/// assert_eq!(select(&requirements, &published)?.as_str(), "1.4.7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
