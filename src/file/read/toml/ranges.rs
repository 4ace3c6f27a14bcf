//! Reading `[ranges]`, and the examples of ranges.

use pest::Parser;
use pest::iterators::Pair;

use super::value::Value;
use crate::file::Finding;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::range_table::{Count, Form, Operand, RangeExample, RangeTable};
use crate::file::table::{Kind, MAX_RANKS, Table};
use crate::notation::Operator;
use crate::tree::{Children, before_end};
use meaning::Rule;

mod meaning {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/file/meaning.pest"]
    pub(super) struct Grammar;
}

/// The most comparisons in one meaning.
const MAX_COMPARISONS: usize = 8;

pub(super) fn read(
    ranges: Value<'_>,
    grammar: &Grammar,
    table: &Table,
) -> Result<RangeTable, Finding> {
    ranges.allow(&["start", "clause", "bound", "and", "or", "clauses"])?;
    let rule = |key, default| match ranges.get(key) {
        Some(name) => name.rule(grammar),
        None => ranges.rule_named(default, grammar),
    };
    let (start, clause) = (rule("start", "range")?, rule("clause", "clause")?);
    let bound = rule("bound", grammar.name(table.start))?;
    for (outer, inner) in [(start, clause), (clause, bound)] {
        if outer != inner && !grammar.inside(outer, |_| true).contains(&inner) {
            let message = format!(
                "`{}` never matches inside `{}`",
                grammar.name(inner),
                grammar.name(outer)
            );
            return Err(ranges.fault(
                message,
                "a range holds clauses, and a clause holds a version",
            ));
        }
    }
    if grammar.is_anchored(bound) {
        let message = format!(
            "`{}` has SOI or EOI, so it cannot match inside a range",
            grammar.name(bound)
        );
        return Err(grammar.finding(
            bound,
            message,
            "remove them; a start rule matches the whole text without them",
        ));
    }
    let mut entries = ranges
        .optional("clauses", Value::entries)?
        .unwrap_or(Vec::new());
    if entries.is_empty() || entries.len() > MAX_RANKS {
        let mend = format!(
            "write 1 to {MAX_RANKS} lines such as `\">= V\" = \">=V\"` under [ranges.clauses]"
        );
        return Err(ranges.fault(
            format!("the table has {} forms of a clause", entries.len()),
            mend,
        ));
    }
    entries.sort_by_key(|entry| entry.value.span().start);
    let or = ranges.optional("or", Value::piece)?;
    if or.is_some_and(|or| or.trim().is_empty()) {
        return Err(ranges.fault("`or` is blank", "give the symbol that joins alternatives"));
    }
    Ok(RangeTable {
        start,
        clause,
        bound,
        and: ranges
            .optional("and", Value::piece)?
            .unwrap_or(" ")
            .to_owned(),
        or: or.map(str::to_owned),
        forms: entries
            .into_iter()
            .map(|entry| form(entry, grammar, table))
            .collect::<Result<_, _>>()?,
        line: ranges.line(),
    })
}

fn form(entry: Value<'_>, grammar: &Grammar, table: &Table) -> Result<Form, Finding> {
    if entry.value.as_ref().is_table() {
        entry.allow(&["means", "warning"])?;
    }
    let means = entry.get("means").unwrap_or(entry);
    let pairs = meaning::Grammar::parse(Rule::meaning, means.text()?).map_err(|_| {
        means.fault(
            format!("the meaning of `{}` cannot be read", entry.key),
            "write comparisons with V, block, block(N), any(RULE) or raised(N), such as \">=V <=block(1)\"",
        )
    })?;
    let meaning =
        before_end(pairs).map(|pair| comparison(pair, |name| part(means, name, grammar, table)));
    let meaning: Vec<_> = meaning.collect::<Result<_, _>>()?;
    if meaning.len() > MAX_COMPARISONS {
        return Err(means.fault(
            format!("a meaning has more than the limit of {MAX_COMPARISONS} comparisons"),
            "shorten it",
        ));
    }
    match entry.key.matches('V').count() {
        0 if meaning.is_empty() => {}
        1 => {}
        _ => {
            let message = format!(
                "the form `{}` must have one `V`, which stands for its version",
                entry.key
            );
            return Err(entry.fault(
                message,
                "write it as in `^V`; only a form that means \"*\" needs none",
            ));
        }
    }
    let warning = entry.optional("warning", Value::text)?.map(str::to_owned);
    Ok(Form {
        text: entry.key.to_owned(),
        meaning,
        warning,
    })
}

fn comparison(
    pair: Pair<'_, Rule>,
    part: impl Fn(&str) -> Result<RuleId, Finding>,
) -> Result<(Operator, Operand), Finding> {
    let mut children = Children::of(pair);
    let operator = Operator::from_symbol(children.required().as_str())
        .expect("the grammar has only operators");
    let operand = children.required();
    let (rule, mut inside) = (operand.as_rule(), Children::of(operand));
    let operand = match rule {
        Rule::version => Operand::Version,
        Rule::block => Operand::Block(inside.next().map(count)),
        Rule::any => Operand::Any(part(inside.required().as_str())?),
        Rule::raised => Operand::Raised(count(inside.required())),
        rule => unreachable!("{rule:?} is no operand"),
    };
    Ok((operator, operand))
}

fn count(pair: Pair<'_, Rule>) -> Count {
    let value = |first: Pair<'_, Rule>| {
        first
            .as_str()
            .parse()
            .expect("the rule matches one or two digits")
    };
    match pair.as_rule() {
        Rule::first => Count::First(value(pair)),
        Rule::all_but => Count::AllBut(value(Children::of(pair).required())),
        Rule::nonzero => Count::Nonzero(pair.into_inner().next().map_or(usize::MAX, value)),
        rule => unreachable!("{rule:?} is no count"),
    }
}

fn part(place: Value<'_>, name: &str, grammar: &Grammar, table: &Table) -> Result<RuleId, Finding> {
    let rule = place.rule_named(name, grammar)?;
    match table.order(table.start).map(|order| &order.kind) {
        Some(Kind::Parts(parts)) if parts.iter().any(|part| part.rule == rule) => Ok(rule),
        _ => Err(place.fault(
            format!(
                "`any({name})` needs `{name}` among the `parts` of `{}`",
                grammar.name(table.start)
            ),
            "name one of those, or use `block`",
        )),
    }
}

pub(super) fn example(example: Value<'_>) -> Result<RangeExample, Finding> {
    example.allow(&["range", "holds", "lacks"])?;
    let texts = |key| example.list(key, |text| text.text().map(str::to_owned));
    let missing = || {
        example.fault(
            "the example has no `range`",
            "write { range = \"…\", holds = […], lacks = […] }",
        )
    };
    Ok(RangeExample {
        range: example.get("range").ok_or_else(missing)?.text()?.to_owned(),
        holds: texts("holds")?,
        lacks: texts("lacks")?,
        line: example.line(),
    })
}
