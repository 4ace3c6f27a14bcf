//! Ranges as text: reading one in whichever notation it is in, and printing it so that it reads back.

use std::fmt;
use std::str::FromStr;

use super::{Inexpressible, Interval, Limit, Notation, Options, ParseError, Range, Scheme};
use crate::engine::Lane;
use crate::notation::{self, Bare, vers};

impl<S: Scheme + Default> Range<S> {
    /// Parses a range in the scheme's own syntax, or in `vers` notation.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a range with options.
    pub fn parse_with(text: &str, options: Options) -> Result<Self, ParseError> {
        Self::parse_in(&S::default(), text, options)
    }
}

impl<S: Scheme> Range<S> {
    /// Parses a range in a scheme that is a value, such as an [`AnyScheme`](crate::AnyScheme).
    pub fn parse_in(scheme: &S, text: &str, options: Options) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        let range = if vers::is_vers(text) {
            vers::lower(scheme, text, options)?
        } else if options.is_by_order() {
            notation::lower(scheme, text, options, Bare::Exact)?
        } else {
            scheme.lower_range(text, options)?
        };
        Ok(range.read_with(options))
    }

    /// Notes the options that the range was read with, so that it prints for the same.
    pub(crate) fn read_with(mut self, options: Options) -> Self {
        self.set.reading.include_prerelease =
            options.includes_prerelease() && !self.has_prerelease_rule();
        self.set.reading.by_order = options.is_by_order();
        self
    }

    pub(crate) fn written_in(mut self, notation: Notation) -> Self {
        self.set.reading.notation = notation;
        self
    }

    /// The notation that read the range. A result of set algebra is in intervals if both operands were.
    pub fn notation(&self) -> Notation {
        self.set.reading.notation
    }

    /// The options with which [`to_text`](Self::to_text) must be read.
    pub fn options(&self) -> Options {
        let reading = self.set.reading;
        Options::new()
            .include_prerelease(reading.include_prerelease)
            .by_order(reading.by_order)
    }

    /// The range in the scheme's own syntax. It fails if that syntax cannot say this set.
    pub fn to_text(&self) -> Result<String, Inexpressible> {
        let text = if self.set.reading.by_order {
            notation::print(self, Bare::Exact)?
        } else {
            self.scheme.print_range(self)?
        };
        let reason = match Self::parse_in(&self.scheme, &text, self.options()) {
            Ok(again) if again == *self => return Ok(text),
            Ok(_) => format!("`{text}` would mean another set in {}", self.scheme.name()),
            Err(error) => format!("the result would not read back: {}", error.message()),
        };
        Err(Inexpressible::new(reason))
    }

    fn describe(&self, lane: Lane) -> String {
        match self.intervals(lane).as_slice() {
            [] => "none".to_owned(),
            [all] if *all == Interval::ALL => "any".to_owned(),
            intervals => intervals
                .iter()
                .map(Interval::to_string)
                .collect::<Vec<_>>()
                .join(","),
        }
    }
}

impl<S: Scheme + Default> FromStr for Range<S> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}

/// Prints [`Range::to_text`], or else a description for people. Call `to_text` for text that must parse.
impl<S: Scheme> fmt::Display for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.to_text() {
            Ok(text) => text,
            Err(_) if self.has_prerelease_rule() => format!(
                "{{releases: {}; pre-releases: {}}}",
                self.describe(Lane::Releases),
                self.describe(Lane::Prereleases)
            ),
            Err(_) => format!("{{versions: {}}}", self.describe(Lane::All)),
        })
    }
}

impl<S: Scheme> fmt::Debug for Range<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let option = if self.set.reading.include_prerelease {
            ", include_prerelease"
        } else {
            ""
        };
        write!(
            f,
            "Range<{}>({:?}{option})",
            self.scheme.name(),
            self.to_string()
        )
    }
}
