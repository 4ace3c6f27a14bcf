//! The streams of rpm modules. Each stream has its own line of versions, so a fix for one says nothing about another.

use super::conventions::MODULE_MARKS;
use super::epoch::upstream_of;
use super::inventory::Named;
use super::osv::{Entry, Record, Versions};
use super::url::Url;
use crate::advisory::release::Fit;

/// One stream of a module, such as `nodejs:18`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stream {
    module: String,
    name: String,
}

impl Stream {
    /// The stream in a label such as `nodejs:18:9020020230825:rhel9`.
    fn in_label(label: &str) -> Option<Self> {
        let mut parts = label.split(':').map(str::to_owned);
        let (module, name) = (parts.next()?, parts.next()?);
        (!module.is_empty() && !name.is_empty()).then_some(Self { module, name })
    }

    /// The streams in a summary such as `Important: idm:DL1 and idm:client security update`.
    fn in_summary(summary: &str) -> Vec<Self> {
        let words = summary.split(|c: char| !c.is_ascii_alphanumeric() && !":.-_+".contains(c));
        // Ids such as `ALSA-2024:5814` start with a capital, and times have no letter.
        let is_module = |own: &Self| {
            !own.module.starts_with(char::is_uppercase) && own.module.contains(char::is_alphabetic)
        };
        words
            .filter_map(|word| Self::in_label(word.trim_end_matches('.')))
            .filter(is_module)
            .collect()
    }

    /// Most streams are named after the version that they began with.
    fn numbers(&self) -> Option<Vec<u64>> {
        self.name.split('.').map(|own| own.parse().ok()).collect()
    }

    fn starts(&self, version: &[u64]) -> bool {
        self.numbers().is_some_and(|own| version.starts_with(&own))
    }

    /// `virt-devel:rhel` has more packages from the sources of `virt:rhel`.
    fn is_twin(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|one| one.module.trim_end_matches("-devel"));
        own == others && self.name == other.name
    }
}

/// The numbers that a package's version starts with.
fn numbers(version: &str) -> Vec<u64> {
    let parts = upstream_of(version).split('.');
    parts.map_while(|part| part.parse().ok()).collect()
}

fn is_modular(version: &str) -> bool {
    MODULE_MARKS.iter().any(|mark| version.contains(mark))
}

/// What an entry's fix was built for.
#[derive(Debug)]
pub(super) enum Target {
    /// It has no fix to tell by.
    Any,
    NoModule,
    /// A module. These are the streams that the record names, which may be none.
    Streams(Vec<Stream>),
}

impl Target {
    pub(super) fn of(record: &Record<'_>, entry: &Entry<'_>, versions: &Versions) -> Self {
        let in_url = (entry.url().filter(|text| text.contains("rpmmod"))).and_then(|text| {
            let url = Url::parse(&text).ok()?;
            Stream::in_label(url.parts.qualifiers().get("rpmmod")?)
        });
        match in_url {
            Some(stream) => Self::Streams(vec![stream]),
            None if versions.ends().next().is_none() => Self::Any,
            None if !versions.ends().all(is_modular) => Self::NoModule,
            None => Self::Streams(Stream::in_summary(&record.summary().unwrap_or_default())),
        }
    }
}

/// What a package was built for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Module {
    None,
    Stream(Stream),
    /// Its version shows a module, and nothing says which stream. These are its source package's name and numbers.
    Unnamed(String, Vec<u64>),
}

impl Module {
    pub(super) fn of(label: Option<&str>, binary: &Named, source: Option<&Named>) -> Self {
        let Named { name, version, .. } = source.unwrap_or(binary);
        match label.and_then(Stream::in_label) {
            Some(stream) => Self::Stream(stream),
            None if is_modular(&binary.version) => Self::Unnamed(name.clone(), numbers(version)),
            None => Self::None,
        }
    }

    /// Whether a fix is for the stream of a package that is installed in `version`.
    pub(super) fn fit(&self, version: &str, target: &Target, fixes: &Versions) -> Fit {
        match (self, target) {
            (_, Target::Any) | (Self::None, Target::NoModule) => Fit::Same,
            (Self::None, Target::Streams(_)) => Fit::Other,
            (_, Target::NoModule) => Fit::Possible,
            (Self::Stream(own), Target::Streams(named)) => {
                by_name(own, named).unwrap_or_else(|| by_version(own, version, fixes))
            }
            (Self::Unnamed(source, numbers), Target::Streams(named)) => {
                let of_source = || named.iter().filter(|stream| stream.module == *source);
                // A stream's version may rise past its name, but it is never below it.
                let is_above = |stream: &&Stream| {
                    let own = stream.numbers().unwrap_or_default();
                    own > *numbers && !own.starts_with(numbers)
                };
                match of_source().find(|stream| stream.starts(numbers)) {
                    Some(own) => Self::Stream(own.clone()).fit(version, target, fixes),
                    None if !named.is_empty()
                        && of_source().filter(is_above).count() == named.len() =>
                    {
                        Fit::Other
                    }
                    None => Fit::Possible,
                }
            }
        }
    }
}

/// The fit, if the streams that a record names settle it. With two of one module, an entry may be for either.
fn by_name(own: &Stream, named: &[Stream]) -> Option<Fit> {
    let is_rival = |other: &Stream| other.module == own.module && other.name != own.name;
    if named.contains(own) {
        (!named.iter().any(is_rival)).then_some(Fit::Same)
    } else if named.iter().any(|other| own.is_twin(other)) {
        Some(Fit::Possible)
    } else {
        (!named.is_empty()).then_some(Fit::Other)
    }
}

/// The fit by the fix's version. That tells something only about a package whose version starts with its stream's name.
fn by_version(own: &Stream, version: &str, fixes: &Versions) -> Fit {
    let (installed, ends) = (numbers(version), || fixes.ends().map(numbers));
    if !own.starts(&installed) {
        Fit::Possible
    } else if ends().any(|end| own.starts(&end)) {
        Fit::Same
    } else if ends().any(|end| end.first() == installed.first()) {
        Fit::Possible
    } else {
        Fit::Other
    }
}
