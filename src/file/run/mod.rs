//! Running a loaded scheme: matching text, and lowering what matched.

mod blocks;
mod bound;
mod common;
pub(super) mod expected;
mod forms;
pub(super) mod lower;
pub(super) mod matcher;
mod neighbours;
pub(super) mod nulls;
mod parts;
mod profile;
pub(super) mod program;
pub(super) mod ranges;
pub(super) mod scheme;
mod steps;
