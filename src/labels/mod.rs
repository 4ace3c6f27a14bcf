//! The readings of suffixes that several schemes share.

pub(crate) mod maven;
