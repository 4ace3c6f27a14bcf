//! Interval notation: `[1.0,2.0),[3.0]`.

use std::fmt::Write;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::Range as Span;

use pest::iterators::Pair;

use super::advice::mend_brackets;
use super::{Bare, Bind, Operator, Rule};
use crate::ast::{Alternative, Ast, Clause, Role};
use crate::erased::{self, Erased, Interval, Version};
use crate::tree::{Children, span};
use crate::{
    Edge, ErrorKind, Inexpressible, Lane, Notation, Options, ParseError, Range, Scheme, Side,
};

/// A range in interval notation, as it was written.
///
/// ```
/// use pegver::authoring::{IntervalAst, IntervalRangeAst};
///
/// let IntervalRangeAst::Intervals(intervals) = IntervalRangeAst::parse("[1.5]")? else { panic!() };
/// assert!(matches!(&intervals[..], [IntervalAst::Exact(version)] if version.text == "1.5"));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalRangeAst<'a> {
    /// A version alone: in Maven, a soft requirement.
    Bare(BoundAst<'a>),
    /// Intervals, of which any may hold: in Maven, a hard requirement.
    Intervals(Vec<IntervalAst<'a>>),
}

/// One interval, as it was written.
///
/// ```
/// use pegver::authoring::{IntervalAst, IntervalRangeAst};
///
/// let IntervalRangeAst::Intervals(all) = IntervalRangeAst::parse("[1],(2,3)")? else { panic!() };
/// assert!(matches!(all[..], [IntervalAst::Exact(_), IntervalAst::Between(..)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalAst<'a> {
    /// `[1.0]`
    Exact(BoundAst<'a>),
    /// `[1.0,2.0)`: the lower and the upper bound.
    Between(Bound<BoundAst<'a>>, Bound<BoundAst<'a>>),
}

/// The text of a version inside a range.
///
/// ```
/// use pegver::authoring::IntervalRangeAst;
///
/// let IntervalRangeAst::Bare(bound) = IntervalRangeAst::parse("1.5")? else { panic!() };
/// assert_eq!((bound.text, bound.start), ("1.5", 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BoundAst<'a> {
    /// The version.
    pub text: &'a str,
    /// Its byte offset in the range.
    pub start: usize,
    edge: Option<Edge<'a>>,
}

impl<'a> BoundAst<'a> {
    pub(super) fn of(pair: Pair<'a, Rule>) -> Self {
        Self {
            text: pair.as_str(),
            start: pair.as_span().start(),
            edge: (pair.as_rule() == Rule::edge).then(|| edge(pair)),
        }
    }

    pub(crate) fn span(self) -> Span<usize> {
        self.start..self.start + self.text.len()
    }

    /// Gives a clause what it admits, by reading this as its version.
    pub(crate) fn bind(
        self,
        clause: Clause,
        scheme: &Erased,
        options: Options,
    ) -> Result<Clause, ParseError> {
        let version = match self.edge.map(|edge| scheme.edge(edge)) {
            Some(Some(Included(edge))) => Ok(edge),
            Some(_) => Err(ParseError::new(
                ErrorKind::Invalid,
                0..self.text.len(),
                format!("`{}` is not the edge of a block of versions", self.text),
            )),
            None if options.is_by_order() => {
                super::advisory_version(scheme, self.text, options).map(without_slips)
            }
            None if options.accepts_tag() => scheme.version(self.text, options).map(without_slips),
            None => scheme.version(self.text, options),
        };
        Ok(clause.compared_with(version.map_err(|error| error.offset(self.start))?))
    }
}

/// A result is printed with its bounds as they were written, and must be read back without any option.
fn without_slips(version: Version) -> Version {
    match version.scheme().version(version.as_str(), Options::new()) {
        Ok(_) => version,
        Err(_) => version.respelled().unwrap_or(version),
    }
}

fn edge(pair: Pair<'_, Rule>) -> Edge<'_> {
    let mut children = Children::of(pair);
    let side = match children.required().as_rule() {
        Rule::block_start => Side::Start,
        _ => Side::End,
    };
    let edge = Edge::new(side, children.required().as_str());
    let part = children.optional(Rule::part);
    part.map_or(edge, |part| edge.with_any(part.as_str()))
}

impl<'a> IntervalRangeAst<'a> {
    /// Parses the notation. The versions in it are checked by [`lower`](Self::lower).
    ///
    /// # Errors
    ///
    /// The text is not in interval notation.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Self::with_spans(text).map(|(parsed, _)| parsed)
    }

    /// The range in `scheme`. It fails on a bad version, and on an interval whose bounds cross.
    ///
    /// # Errors
    ///
    /// A bound is no version of the scheme, or the bounds of an interval cross.
    pub fn lower<S: Scheme>(
        &self,
        scheme: &S,
        options: Options,
        bare: Bare,
    ) -> Result<Range<S>, ParseError> {
        let erased = Erased::of(scheme);
        let bind = |clause, bound: BoundAst<'_>| bound.bind(clause, &erased, options);
        Ok(self.ast(&[], bare, &bind)?.lower(scheme))
    }

    /// Also gives the span of each interval.
    fn with_spans(text: &'a str) -> Result<(Self, Vec<Span<usize>>), ParseError> {
        let pairs =
            super::parse(Rule::interval_range, text).map_err(|error| mend_brackets(error, text))?;
        let mut children = Children::new(pairs);
        if let Some(version) = children.optional(Rule::bound) {
            return Ok((Self::Bare(BoundAst::of(version)), Vec::new()));
        }
        let (intervals, spans) = children
            .filter(|pair| pair.as_rule() == Rule::interval)
            .map(|pair| Ok((IntervalAst::build(pair.clone())?, span(&pair))))
            .collect::<Result<_, ParseError>>()?;
        Ok((Self::Intervals(intervals), spans))
    }

    /// Lowering needs no spans, so `spans` may be empty.
    fn ast(&self, spans: &[Span<usize>], bare: Bare, bind: Bind<'_>) -> Result<Ast, ParseError> {
        let alternatives = match self {
            Self::Bare(version) => {
                let role = Role::Compare(bare.operator());
                let mut clause = bind(Clause::new(role, version.span(), version.span()), *version)?;
                bare.apply_to(&mut clause);
                vec![Alternative::of(vec![clause])]
            }
            Self::Intervals(intervals) => {
                let spans = spans.iter().cloned().chain(std::iter::repeat(0..0));
                let each = intervals.iter().zip(spans);
                each.map(|(interval, span)| interval.alternative(span, bare, bind))
                    .collect::<Result<_, _>>()?
            }
        };
        let mut ast = Ast::of(alternatives);
        ast.notation = Notation::Intervals;
        ast.set_style(bare.interval_style());
        Ok(ast)
    }
}

pub(crate) fn ast(text: &str, bare: Bare, bind: Bind<'_>) -> Result<Ast, ParseError> {
    let (parsed, spans) = IntervalRangeAst::with_spans(text)?;
    parsed.ast(&spans, bare, bind)
}

impl<'a> IntervalAst<'a> {
    fn build(pair: Pair<'a, Rule>) -> Result<Self, ParseError> {
        let span = span(&pair);
        let refuse = |message| Err(ParseError::new(ErrorKind::Invalid, span, message));
        let mut children = Children::of(pair);
        let version = |children: &mut Children<'a, Rule>| {
            let bound = children.optional(Rule::bound);
            bound.or_else(|| children.optional(Rule::edge))
        };
        let (open, lower) = (children.required(), version(&mut children));
        let (comma, upper) = (children.optional(Rule::comma), version(&mut children));
        let close = children.required();
        let end = |version: Option<Pair<'a, Rule>>, bracket: &str| match (version, bracket) {
            (Some(version), "[" | "]") => Included(BoundAst::of(version)),
            (Some(version), _) => Excluded(BoundAst::of(version)),
            (None, _) => Unbounded,
        };
        match (end(lower, open.as_str()), comma) {
            (lower, Some(_)) => Ok(Self::Between(lower, end(upper, close.as_str()))),
            (Included(version), None) if close.as_str() == "]" => Ok(Self::Exact(version)),
            (Unbounded, None) => refuse("the interval names no version"),
            (_, None) => {
                refuse("a single version must stand between `[` and `]`; an open end needs a comma")
            }
        }
    }

    fn alternative(
        &self,
        span: Span<usize>,
        bare: Bare,
        bind: Bind<'_>,
    ) -> Result<Alternative, ParseError> {
        let mut clauses = Vec::new();
        match *self {
            Self::Exact(version) => {
                let pin = Clause::new(Role::Compare(Operator::Equal), span.clone(), version.span());
                clauses.push(bind(pin, version)?);
            }
            Self::Between(from, to) => {
                if let Included(version) | Excluded(version) = from {
                    let is_included = matches!(from, Included(_));
                    let floor = Clause::opening(is_included, span.start, version.span());
                    clauses.push(bind(floor, version)?);
                }
                if let Included(version) | Excluded(version) = to {
                    let is_included = matches!(to, Included(_));
                    let ceiling = Clause::closing(is_included, version.span(), span.end);
                    clauses.push(bind(ceiling, version)?);
                }
                refuse_crossed_bounds(&clauses, bare)?;
            }
        }
        Ok(Alternative::new(span, clauses))
    }
}

/// Refuses an interval whose floor is above its ceiling.
pub(crate) fn refuse_crossed_bounds(halves: &[Clause], bare: Bare) -> Result<(), ParseError> {
    let [floor, ceiling] = halves else {
        return Ok(());
    };
    let bounds = (&floor.admitted.bounds.lower, &ceiling.admitted.bounds.upper);
    let (Included(a) | Excluded(a), Included(b) | Excluded(b)) = bounds else {
        return Ok(());
    };
    let order = a.precedence().cmp(b.precedence());
    let fault = if order.is_gt() {
        let (a, b) = (a.text(), b.text());
        format!("the lower bound {a} is above the upper bound {b}")
    } else if order.is_eq()
        && !matches!(bounds, (Included(_), Included(_)))
        && bare != Bare::AtLeast
    {
        // Where a bare version means "at least", as in OSGi, `[1,1)` is the way to say nothing.
        "equal bounds must both be included".to_owned()
    } else {
        return Ok(());
    };
    let span = floor.version.start..ceiling.wildcard_end;
    Err(ParseError::new(ErrorKind::Invalid, span, fault))
}

/// Writes a range in interval notation, which has no way to say the empty set.
///
/// # Errors
///
/// The notation cannot say the range, as it cannot say the empty set.
pub fn print_intervals<S: Scheme>(range: &Range<S>) -> Result<String, Inexpressible> {
    fn inner(range: &erased::Range) -> Result<String, Inexpressible> {
        if let Some(version) = range.preferred() {
            return Ok(version.to_string());
        }
        if range.is_empty() {
            return Err(Inexpressible::new(
                "the result is empty, which interval notation cannot say",
            ));
        }
        let intervals = range.intervals(Lane::All);
        if let Some(edge) = intervals
            .iter()
            .flat_map(Interval::bounds)
            .find_map(Version::as_edge)
        {
            return Err(Inexpressible::new(format!(
                "no version names the bound {edge}, at the edge of a block"
            )));
        }
        Ok(with_edges(&intervals))
    }
    inner(&range.erased())
}

/// Writes intervals with any edges by their names, such as `end(1)`, which only pegver reads.
pub(crate) fn with_edges(intervals: &[Interval]) -> String {
    let mut text = String::with_capacity(32);
    for interval in intervals {
        let comma = if text.is_empty() { "" } else { "," };
        // Writing to a string cannot fail.
        let _ = write!(text, "{comma}{interval}");
    }
    text
}
