//! Looking for a version on which a range and its conversion disagree.

use std::fmt;

use super::cuts::USUAL_COUNT;
use super::version::Converter;
use crate::api::common::Atom;
use crate::erased::{Erased, Interval, Range};
use crate::{CommonParts, Label, LabelKind, Lane, Options, Scheme, Version};

/// How far a converted range agrees with its source. Only versions that both schemes can say count.
/// The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fidelity<S: Scheme> {
    /// They hold the same versions.
    Exact,
    /// They hold the same releases, but only one of them holds this version. It is a pre-release or a post-release, or
    /// it has more numbers than any bound.
    Releases(Version<S>),
    /// Only one of them holds this release. That happens where one scheme tells `1.2` from `1.2.0` and the other does not.
    Inexact(Version<S>),
}

impl<S: Scheme> Fidelity<S> {
    /// The name in lower case: `exact`, `releases` or `inexact`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Releases(_) => "releases",
            Self::Inexact(_) => "inexact",
        }
    }

    /// The version of the source scheme that shows a difference, if there is one.
    pub fn witness(&self) -> Option<&Version<S>> {
        match self {
            Self::Exact => None,
            Self::Releases(version) | Self::Inexact(version) => Some(version),
        }
    }

    pub(super) fn retype<T: Scheme>(&self, scheme: &T) -> Fidelity<T> {
        match self {
            Self::Exact => Fidelity::Exact,
            Self::Releases(version) => Fidelity::Releases(version.retype(scheme)),
            Self::Inexact(version) => Fidelity::Inexact(version.retype(scheme)),
        }
    }
}

impl<S: Scheme> fmt::Display for Fidelity<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => f.write_str("the result is exact"),
            Self::Releases(version) => write!(
                f,
                "the result is exact only for releases: it differs for {version}"
            ),
            Self::Inexact(version) => write!(
                f,
                "the result is not exact: it differs for the release {version}"
            ),
        }
    }
}

/// Every place at which either range can change is at a bound of the source, so the samples lie around those.
pub(super) fn of(source: &Range, target: &Range) -> Fidelity<Erased> {
    let converter = Converter::new(source.scheme(), target.scheme());
    let lanes = source.set.members.lanes().map(|(lane, _)| lane);
    let intervals: Vec<_> = lanes
        .flat_map(|lane: Lane| source.written_intervals(lane))
        .collect();
    let bounds: Vec<_> = intervals.iter().flat_map(Interval::bounds).collect();
    let mut stems: Vec<_> = bounds
        .iter()
        .filter_map(|bound| bound.common_parts())
        .collect();
    stems.push(CommonParts::from_numbers([1.into()]));
    let width = stems
        .iter()
        .map(CommonParts::count)
        .fold(USUAL_COUNT, usize::max);
    let around = |stem: &CommonParts<'_>| {
        let numbers = [
            stem.bare(),
            stem.next(),
            stem.raised(width),
            stem.cut(width),
            stem.cut(stem.significant()),
        ];
        numbers.map(|parts| converter.from.write_numbers(&parts))
    };
    let releases: Vec<_> = stems.iter().flat_map(around).flatten().collect();
    let witness = |text: &str| {
        let version = source.scheme().version(text, Options::new()).ok()?;
        let converted = converter
            .version(&version)
            .ok()
            .filter(|own| own.warnings().is_empty())?;
        (source.contains(&version) != target.contains(converted.version())).then_some(version)
    };
    if let Some(release) = releases.iter().find_map(|text| witness(text)) {
        return Fidelity::Inexact(release);
    }
    let label = |(kind, word, number): (LabelKind, &str, u64)| {
        let atoms = vec![Atom::of(word), Atom::Number(number.into())];
        converter
            .from
            .write_label(&Label::new(kind, 0..0, atoms), &converter.from)
    };
    let labels = [
        (LabelKind::Prerelease, "rc", 1),
        (LabelKind::Prerelease, "alpha", 0),
        (LabelKind::Prerelease, "rc", 999),
        (LabelKind::Development, "dev", 0),
        (LabelKind::Postrelease, "post", 1),
    ];
    let endings = labels
        .into_iter()
        .filter_map(label)
        .chain([".1".to_owned()]);
    let others = endings.flat_map(|ending| {
        releases
            .iter()
            .map(move |release| format!("{release}{ending}"))
    });
    let mut others = others.chain(bounds.iter().map(|bound| bound.source().to_owned()));
    others
        .find_map(|text| witness(&text))
        .map_or(Fidelity::Exact, Fidelity::Releases)
}
