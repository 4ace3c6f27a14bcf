//! Token lists, order keys and interval sets. Nothing here knows a scheme.

mod algebra;
mod any;
mod cuts;
mod error;
mod interval;
mod limit;
mod number;
mod options;
mod packed;
mod padding;
mod parts;
mod plain;
mod profile;
mod range;
mod scheme;
mod select;
mod set;
mod token;
mod version;

pub use algebra::Relation;
pub use any::AnyScheme;
pub use error::{ErrorKind, Inexpressible, OrderMismatch, ParseError};
pub use interval::{Interval, Lane, RangeBuilder};
pub use limit::Limit;
pub use number::Number;
pub use options::Options;
pub use padding::signs;
pub use parts::{Part, Parts};
pub use plain::Plain;
pub use profile::Profile;
pub use range::{Location, Range};
pub use scheme::{Scheme, SingleOrder};
pub use select::{SelectError, select};
pub use token::{KEY_FORMAT, Token, Tokens};
pub use version::Version;
