//! Parse, order and match software versions in many schemes, with exact set algebra on ranges.
//!
//! A [`Version`] and a [`Range`] take their [`Scheme`] as a type, such as [`Npm`] or [`Maven`], or as a
//! value chosen at run time, an [`AnyScheme`]. [`select`] picks a version for several requirements,
//! [`update`] finds updates, [`rewrite`] changes a range to admit one, [`advisory`] reads OSV entries,
//! and [`sql`] hands ranges to a database.
//!
//! ```
//! use pegver::{Npm, Range, Version};
//!
//! let (wanted, vulnerable) = (Range::<Npm>::parse("^4.17.0")?, Range::parse("<4.17.21")?);
//! let safe = wanted.difference(&vulnerable);
//! assert_eq!(safe.to_text()?, ">=4.17.21 <5.0.0");
//! assert_eq!(safe.lowest(), Some(Version::parse("4.17.21")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` (default) | the `pegver` command, and `scheme-files` |
//! | `scheme-files` | the module `file`, and the schemes that are files: `Alpine`, `Debian`, `Go`, `NuGet`, `Osgi`, `Pep440`, `Rpm` and `RubyGems` |
//! | `serde` | versions and ranges as strings |
//! | `pubgrub` | ranges as `pubgrub::VersionSet` |
//! | `semver` | conversions to and from `semver::Version` |

pub mod advisory;
mod api;
#[cfg(feature = "scheme-files")]
mod decode;
mod engine;
#[cfg(feature = "scheme-files")]
pub mod file;
mod integrations;
mod near;
pub mod notation;
pub mod rewrite;
mod schemes;
pub mod sql;
mod tree;
pub mod update;

pub use api::{
    AnyScheme, Edge, ErrorKind, Inexpressible, Interval, Limit, Location, Notation, Options,
    OrderMismatch, ParseError, Part, Parts, Pick, Piece, Printed, Range, Relation, Scheme,
    SelectError, Side, SingleOrder, Version, select, select_with,
};
pub use engine::{KEY_FORMAT, Lane, Number};
pub use notation::vers::Vers;
pub use schemes::UnknownScheme;
pub use schemes::addonscript::{self, AddonScript};
pub use schemes::composer::Composer;
pub use schemes::intershop::{self, Intershop};
pub use schemes::maven::{self, Maven, MavenSpec};
pub use schemes::saker::{self, Saker};
pub use schemes::semver::{self, Cargo, Npm, SemVer};
#[cfg(feature = "scheme-files")]
pub use schemes::{
    from_files::{Alpine, Cran, Debian, Go, Hackage, Osgi, Pub, Rpm, RubyGems},
    nuget::NuGet,
    pep440::Pep440,
};

/// What the author of a [`Scheme`] needs, and its users do not.
pub mod authoring {
    pub use crate::api::{Preference, Profile, RangeBuilder, Resolver};
    pub use crate::engine::{Plain, Token, Tokens, signs};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(all(doctest, feature = "scheme-files"))]
#[allow(
    rustdoc::invalid_codeblock_attributes,
    reason = "the guide's blocks name their files"
)]
#[doc = include_str!("../docs/scanners.md")]
#[doc = include_str!("../docs/update-bots.md")]
#[doc = include_str!("../docs/new-scheme.md")]
struct Manual;
