//! Why a command stopped, and how a fault in the input is shown.

use std::fmt::{self, Display};
use std::io;

use pegver::ParseError;
use pegver::error::ErrorKind;
use pegver::file::Finding;

use crate::args::flag;

/// How many characters of the input are shown on each side of a fault.
const CONTEXT: usize = 50;

#[derive(Clone)]
pub(crate) enum Failure {
    /// The reader of standard output has gone, which is no error.
    ClosedPipe,
    Message(String),
}

impl Failure {
    pub(crate) fn of(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    #[must_use]
    pub(crate) fn with_hint(self, hint: impl Display) -> Self {
        match self {
            Self::Message(message) => Self::Message(format!("{message}\nhint: {hint}")),
            Self::ClosedPipe => self,
        }
    }

    /// A finding in a scheme's files, shown as a fault in any other input is.
    pub(crate) fn in_file(finding: &Finding) -> Self {
        match finding.excerpt() {
            Some((line, span)) => {
                let error = ParseError::new(ErrorKind::Invalid, span, finding.message());
                Self::in_text(finding.place(), line, &error)
            }
            None => Self::of(format_args!("{}: {}", finding.place(), finding.message())),
        }
        .with_hint(printable(finding.mend().chars()))
    }

    /// Fails with every one of these, if there is any.
    pub(crate) fn all(failures: Vec<Self>) -> Result<(), Self> {
        if failures.is_empty() {
            return Ok(());
        }
        Err(Self::of(
            failures
                .iter()
                .map(Self::to_string)
                .collect::<Vec<_>>()
                .join("\nerror: "),
        ))
    }

    /// The place and the cause, then the text with carets under the fault.
    pub(crate) fn in_text(place: impl Display, text: &str, error: &ParseError) -> Self {
        let span = error.span();
        let (before, rest) = text.split_at_checked(span.start).unwrap_or((text, ""));
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let before = format!(
            "{}{}",
            if hidden > 0 { "..." } else { "" },
            printable(before.chars().skip(hidden))
        );
        let more = if rest.chars().nth(CONTEXT).is_some() {
            "..."
        } else {
            ""
        };
        let carets = printable(rest.get(..span.len()).unwrap_or(rest).chars().take(CONTEXT))
            .chars()
            .count()
            .max(1);
        let failure = Self::Message(format!(
            "{place}: {}\n  | {before}{}{more}\n  | {}{}",
            printable(error.message().chars()),
            printable(rest.chars().take(CONTEXT)),
            " ".repeat(before.chars().count()),
            "^".repeat(carets),
        ));
        let error = error.naming(flag);
        error.hint().into_iter().fold(failure, Self::with_hint)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("standard output is closed"),
        }
    }
}

/// Whether a character could command the terminal, turn the direction of a line, or hide in it.
pub(crate) fn needs_escape(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}'
        )
}

/// The text with an escape for each character that [needs one](needs_escape).
pub(crate) fn printable(characters: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for c in characters {
        match needs_escape(c) {
            true => text.extend(c.escape_default()),
            false => text.push(c),
        }
    }
    text
}

/// The first `most` names, escaped and separated by commas, and how many more there are.
pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>, most: usize) -> String {
    let mut names = names.into_iter();
    let shown: Vec<_> = (names.by_ref().take(most))
        .map(|name| printable(name.as_ref().chars()))
        .collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// What `serde_json` found wrong, without its line and column, for a caller that knows the place better.
pub(crate) fn json_cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map(|(cause, _)| cause);
    cause.unwrap_or(&message).to_owned()
}

/// An error in writing. Errors in reading name their source where they arise.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the result: {error}")),
        }
    }
}
