//! One of the caller's versions, with what an update knows of it.

use std::borrow::Cow;
use std::cmp::{Ordering, Reverse};

use super::reading::Reading;
use crate::{Scheme, Version};

#[derive(Clone, Debug)]
pub(super) struct Candidate<'a, S: Scheme> {
    pub(super) version: &'a Version<S>,
    /// The version without its platform.
    bare: Cow<'a, Version<S>>,
    pub(super) reading: Reading,
}

impl<'a, S: Scheme> Candidate<'a, S> {
    pub(super) fn of(version: &'a Version<S>) -> Option<Self> {
        Some(Self {
            reading: Reading::of(&version.erased())?,
            bare: version.without_platform(),
            version,
        })
    }

    pub(super) fn cmp_newness(&self, other: &Candidate<'_, S>) -> Ordering {
        let by_order = self.bare.cmp_precedence(&other.bare);
        self.reading.cmp_newness(&other.reading, by_order)
    }

    /// Of equally new versions, the one with the highest value is taken. The text's length stands for the spellings
    /// that labels do not show, such as `.Final` or a leading zero.
    pub(super) fn preference(&self, current: &Self) -> impl Ord {
        let [own, other] = [self, current].map(|each| each.version.as_str().len());
        (
            self.reading.likeness(&current.reading),
            &*self.bare,
            Reverse(own.abs_diff(other)),
        )
    }

    /// [`preference`](Self::preference), where there is no current version. Then `2.9` goes before `v2.9`.
    pub(super) fn preference_alone(&self) -> impl Ord {
        (!self.reading.has_v, &*self.bare)
    }
}

/// The greatest candidate. They are sorted first, so that the order of the caller's list can never matter.
pub(super) fn greatest<'c, 'a, S: Scheme>(
    candidates: impl IntoIterator<Item = &'c Candidate<'a, S>>,
    compare: impl Fn(&Candidate<'a, S>, &Candidate<'a, S>) -> Ordering,
) -> Option<&'c Candidate<'a, S>> {
    let mut sorted: Vec<_> = candidates.into_iter().collect();
    sorted.sort_by_key(|each| (each.version, each.version.as_str()));
    let greater = |best, next| match compare(next, best) {
        Ordering::Greater => next,
        _ => best,
    };
    sorted.into_iter().reduce(greater)
}
