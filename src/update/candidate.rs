//! One version as an update sees it, and how two of them differ.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::api::common::{Stage, cmp_padded};
use crate::authoring::Profile;
use crate::{CommonParts, Label, LabelKind, Scheme, Version};

#[derive(Clone, Debug)]
pub(super) struct Candidate<'a, S: Scheme> {
    pub(super) version: &'a Version<S>,
    /// The version without its platform.
    pub(super) bare: Cow<'a, Version<S>>,
    pub(super) profile: Profile,
    parts: Option<CommonParts<'a>>,
}

impl<'a, S: Scheme> Candidate<'a, S> {
    pub(super) fn of(version: &'a Version<S>) -> Option<Self> {
        Some(Self {
            profile: version.scheme().profile(version)?,
            bare: version.without_platform(),
            parts: version.common_parts(),
            version,
        })
    }

    fn cmp_numbers(&self, other: &Candidate<'_, S>) -> Ordering {
        let (own, other) = (&self.profile, &other.profile);
        own.epoch
            .cmp(&other.epoch)
            .then_with(|| cmp_padded(&own.leading_numbers(), &other.leading_numbers()))
    }

    /// Compares by precedence. But where only one has a tag's `v`, the numbers go first, because Maven's order, for
    /// one, puts `v1.0.6` below `1.0.5`.
    pub(super) fn cmp_newness(&self, other: &Candidate<'_, S>) -> Ordering {
        let is_tag = |parts: &Option<CommonParts<'_>>| {
            parts
                .as_ref()
                .is_some_and(|own| own.prefix.eq_ignore_ascii_case("v"))
        };
        let by_order = self.bare.cmp_precedence(&other.bare);
        match is_tag(&self.parts) == is_tag(&other.parts) {
            true => by_order,
            false => self.cmp_numbers(other).then(by_order),
        }
    }

    pub(super) fn falls_from(&self, current: &Candidate<'_, S>) -> bool {
        self.cmp_numbers(current).is_lt()
    }

    fn labels(&self) -> &[Label] {
        self.parts.as_ref().map_or(&[], CommonParts::labels)
    }

    pub(super) fn has_build_of(&self, other: &Candidate<'_, S>) -> bool {
        let [own, other] = [self.labels(), other.labels()].map(|labels| {
            labels
                .iter()
                .find(|label| label.kind == LabelKind::Build)
                .map(|build| &build.atoms)
        });
        own == other
    }

    /// Whether each of its pre-release labels is one that `current` has, or a later one of alpha, beta, milestone and rc.
    pub(super) fn is_in_channel_of(&self, current: &Candidate<'_, S>) -> bool {
        let follows =
            |label: &Label, from: &Label| match (Stage::of(from.word()), Stage::of(label.word())) {
                (Some(from), Some(to)) => from == to || (Stage::Alpha <= from && from < to),
                _ => from.word().eq_ignore_ascii_case(label.word()),
            };
        let is_early = |label: &&Label| label.kind.is_early();
        let mut labels = self.labels().iter().filter(is_early);
        labels.all(|label| {
            current
                .labels()
                .iter()
                .filter(is_early)
                .any(|from| follows(label, from))
        })
    }
}

/// Puts a production version above the others with its numbers, though Maven ranks `1.3-dev01` above `1.3`.
pub(super) fn by_stage(a: &Profile, b: &Profile) -> Ordering {
    if a.release_is_newest && a.has_numbers_of(b) {
        b.prerelease.cmp(&a.prerelease)
    } else {
        Ordering::Equal
    }
}

/// `1.0-1` may move to `1.1`, but `1.0` not to `1.1-1`, and likewise with a hash. A bare number is the empty word here.
pub(super) fn changes_flavour(from: &Profile, to: &Profile) -> bool {
    let gains = to.flavour.iter().any(|word| !from.flavour.contains(word));
    let loses = from
        .flavour
        .iter()
        .any(|word| !word.is_empty() && !to.flavour.contains(word));
    gains || loses || (to.hash && !from.hash)
}

pub(super) fn changes_platform(from: &Profile, to: &Profile) -> bool {
    match from.platform {
        Some(_) => to.platform != from.platform,
        None => {
            to.platform.is_some() && to.has_numbers_of(from) && to.prerelease == from.prerelease
        }
    }
}
