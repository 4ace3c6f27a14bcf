//! `Scheme`, and the arguments that name one.

use std::path::PathBuf;

use pegver::file::FileScheme;
use pegver::schemes::Catalog;
use pegver::{AnyScheme, Scheme as _};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::errors::{InvalidScheme, raise};

/// A way to write and order versions. `Scheme("npm")` is a built-in one, and `Scheme.load` reads your own.
///
/// Wherever a scheme is expected, a built-in scheme's name will do.
#[pyclass(frozen, eq, hash, module = "pegver")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Scheme {
    pub(crate) inner: AnyScheme,
    origin: Origin,
}

/// Where a scheme came from, which is how a pickle finds it again.
#[derive(PartialEq, Eq, Hash)]
enum Origin {
    BuiltIn,
    File(PathBuf),
    Texts { table: String, grammar: String },
}

#[pymethods]
impl Scheme {
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        let inner = name.parse().map_err(raise::<InvalidScheme>)?;
        Ok(Self {
            inner,
            origin: Origin::BuiltIn,
        })
    }

    /// Reads a scheme file. A pickle holds the file's absolute path, so whoever loads the pickle needs the file too.
    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        let scheme = FileScheme::load(&path).map_err(raise::<InvalidScheme>)?;
        Ok(Self {
            inner: AnyScheme::new(scheme),
            origin: Origin::File(std::path::absolute(path)?),
        })
    }

    /// Makes a scheme from the texts of its table and its grammar. A pickle holds both texts.
    #[staticmethod]
    fn from_toml(name: &str, table: String, grammar: String) -> PyResult<Self> {
        let scheme =
            FileScheme::from_toml(name, &table, &grammar).map_err(raise::<InvalidScheme>)?;
        Ok(Self {
            inner: AnyScheme::new(scheme),
            origin: Origin::Texts { table, grammar },
        })
    }

    /// The scheme's own name, such as "pep440" for `Scheme("PyPI")`.
    #[getter]
    pub(crate) fn name(&self) -> &str {
        self.inner.name()
    }

    /// One line about the scheme.
    #[getter]
    fn summary(&self) -> &str {
        self.inner.summary()
    }

    fn __str__(&self) -> &str {
        self.name()
    }

    fn __repr__(&self) -> String {
        format!("Scheme('{}')", self.name())
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyTuple>)> {
        let class = py.get_type::<Self>().into_any();
        Ok(match &self.origin {
            Origin::BuiltIn => (class, (self.name(),).into_pyobject(py)?),
            Origin::File(path) => (
                class.getattr("load")?,
                (path.as_os_str(),).into_pyobject(py)?,
            ),
            Origin::Texts { table, grammar } => (
                class.getattr("from_toml")?,
                (self.name(), table, grammar).into_pyobject(py)?,
            ),
        })
    }
}

impl Scheme {
    /// The scheme that an argument is or names. A name is looked up once, because each new version comes with one.
    pub(crate) fn of(argument: &Bound<'_, PyAny>) -> PyResult<Py<Self>> {
        static BY_NAME: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
        let py = argument.py();
        let Ok(name) = argument.cast::<PyString>() else {
            return Ok(argument.cast::<Self>()?.clone().unbind());
        };
        let by_name = BY_NAME
            .get_or_init(py, || PyDict::new(py).unbind())
            .bind(py);
        if let Some(known) = by_name.get_item(name)? {
            return Ok(known.cast_into()?.unbind());
        }
        let scheme = Py::new(py, Self::new(name.to_str()?)?)?;
        by_name.set_item(name, &scheme)?;
        Ok(scheme)
    }

    /// The built-in scheme that a range in vers notation names.
    pub(crate) fn for_range(py: Python<'_>, text: &str) -> PyResult<Py<Self>> {
        match Catalog::new()
            .for_range(text)
            .map_err(raise::<InvalidScheme>)?
        {
            Some(scheme) => Self::of(&PyString::new(py, scheme.name())),
            None => Err(PyTypeError::new_err(
                "a range needs a scheme, unless it names one in vers notation",
            )),
        }
    }

    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self == other
    }

    /// Raises `TypeError` unless `other` is this scheme.
    #[inline]
    pub(crate) fn require(&self, other: &Self) -> PyResult<()> {
        if self.is(other) {
            return Ok(());
        }
        let (own, other) = (self.name(), other.name());
        Err(PyTypeError::new_err(format!(
            "the values are of two schemes, {own} and {other}; pegver.convert() turns one into the other"
        )))
    }
}

/// The built-in schemes.
#[pyfunction]
pub(crate) fn schemes() -> Vec<Scheme> {
    AnyScheme::built_in()
        .map(|inner| Scheme {
            inner,
            origin: Origin::BuiltIn,
        })
        .collect()
}
