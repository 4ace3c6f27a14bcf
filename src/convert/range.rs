//! Writing a range's moved bounds in the target's syntax.

use super::cuts;
use super::version::Converter;
use crate::ast::Style;
use crate::erased::{Erased, Interval, Range};
use crate::notation::Operator;
use crate::text::clauses::{self, Clauses};
use crate::{Inexpressible, Lane, Options, Printed, Scheme};

pub(super) struct Conversion {
    pub(super) range: Range,
    pub(super) printed: Printed,
    pub(super) alternatives: Vec<Clauses>,
}

pub(super) fn convert(source: &Range, target: &Erased) -> Result<Conversion, Inexpressible> {
    let converter = Converter::new(source.scheme(), target);
    let (alternatives, warnings) = cuts::alternatives(&converter, source, &spans(source))?;
    if alternatives.is_empty() && !source.is_empty() {
        let name = target.name();
        return Err(Inexpressible::new(format!(
            "the range holds no version that {name} can say"
        )));
    }
    let alternatives = clauses::with_pins_and_exclusions(target, alternatives);
    let (text, range) = match converter
        .is_identity()
        .then(|| same_text(source, target))
        .flatten()
    {
        Some(same) => same,
        None => clauses::write(target, &alternatives, Options::new())?,
    };
    let asked = Range::empty(target).naming_prerelease(source.names_prerelease());
    let is_fit = |range: &Range| {
        !(range.is_foreign() || (asked.avoids_prereleases() && range.names_prerelease()))
    };
    // Without an "or", only a form for `!=` can make one text of several intervals.
    let may_join = |style: &Style| style.or.is_some() || style.form_of(Operator::Unequal).is_some();
    let may_improve = alternatives.len() < 2 || target.style().is_none_or(may_join);
    let better = (may_improve && !is_fit(&range))
        .then(|| range.texts_with_blocks().find(|(_, other)| is_fit(other)));
    let (text, range) = better.flatten().unwrap_or((text, range));
    let mut printed = asked.printed_as(text, &range);
    printed.warnings.extend(warnings);
    Ok(Conversion {
        range,
        printed,
        alternatives,
    })
}

fn same_text(range: &Range, target: &Erased) -> Option<(String, Range)> {
    let text = range
        .to_text()
        .ok()
        .filter(|_| range.options() == Options::new())?;
    let same = Range::parse_in(target, &text, Options::new()).ok()?;
    Some((text, same))
}

/// The intervals that hold the range's releases, and those that hold only pre-releases of one version, such as a pin.
fn spans(range: &Range) -> Vec<Interval> {
    if !range.has_prerelease_rule() {
        return range.written_intervals(Lane::All);
    }
    let (releases, prereleases) = (
        range.written_intervals(Lane::Releases),
        range.written_intervals(Lane::Prereleases),
    );
    if prereleases.is_empty() {
        return releases;
    }
    let has_no_release = |interval: &Interval| {
        Range::from_intervals(range.scheme(), [interval.clone()])
            .intervals(Lane::Releases)
            .is_empty()
    };
    let all = releases
        .into_iter()
        .chain(prereleases.into_iter().filter(has_no_release));
    Range::from_intervals(range.scheme(), all).written_intervals(Lane::All)
}
