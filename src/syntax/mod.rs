//! The one description of a range syntax, and looking up the forms in it that say a span of versions.

mod clause_version;
mod dependency;
mod exclusions;
pub(crate) mod finder;
mod form;
pub(crate) mod span;
mod style;

pub(crate) use clause_version::ClauseVersion;
pub use dependency::{DependencyError, DependencyStyle};
pub use form::Form;
pub(crate) use form::{Comparison, Meaning, Term};
pub use style::{Bare, PrereleaseRule, Style};
pub(crate) use style::{Fallback, fill};
