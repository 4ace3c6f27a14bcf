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
mod prerelease;
mod reading;
mod strategy;
mod tags;

use std::cmp::Ordering;

pub use crate::api::{Base, Bump, BumpError, Level};
pub(crate) use bump::{next_by_labels, step_by_labels};
pub use strategy::{Refusal, Strategy, Unsupported};

use crate::api::common::first_difference;
use crate::api::{Setting, Warned, Warning};
use crate::ast::Count;
use crate::authoring::Profile;
use crate::{Number, Scheme, Version};
use candidate::{Candidate, greatest};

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

    /// Whether a candidate must have the current version's flavours, and its platform if it names one.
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
    /// warning if a guard holds back a newer version, if a pre-release stays although later ones exist, and if the step
    /// [may be no update](Self::warning).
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
        let candidates = self.candidates(candidates);
        let best = self.best_allowed(&candidates);
        let held_back = self
            .held_back_beyond(best, &candidates)
            .map(|(version, refusal)| {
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
        let stuck = self.stuck_among(&candidates).map(|newer| {
            Warning::new("the current version is a pre-release, and only pre-releases are newer")
                .advising("", Setting::FollowPrereleases, format!(" moves to {newer}"))
        });
        let doubt = best.and_then(|best| self.doubt(best)).map(Warning::new);
        let newest = best.unwrap_or(&self.current).version;
        Warned::new(newest, [held_back, stuck, doubt].into_iter().flatten())
    }

    /// The pre-release that [`follow_prereleases`](Self::follow_prereleases) would move to, where without it the
    /// current version stays.
    pub fn stuck_before(
        &self,
        candidates: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Option<&'a Version<S>> {
        self.stuck_among(&self.candidates(candidates))
    }

    fn stuck_among(&self, candidates: &[Candidate<'a, S>]) -> Option<&'a Version<S>> {
        let is_prerelease = |each: &Candidate<'_, S>| each.reading.profile.prerelease;
        if self.follows_prereleases || self.includes_prereleases || !is_prerelease(&self.current) {
            return None;
        }
        let best = self
            .clone()
            .follow_prereleases(true)
            .best_allowed(candidates)?;
        is_prerelease(best).then_some(best.version)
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

    /// The newest allowed candidate, or the current version if none is allowed. Of equal ones, it is the one that is
    /// spelled most like the current version. The order of the candidates never matters.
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
        let candidates = self.candidates(candidates);
        self.best_allowed(&candidates)
            .unwrap_or(&self.current)
            .version
    }

    /// A caution about the step to `candidate`: its first number rises so far that it may count something else, or only
    /// its commit hash differs, which says nothing about its age.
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
        self.doubt(&self.candidate(candidate)?)
    }

    fn doubt(&self, candidate: &Candidate<'_, S>) -> Option<String> {
        let (current, version) = (&self.current, candidate.version);
        if candidate.reading.differs_only_in_hash(&current.reading) && version != current.version {
            return Some(format!(
                "only a commit hash tells {version} from {}, so it may be older",
                current.version
            ));
        }
        let (from, to) = (
            current.reading.profile.major.to_u64()?,
            &candidate.reading.profile.major,
        );
        // From one date to another, such a rise is usual.
        let is_far = from < FIRST_DATE && to.cmp_u64(from + LARGEST_RISE).is_gt();
        is_far.then(|| format!("the first number rises from {from} to {to}; {version} may be a date, or a version of something else"))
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
        let candidates = self.candidates(candidates);
        self.held_back_beyond(self.best_allowed(&candidates), &candidates)
    }

    fn held_back_beyond(
        &self,
        found: Option<&Candidate<'a, S>>,
        candidates: &[Candidate<'a, S>],
    ) -> Option<(&'a Version<S>, Refusal)> {
        let unguarded = self.clone().flavour_guard(false).date_guard(false);
        let is_beyond = |each: &&Candidate<'_, S>| {
            found.is_none_or(|found| {
                each.cmp_newness(found).is_gt() && !each.reading.has_numbers_of(&found.reading)
            })
        };
        let is_guarded = |each: &&Candidate<'_, S>| self.judge(each).is_err();
        let best =
            unguarded.best_allowed(candidates.iter().filter(is_beyond).filter(is_guarded))?;
        Some((best.version, self.judge(best).err()?))
    }

    /// Parses each version's labels, for all the questions of one job.
    fn candidates(
        &self,
        versions: impl IntoIterator<Item = &'a Version<S>>,
    ) -> Vec<Candidate<'a, S>> {
        let candidates = versions.into_iter().map(|version| self.candidate(version));
        candidates.flatten().collect()
    }

    fn candidate<'v>(&self, version: &'v Version<S>) -> Option<Candidate<'v, S>> {
        Candidate::of(version)
            .filter(|_| version.scheme().name() == self.current.version.scheme().name())
    }

    fn judge(&self, candidate: &Candidate<'_, S>) -> Result<(), Refusal> {
        let (current, next, strategy) = (&self.current.reading, &candidate.reading, self.strategy);
        let (from, to) = (&current.profile, &next.profile);
        if candidate.cmp_newness(&self.current).is_le() || next.cmp_numbers(current).is_lt() {
            return Err(Refusal::NotNewer);
        }
        let is_date = |profile: &Profile| profile.major >= Number::from(FIRST_DATE);
        let major = candidate.version.scheme().major_numbers();
        let changed = first_difference(&from.leading_numbers(), &to.leading_numbers());
        let changes_first =
            |count: usize| from.epoch != to.epoch || changed.is_some_and(|place| place < count);
        let keeps_major = matches!(
            strategy,
            Strategy::Minor | Strategy::Patch | Strategy::Compatible
        );
        let is_early = !self.includes_prereleases && to.prerelease;
        let objections = [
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
                is_early && !next.is_in_channel_of(current),
                Refusal::Channel,
            ),
            (
                self.flavour_guard && next.changes_flavour_of(current),
                Refusal::Flavour,
            ),
            (
                self.flavour_guard && next.changes_platform_of(current),
                Refusal::Platform,
            ),
        ];
        match objections.into_iter().find(|(holds, _)| *holds) {
            Some((_, refusal)) => Err(refusal),
            None => Ok(()),
        }
    }

    fn best_allowed<'c>(
        &self,
        candidates: impl IntoIterator<Item = &'c Candidate<'a, S>>,
    ) -> Option<&'c Candidate<'a, S>> {
        let allowed = candidates
            .into_iter()
            .filter(|each| self.judge(each).is_ok());
        greatest(allowed, |next, best| {
            let (a, b) = (&next.reading.profile, &best.reading.profile);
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
            by_production
                .then(next.reading.cmp_stage(&best.reading))
                .then(by_platform)
                .then_with(|| next.cmp_newness(best))
                .then_with(|| {
                    next.preference(&self.current)
                        .cmp(&best.preference(&self.current))
                })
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
    newest_plain(
        candidates
            .filter(|each| !each.reading.profile.prerelease)
            .collect(),
    )
}

/// [`latest`], where pre-releases compete too.
pub fn latest_including_prereleases<'a, S: Scheme>(
    versions: impl IntoIterator<Item = &'a Version<S>>,
) -> Option<&'a Version<S>> {
    newest_plain(versions.into_iter().filter_map(Candidate::of).collect())
}

fn newest_plain<S: Scheme>(candidates: Vec<Candidate<'_, S>>) -> Option<&Version<S>> {
    let compare = |a: &Candidate<'_, S>, b: &Candidate<'_, S>| {
        a.cmp_newness(b)
            .then_with(|| a.preference_alone().cmp(&b.preference_alone()))
    };
    let highest = greatest(&candidates, compare)?;
    let plain = candidates
        .iter()
        .filter(|each| each.reading.has_numbers_of(&highest.reading) && each.reading.is_plain());
    Some(greatest(plain, compare).unwrap_or(highest).version)
}
