//! What suffixes usually mean, whatever the scheme. `docs/updates.md` explains labels.

pub(crate) mod maven;
mod words;

pub(crate) use words::{Stage, is_commit_hash, is_prerelease_word};
