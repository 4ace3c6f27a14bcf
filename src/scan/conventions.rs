//! How the tools that write inventories name things, and what OSV calls the same things.
//!
//! The facts come from the output of Syft, Trivy, osv-scanner, Docker Scout, GitHub and the CycloneDX tools.

/// How a record's name for a package follows from its URL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Naming {
    /// The name alone.
    Name,
    /// The namespace, this separator and the name.
    Joined(char),
    /// A path, which may go on after the URL's `#`.
    Path,
    /// A repository on GitHub, or a folder in it.
    Repository,
    /// A Git URL, after which some tools repeat the name.
    GitUrl,
}

/// Each type of package URL that has one OSV ecosystem.
pub(super) const TYPES: &[(&str, &str, Naming)] = &[
    ("bioconductor", "Bioconductor", Naming::Name),
    ("bitnami", "Bitnami", Naming::Name),
    ("cargo", "crates.io", Naming::Name),
    ("composer", "Packagist", Naming::Joined('/')),
    ("cran", "CRAN", Naming::Name),
    ("dhi", "Docker Hardened Images", Naming::Name),
    ("gem", "RubyGems", Naming::Name),
    ("github", "GitHub Actions", Naming::Repository),
    ("githubactions", "GitHub Actions", Naming::Repository),
    ("golang", "Go", Naming::Path),
    ("hackage", "Hackage", Naming::Name),
    ("hex", "Hex", Naming::Joined('/')),
    ("julia", "Julia", Naming::Name),
    ("k8s", "Kubernetes", Naming::Joined('/')),
    ("maven", "Maven", Naming::Joined(':')),
    ("npm", "npm", Naming::Joined('/')),
    ("nuget", "NuGet", Naming::Name),
    ("pub", "Pub", Naming::Name),
    ("pypi", "PyPI", Naming::Name),
    ("swift", "SwiftURL", Naming::GitUrl),
    ("vscode-extension", "VSCode", Naming::Joined('.')),
];

/// Whether the letter case of a name in a URL can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Kept,
    Lost,
    /// Some tools keep it. A capital shows that this one did.
    LostIfLower,
}

impl Case {
    pub(super) fn of(kind: &str) -> Self {
        match kind {
            "bitnami" | "composer" | "deb" | "golang" | "hex" | "swift" => Self::Lost,
            "apk" | "npm" => Self::LostIfLower,
            _ => Self::Kept,
        }
    }

    pub(super) fn is_lost_in(self, name: &str) -> bool {
        self == Self::Lost || (self == Self::LostIfLower && !name.contains(char::is_uppercase))
    }
}

/// What a record's name for a package of each type may have, besides letters, digits and `-_.+`.
pub(super) const NAME_MARKS: &[(&str, &str)] = &[
    ("composer", "/"),
    ("github", "/"),
    ("githubactions", "/"),
    ("golang", "/~"),
    ("hex", "/"),
    ("k8s", "/"),
    ("maven", ":"),
    ("npm", "@/~'!()"),
    ("swift", "/~:@"),
];

/// The types whose URL says nothing without a namespace, and what the namespace is.
pub(super) const NEEDS_NAMESPACE: &[(&str, &str)] = &[
    ("maven", "Maven group"),
    ("github", "owner"),
    ("githubactions", "owner"),
];

/// The namespaces that stand for a type's public repository.
pub(super) const PUBLIC_NAMESPACES: &[(&str, &str)] = &[("hex", "hexpm")];

/// An ecosystem, a tool's name for one of its packages, and the name in its records.
pub(super) const OTHER_NAMES: &[(&str, &str, &str)] = &[
    ("Go", "std", "stdlib"),
    ("Go", "cmd", "toolchain"),
    ("Go", "go", "stdlib"),
    ("Go", "go", "toolchain"),
];

/// The ecosystems in which a short version such as `v4` is a tag that moves to each new `4.x.y`.
pub(super) const MOVING_TAGS: &[&str] = &["GitHub Actions"];

/// The types of images, which are what an inventory is made from.
pub(super) const IMAGE_TYPES: &[&str] = &["docker", "oci"];

/// For the other types, the ecosystem depends on the vendor, which tools spell in several ways.
pub(super) const VENDORS: &[(&str, &str, &[&str])] = &[
    ("deb", "Debian", &["debian"]),
    ("deb", "Ubuntu", &["ubuntu"]),
    ("deb", "Echo", &["echo"]),
    ("apk", "Alpine", &["alpine"]),
    ("apk", "Alpaquita", &["alpaquita"]),
    (
        "apk",
        "BellSoft Hardened Containers",
        &["bellsoft-hardened-containers"],
    ),
    ("apk", "Chainguard", &["chainguard"]),
    ("apk", "CleanStart", &["cleanstart", "clnstrt"]),
    ("apk", "MinimOS", &["minimos"]),
    ("apk", "Wolfi", &["wolfi"]),
    ("rpm", "AlmaLinux", &["alma", "almalinux"]),
    (
        "rpm",
        "Azure Linux",
        &["azure-linux", "azurelinux", "azl", "cbl-mariner", "mariner"],
    ),
    ("rpm", "Mageia", &["mageia"]),
    ("rpm", "openEuler", &["openeuler"]),
    ("rpm", "openSUSE", &["opensuse"]),
    ("rpm", "Photon OS", &["photon", "photonos"]),
    ("rpm", "Red Hat", &["red-hat", "redhat", "rhel"]),
    ("rpm", "Rocky Linux", &["rocky", "rockylinux"]),
    (
        "rpm",
        "SUSE",
        &["sl-micro", "sle", "sled", "slem", "sles", "suse"],
    ),
];

/// The distributions that have no releases. Their `distro` has a date, which says nothing.
pub(super) const WITHOUT_RELEASES: &[&str] =
    &["Chainguard", "CleanStart", "Echo", "MinimOS", "Wolfi"];

/// The distributions with a rolling release beside their numbered ones. Its `distro` may have only a date.
pub(super) const ROLLING_RELEASES: &[(&str, &str)] = &[
    ("Alpaquita", "stream"),
    ("BellSoft Hardened Containers", "stream"),
    ("openSUSE", "tumbleweed"),
];

/// The releases of Debian and Ubuntu by their names.
#[rustfmt::skip]
pub(super) const CODE_NAMES: &[(&str, &str)] = &[
    ("wheezy", "7"), ("jessie", "8"), ("stretch", "9"), ("buster", "10"), ("bullseye", "11"), ("bookworm", "12"),
    ("trixie", "13"), ("forky", "14"), ("duke", "15"),
    ("precise", "12.04"), ("trusty", "14.04"), ("xenial", "16.04"), ("bionic", "18.04"), ("cosmic", "18.10"),
    ("disco", "19.04"), ("eoan", "19.10"), ("focal", "20.04"), ("groovy", "20.10"), ("hirsute", "21.04"),
    ("impish", "21.10"), ("jammy", "22.04"), ("kinetic", "22.10"), ("lunar", "23.04"), ("mantic", "23.10"),
    ("noble", "24.04"), ("oracular", "24.10"), ("plucky", "25.04"), ("questing", "25.10"), ("resolute", "26.04"),
];

/// Something that an inventory may say about a package, besides its name and version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fact {
    Epoch,
    Distro,
    /// The source package, perhaps with its version: `curl`, `curl@7.88.1-10` or `curl-7.76.1-26.el9.src.rpm`.
    Source,
    SourceEpoch,
    SourceVersion,
    SourceRelease,
    /// The rpm module, as in `nodejs:18:9020020230825:rhel9`.
    Module,
    /// Syft's kind of package.
    Kind,
    /// It marks an item that only groups the packages of one lock file or one system.
    Grouping,
}

/// The keys of those facts, in any letter case. A key is a URL's qualifier, a CycloneDX property, or what stands before
/// the colon in SPDX's `sourceInfo` and annotations. Of two keys for one fact, the earlier counts.
pub(super) const FACTS: &[(&str, Fact)] = &[
    ("epoch", Fact::Epoch),
    ("syft:metadata:epoch", Fact::Epoch),
    ("distro", Fact::Distro),
    ("os_version", Fact::Distro),
    ("distro_name", Fact::Distro),
    ("os_distro", Fact::Distro),
    ("upstream", Fact::Source),
    ("source", Fact::Source),
    ("origin", Fact::Source),
    ("sourcerpm", Fact::Source),
    ("syft:metadata:source", Fact::Source),
    ("syft:metadata:originPackage", Fact::Source),
    ("syft:metadata:sourceRpm", Fact::Source),
    ("aquasecurity:trivy:SrcName", Fact::Source),
    ("built package from", Fact::Source),
    ("aquasecurity:trivy:SrcEpoch", Fact::SourceEpoch),
    ("sourceversion", Fact::SourceVersion),
    ("syft:metadata:sourceVersion", Fact::SourceVersion),
    ("aquasecurity:trivy:SrcVersion", Fact::SourceVersion),
    ("aquasecurity:trivy:SrcRelease", Fact::SourceRelease),
    ("rpmmod", Fact::Module),
    ("modularitylabel", Fact::Module),
    ("syft:metadata:modularityLabel", Fact::Module),
    ("aquasecurity:trivy:Modularitylabel", Fact::Module),
    ("syft:package:type", Fact::Kind),
    ("aquasecurity:trivy:Class", Fact::Grouping),
    ("aquasecurity:trivy:Type", Fact::Grouping),
    ("Class", Fact::Grouping),
];

/// The endings of a source RPM's file name.
pub(super) const SOURCE_RPM_ENDINGS: &[&str] = &[".src.rpm", ".nosrc.rpm"];

/// What the release of an rpm has if it was built for a module, as in `1.module_el9.4.0` and `1.module+el8.9.0`.
pub(super) const MODULE_MARKS: &[&str] = &[".module_", ".module+"];

/// What tools write where they know no value, in any letter case. Maven would read each of these as a version.
const NO_VALUE: &[&str] = &[
    "",
    "(devel)",
    "(none)",
    "latest",
    "noassertion",
    "none",
    "null",
    "unknown",
    "unspecified",
];

pub(super) fn is_value(text: &str) -> bool {
    !NO_VALUE
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text.trim()))
}

/// The kinds of items in a document that are no packages, besides operating systems, in lower case and with hyphens.
pub(super) const OTHER_KINDS: &[&str] =
    &["container", "cryptographic-asset", "data", "device", "file"];
pub(super) const OPERATING_SYSTEM: &str = "operating-system";

/// SPDX 2.2 has no kinds, so only the start of Trivy's id shows an operating system.
pub(super) const OPERATING_SYSTEM_ID: &str = "SPDXRef-OperatingSystem-";

/// The starts of Syft's kind, and of its SPDX id, for an action or a workflow that a workflow uses.
pub(super) const ACTION_KIND: &str = "github-action";
pub(super) const ACTION_ID: &str = "SPDXRef-Package-github-action-";

/// The starts of the SPDX ids that Trivy gives to the items which only group packages.
pub(super) const GROUPING_IDS: &[&str] = &["SPDXRef-Application-", "SPDXRef-ContainerImage-"];

/// The endings of the names of lock files and manifests.
#[rustfmt::skip]
pub(super) const LOCK_FILES: &[&str] = &[
    ".lock", ".lockfile", "-lock.json", ".lock.json", "-lock.yaml", ".deps.json", "go.mod", "go.sum", "pom.xml",
    "requirements.txt", "packages.config", "Package.resolved", "Manifest.toml",
];

/// How the `SEMVER` ranges of an ecosystem must be read, where SemVer's order is wrong for its versions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SemverReading {
    /// Only in the ecosystem's order. Bitnami's `8.0.0-2` is a revision of 8.0.0, and no pre-release.
    Own,
    /// In both orders. In Julia, `1.2.3+1` may mend `1.2.3+0`, which SemVer takes for the same version.
    Both,
}

pub(super) const SEMVER_READINGS: &[(&str, SemverReading)] = &[
    ("Bitnami", SemverReading::Own),
    ("Julia", SemverReading::Both),
];

/// The second value of the first row that starts with `key`.
pub(super) fn look_up<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table
        .iter()
        .find(|(own, _)| *own == key)
        .map(|(_, value)| *value)
}
