//! What the `[ranges]` of a scheme's table says.

use smallvec::SmallVec;

use super::grammar::RuleId;
use super::source::Example;
use crate::ast::{Count, Fallback, Operand};
use crate::notation::Operator;
use crate::text::PrereleaseRule;

#[derive(Debug)]
pub(crate) struct RangeTable {
    pub(crate) start: RuleId,
    pub(crate) clause: RuleId,
    /// The rule that matches a clause's version.
    pub(crate) bound: RuleId,
    /// The rule for a wildcard inside a bound.
    pub(crate) wildcard: Option<RuleId>,
    /// The rule for a range in parentheses.
    pub(crate) group: Option<RuleId>,
    /// The rules for every spelling of "and" and of "or".
    pub(crate) and_rule: Option<RuleId>,
    pub(crate) or_rule: Option<RuleId>,
    /// Every spelling of "and", of which there is at least one, and of "or". The first of each is printed.
    pub(crate) and: Vec<Example>,
    pub(crate) or: Vec<Example>,
    /// What stands before and after a whole range.
    pub(crate) around: [String; 2],
    pub(crate) fallback: Fallback,
    /// The pre-release rule of a whole alternative.
    pub(crate) prereleases: Option<AlternativeRule>,
    /// In the file's order, which is that of preference in printing.
    pub(crate) forms: Vec<Form>,
    pub(crate) line: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AlternativeRule {
    pub(crate) rule: PrereleaseRule,
    /// Whether `!=1.0.0-rc` lets pre-releases in too. Under the older key `prereleases` it does not.
    pub(crate) counts_exclusions: bool,
    pub(crate) line: usize,
}

/// One way to write a clause, such as `>= V`.
#[derive(Debug)]
pub(crate) struct Form {
    pub(crate) text: String,
    /// There is one for each `V`, and one in a form without any.
    pub(crate) meanings: Vec<Meaning>,
    /// Its `V` stands for one or more versions, and the clause holds if it does for any of them.
    pub(crate) takes_several: bool,
    pub(crate) warning: Option<String>,
    /// The clause admits a pre-release only if it names one itself.
    pub(crate) prerelease_rule: Option<PrereleaseRule>,
    pub(crate) line: usize,
}

/// What a form says of one of its versions.
#[derive(Debug)]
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
pub(crate) enum Term {
    Operand(Operand),
    /// The version with its pre-releases, unless it or the floor is one of them.
    Prereleases,
    /// The version's numbers alone.
    Release,
    Everything,
}

#[derive(Debug)]
pub(crate) struct RangeExample {
    pub(crate) range: String,
    pub(crate) holds: Vec<String>,
    pub(crate) lacks: Vec<String>,
    pub(crate) line: usize,
}

impl Meaning {
    /// The usual comparisons, and those of each case.
    pub(crate) fn cases(&self) -> impl Iterator<Item = &Vec<Comparison>> {
        let by_count = self.by_count.iter().map(|(_, case)| case);
        [&self.usual]
            .into_iter()
            .chain(&self.partial)
            .chain(&self.prerelease)
            .chain(by_count)
    }

    /// The operator that all of its usual comparisons have, if they have one.
    pub(crate) fn operator(&self) -> Option<Operator> {
        let (operator, _) = self.usual.first()?;
        self.usual
            .iter()
            .all(|(own, _)| own == operator)
            .then_some(*operator)
    }
}

impl Form {
    /// The texts around its versions.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = &str> {
        self.text.split('V')
    }

    /// Whether this is the form of a clause with these texts around its versions. White space does not count.
    pub(crate) fn fits(&self, around: &[&str]) -> bool {
        let visible = |text: &'_ str| {
            text.chars()
                .filter(|c| !c.is_whitespace())
                .collect::<SmallVec<[_; 8]>>()
        };
        let fits = |around: &[&str]| {
            self.pieces()
                .map(visible)
                .eq(around.iter().map(|text| visible(text)))
        };
        match around {
            [before, .., after] if self.takes_several => fits(&[before, after]),
            _ => fits(around),
        }
    }

    pub(crate) fn fill(&self, versions: &[&str]) -> String {
        let versions = [""].into_iter().chain(versions.iter().copied());
        versions
            .zip(self.pieces())
            .flat_map(<[&str; 2]>::from)
            .collect()
    }

    /// The operator of each of its versions, where each has one plain comparison.
    pub(crate) fn operators(&self) -> Option<Vec<Operator>> {
        let operator = |meaning: &Meaning| {
            let is_plain = |(operator, term): &Comparison| match term {
                Term::Operand(Operand::Version | Operand::Any(_)) | Term::Prereleases => true,
                Term::Operand(Operand::Block(Count::All)) => *operator == Operator::Less,
                _ => false,
            };
            meaning
                .operator()
                .filter(|_| meaning.usual.iter().all(is_plain))
        };
        self.meanings.iter().map(operator).collect()
    }

    /// Whether its last version is a ceiling that shuts out its own pre-releases.
    pub(crate) fn shuts_out_prereleases(&self) -> bool {
        let ceiling = self
            .meanings
            .last()
            .and_then(|meaning| meaning.usual.first());
        ceiling.is_some_and(|(_, term)| {
            matches!(term, Term::Prereleases | Term::Operand(Operand::Block(_)))
        })
    }
}

impl RangeTable {
    /// The "and" that is printed.
    pub(crate) fn and(&self) -> &str {
        &self.and[0].text
    }

    /// The "or" that is printed, if the syntax has one.
    pub(crate) fn or(&self) -> Option<&str> {
        self.or.first().map(|or| or.text.as_str())
    }

    /// The line of a key that gives a pre-release rule, to an alternative or to a form. There is none without such a rule.
    pub(crate) fn prerelease_rule_line(&self) -> Option<usize> {
        let of_form = || {
            self.forms
                .iter()
                .find(|form| form.prerelease_rule.is_some())
        };
        self.prereleases
            .map(|own| own.line)
            .or_else(|| of_form().map(|form| form.line))
    }

    pub(crate) fn has_prerelease_rule(&self) -> bool {
        self.prerelease_rule_line().is_some()
    }

    /// The fewest numbers with which every plain comparison has its usual meaning. In Helm, `<=1.2` takes in `1.2.9`.
    pub(crate) fn least_plain_count(&self) -> usize {
        let plain = self
            .current_forms()
            .filter(|form| form.operators().is_some());
        let counts = plain
            .flat_map(|form| &form.meanings)
            .flat_map(|meaning| &meaning.by_count);
        counts.map(|(count, _)| count + 1).max().unwrap_or(1)
    }

    /// The forms that pegver writes.
    pub(crate) fn current_forms(&self) -> impl Iterator<Item = &Form> {
        self.forms
            .iter()
            .filter(|form| form.warning.is_none() && !form.takes_several)
    }

    /// The forms with two versions that stand before the first floor, and so are preferred to a floor and a ceiling.
    pub(crate) fn preferred_pairs(&self) -> impl Iterator<Item = &Form> {
        let is_floor = |form: &&Form| matches!(form.meanings[..], [Meaning { ref usual, .. }] if matches!(usual[..], [(Operator::AtLeast, _)]));
        let before_floor = self.current_forms().take_while(move |form| !is_floor(form));
        before_floor.filter(|form| form.meanings.len() == 2)
    }
}
