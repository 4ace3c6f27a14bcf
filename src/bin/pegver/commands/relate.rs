//! `relate`: how two ranges lie to each other, and versions that show it.

use pegver::range::Witnesses;
use pegver::{AnyScheme, SemVer};

use super::number_line;
use crate::Outcome;
use crate::args::Relate;
use crate::failure::Failure;
use crate::json::Json;
use crate::session::Session;

pub(super) fn run(args: &Relate, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (a, b) = (session.range(&args.a)?, session.range(&args.b)?);
    let witnesses = a.relate_with_witnesses(&b).map_err(Failure::of)?;
    if session.json {
        let relation = [("relation", Json::text(witnesses.relation()))];
        session.output.line(Json::object(
            relation.into_iter().chain(details(&witnesses)),
        ))?;
        return Ok(Outcome::Found);
    }
    session.output.line(witnesses.relation())?;
    for (label, witness) in [
        ("in both:  ", witnesses.in_both()),
        ("only in A:", witnesses.only_in_first()),
        ("only in B:", witnesses.only_in_second()),
    ] {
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

/// What JSON says about two ranges besides their relation.
pub(crate) fn details(witnesses: &Witnesses<AnyScheme>) -> [(&'static str, Json); 3] {
    [
        ("both", Json::optional(witnesses.in_both())),
        ("only_a", Json::optional(witnesses.only_in_first())),
        ("only_b", Json::optional(witnesses.only_in_second())),
    ]
}
