//! The guesses that a table without `[labels.rules]` needs. Each gives nothing for any other table.

use super::matcher::{Node, Nodes};
use crate::LabelKind;
use crate::api::profile::prefix_flavour;
use crate::authoring::Profile;
use crate::erased::Version;
use crate::file::FileScheme;
use crate::file::table::{Prerelease, Table};

/// The kind of a match whose rule the table gives none.
pub(super) fn kind_of_match(table: &Table, node: &Node, text: &str) -> Option<LabelKind> {
    let keys = table.labels.older_keys()?;
    let follows_plus = text[..node.span().start].ends_with('+');
    match node.rule() {
        rule if table.builds == Some(rule) => Some(LabelKind::Revision),
        rule if follows_plus && !table.counts(rule) => Some(LabelKind::Build),
        rule if keys.flavour.contains(&rule) => Some(LabelKind::Flavour),
        _ => None,
    }
}

/// The kind of label whose mark ends `gap`. Of `~` and `~~`, the longer counts.
pub(super) fn kind_after(table: &Table, gap: &str) -> Option<LabelKind> {
    table.labels.older_keys()?;
    let marks = table.labels.marks.iter();
    let found = marks.filter(|(_, mark)| !mark.is_empty() && gap.ends_with(mark));
    found
        .max_by_key(|(_, mark)| mark.len())
        .map(|(kind, _)| *kind)
}

/// A guess may be wrong, so it decides no update. The keys `flavour` and `unstable` do, with the flag of the version's key.
pub(super) fn correct(files: &FileScheme, version: &Version, profile: &mut Profile) {
    let (table, text) = (&files.0.table, version.as_str());
    let Some(keys) = table.labels.older_keys() else {
        return;
    };
    let unstable = files.0.unstable.as_ref();
    profile.prerelease = unstable.is_some_and(|rule| rule.run(text, &mut Nodes::new()).is_ok())
        || version.without_platform().is_prerelease();
    profile.release_is_newest = false;
    if keys.flavour.is_empty() {
        return;
    }
    // Where only some words of a rule mark a pre-release, those are no flavour.
    let is_stage = |node: &Node| {
        matches!(table.member(node.rule()).prerelease, Prerelease::Words(_))
            && files.marks_prerelease(node, text)
    };
    let nodes = files
        .match_listed(text)
        .or_else(|| files.match_quietly(text));
    let flavours = nodes
        .iter()
        .flatten()
        .filter(|node| keys.flavour.contains(&node.rule()) && !node.is_empty() && !is_stage(node));
    let prefix = version.common_parts().as_ref().and_then(prefix_flavour);
    let names = flavours.map(|node| text[node.span()].to_lowercase());
    profile.flavour = prefix.into_iter().chain(names).collect();
}
