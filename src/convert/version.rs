//! Writing a version's common parts in another scheme.

use std::borrow::Cow;
use std::cmp::Ordering;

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
        let (from, to) = (source.spelling(), target.spelling());
        Self {
            source,
            target,
            from,
            to,
        }
    }

    /// Whether each version has the same key in both schemes.
    pub(super) fn shares_order(&self) -> bool {
        self.from.order.as_deref().unwrap_or(self.source.name())
            == self.to.order.as_deref().unwrap_or(self.target.name())
    }

    /// Whether one version of the source is several in the target, as `1.2` and `1.2.0` are in Debian.
    pub(super) fn adds_spellings(&self) -> bool {
        self.to.counts_final_zeros && !self.from.counts_final_zeros
    }

    /// Whether the two schemes name the same artifacts.
    pub(super) fn keeps_text(&self) -> bool {
        self.shares_order()
            || (self.from.repository.is_some() && self.from.repository == self.to.repository)
    }

    /// There is a warning unless the result converts back to an equal version.
    pub(super) fn version(
        &self,
        version: &Version,
    ) -> Result<ConvertedVersion<Erased>, Inexpressible> {
        let mut there = self.one_way(version)?;
        if there.warnings.is_empty() {
            let (back, name) = (
                Converter::new(self.target, self.source).one_way(&there.version),
                self.source.name(),
            );
            there.warnings.extend(match back {
                Ok(back) if back.version.cmp_precedence(version).is_eq() => None,
                Ok(back) => Some(format!(
                    "{there} converts back to {back}, which {name} tells apart from {version}"
                )),
                Err(_) => Some(format!("{there} does not convert back to {name}")),
            });
        }
        Ok(there)
    }

    pub(super) fn one_way(
        &self,
        version: &Version,
    ) -> Result<ConvertedVersion<Erased>, Inexpressible> {
        let mut warnings = Vec::new();
        if version.as_edge().is_some() {
            return Err(Inexpressible::new(format!(
                "{version} is the edge of a block, not a version"
            )));
        }
        if let Some(version) = self
            .keeps_text()
            .then(|| self.read(version.as_str()))
            .flatten()
        {
            return Ok(ConvertedVersion { version, warnings });
        }
        let parts = self.parts(version)?;
        if self.prefix_counts(&parts) {
            if !parts.prefix.eq_ignore_ascii_case("v") {
                return Err(self.lacks(format_args!("the prefix `{}` of {version}", parts.prefix)));
            }
            let name = self.source.name();
            warnings.push(format!(
                "the `v` of {version} is dropped, although it counts in {name}"
            ));
        }
        let version = self.write(&parts, &mut warnings)?;
        Ok(ConvertedVersion { version, warnings })
    }

    /// A version's parts, without an ending that changes nothing, such as Maven's `.RELEASE`.
    pub(super) fn parts<'v>(&self, version: &'v Version) -> Result<CommonParts<'v>, Inexpressible> {
        let no_numbers = || Inexpressible::new(format!("{version} has no numbers to convert"));
        let mut parts = version.common_parts().ok_or_else(no_numbers)?;
        if parts.suffix.is_empty() {
            return Ok(parts);
        }
        let order = |other: &CommonParts<'_>| self.compare(other, &parts);
        let known = match parts.labels.is_empty() {
            true => parts.bare(),
            false => parts.before_label(|label| label.kind.is_local()),
        };
        let lower = parts.suffix.to_lowercase();
        let ignores_case = lower != parts.suffix
            && order(&parts.clone().with_suffix(&lower)) == Some(Ordering::Equal);
        if known.suffix != parts.suffix && order(&known) == Some(Ordering::Equal) {
            parts = known;
        } else if parts.labels.is_empty() {
            parts.read_label(LabelKind::Other, parts.suffix_start..version.source().len());
        }
        self.from.make_portable(&mut parts, ignores_case);
        Ok(parts)
    }

    /// How two versions with these parts compare in the source.
    pub(super) fn compare(&self, a: &CommonParts<'_>, b: &CommonParts<'_>) -> Option<Ordering> {
        let read = |parts: &CommonParts<'_>| parts.version(self.source, Options::new().loose(true));
        Some(read(a)?.cmp_precedence(&read(b)?))
    }

    /// Whether what stands before the numbers changes the version's place in the order.
    pub(super) fn prefix_counts(&self, parts: &CommonParts<'_>) -> bool {
        let without = || CommonParts {
            prefix: &self.from.prefix,
            ..parts.bare()
        };
        let is_usual = self.from.prefix.bytes().eq(parts.prefix.bytes());
        !is_usual && self.compare(&parts.bare(), &without()) != Some(Ordering::Equal)
    }

    /// Adds the labels one by one, and checks that each moves the version the way that its kind says, or else the way that
    /// it does in the source. A build or a revision that the target cannot say is dropped with a warning.
    pub(super) fn write(
        &self,
        parts: &CommonParts<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Version, Inexpressible> {
        let (mut version, (from, to)) = (self.numbers(parts, "")?, (&self.from, &self.to));
        let numbers_end = version.as_str().len();
        // Distributions that have no way of their own to write a label repeat their upstream's, as in `+git2024.ab12cd`.
        let repeat_upstream = [from, to].iter().all(|own| {
            own.joint.is_none() && own.words.is_empty() && own.mark(LabelKind::Revision).is_some()
        });
        for label in &parts.labels {
            let is_optional = matches!(label.kind, LabelKind::Build | LabelKind::Revision);
            let written = parts.text_of(label);
            let up_to = |end| parts.before_label(|other| other.span.end > end);
            let as_written = || match label.kind.is_local() {
                true => Some(written.to_owned()),
                false => {
                    let own = written.strip_prefix(from.mark(label.kind)?)?;
                    Some([to.mark(label.kind)?, own].concat())
                        .filter(|_| is_optional || repeat_upstream)
                }
            };
            let is_right = |longer: &Version| {
                let order = longer.cmp_precedence(&version);
                let there = || {
                    longer
                        .common_parts()
                        .filter(|own| own.suffix_start == numbers_end)
                };
                // The `0` of `-0.dev.3` must not become a part of the numbers.
                let stays_label = || !label.word().is_empty() || there().is_some();
                match label.kind {
                    LabelKind::Development | LabelKind::Prerelease | LabelKind::Backport => {
                        order.is_lt() && stays_label()
                    }
                    LabelKind::Postrelease => order.is_gt() && stays_label(),
                    LabelKind::Build | LabelKind::Revision => order.is_ge() && there().is_some(),
                    // Debian would take Docker's `-slim` for a revision.
                    kind => {
                        let is_alike = |own: &Label| {
                            own.kind.is_local()
                                || (kind == LabelKind::Other && own.kind != LabelKind::Revision)
                        };
                        there().is_some_and(|own| own.labels.last().is_none_or(is_alike))
                            && self.compare(&up_to(label.span.end), &up_to(label.span.start))
                                == Some(order)
                    }
                }
            };
            let endings = [as_written(), to.write_label(label, from)]
                .into_iter()
                .flatten();
            let longer = endings
                .filter_map(|ending| self.read(&format!("{version}{ending}")))
                .find(is_right);
            let (name, what) = (self.target.name(), label.kind.noun());
            match longer {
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

    pub(super) fn read(&self, text: &str) -> Option<Version> {
        self.target.version(text, Options::new()).ok()
    }

    pub(super) fn lacks(&self, what: std::fmt::Arguments<'_>) -> Inexpressible {
        Inexpressible::new(format!("{} cannot say {what}", self.target.name()))
    }
}
