//! `Range`, with the operators and methods of `set`.

use std::ops::Bound::{Excluded, Included, Unbounded};

use pegver::error::OrderMismatch;
use pegver::range::{Lane, Precision};
use pegver::{AnyScheme, Options};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use crate::errors::{InexpressibleError, InvalidRange, PegverError, bad_text, raise, warn};
use crate::scheme::Scheme;
use crate::value;
use crate::version::{AnyVersion, Version, items, version_of};

pub(crate) type AnyRange = pegver::Range<AnyScheme>;

/// A set of versions, such as `Range("^1.2", "npm")`. Ranges with the same members are equal.
///
/// The text is in the scheme's own syntax, or in a shared notation such as vers, which names its scheme by itself.
/// `include_prerelease` turns off a rule that keeps pre-releases out, as npm has one. `loose` accepts the slips that the
/// ecosystem's own tool forgives. `by_order` reads plain comparisons that go by the order alone, as advisories mean
/// them.
///
/// A `str` in place of a version or another range is read in this range's scheme.
#[pyclass(frozen, module = "pegver")]
pub(crate) struct Range {
    pub(crate) inner: AnyRange,
    /// The range's scheme.
    #[pyo3(get)]
    pub(crate) scheme: Py<Scheme>,
}

#[derive(FromPyObject)]
enum Operand<'py> {
    Range(Bound<'py, Range>),
    #[pyo3(annotation = "str")]
    Text(String),
}

#[pymethods]
impl Range {
    #[new]
    #[pyo3(signature = (text, scheme = None, *, include_prerelease = false, loose = false, by_order = false))]
    fn new(
        py: Python<'_>,
        text: &str,
        scheme: Option<&Bound<'_, PyAny>>,
        include_prerelease: bool,
        loose: bool,
        by_order: bool,
    ) -> PyResult<Self> {
        let scheme = scheme.map_or_else(|| Scheme::for_range(py, text), Scheme::of)?;
        let options = Options::new()
            .include_prerelease(include_prerelease)
            .loose(loose)
            .by_order(by_order);
        let inner = parse(py, scheme.get(), text, options)?;
        Ok(Self { inner, scheme })
    }

    /// Whether the version is a member, as `version in range` asks.
    fn contains(&self, version: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self
            .inner
            .contains(&*version_of(self.scheme.get(), version)?))
    }

    /// The members among `versions`, in their order and as they were given.
    fn filter<'py>(&self, versions: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut members = Vec::new();
        for version in items(versions)? {
            if self.contains(&version)? {
                members.push(version);
            }
        }
        Ok(members)
    }

    /// The lowest member, or `None` if there is no lowest.
    fn lowest(&self, py: Python<'_>) -> Option<Version> {
        Some(Version::wrap(py, &self.scheme, self.inner.lowest()?))
    }

    /// The range as disjoint intervals, from low to high. Where pre-releases are treated apart, theirs come last.
    fn intervals<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let lanes: &[_] = match self.inner.has_prerelease_rule() {
            true => &[
                (Lane::Releases, "releases"),
                (Lane::Prereleases, "prereleases"),
            ],
            false => &[(Lane::All, "all")],
        };
        let side = |bound: std::ops::Bound<&AnyVersion>| match bound {
            Included(version) | Excluded(version) => (
                Some(Version::wrap(py, &self.scheme, version.clone())),
                matches!(bound, Included(_)),
            ),
            Unbounded => (None, false),
        };
        let mut intervals = Vec::new();
        for &(lane, name) in lanes {
            for interval in self.inner.intervals(lane) {
                let (lower, upper) = (side(interval.lower()), side(interval.upper()));
                intervals.push(crate::record(
                    py,
                    "Interval",
                    (name, lower.0, lower.1, upper.0, upper.1),
                )?);
            }
        }
        Ok(intervals)
    }

    /// The text to put in a manifest. It warns if the ecosystem's own tool will not read it.
    ///
    /// With `releases_only`, it is the shortest text that is right for every version that is not a pre-release.
    /// Where the scheme cannot say the set, a range that came from vers is written in vers. For any other, this raises
    /// `InexpressibleError`, and `str()` gives a description.
    #[pyo3(signature = (*, releases_only = false))]
    fn to_text(&self, py: Python<'_>, releases_only: bool) -> PyResult<String> {
        let printed = self.inner.print_with_warnings(match releases_only {
            true => Precision::Releases,
            false => Precision::Exact,
        });
        let printed = printed.map_err(raise::<InexpressibleError>)?;
        warn(py, printed.warnings())?;
        Ok(printed.to_string())
    }

    /// The range in the vers notation. It warns if vers cannot say the range exactly.
    fn vers(&self, py: Python<'_>) -> PyResult<String> {
        let vers = self.inner.to_vers().map_err(raise::<InexpressibleError>)?;
        warn(py, vers.warning())?;
        Ok(vers.to_string())
    }

    /// The versions that are in this range or in any of the others.
    #[pyo3(signature = (*others))]
    fn union(&self, py: Python<'_>, others: Vec<Operand<'_>>) -> PyResult<Self> {
        self.result(py, self.inner.try_union_all(&self.operands(py, &others)?))
    }

    /// The versions that are in this range and in all of the others.
    #[pyo3(signature = (*others))]
    fn intersection(&self, py: Python<'_>, others: Vec<Operand<'_>>) -> PyResult<Self> {
        self.result(
            py,
            self.inner
                .try_intersection_all(&self.operands(py, &others)?),
        )
    }

    /// The versions that are in this range and in none of the others.
    #[pyo3(signature = (*others))]
    fn difference(&self, py: Python<'_>, others: Vec<Operand<'_>>) -> PyResult<Self> {
        self.result(
            py,
            self.inner.try_difference_all(&self.operands(py, &others)?),
        )
    }

    /// The versions that are in exactly one of the two ranges.
    fn symmetric_difference(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        let (own, other) = (&self.inner, &self.operand(py, &other)?);
        let either = || {
            own.try_difference(other)?
                .try_union(&other.try_difference(own)?)
        };
        self.result(py, either())
    }

    /// The versions that are not in this range, as `~range` gives them.
    fn complement(&self, py: Python<'_>) -> Self {
        Self::wrap(py, &self.scheme, self.inner.complement())
    }

    /// Whether every member of this range is in the other.
    fn issubset(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<bool> {
        self.inner
            .try_is_subset(&self.operand(py, &other)?)
            .map_err(raise::<PegverError>)
    }

    /// Whether every member of the other range is in this one.
    fn issuperset(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<bool> {
        self.operand(py, &other)?
            .try_is_subset(&self.inner)
            .map_err(raise::<PegverError>)
    }

    /// Whether no version is in both ranges.
    fn isdisjoint(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<bool> {
        self.inner
            .try_is_disjoint(&self.operand(py, &other)?)
            .map_err(raise::<PegverError>)
    }

    /// How this range lies to the other, as a `Relation` with versions that show it.
    fn relate<'py>(&self, py: Python<'py>, other: Operand<'_>) -> PyResult<Bound<'py, PyAny>> {
        let found = self.inner.relate_with_witnesses(&self.operand(py, &other)?);
        let found = found.map_err(raise::<PegverError>)?;
        let [both, only_self, only_other] = [
            found.in_both(),
            found.only_in_first(),
            found.only_in_second(),
        ]
        .map(|witness| Some(Version::wrap(py, &self.scheme, witness?.clone())));
        crate::record(
            py,
            "Relation",
            (found.relation().to_string(), both, only_self, only_other),
        )
    }

    fn __contains__(&self, version: &Bound<'_, PyAny>) -> PyResult<bool> {
        self.contains(version)
    }

    fn __bool__(&self) -> bool {
        !self.inner.is_empty()
    }

    fn __or__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.union(py, vec![other])
    }

    fn __ror__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.union(py, vec![other])
    }

    fn __and__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.intersection(py, vec![other])
    }

    fn __rand__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.intersection(py, vec![other])
    }

    fn __sub__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.difference(py, vec![other])
    }

    fn __rsub__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.result(py, self.operand(py, &other)?.try_difference(&self.inner))
    }

    fn __xor__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.symmetric_difference(py, other)
    }

    fn __rxor__(&self, py: Python<'_>, other: Operand<'_>) -> PyResult<Self> {
        self.symmetric_difference(py, other)
    }

    fn __invert__(&self, py: Python<'_>) -> Self {
        self.complement(py)
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> PyResult<bool> {
        let is_equal = self.scheme.get().is(other.scheme.get()) && self.inner == other.inner;
        let (inner, outer) = match operator {
            CompareOp::Eq => return Ok(is_equal),
            CompareOp::Ne => return Ok(!is_equal),
            CompareOp::Lt | CompareOp::Le => (self, other),
            CompareOp::Gt | CompareOp::Ge => (other, self),
        };
        self.scheme.get().require(other.scheme.get())?;
        let is_subset = inner
            .inner
            .try_is_subset(&outer.inner)
            .map_err(raise::<PegverError>)?;
        Ok(is_subset && !(is_equal && matches!(operator, CompareOp::Lt | CompareOp::Gt)))
    }

    fn __hash__(&self) -> u64 {
        value::hash(&self.inner)
    }

    fn __str__(&self) -> String {
        self.inner.to_string()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        value::repr(py, "Range", &self.inner.to_string(), self.scheme.get())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        value::reduce::<Self>(py, self.inner.to_stored(), &self.scheme)
    }

    /// Pickles name this method, so it keeps its name and its arguments.
    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, stored: &str, scheme: Py<Scheme>) -> PyResult<Self> {
        let inner = AnyRange::from_stored(&scheme.get().inner, stored)
            .map_err(|error| bad_text::<InvalidRange>(class.py(), stored, &error))?;
        Ok(Self { inner, scheme })
    }
}

impl Range {
    pub(crate) fn wrap(py: Python<'_>, scheme: &Py<Scheme>, inner: AnyRange) -> Self {
        Self {
            inner,
            scheme: scheme.clone_ref(py),
        }
    }

    fn operand(&self, py: Python<'_>, operand: &Operand<'_>) -> PyResult<AnyRange> {
        match operand {
            Operand::Text(text) => parse(py, self.scheme.get(), text, self.inner.options()),
            Operand::Range(other) => {
                self.scheme.get().require(other.get().scheme.get())?;
                Ok(other.get().inner.clone())
            }
        }
    }

    fn operands(&self, py: Python<'_>, operands: &[Operand<'_>]) -> PyResult<Vec<AnyRange>> {
        operands
            .iter()
            .map(|operand| self.operand(py, operand))
            .collect()
    }

    fn result(&self, py: Python<'_>, result: Result<AnyRange, OrderMismatch>) -> PyResult<Self> {
        Ok(Self::wrap(
            py,
            &self.scheme,
            result.map_err(raise::<PegverError>)?,
        ))
    }
}

fn parse(py: Python<'_>, scheme: &Scheme, text: &str, options: Options) -> PyResult<AnyRange> {
    let range = AnyRange::parse_in(&scheme.inner, text, options)
        .map_err(|error| bad_text::<InvalidRange>(py, text, &error))?;
    warn(py, range.warning())?;
    Ok(range)
}
