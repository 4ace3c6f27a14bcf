//! `convert` and `normalize`.

use std::fmt::Display;

use pegver::convert::{ConvertedRange, DependencyError, Fidelity};
use pegver::{AnyScheme, Range, Version};

use super::explain::reads_as_range;
use crate::Outcome;
use crate::args::{Convert, List};
use crate::failure::{Failure, printable};
use crate::input::Input;
use crate::json::Json;
use crate::output::{tell, warn};
use crate::session::{Session, Wanted};

pub(super) fn run(args: &Convert, session: &Session<'_>) -> Result<Outcome, Failure> {
    let target = session.catalog.find(&args.to).map_err(Failure::of)?;
    let input = Input::new(&args.list, session).with_ranges();
    input.entries(|entry| {
        let text = match entry.text() {
            Ok(text) => text,
            Err(error) => return input.reject(entry, &error),
        };
        let refusal = |error: &dyn Display| {
            input.refuse(
                entry,
                &format!("cannot convert `{}`: {error}", printable(text.chars())),
            )
        };
        if args.range || args.name.is_some() || reads_as_range(text, session) {
            return match Range::parse_in(&session.scheme, text, session.options) {
                Ok(range) => print_range(&range, &target, args.name.as_deref(), session, refusal),
                Err(error) => input.reject_as(Wanted::Range, entry, &error),
            };
        }
        match Version::parse_in(&session.scheme, text, session.version_options())
            .map(|version| version.convert(&target))
        {
            Ok(Ok(converted)) => {
                warn(converted.warnings());
                session.print("version", args.list.whole(converted))
            }
            Ok(Err(error)) => refusal(&error),
            Err(error) => input.reject(entry, &error),
        }
    })?;
    Ok(Outcome::Found)
}

fn print_range(
    range: &Range<AnyScheme>,
    target: &AnyScheme,
    name: Option<&str>,
    session: &Session<'_>,
    refusal: impl Fn(&dyn Display) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let converted = match range.convert(target) {
        Ok(converted) => converted,
        Err(error) => return refusal(&error),
    };
    let line = match name.map(|name| converted.dependency(name)).transpose() {
        Ok(line) => line,
        Err(error @ DependencyError::Name { .. }) => {
            return Err(Failure::of(format!("--name: {error}")));
        }
        Err(error) => return refusal(&error),
    };
    warn(
        line.as_ref()
            .map_or_else(|| converted.warnings(), |line| line.warnings()),
    );
    let fields = [("range", Json::text(&converted))]
        .into_iter()
        .chain(details(&converted))
        .chain(line.iter().map(|line| ("dependency", Json::text(line))));
    session.print_object(
        line.as_ref()
            .map_or(converted.as_str(), |line| line.as_str()),
        fields,
    )?;
    if let Some(note) = note(&converted) {
        // On a terminal, the note then follows its result.
        session.output.flush_now()?;
        tell(format_args!("note: {}", printable(note.chars())));
    }
    Ok(())
}

/// Most conversions are exact only for releases, so that is a note and not one of the warnings.
pub(crate) fn note(converted: &ConvertedRange<'_, AnyScheme, AnyScheme>) -> Option<String> {
    let fidelity = converted.fidelity();
    matches!(fidelity, Fidelity::Releases(_) | Fidelity::Unproven).then(|| fidelity.to_string())
}

/// What JSON says about a converted range besides its text.
pub(crate) fn details(
    converted: &ConvertedRange<'_, AnyScheme, AnyScheme>,
) -> [(&'static str, Json); 3] {
    let fidelity = converted.fidelity();
    let clause = |&(operator, ref version): &(_, _)| {
        Json::object([
            ("operator", Json::text(operator)),
            ("version", Json::text(version)),
            ("symbol", Json::text(converted.symbol(operator))),
        ])
    };
    let alternatives = converted
        .alternatives()
        .iter()
        .map(|clauses| Json::List(clauses.iter().map(clause).collect()));
    [
        ("fidelity", Json::text(fidelity.name())),
        ("witness", Json::optional(fidelity.witness())),
        ("alternatives", Json::List(alternatives.collect())),
    ]
}

pub(super) fn normalize(list: &List, session: &Session<'_>) -> Result<Outcome, Failure> {
    Input::new(list, session)
        .stream(|version| session.print("version", list.whole(version.normalize())))?;
    Ok(Outcome::Found)
}
