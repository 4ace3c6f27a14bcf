//! Running a loaded scheme: matching text, and lowering what matched.

pub(super) mod blocks;
mod common;
pub(super) mod definition;
pub(super) mod expected;
mod labels;
pub(super) mod lower;
pub(super) mod matcher;
pub(super) mod neighbours;
mod nulls;
mod older_labels;
mod parts;
pub(super) mod profile;
pub(super) mod program;
pub(super) mod ranges;
pub(super) mod scheme;
mod steps;
mod version;
