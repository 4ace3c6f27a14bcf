//! From a package URL to the ecosystem, the names and the version under which OSV knows the package.

use super::facts::Facts;
use crate::advisory::release::{number_in, rolling_in};
use crate::scan::conventions::{self as known, Case, Fact, Naming, is_value, look_up};
use crate::scan::epoch::{Epoch, epoch_of, split_epoch, with_epoch};
use crate::scan::stream::Module;
use crate::scan::unreal::fault_in_name;
use crate::scan::url::Url;

/// A release number with so many digits is a date.
const DIGITS_OF_DATE: usize = 6;

/// What records would say about a package.
#[derive(Clone, Debug)]
pub(crate) struct Identity {
    /// An OSV ecosystem, with the release after a colon if the inventory gives one.
    pub(crate) ecosystem: String,
    /// Its own names, and then that of its source package.
    pub(crate) names: Vec<Named>,
    pub(in crate::scan) case: Case,
    pub(in crate::scan) module: Module,
    /// For a package of a distribution: whether the inventory names its source package.
    pub(crate) has_source: Option<bool>,
    /// Why one of its names cannot be real.
    pub(crate) fault: Option<String>,
    /// A `distro` that names no release.
    pub(crate) unknown_distro: Option<String>,
}

/// A name that records may use for a package, and the version that the package has under it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) version: String,
    pub(in crate::scan) epoch: Epoch,
}

impl Named {
    fn new(name: impl Into<String>, version: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            version: version.into(),
            epoch: Epoch::Own,
        }
    }
}

impl Identity {
    /// `beside` is the version that a document gives outside the URL.
    pub(super) fn of(text: &str, beside: Option<&str>, mut facts: Facts) -> Result<Self, String> {
        // Several URLs in a line, or a remark after one, would be read as a part of a name or a version.
        if text.contains(char::is_whitespace)
            || text.contains(",pkg:")
            || text.contains(";pkg:")
            || text.ends_with([',', ';'])
        {
            return Err("it is not one package URL: it has white space or a separator".to_owned());
        }
        let url = Url::parse(text).map_err(|error| format!("it is not a package URL: {error}"))?;
        url.parts
            .qualifiers()
            .iter()
            .for_each(|(key, value)| facts.add(key, value));
        let version = url
            .parts
            .version()
            .filter(|version| is_value(version))
            .or(beside)
            .ok_or("it has no version");
        let plain = |ecosystem: &str, names: Vec<Named>| Self {
            ecosystem: ecosystem.to_owned(),
            fault: (names.iter()).find_map(|own| fault_in_name(&url.kind, &own.name)),
            names,
            case: Case::of(&url.kind),
            module: Module::None,
            has_source: None,
            unknown_distro: None,
        };
        if let Some(&(_, ecosystem, naming)) =
            known::TYPES.iter().find(|(kind, ..)| *kind == url.kind)
        {
            let (version, names) = (version?, names(&url, ecosystem, naming)?);
            return Ok(plain(
                ecosystem,
                names
                    .into_iter()
                    .map(|name| Named::new(name, version))
                    .collect(),
            ));
        }

        let vendor = vendor(&url, facts.get(Fact::Distro))?;
        // Some tools leave the epoch out of the URL, and have it in the version beside it.
        let epoch = facts
            .get(Fact::Epoch)
            .or(beside.and_then(|text| split_epoch(text).0));
        let version = with_epoch(epoch, version?);
        let source = source_package(&url, &version, &facts);
        let own = Named::new(url.parts.name(), version);
        let module = Module::of(facts.get(Fact::Module), &own, source.as_ref());
        let has_source = Some(source.is_some());
        let own =
            Some(own).filter(|own| source.as_ref().is_none_or(|source| source.name != own.name));
        let mut identity = Self {
            module,
            has_source,
            ..plain(vendor, own.into_iter().chain(source).collect())
        };
        if !known::WITHOUT_RELEASES.contains(&vendor) {
            let distro = facts.get(Fact::Distro);
            match distro
                .into_iter()
                .chain(url.parts.namespace())
                .find_map(|text| release(vendor, text))
            {
                Some(release) => identity.ecosystem = format!("{vendor}:{release}"),
                None => identity.unknown_distro = distro.map(str::to_owned),
            }
        }
        Ok(identity)
    }
}

/// The names of a package that is not a distribution's.
fn names(url: &Url, ecosystem: &str, naming: Naming) -> Result<Vec<String>, String> {
    let namespace = url
        .parts
        .namespace()
        .filter(|&own| look_up(known::PUBLIC_NAMESPACES, &url.kind) != Some(own));
    if let Some(missing) = look_up(known::NEEDS_NAMESPACE, &url.kind)
        .filter(|_| namespace.is_none() && !url.parts.name().contains('/'))
    {
        return Err(format!("it has no {missing}"));
    }
    let whole = match (naming, namespace) {
        (Naming::Name, _) | (_, None) => url.parts.name().to_owned(),
        (Naming::Joined(separator), Some(namespace)) => {
            format!("{namespace}{separator}{}", url.parts.name())
        }
        (_, Some(namespace)) => format!("{namespace}/{}", url.parts.name()),
    };
    let mut names = vec![whole.clone()];
    if matches!(naming, Naming::Path | Naming::Repository) {
        names.extend(url.parts.subpath().map(|rest| format!("{whole}/{rest}")));
    }
    if naming == Naming::Repository {
        names.extend(
            whole
                .match_indices('/')
                .nth(1)
                .map(|(end, _)| whole[..end].to_owned()),
        );
    }
    if naming == Naming::GitUrl {
        // A namespace with a host, an owner and a repository is the whole URL.
        let repository =
            namespace.filter(|own| own.ends_with(".git") || own.matches('/').count() > 1);
        names.extend(repository.map(str::to_owned));
    }
    let others = known::OTHER_NAMES
        .iter()
        .filter(|(own, name, _)| *own == ecosystem && *name == whole);
    names.extend(others.map(|(.., name)| (*name).to_owned()));
    Ok(names)
}

/// The ecosystem of a distribution's package. `distro` goes first, because some tools call every SUSE system `suse`.
fn vendor(url: &Url, distro: Option<&str>) -> Result<&'static str, String> {
    let kind = url.kind.as_str();
    let vendors = || known::VENDORS.iter().filter(|(own, ..)| *own == kind);
    let named_by = |text: &str| {
        let text = text.to_lowercase().replace(['.', '_', ' '], "-") + "-";
        let is_start = |name: &&str| {
            text.strip_prefix(name)
                .is_some_and(|rest| rest.starts_with('-'))
        };
        vendors()
            .find(|(.., names)| names.iter().any(is_start))
            .map(|&(_, ecosystem, _)| ecosystem)
    };
    if vendors().next().is_none() {
        return Err(format!("no OSV ecosystem is known for the type `{kind}`"));
    }
    match (url.parts.namespace(), distro.and_then(named_by)) {
        (Some(name), by_distro) => named_by(name)
            .map(|by_name| by_distro.unwrap_or(by_name))
            .ok_or_else(|| format!("no OSV ecosystem is known for the vendor `{name}`")),
        (None, by_distro) => {
            by_distro.ok_or_else(|| format!("it names no known vendor after `pkg:{kind}/`"))
        }
    }
}

/// The release in `debian-12`, `3.18.4`, `bookworm` or `opensuse-tumbleweed-20250630`.
fn release(vendor: &str, distro: &str) -> Option<String> {
    let (distro, rolling) = (
        distro.to_lowercase(),
        look_up(known::ROLLING_RELEASES, vendor),
    );
    let by_name = distro
        .split(['-', '/', ' '])
        .find_map(|word| look_up(known::CODE_NAMES, word));
    match number_in(&distro) {
        _ if rolling.is_some() && rolling_in(&distro) == rolling => rolling.map(str::to_owned),
        Some(date) if date.find('.').unwrap_or(date.len()) >= DIGITS_OF_DATE => {
            rolling.map(str::to_owned)
        }
        Some(number) => Some(number),
        None => by_name.map(str::to_owned),
    }
}

/// The name and version of the package that this one was built from. A source without a version has that of its binary.
fn source_package(url: &Url, binary: &str, facts: &Facts) -> Option<Named> {
    let source = facts.get(Fact::Source)?;
    let in_file_name = known::SOURCE_RPM_ENDINGS.iter().find_map(|ending| {
        let stem = source.strip_suffix(ending)?;
        let (hyphen, _) = stem.rmatch_indices('-').nth(1)?;
        Some((&stem[..hyphen], &stem[hyphen + 1..]))
    });
    let (name, version) = match in_file_name.or(source.split_once(['@', ' '])) {
        Some((name, version)) => (name, Some(version.trim_matches([' ', '(', ')']).to_owned())),
        None => (source, None),
    };
    let version = version.or_else(|| {
        let release = facts
            .get(Fact::SourceRelease)
            .map(|release| format!("-{release}"));
        Some(format!(
            "{}{}",
            facts.get(Fact::SourceVersion)?,
            release.unwrap_or_default()
        ))
    });
    // In Debian, a binary may have an epoch that its source lacks. The name of a source rpm never has the epoch.
    let is_rpm = url.kind == "rpm";
    let epoch = (facts.get(Fact::SourceEpoch)).or(split_epoch(binary).0.filter(|_| is_rpm));
    let version = version.map_or_else(
        || without_rebuild(binary).to_owned(),
        |version| with_epoch(epoch, &version),
    );
    let mut source = Named::new(name, version);
    // Trivy states the source's epoch, but only copies the binary's.
    if is_rpm && name != url.parts.name() && epoch_of(&source.version) == epoch_of(binary) {
        source.epoch = Epoch::Lent;
    }
    Some(source)
}

/// Debian appends `+b1` to a binary that was built again from the same source.
fn without_rebuild(version: &str) -> &str {
    match version.rsplit_once("+b") {
        Some((source, count)) if count.parse::<u32>().is_ok() => source,
        _ => version,
    }
}
