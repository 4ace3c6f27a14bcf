//! One way to write a clause, and what it means.

use smallvec::SmallVec;

use super::{Count, Operand, Operator};
use crate::text::PrereleaseRule;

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
