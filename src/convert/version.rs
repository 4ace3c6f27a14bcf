//! Writing a version's common parts in another scheme.

use std::borrow::Cow;

use super::ConvertedVersion;
use crate::authoring::Spelling;
use crate::erased::{Erased, Version};
use crate::{CommonParts, Inexpressible, Label, LabelKind, Options, Scheme};

pub(super) struct Converter<'a> {
    pub(super) source: &'a Erased,
    pub(super) target: &'a Erased,
    pub(super) from: Cow<'a, Spelling>,
    pub(super) to: Cow<'a, Spelling>,
}

impl<'a> Converter<'a> {
    pub(super) fn new(source: &'a Erased, target: &'a Erased) -> Self {
        Self {
            source,
            target,
            from: source.spelling(),
            to: target.spelling(),
        }
    }

    pub(super) fn is_identity(&self) -> bool {
        self.source.name() == self.target.name()
    }

    pub(super) fn version(
        &self,
        version: &Version,
    ) -> Result<ConvertedVersion<Erased>, Inexpressible> {
        let mut warnings = Vec::new();
        if let Some(same) = self
            .is_identity()
            .then(|| self.read(version.as_str()))
            .flatten()
        {
            return Ok(ConvertedVersion {
                version: same,
                warnings,
            });
        }
        let parts = self.parts(version)?;
        if version.as_edge().is_some() {
            return Err(Inexpressible::new(format!(
                "{version} is the edge of a block, not a version"
            )));
        }
        if self.prefix_counts(&parts) {
            if !parts.prefix.eq_ignore_ascii_case("v") {
                return Err(self.lacks(format_args!("the prefix `{}` of {version}", parts.prefix)));
            }
            warnings.push(format!(
                "the `v` of {version} is dropped, although it counts in {}",
                self.source.name()
            ));
        }
        let version = self.write(&parts, &mut warnings)?;
        Ok(ConvertedVersion { version, warnings })
    }

    /// A version's parts, without an ending that changes nothing, such as Maven's `.RELEASE`.
    pub(super) fn parts<'v>(&self, version: &'v Version) -> Result<CommonParts<'v>, Inexpressible> {
        let parts = version
            .common_parts()
            .ok_or_else(|| Inexpressible::new(format!("{version} has no numbers to convert")))?;
        let known = match parts.labels.is_empty() {
            true => parts.bare(),
            false => parts.before_label(|label| label.kind.is_local()),
        };
        if known.suffix == parts.suffix {
            return Ok(parts);
        }
        let is_same = self
            .in_source(&known)
            .is_some_and(|same| same.cmp_precedence(version).is_eq());
        Ok(match (is_same, parts.labels.is_empty()) {
            (true, _) => known,
            (false, true) => parts.clone().with_label(
                LabelKind::Other,
                parts.numbers_span().end..version.as_str().len(),
            ),
            (false, false) => parts,
        })
    }

    pub(super) fn in_source(&self, parts: &CommonParts<'_>) -> Option<Version> {
        parts.version(self.source, Options::new().loose(true))
    }

    /// Whether what stands before the numbers changes the version's place in the order.
    pub(super) fn prefix_counts(&self, parts: &CommonParts<'_>) -> bool {
        let without = || CommonParts {
            prefix: &self.from.prefix,
            ..parts.bare()
        };
        parts.prefix != self.from.prefix
            && self.in_source(&parts.bare()) != self.in_source(&without())
    }

    /// Adds the labels one by one, and checks that each moves the version the way that its kind says.
    /// A build or a revision that the target cannot say is dropped with a warning.
    pub(super) fn write(
        &self,
        parts: &CommonParts<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Version, Inexpressible> {
        let mut version = self.numbers(parts, "")?;
        for label in &parts.labels {
            let is_optional = matches!(label.kind, LabelKind::Build | LabelKind::Revision);
            let written = parts.text_of(label);
            let as_written = || {
                let own = self
                    .from
                    .mark(label.kind)
                    .and_then(|mark| written.strip_prefix(mark));
                Some([self.to.mark(label.kind)?, own.filter(|_| is_optional)?].concat())
            };
            let endings = [as_written(), self.to.write_label(label, &self.from)];
            let mut longer = endings
                .into_iter()
                .flatten()
                .filter_map(|ending| self.read(&format!("{version}{ending}")));
            let (name, what) = (self.target.name(), label.kind.noun());
            match longer.find(|longer| has_effect(label, &version, longer)) {
                Some(longer) => version = longer,
                None if is_optional => warnings.push(format!(
                    "{name} cannot say the {what} `{written}`, so it is dropped"
                )),
                None => return Err(self.lacks(format_args!("the {what} `{written}` of {parts}"))),
            }
        }
        Ok(version)
    }

    /// The version with these numbers, and `ending` after them.
    pub(super) fn numbers(
        &self,
        parts: &CommonParts<'_>,
        ending: &str,
    ) -> Result<Version, Inexpressible> {
        let most = *self.to.counts.end();
        if parts.significant() > most {
            return Err(self.lacks(format_args!("more than {most} numbers, as {parts} has")));
        }
        let text = match parts.count() > most {
            true => self.to.write_numbers(&parts.cut(most)),
            false => self.to.write_numbers(parts),
        };
        let text = text.ok_or_else(|| self.lacks(format_args!("the epoch of {parts}")))? + ending;
        Version::parse_padded(self.target, &text, Options::new())
            .map_err(|error| self.lacks(format_args!("{text}: {}", error.message())))
    }

    fn read(&self, text: &str) -> Option<Version> {
        self.target.version(text, Options::new()).ok()
    }

    pub(super) fn lacks(&self, what: std::fmt::Arguments<'_>) -> Inexpressible {
        Inexpressible::new(format!("{} cannot say {what}", self.target.name()))
    }
}

fn has_effect(label: &Label, without: &Version, with: &Version) -> bool {
    let has_same_numbers = || {
        let parts = without.common_parts().zip(with.common_parts());
        parts.is_some_and(|(without, with)| without.cmp_numbers(&with).is_eq())
    };
    let order = with.cmp_precedence(without);
    let is_placed_right = match label.kind {
        LabelKind::Development | LabelKind::Prerelease | LabelKind::Backport => order.is_lt(),
        LabelKind::Postrelease => order.is_gt(),
        _ => order.is_ge(),
    };
    is_placed_right && has_same_numbers()
}
