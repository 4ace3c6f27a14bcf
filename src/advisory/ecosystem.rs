//! OSV's ecosystems, their releases, and the names of their packages.

use std::borrow::Cow;
use std::fmt;

use crate::AnyScheme;
use crate::schemes::{BUILT_IN, BuiltIn};

/// The name of an ecosystem, perhaps with a release after a colon, as in `Debian:12`.
///
/// ```
/// use pegver::advisory::Ecosystem;
///
/// let wanted = Ecosystem::new("Alpine:3.18");
/// assert!(wanted.includes(Ecosystem::new("Alpine:v3.18")));
/// assert!(wanted.includes(Ecosystem::new("Alpine")));
/// assert!(!wanted.includes(Ecosystem::new("Alpine:v3.19")));
///
/// // A scheme's name stands for the ecosystems that use it.
/// assert!(Ecosystem::new("cargo").includes(Ecosystem::new("crates.io")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ecosystem<'a> {
    name: &'a str,
    release: Option<&'a str>,
}

impl<'a> Ecosystem<'a> {
    /// Takes a record's `ecosystem`, or any name of a built-in scheme. An unknown name includes only itself.
    pub fn new(text: &'a str) -> Self {
        match text.split_once(':') {
            Some((name, release)) => Self {
                name,
                release: Some(release).filter(|release| !release.is_empty()),
            },
            None => Self {
                name: text,
                release: None,
            },
        }
    }

    /// The OSV ecosystems whose versions a built-in scheme orders.
    pub fn built_in() -> impl Iterator<Item = Ecosystem<'static>> {
        let names = BUILT_IN.iter().flat_map(|scheme| scheme.ecosystems);
        names.copied().map(Ecosystem::new)
    }

    /// The name without the release.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// What follows the first colon.
    pub fn release(self) -> Option<&'a str> {
        self.release
    }

    /// The built-in scheme that orders its versions.
    pub fn scheme(self) -> Option<AnyScheme> {
        self.name.parse().ok()
    }

    /// Whether an entry for `other` counts for someone who asks about this ecosystem.
    pub fn includes(self, other: Ecosystem<'_>) -> bool {
        self.includes_name(other.name) && self.includes_release(other)
    }

    fn includes_name(self, other: &str) -> bool {
        let is_among = |scheme: &BuiltIn, name: &str| {
            (scheme.ecosystems.iter()).any(|known| known.eq_ignore_ascii_case(name))
        };
        // `Debian` is one ecosystem, while `deb` is every ecosystem of that scheme.
        self.name.eq_ignore_ascii_case(other)
            || BuiltIn::find(self.name)
                .is_some_and(|scheme| !is_among(scheme, self.name) && is_among(scheme, other))
    }

    /// [`includes`](Self::includes) for the release alone. No release on either side means every release.
    ///
    /// A release that is only a number is compared with the first number in the other's: `22.04` finds
    /// `Ubuntu:22.04:LTS` and `Ubuntu:Pro:22.04:LTS`, and `9.3` finds `Red Hat:enterprise_linux:9::baseos`.
    pub fn includes_release(self, other: Ecosystem<'_>) -> bool {
        let (Some(wanted), Some(own)) = (self.release, other.release) else {
            return true;
        };
        let agree = |a: &str, b: &str, separator: char| {
            (a.split(separator).zip(b.split(separator))).all(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        let number = wanted.trim_start_matches(['v', 'V']);
        if first_number(number) != Some(number) {
            return agree(wanted, own, ':');
        }
        // Ubuntu's FIPS packages have the same names as the ordinary ones, and other versions.
        !own.contains("FIPS") && first_number(own).is_some_and(|own| agree(number, own, '.'))
    }

    /// A package's name in the form in which this ecosystem compares names.
    ///
    /// ```
    /// use pegver::advisory::Ecosystem;
    ///
    /// assert_eq!(Ecosystem::new("PyPI").normal_name("Zope._Interface"), "zope-interface");
    /// assert_eq!(Ecosystem::new("NuGet").normal_name("Newtonsoft.Json"), "newtonsoft.json");
    /// assert_eq!(Ecosystem::new("npm").normal_name("JSONStream"), "JSONStream");
    /// ```
    pub fn normal_name(self, package: &str) -> Cow<'_, str> {
        let is = |name| self.includes_name(name);
        if is("PyPI") {
            let mut name: Vec<_> = package.replace(['_', '.'], "-").chars().collect();
            name.dedup_by(|a, b| *a == '-' && *b == '-');
            String::from_iter(name).to_lowercase().into()
        } else if is("NuGet") || is("Packagist") {
            package.to_lowercase().into()
        } else {
            package.into()
        }
    }
}

/// The first run of digits and dots.
fn first_number(text: &str) -> Option<&str> {
    let from_digit = &text[text.find(|c: char| c.is_ascii_digit())?..];
    from_digit
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .next()
}

impl fmt::Display for Ecosystem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.release
            .map_or(Ok(()), |release| write!(f, ":{release}"))
    }
}
