//! Moving one clause to a version.

use super::outline::{Alternative, Clause, Role, Style};
use crate::api::Numerals;
use crate::notation::{Operator, padded_version};
use crate::{Interval, Notation, Options, Range, Scheme, Version};

/// How far to go. All but the first are for a version that fitting alone does not admit, such as a
/// pre-release under npm's rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// Move the clauses that reject the version.
    Fit,
    /// Also name the version in each `<=`.
    NameInCeilings,
    /// Name it in each floor instead.
    NameInFloors,
    /// Make each ceiling `<=` the version.
    CloseCeilings,
}

impl Effort {
    pub(super) const ALL: [Self; 4] = [
        Self::Fit,
        Self::NameInCeilings,
        Self::NameInFloors,
        Self::CloseCeilings,
    ];
}

pub(super) struct Rewriter<'a, S> {
    pub(super) text: &'a str,
    pub(super) version: &'a Version<S>,
    pub(super) options: Options,
    style: &'a Style,
}

impl<'a, S: Scheme> Rewriter<'a, S> {
    pub(super) fn new(
        text: &'a str,
        version: &'a Version<S>,
        options: Options,
        style: &'a Style,
    ) -> Self {
        Self {
            text,
            version,
            options,
            style,
        }
    }

    pub(super) fn read(&self, text: &str) -> Option<Range<S>> {
        Range::parse_in(self.version.scheme(), text, self.options).ok()
    }

    pub(super) fn admits(&self, text: &str) -> bool {
        self.read(text)
            .is_some_and(|range| range.contains(self.version))
    }

    /// Whether a clause with this text admits the version. A floor or a ceiling goes by the order alone,
    /// because another clause may name the pre-release.
    fn admits_as(&self, clause: &Clause, text: &str) -> bool {
        let is_bound = !matches!(clause.role, Role::Family | Role::Compare(Operator::Equal));
        let options = if is_bound {
            self.options.include_prerelease(true)
        } else {
            self.options
        };
        let [before, after] = clause.completion;
        let range = Range::parse_in(
            self.version.scheme(),
            &format!("{before}{text}{after}"),
            options,
        );
        range.is_ok_and(|range| range.contains(self.version))
    }

    pub(super) fn rejects(&self, clause: &Clause) -> bool {
        !self.admits_as(clause, &self.text[clause.span.clone()])
    }

    /// An alternative's text, with each clause for which `change` gives another.
    pub(super) fn edit(
        &self,
        alternative: &Alternative,
        change: impl Fn(&Clause) -> Option<String>,
    ) -> String {
        let (mut edited, mut done) = (String::new(), alternative.span.start);
        for clause in &alternative.clauses {
            if let Some(changed) = change(clause) {
                edited += &self.text[done..clause.span.start];
                edited += &changed;
                done = clause.span.end;
            }
        }
        edited + &self.text[done..alternative.span.end]
    }

    /// The clause moved no further than it must be, or `None` if it can stay.
    pub(super) fn fitted(&self, clause: &Clause, effort: Effort) -> Option<String> {
        match (clause.role, effort) {
            (Role::Compare(Operator::Unequal), _) => None,
            (Role::Compare(Operator::AtMost), Effort::NameInCeilings | Effort::CloseCeilings) => {
                Some(self.in_full(clause))
            }
            (Role::Compare(Operator::Less), Effort::CloseCeilings) => {
                Some(self.closed(clause, &self.style.at_most))
            }
            (Role::Compare(Operator::AtLeast | Operator::Greater), Effort::NameInFloors) => {
                Some(self.floor(clause))
            }
            _ if !self.rejects(clause) => None,
            (Role::Compare(Operator::AtLeast | Operator::Greater), _) => Some(self.floor(clause)),
            (Role::Compare(Operator::Equal), _) => Some(self.in_full(clause)),
            (Role::Compare(Operator::AtMost), _) => Some(self.cut_or_full(clause)),
            (Role::Compare(Operator::Less), _) => self.raised_ceiling(clause),
            (Role::Family, _) => Some(
                self.family(clause)
                    .unwrap_or_else(|| self.cut_or_full(clause)),
            ),
        }
    }

    /// The clause with the version as its lowest member. A ceiling is only fitted.
    pub(super) fn bumped(&self, clause: &Clause, effort: Effort) -> Option<String> {
        match clause.role {
            Role::Compare(Operator::Equal) => Some(self.in_full(clause)),
            Role::Compare(Operator::AtLeast | Operator::Greater) => Some(self.floor(clause)),
            Role::Family if has_wildcard(clause) || self.would_narrow(clause) => {
                Some(self.cut_or_full(clause))
            }
            Role::Family => Some(self.in_full(clause)),
            Role::Compare(Operator::Less | Operator::AtMost | Operator::Unequal) => {
                self.fitted(clause, effort)
            }
        }
    }

    /// A floor and a ceiling in place of a pin or a family, for a syntax without an "or".
    pub(super) fn stretched(&self, clause: &Clause, and: &str, effort: Effort) -> Option<String> {
        if !self.rejects(clause) {
            return None;
        }
        let end = self
            .fixed_count(clause)
            .filter(|_| clause.role == Role::Family && effort == Effort::Fit);
        let ceiling = match end.zip(self.numerals(clause)) {
            Some((fixed, numerals)) => {
                self.style
                    .below
                    .replacen('V', &numerals.raised(fixed).text(), 1)
            }
            None => self
                .style
                .at_most
                .replacen('V', self.as_bound(&self.spelling(clause)), 1),
        };
        Some(format!(
            "{}{and}{ceiling}",
            self.style
                .at_least
                .replacen('V', self.as_bound(self.old(clause)), 1)
        ))
    }

    /// Whether `text` is another way to write the version.
    fn is_same(&self, text: &str) -> bool {
        let other = Version::parse_in(self.version.scheme(), text, self.options.loose(true));
        other.is_ok_and(|other| other.cmp_precedence(self.version).is_eq())
    }

    fn old(&self, clause: &Clause) -> &'a str {
        &self.text[clause.version.clone()]
    }

    /// The version's numbers, with a `v` in front if the clause's own version has one.
    fn numerals(&self, clause: &Clause) -> Option<Numerals<'a>> {
        let is_mark = |prefix: &str| prefix.chars().all(|c| matches!(c, 'v' | 'V' | '=' | ' '));
        let new = Numerals::of(self.version.as_str())?;
        // In Maven a `v` is part of the version.
        let is_same_with = |prefix: &str| {
            self.is_same(&format!(
                "{prefix}{}",
                &self.version.as_str()[new.prefix.len()..]
            ))
        };
        let old = Numerals::of(self.old(clause)).map_or("", |old| old.prefix);
        let prefix = if old != new.prefix && is_mark(old) && is_same_with(old) {
            old
        } else {
            new.prefix
        };
        Some(Numerals { prefix, ..new })
    }

    /// The whole version, as this clause should have it.
    fn spelling(&self, clause: &Clause) -> String {
        let text = self.version.as_str();
        let text = match (self.numerals(clause), Numerals::of(text)) {
            (Some(wanted), Some(own)) => format!("{}{}", wanted.prefix, &text[own.prefix.len()..]),
            _ => text.to_owned(),
        };
        match text.split_once('+') {
            // A build that does not count stays out, unless the clause has one.
            Some((public, _)) if !self.old(clause).contains('+') && self.is_same(public) => {
                public.to_owned()
            }
            _ if clause.role == Role::Compare(Operator::Equal) => text,
            _ => self.as_bound(&text).to_owned(),
        }
    }

    /// Python allows a local label only in a pin. In a floor or a ceiling the version without it stands for it.
    fn as_bound<'t>(&self, version: &'t str) -> &'t str {
        let is_own = |version: &str| {
            let range = self.read(&self.style.at_least.replacen('V', version, 1));
            range.is_some_and(|range| range.notation() == Notation::Own)
        };
        match version.split_once('+') {
            Some((public, _)) if !is_own(version) && is_own(public) => public,
            _ => version,
        }
    }

    /// The clause with other numbers. Its wildcards stay.
    fn with_numbers(&self, clause: &Clause, numerals: &Numerals<'_>) -> String {
        let (before, after) = (
            clause.span.start..clause.version.start,
            clause.version.end..clause.span.end,
        );
        format!(
            "{}{}{}",
            &self.text[before],
            numerals.text(),
            &self.text[after]
        )
    }

    fn in_full(&self, clause: &Clause) -> String {
        let (before, after) = (
            clause.span.start..clause.version.start,
            clause.wildcard_end..clause.span.end,
        );
        format!(
            "{}{}{}",
            &self.text[before],
            self.spelling(clause),
            &self.text[after]
        )
    }

    /// How many numbers the clause's own version has.
    fn count(&self, clause: &Clause) -> Option<usize> {
        Numerals::of(self.old(clause)).map(|old| old.numbers.len())
    }

    /// The clause with the version cut or padded to as many numbers as it had.
    fn cut(&self, clause: &Clause) -> Option<String> {
        let (numerals, count) = (self.numerals(clause)?, self.count(clause)?);
        let [padded, unpadded] = [count, count.min(numerals.numbers.len())]
            .map(|count| self.with_numbers(clause, &numerals.clone().cut(count)));
        // In apk, `1.0` is below `1.0.0`.
        let zeros_count = !self.admits_as(clause, &padded) && self.admits_as(clause, &unpadded);
        Some(if zeros_count { unpadded } else { padded })
    }

    fn cut_or_full(&self, clause: &Clause) -> String {
        let may_cut = has_wildcard(clause) || !self.version.is_prerelease();
        self.cut(clause)
            .filter(|cut| may_cut && self.admits_as(clause, cut))
            .unwrap_or_else(|| self.in_full(clause))
    }

    fn floor(&self, clause: &Clause) -> String {
        match clause.role {
            Role::Compare(Operator::Greater) => self.closed(clause, &self.style.at_least),
            _ if has_wildcard(clause) && !self.version.is_prerelease() => self.cut_or_full(clause),
            _ => self.in_full(clause),
        }
    }

    /// The clause with the version in full, and with the operator of `form`.
    fn closed(&self, clause: &Clause, form: &str) -> String {
        let old = operator(&self.text[clause.span.start..clause.version.start]);
        let (new, _) = form.split_once('V').unwrap_or((form, ""));
        self.in_full(clause)
            .replacen(old, operator(new), usize::from(!old.is_empty()))
    }

    /// The version's numbers up to the place of the bound's last one that is not zero, the last raised by one.
    fn raised_ceiling(&self, clause: &Clause) -> Option<String> {
        let old = Numerals::of(self.old(clause))?.numbers;
        let places = old
            .iter()
            .rposition(|number| !number.is_zero())
            .map_or(1, |last| last + 1);
        Some(self.with_numbers(
            clause,
            &self.numerals(clause)?.raised(places).cut(old.len()),
        ))
    }

    /// How many leading numbers the family fixes once it is at the version: the most that cannot be raised.
    fn fixed_count(&self, clause: &Clause) -> Option<usize> {
        let (family, numerals) = (self.read(&self.cut(clause)?)?, self.numerals(clause)?);
        (1..=self.count(clause)?).rfind(|&count| {
            let next = padded_version(
                self.version.scheme(),
                &numerals.clone().raised(count).text(),
                self.options.loose(true),
            );
            next.is_ok_and(|next| !family.contains(&next))
        })
    }

    /// The family with the version's numbers where it fixes them, and zeros for the rest.
    fn family(&self, clause: &Clause) -> Option<String> {
        let fixed = self
            .fixed_count(clause)
            .filter(|_| !self.version.is_prerelease())?;
        let family = self.with_numbers(
            clause,
            &self.numerals(clause)?.cut(fixed).cut(self.count(clause)?),
        );
        self.admits_as(clause, &family).then_some(family)
    }

    /// Whether the version in full would fix more numbers than the family does now.
    fn would_narrow(&self, clause: &Clause) -> bool {
        let Some(full) = self.read(&self.in_full(clause)) else {
            return true;
        };
        let Some(cut) = self.cut(clause).and_then(|cut| self.read(&cut)) else {
            return false;
        };
        let above: Interval<S> = Operator::Greater.interval(self.version.clone());
        let above = Range::from_intervals(self.version.scheme(), [above]);
        cut.try_intersection(&above)
            .is_ok_and(|kept| !kept.within(&full))
    }
}

fn has_wildcard(clause: &Clause) -> bool {
    clause.wildcard_end > clause.version.end
}

/// The operator in what stands before a version: `>>` in `( >> `, and `(` where that is all.
fn operator(before: &str) -> &str {
    let before = before.trim();
    Some(before.trim_start_matches('(').trim_start())
        .filter(|operator| !operator.is_empty())
        .unwrap_or(before)
}
