//! Warnings for flags that can have no effect.

use pegver::update::Level;
use pegver::{Options, Range, Scheme};

use crate::args::{Cli, Command};
use crate::help;
use crate::output::tell;
use crate::schemes::Family;
use crate::session::Session;

fn idle(flag: &str, reason: impl std::fmt::Display) {
    tell(format_args!(
        "warning: --{} has no effect {reason}",
        flag.replace('_', "-")
    ));
}

/// The flags that the command, or its other flags, leave nothing to do.
pub(crate) fn of_command(name: &str, Cli { command, reading }: &Cli) {
    let given = [
        // A scan refuses a scheme, with a reason.
        ("scheme", reading.scheme.is_some() && name != "scan"),
        ("scheme_file", !reading.scheme_file.is_empty()),
        ("include_prerelease", reading.include_prerelease),
        ("loose", reading.loose),
        ("by_order", reading.by_order),
        ("json", reading.json),
    ];
    for (flag, _) in given
        .into_iter()
        .filter(|&(flag, is_given)| is_given && !help::uses(name, flag))
    {
        idle(flag, format_args!("on `{name}`"));
    }
    let (reason, flags): (&str, &[(&str, bool)]) = match command {
        Command::Newest(args) if args.current.is_none() => (
            "without --current",
            &[
                ("no_flavour_guard", args.no_flavour_guard),
                ("no_date_guard", args.no_date_guard),
                ("verbose", args.verbose),
            ],
        ),
        Command::Newest(args) if args.check.is_some() => (
            "with --check, which reads no list",
            &[
                ("split", args.list.split),
                ("skip_invalid", args.list.skip_invalid),
                ("verbose", args.verbose),
            ],
        ),
        Command::Bump(args)
            if matches!(
                args.level,
                Level::Major | Level::Minor | Level::Patch | Level::Release
            ) =>
        {
            (
                "at a level that makes no pre-release",
                &[
                    ("preid", args.preid.is_some()),
                    ("base", args.base.is_some()),
                ],
            )
        }
        Command::Filter(args) if args.quiet => ("with --quiet", &[("json", reading.json)]),
        Command::Check(args) if !args.files.is_empty() => (
            "on the files that `check` is given",
            &[
                ("scheme", reading.scheme.is_some()),
                ("scheme_file", !reading.scheme_file.is_empty()),
                ("loose", reading.loose),
            ],
        ),
        Command::Valid(args) if !args.range => (
            "without --range",
            &[
                ("include_prerelease", reading.include_prerelease),
                ("by_order", reading.by_order),
            ],
        ),
        Command::Set(args) if args.range.is_none() => (
            "without --range",
            &[
                ("include_prerelease", reading.include_prerelease),
                ("by_order", reading.by_order),
            ],
        ),
        _ => ("", &[]),
    };
    flags
        .iter()
        .filter(|(_, is_given)| *is_given)
        .for_each(|(flag, _)| idle(flag, reason));
}

/// The flags that mean nothing in the chosen scheme.
pub(crate) fn of_scheme(command: &Command, session: &Session<'_>) {
    let (scheme, options) = (&session.scheme, session.options);
    let reads_only_versions = matches!(
        command,
        Command::Sort(_)
            | Command::Compare(_)
            | Command::Newest(_)
            | Command::Key(_)
            | Command::Bump(_)
            | Command::Diff(_)
            | Command::Normalize(_)
    );
    // Elsewhere the one slip is a tag's `v`, which a version may have in any case.
    if options.is_loose() && reads_only_versions && Family::of(scheme, &session.catalog).is_err() {
        idle("loose", format_args!("on the versions of {scheme}"));
    }
    let strict = Options::new().loose(true).by_order(options.is_by_order());
    let range = command
        .first_range()
        .filter(|_| options.includes_prerelease() && !matches!(command, Command::Select(_)));
    if range.is_some_and(|text| {
        Range::parse_in(scheme, text, strict).is_ok_and(|range| !range.has_prerelease_rule())
    }) {
        idle(
            "include_prerelease",
            format_args!(
                "here: this range of {} holds every pre-release between its bounds already",
                scheme.name()
            ),
        );
    }
}
