//! A single version or range that is given as `-`.

use pegver::error::Limit;

use super::{Lines, is_standard_input};
use crate::failure::Failure;
use crate::output::Output;

/// The argument itself, or for `-` the one line of standard input.
pub(crate) fn operand(argument: &str) -> Result<String, String> {
    if !is_standard_input(argument) {
        return Ok(argument.to_owned());
    }
    only_line().map_err(|failure| match failure {
        Failure::Message(message) => message,
        Failure::ClosedPipe => "standard output is closed".to_owned(),
    })
}

fn only_line() -> Result<String, Failure> {
    let output = Output::new();
    let mut lines = Lines::open(None, Limit::Range.max(), &output)?;
    let Some(line) = lines.next()? else {
        return Err(Failure::of(
            "standard input is empty, or an earlier `-` has read it",
        ));
    };
    let text = String::from_utf8(line.bytes.to_vec())
        .map_err(|_| Failure::of("standard input is not UTF-8"))?;
    match lines.next()? {
        Some(_) => Err(Failure::of(
            "standard input has several lines, and this takes one",
        )),
        None => Ok(text),
    }
}
