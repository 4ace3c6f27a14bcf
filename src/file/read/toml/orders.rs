//! Reading the entries of `[rules]`.

use std::ops::RangeInclusive;

use super::value::Value;
use crate::Number;
use crate::file::Finding;
use crate::file::grammar::Grammar;
use crate::file::table::{
    Absent, Case, CharGroup, Chars, ListOrder, OrderKind, Prerelease, RuleOrder, TextOrder,
};

pub(super) fn order(entry: Value<'_>, grammar: &Grammar) -> Result<RuleOrder, Finding> {
    if entry.value.as_ref().is_array() {
        let (name, rules) = (entry.key, &entry.source.text[entry.value.span()]);
        return Err(entry.fault(
            format!("`{name}` names rules, but not how they order"),
            format!("write `{name} = {{ list = {rules} }}` for any count of them, or `{{ parts = {rules} }}` for one of each"),
        ));
    }
    let is_table = entry.value.as_ref().is_table();
    let (kind, own_keys): (_, &[&str]) = if let Some(parts) = entry.get("parts") {
        (
            OrderKind::parts(&parts.items(|part| part.rule(grammar))?),
            &["parts"],
        )
    } else if let Some(list) = entry.get("list") {
        (
            OrderKind::List(list_order(entry, list, grammar)?),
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
            "number" => (OrderKind::Number, &["type", "default", "max"]),
            "text" => (
                OrderKind::Text(text_order(entry)?),
                &["type", "default", "case", "words", "aliases", "chars"],
            ),
            _ => (OrderKind::Ignore, &["type"]),
        }
    };
    if is_table {
        entry.allow(&[own_keys, &["absent", "prerelease"]].concat())?;
    }
    let mut order = RuleOrder::new(kind, entry.line());
    let absent = [
        ("default", Absent::Default),
        ("lowest", Absent::Lowest),
        ("highest", Absent::Highest),
    ];
    order.absent = entry
        .optional("absent", |value| value.one_of(&absent))?
        .unwrap_or(Absent::Default);
    if let Some(default) = entry.get("default") {
        order.default = default.digits()?.to_owned();
        if matches!(order.kind, OrderKind::Number) && Number::from_digits(&order.default).is_none()
        {
            return Err(default.fault(
                "the default of a number is not a number",
                "give decimal digits",
            ));
        }
    }
    if let Some(max) = entry.get("max") {
        let number = Number::from_digits(max.digits()?);
        order.max =
            Some(number.ok_or_else(|| max.fault("`max` is not a number", "give decimal digits"))?);
    }
    if let Some(marker) = entry.get("prerelease") {
        order.prerelease = match &order.kind {
            OrderKind::Text(text) if marker.value.as_ref().is_array() => {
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
    let groups = entry.optional("chars", |chars| chars.ranks(group))?;
    order.chars = groups.filter(|groups| !groups.is_empty()).map(Chars::new);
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
