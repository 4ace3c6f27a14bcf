//! [`NuGet`]: versions from a grammar and a table, and ranges from a grammar and a builder.

mod range;

use super::from_files::definition;
use crate::ast::{Ast, Style};
use crate::file::{Defined, FileScheme};
use crate::{Interval, Lane, ParseError, Range, SingleOrder, Version};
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
        static STYLE: LazyLock<Style> =
            LazyLock::new(|| Style::intervals().with_shared_notations());
        Some(&STYLE)
    }

    fn write_own_range(&self, range: &Range<Self>) -> Option<String> {
        match range.intervals(Lane::All).as_slice() {
            [] => Some("(1,1)".to_owned()),
            [all] if *all == Interval::ALL => Some("(, )".to_owned()),
            [only] if only.bounds().all(|bound| Version::as_edge(bound).is_none()) => {
                Some(only.to_string())
            }
            _ => None,
        }
    }
}
