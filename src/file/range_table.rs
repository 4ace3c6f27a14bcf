//! What the `[ranges]` of a scheme's table says.

use super::grammar::RuleId;
use super::source::Example;
use crate::ast::Operand;
use crate::notation::Operator::{AtLeast, AtMost, Less};
use crate::syntax::{Form, PrereleaseRule, Style, Term};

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
    /// The pre-release rule of a whole alternative.
    pub(crate) prereleases: Option<AlternativeRule>,
    /// Its forms are in the file's order.
    pub(crate) style: Style,
    pub(crate) line: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AlternativeRule {
    pub(crate) rule: PrereleaseRule,
    /// Whether `!=1.0.0-rc` lets pre-releases in too. Under the older key `prereleases` it does not.
    pub(crate) counts_exclusions: bool,
    pub(crate) line: usize,
}

#[derive(Debug)]
pub(crate) struct RangeExample {
    pub(crate) range: String,
    pub(crate) holds: Vec<String>,
    pub(crate) lacks: Vec<String>,
    pub(crate) line: usize,
}

impl RangeTable {
    /// The "and" that is printed.
    pub(crate) fn and(&self) -> &str {
        &self.and[0].text
    }

    /// The line of a key that gives a pre-release rule, to an alternative or to a form. There is none without such a rule.
    pub(crate) fn prerelease_rule_line(&self) -> Option<usize> {
        let of_form = || {
            self.style
                .forms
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
        let counts = self
            .style
            .current_forms()
            .filter(|form| {
                form.meanings
                    .iter()
                    .all(|own| own.plain_operator().is_some())
            })
            .flat_map(|form| &form.meanings)
            .flat_map(|meaning| &meaning.by_count);
        counts.map(|(count, _)| count + 1).max().unwrap_or(1)
    }

    /// The first or the second half of an interval that includes its version, if the table has brackets for that.
    pub(super) fn closed_half(&self, place: usize) -> Option<String> {
        let is_closed = |form: &&Form| {
            matches!(&form.meanings[..], [floor, ceiling] if floor.plain_operator().and(ceiling.plain_operator()).is_some())
                && form.meanings[place].operator() == Some([AtLeast, AtMost][place])
        };
        let form = self.style.current_forms().find(is_closed)?;
        let bracket = form.pieces().nth(2 * place).filter(|own| !own.is_empty())?;
        Some([[bracket, "V"], ["V", bracket]][place].concat())
    }
}

impl Form {
    /// Whether this is the form of a clause with these texts around its versions. White space does not count.
    pub(super) fn fits(&self, around: &[&str]) -> bool {
        fn visible(text: &str) -> impl Iterator<Item = char> {
            text.chars().filter(|c| !c.is_whitespace())
        }
        // Joining the texts at each `V` lets most forms fail at their first character.
        let fits = |around: &[&str]| {
            let joined = around
                .iter()
                .flat_map(|text| ['V'].into_iter().chain(visible(text)));
            joined.skip(1).eq(visible(&self.text)) && self.pieces().count() == around.len()
        };
        match around {
            [before, .., after] if self.takes_several => fits(&[before, after]),
            _ => fits(around),
        }
    }
}

impl Style {
    /// Whether the first form for "below" shuts out the pre-releases of its version.
    pub(super) fn first_ceiling_shuts_out_prereleases(&self) -> bool {
        let mut ceilings = self.current_forms().filter_map(|form| {
            let last = form.meanings.last()?;
            (last.plain_operator() == Some(Less)).then(|| (form, &last.usual[0].1))
        });
        ceilings.next().is_some_and(|(form, term)| {
            form.prerelease_rule.is_some()
                || matches!(term, Term::Prereleases | Term::Operand(Operand::Block(_)))
        })
    }
}
