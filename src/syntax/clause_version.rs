//! A version inside a clause, and what a form's meaning makes of it.

use std::borrow::Cow;
use std::ops::Bound::Included;

use super::{Comparison, Meaning, Term};
use crate::api::CommonParts;
use crate::ast::{Admitted, Operand, Operator};
use crate::erased::{Erased, Interval, Version};
use crate::{Edge, Options, ParseError, Scheme, Side};

#[derive(Clone)]
pub(crate) struct ClauseVersion<'a> {
    /// The text up to any wildcard.
    pub(crate) text: Cow<'a, str>,
    /// It has zeros for any numbers that the scheme misses. A wildcard alone has no version.
    pub(crate) version: Option<Version>,
    /// It has a wildcard, or fewer numbers than the scheme needs.
    pub(crate) is_partial: bool,
    /// How many numbers were written, or `usize::MAX` if they were not counted.
    pub(crate) count: usize,
}

impl<'a> ClauseVersion<'a> {
    pub(crate) const NOTHING: Self = Self {
        text: Cow::Borrowed(""),
        version: None,
        is_partial: true,
        count: 0,
    };

    /// The same version with a pre-release that follows its wildcards, as Helm's `1.2.x-0` has.
    #[cfg(feature = "scheme-files")]
    pub(crate) fn with_ending(mut self, scheme: &Erased, ending: &str) -> Result<Self, ParseError> {
        let numbers = if self.count == 0 { "0" } else { &self.text };
        let version = Version::parse_padded(scheme, &[numbers, ending].concat(), Options::new())?;
        self.version = Some(version);
        Ok(self)
    }

    pub(crate) fn read(
        scheme: &Erased,
        text: impl Into<Cow<'a, str>>,
        has_wildcard: bool,
    ) -> Result<Self, ParseError> {
        let text = text.into();
        let count = scheme.common_parts(&text).map_or(0, |parts| parts.count());
        if has_wildcard && count == 0 {
            return Ok(Self::NOTHING);
        }
        let own = Self::uncounted(scheme, text)?;
        Ok(Self {
            is_partial: own.is_partial || has_wildcard,
            count,
            ..own
        })
    }

    /// Counting the numbers takes a second parse, and only a meaning that goes by their count needs that.
    pub(crate) fn uncounted(scheme: &Erased, text: Cow<'a, str>) -> Result<Self, ParseError> {
        let version = Version::parse_padded(scheme, &text, Options::new())?;
        Ok(Self {
            is_partial: version.as_str() != text,
            text,
            version: Some(version),
            count: usize::MAX,
        })
    }

    /// The case of `meaning` that applies to this version.
    pub(crate) fn comparisons<'m>(&self, meaning: &'m Meaning) -> &'m [Comparison] {
        let by_count = meaning.by_count.iter().find(|(own, _)| *own == self.count);
        let partial = meaning.partial.as_ref().filter(|_| self.is_partial);
        let is_prerelease = self.version.as_ref().is_some_and(Version::is_prerelease);
        let prerelease = meaning.prerelease.as_ref().filter(|_| is_prerelease);
        prerelease
            .or(by_count.map(|(_, own)| own))
            .or(partial)
            .unwrap_or(&meaning.usual)
    }

    /// What the comparisons admit. `floor` is the highest floor of the clause's alternative, if that is known.
    pub(crate) fn admitted(
        &self,
        comparisons: &[Comparison],
        floor: Option<&Version>,
    ) -> Option<Admitted> {
        let mut all = Admitted::ALL;
        for (operator, term) in comparisons {
            all.narrow(
                match (
                    term,
                    self.version
                        .as_ref()
                        .filter(|_| self.count > 0 || !self.is_partial),
                ) {
                    (Term::Operand(operand), Some(version)) => {
                        Admitted::comparing(*operator, operand.versions(&self.text, version)?)
                    }
                    (Term::Release, Some(version)) => {
                        let release = version
                            .common_parts()?
                            .bare()
                            .version(version.scheme(), Options::new())?;
                        Admitted::comparing(*operator, Interval::exactly(release))
                    }
                    (Term::Prereleases, Some(version)) => {
                        Admitted::comparing(*operator, with_prereleases(version, floor)?)
                    }
                    _ if holds_without_numbers(*operator, term) => continue,
                    _ => Admitted::comparing(Operator::Unequal, Interval::ALL),
                },
            );
        }
        Some(all)
    }
}

/// Whether a comparison with a lone `*` holds: `>=*` and `<=*` do, and `<*` and `>*` do not. A raised `*`, as in `^*`,
/// is above every version.
fn holds_without_numbers(operator: Operator, term: &Term) -> bool {
    let is_above_all = matches!(term, Term::Operand(Operand::Raised(_)));
    match operator {
        Operator::AtMost => true,
        Operator::Greater => false,
        Operator::Equal | Operator::AtLeast => !is_above_all,
        Operator::Less | Operator::Unequal => is_above_all,
    }
}

/// Dart's `<2.0.0` shuts out `2.0.0-dev`, but `<2.0.0-dev.2` and `>=2.0.0-dev <2.0.0` do not.
fn with_prereleases(version: &Version, floor: Option<&Version>) -> Option<Interval> {
    let own = version.common_parts()?;
    let has_own_numbers = |other: CommonParts<'_>| other.cmp_numbers(&own).is_eq();
    let floor = floor
        .filter(|floor| floor.is_prerelease())
        .and_then(Version::common_parts);
    if !own.suffix.is_empty() || floor.is_some_and(has_own_numbers) {
        return Some(Interval::exactly(version.clone()));
    }
    let start = version
        .scheme()
        .edge(Edge::new(Side::Start, version.as_str()))?;
    Some(Interval::new(start, Included(version.clone())))
}
