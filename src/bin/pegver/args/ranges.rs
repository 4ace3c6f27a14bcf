//! The arguments of the commands that read ranges.

use clap::Args;
use pegver::rewrite;

use super::{List, named};
use crate::input::operand;

pub(crate) const KEY_COLUMN: &str = "version_key";
pub(crate) const PRERELEASE_COLUMN: &str = "prerelease";

#[derive(Args)]
pub(crate) struct Relate {
    /// A range
    #[arg(value_parser = operand)]
    pub(crate) a: String,
    /// Another range
    #[arg(value_parser = operand)]
    pub(crate) b: String,
}

#[derive(Args)]
pub(crate) struct Algebra {
    /// A range
    #[arg(value_name = "A", value_parser = operand)]
    pub(crate) first: String,
    /// More ranges
    #[arg(value_name = "B", required = true, value_parser = operand)]
    pub(crate) others: Vec<String>,
    /// Print the shortest text that is right for every version that is not a pre-release
    #[arg(long)]
    pub(crate) releases_only: bool,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// A version or a range
    #[arg(value_parser = operand)]
    pub(crate) text: String,
    /// Read it as a range even if it is a version
    #[arg(long)]
    pub(crate) range: bool,
}

#[derive(Args)]
pub(crate) struct Rewrite {
    /// The range
    #[arg(value_parser = operand)]
    pub(crate) range: String,
    /// The version that it should admit
    #[arg(value_parser = operand)]
    pub(crate) version: String,
    /// How much of the range to change
    #[arg(long, default_value = "replace", ignore_case = true, value_parser = named(rewrite::Strategy::ALL, rewrite::Strategy::name))]
    pub(crate) strategy: rewrite::Strategy,
}

#[derive(Args)]
pub(crate) struct Sql {
    /// The range
    #[arg(value_parser = operand)]
    pub(crate) range: String,
    /// The text column that holds the key
    #[arg(long, value_name = "NAME", default_value = KEY_COLUMN)]
    pub(crate) key_column: String,
    /// The integer or boolean column that holds the pre-release flag
    #[arg(long, value_name = "NAME", default_value = PRERELEASE_COLUMN)]
    pub(crate) prerelease_column: String,
    /// Quote the names with backticks, for SQLite, MariaDB, MySQL and Spark
    #[arg(long)]
    pub(crate) backticks: bool,
}

#[derive(Args)]
pub(crate) struct Convert {
    /// The scheme to convert to
    #[arg(long, value_name = "NAME")]
    pub(crate) to: String,
    /// Read each text as a range even if it is a version
    #[arg(long)]
    pub(crate) range: bool,
    /// Read each text as a range, and print it as a dependency on this package
    #[arg(long, value_name = "PACKAGE")]
    pub(crate) name: Option<String>,
    #[command(flatten)]
    pub(crate) list: List,
}
