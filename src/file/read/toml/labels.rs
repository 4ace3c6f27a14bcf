//! Reading `[labels]` and `normal_form`.

use super::value::Value;
use crate::LabelKind::{self, *};
use crate::file::Finding;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::label_table::{LabelRule, Labels, OlderKeys, Reading};
use crate::file::table::{NormalForm, Table};

/// The kinds of label that can be written, and so have a mark.
const WRITTEN: [LabelKind; 5] = [Development, Prerelease, Postrelease, Revision, Build];
const ONLY_READ: [LabelKind; 5] = [Flavour, Platform, Counter, Backport, Other];

/// `root` is the whole file.
pub(super) fn read(root: Value<'_>, grammar: &Grammar, table: &Table) -> Result<Labels, Finding> {
    let labels = root.optional("labels", |section| self::section(section, grammar, table))?;
    let mut labels = labels.unwrap_or_default();
    for entry in root.list("flavour", Ok)? {
        if entry.text()? == "COUNT" && grammar.find("COUNT").is_none() {
            labels.keeps_count = true;
        } else {
            let rule = entry.ordered_rule(grammar, table)?;
            older_keys(&mut labels, entry)?.flavour.push(rule);
        }
    }
    if let Some(entry) = root.get("unstable") {
        older_keys(&mut labels, entry)?.unstable = Some(entry.rule(grammar)?);
    }
    Ok(labels)
}

fn older_keys<'l>(labels: &'l mut Labels, entry: Value<'_>) -> Result<&'l mut OlderKeys, Finding> {
    match &mut labels.reading {
        Reading::Older(keys) => Ok(keys),
        _ => Err(entry.fault(
            format!("`{}` and [labels] both say what a suffix means", entry.key),
            "remove this key, and give the rule its kind under [labels.rules]",
        )),
    }
}

fn section(section: Value<'_>, grammar: &Grammar, table: &Table) -> Result<Labels, Finding> {
    let others = ["epoch", "joint", "before", "rules", "suffix", "like"];
    section.allow(&[&WRITTEN.map(LabelKind::name)[..], &others].concat())?;
    let text = |key| section.optional(key, |value| value.piece().map(str::to_owned));
    let mut labels = Labels {
        reading: reading(section, grammar)?,
        epoch: text("epoch")?,
        joint: text("joint")?,
        before: text("before")?,
        ..Labels::default()
    };
    for entry in section
        .optional("rules", Value::entries)?
        .unwrap_or_default()
    {
        labels
            .rules
            .push(rule(entry, &labels.reading, grammar, table)?);
    }
    for kind in WRITTEN {
        let Some(entry) = section.get(kind.name()) else {
            continue;
        };
        entry.allow_if_table(&["mark", "rule"])?;
        labels
            .marks
            .push((kind, entry.get("mark").unwrap_or(entry).piece()?.to_owned()));
        let rule = entry.optional("rule", |rule| rule.ordered_rule(grammar, table))?;
        labels
            .rules
            .extend(rule.map(|rule| (rule, LabelRule::Kind(kind))));
    }
    Ok(labels)
}

fn reading(section: Value<'_>, grammar: &Grammar) -> Result<Reading, Finding> {
    match ["like", "suffix", "rules"].map(|key| section.get(key)) {
        [None, None, None] => Ok(Reading::default()),
        [None, None, Some(_)] => Ok(Reading::Version),
        [None, Some(suffix), Some(_)] => Ok(Reading::Suffix(suffix.rule(grammar)?)),
        [None, Some(suffix), None] => Err(suffix.fault(
            "nothing says which rules of the suffix are labels",
            "add [labels.rules], with a line such as `variant = \"flavour\"`",
        )),
        [Some(like), None, None] => like.one_of(&[("maven", ())]).map(|()| Reading::Maven),
        [Some(like), ..] => Err(like.fault(
            "`like` takes all labels from another scheme, but the table has rules for its own",
            "remove `like`, or else `suffix` and [labels.rules]",
        )),
    }
}

/// One entry of `[labels.rules]`.
fn rule(
    entry: Value<'_>,
    reading: &Reading,
    grammar: &Grammar,
    table: &Table,
) -> Result<(RuleId, LabelRule), Finding> {
    let kinds = WRITTEN.into_iter().chain(ONLY_READ);
    let mut choices: Vec<_> = kinds
        .map(|kind| (kind.name(), LabelRule::Kind(kind)))
        .collect();
    choices.extend([
        ("flavoured-build", LabelRule::FlavouredBuild),
        ("usual", LabelRule::Usual),
    ]);
    let (rule, label) = (
        entry.rule_named(entry.key, grammar)?,
        entry.one_of(&choices)?,
    );
    let starts = match reading {
        Reading::Suffix(suffix) => vec![*suffix],
        _ if table.order(rule).is_none() => {
            let mend = "give it one under [rules], or write \"ignore\" for it there";
            return Err(entry.fault(format!("`{}` has no order", entry.key), mend));
        }
        _ => [table.start]
            .into_iter()
            .chain(table.listed_start())
            .collect(),
    };
    // The matcher records nothing inside a number or a text.
    let looks_inside = |id| {
        table
            .order(id)
            .is_none_or(|order| order.kind.is_container())
    };
    let reaches =
        |&start: &RuleId| start == rule || grammar.inside(start, looks_inside).contains(&rule);
    if !starts.iter().any(reaches) {
        return Err(entry.fault(
            format!(
                "`{}` is never a part of `{}`",
                entry.key,
                grammar.name(starts[0])
            ),
            "name a rule that is, outside any that is ordered as a number or a text",
        ));
    }
    Ok((rule, label))
}

pub(super) fn normal_form(value: Value<'_>) -> Result<NormalForm, Finding> {
    value.allow(&["numbers", "builds"])?;
    Ok(NormalForm {
        numbers: value.optional("numbers", Value::place)?,
        builds: value.optional("builds", |list| {
            list.items(|build| build.text().map(str::to_owned))
        })?,
    })
}
