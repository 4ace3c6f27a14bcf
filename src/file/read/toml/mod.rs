//! Reading a scheme's TOML file into a [`Table`]. `docs/scheme-files.md` is the reference.

mod dependency;
mod labels;
mod orders;
mod ranges;
mod value;

use ::toml::Spanned;
use ::toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use crate::authoring::{Preference, Resolver};
use crate::file::Finding;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::source::Source;
use crate::file::table::{Next, RuleOrder, Slot, Successor, Table};
use crate::notation::Bare;
use orders::order;
use value::{MAX_PIECE, Value};

/// The value of `format` in the TOML files that this release reads.
const FORMAT: u32 = 1;

const MAX_NESTING: usize = 8;
const TOP_KEYS: &[&str] = &[
    "format",
    "name",
    "summary",
    "grammar",
    "start",
    "vers",
    "ordered_as",
    "bare",
    "lowest",
    "successor",
    "earliest",
    "numbers",
    "major_numbers",
    "labels",
    "normal_form",
    "select",
    "resolver",
    "moving_tags",
    "flavour",
    "unstable",
    "builds",
    "spellings",
    "rules",
    "ranges",
    "dependency",
    "examples",
];

/// Gets the value of the key `grammar`, if the file has one. The outer error is a fault of that key, with its mend.
type LoadGrammar<'f> =
    &'f dyn Fn(Option<&str>) -> Result<Result<Grammar, Finding>, (String, &'static str)>;

pub(crate) fn read(
    source: &Source,
    name: &str,
    load_grammar: LoadGrammar<'_>,
) -> Result<(Grammar, Table), Finding> {
    check_nesting(source)?;
    let root = DeTable::parse(&source.text).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        source.finding(
            at,
            format!("this is not TOML: {}", error.message()),
            "give the scheme's .toml or .xml file, and mend its syntax",
        )
    })?;
    let root = Spanned::new(0..0, DeValue::Table(root.into_inner()));
    let root = Value {
        source,
        key: "the file",
        value: &root,
    };

    let mend = format!(
        "write `format = {FORMAT}` on the first line; that is the one format that this release reads"
    );
    let format = root
        .get("format")
        .ok_or_else(|| root.fault("the file does not give its format", &mend))?;
    if format
        .value
        .as_ref()
        .as_integer()
        .is_none_or(|number| number.as_str() != FORMAT.to_string())
    {
        return Err(format.fault("this format is unknown", mend));
    }
    root.allow(TOP_KEYS)?;
    let place = |key| root.get(key).unwrap_or(root);
    let grammar = load_grammar(root.optional("grammar", Value::text)?);
    let grammar = grammar.map_err(|(message, mend)| place("grammar").fault(message, mend))??;

    let start = root.optional("start", Value::text)?.unwrap_or("version");
    let start = grammar.find(start).ok_or_else(|| {
        place("start").fault(
            format!("{} has no start rule `{start}`", grammar.source.name),
            "define it, or name another with `start`",
        )
    })?;
    let mut orders: Vec<_> = grammar.ids().map(|_| None).collect();
    for entry in root.optional("rules", Value::entries)?.unwrap_or_default() {
        if grammar.find(entry.key).is_none() {
            entry.refuse_top_key()?;
        }
        orders[entry.rule_named(entry.key, &grammar)?.0] = Some(order(entry, &grammar)?);
    }
    if !orders[start.0].as_ref().is_some_and(RuleOrder::counts) {
        let name = grammar.name(start);
        let mend = format!(
            "add `{name} = {{ parts = [...] }}` or `{name} = {{ list = [...] }}` under [rules]"
        );
        return Err(place("rules").fault(format!("the start rule `{name}` has no order"), mend));
    }

    let name = root.optional("name", Value::name)?.unwrap_or(name);
    let mut table = Table::new(source, name, start, orders);
    table.summary = root
        .optional("summary", Value::text)?
        .unwrap_or_default()
        .to_owned();
    table.vers = root.optional("vers", Value::name)?.map(str::to_lowercase);
    let bare = [
        ("exact", Bare::Exact),
        ("at-least", Bare::AtLeast),
        ("soft", Bare::Soft),
    ];
    table.bare = root
        .optional("bare", |value| value.one_of(&bare))?
        .unwrap_or_default();
    table.ordered_as = root.optional("ordered_as", Value::example)?;
    table.lowest = root.optional("lowest", Value::example)?;
    table.earliest = root.optional("earliest", Value::example)?;
    table.numbers =
        Slot::each(&root.list("numbers", |rule| rule.ordered_number(&grammar, &table))?);
    table.major_numbers = root.optional("major_numbers", Value::place)?.unwrap_or(1);
    table.normal_form = root.optional("normal_form", labels::normal_form)?;
    let ways = [
        ("highest", (Preference::Highest, Resolver::Highest)),
        ("release", (Preference::Release, Resolver::Highest)),
        (
            "release-unless-named",
            (Preference::ReleaseUnlessNamed, Resolver::Highest),
        ),
        ("lowest", (Preference::ReleaseUnlessNamed, Resolver::Lowest)),
        ("minimal", (Preference::Release, Resolver::Minimal)),
        ("stable", (Preference::ReleaseUnlessNamed, Resolver::Stable)),
    ];
    (table.preference, table.resolver) = root
        .optional("select", |value| value.one_of(&ways))?
        .unwrap_or_default();
    let resolvers = [
        ("highest", Resolver::Highest),
        ("lowest", Resolver::Lowest),
        ("minimal", Resolver::Minimal),
        ("stable", Resolver::Stable),
    ];
    table.resolver = root
        .optional("resolver", |value| value.one_of(&resolvers))?
        .unwrap_or(table.resolver);
    table.has_moving_tags = root.optional("moving_tags", Value::flag)?.unwrap_or(false);
    table.builds = root.optional("builds", |rule| rule.ordered_rule(&grammar, &table))?;
    table.spellings = root
        .optional("spellings", |value| spellings(value, &grammar, &table))?
        .unwrap_or_default();
    table.labels = labels::read(root, &grammar, &table)?;
    table.ranges = root.optional("ranges", |value| ranges::read(value, &grammar, &table))?;
    table.dependency = root.optional("dependency", |value| {
        dependency::read(value, &grammar, table.ranges.is_some())
    })?;
    table.successor = root.list("successor", |value| successor(value, &grammar, &table))?;
    if table.successor.len() > MAX_PIECE {
        return Err(place("successor").fault(
            format!("`successor` has more than the limit of {MAX_PIECE} entries"),
            "shorten it",
        ));
    }
    if let Some(examples) = root.get("examples") {
        examples.allow(&["ascending", "equal", "invalid", "ranges"])?;
        table.range_examples = examples.list("ranges", ranges::example)?;
        table.ascending = examples.list("ascending", Value::example)?;
        table.equal = examples.list("equal", |group| {
            if group.value.as_ref().is_str() {
                let mend =
                    "put each group in brackets of its own, as in `equal = [[\"1\", \"1.0\"]]`";
                return Err(group.fault("`equal` is a list of groups of equal versions", mend));
            }
            group.items(Value::example)
        })?;
        table.invalid = examples.list("invalid", Value::example)?;
    }
    Ok((grammar, table))
}

/// Each entry is a rule of another spelling, and the ordered rule that it counts as.
fn spellings(
    value: Value<'_>,
    grammar: &Grammar,
    table: &Table,
) -> Result<Vec<(RuleId, RuleId)>, Finding> {
    let pair = |entry: Value<'_>| {
        Ok((
            entry.rule_named(entry.key, grammar)?,
            entry.ordered_rule(grammar, table)?,
        ))
    };
    let pairs: Vec<_> = value
        .entries()?
        .into_iter()
        .map(pair)
        .collect::<Result<_, _>>()?;
    if pairs
        .iter()
        .filter(|(_, counts_as)| *counts_as == table.start)
        .count()
        != 1
    {
        let start = grammar.name(table.start);
        let mend = format!(
            "write one line such as `listed = \"{start}\"`, where the rule `listed` matches every other spelling"
        );
        return Err(value.fault(format!("exactly one rule must count as `{start}`"), mend));
    }
    Ok(pairs)
}

fn successor(value: Value<'_>, grammar: &Grammar, table: &Table) -> Result<Successor, Finding> {
    let next = match value.get("raise") {
        None => Next::Ending(value.text()?.to_owned()),
        Some(raise) => {
            value.allow(&["raise"])?;
            if raise.value.as_ref().is_integer() {
                Next::RaisePlace(raise.place()?)
            } else {
                Next::RaiseRule(raise.ordered_number(grammar, table)?)
            }
        }
    };
    Ok(Successor {
        next,
        line: value.line(),
    })
}

/// No table needs more than a few levels, and the 80 that `toml` allows overflow a small stack.
fn check_nesting(source: &Source) -> Result<(), Finding> {
    let (mut closers, mut dots) = (Vec::new(), 0);
    for token in toml_parser::Source::new(&source.text).lex() {
        match token.kind() {
            TokenKind::LeftSquareBracket => closers.push(TokenKind::RightSquareBracket),
            TokenKind::LeftCurlyBracket => closers.push(TokenKind::RightCurlyBracket),
            TokenKind::Dot => dots += 1,
            TokenKind::Newline | TokenKind::Comma => dots = 0,
            kind => drop(closers.pop_if(|closer| *closer == kind)),
        }
        if closers.len().max(dots) > MAX_NESTING {
            let message =
                format!("brackets or dotted keys nest deeper than the limit of {MAX_NESTING}");
            return Err(source.finding(
                token.span().start(),
                message,
                "close each bracket, and quote each version",
            ));
        }
    }
    Ok(())
}
