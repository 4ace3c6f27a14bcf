//! package-url's `vers` notation: `vers:npm/>=1.0.0|<2.0.0`.

mod pairing;
mod read;
mod write;

pub(crate) use read::{is_vers, lower};
pub use write::Vers;
pub(crate) use {read::lower_stored, write::print, write::write};

use crate::Scheme;
use crate::erased::Erased;

fn no_type(scheme: &Erased) -> String {
    format!("vers notation has no type for the scheme {}", scheme.name())
}
