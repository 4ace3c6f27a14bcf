//! The commands and their flags.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use pegver::semver::Level;
use pegver::update::Strategy;
use pegver::{Pick, rewrite};

/// Parse, order and match software versions in many schemes.
#[derive(Parser)]
#[command(
    name = "pegver",
    version,
    after_help = "\
Examples:
  git tag | pegver sort
  npm view react versions --json | pegver filter -s npm '^18.2'
  pegver select -s maven -r '[1.0,2.0)' -r '(,1.5]' --file maven-metadata.xml
  pegver relate '^1.2' '>=1.5 <3'

`pegver COMMAND --help` explains a command.
Exit status: 0 for a result, 1 for no match, 2 for bad input or usage."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading versions and ranges")]
pub(crate) struct Reading {
    /// The scheme, as `pegver schemes` lists them [default: that of the one scheme file or of a vers range, else semver]
    #[arg(short, long, global = true, value_name = "NAME")]
    pub(crate) scheme: Option<String>,
    /// Load a scheme from a TOML or XML file; may repeat
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) scheme_file: Vec<PathBuf>,
    /// Let SemVer-style ranges match every pre-release between their bounds
    #[arg(long, global = true)]
    pub(crate) include_prerelease: bool,
    /// Accept slips such as `=v01.2.3beta` in the SemVer schemes, and vers that is not canonical
    #[arg(long, global = true)]
    pub(crate) loose: bool,
    /// Read ranges as advisories mean them: intervals or comparators, by the order alone
    #[arg(long, global = true)]
    pub(crate) by_order: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Order versions, lowest first
    #[command(
        after_help = "Examples:\n  git tag | pegver sort --skip-invalid\n  pegver sort -s maven --reverse 1.0 1.0-rc1 1.0-sp1"
    )]
    Sort(Sort),
    /// Print <, = or > for two versions, or test a comparison by exit status
    #[command(
        override_usage = "pegver compare [OPTIONS] <A> <B>\n       pegver compare [OPTIONS] <A> <lt|le|eq|ne|ge|gt> <B>",
        after_help = "Examples:\n  pegver compare -s maven 1.0-SNAPSHOT 1.0\n  pegver compare -s debian 1.0~rc1 lt 1.0"
    )]
    Compare(Compare),
    /// Print the versions that are in a range
    #[command(after_help = "Example:\n  pegver filter -s npm '^1.2' 1.1.0 1.4.2 1.5.0-rc.1 2.0.0")]
    Filter(Filter),
    /// Print the version that meets every requirement, or say which ones conflict
    #[command(
        after_help = "Example:\n  pegver select -s maven -r '[1.0,2.0)' -r '(,1.5]' 1.2 1.5 1.9"
    )]
    Select(Select),
    /// Say how two ranges lie to each other, with versions that show it
    #[command(after_help = "Example:\n  pegver relate '^1.2' '>=1.5 <3'")]
    Relate(Relate),
    /// Print the range of the versions in any of the ranges
    #[command(after_help = "Example:\n  pegver union '^1.2' '2.x'")]
    Union(Operands),
    /// Print the range of the versions in all of the ranges
    #[command(after_help = "Example:\n  pegver intersect -s cargo '1.2' '>=1.5, <3'")]
    Intersect(Operands),
    /// Print the range of the versions in the first range and in no other
    #[command(after_help = "Example:\n  pegver difference -s maven '[1,2)' '[1.5]'")]
    Difference(Operands),
    /// Show how a version or range is read
    #[command(
        after_help = "Examples:\n  pegver explain -s maven 1.0-rc-2\n  pegver explain -s npm '^1.2.3-beta || 2.x'"
    )]
    Explain(Explain),
    /// Print the newest production version, or the newest update of a current version
    #[command(
        after_help = "Examples:\n  git tag | pegver newest --skip-invalid\n  pegver newest --current 1.2.3 --strategy minor --verbose 1.2.4 1.3.0 2.0.1\n  pegver newest --current 1.2.3 --strategy patch --check 1.2.4"
    )]
    Newest(Newest),
    /// Change a range so that it admits a version, in the way that it was written
    #[command(after_help = "Example:\n  pegver rewrite -s npm '^1.2.3' 2.4.1 --strategy widen")]
    Rewrite(Rewrite),
    /// Print the packages of an inventory that OSV records affect, and fail if there are any
    #[command(
        after_help = "Example:\n  pegver scan examples/inventory.txt --advisory examples/advisory.json\n\nExit status: 1 if a package is affected; else 2 if one is undecided, there are none, or a file cannot be read; else 0."
    )]
    Scan(Scan),
    /// Print the versions of one package that OSV records affect
    #[command(
        after_help = "Example:\n  pegver affected --advisory examples/advisory.json --file examples/releases.txt"
    )]
    Affected(Advisories),
    /// Print the next SemVer version at a level
    #[command(after_help = "Example:\n  pegver bump preminor 1.2.3 --preid rc")]
    Bump(Bump),
    /// Print the level of the change between two SemVer versions
    #[command(after_help = "Example:\n  pegver diff 1.2.3 2.0.0-rc.1")]
    Diff(TwoVersions),
    /// Find a SemVer version in any text
    #[command(after_help = "Example:\n  pegver coerce 'node v18.17 (lts)'")]
    Coerce(Coerce),
    /// Check a set of SemVer versions, or print a subset of it
    #[command(
        after_help = "Examples:\n  pegver set '1.0.0, 1.1.0, 2.0.0'\n  pegver set --sort --subset 1 '2.0.0, 1.1.0, 1.0.0'"
    )]
    Set(Set),
    /// List the schemes
    #[command(after_help = "Example:\n  pegver schemes")]
    Schemes,
    /// Test scheme files: their examples, the laws, and the usual mistakes
    #[command(after_help = "Example:\n  pegver check examples/schemes/calendar.toml")]
    Check(Check),
    /// Print each version's order key, pre-release flag and text, separated by tabs
    #[command(after_help = "Example:\n  pegver key -s maven 1.0-rc1 1.0")]
    Key(List),
    /// Print a range as an SQL predicate over the output of `key`
    #[command(after_help = "Example:\n  pegver sql -s npm '^1.2' --key-column sort_key")]
    Sql(Sql),
    /// Print a range in package-url's vers notation
    #[command(after_help = "Example:\n  pegver vers -s maven '(,1.0],[1.2,)'")]
    Vers {
        /// The range
        range: String,
    },
    /// Answer JSON requests from standard input, one a line
    #[command(
        after_help = "Example:\n  echo '{\"op\":\"compare\",\"scheme\":\"maven\",\"a\":\"1.0\",\"b\":\"1\"}' | pegver batch"
    )]
    Batch,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  pegver completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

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
    pub(crate) a: String,
    /// Another version
    pub(crate) b: String,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// A version
    pub(crate) a: String,
    /// Another version. With lt, le, eq, ne, ge or gt before it, nothing is printed, and the status is 0 if the comparison holds
    #[arg(value_name = "B")]
    pub(crate) second: String,
    #[arg(hide = true)]
    pub(crate) third: Option<String>,
    /// Name the part that decided
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Args)]
pub(crate) struct Check {
    /// Each scheme's TOML or XML file [default: with --rows, the scheme of --scheme]
    #[arg(value_name = "FILE", required_unless_present = "rows")]
    pub(crate) files: Vec<PathBuf>,
    /// Also test the rows `A < B`, `A = B` and `A > B` of this file; may repeat
    #[arg(long, value_name = "FILE")]
    pub(crate) rows: Vec<PathBuf>,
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
    #[arg(long, value_parser = named(Pick::ALL, Pick::name))]
    pub(crate) pick: Option<Pick>,
    #[command(flatten)]
    pub(crate) list: List,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct Relate {
    /// A range
    pub(crate) a: String,
    /// Another range
    pub(crate) b: String,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct Operands {
    /// A range
    #[arg(value_name = "A")]
    pub(crate) first: String,
    /// More ranges
    #[arg(value_name = "B", required = true)]
    pub(crate) others: Vec<String>,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// A version or a range
    pub(crate) text: String,
    /// Read it as a range even if it is a version
    #[arg(long)]
    pub(crate) range: bool,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct Newest {
    /// The version in use [default: none, so the newest production version is printed]
    #[arg(short, long, value_name = "VERSION")]
    pub(crate) current: Option<String>,
    /// How far the update may go
    #[arg(long, default_value = "major", requires = "current", value_parser = named(Strategy::ALL, Strategy::name))]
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
pub(crate) struct Rewrite {
    /// The range
    pub(crate) range: String,
    /// The version that it should admit
    pub(crate) version: String,
    /// How much of the range to change
    #[arg(long, default_value = "replace", value_parser = named(rewrite::Strategy::ALL, rewrite::Strategy::name))]
    pub(crate) strategy: rewrite::Strategy,
}

#[derive(Args)]
pub(crate) struct Scan {
    /// Package URLs, one a line, or an SBOM in CycloneDX or SPDX; `-` is standard input
    pub(crate) inventory: PathBuf,
    /// A file of OSV records in JSON or YAML, or a folder or zip archive of such files; may repeat
    #[arg(long = "advisory", value_name = "PATH", required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// Leave out a record by its id or alias, a package by its URL, or a type such as pkg:generic; may repeat
    #[arg(long, value_name = "WHAT")]
    pub(crate) ignore: Vec<String>,
    /// Print a JSON object for each package that is affected or undecided
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct Advisories {
    /// A file of OSV records in JSON or YAML, or a folder or zip archive of such files; may repeat
    #[arg(long = "advisory", value_name = "PATH", required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// Do what `pegver scan` does, but with status 0 if a package is affected and 1 if none is
    #[arg(long, value_name = "FILE", conflicts_with_all = ["package", "ecosystem", "versions", "file", "prefix", "split", "skip_invalid"])]
    pub(crate) inventory: Option<PathBuf>,
    /// Use only the entries for this package
    #[arg(short, long, value_name = "NAME")]
    pub(crate) package: Option<String>,
    /// Use only the entries of this ecosystem, such as Debian:12, or of the ecosystems of this scheme
    #[arg(long, value_name = "NAME")]
    pub(crate) ecosystem: Option<String>,
    #[command(flatten)]
    pub(crate) list: List,
    /// Print a JSON object for each affected version or package, with each record's id and first fixed version
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct Bump {
    /// What to raise
    #[arg(value_parser = named(Level::ALL, Level::name))]
    pub(crate) level: Level,
    /// The version
    pub(crate) version: String,
    /// The name of a pre-release, such as rc
    #[arg(long, value_name = "IDENTIFIER")]
    pub(crate) preid: Option<String>,
    /// The number that a new pre-release starts at
    #[arg(long, value_enum, default_value = "0")]
    pub(crate) base: Base,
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
pub(crate) struct Sql {
    /// The range
    pub(crate) range: String,
    /// The text column that holds the key
    #[arg(long, value_name = "NAME", default_value = "version_key")]
    pub(crate) key_column: String,
    /// The integer or boolean column that holds the pre-release flag
    #[arg(long, value_name = "NAME", default_value = "prerelease")]
    pub(crate) prerelease_column: String,
    /// Quote the names with backticks, for SQLite, MariaDB, MySQL and Spark
    #[arg(long)]
    pub(crate) backticks: bool,
}

/// Finds one of a library enum's values by its name.
pub(crate) fn by_name<T: Copy>(
    all: &[T],
    name_of: fn(T) -> &'static str,
    name: &str,
) -> Result<T, String> {
    all.iter()
        .copied()
        .find(|&value| name_of(value) == name)
        .ok_or_else(|| {
            format!(
                "`{name}` is not one of {}",
                all.iter()
                    .copied()
                    .map(name_of)
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        })
}

fn named<T: Copy + Send + Sync>(
    all: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name_of))
        .try_map(move |name| by_name(all, name_of, &name))
}

impl Command {
    /// The first argument that may be a range.
    pub(crate) fn first_range(&self) -> Option<&str> {
        match self {
            Self::Filter(Filter { range, .. })
            | Self::Relate(Relate { a: range, .. })
            | Self::Union(Operands { first: range, .. })
            | Self::Intersect(Operands { first: range, .. })
            | Self::Difference(Operands { first: range, .. })
            | Self::Explain(Explain { text: range, .. })
            | Self::Sql(Sql { range, .. })
            | Self::Rewrite(Rewrite { range, .. })
            | Self::Vers { range } => Some(range),
            Self::Select(Select { ranges, .. }) => ranges.first().map(String::as_str),
            _ => None,
        }
    }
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
