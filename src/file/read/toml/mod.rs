//! Reading a scheme's TOML file into a [`Table`]. `docs/scheme-files.md` is the reference.

use std::ops::RangeInclusive;

use ::toml::Spanned;
use ::toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::source::Source;
use crate::Number;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::table::{
    Absent, Case, CharGroup, Example, Kind, ListOrder, MAX_RANKS, Order, Prerelease, Table,
    TextOrder,
};
use crate::file::{FORMAT, Finding};
use crate::notation::Bare;

const MAX_NESTING: usize = 8;
/// The most bytes in a text that goes into keys, and the most endings that `successor` tries.
const MAX_PIECE: usize = 64;
const TOP_KEYS: &[&str] = &[
    "format",
    "name",
    "summary",
    "grammar",
    "start",
    "vers",
    "bare",
    "lowest",
    "successor",
    "rules",
    "examples",
];

/// `load_grammar` gets the value of the key `grammar`, if the file has one.
pub(crate) fn read(
    source: &Source,
    name: &str,
    load_grammar: impl FnOnce(Option<&str>) -> Result<Result<Grammar, Finding>, (String, &'static str)>,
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

    let mend = format!("write `format = {FORMAT}`, the one format that this release reads");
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
            format!("{} has no start rule `{start}`", grammar.file),
            "define it, or name another with `start`",
        )
    })?;
    let mut orders: Vec<_> = grammar.ids().map(|_| None).collect();
    for entry in root.optional("rules", Value::entries)?.unwrap_or_default() {
        orders[entry.rule_named(entry.key, &grammar)?.0] = Some(order(entry, &grammar)?);
    }
    if !orders[start.0].as_ref().is_some_and(Order::counts) {
        let name = grammar.name(start);
        let mend = format!(
            "add `{name} = {{ parts = [...] }}` or `{name} = {{ list = [...] }}` under [rules]"
        );
        return Err(place("rules").fault(format!("the start rule `{name}` has no order"), mend));
    }

    let name = root.optional("name", Value::name)?.unwrap_or(name);
    let mut table = Table::new(&source.name, name, start, orders);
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
    table.lowest = root.optional("lowest", Value::example)?;
    table.successor = root.list("successor", Value::example)?;
    if table.successor.len() > MAX_PIECE {
        return Err(place("successor").fault(
            format!("`successor` has more than the limit of {MAX_PIECE} entries"),
            "shorten it",
        ));
    }
    if let Some(examples) = root.get("examples") {
        examples.allow(&["ascending", "equal", "invalid"])?;
        table.ascending = examples.list("ascending", Value::example)?;
        table.equal = examples.list("equal", |group| group.items(Value::example))?;
        table.invalid = examples.list("invalid", Value::example)?;
    }
    Ok((grammar, table))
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

fn order(entry: Value<'_>, grammar: &Grammar) -> Result<Order, Finding> {
    let is_table = entry.value.as_ref().is_table();
    let (kind, own_keys): (_, &[&str]) = if let Some(parts) = entry.get("parts") {
        (
            Kind::Parts(parts.items(|part| part.rule(grammar))?),
            &["parts"],
        )
    } else if let Some(list) = entry.get("list") {
        (
            Kind::List(list_order(entry, list, grammar)?),
            &["list", "pad", "trim"],
        )
    } else {
        let missing = || {
            entry.fault(
                format!("`{}` does not say how it orders", entry.key),
                "give it `type`, `parts` or `list`",
            )
        };
        let kind = if is_table {
            entry.get("type").ok_or_else(missing)?
        } else {
            entry
        };
        match kind.one_of(&["number", "text", "ignore"].map(|name| (name, name)))? {
            "number" => (Kind::Number, &["type", "default"]),
            "text" => (
                Kind::Text(text_order(entry)?),
                &["type", "default", "case", "words", "aliases", "chars"],
            ),
            _ => (Kind::Ignore, &["type"]),
        }
    };
    if is_table {
        entry.allow(&[own_keys, &["absent", "prerelease"]].concat())?;
    }
    let mut order = Order::new(kind, entry.line());
    let absent = [
        ("default", Absent::Default),
        ("lowest", Absent::Lowest),
        ("highest", Absent::Highest),
    ];
    order.absent = entry
        .optional("absent", |value| value.one_of(&absent))?
        .unwrap_or(Absent::Default);
    if let Some(default) = entry.get("default") {
        order.default = match default.value.as_ref() {
            DeValue::Integer(number)
                if number.radix() == 10 && number.as_str().len() <= MAX_PIECE =>
            {
                number.as_str().to_owned()
            }
            _ => default.piece()?.to_owned(),
        };
        if matches!(order.kind, Kind::Number) && Number::from_digits(&order.default).is_none() {
            return Err(default.fault(
                "the default of a number is not a number",
                "give decimal digits",
            ));
        }
    }
    if let Some(marker) = entry.get("prerelease") {
        order.prerelease = match &order.kind {
            Kind::Text(text) if marker.value.as_ref().is_array() => {
                Prerelease::Words(marker.items(|word| Ok(text.normal(word.text()?).into_owned()))?)
            }
            _ if marker.flag()? => Prerelease::Always,
            _ => Prerelease::Never,
        };
    }
    Ok(order)
}

fn list_order(entry: Value<'_>, list: Value<'_>, grammar: &Grammar) -> Result<ListOrder, Finding> {
    let kind = |item: Value<'_>| {
        if item.text()? == "END" {
            Ok(None)
        } else {
            item.rule(grammar).map(Some)
        }
    };
    let kinds = list.ranks(kind)?;
    let trim = entry.list("trim", |item| match kind(item)? {
        before if before.is_none() || kinds.contains(&before) => Ok(before),
        _ => Err(item.fault(
            "`trim` names a rule that is not in the list",
            "name rules of `list`, or END",
        )),
    })?;
    Ok(ListOrder {
        end: kinds.iter().position(Option::is_none).unwrap_or(0),
        kinds: kinds.into_iter().flatten().collect(),
        pad: entry.optional("pad", Value::flag)?.unwrap_or(false),
        trim,
    })
}

fn text_order(entry: Value<'_>) -> Result<TextOrder, Finding> {
    let cases = [("keep", Case::Keep), ("ignore", Case::Ignore)];
    let case = entry
        .optional("case", |value| value.one_of(&cases))?
        .unwrap_or_default();
    let mut order = TextOrder {
        case,
        ..TextOrder::default()
    };
    let words = entry.optional("words", |words| {
        words.ranks(|word| Ok(case.fold(word.text()?).into_owned()))
    })?;
    let words = words.unwrap_or_default();
    for alias in entry
        .optional("aliases", Value::entries)?
        .unwrap_or_default()
    {
        let from = case.fold(alias.key).into_owned();
        if words.contains(&from) {
            return Err(alias.fault(
                format!("`{from}` is both a word and an alias"),
                "take it out of `words`",
            ));
        }
        order
            .aliases
            .push((from, case.fold(alias.piece()?).into_owned()));
    }
    order.others = words
        .iter()
        .position(|word| word == "*")
        .unwrap_or(words.len());
    order.words = words
        .into_iter()
        .filter(|word| word != "*")
        .map(|word| (word, case))
        .collect();
    let group = |item: Value<'_>| match item.text()? {
        "END" => Ok(CharGroup::End),
        "*" => Ok(CharGroup::Others),
        set => char_set(set).map(CharGroup::Set).ok_or_else(|| {
            item.fault(
                format!("`{set}` holds an empty range"),
                "put the lower character first",
            )
        }),
    };
    order.chars = entry
        .optional("chars", |chars| chars.ranks(group))?
        .unwrap_or_default();
    Ok(order)
}

/// `A-Za-z_`. A hyphen at either end stands for itself.
fn char_set(text: &str) -> Option<Vec<RangeInclusive<char>>> {
    let characters: Vec<char> = text.chars().collect();
    let (mut rest, mut set) = (characters.as_slice(), Vec::new());
    loop {
        let (range, after) = match rest {
            [from, '-', to, after @ ..] => (*from..=*to, after),
            [only, after @ ..] => (*only..=*only, after),
            [] => return Some(set),
        };
        set.push(Some(range).filter(|range| !range.is_empty())?);
        rest = after;
    }
}

/// A value in the file, with what is needed to say where it is wrong.
#[derive(Clone, Copy)]
struct Value<'a> {
    source: &'a Source,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    fn line(self) -> usize {
        self.source.line(self.value.span().start)
    }

    fn fault(self, message: impl Into<String>, mend: impl Into<String>) -> Finding {
        self.source.finding(self.value.span().start, message, mend)
    }

    fn not(self, wanted: &str) -> Finding {
        self.fault(
            format!(
                "`{}` has a value of the type {}",
                self.key,
                self.value.as_ref().type_str()
            ),
            format!("give {wanted}"),
        )
    }

    fn get(self, key: &'a str) -> Option<Self> {
        Some(Self {
            key,
            value: self.value.as_ref().as_table()?.get(key)?,
            ..self
        })
    }

    fn optional<T>(
        self,
        key: &'a str,
        read: impl FnOnce(Self) -> Result<T, Finding>,
    ) -> Result<Option<T>, Finding> {
        self.get(key).map(read).transpose()
    }

    fn list<T>(
        self,
        key: &'a str,
        read: impl Fn(Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        self.optional(key, |list| list.items(read))
            .map(Option::unwrap_or_default)
    }

    fn entries(self) -> Result<Vec<Self>, Finding> {
        let table = self
            .value
            .as_ref()
            .as_table()
            .ok_or_else(|| self.not("a table"))?;
        Ok(table
            .iter()
            .map(|(key, value)| Self {
                key: key.as_ref(),
                value,
                ..self
            })
            .collect())
    }

    fn allow(self, keys: &[&str]) -> Result<(), Finding> {
        match self
            .entries()?
            .into_iter()
            .find(|entry| !keys.contains(&entry.key))
        {
            Some(entry) => Err(entry.fault(
                format!("the key `{}` is unknown here", entry.key),
                format!("use one of {}", keys.join(", ")),
            )),
            None => Ok(()),
        }
    }

    fn items<T>(self, read: impl Fn(Self) -> Result<T, Finding>) -> Result<Vec<T>, Finding> {
        let array = self
            .value
            .as_ref()
            .as_array()
            .ok_or_else(|| self.not("an array"))?;
        array
            .iter()
            .map(|value| read(Self { value, ..self }))
            .collect()
    }

    /// An ascending array, in which nothing may stand twice.
    fn ranks<T: PartialEq>(
        self,
        read: impl Fn(Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        let items = self.items(read)?;
        if items.len() > MAX_RANKS {
            return Err(self.fault(
                format!(
                    "`{}` has more than the limit of {MAX_RANKS} entries",
                    self.key
                ),
                "shorten it",
            ));
        }
        match (0..items.len()).find(|&index| items[..index].contains(&items[index])) {
            Some(index) => Err(self.fault(
                format!(
                    "entry {} of `{}` repeats an earlier one",
                    index + 1,
                    self.key
                ),
                "remove it",
            )),
            None => Ok(items),
        }
    }

    fn text(self) -> Result<&'a str, Finding> {
        self.value
            .as_ref()
            .as_str()
            .ok_or_else(|| self.not("a string"))
    }

    fn piece(self) -> Result<&'a str, Finding> {
        let too_long = || {
            self.fault(
                format!(
                    "`{}` is longer than the limit of {MAX_PIECE} bytes",
                    self.key
                ),
                "shorten it",
            )
        };
        Some(self.text()?)
            .filter(|text| text.len() <= MAX_PIECE)
            .ok_or_else(too_long)
    }

    fn flag(self) -> Result<bool, Finding> {
        self.value
            .as_ref()
            .as_bool()
            .ok_or_else(|| self.not("true or false"))
    }

    fn name(self) -> Result<&'a str, Finding> {
        let name = self.text()?;
        let valid = !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        valid.then_some(name).ok_or_else(|| {
            self.fault(
                format!("{name:?} is not a name"),
                "use ASCII letters, digits, `-`, `_` and `.`",
            )
        })
    }

    fn example(self) -> Result<Example, Finding> {
        Ok(Example {
            text: self.text()?.to_owned(),
            line: self.line(),
        })
    }

    fn one_of<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Finding> {
        let text = self.text()?;
        choices
            .iter()
            .find_map(|&(name, choice)| (name == text).then_some(choice))
            .ok_or_else(|| {
                let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
                self.fault(
                    format!("`{}` cannot be {text:?}", self.key),
                    format!("use one of {}", names.join(", ")),
                )
            })
    }

    fn rule(self, grammar: &Grammar) -> Result<RuleId, Finding> {
        self.rule_named(self.text()?, grammar)
    }

    fn rule_named(self, name: &str, grammar: &Grammar) -> Result<RuleId, Finding> {
        let unknown = || {
            self.fault(
                format!("{} has no rule `{name}`", grammar.file),
                "define it there, or correct the name",
            )
        };
        grammar.find(name).ok_or_else(unknown)
    }
}
