//! Writing a range in `vers` notation.

use std::fmt::{self, Write};
use std::ops::Bound;

use super::no_type;
use crate::engine::flip;
use crate::erased::{Interval, Range, Version};
use crate::notation::{Operator, comparators};
use crate::{Inexpressible, Lane, Options, Scheme, Side};

const RULE_LOST: &str = "vers has no pre-release rule, so it also admits the pre-releases between its bounds that this range leaves out";
const EDGE_LOST: &str = "vers cannot name the edge of a block, so it has a nearby version in its place, and differs from this range near that bound";

/// A range written in `vers` notation.
///
/// ```
/// use pegver::{Npm, Range};
///
/// let vers = Range::<Npm>::parse("^1.2.9")?.to_vers()?;
/// // It has no pre-release rule, so it holds more than the range does.
/// assert_eq!((vers.as_str(), vers.is_exact()), ("vers:npm/>=1.2.9|<2.0.0", false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vers {
    text: String,
    loss: Option<&'static str>,
}

impl Vers {
    /// The `vers:` string.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it has the range's members and no others. `vers` has no pre-release rule, so it admits
    /// the pre-releases between its bounds that npm or Cargo would pass over. Nor has it blocks.
    pub fn is_exact(&self) -> bool {
        self.loss.is_none()
    }

    /// How it differs from the range, unless it is exact.
    pub fn warning(&self) -> Option<&str> {
        self.loss
    }
}

impl fmt::Display for Vers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

pub(crate) fn write(range: &Range) -> Result<Vers, Inexpressible> {
    let scheme = range.scheme();
    let kind = scheme
        .vers_type()
        .ok_or_else(|| Inexpressible::new(no_type(scheme)))?;
    let text = print(kind, &hull(range).intervals(Lane::All));
    let again = Range::parse_in(scheme, &text, Options::new()).map_err(|error| {
        Inexpressible::new(format!(
            "the vers string would not read back: {}",
            error.message()
        ))
    })?;
    let loss = if range.has_prerelease_rule() {
        RULE_LOST
    } else {
        EDGE_LOST
    };
    Ok(Vers {
        text,
        loss: (again != *range).then_some(loss),
    })
}

/// Everything between the range's bounds, but for the gaps among the pre-releases that it names.
fn hull(range: &Range) -> Range {
    let scheme = range.scheme();
    let without_edges = |interval: Interval| {
        Interval::new(
            nearest(interval.lower()),
            flip(nearest(flip(interval.upper()))),
        )
    };
    let hull = Range::from_intervals(
        scheme,
        range.intervals(Lane::All).into_iter().map(without_edges),
    );
    if !range.has_prerelease_rule() {
        return hull;
    }
    let named = range.intervals(Lane::Prereleases);
    let bounds = named
        .iter()
        .flat_map(|interval| [interval.lower(), interval.upper()]);
    let siblings = Range::from_intervals(scheme, bounds.filter_map(siblings));
    let gaps = siblings
        .minus(&Range::from_intervals(scheme, named.iter().cloned()))
        .intervals(Lane::All);
    // One run of pre-releases in the middle of their siblings, as in `^1 || 1.5.0-a`, only adds to the rest.
    let same_release = |a: &Interval, b: &Interval| siblings_of(a) == siblings_of(b);
    let is_whole = |gaps: &[Interval]| match gaps {
        [below, above] => {
            siblings_of(below)
                == Some(Interval::new(
                    below.lower().cloned(),
                    above.upper().cloned(),
                ))
        }
        _ => false,
    };
    let gaps = gaps
        .chunk_by(same_release)
        .filter(|gaps| !is_whole(gaps))
        .flatten()
        .cloned();
    hull.minus(&Range::from_intervals(scheme, gaps))
}

/// A lower bound, or in place of an edge, the version that people would write for it.
fn nearest(from: Bound<&Version>) -> Bound<Version> {
    let Bound::Included(bound) = from else {
        return from.cloned();
    };
    let Some(edge) = bound.as_edge() else {
        return from.cloned();
    };
    let read = |text: &str| Version::parse_padded(bound.scheme(), text, Options::new());
    let numbers = bound
        .common_parts()
        .filter(|parts| parts.suffix.is_empty() && edge.part().is_none());
    let nearest = match (edge.side(), numbers) {
        (Side::Start, _) => read(edge.version()).map(Bound::Included),
        (Side::End, Some(parts)) => read(&parts.next().to_string()).map(Bound::Included),
        (Side::End, None) => read(edge.version()).map(Bound::Excluded),
    };
    nearest.unwrap_or_else(|_| from.cloned())
}

fn siblings_of(interval: &Interval) -> Option<Interval> {
    siblings(interval.lower())
}

/// All pre-releases of the release that a bound leads up to, if the bound is a pre-release.
fn siblings(bound: Bound<&Version>) -> Option<Interval> {
    let (Bound::Included(version) | Bound::Excluded(version)) = bound else {
        return None;
    };
    version.siblings()
}

pub(crate) fn print(kind: &str, intervals: &[Interval]) -> String {
    let mut constraints: Vec<(Operator, &Version)> = Vec::new();
    for (operator, version) in intervals.iter().flat_map(comparators) {
        match constraints.last_mut() {
            // A version may stand only once, so `<2|>2` is `!=2`.
            Some((last, named)) if named.cmp_precedence(version).is_eq() => {
                *last = Operator::Unequal
            }
            _ => constraints.push((operator, version)),
        }
    }
    match (intervals, constraints.as_slice()) {
        ([], _) => "vers:none/*".to_owned(),
        (_, []) => format!("vers:{kind}/*"),
        _ => format!(
            "vers:{kind}/{}",
            constraints
                .into_iter()
                .map(print_constraint)
                .collect::<Vec<_>>()
                .join("|")
        ),
    }
}

fn print_constraint((operator, version): (Operator, &Version)) -> String {
    let mut text = if operator == Operator::Equal {
        String::new()
    } else {
        operator.to_string()
    };
    for byte in version.as_str().bytes() {
        if byte.is_ascii_graphic() && !b"<>=!*|%".contains(&byte) {
            text.push(byte.into());
        } else {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    text
}
