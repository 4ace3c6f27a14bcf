//! The schemes that share SemVer's versions: [`SemVer`], [`Npm`] and [`Cargo`].

mod advice;
mod bump;
mod coerce;
mod grammar;
mod lower;
mod range;
mod range_builder;
mod set;
mod style;
mod version;

use std::ops::Bound;

#[doc(hidden)]
pub use crate::api::{Base, Bump, BumpError, Level};
pub use coerce::Direction;
pub use range::{Comparator, Partial, RangeAst};
pub use set::{Duplicate, Set, SetKind};
pub use version::{Identifier, VersionAst};

use crate::CommonParts;
use crate::ast::Ast;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Tokens};
use crate::syntax::{DependencyStyle, Style};
use crate::{Edge, Lane, Options, ParseError, Parts, Range, Scheme, SingleOrder, Version};
use grammar::{Builder, Dialect};
use std::borrow::Cow;

mod sealed {
    pub trait Sealed {
        const DIALECT: super::Dialect;
    }
}

/// [`SemVer`], [`Npm`] or [`Cargo`]. No other type can implement it.
///
/// ```
/// use pegver::semver::{Family, Level};
/// use pegver::{Cargo, Version};
///
/// fn next_major<S: Family>(version: &Version<S>) -> Option<Version<S>> {
///     version.bump(Level::Major).ok()
/// }
/// assert_eq!(next_major::<Cargo>(&"1.2.3".parse()?), Some("2.0.0".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Family: SingleOrder + Default + sealed::Sealed {}

macro_rules! family {
    ($(#[$doc:meta])* $scheme:ident, $name:literal, $summary:literal) => {
        $(#[$doc])*
        ///
        /// ```
        #[doc = concat!("let range = pegver::Range::<pegver::", stringify!($scheme), ">::parse(\"^1.2\")?;")]
        /// assert!(range.contains(&"1.10.0".parse()?) && !range.contains(&"2.0.0".parse()?));
        /// # Ok::<(), pegver::ParseError>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $scheme;

        impl sealed::Sealed for $scheme {
            const DIALECT: Dialect = Dialect::$scheme;
        }

        impl Family for $scheme {}

        impl SingleOrder for $scheme {}

        impl Scheme for $scheme {
            fn name(&self) -> &str {
                $name
            }

            fn lower_version(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
                lower_version(Builder { dialect: Dialect::$scheme, options }, text, tokens)
            }

            fn summary(&self) -> &str {
                $summary
            }

            fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
                Ok(lower::range(Dialect::$scheme, text, options)?.retype(self))
            }

            fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
                version::common_parts(text)
            }

            fn spelling(&self) -> Cow<'_, Spelling> {
                Cow::Borrowed(&version::SPELLING)
            }

            fn version_parts(&self, version: &Version<Self>) -> Parts {
                version.ast().parts()
            }

            fn first(&self, from: Bound<&Version<Self>>, lane: Lane) -> Option<Version<Self>> {
                version::first(from, lane)
            }

            fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
                Some(Bound::Included(lower::edge(edge)?.retype(self)))
            }

            fn read_range(&self, text: &str, options: Options) -> Option<Result<Ast, ParseError>> {
                Some(lower::ast(Dialect::$scheme, text, options))
            }

            fn style(&self) -> Option<&Style> {
                Some(style::of(Dialect::$scheme))
            }

            fn dependency_style(&self) -> Option<&DependencyStyle> {
                style::dependency(Dialect::$scheme)
            }

            fn next_version(&self, version: &Version<Self>, bump: Bump<'_>) -> Result<Version<Self>, BumpError> {
                Ok(bump::next_version(&version.retype(&SemVer), bump)?.retype(self))
            }

            fn step_between(&self, low: &Version<Self>, high: &Version<Self>) -> Level {
                bump::step_between(&low.retype(&SemVer), &high.retype(&SemVer))
            }

            fn normal_form(&self, version: &Version<Self>) -> Option<String> {
                Some(version.ast().to_string())
            }

            fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
                let place = a.numbers().iter().zip(&b.numbers()).position(|(a, b)| a != b);
                ["the major number", "the minor number", "the patch number", "the pre-release"][place.unwrap_or(3)].to_owned()
            }

            fn plain(&self) -> Option<Plain> {
                Some(Plain::Triple)
            }

            fn vers_type(&self) -> Option<&str> {
                Some($name)
            }
        }
    };
}

family! {
    /// Strict Semantic Versioning, with the ranges of the SemVer 3 draft: `^1.2`, `~>1.2`, `>=1, <2 || 3.x`.
    SemVer, "semver", "Semantic Versioning, with the ranges of the SemVer 3 draft"
}

family! {
    /// Versions and ranges as node-semver reads them: `v1.2.3`, `^1.2 || 2.x`.
    Npm, "npm", "npm's versions and ranges, as node-semver matches them"
}

family! {
    /// Versions and requirements as Cargo reads them: `1.2`, `>=1.2, <1.5`.
    Cargo, "cargo", "Cargo's versions and requirements, as the semver crate matches them"
}

fn lower_version(builder: Builder, text: &str, tokens: &mut Tokens) -> Result<(), ParseError> {
    builder.version(text)?.lower(tokens);
    Ok(())
}
