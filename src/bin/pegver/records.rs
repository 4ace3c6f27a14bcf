//! Reading the OSV records that `--advisory` names, and wording what cannot be read.

use std::io;
use std::path::Path;

use pegver::AnyScheme;
use pegver::scan::Error;
use pegver::scan::osv::{self, Item};

use crate::failure::{Failure, listed, printable};
use crate::input::is_standard_input;
use crate::progress::Progress;

impl From<&Error> for Failure {
    fn from(error: &Error) -> Self {
        let failure = Self::of(printable(error.message().chars()));
        error.hint().into_iter().fold(failure, Self::with_hint)
    }
}

pub(crate) fn read(path: &Path, mut visit: impl FnMut(Item<'_>)) -> Result<(), Failure> {
    let mut progress = Progress::on_terminal();
    let visit = |item: Item<'_>| {
        progress.step();
        visit(item);
    };
    if is_standard_input(path) {
        osv::read("standard input", io::stdin().lock(), visit);
        return Ok(());
    }
    osv::read_path(path, visit).map_err(|error| Failure::from(&error))
}

/// The warning for listed versions that `scheme` cannot read, if there are any.
pub(crate) fn unread_warning(scheme: &AnyScheme, unread: &[&str]) -> Option<String> {
    let quoted = unread
        .iter()
        .map(|text| format!("`{}`", text.escape_debug()));
    (!unread.is_empty()).then(|| {
        format!(
            "{scheme} cannot read these listed versions, so they match only by their text: {}",
            listed(quoted, 5)
        )
    })
}
