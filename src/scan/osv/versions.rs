//! What one `affected` entry says about versions.

use serde::Deserialize;

use crate::AnyScheme;
use crate::advisory::{self, Affected, Event, RangeType};
use crate::scan::conventions::{SEMVER_READINGS, SemverReading, look_up};

/// The `ranges` and `versions` of an `affected` entry.
///
/// It can also be deserialised from such an entry.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Versions {
    pub(super) ranges: Option<Vec<EventRange>>,
    pub(super) versions: Option<Vec<String>>,
    /// Why a part of the entry could not be read.
    #[serde(skip)]
    pub(super) fault: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct EventRange {
    #[serde(rename = "type")]
    kind: String,
    events: Vec<EventFields>,
}

/// The schema allows one of these in an event. Some records have two.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct EventFields {
    introduced: Option<String>,
    fixed: Option<String>,
    last_affected: Option<String>,
    limit: Option<String>,
}

impl EventRange {
    fn kind(&self) -> Option<RangeType> {
        match self.kind.as_str() {
            "ECOSYSTEM" => Some(RangeType::Ecosystem),
            "SEMVER" => Some(RangeType::Semver),
            "GIT" => Some(RangeType::Git),
            _ => None,
        }
    }

    fn events(&self) -> impl Iterator<Item = Event<'_>> {
        let events = self.events.iter().flat_map(|fields| {
            [
                fields.introduced.as_deref().map(Event::Introduced),
                fields.fixed.as_deref().map(Event::Fixed),
                fields.last_affected.as_deref().map(Event::LastAffected),
                fields.limit.as_deref().map(Event::Limit),
            ]
        });
        events.flatten()
    }
}

impl Versions {
    fn ranges(&self) -> impl Iterator<Item = &EventRange> {
        self.ranges.iter().flatten()
    }

    /// Whether it has more than `SEMVER` ranges to go by.
    pub fn needs_scheme(&self) -> bool {
        let has = |kind| self.ranges().any(|own| own.kind() == Some(kind));
        has(RangeType::Ecosystem) || !has(RangeType::Semver)
    }

    /// What the entry affects in `scheme`, and the listed versions that match only by their text because the scheme
    /// cannot read them. `ecosystem` is the entry's, since some need their `SEMVER` ranges read in their own order.
    pub fn affected(
        &self,
        scheme: &AnyScheme,
        ecosystem: Option<&str>,
    ) -> (Affected<AnyScheme>, Vec<&str>) {
        let reading = ecosystem
            .and_then(|name| look_up(SEMVER_READINGS, advisory::Ecosystem::new(name).name()));
        self.read(advisory::Entry::new(scheme), |kind| match (kind, reading) {
            (RangeType::Semver, Some(SemverReading::Own)) => vec![RangeType::Ecosystem],
            (RangeType::Semver, Some(SemverReading::Both)) => {
                vec![RangeType::Semver, RangeType::Ecosystem]
            }
            _ => vec![kind],
        })
    }

    /// [`affected`](Self::affected), where no scheme is known for the entry's ecosystem. Only its `SEMVER` ranges and its
    /// list count, and if it [needs more](Self::needs_scheme), every other version is undecided for `cause`.
    /// `scheme` is that of the installed versions.
    pub fn affected_by_semver(
        &self,
        scheme: &AnyScheme,
        cause: &str,
    ) -> (Affected<AnyScheme>, Vec<&str>) {
        let mut entry = advisory::Entry::new(scheme);
        if self.needs_scheme() {
            entry.add_unreadable(cause);
        }
        self.read(entry, |kind| {
            Vec::from_iter((kind != RangeType::Ecosystem).then_some(kind))
        })
    }

    /// `orders` gives the types as which a range of some type is read.
    fn read(
        &self,
        mut entry: advisory::Entry<AnyScheme>,
        orders: impl Fn(RangeType) -> Vec<RangeType>,
    ) -> (Affected<AnyScheme>, Vec<&str>) {
        for range in self.ranges() {
            match range.kind() {
                Some(kind) => orders(kind)
                    .into_iter()
                    .for_each(|kind| entry.add_range(kind, range.events())),
                None => entry.add_unreadable(format!(
                    "a range has the type `{}`, which is not ECOSYSTEM, SEMVER or GIT",
                    range.kind
                )),
            }
        }
        let unread = self
            .listed()
            .filter(|text| entry.add_version(text).is_err())
            .collect();
        self.fault
            .iter()
            .for_each(|fault| entry.add_unreadable(fault));
        (entry.finish(), unread)
    }

    pub(in crate::scan) fn listed(&self) -> impl Iterator<Item = &str> {
        self.versions.iter().flatten().map(String::as_str)
    }

    /// The versions at which its ranges start, apart from the `0` that is below them all.
    pub(in crate::scan) fn starts(&self) -> impl Iterator<Item = &str> {
        let events = self.ranges().flat_map(|range| &range.events);
        events
            .filter_map(|fields| fields.introduced.as_deref())
            .filter(|start| *start != "0")
    }

    /// The versions at which its ranges end.
    pub(in crate::scan) fn ends(&self) -> impl Iterator<Item = &str> {
        let events = self.ranges().flat_map(|range| &range.events);
        events
            .flat_map(|fields| [&fields.fixed, &fields.last_affected])
            .flatten()
            .map(String::as_str)
    }
}
