//! Why a file of a scan cannot be used.

use std::fmt::Display;
use std::io;

/// A file that cannot be read, or that is not what it should be.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", hint.map(|hint| format!("; {hint}")).unwrap_or_default())]
pub struct Error {
    message: String,
    hint: Option<&'static str>,
}

impl Error {
    pub(super) fn new(message: String, hint: &'static str) -> Self {
        Self {
            message,
            hint: Some(hint),
        }
    }

    pub(super) fn cannot_read(name: impl Display, error: &io::Error) -> Self {
        Self {
            message: format!("cannot read {name}: {error}"),
            hint: None,
        }
    }

    /// The place and the cause.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Advice on what to give instead.
    pub fn hint(&self) -> Option<&str> {
        self.hint
    }
}
