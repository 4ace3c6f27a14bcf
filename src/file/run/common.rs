//! A version's common parts in a scheme from files. They follow from the table's rules and its `[labels]`.

use std::ops::Range as Span;

use super::matcher::{Node, Tree, siblings};
use crate::authoring::Spelling;
use crate::erased::Erased;
use crate::file::FileScheme;
use crate::file::grammar::RuleId;
use crate::file::label_table::{LabelRule, Reading};
use crate::file::table::{OrderKind, Slot};
use crate::labels::maven::Vocabulary;
use crate::{CommonParts, LabelKind, Scheme};

/// A match that has no ordered rule inside it.
struct Leaf {
    span: Span<usize>,
    /// Where the list of nothing but numbers starts that it is an item of, if there is one.
    list: Option<usize>,
}

impl FileScheme {
    /// Text that is no version, such as the first numbers of one, gets the reading that every scheme has by default.
    pub(crate) fn read_common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        let table = &self.0.table;
        if matches!(table.labels.reading, Reading::Maven) {
            return Vocabulary::Maven.common_parts(text);
        }
        let plain = table
            .numbers
            .is_empty()
            .then(|| CommonParts::from_plain(text));
        let mut parts = plain
            .flatten()
            .or_else(|| self.parts_of_match(text))
            .or_else(|| CommonParts::from_text(text))?;
        // Where the table names the numbers, what stands before them may be any part of the version.
        parts.is_prefix_spelling |= !table.numbers.is_empty();
        Some(parts)
    }

    fn parts_of_match<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        // The other spelling goes first, because only that tells a gem's `-java` from a pre-release.
        let listed = self.match_listed(text);
        let is_listed = listed.is_some();
        let nodes = listed.or_else(|| self.match_quietly(text))?;
        let root = siblings(&nodes).next()?;
        let mut parts = self
            .named_by_table(text, &nodes)
            .or_else(|| self.leading_numbers(text, root))?;
        parts.is_prefix_spelling = is_listed;
        Some(self.with_labels(text, &nodes, parts))
    }

    /// The numbers that the key `numbers` names, if they stand in the text in that order.
    fn named_by_table<'t>(&self, text: &'t str, nodes: &[Node]) -> Option<CommonParts<'t>> {
        let span = |slot: &Slot| {
            let mut matches = nodes.iter().filter(|node| node.rule() == slot.rule);
            matches
                .nth(slot.earlier)
                .map(Node::span)
                .filter(|span| !span.is_empty())
        };
        CommonParts::new(text, None, self.0.table.numbers.iter().map_while(span))
    }

    /// The first number, and those that follow it after a dot or in the same list of numbers.
    fn leading_numbers<'t>(&self, text: &'t str, root: Tree<'_>) -> Option<CommonParts<'t>> {
        let mut leaves = Vec::new();
        self.add_leaves(root, None, &mut leaves);
        leaves.retain(|leaf| {
            !leaf.span.is_empty()
                && text[leaf.span.clone()]
                    .bytes()
                    .all(|byte| byte.is_ascii_digit())
        });
        let gap = |pair: &[Leaf]| &text[pair[0].span.end..pair[1].span.start];
        let has_epoch = leaves
            .get(..2)
            .is_some_and(|pair| matches!(gap(pair), ":" | "!"));
        let (epoch, numbers) = leaves.split_at(usize::from(has_epoch));
        let goes_on = |pair: &&[Leaf]| {
            gap(pair) == "." || (pair[0].list.is_some() && pair[0].list == pair[1].list)
        };
        let count = 1 + numbers.windows(2).take_while(goes_on).count();
        let spans = numbers.iter().take(count).map(|leaf| leaf.span.clone());
        let parts = CommonParts::new(text, epoch.first().map(|leaf| leaf.span.clone()), spans)?;
        // The rules say nothing about numbers that are ordered as a part of some text.
        (!parts.prefix.contains(|c: char| c.is_ascii_digit())).then_some(parts)
    }

    fn add_leaves(&self, (node, inside): Tree<'_>, list: Option<usize>, leaves: &mut Vec<Leaf>) {
        let table = &self.0.table;
        let is_number = |&rule: &RuleId| matches!(table.member(rule).kind, OrderKind::Number);
        match &table.member(node.rule()).kind {
            _ if table.labels.of_rule(node.rule()).is_some() => {}
            kind if !kind.is_container() => leaves.push(Leaf {
                span: node.span(),
                list,
            }),
            kind => {
                let has_only_numbers =
                    matches!(kind, OrderKind::List(list) if list.kinds.iter().all(is_number));
                let list = has_only_numbers.then(|| node.span().start);
                siblings(inside).for_each(|tree| self.add_leaves(tree, list, leaves));
            }
        }
    }

    pub(crate) fn normal_text(&self, text: &str) -> Option<String> {
        let (form, parts) = (
            self.0.table.normal_form.as_ref()?,
            self.read_common_parts(text)?,
        );
        let count = form
            .numbers
            .map_or(parts.count(), |least| parts.significant().max(least));
        let mut normal = CommonParts::from_numbers(parts.cut(count).numbers);
        (normal.epoch, normal.labels) = (parts.epoch, parts.labels);
        if let Some(kept) = &form.builds {
            normal.labels.retain(|label| {
                label.kind != LabelKind::Build || kept.contains(&label.to_string())
            });
        }
        self.spelling().write(&normal)
    }

    pub(crate) fn own_spelling(&self) -> &Spelling {
        self.0.spelling.get_or_init(|| self.make_spelling())
    }

    /// How numbers are written follows from the grammar, and the rest from `[labels]`.
    fn make_spelling(&self) -> Spelling {
        let (table, grammar) = (&self.0.table, &self.0.grammar);
        let (labels, earliest) = (
            &table.labels,
            table.earliest.as_ref().map(|ending| &ending.text),
        );
        let learned =
            Spelling::learned_from(&Erased::of(self), earliest.map_or("", String::as_str));
        let is_declared = learned.is_some() && !labels.marks.is_empty();
        let mut spelling = Spelling {
            is_declared,
            ..learned.unwrap_or_else(Spelling::unknown)
        };
        if let Some(least) = table
            .ranges
            .as_ref()
            .map(|ranges| ranges.least_plain_count())
            && spelling.counts.contains(&least)
        {
            spelling.counts = least..=*spelling.counts.end();
        }
        spelling.order = table.ordered_as.as_ref().map(|name| name.text.clone());
        spelling.epoch.clone_from(&labels.epoch);
        spelling.marks.clone_from(&labels.marks);
        spelling.joint.clone_from(&labels.joint);
        spelling.before = labels.before.as_ref().or(earliest).cloned();
        if matches!(labels.reading, Reading::Maven) {
            let maven = Vocabulary::Maven.spelling();
            spelling.unnumbered.clone_from(&maven.unnumbered);
            spelling.repository.clone_from(&maven.repository);
        }
        for (id, order) in grammar.ids().filter_map(|id| Some((id, table.order(id)?))) {
            match &order.kind {
                OrderKind::Text(text) => spelling
                    .words
                    .extend(text.words.iter().map(|(word, _)| word.clone())),
                _ if self.is_named_by_rule(id) => spelling.words.push(grammar.name(id).to_owned()),
                _ => {}
            }
        }
        spelling
    }

    /// A label whose rule orders only a number, as Python's `post` does, takes the name of that rule as its word.
    pub(super) fn is_named_by_rule(&self, rule: RuleId) -> bool {
        let table = &self.0.table;
        let is_number = |slot: &Slot| matches!(table.member(slot.rule).kind, OrderKind::Number);
        matches!(
            table.labels.of_rule(rule),
            Some(LabelRule::Kind(
                LabelKind::Development | LabelKind::Postrelease
            ))
        ) && matches!(&table.member(rule).kind, OrderKind::Parts(slots) if slots.iter().all(is_number))
    }
}
