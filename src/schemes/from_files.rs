//! The built-in schemes that are nothing but a grammar and a table under `grammar/`.

use std::sync::LazyLock;

use crate::SingleOrder;
use crate::file::{Defined, FileScheme};

macro_rules! from_files {
    ($(#[$doc:meta])* $scheme:ident, $name:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $scheme;

        impl SingleOrder for $scheme {}

        impl Defined for $scheme {
            fn definition(&self) -> &FileScheme {
                static DEFINITION: LazyLock<FileScheme> = LazyLock::new(|| {
                    let table = include_str!(concat!("../../grammar/", $name, "/", $name, ".toml"));
                    let grammar = include_str!(concat!("../../grammar/", $name, "/", $name, ".pest"));
                    FileScheme::from_toml($name, table, grammar).expect("a test loads each built-in scheme")
                });
                &DEFINITION
            }
        }
    };
}

from_files! {
    /// OSGi's versions (`1.2.3.qualifier`) and ranges, in which a bare version means "at least".
    Osgi, "osgi"
}

from_files! {
    /// Debian's package versions, as dpkg orders them. Debian's own range syntax is not read.
    Debian, "debian"
}

from_files! {
    /// Python's versions, as PEP 440 orders them. PEP 440's own specifiers are not read.
    Pep440, "pep440"
}
