//! Reading a rewritten range back, to see that it does what was asked.

use std::ops::Bound;

use super::{Request, Strategy};
use crate::erased::{Interval, Range, Version};
use crate::{Lane, Notation, Printed, Scheme};

const LOSES_PRERELEASES: &str = "the result lacks some pre-releases that the range held";

impl Request<'_> {
    /// `text` with its warnings, or `None` if it is no sound rewrite of `old`.
    pub(super) fn check(self, text: String, old: &Range, version: &Version) -> Option<Printed> {
        if text == self.text && old.contains(version) {
            return Some(with_warnings(text, old));
        }
        let new = Range::parse_in(old.scheme(), &text, self.options).ok()?;
        let keeps_notation = old.notation() != Notation::Own || new.notation() == Notation::Own;
        if !keeps_notation || !new.contains(version) {
            return None;
        }
        if self.strategy != Strategy::Widen || old.try_is_subset(&new).ok()? {
            return Some(with_warnings(text, &new));
        }
        // Keeping these would mean naming a pre-release, and an installer would then start to take them.
        let may_lose_prereleases = old.has_prerelease_rule() || old.avoids_prereleases();
        if may_lose_prereleases && !has_release(&old.minus(&new)) {
            let mut printed = with_warnings(text, &new);
            printed.warnings.push(LOSES_PRERELEASES.to_owned());
            return Some(printed);
        }
        old.try_union(&new)
            .ok()?
            .read_with(self.options)
            .print()
            .ok()
    }
}

fn with_warnings(text: String, range: &Range) -> Printed {
    let foreign = range.is_foreign().then(|| {
        format!(
            "the result is not in the syntax of {0}; pegver reads it, but the tools of {0} do not",
            range.scheme().name()
        )
    });
    Printed {
        text,
        warnings: foreign.into_iter().collect(),
    }
}

/// Whether a range may hold a release. An interval such as `[2.0a1,2.0)` holds none.
fn has_release(range: &Range) -> bool {
    if range.has_prerelease_rule() {
        return !range.intervals(Lane::Releases).is_empty();
    }
    let has_same_numbers = |a: &Version, b: &Version| {
        a.common_parts()
            .zip(b.common_parts())
            .is_some_and(|(a, b)| a.cmp_numbers(&b).is_eq())
    };
    let leads_up = |interval: &Interval| {
        let Bound::Included(from) = interval.lower() else {
            return false;
        };
        let to = match interval.upper() {
            Bound::Included(to) | Bound::Excluded(to) if to.is_prerelease() => to,
            Bound::Excluded(to) if to.as_edge().is_none() => to,
            _ => return false,
        };
        (from.is_prerelease() || from.as_edge().is_some()) && has_same_numbers(from, to)
    };
    !range.intervals(Lane::All).iter().all(leads_up)
}
