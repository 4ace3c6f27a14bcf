//! Parse, order and match software versions in many schemes.

#[cfg(feature = "scheme-files")]
mod decode;
mod engine;
#[cfg(feature = "scheme-files")]
pub mod file;
mod integrations;
pub mod notation;
mod schemes;
pub mod sql;
pub mod update;

pub use engine::{
    AnyScheme, ErrorKind, Inexpressible, Interval, KEY_FORMAT, Lane, Limit, Location, Number, Options,
    OrderMismatch, ParseError, Part, Parts, Range, Relation, Scheme, SelectError, SingleOrder, Version,
    select,
};
pub use notation::vers::Vers;
pub use schemes::UnknownScheme;
pub use schemes::addonscript::{self, AddonScript};
#[cfg(feature = "scheme-files")]
pub use schemes::from_files::{Debian, Osgi, Pep440};
pub use schemes::intershop::{self, Intershop};
pub use schemes::maven::{self, Maven, MavenSpec};
pub use schemes::saker::{self, Saker};
pub use schemes::semver::{self, Cargo, Npm, SemVer};

/// What the author of a [`Scheme`] needs, and its users do not.
pub mod authoring {
    pub use crate::engine::{Plain, Profile, RangeBuilder, Token, Tokens, signs};
}
