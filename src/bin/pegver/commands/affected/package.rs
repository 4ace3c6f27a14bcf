//! The listed versions of one package that the records affect.

use std::collections::BTreeSet;

use pegver::AnyScheme;
use pegver::advisory::{Affected, Installed, Undecidable, Verdict};

use super::choose::{self, Chosen};
use crate::Outcome;
use crate::args::Advisories;
use crate::failure::{Failure, printable};
use crate::input::{Input, is_standard_input};
use crate::json::Json;
use crate::output::tell;
use crate::records::unread_warning;
use crate::session::Session;

/// What the entries of one record affect.
struct Record {
    id: String,
    affected: Affected<AnyScheme>,
}

const SCAN_HINT: &str =
    "to check package URLs, put them in a file and run `pegver scan FILE --advisory PATH`";

pub(crate) fn run(args: &Advisories, mut session: Session<'_>) -> Result<Outcome, Failure> {
    args.list
        .versions
        .iter()
        .try_for_each(|text| refuse_url(text))?;
    let is_piped =
        !args.list.is_in_arguments() && args.list.file.as_ref().is_none_or(is_standard_input);
    if is_piped && args.files.iter().any(is_standard_input) {
        return Err(Failure::of(
            "standard input can hold the versions or the records, but not both",
        ));
    }
    let Chosen {
        mut sources,
        mut doubts,
        faults,
    } = choose::entries(args, &session)?;
    if sources.is_empty() {
        return conclude(Outcome::NoMatch, doubts, faults);
    }
    // With --package, every entry is about it, however each ecosystem spells it.
    if args.package.is_none() {
        choose::refuse_several_packages(&sources)?;
    }
    let origin = choose::scheme(&mut sources, &mut session)?;
    let (scheme, mut records) = (&session.scheme, Vec::new());
    for entries in sources.chunk_by(|a, b| a.id == b.id) {
        let (id, mut each) = (entries[0].id.clone(), Vec::new());
        for source in entries {
            let (affected, unread) = origin.affected(source, &session);
            if let Some(warning) = unread_warning(scheme, &unread) {
                tell(format_args!("warning: {id}: {warning}"));
            }
            doubts.extend(affected.doubt().map(|cause| format!("{id}: {cause}")));
            each.push(affected);
        }
        let affected = Affected::any_of(scheme, &each);
        records.push(Record { id, affected });
    }

    let all = Affected::any_of(scheme, records.iter().map(|record| &record.affected));
    let (input, options) = (Input::new(&args.list, &session), session.version_options());
    let (mut found, mut passed, mut warned, mut undecided) = (false, false, false, BTreeSet::new());
    input.entries(|entry| {
        let text = match entry.text() {
            Ok(text) => text,
            Err(error) => return input.reject(entry, &error),
        };
        refuse_url(text)?;
        let installed = Installed::new(scheme, text, options);
        if !warned && let Some(warning) = all.warning(&installed) {
            warned = true;
            tell(format_args!("warning: {warning}"));
        }
        match all.verdict(&installed) {
            Verdict::Affected if session.json => {
                found = true;
                session
                    .output
                    .line(report(args.list.whole(text), &installed, &records))?;
            }
            Verdict::Affected => {
                found = true;
                session.output.bytes(&args.list.prefix, text.as_bytes())?;
            }
            Verdict::Undecided(Undecidable::Installed(error)) => input.reject(entry, &error)?,
            Verdict::Undecided(cause) if Some(&cause) != all.doubt() => {
                undecided.insert(format!("a version that is no SemVer: {cause}"));
            }
            Verdict::Undecided(_) | Verdict::NotAffected => passed = true,
        }
        Ok(())
    })?;
    if found && !passed {
        for doubt in doubts.drain(..) {
            tell(format_args!(
                "warning: cannot decide {}",
                printable(doubt.chars())
            ));
        }
    }
    doubts.extend(undecided);
    conclude(Outcome::found_if(found), doubts, faults)
}

/// This is an error even with `--skip-invalid`, because the package would go unchecked.
fn refuse_url(text: &str) -> Result<(), Failure> {
    match text.trim_start().starts_with("pkg:") {
        true => Err(Failure::of(format_args!(
            "`{}` is a package URL, not a version",
            printable(text.chars())
        ))
        .with_hint(SCAN_HINT)),
        false => Ok(()),
    }
}

fn conclude(
    outcome: Outcome,
    doubts: Vec<String>,
    faults: Vec<Failure>,
) -> Result<Outcome, Failure> {
    let doubts = (doubts.iter())
        .map(|cause| Failure::of(format_args!("cannot decide {}", printable(cause.chars()))));
    Failure::all(faults.into_iter().chain(doubts).collect()).map_err(|failure| {
        failure.with_hint("a version that was not printed may still be affected")
    })?;
    Ok(outcome)
}

/// A version, and each record that affects it.
fn report(text: String, installed: &Installed<AnyScheme>, records: &[Record]) -> Json {
    let affecting = records
        .iter()
        .filter(|record| record.affected.verdict(installed) == Verdict::Affected);
    let advisories = affecting.map(|Record { id, affected }| {
        let fixed = installed
            .version()
            .ok()
            .and_then(|version| affected.fixed_above(version));
        Json::object([("id", Json::text(id)), ("fixed", Json::optional(fixed))])
    });
    Json::object([
        ("version", Json::Text(text)),
        ("advisories", Json::List(advisories.collect())),
    ])
}
