//! Running a loaded scheme: matching text, and lowering what matched.

mod blocks;
pub(super) mod expected;
pub(super) mod lower;
pub(super) mod matcher;
mod neighbours;
pub(super) mod nulls;
mod outline;
mod parts;
pub(super) mod program;
mod ranges;
pub(super) mod scheme;
mod steps;
