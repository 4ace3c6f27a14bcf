//! The commands and their flags.

mod files;
mod ranges;
mod versions;

use std::path::PathBuf;
use std::str::FromStr;

use crate::input::operand;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use pegver::error::{Setting, UnknownName};

pub(crate) use files::{Advisories, Check, Scan};
pub(crate) use ranges::{
    Algebra, Convert, Explain, KEY_COLUMN, PRERELEASE_COLUMN, Relate, Rewrite, Sql,
};
pub(crate) use versions::{
    Base, Bump, Coerce, Compare, Filter, List, Newest, Select, Set, Sort, TwoVersions, Valid,
};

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
    pub(crate) reading: GlobalFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Reading versions and ranges")]
pub(crate) struct GlobalFlags {
    /// The scheme, as `pegver schemes` lists them [default: that of the one scheme file or of a vers range, else semver]
    #[arg(short, long, global = true, value_name = "NAME")]
    pub(crate) scheme: Option<String>,
    /// Load a scheme from a TOML or XML file; may repeat
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) scheme_file: Vec<PathBuf>,
    /// Let pre-releases match a range between its bounds, and compete in `select` and `newest`
    #[arg(long, global = true)]
    pub(crate) include_prerelease: bool,
    /// Accept slips such as `=v01.2.3beta` in the SemVer schemes, and vers that is not canonical
    #[arg(long, global = true)]
    pub(crate) loose: bool,
    /// Read ranges as advisories mean them: intervals or comparators, by the order alone
    #[arg(long, global = true)]
    pub(crate) by_order: bool,
    /// Print each result as a JSON object on a line of its own
    #[arg(long, global = true, help_heading = "Output")]
    pub(crate) json: bool,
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
        override_usage = "pegver compare [OPTIONS] <A> <B>\n       pegver compare [OPTIONS] <A> <COMPARISON> <B>",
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
    Union(Algebra),
    /// Print the range of the versions in all of the ranges
    #[command(after_help = "Example:\n  pegver intersect -s cargo '1.2' '>=1.5, <3'")]
    Intersect(Algebra),
    /// Print the range of the versions in the first range and in no other
    #[command(after_help = "Example:\n  pegver difference -s maven '[1,2)' '[1.5]'")]
    Difference(Algebra),
    /// Say by exit status whether texts are valid versions, or valid ranges
    #[command(
        after_help = "Examples:\n  pegver valid -s pep440 1.0.post1\n  pegver valid -s npm --range '^1.2'\n\nThe valid texts are printed. Exit status: 0 if all are valid, and 1 if one is not."
    )]
    Valid(Valid),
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
    /// Say versions or ranges in another scheme
    #[command(
        after_help = "Examples:\n  pegver convert -s cargo --to debian 1.2.3-rc.1\n  pegver convert -s npm --to pep440 '^1.2.3'\n  pegver convert -s pep440 --to debian --name python3-frob '~=1.4.2'"
    )]
    Convert(Convert),
    /// Print versions in the ecosystem's own normal form
    #[command(after_help = "Example:\n  pegver normalize -s pep440 1.0-ALPHA.1")]
    Normalize(List),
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
    /// Print the next version at a level
    #[command(after_help = "Example:\n  pegver bump preminor 1.2.3 --preid rc")]
    Bump(Bump),
    /// Print the level of the change between two versions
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
        #[arg(value_parser = operand)]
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
    /// Print a man page
    #[command(after_help = "Examples:\n  pegver man > pegver.1\n  pegver man sort > pegver-sort.1")]
    Man {
        /// The command that the page is about [default: pegver itself]
        command: Option<String>,
    },
}

/// The names of a library enum's values. They are listed in the help, and read in any letter case.
fn named<T: Copy + Send + Sync + FromStr<Err = UnknownName>>(
    all: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name_of)).try_map(|name| name.parse::<T>())
}

impl Command {
    /// The first argument that may be a range.
    pub(crate) fn first_range(&self) -> Option<&str> {
        match self {
            Self::Filter(Filter { range, .. })
            | Self::Relate(Relate { a: range, .. })
            | Self::Union(Algebra { first: range, .. })
            | Self::Intersect(Algebra { first: range, .. })
            | Self::Difference(Algebra { first: range, .. })
            | Self::Explain(Explain { text: range, .. })
            | Self::Sql(Sql { range, .. })
            | Self::Rewrite(Rewrite { range, .. })
            | Self::Vers { range } => Some(range),
            Self::Convert(Convert { list, .. }) => list.versions.first().map(String::as_str),
            Self::Select(Select { ranges, .. }) => ranges.first().map(String::as_str),
            _ => None,
        }
    }
}

/// The command's word for an option of the library.
pub(crate) fn flag(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Loose => "--loose",
        Setting::NativePick => "--pick native",
        Setting::FollowPrereleases => "--follow-prereleases",
        Setting::NoFlavourGuard => "--no-flavour-guard",
        Setting::NoDateGuard => "--no-date-guard",
        _ => return None,
    })
}
