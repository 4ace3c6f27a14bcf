//! The tests that use the public API and the command, in one program so that they link once.

mod addonscript;
mod advisories;
#[cfg(feature = "scan")]
mod attestations;
#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod bots;
mod cargo;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "scheme-files")]
mod compat;
#[cfg(feature = "scheme-files")]
mod convert;
mod database;
#[cfg(feature = "scheme-files")]
mod dependencies;
#[cfg(feature = "cli")]
mod docs;
#[cfg(feature = "cli")]
mod first_tries;
mod generated;
mod grammar_texts;
#[cfg(feature = "cli")]
mod input;
mod intershop;
#[cfg(feature = "scan")]
mod inventories;
#[cfg(feature = "scheme-files")]
mod jobs;
#[cfg(feature = "scheme-files")]
mod labels;
mod laws;
mod limits;
#[cfg(feature = "cli")]
mod lines;
mod maven;
#[cfg(feature = "cli")]
mod mistakes;
#[cfg(feature = "scheme-files")]
mod native;
mod oracles;
#[cfg(feature = "scheme-files")]
mod printing;
#[cfg(feature = "scheme-files")]
mod range_tables;
#[cfg(feature = "scan")]
mod records;
mod release;
#[cfg(feature = "scheme-files")]
mod rewrite;
#[cfg(feature = "scan")]
mod rpm_scans;
#[cfg(feature = "scheme-files")]
mod run_time;
mod saker;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod scan_limits;
#[cfg(feature = "cli")]
mod scanning;
#[cfg(feature = "scheme-files")]
mod scheme_files;
mod semver;
#[cfg(feature = "serde")]
mod serde;
mod shortcuts;
mod strategies;
mod support;
#[cfg(feature = "scheme-files")]
mod table_keys;
mod update;
mod vers;
