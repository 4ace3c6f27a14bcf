//! `scan`, and `affected --inventory`, which differs in its statuses and its JSON.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use pegver::scan::{Cause, Finding, Inventory, Package, Report, Scanner, Status};
use pegver::schemes::Catalog;

use crate::args::{GlobalFlags, Scan};
use crate::failure::{Failure, listed, printable};
use crate::input::is_standard_input;
use crate::json::Json;
use crate::output::{Output, tell};
use crate::{Outcome, records};

pub(super) fn run(
    args: &Scan,
    catalog: &Catalog,
    reading: &GlobalFlags,
    output: &Output,
) -> Result<Outcome, Failure> {
    let report = report(&args.inventory, &args.files, &args.ignore, catalog, reading)?;
    let printed = match reading.json {
        true => print_json(&report, output),
        false => print_lines(&report, output),
    };
    // A job that pipes the findings into `head` must still fail.
    match printed.and_then(|()| output.flush_now()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => tell_the_rest(&report),
    }
    Ok(match report.status() {
        Status::NotAffected => Outcome::Found,
        Status::Affected => Outcome::Flagged,
        _ => Outcome::Undecided,
    })
}

pub(super) fn as_affected(
    inventory: &Path,
    files: &[PathBuf],
    catalog: &Catalog,
    reading: &GlobalFlags,
    output: &Output,
) -> Result<Outcome, Failure> {
    let report = report(inventory, files, &[], catalog, reading)?;
    if reading.json {
        for package in with_status(&report, Status::Affected) {
            output.line(Json::object(fields(package, |_| Vec::new())))?;
        }
    } else {
        print_lines(&report, output)?;
    }
    output.flush_now()?;
    tell_the_rest(&report);
    // `affected` is often asked about a single record, so an ecosystem without records does not make it fail.
    let mut causes = with_status(&report, Status::Undecided).flat_map(Package::causes);
    Ok(
        match causes.any(|cause| !matches!(cause, Cause::NoRecords(_)))
            || !report.errors().is_empty()
        {
            true => Outcome::Undecided,
            false => Outcome::found_if(report.status() == Status::Affected),
        },
    )
}

fn report(
    inventory: &Path,
    files: &[PathBuf],
    ignored: &[String],
    catalog: &Catalog,
    reading: &GlobalFlags,
) -> Result<Report, Failure> {
    if reading.scheme.is_some() {
        return Err(Failure::of(
            "--scheme does not go with an inventory, because the type of each package URL chooses its scheme",
        ));
    }
    let inventory = match is_standard_input(inventory) {
        true if files.iter().any(is_standard_input) => {
            return Err(Failure::of(
                "standard input can hold the inventory or the records, but not both",
            ));
        }
        true => Inventory::read(io::stdin().lock()),
        false => Inventory::load(inventory),
    };
    let inventory = inventory.map_err(|error| Failure::from(&error))?;
    let mut scanner = Scanner::with_schemes(inventory, reading.options(), |ecosystem| {
        catalog.find_added(ecosystem).cloned()
    });
    for text in ignored {
        scanner
            .ignore(text)
            .map_err(|error| Failure::from(&error))?;
    }
    for path in files {
        records::read(path, |item| scanner.add(item))?;
    }
    Ok(scanner.finish())
}

fn with_status(report: &Report, status: Status) -> impl Iterator<Item = &Package> {
    report
        .packages()
        .iter()
        .filter(move |package| package.status() == status)
}

fn print_lines(report: &Report, output: &Output) -> io::Result<()> {
    // The packages of one source share their findings, which may be thousands.
    let mut ids_of = BTreeMap::new();
    for package in with_status(report, Status::Affected) {
        let ids = ids_of
            .entry(package.findings().as_ptr())
            .or_insert_with(|| {
                let ids: Vec<_> = package.findings().iter().map(Finding::id).collect();
                printable(ids.join(",").chars())
            });
        let [url, fixed] = [package.url(), package.fixed().unwrap_or_default()]
            .map(|text| printable(text.chars()));
        output.line(format_args!("{url}\t{ids}\t{fixed}"))?;
    }
    Ok(())
}

type Fields = Vec<(&'static str, Json)>;

/// `details` gives what each finding has besides its id and its fixed version.
fn fields(package: &Package, details: impl Fn(&Finding) -> Fields) -> Fields {
    let advisories = package.findings().iter().map(|finding| {
        let start = [
            ("id", Json::text(finding.id())),
            ("fixed", Json::optional(finding.fixed())),
        ];
        Json::object(start.into_iter().chain(details(finding)))
    });
    vec![
        ("purl", Json::text(package.url())),
        ("advisories", Json::List(advisories.collect())),
        ("fixed", Json::optional(package.fixed())),
    ]
}

fn print_json(report: &Report, output: &Output) -> io::Result<()> {
    let details = |finding: &Finding| {
        let scores = finding.severity().iter().map(|own| {
            Json::object([
                ("type", Json::text(own.kind())),
                ("score", Json::text(own.score())),
            ])
        });
        vec![
            ("aliases", Json::texts(finding.aliases())),
            ("summary", Json::optional(finding.summary())),
            ("severity", Json::List(scores.collect())),
        ]
    };
    for package in report.packages() {
        if matches!(package.status(), Status::Affected | Status::Undecided) {
            let mut fields = fields(package, details);
            fields.insert(1, ("status", Json::text(package.status())));
            fields.push(("causes", Json::texts(package.causes())));
            output.line(Json::object(fields))?;
        }
    }
    Ok(())
}

/// Everything but the findings goes to standard error, and the summary last.
fn tell_the_rest(report: &Report) {
    let say = |message: String| tell(printable(message.chars()));
    report
        .notes()
        .iter()
        .for_each(|note| say(format!("note: {note}")));
    // One line serves for what is said of a whole ecosystem, or of the many packages of one source.
    let mut shared_causes = BTreeMap::<_, Vec<_>>::new();
    let mut shared_warnings = BTreeMap::<_, Vec<_>>::new();
    for package in report.packages() {
        let (url, line) = (
            package.url(),
            package
                .line()
                .map(|line| format!(" (line {line})"))
                .unwrap_or_default(),
        );
        for cause in package.causes() {
            match (cause, package.status()) {
                (Cause::Incomplete, _) => {}
                (_, Status::Affected) => say(format!(
                    "warning: more records may affect {url}{line}: {cause}"
                )),
                (Cause::NoRecords(_) | Cause::NamelessEntry(_), _) => {
                    shared_causes.entry(cause).or_default().push(url)
                }
                _ => say(format!("undecided: {url}{line}: {cause}")),
            }
        }
        for warning in package.warnings() {
            match package.status() {
                Status::Affected => say(format!("warning: {url}: {warning}")),
                _ => shared_warnings.entry(warning).or_default().push(url),
            }
        }
    }
    for (cause, urls) in shared_causes {
        say(format!("undecided: {}: {cause}", listed(urls, 1)));
    }
    for (warning, urls) in shared_warnings {
        say(format!("warning: {}: {warning}", listed(urls, 1)));
    }
    report
        .warnings()
        .iter()
        .for_each(|warning| say(format!("warning: {warning}")));
    report.doubts().iter().for_each(|doubt| {
        say(format!(
            "undecided: every package that was not printed: {doubt}"
        ))
    });
    report
        .errors()
        .iter()
        .for_each(|error| tell(format_args!("error: {}", Failure::from(error))));
    tell(report);
}
