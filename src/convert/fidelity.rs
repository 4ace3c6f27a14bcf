//! Comparing a range with its conversion, through the common parts.
//!
//! Versions with the same numbers and the same kind of label form a *cell*, such as the pre-releases of 1.2.0. Both schemes
//! order cells by their numbers, so each range holds all of a cell or none of it, unless one of its cuts lies inside. And
//! between the numbers of two neighbouring cuts, it treats all cells of one kind alike. So the two ranges are equal if they
//! agree on the cells at each cut and just after it, and no cut lies inside a cell. One member tells for a whole cell.

use std::collections::HashSet;
use std::fmt;
use std::ops::RangeInclusive;

use super::cuts::USUAL_COUNT;
use super::range::same_set;
use super::version::Converter;
use crate::api::common::Atom;
use crate::authoring::Spelling;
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

/// A member of each kind of cell but that of the releases.
const LABELS: [(LabelKind, &str); 6] = [
    (LabelKind::Prerelease, "rc.1"),
    (LabelKind::Prerelease, "beta.1"),
    (LabelKind::Development, "dev.0"),
    (LabelKind::Postrelease, "post.1"),
    (LabelKind::Build, "1"),
    // Where a scheme has no lowest pre-release, this one is below the ending that stands in for that.
    (LabelKind::Prerelease, "alpha.alpha"),
];

/// Suffixes of no known kind. If one converts, the two orders may put its like anywhere, so there are no cells.
const FREE_SUFFIXES: [&str; 5] = ["a", ".a", "-z", "-1", "_1"];

pub(super) fn of(source: &Range, target: &Range) -> Fidelity<Erased> {
    let converter = &Converter::new(source.scheme(), target.scheme());
    if converter.shares_order() && same_set(source, target.scheme()).as_ref() == Some(target) {
        return Fidelity::Exact;
    }
    let pair = Pair {
        converter,
        source,
        target,
    };
    let bounds = [source, target].map(bounds);
    let [own, other] = bounds.each_ref().map(|all| {
        all.iter()
            .filter_map(|own| own.common_parts())
            .collect::<Vec<_>>()
    });
    let cuts = [own.clone(), other].concat();
    let most_numbers = |all: &[CommonParts<'_>]| {
        all.iter()
            .map(CommonParts::count)
            .fold(USUAL_COUNT, usize::max)
    };
    let (width, widest) = (most_numbers(&own), most_numbers(&cuts) + 1);

    let releases = pair.cells(&cuts, 1..=width);
    if let Some(release) = pair
        .in_cells(&releases, &[String::new()])
        .or_else(|| pair.at_revisions(&cuts))
    {
        return Fidelity::Inexact(release);
    }
    let (endings, has_cells) = pair.endings();
    let found = pair
        .in_cells(&releases, &endings)
        .or_else(|| pair.in_cells(&pair.cells(&cuts, width + 1..=widest), &endings))
        .or_else(|| {
            own.iter()
                .filter(|cut| !cut.suffix.is_empty())
                .find_map(|cut| pair.near(cut, widest))
        });
    match found {
        Some(version) => Fidelity::Releases(version),
        None if has_cells && bounds.iter().flatten().all(is_between_cells) => Fidelity::Exact,
        None => Fidelity::Unproven,
    }
}

fn is_between_cells(cut: &erased::Version) -> bool {
    let is_before = |suffix| Some(suffix) == cut.scheme().spelling().before.as_deref();
    cut.common_parts()
        .is_some_and(|own| own.suffix.is_empty() || is_before(own.suffix))
}

/// The bounds at which each lane of a range changes.
fn bounds(range: &Range) -> Vec<erased::Version> {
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

struct Pair<'a> {
    converter: &'a Converter<'a>,
    source: &'a Range,
    target: &'a Range,
}

impl Pair<'_> {
    /// The numbers of the cells at each cut and just after it, and of the lowest cells, with each of these counts.
    fn cells(&self, cuts: &[CommonParts<'_>], counts: RangeInclusive<usize>) -> Vec<String> {
        // Helm writes three numbers, but also reads fewer.
        let short = Spelling {
            counts: 1..=usize::MAX,
            ..self.converter.from.clone().into_owned()
        };
        let (zero, mut texts) = (CommonParts::from_numbers([Number::ZERO]), Vec::new());
        for stem in cuts
            .iter()
            .chain([&zero])
            .flat_map(|cut| [cut.bare(), cut.next()])
        {
            for count in counts.clone().rev() {
                // Alpine's `1.05` lies just after `1.0`.
                let after_zero =
                    (!stem.formats.is_empty()).then(|| stem.cut(count - 1).raised(count));
                let cells = [stem.cut(count), stem.raised(count)]
                    .into_iter()
                    .chain(after_zero);
                texts.extend(cells.filter_map(|cell| short.write_numbers(&cell)));
            }
        }
        let mut seen = HashSet::new();
        texts.retain(|text| seen.insert(text.clone()) && self.both(text).is_some());
        texts
    }

    /// An ending for each kind of cell whose members convert, and whether the two orders have cells at all.
    fn endings(&self) -> (Vec<String>, bool) {
        let (from, lowest) = (&self.converter.from, self.cells(&[], 1..=USUAL_COUNT));
        let sample = |ending: &str| {
            lowest
                .iter()
                .find_map(|numbers| self.both(&[numbers, ending].concat()))
        };
        let label = |(kind, text)| {
            from.write_label(&Label::new(kind, 0..0, Atom::all_of(text).collect()), from)
        };
        let known = LABELS
            .into_iter()
            .filter_map(label)
            .chain(from.before.clone());
        let mut endings: Vec<_> = known.filter(|ending| sample(ending).is_some()).collect();
        let mut has_cells = !self.converter.keeps_text();
        for ending in FREE_SUFFIXES {
            if let Some((version, _)) = sample(ending) {
                let is_free =
                    |own: CommonParts<'_>| own.labels.iter().all(|label| label.kind.is_local());
                has_cells &= !version.common_parts().is_some_and(is_free);
                endings.push(ending.to_owned());
            }
        }
        endings.extend(sample("").map(|_| String::new()));
        (endings, has_cells)
    }

    /// A witness with the numbers of one of these cells, and one of these endings.
    fn in_cells(&self, cells: &[String], endings: &[String]) -> Option<erased::Version> {
        let mut texts = endings.iter().flat_map(|ending| {
            cells
                .iter()
                .map(move |numbers| format!("{numbers}{ending}"))
        });
        texts.find_map(|text| self.witness(&text, &1.into()))
    }

    /// A cut at a revision splits the cell of its release, but only at that revision's number.
    fn at_revisions(&self, cuts: &[CommonParts<'_>]) -> Option<erased::Version> {
        cuts.iter().find_map(|cut| {
            let text = self.converter.from.write_numbers(cut)?;
            let number = cut.label(LabelKind::Revision)?.numbers().next()?;
            self.witness(&text, number)
                .or_else(|| self.witness(&text, &number.successor()))
        })
    }

    /// Inside a cell, only a search near the cut can find a version on which the ranges differ.
    fn near(&self, cut: &CommonParts<'_>, widest: usize) -> Option<erased::Version> {
        let spelled =
            |count| Some(self.converter.from.write_numbers(&cut.cut(count))? + cut.suffix);
        let texts = [cut.to_text(), cut.to_text() + ".1"].into_iter();
        texts
            .chain((1..=widest).rev().filter_map(spelled))
            .find_map(|text| self.witness(&text, &1.into()))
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
            let (scheme, spelling) = (version.scheme(), version.scheme().spelling());
            let mark = spelling.mark(LabelKind::Revision)?;
            let is_upstream = version.common_parts()?.label(LabelKind::Revision).is_none();
            is_upstream.then(|| {
                scheme
                    .version(&format!("{version}{mark}{revision}"), Options::new())
                    .ok()
            })?
        };
        let (own, there) = self.both(text)?;
        let packages = [&own, &there].map(|each| revised(each).unwrap_or(each.clone()));
        let differs = |[own, there]: &[erased::Version; 2]| {
            self.source.contains(own) != self.target.contains(there)
        };
        [[own, there], packages]
            .into_iter()
            .find(differs)
            .map(|[own, _]| own)
    }
}
