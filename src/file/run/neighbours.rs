//! The lowest version that meets a bound, in a scheme from files.

use std::ops::Bound;

use super::blocks::EdgePosition;
use super::matcher::Node;
use super::scheme::TableScheme;
use crate::api::{CommonParts, Scheme};
use crate::engine::Packed;
use crate::erased::Version;
use crate::file::table::Next;
use crate::{Edge, Lane, Number, Options, Side};

/// The most shorter texts that are tried as the version at an edge.
const MAX_CUTS: usize = 8;
/// The neighbour of a version in another spelling is in that spelling too.
const LISTED: Options = Options::new().tag(true);

/// [`Scheme::first`], for a version without its scheme.
pub(crate) fn first_of(
    scheme: &TableScheme<'_>,
    from: Bound<&Packed>,
    lane: Lane,
) -> Option<Packed> {
    let from = from.map(|version| Version::unpack(&scheme.erased, version.clone()));
    Some(first_in(scheme, from.as_ref(), lane)?.packed)
}

/// Releases and pre-releases have a lowest version of their own only where the table has a pre-release rule.
fn first_in(scheme: &TableScheme<'_>, from: Bound<&Version>, lane: Lane) -> Option<Version> {
    let (ranges, any) = (scheme.files.0.table.ranges.as_ref(), first(scheme, from));
    if lane == Lane::All || ranges.is_none_or(|ranges| !ranges.has_prerelease_rule()) {
        return any;
    }
    let lowest = match (&any, from) {
        (Some(lowest), _) => lowest,
        (None, Bound::Included(bound) | Bound::Excluded(bound)) if bound.as_edge().is_none() => {
            bound
        }
        _ => return None,
    };
    let in_lane = match (lane, lowest.is_prerelease()) {
        (Lane::Releases, true) => {
            let release = lowest
                .common_parts()
                .and_then(|parts| parts.bare().version(&scheme.erased, LISTED));
            release.filter(|release| release > lowest)
        }
        // `>1.0` and `>=1.0` admit the same pre-releases, so they must get the same cut even if none is the lowest.
        (Lane::Prereleases, false) => successor(scheme, lowest)
            .filter(Version::is_prerelease)
            .or_else(|| matches!(from, Bound::Excluded(_)).then(|| lowest.clone())),
        _ => None,
    };
    in_lane.or(any)
}

fn first(scheme: &TableScheme<'_>, from: Bound<&Version>) -> Option<Version> {
    match from {
        Bound::Unbounded => parse(scheme, &scheme.files.0.table.lowest.as_ref()?.text),
        Bound::Included(bound) => {
            let version = scheme.overrides.at_edge(bound.as_edge()?)?;
            Some(Version::unpack(&scheme.erased, version))
        }
        Bound::Excluded(version) => successor(scheme, version),
    }
}

fn parse(scheme: &TableScheme<'_>, text: &str) -> Option<Version> {
    scheme.erased.version(text, LISTED).ok()
}

fn successor(scheme: &TableScheme<'_>, version: &Version) -> Option<Version> {
    let (files, text) = (scheme.files, version.as_str());
    let table = &files.0.table;
    if table.successor.is_empty() {
        return None;
    }
    let nodes = files.match_quietly(text)?;
    // An ending after `1.0+b5` would become part of the ignored build, so the build is taken off first.
    let ignored = nodes
        .iter()
        .find(|node| !table.counts(node.rule()) && node.span().end == text.len());
    let before = ignored.map_or("", |node| &text[..node.span().start]);
    let stems = [
        before,
        before
            .strip_suffix(|c: char| !c.is_alphanumeric())
            .unwrap_or(""),
    ];
    let stem = stems
        .into_iter()
        .find(|stem| parse(scheme, stem).as_ref() == Some(version))
        .unwrap_or(text);
    let mut made = table
        .successor
        .iter()
        .filter_map(|successor| match &successor.next {
            Next::Ending(ending) => parse(scheme, &format!("{stem}{ending}")),
            Next::RaisePlace(place) => {
                earliest(scheme, &scheme.files.common_parts(stem)?.raised(*place))
            }
            Next::RaiseRule(rule) => parse(
                scheme,
                &raised(text, nodes.iter().rfind(|node| node.rule() == *rule)?)?,
            ),
        });
    made.find(|next| next > version)
}

fn raised(text: &str, node: &Node) -> Option<String> {
    let (span, mut text) = (node.span(), text.to_owned());
    let raised = Number::from_digits(&text[span.clone()])?.successor();
    text.replace_range(span, &raised.to_string());
    Some(text)
}

/// The lowest version with these numbers.
fn earliest(scheme: &TableScheme<'_>, numbers: &CommonParts<'_>) -> Option<Version> {
    let ending = scheme
        .files
        .0
        .table
        .earliest
        .as_ref()
        .map_or("", |ending| &ending.text);
    numbers
        .clone()
        .with_suffix(ending)
        .version(&scheme.erased, LISTED)
}

/// The version that lies exactly at an edge: one that the table names, or a nearby one with the edge's own place.
pub(crate) fn at_edge(scheme: &TableScheme<'_>, edge: Edge<'_>) -> Option<Version> {
    let (files, text) = (scheme.files, edge.version());
    let numbers = scheme
        .files
        .common_parts(text)
        .filter(|parts| parts.suffix.is_empty());
    let numbers = numbers.map(|parts| match edge.side() {
        Side::Start => parts,
        Side::End => parts.next(),
    });
    if let (Some(numbers), Some(_), None) = (&numbers, &files.0.table.earliest, edge.part()) {
        return earliest(scheme, numbers);
    }
    let EdgePosition::Before(prefix) = files.position_of(edge)? else {
        return None;
    };
    if prefix.is_empty() {
        return first(scheme, Bound::Unbounded);
    }
    let cuts = text
        .rmatch_indices(|c: char| !c.is_alphanumeric())
        .take(MAX_CUTS)
        .map(|(at, _)| text[..at].to_owned());
    let nearby = [text.to_owned()]
        .into_iter()
        .chain(numbers.as_ref().map(CommonParts::to_string))
        .chain(cuts);
    let mut versions =
        nearby.filter_map(|text| Version::parse_padded(&scheme.erased, &text, LISTED).ok());
    versions.find(|version| files.shortest(version.tokens().collect()) == prefix)
}
