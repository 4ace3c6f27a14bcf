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
mod check;
mod clause;
mod spelling;

use std::fmt;

#[doc(hidden)]
pub use crate::ast::{Ast as Outline, Clause, Role};
#[doc(hidden)]
pub use crate::syntax::Style;

use crate::api::Origin;
use crate::api::Wish;
use crate::ast::Ast;
use crate::erased::{self, Range};
use crate::notation::{self, Bare, vers};
use crate::{Limit, Location, Options, ParseError, Printed, Scheme, Version, text};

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

crate::api::from_name!(Strategy);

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
    /// The scheme builds no AST of the notation that the range is in.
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

impl RewriteError {
    /// One word for the cause, such as `below`. It stays the same where the message may be reworded.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Parse(_) => "parse",
            Self::Below => "below",
            Self::Excluded => "excluded",
            Self::Unsupported => "unsupported",
            Self::Inexpressible => "inexpressible",
            Self::Placeholder => "placeholder",
        }
    }
}

/// Changes the text of a range so that an install gets `version`. Operators, spacing and wildcards stay where they can.
///
/// The result is read back and checked. It admits the version, and under
/// [`Strategy::Widen`] it keeps the members. [`rewrite_with_warnings`] tells of the exceptions.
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
    rewrite_with_warnings(text, version, strategy, options).map(|printed| printed.text)
}

/// [`rewrite`], with warnings for whoever will put the result into a manifest. The first is the old range's
/// [`warning`](crate::Range::warning), if it has one. There is one if the ecosystem's own tool will not read the result,
/// and one if widening loses pre-releases that the range held.
///
/// ```
/// use pegver::rewrite::{Strategy, rewrite_with_warnings};
/// use pegver::{Composer, Options, Version};
///
/// let result = rewrite_with_warnings("[1,2)", &Version::<Composer>::parse("2.4")?, Strategy::Widen, Options::new())?;
/// assert_eq!((result.as_str(), result.warnings().len()), ("[1,3)", 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails as [`rewrite`] does.
pub fn rewrite_with_warnings<S: Scheme>(
    text: &str,
    version: &Version<S>,
    strategy: Strategy,
    options: Options,
) -> Result<Printed, RewriteError> {
    let request = Request {
        text,
        strategy,
        options,
    };
    answer(request, &version.erased().without_platform())
}

fn answer(request: Request<'_>, version: &erased::Version) -> Result<Printed, RewriteError> {
    let Request { text, strategy, .. } = request;
    Limit::Range.check(text)?;
    if notation::has_variable(text) {
        return Err(RewriteError::Placeholder);
    }
    let (range, ast) = request.read(version)?;
    if matches!(range.set.wish(), Some(Wish::Soft(soft)) if notation::is_dynamic(soft.text())) {
        return Err(RewriteError::Placeholder);
    }
    let result = match (
        ast.filter(|ast| !ast.alternatives.is_empty()),
        &range.set.borrowed,
    ) {
        (Some(ast), None) => request.compute(ast, &range, version)?,
        (Some(ast), Some(order)) => {
            let order = order.erased();
            let (range, version) = (
                range.borrowed(order),
                order.version(version.as_str(), Options::new()).ok(),
            );
            let (range, version) = range.zip(version).ok_or(RewriteError::Inexpressible)?;
            request.compute(ast, &range, &version)?
        }
        (None, _) => match range.locate(version) {
            Some(Location::Inside) if strategy != Strategy::Bump => text.to_owned(),
            Some(Location::Below) => return Err(RewriteError::Below),
            _ => return Err(RewriteError::Unsupported),
        },
    };
    let printed = request.check(result, &range, version);
    let mut printed = printed.ok_or(RewriteError::Inexpressible)?;
    // Whoever replaces or bumps a soft requirement moves it on purpose, unless it looks like another kind of range.
    let is_plain_wish = range
        .preferred()
        .is_some_and(|soft| !notation::has_semver_operator(soft.as_str()));
    if !is_plain_wish || strategy == Strategy::Widen {
        printed.warnings = range
            .warning()
            .into_iter()
            .chain(printed.warnings)
            .collect();
    }
    Ok(printed)
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) text: &'a str,
    strategy: Strategy,
    pub(crate) options: Options,
}

impl Request<'_> {
    /// The range, and its AST if it has one.
    fn read(self, version: &erased::Version) -> Result<(Range, Option<Ast>), ParseError> {
        let (scheme, text, mut options) = (version.scheme(), self.text, self.options);
        let parse = || Range::parse_in(scheme, text, self.options);
        let lower = |ast: &Ast| ast.lower(scheme).read_with(self.options);
        options.keeps_prerelease_bounds = version.is_prerelease();
        let ast = match (vers::is_vers(text), options.is_by_order()) {
            (true, _) => return Ok((parse()?, None)),
            (false, true) => Some(notation::ast(scheme, text, options, Bare::Exact)),
            (false, false) => text::ast(scheme, text, options),
        };
        match ast {
            Some(Ok(ast)) if ast.origin == Origin::Native => Ok((lower(&ast), Some(ast))),
            // A scheme of an earlier release may read the text in its own way, and then gives an outline of it.
            other => {
                let range = parse()?;
                let ast = other.and_then(Result::ok).filter(|_| range.is_foreign());
                let ast = ast.filter(|ast| lower(ast) == range);
                Ok((range, ast.or_else(|| scheme.outline(text, options))))
            }
        }
    }
}
