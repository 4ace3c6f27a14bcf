//! [`NuGet`]: versions from a grammar and a table, and ranges from a grammar and a builder.

mod range;

use super::from_files::definition;
use crate::authoring::{Ast, Form, Style};
use crate::file::{Defined, FileScheme};
use crate::{ParseError, SingleOrder};
use std::sync::LazyLock;

/// NuGet's versions and ranges, in which a bare version means "at least".
///
/// It needs the feature `scheme-files`.
///
/// ```
/// use pegver::{NuGet, Range};
///
/// assert_eq!(Range::<NuGet>::parse("1.2.*")?, Range::parse("[1.2, )")?);
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NuGet;

impl SingleOrder for NuGet {}

impl Defined for NuGet {
    fn definition(&self) -> &FileScheme {
        definition!("nuget")
    }

    fn read_own_ast(&self, text: &str) -> Option<Result<Ast, ParseError>> {
        Some(range::ast(text))
    }

    fn own_style(&self) -> Option<&Style> {
        static STYLE: LazyLock<Style> = LazyLock::new(|| {
            Style::intervals()
                .clause(Form::new("(, )", []))
                .clause(Form::nothing("(1,1)"))
                .with_shared_notations()
        });
        Some(&STYLE)
    }
}
