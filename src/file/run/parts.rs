//! A version's named parts, and what updates go by, in a scheme from files.

use super::matcher::{Tree, siblings};
use crate::file::FileScheme;
use crate::file::table::{Absent, Kind, Slot};
use crate::{Number, Part, Parts};

impl FileScheme {
    pub(super) fn named_parts(&self, text: &str) -> Parts {
        let Ok(nodes) = self.match_version(text) else {
            return Parts::default();
        };
        siblings(&nodes).fold(Parts::default(), |parts, root| {
            self.add_parts(root, text, parts)
        })
    }

    /// The numbers that the table's `numbers` names, if it names any. One that is absent is zero.
    pub(super) fn named_numbers(&self, text: &str) -> Option<Vec<Number>> {
        let table = &self.0.table;
        if table.numbers.is_empty() {
            return None;
        }
        let nodes = self.match_version(text).ok()?;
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

    /// The parts of a rule, and of the parts among them, by the names of their rules.
    fn add_parts(&self, (node, inside): Tree<'_>, whole: &str, mut named: Parts) -> Parts {
        let table = &self.0.table;
        let Kind::Parts(slots) = &table.member(node.rule()).kind else {
            return named;
        };
        for slot in slots {
            let (order, tree) = (table.member(slot.rule), slot.find(inside));
            let text = tree.map_or("", |(node, _)| &whole[node.span()]);
            let part = match (&order.kind, order.or_default(text)) {
                _ if text.is_empty() && order.absent != Absent::Default => Part::Absent,
                (Kind::Number, _) => order.number(text).map_or(Part::Absent, Part::Number),
                (_, "") => Part::Absent,
                (_, text) => Part::Text(text.to_owned()),
            };
            named = named.with(self.0.grammar.name(slot.rule), part);
            if let Some(tree) = tree {
                named = self.add_parts(tree, whole, named);
            }
        }
        named
    }
}
