//! Finding the version to update to, and making the next one.
//!
//! A [`Policy`] finds the version to move to, and [`rewrite`](crate::rewrite) then changes the requirement to admit it.
//!
//! ```
//! use pegver::update::{Policy, Strategy};
//! use pegver::{Npm, Version};
//!
//! let published = ["1.2.3", "2.4.1", "3.0.0-rc.1"].map(|text| Version::<Npm>::parse(text).unwrap());
//! let update = Policy::new(&published[0], Strategy::Major)?.newest_with_warnings(&published);
//! assert_eq!(update.value().as_str(), "2.4.1");
//! assert!(update.warnings().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bump;
mod candidate;
mod strategy;

use std::cmp::Ordering;

pub use crate::api::{Base, Bump, BumpError, Level};
pub(crate) use bump::{bump_numbers, step_by_numbers};
pub use strategy::{Refusal, Strategy, Unsupported};

use crate::api::common::first_difference;
use crate::api::{Setting, Warned, Warning};
use crate::ast::Count;
use crate::authoring::Profile;
use crate::{Number, Scheme, Version};
use candidate::{Candidate, by_stage, changes_flavour, changes_platform};

/// A first number from here on is taken for a date.
const FIRST_DATE: u64 = 10_000;
/// A first number that rises by more than this gets a warning.
const LARGEST_RISE: u64 = 500;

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
    current: Candidate<'a, S>,
    strategy: Strategy,
    flavour_guard: bool,
    date_guard: bool,
    follows_prereleases: bool,
    includes_prereleases: bool,
}

impl<'a, S: Scheme> Policy<'a, S> {
    /// Fails if the scheme gives no [`Profile`] of the version.
    ///
    /// # Errors
    ///
    /// The scheme finds no numbers in `current` to go by.
    pub fn new(current: &'a Version<S>, strategy: Strategy) -> Result<Self, Unsupported> {
        let unsupported = || Unsupported {
            scheme: current.scheme().name().to_owned(),
        };
        Ok(Self {
            current: Candidate::of(current).ok_or_else(unsupported)?,
            strategy,
            flavour_guard: true,
            date_guard: true,
            follows_prereleases: false,
            includes_prereleases: strategy == Strategy::Inc,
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

    /// Whether pre-releases compete with production versions, within what the strategy keeps. With [`Strategy::Inc`] they always do.
    #[must_use]
    pub fn include_prereleases(self, includes_prereleases: bool) -> Self {
        Self {
            includes_prereleases: includes_prereleases || self.strategy == Strategy::Inc,
            ..self
        }
    }

    /// The version to update to, as [`newest`](Self::newest) finds it, with all that its user should be told. There is a
    /// warning if a guard holds back a newer version, if a pre-release stays although later ones exist, and if the first
    /// number rises suspiciously far.
    ///
    /// ```
    /// use pegver::update::{Policy, Strategy};
    /// use pegver::{Maven, Version};
    ///
    /// let listed = ["2.7", "2.8", "2.9-redhat"].map(|text| Version::<Maven>::parse(text).unwrap());
    /// let update = Policy::new(&listed[0], Strategy::Major)?.newest_with_warnings(&listed);
    /// assert_eq!(update.value().as_str(), "2.8");
    /// assert_eq!(update.warnings()[0].to_string(), "2.9-redhat is newer, but it is of another flavour");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn newest_with_warnings(
        &self,
        candidates: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Warned<&'a Version<S>> {
        let candidates: Vec<_> = candidates.into_iter().collect();
        let all = || candidates.iter().copied();
        let held_back = self.held_back(all()).map(|(version, refusal)| {
            let setting = match refusal {
                Refusal::Date => Setting::NoDateGuard,
                _ => Setting::NoFlavourGuard,
            };
            Warning::new(format!("{version} is newer, but {refusal}")).advising(
                "",
                setting,
                " switches that guard off",
            )
        });
        let stuck = self.stuck_before(all()).map(|newer| {
            Warning::new("the current version is a pre-release, and only pre-releases are newer")
                .advising("", Setting::FollowPrereleases, format!(" moves to {newer}"))
        });
        let newest = self.newest(all());
        let far = self.warning(newest).map(Warning::new);
        Warned::new(newest, [held_back, stuck, far].into_iter().flatten())
    }

    /// The pre-release that [`follow_prereleases`](Self::follow_prereleases) would move to, where without it the
    /// current version stays.
    pub fn stuck_before(
        &self,
        candidates: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<&'a Version<S>> {
        if self.follows_prereleases || self.includes_prereleases || !self.current.profile.prerelease
        {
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
            .map_or(self.current.version, |best| best.version)
    }

    /// A caution about the step to `candidate`: its first number rises so far that it may count something else.
    ///
    /// ```
    /// use pegver::update::{Policy, Strategy};
    /// use pegver::{Maven, Version};
    ///
    /// let current = Version::<Maven>::parse("6.2")?;
    /// assert!(Policy::new(&current, Strategy::Major)?.warning(&"2016.04".parse()?).is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warning(&self, candidate: &Version<S>) -> Option<String> {
        let (from, to) = (
            self.current.profile.major.to_u64()?,
            self.candidate(candidate)?.profile.major,
        );
        // From one date to another, such a rise is usual.
        let is_far = from < FIRST_DATE && to.cmp_u64(from + LARGEST_RISE).is_gt();
        is_far.then(|| format!("the first number rises from {from} to {to}; {candidate} may be a date, or a version of something else"))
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
                candidate.cmp_newness(found).is_gt()
                    && !candidate.profile.has_numbers_of(&found.profile)
            })
        };
        let best = unguarded.best(guarded.into_iter().filter(beyond))?;
        Some((best.version, self.judge(&best).err()?))
    }

    fn candidate<'v>(&self, version: &'v Version<S>) -> Option<Candidate<'v, S>> {
        Candidate::of(version)
            .filter(|_| version.scheme().name() == self.current.version.scheme().name())
    }

    fn judge(&self, candidate: &Candidate<'_, S>) -> Result<(), Refusal> {
        let (current, strategy) = (&self.current, self.strategy);
        let (from, to) = (&current.profile, &candidate.profile);
        let is_newer = by_stage(to, from)
            .then(candidate.cmp_newness(current))
            .is_gt()
            && !candidate.falls_from(current);
        let is_date = |profile: &Profile| profile.major >= Number::from(FIRST_DATE);
        let major = current.version.scheme().major_numbers();
        let changed = first_difference(&from.leading_numbers(), &to.leading_numbers());
        let changes_first =
            |count: usize| from.epoch != to.epoch || changed.is_some_and(|place| place < count);
        let keeps_major = matches!(
            strategy,
            Strategy::Minor | Strategy::Patch | Strategy::Compatible
        );
        let is_early = !self.includes_prereleases && to.prerelease;
        let objections = [
            (!is_newer, Refusal::NotNewer),
            (strategy == Strategy::Stick, Refusal::Stick),
            (
                self.date_guard && is_date(to) && !is_date(from),
                Refusal::Date,
            ),
            (keeps_major && changes_first(major), Refusal::Major),
            (
                strategy == Strategy::Patch && changes_first(major + 1),
                Refusal::Minor,
            ),
            (
                strategy == Strategy::Compatible
                    && changes_first(Count::Nonzero(3).of(&from.leading_numbers())),
                Refusal::Incompatible,
            ),
            (
                is_early && !(self.follows_prereleases && from.prerelease),
                Refusal::Prerelease,
            ),
            (
                is_early && !candidate.is_in_channel_of(current),
                Refusal::Channel,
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
            // When pre-releases are followed, any production version still wins over them.
            let by_production = match self.includes_prereleases {
                true => Ordering::Equal,
                false => b.prerelease.cmp(&a.prerelease),
            };
            let order = by_production
                .then(by_stage(a, b))
                .then(by_platform)
                .then(next.cmp_newness(&best))
                .then(
                    next.has_build_of(&self.current)
                        .cmp(&best.has_build_of(&self.current)),
                )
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
    newest_plain(candidates.filter(|each| !each.profile.prerelease).collect())
}

/// [`latest`], where pre-releases compete too.
pub fn latest_including_prereleases<'a, S: Scheme>(
    versions: impl IntoIterator<Item = &'a Version<S>>,
) -> Option<&'a Version<S>> {
    newest_plain(versions.into_iter().filter_map(Candidate::of).collect())
}

fn newest_plain<S: Scheme>(candidates: Vec<Candidate<'_, S>>) -> Option<&Version<S>> {
    let highest = candidates.iter().reduce(|best, next| {
        if next
            .cmp_newness(best)
            .then(next.bare.cmp(&best.bare))
            .is_gt()
        {
            next
        } else {
            best
        }
    })?;
    // A bare number, as in `1.0-1`, is the empty word, and it does make a version newer.
    let is_plain =
        |own: &Profile| own.flavour.iter().all(String::is_empty) && own.platform.is_none();
    let same = candidates.iter().filter(|each| {
        each.profile.epoch == highest.profile.epoch && each.profile.has_numbers_of(&highest.profile)
    });
    let plain = same
        .filter(|each| is_plain(&each.profile))
        .min_by(|a, b| b.bare.cmp(&a.bare));
    Some(plain.unwrap_or(highest).version)
}
