//! The module `scan`: recognising packages, and reading inventories in each format.

use pegver::scan::{Inventory, Package, Report, Scanner, Status};
use serde_json::{Value, json};

pub(crate) fn record(id: &str, ecosystem: &str, name: &str, fixed: &str) -> Value {
    let kind = if matches!(ecosystem, "Bitnami" | "Julia" | "Go") {
        "SEMVER"
    } else {
        "ECOSYSTEM"
    };
    let range = json!({"type": kind, "events": [{"introduced": "0"}, {"fixed": fixed}]});
    json!({"id": id, "affected": [{"package": {"ecosystem": ecosystem, "name": name}, "ranges": [range]}]})
}

pub(crate) fn scan(inventory: impl ToString, records: impl AsRef<[u8]>) -> Report {
    let mut scanner = Scanner::new(Inventory::read(inventory.to_string().as_bytes()).unwrap());
    scanner.read(records.as_ref());
    scanner.finish()
}

pub(crate) fn statuses(report: &Report) -> Vec<Status> {
    report
        .packages()
        .iter()
        .map(|package| package.status())
        .collect()
}

/// A package's status, with `?` if it has a warning.
pub(crate) fn marked(package: &Package) -> String {
    let mark = package.warnings().next().map_or("", |_| "?");
    format!("{}{mark}", package.status())
}

/// A row has a URL, a record's ecosystem, package and fixed version, and the [`marked`] status.
const ROWS: &str = "
pkg:deb/debian/libx@1:2-1%2Bb1?distro=bookworm&source=x&sourceversion=2-1 | Debian:12 | x | 2-2 | affected
pkg:deb/debian/libx@1:2-1?distro=debian-12&upstream=x | Debian:12 | x | 2-2 | not affected
pkg:deb/debian/libx@2-1?os_name=debian&os_version=11&upstream=x | Debian:12 | x | 2-2 | undecided
pkg:deb/ubuntu/x@2-1?distro=questing | Ubuntu:25.10 | x | 2-2 | affected
pkg:deb/ubuntu/x@2-1?distro=ubuntu-22.04 | Ubuntu:Pro:FIPS-updates:22.04:LTS | x | 2-2+Fips1 | undecided
pkg:deb/ubuntu/x@2-1%2BFips1?distro=jammy | Ubuntu:Pro:FIPS-updates:22.04:LTS | x | 2-2+Fips1 | affected
pkg:deb/echo/x@2-1?distro=echo-1 | Echo | x | 2-2 | affected
pkg:apk/alpine/libx@2-r1?distro=3.20.1&origin=x | Alpine:v3.20 | x | 2-r2 | affected
pkg:apk/wolfi/x@2-r1?distro=wolfi-20230201 | Wolfi | x | 2-r2 | affected
pkg:apk/cleanstart/x@2-r1 | CleanStart | x | 2-r2 | affected
pkg:apk/alpaquita/x@2-r1?distro=alpaquita-stream | Alpaquita:stream | x | 2-r2 | affected
pkg:rpm/rocky/libx@2-1?epoch=1&distro=rocky-9.4&sourcerpm=x-2-1.src.rpm | Rocky Linux:9 | x | 1:2-1 | not affected
pkg:rpm/suse/x@2-1?distro=opensuse.leap-15.6 | openSUSE:Leap 15.6 | x | 2-2 | affected
pkg:rpm/opensuse/x@2-1?distro=20250630 | openSUSE:Tumbleweed | x | 2-2 | affected
pkg:rpm/opensuse/x@2-1?distro=opensuse-leap-15.6 | openSUSE:Tumbleweed | x | 2-2 | undecided
pkg:rpm/sles/x@2-1?distro=sles-15.6 | SUSE:Linux Enterprise Module for Python 3 15 SP6 | x | 2-2 | affected
pkg:rpm/sles/x@2-1?distro=sles-15.5 | SUSE:Linux Enterprise Server 15 SP6-LTSS | x | 2-2 | undecided
pkg:rpm/sles/x@2-1?distro=sles-15 | SUSE:Linux Enterprise Server 15 SP6 | x | 2-2 | affected?
pkg:rpm/redhat/x@2-1?distro=rhel-10.0 | Red Hat:enterprise_linux:10.1 | x | 2-2 | affected
pkg:rpm/redhat/x@2-1?distro=rhel-9.0 | Red Hat:rhel_e4s:9.0::baseos | x | 2-2 | affected
pkg:rpm/redhat/x@2-1?distro=rhel-9.4 | Red Hat:rhel_eus:9.6::baseos | x | 2-2 | undecided
pkg:rpm/redhat/x@2-1?distro=rhel-9.4 | Red Hat:openshift:4.14::el9 | x | 2-2 | affected?
pkg:rpm/redhat/x@2-1?distro=rhel-9.4 | Red Hat:openstack:9::el7 | x | 2-2 | undecided
pkg:rpm/alma/x@13-1.el9 | AlmaLinux:9 | x | 16-1.module_el9 | not affected
pkg:rpm/alma/x@15.1-1.module_el9?rpmmod=x:15:1:a | AlmaLinux:9 | x | 16.4-1.module_el9 | not affected
pkg:rpm/alma/x@16.1-1.module_el9?rpmmod=x:16:1:a | AlmaLinux:9 | x | 16.4-1.module_el9 | affected
pkg:rpm/alma/x@15.1-1.module_el9 | AlmaLinux:9 | x | 16.4-1.module_el9 | affected?
pkg:rpm/cbl-mariner/x@2-1?distro=cbl-mariner-2.0 | Azure Linux:2 | x | 2-2 | affected
pkg:golang/std@go1.22.1?type=module | Go | stdlib | 1.22.5 | affected
pkg:gem/x@1.15.0-java | RubyGems | x | 1.15.0 | not affected
pkg:bitnami/x@8.0.0-2 | Bitnami | x | 8.0.0 | not affected
pkg:bitnami/x@8.0.0-2 | Bitnami | x | 8.0.0-10 | affected
pkg:bitnami/x@2019.1 | Bitnami | x | 2020.04.23 | affected
pkg:julia/X_jll@1.2.3%2B0?uuid=0 | Julia | X_jll | 1.2.3+1 | affected
pkg:swift/example.com/a/x.git/x@1.0.0 | SwiftURL | https://example.com/A/x.git | 2.0.0 | affected
pkg:swift/example.com/a/x/x@1.0.0 | SwiftURL | example.com/a/x | 2.0.0 | affected
pkg:hex/acme/x@1.0.0 | Hex | x | 2.0.0 | not affected
pkg:hex/hexpm/x@1.0.0 | Hex | x | 2.0.0 | affected
pkg:github/a/x@v1.2.0#init | GitHub Actions | A/x | 2 | affected
pkg:githubactions/a/x@1.*.* | GitHub Actions | a/x | 2 | affected
pkg:github/a/x@v2 | GitHub Actions | a/x | 2 | not affected
pkg:github/a/x@v2 | GitHub Actions | a/x | 2.1.3 | undecided
pkg:github/a/x@1234567 | GitHub Actions | a/x | 2 | undecided
pkg:vscode-extension/a/x@1.0.0 | VSCode | A.x | 2.0.0 | affected
pkg:npm/FrobStream@1.0.0 | npm | frobstream | 2.0.0 | not affected
pkg:npm/FrobStream@1.0.0 | npm | FrobStream | 2.0.0 | affected
pkg:npm/frobstream@1.0.0 | npm | FrobStream | 2.0.0 | affected
pkg:npm/%40a%2FX@1.0.0 | npm | @a/x | 2.0.0 | not affected
pkg:apk/wolfi/x@1-r0 | Wolfi | X | 2-r0 | affected
pkg:apk/wolfi/libX@1-r0?upstream=x | Wolfi | X | 2-r0 | affected
pkg:apk/wolfi/X@1-r0 | Wolfi | x | 2-r0 | not affected
pkg:julia/X@1.0.0 | Julia | X | 2.0.0 | affected
pkg:maven/g/x@%24%7Bv1%7D | Maven | g:y | 2 | undecided
pkg:maven/g/x@$log4jVersion | Maven | g:x | 2 | undecided
pkg:maven/g/x@libs.versions.log4j | Maven | g:x | 2 | undecided
pkg:maven/g/x@%40v1%40 | Maven | g:x | 2 | undecided
pkg:maven/g/x@1.%2B | Maven | g:x | 2 | undecided
pkg:maven/g/x@3.x | Maven | g:x | 2 | undecided
pkg:maven/g/x@main-SNAPSHOT | Maven | g:x | 2 | undecided
pkg:maven/g/x@r09 | Maven | g:x | 2 | affected
pkg:maven/%24%7Bproject.groupId%7D/x@3 | Maven | g:x | 2 | undecided
pkg:maven/g/x_%24%7Bscala%7D@3 | Maven | g:x | 2 | undecided
pkg:maven/org/g/x@3 | Maven | org.g:x | 2 | undecided
pkg:maven/g/g:x@3 | Maven | g:x | 2 | undecided
pkg:maven/unknown/x@3 | Maven | g:x | 2 | undecided
pkg:npm/a/x@1.0.0 | npm | @a/x | 2.0.0 | undecided
pkg:npm/%40a@1.0.0 | npm | @a/x | 2.0.0 | undecided
pkg:npm/%40a/x/lib@1.0.0 | npm | @a/x | 2.0.0 | undecided
pkg:npm/@a/x@3.0.0 | npm | @a/x | 2.0.0 | not affected
pkg:pypi/x[socks]@1 | PyPI | x | 2 | undecided
pkg:pypi/x%5Bsocks%5D@1 | PyPI | x | 2 | undecided
pkg:nuget/X%20Core@1 | NuGet | X.Core | 2 | undecided
pkg:nuget/X%20Core@1 | NuGet | X Core | 2 | affected
pkg:deb/debian/x:amd64@1-1 | Debian:12 | x | 2-1 | undecided
pkg:deb/debian/libstdc%2B%2B6@3-1 | Debian:12 | x | 2-1 | not affected
pkg:rpm/rocky/libx@1-1?upstream=%25%7Bname%7D | Rocky Linux:9 | x | 2-1 | undecided
pkg:maven/g/x@UNKNOWN | Maven | g:x | 2 | undecided
";

#[test]
fn a_package_is_recognised_as_its_tool_names_it() {
    for row in ROWS.trim().lines() {
        let [url, ecosystem, name, fixed, expected] = row.split(" | ").collect::<Vec<_>>()[..]
        else {
            panic!("{row}");
        };
        let report = scan(url, record("A", ecosystem, name, fixed).to_string());
        let package = &report.packages()[0];
        assert_eq!(marked(package), expected, "{row}: {package:?}");
    }
}

#[test]
fn a_listed_bitnami_version_takes_in_its_revisions() {
    let entry = json!({"package": {"ecosystem": "Bitnami", "name": "x"}, "ranges": [{"type": "SEMVER", "events": [{"introduced": "8.0.0"}, {"last_affected": "8.0.1"}]}]});
    let inventory = ["8.0.0-rc.1", "8.0.0-2", "8.0.1-7", "8.0.2-0"]
        .map(|version| format!("pkg:bitnami/x@{version}\n"));
    let report = scan(
        inventory.concat(),
        json!({"id": "A", "affected": [entry]}).to_string(),
    );
    assert_eq!(
        statuses(&report),
        [
            Status::NotAffected,
            Status::Affected,
            Status::Affected,
            Status::NotAffected
        ]
    );
}

#[test]
fn every_format_of_sbom_gives_the_source_package() {
    // The binary's epoch is not its source's.
    let url = "pkg:deb/debian/libx@2-1?epoch=1";
    let property = |name: &str, value: &str| json!({"name": format!("aquasecurity:trivy:{name}"), "value": value});
    let cyclonedx = json!({"bomFormat": "CycloneDX", "metadata": {"component": {"type": "container", "purl": "pkg:oci/image@sha256%3A00"}}, "components": [
        {"type": "operating-system", "name": "debian", "version": "12.5"},
        {"type": "application", "name": "app/Gemfile", "properties": [property("Class", "lang-pkgs")]},
        {"purl": url, "properties": [property("SrcName", "x"), property("SrcVersion", "2"), property("SrcRelease", "1")]},
    ]});
    let source = "built package from: x 2-1";
    let spdx = json!({"spdxVersion": "SPDX-2.3", "packages": [
        {"name": "debian", "versionInfo": "12", "primaryPackagePurpose": "OPERATING-SYSTEM"},
        {"SPDXID": "SPDXRef-Application-1", "name": "npm"},
        {"sourceInfo": source, "externalRefs": [{"referenceType": "purl", "referenceLocator": url}]},
    ]});
    let graph = json!({"@graph": [
        {"type": "software_Sbom", "rootElement": ["urn:app"]},
        {"type": "software_Package", "spdxId": "urn:app", "name": "app"},
        {"type": "software_Package", "software_sourceInfo": source, "software_packageVersion": "1:2-1",
         "externalIdentifier": [{"externalIdentifierType": "packageUrl", "identifier": "pkg:deb/debian/libx?distro=bookworm"}]},
    ]});
    let xml = format!(
        "<bom xmlns='http://cyclonedx.org/schema/bom/1.5'><metadata><tools><components><component><purl>pkg:generic/tool</purl></component></components></tools></metadata>
         <components><component><purl>{url}&amp;distro=debian-12</purl><properties><property name='syft:metadata:source'>x</property>
         <property name='syft:metadata:sourceVersion'>2-1</property></properties></component></components></bom>"
    );
    let tags = format!(
        "SPDXVersion: SPDX-2.3\nRelationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-app\nPackageName: app\nSPDXID: SPDXRef-app\nFileName: a\nSPDXID: SPDXRef-a\n\
         PackageName: libx\nPackageComment: <text>a\nPackageName: no package\n</text>\nPackageSourceInfo: <text>{source}</text>\nExternalRef: PACKAGE-MANAGER purl {url}&distro=debian-12"
    );
    let records = json!([
        record("A", "Debian:12", "x", "2-2"),
        record("B", "Debian:13", "x", "3-1")
    ])
    .to_string();
    let wrapped = [
        json!({"sbom": spdx}),
        json!({"_type": "Statement", "predicate": cyclonedx}),
    ];
    for inventory in [cyclonedx, spdx, graph]
        .iter()
        .chain(&wrapped)
        .map(Value::to_string)
        .chain([xml, tags])
    {
        let report = scan(&inventory, &records);
        assert_eq!(
            report.to_string(),
            "1 affected, 0 not affected, 0 undecided",
            "{inventory}"
        );
        assert_eq!(
            (report.packages()[0].fixed(), report.warnings()),
            (Some("2-2"), &[][..]),
            "{inventory}"
        );
    }
    assert!(scan(url, &records).warnings()[0].contains("names no source package"));
}

#[test]
fn ignoring_goes_by_alias_and_by_url() {
    let mut first = record("A", "PyPI", "x", "2");
    first["aliases"] = json!(["CVE-2000-1"]);
    first["database_specific"] = json!({"severity": "HIGH"});
    let records = json!([first, record("B", "PyPI", "x", "3")]).to_string();
    let ids = |ignored: &str| {
        let mut scanner = Scanner::new(Inventory::read("pkg:pypi/x@1?a=b".as_bytes()).unwrap());
        scanner.ignore(ignored).unwrap();
        scanner.read(records.as_bytes());
        let report = scanner.finish();
        report.packages()[0]
            .findings()
            .iter()
            .map(|own| own.id())
            .collect::<String>()
    };
    let ignored = [
        "cve-2000-1",
        "B",
        "pkg:pypi/X",
        "pkg:pypi/x@1",
        "pkg:pypi/x@2",
        "pkg:pypi/x?a=c",
        "pkg:pypi",
        "pkg:py",
    ];
    assert_eq!(ignored.map(ids), ["B", "A", "", "", "AB", "AB", "", "AB"]);
    assert_eq!(
        scan("pkg:pypi/x@1", &records).packages()[0].findings()[0].severity()[0].score(),
        "HIGH"
    );
}

fn scan_ignoring(inventory: &str, records: &Value, ignored: &[&str]) -> Report {
    let mut scanner = Scanner::new(Inventory::read(inventory.as_bytes()).unwrap());
    for text in ignored {
        scanner.ignore(text).unwrap();
    }
    scanner.read(records.to_string().as_bytes());
    scanner.finish()
}

#[test]
fn a_url_is_ignored_without_its_qualifiers() {
    for (url, ignored, status) in [
        (
            "pkg:julia/X@1.0.0?uuid=1",
            "pkg:julia/X@1.0.0",
            Status::Ignored,
        ),
        (
            "pkg:julia/X@1.0.0?uuid=1",
            "pkg:julia/X?uuid=2",
            Status::Undecided,
        ),
        ("pkg:julia/X@1.0.0?uuid=1", "pkg:npm/X", Status::Undecided),
        (
            "pkg:generic/x@1?url=a/b?c=d",
            "pkg:generic/x@1",
            Status::Ignored,
        ),
        (
            "pkg:npm/FrobStream@1.0.0",
            "pkg:npm/frobstream",
            Status::Ignored,
        ),
        (
            "pkg:github/docker%3A/#x",
            "pkg:github/docker%3A/#x",
            Status::Ignored,
        ),
    ] {
        let report = scan_ignoring(url, &json!([]), &[ignored]);
        assert_eq!(statuses(&report), [status], "{ignored}");
    }
}

#[test]
fn a_record_is_ignored_if_each_flaw_in_its_upstream_is() {
    for (upstream, ignored, counted) in [
        ("CVE-1", "cve-1", None),
        ("CVE-1 GHSA-a", "CVE-1", None),
        ("CVE-1 GHSA-a", "GHSA-a", None),
        ("CVE-1 CVE-2 GHSA-a", "CVE-1 CVE-2", None),
        ("CVE-1 CVE-2 GHSA-a", "CVE-1", Some("CVE-2")),
        ("CVE-1 CVE-2 GHSA-a", "GHSA-a", Some("CVE-1")),
    ] {
        let mut record = record("A", "Wolfi", "x", "2-r0");
        record["upstream"] = upstream.split(' ').collect();
        let ignored: Vec<_> = ignored.split(' ').collect();
        let report = scan_ignoring("pkg:apk/wolfi/x@1-r0?upstream=x", &record, &ignored);
        let package = &report.packages()[0];
        match counted {
            None => assert_eq!(package.status(), Status::Ignored, "{ignored:?}"),
            Some(flaw) => assert!(
                package.status() == Status::Affected
                    && package.warnings().any(|warning| warning.contains(flaw)),
                "{package:?}"
            ),
        }
        assert!(report.notes().is_empty(), "{report:?}");
    }
}

#[test]
fn a_tag_that_the_record_lists_is_affected() {
    let entry =
        json!({"package": {"ecosystem": "GitHub Actions", "name": "a/x"}, "versions": ["v2"]});
    let records = json!({"id": "A", "affected": [entry]}).to_string();
    let report = scan("pkg:github/a/x@v2\npkg:github/a/x@v3", records);
    assert_eq!(statuses(&report), [Status::Affected, Status::NotAffected]);
}

#[test]
fn an_entry_without_a_name_leaves_its_ecosystem_undecided() {
    let nameless = record("A", "Debian:12", " ", "2-1");
    let records =
        json!([nameless, record("B", "Debian", "x", "2-1"), {"id": "C", "affected": [{}]}]);
    let inventory = ["x@1-1?distro=12", "y@1-1?distro=12", "y@1-1?distro=11"]
        .map(|rest| format!("pkg:deb/debian/{rest}\n"))
        .concat();
    for (ignored, status) in [("C", Status::Undecided), ("A", Status::NotAffected)] {
        let report = scan_ignoring(&inventory, &records, &[ignored]);
        assert_eq!(
            statuses(&report),
            [Status::Affected, status, Status::NotAffected]
        );
    }
}

#[test]
fn a_project_with_a_url_that_cannot_be_decided_gets_a_warning() {
    let records = record("A", "npm", "x", "2.0.0").to_string();
    for (url, cause) in [
        (Some("pkg:bitnami/app@1.0.0"), Some("no entry for Bitnami")),
        (Some("pkg:npm/app"), Some("no version")),
        (Some("pkg:npm/app@1.0.0"), None),
        (Some("pkg:oci/app"), None),
        (None, None),
    ] {
        let document = json!({"metadata": {"component": {"name": "app", "purl": url}}, "components": [{"purl": "pkg:npm/x@2.0.0"}]});
        let report = scan(document, &records);
        assert_eq!(report.status(), Status::NotAffected);
        match cause {
            Some(cause) => assert!(matches!(report.warnings(), [one] if one.contains(cause))),
            None => assert!(report.warnings().is_empty(), "{report:?}"),
        }
    }
}

fn urls(report: &Report) -> Vec<&str> {
    report.packages().iter().map(Package::url).collect()
}

#[test]
fn an_spdx_reference_to_a_registry_stands_for_a_missing_url() {
    let records = json!([
        record("A", "Maven", "g:x", "2"),
        record("B", "npm", "@a/X", "2.0.0"),
        record("C", "NuGet", "X", "2")
    ]);
    for (kind, locator, url, status) in [
        (
            "maven-central",
            "g:x:2",
            "pkg:maven/g/x@2",
            Status::NotAffected,
        ),
        ("maven-central", "g:x", "pkg:maven/g/x", Status::Affected),
        ("maven-central", "g:x:jar:2", "thing", Status::Undecided),
        (
            "npm",
            "@a/X@1.0.0+b",
            "pkg:npm/%40a/X@1.0.0%2Bb",
            Status::Affected,
        ),
        ("npm", "y@1.0.0", "pkg:npm/y@1.0.0", Status::NotAffected),
        ("npm", "https://example.com/y", "thing", Status::Undecided),
        ("nuget", "X/1.5", "pkg:nuget/X@1.5", Status::Affected),
        ("bower", "x#1.0.0", "thing", Status::Undecided),
    ] {
        let reference = json!({"referenceType": kind, "referenceLocator": locator});
        let in_graph = json!({"externalRefType": kind.replace("-c", "C"), "locator": [locator]});
        for document in [
            json!({"spdxVersion": "SPDX-2.2", "packages": [{"name": "thing", "versionInfo": "1", "externalRefs": [reference]}]}).to_string(),
            json!({"@graph": [{"type": "software_Package", "name": "thing", "software_packageVersion": "1", "externalRef": [in_graph]}]}).to_string(),
            format!("SPDXVersion: SPDX-2.2\nPackageName: thing\nPackageVersion: 1\nExternalRef: PACKAGE-MANAGER {kind} {locator}"),
        ] {
            let report = scan_ignoring(&document, &records, &[]);
            assert_eq!((urls(&report), statuses(&report)), (vec![url], vec![status]), "{document}");
            assert_eq!(statuses(&scan_ignoring(&document, &records, &["thing"])), [Status::Ignored]);
        }
    }
    let both = "SPDXVersion: SPDX-2.2\nPackageName: y\nExternalRef: PACKAGE-MANAGER npm y@1.0.0\nExternalRef: PACKAGE-MANAGER purl pkg:npm/y@1.0.0?a=b";
    assert_eq!(urls(&scan(both, "[]")), ["pkg:npm/y@1.0.0?a=b"]);
}

#[test]
fn a_system_that_only_its_id_shows_gives_the_release() {
    let tags = "SPDXVersion: SPDX-2.2\nPackageName: alpine\nSPDXID: SPDXRef-OperatingSystem-1a\nPackageVersion: 3.17.1\n\
        PackageName: x\nExternalRef: PACKAGE-MANAGER purl pkg:apk/alpine/x@1-r0";
    let records = json!([
        record("A", "Alpine:v3.17", "x", "1-r0"),
        record("B", "Alpine:v3.18", "x", "2-r0")
    ]);
    assert_eq!(
        statuses(&scan(tags, records.to_string())),
        [Status::NotAffected]
    );
}

#[test]
fn a_local_action_is_no_package() {
    let of_kind = |name: &str, kind: &str| json!({"name": name, "version": "UNKNOWN", "properties": [{"name": "syft:package:type", "value": kind}]});
    let components = [
        of_kind("./", "github-action"),
        of_kind("./.github/workflows/a.yml", "github-action-workflow"),
        of_kind("./vendor/x", "go-module"),
        of_kind("a/x", "github-action"),
    ];
    let report = scan(json!({"components": components}), "[]");
    assert_eq!(urls(&report), ["./vendor/x", "a/x"]);
    let packages = json!([{"SPDXID": "SPDXRef-Package-github-action-.-tool-1a", "name": "./tool"}, {"name": "./lib"}]);
    let report = scan(
        json!({"spdxVersion": "SPDX-2.3", "packages": packages}),
        "[]",
    );
    assert_eq!(urls(&report), ["./lib"]);
}
