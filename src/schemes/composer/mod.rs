//! [`Composer`]: the numbered versions and the constraints of PHP's package manager.

mod grammar;
mod range;
mod style;
mod version;

use std::ops::Bound;

use crate::api::CommonParts;
use crate::authoring::Spelling;
use crate::authoring::{Ast, Count, DependencyStyle, Style};
use crate::authoring::{Preference, Profile, Resolver, Tokens};
use crate::{Edge, Lane, Options, ParseError, Parts, Scheme, Side, SingleOrder, Version};
use std::borrow::Cow;
use version::VersionAst;

/// Composer's numbered versions and its constraints. A named branch has no order, and is refused.
///
/// ```
/// use pegver::{Composer, Range};
///
/// let range: Range<Composer> = "^1.2 || 2.0.*".parse()?;
/// assert!(range.contains(&"1.x-dev".parse()?) && !range.contains(&"2.1-beta1".parse()?));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Composer;

impl SingleOrder for Composer {}

impl Scheme for Composer {
    fn name(&self) -> &str {
        "composer"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        VersionAst::parse(text).map(|ast| ast.lower(tokens))
    }

    fn summary(&self) -> &str {
        "Composer's numbered versions and its constraints"
    }

    fn read_range(&self, text: &str, _: Options) -> Option<Result<Ast, ParseError>> {
        Some(range::ast(text))
    }

    fn style(&self) -> Option<&Style> {
        Some(&style::STYLE)
    }

    fn dependency_style(&self) -> Option<&DependencyStyle> {
        Some(&style::DEPENDENCY)
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        version::common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(&version::SPELLING)
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        version.ast().map(|ast| ast.parts()).unwrap_or_default()
    }

    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        match from {
            Bound::Unbounded => Some(VersionAst::earliest(vec![0.into()]).to_version()),
            Bound::Included(_) => None,
            Bound::Excluded(version) => Some(version.ast()?.successor()?.to_version()),
        }
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        let block = self
            .common_parts(edge.version())
            .filter(|own| own.suffix.is_empty() && edge.part().is_none())?;
        let block = VersionAst::earliest(block.numbers.into_vec());
        Some(Bound::Included(match edge.side() {
            Side::Start => block.to_version(),
            Side::End => block.end_of_block(Count::All),
        }))
    }

    fn normal_form(&self, version: &Version<Self>) -> Option<String> {
        version.ast().map(|ast| ast.normalized())
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        let mut profile = Profile::of(&version.erased())?;
        if version.is_prerelease() {
            profile.instability = version.ast()?.instability();
        }
        Some(profile)
    }

    fn resolver(&self) -> Resolver {
        Resolver::Stable
    }

    fn preference(&self) -> Preference {
        Preference::ReleaseUnlessNamed
    }

    fn vers_type(&self) -> Option<&str> {
        Some("composer")
    }
}

impl Version<Composer> {
    /// The edge of a block has none.
    fn ast(&self) -> Option<VersionAst<'_>> {
        VersionAst::parse(self.as_str()).ok()
    }
}
