//! The records and packages that a user has accepted.

use std::collections::BTreeMap;

use super::conventions::Case;
use super::inventory::Listed;
use super::url::{Url, split_kind};
use super::{Error, Finding};

#[derive(Clone, Debug)]
pub(super) enum Ignored {
    /// An id of a record, or a package as the inventory names it.
    Name(String),
    /// A type of package URL, such as `generic`.
    Type(String),
    /// A package. Its version and its qualifiers count if it has any.
    Url(Box<Url>),
}

impl Ignored {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let refusal = |cause: &dyn std::fmt::Display| {
            let hint = "give a record's id or alias, a package URL with or without a version, or a type such as `pkg:generic`";
            Error::new(format!("cannot ignore `{text}`: {cause}"), hint)
        };
        let text = text.trim();
        match split_kind(text.trim_end_matches('/')) {
            None if text.is_empty() => Err(refusal(&"it is empty")),
            None => Ok(Self::Name(text.to_owned())),
            Some((kind, "")) if !kind.is_empty() && !kind.contains(['@', '?']) => {
                Ok(Self::Type(kind))
            }
            Some(_) => Url::parse(text)
                .map(|url| Self::Url(Box::new(url)))
                .map_err(|error| refusal(&error)),
        }
    }

    fn is_id(&self, id: &str) -> bool {
        matches!(self, Self::Name(name) if name.eq_ignore_ascii_case(id))
    }

    fn is_package(&self, listed: &Listed) -> bool {
        match self {
            Self::Name(name) => *name == listed.text || listed.name.as_ref() == Some(name),
            Self::Type(kind) => split_kind(&listed.text).is_some_and(|(own, _)| own == *kind),
            Self::Url(wanted) => takes(wanted, listed),
        }
    }
}

fn takes(wanted: &Url, listed: &Listed) -> bool {
    // A fault in the qualifiers does not matter to a URL that has none.
    let text = match wanted.parts.qualifiers().is_empty() && wanted.parts.subpath().is_none() {
        true => listed.text.split('?').next().unwrap_or_default(),
        false => &listed.text,
    };
    let Ok(Url { kind, parts: own }) = Url::parse(text) else {
        return false;
    };
    let is_name = match Case::of(&kind) {
        Case::LostIfLower => wanted.parts.name().eq_ignore_ascii_case(own.name()),
        Case::Kept | Case::Lost => wanted.parts.name() == own.name(),
    };
    let (is_kind, wanted) = (wanted.kind == kind, &wanted.parts);
    let version = own.version().or(listed.version.as_deref());
    is_kind
        && is_name
        && wanted.namespace() == own.namespace()
        && (wanted.version()).is_none_or(|wanted| Some(wanted) == version)
        && (wanted.subpath()).is_none_or(|wanted| Some(wanted) == own.subpath())
        && (wanted.qualifiers().iter()).all(|(key, value)| own.qualifiers().get(key) == Some(value))
}

/// How much of a record the user has accepted.
pub(super) enum Share<'a> {
    Nothing,
    /// The record mends several flaws, and this one is not among those that are ignored.
    AllBut(&'a str),
    Whole,
}

impl Share<'_> {
    /// Why a record is counted, if the user may expect it not to be.
    pub(super) fn warning(&self, id: &str) -> Option<String> {
        let Self::AllBut(flaw) = self else {
            return None;
        };
        Some(format!(
            "{id} is counted, because it is also about {flaw}, which is not ignored"
        ))
    }
}

#[derive(Debug)]
struct Rule {
    text: String,
    ignored: Ignored,
    is_used: bool,
}

/// Everything that the user ignores. It remembers which rules have applied to something.
#[derive(Debug, Default)]
pub(super) struct Rules(Vec<Rule>);

impl Rules {
    pub(super) fn add(&mut self, text: &str, ignored: Ignored) {
        self.0.push(Rule {
            text: text.to_owned(),
            ignored,
            is_used: false,
        });
    }

    fn apply(&mut self, applies: impl Fn(&Ignored) -> bool) -> bool {
        let rules = self.0.iter_mut().filter(|rule| applies(&rule.ignored));
        rules.map(|rule| rule.is_used = true).count() > 0
    }

    pub(super) fn has_package(&mut self, listed: &Listed) -> bool {
        self.apply(|rule| rule.is_package(listed))
    }

    /// A distribution's record may mend several flaws, and accepting one of them must not hide the others.
    pub(super) fn share_of<'a>(&mut self, record: &'a Finding) -> Share<'a> {
        let is_own = |rule: &Ignored| {
            rule.is_id(record.id()) || record.aliases().iter().any(|id| rule.is_id(id))
        };
        if self.apply(is_own) {
            return Share::Whole;
        }
        if !self.apply(|rule| record.upstream().iter().any(|id| rule.is_id(id))) {
            return Share::Nothing;
        }
        // `upstream` may have a flaw under its ids in several databases. Those with the most ids have every flaw.
        let mut by_database = BTreeMap::<_, Vec<_>>::new();
        for id in record.upstream() {
            let database = id.split('-').next();
            by_database.entry(database).or_default().push(id.as_str());
        }
        let flaws = by_database.values().map(Vec::len).max();
        let mut left = None;
        for ids in by_database.values().filter(|ids| Some(ids.len()) == flaws) {
            match ids.iter().find(|id| !self.apply(|rule| rule.is_id(id))) {
                None => return Share::Whole,
                counted => left = left.or(counted.copied()),
            }
        }
        left.map_or(Share::Nothing, Share::AllBut)
    }

    /// A note for each rule that applied to nothing.
    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let unused = self.0.iter().filter(|rule| !rule.is_used);
        unused.map(|Rule { text, .. }| {
            format!("`{text}` is ignored, but it is no package or finding of this scan")
        })
    }
}
