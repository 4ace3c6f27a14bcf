//! package-url's `vers` notation: `vers:npm/>=1.0.0|<2.0.0`.

use std::fmt::{self, Write};

use pest::Parser;
use pest::iterators::Pair;

use super::comparator::{Operator, comparators, pierce};
use crate::{ErrorKind, Inexpressible, Interval, Lane, Options, ParseError, Range, Scheme, Version};
use grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/vers.pest"]
    pub(super) struct Grammar;
}

/// A range written in `vers` notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vers {
    text: String,
    exact: bool,
}

impl Vers {
    /// The `vers:` string.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it has the range's members and no others. `vers` has no pre-release rule, so it admits
    /// the pre-releases between its bounds that npm or Cargo would pass over.
    pub fn is_exact(&self) -> bool {
        self.exact
    }
}

impl fmt::Display for Vers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl<S: Scheme> Range<S> {
    /// The range in package-url's `vers` notation. It fails if that has no type for the scheme.
    ///
    /// ```
    /// use pegver::{Npm, Range};
    ///
    /// let vers = Range::<Npm>::parse("^1.2.9")?.to_vers()?;
    /// assert_eq!(vers.as_str(), "vers:npm/>=1.2.9|<2.0.0");
    /// assert!(!vers.is_exact()); // It admits 1.3.0-rc.1.
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_vers(&self) -> Result<Vers, Inexpressible> {
        let scheme = self.scheme();
        let kind = scheme.vers_type().ok_or_else(|| Inexpressible::new(no_type(scheme)))?;
        let text = print(kind, &self.intervals(Lane::All));
        let again = Self::parse_in(scheme, &text, Options::new()).map_err(|error| {
            Inexpressible::new(format!("the vers string would not read back: {}", error.message()))
        })?;
        Ok(Vers { text, exact: again == *self })
    }
}

fn no_type(scheme: &impl Scheme) -> String {
    format!("vers notation has no type for the scheme {}", scheme.name())
}

pub(crate) fn print<S: Scheme>(kind: &str, intervals: &[Interval<S>]) -> String {
    let mut constraints: Vec<(Operator, &Version<S>)> = Vec::new();
    for (operator, version) in intervals.iter().flat_map(comparators) {
        match constraints.last_mut() {
            // A version may stand only once, so `<2|>2` is `!=2`.
            Some((last, named)) if named.cmp_precedence(version).is_eq() => *last = Operator::Unequal,
            _ => constraints.push((operator, version)),
        }
    }
    match (intervals, constraints.as_slice()) {
        ([], _) => "vers:none/*".to_owned(),
        (_, []) => format!("vers:{kind}/*"),
        _ => format!(
            "vers:{kind}/{}",
            constraints.into_iter().map(print_constraint).collect::<Vec<_>>().join("|")
        ),
    }
}

fn print_constraint<S: Scheme>((operator, version): (Operator, &Version<S>)) -> String {
    let mut text = if operator == Operator::Equal { String::new() } else { operator.to_string() };
    for byte in version.as_str().bytes() {
        if byte.is_ascii_graphic() && !b"<>=!*|%".contains(&byte) {
            text.push(byte.into());
        } else {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    text
}

/// Near misses count, so that they are refused here and not read as something else.
#[inline]
pub(crate) fn is_vers(text: &str) -> bool {
    text.trim_ascii_start().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("vers:"))
}

struct Constraint<S> {
    operator: Operator,
    version: Version<S>,
    span: std::ops::Range<usize>,
}

/// Reads a `vers` string whose type must be `kind`.
pub(crate) fn lower<S: Scheme>(
    scheme: &S,
    kind: Option<&str>,
    text: &str,
    options: Options,
) -> Result<Range<S>, ParseError> {
    let pairs = grammar::Grammar::parse(Rule::vers, text).map_err(|error| {
        ParseError::from_pest(&error, text, words)
            .with_hint("vers must be canonical: no white space, no `=`, one `|` between constraints")
    })?;
    let starred = pairs.clone().any(|pair| pair.as_rule() == Rule::star);
    let (mut constraints, mut operator) = (Vec::new(), Operator::Equal);
    for pair in pairs {
        let span = pair.as_span().start()..pair.as_span().end();
        match (pair.as_rule(), pair.as_str()) {
            (Rule::kind, "none") if starred => return Ok(Range::empty(scheme)),
            (Rule::kind, "all") if starred => {}
            (Rule::kind, found) if Some(found) != kind => {
                let message = match kind {
                    Some(kind) => {
                        format!("the vers type is `{found}`, but the scheme {} reads `{kind}`", scheme.name())
                    }
                    None => no_type(scheme),
                };
                return Err(ParseError::new(ErrorKind::Invalid, span, message));
            }
            (Rule::comparator, symbol) => operator = Operator::from_symbol(symbol).unwrap_or(operator),
            (Rule::version, _) => {
                let operator = std::mem::replace(&mut operator, Operator::Equal);
                constraints.push(Constraint { operator, version: decode(scheme, pair, options)?, span });
            }
            _ => {}
        }
    }
    Ok(Range::from_intervals(scheme, intervals(scheme, constraints)?))
}

fn decode<S: Scheme>(scheme: &S, pair: Pair<'_, Rule>, options: Options) -> Result<Version<S>, ParseError> {
    let (start, end) = (pair.as_span().start(), pair.as_span().end());
    let mut bytes = Vec::new();
    for piece in pair.into_inner() {
        match piece.as_rule() {
            Rule::escape => bytes.extend(u8::from_str_radix(piece.as_str(), 16)),
            _ => bytes.extend(piece.as_str().bytes()),
        }
    }
    let text = String::from_utf8(bytes).map_err(|_| {
        ParseError::new(ErrorKind::Invalid, start..end, "the percent-encoded bytes are not UTF-8")
    })?;
    Version::parse_in(scheme, &text, options).map_err(|error| match text.len() == end - start {
        true => error.offset(start),
        false => ParseError::new(error.kind(), start..end, error.message()),
    })
}

/// Checks that the constraints are canonical, and pairs them into intervals.
fn intervals<S: Scheme>(scheme: &S, constraints: Vec<Constraint<S>>) -> Result<Vec<Interval<S>>, ParseError> {
    let refuse = |span, message: &str| Err(ParseError::new(ErrorKind::Invalid, span, message));
    if let Some(pair) =
        constraints.windows(2).find(|pair| pair[0].version.cmp_precedence(&pair[1].version).is_ge())
    {
        return refuse(pair[1].span.clone(), "vers constraints must ascend, and name each version once");
    }
    let (mut intervals, mut holes) = (Vec::new(), Vec::new());
    // The interval that a `<` would close. Before any bound, it is open from the start.
    let (mut open, mut started) = (Some(Interval::ALL), false);
    for Constraint { operator, version, span } in constraints {
        match operator {
            Operator::Unequal => {
                holes.push(version);
                continue;
            }
            Operator::Less | Operator::AtMost => match open.take() {
                Some(open) => {
                    let closed = open.intersection(operator.interval(version));
                    intervals.extend(pierce(scheme, closed, std::mem::take(&mut holes)));
                }
                None => return refuse(span, "an upper bound must follow a lower bound, or stand first"),
            },
            _ if started && open.is_some() => {
                return refuse(span, "only an upper bound may follow a lower bound");
            }
            Operator::Equal => {
                intervals.push(Interval::exactly(version));
                open = None;
            }
            Operator::Greater | Operator::AtLeast => open = Some(operator.interval(version)),
        }
        started = true;
    }
    intervals.extend(open.into_iter().flat_map(|open| pierce(scheme, open, std::mem::take(&mut holes))));
    Ok(intervals)
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::scheme => Some("`vers:` in lower case"),
        Rule::kind => Some("a type in lower case"),
        Rule::slash => Some("`/`"),
        Rule::version | Rule::literal => Some("a version"),
        Rule::escape => Some("a pair of upper-case hexadecimal digits"),
        Rule::pipe => Some("`|`"),
        Rule::EOI => Some("the end of the range"),
        _ => None,
    }
}
