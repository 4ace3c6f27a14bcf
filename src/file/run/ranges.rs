//! Ranges in the syntax that a scheme's own files define.

use std::ops::Range as Span;

use super::matcher::{Nodes, Tree, siblings};
use crate::api::Numerals;
use crate::file::range_table::{Form, Operand, RangeTable};
use crate::file::{Defined, FileScheme};
use crate::notation::{Conjunction, Forms, Operator, padded_version};
use crate::{Edge, ErrorKind, Interval, Options, ParseError, Range, Side, Version};

/// One clause as it was written.
pub(super) struct Clause<'a> {
    pub(super) form: &'a Form,
    pub(super) span: Span<usize>,
    pub(super) version: Option<Span<usize>>,
}

impl FileScheme {
    /// The alternatives of a range, or `None` if the scheme has no range syntax.
    pub(super) fn clauses(&self, text: &str) -> Option<Result<Vec<Vec<Clause<'_>>>, ParseError>> {
        let (ranges, program) = self.0.table.ranges.as_ref().zip(self.0.range.as_ref())?;
        let mut nodes = Nodes::new();
        Some(
            self.run(program, text, &mut nodes)
                .and_then(|()| alternatives(ranges, &nodes, text)),
        )
    }

    /// The first clause of `text` that the grammar reads and the table has no form for.
    pub(crate) fn meaningless_clause(&self, text: &str) -> Option<String> {
        let (ranges, mut nodes) = (self.0.table.ranges.as_ref()?, Nodes::new());
        self.0.range.as_ref()?.run(text, &mut nodes).ok()?;
        Some(text[alternatives(ranges, &nodes, text).err()?.span()].to_owned())
    }
}

fn alternatives<'a>(
    ranges: &'a RangeTable,
    nodes: &Nodes,
    text: &str,
) -> Result<Vec<Vec<Clause<'a>>>, ParseError> {
    let (mut alternatives, mut clauses) = (Vec::new(), Vec::<Clause<'_>>::new());
    for tree in siblings(nodes) {
        let joint = clauses
            .last()
            .map_or("", |last| &text[last.span.end..tree.0.span().start]);
        if ranges
            .or
            .as_ref()
            .is_some_and(|or| joint.contains(or.trim()))
        {
            alternatives.push(std::mem::take(&mut clauses));
        }
        clauses.push(clause(ranges, tree, text)?);
    }
    alternatives.push(clauses);
    Ok(alternatives)
}

fn clause<'a>(
    ranges: &'a RangeTable,
    (node, inside): Tree<'_>,
    text: &str,
) -> Result<Clause<'a>, ParseError> {
    let span = node.span();
    // The clause's rule may itself be the version's.
    let version = [node]
        .into_iter()
        .chain(inside)
        .find(|node| node.rule() == ranges.bound)
        .map(|node| node.span());
    let before = &text[span.start..version.as_ref().map_or(span.end, |version| version.start)];
    let after = version.as_ref().map(|version| &text[version.end..span.end]);
    match ranges.forms.iter().find(|form| form.fits(before, after)) {
        Some(form) => Ok(Clause {
            form,
            span,
            version,
        }),
        None => {
            let forms: Vec<_> = ranges
                .forms
                .iter()
                .take(8)
                .map(|form| format!("`{}`", form.text))
                .collect();
            let message = format!("the scheme gives `{}` no meaning", &text[span.clone()]);
            Err(ParseError::new(ErrorKind::Invalid, span, message)
                .with_hint(format!("its clauses include {}", forms.join(", "))))
        }
    }
}

pub(super) fn read<S: Defined>(scheme: &S, text: &str) -> Option<Result<Range<S>, ParseError>> {
    Some(
        scheme
            .definition()
            .clauses(text)?
            .and_then(|alternatives| lower(scheme, &alternatives, text)),
    )
}

fn lower<S: Defined>(
    scheme: &S,
    alternatives: &[Vec<Clause<'_>>],
    text: &str,
) -> Result<Range<S>, ParseError> {
    let (mut intervals, mut names_prerelease) = (Vec::new(), false);
    for clauses in alternatives {
        let mut all = Conjunction::default();
        for clause in clauses {
            let Some(span) = clause.version.clone() else {
                continue;
            };
            let written = &text[span.clone()];
            let version = padded_version(scheme, written, Options::new())
                .map_err(|error| error.offset(span.start))?;
            for &(operator, wanted) in &clause.form.meaning {
                let no_block = || {
                    ParseError::new(
                        ErrorKind::Invalid,
                        span.clone(),
                        format!("`{written}` names no block of versions"),
                    )
                };
                all.add(
                    operator,
                    operand(wanted, written, &version).ok_or_else(no_block)?,
                );
                names_prerelease |= operator != Operator::Unequal && version.is_prerelease();
            }
        }
        intervals.extend(all.into_intervals(scheme));
    }
    let warnings = alternatives
        .iter()
        .flatten()
        .filter_map(|clause| clause.form.warning.as_ref());
    let range = Range::from_intervals(scheme, intervals).naming_prerelease(names_prerelease);
    Ok(warnings.fold(range, Range::with_warning))
}

/// `version` is what was `written`, with zeros for any numbers that the scheme misses.
fn operand<S: Defined>(
    operand: Operand,
    written: &str,
    version: &Version<S>,
) -> Option<Interval<S>> {
    let scheme = version.scheme();
    let block = |text| Edge::new(Side::Start, text);
    match operand {
        Operand::Version => Some(Interval::exactly(version.clone())),
        Operand::Block(None) => Interval::block(scheme, block(written)),
        Operand::Any(part) => Interval::block(
            scheme,
            block(written).with_any(scheme.definition().0.grammar.name(part)),
        ),
        Operand::Block(Some(count)) => {
            let numerals = Numerals::of(written)?;
            let count = count.of(&numerals.numbers);
            Interval::block(scheme, Edge::new(Side::Start, &numerals.cut(count).text()))
        }
        Operand::Raised(count) => {
            let numerals = Numerals::of(written)?;
            let count = count.of(&numerals.numbers);
            padded_version(scheme, &numerals.raised(count).text(), Options::new())
                .ok()
                .map(Interval::exactly)
        }
    }
}

pub(super) fn write<S: Defined>(range: &Range<S>) -> Option<String> {
    let ranges = range.scheme().definition().0.table.ranges.as_ref()?;
    let current = ranges.forms.iter().filter(|form| form.warning.is_none());
    let clauses: Vec<_> = current.map(|form| form.text.as_str()).collect();
    let forms = Forms::new(&clauses, &ranges.and);
    let forms = ranges.or.as_ref().map_or(forms, |or| forms.or(or));
    let read = |text: &str| read(range.scheme(), text)?.ok();
    // The table says how clauses are joined, but only the grammar says whether they may be.
    forms
        .write(range, read)
        .filter(|text| read(text).is_some_and(|again| again == *range))
}
