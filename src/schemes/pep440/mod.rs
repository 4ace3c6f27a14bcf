//! [`Pep440`]: versions from a grammar and a table, and specifiers from a grammar and a builder.

mod lower;
mod range;

use super::from_files::definition;
use crate::file::{Defined, FileScheme};
use crate::notation::{Forms, Operator};
use crate::rewrite::{Clause, Outline, Role, Style};
use crate::{Edge, ParseError, Range, SingleOrder, Version};
use range::Kind;

/// Python's versions and specifiers, as PEP 440 defines them.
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

const FORMS: Forms<'_, &str> = Forms::new(
    &[
        "==V", "==V.*", ">=V", ">V", "<V", "<=V", "~=V", "!=V", "!=V.*", "===V",
    ],
    ",",
);

impl SingleOrder for Pep440 {}

impl Defined for Pep440 {
    fn definition(&self) -> &FileScheme {
        definition!("pep440")
    }

    fn read_own_range(&self, text: &str) -> Option<Result<Range<Self>, ParseError>> {
        Some(range::parse(text).and_then(|clauses| lower::range(&clauses)))
    }

    fn write_own_range(&self, range: &Range<Self>) -> Option<String> {
        FORMS.write(range, |text| self.read_own_range(text)?.ok())
    }

    fn outline_own_range(&self, text: &str) -> Option<Outline> {
        let clauses = range::parse(text).ok()?;
        let clauses = clauses.into_iter().map(|clause| {
            let role = match clause.kind {
                Kind::Compare(operator) | Kind::Prefix(operator @ Operator::Unequal) => {
                    Role::Compare(operator)
                }
                Kind::Identical => Role::Compare(Operator::Equal),
                Kind::Prefix(_) | Kind::Compatible => Role::Family,
            };
            Clause::new(role, clause.span.clone(), clause.version.span)
                .with_wildcard(clause.span.end)
        });
        Some(Outline::new(
            Style::comparators(","),
            [(0..text.len(), clauses.collect())],
        ))
    }

    fn version_at_edge(&self, edge: Edge<'_>) -> Option<Version<Self>> {
        lower::version_at_edge(edge)
    }
}
