//! The epochs of distributions' versions, and the one that a source rpm does not state.
//!
//! A source rpm's file name has no epoch, and a subpackage's epoch need not be its source's: most of those that are
//! built from Perl have their own.

use std::collections::HashMap;

use super::inventory::Listed;
use crate::advisory::Ecosystem;

/// Where the epoch of a version came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Epoch {
    Own,
    /// The version is a source rpm's, with the epoch of a subpackage.
    Lent,
}

/// The epoch, if one is written, and what follows it.
pub(super) fn split_epoch(version: &str) -> (Option<&str>, &str) {
    match version.split_once(':') {
        Some((epoch, rest)) if epoch.bytes().all(|byte| byte.is_ascii_digit()) => {
            (Some(epoch), rest)
        }
        _ => (None, version),
    }
}

/// The epoch's digits, which are `0` where none is written.
pub(super) fn epoch_of(version: &str) -> &str {
    split_epoch(version).0.unwrap_or("0")
}

/// The version with this epoch, unless it has one.
pub(super) fn with_epoch(epoch: Option<&str>, version: &str) -> String {
    match epoch {
        Some(epoch) if !version.contains(':') => format!("{epoch}:{version}"),
        _ => version.to_owned(),
    }
}

/// What stands between the epoch and the release.
pub(super) fn upstream_of(version: &str) -> &str {
    let (_, rest) = split_epoch(version);
    rest.rsplit_once('-').map_or(rest, |(upstream, _)| upstream)
}

/// Gives each source rpm the epoch of the package that has its name and comes from the same build, if there is one.
pub(super) fn settle_sources(packages: &mut [Listed]) {
    let key = |ecosystem: &str, name: &str, version: &str| {
        [
            Ecosystem::new(ecosystem).name(),
            name,
            split_epoch(version).1,
        ]
        .map(str::to_owned)
    };
    let mut versions = HashMap::new();
    for identity in packages.iter().flat_map(|listed| &listed.identity) {
        // A package that has the name of its source has no other name.
        if let ([own], Some(_)) = (&identity.names[..], identity.has_source) {
            let key = key(&identity.ecosystem, &own.name, &own.version);
            versions.insert(key, own.version.clone());
        }
    }
    for identity in packages.iter_mut().flat_map(|listed| &mut listed.identity) {
        for source in &mut identity.names {
            if source.epoch == Epoch::Lent
                && let Some(version) =
                    versions.get(&key(&identity.ecosystem, &source.name, &source.version))
            {
                (source.version, source.epoch) = (version.clone(), Epoch::Own);
            }
        }
    }
}
