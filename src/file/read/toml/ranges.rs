//! Reading `[ranges]`, and the examples of ranges.

use pest::Parser;
use pest::iterators::Pair;

use super::value::Value;
use crate::ast::{Count, Operand};
use crate::file::Finding;
use crate::file::grammar::Grammar;
use crate::file::range_table::{AlternativeRule, RangeExample, RangeTable};
use crate::file::source::Example;
use crate::file::table::{MAX_RANKS, OrderKind, Table};
use crate::notation::Operator;
use crate::syntax::{Comparison, Fallback, Form, Meaning, PrereleaseRule, Style, Term};
use crate::tree::before_end;
use meaning::Rule;
use std::ops::RangeInclusive;

mod meaning {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/file/meaning.pest"]
    pub(super) struct Grammar;
}

const KEYS: &[&str] = &[
    "start",
    "clause",
    "bound",
    "wildcard",
    "group",
    "and",
    "or",
    "around",
    "shared",
    "prerelease_rule",
    "clauses",
    // These are older spellings.
    "and_rule",
    "or_rule",
    "prereleases",
];
const RULES: [(&str, PrereleaseRule); 2] = [
    ("same-numbers", PrereleaseRule::SameNumbers),
    ("any", PrereleaseRule::Any),
];
/// The most comparisons in one meaning.
const MAX_COMPARISONS: usize = 8;

pub(super) fn read(
    ranges: Value<'_>,
    grammar: &Grammar,
    table: &Table,
) -> Result<RangeTable, Finding> {
    ranges.allow(KEYS)?;
    let rule = |key, default| match ranges.get(key) {
        Some(name) => name.rule(grammar),
        None => ranges.rule_named(default, grammar),
    };
    let (start, clause) = (rule("start", "range")?, rule("clause", "clause")?);
    let bound = rule("bound", grammar.name(table.start))?;
    let optional = |key| ranges.optional(key, |name| name.rule(grammar));
    let (wildcard, group) = (optional("wildcard")?, optional("group")?);
    let (and_rule, or_rule) = (optional("and_rule")?, optional("or_rule")?);
    let inner = [Some(clause), group, and_rule, or_rule]
        .into_iter()
        .flatten()
        .map(|rule| (start, rule));
    let nesting = inner
        .chain([(clause, bound)])
        .chain(wildcard.map(|rule| (bound, rule)));
    for (outer, inner) in nesting.chain(group.map(|rule| (rule, clause))) {
        if outer != inner && !grammar.inside(outer, |_| true).contains(&inner) {
            let message = format!(
                "`{}` never matches inside `{}`",
                grammar.name(inner),
                grammar.name(outer)
            );
            return Err(ranges.fault(
                message,
                "a range holds groups, joints and clauses, a clause holds a version, and a version may hold a wildcard",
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
    let (mut and, or) = (spellings(ranges, "and")?, spellings(ranges, "or")?);
    if and.is_empty() {
        and.push(Example {
            text: " ".to_owned(),
            line: 0,
        });
    }
    if or.iter().any(|or| or.text.trim().is_empty()) {
        return Err(ranges.fault("`or` is blank", "give the symbol that joins alternatives"));
    }
    if or.is_empty() && or_rule.is_some() {
        return Err(ranges.fault(
            "the table has `or_rule` but no `or`",
            "give the spelling to print, as in `or = \" || \"`",
        ));
    }
    let rule = |key, counts_exclusions| {
        ranges.optional(key, |value| {
            Ok(AlternativeRule {
                rule: value.one_of(&RULES)?,
                counts_exclusions,
                line: value.line(),
            })
        })
    };
    let reads_shared = ranges.optional("shared", Value::flag)?.unwrap_or(true);
    let prereleases = rule("prerelease_rule", true)?.or(rule("prereleases", false)?);
    let around = ranges
        .optional("around", Value::around)?
        .unwrap_or_default();
    let forms = entries.into_iter().map(|entry| form(entry, grammar, table));
    let style = Style::from_forms(&and[0].text, forms.collect::<Result<Vec<_>, _>>()?);
    let of_form = style.forms.iter().find_map(|form| form.prerelease_rule);
    let style = Style {
        or: or.first().map(|or| or.text.clone()),
        prerelease_rule: prereleases.map(|own| own.rule).or(of_form),
        fallback: match reads_shared {
            true => Fallback::SharedNotations,
            false => Fallback::JoinedByOr,
        },
        bare: table.bare,
        around,
        has_only_whole_versions: bound == table.start,
        below_shuts_out_prereleases: prereleases.is_some()
            || style.first_ceiling_shuts_out_prereleases(),
        ..style
    };
    Ok(RangeTable {
        start,
        clause,
        bound,
        wildcard,
        group,
        and_rule,
        or_rule,
        prereleases,
        and,
        or,
        style,
        line: ranges.line(),
    })
}

/// One text, or a list of them.
fn spellings(ranges: Value<'_>, key: &'static str) -> Result<Vec<Example>, Finding> {
    let one = |value: Value<'_>| value.piece().and_then(|_| value.example());
    match ranges.get(key) {
        Some(list) if list.value.as_ref().is_array() => list.items(one),
        other => other.into_iter().map(one).collect(),
    }
}

fn form(entry: Value<'_>, grammar: &Grammar, table: &Table) -> Result<Form, Finding> {
    let read = |value| meaning(value, entry.key, grammar, table);
    let means = entry.get("means").unwrap_or(entry);
    let meanings = match means.value.as_ref().is_array() {
        true => entry
            .allow_if_table(&["means", "warning", "prerelease_rule"])
            .and_then(|()| means.items(read))?,
        false => vec![read(entry)?],
    };
    let takes_several = entry.optional("several", Value::flag)?.unwrap_or(false);
    let needs_version = |meaning: &Meaning| {
        meaning
            .usual
            .iter()
            .any(|(_, term)| *term != Term::Everything)
    };
    match (entry.key.matches('V').count(), meanings.as_slice()) {
        (0, [only]) if !needs_version(only) && !takes_several => {}
        (1, [_]) | (2, [_, _]) => {}
        _ => {
            let message = format!(
                "the form `{}` must have one `V` for each meaning, which stands for its version",
                entry.key
            );
            let mend = "write it as in `\"^V\" = \"…\"`, or for two versions as in `\"V - V\" = [\">=V\", \"<=V\"]`; only a form that means \"*\" or \"none\" needs no `V`";
            return Err(entry.fault(message, mend));
        }
    }
    Ok(Form {
        takes_several,
        warning: entry.optional("warning", Value::text)?.map(str::to_owned),
        prerelease_rule: entry.optional("prerelease_rule", |value| value.one_of(&RULES))?,
        line: entry.line(),
        ..Form::with_meanings(entry.key, meanings)
    })
}

/// A text, or a table with `means` and the cases that differ from it.
fn meaning(
    value: Value<'_>,
    form: &str,
    grammar: &Grammar,
    table: &Table,
) -> Result<Meaning, Finding> {
    const KEYS: [&str; 6] = [
        "means",
        "prerelease",
        "prerelease_rule",
        "several",
        "warning",
        "partial",
    ];
    let entries = if value.value.as_ref().is_table() {
        value.entries()?
    } else {
        Vec::new()
    };
    let count_keys = entries
        .iter()
        .map(|entry| entry.key)
        .filter(|key| counts(key).is_some());
    value.allow_if_table(
        &KEYS
            .into_iter()
            .chain(["0-2"])
            .chain(count_keys)
            .collect::<Vec<_>>(),
    )?;
    let read = |text, first: fn(usize) -> Count| {
        comparisons(text, form, first, |name| part(text, name, grammar, table))
    };
    let mut by_count = Vec::new();
    for (entry, counts) in entries
        .iter()
        .filter_map(|entry| Some((*entry, counts(entry.key)?)))
    {
        let is_single = counts.start() == counts.end();
        let comparisons = read(
            entry,
            if is_single {
                Count::Padded
            } else {
                Count::First
            },
        )?;
        // A single count goes before a span that holds it.
        let at = if is_single { 0 } else { by_count.len() };
        by_count.splice(at..at, counts.map(|count| (count, comparisons.clone())));
    }
    Ok(Meaning {
        usual: read(value.get("means").unwrap_or(value), Count::First)?,
        partial: value.optional("partial", |text| read(text, Count::First))?,
        prerelease: value.optional("prerelease", |text| read(text, Count::First))?,
        by_count,
    })
}

/// The counts of numbers that a key such as `1` or `0-2` stands for.
fn counts(key: &str) -> Option<RangeInclusive<usize>> {
    let (from, to) = match *key.as_bytes() {
        [only @ b'0'..=b'9'] => (only, only),
        [from @ b'0'..=b'9', b'-', to @ b'0'..=b'9'] if from < to => (from, to),
        _ => return None,
    };
    Some(usize::from(from - b'0')..=usize::from(to - b'0'))
}

/// `first` makes the count of `block(2)`.
fn comparisons(
    means: Value<'_>,
    form: &str,
    first: fn(usize) -> Count,
    part: impl Fn(&str) -> Result<(), Finding>,
) -> Result<Vec<Comparison>, Finding> {
    let pairs = meaning::Grammar::parse(Rule::meaning, means.text()?).map_err(|_| {
        means.fault(
            format!("the meaning of `{form}` cannot be read"),
            "write comparisons with V, block, block(N), any(RULE), raised(N), release or prereleases, such as \">=V <=block(1)\"",
        )
    })?;
    let comparison = |pair: Pair<'_, Rule>| {
        let mut children = pair.into_inner();
        let operator = children
            .next()
            .and_then(|symbol| Operator::from_symbol(symbol.as_str()));
        let Some((operator, term)) = operator.zip(children.next()) else {
            return Ok((Operator::Unequal, Term::Everything));
        };
        let (rule, inside) = (term.as_rule(), term.into_inner().next());
        let numbers = |inside: Option<_>| inside.map_or(Count::All, |pair| count(pair, first));
        let operand = match (rule, inside) {
            (Rule::prereleases, _) => return Ok((operator, Term::Prereleases)),
            (Rule::release, _) => return Ok((operator, Term::Release)),
            (Rule::any, Some(name)) => {
                part(name.as_str()).map(|()| Operand::Any(name.as_str().to_owned().into()))?
            }
            (Rule::block, inside) => Operand::Block(numbers(inside)),
            (Rule::raised, inside) => Operand::Raised(numbers(inside)),
            _ => Operand::Version,
        };
        Ok((operator, Term::Operand(operand)))
    };
    let all: Vec<_> = before_end(pairs)
        .map(comparison)
        .collect::<Result<_, _>>()?;
    if all.len() > MAX_COMPARISONS {
        let message = format!("a meaning has more than the limit of {MAX_COMPARISONS} comparisons");
        return Err(means.fault(message, "shorten it"));
    }
    Ok(all)
}

fn count(pair: Pair<'_, Rule>, first: fn(usize) -> Count) -> Count {
    let digits = pair
        .clone()
        .into_inner()
        .next()
        .map_or(pair.as_str(), |inner| inner.as_str());
    // `nonzero` without a number has no limit.
    let number = digits.parse().unwrap_or(usize::MAX);
    match pair.as_rule() {
        Rule::all_but => Count::AllBut(number),
        Rule::nonzero => Count::Nonzero(number),
        _ => first(number),
    }
}

fn part(place: Value<'_>, name: &str, grammar: &Grammar, table: &Table) -> Result<(), Finding> {
    let rule = place.rule_named(name, grammar)?;
    match table.order(table.start).map(|order| &order.kind) {
        Some(OrderKind::Parts(parts)) if parts.iter().any(|part| part.rule == rule) => Ok(()),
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
