//! Choosing the entries about one package, and the scheme to read them in.

use std::collections::BTreeSet;

use pegver::advisory::{Affected, Ecosystem};
use pegver::scan::osv::{Entry, Item, PassedOver, Versions};
use pegver::{AnyScheme, Scheme};

use crate::args::Advisories;
use crate::failure::{Failure, listed, printable};
use crate::near::edit_distance;
use crate::output::tell;
use crate::records;
use crate::session::Session;

/// The most names in a message, and the most packages that it suggests.
const MAX_NAMED: usize = 20;
const MAX_NEAREST: usize = 5;

/// An `affected` entry, with the id of its record.
pub(super) struct Source {
    pub(super) id: String,
    name: Option<String>,
    ecosystem: Option<String>,
    versions: Versions,
}

/// What the records have to say about the package.
#[derive(Default)]
pub(super) struct Chosen {
    pub(super) sources: Vec<Source>,
    /// Why no version can be called safe, whatever the entries say.
    pub(super) doubts: Vec<String>,
    /// The files that could not be read.
    pub(super) faults: Vec<Failure>,
}

/// What the records have instead, for the message when nothing matches.
#[derive(Default)]
struct Others {
    ecosystems: BTreeSet<String>,
    nearest: BTreeSet<(usize, String)>,
}

impl Others {
    fn note(&mut self, entry: &Entry<'_>, package: Option<&str>) {
        if let Some(ecosystem) = entry
            .ecosystem()
            .filter(|own| !self.ecosystems.contains(*own))
        {
            self.ecosystems.insert(ecosystem.to_owned());
        }
        if let (Some(name), Some(wanted)) = (entry.name(), package) {
            // People often leave out a Maven group or the start of a module's path.
            let last_part = name.rsplit([':', '/']).next().unwrap_or(name);
            let distance = edit_distance(name, wanted).min(edit_distance(last_part, wanted) + 1);
            self.nearest.insert((distance, name.to_owned()));
            if self.nearest.len() > MAX_NEAREST {
                self.nearest.pop_last();
            }
        }
    }

    fn tell_of_no_match(&self, package: Option<&str>, ecosystem: Option<&str>) {
        let package = package
            .map(|name| format!(" for `{name}`"))
            .unwrap_or_default();
        let ecosystem = ecosystem
            .map(|name| format!(" in {name}"))
            .unwrap_or_default();
        tell(format_args!(
            "note: the records have no entry{package}{ecosystem}, apart from any that were withdrawn"
        ));
        if !self.ecosystems.is_empty() {
            tell(format_args!(
                "note: their ecosystems are {}",
                listed(&self.ecosystems, MAX_NAMED)
            ));
        }
        if !self.nearest.is_empty() {
            let names = self.nearest.iter().map(|(_, name)| name);
            tell(format_args!(
                "note: their nearest packages are {}",
                listed(names, MAX_NEAREST)
            ));
        }
    }
}

/// The user's choice among the entries.
struct Wanted<'a> {
    package: Option<&'a str>,
    ecosystem: Option<&'a str>,
    session: &'a Session<'a>,
}

impl Wanted<'_> {
    /// An entry that does not name its ecosystem may be of any.
    fn takes_ecosystem(&self, own: Option<&str>) -> bool {
        let (Some(wanted), Some(own)) = (self.ecosystem, own) else {
            return true;
        };
        let (wanted, own) = (Ecosystem::new(wanted), Ecosystem::new(own));
        let is_same_file = || {
            let file = |of: Ecosystem<'_>| Some(self.session.catalog.find_added(of.name())?.name());
            file(wanted).is_some_and(|name| file(own) == Some(name))
        };
        wanted.includes(own) || (wanted.includes_release(own) && is_same_file())
    }

    fn takes(&self, entry: &Entry<'_>) -> bool {
        let by_scheme = || self.session.is_chosen().then(|| self.session.scheme.name());
        let is_package = match (self.package, entry.name()) {
            (Some(wanted), Some(name)) => {
                let own = entry.ecosystem().or(self.ecosystem).or_else(by_scheme);
                let own = Ecosystem::new(own.unwrap_or_default());
                own.normal_name(wanted) == own.normal_name(name)
            }
            (Some(_), None) => entry.fault_hiding_its_package().is_some(),
            (None, _) => true,
        };
        is_package && self.takes_ecosystem(entry.ecosystem())
    }
}

pub(super) fn entries(args: &Advisories, session: &Session<'_>) -> Result<Chosen, Failure> {
    // `-s Debian:11` chooses the release as well as the scheme.
    let with_release = session
        .named
        .filter(|name| Ecosystem::new(name).release().is_some());
    let wanted = Wanted {
        package: args.package.as_deref(),
        ecosystem: args.ecosystem.as_deref().or(with_release),
        session,
    };
    let (mut chosen, mut others) = (Chosen::default(), Others::default());
    let (mut faults, mut passed) = (Vec::new(), PassedOver::default());
    for path in &args.files {
        let first = chosen.sources.len();
        records::read(path, |item| match item {
            Item::Record(record) if record.is_withdrawn() => {}
            Item::Record(record) if record.entries().is_empty() && wanted.package.is_none() => {
                let doubt = format!("{}: it has no `affected` entry", record.id());
                chosen.doubts.push(doubt);
            }
            Item::Record(record) if !record.entries().is_empty() => {
                for entry in record.entries() {
                    if wanted.takes(entry) {
                        chosen.sources.push(Source {
                            id: printable(record.id().chars()),
                            name: entry.name().map(str::to_owned),
                            ecosystem: entry.ecosystem().map(str::to_owned),
                            versions: entry.versions(),
                        });
                    } else if let (None, Some(own)) = (entry.name(), entry.ecosystem())
                        && wanted.takes_ecosystem(Some(own))
                    {
                        let doubt = format!("{}: an entry for {own} names no package", record.id());
                        chosen.doubts.push(doubt);
                    } else {
                        others.note(entry, wanted.package.filter(|_| chosen.sources.is_empty()));
                    }
                }
            }
            Item::MorePages(doubt) => chosen.doubts.push(doubt.to_owned()),
            Item::Unreadable(error) => faults.push(Failure::from(&error)),
            other => passed.add(&other),
        })?;
        if path.is_dir() {
            // A folder lists its files in no fixed order.
            chosen.sources[first..].sort_by(|a, b| a.id.cmp(&b.id));
        }
    }
    chosen.faults = faults;
    for note in passed.notes() {
        tell(format_args!("note: {}", printable(note.chars())));
    }

    let used = chosen
        .sources
        .iter()
        .filter_map(|source| source.ecosystem.clone());
    others.ecosystems.extend(used);
    if let Some(name) = wanted.ecosystem.map(|name| Ecosystem::new(name).name())
        && let Err(unknown) = session.catalog.find(name)
        && !(others.ecosystems.iter()).any(|own| Ecosystem::new(name).includes(Ecosystem::new(own)))
    {
        let mut failure = Failure::of(format_args!(
            "`{name}` is not a known ecosystem, and no record has it"
        ));
        if !others.ecosystems.is_empty() {
            failure = failure.with_hint(format_args!(
                "the records' ecosystems are {}",
                listed(&others.ecosystems, MAX_NAMED)
            ));
        }
        return Err(failure.with_hint(unknown));
    }
    if chosen.sources.is_empty() && chosen.faults.is_empty() {
        others.tell_of_no_match(wanted.package, wanted.ecosystem);
    }
    Ok(chosen)
}

impl Source {
    fn scheme(&self, session: &Session<'_>) -> Option<AnyScheme> {
        let name = self.ecosystem.as_deref()?;
        session
            .catalog
            .find_added(name)
            .cloned()
            .or_else(|| Ecosystem::new(name).scheme())
    }
}

/// Where the scheme of a run came from, which decides what entries it can read.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The user's scheme reads every entry.
    User,
    Records,
    /// No entry has a known ecosystem.
    Nowhere,
}

impl Origin {
    /// What the entry affects, and the listed versions that the scheme cannot read.
    pub(super) fn affected<'a>(
        self,
        source: &'a Source,
        session: &Session<'_>,
    ) -> (Affected<AnyScheme>, Vec<&'a str>) {
        let (scheme, own) = (&session.scheme, source.scheme(session));
        let cause = match (self, source.ecosystem.as_deref()) {
            (Self::User | Self::Records, name)
                if own.as_ref().is_some_and(|own| own.name() == scheme.name()) =>
            {
                return source.versions.affected(scheme, name);
            }
            (Self::User, _) | (Self::Records, None) => {
                return source.versions.affected(scheme, None);
            }
            (_, Some(name)) => format!(
                "no scheme is known for the ecosystem {name}; --scheme or --scheme-file gives one"
            ),
            (_, None) => {
                "the entry does not name its ecosystem; --scheme says how to read it".to_owned()
            }
        };
        source.versions.affected_by_semver(scheme, &cause)
    }
}

/// Gives the session the scheme of the entries. If the user chose one, drops the entries of other known schemes.
pub(super) fn scheme(
    sources: &mut Vec<Source>,
    session: &mut Session<'_>,
) -> Result<Origin, Failure> {
    let ecosystems = |sources: &[Source]| -> BTreeSet<String> {
        sources
            .iter()
            .filter_map(|source| source.ecosystem.clone())
            .collect()
    };
    let is_in = |source: &Source, scheme: &AnyScheme| {
        source
            .scheme(session)
            .map(|own| own.name() == scheme.name())
    };
    let origin = if session.is_chosen() {
        if sources
            .iter()
            .any(|source| is_in(source, &session.scheme) == Some(true))
        {
            sources.retain(|source| is_in(source, &session.scheme) != Some(false));
        }
        Origin::User
    } else {
        let needy = || {
            sources
                .iter()
                .filter(|source| source.versions.needs_scheme())
        };
        match needy()
            .chain(sources.iter())
            .find_map(|source| source.scheme(session))
        {
            Some(scheme) if needy().any(|source| is_in(source, &scheme) == Some(false)) => {
                let message = format!(
                    "the entries are of several ecosystems: {}",
                    listed(ecosystems(sources), MAX_NAMED)
                );
                return Err(Failure::of(message).with_hint("choose one with --ecosystem"));
            }
            Some(scheme) => {
                session.choose(scheme);
                Origin::Records
            }
            None => Origin::Nowhere,
        }
    };
    let ecosystems = ecosystems(sources);
    // An entry without a release counts for every release, so it is no second choice.
    let is_wider = |one: &String| {
        ecosystems.iter().any(|other| {
            other
                .strip_prefix(one)
                .is_some_and(|rest| rest.starts_with(':'))
        })
    };
    if ecosystems.iter().filter(|one| !is_wider(one)).count() > 1 {
        tell(format_args!(
            "warning: a version counts as affected if it is so in any of {}; --ecosystem chooses one",
            listed(&ecosystems, MAX_NAMED)
        ));
    }
    Ok(origin)
}

pub(super) fn refuse_several_packages(sources: &[Source]) -> Result<(), Failure> {
    let normal_name = |source: &Source| {
        let ecosystem = Ecosystem::new(source.ecosystem.as_deref().unwrap_or_default());
        Some(ecosystem.normal_name(source.name.as_deref()?).into_owned())
    };
    let names: BTreeSet<_> = sources.iter().filter_map(normal_name).collect();
    if names.len() > 1 {
        let message = format!(
            "the records are about several packages: {}",
            listed(&names, MAX_NAMED)
        );
        return Err(Failure::of(message)
            .with_hint("choose one with --package, or check them all with `pegver scan`"));
    }
    Ok(())
}
