//! What every format of SBOM says about an item, and which items are packages.

use super::facts::Facts;
use super::{Identity, Listed};
use crate::scan::conventions::{
    ACTION_ID, ACTION_KIND, Fact, GROUPING_IDS, IMAGE_TYPES, LOCK_FILES, OPERATING_SYSTEM,
    OPERATING_SYSTEM_ID, OTHER_KINDS, is_value,
};
use crate::scan::url::split_kind;

/// A component of CycloneDX, or a package of SPDX.
#[derive(Debug, Default)]
pub(super) struct Item {
    pub(super) id: Option<String>,
    pub(super) kind: Option<String>,
    pub(super) name: Option<String>,
    pub(super) version: Option<String>,
    pub(super) urls: Vec<String>,
    /// The URLs that its references to a registry come to. They count only if it has no URL of its own.
    pub(super) referred: Vec<String>,
    pub(super) facts: Facts,
    pub(super) is_subject: bool,
}

impl Item {
    /// CycloneDX writes `operating-system`, SPDX 2 `OPERATING_SYSTEM` and SPDX 3 `operatingSystem`.
    fn is_kind(&self, kind: &str) -> bool {
        let letters = |text: &str| text.replace(['-', '_'], "").to_lowercase();
        self.kind
            .as_deref()
            .is_some_and(|own| letters(own) == letters(kind))
    }

    fn has_id_like(&self, start: &str) -> bool {
        self.id.as_ref().is_some_and(|id| id.starts_with(start))
    }

    fn is_system(&self) -> bool {
        self.is_kind(OPERATING_SYSTEM) || self.has_id_like(OPERATING_SYSTEM_ID)
    }

    /// A workflow names an action of its own repository by a path. That is the project's code, and no package.
    fn is_local_action(&self) -> bool {
        let name = self.name.as_deref().unwrap_or_default();
        let is_action = self.has_id_like(ACTION_ID)
            || (self.facts.get(Fact::Kind)).is_some_and(|kind| kind.starts_with(ACTION_KIND));
        name.starts_with("./.github/") || (is_action && name.starts_with("./"))
    }

    /// Its URLs, or one `None` if it has none.
    fn urls(&self) -> Vec<Option<&str>> {
        let own = Vec::from_iter(self.own_urls().map(Some));
        match (own.is_empty(), self.referred.is_empty()) {
            (false, _) => own,
            (true, false) => self.referred.iter().map(|url| Some(url.as_str())).collect(),
            (true, true) => vec![None],
        }
    }

    fn own_urls(&self) -> impl Iterator<Item = &str> {
        (self.urls.iter().map(|url| url.trim())).filter(|url| !url.is_empty())
    }

    /// Files, images and lock files hold packages, and are none themselves.
    fn is_holder(&self) -> bool {
        let name = self.name.as_deref().unwrap_or_default();
        let groups = GROUPING_IDS.iter().any(|start| self.has_id_like(start))
            || LOCK_FILES.iter().any(|ending| name.ends_with(ending))
            || (self.is_kind("application") && self.facts.get(Fact::Grouping).is_some());
        let has_version = self.version.as_deref().is_some_and(is_value);
        self.is_system()
            || OTHER_KINDS.iter().any(|kind| self.is_kind(kind))
            || (groups && !has_version)
    }

    fn listed(&self, url: Option<&str>, system: Option<&str>) -> Option<Listed> {
        let version = self
            .version
            .as_deref()
            .map(str::trim)
            .filter(|text| is_value(text));
        let mut facts = self.facts.clone();
        if let Some(system) = system.filter(|_| facts.get(Fact::Distro).is_none()) {
            facts.add("os_distro", system);
        }
        let identity = url.map_or_else(
            || Err("it has no package URL".to_owned()),
            |url| Identity::of(url, version, facts),
        );
        let is_image = (url.and_then(split_kind))
            .is_some_and(|(kind, _)| IMAGE_TYPES.contains(&kind.as_str()));
        // Whatever its kind is said to be, an item with the URL of a package is one.
        let is_holder =
            self.is_holder() && (url.is_none() || self.is_kind("container") || self.is_system());
        (identity.is_ok() || !(is_image || is_holder)).then(|| Listed {
            text: url
                .or(self.name.as_deref())
                .unwrap_or("a package without a name")
                .to_owned(),
            name: (self.name.clone()).filter(|_| self.own_urls().next().is_none()),
            version: version.map(str::to_owned),
            line: None,
            is_subject: self.is_subject,
            identity,
        })
    }
}

/// The packages among the items. An item with several URLs is several packages.
pub(super) fn packages(items: Vec<Item>) -> Vec<Listed> {
    // If a document names one operating system, that is the release of the packages which name none.
    let systems: Vec<_> = items.iter().filter(|item| item.is_system()).collect();
    let system = match systems[..] {
        [
            Item {
                name: Some(name),
                version: Some(version),
                ..
            },
        ] => Some(format!("{name}-{version}")),
        _ => None,
    };
    let mut all = Vec::new();
    for item in items.into_iter().filter(|item| !item.is_local_action()) {
        let urls = item.urls().into_iter();
        all.extend(urls.filter_map(|url| item.listed(url, system.as_deref())));
    }
    all
}
