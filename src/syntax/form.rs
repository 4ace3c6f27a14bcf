//! One way to write a clause, and what it means.

use super::PrereleaseRule;
use crate::ast::{Count, Operand, Operator};

/// One way to write a clause, such as `>= V`, with its meaning. It is what a line of a table's `[ranges.clauses]` says.
///
/// ```
/// use pegver::authoring::{Count, Form, Operand, Style};
/// use pegver::range::Operator::{AtLeast, AtMost};
///
/// // `~> 1.2` starts at 1.2, and takes in the whole block of 1.
/// let family = Form::new("~> V", [(AtLeast, Operand::Version), (AtMost, Operand::Block(Count::AllBut(1)))]);
/// let style = Style::comparators(", ").clause(family);
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(
    not(feature = "scheme-files"),
    allow(dead_code, reason = "only a table needs all of it")
)]
pub struct Form {
    pub(crate) text: String,
    /// There is one for each `V`, and one in a form without any. There is none if only the scheme's parser knows it.
    pub(crate) meanings: Vec<Meaning>,
    pub(crate) writing: Option<fn(&str) -> Option<String>>,
    /// Its `V` stands for one or more versions, and the clause holds if it does for any of them.
    pub(crate) takes_several: bool,
    pub(crate) warning: Option<String>,
    /// The clause admits a pre-release only if it names one itself.
    pub(crate) prerelease_rule: Option<PrereleaseRule>,
    /// Where a table has it.
    pub(crate) line: usize,
}

/// What a form says of one of its versions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    pub(crate) usual: Vec<Comparison>,
    /// For a version that has a wildcard, or fewer numbers than the scheme needs.
    pub(crate) partial: Option<Vec<Comparison>>,
    /// For a version with so many numbers. These go before the other two.
    pub(crate) by_count: Vec<(usize, Vec<Comparison>)>,
    /// For a pre-release. This goes before all others.
    pub(crate) prerelease: Option<Vec<Comparison>>,
}

pub(crate) type Comparison = (Operator, Term);

/// What a meaning compares with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "scheme-files"),
    allow(dead_code, reason = "only a table needs all of it")
)]
pub(crate) enum Term {
    Operand(Operand),
    /// The version with its pre-releases, unless it or the floor is one of them.
    Prereleases,
    /// The version's numbers alone.
    Release,
    Everything,
}

fn comparisons(meaning: impl IntoIterator<Item = (Operator, Operand)>) -> Vec<Comparison> {
    let term = |(operator, operand)| (operator, Term::Operand(operand));
    meaning.into_iter().map(term).collect()
}

impl Meaning {
    fn of(usual: Vec<Comparison>) -> Self {
        Self {
            usual,
            ..Self::default()
        }
    }

    /// The operator that all of its usual comparisons have, if they have one.
    pub(crate) fn operator(&self) -> Option<Operator> {
        let (operator, _) = self.usual.first()?;
        self.usual
            .iter()
            .all(|(own, _)| own == operator)
            .then_some(*operator)
    }

    /// Its operator, if it compares with its version as that operator usually does.
    pub(crate) fn plain_operator(&self) -> Option<Operator> {
        let is_plain = |(operator, term): &Comparison| match term {
            Term::Operand(Operand::Version | Operand::Any(_)) | Term::Prereleases => true,
            Term::Operand(Operand::Block(Count::All)) => *operator == Operator::Less,
            _ => false,
        };
        self.operator().filter(|_| self.usual.iter().all(is_plain))
    }
}

impl Form {
    /// A clause with `V` in place of its version. It admits the versions that meet all of these comparisons.
    /// Without any, it admits every version and needs no `V`, as `*` does.
    pub fn new(text: &str, meaning: impl IntoIterator<Item = (Operator, Operand)>) -> Self {
        Self::with_meanings(text, vec![Meaning::of(comparisons(meaning))])
    }

    /// A clause with two `V`s, such as `V - V`. The first is a floor, and the second a ceiling.
    pub fn pair(text: &str, floor: (Operator, Operand), ceiling: (Operator, Operand)) -> Self {
        let meanings = [floor, ceiling].map(|half| Meaning::of(comparisons([half])));
        Self::with_meanings(text, meanings.into())
    }

    /// The text for no version at all, such as `<0`.
    pub fn nothing(text: &str) -> Self {
        let meaning = Meaning::of(vec![(Operator::Unequal, Term::Everything)]);
        Self::with_meanings(text, vec![meaning])
    }

    /// Gives the form another meaning for a version that is a pre-release.
    #[must_use]
    pub fn for_prerelease(
        mut self,
        meaning: impl IntoIterator<Item = (Operator, Operand)>,
    ) -> Self {
        if let Some(last) = self.meanings.last_mut() {
            last.prerelease = Some(comparisons(meaning));
        }
        self
    }

    /// For a form with quirks. `write` gets the version that the meaning is about, and gives the text to put in place of
    /// `V`, or `None` if the form does not take that version. Composer writes `>=1.0-stable` for "at least 1.0".
    #[must_use]
    pub fn writing(self, write: fn(&str) -> Option<String>) -> Self {
        Self {
            writing: Some(write),
            ..self
        }
    }

    /// A form that compares with its version by the order alone.
    pub(crate) fn plain(operator: Operator, text: &str) -> Self {
        Self::new(text, [(operator, Operand::Version)])
    }

    pub(crate) fn with_meanings(text: &str, meanings: Vec<Meaning>) -> Self {
        Self {
            text: text.to_owned(),
            meanings,
            writing: None,
            takes_several: false,
            warning: None,
            prerelease_rule: None,
            line: 0,
        }
    }

    /// The texts around its versions.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = &str> {
        self.text.split('V')
    }

    pub(crate) fn fill(&self, versions: &[&str]) -> String {
        let mut text = String::with_capacity(32);
        let versions = [""].into_iter().chain(versions.iter().copied());
        text.extend(versions.zip(self.pieces()).flat_map(<[&str; 2]>::from));
        text
    }

    /// The operator of a form with one version, if all of its comparisons have the same.
    pub(crate) fn operator(&self) -> Option<Operator> {
        match &self.meanings[..] {
            [only] if !matches!(only.usual[..], [(_, Term::Everything)]) => only.operator(),
            _ => None,
        }
    }

    /// Whether it has a floor and a ceiling, and is no pin.
    pub(crate) fn is_family(&self) -> bool {
        let [only] = &self.meanings[..] else {
            return false;
        };
        let has_both = only
            .operator()
            .map_or(only.usual.len() > 1, |own| own == Operator::Equal);
        has_both && only.plain_operator().is_none()
    }

    /// The operator as it is written, without parentheses: `<<` for `(<< V)`.
    pub(crate) fn symbol(&self) -> &str {
        let before = self.pieces().next().unwrap_or_default();
        before.trim_matches(|c: char| c == '(' || c.is_whitespace())
    }

    /// Whether each of its versions has a plain comparison, with these operators.
    pub(crate) fn compares_plainly(&self, operators: &[Operator]) -> bool {
        let own = self.meanings.iter().map(Meaning::plain_operator);
        own.eq(operators.iter().copied().map(Some))
    }
}
