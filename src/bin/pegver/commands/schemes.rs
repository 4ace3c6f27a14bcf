//! `schemes` and `check`.

use std::path::Path;

use pegver::Scheme;
use pegver::file::FileScheme;

use crate::Outcome;
use crate::failure::Failure;
use crate::output::{Output, tell};
use crate::session::Catalog;

pub(super) fn list(catalog: &Catalog, output: &Output) -> Result<Outcome, Failure> {
    catalog.all().try_for_each(|scheme| {
        output.line(format!("{scheme:12} {}", scheme.summary()).trim_end())
    })?;
    Ok(Outcome::Found)
}

pub(super) fn check(path: &Path, output: &Output) -> Result<Outcome, Failure> {
    let scheme = FileScheme::load(path).map_err(Failure::of)?;
    let report = scheme.check();
    report
        .warnings
        .iter()
        .for_each(|warning| tell(format_args!("warning: {warning}")));
    if !report.faults.is_empty() {
        return Err(Failure::of(
            report
                .faults
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join("\nerror: "),
        ));
    }
    output.line(format_args!(
        "{}: ok, with {} examples and {} generated versions",
        scheme.name(),
        report.examples,
        report.generated
    ))?;
    Ok(Outcome::Found)
}
