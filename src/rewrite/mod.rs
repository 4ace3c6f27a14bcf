//! Changing a range so that it admits a version, in the way that it was written.
//!
//! ```
//! use pegver::rewrite::{Strategy, rewrite};
//! use pegver::{Npm, Options, Version};
//!
//! let version = Version::<Npm>::parse("2.4.1")?;
//! let rewritten = |strategy| rewrite("^1.2.3", &version, strategy, Options::new());
//! assert_eq!(rewritten(Strategy::Replace)?, "^2.0.0");
//! assert_eq!(rewritten(Strategy::Bump)?, "^2.4.1");
//! assert_eq!(rewritten(Strategy::Widen)?, "^1.2.3 || ^2.0.0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alternatives;
mod clause;
mod spelling;

use std::fmt;
use std::ops::Bound;

pub use crate::ast::{Ast as Outline, Clause, Role, Style};

use crate::api::Favoured;
use crate::notation::{self, Bare, vers};
use crate::{
    Interval, Lane, Limit, Location, Notation, Options, ParseError, Range, Scheme, Version,
};

/// How much of a range to change.
///
/// ```
/// use pegver::rewrite::{Strategy, rewrite};
/// use pegver::{Npm, Options, Version};
///
/// let version = Version::<Npm>::parse("1.5.0")?;
/// assert_eq!(rewrite("^1.2.3", &version, Strategy::Replace, Options::new())?, "^1.2.3");
/// assert_eq!(rewrite("^1.2.3", &version, Strategy::Bump, Options::new())?, "^1.5.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Nothing if it admits the version. Otherwise, move the nearest alternative below it there, and drop the others.
    #[default]
    Replace,
    /// Make the version the lowest that it admits, even if it admits the version already.
    Bump,
    /// Nothing if it admits the version. Otherwise, add the version and keep every release that it admits.
    Widen,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[Self::Replace, Self::Bump, Self::Widen];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Replace => "replace",
            Self::Bump => "bump",
            Self::Widen => "widen",
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a range was not rewritten.
///
/// ```
/// use pegver::rewrite::{RewriteError, Strategy, rewrite};
/// use pegver::{Maven, Options, Version};
///
/// let refusal = rewrite("${lib.version}", &Version::<Maven>::parse("2.0")?, Strategy::Bump, Options::new());
/// assert_eq!(refusal, Err(RewriteError::Placeholder));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// The text is not a range.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The version is below the range by the order, so it is no update.
    #[error("the version is below the range")]
    Below,
    /// A clause such as `!=1.5` excludes the version.
    #[error("the range excludes the version by name")]
    Excluded,
    /// The scheme gives no [`Outline`] of the notation that the range is in.
    #[error("a range in this notation cannot be rewritten")]
    Unsupported,
    /// No text in the range's syntax does what the strategy asks.
    #[error(
        "the syntax cannot say a range that admits the version and does what the strategy asks"
    )]
    Inexpressible,
    /// The text stands for a range that a build tool fills in, as `${lib.version}` and Gradle's `4.+` do.
    #[error("the range is a placeholder, so change what it stands for instead")]
    Placeholder,
}

/// Changes the text of a range so that an install gets `version`. Operators, spacing and wildcards stay where they can.
///
/// The result is read back and checked. It is in the range's own notation and admits the version, and under
/// [`Strategy::Widen`] it keeps every release.
///
/// ```
/// use pegver::rewrite::{RewriteError, Strategy, rewrite};
/// use pegver::{Maven, Options, Version};
///
/// let version = Version::<Maven>::parse("2.4")?;
/// let replaced = |range| rewrite(range, &version, Strategy::Replace, Options::new());
/// assert_eq!(replaced("[1.0,2.0)")?, "[1.0,3.0)");
/// assert_eq!(replaced("[3.0]"), Err(RewriteError::Below));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Each variant of [`RewriteError`] is one reason for which there is no result.
pub fn rewrite<S: Scheme>(
    text: &str,
    version: &Version<S>,
    strategy: Strategy,
    options: Options,
) -> Result<String, RewriteError> {
    let (scheme, version) = (version.scheme(), &*version.without_platform());
    Limit::Range.check(text)?;
    if notation::has_variable(text) {
        return Err(RewriteError::Placeholder);
    }
    let ast = match (vers::is_vers(text), options.is_by_order()) {
        (true, _) => None,
        (false, true) => notation::outline_in(scheme, text, options, Bare::Exact),
        (false, false) => scheme.outline(text, options),
    };
    let range = match &ast {
        Some(ast) if ast.is_built_by(scheme) => ast.lower(scheme).read_with(options),
        _ => Range::parse_in(scheme, text, options)?,
    };
    if matches!(range.set.wish(), Some(Favoured::Soft(soft)) if notation::is_dynamic(soft.text())) {
        return Err(RewriteError::Placeholder);
    }
    let Some(ast) = ast.filter(|ast| !ast.alternatives.is_empty()) else {
        return match range.locate(version) {
            Some(Location::Inside) if strategy != Strategy::Bump => Ok(text.to_owned()),
            Some(Location::Below) => Err(RewriteError::Below),
            _ => Err(RewriteError::Unsupported),
        };
    };
    let request = Request {
        text,
        strategy,
        options,
    };
    let result = match &range.set.borrowed {
        None => request.compute(ast, &range, version)?,
        Some(order) => {
            let (range, version) = (range.borrowed(order), order.version(version.as_str()).ok());
            let (range, version) = range.zip(version).ok_or(RewriteError::Inexpressible)?;
            request.compute(ast, &range, &version)?
        }
    };
    if result == text && range.contains(version) {
        return Ok(result);
    }
    let is_sound = |new: Range<S>| {
        let keeps_notation = range.notation() != Notation::Own || new.notation() == Notation::Own;
        let keeps_releases = || {
            range
                .try_difference(&new)
                .is_ok_and(|lost| !has_release(&lost))
        };
        keeps_notation && new.contains(version) && (strategy != Strategy::Widen || keeps_releases())
    };
    match Range::parse_in(scheme, &result, options).is_ok_and(is_sound) {
        true => Ok(result),
        false => Err(RewriteError::Inexpressible),
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) text: &'a str,
    strategy: Strategy,
    pub(crate) options: Options,
}

/// Whether a range may hold a release. An interval that only leads up to one holds just its pre-releases.
fn has_release<S: Scheme>(range: &Range<S>) -> bool {
    if range.has_prerelease_rule() {
        return !range.intervals(Lane::Releases).is_empty();
    }
    let numbers = |version: &Version<S>| {
        version
            .common_parts()
            .map(|own| own.cut(own.significant()).numbers)
    };
    let leads_up = |interval: &Interval<S>| {
        let Bound::Included(from) = interval.lower() else {
            return false;
        };
        let to = match interval.upper() {
            Bound::Included(to) | Bound::Excluded(to) if to.is_prerelease() => to,
            Bound::Excluded(to) if to.as_edge().is_none() => to,
            _ => return false,
        };
        (from.is_prerelease() || from.as_edge().is_some()) && numbers(from) == numbers(to)
    };
    !range.intervals(Lane::All).iter().all(leads_up)
}
