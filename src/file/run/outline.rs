//! The outline of a range in a scheme's own table, for rewriting it.

use super::ranges;
use crate::file::FileScheme;
use crate::file::range_table::{Form, Operand, RangeTable};
use crate::notation::Operator;
use crate::rewrite::{Clause, Outline, Role, Style};

impl FileScheme {
    pub(super) fn own_outline(&self, text: &str) -> Option<Outline> {
        let (table, alternatives) = (self.0.table.ranges.as_ref()?, self.clauses(text)?.ok()?);
        let style = style(
            table,
            alternatives
                .iter()
                .flatten()
                .next()
                .map(|clause| clause.form),
        );
        let alternative = |written: &Vec<ranges::Clause<'_>>| {
            let span = written
                .first()
                .zip(written.last())
                .map_or(0..0, |(first, last)| first.span.start..last.span.end);
            (
                span,
                written
                    .iter()
                    .filter_map(|written| clause(written, text))
                    .collect(),
            )
        };
        Some(Outline::new(style, alternatives.iter().map(alternative)))
    }
}

fn clause(written: &ranges::Clause<'_>, text: &str) -> Option<Clause> {
    let version = written.version.clone()?;
    let role = match written.form.meaning[..] {
        [] => return None,
        [(Operator::Equal, Operand::Block(_))] => Role::Family,
        [(operator, _)] => Role::Compare(operator),
        _ => Role::Family,
    };
    let after = &text[version.end..written.span.end];
    let wildcard_end = version.end + after.find([' ', ')', ']']).unwrap_or(after.len());
    Some(Clause::new(role, written.span.clone(), version).with_wildcard(wildcard_end))
}

/// Of several forms with one meaning, it takes one that closes as `like` does, so that parentheses stay.
fn style(table: &RangeTable, like: Option<&Form>) -> Style {
    let is_enclosed = |form: &Form| form.text.ends_with(')');
    let form = |wanted, shared| {
        let means_it = |form: &&Form| matches!(form.meaning[..], [(operator, Operand::Version | Operand::Any(_))] if operator == wanted);
        let forms = table
            .forms
            .iter()
            .filter(|form| form.warning.is_none())
            .filter(means_it);
        let alike = forms
            .min_by_key(|form| like.is_some_and(|like| is_enclosed(like) != is_enclosed(form)));
        alike.map_or(shared, |form| form.text.as_str())
    };
    let style = Style::new(
        &table.and,
        [
            form(Operator::AtLeast, ">=V"),
            form(Operator::Less, "<V"),
            form(Operator::AtMost, "<=V"),
        ],
    );
    match &table.or {
        Some(or) => style.or(or),
        None => style,
    }
}
