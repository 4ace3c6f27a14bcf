//! Choosing one version for several requirements.

mod conflict;

use std::borrow::{Borrow, Cow};
use std::fmt;

use crate::api::{Preference, Range, Resolver, Scheme, Setting, Version, Warned, Warning, Wish};
use crate::ast::Operator;
use conflict::conflict;

/// Why no version was selected.
///
/// ```
/// use pegver::selection::{SelectError, select};
/// use pegver::{Npm, Range};
///
/// let requirements = ["^1", "*", "^2"].map(|text| Range::<Npm>::parse(text).unwrap());
/// assert_eq!(select(&requirements, []), Err(SelectError::Conflict(vec![0, 2])));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectError {
    /// No version at all can meet the requirements at these positions, counted from zero.
    /// None of them can be left out of the conflict.
    #[error("no version can meet the requirements at positions {0:?}")]
    Conflict(Vec<usize>),
    /// Nothing shows the requirements to conflict, but none of the given versions meets them.
    #[error("no listed version meets every requirement")]
    NoneFits,
}

/// Which of the versions that fit to choose. [`select_with_warnings`] has an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pick {
    /// The highest, as [`select`] does.
    #[default]
    Highest,
    /// The lowest. Soft requirements and the scheme's preference for releases still count.
    Lowest,
    /// The one that the ecosystem's own [resolver](Scheme::resolver) would install.
    Native,
}

impl Pick {
    /// Every way to pick.
    pub const ALL: &[Self] = &[Self::Highest, Self::Lowest, Self::Native];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Highest => "highest",
            Self::Lowest => "lowest",
            Self::Native => "native",
        }
    }
}

crate::api::from_name!(Pick);

impl fmt::Display for Pick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Chooses among the versions that meet every requirement: the first that a soft requirement
/// asks for, or else the highest of those that the scheme [prefers](Scheme::preference).
/// [`select_with_warnings`] can also choose as the ecosystem's resolver does.
///
/// ```
/// use pegver::selection::{SelectError, select};
/// use pegver::{Maven, Range, Version};
///
/// let versions = [Version::<Maven>::parse("1.2")?, Version::parse("1.9")?];
/// assert_eq!(select(&[Range::parse("[1,2)")?], &versions)?.as_str(), "1.9");
///
/// let clash = [Range::parse("[1.2]")?, Range::parse("[1,2)")?, Range::parse("[1.5,)")?];
/// assert_eq!(select(&clash, &versions), Err(SelectError::Conflict(vec![0, 2])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If no listed version fits, the error says whether the requirements conflict, and which ones do.
pub fn select<'a, S: Scheme>(
    requirements: &[Range<S>],
    versions: impl IntoIterator<Item = &'a Version<S>>,
) -> Result<&'a Version<S>, SelectError> {
    select_with(requirements, versions, Pick::Highest)
}

/// [`select`], with a choice between the highest version, the lowest, and the one that an install would get.
///
/// ```
/// use pegver::selection::Pick;
/// use pegver::{Composer, Range, Version, select_with};
///
/// let listed = ["1.0.0", "1.1.0-beta1", "1.2.0-alpha1"].map(|text| Version::<Composer>::parse(text).unwrap());
/// let wanted = [Range::parse("^1.0@beta")?];
/// assert_eq!(select_with(&wanted, &listed, Pick::Lowest)?.as_str(), "1.0.0");
/// assert_eq!(select_with(&wanted, &listed, Pick::Native)?.as_str(), "1.1.0-beta1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails as [`select`] does. A version that the resolver would not consider counts as not fitting.
pub fn select_with<'a, S: Scheme>(
    requirements: &[Range<S>],
    versions: impl IntoIterator<Item = &'a Version<S>>,
    pick: Pick,
) -> Result<&'a Version<S>, SelectError> {
    let resolver = match requirements.first() {
        Some(first) if pick == Pick::Native => first.scheme().resolver(),
        _ => Resolver::Highest,
    };
    let requirements = match resolver {
        Resolver::Minimal => requirements.iter().map(as_minimum).collect(),
        _ => Cow::Borrowed(requirements),
    };
    let fits = |version: &&Version<S>| requirements.iter().all(|range| range.contains(version));
    let fitting = versions.into_iter().filter(fits);
    let chosen = match resolver {
        Resolver::Highest => preferred(&requirements, fitting.collect(), pick),
        Resolver::Minimal => fitting.min(),
        Resolver::Stable => highest(fitting.filter(is_stable_enough(&requirements))),
        Resolver::Lowest => {
            let fitting: Vec<_> = fitting.filter(is_stable_enough(&requirements)).collect();
            let wishes = requirements.iter().filter_map(|range| range.set.wish());
            let floats: Vec<_> = wishes
                .filter(|wish| matches!(wish, Wish::Float { .. }))
                .collect();
            let floating = fitting.iter().copied().filter(|version| {
                floats
                    .iter()
                    .any(|float| float.is_met_by(&version.erased()))
            });
            highest(floating).or_else(|| fitting.into_iter().min())
        }
    };
    chosen
        .ok_or_else(|| conflict(&requirements).map_or(SelectError::NoneFits, SelectError::Conflict))
}

/// [`select_with`], for requirements and versions that are held in any way: as values, references or smart pointers.
///
/// ```
/// use pegver::selection::Pick;
/// use pegver::{Npm, Range, Version, select_among};
///
/// let (range, version) = (Range::<Npm>::parse("^1")?, Version::<Npm>::parse("1.4.0")?);
/// assert_eq!(select_among([&range], vec![&version], Pick::Highest)?, &version);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails as [`select`] does.
pub fn select_among<S: Scheme, V: Borrow<Version<S>>>(
    requirements: impl IntoIterator<Item = impl Borrow<Range<S>>>,
    versions: impl IntoIterator<Item = V>,
    pick: Pick,
) -> Result<V, SelectError> {
    select_with_warnings(requirements, versions, Some(pick)).into_value()
}

/// Chooses among the versions that meet every requirement, or says which requirements conflict.
///
/// Without a `pick` it chooses as [`select`] does, and warns if the ecosystem's resolver would install another version.
/// The requirements and the versions may be values, references or smart pointers.
///
/// ```
/// # #[cfg(feature = "scheme-files")] {
/// use pegver::selection::{Pick, select_with_warnings};
/// use pegver::{NuGet, Range, Version};
///
/// let listed = ["6.0.1", "13.0.3"].map(|text| Version::<NuGet>::parse(text).unwrap());
/// let wanted = [Range::parse("6.0.1")?];
///
/// let highest = select_with_warnings(&wanted, &listed, None);
/// assert_eq!(highest.warnings()[0].to_string(), "the resolver of nuget would install 6.0.1");
/// assert_eq!(highest.into_value()?.as_str(), "13.0.3");
///
/// let native = select_with_warnings(&wanted, &listed, Some(Pick::Native));
/// assert_eq!(native.into_value()?.as_str(), "6.0.1");
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The value is an error where [`select`] fails. There may be a warning even then, because a resolver can read the
/// requirements in another way.
pub fn select_with_warnings<S: Scheme, V: Borrow<Version<S>>>(
    requirements: impl IntoIterator<Item = impl Borrow<Range<S>>>,
    versions: impl IntoIterator<Item = V>,
    pick: Option<Pick>,
) -> Warned<Result<V, SelectError>> {
    let requirements: Vec<Range<S>> = requirements
        .into_iter()
        .map(|range| range.borrow().clone())
        .collect();
    let mut versions: Vec<V> = versions.into_iter().collect();
    let choose = |pick| select_with(&requirements, versions.iter().map(V::borrow), pick);
    let chosen = choose(pick.unwrap_or_default());
    let scheme = requirements.first().map(Range::scheme);
    let scheme = scheme.filter(|scheme| pick.is_none() && scheme.resolver() != Resolver::Highest);
    let warning = scheme.and_then(|scheme| {
        let native = choose(Pick::Native).ok();
        let outcome = native.map_or("none of these versions", Version::as_str);
        (native != chosen.as_ref().ok().copied()).then(|| {
            Warning::new(format!(
                "the resolver of {} would install {outcome}",
                scheme.name()
            ))
            .advising("use ", Setting::NativePick, " to choose as it does")
        })
    });
    let place = chosen.and_then(|chosen| {
        let is_chosen = |version: &V| std::ptr::eq(version.borrow(), chosen);
        versions
            .iter()
            .position(is_chosen)
            .ok_or(SelectError::NoneFits)
    });
    Warned::new(place.map(|place| versions.swap_remove(place)), warning)
}

/// Of equal versions, this is the first.
fn highest<'a, S: Scheme>(
    versions: impl Iterator<Item = &'a Version<S>>,
) -> Option<&'a Version<S>> {
    versions.min_by(|a, b| b.cmp(a))
}

fn as_minimum<S: Scheme>(range: &Range<S>) -> Range<S> {
    let Some(Wish::Bare(minimum)) = range.set.wish() else {
        return range.clone();
    };
    let minimum = Version::unpack(range.scheme(), minimum.clone());
    Range::from_intervals(range.scheme(), [Operator::AtLeast.interval(minimum)])
}

/// A requirement that names a pre-release allows any, unless its syntax has levels of stability.
fn is_stable_enough<S: Scheme>(requirements: &[Range<S>]) -> impl Fn(&&Version<S>) -> bool {
    let allowed_by = |range: &Range<S>| {
        let stated = range
            .set
            .remarks
            .as_ref()
            .and_then(|remarks| remarks.instability);
        let usual = stated.unwrap_or(u8::MAX * u8::from(range.names_prerelease()));
        if range.options().includes_prerelease() {
            u8::MAX
        } else {
            usual
        }
    };
    let allowed = requirements.iter().map(allowed_by).max().unwrap_or(0);
    move |version| {
        let instability = || {
            version
                .scheme()
                .profile(version)
                .map_or(0, |own| own.instability)
        };
        !version.is_prerelease() || instability().max(1) <= allowed
    }
}

/// The first version that a soft requirement asks for, or else the highest or lowest that the scheme prefers.
fn preferred<'a, S: Scheme>(
    requirements: &[Range<S>],
    mut fitting: Vec<&'a Version<S>>,
    pick: Pick,
) -> Option<&'a Version<S>> {
    let listed = |wish: Version<S>| {
        fitting
            .iter()
            .find(|version| version.cmp_precedence(&wish).is_eq())
    };
    if let Some(wished) = requirements
        .iter()
        .filter_map(Range::preferred)
        .find_map(listed)
    {
        return Some(wished);
    }
    let is_named = requirements.iter().any(|range| range.names_prerelease());
    let includes_all = requirements
        .iter()
        .any(|range| range.options().includes_prerelease());
    let is_preferred = |version: &&Version<S>| match version.scheme().preference() {
        _ if includes_all => true,
        Preference::Highest => true,
        Preference::Release => !version.is_prerelease(),
        Preference::ReleaseUnlessNamed => !version.is_prerelease() || is_named,
    };
    if fitting.iter().any(is_preferred) {
        fitting.retain(is_preferred);
    }
    match pick {
        Pick::Lowest => fitting.into_iter().min(),
        Pick::Highest | Pick::Native => highest(fitting.into_iter()),
    }
}
