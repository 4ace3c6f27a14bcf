//! The tests that use the public API and the command, in one program so that they link once.

mod addonscript;
mod advisories;
#[cfg(feature = "cli")]
mod batch;
mod cargo;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod command;
mod database;
#[cfg(feature = "cli")]
mod docs;
#[cfg(feature = "cli")]
mod input;
mod intershop;
mod laws;
mod limits;
mod maven;
#[cfg(feature = "cli")]
mod mistakes;
#[cfg(feature = "scheme-files")]
mod native;
#[cfg(feature = "scheme-files")]
mod range_tables;
mod release;
#[cfg(feature = "scheme-files")]
mod rewrite;
mod saker;
#[cfg(feature = "scheme-files")]
mod scheme_files;
mod semver;
#[cfg(feature = "serde")]
mod serde;
mod strategies;
mod support;
mod update;
mod vers;
