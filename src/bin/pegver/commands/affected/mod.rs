//! `affected`: what OSV records say about the versions of one package.

mod choose;
mod package;

pub(super) use package::run;
