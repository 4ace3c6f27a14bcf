//! From a package URL to the ecosystem, the names and the version under which OSV knows the package.

use packageurl::PackageUrl;

/// Each type of package URL that has one OSV ecosystem.
const TYPES: &[(&str, &str)] = &[
    ("bioconductor", "Bioconductor"),
    ("bitnami", "Bitnami"),
    ("cargo", "crates.io"),
    ("composer", "Packagist"),
    ("cran", "CRAN"),
    ("gem", "RubyGems"),
    ("golang", "Go"),
    ("hackage", "Hackage"),
    ("hex", "Hex"),
    ("maven", "Maven"),
    ("npm", "npm"),
    ("nuget", "NuGet"),
    ("pub", "Pub"),
    ("pypi", "PyPI"),
    ("swift", "SwiftURL"),
];

/// For the other types, the ecosystem depends on the vendor, which tools spell in several ways.
const VENDORS: &[(&str, &[&str], &str)] = &[
    ("deb", &["debian"], "Debian"),
    ("deb", &["ubuntu"], "Ubuntu"),
    ("apk", &["alpine"], "Alpine"),
    ("apk", &["alpaquita"], "Alpaquita"),
    ("apk", &["chainguard"], "Chainguard"),
    ("apk", &["minimos"], "MinimOS"),
    ("apk", &["wolfi"], "Wolfi"),
    ("rpm", &["almalinux", "alma"], "AlmaLinux"),
    (
        "rpm",
        &["azurelinux", "azure-linux", "mariner"],
        "Azure Linux",
    ),
    ("rpm", &["mageia"], "Mageia"),
    ("rpm", &["openeuler"], "openEuler"),
    (
        "rpm",
        &["opensuse", "opensuse-leap", "opensuse-tumbleweed"],
        "openSUSE",
    ),
    ("rpm", &["photon"], "Photon OS"),
    ("rpm", &["redhat", "rhel"], "Red Hat"),
    (
        "rpm",
        &["rocky", "rocky-linux", "rockylinux"],
        "Rocky Linux",
    ),
    ("rpm", &["suse", "sles"], "SUSE"),
];

/// The releases of Debian and Ubuntu that `distro` may give by name.
const CODE_NAMES: &[(&str, &str)] = &[
    ("jessie", "8"),
    ("stretch", "9"),
    ("buster", "10"),
    ("bullseye", "11"),
    ("bookworm", "12"),
    ("trixie", "13"),
    ("forky", "14"),
    ("trusty", "14.04"),
    ("xenial", "16.04"),
    ("bionic", "18.04"),
    ("focal", "20.04"),
    ("jammy", "22.04"),
    ("noble", "24.04"),
];

/// The types whose URLs may have lost the letter case of a name.
const LOWER_CASE: &[&str] = &["composer", "deb", "golang", "hex", "npm", "swift"];

pub(crate) struct Package {
    /// An OSV ecosystem, with the release after a colon if the URL gives one.
    pub(crate) ecosystem: String,
    /// The package itself, and the source package that it was built from.
    pub(crate) aliases: Vec<Alias>,
    pub(crate) ignores_case: bool,
    /// A `distro` that names no release.
    pub(crate) unknown_distro: Option<String>,
}

/// A name that records may use for a package, with the version that it has under that name.
pub(crate) struct Alias {
    pub(crate) name: String,
    pub(crate) version: String,
}

impl Package {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        // Several URLs in a line, or a remark after one, would be read as a part of a name or a version.
        if text.contains(char::is_whitespace)
            || text.contains(",pkg:")
            || text.contains(";pkg:")
            || text.ends_with([',', ';'])
        {
            return Err("it is not one package URL: it has white space or a separator".to_owned());
        }
        let url: PackageUrl<'_> = text
            .parse()
            .map_err(|error| format!("it is not a package URL: {error}"))?;
        let qualifier = |key| url.qualifiers().get(key).map(|value| &**value);
        let distro = qualifier("distro").map(str::to_lowercase);
        let ecosystem = ecosystem(&url, distro.as_deref())?;
        let version = url
            .version()
            .filter(|version| !version.is_empty())
            .ok_or("it has no version")?;
        let version = with_epoch(qualifier("epoch"), version);

        let name = match (url.ty(), url.namespace()) {
            ("maven", Some(group)) => format!("{group}:{}", url.name()),
            ("maven", None) => return Err("it has no Maven group".to_owned()),
            ("composer" | "golang" | "npm" | "swift", Some(namespace)) => {
                format!("{namespace}/{}", url.name())
            }
            _ => url.name().to_owned(),
        };
        let mut aliases = Vec::new();
        match (url.ty(), url.subpath(), qualifier("upstream")) {
            // Some tools put the end of a Go module's path after `#`.
            ("golang", Some(rest), _) => aliases.push(Alias {
                name: format!("{name}/{rest}"),
                version: version.clone(),
            }),
            ("apk" | "deb" | "rpm", _, Some(upstream)) => {
                aliases.push(source_package(upstream, qualifier("epoch"), &version));
            }
            _ => {}
        }
        if aliases.iter().all(|alias| alias.name != name) {
            aliases.insert(0, Alias { name, version });
        }

        let distro = distro.filter(|_| matches!(url.ty(), "apk" | "deb" | "rpm"));
        let release = distro.as_deref().and_then(release);
        Ok(Self {
            ecosystem: release.map_or_else(
                || ecosystem.to_owned(),
                |release| format!("{ecosystem}:{release}"),
            ),
            aliases,
            ignores_case: LOWER_CASE.contains(&url.ty()),
            unknown_distro: distro.clone().filter(|_| release.is_none()),
        })
    }
}

fn ecosystem(url: &PackageUrl<'_>, distro: Option<&str>) -> Result<&'static str, String> {
    let kind = url.ty();
    if let Some((_, ecosystem)) = TYPES.iter().find(|(known, _)| *known == kind) {
        return Ok(ecosystem);
    }
    if VENDORS.iter().all(|(known, ..)| *known != kind) {
        return Err(format!("no OSV ecosystem is known for the type `{kind}`"));
    }
    let vendor = url
        .namespace()
        .or(distro.and_then(|distro| distro.split('-').next()));
    let vendor = vendor.ok_or_else(|| format!("it names no vendor after `pkg:{kind}/`"))?;
    let found = VENDORS
        .iter()
        .find(|(known, names, _)| *known == kind && names.contains(&vendor));
    found
        .map(|&(.., ecosystem)| ecosystem)
        .ok_or_else(|| format!("no OSV ecosystem is known for the vendor `{vendor}`"))
}

/// The number in `debian-12`, `alpine-3.18.4`, `3.18.4` or `bookworm`.
fn release(distro: &str) -> Option<&str> {
    distro.split('-').find_map(|word| {
        let number = word.trim_start_matches('v');
        let is_number = number.starts_with(|first: char| first.is_ascii_digit())
            && number.chars().all(|c| c.is_ascii_digit() || c == '.');
        let by_name = CODE_NAMES.iter().find(|(name, _)| *name == word);
        by_name
            .map(|&(_, number)| number)
            .or(is_number.then_some(number))
    })
}

fn with_epoch(epoch: Option<&str>, version: &str) -> String {
    match epoch {
        Some(epoch) if !version.contains(':') => format!("{epoch}:{version}"),
        _ => version.to_owned(),
    }
}

/// Reads `openssl`, `openssl@3.0.11-1` or `openssl-3.0.7-24.el9.src.rpm`. A source without a version has that of its binary.
fn source_package(upstream: &str, epoch: Option<&str>, version: &str) -> Alias {
    let in_file_name = upstream.strip_suffix(".src.rpm").and_then(|stem| {
        let (hyphen, _) = stem.rmatch_indices('-').nth(1)?;
        Some((&stem[..hyphen], &stem[hyphen + 1..]))
    });
    // The name of a source RPM never has the epoch, which may stand in the binary's version.
    let epoch = in_file_name
        .and(version.split_once(':').map(|(own, _)| own))
        .or(epoch);
    let (name, version) = in_file_name
        .or(upstream.split_once('@'))
        .unwrap_or((upstream, version));
    Alias {
        name: name.to_owned(),
        version: with_epoch(epoch, version),
    }
}
