//! The arguments of the commands that read versions.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use pegver::selection::Pick;
use pegver::semver::Level;
use pegver::update::Strategy;

use super::named;
use crate::input::operand;

#[derive(Args)]
pub(crate) struct List {
    /// The versions [default: read from --file or standard input]
    #[arg(value_name = "VERSION", conflicts_with = "file")]
    pub(crate) versions: Vec<String>,
    /// Read versions from a file: one a line, a JSON array or a maven-metadata.xml
    #[arg(short, long)]
    pub(crate) file: Option<PathBuf>,
    /// Read versions that are separated by commas or spaces, as `pip index versions` prints them
    #[arg(long)]
    pub(crate) split: bool,
    /// Report invalid versions and go on without them
    #[arg(long)]
    pub(crate) skip_invalid: bool,
    /// Take the lines that start with this, read what follows it, and print them whole
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    pub(crate) prefix: String,
}

impl List {
    /// A lone `-` means standard input.
    pub(crate) fn is_in_arguments(&self) -> bool {
        !self.versions.is_empty() && self.versions != ["-"]
    }

    /// The line that a version came from.
    pub(crate) fn whole(&self, version: impl std::fmt::Display) -> String {
        format!("{}{version}", self.prefix)
    }

    /// A version that was given apart from the list may have the prefix too.
    pub(crate) fn without_prefix<'a>(&self, text: &'a str) -> &'a str {
        text.strip_prefix(&self.prefix).unwrap_or(text)
    }
}

#[derive(Args)]
pub(crate) struct Sort {
    #[command(flatten)]
    pub(crate) list: List,
    /// Print the highest first
    #[arg(short, long)]
    pub(crate) reverse: bool,
    /// Print only the first of equal versions
    #[arg(short, long)]
    pub(crate) unique: bool,
}

#[derive(Args)]
pub(crate) struct TwoVersions {
    /// A version
    #[arg(value_parser = operand)]
    pub(crate) a: String,
    /// Another version
    #[arg(value_parser = operand)]
    pub(crate) b: String,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// A version
    #[arg(value_parser = operand)]
    pub(crate) a: String,
    /// Another version. With a comparison before it (lt, le, eq, ne, ge, gt, or a quoted symbol such as '<'), nothing is printed, and the status is 0 if the comparison holds
    #[arg(value_name = "B", value_parser = operand)]
    pub(crate) second: String,
    #[arg(hide = true, value_parser = operand)]
    pub(crate) third: Option<String>,
    /// Name the part that decided
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Args)]
pub(crate) struct Filter {
    /// The range
    pub(crate) range: String,
    #[command(flatten)]
    pub(crate) list: List,
    /// Print nothing; the exit status says whether a version is in the range
    #[arg(short, long)]
    pub(crate) quiet: bool,
}

#[derive(Args)]
pub(crate) struct Select {
    /// A requirement; may repeat
    #[arg(short, long = "range", value_name = "RANGE", required = true)]
    pub(crate) ranges: Vec<String>,
    /// Which version to take; `native` is the one that the ecosystem's resolver would install [default: highest]
    #[arg(long, ignore_case = true, value_parser = named(Pick::ALL, Pick::name))]
    pub(crate) pick: Option<Pick>,
    #[command(flatten)]
    pub(crate) list: List,
}

#[derive(Args)]
pub(crate) struct Newest {
    /// The version in use [default: none, so the newest production version is printed]
    #[arg(short, long, value_name = "VERSION")]
    pub(crate) current: Option<String>,
    /// How far the update may go
    #[arg(long, default_value = "major", requires = "current", ignore_case = true, value_parser = named(Strategy::ALL, Strategy::name))]
    pub(crate) strategy: Strategy,
    #[command(flatten)]
    pub(crate) list: List,
    /// Read no list, and say whether the step to this one version is allowed
    #[arg(long, value_name = "VERSION", requires = "current", conflicts_with_all = ["versions", "file"])]
    pub(crate) check: Option<String>,
    /// Allow other unknown words (-android) and platforms (jre8) than the current version's
    #[arg(long)]
    pub(crate) no_flavour_guard: bool,
    /// Allow a first number of 10,000 or more
    #[arg(long)]
    pub(crate) no_date_guard: bool,
    /// Let a pre-release move on to a newer pre-release, if no production version is newer
    #[arg(long, requires = "current")]
    pub(crate) follow_prereleases: bool,
    /// Say why each newer version was passed over
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Args)]
pub(crate) struct Bump {
    /// What to raise
    #[arg(ignore_case = true, value_parser = named(Level::ALL, Level::name))]
    pub(crate) level: Level,
    #[command(flatten)]
    pub(crate) list: List,
    /// The name of a pre-release, such as rc
    #[arg(long, value_name = "IDENTIFIER")]
    pub(crate) preid: Option<String>,
    /// The number that a new pre-release starts at [default: 0]
    #[arg(long, value_enum)]
    pub(crate) base: Option<Base>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Base {
    #[value(name = "0")]
    Zero,
    #[value(name = "1")]
    One,
    None,
}

#[derive(Args)]
pub(crate) struct Coerce {
    /// Any text
    #[arg(value_parser = operand)]
    pub(crate) text: String,
    /// Take the last numbers instead of the first
    #[arg(long)]
    pub(crate) rtl: bool,
}

#[derive(Args)]
pub(crate) struct Set {
    #[command(flatten)]
    pub(crate) list: List,
    /// Print the versions in order
    #[arg(long)]
    pub(crate) sort: bool,
    /// Print the versions that start so: 1, 1.2, 1.2.3 or 1.2.3-rc
    #[arg(long, value_name = "PREFIX")]
    pub(crate) subset: Option<String>,
    /// Print the versions in a range
    #[arg(short, long)]
    pub(crate) range: Option<String>,
}

#[derive(Args)]
pub(crate) struct Valid {
    /// Read each text as a range
    #[arg(long)]
    pub(crate) range: bool,
    #[command(flatten)]
    pub(crate) list: List,
}
