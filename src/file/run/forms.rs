//! Looking up a table's forms, to print a range or to rewrite one.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::matcher::Nodes;
use crate::Side;
use crate::ast::Operator::{self, AtLeast, AtMost, Less};
use crate::ast::{Admitted, Count, Layout, Operand, Style};
use crate::ast::{ClauseVersion, Form, Term};
use crate::erased::{Erased, Interval, Range};
use crate::file::FileScheme;
use crate::file::range_table::RangeTable;
use crate::file::table::Table;
use crate::text::{PrereleaseRule, Syntax, Target};
use crate::{Lane, Scheme};

/// The syntax that a table defines.
pub(super) struct TableSyntax<'a> {
    pub(super) scheme: &'a Erased,
    pub(super) files: &'a FileScheme,
    pub(super) table: &'a RangeTable,
}

impl TableSyntax<'_> {
    /// Whether the grammar wants a whole version in each clause.
    fn has_only_whole_versions(&self) -> bool {
        self.table.bound == self.files.0.table.start
    }

    /// What a form admits with these versions, if it takes so many.
    fn members(&self, form: &Form, versions: &[&ClauseVersion<'_>]) -> Option<Range> {
        let (mut all, floor) = (
            Admitted::ALL,
            versions.first().and_then(|first| first.version.as_ref()),
        );
        for (written, meaning) in versions.iter().zip(&form.meanings) {
            all.narrow(written.admitted(written.comparisons(meaning), floor)?);
        }
        (form.pieces().count() == versions.len() + 1).then(|| all.to_range(self.scheme))
    }

    /// The first of `forms` that admits exactly `interval` with the versions at its bounds.
    fn with_both_bounds<'f>(
        &self,
        mut forms: impl Iterator<Item = &'f Form>,
        interval: &Interval,
    ) -> Option<String> {
        let first = forms.next()?;
        let (Included(from) | Excluded(from), Included(to) | Excluded(to)) =
            (interval.lower(), interval.upper())
        else {
            return None;
        };
        // A form can only name the start of a block, so `end(1.2)` is also tried as `1.3`.
        let is_end = to
            .as_edge()
            .is_some_and(|edge| edge.side() == Side::End && edge.part().is_none());
        let next = to
            .common_parts()
            .filter(|_| is_end)
            .map(|parts| parts.next().to_text());
        let (from, to) = (from.source(), to.source());
        let mut forms = [first].into_iter().chain(forms);
        let wanted = Range::from_intervals(self.scheme, [interval.clone()]);
        let read = |text| ClauseVersion::read(self.scheme, text, false).ok();
        let (floor, ceilings) = (
            read(from)?,
            [Some(to), next.as_deref()].map(|text| read(text?)),
        );
        forms.find_map(|form| {
            let fits = |ceiling: &&ClauseVersion<'_>| {
                self.members(form, &[&floor, ceiling]).as_ref() == Some(&wanted)
            };
            Some(form.fill(&[from, ceilings.iter().flatten().find(fits)?.text]))
        })
    }

    /// A form without a version that admits every version, or none.
    fn without_version(&self, is_empty: bool) -> Option<String> {
        let is_it = |form: &&Form| {
            form.pieces().count() == 1 && form.meanings[0].usual.is_empty() != is_empty
        };
        Some(self.table.current_forms().find(is_it)?.text.clone())
    }
}

impl RangeTable {
    /// The forms that rewriting and converting write.
    pub(crate) fn style(&self, table: &Table) -> Style {
        let pair = |ceiling| {
            let form = self
                .preferred_pairs()
                .find(|form| form.operators() == Some(vec![AtLeast, ceiling]))?;
            <[&str; 3]>::try_from(form.pieces().collect::<Vec<_>>()).ok()
        };
        let single = |form: &Form| match form.operators()?[..] {
            [operator] => Some((operator, form.text.clone())),
            _ => None,
        };
        let mut style = match pair(AtMost).zip(pair(Less)) {
            Some(([open, and, closed], [.., below])) => Style {
                layout: Layout::Halves,
                ..Style::new(
                    and,
                    [
                        &format!("{open}V"),
                        &format!("V{below}"),
                        &format!("V{closed}"),
                    ],
                )
            },
            None => Style {
                forms: self.current_forms().filter_map(single).collect(),
                ..Style::comparators(self.and())
            },
        };
        let ceiling = self.current_forms().find(|form| {
            form.operators()
                .is_some_and(|own| own.last() == Some(&Less))
        });
        style.below_shuts_out_prereleases = self.prereleases.is_some()
            || ceiling
                .is_some_and(|form| form.prerelease_rule.is_some() || form.shuts_out_prereleases());
        style.or = self.or().map(str::to_owned);
        style.around.clone_from(&self.around);
        style.has_only_whole_versions = self.bound == table.start;
        (style.bare, style.fallback) = (table.bare, self.fallback);
        style
    }

    /// The first or the second half of an interval that includes its version, if the table has brackets for that.
    pub(super) fn closed_half(&self, place: usize) -> Option<String> {
        let is_closed = |form: &&Form| {
            form.operators()
                .is_some_and(|own| own.len() == 2 && own[place] == [AtLeast, AtMost][place])
        };
        let bracket = self
            .current_forms()
            .find(is_closed)?
            .pieces()
            .nth(2 * place)?;
        (!bracket.is_empty()).then(|| {
            if place == 0 {
                format!("{bracket}V")
            } else {
                format!("V{bracket}")
            }
        })
    }
}

impl Syntax for TableSyntax<'_> {
    fn joints(&self) -> (&str, Option<&str>) {
        (self.table.and(), self.table.or())
    }

    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String> {
        let has_operator = |form: &&Form| {
            let [meaning] = form.meanings.as_slice() else {
                return false;
            };
            // A pin may be said as a floor and a ceiling.
            let is_pin = |case: &Vec<_>| operator == Operator::Equal && case.len() > 1;
            meaning.cases().any(|case| {
                is_pin(case) || (!case.is_empty() && case.iter().all(|(own, _)| *own == operator))
            })
        };
        let mut forms = self.table.current_forms().filter(has_operator).peekable();
        forms.peek()?;
        let (written, operand) = match *target {
            Target::Version(version) => {
                let written = ClauseVersion {
                    text: version.as_str(),
                    version: Some(version.clone()),
                    is_partial: false,
                    count: version.common_parts().map_or(0, |parts| parts.count()),
                };
                (written, Operand::Version)
            }
            Target::Block(edge) => (
                ClauseVersion::read(self.scheme, edge.version(), false).ok()?,
                edge.part().map_or(Operand::Block(Count::All), |part| {
                    Operand::Any(part.to_owned().into())
                }),
            ),
        };
        let whole = written.version.as_ref()?;
        // Zeros after its numbers do not move the start of a block, but they do move its end.
        let text = match written.is_partial && self.has_only_whole_versions() {
            true if matches!(operator, Less | AtLeast) => whole.as_str(),
            true => return None,
            false => written.text,
        };
        let found = forms.find(|form| match written.comparisons(&form.meanings[0]) {
            [(own, Term::Operand(same))] if *own == operator && *same == operand => true,
            // This depends on the floor, so it is left to the check of the whole text.
            [(own, Term::Prereleases)] if *own == operator => !matches!(operand, Operand::Any(_)),
            _ if written.is_partial && !self.has_only_whole_versions() => false,
            _ => {
                let wanted = operand
                    .versions(written.text, whole)
                    .map(|versions| Admitted::comparing(operator, versions));
                wanted.is_some_and(|wanted| {
                    self.members(form, &[&written]) == Some(wanted.to_range(self.scheme))
                })
            }
        });
        Some(found?.fill(&[text]))
    }

    fn family(&self, from: &str, interval: &Interval) -> Option<String> {
        let written = ClauseVersion::read(self.scheme, from, false).ok()?;
        let wanted = Range::from_intervals(self.scheme, [interval.clone()]);
        let is_family = |form: &&Form| form.operators().is_none();
        let mut families = self.table.current_forms().filter(is_family);
        match families.find(|form| self.members(form, &[&written]).as_ref() == Some(&wanted)) {
            Some(form) => Some(form.fill(&[from])),
            None => self.with_both_bounds(
                self.table
                    .current_forms()
                    .filter(|form| form.meanings.len() == 2),
                interval,
            ),
        }
    }

    fn pair(&self, interval: &Interval) -> Option<String> {
        self.with_both_bounds(self.table.preferred_pairs(), interval)
    }

    fn prerelease_rule(&self) -> Option<PrereleaseRule> {
        let of_form = || {
            self.table
                .forms
                .iter()
                .find_map(|form| form.prerelease_rule)
        };
        self.table.prereleases.map(|own| own.rule).or_else(of_form)
    }

    fn can_join(&self, clauses: &[String]) -> bool {
        let has_pairs = self.table.forms.iter().any(|form| form.meanings.len() == 2);
        let program = self.files.0.range.as_ref().filter(|_| has_pairs);
        program.is_none_or(|program| {
            program
                .run(
                    &self.enclose(clauses.join(self.table.and())),
                    &mut Nodes::new(),
                )
                .is_ok()
        })
    }

    fn enclose(&self, text: String) -> String {
        let [before, after] = &self.table.around;
        if before.is_empty() && after.is_empty() {
            text
        } else {
            format!("{before}{text}{after}")
        }
    }

    fn everything(&self) -> Option<String> {
        self.without_version(false).or_else(|| {
            let lane = [Lane::All, Lane::Releases][usize::from(self.table.has_prerelease_rule())];
            self.comparison(
                AtLeast,
                &Target::Version(&self.scheme.first(Unbounded, lane)?),
            )
        })
    }

    /// Without a form for it, this is the first form and the first that contradicts it, each with the version 0.
    fn nothing(&self) -> Option<String> {
        self.without_version(true).or_else(|| {
            let zero = ClauseVersion::read(self.scheme, "0", false).ok()?.version?;
            let zero = ClauseVersion::read(self.scheme, zero.as_str(), false).ok()?;
            let clause =
                |form: &Form| Some((form.fill(&[zero.text]), self.members(form, &[&zero])?));
            let mut clauses = self.table.current_forms().filter_map(clause);
            let (first, members) = clauses.next()?;
            let (second, _) = clauses.find(|(_, other)| members.minus(other) == members)?;
            Some([first, second].join(self.table.and()))
        })
    }
}
