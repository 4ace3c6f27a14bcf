//! Blocks of versions, and the bounds at their edges.

use std::fmt;
use std::ops::Bound;

use super::{Interval, Scheme, Version};
use crate::engine::{Lane, Tokens, flip};
use crate::erased;

/// One end of a block.
///
/// ```
/// use pegver::range::{Edge, Side};
///
/// let end = Edge::new(Side::End, "1.2");
/// assert_eq!((end.side(), end.to_string().as_str()), (Side::End, "end(1.2)"));
/// ```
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
/// use pegver::range::{Lane, Side};
/// use pegver::{Maven, Range};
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

    /// Treats a missing part, and those after it, as a wildcard. With `release`, the block of rpm's `1.2` is
    /// `1.2-1`, `1.2-2` and so on, and does not take in `1.2.1`.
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

    /// The other edge, or the same one, of this block.
    pub(crate) fn at(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// The edge that `Display` writes as `label`. A bound keeps its edge in this form, because that is also its text.
    pub(crate) fn from_label(label: &'a str) -> Option<Self> {
        let label = label.strip_suffix(')')?;
        let start = label
            .strip_prefix("start(")
            .map(|block| (Side::Start, block));
        let (side, block) = start.or_else(|| Some((Side::End, label.strip_prefix("end(")?)))?;
        let part = block.rfind(' ').map(|space| block.split_at(space + 1));
        Some(
            match part.and_then(|(before, part)| Some((before.strip_suffix(ANY_PART)?, part))) {
                Some((version, part)) => Self::new(side, version).with_any(part),
                None => Self::new(side, block),
            },
        )
    }

    fn label(self) -> String {
        let side = match self.side {
            Side::Start => "start(",
            Side::End => "end(",
        };
        let [mark, part] = self.part.map_or(["", ""], |part| [ANY_PART, part]);
        [side, self.version, mark, part, ")"].concat()
    }
}

impl fmt::Display for Edge<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label())
    }
}

impl Tokens {
    /// Makes the bound for `edge`, just below every version whose tokens start with these.
    ///
    /// Edges with no version between them must get the same tokens, so write the end of one block as the
    /// start of the next where there is a next.
    pub fn into_edge_before<S: Scheme>(mut self, scheme: &S, edge: Edge<'_>) -> Version<S> {
        Version::unpack(scheme, self.place_before(&edge.label()))
    }

    /// Makes the bound for `edge`, just above every version whose tokens start with these.
    pub fn into_edge_after<S: Scheme>(mut self, scheme: &S, edge: Edge<'_>) -> Version<S> {
        Version::unpack(scheme, self.place_after(&edge.label()))
    }

    /// Makes the bound for `edge`, where the lowest version above it has exactly these tokens.
    pub(crate) fn into_edge_at<S: Scheme>(mut self, scheme: &S, edge: Edge<'_>) -> Version<S> {
        Version::unpack(scheme, self.place_at(&edge.label()))
    }
}

impl<S: Scheme> Interval<S> {
    /// The whole block that has this edge, or `None` if the scheme has no such block.
    pub fn block(scheme: &S, edge: Edge<'_>) -> Option<Self> {
        let bound = |side| -> Option<Bound<Version<S>>> { scheme.edge(edge.at(side)) };
        Some(Self::new(bound(Side::Start)?, flip(bound(Side::End)?)))
    }
}

impl erased::Version {
    /// For a pre-release under a pre-release rule: all the pre-releases of the release that it leads up to.
    pub(crate) fn siblings(&self) -> Option<erased::Interval> {
        let scheme = self.scheme();
        let release = scheme.first(Bound::Included(self), Lane::Releases)?;
        let start = scheme.edge(Edge::new(Side::Start, release.as_str()))?;
        Some(Interval::new(start, Bound::Excluded(release)))
    }
}
