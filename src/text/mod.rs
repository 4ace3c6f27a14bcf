//! Ranges as text: reading one in whichever notation it is in, and printing it so that it reads back.

pub(crate) mod clauses;
mod fallback;
mod plain_forms;
mod prereleases;
pub(crate) mod releases;
pub(crate) mod stored;
mod write;

use std::fmt;

pub(crate) use fallback::{FallbackSyntax, OR};
pub(crate) use plain_forms::print_by_style;
pub(crate) use prereleases::PrereleaseRule;
pub(crate) use write::{Syntax, Target, write};

use crate::api::{Inexpressible, Limit, Notation, Options, ParseError, Scheme};
use crate::ast::Ast;
use crate::engine::Lane;
use crate::erased::{Erased, Interval, Range};
use crate::notation::{self, Bare, vers};

const NAMES_PRERELEASE: &str =
    "the result has to name a pre-release, which makes an installer consider pre-releases";

/// For which versions a printed range has to be right. [`Range::print_with_warnings`](crate::Range::print_with_warnings)
/// has an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// For every version.
    #[default]
    Exact,
    /// For every version that is not a pre-release. The text is the shortest of those, and one that the ecosystem's own
    /// tool reads goes before any other.
    Releases,
}

/// A range as text, with the warnings about that text.
///
/// ```
/// use pegver::range::Precision;
/// use pegver::{Composer, Range};
///
/// let printed = Range::<Composer>::parse("^1.2")?.print_with_warnings(Precision::Exact)?;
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
pub(crate) fn ast(
    scheme: &Erased,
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
        FallbackSyntax::of(scheme, style).read(error.clone(), text, options, &read)
    }))
}

pub(crate) fn print(range: &Range) -> Result<Printed, Inexpressible> {
    let (text, again) = range.text_and_reading()?;
    Ok(range.printed_as(text, &again))
}

/// Where the scheme's syntax cannot say the range, whoever asked in `vers` is answered in `vers`.
pub(crate) fn print_for_reader(
    range: &Range,
    precision: Precision,
) -> Result<Printed, Inexpressible> {
    let printed = match precision {
        Precision::Exact => print(range),
        Precision::Releases => releases::print(range),
    };
    printed.or_else(|error| {
        match range
            .set
            .provenance
            .is_from_vers
            .then(|| vers::write(range))
        {
            Some(Ok(vers)) if vers.is_exact() => Ok(Printed {
                text: vers.to_string(),
                warnings: Vec::new(),
            }),
            _ => Err(error),
        }
    })
}

/// The text, or else a description for people.
pub(crate) fn display(range: &Range) -> String {
    match range.to_text() {
        Ok(text) => text,
        Err(_) if range.has_prerelease_rule() => format!(
            "{{releases: {}; pre-releases: {}}}",
            range.describe(Lane::Releases),
            range.describe(Lane::Prereleases)
        ),
        Err(_) => format!("{{versions: {}}}", range.describe(Lane::All)),
    }
}

impl Range {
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
        let (sources, style) = self.set.source_texts().zip(self.scheme.style())?;
        let mut alternatives: Vec<Vec<&str>> = Vec::new();
        for texts in &sources.0 {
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
