//! What the `[ranges]` of a scheme's table says.

use smallvec::SmallVec;

use super::grammar::RuleId;
use crate::ast::{Count, Operand};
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
    pub(crate) and: String,
    pub(crate) or: Option<String>,
    pub(crate) prereleases: Option<PrereleaseRule>,
    /// In the file's order, which is that of preference in printing.
    pub(crate) forms: Vec<Form>,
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
}

/// What a form says of one of its versions.
#[derive(Debug)]
pub(crate) struct Meaning {
    pub(crate) usual: Vec<Comparison>,
    /// For a version that has a wildcard, or fewer numbers than the scheme needs.
    pub(crate) partial: Option<Vec<Comparison>>,
    /// For a version with so many numbers. These go before the other two.
    pub(crate) by_count: Vec<(usize, Vec<Comparison>)>,
}

pub(crate) type Comparison = (Operator, Term);

/// What a meaning compares with.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Operand(Operand),
    /// The version with its pre-releases, unless it or the floor is one of them.
    Prereleases,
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
