//! [`Intershop`]: numbers and typed extensions, as Intershop's semantic-version library has them.

mod version;
mod word;

pub use version::{Extension, VersionAst};
pub use word::{Qualifier, Stage};

use super::requirement;
use crate::CommonParts;
use crate::ast::Ast;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Profile, Tokens};
use crate::erased::Erased;
use crate::labels::maven::Vocabulary;
use crate::notation::print_intervals;
use crate::tree::again;
use crate::{Inexpressible, Options, ParseError, Part, Parts, Range, Scheme, SingleOrder, Version};
use std::borrow::Cow;

/// Versions such as `4.5.6-RC1-jre8`, with ranges in Maven's notation.
///
/// ```
/// use pegver::{Intershop, Version};
///
/// assert!(Version::<Intershop>::parse("4.5.6-DEV3")? < Version::parse("4.5.6-RC1-jre8")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Intershop;

impl SingleOrder for Intershop {}

impl Scheme for Intershop {
    fn name(&self) -> &str {
        "intershop"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        VersionAst::parse(text).map(|ast| ast.lower(tokens))
    }

    fn summary(&self) -> &str {
        "Intershop's numbers and typed extensions, with Maven's ranges"
    }

    fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        Some(requirement::ast(&Erased::of(self), text, options))
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        print_intervals(range)
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        Vocabulary::Intershop.common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(Vocabulary::Intershop.spelling())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        let ast = version.ast();
        Parts::default()
            .with("major", Part::Number(ast.number(0)))
            .with("minor", Part::Number(ast.number(1)))
            .with("patch", Part::Number(ast.number(2)))
            .with("numbers", Part::Numbers(ast.numbers.clone()))
            .with("stage", Part::Text(ast.stage().to_string()))
            .with(
                "qualifier",
                Part::optional(
                    ast.extensions
                        .first()
                        .and_then(|first| first.qualifier.name()),
                ),
            )
            .with("platform", Part::optional(ast.platform.as_ref()))
            .with(
                "build",
                Part::optional((!ast.builds.is_empty()).then(|| ast.builds.join("+"))),
            )
            .with("production", Part::Flag(ast.is_production()))
    }

    fn plain(&self) -> Option<Plain> {
        Some(Plain::Trimmed)
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        Some(Vocabulary::Intershop.profile(version.as_str()))
    }
}

impl Version<Intershop> {
    /// The typed parts.
    pub fn ast(&self) -> VersionAst<'_> {
        again(VersionAst::parse(self.as_str()))
    }
}
