//! Writing comparisons in a syntax's plainest forms, where the text has to be right only for releases.
//!
//! The syntaxes disagree on whether `<2` holds `2rc1`, but they all agree on releases. So such a text needs no search.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::OR;
use crate::ast::{Fallback, Layout, Operator, Style, fill};
use crate::authoring::RangeBuilder;
use crate::engine::flip;
use crate::erased::{Erased, Interval, Range, Version};
use crate::{CommonParts, Edge, Inexpressible, Lane, Number, Options, Scheme, Side};

/// Comparisons that must all hold.
pub(crate) type Clauses = Vec<(Operator, Version)>;

/// The scheme's style, if that has a clause for each of the four bounds.
fn comparator_style(scheme: &Erased) -> Option<&Style> {
    use Operator::{AtLeast, AtMost, Greater, Less};
    let has_all = |style: &&Style| {
        [AtLeast, AtMost, Greater, Less]
            .iter()
            .all(|&operator| style.form_of(operator).is_some())
    };
    scheme
        .style()
        .filter(|style| style.layout == Layout::Clauses)
        .filter(has_all)
}

/// Turns a floor and a ceiling at one version into a pin, and a gap of one version into an exclusion, where the
/// syntax has forms for those.
pub(crate) fn with_pins_and_exclusions(
    scheme: &Erased,
    alternatives: Vec<Clauses>,
) -> Vec<Clauses> {
    let has =
        |operator| comparator_style(scheme).is_some_and(|style| style.form_of(operator).is_some());
    let mut merged: Vec<Clauses> = Vec::with_capacity(alternatives.len());
    for mut clauses in alternatives {
        if let [(Operator::AtLeast, floor), (Operator::AtMost, ceiling)] = &clauses[..]
            && floor == ceiling
            && has(Operator::Equal)
        {
            clauses = vec![(Operator::Equal, floor.clone())];
        }
        if let Some(last) = merged.last_mut()
            && let (Some((below @ Operator::Less, end)), Some((Operator::Greater, start))) =
                (last.last_mut(), clauses.first())
            && end == start
            && has(Operator::Unequal)
        {
            *below = Operator::Unequal;
            last.extend(clauses.drain(1..));
        } else {
            merged.push(clauses);
        }
    }
    merged
}

/// The text for these alternatives, and the range that it reads back as.
pub(crate) fn write(
    scheme: &Erased,
    alternatives: &[Clauses],
    options: Options,
) -> Result<(String, Range), Inexpressible> {
    let style = match (comparator_style(scheme), alternatives) {
        (_, [only]) if only.is_empty() => return every_release(scheme, options),
        (Some(style), [_, ..]) => style,
        _ => {
            return Range::from_intervals(
                scheme,
                alternatives.iter().map(|each| interval(scheme, each)),
            )
            .text_and_reading();
        }
    };
    let or = match &style.or {
        Some(or) => or,
        None if style.fallback != Fallback::None || alternatives.len() == 1 => OR,
        None => {
            let name = scheme.name();
            return Err(Inexpressible::new(format!(
                "the result has several intervals, and a range in {name} can say only one"
            )));
        }
    };
    let (mut text, [before, after]) = (String::with_capacity(32), &style.around);
    for (index, clauses) in alternatives.iter().enumerate() {
        match (index, &style.or) {
            (0, _) => text += before,
            (_, Some(_)) => text += or,
            (_, None) => text.extend([after, or, before]),
        }
        for (place, (operator, version)) in clauses.iter().enumerate() {
            text += if place == 0 { "" } else { &style.and };
            text += &fill(
                style.form_of(*operator).unwrap_or_default(),
                version.as_str(),
            );
        }
    }
    text += after;
    match Range::parse_in(scheme, &text, options) {
        Ok(range) => Ok((text, range)),
        Err(error) => Err(Inexpressible::new(format!(
            "`{text}` would not read back: {}",
            error.message()
        ))),
    }
}

fn interval(scheme: &Erased, clauses: &Clauses) -> Interval {
    let shuts_out = scheme
        .style()
        .is_some_and(|style| style.below_shuts_out_prereleases);
    let (mut lower, mut upper) = (Unbounded, Unbounded);
    for (operator, version) in clauses {
        match operator {
            Operator::AtLeast => lower = Included(version.clone()),
            Operator::Greater => lower = Excluded(version.clone()),
            Operator::AtMost => upper = Included(version.clone()),
            _ => {
                let start =
                    shuts_out.then(|| scheme.edge(Edge::new(Side::Start, version.as_str())));
                upper = start
                    .flatten()
                    .map_or_else(|| Excluded(version.clone()), flip);
            }
        }
    }
    Interval::new(lower, upper)
}

/// The text for every version, or else for every release, or else for all from zero on: the first that the ecosystem reads.
fn every_release(scheme: &Erased, options: Options) -> Result<(String, Range), Inexpressible> {
    let mut releases = RangeBuilder::new(scheme);
    releases.add(Lane::Releases, &Interval::ALL);
    let from_zero = || {
        let zero = scheme
            .spelling()
            .write_numbers(&CommonParts::from_numbers([Number::ZERO]))?;
        let zero = Version::parse_padded(scheme, &zero, Options::new()).ok()?;
        write(scheme, &[vec![(Operator::AtLeast, zero)]], options).ok()
    };
    let all = Range::full(scheme).text_and_reading();
    let others = [
        all.clone().ok(),
        releases.finish().text_and_reading().ok(),
        from_zero(),
    ];
    others
        .into_iter()
        .flatten()
        .find(|(text, range)| !text.is_empty() && !range.is_foreign())
        .map_or(all, Ok)
}
