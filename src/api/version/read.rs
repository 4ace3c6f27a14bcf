//! What a version says.

use std::borrow::Cow;

use crate::api::{AnyScheme, CommonParts, Edge, Parts, Scheme, Version};
use crate::engine::Number;

/// # Look inside
///
/// [`common_parts`](Self::common_parts) has one shape in every scheme, so use it to compute. [`parts`](Self::parts) has the
/// ecosystem's own names, so use it to show a version to people.
impl<S: Scheme> Version<S> {
    /// The text, as it was written.
    pub fn as_str(&self) -> &str {
        self.packed.text()
    }

    /// Whether the scheme's order counts this as a pre-release. Ranges go by this. Updates go by the version's
    /// [labels](CommonParts::labels), which also know such words as `-nightly`.
    ///
    /// ```
    /// use pegver::{Maven, Version};
    ///
    /// assert!(Version::<Maven>::parse("1.0-rc1")?.is_prerelease());
    /// assert!(!Version::<Maven>::parse("1.0-sp1")?.is_prerelease());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_prerelease(&self) -> bool {
        self.packed.marks().prerelease
    }

    /// The first number, after any epoch or prefix. It is `None` only for a version without leading numbers.
    ///
    /// ```
    /// use pegver::{Maven, Version};
    ///
    /// let version = Version::<Maven>::parse("release-4.2")?;
    /// assert_eq!([version.major(), version.minor(), version.patch()], [4, 2, 0].map(|number| Some(number.into())));
    /// assert_eq!(Version::<Maven>::parse("LATEST")?.major(), None);
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn major(&self) -> Option<Number> {
        self.leading_number(0)
    }

    /// The second number, which is zero if the version has only one.
    pub fn minor(&self) -> Option<Number> {
        self.leading_number(1)
    }

    /// The third number, which is zero if the version has fewer.
    pub fn patch(&self) -> Option<Number> {
        self.leading_number(2)
    }

    fn leading_number(&self, place: usize) -> Option<Number> {
        let numbers = self
            .scheme()
            .profile(self)
            .filter(|_| self.as_edge().is_none())?
            .numbers;
        (!numbers.is_empty()).then(|| numbers.into_iter().nth(place).unwrap_or(Number::ZERO))
    }

    /// The epoch, the numbers and the labels, or `None` if the version has no numbers. [`CommonParts`] has an example.
    /// For an edge, they are those of the version that names its block.
    pub fn common_parts(&self) -> Option<CommonParts<'_>> {
        let mut parts = self.scheme().common_parts(self.source())?;
        if self.is_prerelease() {
            self.erased().mark_prerelease_label(&mut parts);
        }
        Some(parts)
    }

    /// The parts that the scheme names.
    ///
    /// ```
    /// use pegver::{Npm, Version};
    ///
    /// let parts = Version::<Npm>::parse("1.2.3-rc.1")?.parts();
    /// assert_eq!(parts.get("prerelease").map(ToString::to_string).as_deref(), Some("rc.1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parts(&self) -> Parts {
        self.scheme.version_parts(self)
    }

    /// The ecosystem's own normal form, as registries and package URLs have it. Where it has none, this is the text as it is.
    ///
    /// ```
    /// use pegver::{Composer, Version};
    ///
    /// assert_eq!(Version::<Composer>::parse("v2.5-BETA3")?.normalize(), "2.5.0.0-beta3");
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn normalize(&self) -> String {
        let normal = self
            .as_edge()
            .is_none()
            .then(|| self.scheme.normal_form(self));
        normal.flatten().unwrap_or_else(|| self.to_string())
    }

    /// The version that updates and advisories go by: this one, without a platform such as a gem's `-java`.
    ///
    /// ```
    /// # #[cfg(feature = "scheme-files")] {
    /// use pegver::{RubyGems, Version};
    ///
    /// let listed = Version::<RubyGems>::parse("1.15.0-java")?;
    /// assert_eq!(listed.without_platform().as_str(), "1.15.0");
    /// # }
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn without_platform(&self) -> Cow<'_, Self> {
        let bare = self.scheme.without_platform(self);
        bare.map_or(Cow::Borrowed(self), Cow::Owned)
    }

    /// The edge, if this is a bound at the edge of a block and no real version.
    pub fn as_edge(&self) -> Option<Edge<'_>> {
        if self.packed.is_edge() {
            Edge::from_label(self.as_str())
        } else {
            None
        }
    }

    /// The text; for an edge, that of the version that names its block.
    pub(crate) fn source(&self) -> &str {
        self.as_edge().map_or(self.as_str(), Edge::version)
    }

    /// The scheme.
    pub fn scheme(&self) -> &S {
        &self.scheme
    }

    /// The same version with its scheme as a value, so that it can stand beside those of other schemes.
    ///
    /// ```
    /// use pegver::{AnyScheme, Npm, Version};
    ///
    /// assert_eq!(Version::<Npm>::parse("1.2.3")?.to_any(), "npm".parse::<AnyScheme>()?.version("1.2.3")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_any(&self) -> Version<AnyScheme> {
        self.retype(&AnyScheme::new(self.scheme().clone()))
    }
}
