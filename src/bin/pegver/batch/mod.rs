//! `batch`: JSON Lines in and out. `docs/batch.md` is the protocol.

mod answer;
mod reader;
mod request;

use pegver::schemes::Catalog;
use pegver::{Options, ParseError};

use crate::Outcome;
use crate::failure::Failure;
use crate::input::Lines;
use crate::json::Json;
use crate::output::Output;
use request::Request;

const MAX_REQUEST: usize = 16 << 20;

/// Why a request has no result.
enum Fault {
    Request(String),
    /// A bad version or range, with the bytes at fault if there are any.
    Input(String, Option<std::ops::Range<usize>>),
    Inexpressible(String),
    /// A fault of `rewrite`, with the reason that a bot can act on.
    Refusal(Box<Fault>, &'static str),
}

impl Fault {
    fn input(error: impl ToString) -> Self {
        Self::Input(error.to_string(), None)
    }

    fn in_field(field: impl std::fmt::Display, error: &ParseError) -> Self {
        let error = error.naming(request::field);
        Self::Input(format!("{field}: {error}"), Some(error.span()))
    }

    fn into_json(self) -> Json {
        Json::object([("error", Json::object(self.fields()))])
    }

    fn fields(self) -> Vec<(&'static str, Json)> {
        let (kind, message, span) = match self {
            Self::Request(message) => ("request", message, None),
            Self::Input(message, span) => ("input", message, span),
            Self::Inexpressible(message) => ("inexpressible", message, None),
            Self::Refusal(fault, reason) => {
                let mut fields = fault.fields();
                fields.insert(1, ("reason", Json::text(reason)));
                return fields;
            }
        };
        let mut fields = vec![("kind", Json::text(kind)), ("message", Json::Text(message))];
        if let Some(span) = span {
            fields.extend([
                ("start", Json::count(span.start)),
                ("end", Json::count(span.end)),
            ]);
        }
        fields
    }
}

pub(crate) fn run(
    catalog: &Catalog,
    defaults: Options,
    output: &Output,
) -> Result<Outcome, Failure> {
    let mut lines = Lines::open(None, MAX_REQUEST, output)?;
    while let Some(line) = lines.next()? {
        let request = if line.bytes.len() > MAX_REQUEST {
            Err(format!(
                "the request is longer than the limit of {} MiB",
                MAX_REQUEST >> 20
            ))
        } else {
            Request::parse(line.bytes, catalog, defaults)
        };
        let request =
            request.map_err(|message| Fault::Request(format!("line {}: {message}", line.number)));
        output.line(
            request
                .and_then(|request| request.answer(catalog))
                .unwrap_or_else(Fault::into_json),
        )?;
    }
    Ok(Outcome::Found)
}
