//! The Python package's extension module. It translates arguments and results, and the library does all the work.

mod errors;
mod functions;
mod range;
mod scan;
mod scheme;
mod value;
mod version;

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::functions::{convert, latest, newest, rewrite, select};
    #[pymodule_export]
    use crate::range::Range;
    #[pymodule_export]
    use crate::scan::scan;
    #[pymodule_export]
    use crate::scheme::{Scheme, schemes};
    #[pymodule_export]
    use crate::version::Version;
}

/// An instance of one of the data classes in `_results.py`.
fn record<'py>(
    py: Python<'py>,
    class: &str,
    fields: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("pegver._results")?.call_method1(class, fields)
}
