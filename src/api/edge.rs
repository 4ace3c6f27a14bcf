//! Blocks of versions, and the bounds at their edges.

use std::fmt;
use std::ops::Bound;

use super::{Interval, Scheme, Version};
use crate::engine::{Tokens, flip};

/// One end of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Below every version of the block.
    Start,
    /// Above every version of the block.
    End,
}

/// An edge of a block. The block of a version is everything that starts as it does.
///
/// Often no version lies at an edge. A bound there is a [`Version`] that prints as `start(1.2)` or
/// `end(1.2)`, and [`Version::as_edge`] tells it from a real one.
///
/// ```
/// use std::ops::Bound;
///
/// use pegver::{Lane, Maven, Range, Side};
///
/// let intervals = Range::<Maven>::parse("[1.2.*]")?.intervals(Lane::All);
/// let Bound::Included(lower) = intervals[0].lower() else { panic!() };
/// assert_eq!(lower.as_edge().map(|edge| (edge.side(), edge.version())), Some((Side::Start, "1.2")));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<'a> {
    side: Side,
    version: &'a str,
    part: Option<&'a str>,
}

const ANY_PART: &str = " + ";

impl<'a> Edge<'a> {
    /// An edge of the block of `version`.
    pub fn new(side: Side, version: &'a str) -> Self {
        Self {
            side,
            version,
            part: None,
        }
    }

    /// Narrows the block to the version with any value for one named part that it lacks, and for those after it.
    #[must_use]
    pub fn with_any(self, part: &'a str) -> Self {
        Self {
            part: Some(part),
            ..self
        }
    }

    /// Which end of the block it is.
    pub fn side(self) -> Side {
        self.side
    }

    /// The version that names the block.
    pub fn version(self) -> &'a str {
        self.version
    }

    /// What [`with_any`](Self::with_any) was given.
    pub fn part(self) -> Option<&'a str> {
        self.part
    }

    /// Reads what `Display` writes.
    pub(crate) fn from_label(label: &'a str) -> Option<Self> {
        let (side, block) = match label.strip_suffix(')')?.split_once('(')? {
            ("start", block) => (Side::Start, block),
            ("end", block) => (Side::End, block),
            _ => return None,
        };
        Some(match block.rsplit_once(ANY_PART) {
            Some((version, part)) => Self::new(side, version).with_any(part),
            None => Self::new(side, block),
        })
    }
}

impl fmt::Display for Edge<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = if self.side == Side::Start {
            "start"
        } else {
            "end"
        };
        match self.part {
            Some(part) => write!(f, "{side}({}{ANY_PART}{part})", self.version),
            None => write!(f, "{side}({})", self.version),
        }
    }
}

impl Tokens {
    /// Makes the bound for `edge`, just below every version whose tokens start with these.
    ///
    /// Edges with no version between them must get the same tokens, so write the end of one block as the
    /// start of the next where there is a next.
    pub fn into_edge_before<S: Scheme>(mut self, scheme: &S, edge: Edge<'_>) -> Version<S> {
        Version::unpack(scheme, self.place_before(&edge.to_string()))
    }

    /// Makes the bound for `edge`, just above every version whose tokens start with these.
    pub fn into_edge_after<S: Scheme>(mut self, scheme: &S, edge: Edge<'_>) -> Version<S> {
        Version::unpack(scheme, self.place_after(&edge.to_string()))
    }
}

impl<S: Scheme> Version<S> {
    /// The edge, if this is a bound at the edge of a block and no real version.
    pub fn as_edge(&self) -> Option<Edge<'_>> {
        if self.packed.marks().edge {
            Edge::from_label(self.as_str())
        } else {
            None
        }
    }

    /// The text; for an edge, that of the version that names its block.
    pub(crate) fn source(&self) -> &str {
        self.as_edge().map_or(self.as_str(), Edge::version)
    }
}

impl<S: Scheme> Interval<S> {
    /// The whole block that has this edge, or `None` if the scheme has no such block.
    pub fn block(scheme: &S, edge: Edge<'_>) -> Option<Self> {
        let bound = |side| -> Option<Bound<Version<S>>> { scheme.edge(Edge { side, ..edge }) };
        Some(Self::new(bound(Side::Start)?, flip(bound(Side::End)?)))
    }
}
