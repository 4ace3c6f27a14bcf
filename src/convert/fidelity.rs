//! Comparing a range with its conversion, through the common parts.
//!
//! Versions with the same numbers and the same kind of label form a *cell*, such as the pre-releases of 1.2.0. Both schemes
//! order cells by their numbers, so each range holds all of a cell or none of it, unless one of its cuts lies inside. And
//! between the numbers of two neighbouring cuts, it treats all cells of one kind alike. So the two ranges are equal if they
//! agree on the cells at each cut and just after it, and no cut lies inside a cell. One member tells for a whole cell.

use std::collections::HashSet;
use std::fmt;

use super::cuts::USUAL_COUNT;
use super::range::same_set;
use super::version::Converter;
use crate::api::common::Atom;
use crate::erased::{self, Erased, Interval, Range};
use crate::{CommonParts, Label, LabelKind, Number, Options, Scheme, Version};

/// How far a converted range agrees with its source. Each version counts that converts without a warning,
/// with any package revision.
/// The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fidelity<S: Scheme> {
    /// They hold the same versions. That is shown from their sets, and not by trying versions.
    Exact,
    /// They hold the same releases, but only one of them holds this version. It is a pre-release or a post-release, or
    /// it has more numbers than any bound.
    Releases(Version<S>),
    /// Only one of them holds this release. That happens where one scheme tells `1.2` from `1.2.0` and the other does not.
    Inexact(Version<S>),
    /// They hold the same releases. It cannot be shown that they agree on all other versions, although none was found
    /// on which they differ. Its name is `releases` too.
    Unproven,
}

impl<S: Scheme> Fidelity<S> {
    /// The name in lower case: `exact`, `releases` or `inexact`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Releases(_) | Self::Unproven => "releases",
            Self::Inexact(_) => "inexact",
        }
    }

    /// The version of the source scheme that shows a difference, if there is one.
    pub fn witness(&self) -> Option<&Version<S>> {
        match self {
            Self::Exact | Self::Unproven => None,
            Self::Releases(version) | Self::Inexact(version) => Some(version),
        }
    }

    pub(super) fn retype<T: Scheme>(&self, scheme: &T) -> Fidelity<T> {
        match self {
            Self::Exact => Fidelity::Exact,
            Self::Unproven => Fidelity::Unproven,
            Self::Releases(version) => Fidelity::Releases(version.retype(scheme)),
            Self::Inexact(version) => Fidelity::Inexact(version.retype(scheme)),
        }
    }
}

impl<S: Scheme> fmt::Display for Fidelity<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => f.write_str("the result is exact"),
            Self::Unproven => {
                f.write_str("the result is exact for releases, and may differ for other versions")
            }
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

/// Suffixes of no known kind. If one converts, the schemes' orders may put its like anywhere.
const FREE_SUFFIXES: [&str; 3] = ["a", ".a", "-z"];

pub(super) fn of(source: &Range, target: &Range) -> Fidelity<Erased> {
    let converter = Converter::new(source.scheme(), target.scheme());
    if converter.shares_order() && same_set(source, target.scheme()).as_ref() == Some(target) {
        return Fidelity::Exact;
    }
    let [own, other] = [source, target].map(cuts);
    let cuts: Vec<_> = own
        .iter()
        .chain(&other)
        .filter_map(erased::Version::common_parts)
        .collect();
    let counts = own
        .iter()
        .filter_map(|cut| Some(cut.common_parts()?.count()));
    let width = counts.fold(USUAL_COUNT, usize::max);
    let widest = cuts.iter().map(CommonParts::count).fold(width, usize::max) + 1;
    let (from, pair) = (
        &converter.from,
        Pair {
            converter: &converter,
            source,
            target,
        },
    );

    let (releases, longer) = (
        pair.cells(&cuts, 1..=width),
        pair.cells(&cuts, width + 1..=widest),
    );
    let revised = cuts
        .iter()
        .filter_map(|cut| Some((cut, cut.label(LabelKind::Revision)?.numbers().next()?)));
    let mut revised = revised
        .flat_map(|(cut, number)| [number.clone(), number.successor()].map(|number| (cut, number)));
    let found = releases
        .iter()
        .find_map(|text| pair.witness(text, &1.into()));
    if let Some(release) = found.or_else(|| {
        revised.find_map(|(cut, number)| pair.witness(&from.write_numbers(cut)?, &number))
    }) {
        return Fidelity::Inexact(release);
    }

    let labels = [
        (LabelKind::Prerelease, "rc.1"),
        (LabelKind::Prerelease, "beta.1"),
        (LabelKind::Development, "dev.0"),
        (LabelKind::Postrelease, "post.1"),
        (LabelKind::Build, "1"),
        // Where a scheme has no lowest pre-release, this one is below the ending that stands in for it.
        (LabelKind::Prerelease, "alpha.alpha"),
    ];
    let label = |(kind, text)| {
        from.write_label(&Label::new(kind, 0..0, Atom::all_of(text).collect()), from)
    };
    let endings = labels
        .into_iter()
        .filter_map(label)
        .chain(from.before.clone())
        .chain(FREE_SUFFIXES.map(str::to_owned));
    let with_ending = |ending: &str| pair.both(&[releases.last()?, ending].concat());
    let endings = endings
        .chain([String::new()])
        .filter(|ending| with_ending(ending).is_some());
    let cells = [&releases, &longer].into_iter().flat_map(|cells| {
        endings.clone().flat_map(move |ending| {
            cells
                .iter()
                .map(move |numbers| [numbers, &ending[..]].concat())
        })
    });
    // Inside a cell, only a search near the cut can find a version on which the ranges differ.
    let near_labels = own
        .iter()
        .filter_map(erased::Version::common_parts)
        .filter(|cut| !cut.suffix.is_empty())
        .flat_map(|cut| {
            let counts = (cut.significant()..=widest).rev();
            let spelled =
                counts.filter_map(|count| Some(from.write_numbers(&cut.cut(count))? + cut.suffix));
            [cut.to_text(), cut.to_text() + ".1"]
                .into_iter()
                .chain(spelled)
                .collect::<Vec<_>>()
        });
    if let Some(version) = cells
        .chain(near_labels)
        .find_map(|text| pair.witness(&text, &1.into()))
    {
        return Fidelity::Releases(version);
    }

    let is_free = |ending| {
        with_ending(ending).is_some_and(|(own, _)| {
            own.common_parts()
                .is_none_or(|own| own.labels.iter().all(|label| label.kind.is_local()))
        })
    };
    let has_cells = !converter.keeps_text() && !FREE_SUFFIXES.into_iter().any(is_free);
    match (has_cells || own.len() + other.len() == 0)
        && splits_no_cell(&own)
        && splits_no_cell(&other)
    {
        true => Fidelity::Exact,
        false => Fidelity::Unproven,
    }
}

/// The bounds at which each lane of a range changes.
fn cuts(range: &Range) -> Vec<erased::Version> {
    let lanes = range.set.members.lanes();
    let intervals: Vec<_> = lanes
        .flat_map(|(lane, _)| range.written_intervals(lane))
        .collect();
    intervals
        .iter()
        .flat_map(Interval::bounds)
        .cloned()
        .collect()
}

/// Whether each cut lies between cells, or belongs to a pair of cuts around one version. That version is then tested itself.
fn splits_no_cell(cuts: &[erased::Version]) -> bool {
    let is_block = |cut: &erased::Version| cut.as_edge().is_some_and(|edge| edge.part().is_none());
    cuts.chunk_by(|a, b| a.source() == b.source()).all(|same| {
        let (suffix, spelling) = (
            same[0].common_parts().map(|own| own.suffix),
            same[0].scheme().spelling(),
        );
        let is_between =
            suffix.is_some_and(|own| own.is_empty() || Some(own) == spelling.before.as_deref());
        is_between || (same.len() == 2 && !same.iter().any(is_block))
    })
}

struct Pair<'a> {
    converter: &'a Converter<'a>,
    source: &'a Range,
    target: &'a Range,
}

impl Pair<'_> {
    /// The numbers of the cells at each cut and just after it, and of the lowest cells, with each of these counts.
    fn cells(
        &self,
        cuts: &[CommonParts<'_>],
        counts: std::ops::RangeInclusive<usize>,
    ) -> Vec<String> {
        let (zero, mut seen) = (CommonParts::from_numbers([Number::ZERO]), HashSet::new());
        let stems = cuts
            .iter()
            .chain([&zero])
            .flat_map(|cut| [cut.bare(), cut.next()]);
        let around = stems.flat_map(|stem| {
            // Alpine's `1.05` lies just after `1.0`.
            let after_zero = move |stem: &CommonParts<'_>, count: usize| {
                self.converter
                    .from
                    .write_numbers(&stem.cut(count - 1).raised(count))
                    .filter(|_| !stem.formats.is_empty())
            };
            let write = |parts: CommonParts<'_>| self.converter.from.write_numbers(&parts);
            counts.clone().rev().flat_map(move |count| {
                [
                    write(stem.cut(count)),
                    write(stem.raised(count)),
                    after_zero(&stem, count),
                ]
            })
        });
        around
            .flatten()
            .filter(|text| seen.insert(text.clone()) && self.both(text).is_some())
            .collect()
    }

    /// A version of the source and its conversion, if that drops nothing.
    fn both(&self, text: &str) -> Option<(erased::Version, erased::Version)> {
        let version = self.converter.source.version(text, Options::new()).ok()?;
        let there = self.converter.one_way(&version).ok()?;
        there
            .warnings
            .is_empty()
            .then_some((version, there.version))
    }

    /// The version, if only one of the ranges holds it, by itself or with this revision.
    fn witness(&self, text: &str, revision: &Number) -> Option<erased::Version> {
        let revised = |version: &erased::Version| {
            let scheme = version.scheme();
            let has_one = version
                .common_parts()
                .is_some_and(|own| own.label(LabelKind::Revision).is_some());
            let text = scheme
                .spelling()
                .mark(LabelKind::Revision)
                .map(|mark| format!("{version}{mark}{revision}"));
            text.filter(|_| !has_one)
                .and_then(|text| scheme.version(&text, Options::new()).ok())
                .unwrap_or(version.clone())
        };
        let (version, there) = self.both(text)?;
        let differs = |own: erased::Version, there| {
            (self.source.contains(&own) != self.target.contains(&there)).then_some(own)
        };
        differs(version.clone(), there.clone())
            .or_else(|| differs(revised(&version), revised(&there)))
    }
}
