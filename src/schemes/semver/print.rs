//! Writing a range so that npm or Cargo reads the same set.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Family;
use super::grammar::Dialect;
use super::version::{first, lowest, raise, release};
use crate::notation::{Operator, comparators};
use crate::{Inexpressible, Interval, Lane, Limit, Number, Range, Version};

pub(super) fn range<S: Family>(range: &Range<S>) -> Result<String, Inexpressible> {
    let alternatives = if range.options().includes_prerelease() {
        range.intervals(Lane::All)
    } else {
        under_the_rule(range)?
    };
    let cargo = S::DIALECT == Dialect::Cargo;
    if cargo && alternatives.len() > 1 {
        return Err(Inexpressible::new(
            "the result has several intervals, and a Cargo requirement can say only one",
        ));
    }
    let mut texts = Vec::new();
    for interval in &alternatives {
        let comparators = comparators(interval)
            .into_iter()
            .map(|(operator, version)| {
                let version = version.without_build();
                match operator {
                    Operator::Equal if !cargo => version.to_string(),
                    _ => format!("{operator}{version}"),
                }
            });
        let text = comparators
            .collect::<Vec<_>>()
            .join(if cargo { ", " } else { " " });
        texts.push(match text.as_str() {
            // node-semver would take this alternative for `*` and drop the others.
            "" | ">=0.0.0" if alternatives.len() > 1 && !range.options().includes_prerelease() => {
                "<1.0.0 || >=1.0.0".to_owned()
            }
            "" => "*".to_owned(),
            _ => text,
        });
    }
    Ok(if texts.is_empty() {
        "<0.0.0-0".to_owned()
    } else {
        texts.join(" || ")
    })
}

/// Consecutive pre-releases of one release. One alternative can name them.
struct Piece<S: Family> {
    numbers: [Number; 3],
    interval: Interval<S>,
    from_bottom: bool,
    to_top: bool,
}

/// Alternatives that admit exactly the range's members under the pre-release rule.
/// A piece that touches an interval of releases lends it its bound; the others stand alone.
fn under_the_rule<S: Family>(range: &Range<S>) -> Result<Vec<Interval<S>>, Inexpressible> {
    let mut pieces = pieces(range)?.into_iter().peekable();
    let mut alternatives = Vec::new();
    for releases in range.intervals(Lane::Releases) {
        let start = settle(releases.lower(), Lane::Releases).map(|version| version.numbers());
        let end = beyond(releases.upper(), Lane::Releases).map(|version| version.numbers());
        // A pre-release left in a bound would let its siblings in, unless it is `<1.2.3-0`.
        let mut lower = match releases.lower() {
            Included(bound) | Excluded(bound) if bound.is_prerelease() => {
                Included(release(&bound.numbers()))
            }
            bound => bound.cloned(),
        };
        let mut upper = match releases.upper() {
            Excluded(bound) if is_bottom(bound) => Excluded(bound.clone()),
            Included(bound) | Excluded(bound) if bound.is_prerelease() => {
                Excluded(release(&bound.numbers()))
            }
            bound => bound.cloned(),
        };
        while let Some(piece) = pieces.next_if(|piece| Some(&piece.numbers) <= start.as_ref()) {
            if piece.to_top && Some(&piece.numbers) == start.as_ref() {
                lower = piece.interval.lower().cloned()
            } else {
                alternatives.push(piece.interval)
            }
        }
        let place = alternatives.len();
        while let Some(piece) =
            pieces.next_if(|piece| end.as_ref().is_none_or(|end| piece.numbers < *end))
        {
            alternatives.push(piece.interval);
        }
        if let Some(piece) = pieces.next_if(|piece| {
            piece.from_bottom && !piece.to_top && Some(&piece.numbers) == end.as_ref()
        }) {
            upper = piece.interval.upper().cloned();
        }
        alternatives.insert(place, Interval::new(lower, upper));
    }
    alternatives.extend(pieces.map(|piece| piece.interval));
    Ok(alternatives)
}

fn pieces<S: Family>(range: &Range<S>) -> Result<Vec<Piece<S>>, Inexpressible> {
    let lane = Lane::Prereleases;
    let endless = || {
        Inexpressible::new(
            "the result holds the pre-releases of too many versions to name; only a range read with include_prerelease can say that",
        )
    };
    let mut pieces = Vec::new();
    for interval in range.intervals(lane) {
        let (mut start, end) = settle(interval.lower(), lane)
            .zip(beyond(interval.upper(), lane))
            .ok_or_else(endless)?;
        let mut lower = match interval.lower() {
            Excluded(bound) if bound.is_prerelease() => Excluded(bound.clone()),
            _ => Included(start.clone()),
        };
        while start.cmp_precedence(&end).is_lt() {
            let numbers = start.numbers();
            if numbers[..2] != end.numbers()[..2]
                || pieces.len() > Limit::Range.max() / "0.0.0-0 || ".len()
            {
                return Err(endless());
            }
            let to_top = numbers != end.numbers();
            let upper = if to_top {
                Excluded(release(&numbers.clone()))
            } else {
                interval.upper().cloned()
            };
            let next = lowest(&raise(&numbers, 2), lane);
            let interval =
                Interval::new(std::mem::replace(&mut lower, Included(next.clone())), upper);
            pieces.push(Piece {
                numbers,
                interval,
                from_bottom: is_bottom(&start),
                to_top,
            });
            start = next;
        }
    }
    Ok(pieces)
}

fn is_bottom<S: Family>(version: &Version<S>) -> bool {
    version
        .cmp_precedence(&lowest(&version.numbers(), Lane::Prereleases))
        .is_eq()
}

/// The lowest version of `lane` that meets a lower bound.
fn settle<S: Family>(lower: Bound<&Version<S>>, lane: Lane) -> Option<Version<S>> {
    match (first(lower, lane), lower) {
        (None, Included(version)) => Some(version.clone()),
        (version, _) => version,
    }
}

/// The lowest version of `lane` that lies past an upper bound.
fn beyond<S: Family>(upper: Bound<&Version<S>>, lane: Lane) -> Option<Version<S>> {
    match upper {
        Included(version) => settle(Excluded(version), lane),
        Excluded(version) => settle(Included(version), lane),
        Unbounded => None,
    }
}
