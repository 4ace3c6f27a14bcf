//! Selecting, updating, rewriting and converting.

use std::collections::BTreeMap;

use pegver::convert::DependencyError;
use pegver::selection::{SelectError, select_with_warnings};
use pegver::update::{self, Policy};
use pegver::{Options, rewrite as rewriting};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::{
    ConflictError, InexpressibleError, InvalidRange, PegverError, RewriteError, bad_text, raise,
    take, warn, with,
};
use crate::range::Range;
use crate::scheme::Scheme;
use crate::version::{AnyVersion, Version, items, version_of};

fn versions_of(scheme: &Py<Scheme>, versions: &Bound<'_, PyAny>) -> PyResult<Vec<AnyVersion>> {
    items(versions)?
        .iter()
        .map(|item| Ok(version_of(scheme.get(), item)?.into_owned()))
        .collect()
}

/// The version to install among `versions`, given every requirement in `ranges`, or `None` if none of them fits.
///
/// `pick` is "highest", "lowest", or "native" for what the ecosystem's own resolver would take. Without it the highest
/// is taken, with a warning if the resolver would take another. If no version at all could meet the requirements, this
/// raises `ConflictError`.
#[pyfunction]
#[pyo3(signature = (ranges, versions, *, pick = None))]
pub(crate) fn select(
    py: Python<'_>,
    ranges: Vec<Py<Range>>,
    versions: &Bound<'_, PyAny>,
    pick: Option<&str>,
) -> PyResult<Option<Version>> {
    let first = ranges
        .first()
        .ok_or_else(|| PegverError::new_err("select() needs a range; latest() needs none"))?;
    let scheme = &first.get().scheme;
    for range in &ranges {
        scheme.get().require(range.get().scheme.get())?;
    }
    let requirements = ranges.iter().map(|range| &range.get().inner);
    let pick = pick
        .map(str::parse)
        .transpose()
        .map_err(raise::<PegverError>)?;
    match take(
        py,
        select_with_warnings(requirements, versions_of(scheme, versions)?, pick),
    )? {
        Ok(chosen) => Ok(Some(Version::wrap(py, scheme, chosen))),
        Err(ref error @ SelectError::Conflict(ref positions)) => Err(with(
            py,
            raise::<ConflictError>(error),
            "positions",
            positions,
        )),
        Err(_) => Ok(None),
    }
}

/// The highest release among `versions`, or the highest pre-release if there is no release.
///
/// `include_prerelease` lets pre-releases compete with releases. The result is `None` for an empty list.
#[pyfunction]
#[pyo3(signature = (versions, scheme, *, include_prerelease = false))]
pub(crate) fn latest(
    versions: &Bound<'_, PyAny>,
    scheme: &Bound<'_, PyAny>,
    include_prerelease: bool,
) -> PyResult<Option<Version>> {
    let (py, scheme) = (scheme.py(), Scheme::of(scheme)?);
    let versions = versions_of(&scheme, versions)?;
    let latest = match include_prerelease {
        true => update::latest_including_prereleases(&versions),
        false => update::latest(&versions),
    };
    Ok(latest.map(|version| Version::wrap(py, &scheme, version.clone())))
}

/// The version among `versions` that `current` should be updated to, or `current` if there is none.
///
/// `strategy` limits the step, as "minor" does. An update keeps a flavour such as "-jre", and does not move to what looks
/// like a date; the two guards turn that off. `follow_prereleases` lets a pre-release move to a later one, and
/// `include_prerelease` lets any version do so.
#[pyfunction]
#[pyo3(signature = (current, versions, strategy = "major", *, flavour_guard = true, date_guard = true, follow_prereleases = false, include_prerelease = false))]
pub(crate) fn newest(
    current: &Version,
    versions: &Bound<'_, PyAny>,
    strategy: &str,
    flavour_guard: bool,
    date_guard: bool,
    follow_prereleases: bool,
    include_prerelease: bool,
) -> PyResult<Version> {
    let (py, versions) = (versions.py(), versions_of(&current.scheme, versions)?);
    let strategy = strategy.parse().map_err(raise::<PegverError>)?;
    let policy = Policy::new(&current.inner, strategy)
        .map_err(raise::<PegverError>)?
        .flavour_guard(flavour_guard)
        .date_guard(date_guard)
        .follow_prereleases(follow_prereleases)
        .include_prereleases(include_prerelease);
    let newest = take(py, policy.newest_with_warnings(&versions))?;
    Ok(Version::wrap(py, &current.scheme, newest.clone()))
}

/// Changes the text of a range so that an install gets `version`, and keeps the way that it was written.
///
/// "replace" moves the range only if it lacks the version. "bump" makes the version its lowest. "widen" adds the version
/// and keeps the rest. Where there is no result, this raises `RewriteError`.
#[pyfunction]
#[pyo3(signature = (range, version, strategy = "replace", *, include_prerelease = false, loose = false))]
pub(crate) fn rewrite(
    py: Python<'_>,
    range: &str,
    version: &Version,
    strategy: &str,
    include_prerelease: bool,
    loose: bool,
) -> PyResult<String> {
    let strategy = strategy.parse().map_err(raise::<PegverError>)?;
    let options = Options::new()
        .include_prerelease(include_prerelease)
        .loose(loose);
    let result = rewriting::rewrite_with_warnings(range, &version.inner, strategy, options)
        .map_err(|error| match &error {
            rewriting::RewriteError::Parse(error) => bad_text::<InvalidRange>(py, range, error),
            _ => with(py, raise::<RewriteError>(&error), "reason", error.name()),
        })?;
    warn(py, result.warnings())?;
    Ok(result.to_string())
}

#[derive(FromPyObject)]
pub(crate) enum Value<'py> {
    Version(Bound<'py, Version>),
    Range(Bound<'py, Range>),
}

/// Turns a `Version` into one of the scheme `to`, or a `Range` into a `ConvertedRange` that holds the same releases.
///
/// It warns of anything that is dropped, and of a range that differs for some release. What the target cannot say raises
/// `InexpressibleError`. With the `name` of a package, a range also becomes the whole dependency on that.
#[pyfunction]
#[pyo3(signature = (value, to, *, name = None))]
pub(crate) fn convert<'py>(
    value: Value<'py>,
    to: &Bound<'py, PyAny>,
    name: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, target) = (to.py(), Scheme::of(to)?);
    match value {
        Value::Version(_) if name.is_some() => {
            Err(raise::<PyTypeError>("a name needs a Range, not a Version"))
        }
        Value::Version(version) => {
            let converted = version
                .get()
                .inner
                .convert(&target.get().inner)
                .map_err(raise::<InexpressibleError>)?;
            warn(py, converted.warnings())?;
            Version::wrap(py, &target, converted.into_version()).into_bound_py_any(py)
        }
        Value::Range(range) => convert_range(py, range.get(), &target, name),
    }
}

fn convert_range<'py>(
    py: Python<'py>,
    source: &Range,
    target: &Py<Scheme>,
    name: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let converted = source
        .inner
        .convert(&target.get().inner)
        .map_err(raise::<InexpressibleError>)?;
    let line = name.map(|name| converted.dependency(name)).transpose();
    let line = line.map_err(|error| match error {
        DependencyError::Name { .. } => raise::<PegverError>(error),
        _ => raise::<InexpressibleError>(error),
    })?;
    warn(
        py,
        line.as_ref()
            .map_or_else(|| converted.warnings(), |line| line.warnings()),
    )?;
    let operators = converted.alternatives().iter().flatten();
    let symbols: BTreeMap<_, _> = operators
        .map(|&(own, _)| (own.to_string(), converted.symbol(own)))
        .collect();
    let fidelity = converted.fidelity();
    let alternatives = converted.alternatives().iter().map(|comparisons| {
        comparisons
            .iter()
            .map(|(operator, bound)| {
                (
                    operator.to_string(),
                    Version::wrap(py, target, bound.clone()),
                )
            })
            .collect::<Vec<_>>()
    });
    let fields = (
        converted.as_str(),
        Range::wrap(py, target, converted.range().clone()),
        alternatives.collect::<Vec<_>>(),
        fidelity.name(),
        fidelity
            .witness()
            .map(|witness| Version::wrap(py, &source.scheme, witness.clone())),
        symbols,
        line.as_ref().map(|line| line.as_str()),
    );
    crate::record(py, "ConvertedRange", fields)
}
