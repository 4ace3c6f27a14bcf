//! The module `scan`: the epochs of source rpms, and the streams of modules.

use pegver::scan::{Package, Report};
use serde_json::{Value, json};

use crate::inventories::{marked, record, scan};

/// One record, with an entry for each `name=fixed`.
fn advisory(fixes: &str, summary: &str) -> Value {
    let entries = fixes.split(' ').map(|fix| {
        let (name, fixed) = fix.split_once('=').unwrap();
        record("A", "AlmaLinux:9", name, fixed)["affected"][0].take()
    });
    json!({"id": "A", "summary": summary, "affected": Value::from_iter(entries)})
}

fn scan_rpms(packages: &str, records: &Value) -> Report {
    let urls = packages
        .split(' ')
        .map(|rest| format!("pkg:rpm/alma/{rest}\n"));
    scan(String::from_iter(urls), records.to_string())
}

fn with_fix(package: &Package) -> String {
    let fix = package.fixed().map(|fix| format!(" {fix}"));
    marked(package) + &fix.unwrap_or_default()
}

fn cells<const N: usize>(row: &str) -> [&str; N] {
    Vec::from_iter(row.split(" | ")).try_into().unwrap()
}

/// A row has the installed packages, the fixes, and the first package's [`marked`] status and fixed version.
/// Each `sub` is built from `x-6.2-30.src.rpm`.
const EPOCHS: &str = "
sub@1.07-30 x@4:6.2-30 | x=4:6.2-30 | not affected
sub@1.07-30 x@6.2-30?epoch=4&upstream=x-6.2-30.src.rpm | x=4:6.2-30 | not affected
sub@1.07-30 x@4:6.2-30 | x=4:6.2-31 | affected 4:6.2-31
sub@1.07-30 x@4:6.2-30 | x=4:6.2-31 sub=1.07-31 | affected 1.07-31
sub@9:1.07-30 x@4:6.2-30 | x=4:6.2-31 | affected 4:6.2-31
sub@1.07-30 x@4:6.2-30 | x=5:6.1-1 | affected 5:6.1-1
sub@9:1.07-30 x@4:6.2-30 | x=3:7.0-1 | not affected
sub@1.07-30 | x=4:6.2-30 sub=1.07-30 | not affected
sub@1.07-30 | sub=1.07-31 x=4:6.2-31 | affected 1.07-31
sub@4:6.2-30 | x=4:6.2-31 | affected 4:6.2-31
sub@4:6.2-30 | x=4:6.2-30 | not affected
sub@1.07-30 | x=4:6.2-31 | affected 4:6.2-31
sub@9:1.07-30 | x=4:6.2-30 | not affected
sub@1.07-30 | x=4:6.2-29 | not affected?
sub@9:1.07-30 | x=4:6.2-31 | affected? 4:6.2-31
sub@9:1.07-30 | x=6.3-1 | affected? 6.3-1
sub@1.07-30 | x=1:6.1-1 | undecided
sub@9:1.07-30 | x=1:6.1-1 | not affected?
sub@9:1.07-30 | x=6.1-1 | not affected
sub@1.07-30 x@1:6.1-1 | x=1:6.1-1 | undecided
";

#[test]
fn a_source_rpm_does_not_take_the_epoch_of_a_subpackage() {
    for row in EPOCHS.trim().lines() {
        let [packages, fixes, expected] = cells(row);
        let packages = packages.replacen("-30", "-30?upstream=x-6.2-30.src.rpm", 1);
        let report = scan_rpms(&packages, &advisory(fixes, ""));
        assert_eq!(with_fix(&report.packages()[0]), expected, "{row}");
    }
}

#[test]
fn an_entry_for_one_subpackage_does_not_decide_another() {
    let packages = ["a", "b"].map(|name| format!("{name}@1-30?upstream=x-6.2-30.src.rpm"));
    let report = scan_rpms(&packages.join(" "), &advisory("x=4:6.2-31 a=1-30", ""));
    let statuses: Vec<_> = report.packages().iter().map(marked).collect();
    assert_eq!(statuses, ["not affected", "affected"]);
}

#[test]
fn a_stated_source_epoch_counts_only_if_it_is_no_copy() {
    for (stated, expected) in [("9", "affected?"), ("5", "not affected")] {
        let source = format!("built package from: x {stated}:6.2-30");
        let url =
            json!({"referenceType": "purl", "referenceLocator": "pkg:rpm/alma/sub@1-30?epoch=9"});
        let document = json!({"spdxVersion": "SPDX-2.3", "packages": [{"sourceInfo": source, "externalRefs": [url]}]});
        let report = scan(document, advisory("x=4:6.2-31", "").to_string());
        assert_eq!(marked(&report.packages()[0]), expected);
    }
}

/// A row has the installed package, the record's summary, its fixes, and the [`marked`] status.
/// `M` stands for the mark of a module's build.
const STREAMS: &str = "
x@4.1.7-1M?rpmmod=x:4.1:1:a | Moderate: x:4.1 security update | x=4.2.5-1M | affected
x@4.1.7-1M?rpmmod=x:4.1:1:a | Moderate: x:4.2 security update | x=4.2.5-1M | not affected
x@4.1.7-1M?rpmmod=x:4.1:1:a | Security update | x=4.2.5-1M | affected?
x@4.1.7-1M?rpmmod=x:4.1:1:a | ALSA-2026:1 at 10:30 | x=4.1.9-1M | affected
sub@7.4-1M?rpmmod=x:30:1:a | Advisory: x:32 security update | sub=7.9-1M | not affected
sub@7.4-1M?rpmmod=x:30:1:a | Advisory: y:30 security update | sub=7.9-1M | not affected
sub@7.4-1M?rpmmod=x:30:1:a | Update (y:1, x:30). | sub=7.9-1M | affected
sub@7.4-1M?rpmmod=x:30:1:a | Security update | sub=7.9-1M | affected?
sub@7.4-1M?rpmmod=x-devel:rhel | x:rhel update | sub=7.9-1M | affected?
sub@7.4-1M?rpmmod=x:30:1:a | x:30 update | sub=7.9-1.el9 | affected?
x@16.1-1M?rpmmod=x:16 | x:16 and x:18 update | x=16.0-1M x=18.2-1M | not affected
x@16.1-1M?rpmmod=x:16 | x:16 and x:18 update | x=16.2-1M x=18.2-1M | affected
sub@1-1M1?rpmmod=x:client | x:DL1 and x:client update | sub=1-1M1 sub=1-1M2 | not affected
sub@1-1M0?rpmmod=x:client | x:DL1 and x:client update | sub=1-1M1 sub=1-1M2 | affected?
x@3.1.1-1M | x:3.1 update | x=3.1.2-1M | affected
x@3.0.7-1M | x:3.1 update | x=3.1.2-1M | not affected
x@3.1~rc1-1M | x:3.1 update | x=3.1.2-1M | affected?
x@3.2.0-1M | x:3.1 update | x=3.2.2-1M | affected?
sub@7.4-1M?upstream=x-30.5-1M.src.rpm | x:32 update | sub=7.9-1M | not affected
sub@7.4-1M?upstream=x-32.0-1M.src.rpm | x:32 update | sub=7.9-1M | affected
sub@7.4-1M | x:32 update | sub=7.9-1M | affected?
x@3.0.7-1.el9 | x:3.1 update | x=3.1.2-1M | not affected
";

#[test]
fn a_fix_is_for_the_stream_that_the_record_names() {
    for row in STREAMS.trim().lines() {
        let [package, summary, fixes, expected] = cells(row);
        let [package, fixes] = [package, fixes].map(|text| text.replace('M', ".module_el9+7"));
        let report = scan_rpms(&package, &advisory(&fixes, summary));
        assert_eq!(marked(&report.packages()[0]), expected, "{row}");
    }
}

#[test]
fn an_entry_names_its_stream_in_its_url() {
    let mut records = advisory("sub=7.5-1.module+el9 sub=7.9-1.module+el9", "x:32 update");
    for (place, stream) in [30, 32].into_iter().enumerate() {
        let url = format!("pkg:rpm/alma/sub?rpmmod=x:{stream}:1:a");
        records["affected"][place]["package"]["purl"] = json!(url);
    }
    let packages = [28, 30, 32].map(|stream| format!("sub@7.4-1.module_el9?rpmmod=x:{stream}"));
    let report = scan_rpms(&packages.join(" "), &records);
    assert_eq!(
        Vec::from_iter(report.packages().iter().map(with_fix)),
        [
            "not affected",
            "affected 7.5-1.module+el9",
            "affected 7.9-1.module+el9"
        ]
    );
}
