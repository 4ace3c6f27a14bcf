//! Finding the requirements that conflict, in time near the count of their bounds.
//!
//! All the bounds together divide the versions into stretches, and each range shuts some of them out.
//! There is a conflict if every stretch is shut out.

use std::ops::{Bound, Range as Span};

use crate::api::range_data::RangeData;
use crate::engine::{Cut, Cuts, LANES, Lane, Order};
use crate::{Range, Scheme};

/// The positions of ranges that conflict, none of which can be left out.
/// Ranges of different orders cannot be intersected, so each order is searched by itself.
pub(super) fn conflict<S: Scheme>(ranges: &[Range<S>]) -> Option<Vec<usize>> {
    let mut rest: Vec<usize> = (0..ranges.len()).collect();
    while let Some(&first) = rest.first() {
        let group: Vec<usize>;
        (group, rest) = rest
            .into_iter()
            .partition(|&index| ranges[first].same_order(&ranges[index]).is_ok());
        let members: Vec<_> = group.iter().map(|&index| &ranges[index].set).collect();
        if let Some(culprits) = Exclusions::of(&members, ranges[first].order()).culprits() {
            return Some(culprits.into_iter().map(|index| group[index]).collect());
        }
    }
    None
}

/// The stretches that each range shuts out. They are numbered from the lowest, lane after lane.
struct Exclusions {
    count: usize,
    by_range: Vec<Vec<Span<usize>>>,
}

impl Exclusions {
    fn of(ranges: &[&RangeData], order: &dyn Order) -> Self {
        let has_lanes = ranges.iter().any(|range| range.has_prerelease_rule());
        let (mut count, mut by_range) = (0, vec![Vec::new(); ranges.len()]);
        for &lane in if has_lanes { &LANES[..] } else { &[Lane::All] } {
            let start = Cut::settle(order, Bound::Unbounded, lane);
            let outside =
                |range: &&RangeData| range.members.lane(order, lane).complement(start.clone());
            let outsides: Vec<Cuts> = ranges.iter().map(outside).collect();
            let spans = outsides.iter().flat_map(Cuts::spans);
            let mut cuts: Vec<&Cut> = spans
                .flat_map(|(from, to)| [Some(from), to])
                .flatten()
                .chain([&start])
                .collect();
            cuts.sort();
            cuts.dedup();
            let stretch = |cut: &Cut| count + cuts.partition_point(|&other| other < cut);
            let end = count + cuts.len();
            for (shut, outside) in by_range.iter_mut().zip(&outsides) {
                shut.extend(
                    outside
                        .spans()
                        .map(|(from, to)| stretch(from)..to.map_or(end, stretch)),
                );
            }
            count = end;
        }
        Self { count, by_range }
    }

    /// Applies the ranges in turn. The one that excludes the last open stretch is a culprit. The same is then
    /// repeated for the stretches that the culprits so far leave open.
    fn culprits(&self) -> Option<Vec<usize>> {
        let (mut open, mut shut_by) = (Open::all(self.count), Vec::new());
        for (range, spans) in self.by_range.iter().enumerate() {
            open.shut(spans, |stretch| shut_by.push((range, stretch)));
        }
        if shut_by.len() < self.count {
            return None;
        }
        let (mut open, mut culprits) = (Open::all(self.count), Vec::new());
        for (range, stretch) in shut_by.into_iter().rev() {
            if open.first_from(stretch) == stretch {
                culprits.push(range);
                open.shut(&self.by_range[range], drop);
            }
        }
        culprits.reverse();
        Some(culprits)
    }
}

/// A union-find over the stretches, so that those already shut out are skipped.
struct Open(Vec<usize>);

impl Open {
    /// One more stretch, which is never shut, ends each search.
    fn all(count: usize) -> Self {
        Self((0..=count).collect())
    }

    fn first_from(&mut self, mut stretch: usize) -> usize {
        while self.0[stretch] != stretch {
            // Halving the path keeps later searches short.
            self.0[stretch] = self.0[self.0[stretch]];
            stretch = self.0[stretch];
        }
        stretch
    }

    /// Calls `each` with the stretches of `spans` that were open.
    fn shut(&mut self, spans: &[Span<usize>], mut each: impl FnMut(usize)) {
        for span in spans {
            let mut stretch = self.first_from(span.start);
            while stretch < span.end {
                each(stretch);
                self.0[stretch] = stretch + 1;
                stretch = self.first_from(stretch);
            }
        }
    }
}
