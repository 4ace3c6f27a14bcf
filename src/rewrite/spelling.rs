//! Writing a changed clause in the way that the old one was written.

use super::clause::{Change, Rewriter};
use crate::api::CommonParts;
use crate::ast::{Clause, Role};
use crate::erased::Version;
use crate::notation::Operator;
use crate::syntax::fill;
use crate::{LabelKind, Scheme};

impl<'a> Rewriter<'a> {
    pub(super) fn spell(&self, clause: &Clause, change: Change<'_>, and: &str) -> String {
        let (text, style) = (self.request.text, self.style);
        let form = |operator| style.form_like(operator, &text[clause.span.clone()]);
        let before = &text[clause.span.start..clause.version.start];
        let with_numbers = |numbers: CommonParts<'_>| {
            let numbers = match clause.has_wildcard() {
                true => CommonParts::to_text(&numbers),
                false => self.padded(&match self.opener(clause) {
                    Some(opener) => numbers.with_suffix(opener),
                    None => numbers,
                }),
            };
            [before, &numbers, &text[clause.version.end..clause.span.end]].concat()
        };
        let as_bound = || self.bound_text(self.in_full(clause), self.version.as_str());
        match change {
            Change::Whole => {
                let after = &text[clause.wildcard_end..clause.span.end];
                let closed = match clause.role {
                    Role::Compare(Operator::Greater) => Some(form(Operator::AtLeast)),
                    Role::Compare(Operator::Less) => Some(form(Operator::AtMost)),
                    _ => None,
                };
                let closed = closed
                    .as_deref()
                    .map(|usual| clause.closed_half().unwrap_or(usual));
                let (opening, closing) = closed
                    .and_then(|form| form.split_once('V'))
                    .unwrap_or_default();
                [
                    with_symbol(before, opening),
                    self.whole(clause),
                    with_symbol(after, closing),
                ]
                .concat()
            }
            Change::Numbers(numbers) => with_numbers(numbers),
            Change::NumbersAndFloor(numbers) => [
                with_numbers(numbers),
                fill(&form(Operator::AtLeast), &as_bound()),
            ]
            .join(and),
            Change::Stretched(end) => {
                let ceiling = match end {
                    Some(end) => fill(&form(Operator::Less), &self.padded(&end)),
                    None => fill(&form(Operator::AtMost), &as_bound()),
                };
                [
                    fill(
                        &form(Operator::AtLeast),
                        &self.bound_text(self.old(clause), &text[clause.version.clone()]),
                    ),
                    ceiling,
                ]
                .join(and)
            }
        }
    }

    /// The numbers, with the zeros that make them a version if the syntax takes nothing shorter.
    fn padded(&self, numbers: &CommonParts<'_>) -> String {
        let whole = self
            .style
            .has_only_whole_versions
            .then(|| self.version_of(numbers));
        whole
            .flatten()
            .map_or_else(|| numbers.to_text(), |whole| whole.to_string())
    }

    /// The clause's own version.
    pub(super) fn old(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        self.version
            .scheme()
            .common_parts(&self.request.text[clause.version.clone()])
    }

    pub(super) fn version_of(&self, parts: &CommonParts<'_>) -> Option<Version> {
        parts.version(self.version.scheme(), self.request.options.loose(true))
    }

    /// Changes the version's spelling, unless the change would make it another version.
    fn respell(&self, own: &mut CommonParts<'a>, change: impl Fn(&mut CommonParts<'a>)) {
        let mut other = own.clone();
        change(&mut other);
        let is_same = |other: Version| other.cmp_precedence(self.version).is_eq();
        if self.version_of(&other).is_some_and(is_same) {
            *own = other;
        }
    }

    /// The version's numbers, for a bound that is cut or raised. They take the old bound's separators and leading zeros.
    pub(super) fn numbers(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        self.numbers_like(clause, self.old(clause))
    }

    pub(super) fn numbers_like(
        &self,
        clause: &Clause,
        old: Option<CommonParts<'a>>,
    ) -> Option<CommonParts<'a>> {
        let mut own = self.beside(clause, old.as_ref())?;
        if let Some(old) = old.filter(|old| old.formats != own.formats) {
            self.respell(&mut own, |other| other.format_like(&old));
        }
        Some(own)
    }

    fn in_full(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        self.beside(clause, self.old(clause).as_ref())
    }

    /// The version as the clause with the `old` one should have it: the old `v` stays, and a build stays out.
    fn beside(&self, clause: &Clause, old: Option<&CommonParts<'a>>) -> Option<CommonParts<'a>> {
        let (mut own, prefix) = (self.parts.clone()?, old.map_or("", |old| old.prefix));
        if !own.prefix.bytes().eq(prefix.bytes()) {
            self.respell(&mut own, |other| other.prefix = prefix);
        }
        if own.label(LabelKind::Build).is_none() {
            return Some(own);
        }
        if old.is_none_or(|old| old.label(LabelKind::Build).is_none()) {
            self.respell(&mut own, |other| *other = without_build(other));
        }
        Some(match clause.role {
            Role::Compare(Operator::Equal) => own,
            _ => self.as_bound(own),
        })
    }

    fn whole(&self, clause: &Clause) -> String {
        let is_tag = clause.role == Role::Compare(Operator::Equal)
            && self.version.scheme().has_moving_tags();
        let Some(own) = self.in_full(clause).filter(|_| !is_tag) else {
            return self.version.to_string();
        };
        // A ceiling at the version would reject it with `-0` added.
        let is_ceiling = matches!(
            clause.role,
            Role::Compare(Operator::Less | Operator::AtMost)
        );
        match self.opener(clause).filter(|_| !is_ceiling) {
            Some(opener) => own.with_suffix(opener).to_text(),
            None => own.to_text(),
        }
    }

    /// Where a clause without a build takes in every build, as in Python, a floor or a ceiling is written without one.
    fn as_bound(&self, parts: CommonParts<'a>) -> CommonParts<'a> {
        match self.is_shared || self.version.scheme().build_part().is_none() {
            true => parts,
            false => without_build(&parts),
        }
    }

    /// The text of [`as_bound`](Self::as_bound), or `otherwise` for a version without numbers.
    fn bound_text(&self, parts: Option<CommonParts<'a>>, otherwise: &str) -> String {
        parts.map_or_else(
            || otherwise.to_owned(),
            |parts| self.as_bound(parts).to_text(),
        )
    }
}

fn without_build<'a>(parts: &CommonParts<'a>) -> CommonParts<'a> {
    parts.before_label(|label| label.kind == LabelKind::Build)
}

/// What stood on one side of a version, with the operator or bracket of `form` in place of its own.
fn with_symbol(written: &str, form: &str) -> String {
    /// This is `>>` in `( >> `, and `(` where that is all.
    fn symbol(text: &str) -> &str {
        let inside = text.trim().trim_start_matches('(').trim_start();
        if inside.is_empty() {
            text.trim()
        } else {
            inside
        }
    }
    let (old, new) = (symbol(written), symbol(form));
    written.replacen(old, new, usize::from(!old.is_empty() && !new.is_empty()))
}
