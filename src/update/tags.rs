//! What is special about updating in a scheme with [moving tags](crate::Scheme::has_moving_tags).

use std::cmp::Ordering;

use super::reading::Reading;
use crate::labels::Stage;
use crate::{Label, LabelKind};

/// A tag with so many numbers names one release. A shorter one moves.
const EXACT_COUNT: usize = 3;

/// Whether a step keeps the tag as exact as it is. `3.12` does not become `3.13.1`, nor `17` the frozen `19_31`.
pub(super) fn keeps_shape(from: &Reading, to: &Reading) -> bool {
    let freezes = |label: &&Label| {
        matches!(
            label.kind,
            LabelKind::Postrelease | LabelKind::Revision | LabelKind::Counter
        )
    };
    let is_kept = |label: &Label| {
        let is_alike = |own: &Label| own.kind == label.kind && own.word() == label.word();
        from.labels.iter().any(is_alike)
    };
    let count = to.profile.numbers.len();
    // Java's `8u392` and `17.0.9_9` are exact, however many numbers they have.
    let has_fitting_count = match (update(from), update(to)) {
        (None, _) => count == from.profile.numbers.len(),
        (Some(_), None) => count >= EXACT_COUNT,
        (Some(_), Some(_)) => true,
    };
    has_fitting_count && to.labels.iter().filter(freezes).all(is_kept)
}

/// Compares two tags with the same numbers. Their order takes much of a suffix for text, so it has `-ls102` below `-ls91`.
pub(super) fn cmp_labels(a: &Reading, b: &Reading) -> Ordering {
    let stage = |tag: &Reading| {
        let first = tag.early_labels().next();
        (
            !tag.profile.prerelease,
            first.map(|label| Stage::of(label.word())),
        )
    };
    cmp_numbers(update(a), update(b))
        .then_with(|| stage(a).cmp(&stage(b)))
        .then_with(|| cmp_numbers(a.early_labels(), b.early_labels()))
        .then_with(|| cmp_counters(a, b))
}

fn update(tag: &Reading) -> Option<&Label> {
    let mut labels = tag.labels.iter();
    labels.find(|label| label.kind == LabelKind::Postrelease)
}

fn cmp_numbers<'l, L: IntoIterator<Item = &'l Label>>(a: L, b: L) -> Ordering {
    let [a, b] = [a, b].map(|labels| labels.into_iter().flat_map(Label::numbers));
    a.cmp(b)
}

/// A commit hash says nothing about age, so it leaves the decision to the counters after it.
fn cmp_counters(a: &Reading, b: &Reading) -> Ordering {
    let counts = |label: &&Label| {
        matches!(
            label.kind,
            LabelKind::Build | LabelKind::Revision | LabelKind::Counter
        )
    };
    let [a, b] = [a, b].map(|tag| tag.labels.iter().filter(counts));
    let pairs = a.clone().zip(b.clone());
    pairs
        .filter(|(a, b)| !a.has_hash() && !b.has_hash())
        .map(|(a, b)| a.numbers().cmp(b.numbers()))
        .find(|order| order.is_ne())
        .unwrap_or_else(|| a.count().cmp(&b.count()))
}
