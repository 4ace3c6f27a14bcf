//! From constraints to intervals, as Composer's `VersionParser` makes them.

use super::Composer;
use super::range::{Clause, Constraint, Flag, Operand, alternatives};
use super::version::{Numbers, Stability, VersionAst};
use crate::authoring::Tokens;
use crate::notation::{Conjunction, Operator};
use crate::{Interval, Number, ParseError, Range, Version};

pub(super) fn range(text: &str) -> Result<Range<Composer>, ParseError> {
    let (mut intervals, mut names_prerelease) = (Vec::new(), false);
    for clauses in alternatives(text)? {
        let mut all = Conjunction::default();
        for clause in &clauses {
            names_prerelease |= clause.names_prerelease();
            for (operator, version) in comparisons(clause) {
                all.add(operator, Interval::exactly(version));
            }
        }
        intervals.extend(all.into_intervals(&Composer));
    }
    Ok(Range::from_intervals(&Composer, intervals).naming_prerelease(names_prerelease))
}

fn comparisons(clause: &Clause<'_>) -> Vec<(Operator, Version<Composer>)> {
    let below_next = |operand: &Operand<'_>, kept| (Operator::Less, next_after(operand, kept));
    match &clause.constraint {
        Constraint::Anything => Vec::new(),
        Constraint::Wildcard(from) => vec![
            (Operator::AtLeast, from.dev()),
            below_next(from, from.ast.written().len()),
        ],
        Constraint::Caret(from) => {
            let zeros = from
                .ast
                .written()
                .iter()
                .take_while(|number| number.is_zero())
                .count();
            let kept = (zeros + 1).min(from.ast.written().len()).min(3);
            vec![
                (Operator::AtLeast, from.family_start()),
                below_next(from, kept),
            ]
        }
        Constraint::Tilde(from) => {
            // The `x` of `~1.2.x-dev` counts as a number.
            let count = from.ast.written().len()
                + usize::from(matches!(from.ast.numbers, Numbers::Branch(_)));
            vec![
                (Operator::AtLeast, from.family_start()),
                below_next(from, (count - 1).max(1)),
            ]
        }
        Constraint::Hyphenated(from, to) => {
            let start = if from.has_suffix() {
                from.exact()
            } else {
                from.dev()
            };
            let count = to.ast.written().len();
            let end = if count >= 3 || to.has_suffix() {
                (Operator::AtMost, to.exact())
            } else {
                below_next(to, count)
            };
            vec![(Operator::AtLeast, start), end]
        }
        Constraint::Compare(operator, operand) => {
            vec![(*operator, bound(*operator, operand, clause.flag))]
        }
    }
}

fn bound(operator: Operator, operand: &Operand<'_>, flag: Option<Flag>) -> Version<Composer> {
    let ast = &operand.ast;
    let is_stable = !ast.is_prerelease() && !matches!(ast.stability, Some((Stability::Patch, _)));
    // Composer looks for a hyphen and a suffix, in lower case; its pattern has `RC` in upper case.
    let is_exact = ast.has_hyphen
        && !ast.has_build
        && !matches!(ast.stability, Some((Stability::Candidate, _)));
    match (operator, flag) {
        (Operator::Equal, _) => operand.exact(),
        (_, Some(Flag::Dev)) if is_stable => operand.dev(),
        (_, Some(Flag::Early(stability))) if is_stable => VersionAst {
            stability: Some((stability, Vec::new())),
            is_dev: false,
            ..ast.clone()
        }
        .to_version(),
        (Operator::Less | Operator::AtLeast, _) if !is_exact => operand.dev(),
        _ => operand.exact(),
    }
}

/// The lowest version after those that share the operand's first `kept` numbers.
fn next_after(operand: &Operand<'_>, kept: usize) -> Version<Composer> {
    let mut numbers = operand.ast.written();
    let count = numbers.len().min(4);
    numbers.truncate(kept.min(count));
    if let Some(last) = numbers.last_mut() {
        *last = last.successor();
    }
    numbers.resize(count, Number::ZERO);
    VersionAst::earliest(numbers).to_version()
}

impl Operand<'_> {
    fn has_suffix(&self) -> bool {
        self.ast.stability.is_some() || self.ast.is_dev
    }

    fn exact(&self) -> Version<Composer> {
        let mut tokens = Tokens::default();
        self.ast.lower(&mut tokens);
        tokens.into_version(&Composer, self.text)
    }

    fn dev(&self) -> Version<Composer> {
        if self.ast.is_prerelease() && self.ast.is_dev {
            self.exact()
        } else {
            self.ast.dev().to_version()
        }
    }

    /// Composer appends `-dev` to the text after `^` or `~`, where a build swallows it.
    fn family_start(&self) -> Version<Composer> {
        if self.has_suffix() || self.ast.has_build {
            self.exact()
        } else {
            self.dev()
        }
    }
}

impl Clause<'_> {
    fn names_prerelease(&self) -> bool {
        self.flag.is_some()
            || match &self.constraint {
                Constraint::Anything
                | Constraint::Wildcard(_)
                | Constraint::Compare(Operator::Unequal, _) => false,
                Constraint::Caret(only)
                | Constraint::Tilde(only)
                | Constraint::Compare(_, only) => only.ast.is_prerelease(),
                Constraint::Hyphenated(from, to) => {
                    from.ast.is_prerelease() || to.ast.is_prerelease()
                }
            }
    }
}
