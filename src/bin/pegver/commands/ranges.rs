//! The commands that print a range: set algebra, `rewrite`, SQL and `vers`.

use pegver::sql::{Columns, Quote};
use pegver::{AnyScheme, Inexpressible, OrderMismatch, Range};

use crate::Outcome;
use crate::args::{Operands, Rewrite, Sql};
use crate::failure::Failure;
use crate::output::tell;
use crate::session::Session;

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Union,
    Intersect,
    Difference,
}

impl Operation {
    pub(crate) fn apply(
        self,
        a: &Range<AnyScheme>,
        b: &Range<AnyScheme>,
    ) -> Result<Range<AnyScheme>, OrderMismatch> {
        match self {
            Self::Union => a.try_union(b),
            Self::Intersect => a.try_intersection(b),
            Self::Difference => a.try_difference(b),
        }
    }
}

/// The range in its scheme's syntax. Where that cannot say it, whoever asked in `vers` is answered in `vers`.
pub(crate) fn text_of<'a>(
    range: &Range<AnyScheme>,
    operands: impl IntoIterator<Item = &'a String>,
) -> Result<String, Inexpressible> {
    range.to_text().or_else(|error| {
        let asked_in_vers = operands.into_iter().any(|text| text.starts_with("vers:"));
        match asked_in_vers.then(|| range.to_vers()) {
            Some(Ok(vers)) if vers.is_exact() => Ok(vers.to_string()),
            _ => Err(error),
        }
    })
}

pub(super) fn combine(
    operation: Operation,
    args: &Operands,
    session: &Session<'_>,
) -> Result<Outcome, Failure> {
    let mut result = session.range(&args.first)?;
    for text in &args.others {
        result = operation
            .apply(&result, &session.range(text)?)
            .map_err(Failure::of)?;
    }
    match text_of(&result, args.others.iter().chain([&args.first])) {
        Ok(text) => session.output.line(text)?,
        Err(_) if result.is_empty() => {}
        Err(error) => {
            return Err(Failure::of(error).with_hint(format_args!("the result is {result}")));
        }
    }
    if result.is_empty() {
        tell("the result holds no version");
    }
    Ok(Outcome::found_if(!result.is_empty()))
}

pub(super) fn rewrite(args: &Rewrite, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (_, version) = (session.range(&args.range)?, session.version(&args.version)?);
    let rewritten = pegver::rewrite::rewrite(&args.range, &version, args.strategy, session.options);
    session.output.line(rewritten.map_err(|error| {
        Failure::of(format_args!(
            "cannot rewrite the range for {version}: {error}"
        ))
    })?)?;
    Ok(Outcome::Found)
}

pub(super) fn sql(args: &Sql, session: &Session<'_>) -> Result<Outcome, Failure> {
    let quote = if args.backticks {
        Quote::Backtick
    } else {
        Quote::Double
    };
    let columns =
        Columns::new(&args.key_column, &args.prerelease_column, quote).map_err(Failure::of)?;
    session.output.line(
        session
            .range(&args.range)?
            .to_sql(&columns)
            .map_err(Failure::of)?,
    )?;
    Ok(Outcome::Found)
}

pub(super) fn vers(range: &str, session: &Session<'_>) -> Result<Outcome, Failure> {
    let vers = session.range(range)?.to_vers().map_err(Failure::of)?;
    if let Some(warning) = vers.warning() {
        tell(format_args!("warning: {warning}"));
    }
    session.output.line(vers)?;
    Ok(Outcome::Found)
}
