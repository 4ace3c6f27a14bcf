//! Running a loaded scheme: matching text, and lowering what matched.

pub(super) mod lower;
pub(super) mod matcher;
pub(super) mod scheme;
