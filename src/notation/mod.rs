//! Range notations that work in any scheme: intervals (`[1,2)`), comparators (`>=1 <2`) and `vers`.

pub(crate) mod advice;
mod comparator;
pub(crate) mod interval;
pub(crate) mod vers;

use std::ops::Bound;

use pest::Parser;
use pest::iterators::Pairs;

pub use crate::compat::{Forms, lower_beside, outline, print_beside};
pub(crate) use advice::{has_semver_operator, has_variable, is_dynamic, soft_warning};
pub use comparator::comparators;
pub(crate) use comparator::print_comparators;
pub(crate) use interval::with_edges;
pub use interval::{BoundAst, IntervalAst, IntervalRangeAst, print_intervals};

use crate::api::Wish;
use crate::ast::{Admitted, Ast, Clause};
pub use crate::ast::{Conjunction, Operator};
use crate::erased::{self, Erased, Version};
pub use crate::syntax::Bare;
use crate::syntax::Style;
use crate::{Inexpressible, Interval, Lane, Limit, Options, ParseError, Range, Scheme};
use grammar::Rule;
use std::sync::LazyLock;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/notation/interval.pest"]
    #[grammar = "grammar/notation/comparator.pest"]
    #[grammar = "grammar/notation/joined.pest"]
    #[grammar = "grammar/notation/placeholder.pest"]
    #[grammar = "grammar/notation/bound.pest"]
    pub(super) struct Grammar;
}

/// Completes a clause, of which a notation knows only the spans, by reading its version in a scheme.
pub(crate) type Bind<'f> = &'f dyn Fn(Clause, BoundAst<'_>) -> Result<Clause, ParseError>;

impl Bare {
    /// The operator of a version that has none.
    fn operator(self) -> Operator {
        match self {
            Self::AtLeast => Operator::AtLeast,
            Self::Exact | Self::Soft => Operator::Equal,
        }
    }

    /// Completes the clause of a version that is a whole range by itself.
    pub(crate) fn apply_to(self, clause: &mut Clause) {
        let Bound::Included(version) = clause.admitted.bounds.lower.clone() else {
            return;
        };
        clause.details_mut().wish = Some(if self == Self::Soft {
            clause.admitted = Admitted::ALL;
            Wish::Soft(version)
        } else {
            Wish::Bare(version)
        });
    }

    /// Where a bare version means "at least", the notation has no union of intervals.
    pub(crate) fn interval_style(self) -> &'static Style {
        static SINGLE: LazyLock<Style> = LazyLock::new(Style::intervals);
        static SEVERAL: LazyLock<Style> = LazyLock::new(|| Style::intervals().or(","));
        match self {
            Self::AtLeast => &SINGLE,
            Self::Exact | Self::Soft => &SEVERAL,
        }
    }
}

/// Reads a range in interval notation or in comparator notation, told apart by the first character.
///
/// # Errors
///
/// The text is in neither notation, or a bound is no version of the scheme.
pub fn lower<S: Scheme>(
    scheme: &S,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Range<S>, ParseError> {
    Ok(ast_with_advice(&Erased::of(scheme), text, options, bare)?.lower(scheme))
}

/// The AST of a range in a scheme that has no syntax of its own.
pub(crate) fn ast_with_advice(
    scheme: &Erased,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Ast, ParseError> {
    ast(scheme, text, options, bare)
        .map_err(|error| advice::name_notations(error, text, scheme.name(), ""))
}

pub(crate) fn ast(
    scheme: &Erased,
    text: &str,
    options: Options,
    bare: Bare,
) -> Result<Ast, ParseError> {
    read(text, bare, &|clause, bound| {
        bound.bind(clause, scheme, options)
    })
}

pub(crate) fn read(text: &str, bare: Bare, bind: Bind<'_>) -> Result<Ast, ParseError> {
    if is_intervals(text) {
        interval::ast(text, bare, bind)
    } else {
        comparator::ast(text, bare, bind)
    }
}

/// Gradle's `]1,2]` counts, so that its error can say what to write.
fn is_intervals(text: &str) -> bool {
    text.trim_start().starts_with(['[', '(', ']'])
}

/// Writes a range so that [`lower`] reads it back: in interval notation wherever that can say it.
///
/// # Errors
///
/// Neither notation can say the range.
pub fn print<S: Scheme>(range: &Range<S>, bare: Bare) -> Result<String, Inexpressible> {
    fn inner(range: &erased::Range, bare: Bare) -> Result<String, Inexpressible> {
        let scheme = range.scheme();
        let lowest = scheme.first(Bound::Unbounded, Lane::All);
        match (range.intervals(Lane::All).as_slice(), lowest) {
            ([], Some(lowest)) if bare == Bare::AtLeast => {
                let zero = scheme.version("0", Options::new()).unwrap_or(lowest);
                Ok(format!("[{zero},{zero})"))
            }
            ([], Some(lowest)) => Ok(format!("<{lowest}")),
            ([], None) => match advisory_version(scheme, "0", Options::new()) {
                Ok(zero) => Ok(format!("<{zero} >{zero}")),
                Err(_) => print_intervals(range),
            },
            ([only], _) if bare == Bare::AtLeast => Ok(print_with_bare_floor(scheme, only)),
            _ if range.preferred().is_some() => print_intervals(range),
            (intervals, _) => Ok(with_edges(intervals)),
        }
    }
    inner(&range.erased(), bare)
}

/// Where a bare version means "at least", the notation has no open ends and no `[v]`. An interval without an
/// upper end is then its lowest version alone.
fn print_with_bare_floor(scheme: &Erased, interval: &erased::Interval) -> String {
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

/// Reads a bound as advisories write it: perhaps short, with a tag's `v`, or without a prefix that the scheme wants.
pub(crate) fn advisory_version(
    scheme: &Erased,
    text: &str,
    options: Options,
) -> Result<Version, ParseError> {
    let with_prefix = || {
        let prefix = &scheme.spelling().prefix;
        let is_missing = !prefix.is_empty() && !text.starts_with(prefix);
        is_missing.then(|| {
            scheme
                .version(&format!("{prefix}{text}"), Options::new())
                .ok()
        })?
    };
    scheme.version(text, options).or_else(|_| {
        with_prefix().map_or_else(
            || Version::parse_padded(scheme, text, options.tag(true)),
            Ok,
        )
    })
}

fn parse(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Limit::Range.check(text)?;
    grammar::Grammar::parse(rule, text).map_err(|error| {
        ParseError::from_pest(&error, text, |rule| match rule {
            Rule::bound | Rule::edge | Rule::operand | Rule::comparator | Rule::alternative => {
                Some("a version")
            }
            Rule::interval | Rule::open => Some("an interval"),
            Rule::close => Some("a closing `]` or `)`"),
            Rule::comma => Some("`,`"),
            Rule::or => Some("`||`"),
            Rule::EOI => Some("the end of the range"),
            _ => None,
        })
    })
}

/// The ranges that the word `or` joins, each with where it starts. There are none unless it joins some.
pub(crate) fn joined_ranges(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let pairs = parse(Rule::joined_range, text).into_iter().flatten();
    let pieces = pairs.filter(|pair| pair.as_rule() == Rule::piece);
    pieces.map(|piece| (piece.as_span().start(), piece.as_str()))
}
