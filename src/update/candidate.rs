//! One version as an update sees it, and how two of them differ.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::authoring::Profile;
use crate::{Scheme, Version};

pub(super) struct Candidate<'a, S: Scheme> {
    pub(super) version: &'a Version<S>,
    /// The version without its platform.
    pub(super) bare: Cow<'a, Version<S>>,
    pub(super) profile: Profile,
}

impl<'a, S: Scheme> Candidate<'a, S> {
    pub(super) fn of(version: &'a Version<S>) -> Option<Self> {
        Some(Self {
            profile: version.scheme().profile(version)?,
            bare: version.without_platform(),
            version,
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

/// A step may drop a bare number, which is the empty word, or a hash. It never gains one.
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
