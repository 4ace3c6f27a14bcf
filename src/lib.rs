
mod engine;
pub mod notation;

pub use engine::{
    AnyScheme, ErrorKind, Inexpressible, Interval, KEY_FORMAT, Lane, Limit, Location, Number, Options,
    OrderMismatch, ParseError, Part, Parts, Range, Relation, Scheme, SelectError, SingleOrder, Version,
    select,
};
pub use notation::vers::Vers;

/// What the author of a [`Scheme`] needs, and its users do not.
pub mod authoring {
    pub use crate::engine::{Plain, Profile, RangeBuilder, Token, Tokens, signs};
}
