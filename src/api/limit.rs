//! The sizes past which input is refused unread.

use std::fmt;

use super::{ErrorKind, ParseError};

/// A bound on input. It is checked before parsing.
///
/// ```
/// use pegver::error::{ErrorKind, Limit};
/// use pegver::{Maven, Version};
///
/// let error = Version::<Maven>::parse(&"1".repeat(Limit::Version.max() + 1)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit(Limit::Version));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// A version has at most 1 KiB.
    Version,
    /// A range has at most 64 KiB.
    Range,
    /// Braces nest at most 64 deep.
    Depth,
    /// A scheme file, and its grammar, have at most 256 KiB each.
    SchemeFile,
}

impl Limit {
    /// The most that is allowed: bytes, or levels for [`Depth`](Self::Depth).
    pub const fn max(self) -> usize {
        match self {
            Self::Version => 1 << 10,
            Self::Range => 64 << 10,
            Self::Depth => 64,
            Self::SchemeFile => 256 << 10,
        }
    }

    /// Refuses text that passes this limit. The span starts where it does so.
    ///
    /// # Errors
    ///
    /// The text is longer than the limit.
    pub fn check(self, text: &str) -> Result<(), ParseError> {
        let excess = match self {
            _ if text.len() <= self.max() => None,
            Self::Depth => self.too_deep(text).map(|at| at..at + 1),
            _ => (0..=self.max())
                .rfind(|&at| text.is_char_boundary(at))
                .map(|at| at..text.len()),
        };
        excess.map_or(Ok(()), |span| {
            Err(ParseError::new(
                ErrorKind::Limit(self),
                span,
                self.to_string(),
            ))
        })
    }

    fn too_deep(self, text: &str) -> Option<usize> {
        let mut depth = 0usize;
        text.match_indices(['{', '}']).find_map(|(at, brace)| {
            depth = if brace == "{" {
                depth + 1
            } else {
                depth.saturating_sub(1)
            };
            (depth > self.max()).then_some(at)
        })
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self {
            Self::Version => "version",
            Self::Range => "range",
            Self::SchemeFile => "scheme file",
            Self::Depth => return write!(f, "braces nest deeper than the limit of {}", self.max()),
        };
        write!(
            f,
            "the {what} is longer than the limit of {} KiB ({} bytes)",
            self.max() >> 10,
            self.max()
        )
    }
}
