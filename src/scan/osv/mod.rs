//! OSV records, as far as they say which versions are affected.

mod files;
mod record;

pub(crate) use files::read;
use pegver::AnyScheme;
use pegver::advisory::{self, Affected, Event, RangeType};
pub(crate) use record::{Entry, Item};
use serde::Deserialize;

use crate::failure::listed;

/// The `ranges` and `versions` of an `affected` entry.
#[derive(Default, Deserialize)]
pub(crate) struct Versions {
    ranges: Option<Vec<EventRange>>,
    versions: Option<Vec<String>>,
    /// Why a part of the entry could not be read.
    #[serde(skip)]
    fault: Option<String>,
}

#[derive(Deserialize)]
struct EventRange {
    #[serde(rename = "type")]
    kind: String,
    events: Vec<EventFields>,
}

/// The schema allows one of these in an event. Some records have two.
#[derive(Deserialize)]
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

/// The scheme in which an entry is read.
#[derive(Clone, Copy)]
pub(crate) enum Order<'a> {
    Known(&'a AnyScheme),
    /// No scheme is known for the ecosystem with this name. The other scheme only holds the installed versions.
    Unknown(Option<&'a str>, &'a AnyScheme),
}

impl Versions {
    /// Whether it has more than `SEMVER` ranges to go by.
    pub(crate) fn needs_scheme(&self) -> bool {
        let has = |kind| {
            self.ranges
                .iter()
                .flatten()
                .any(|own| own.kind() == Some(kind))
        };
        has(RangeType::Ecosystem) || !has(RangeType::Semver)
    }

    /// What the entry affects, and the listed versions that the scheme cannot read.
    pub(crate) fn affected(&self, order: Order<'_>) -> (Affected<AnyScheme>, Vec<&str>) {
        let (Order::Known(scheme) | Order::Unknown(_, scheme)) = order;
        let mut entry = advisory::Entry::new(scheme);
        for range in self.ranges.iter().flatten() {
            match (range.kind(), order) {
                (Some(RangeType::Ecosystem), Order::Unknown(..)) => {}
                (Some(kind), _) => entry.add_range(kind, range.events()),
                (None, _) => entry.add_unreadable(format!(
                    "a range has the type `{}`, which is not ECOSYSTEM, SEMVER or GIT",
                    range.kind
                )),
            }
        }
        let listed = self.versions.iter().flatten().map(String::as_str);
        let unread = listed
            .filter(|text| entry.add_version(text).is_err())
            .collect();
        if let Order::Unknown(ecosystem, _) = order
            && self.needs_scheme()
        {
            entry.add_unreadable(ecosystem.map_or_else(
                || "the entry does not name its ecosystem; --scheme says how to read it".to_owned(),
                |name| format!("no scheme is known for the ecosystem {name}; --scheme or --scheme-file gives one"),
            ));
        }
        self.fault
            .iter()
            .for_each(|fault| entry.add_unreadable(fault));
        (entry.finish(), unread)
    }
}

/// The warning for listed versions that `scheme` cannot read, if there are any.
pub(crate) fn unread_warning(scheme: &AnyScheme, unread: &[&str]) -> Option<String> {
    let quoted = unread
        .iter()
        .map(|text| format!("`{}`", text.escape_debug()));
    (!unread.is_empty()).then(|| {
        format!(
            "{scheme} cannot read these listed versions, so they match only by their text: {}",
            listed(quoted, 5)
        )
    })
}
