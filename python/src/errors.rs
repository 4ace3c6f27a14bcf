//! The library's errors and warnings as Python's. The classes are in `_errors.py`.

use std::fmt::Display;

use pegver::error::{Setting, Warned};
use pyo3::prelude::*;
use pyo3::{PyTypeInfo, import_exception};

import_exception!(pegver._errors, PegverWarning);
import_exception!(pegver._errors, PegverError);
import_exception!(pegver._errors, InvalidVersion);
import_exception!(pegver._errors, InvalidRange);
import_exception!(pegver._errors, InvalidScheme);
import_exception!(pegver._errors, InexpressibleError);
import_exception!(pegver._errors, ConflictError);
import_exception!(pegver._errors, RewriteError);
import_exception!(pegver._errors, ScanError);

/// The most characters of a bad text that a message quotes.
const QUOTED: usize = 80;

/// The exception `E` with the message of `error`.
pub(crate) fn raise<E: PyTypeInfo>(error: impl Display) -> PyErr {
    PyErr::new::<E, _>(error.to_string())
}

/// `error` with one more attribute.
pub(crate) fn with<'py>(
    py: Python<'py>,
    error: PyErr,
    name: &str,
    value: impl IntoPyObject<'py>,
) -> PyErr {
    error.value(py).setattr(name, value).err().unwrap_or(error)
}

/// The exception `E` for a text that could not be read.
#[cold]
pub(crate) fn bad_text<E: PyTypeInfo>(
    py: Python<'_>,
    text: &str,
    error: &pegver::ParseError,
) -> PyErr {
    let error = error.naming(argument);
    // The library counts bytes, and Python counts characters.
    let place = |byte| text.char_indices().take_while(|&(at, _)| at < byte).count();
    let span = (place(error.span().start), place(error.span().end));
    let quoted: String = text.chars().take(QUOTED).collect();
    let more = if quoted.len() < text.len() { "..." } else { "" };
    let hint = error
        .hint()
        .map(|hint| format!("; {hint}"))
        .unwrap_or_default();
    let raised = raise::<E>(format!(
        "{quoted:?}{more}, at index {}: {}{hint}",
        span.0,
        error.message()
    ));
    let raised = with(py, raised, "text", text);
    let raised = with(py, raised, "message", error.message());
    let raised = with(py, raised, "hint", error.hint());
    with(py, raised, "span", span)
}

/// Hands each text to the `warnings` module. This fails if the program has turned warnings into errors.
pub(crate) fn warn(
    py: Python<'_>,
    warnings: impl IntoIterator<Item = impl Display>,
) -> PyResult<()> {
    for warning in warnings {
        let arguments = (warning.to_string(), py.get_type::<PegverWarning>());
        py.import("warnings")?.call_method1("warn", arguments)?;
    }
    Ok(())
}

/// Warns of what the library has to say, and gives its result.
pub(crate) fn take<T>(py: Python<'_>, result: Warned<T>) -> PyResult<T> {
    warn(py, result.warnings().iter().map(|own| own.naming(argument)))?;
    Ok(result.into_value())
}

/// Python's word for an option of the library.
fn argument(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Loose => "loose=True",
        Setting::NativePick => r#"pick="native""#,
        Setting::FollowPrereleases => "follow_prereleases=True",
        Setting::NoFlavourGuard => "flavour_guard=False",
        Setting::NoDateGuard => "date_guard=False",
        _ => return None,
    })
}
