//! What `Version` and `Range` do alike: hashing, `repr` and pickling.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use pegver::error::Inexpressible;
use pyo3::PyTypeInfo;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::errors::{InexpressibleError, raise};
use crate::scheme::Scheme;

pub(crate) fn hash(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

pub(crate) fn repr(py: Python<'_>, class: &str, text: &str, scheme: &Scheme) -> PyResult<String> {
    let text = PyString::new(py, text).repr()?;
    Ok(format!("{class}({text}, '{}')", scheme.name()))
}

/// Tells `pickle` to call `T._restore` with the stored string and the scheme.
pub(crate) fn reduce<'py, T: PyTypeInfo>(
    py: Python<'py>,
    stored: Result<String, Inexpressible>,
    scheme: &Py<Scheme>,
) -> PyResult<Bound<'py, PyTuple>> {
    let stored = stored.map_err(raise::<InexpressibleError>)?;
    (py.get_type::<T>().getattr("_restore")?, (stored, scheme)).into_pyobject(py)
}
