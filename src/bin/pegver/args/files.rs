//! The arguments of the commands that read advisories or scheme files.

use std::path::PathBuf;

use clap::Args;

use super::List;

#[derive(Args)]
pub(crate) struct Scan {
    /// Package URLs, one a line, or an SBOM in CycloneDX or SPDX, perhaps in an attestation; `-` is standard input
    pub(crate) inventory: PathBuf,
    /// A file of OSV records in JSON or YAML, or a folder or zip archive of such files; may repeat
    #[arg(long = "advisory", value_name = "PATH", required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// Leave out a record by its id, alias or upstream ids, a package by its URL, or a type such as pkg:generic; may repeat
    #[arg(long, value_name = "WHAT")]
    pub(crate) ignore: Vec<String>,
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
