//! The commands that print a range: set algebra, `rewrite`, SQL and `vers`.

use pegver::error::OrderMismatch;
use pegver::range::Precision;
use pegver::rewrite::{self, RewriteError};
use pegver::sql::{Columns, Quote};
use pegver::{AnyScheme, Range};

use crate::Outcome;
use crate::args::{Algebra, Rewrite, Sql};
use crate::failure::{Failure, printable};
use crate::output::{tell, warn};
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
        first: &Range<AnyScheme>,
        others: &[Range<AnyScheme>],
    ) -> Result<Range<AnyScheme>, OrderMismatch> {
        match self {
            Self::Union => first.try_union_all(others),
            Self::Intersect => first.try_intersection_all(others),
            Self::Difference => first.try_difference_all(others),
        }
    }
}

pub(crate) fn precision(releases_only: bool) -> Precision {
    match releases_only {
        true => Precision::Releases,
        false => Precision::Exact,
    }
}

pub(super) fn combine(
    operation: Operation,
    args: &Algebra,
    session: &Session<'_>,
) -> Result<Outcome, Failure> {
    let first = session.range(&args.first)?;
    let others: Result<Vec<_>, _> = args.others.iter().map(|text| session.range(text)).collect();
    let result = operation.apply(&first, &others?).map_err(Failure::of)?;
    match result.print_with_warnings(precision(args.releases_only)) {
        Ok(printed) => {
            warn(printed.warnings());
            if printed.as_str().is_empty() {
                tell(format_args!(
                    "note: the result holds every version, which {} writes as empty text",
                    session.scheme
                ));
            }
            session.print("range", &printed)?;
            if !args.releases_only
                && let Some(simpler) = result.simpler_for_releases(&printed)
            {
                session.output.flush_now()?;
                tell(format_args!(
                    "note: if pre-releases do not matter, --releases-only gives `{}`",
                    printable(simpler.as_str().chars())
                ));
            }
        }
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
    session.refuse_swapped(
        &args.range,
        std::slice::from_ref(&args.version),
        "rewrite RANGE VERSION",
    )?;
    let version = session.version(&args.version);
    let rewritten = version.as_ref().map(|version| {
        rewrite::rewrite_with_warnings(&args.range, version, args.strategy, session.options)
    });
    // A bad range is reported as in any other command, and before a bad version.
    if !matches!(rewritten, Ok(Err(RewriteError::Placeholder))) {
        session.checked_range(&args.range)?;
    }
    let refusal = |error| {
        Failure::of(format_args!(
            "cannot rewrite the range for {}: {error}",
            printable(args.version.chars())
        ))
    };
    let result = rewritten.map_err(Failure::clone)?.map_err(refusal)?;
    warn(result.warnings());
    session.print("range", result)?;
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
    session.print(
        "sql",
        session
            .range(&args.range)?
            .to_sql(&columns)
            .map_err(Failure::of)?,
    )?;
    Ok(Outcome::Found)
}

pub(super) fn vers(range: &str, session: &Session<'_>) -> Result<Outcome, Failure> {
    let vers = session.range(range)?.to_vers().map_err(Failure::of)?;
    warn(vers.warning());
    session.print("range", vers)?;
    Ok(Outcome::Found)
}
