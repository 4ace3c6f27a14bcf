//! Scanning an inventory against OSV records.

use std::path::PathBuf;

use pegver::scan::{Error, Finding, Inventory, Package, Report, Scanner};
use pyo3::prelude::*;

use crate::errors::{ScanError, raise, warn};
use crate::record;

/// Checks the packages of an SBOM, or of a file of package URLs, against OSV records, and gives a `Report`.
///
/// Each path of records is a file, a folder or OSV's zip export. `ignore` takes records' ids or aliases, package URLs,
/// and types such as "pkg:generic". Other threads run meanwhile.
#[pyfunction]
#[pyo3(signature = (inventory, records, *more_records, ignore = Vec::new()))]
pub(crate) fn scan(
    py: Python<'_>,
    inventory: PathBuf,
    records: PathBuf,
    more_records: Vec<PathBuf>,
    ignore: Vec<String>,
) -> PyResult<Bound<'_, PyAny>> {
    let run = || -> Result<Report, Error> {
        let mut scanner = Scanner::new(Inventory::load(inventory)?);
        for text in &ignore {
            scanner.ignore(text)?;
        }
        for path in [&records].into_iter().chain(&more_records) {
            scanner.read_path(path)?;
        }
        Ok(scanner.finish())
    };
    let report = py.detach(run).map_err(|error| match error.hint() {
        Some(hint) => raise::<ScanError>(format!("{}; {hint}", error.message())),
        None => raise::<ScanError>(error),
    })?;
    warn(py, report.warnings())?;
    let packages = report.packages().iter().map(|own| package(py, own));
    let fields = (
        report.status().to_string(),
        packages.collect::<PyResult<Vec<_>>>()?,
        texts(report.errors()),
        report.doubts(),
        report.notes(),
    );
    record(py, "Report", fields)
}

fn package<'py>(py: Python<'py>, package: &Package) -> PyResult<Bound<'py, PyAny>> {
    let findings = package.findings().iter().map(|own| finding(py, own));
    let fields = (
        package.url(),
        package.status().to_string(),
        findings.collect::<PyResult<Vec<_>>>()?,
        package.fixed(),
        texts(package.causes()),
        texts(package.warnings()),
    );
    record(py, "Package", fields)
}

fn finding<'py>(py: Python<'py>, finding: &Finding) -> PyResult<Bound<'py, PyAny>> {
    let severity = finding
        .severity()
        .iter()
        .map(|own| (own.kind(), own.score()));
    let fields = (
        finding.id(),
        finding.fixed(),
        finding.aliases(),
        finding.summary(),
        severity.collect::<Vec<_>>(),
    );
    record(py, "Finding", fields)
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
