//! A requirement in Maven's notation, which AddonScript's and Intershop's versions use too.

use crate::ast::Ast;
use crate::erased::Erased;
use crate::notation::{Bare, Bind, interval};
use crate::{ErrorKind, Options, ParseError};

/// Maven would take `>=1.0` for a soft requirement, which excludes nothing, so that is refused.
pub(super) fn refuse_operator(text: &str) -> Result<(), ParseError> {
    let start = text.len() - text.trim_start().len();
    if !text[start..].starts_with(['<', '>', '=', '^', '~']) {
        return Ok(());
    }
    let message = "Maven's ranges have no operators";
    Err(ParseError::new(ErrorKind::Invalid, start..start + 1, message).with_hint(
        "write an interval, such as `[1.0,)` or `[1.0,2.0)`; this looks like an npm or SemVer range",
    ))
}

/// The AST of a requirement whose bounds are plain versions of `scheme`.
pub(super) fn ast(scheme: &Erased, text: &str, options: Options) -> Result<Ast, ParseError> {
    refuse_operator(text)?;
    let bind: Bind<'_> = &|clause, bound| bound.bind(clause, scheme, options);
    interval::ast(text, Bare::Soft, bind)
}
