//! What the `[ranges]` of a scheme's table says.

use super::grammar::RuleId;
use super::source::Example;
use crate::ast::{Fallback, Form, Meaning};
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
