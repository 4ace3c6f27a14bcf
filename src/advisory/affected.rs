//! What an entry affects, and its verdict on one version.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::Undecidable;
use crate::CommonParts;
use crate::{ErrorKind, Interval, Lane, Npm, Options, ParseError, Range, Scheme, Version};

/// A version as an inventory gives it. The scheme may be unable to read it, since a record can still list its text.
///
/// ```
/// use pegver::advisory::Installed;
/// use pegver::{Npm, Options};
///
/// assert!(Installed::new(&Npm, "v1.2.3", Options::new()).version().is_ok());
/// assert!(Installed::new(&Npm, "nightly", Options::new()).version().is_err());
/// ```
#[derive(Clone, Debug)]
pub struct Installed<S: Scheme> {
    version: Result<Version<S>, (String, ParseError)>,
    in_semver: OnceLock<Option<Version<Npm>>>,
}

impl<S: Scheme> Installed<S> {
    /// Reads a version as tools list it, whatever [`Options::tag`] says: `go1.22.2` is `v1.22.2`, and a gem's
    /// `1.15.0-java` counts as `1.15.0`.
    pub fn new(scheme: &S, text: &str, options: Options) -> Self {
        let version = match Version::parse_in(scheme, text, options.tag(true)) {
            // Maven would read a package URL as a version that no record affects.
            _ if text.starts_with("pkg:") => {
                let error = ParseError::new(
                    ErrorKind::Invalid,
                    0..text.len(),
                    "this is a package URL, not a version",
                );
                Err(error.with_hint("give only its version, or scan a list of package URLs"))
            }
            parsed => parsed.map(|version| version.without_platform().into_owned()),
        };
        let version = version.map_err(|error| (text.to_owned(), error));
        Self {
            version,
            in_semver: OnceLock::new(),
        }
    }

    /// The version that counts.
    ///
    /// # Errors
    ///
    /// The scheme cannot read the text.
    pub fn version(&self) -> Result<&Version<S>, &ParseError> {
        self.version.as_ref().map_err(|(_, error)| error)
    }

    fn text(&self) -> &str {
        self.version
            .as_ref()
            .map_or_else(|(text, _)| text, Version::as_str)
    }

    fn in_semver(&self) -> Option<&Version<Npm>> {
        self.in_semver
            .get_or_init(|| Version::parse(self.text()).ok())
            .as_ref()
    }
}

/// What an entry says about one version. [`Affected::verdict`] has an example.
///
/// ```
/// use pegver::advisory::{Entry, Installed, Undecidable, Verdict};
/// use pegver::{Npm, Options};
///
/// let says_nothing = Entry::new(&Npm).finish();
/// let installed = Installed::new(&Npm, "1.0.0", Options::new());
/// assert_eq!(says_nothing.verdict(&installed), Verdict::Undecided(Undecidable::NoVersions));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// A range holds the version, or the entry lists it.
    Affected,
    /// The whole entry was read, and none of it holds the version.
    NotAffected,
    /// Nothing shows the version to be affected, but it may be.
    Undecided(Undecidable),
}

/// The `SEMVER` ranges of an entry.
#[derive(Clone, Debug)]
pub(super) struct SemverRanges<S: Scheme> {
    pub(super) range: Range<Npm>,
    /// The same bounds in the scheme's order, for the versions that are no SemVer.
    pub(super) in_scheme: Range<S>,
    /// Why `in_scheme` lacks one of the ranges.
    pub(super) doubt: Option<Undecidable>,
}

/// The versions that an entry affects. An [`Entry`](super::Entry) makes it.
///
/// ```
/// use pegver::advisory::{Entry, Event};
/// use pegver::{Npm, Version};
///
/// let mut entry = Entry::new(&Npm);
/// entry.add_events([Event::Introduced("1.2.0"), Event::Fixed("1.4.2")])?;
/// let (affected, version) = (entry.finish(), Version::parse("1.3.0-beta")?);
///
/// assert!(affected.range().contains(&version));
/// assert_eq!(affected.fixed_above(&version).map(Version::as_str), Some("1.4.2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Affected<S: Scheme> {
    /// Everything, in the scheme's order.
    range: Range<S>,
    /// The listed versions and the `ECOSYSTEM` ranges, if there are any.
    own: Option<Range<S>>,
    semver: Option<SemverRanges<S>>,
    /// The listed versions that the scheme cannot read.
    texts: BTreeSet<String>,
    /// The `fixed` versions that are not affected, ascending.
    fixes: Vec<Version<S>>,
    doubt: Option<Undecidable>,
    bound_with_epoch: Option<String>,
}

fn union<'a, S: Scheme>(scheme: &S, ranges: impl Iterator<Item = &'a Range<S>>) -> Range<S> {
    Range::from_intervals(scheme, ranges.flat_map(|range| range.intervals(Lane::All)))
}

/// The common parts of a version that is written with an epoch.
fn with_epoch<S: Scheme>(version: &Version<S>) -> Option<CommonParts<'_>> {
    // Nearly no version has one of the marks, and finding the parts takes a parse.
    let parts = version
        .as_str()
        .contains([':', '!'])
        .then(|| version.common_parts());
    parts.flatten().filter(|parts| !parts.epoch_text.is_empty())
}

impl<S: Scheme> Affected<S> {
    pub(super) fn new(
        scheme: &S,
        own: Option<Range<S>>,
        semver: Option<SemverRanges<S>>,
        texts: BTreeSet<String>,
        mut fixes: Vec<Version<S>>,
        doubt: Option<Undecidable>,
    ) -> Self {
        let in_scheme = semver.as_ref().map(|semver| &semver.in_scheme);
        let range = match (&own, in_scheme) {
            (Some(only), None) | (None, Some(only)) => only.clone(),
            _ => union(scheme, own.iter().chain(in_scheme)),
        };
        let range = range.read_with(Options::new().by_order(true));
        fixes.retain(|fix| !range.contains(fix));
        fixes.sort();
        // An epoch of zero changes no comparison.
        let bound_with_epoch = (range.intervals(Lane::All).iter())
            .flat_map(Interval::bounds)
            .find(|bound| with_epoch(bound).is_some_and(|parts| !parts.epoch.is_zero()))
            .map(|bound| bound.source().to_owned());
        Self {
            range,
            own,
            semver,
            texts,
            fixes,
            doubt,
            bound_with_epoch,
        }
    }

    /// What any of several entries affects. One search in the result gives the verdict of them all.
    ///
    /// ```
    /// use pegver::advisory::{Affected, Entry, Event};
    /// use pegver::{Npm, Version};
    ///
    /// let entries = [("1.0.0", "1.2.0"), ("1.1.0", "1.5.0")].map(|(introduced, fixed)| {
    ///     let mut entry = Entry::new(&Npm);
    ///     entry.add_events([Event::Introduced(introduced), Event::Fixed(fixed)]).map(|()| entry.finish())
    /// });
    /// let all = Affected::any_of(&Npm, entries.iter().flatten());
    /// assert_eq!(all.fixed_above(&Version::parse("1.0.0")?).map(Version::as_str), Some("1.5.0"));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn any_of<'a>(scheme: &S, entries: impl IntoIterator<Item = &'a Self>) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        let own: Vec<_> = entries.iter().flat_map(|entry| &entry.own).collect();
        let semver: Vec<_> = entries.iter().flat_map(|entry| &entry.semver).collect();
        let semver = (!semver.is_empty()).then(|| SemverRanges {
            range: union(&Npm, semver.iter().map(|one| &one.range)),
            in_scheme: union(scheme, semver.iter().map(|one| &one.in_scheme)),
            doubt: semver.iter().find_map(|one| one.doubt.clone()),
        });
        let bound_with_epoch = entries
            .iter()
            .find_map(|entry| entry.bound_with_epoch.clone());
        let all = Self::new(
            scheme,
            (!own.is_empty()).then(|| union(scheme, own.into_iter())),
            semver,
            entries
                .iter()
                .flat_map(|entry| entry.texts.iter().cloned())
                .collect(),
            entries
                .iter()
                .flat_map(|entry| entry.fixes.iter().cloned())
                .collect(),
            entries.iter().find_map(|entry| entry.doubt.clone()),
        );
        Self {
            bound_with_epoch,
            ..all
        }
    }

    /// Whether the entry affects a version. A scanner should go by this, because the [range](Self::range) cannot
    /// say that a part of the entry was unreadable.
    ///
    /// ```
    /// use pegver::advisory::{Entry, Installed, Verdict};
    /// use pegver::{Npm, Options};
    ///
    /// let mut entry = Entry::new(&Npm);
    /// entry.add_version("1.0.0")?;
    /// assert!(entry.add_version("1.0.0p1").is_err());
    /// let affected = entry.finish();
    ///
    /// let verdict = |text| affected.verdict(&Installed::new(&Npm, text, Options::new()));
    /// assert_eq!(verdict("1.0.0p1"), Verdict::Affected);
    /// assert_eq!(verdict("1.0.1"), Verdict::NotAffected);
    /// assert!(matches!(verdict("1.0.0p2"), Verdict::Undecided(_)));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn verdict(&self, installed: &Installed<S>) -> Verdict {
        let in_scheme = |range: &Range<S>| match installed.version() {
            Ok(version) => Ok(range.contains(version)),
            Err(error) => Err(Undecidable::Installed(error.clone())),
        };
        let by_semver = match self.semver.as_ref().map(|own| (own, installed.in_semver())) {
            Some((semver, Some(version))) => Ok(semver.range.contains(version)),
            Some((semver, None)) => match in_scheme(&semver.in_scheme) {
                Ok(false) => semver.doubt.clone().map_or(Ok(false), Err),
                other => other,
            },
            None => Ok(false),
        };
        let answers = [
            Ok(self.texts.contains(installed.text())),
            // SemVer ranges alone can decide a version that the scheme cannot read.
            match (&self.own, &self.semver) {
                (None, Some(_)) => Ok(false),
                (own, _) => in_scheme(own.as_ref().unwrap_or(&self.range)),
            },
            by_semver,
        ];
        if answers.contains(&Ok(true)) {
            return Verdict::Affected;
        }
        (answers.into_iter().find_map(Result::err))
            .or_else(|| self.doubt.clone())
            .map_or(Verdict::NotAffected, Verdict::Undecided)
    }

    /// The affected versions, by the scheme's order alone: pre-releases between the bounds are members.
    pub fn range(&self) -> &Range<S> {
        &self.range
    }

    /// Why no version can be called safe, if a part of the entry was unreadable or it says nothing.
    pub fn doubt(&self) -> Option<&Undecidable> {
        self.doubt.as_ref()
    }

    /// The lowest `fixed` version above `version` that is not affected itself.
    pub fn fixed_above(&self, version: &Version<S>) -> Option<&Version<S>> {
        let passed = |fix: &Version<S>| fix.cmp_precedence(version).is_le();
        self.fixes.get(self.fixes.partition_point(passed))
    }

    /// A warning for a version without an epoch, if a bound has one. Listings often drop the epoch, and the
    /// verdict may then be wrong.
    pub fn warning(&self, installed: &Installed<S>) -> Option<String> {
        let (bound, version) = (self.bound_with_epoch.as_ref()?, installed.version().ok()?);
        with_epoch(version).is_none().then(|| {
            format!("`{version}` has no epoch, but the bound `{bound}` has one; if the listing dropped the epoch, the answer may be wrong")
        })
    }
}
