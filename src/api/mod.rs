//! The typed API: schemes, and the versions and ranges of a scheme. It stands on the engine.

mod any;
pub(crate) mod common;
mod edge;
mod error;
mod interval;
mod limit;
mod names;
mod options;
mod parts;
pub(crate) mod profile;
mod range;
pub(crate) mod range_data;
mod resolver;
mod scheme;
pub(crate) mod set;
mod source_texts;
mod step;
mod version;
mod warning;
mod witnesses;

pub use any::AnyScheme;
pub use common::{CommonParts, Label, LabelKind, Spelling};
pub use edge::{Edge, Side};
pub use error::{ErrorKind, Inexpressible, OrderMismatch, ParseError};
pub use interval::{Interval, RangeBuilder};
pub use limit::Limit;
pub use names::UnknownName;
pub(crate) use names::from_name;
pub use options::Options;
pub use parts::{Part, Parts, Piece};
pub use profile::Profile;
pub use range::{Location, Range, Relation};
pub use range_data::Notation;
pub(crate) use range_data::{Asked, Origin, Wish};
pub use resolver::{Preference, Resolver};
pub use scheme::{Scheme, SingleOrder};
pub use step::{Base, Bump, BumpError, Level};
pub use version::Version;
#[cfg(feature = "scheme-files")]
pub(crate) use version::without_tag;
pub use warning::{Setting, Warned, Warning};
pub use witnesses::Witnesses;
