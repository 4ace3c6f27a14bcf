//! The `pegver` command. It uses only the library's public API.

mod args;
mod batch;
mod commands;
#[path = "../../decode.rs"]
mod decode;
mod failure;
mod help;
mod idle_flags;
mod input;
mod json;
#[path = "../../near.rs"]
mod near;
mod output;
mod progress;
mod records;
mod schemes;
mod session;

use std::io::Write;
use std::process::ExitCode;

use clap::FromArgMatches;

use failure::Failure;
use output::{Output, tell};

/// How a command that did not fail ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Found,
    NoMatch,
    /// A scan found an affected package.
    Flagged,
    /// The command has already said what it could not decide.
    Undecided,
}

impl Outcome {
    fn found_if(found: bool) -> Self {
        if found { Self::Found } else { Self::NoMatch }
    }
}

fn main() -> ExitCode {
    let matches = help::command()
        .try_get_matches()
        .unwrap_or_else(|error| help::with_advice(error).exit());
    let cli = args::Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    idle_flags::of_command(matches.subcommand_name().unwrap_or_default(), &cli);
    let output = Output::new();
    let result = commands::run(cli, &output);
    let flushed = (&output).flush();
    let result = result.and_then(|outcome| match flushed.map_err(Failure::from) {
        // The status of a scan counts even if nobody reads its findings.
        Err(Failure::ClosedPipe) if matches!(outcome, Outcome::Flagged | Outcome::Undecided) => {
            Ok(outcome)
        }
        flushed => flushed.map(|()| outcome),
    });
    match result {
        Ok(Outcome::Found) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Outcome::NoMatch | Outcome::Flagged) => ExitCode::from(1),
        Ok(Outcome::Undecided) => ExitCode::from(2),
        Err(Failure::Message(message)) => {
            tell(format_args!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
