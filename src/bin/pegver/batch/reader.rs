//! Parsing a request's fields in one scheme, and noting what the answer should mention.

use std::cell::RefCell;
use std::fmt::Display;

use pegver::error::Warned;
use pegver::{Options, ParseError, Range, Scheme, Version};

use super::{Fault, request};
use crate::json::Json;

pub(super) struct Reader<S> {
    pub(super) scheme: S,
    pub(super) options: Options,
    /// The entries that `skip_invalid` passed over, if it is on.
    skipped: Option<RefCell<Vec<Json>>>,
    warnings: RefCell<Vec<String>>,
    /// What the answer has besides its result and its warning.
    fields: RefCell<Vec<(&'static str, Json)>>,
}

impl<S: Scheme> Reader<S> {
    pub(super) fn new(scheme: S, options: Options) -> Self {
        Self {
            scheme,
            options,
            skipped: None,
            warnings: RefCell::default(),
            fields: RefCell::default(),
        }
    }

    pub(super) fn skip_invalid(self, skip_invalid: bool) -> Self {
        Self {
            skipped: skip_invalid.then(RefCell::default),
            ..self
        }
    }

    pub(super) fn version(&self, field: impl Display, text: &str) -> Result<Version<S>, Fault> {
        Version::parse_in(&self.scheme, text, self.options)
            .map_err(|error| Fault::in_field(field, &error))
    }

    pub(super) fn versions(&self, texts: &[String]) -> Result<Vec<Version<S>>, Fault> {
        let mut versions = Vec::with_capacity(texts.len());
        for (index, text) in texts.iter().enumerate() {
            match Version::parse_in(&self.scheme, text, self.options) {
                Ok(version) => versions.push(version),
                Err(error) => self.reject(index, text, &error)?,
            }
        }
        Ok(versions)
    }

    /// Fails for an invalid one of `versions`, or with `skip_invalid` notes it.
    pub(super) fn reject(&self, index: usize, text: &str, error: &ParseError) -> Result<(), Fault> {
        let Some(skipped) = &self.skipped else {
            return Err(Fault::in_field(format_args!("versions[{index}]"), error));
        };
        skipped.borrow_mut().push(Json::object([
            ("index", Json::count(index)),
            ("version", Json::text(text)),
            ("message", Json::text(error.naming(request::field))),
        ]));
        Ok(())
    }

    pub(super) fn range(&self, field: impl Display, text: &str) -> Result<Range<S>, Fault> {
        self.checked_range(field, text)
            .inspect(|range| self.warn(range.warning()))
    }

    /// [`range`](Self::range), for a job that passes the range's warning on by itself.
    pub(super) fn checked_range(&self, field: impl Display, text: &str) -> Result<Range<S>, Fault> {
        Range::parse_in(&self.scheme, text, self.options)
            .map_err(|error| Fault::in_field(field, &error))
    }

    pub(super) fn warn(&self, warnings: impl IntoIterator<Item = impl ToString>) {
        self.warnings
            .borrow_mut()
            .extend(warnings.into_iter().map(|warning| warning.to_string()));
    }

    /// Notes the warnings, and gives the result.
    pub(super) fn take<T>(&self, result: Warned<T>) -> T {
        self.warn(
            result
                .warnings()
                .iter()
                .map(|warning| warning.naming(request::field)),
        );
        result.into_value()
    }

    pub(super) fn add(&self, fields: impl IntoIterator<Item = (&'static str, Json)>) {
        self.fields.borrow_mut().extend(fields);
    }

    pub(super) fn into_answer(self, result: Json) -> Json {
        let warnings = self.warnings.into_inner();
        let warning = (!warnings.is_empty()).then(|| ("warning", Json::Text(warnings.join("\n"))));
        let skipped = self
            .skipped
            .map(|skipped| ("skipped", Json::List(skipped.into_inner())));
        Json::object(
            [("result", result)]
                .into_iter()
                .chain(warning)
                .chain(skipped)
                .chain(self.fields.into_inner()),
        )
    }
}
