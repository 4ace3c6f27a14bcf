//! `Version`, and the arguments that are one or spell one.

use std::borrow::Cow;

use pegver::update::{Base, Bump, Level};
use pegver::version::{Number, Part};
use pegver::{AnyScheme, Options};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple, PyType};

use crate::errors::{InvalidVersion, PegverError, bad_text, raise, take};
use crate::scheme::Scheme;
use crate::value;

pub(crate) type AnyVersion = pegver::Version<AnyScheme>;

/// A version of one scheme, such as `Version("1.2.3", "npm")`. It prints as it was written.
///
/// `tag` accepts a version as Git tags and package managers list it, such as "v1.2.3". `loose` accepts the slips that
/// the ecosystem's own tool forgives.
#[pyclass(frozen, module = "pegver")]
pub(crate) struct Version {
    pub(crate) inner: AnyVersion,
    /// The version's scheme.
    #[pyo3(get)]
    pub(crate) scheme: Py<Scheme>,
}

#[pymethods]
impl Version {
    #[new]
    #[pyo3(signature = (text, scheme, *, loose = false, tag = false))]
    fn new(text: &str, scheme: &Bound<'_, PyAny>, loose: bool, tag: bool) -> PyResult<Self> {
        let (py, scheme) = (scheme.py(), Scheme::of(scheme)?);
        let inner = parse(py, scheme.get(), text, Options::new().loose(loose).tag(tag))?;
        Ok(Self { inner, scheme })
    }

    /// Bytes that sort as the version does. They stay the same in later releases, so a database can hold them.
    #[getter]
    fn key(&self) -> &[u8] {
        self.inner.key()
    }

    /// Whether the scheme counts the version as a pre-release.
    #[getter]
    fn is_prerelease(&self) -> bool {
        self.inner.is_prerelease()
    }

    /// Whether this is no real version, but a bound of an interval that lies between versions, such as "end(1.2)".
    #[getter]
    fn is_edge(&self) -> bool {
        self.inner.as_edge().is_some()
    }

    /// The version's parts, under the names that its scheme gives them.
    #[getter]
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let parts = PyDict::new(py);
        for (name, part) in self.inner.parts() {
            let value = match part {
                Part::Absent => py.None().into_bound(py),
                Part::Flag(flag) => flag.into_bound_py_any(py)?,
                Part::Number(number) => integer(py, &number)?,
                Part::Numbers(numbers) => integers(py, &numbers)?.into_any(),
                text => text.to_string().into_bound_py_any(py)?,
            };
            parts.set_item(name, value)?;
        }
        Ok(parts)
    }

    /// The number that outranks all others, as the 1 of "1:2.0" does. It is 0 if there is none.
    #[getter]
    fn epoch<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, self.inner.common_parts().unwrap_or_default().epoch())
    }

    /// The numbers from the major one on. The tuple is empty if the version has none.
    #[getter]
    fn release<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        integers(py, self.inner.common_parts().unwrap_or_default().numbers())
    }

    /// The ecosystem's own normal form, or the text as it is where the ecosystem has none.
    fn normalize(&self) -> String {
        self.inner.normalize()
    }

    /// Gives -1, 0 or 1 by precedence. Unlike `<` and `==`, this ignores SemVer's build metadata.
    fn compare(&self, other: &Bound<'_, PyAny>) -> PyResult<i8> {
        Ok(self
            .inner
            .cmp_precedence(&*version_of(self.scheme.get(), other)?) as i8)
    }

    /// The next version at a level such as "minor". `identifier` names a new pre-release, as "rc" does, and `base` is
    /// its first number: 0, 1, or `None` for no number.
    #[pyo3(signature = (level, identifier = "", *, base = Some(0)), text_signature = "($self, level, identifier='', *, base=0)")]
    fn bump(
        &self,
        py: Python<'_>,
        level: &str,
        identifier: &str,
        base: Option<i64>,
    ) -> PyResult<Self> {
        let level: Level = level.parse().map_err(raise::<PegverError>)?;
        let base = match base {
            Some(0) => Base::Zero,
            Some(1) => Base::One,
            None => Base::None,
            Some(other) => {
                return Err(raise::<PegverError>(format!(
                    "`base` is 0, 1 or None, not {other}"
                )));
            }
        };
        let next = self
            .inner
            .bump_with_warnings(Bump::new(level).identifier(identifier).base(base))
            .map_err(raise::<PegverError>)?;
        Ok(Self::wrap(py, &self.scheme, take(py, next)?))
    }

    /// The level of the step to another version, or `None` if they have the same precedence.
    fn diff(&self, other: &Bound<'_, PyAny>) -> PyResult<Option<&'static str>> {
        Ok(self
            .inner
            .diff(&*version_of(self.scheme.get(), other)?)
            .map(Level::name))
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> PyResult<bool> {
        let (own, theirs) = (self.scheme.get(), other.scheme.get());
        match operator {
            CompareOp::Eq | CompareOp::Ne if !own.is(theirs) => {
                Ok(matches!(operator, CompareOp::Ne))
            }
            _ => own
                .require(theirs)
                .map(|()| operator.matches(self.inner.cmp(&other.inner))),
        }
    }

    fn __hash__(&self) -> u64 {
        value::hash(&self.inner)
    }

    fn __str__(&self) -> &str {
        self.inner.as_str()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        value::repr(py, "Version", self.inner.as_str(), self.scheme.get())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        value::reduce::<Self>(py, self.inner.to_stored(), &self.scheme)
    }

    /// Pickles name this method, so it keeps its name and its arguments.
    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, stored: &str, scheme: Py<Scheme>) -> PyResult<Self> {
        let inner = AnyVersion::from_stored(&scheme.get().inner, stored)
            .map_err(|error| bad_text::<InvalidVersion>(class.py(), stored, &error))?;
        Ok(Self { inner, scheme })
    }
}

impl Version {
    pub(crate) fn wrap(py: Python<'_>, scheme: &Py<Scheme>, inner: AnyVersion) -> Self {
        Self {
            inner,
            scheme: scheme.clone_ref(py),
        }
    }
}

fn parse(py: Python<'_>, scheme: &Scheme, text: &str, options: Options) -> PyResult<AnyVersion> {
    AnyVersion::parse_in(&scheme.inner, text, options)
        .map_err(|error| bad_text::<InvalidVersion>(py, text, &error))
}

/// The version of `scheme` that an argument is or spells.
#[inline]
pub(crate) fn version_of<'a>(
    scheme: &Scheme,
    argument: &'a Bound<'_, PyAny>,
) -> PyResult<Cow<'a, AnyVersion>> {
    if let Ok(version) = argument.cast::<Version>() {
        scheme.require(version.get().scheme.get())?;
        return Ok(Cow::Borrowed(&version.get().inner));
    }
    let Ok(text) = argument.cast::<PyString>() else {
        let found = argument.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "expected a Version or a str, not {found}"
        )));
    };
    parse(argument.py(), scheme, text.to_str()?, Options::new()).map(Cow::Owned)
}

/// The items of an iterable of versions. A lone string is refused, because its characters may pass for versions.
pub(crate) fn items<'py>(versions: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    if versions.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err(
            "expected an iterable of versions, not one str",
        ));
    }
    versions.try_iter()?.collect()
}

fn integer<'py>(py: Python<'py>, number: &Number) -> PyResult<Bound<'py, PyAny>> {
    match number.to_u64() {
        Some(small) => small.into_bound_py_any(py),
        None => py.get_type::<PyInt>().call1((number.to_string(),)),
    }
}

fn integers<'py>(py: Python<'py>, numbers: &[Number]) -> PyResult<Bound<'py, PyTuple>> {
    let numbers = numbers.iter().map(|number| integer(py, number));
    PyTuple::new(py, numbers.collect::<PyResult<Vec<_>>>()?)
}
