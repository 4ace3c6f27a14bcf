//! The commands that print a range: set algebra, `rewrite`, SQL and `vers`.

use pegver::rewrite::{self, RewriteError};
use pegver::sql::{Columns, Quote};
use pegver::{AnyScheme, Inexpressible, OrderMismatch, Range};

use crate::Outcome;
use crate::args::{Operands, Rewrite, Sql};
use crate::failure::{Failure, printable};
use crate::output::{tell, warn};
use crate::session::{self, Session};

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
        match (self, others) {
            (Self::Union, _) => first.try_union_all(others),
            (Self::Intersect, _) => first.try_intersection_all(others),
            (Self::Difference, [second, rest @ ..]) => {
                first.try_difference(&second.try_union_all(rest)?)
            }
            (Self::Difference, []) => Ok(first.clone()),
        }
    }
}

/// The result of set algebra as text.
pub(crate) struct Worded {
    pub(crate) text: String,
    pub(crate) warnings: Vec<String>,
    /// A simpler text that is right for every version that is not a pre-release.
    pub(crate) simpler: Option<String>,
}

/// The range in its scheme's syntax. Where that cannot say it, whoever asked in `vers` is answered in `vers`.
pub(crate) fn text_of<'a>(
    range: &Range<AnyScheme>,
    operands: impl IntoIterator<Item = &'a String>,
    releases_only: bool,
) -> Result<Worded, Inexpressible> {
    let asked_in_vers = operands.into_iter().any(|text| text.starts_with("vers:"));
    let printed = if releases_only {
        range.print_releases()
    } else {
        range.print()
    };
    match printed {
        Ok(printed) => Ok(Worded {
            text: printed.to_string(),
            warnings: printed.warnings().to_vec(),
            simpler: (!releases_only)
                .then(|| range.simpler_for_releases(&printed))
                .flatten()
                .map(|simpler| simpler.to_string()),
        }),
        Err(error) => match asked_in_vers.then(|| range.to_vers()) {
            Some(Ok(vers)) if vers.is_exact() => Ok(Worded {
                text: vers.to_string(),
                warnings: Vec::new(),
                simpler: None,
            }),
            _ => Err(error),
        },
    }
}

pub(super) fn combine(
    operation: Operation,
    args: &Operands,
    session: &Session<'_>,
) -> Result<Outcome, Failure> {
    let first = session.range(&args.first)?;
    let others: Result<Vec<_>, _> = args.others.iter().map(|text| session.range(text)).collect();
    let result = operation.apply(&first, &others?).map_err(Failure::of)?;
    match text_of(
        &result,
        args.others.iter().chain([&args.first]),
        args.releases_only,
    ) {
        Ok(Worded {
            text,
            warnings,
            simpler,
        }) => {
            warn(warnings);
            if text.is_empty() {
                tell(format_args!(
                    "note: the result holds every version, which {} writes as empty text",
                    session.scheme
                ));
            }
            session.print("range", text)?;
            if let Some(simpler) = simpler {
                session.output.flush_now()?;
                tell(format_args!(
                    "note: if pre-releases do not matter, --releases-only gives `{}`",
                    printable(simpler.chars())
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
        let range = session.checked_range(&args.range)?;
        // Whoever rewrites a soft requirement moves it on purpose.
        if range.preferred().is_none() || args.strategy == rewrite::Strategy::Widen {
            session::warn_of(&range);
        }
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
