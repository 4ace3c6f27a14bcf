//! Ranges as text: reading one in whichever notation it is in, and printing it so that it reads back.

mod beside;
pub(crate) mod clauses;
mod plain_forms;
mod prereleases;
mod releases;
mod stored;
mod write;

use std::fmt;
use std::str::FromStr;

pub(crate) use beside::{Beside, OR};
pub(crate) use plain_forms::print_by_style;
pub(crate) use prereleases::PrereleaseRule;
pub(crate) use write::{Syntax, Target, write};

use crate::api::Favoured;
use crate::api::{Inexpressible, Interval, Limit, Notation, Options, ParseError, Range, Scheme};
use crate::ast::Ast;
use crate::engine::Lane;
use crate::notation::{self, Bare, vers};

const NAMES_PRERELEASE: &str =
    "the result has to name a pre-release, which makes an installer consider pre-releases";

/// A range as text, from [`Range::print`].
///
/// ```
/// use pegver::{Composer, Range};
///
/// let printed = Range::<Composer>::parse("^1.2")?.print()?;
/// assert_eq!(printed.as_str(), ">=1.2 <2.0");
/// assert!(printed.warnings().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Printed {
    pub(crate) text: String,
    pub(crate) warnings: Vec<String>,
}

impl Printed {
    /// The text, which the range's scheme reads back as the same set.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The warnings. There is one if the ecosystem's own tool will not read the text, and one if the text
    /// names a pre-release although the range's author did not.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// The AST of a range in the scheme's own syntax or in one that stands beside it. Every range that is parsed, rewritten or
/// selected by comes this way. There is none if the scheme builds no AST, as those of earlier releases do not.
#[inline]
pub(crate) fn ast<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
) -> Option<Result<Ast, ParseError>> {
    Some(scheme.read_range(text, options)?.or_else(|error| {
        let Some(style) = scheme.style() else {
            return Err(error);
        };
        let read = |piece: &str| {
            scheme
                .read_range(piece, options)
                .unwrap_or_else(|| Err(error.clone()))
        };
        Beside::of(scheme, style).read(error.clone(), text, options, &read)
    }))
}

impl<S: Scheme + Default> Range<S> {
    /// Parses a range in the scheme's own syntax, or in `vers` notation.
    ///
    /// ```
    /// use pegver::{Cargo, Range};
    ///
    /// assert!(Range::<Cargo>::parse(">=1.2, <2")?.contains(&"1.5.0".parse()?));
    /// assert_eq!(Range::<Cargo>::parse(">=1.2 || 3").unwrap_err().span().start, 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is no range of the scheme, or is longer than [`Limit::Range`]. The error has the place.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a range with options.
    ///
    /// ```
    /// use pegver::{Npm, Options, Range};
    ///
    /// let advisory = Range::<Npm>::parse_with(">= 1.0, < 2", Options::new().by_order(true))?;
    /// assert!(advisory.contains(&"1.5.0-beta".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    pub fn parse_with(text: &str, options: Options) -> Result<Self, ParseError> {
        Self::parse_in(&S::default(), text, options)
    }
}

impl<S: Scheme> Range<S> {
    /// Parses a range in a scheme that is a value, such as an [`AnyScheme`](crate::AnyScheme).
    ///
    /// ```
    /// use pegver::{AnyScheme, Options, Range};
    ///
    /// let scheme: AnyScheme = "npm".parse()?;
    /// assert!(Range::parse_in(&scheme, "^1", Options::new())?.contains(&scheme.version("1.5.0")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`parse`](Self::parse) does.
    pub fn parse_in(scheme: &S, text: &str, options: Options) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        let range = if vers::is_vers(text) {
            vers::lower(scheme, text, options)?
        } else if options.is_by_order() {
            notation::lower(scheme, text, options, Bare::Exact)?
        } else {
            scheme.lower_range(text, options)?
        };
        Ok(range.read_with(options))
    }

    /// Notes the options that the range was read with, so that it prints for the same.
    pub(crate) fn read_with(mut self, options: Options) -> Self {
        self.set.provenance.options = Options::new()
            .include_prerelease(options.includes_prerelease() && !self.has_prerelease_rule())
            .by_order(options.is_by_order());
        self
    }

    pub(crate) fn written_in(mut self, notation: Notation) -> Self {
        self.set.provenance.notation = notation;
        self
    }

    /// A caution for whoever wrote the range, such as that a soft requirement excludes nothing.
    ///
    /// ```
    /// use pegver::{Maven, Range};
    ///
    /// assert!(Range::<Maven>::parse("1.5")?.warning().is_some_and(|text| text.contains("soft")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warning(&self) -> Option<String> {
        match self.set.wish() {
            Some(Favoured::Soft(version)) => Some(notation::soft_warning(version.text())),
            _ => self.set.remarks.as_ref()?.warning.clone(),
        }
    }

    /// The notation that read the range. A result of set algebra is in intervals if both operands were.
    pub fn notation(&self) -> Notation {
        self.set.provenance.notation
    }

    /// The options with which [`to_text`](Self::to_text) must be read.
    pub fn options(&self) -> Options {
        self.set.provenance.options
    }

    /// The range as text that its scheme reads back. [`print`](Self::print) gives the warnings too.
    ///
    /// ```
    /// use pegver::{Cargo, Range};
    ///
    /// let (old, new) = (Range::<Cargo>::parse("1.2")?, Range::parse("3")?);
    /// assert_eq!(old.to_text()?, ">=1.2.0, <2.0.0");
    /// assert!(old.union(&new).to_text().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails if no notation that the scheme reads can say this set, as for a union in Cargo.
    pub fn to_text(&self) -> Result<String, Inexpressible> {
        self.print().map(|printed| printed.text)
    }

    /// The range as text, with warnings for whoever will hand that text to the ecosystem's own tool.
    /// [`Printed`] has an example.
    ///
    /// # Errors
    ///
    /// It fails where [`to_text`](Self::to_text) does.
    pub fn print(&self) -> Result<Printed, Inexpressible> {
        self.text_and_reading()
            .map(|(text, again)| self.printed_as(text, &again))
    }

    /// The text, and the range that it reads back as.
    pub(crate) fn text_and_reading(&self) -> Result<(String, Self), Inexpressible> {
        let text = match self.options().is_by_order() {
            true => notation::print(self, Bare::Exact),
            false => self.scheme.print_range(self),
        };
        let usual = text.and_then(|text| self.checked(text));
        if usual
            .as_ref()
            .is_ok_and(|(_, again)| !again.is_foreign() || self.notation() == Notation::Intervals)
        {
            return usual;
        }
        let own = self
            .with_own_clauses()
            .and_then(|text| self.checked(text).ok());
        match (usual, own) {
            (_, Some((text, again))) if !again.is_foreign() => Ok((text, again)),
            (Ok(usual), _)
                if usual.1.notation() == Notation::Joined || !self.has_unwritten_bound() =>
            {
                Ok(usual)
            }
            (usual, own) => own
                .map_or(usual, Ok)
                .or_else(|error| self.in_shared_notation().ok_or(error)),
        }
    }

    /// The clauses of the ranges that this one was computed from, joined as those ranges were.
    fn with_own_clauses(&self) -> Option<String> {
        let (operands, style) = self.operands().zip(self.scheme.style())?;
        let mut alternatives: Vec<Vec<&str>> = Vec::new();
        for texts in &operands.0 {
            let mut product = vec![Vec::new()];
            for text in texts {
                let ast = self.scheme.read_range(text, self.options())?.ok()?;
                let own = ast
                    .alternatives
                    .iter()
                    .filter_map(|each| text.get(each.span.clone()));
                product = own
                    .flat_map(|own| {
                        product
                            .iter()
                            .map(move |others| [others, &[own][..]].concat())
                    })
                    .collect();
                if product.len() > Limit::Depth.max() {
                    return None;
                }
            }
            alternatives.append(&mut product);
        }
        let ([before, after], texts) = (
            &style.around,
            alternatives.iter().map(|clauses| clauses.join(&style.and)),
        );
        let or = style
            .or
            .clone()
            .unwrap_or_else(|| format!("{after}{OR}{before}"));
        Some(format!(
            "{before}{}{after}",
            texts.collect::<Vec<_>>().join(&or)
        ))
    }

    /// Whether intervals would name an edge such as `end(1)`, or a pre-release.
    pub(crate) fn has_unwritten_bound(&self) -> bool {
        let intervals = self.intervals(Lane::All);
        intervals
            .iter()
            .flat_map(Interval::bounds)
            .any(|bound| bound.as_edge().is_some() || bound.is_prerelease())
    }

    /// A table may have forms that its grammar does not let stand together, or read an interval in a way of its own.
    fn in_shared_notation(&self) -> Option<(String, Self)> {
        let as_intervals = self
            .scheme
            .print_range(&self.clone().written_in(Notation::Intervals));
        let comparators = || {
            self.scheme
                .style()
                .and_then(|_| self.checked(notation::print_comparators(self)).ok())
        };
        as_intervals
            .and_then(|text| self.checked(text))
            .ok()
            .or_else(comparators)
            .filter(|(_, again)| again.is_foreign() || again.notation() != Notation::Own)
    }

    /// `again` is the range that `text` reads back as.
    pub(crate) fn printed_as(&self, text: String, again: &Self) -> Printed {
        let mut warnings = Vec::new();
        if again.is_foreign() && self.notation() != Notation::Intervals {
            warnings.push(format!(
                "this range cannot be written in the syntax of {0}; pegver reads it, but the tools of {0} do not",
                self.scheme.name()
            ));
        }
        if self.avoids_prereleases() && again.names_prerelease() {
            warnings.push(NAMES_PRERELEASE.to_owned());
        }
        Printed { text, warnings }
    }

    /// The text and the range that it reads back as, if that is this range.
    fn checked(&self, text: String) -> Result<(String, Self), Inexpressible> {
        let reason = match Self::parse_in(&self.scheme, &text, self.options()) {
            Ok(again) if again == *self => return Ok((text, again)),
            Ok(_) => format!("`{text}` would mean another set in {}", self.scheme.name()),
            Err(error) => format!("the result would not read back: {}", error.message()),
        };
        Err(Inexpressible::new(reason))
    }

    fn describe(&self, lane: Lane) -> String {
        match self.intervals(lane).as_slice() {
            [] => "none".to_owned(),
            [all] if *all == Interval::ALL => "any".to_owned(),
            intervals => notation::with_edges(intervals),
        }
    }
}

impl<S: Scheme + Default> FromStr for Range<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}

/// Prints [`Range::to_text`], or else a description for people. Call `to_text` for text that must parse.
impl<S: Scheme> fmt::Display for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.to_text() {
            Ok(text) => text,
            Err(_) if self.has_prerelease_rule() => format!(
                "{{releases: {}; pre-releases: {}}}",
                self.describe(Lane::Releases),
                self.describe(Lane::Prereleases)
            ),
            Err(_) => format!("{{versions: {}}}", self.describe(Lane::All)),
        })
    }
}

impl<S: Scheme> fmt::Debug for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let option = if self.options().includes_prerelease() {
            ", include_prerelease"
        } else {
            ""
        };
        write!(
            f,
            "Range<{}>({:?}{option})",
            self.scheme.name(),
            self.to_string()
        )
    }
}
