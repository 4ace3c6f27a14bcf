//! What an update knows of one version, and how two of them differ. A version is parsed once for all of this.

use std::cmp::Ordering;

use super::tags;
use crate::api::common::cmp_padded;
use crate::api::profile::Labelled;
use crate::authoring::Profile;
use crate::labels::Stage;
use crate::{Label, LabelKind, Scheme, erased};

#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) profile: Profile,
    pub(super) labels: Vec<Label>,
    pub(super) has_v: bool,
    /// Whether its scheme [has moving tags](Scheme::has_moving_tags).
    is_tag: bool,
}

impl Reading {
    pub(super) fn of(version: &erased::Version) -> Option<Self> {
        let mut profile = version.scheme().profile(version)?;
        // A scheme that builds its own profile has not read the labels for it.
        let source = profile.source.0.take();
        let source = source.or_else(|| version.common_parts().map(Labelled::of));
        let Labelled { has_v, labels } = source.unwrap_or_default();
        Some(Self {
            profile,
            labels,
            has_v,
            is_tag: version.scheme().has_moving_tags(),
        })
    }

    pub(super) fn cmp_numbers(&self, other: &Self) -> Ordering {
        let (own, other) = (&self.profile, &other.profile);
        own.epoch
            .cmp(&other.epoch)
            .then_with(|| cmp_padded(&own.leading_numbers(), &other.leading_numbers()))
    }

    pub(super) fn has_numbers_of(&self, other: &Self) -> bool {
        self.profile.epoch == other.profile.epoch && self.profile.has_numbers_of(&other.profile)
    }

    /// Which is newer, given which has the higher precedence. That decides, unless the labels know better. And where only
    /// one has a `v`, the numbers go first, because Maven's order, for one, puts `v1.0.6` below `1.0.5`.
    pub(super) fn cmp_newness(&self, other: &Self, by_order: Ordering) -> Ordering {
        let by_labels = match self.is_tag && self.has_numbers_of(other) {
            true => tags::cmp_labels(self, other),
            false => self.cmp_stage(other),
        };
        by_labels.then_with(|| match self.has_v == other.has_v {
            true => by_order,
            false if self.has_labels_of(other, |_| true) => self.cmp_numbers(other),
            false => self.cmp_numbers(other).then(by_order),
        })
    }

    /// Puts a production version above the others with its numbers, though Maven ranks `1.3-dev01` above `1.3`.
    pub(super) fn cmp_stage(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.profile, &other.profile);
        match (a.release_is_newest || b.release_is_newest) && self.has_numbers_of(other) {
            true => b.prerelease.cmp(&a.prerelease),
            false => Ordering::Equal,
        }
    }

    /// Whether the labels for which `counts` holds are the same in both, however they are spelled.
    fn has_labels_of(&self, other: &Self, counts: impl Fn(&Label) -> bool) -> bool {
        let [own, other] = [self, other].map(|each| {
            let labels = each.labels.iter().filter(|label| counts(label));
            labels.map(|label| (label.kind, &label.atoms))
        });
        own.eq(other)
    }

    /// Of equally new versions, the one with the highest value is spelled most like `current`.
    pub(super) fn likeness(&self, current: &Self) -> impl Ord {
        let [own, other] = [self, current].map(|each| each.profile.numbers.len());
        (
            self.has_labels_of(current, |label| label.kind == LabelKind::Build),
            self.has_v == current.has_v,
            std::cmp::Reverse(own.abs_diff(other)),
        )
    }

    /// Whether nothing but a commit hash tells the two apart.
    pub(super) fn differs_only_in_hash(&self, other: &Self) -> bool {
        self.profile.hash
            && other.profile.hash
            && self.has_numbers_of(other)
            && self.has_labels_of(other, |label| !label.has_hash())
            && self
                .labels
                .iter()
                .flat_map(Label::numbers)
                .eq(other.labels.iter().flat_map(Label::numbers))
    }

    pub(super) fn early_labels(&self) -> impl Iterator<Item = &Label> {
        self.labels.iter().filter(|label| label.kind.is_early())
    }

    /// Whether each of its pre-release labels is one that `current` has, or a later one of the steps from alpha to rc.
    pub(super) fn is_in_channel_of(&self, current: &Self) -> bool {
        let follows =
            |label: &Label, from: &Label| match (Stage::of(from.word()), Stage::of(label.word())) {
                (Some(from), Some(to)) => from == to || (from.is_step() && from < to),
                _ => from.word().eq_ignore_ascii_case(label.word()),
            };
        self.early_labels()
            .all(|label| current.early_labels().any(|from| follows(label, from)))
    }

    /// Whether it has neither a flavour nor a platform. A bare number, as in `1.0-1`, does make a version newer,
    /// but a tag with a counter is only one build of the tag without.
    pub(super) fn is_plain(&self) -> bool {
        let has_counter = self
            .labels
            .iter()
            .any(|label| label.kind == LabelKind::Counter);
        self.flavours().next().is_none()
            && self.profile.platform.is_none()
            && !(self.is_tag && has_counter)
    }

    /// A bare number is the empty word in a profile, and is left out here.
    fn flavours(&self) -> impl Iterator<Item = &String> {
        self.profile.flavour.iter().filter(|word| !word.is_empty())
    }

    /// `1.0-1` may move to `1.1`, but `1.0` not to `1.1-1`, and likewise with a hash.
    pub(super) fn changes_flavour_of(&self, current: &Self) -> bool {
        if self.is_tag {
            return !self.flavours().eq(current.flavours()) || !tags::keeps_shape(current, self);
        }
        let (from, to) = (&current.profile, &self.profile);
        let gains = to.flavour.iter().any(|word| !from.flavour.contains(word));
        let loses = current.flavours().any(|word| !to.flavour.contains(word));
        gains || loses || (to.hash && !from.hash)
    }

    pub(super) fn changes_platform_of(&self, current: &Self) -> bool {
        let (from, to) = (&current.profile, &self.profile);
        match from.platform {
            Some(_) => to.platform != from.platform,
            None => {
                to.platform.is_some() && to.has_numbers_of(from) && to.prerelease == from.prerelease
            }
        }
    }
}
