//! What updates and advisories go by, in a scheme from files.

use super::older_labels;
use crate::authoring::Profile;
use crate::erased::Version;
use crate::file::FileScheme;
use crate::file::grammar::RuleId;
use crate::file::label_table::Reading;
use crate::file::table::Slot;
use crate::labels::maven::Vocabulary;
use crate::{Number, Options};

pub(crate) fn profile(files: &FileScheme, version: &Version) -> Option<Profile> {
    let labels = &files.0.table.labels;
    let by_labels = match labels.reading {
        Reading::Maven => Vocabulary::Maven.profile(version.as_str()),
        _ => Profile::of(version)?,
    };
    let mut profile = match files.named_numbers(version.as_str()) {
        Some(numbers) => Profile {
            epoch: Number::ZERO,
            ..by_labels.with_numbers(numbers)
        },
        None => by_labels,
    };
    older_labels::correct(files, version, &mut profile);
    if labels.keeps_count {
        let count = profile.numbers.len();
        profile.flavour.push(format!("{count} numbers"));
    }
    Some(profile)
}

/// A platform is a flavour that ends a version in another spelling, and plays no part in the order there.
pub(crate) fn without_platform(files: &FileScheme, version: &Version) -> Option<Version> {
    let (table, text) = (&files.0.table, version.as_str());
    let is_platform = |rule: RuleId| table.labels.is_flavour(rule) && !table.counts(rule);
    let may_have_one = files.0.listed.is_some() && files.0.grammar.ids().any(is_platform);
    let nodes = may_have_one.then(|| files.match_listed(text))??;
    let last = nodes.last().filter(|last| is_platform(last.rule()))?;
    version
        .scheme()
        .version(&text[..last.span().start], Options::new().tag(true))
        .ok()
}

impl FileScheme {
    /// The numbers that the table's `numbers` names, if it names any. One that is absent is zero.
    fn named_numbers(&self, text: &str) -> Option<Vec<Number>> {
        let table = &self.0.table;
        if table.numbers.is_empty() {
            return None;
        }
        let nodes = self.match_quietly(text)?;
        let number = |slot: &Slot| {
            let node = nodes
                .iter()
                .filter(|node| node.rule() == slot.rule)
                .nth(slot.earlier);
            table
                .member(slot.rule)
                .number(node.map_or("", |node| &text[node.span()]))
        };
        table.numbers.iter().map(number).collect()
    }
}
