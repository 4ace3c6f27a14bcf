//! [`Composer`]: the numbered versions and the constraints of PHP's package manager.

mod grammar;
mod lower;
mod outline;
mod range;
mod version;

use std::ops::Bound;

use crate::authoring::{Preference, Tokens};
use crate::notation::{self, Bare, Forms};
use crate::rewrite::Outline;
use crate::{Inexpressible, Lane, Options, ParseError, Parts, Range, Scheme, SingleOrder, Version};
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

/// `>=1.0` starts at `1.0-dev`, so a bound at `1.0` itself is written with an ending.
const FORMS: Forms<'_, &str> = Forms::new(&["V", ">=V", ">V", "<V", "<=V", "!=V", "*"], " ")
    .or(" || ")
    .endings(&["-stable", "-dev"]);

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

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        notation::lower_beside(lower::range(text), self, text, options, Bare::Exact)
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        notation::print_beside(
            || FORMS.write(range, |text| lower::range(text).ok()),
            range,
            Bare::Exact,
        )
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        version.ast().parts()
    }

    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        match from {
            Bound::Unbounded => Version::parse("0-dev").ok(),
            Bound::Included(_) => None,
            Bound::Excluded(version) => Some(version.ast().successor()?.to_version()),
        }
    }

    fn outline(&self, text: &str, _: Options) -> Option<Outline> {
        outline::outline(text).or_else(|| notation::outline(text, Bare::Exact))
    }

    fn preference(&self) -> Preference {
        Preference::ReleaseUnlessNamed
    }

    fn vers_type(&self) -> Option<&str> {
        Some("composer")
    }
}

impl Version<Composer> {
    fn ast(&self) -> VersionAst {
        crate::tree::again(VersionAst::parse(self.as_str()))
    }
}
