//! The typed API: schemes, and the versions and ranges of a scheme. It stands on the engine.

mod algebra;
mod any;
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
pub(crate) mod range_data;
mod resolver;
mod scheme;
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
pub(crate) use range_data::Favoured;
pub use range_data::Notation;
pub use resolver::{Preference, Resolver};
pub use scheme::{Scheme, SingleOrder};
pub use version::Version;
