//! `affected`: what OSV records say about the versions of one package.

mod choose;
mod package;

pub(super) use package::run;

use crate::failure::printable;
use crate::output::tell;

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
