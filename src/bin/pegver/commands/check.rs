//! `check`: testing scheme files, and rows of comparisons.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};

use pegver::error::Limit;
use pegver::file::FileScheme;
use pegver::{AnyScheme, Options, Scheme, Version};

use super::symbol;
use crate::Outcome;
use crate::args::Check;
use crate::failure::{Failure, printable};
use crate::input::Lines;
use crate::json::Json;
use crate::output::{Output, tell};
use crate::session::Session;

/// Checks every file, even after one has failed.
pub(super) fn files(args: &Check, json: bool, output: &Output) -> Result<Outcome, Failure> {
    let mut faults = Vec::new();
    for path in &args.files {
        match FileScheme::load(path) {
            Ok(scheme) => faults.extend(file(scheme, &args.rows, json, output)?),
            Err(finding) => faults.push(Failure::in_file(&finding)),
        }
    }
    Failure::all(faults).map(|()| Outcome::Found)
}

pub(super) fn built_in(args: &Check, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (count, faults) = rows(
        &session.scheme,
        session.version_options(),
        &args.rows,
        session.output,
    )?;
    Failure::all(faults)?;
    let fields = [
        ("scheme", Json::text(&session.scheme)),
        ("passed", Json::Flag(true)),
        ("rows", Json::count(count)),
    ];
    session.print_object(
        format_args!("{}: ok, with {count} rows", session.scheme),
        fields,
    )?;
    Ok(Outcome::Found)
}

fn file(
    scheme: FileScheme,
    row_files: &[PathBuf],
    json: bool,
    output: &Output,
) -> Result<Vec<Failure>, Failure> {
    let (report, scheme) = (scheme.check(), AnyScheme::new(scheme));
    for warning in &report.warnings {
        tell(format_args!("warning: {}", Failure::in_file(warning)));
    }
    let (count, failed) = rows(&scheme, Options::new(), row_files, output)?;
    let faults: Vec<_> = report
        .faults
        .iter()
        .map(Failure::in_file)
        .chain(failed)
        .collect();
    if json {
        output.line(Json::object([
            ("scheme", Json::text(&scheme)),
            ("passed", Json::Flag(faults.is_empty())),
            ("warnings", Json::count(report.warnings.len())),
            ("examples", Json::count(report.examples)),
            ("rows", Json::count(count)),
            ("generated", Json::count(report.generated)),
        ]))?;
    } else if faults.is_empty() {
        let verdict = match report.warnings.len() {
            0 => "ok".to_owned(),
            1 => "passed with a warning".to_owned(),
            count => format!("passed with {count} warnings"),
        };
        let rows = if row_files.is_empty() {
            String::new()
        } else {
            format!(", {count} rows")
        };
        let (name, examples, generated) = (scheme.name(), report.examples, report.generated);
        output.line(format_args!(
            "{name}: {verdict}, with {examples} examples{rows} and {generated} generated versions"
        ))?;
        output.flush_now()?;
        for [a, b, both] in &report.intersections {
            tell(printable(
                format!("note: `{a}` and `{b}` intersect to `{both}`").chars(),
            ));
        }
    }
    Ok(faults)
}

/// How many rows the files hold, and a fault for each that fails.
fn rows(
    scheme: &AnyScheme,
    options: Options,
    paths: &[PathBuf],
    output: &Output,
) -> Result<(usize, Vec<Failure>), Failure> {
    let (mut count, mut faults) = (0, Vec::new());
    for path in paths {
        let (mut lines, before) = (Lines::open(Some(path), Limit::Range.max(), output)?, count);
        while let Some(line) = lines.next()? {
            let text = String::from_utf8_lossy(line.bytes);
            let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if !text.is_empty() && !text.starts_with('#') && !text.starts_with("//") {
                count += 1;
                faults.extend(row(scheme, options, text, (path, line.number)).err());
            }
        }
        if count == before {
            faults.push(Failure::of(format_args!(
                "{}: the file has no rows",
                path.display()
            )));
        }
    }
    Ok((count, faults))
}

/// A row may go on, as `1 < 2 = 2.0` does, and may end in a `#` comment.
fn row(
    scheme: &AnyScheme,
    options: Options,
    text: &str,
    (path, line): (&Path, usize),
) -> Result<(), Failure> {
    let place = format!("{}:{line}", path.display());
    let words: Vec<_> = text
        .split_whitespace()
        .take_while(|word| !word.starts_with('#'))
        .collect();
    let malformed = || {
        Failure::of(format_args!(
            "{place}: `{}` is not a row",
            printable(text.chars().take(80))
        ))
        .with_hint("write `A < B`, `A = B` or `A > B`, with spaces; `#` starts a comment")
    };
    if words.len() < 3 || words.len() % 2 == 0 {
        return Err(malformed());
    }
    let version = |text: &str| {
        Version::parse_in(scheme, text, options).map_err(|error| {
            Failure::in_text(
                format_args!("{place}: invalid {scheme} version"),
                text,
                &error,
            )
        })
    };
    for step in words.windows(3).step_by(2) {
        let wanted = match step[1] {
            "<" => Ordering::Less,
            "=" | "==" => Ordering::Equal,
            ">" => Ordering::Greater,
            _ => return Err(malformed()),
        };
        let (a, b) = (version(step[0])?, version(step[2])?);
        let found = a.cmp_precedence(&b);
        if found != wanted {
            let cause = a
                .decided_by(&b)
                .map_or(String::new(), |part| format!(", by {part}"));
            let [wanted, found] = [wanted, found].map(symbol);
            return Err(Failure::of(format_args!(
                "{place}: expected {a} {wanted} {b}, but in {scheme} {a} {found} {b}{cause}"
            )));
        }
    }
    Ok(())
}
