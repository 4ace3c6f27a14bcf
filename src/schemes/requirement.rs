//! A requirement in Maven's notation, which Intershop's versions use too.

use crate::notation::IntervalRangeAst;
use crate::{ErrorKind, ParseError};

/// Maven would take `>=1.0` for a soft requirement, which excludes nothing, so that is refused.
pub(super) fn parse(text: &str) -> Result<IntervalRangeAst<'_>, ParseError> {
    let start = text.len() - text.trim_start().len();
    if text[start..].starts_with(['<', '>', '=', '^', '~']) {
        let error = ParseError::new(
            ErrorKind::Invalid,
            start..start + 1,
            "Maven's ranges have no operators",
        );
        return Err(error.with_hint(
            "write an interval, such as `[1.0,)` or `[1.0,2.0)`; this looks like an npm or SemVer range",
        ));
    }
    IntervalRangeAst::parse(text)
}
