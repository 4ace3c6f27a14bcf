//! What orders and matches: numbers, tokens, keys and interval sets.
//!
//! Nothing here imports the rest of the crate. All that it knows of a scheme is the trait [`Order`].

mod bounds;
mod buffer;
mod cuts;
mod members;
mod number;
mod order;
mod packed;
mod padding;
mod plain;
mod token;

pub(crate) use bounds::{Bounds, tighter};
pub(crate) use cuts::{Cut, Cuts, Gather, flip};
pub(crate) use members::{LANES, Members};
pub use number::Number;
pub use order::Lane;
pub(crate) use order::Order;
pub(crate) use packed::Packed;
pub use padding::signs;
pub use plain::Plain;
pub(crate) use token::Decoder;
pub use token::{KEY_FORMAT, Token, Tokens};
