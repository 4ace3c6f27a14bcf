//! Saying a version or a range in another scheme.
//!
//! ```
//! use pegver::convert::Fidelity;
//! use pegver::{Maven, Npm, Range, Version};
//!
//! assert_eq!(Version::<Maven>::parse("1.4-SNAPSHOT")?.convert(&Npm)?.version().as_str(), "1.4.0-SNAPSHOT");
//!
//! let range = Range::<Npm>::parse("^1.2.3")?;
//! let converted = range.convert(&Maven)?;
//! assert_eq!(converted.as_str(), "[1.2.3,2.0.0-alpha)");
//! // Maven has no rule that keeps pre-releases out of an interval.
//! assert!(matches!(converted.fidelity(), Fidelity::Releases(version) if version.is_prerelease()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A conversion goes through the [`CommonParts`](crate::CommonParts), so no scheme knows of any other.

mod cuts;
mod ends;
mod fidelity;
mod range;
mod version;

use std::fmt;
use std::marker::PhantomData;
use std::sync::OnceLock;

pub use crate::syntax::DependencyError;
pub use fidelity::Fidelity;

use crate::api::Origin;
use crate::erased::{self, Erased};
use crate::notation::Operator;
use crate::{Inexpressible, Printed, Range, Scheme, Version};
use range::Remarks;
use version::Converter;

/// A version from [`Version::convert`]. The [module](self) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConvertedVersion<T: Scheme> {
    version: Version<T>,
    warnings: Vec<String>,
}

impl<T: Scheme> ConvertedVersion<T> {
    /// The version in the target scheme.
    pub fn version(&self) -> &Version<T> {
        &self.version
    }

    /// Takes the version out.
    pub fn into_version(self) -> Version<T> {
        self.version
    }

    /// There is one for each part that was dropped, such as a build, or else one if the result does not convert back.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl<T: Scheme> fmt::Display for ConvertedVersion<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.version.fmt(f)
    }
}

/// # Convert
impl<S: Scheme> Version<S> {
    /// The same version in another scheme. It keeps its order against versions with as many numbers.
    ///
    /// ```
    /// use pegver::{Maven, Npm, Version};
    ///
    /// assert_eq!(Version::<Maven>::parse("1.4-rc1")?.convert(&Npm)?.to_string(), "1.4.0-rc.1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The target cannot say a part of it, such as an epoch or a fourth number.
    pub fn convert<T: Scheme>(&self, target: &T) -> Result<ConvertedVersion<T>, Inexpressible> {
        let (version, erased) = (self.erased(), Erased::of(target));
        let ConvertedVersion { version, warnings } =
            Converter::new(version.scheme(), &erased).version(&version)?;
        let version = version.retype(target);
        Ok(ConvertedVersion { version, warnings })
    }
}

type Comparisons<T> = Vec<(Operator, Version<T>)>;

/// A range from [`Range::convert`]. It borrows nothing, so it can outlive its source. The [module](self) has an example.
#[derive(Clone, Debug)]
pub struct ConvertedRange<'a, S: Scheme, T: Scheme> {
    source: erased::Range,
    scheme: S,
    range: Range<T>,
    text: String,
    remarks: Remarks,
    /// These take longer to find than the rest, so they are found when they are first asked for.
    alternatives: OnceLock<Vec<Comparisons<T>>>,
    fidelity: OnceLock<Fidelity<S>>,
    warnings: OnceLock<Vec<String>>,
    /// Programs name the lifetime, so it stays although nothing is borrowed.
    lifetime: PhantomData<&'a ()>,
}

impl<S: Scheme, T: Scheme> ConvertedRange<'_, S, T> {
    /// The text in the target scheme.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The set that the text means there.
    pub fn range(&self) -> &Range<T> {
        &self.range
    }

    /// All that the user should be told: the source's own [`warning`](Range::warning), those about the text and about bounds
    /// that the target cannot say, and one if the result is [`Fidelity::Inexact`]. The first call finds the fidelity.
    ///
    /// ```
    /// use pegver::{Maven, Npm, Range};
    ///
    /// let converted = Range::<Maven>::parse("1.5")?.convert(&Npm)?;
    /// assert!(converted.warnings()[0].contains("soft requirement"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        self.warnings.get_or_init(|| {
            self.with_warnings(String::new(), &self.range.erased())
                .warnings
        })
    }

    /// The whole dependency on a package, as the target writes it. Its warnings take the place of
    /// [`warnings`](Self::warnings), because a line can say some ranges that the text alone cannot.
    ///
    /// ```
    /// # #[cfg(feature = "scheme-files")] {
    /// use pegver::convert::DependencyError;
    /// use pegver::{Npm, Range, Rpm};
    ///
    /// let converted = Range::<Npm>::parse("^1.2 || >=3")?.convert(&Rpm)?;
    /// assert_eq!(converted.dependency("frob")?.as_str(), "((frob >= 1.2.0 with frob < 2~~) or frob >= 3.0.0)");
    /// assert!(matches!(converted.dependency("frob, libc"), Err(DependencyError::Name { .. })));
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The name is none that the target allows, its dependencies are not lines, or one of them cannot say the range.
    pub fn dependency(&self, name: &str) -> Result<Printed, DependencyError> {
        let mut range = self.range.erased().into_owned();
        let (scheme, is_unbounded) = (range.scheme(), self.remarks.is_unbounded);
        let no_lines = || {
            Inexpressible::new(format!(
                "{} does not write a dependency as a name and a range on one line",
                scheme.name()
            ))
        };
        let line = scheme.dependency_style().ok_or_else(no_lines)?.write(
            name,
            &range,
            &self.text,
            is_unbounded,
        )?;
        range.set.provenance.origin = Origin::Native;
        Ok(self.with_warnings(line, &range))
    }

    /// `range` is what the target's tools read in `text`.
    fn with_warnings(&self, text: String, range: &erased::Range) -> Printed {
        let mut printed = Printed::new(text, range, range::asked(&self.source));
        let fidelity = self.fidelity();
        let inexact = matches!(fidelity, Fidelity::Inexact(_)).then(|| fidelity.to_string());
        printed.warnings.splice(..0, self.source.warning());
        printed
            .warnings
            .extend(self.remarks.warnings.iter().cloned().chain(inexact));
        printed
    }

    /// The bounds as values, for formats that repeat the package's name in each clause. The range holds a version if it
    /// meets every comparison of one alternative. Each operator means what it does in the target's own syntax.
    ///
    /// ```
    /// use pegver::{Cargo, Npm, Range};
    ///
    /// let range = Range::<Cargo>::parse("1.2")?;
    /// let converted = range.convert(&Npm)?;
    /// let clauses = converted.alternatives()[0].iter().map(|(operator, version)| format!("demo {operator} {version}"));
    /// assert_eq!(clauses.collect::<Vec<_>>(), ["demo >= 1.2.0", "demo < 2.0.0"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn alternatives(&self) -> &[Vec<(Operator, Version<T>)>] {
        self.alternatives.get_or_init(|| {
            let typed = |(operator, version): (_, erased::Version)| {
                (operator, version.retype(self.range.scheme()))
            };
            if self.remarks.is_unbounded {
                return vec![Vec::new()];
            }
            let all = range::comparisons(&self.range.erased()).into_iter();
            all.map(|each| each.into_iter().map(typed).collect())
                .collect()
        })
    }

    /// An operator of the [`alternatives`](Self::alternatives) as the target writes it. Debian writes `<` as `<<`.
    pub fn symbol(&self, operator: Operator) -> &str {
        let style = self.range.scheme().style();
        style
            .and_then(|style| style.symbol(operator))
            .unwrap_or(operator.symbol())
    }

    /// Whether the two ranges agree on more than releases. This compares their sets, which takes much longer than the
    /// conversion did.
    pub fn fidelity(&self) -> Fidelity<S> {
        let find = || fidelity::of(&self.source, &self.range.erased()).retype(&self.scheme);
        self.fidelity.get_or_init(find).clone()
    }
}

impl<S: Scheme, T: Scheme> fmt::Display for ConvertedRange<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// # Convert
impl<S: Scheme> Range<S> {
    /// A range of another scheme that holds the same releases. Python's `<2` excludes `2rc1`, and so does its converted form.
    ///
    /// ```
    /// use pegver::{Maven, Npm, Range};
    ///
    /// let converted = Range::<Npm>::parse("~2.1.0")?.convert(&Maven)?;
    /// assert_eq!(converted.as_str(), "[2.1.0,2.2.0-alpha)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The target cannot say a bound, or cannot join alternatives, as Cargo cannot.
    pub fn convert<T: Scheme>(
        &self,
        target: &T,
    ) -> Result<ConvertedRange<'static, S, T>, Inexpressible> {
        let source = self.erased().into_owned();
        let ((text, range), remarks) = range::convert(&source, &Erased::of(target))?;
        Ok(ConvertedRange {
            source,
            scheme: self.scheme().clone(),
            range: range.retype(target),
            text,
            remarks,
            alternatives: OnceLock::new(),
            fidelity: OnceLock::new(),
            warnings: OnceLock::new(),
            lifetime: PhantomData,
        })
    }
}
