//! `affected`: what OSV records say about the versions of one package, or about a whole inventory.

mod choose;
mod package;
mod scan;

use crate::Outcome;
use crate::args::Advisories;
use crate::failure::Failure;
use crate::session::Session;

pub(super) fn run(args: &Advisories, session: Session<'_>) -> Result<Outcome, Failure> {
    match &args.inventory {
        Some(inventory) => scan::run(args, inventory, &session),
        None => package::run(args, session),
    }
}

const MORE_PAGES: &str =
    "the answer has a `next_page_token`, so more records follow it; join the `vulns` of all pages";
