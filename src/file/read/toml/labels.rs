//! Reading `[labels]` and `normal_form`.

use super::value::Value;
use crate::LabelKind;
use crate::file::Finding;
use crate::file::grammar::Grammar;
use crate::file::table::{Labels, NormalForm, Table};

const KINDS: [(&str, LabelKind); 5] = [
    ("development", LabelKind::Development),
    ("prerelease", LabelKind::Prerelease),
    ("postrelease", LabelKind::Postrelease),
    ("revision", LabelKind::Revision),
    ("build", LabelKind::Build),
];

pub(super) fn read(
    section: Value<'_>,
    grammar: &Grammar,
    table: &Table,
) -> Result<Labels, Finding> {
    section.allow(
        &[
            &KINDS.map(|(key, _)| key)[..],
            &["epoch", "joint", "before"],
        ]
        .concat(),
    )?;
    let text = |key| section.optional(key, |value| value.piece().map(str::to_owned));
    let mut labels = Labels {
        epoch: text("epoch")?,
        joint: text("joint")?,
        before: text("before")?,
        ..Labels::default()
    };
    for (key, kind) in KINDS {
        let Some(entry) = section.get(key) else {
            continue;
        };
        entry.allow_if_table(&["mark", "rule"])?;
        labels
            .marks
            .push((kind, entry.get("mark").unwrap_or(entry).piece()?.to_owned()));
        let rule = entry.optional("rule", |rule| rule.ordered_rule(grammar, table))?;
        labels.rules.extend(rule.map(|rule| (rule, kind)));
    }
    Ok(labels)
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
