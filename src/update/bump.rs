//! Raising a version, and naming the step between two, in any scheme that has numbers.

use std::cmp::Ordering;

use super::prerelease::Prerelease;
use super::reading::Reading;
use crate::api::common::first_difference;
use crate::api::{Bump, BumpError, Level, Warned, Warning};
use crate::{Number, Options, Scheme, Version, erased};

/// # Make the next version
///
/// To find an update among published versions, see [`update`](crate::update).
impl<S: Scheme> Version<S> {
    /// The next version at a level.
    ///
    /// The SemVer schemes follow node-semver. The others take the same levels, those for pre-releases wherever the scheme
    /// can write one. They keep how the numbers are written, and drop what follows them or the pre-release.
    ///
    /// ```
    /// use pegver::update::{Bump, Level};
    /// use pegver::{Maven, Npm, Version};
    ///
    /// let candidate = Version::<Npm>::parse("1.2.3")?.bump(Bump::new(Level::Preminor).identifier("rc"))?;
    /// assert_eq!(candidate.as_str(), "1.3.0-rc.0");
    /// assert_eq!(Version::<Maven>::parse("2023.04.2")?.bump(Level::Minor)?.as_str(), "2023.05.0");
    /// assert_eq!(Version::<Maven>::parse("1.2-RC1")?.bump(Level::Prerelease)?.as_str(), "1.2-RC2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The level or the identifier does not suit this version. [`BumpError`] lists the cases.
    pub fn bump<'a>(&self, bump: impl Into<Bump<'a>>) -> Result<Self, BumpError> {
        self.scheme().next_version(self, bump.into())
    }

    /// [`bump`](Self::bump), with a warning if the result is not higher, as after a step from `beta` to `alpha`.
    ///
    /// ```
    /// use pegver::update::{Bump, Level};
    /// use pegver::{Npm, Version};
    ///
    /// let beta = Version::<Npm>::parse("1.0.0-beta.1")?;
    /// let next = beta.bump_with_warnings(Bump::new(Level::Prerelease).identifier("alpha"))?;
    /// assert_eq!(next.warnings()[0].to_string(), "1.0.0-alpha.0 is not higher than 1.0.0-beta.1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails as [`bump`](Self::bump) does.
    pub fn bump_with_warnings<'a>(
        &self,
        bump: impl Into<Bump<'a>>,
    ) -> Result<Warned<Self>, BumpError> {
        let next = self.bump(bump)?;
        let warning = self.bump_warning(&next).map(Warning::new);
        Ok(Warned::new(next, warning))
    }

    /// A caution if `next`, which [`bump`](Self::bump) made of this version, is not higher. That is so for a step from
    /// `beta` to `alpha`.
    #[doc(hidden)]
    pub fn bump_warning(&self, next: &Self) -> Option<String> {
        let is_higher = is_higher(&next.erased(), &self.erased());
        (!is_higher).then(|| format!("{next} is not higher than {self}"))
    }

    /// The level of the step between two versions, in either direction, or `None` if they have one precedence.
    ///
    /// ```
    /// use pegver::update::Level;
    /// use pegver::{Maven, Version};
    ///
    /// assert_eq!(Version::<Maven>::parse("1.2")?.diff(&"1.3.0".parse()?), Some(Level::Minor));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn diff(&self, other: &Self) -> Option<Level> {
        match self.cmp_precedence(other) {
            Ordering::Equal => None,
            Ordering::Less => Some(self.scheme().step_between(self, other)),
            Ordering::Greater => Some(self.scheme().step_between(other, self)),
        }
    }
}

/// An ecosystem's tools go by its order. No tool orders tags, so for them the labels decide.
fn is_higher(next: &erased::Version, old: &erased::Version) -> bool {
    let by_order = next.cmp_precedence(old);
    let tags = old
        .scheme()
        .has_moving_tags()
        .then(|| Reading::of(next).zip(Reading::of(old)));
    let order = tags
        .flatten()
        .map_or(by_order, |(next, old)| next.cmp_newness(&old, by_order));
    order.is_gt()
}

pub(crate) fn next_by_labels(
    version: &erased::Version,
    bump: Bump<'_>,
) -> Result<erased::Version, BumpError> {
    let scheme = version.scheme();
    let parts = version.common_parts().ok_or(BumpError::NoSuchVersion)?;
    let profile = scheme.profile(version);
    // Updates may go by numbers that stand in another order in the text, and those cannot be raised in place.
    if profile.as_ref().is_some_and(|own| {
        !own.numbers.is_empty() && first_difference(&own.numbers, &parts.numbers).is_some()
    }) {
        return Err(BumpError::NoSuchVersion);
    }
    let is_prerelease = profile.map_or(parts.has_early_label(), |own| own.prerelease);
    let raised = |count: usize| {
        let mut next = parts.raised(count).cut(count.max(parts.count()));
        next.format_like(&parts);
        next
    };
    // A pre-release already stands for the step that leads to its release.
    let finished = |count: usize| {
        let is_that_step = parts.numbers.iter().skip(count).all(Number::is_zero);
        match is_prerelease && parts.leads_to_its_numbers() && is_that_step {
            true => parts.bare(),
            false => raised(count),
        }
    };
    let [major, minor, patch] = [0, 1, 2].map(|more| scheme.major_numbers() + more);
    let prerelease = || Prerelease::new(scheme, bump);
    let next = match bump.level {
        Level::Major => finished(major),
        Level::Minor => finished(minor),
        Level::Patch => finished(patch),
        Level::Release if !is_prerelease => return Err(BumpError::NotPrerelease),
        Level::Release if !parts.has_early_label() => return Err(BumpError::NoSuchVersion),
        Level::Release => parts.release(),
        Level::Premajor => return prerelease()?.first_of(&raised(major), &parts),
        Level::Preminor => return prerelease()?.first_of(&raised(minor), &parts),
        Level::Prerelease if is_prerelease && parts.has_early_label() => {
            return prerelease()?.after(&parts, &raised(patch));
        }
        Level::Prepatch | Level::Prerelease => {
            return prerelease()?.first_of(&raised(patch), &parts);
        }
    };
    next.version(scheme, Options::new().tag(true))
        .ok_or(BumpError::NoSuchVersion)
}

/// Versions without numbers may differ in any way, so their step counts as a major one.
pub(crate) fn step_by_labels(low: &erased::Version, high: &erased::Version) -> Level {
    let major = low.scheme().major_numbers();
    let Some((low, high)) = Reading::of(low).zip(Reading::of(high)) else {
        return Level::Major;
    };
    let (from, to) = match low.cmp_stage(&high) {
        Ordering::Greater => (high.profile, low.profile),
        _ => (low.profile, high.profile),
    };
    match first_difference(&from.leading_numbers(), &to.leading_numbers()) {
        _ if from.epoch != to.epoch => Level::Major,
        Some(place) if place < major => Level::Major,
        Some(place) if place == major => Level::Minor,
        None if to.prerelease => Level::Prerelease,
        None if from.prerelease => Level::Release,
        _ => Level::Patch,
    }
}
