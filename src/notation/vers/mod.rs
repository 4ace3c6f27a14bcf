//! package-url's `vers` notation: `vers:npm/>=1.0.0|<2.0.0`.

mod pairing;
mod read;
mod write;

pub(crate) use read::{is_vers, lower};
pub use write::Vers;
pub(crate) use {read::lower_stored, write::print};

use crate::Scheme;

fn no_type(scheme: &impl Scheme) -> String {
    format!("vers notation has no type for the scheme {}", scheme.name())
}
