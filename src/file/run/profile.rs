//! What updates and advisories go by, in a scheme from files.

use super::matcher::{Node, Nodes};
use crate::authoring::Profile;
use crate::erased::Version;
use crate::file::FileScheme;
use crate::file::table::{Flavour, Prerelease, Slot};
use crate::{Number, Options};

pub(crate) fn profile(files: &FileScheme, version: &Version) -> Option<Profile> {
    let text = version.as_str();
    let table = &files.0.table;
    let mut profile = match files.named_numbers(text) {
        Some(numbers) => Profile::default().with_numbers(numbers),
        None => Profile::of(version)?,
    };
    let listed = files.match_listed(text);
    if listed.is_some() {
        // What stands before the numbers, such as `go`, belongs to the spelling.
        profile.flavour.clear();
    }
    if !table.flavour.is_empty() {
        let nodes = listed.or_else(|| files.match_quietly(text))?;
        // Where only some words of a rule mark a pre-release, those are no flavour.
        let is_stage = |node: &Node| {
            let order = table.member(node.rule());
            matches!(order.prerelease, Prerelease::Words(_))
                && order.marks_prerelease(&text[node.span()])
        };
        let flavours = nodes.iter().filter(|node| {
            table.flavour.contains(&Flavour::Rule(node.rule()))
                && !node.is_empty()
                && !is_stage(node)
        });
        profile
            .flavour
            .extend(flavours.map(|node| text[node.span()].to_lowercase()));
    }
    if table.flavour.contains(&Flavour::Count) {
        profile
            .flavour
            .push(format!("{} numbers", profile.numbers.len()));
    }
    let is_unstable = files
        .0
        .unstable
        .as_ref()
        .is_some_and(|rule| rule.run(text, &mut Nodes::new()).is_ok());
    profile.prerelease = is_unstable || version.without_platform().is_prerelease();
    Some(profile)
}

/// A platform is a flavour that ends a version in another spelling, and plays no part in the order there.
pub(crate) fn without_platform(files: &FileScheme, version: &Version) -> Option<Version> {
    let text = version.as_str();
    let (table, nodes) = (&files.0.table, files.match_listed(text)?);
    let last = nodes.last().filter(|last| {
        table.flavour.contains(&Flavour::Rule(last.rule())) && !table.counts(last.rule())
    })?;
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
