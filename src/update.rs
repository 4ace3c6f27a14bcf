//! Finding the version to update to.

use std::cmp::Ordering;
use std::fmt;

use crate::authoring::Profile;
use crate::{Number, Scheme, Version};

/// A first number from here on is taken for a date.
const FIRST_DATE: u64 = 10_000;

/// How far an update may go.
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
    pub const ALL: &[Self] = &[Self::Major, Self::Minor, Self::Patch, Self::Inc, Self::Stick];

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
    /// It changes the major number.
    #[error("it changes the major number")]
    Major,
    /// It changes the minor number.
    #[error("it changes the minor number")]
    Minor,
    /// It is not a production version.
    #[error("it is not a production version")]
    Prerelease,
    /// Its unknown words, such as `android`, are not the current version's.
    #[error("it is of another flavour")]
    Flavour,
    /// The current version names a platform, such as `jre8`, and it does not name the same.
    #[error("it is for another platform")]
    Platform,
}

/// A scheme that does not say what its versions' major numbers and stages are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the scheme {scheme} does not support updates")]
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
    profile: Profile,
    strategy: Strategy,
    flavour_guard: bool,
    date_guard: bool,
}

impl<'a, S: Scheme> Policy<'a, S> {
    /// Fails if the scheme does not support updates.
    pub fn new(current: &'a Version<S>, strategy: Strategy) -> Result<Self, Unsupported> {
        let scheme = current.scheme();
        let profile =
            scheme.profile(current).ok_or_else(|| Unsupported { scheme: scheme.name().to_owned() })?;
        Ok(Self { current, profile, strategy, flavour_guard: true, date_guard: true })
    }

    /// Whether a candidate must have the current version's unknown words, and its platform if it names one.
    #[must_use]
    pub fn flavour_guard(self, flavour_guard: bool) -> Self {
        Self { flavour_guard, ..self }
    }

    /// Whether to skip a candidate whose first number is 10,000 or more, unless the current version's is too.
    #[must_use]
    pub fn date_guard(self, date_guard: bool) -> Self {
        Self { date_guard, ..self }
    }

    /// Whether the step to `candidate` is allowed, and if not, the first reason against it.
    pub fn check(&self, candidate: &Version<S>) -> Result<(), Refusal> {
        let scheme = candidate.scheme();
        let newer =
            scheme.name() == self.current.scheme().name() && candidate.cmp_precedence(self.current).is_gt();
        let to = newer.then(|| scheme.profile(candidate)).flatten().ok_or(Refusal::NotNewer)?;
        let (from, strategy) = (&self.profile, self.strategy);
        let is_date = |profile: &Profile| profile.major >= Number::from(FIRST_DATE);
        let covers = |a: &Profile, b: &Profile| a.flavour.iter().all(|word| b.flavour.contains(word));
        let objections = [
            (strategy == Strategy::Stick, Refusal::Stick),
            (self.date_guard && is_date(&to) && !is_date(from), Refusal::Date),
            (matches!(strategy, Strategy::Minor | Strategy::Patch) && to.major != from.major, Refusal::Major),
            (strategy == Strategy::Patch && to.minor != from.minor, Refusal::Minor),
            (strategy != Strategy::Inc && to.prerelease, Refusal::Prerelease),
            (self.flavour_guard && !(covers(from, &to) && covers(&to, from)), Refusal::Flavour),
            (
                self.flavour_guard && from.platform.is_some() && to.platform != from.platform,
                Refusal::Platform,
            ),
        ];
        objections.into_iter().find_map(|(holds, refusal)| holds.then_some(refusal)).map_or(Ok(()), Err)
    }

    /// The highest allowed candidate, or the current version if none is allowed. Of equal ones, the first.
    pub fn newest(&self, candidates: impl IntoIterator<Item = &'a Version<S>>) -> &'a Version<S> {
        candidates.into_iter().fold(self.current, |best, candidate| match candidate.cmp(best) {
            Ordering::Greater if self.check(candidate).is_ok() => candidate,
            _ => best,
        })
    }
}
