//! pegver's time over its peers', in one run. `docs/performance.md` gives the method and the figures.

mod command;
mod compiled;
mod corpus;
mod files;
mod harness;
mod printing;
mod scaling;
mod scanning;
mod work;

use std::path::Path;

use corpus::Corpus;
use harness::Harness;

fn main() {
    let corpus = std::env::var_os("PEGVER_CORPUS")
        .map_or_else(Corpus::made_up, |folder| Corpus::read(Path::new(&folder)));
    let mut harness = Harness::new();
    for part in [
        compiled::parsing,
        compiled::sorting,
        compiled::ranges,
        printing::ranges,
        printing::converting,
        files::pep440,
        files::debian,
        files::loading,
        command::sorting,
        scaling::library,
        scaling::advisories,
        scanning::inventory,
        scanning::shared_source,
    ] {
        part(&mut harness, &corpus);
    }
    harness.print();
}
