//! The scheme-file loader. The input is versions, a table and a grammar, or versions and XML, with zero bytes between.
#![no_main]

use pegver::file::FileScheme;
use pegver::{AnyScheme, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (lines, loaded) = match text.split('\0').collect::<Vec<_>>()[..] {
        [lines, xml] => (lines, FileScheme::from_xml("fuzz", xml)),
        [lines, table, grammar] => (lines, FileScheme::from_toml("fuzz", table, grammar)),
        _ => return,
    };
    let Ok(scheme) = loaded else { return };
    // A check tries thousands of texts, so only some inputs get one.
    if text.len() % 64 == 0 {
        drop(scheme.check());
    }
    pegver_fuzz::check(&AnyScheme::new(scheme), Options::new(), lines);
});
