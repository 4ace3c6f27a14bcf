//! What `--help` shows: the commands by job, and for each command only the flags that it uses.

use std::fmt::Write;

use clap::{Command, CommandFactory};

use crate::args::Cli;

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
        &["key", "sql", "vers", "batch", "completions"],
    ),
    (
        "Understand and write schemes",
        &["explain", "schemes", "check"],
    ),
];

/// Whether a command uses one of the flags that every command accepts.
fn uses(command: &str, flag: &str) -> bool {
    match command {
        "completions" => false,
        "schemes" => flag == "scheme_file",
        "scan" => matches!(flag, "scheme_file" | "loose"),
        "batch" => flag != "scheme",
        "coerce" => matches!(flag, "scheme" | "include_prerelease"),
        "set" => flag != "scheme_file",
        "sort" | "compare" | "bump" | "diff" | "normalize" | "newest" | "affected" | "key"
        | "check" => {
            matches!(flag, "scheme" | "scheme_file" | "loose")
        }
        _ => true,
    }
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
