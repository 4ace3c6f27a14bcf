//! [`Maven`], as Maven 3.9 orders versions, and [`MavenSpec`], as its written specification does.

mod blocks;
mod five_part;
mod order;
mod version;

pub use five_part::FiveParts;
pub(super) use order::{Authority, deciding_token};
pub(super) use version::{Grammar, Rule};
pub use version::{Separator, Value, VersionAst};

use super::requirement;
use crate::CommonParts;
use crate::ast::Ast;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Profile, Tokens};
use crate::erased::Erased;
use crate::labels::maven::Vocabulary;
use crate::notation::print_intervals;
use crate::tree::again;
use std::borrow::Cow;
use std::ops::Bound;

use crate::{
    Edge, Inexpressible, Options, ParseError, Part, Parts, Range, Scheme, SingleOrder, Version,
};

/// Versions as Maven 3.9's `ComparableVersion` orders them, with ranges such as `[1.0,2.0)`.
///
/// ```
/// use pegver::{Maven, Range};
///
/// assert!(Range::<Maven>::parse("[1.0,2.0)")?.contains(&"1.5.RELEASE".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Maven;

/// Versions as Maven's written Version Order Specification orders them, with Maven's ranges.
///
/// ```
/// use pegver::{MavenSpec, Version};
///
/// assert!(Version::<MavenSpec>::parse("1.foo")? < Version::parse("1-foo")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MavenSpec;

impl SingleOrder for Maven {}

impl Scheme for Maven {
    fn name(&self) -> &str {
        "maven"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        Authority::Implemented.lower(Rule::version, text, tokens)
    }

    fn summary(&self) -> &str {
        "Maven's versions and ranges, as Maven 3.9 orders them"
    }

    fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        Some(blocks::ast(text, options))
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        blocks::print(range)
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        blocks::edge(edge).map(Bound::Included)
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        Vocabulary::Maven.common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(Vocabulary::Maven.spelling())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        let five = version.five_parts();
        let number = |value: u32| Part::Number(u64::from(value).into());
        Parts::default()
            .with("major", number(five.major))
            .with("minor", number(five.minor))
            .with("incremental", number(five.incremental))
            .with("build_number", number(five.build_number))
            .with("qualifier", Part::optional(five.qualifier))
            .with("tokens", Part::Text(version.ast().nested()))
    }

    fn plain(&self) -> Option<Plain> {
        Some(Plain::Trimmed)
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        deciding_token(Authority::Implemented, &a.ast(), &b.ast())
    }

    fn vers_type(&self) -> Option<&str> {
        Some("maven")
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        Some(Vocabulary::Maven.profile(version.as_str()))
    }
}

impl SingleOrder for MavenSpec {}

impl Scheme for MavenSpec {
    fn name(&self) -> &str {
        "maven-spec"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        Authority::Written.lower(Rule::version, text, tokens)
    }

    fn summary(&self) -> &str {
        "Maven's versions and ranges, as its written specification orders them"
    }

    fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        Some(requirement::ast(&Erased::of(self), text, options))
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        deciding_token(Authority::Written, &a.ast(), &b.ast())
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        print_intervals(range)
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        Vocabulary::Maven.common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(Vocabulary::Maven.spelling())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        written_parts(&version.ast())
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        Some(Vocabulary::Maven.profile(version.as_str()))
    }

    fn plain(&self) -> Option<Plain> {
        Some(Plain::Trimmed)
    }
}

impl Version<Maven> {
    /// The typed tokens.
    pub fn ast(&self) -> VersionAst<'_> {
        again(VersionAst::parse(self.source()))
    }

    /// Major, minor, incremental, build number and qualifier.
    pub fn five_parts(&self) -> FiveParts<'_> {
        FiveParts::of(self.source())
    }
}

impl Version<MavenSpec> {
    /// The typed tokens.
    pub fn ast(&self) -> VersionAst<'_> {
        again(VersionAst::parse(self.source()))
    }
}

pub(super) fn written_parts(ast: &VersionAst<'_>) -> Parts {
    Parts::default()
        .with("split", Part::Text(ast.split()))
        .with("trimmed", Part::Text(ast.trimmed()))
}
