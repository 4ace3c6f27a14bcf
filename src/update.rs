//! Finding the version to update to.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use crate::authoring::Profile;
use crate::{Number, Scheme, Version};

/// A first number from here on is taken for a date.
const FIRST_DATE: u64 = 10_000;

/// How far an update may go.
///
/// ```
/// use pegver::update::{Policy, Strategy};
/// use pegver::{Npm, Version};
///
/// let [current, patch, minor] = ["1.2.3", "1.2.4", "1.3.0"].map(|text| Version::<Npm>::parse(text).unwrap());
/// assert_eq!(Policy::new(&current, Strategy::Patch)?.newest([&patch, &minor]), &patch);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// To any production version.
    Major,
    /// To a production version with the same major number.
    Minor,
    /// To a production version with the same major and minor numbers.
    Patch,
    /// To any version, at any stage.
    Inc,
    /// Nowhere.
    Stick,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[
        Self::Major,
        Self::Minor,
        Self::Patch,
        Self::Inc,
        Self::Stick,
    ];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Major => "major",
            Self::Minor => "minor",
            Self::Patch => "patch",
            Self::Inc => "inc",
            Self::Stick => "stick",
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a candidate is not an allowed update.
///
/// ```
/// use pegver::update::{Policy, Refusal, Strategy};
/// use pegver::{Maven, Version};
///
/// let current = Version::<Maven>::parse("31.1-android")?;
/// assert_eq!(Policy::new(&current, Strategy::Major)?.check(&"32.0-jre".parse()?), Err(Refusal::Flavour));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It is not above the current version.
    #[error("it is not newer")]
    NotNewer,
    /// The strategy is [`Strategy::Stick`].
    #[error("the strategy allows no update")]
    Stick,
    /// Its first number is 10,000 or more, and the current version's is not.
    #[error("its first number looks like a date")]
    Date,
    /// It changes the major number, or the epoch.
    #[error("it changes the major number")]
    Major,
    /// It changes the minor number.
    #[error("it changes the minor number")]
    Minor,
    /// It is not a production version.
    #[error("it is not a production version")]
    Prerelease,
    /// Its unknown words, such as `android`, are not the current version's, or it gains a bare number or a hash.
    #[error("it is of another flavour")]
    Flavour,
    /// It lacks the current version's platform, such as `jre8`, or differs from that version only by having one.
    #[error("it is for another platform")]
    Platform,
}

/// A version that has no leading numbers, in a scheme that says nothing else about updates.
///
/// ```
/// # #[cfg(feature = "scheme-files")] {
/// use pegver::file::FileScheme;
/// use pegver::update::{Policy, Strategy};
///
/// let letters = FileScheme::from_toml("letters", "format = 1\nrules.version = 'text'", "version = { ANY+ }")?;
/// assert!(Policy::new(&letters.version("abc")?, Strategy::Major).is_err());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the scheme {scheme} finds no major number in the current version, so it cannot judge updates"
)]
pub struct Unsupported {
    scheme: String,
}

/// The updates that a strategy allows from one version. Both guards start switched on.
///
/// ```
/// use pegver::update::{Policy, Refusal, Strategy};
/// use pegver::{Maven, Version};
///
/// let current = Version::<Maven>::parse("31.1-android")?;
/// let listed = [Version::parse("32.0.0-android")?, Version::parse("32.1.0-jre")?];
/// let policy = Policy::new(&current, Strategy::Major)?;
/// assert_eq!(policy.newest(&listed).as_str(), "32.0.0-android");
/// assert_eq!(policy.check(&listed[1]), Err(Refusal::Flavour));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Policy<'a, S: Scheme> {
    current: &'a Version<S>,
    /// The current version without its platform.
    bare: Cow<'a, Version<S>>,
    profile: Profile,
    strategy: Strategy,
    flavour_guard: bool,
    date_guard: bool,
    follows_prereleases: bool,
}

impl<'a, S: Scheme> Policy<'a, S> {
    /// Fails if the scheme gives no [`Profile`] of the version.
    ///
    /// # Errors
    ///
    /// The scheme finds no numbers in `current` to go by.
    pub fn new(current: &'a Version<S>, strategy: Strategy) -> Result<Self, Unsupported> {
        let scheme = current.scheme();
        let profile = scheme.profile(current).ok_or_else(|| Unsupported {
            scheme: scheme.name().to_owned(),
        })?;
        Ok(Self {
            current,
            bare: current.without_platform(),
            profile,
            strategy,
            flavour_guard: true,
            date_guard: true,
            follows_prereleases: false,
        })
    }

    /// Whether a candidate must have the current version's unknown words, and its platform if it names one.
    #[must_use]
    pub fn flavour_guard(self, flavour_guard: bool) -> Self {
        Self {
            flavour_guard,
            ..self
        }
    }

    /// Whether to skip a candidate whose first number is 10,000 or more, unless the current version's is too.
    #[must_use]
    pub fn date_guard(self, date_guard: bool) -> Self {
        Self { date_guard, ..self }
    }

    /// Whether a pre-release may move on to a newer pre-release when no production version is newer.
    ///
    /// ```
    /// use pegver::update::{Policy, Strategy};
    /// use pegver::{Npm, Version};
    ///
    /// let (current, listed) = (Version::<Npm>::parse("2.0.0-rc.1")?, [Version::parse("2.0.0-rc.2")?]);
    /// let policy = Policy::new(&current, Strategy::Major)?;
    /// assert_eq!((policy.newest(&listed), policy.stuck_before(&listed)), (&current, Some(&listed[0])));
    /// assert_eq!(policy.follow_prereleases(true).newest(&listed), &listed[0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn follow_prereleases(self, follows_prereleases: bool) -> Self {
        Self {
            follows_prereleases,
            ..self
        }
    }

    /// The pre-release that [`follow_prereleases`](Self::follow_prereleases) would move to, where without it the
    /// current version stays.
    pub fn stuck_before(
        &self,
        candidates: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<&'a Version<S>> {
        if self.follows_prereleases || self.strategy == Strategy::Inc || !self.profile.prerelease {
            return None;
        }
        let best = self
            .clone()
            .follow_prereleases(true)
            .best_allowed(candidates)?;
        best.profile.prerelease.then_some(best.version)
    }

    /// Whether the step to `candidate` is allowed, and if not, the first reason against it.
    ///
    /// ```
    /// use pegver::update::{Policy, Refusal, Strategy};
    /// use pegver::{Npm, Version};
    ///
    /// let current = Version::<Npm>::parse("1.2.3")?;
    /// assert_eq!(Policy::new(&current, Strategy::Minor)?.check(&"2.0.0".parse()?), Err(Refusal::Major));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The step is not allowed. The [`Refusal`] is the first rule that it breaks.
    pub fn check(&self, candidate: &Version<S>) -> Result<(), Refusal> {
        self.judge(&self.candidate(candidate).ok_or(Refusal::NotNewer)?)
    }

    /// The newest allowed candidate, or the current version if none is allowed. Of equal ones, the first.
    ///
    /// ```
    /// use pegver::update::{Policy, Strategy};
    /// use pegver::{Npm, Version};
    ///
    /// let listed = ["1.2.3", "1.9.0", "2.0.0-rc.1"].map(|text| Version::<Npm>::parse(text).unwrap());
    /// assert_eq!(Policy::new(&listed[0], Strategy::Major)?.newest(&listed), &listed[1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn newest(&self, candidates: impl IntoIterator<Item = &'a Version<S>>) -> &'a Version<S> {
        self.best_allowed(candidates)
            .map_or(self.current, |best| best.version)
    }

    fn best_allowed(
        &self,
        versions: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<Candidate<'a, S>> {
        let candidates = versions
            .into_iter()
            .filter_map(|version| self.candidate(version));
        self.best(candidates.filter(|candidate| self.judge(candidate).is_ok()))
    }

    /// The newest candidate beyond [`newest`](Self::newest) that only a guard refuses, with the reason.
    ///
    /// Another flavour of the update that was found does not count.
    ///
    /// ```
    /// use pegver::update::{Policy, Refusal, Strategy};
    /// use pegver::{Maven, Version};
    ///
    /// let (current, listed) = (Version::<Maven>::parse("2.7")?, [Version::parse("2.9-redhat")?]);
    /// let policy = Policy::new(&current, Strategy::Major)?;
    /// assert_eq!(policy.held_back(&listed), Some((&listed[0], Refusal::Flavour)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn held_back(
        &self,
        candidates: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<(&'a Version<S>, Refusal)> {
        let unguarded = self.clone().flavour_guard(false).date_guard(false);
        let candidates = candidates
            .into_iter()
            .filter_map(|version| self.candidate(version));
        let (allowed, guarded): (Vec<_>, Vec<_>) = candidates
            .filter(|candidate| unguarded.judge(candidate).is_ok())
            .partition(|candidate| self.judge(candidate).is_ok());
        let found = self.best(allowed);
        let beyond = |candidate: &Candidate<'_, S>| {
            found.as_ref().is_none_or(|found| {
                candidate.bare > found.bare && !candidate.profile.has_numbers_of(&found.profile)
            })
        };
        let best = unguarded.best(guarded.into_iter().filter(beyond))?;
        Some((best.version, self.judge(&best).err()?))
    }

    fn candidate<'v>(&self, version: &'v Version<S>) -> Option<Candidate<'v, S>> {
        Candidate::of(version).filter(|_| version.scheme().name() == self.current.scheme().name())
    }

    fn judge(&self, candidate: &Candidate<'_, S>) -> Result<(), Refusal> {
        let (from, to, strategy) = (&self.profile, &candidate.profile, self.strategy);
        let is_newer = by_stage(to, from)
            .then(candidate.bare.cmp_precedence(&self.bare))
            .is_gt();
        let is_date = |profile: &Profile| profile.major >= Number::from(FIRST_DATE);
        let keeps_major = matches!(strategy, Strategy::Minor | Strategy::Patch);
        let objections = [
            (!is_newer, Refusal::NotNewer),
            (strategy == Strategy::Stick, Refusal::Stick),
            (
                self.date_guard && is_date(to) && !is_date(from),
                Refusal::Date,
            ),
            (
                keeps_major && (&to.epoch, &to.major) != (&from.epoch, &from.major),
                Refusal::Major,
            ),
            (
                strategy == Strategy::Patch && to.minor != from.minor,
                Refusal::Minor,
            ),
            (
                strategy != Strategy::Inc
                    && to.prerelease
                    && !(self.follows_prereleases && from.prerelease),
                Refusal::Prerelease,
            ),
            (
                self.flavour_guard && changes_flavour(from, to),
                Refusal::Flavour,
            ),
            (
                self.flavour_guard && changes_platform(from, to),
                Refusal::Platform,
            ),
        ];
        match objections.into_iter().find(|(holds, _)| *holds) {
            Some((_, refusal)) => Err(refusal),
            None => Ok(()),
        }
    }

    fn best<'v>(
        &self,
        candidates: impl IntoIterator<Item = Candidate<'v, S>>,
    ) -> Option<Candidate<'v, S>> {
        candidates.into_iter().reduce(|best, next| {
            let (a, b) = (&next.profile, &best.profile);
            let by_platform = if self.flavour_guard && a.has_numbers_of(b) {
                a.platform.is_none().cmp(&b.platform.is_none())
            } else {
                Ordering::Equal
            };
            // A pre-release that is followed is only a last resort.
            let by_production = match self.strategy {
                Strategy::Inc => Ordering::Equal,
                _ => b.prerelease.cmp(&a.prerelease),
            };
            let order = by_production
                .then(by_stage(a, b))
                .then(by_platform)
                .then(next.bare.cmp(&best.bare));
            if order.is_gt() { next } else { best }
        })
    }
}

/// The newest of `versions` that is fit for production, for when there is no current version to go by.
///
/// Of several with the same numbers it takes one without a flavour or a platform.
///
/// ```
/// use pegver::{Maven, Version, update};
///
/// let listed = ["1.9", "1.10-android", "1.10", "2.0-rc1"].map(|text| Version::<Maven>::parse(text).unwrap());
/// assert_eq!(update::latest(&listed).map(Version::as_str), Some("1.10"));
/// ```
pub fn latest<'a, S: Scheme>(
    versions: impl IntoIterator<Item = &'a Version<S>>,
) -> Option<&'a Version<S>> {
    let candidates = versions.into_iter().filter_map(Candidate::of);
    let production: Vec<_> = candidates.filter(|each| !each.profile.prerelease).collect();
    let highest = production.iter().min_by(|a, b| b.bare.cmp(&a.bare))?;
    // A bare number, as in `1.0-1`, is the empty word, and it does make a version newer.
    let is_plain =
        |own: &Profile| own.flavour.iter().all(String::is_empty) && own.platform.is_none();
    let same = production.iter().filter(|each| {
        each.profile.epoch == highest.profile.epoch && each.profile.has_numbers_of(&highest.profile)
    });
    let plain = same
        .filter(|each| is_plain(&each.profile))
        .min_by(|a, b| b.bare.cmp(&a.bare));
    Some(plain.unwrap_or(highest).version)
}

struct Candidate<'a, S: Scheme> {
    version: &'a Version<S>,
    /// The version without its platform.
    bare: Cow<'a, Version<S>>,
    profile: Profile,
}

impl<'a, S: Scheme> Candidate<'a, S> {
    fn of(version: &'a Version<S>) -> Option<Self> {
        Some(Self {
            profile: version.scheme().profile(version)?,
            bare: version.without_platform(),
            version,
        })
    }
}

/// Puts a production version above the others with its numbers, though Maven ranks `1.3-dev01` above `1.3`.
fn by_stage(a: &Profile, b: &Profile) -> Ordering {
    if a.release_is_newest && a.has_numbers_of(b) {
        b.prerelease.cmp(&a.prerelease)
    } else {
        Ordering::Equal
    }
}

/// A step may drop a bare number, which is the empty word, or a hash. It never gains one.
fn changes_flavour(from: &Profile, to: &Profile) -> bool {
    let gains = to.flavour.iter().any(|word| !from.flavour.contains(word));
    let loses = from
        .flavour
        .iter()
        .any(|word| !word.is_empty() && !to.flavour.contains(word));
    gains || loses || (to.hash && !from.hash)
}

fn changes_platform(from: &Profile, to: &Profile) -> bool {
    match from.platform {
        Some(_) => to.platform != from.platform,
        None => {
            to.platform.is_some() && to.has_numbers_of(from) && to.prerelease == from.prerelease
        }
    }
}
