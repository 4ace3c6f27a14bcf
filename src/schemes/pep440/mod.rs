//! [`Pep440`]: versions from a grammar and a table, and specifiers from a grammar and a builder.

mod grammar;
mod range;
mod style;
mod version;

use super::from_files::definition;
use crate::authoring::{Ast, Style};
use crate::file::{Defined, FileScheme};
use crate::{Edge, ParseError, SingleOrder, Version};

/// Python's versions and specifiers, as PEP 440 defines them.
///
/// It needs the feature `scheme-files`.
///
/// ```
/// use pegver::{Pep440, Range};
///
/// let range: Range<Pep440> = "~=1.4, !=1.6.*".parse()?;
/// assert!(range.contains(&"1.5.post1".parse()?) && !range.contains(&"2.0rc1".parse()?));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pep440;

impl SingleOrder for Pep440 {}

impl Defined for Pep440 {
    fn definition(&self) -> &FileScheme {
        definition!("pep440")
    }

    fn read_own_ast(&self, text: &str) -> Option<Result<Ast, ParseError>> {
        Some(range::ast(text))
    }

    fn own_style(&self) -> Option<&Style> {
        Some(&style::STYLE)
    }

    fn version_at_edge(&self, edge: Edge<'_>) -> Option<Version<Self>> {
        let first = version::parse_version(edge.version())?.first_above(edge)?;
        Some(first.tokens().into_version(self, &first.to_string()))
    }
}
