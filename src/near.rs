//! How near one name is to another, for suggestions. The library and the command line each compile this file.

/// How many characters must be added, dropped, changed or swapped with a neighbour to turn one name into the
/// other. Letter case does not count.
pub(crate) fn edit_distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let (mut before, mut above): (Vec<usize>, Vec<usize>) = (Vec::new(), (0..=b.len()).collect());
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let changed = above[j] + usize::from(a[i] != b[j]);
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            let swapped = if is_swap { before[j - 1] + 1 } else { changed };
            row.push(changed.min(swapped).min(above[j + 1] + 1).min(row[j] + 1));
        }
        before = std::mem::replace(&mut above, row);
    }
    above[b.len()]
}
