//! The built-in schemes that are nothing but a grammar and a table under `grammar/`.

use crate::SingleOrder;
use crate::file::{Defined, FileScheme};

/// The scheme of the files `grammar/NAME/NAME.*`, loaded on first use.
macro_rules! definition {
    ($name:literal) => {{
        static DEFINITION: std::sync::LazyLock<FileScheme> = std::sync::LazyLock::new(|| {
            let table = include_str!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/grammar/",
                $name,
                "/",
                $name,
                ".toml"
            ));
            let grammar = include_str!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/grammar/",
                $name,
                "/",
                $name,
                ".pest"
            ));
            FileScheme::from_toml($name, table, grammar).expect("a test loads each built-in scheme")
        });
        &DEFINITION
    }};
}
pub(super) use definition;

macro_rules! from_files {
    ($($(#[$doc:meta])* $scheme:ident, $name:literal, $range:literal, $member:literal;)*) => {$(
        $(#[$doc])*
        ///
        /// It needs the feature `scheme-files`.
        ///
        /// ```
        #[doc = concat!("let range = pegver::Range::<pegver::", stringify!($scheme), ">::parse(\"", $range, "\")?;")]
        #[doc = concat!("assert!(range.contains(&\"", $member, "\".parse()?));")]
        /// # Ok::<(), pegver::ParseError>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $scheme;

        impl SingleOrder for $scheme {}

        impl Defined for $scheme {
            fn definition(&self) -> &FileScheme {
                definition!($name)
            }
        }
    )*};
}

from_files! {
    /// Alpine's versions (`1.2_rc1-r4`) and constraints (`~1.2`), as apk reads them.
    Alpine, "alpine", "~1.2", "1.2.9-r3";
    /// R's package versions (`1.2-3`) and requirements (`(>= 1.2)`), as on CRAN.
    Cran, "cran", "(>= 1.2)", "1.2-3";
    /// Debian's package versions (`1:2.30-4`) and relations (`(>= 1.0), (<< 2)`), as dpkg reads them.
    Debian, "debian", "(>= 1.0), (<< 2)", "1.5-1+deb12u1";
    /// The tags of container images and of actions (`3.12-slim`), with ranges in the shared notations.
    Docker, "docker", ">=3.12 <4", "3.13.1-slim";
    /// Elixir's versions (`1.2.3-rc.1`) and requirements (`~> 1.2 and != 1.4.0`), as Hex matches them.
    Elixir, "elixir", "~> 1.2", "1.9.0";
    /// Gradle's versions (`1.0-rc1`) and ranges (`[1.0,2.0[`, `1.7.+`).
    Gradle, "gradle", "1.7.+", "1.7.2";
    /// Helm's chart versions (`v1.25.13-eks-43840fb`) and constraints (`>=1.19-0`), as Masterminds/semver reads them.
    Helm, "helm", ">=1.19-0", "v1.25.13-eks-43840fb";
    /// Python's versions, with Poetry's constraints (`^1.2 || ~2.1`).
    Poetry, "poetry", "^1.2", "1.9.post1";
    /// Terraform's versions (`1.6.0`) and constraints (`~> 1.2, != 1.4`), as go-version reads them.
    Terraform, "terraform", "~> 1.2", "1.6.0";
    /// The versions of Go's modules (`v1.2.3`), with ranges in the shared notations.
    Go, "go", ">=v1.2.0 <v2", "v1.9.0";
    /// Haskell's package versions (`1.2.0.3`) and Cabal's ranges (`^>=1.2 || ==2.*`).
    Hackage, "hackage", "^>=1.2", "1.2.0.3";
    /// OSGi's versions (`1.2.3.qualifier`) and ranges, in which a bare version means "at least".
    Osgi, "osgi", "[1.2,2)", "1.5.0.beta";
    /// Dart's package versions (`1.2.3+4`) and constraints (`^1.2.3`), as pub reads them.
    Pub, "pub", "^1.2.3", "1.9.0+4";
    /// RPM's versions (`2:1.0~rc1-3.el9`) and comparisons (`>= 1.0, < 2`).
    Rpm, "rpm", "= 1.2", "1.2-3.el9";
    /// RubyGems' versions (`1.2.0.rc1`) and requirements (`~> 1.2, != 1.2.3`).
    RubyGems, "rubygems", "~> 1.2", "1.9.3";
}

/// The order of Bitnami's packages. Only advisories need it, so it has neither a type nor a name that users can choose.
pub(crate) fn bitnami() -> &'static FileScheme {
    definition!("bitnami")
}
