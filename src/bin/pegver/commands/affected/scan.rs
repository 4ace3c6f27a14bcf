//! Scanning an inventory. The packages are indexed by name, and the records pass by once.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;
use std::rc::Rc;

use pegver::advisory::{Affected, Ecosystem, Installed, Verdict};
use pegver::{AnyScheme, SemVer};

use super::{Empty, MORE_PAGES};
use crate::Outcome;
use crate::args::Advisories;
use crate::failure::{Failure, listed, printable};
use crate::inventory::{self, Alias, Listed, Package};
use crate::json::Json;
use crate::osv::{self, Entry, Item, Order};
use crate::output::tell;
use crate::session::Session;

/// A package under one of its names.
struct Lookup<'a> {
    /// The package's place in the inventory.
    place: usize,
    package: &'a Package,
    alias: &'a Alias,
    scheme: AnyScheme,
    /// Bitnami has no scheme. Its `SEMVER` ranges need none.
    has_scheme: bool,
    installed: Installed<AnyScheme>,
}

/// An entry that affects a package, with the index of the lookup that it matched.
type Hit = (usize, Rc<Affected<AnyScheme>>);

/// What the records say about one package.
#[derive(Default)]
struct Findings {
    /// The entries that affect it, under the ids of their records.
    records: BTreeMap<String, Vec<Hit>>,
    doubts: BTreeSet<String>,
    warning: Option<String>,
}

struct Scan<'a> {
    lookups: Vec<Lookup<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    findings: Vec<Findings>,
    /// What leaves every package undecided that nothing shows to be affected.
    doubts: BTreeSet<String>,
    /// The inventory's ecosystems for which no entry has been seen so far.
    unseen: BTreeSet<&'a str>,
}

/// A form of a name that is the same for any two names that some ecosystem takes for the same.
fn loose_name(name: &str) -> String {
    let kept = name.chars().filter(|c| !matches!(c, '-' | '_' | '.'));
    kept.flat_map(char::to_lowercase).collect()
}

impl Lookup<'_> {
    fn is_subject_of(&self, entry: &Entry<'_>) -> bool {
        let own = Ecosystem::new(&self.package.ecosystem);
        let [name, other] =
            [&self.alias.name, entry.name().unwrap_or_default()].map(|name| own.normal_name(name));
        (name == other || (self.package.ignores_case && name.eq_ignore_ascii_case(&other)))
            && entry
                .ecosystem()
                .is_none_or(|other| own.includes(Ecosystem::new(other)))
    }

    fn order(&self) -> Order<'_> {
        match self.has_scheme {
            true => Order::Known(&self.scheme),
            false => Order::Unknown(Some(&self.package.ecosystem), &self.scheme),
        }
    }
}

impl<'a> Scan<'a> {
    fn new(inventory: &'a [Listed], session: &Session<'_>) -> Self {
        let mut scan = Self {
            lookups: Vec::new(),
            by_name: HashMap::new(),
            findings: inventory.iter().map(|_| Findings::default()).collect(),
            doubts: BTreeSet::new(),
            unseen: BTreeSet::new(),
        };
        let mut schemes = HashMap::new();
        for (place, listed) in inventory.iter().enumerate() {
            let package = match &listed.package {
                Ok(package) => package,
                Err(cause) => {
                    scan.findings[place].doubts.insert(cause.clone());
                    continue;
                }
            };
            scan.unseen.insert(&package.ecosystem);
            let known = (schemes.entry(&package.ecosystem))
                .or_insert_with(|| session.catalog.find(&package.ecosystem).ok());
            let scheme = known.clone().unwrap_or_else(|| AnyScheme::new(SemVer));
            for alias in &package.aliases {
                let installed = Installed::new(&scheme, &alias.version, session.version_options());
                if let Err(error) = installed.version() {
                    let cause = format!(
                        "`{}` is not a {scheme} version: {}",
                        alias.version,
                        error.message()
                    );
                    scan.findings[place].doubts.insert(cause);
                }
                scan.by_name
                    .entry(loose_name(&alias.name))
                    .or_default()
                    .push(scan.lookups.len());
                scan.lookups.push(Lookup {
                    place,
                    package,
                    alias,
                    scheme: scheme.clone(),
                    has_scheme: known.is_some(),
                    installed,
                });
            }
        }
        scan
    }

    fn visit(&mut self, id: &str, entry: &Entry<'_>) {
        if let Some(fault) = entry.fault_hiding_its_package() {
            self.doubts.insert(format!("{id}: {fault}"));
        }
        let Some(name) = entry.name() else { return };
        if let Some(own) = entry.ecosystem().map(Ecosystem::new) {
            self.unseen
                .retain(|unseen| !Ecosystem::new(unseen).includes(own));
        }
        // The entry is read once, unless it names no ecosystem and so concerns packages of several.
        let mut last_read: Option<(&str, Rc<Affected<AnyScheme>>)> = None;
        for &index in self.by_name.get(&loose_name(name)).into_iter().flatten() {
            let lookup = &self.lookups[index];
            if !lookup.is_subject_of(entry) {
                continue;
            }
            let ecosystem = Ecosystem::new(&lookup.package.ecosystem).name();
            last_read.take_if(|(earlier, _)| *earlier != ecosystem);
            let (_, affected) = last_read.get_or_insert_with(|| {
                (
                    ecosystem,
                    Rc::new(entry.versions().affected(lookup.order()).0),
                )
            });
            let findings = &mut self.findings[lookup.place];
            findings.warning = findings
                .warning
                .take()
                .or_else(|| affected.warning(&lookup.installed));
            match affected.verdict(&lookup.installed) {
                Verdict::Affected => findings
                    .records
                    .entry(printable(id.chars()))
                    .or_default()
                    .push((index, Rc::clone(affected))),
                Verdict::Undecided(cause) if lookup.installed.version().is_ok() => {
                    findings.doubts.insert(format!("{id}: {cause}"));
                }
                Verdict::Undecided(_) | Verdict::NotAffected => {}
            }
        }
    }

    /// The lowest `fixed` version above the installed one that none of these entries affects.
    fn first_fixed<'e>(&self, entries: impl Iterator<Item = &'e Hit>) -> Option<String> {
        let mut entries = entries.peekable();
        let lookup = &self.lookups[entries.peek()?.0];
        let all = Affected::any_of(&lookup.scheme, entries.map(|(_, affected)| &**affected));
        Some(
            all.fixed_above(lookup.installed.version().ok()?)?
                .to_string(),
        )
    }

    fn line(&self, listed: &Listed, findings: &Findings, as_json: bool) -> String {
        let fixed = self.first_fixed(findings.records.values().flatten());
        if !as_json {
            let ids: Vec<_> = findings.records.keys().map(String::as_str).collect();
            return format!(
                "{}\t{}\t{}",
                listed.text,
                ids.join(","),
                fixed.unwrap_or_default()
            );
        }
        let advisories = findings.records.iter().map(|(id, entries)| {
            Json::object([
                ("id", Json::text(id)),
                ("fixed", Json::optional(self.first_fixed(entries.iter()))),
            ])
        });
        let fields = [
            ("purl", Json::text(&listed.text)),
            ("advisories", Json::List(advisories.collect())),
            ("fixed", Json::optional(fixed)),
        ];
        Json::object(fields).to_string()
    }
}

pub(super) fn run(
    args: &Advisories,
    path: &Path,
    session: &Session<'_>,
) -> Result<Outcome, Failure> {
    if session.named.is_some() {
        let message = "--scheme does not go with --inventory, because the type of each package URL chooses its scheme";
        return Err(Failure::of(message));
    }
    let inventory = inventory::read(path, session.output)?;
    let (mut scan, mut empty) = (Scan::new(&inventory, session), Empty::default());
    let faults = osv::read(&args.files, session.output, |item| match item {
        Item::Entry(id, entry) => scan.visit(id, &entry),
        Item::Empty(id) => empty.add(id),
        Item::MorePages(file) => scan.doubts.extend([format!("{file}: {MORE_PAGES}")]),
    })?;

    let is_complete = faults.is_empty() && scan.doubts.is_empty();
    let (mut affected, mut undecided, mut messages) = (0, 0, Vec::new());
    for (listed, findings) in inventory.iter().zip(&scan.findings) {
        let is_affected = !findings.records.is_empty();
        if is_affected {
            affected += 1;
            session
                .output
                .line(scan.line(listed, findings, args.json))?;
        } else if !is_complete || !findings.doubts.is_empty() {
            undecided += 1;
        }
        let line = listed
            .line
            .map(|line| format!(" (line {line})"))
            .unwrap_or_default();
        let label = if is_affected {
            "warning: more records may affect"
        } else {
            "undecided:"
        };
        messages.extend(
            findings
                .doubts
                .iter()
                .map(|doubt| format!("{label} {}{line}: {doubt}", listed.text)),
        );
        messages.extend(
            findings
                .warning
                .iter()
                .map(|warning| format!("warning: {}: {warning}", listed.text)),
        );
    }
    let packages = inventory
        .iter()
        .filter_map(|listed| listed.package.as_ref().ok());
    let distros: BTreeSet<_> = packages
        .filter_map(|package| package.unknown_distro.as_ref())
        .collect();
    messages.extend(distros.iter().map(|distro| {
        format!("warning: the distro `{distro}` names no release that is known, so the entries of every release count")
    }));
    messages.extend(
        scan.doubts
            .iter()
            .map(|doubt| format!("undecided: every package that was not printed: {doubt}")),
    );

    session.output.flush_now()?;
    empty.tell();
    messages
        .iter()
        .for_each(|message| tell(printable(message.chars())));
    faults
        .iter()
        .for_each(|fault| tell(format_args!("error: {fault}")));
    let unseen = match scan.unseen.is_empty() || !is_complete {
        true => String::new(),
        false => format!(
            " (the records have no entry for {})",
            listed(&scan.unseen, 20)
        ),
    };
    let not_affected = inventory.len() - affected - undecided;
    tell(format_args!(
        "{affected} affected, {not_affected} not affected, {undecided} undecided{unseen}"
    ));
    Ok(match undecided > 0 || !faults.is_empty() {
        true => Outcome::Undecided,
        false => Outcome::found_if(affected > 0),
    })
}
