//! What a job has to say besides its result, in words that suit any front end.

use std::fmt;

/// An option that would change a result, or mend an error. The library's messages name no option, because each program
/// has its own word for it. [`Warning::naming`] and [`ParseError::naming`](super::ParseError::naming) put that word in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// [`Options::loose`](crate::Options::loose), switched on.
    Loose,
    /// [`Pick::Native`](crate::Pick::Native).
    NativePick,
    /// [`Policy::follow_prereleases`](crate::update::Policy::follow_prereleases), switched on.
    FollowPrereleases,
    /// [`Policy::flavour_guard`](crate::update::Policy::flavour_guard), switched off.
    NoFlavourGuard,
    /// [`Policy::date_guard`](crate::update::Policy::date_guard), switched off.
    NoDateGuard,
}

/// Something that the user should know about a result. It prints as a sentence.
///
/// ```
/// use pegver::error::Setting;
/// use pegver::update::{Policy, Strategy};
/// use pegver::{Npm, Version};
///
/// let [current, next] = ["2.0.0-rc.1", "2.0.0-rc.2"].map(|text| Version::<Npm>::parse(text).unwrap());
/// let update = Policy::new(&current, Strategy::Major)?.newest_with_warnings([&next]);
/// let warning = &update.warnings()[0];
/// assert_eq!(warning.to_string(), "the current version is a pre-release, and only pre-releases are newer");
/// assert_eq!(warning.setting(), Some(Setting::FollowPrereleases));
/// assert!(warning.naming(|_| Some("`unstable: true`")).ends_with("; `unstable: true` moves to 2.0.0-rc.2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    message: String,
    advice: Option<Advice>,
}

/// A sentence that has a gap for the name of a setting.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Advice {
    before: &'static str,
    setting: Setting,
    after: String,
}

impl Warning {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            advice: None,
        }
    }

    pub(crate) fn advising(
        self,
        before: &'static str,
        setting: Setting,
        after: impl Into<String>,
    ) -> Self {
        let after = after.into();
        Self {
            advice: Some(Advice {
                before,
                setting,
                after,
            }),
            ..self
        }
    }

    /// The option that would give another result, if there is one.
    pub fn setting(&self) -> Option<Setting> {
        Some(self.advice.as_ref()?.setting)
    }

    /// The sentence, and then what its [`setting`](Self::setting) would do. `name` gives your program's word for that
    /// option, or `None` if it has no such option.
    pub fn naming<'n>(&self, name: impl FnOnce(Setting) -> Option<&'n str>) -> String {
        let message = &self.message;
        match self
            .advice
            .as_ref()
            .and_then(|advice| Some((advice, name(advice.setting)?)))
        {
            Some((Advice { before, after, .. }, name)) => {
                format!("{message}; {before}{name}{after}")
            }
            None => message.clone(),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.message)
    }
}

/// The result of a job, with every warning about it. [`Warning`] has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Warned<T> {
    value: T,
    warnings: Vec<Warning>,
}

impl<T> Warned<T> {
    pub(crate) fn new(value: T, warnings: impl IntoIterator<Item = Warning>) -> Self {
        Self {
            value,
            warnings: warnings.into_iter().collect(),
        }
    }

    /// The result.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// Takes the result out.
    pub fn into_value(self) -> T {
        self.value
    }

    /// The warnings, of which there are usually none.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
