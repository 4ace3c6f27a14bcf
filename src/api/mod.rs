//! The typed API: schemes, and the versions and ranges of a scheme. It stands on the engine.

mod algebra;
mod any;
mod conflict;
mod edge;
mod error;
mod interval;
mod limit;
mod numerals;
mod operators;
mod options;
mod parts;
mod profile;
mod range;
mod scheme;
mod select;
mod set;
mod text;
mod version;

pub use algebra::Relation;
pub use any::AnyScheme;
pub use edge::{Edge, Side};
pub use error::{ErrorKind, Inexpressible, OrderMismatch, ParseError};
pub use interval::{Interval, RangeBuilder};
pub use limit::Limit;
pub(crate) use numerals::Numerals;
pub use options::Options;
pub use parts::{Part, Parts, Piece};
pub use profile::Profile;
pub use range::{Location, Range};
pub use scheme::{Scheme, SingleOrder};
pub use select::{Preference, SelectError, select};
pub use set::Notation;
pub use version::Version;
