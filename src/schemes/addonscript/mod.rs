//! [`AddonScript`]: Maven's written order, with ranges in SemVer's syntax or in Maven's.

use pest::Parser;

use super::maven::{self, Authority, Rule, VersionAst};
use super::semver::{self, SemVer};
use crate::AnyScheme;
use crate::CommonParts;
use crate::ast::Ast;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Profile, Tokens};
use crate::erased::Erased;
use crate::labels::maven::Vocabulary;
use crate::notation::{Bare, IntervalAst, IntervalRangeAst, interval, print_intervals};
use crate::tree::again;
use crate::update::{self, Bump, BumpError, Level};
use crate::{Inexpressible, Options, ParseError, Part, Parts, Range, Scheme, Version};
use std::borrow::Cow;

/// AddonScript's versions and its two kinds of range.
///
/// The kinds order versions differently. [`select`](crate::select) may mix them, but set algebra
/// across them fails, so this scheme has [`Range::try_union`] and its like, and not `union`.
///
/// ```
/// use pegver::{AddonScript, Range, Version};
///
/// let semver = Range::<AddonScript>::parse(">=1.0.0 <2.0.0")?;
/// assert!(semver.contains(&Version::parse("1.5.0")?) && !semver.contains(&Version::parse("1.5")?));
/// assert!(semver.try_union(&Range::parse("[1.5]")?).is_err());
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AddonScript;

/// An AddonScript range as it was written.
///
/// ```
/// use pegver::addonscript::RangeAst;
/// use pegver::Options;
///
/// assert!(matches!(RangeAst::parse(">=1.0.0", Options::new())?, RangeAst::SemVer(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RangeAst<'a> {
    /// It starts with `<`, `>` or `=`, and holds only SemVer-compatible versions.
    SemVer(semver::RangeAst<'a>),
    /// Any other range.
    Maven(IntervalRangeAst<'a>),
}

impl<'a> RangeAst<'a> {
    /// Parses a range of either kind.
    ///
    /// # Errors
    ///
    /// The text is not in the syntax that its first character chooses.
    pub fn parse(text: &'a str, options: Options) -> Result<Self, ParseError> {
        if is_semver(text) {
            return semver::RangeAst::parse::<SemVer>(text, options).map(Self::SemVer);
        }
        let ast = IntervalRangeAst::parse(text)?;
        ast.lower(&AddonScript, options, Bare::Soft)
            .map(|_| Self::Maven(ast))
    }

    /// The version, if the range has the exact form `[v]` that the `included` flag requires.
    ///
    /// ```
    /// use pegver::{Options, addonscript::RangeAst};
    ///
    /// assert_eq!(RangeAst::parse("[1.2.3]", Options::new())?.exact(), Some("1.2.3"));
    /// assert_eq!(RangeAst::parse("=1.2.3", Options::new())?.exact(), None);
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn exact(&self) -> Option<&'a str> {
        match self {
            Self::Maven(IntervalRangeAst::Intervals(intervals)) => match intervals.as_slice() {
                [IntervalAst::Exact(version)] => Some(version.text),
                _ => None,
            },
            _ => None,
        }
    }
}

/// Unlike in Maven, `^1.2.3` is a soft requirement here.
fn maven_ast(text: &str, options: Options) -> Result<Ast, ParseError> {
    interval::ast(text, Bare::Soft, &|clause, bound| {
        bound.bind(clause, &Erased::of(&AddonScript), options)
    })
}

fn is_semver(range: &str) -> bool {
    maven::Grammar::parse(Rule::semver_start, range).is_ok()
}

impl Scheme for AddonScript {
    fn name(&self) -> &str {
        "addonscript"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        Authority::Written.lower(Rule::addon_version, text, tokens)
    }

    fn summary(&self) -> &str {
        "AddonScript's versions, with SemVer ranges and Maven ranges"
    }

    fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
        if !is_semver(text) {
            return Some(maven_ast(text, options));
        }
        let borrowed = Some(AnyScheme::new(SemVer));
        Some(
            SemVer
                .read_range(text, options)?
                .map(|ast| Ast { borrowed, ..ast }),
        )
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let Some(semver) = range.borrowed(&SemVer) else {
            return print_intervals(range);
        };
        // Only an operator in front makes it a SemVer range.
        Ok(match SemVer.print_range(&semver)? {
            text if text == "*" => ">=*".to_owned(),
            text if is_semver(&text) => text,
            text => format!("={text}"),
        })
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        Vocabulary::Maven.common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Borrowed(Vocabulary::Maven.spelling())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        maven::written_parts(&version.ast()).with(
            "semver_compatible",
            Part::Flag(version.to_semver().is_some()),
        )
    }

    fn range_parts(&self, text: &str) -> Parts {
        let exact = RangeAst::parse(text, Options::new())
            .ok()
            .and_then(|ast| ast.exact());
        Parts::default()
            .with(
                "kind",
                Part::Text(if is_semver(text) { "semver" } else { "maven" }.to_owned()),
            )
            .with("exact", Part::optional(exact))
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        maven::deciding_token(Authority::Written, &a.ast(), &b.ast())
    }

    fn next_version(
        &self,
        version: &Version<Self>,
        bump: Bump<'_>,
    ) -> Result<Version<Self>, BumpError> {
        if let Some(semver) = version.as_helpers_semver() {
            let next = Version::<Self>::parse(semver.bump(bump)?.as_str())
                .map_err(|_| BumpError::TooLong)?;
            if next.as_helpers_semver().is_some() {
                return Ok(next);
            }
        }
        Ok(update::next_by_labels(&version.erased(), bump)?.retype(self))
    }

    fn step_between(&self, low: &Version<Self>, high: &Version<Self>) -> Level {
        let in_semver = low.as_helpers_semver().zip(high.as_helpers_semver());
        in_semver
            .and_then(|(low, high)| low.diff(&high))
            .unwrap_or_else(|| update::step_by_labels(&low.erased(), &high.erased()))
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        Some(Vocabulary::Maven.profile(version.as_str()))
    }

    fn plain(&self) -> Option<Plain> {
        Some(Plain::Trimmed)
    }
}

/// # What only some schemes have
///
/// Each of the following blocks is for one scheme, or for the SemVer family.
impl Version<AddonScript> {
    /// The typed tokens.
    pub fn ast(&self) -> VersionAst<'_> {
        again(VersionAst::parse(self.as_str()))
    }

    /// The same version in SemVer, if it is SemVer-compatible.
    pub fn to_semver(&self) -> Option<Version<SemVer>> {
        Version::parse(self.as_str()).ok()
    }

    /// A release helper takes a tag such as `v1.2.3` for a SemVer version too. It does not take `1.2.3-jre` for one,
    /// because that is a pre-release only to SemVer.
    fn as_helpers_semver(&self) -> Option<Version<SemVer>> {
        let semver = Version::parse_with(self.as_str(), Options::new().loose(true)).ok()?;
        let is_prerelease = Vocabulary::Maven.profile(self.as_str()).prerelease;
        (semver.is_prerelease() == is_prerelease).then_some(semver)
    }

    /// Whether both versions are SemVer-compatible and their major numbers differ, so that an update deserves a warning.
    pub fn crosses_major(&self, next: &Self) -> bool {
        self.to_semver()
            .zip(next.to_semver())
            .is_some_and(|(a, b)| a.numbers()[0] != b.numbers()[0])
    }
}
