//! The commands that pick from a list of versions, or annotate it.

use pegver::error::Setting;
use pegver::selection::{SelectError, select_with_warnings};
use pegver::update::{self, Policy, Refusal};
use pegver::{Range, Version};

use crate::Outcome;
use crate::args::{Filter, List, Newest, Select, Valid, flag};
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Json;
use crate::output::{take, tell, warn};
use crate::session::{Session, Wanted, warn_of};

pub(super) fn filter(args: &Filter, session: &Session<'_>) -> Result<Outcome, Failure> {
    if !args.list.skip_invalid && args.list.prefix.is_empty() {
        session.refuse_swapped(&args.range, &args.list.versions, "filter RANGE VERSION...")?;
    }
    session.refuse_unquoted(&args.range, &args.list.versions)?;
    let (range, mut found) = (session.range(&args.range)?, false);
    Input::new(&args.list, session).stream(|version| {
        if range.contains(&version) {
            found = true;
            if !args.quiet {
                let text = version.as_str().as_bytes();
                session.print_listed(&args.list.prefix, text)?;
            }
        }
        Ok(())
    })?;
    Ok(Outcome::found_if(found))
}

pub(super) fn key(list: &List, session: &Session<'_>) -> Result<Outcome, Failure> {
    Input::new(list, session).stream(|version| {
        let (key, is_prerelease, text) = (
            version.key_hex(),
            version.is_prerelease(),
            list.whole(&version),
        );
        let fields = [
            ("version", Json::text(&text)),
            ("key", Json::text(&key)),
            ("prerelease", Json::Flag(is_prerelease)),
        ];
        session.print_object(
            format_args!("{key}\t{}\t{text}", u8::from(is_prerelease)),
            fields,
        )
    })?;
    Ok(Outcome::Found)
}

pub(super) fn select(args: &Select, session: &Session<'_>) -> Result<Outcome, Failure> {
    let ranges = args
        .ranges
        .iter()
        .map(|text| session.range(text))
        .collect::<Result<Vec<_>, _>>()?;
    let versions = Input::new(&args.list, session).versions()?;
    let chosen = take(select_with_warnings(&ranges, &versions, args.pick));
    let conflict: Vec<&String> = match &chosen {
        Err(SelectError::Conflict(positions)) => positions
            .iter()
            .map(|&position| &args.ranges[position])
            .collect(),
        _ => Vec::new(),
    };
    let reason = chosen
        .as_ref()
        .err()
        .map(|error| match conflict.as_slice() {
            [] => error.to_string(),
            [only] => format!("no version can meet the requirement `{only}`"),
            several => {
                let quoted: Vec<_> = several.iter().map(|text| format!("`{text}`")).collect();
                format!("these requirements conflict: {}", quoted.join(" and "))
            }
        });
    let chosen = chosen.ok().map(|version| args.list.whole(version));
    if session.json {
        let fields = [
            ("version", Json::optional(chosen.as_ref())),
            ("reason", Json::optional(reason)),
            ("conflict", Json::texts(conflict)),
        ];
        session.output.line(Json::object(fields))?;
    } else {
        chosen
            .iter()
            .try_for_each(|version| session.output.line(version))?;
        reason.into_iter().for_each(tell);
    }
    Ok(Outcome::found_if(chosen.is_some()))
}

/// `newest` without a current version.
fn latest(list: &List, session: &Session<'_>) -> Result<Outcome, Failure> {
    let versions = Input::new(list, session).versions()?;
    let latest = match session.options.includes_prerelease() {
        true => update::latest_including_prereleases(&versions),
        false => update::latest(&versions),
    };
    match latest {
        Some(version) => session.print("version", list.whole(version))?,
        None => tell(
            "the list has no production version; --include-prerelease lets pre-releases compete",
        ),
    }
    Ok(Outcome::found_if(latest.is_some()))
}

pub(super) fn newest(args: &Newest, session: &Session<'_>) -> Result<Outcome, Failure> {
    let Some(current) = &args.current else {
        return latest(&args.list, session);
    };
    let current = session.version(args.list.without_prefix(current))?;
    let policy = Policy::new(&current, args.strategy).map_err(Failure::of)?;
    let policy = policy
        .flavour_guard(!args.no_flavour_guard)
        .date_guard(!args.no_date_guard)
        .follow_prereleases(args.follow_prereleases)
        .include_prereleases(session.options.includes_prerelease());
    if let Some(candidate) = &args.check {
        let verdict = policy.check(&session.version(args.list.without_prefix(candidate))?);
        let text = verdict.map_or_else(
            |refusal| format!("refused: {refusal}"),
            |()| "allowed".to_owned(),
        );
        session.print_object(
            text,
            [
                ("allowed", Json::Flag(verdict.is_ok())),
                ("reason", Json::optional(verdict.err())),
            ],
        )?;
        return Ok(Outcome::found_if(verdict.is_ok()));
    }
    let versions = Input::new(&args.list, session).versions()?;
    let update = policy.newest_with_warnings(&versions);
    let newest = *update.value();
    if args.verbose {
        let mut newer: Vec<_> = versions
            .iter()
            .filter(|version| version.as_str() != newest.as_str())
            .map(|version| (version, policy.check(version)))
            .filter(|(_, verdict)| *verdict != Err(Refusal::NotNewer))
            .collect();
        newer.sort_by_key(|&(version, _)| version);
        for (version, verdict) in newer {
            match verdict {
                Ok(()) => tell(format_args!(
                    "passed over {version}: it is allowed, but not above {newest}"
                )),
                Err(refusal) => tell(format_args!("passed over {version}: {refusal}")),
            }
        }
    }
    for warning in update.warnings() {
        match warning.setting() {
            // The reasons above have said it.
            Some(Setting::NoFlavourGuard | Setting::NoDateGuard) if args.verbose => {}
            Some(_) => tell(format_args!("note: {}", warning.naming(flag))),
            None => warn([warning]),
        }
    }
    session.print("version", args.list.whole(newest))?;
    Ok(Outcome::Found)
}

/// Prints the valid texts, and says what is wrong with the others.
pub(super) fn valid(args: &Valid, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (input, mut is_any_invalid) = (Input::new(&args.list, session).with_ranges(), false);
    let wanted = if args.range {
        Wanted::Range
    } else {
        Wanted::Version
    };
    input.entries(|entry| {
        let text = entry.text();
        let error = text.clone().and_then(|text| match wanted {
            Wanted::Range => {
                Range::parse_in(&session.scheme, text, session.options).map(|range| warn_of(&range))
            }
            Wanted::Version => Version::parse_in(&session.scheme, text, session.options).map(drop),
        });
        let (text, error) = (args.list.whole(text.unwrap_or_default()), error.err());
        is_any_invalid |= error.is_some();
        if let (Some(error), false) = (&error, session.json) {
            session.output.flush_now()?;
            tell(input.describe(wanted, entry, error));
            return Ok(());
        }
        let fields = [
            (wanted.name(), Json::text(&text)),
            ("valid", Json::Flag(error.is_none())),
            (
                "reason",
                Json::optional(error.map(|error| error.naming(flag))),
            ),
        ];
        session.print_object(&text, fields)
    })?;
    if input.count() == 0 {
        tell(format_args!("there is no {} to check", wanted.name()));
    }
    Ok(Outcome::found_if(!is_any_invalid && input.count() > 0))
}
