//! The parser of specifiers, and of the versions in them.

#[derive(pest_derive::Parser)]
#[grammar = "grammar/pep440/pep440.pest"]
#[grammar = "grammar/pep440/range.pest"]
pub(super) struct Grammar;
