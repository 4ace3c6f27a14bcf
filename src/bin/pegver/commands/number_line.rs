//! Drawing ranges on one line of their bounds.

use std::ops::Bound;

use pegver::range::{Interval, Lane};
use pegver::{Range, Scheme, Version};

/// A drawing wider than this goes on in a further block.
const WIDTH: usize = 90;
const MARGIN: usize = 4;

fn version<S: Scheme>(bound: Bound<&Version<S>>) -> Option<&Version<S>> {
    match bound {
        Bound::Included(version) | Bound::Excluded(version) => Some(version),
        Bound::Unbounded => None,
    }
}

/// The lines of the drawing. A range with a pre-release rule has a second row if it admits any pre-release.
pub(super) fn draw<S: Scheme>(ranges: [(&str, &Range<S>); 2]) -> Vec<String> {
    let mut rows: Vec<(String, Vec<Interval<S>>)> = Vec::new();
    for (name, range) in ranges {
        let ruled = range.has_prerelease_rule();
        rows.push((
            name.to_owned(),
            range.intervals(if ruled { Lane::Releases } else { Lane::All }),
        ));
        let prereleases = if ruled {
            range.intervals(Lane::Prereleases)
        } else {
            Vec::new()
        };
        rows.extend(
            (!prereleases.is_empty()).then(|| (format!("{name} pre-releases"), prereleases)),
        );
    }
    let bounds = rows
        .iter()
        .flat_map(|(_, intervals)| intervals)
        .flat_map(|interval| [interval.lower(), interval.upper()]);
    let mut ticks: Vec<_> = bounds.filter_map(version).collect();
    ticks.sort();
    ticks.dedup_by(|a, b| a.cmp_precedence(b).is_eq());

    let (mut scale, mut columns, mut breaks) = (vec![' '; MARGIN], Vec::new(), vec![0]);
    for tick in &ticks {
        if scale.len() + tick.as_str().len() > breaks[breaks.len() - 1] + WIDTH
            && !columns.is_empty()
        {
            breaks.push(scale.len() - 2);
        }
        columns.push(scale.len());
        scale.extend(tick.as_str().chars().chain([' '; MARGIN]));
    }
    let width = scale.len().max(3 * MARGIN);
    scale.resize(width, ' ');
    breaks.push(width);
    let column = |version: &Version<S>| {
        columns[ticks.partition_point(|tick| tick.cmp_precedence(version).is_lt())]
    };

    let mut canvas = vec![("", scale)];
    for (name, intervals) in &rows {
        let mut row = vec!['-'; width];
        for interval in intervals {
            let (lower, upper) = (interval.lower(), interval.upper());
            let from = version(lower).map_or(0, column);
            let to = version(upper).map_or(width - 1, column);
            let hole = row[from] == ')';
            row[from..=to].fill('=');
            row[to] = mark(upper, [']', ')', '>']);
            row[from] = if from == to {
                '*'
            } else if hole {
                'o'
            } else {
                mark(lower, ['[', '(', '<'])
            };
        }
        canvas.push((name, row));
    }
    let label = canvas.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let block = |span: &[usize]| {
        let line = |(name, row): &(&str, Vec<char>)| {
            format!(
                "{name:label$}  {}",
                String::from_iter(&row[span[0]..span[1]])
            )
            .trim_end()
            .to_owned()
        };
        [String::new()]
            .into_iter()
            .chain(canvas.iter().map(line))
            .collect::<Vec<_>>()
    };
    breaks.windows(2).flat_map(block).collect()
}

fn mark<T>(bound: Bound<T>, [included, excluded, unbounded]: [char; 3]) -> char {
    match bound {
        Bound::Included(_) => included,
        Bound::Excluded(_) => excluded,
        Bound::Unbounded => unbounded,
    }
}
