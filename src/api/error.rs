//! What can go wrong in reading, combining and printing.

use std::fmt;
use std::ops::Range;

use pest::RuleType;
use pest::error::{ErrorVariant, InputLocation};

use super::{Limit, Setting};

/// Why text was refused.
///
/// ```
/// use pegver::error::ErrorKind;
/// use pegver::{Npm, Version};
///
/// assert_eq!(Version::<Npm>::parse("1.2").unwrap_err().kind(), ErrorKind::Syntax);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the grammar.
    Syntax,
    /// The text follows the grammar but breaks another rule, as `[2,1]` does.
    Invalid,
    /// The text passes a limit.
    Limit(Limit),
}

/// Text that is not a version or range of its scheme.
///
/// ```
/// use pegver::{SemVer, Version};
///
/// let error = Version::<SemVer>::parse("1.2").unwrap_err();
/// assert_eq!(error.message(), "the patch number is missing");
/// assert_eq!(error.span(), 3..3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ParseError(Box<Detail>);

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.0.message, self.0.span.start)?;
        match &self.0.hint {
            Some(hint) => write!(f, "; {hint}"),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Detail {
    kind: ErrorKind,
    span: Range<usize>,
    message: String,
    hint: Option<String>,
    setting: Option<Setting>,
}

impl ParseError {
    /// An error about the bytes `span` of the text.
    #[cold]
    pub fn new(kind: ErrorKind, span: Range<usize>, message: impl Into<String>) -> Self {
        Self(Box::new(Detail {
            kind,
            span,
            message: message.into(),
            hint: None,
            setting: None,
        }))
    }

    /// A syntax error at byte `at` of `text`, where one of `expected` would have fitted.
    #[cold]
    pub fn expected(text: &str, at: usize, expected: &[&str]) -> Self {
        let mut distinct = Vec::new();
        for words in expected {
            if !distinct.contains(words) {
                distinct.push(*words);
            }
        }
        // pest lists the end of the text first, and people last.
        distinct.sort_by_key(|words| words.starts_with("the end"));
        let wanted = distinct.split_last().map(|(last, others)| match others {
            [] => (*last).to_owned(),
            _ => format!("{} or {last}", others.join(", ")),
        });
        let found = text.get(at..).and_then(|rest| rest.chars().next());
        let message = match (wanted, found) {
            (Some(wanted), Some(found)) => format!("expected {wanted}, found {}", name_of(found)),
            (None, Some(found)) => format!("found {}, which is not allowed here", name_of(found)),
            (_, None) if text.is_empty() => "the text is empty".to_owned(),
            (Some(wanted), None) if distinct.len() == 1 => format!("{wanted} is missing"),
            (Some(wanted), None) => format!("expected {wanted}, but the text ends"),
            (None, None) => "the text ends too soon".to_owned(),
        };
        Self::new(
            ErrorKind::Syntax,
            at..at + found.map_or(0, char::len_utf8),
            message,
        )
    }

    /// Translates pest's error. `words` says what a rule is to a user, or `None` to leave it unsaid.
    #[cold]
    pub fn from_pest<R: RuleType>(
        error: &pest::error::Error<R>,
        text: &str,
        words: impl Fn(R) -> Option<&'static str>,
    ) -> Self {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        match &error.variant {
            ErrorVariant::ParsingError { positives, .. } => Self::expected(
                text,
                at,
                &positives
                    .iter()
                    .copied()
                    .filter_map(words)
                    .collect::<Vec<_>>(),
            ),
            ErrorVariant::CustomError { message } => Self::new(ErrorKind::Invalid, at..at, message),
        }
    }

    /// Adds advice on how to mend the text.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        (self.0.hint, self.0.setting) = (Some(hint.into()), None);
        self
    }

    /// Says which option the hint recommends. Call it after [`with_hint`](Self::with_hint).
    #[must_use]
    pub fn with_setting(mut self, setting: Setting) -> Self {
        self.0.setting = Some(setting);
        self
    }

    /// Moves the span to the right, for an error in a part of a longer text.
    #[must_use]
    pub fn offset(mut self, bytes: usize) -> Self {
        self.0.span = self.0.span.start + bytes..self.0.span.end + bytes;
        self
    }

    /// The class of the fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The cause, without the place or the hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Advice on how to mend the text.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The option that the hint recommends, if it recommends one.
    pub fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    /// The same error, whose hint ends with your program's word for its [`setting`](Self::setting).
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// let error = Version::<Npm>::parse("01.2.3").unwrap_err();
    /// assert_eq!(error.hint(), Some("loose parsing accepts this"));
    /// assert_eq!(error.naming(|_| Some("-l")).hint(), Some("loose parsing accepts this (-l)"));
    /// ```
    #[must_use]
    pub fn naming<'n>(&self, name: impl FnOnce(Setting) -> Option<&'n str>) -> Self {
        match self.hint().zip(self.setting().and_then(name)) {
            Some((hint, name)) => self.clone().with_hint(format!("{hint} ({name})")),
            None => self.clone(),
        }
    }
}

fn name_of(found: char) -> String {
    match found {
        ' ' => "a space".to_owned(),
        '\t' => "a tab".to_owned(),
        '!'..='~' => format!("`{found}`"),
        _ if found.escape_debug().len() == 1 => format!("`{found}` (U+{:04X})", u32::from(found)),
        _ => format!("the character U+{:04X}", u32::from(found)),
    }
}

/// A set of versions that a notation cannot say, such as a union in Cargo's requirements.
///
/// ```
/// use pegver::{Maven, Range};
///
/// let nothing = Range::empty(&Maven);
/// assert!(nothing.to_text().unwrap_err().to_string().contains("empty"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Inexpressible {
    reason: String,
}

impl Inexpressible {
    /// `reason` says what the notation lacks.
    pub fn new(reason: impl Into<String>) -> Self {
        Self {
            reason: reason.into(),
        }
    }
}

/// Set algebra on two ranges that order versions differently.
///
/// ```
/// use pegver::AnyScheme;
///
/// let (npm, maven): (AnyScheme, AnyScheme) = ("npm".parse()?, "maven".parse()?);
/// let error = npm.range("^1")?.try_union(&maven.range("[2]")?).unwrap_err();
/// assert!(error.to_string().contains("maven"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("one range orders versions as {left} and the other as {right}, so they cannot be combined")]
pub struct OrderMismatch {
    pub(super) left: String,
    pub(super) right: String,
}
