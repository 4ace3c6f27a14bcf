//! `affected`: what OSV records say about the versions of one package, or about a whole inventory.

mod choose;
mod package;
mod scan;

use crate::Outcome;
use crate::args::Advisories;
use crate::failure::{Failure, printable};
use crate::output::tell;
use crate::session::Session;

pub(super) fn run(args: &Advisories, session: Session<'_>) -> Result<Outcome, Failure> {
    match &args.inventory {
        Some(inventory) => scan::run(args, inventory, &session),
        None => package::run(args, session),
    }
}

const MORE_PAGES: &str =
    "the answer has a `next_page_token`, so more records follow it; join the `vulns` of all pages";

/// The records that were passed over because they have no entries. The API's batch query gives only such records.
#[derive(Default)]
struct Empty {
    first: Option<String>,
    count: usize,
}

impl Empty {
    fn add(&mut self, id: &str) {
        self.first.get_or_insert_with(|| printable(id.chars()));
        self.count += 1;
    }

    fn tell(&self) {
        if let Some(first) = &self.first {
            let others = if self.count > 1 {
                format!(" and {} more", self.count - 1)
            } else {
                String::new()
            };
            tell(format_args!(
                "note: records without an `affected` entry do not count: {first}{others}"
            ));
        }
    }
}
