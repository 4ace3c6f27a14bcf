//! `relate`: how two ranges lie to each other, and versions that show it.

use std::ops::Bound;

use pegver::{AnyScheme, Edge, Lane, Options, OrderMismatch, Range, Relation, SemVer, Version};

use super::number_line;
use crate::Outcome;
use crate::args::Relate;
use crate::failure::Failure;
use crate::json::Json;
use crate::session::Session;

/// Endings that move a version a little up or down in one scheme or another.
const NUDGES: &[&str] = &[
    "", ".1", ".0.1", "-1", "+1", "-sp", ".post1", "1", "-alpha", "~", "a0", ".dev0", "-dev",
    "-local", ".0.0.0.1", "-0.0.1", "+a", ".a", "_alpha", "_p1", "-r0", "^1",
];

pub(super) fn run(args: &Relate, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (a, b) = (session.range(&args.a)?, session.range(&args.b)?);
    let (relation, witnesses) = relate(&a, &b).map_err(Failure::of)?;
    if session.json {
        let witnesses = ["both", "only_a", "only_b"]
            .into_iter()
            .zip(witnesses.map(Json::optional));
        session.output.line(Json::object(
            [("relation", Json::text(relation))]
                .into_iter()
                .chain(witnesses),
        ))?;
        return Ok(Outcome::Found);
    }
    session.output.line(relation)?;
    for (label, witness) in ["in both:  ", "only in A:", "only in B:"]
        .into_iter()
        .zip(witnesses)
    {
        witness
            .into_iter()
            .try_for_each(|version| session.output.line(format_args!("{label} {version}")))?;
    }
    // Bounds are drawn in the order that the ranges use.
    let drawing = match a.borrowed(&SemVer).zip(b.borrowed(&SemVer)) {
        Some((a, b)) => number_line::draw([("A", &a), ("B", &b)]),
        None => number_line::draw([("A", &a), ("B", &b)]),
    };
    drawing
        .iter()
        .try_for_each(|line| session.output.line(line))?;
    Ok(Outcome::Found)
}

type Witnesses = [Option<Version<AnyScheme>>; 3];

fn relate(
    a: &Range<AnyScheme>,
    b: &Range<AnyScheme>,
) -> Result<(Relation, Witnesses), OrderMismatch> {
    let regions = [
        a.try_intersection(b)?,
        a.try_difference(b)?,
        b.try_difference(a)?,
    ];
    Ok((a.try_relate(b)?, regions.each_ref().map(member)))
}

/// Some member of the range. Where the order has no lowest one, it is looked for near the bounds.
fn member(range: &Range<AnyScheme>) -> Option<Version<AnyScheme>> {
    range.lowest().or_else(|| {
        let intervals = range.intervals(Lane::All);
        let bounds = intervals
            .iter()
            .flat_map(|interval| [interval.lower(), interval.upper()])
            .map(|bound| match bound {
                Bound::Included(version) | Bound::Excluded(version) => {
                    version.as_edge().map_or(version.as_str(), Edge::version)
                }
                Bound::Unbounded => "0",
            });
        let bounds: Vec<_> = bounds.take(16).collect();
        let texts = NUDGES
            .iter()
            .flat_map(|nudge| bounds.iter().map(move |bound| format!("{bound}{nudge}")));
        texts
            .filter_map(|text| Version::parse_in(range.scheme(), &text, Options::new()).ok())
            .find(|version| range.contains(version))
    })
}
