//! What each command does.

mod affected;
mod check;
pub(crate) mod convert;
pub(crate) mod explain;
mod lists;
mod number_line;
pub(crate) mod ranges;
pub(crate) mod relate;
mod release;
mod scan;
mod sort;

use std::cmp::Ordering;
use std::io::Write;

use crate::args::{Advisories, Cli, Command, Compare};
use crate::failure::Failure;
use crate::json::Json;
use crate::output::{Output, tell};
use crate::schemes::{Family, in_family};
use crate::session::Session;
use crate::{Outcome, batch, help, idle_flags};
use pegver::Scheme;
use pegver::schemes::Catalog;
use ranges::Operation;
use release::{bump, coerce, diff, set};

pub(crate) fn run(Cli { command, reading }: Cli, mut output: &Output) -> Result<Outcome, Failure> {
    let catalog = reading.catalog()?;
    let session = |catalog| {
        Session::new(catalog, &reading, command.first_range(), output)
            .inspect(|session| idle_flags::of_scheme(&command, session))
    };
    let family = |catalog| {
        let session = session(catalog)?;
        Family::of(&session.scheme, &session.catalog)
            .map(|family| (family, session))
            .map_err(Failure::of)
    };
    match &command {
        Command::Sort(args) => sort::run(args, &session(catalog)?),
        Command::Compare(args) => compare(args, &session(catalog)?),
        Command::Filter(args) => lists::filter(args, &session(catalog)?),
        Command::Select(args) => lists::select(args, &session(catalog)?),
        Command::Newest(args) => lists::newest(args, &session(catalog)?),
        Command::Scan(args) => scan::run(args, &catalog, &reading, output),
        Command::Affected(Advisories {
            inventory: Some(inventory),
            files,
            ..
        }) => scan::as_affected(inventory, files, &catalog, &reading, output),
        Command::Affected(args) => affected::run(args, session(catalog)?),
        Command::Rewrite(args) => ranges::rewrite(args, &session(catalog)?),
        Command::Convert(args) => convert::run(args, &session(catalog)?),
        Command::Normalize(list) => convert::normalize(list, &session(catalog)?),
        Command::Key(list) => lists::key(list, &session(catalog)?),
        Command::Relate(args) => relate::run(args, &session(catalog)?),
        Command::Union(args) => ranges::combine(Operation::Union, args, &session(catalog)?),
        Command::Intersect(args) => ranges::combine(Operation::Intersect, args, &session(catalog)?),
        Command::Difference(args) => {
            ranges::combine(Operation::Difference, args, &session(catalog)?)
        }
        Command::Sql(args) => ranges::sql(args, &session(catalog)?),
        Command::Vers { range } => ranges::vers(range, &session(catalog)?),
        Command::Explain(args) => explain::run(args, &session(catalog)?),
        Command::Bump(args) => bump(args, &session(catalog)?),
        Command::Diff(args) => diff(args, &session(catalog)?),
        Command::Coerce(args) => {
            family(catalog).and_then(|(family, session)| in_family!(family, coerce(args, &session)))
        }
        Command::Set(args) => {
            family(catalog).and_then(|(family, session)| in_family!(family, set(args, &session)))
        }
        Command::Schemes => list_schemes(&catalog, reading.json, output),
        Command::Check(args) if args.files.is_empty() => check::built_in(args, &session(catalog)?),
        Command::Check(args) => check::files(args, reading.json, output),
        Command::Batch => batch::run(&catalog, reading.options(), output),
        Command::Valid(args) => lists::valid(args, &session(catalog)?),
        Command::Man { command } => {
            output.write_all(&help::man_page(command.as_deref())?)?;
            Ok(Outcome::Found)
        }
        Command::Completions { shell } => {
            // The generator panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(
                *shell,
                &mut help::command_with_scheme_names(),
                "pegver",
                &mut script,
            );
            output.write_all(&script)?;
            Ok(Outcome::Found)
        }
    }
}

fn compare(args: &Compare, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (test, b) = match &args.third {
        Some(b) => (Some(comparison(&args.second)?), b),
        // In Maven, `lt` is a version.
        None if comparison(&args.second).is_ok() && session.version(&args.second).is_err() => {
            return Err(Failure::of(format_args!(
                "a version is missing after `{}`",
                args.second
            )));
        }
        None => (None, &args.second),
    };
    let (a, b) = (session.version(&args.a)?, session.version(b)?);
    let order = a.cmp_precedence(&b);
    let holds = test.map(|holds| holds(order));
    if test.is_none() || session.json {
        let fields = [("order", Json::text(symbol(order)))]
            .into_iter()
            .chain(holds.map(|holds| ("holds", Json::Flag(holds))));
        session.print_object(symbol(order), fields)?;
    }
    if args.verbose {
        // On a terminal, the reason then follows the result.
        session.output.flush_now()?;
        tell(
            a.decided_by(&b)
                .map_or("no part that counts differs".to_owned(), |part| {
                    format!("decided by {part}")
                }),
        );
    }
    Ok(Outcome::found_if(holds.unwrap_or(true)))
}

fn comparison(name: &str) -> Result<fn(Ordering) -> bool, Failure> {
    Ok(match name {
        "lt" | "<" => Ordering::is_lt,
        "le" | "<=" => Ordering::is_le,
        "eq" | "=" | "==" => Ordering::is_eq,
        "ne" | "!=" => Ordering::is_ne,
        "ge" | ">=" => Ordering::is_ge,
        "gt" | ">" => Ordering::is_gt,
        _ => {
            let message = format!(
                "`{}` is not one of lt, le, eq, ne, ge and gt, or their symbols",
                name.escape_debug()
            );
            return Err(Failure::of(message)
                .with_hint("compare takes two versions; `pegver sort` orders more"));
        }
    })
}

fn list_schemes(catalog: &Catalog, json: bool, output: &Output) -> Result<Outcome, Failure> {
    for scheme in catalog.all() {
        match json {
            true => output.line(Json::object([
                ("scheme", Json::text(&scheme)),
                ("summary", Json::text(scheme.summary())),
                ("vers", Json::optional(scheme.vers_type())),
            ])),
            false => output.line(format!("{scheme:12} {}", scheme.summary()).trim_end()),
        }?;
    }
    Ok(Outcome::Found)
}

pub(crate) fn symbol(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    }
}
