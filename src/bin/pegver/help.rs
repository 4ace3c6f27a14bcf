//! What `--help` shows: the commands by job, and for each command only the flags that it uses.

use std::fmt::Write;

use clap::builder::PossibleValuesParser;
use clap::error::{ContextKind, ContextValue};
use clap::{Command, CommandFactory};
use pegver::AnyScheme;

use crate::args::Cli;
use crate::failure::Failure;

const JOBS: &[(&str, &[&str])] = &[
    ("Order versions", &["sort", "compare"]),
    ("Match versions against ranges", &["filter", "select"]),
    (
        "Combine and compare ranges",
        &["union", "intersect", "difference", "relate"],
    ),
    ("Update dependencies", &["newest", "rewrite"]),
    ("Move between ecosystems", &["convert", "normalize"]),
    ("Scan for vulnerabilities", &["scan", "affected"]),
    ("Make releases", &["bump", "diff", "coerce", "set"]),
    (
        "Work with other programs",
        &["key", "sql", "vers", "batch", "completions", "man"],
    ),
    (
        "Understand and write schemes",
        &["valid", "explain", "schemes", "check"],
    ),
];

/// Whether a command uses one of the flags that every command accepts.
pub(crate) fn uses(command: &str, flag: &str) -> bool {
    let is_usual = matches!(flag, "scheme" | "scheme_file" | "loose" | "json");
    match command {
        "completions" | "man" => false,
        "schemes" => matches!(flag, "scheme_file" | "json"),
        "scan" => is_usual && flag != "scheme",
        "batch" => !matches!(flag, "scheme" | "json"),
        "coerce" => matches!(flag, "scheme" | "include_prerelease" | "json"),
        "set" => flag != "scheme_file",
        "newest" => is_usual || flag == "include_prerelease",
        "sort" | "compare" | "bump" | "diff" | "normalize" | "affected" | "key" | "check" => {
            is_usual
        }
        _ => true,
    }
}

/// The commands that people guess, with what does that job here.
const GUESSES: &[(&[&str], &str)] = &[
    (
        &["latest", "update", "upgrade"],
        "`pegver newest` prints the newest version",
    ),
    (
        &["satisfies", "match", "matches", "contains", "test"],
        "`pegver filter RANGE VERSION` tests a version against a range",
    ),
    (
        &["max", "min", "highest", "lowest"],
        "`pegver newest` prints the newest version, and `pegver select -r RANGE` the highest in a range",
    ),
    (
        &["parse", "show", "info"],
        "`pegver explain` shows how a version or range is read",
    ),
    (
        &["list", "ls"],
        "`pegver schemes` lists the schemes, and `pegver sort` orders versions",
    ),
    (
        &["validate", "verify"],
        "`pegver valid` says whether a text is valid",
    ),
    (
        &["inc", "increment"],
        "`pegver bump` prints the next version",
    ),
    (
        &["clean"],
        "`pegver normalize` prints a version's normal form",
    ),
];

/// Puts the command that does the job in place of clap's guess by spelling.
pub(crate) fn with_advice(mut error: clap::Error) -> clap::Error {
    let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand) else {
        return error;
    };
    if let Some((_, advice)) = GUESSES
        .iter()
        .find(|(words, _)| words.contains(&word.as_str()))
    {
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![(*advice).into()]),
        );
    }
    error
}

/// The definition of the command line for completions, which offer the names of the built-in schemes.
pub(crate) fn command_with_scheme_names() -> Command {
    let names =
        || PossibleValuesParser::new(AnyScheme::built_in().map(|scheme| scheme.to_string()));
    let convert = |command: Command| command.mut_arg("to", |flag| flag.value_parser(names()));
    command()
        .mut_arg("scheme", |flag| flag.value_parser(names()))
        .mut_subcommand("convert", convert)
}

/// The man page of one command, or of pegver itself.
pub(crate) fn man_page(name: Option<&str>) -> Result<Vec<u8>, Failure> {
    let mut cli = command();
    cli.build();
    let page = match name {
        None => cli,
        Some(name) => cli.find_subcommand(name).cloned().ok_or_else(|| {
            Failure::of(format_args!(
                "there is no command `{}`",
                name.escape_debug()
            ))
        })?,
    };
    let mut roff = Vec::new();
    clap_mangen::Man::new(page).render(&mut roff)?;
    Ok(roff)
}

fn commands_by_job(cli: &Command) -> String {
    let (mut text, styles) = (String::new(), cli.get_styles());
    let (header, literal) = (styles.get_header(), styles.get_literal());
    for (job, names) in JOBS {
        let _ = writeln!(text, "{header}{job}:{header:#}");
        for command in names.iter().filter_map(|name| cli.find_subcommand(name)) {
            let (name, about) = (
                command.get_name(),
                command.get_about().cloned().unwrap_or_default(),
            );
            let _ = writeln!(text, "  {literal}{name:12}{literal:#} {about}");
        }
        text.push('\n');
    }
    text
}

/// The definition of the command line, with its help.
pub(crate) fn command() -> Command {
    let cli = Cli::command();
    let shared: Vec<_> = cli
        .get_arguments()
        .filter(|flag| flag.is_global_set())
        .cloned()
        .collect();
    let template = format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{}{header}Options:{header:#}\n{{options}}{{after-help}}",
        commands_by_job(&cli),
        header = cli.get_styles().get_header(),
    );
    // A command's own copy of a shared flag takes the place of the one that it would inherit.
    cli.help_template(template).mut_subcommands(|command| {
        let unused = shared
            .iter()
            .filter(|flag| !uses(command.get_name(), flag.get_id().as_str()));
        let hidden: Vec<_> = unused.map(|flag| flag.clone().hide(true)).collect();
        command.args(hidden)
    })
}
