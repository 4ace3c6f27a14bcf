//! `affected`: the listed versions that OSV records affect.

use std::collections::BTreeSet;

use pegver::advisory::Affected;
use pegver::{AnyScheme, Lane, Range, Scheme, Version};

use crate::Outcome;
use crate::args::Advisories;
use crate::failure::{Failure, printable};
use crate::input::Input;
use crate::json::Json;
use crate::osv::{self, Entry};
use crate::output::tell;
use crate::session::Session;

/// The most names in a message.
const MAX_NAMED: usize = 20;

/// An `affected` entry, with the id of its record.
struct Source {
    id: String,
    entry: Entry,
}

impl Source {
    fn name(&self) -> Option<&str> {
        self.entry.package.as_ref()?.name.as_deref()
    }

    fn ecosystem(&self) -> Option<&str> {
        self.entry.package.as_ref()?.ecosystem.as_deref()
    }

    /// The name as its registry compares it. PyPI and NuGet ignore letter case, and PyPI the kind of separator.
    fn normal(&self, name: &str) -> String {
        match self.ecosystem() {
            Some("PyPI") => name.to_lowercase().replace(['_', '.'], "-"),
            Some("NuGet") => name.to_lowercase(),
            _ => name.to_owned(),
        }
    }

    /// An entry that does not name its package or ecosystem may be about any.
    fn is_wanted(&self, args: &Advisories) -> bool {
        let is_package = |(name, wanted): (&str, &str)| self.normal(name) == self.normal(wanted);
        let is_ecosystem = |(own, wanted): (&str, &str)| {
            format!("{own}:")
                .to_lowercase()
                .starts_with(&format!("{wanted}:").to_lowercase())
        };
        self.name()
            .zip(args.package.as_deref())
            .is_none_or(is_package)
            && self
                .ecosystem()
                .zip(args.ecosystem.as_deref())
                .is_none_or(is_ecosystem)
    }
}

pub(super) fn run(args: &Advisories, mut session: Session<'_>) -> Result<Outcome, Failure> {
    let (mut sources, mut undecided) = (Vec::new(), Vec::new());
    for path in &args.files {
        osv::read(path, session.output, |id, record| match record.affected {
            _ if record.withdrawn.is_some() => {}
            Some(entries) if !entries.is_empty() => {
                let all = entries.into_iter().map(|entry| Source {
                    id: printable(id.chars()),
                    entry,
                });
                sources.extend(all.filter(|source| source.is_wanted(args)));
            }
            _ => undecided.push(format!(
                "{}: it has no `affected` entry",
                printable(id.chars())
            )),
        })?;
    }
    if sources.is_empty() {
        tell("note: no record that stands has an entry for the package");
        return conclude(false, &undecided);
    }
    choose_scheme(&mut sources, &mut session)?;
    let mut decided = Vec::new();
    for Source { id, entry } in sources {
        match entry.affected(&session.scheme, |warning| {
            tell(format_args!("warning: {id}: {warning}"))
        }) {
            Ok(affected) => decided.push((id, affected)),
            Err(cause) => undecided.push(format!("{id}: {}", printable(cause.to_string().chars()))),
        }
    }
    let intervals = decided
        .iter()
        .flat_map(|(_, affected)| affected.range().intervals(Lane::All));
    let (all, mut found) = (Range::from_intervals(&session.scheme, intervals), false);
    Input::new(&args.list, &session).stream(|version| {
        if !all.contains(&version) {
            return Ok(());
        }
        found = true;
        if args.json {
            session.output.line(report(&version, &decided, args))?;
        } else {
            session
                .output
                .bytes(&args.list.prefix, version.as_str().as_bytes())?;
        }
        Ok(())
    })?;
    conclude(found, &undecided)
}

fn conclude(found: bool, undecided: &[String]) -> Result<Outcome, Failure> {
    let causes = undecided
        .iter()
        .map(|cause| Failure::of(format_args!("cannot decide {cause}")));
    let decided = Failure::all(causes.collect());
    decided.map_err(|failure| {
        failure.with_hint("a version that was not printed may still be affected")
    })?;
    Ok(Outcome::found_if(found))
}

/// Gives the session the scheme of the entries. If the user chose one, drops the entries of other known schemes.
fn choose_scheme(sources: &mut Vec<Source>, session: &mut Session<'_>) -> Result<(), Failure> {
    let names: BTreeSet<_> = sources
        .iter()
        .filter_map(|source| Some(source.normal(source.name()?)))
        .collect();
    if names.len() > 1 {
        let message = format!("the records are about several packages: {}", listed(&names));
        return Err(Failure::of(message).with_hint("choose one with --package"));
    }
    let mut ecosystems: BTreeSet<String> = sources
        .iter()
        .filter_map(|source| source.ecosystem().map(str::to_owned))
        .collect();
    let scheme_of = |ecosystem: &str| session.catalog.find(ecosystem).ok();
    let is_in = |ecosystem: &str, scheme: &AnyScheme| {
        scheme_of(ecosystem).map(|own| own.name() == scheme.name())
    };
    if session.is_chosen() {
        // The user's scheme reads every entry, unless some are plainly its own.
        if ecosystems
            .iter()
            .any(|ecosystem| is_in(ecosystem, &session.scheme) == Some(true))
        {
            ecosystems.retain(|ecosystem| is_in(ecosystem, &session.scheme) != Some(false));
            sources.retain(|source| {
                source
                    .ecosystem()
                    .is_none_or(|ecosystem| ecosystems.contains(ecosystem))
            });
        }
    } else {
        let first = ecosystems.first().map_or("", String::as_str);
        let Some(scheme) = scheme_of(first).filter(|scheme| {
            ecosystems
                .iter()
                .all(|other| is_in(other, scheme) == Some(true))
        }) else {
            let cause = match ecosystems.len() {
                0 => "no entry names its ecosystem".to_owned(),
                1 => format!(
                    "no scheme is known for the ecosystem {}",
                    listed(&ecosystems)
                ),
                _ => format!(
                    "the entries are of several ecosystems: {}",
                    listed(&ecosystems)
                ),
            };
            let failure = Failure::of(format_args!("cannot decide {}: {cause}", sources[0].id));
            return Err(failure.with_hint("choose with --ecosystem, --scheme or --scheme-file"));
        };
        session.choose(scheme);
    }
    if ecosystems.len() > 1 {
        tell(format_args!(
            "warning: a version counts as affected if it is so in any of {}; --ecosystem chooses one",
            listed(&ecosystems)
        ));
    }
    Ok(())
}

fn listed(names: &BTreeSet<String>) -> String {
    let shown: Vec<_> = names
        .iter()
        .take(MAX_NAMED)
        .map(|name| printable(name.chars()))
        .collect();
    match names.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// A version, and each record that affects it. The entries of one record are neighbours in `decided`.
fn report(
    version: &Version<AnyScheme>,
    decided: &[(String, Affected<AnyScheme>)],
    args: &Advisories,
) -> Json {
    let advisory = |entries: &[(String, Affected<AnyScheme>)]| {
        let affects = |version| {
            entries
                .iter()
                .any(|(_, affected)| affected.range().contains(version))
        };
        let fixes = entries
            .iter()
            .filter_map(|(_, affected)| affected.fixed_above(version));
        let fixed = || Json::optional(fixes.filter(|fix| !affects(fix)).min());
        affects(version)
            .then(|| Json::object([("id", Json::text(&entries[0].0)), ("fixed", fixed())]))
    };
    let advisories = decided.chunk_by(|a, b| a.0 == b.0).filter_map(advisory);
    Json::object([
        ("version", Json::Text(args.list.whole(version))),
        ("advisories", Json::List(advisories.collect())),
    ])
}
