//! A version's named parts in a scheme from files.

use super::matcher::{Tree, siblings};
use super::steps::{Step, steps};
use crate::engine::Decoder;
use crate::file::FileScheme;
use crate::file::table::{Absent, OrderKind, Slot};
use crate::{Part, Parts, Piece};

impl FileScheme {
    pub(crate) fn named_parts(&self, text: &str) -> Parts {
        let Some(nodes) = self.match_quietly(text) else {
            return Parts::default();
        };
        siblings(&nodes).fold(Parts::default(), |parts, root| {
            self.add_parts(root, text, parts)
        })
    }

    pub(crate) fn pieces(&self, text: &str) -> Option<Piece> {
        Some(self.piece(siblings(&self.match_quietly(text)?).next()?, text))
    }

    /// Parts come in the order in which they compare, absent ones too, and then what is ignored.
    fn piece(&self, (node, inside): Tree<'_>, whole: &str) -> Piece {
        let (grammar, table) = (&self.0.grammar, &self.0.table);
        let mut piece = Piece::new(grammar.name(node.rule()), &whole[node.span()]);
        piece.ignored = !table.counts(node.rule());
        let matched = |tree| self.piece(tree, whole);
        if let OrderKind::Parts(slots) = &table.member(node.rule()).kind {
            let part = |slot: &Slot| {
                slot.find(inside)
                    .map_or_else(|| Piece::new(grammar.name(slot.rule), ""), matched)
            };
            let ignored = siblings(inside).filter(|(node, _)| !table.counts(node.rule()));
            piece.inside = slots.iter().map(part).chain(ignored.map(matched)).collect();
        } else {
            piece.inside = siblings(inside).map(matched).collect();
        }
        piece
    }

    /// The part that holds the first token in which two keys differ.
    pub(crate) fn first_difference(&self, a: &[u8], b: &[u8]) -> String {
        let [a, b] = [a, b].map(|key| Decoder(key).collect::<Vec<_>>());
        let same = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
        let name = |id| self.0.grammar.name(id);
        match steps(&self.0.table, &a).get(same) {
            Some(Step {
                rule,
                item: Some((list, place)),
                ..
            }) if rule == list => format!("item {} of `{}`", place + 1, name(*list)),
            Some(Step {
                rule,
                item: Some((list, place)),
                ..
            }) => format!(
                "the `{}` in item {} of `{}`",
                name(*rule),
                place + 1,
                name(*list)
            ),
            Some(Step {
                rule, item: None, ..
            }) => format!("`{}`", name(*rule)),
            None => format!("`{}`", name(self.0.table.start)),
        }
    }

    /// The parts of a rule, and of the parts among them, by the names of their rules.
    fn add_parts(&self, (node, inside): Tree<'_>, whole: &str, mut named: Parts) -> Parts {
        let table = &self.0.table;
        let OrderKind::Parts(slots) = &table.member(node.rule()).kind else {
            return named;
        };
        for slot in slots {
            let (order, tree) = (table.member(slot.rule), slot.find(inside));
            let text = tree.map_or("", |(node, _)| &whole[node.span()]);
            let part = match (&order.kind, order.or_default(text)) {
                _ if text.is_empty() && order.absent != Absent::Default => Part::Absent,
                (OrderKind::Number, _) => order.number(text).map_or(Part::Absent, Part::Number),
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
