//! Ranges as text: reading one in whichever notation it is in, and printing it so that it reads back.

mod fallback;
pub(crate) mod prereleases;
pub(crate) mod printer;
pub(crate) mod releases;
pub(crate) mod stored;

use std::fmt;

pub(crate) use fallback::{FallbackSyntax, OR};

use crate::api::range_data::Provenance;
use crate::api::{Inexpressible, Notation, Options, ParseError, Scheme};
use crate::ast::Ast;
use crate::engine::Lane;
use crate::erased::{Erased, Interval, Range};
use crate::notation::{self, vers};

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
    /// For every version that is not a pre-release. Bounds move across pre-releases if that gives a plainer text, or
    /// one that the ecosystem's own tool reads.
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
    /// `again` is the range that `text` reads back as, and `asked` says for whom it is printed.
    pub(crate) fn new(text: String, again: &Range, asked: Provenance) -> Self {
        let (scheme, mut warnings) = (again.scheme(), Vec::new());
        // Whoever wrote intervals instead of the scheme's own syntax knows that its tools do not read them.
        let is_expected = asked.notation == Notation::Intervals && scheme.style().is_some();
        if again.is_foreign() && !is_expected {
            warnings.push(format!(
                "this range cannot be written in the syntax of {0}; pegver reads it, but the tools of {0} do not",
                scheme.name()
            ));
        }
        if asked.avoids_prereleases(scheme) && again.names_prerelease() {
            warnings.push(NAMES_PRERELEASE.to_owned());
        }
        Self { text, warnings }
    }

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
    let (text, again) = printer::exactly(range)?;
    Ok(Printed::new(text, &again, range.set.provenance))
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
    fn describe(&self, lane: Lane) -> String {
        match self.intervals(lane).as_slice() {
            [] => "none".to_owned(),
            [all] if *all == Interval::ALL => "any".to_owned(),
            intervals => notation::with_edges(intervals),
        }
    }
}
