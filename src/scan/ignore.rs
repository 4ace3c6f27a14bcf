//! The records and packages that a user has accepted.

use packageurl::PackageUrl;

use super::Error;
use super::inventory::Listed;

#[derive(Clone, Debug)]
pub(super) enum Ignored {
    /// A record's id or alias, or the name of a package that has no URL.
    Name(String),
    /// A type of package URL, such as `generic`.
    Type(String),
    /// A package. Its version and its qualifiers count if it has any.
    Url(Box<PackageUrl<'static>>),
}

impl Ignored {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let refusal = |cause: &dyn std::fmt::Display| {
            let hint = "give a record's id or alias, a package URL with or without a version, or a type such as `pkg:generic`";
            Error::new(format!("cannot ignore `{text}`: {cause}"), hint)
        };
        match text
            .trim()
            .strip_prefix("pkg:")
            .map(|rest| rest.trim_matches('/'))
        {
            None if text.trim().is_empty() => Err(refusal(&"it is empty")),
            None => Ok(Self::Name(text.trim().to_owned())),
            Some(kind) if !kind.is_empty() && !kind.contains(['/', '@', '?']) => {
                Ok(Self::Type(kind.to_lowercase()))
            }
            Some(_) => text
                .trim()
                .parse()
                .map(|url| Self::Url(Box::new(url)))
                .map_err(|error| refusal(&error)),
        }
    }

    pub(super) fn is_record(&self, id: &str, aliases: &[String]) -> bool {
        let Self::Name(name) = self else { return false };
        aliases
            .iter()
            .map(String::as_str)
            .chain([id])
            .any(|own| own.eq_ignore_ascii_case(name))
    }

    pub(super) fn is_package(&self, listed: &Listed) -> bool {
        match self {
            Self::Name(name) => *name == listed.text,
            Self::Type(kind) => {
                let own = listed
                    .text
                    .strip_prefix("pkg:")
                    .and_then(|rest| rest.trim_start_matches('/').split('/').next());
                own.is_some_and(|own| own.eq_ignore_ascii_case(kind))
            }
            Self::Url(wanted) => listed.text.parse().is_ok_and(|own: PackageUrl<'_>| {
                let version = own.version().or(listed.version.as_deref());
                (wanted.ty(), wanted.namespace(), wanted.name())
                    == (own.ty(), own.namespace(), own.name())
                    && wanted
                        .version()
                        .is_none_or(|wanted| Some(wanted) == version)
                    && wanted
                        .subpath()
                        .is_none_or(|wanted| Some(wanted) == own.subpath())
                    && wanted
                        .qualifiers()
                        .iter()
                        .all(|(key, value)| own.qualifiers().get(key) == Some(value))
            }),
        }
    }
}
