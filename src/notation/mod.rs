//! Range notations that work in any scheme: intervals (`[1,2)`), comparators (`>=1 <2`) and `vers`.

mod advice;
mod comparator;
mod conjunction;
mod forms;
mod interval;
mod outline;
pub(crate) mod vers;

use std::ops::Bound;

use pest::Parser;
use pest::iterators::Pairs;

pub(crate) use advice::soft_warning;
pub use comparator::{Operator, comparators};
pub use conjunction::Conjunction;
pub use forms::Forms;
pub(crate) use interval::union_of_written;
pub use interval::{BoundAst, IntervalAst, IntervalRangeAst, print_intervals};
pub use outline::outline;

use crate::api::Numerals;
use crate::{
    Inexpressible, Interval, Lane, Limit, Notation, Options, ParseError, Range, Scheme, Version,
};
use grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/notation/interval.pest"]
    #[grammar = "grammar/notation/comparator.pest"]
    #[grammar = "grammar/notation/bound.pest"]
    pub(super) struct Grammar;
}

/// What a version means when it stands alone as a range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bare {
    /// That version only.
    #[default]
    Exact,
    /// That version or any later one, as in OSGi.
    AtLeast,
    /// A soft requirement, as in Maven.
    Soft,
}

/// Reads a range in interval notation or in comparator notation, told apart by the first character.
pub fn lower<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Range<S>, ParseError> {
    let range = if is_intervals(text) {
        IntervalRangeAst::parse(text).and_then(|ast| ast.lower(scheme, options, bare))
    } else {
        comparator::lower(scheme, text, options, bare)
    };
    range.map_err(|error| advice::name_notations(error, text, scheme.name(), ""))
}

/// Gradle's `]1,2]` counts, so that its error can say what to write.
fn is_intervals(text: &str) -> bool {
    text.trim_start().starts_with(['[', '(', ']'])
}

/// Lets the shared notations stand beside a scheme's own syntax, whose reading of `text` is `own`.
///
/// Text that fits neither gets the error of the scheme's own syntax.
pub fn lower_beside<S: Scheme>(
    own: Result<Range<S>, ParseError>,
    scheme: &S,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Range<S>, ParseError> {
    own.or_else(|error| {
        lower(scheme, text, options, bare)
            .map_err(|_| advice::name_notations(error, text, scheme.name(), "its own syntax, "))
    })
}

/// Writes a range by `own`, or else in the shared notations. What was written as intervals stays so.
pub fn print_beside<S: Scheme>(
    own: impl FnOnce() -> Option<String>,
    range: &Range<S>,
    bare: Bare,
) -> Result<String, Inexpressible> {
    let own = if range.notation() == Notation::Intervals {
        None
    } else {
        own()
    };
    own.map_or_else(|| print(range, bare), Ok)
}

/// Writes a range so that [`lower`] reads it back: in interval notation wherever that can say it.
pub fn print<S: Scheme>(range: &Range<S>, bare: Bare) -> Result<String, Inexpressible> {
    let scheme = range.scheme();
    let lowest = scheme.first(Bound::Unbounded, Lane::All);
    match (range.intervals(Lane::All).as_slice(), lowest) {
        ([], Some(lowest)) if bare == Bare::AtLeast => {
            let zero = Version::parse_in(scheme, "0", Options::new()).unwrap_or(lowest);
            Ok(format!("[{zero},{zero})"))
        }
        ([], Some(lowest)) => Ok(format!("<{lowest}")),
        ([], None) => match advisory_version(scheme, "0", Options::new()) {
            Ok(zero) => Ok(format!("<{zero} >{zero}")),
            Err(_) => print_intervals(range),
        },
        ([only], _) if bare == Bare::AtLeast => Ok(print_as_osgi(scheme, only)),
        _ => print_intervals(range),
    }
}

/// OSGi has no open ends and no `[v]`. An interval without an upper end is its lowest version alone.
fn print_as_osgi<S: Scheme>(scheme: &S, interval: &Interval<S>) -> String {
    let lower = match (interval.lower(), interval.upper()) {
        (lower @ Bound::Unbounded, _) | (lower, Bound::Unbounded) => scheme
            .first(lower, Lane::All)
            .map_or(lower.cloned(), Bound::Included),
        (lower, _) => lower.cloned(),
    };
    let interval = Interval::new(lower, interval.upper().cloned());
    match (interval.lower(), interval.upper(), interval.as_exact()) {
        (Bound::Included(version), Bound::Unbounded, _) => version.to_string(),
        (.., Some(version)) => format!("[{version},{version}]"),
        _ => interval.to_string(),
    }
}

/// Reads a version, with zeros after its numbers if the scheme wants more: `1.2` is `1.2.0` in SemVer.
pub(crate) fn padded_version<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
) -> Result<Version<S>, ParseError> {
    let parse = |text: &str| Version::parse_in(scheme, text, options);
    parse(text).or_else(|error| {
        let padded = Numerals::of(text)
            .and_then(|short| short.paddings().skip(1).find_map(|text| parse(&text).ok()));
        padded.ok_or(error)
    })
}

/// Reads a bound as advisories write it: perhaps short, with a tag's `v`, or without the `v` that Go wants.
pub(crate) fn advisory_version<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
) -> Result<Version<S>, ParseError> {
    padded_version(scheme, text, options.tag(true))
        .or_else(|error| with_v(scheme, text).ok_or(error))
}

/// The version `v` and `text`, if the scheme's versions cannot do without the `v`.
pub(crate) fn with_v<S: Scheme>(scheme: &S, text: &str) -> Option<Version<S>> {
    let parse = |text: &str| Version::parse_in(scheme, text, Options::new()).ok();
    let needs_v =
        text.starts_with(|first: char| first.is_ascii_digit()) && parse("1.0.0").is_none();
    if needs_v {
        parse(&format!("v{text}"))
    } else {
        None
    }
}

fn parse(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Limit::Range.check(text)?;
    grammar::Grammar::parse(rule, text).map_err(|error| {
        ParseError::from_pest(&error, text, |rule| match rule {
            Rule::bound | Rule::operand | Rule::comparator | Rule::alternative => Some("a version"),
            Rule::interval | Rule::open => Some("an interval"),
            Rule::close => Some("a closing `]` or `)`"),
            Rule::comma => Some("`,`"),
            Rule::or => Some("`||`"),
            Rule::EOI => Some("the end of the range"),
            _ => None,
        })
    })
}
