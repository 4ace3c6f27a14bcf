//! A version's common parts in a scheme from files. They follow from the table's rules and its `[labels]`.

use std::ops::Range as Span;

use super::matcher::{Node, Tree, siblings};
use crate::api::common::{Atom, runs};
use crate::authoring::Spelling;
use crate::erased::Erased;
use crate::file::FileScheme;
use crate::file::grammar::RuleId;
use crate::file::table::{OrderKind, Prerelease, Slot};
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
        let plain = self
            .0
            .table
            .numbers
            .is_empty()
            .then(|| CommonParts::from_plain(text));
        plain
            .flatten()
            .or_else(|| self.parts_of_match(text))
            .or_else(|| CommonParts::from_text(text))
    }

    fn parts_of_match<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        let nodes = self.match_quietly(text)?;
        let root = siblings(&nodes).next()?;
        let parts = self
            .named_by_table(text, &nodes)
            .or_else(|| self.leading_numbers(text, root))?;
        let mut reader = LabelReader {
            scheme: self,
            text,
            done: parts.numbers_span().end,
            parts,
        };
        reader.read(root);
        Some(reader.finish())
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
            _ if table.labels.kind_of(node.rule()).is_some() => {}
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
        spelling.epoch.clone_from(&labels.epoch);
        spelling.marks.clone_from(&labels.marks);
        spelling.joint.clone_from(&labels.joint);
        spelling.before = labels.before.as_ref().or(earliest).cloned();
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
    fn is_named_by_rule(&self, rule: RuleId) -> bool {
        let table = &self.0.table;
        let is_number = |slot: &Slot| matches!(table.member(slot.rule).kind, OrderKind::Number);
        matches!(
            table.labels.kind_of(rule),
            Some(LabelKind::Development | LabelKind::Postrelease)
        ) && matches!(&table.member(rule).kind, OrderKind::Parts(slots) if slots.iter().all(is_number))
    }
}

/// Turns the matches after a version's numbers into labels.
struct LabelReader<'s, 't> {
    scheme: &'s FileScheme,
    text: &'t str,
    parts: CommonParts<'t>,
    /// Where the last number or label ends.
    done: usize,
}

impl<'t> LabelReader<'_, 't> {
    fn read(&mut self, (node, inside): Tree<'_>) {
        let span = node.span();
        if span.end <= self.done || span.is_empty() {
            return;
        }
        let mut atoms = Vec::new();
        let kind = self.kind_of(node).filter(|_| span.start >= self.done);
        if kind.is_some() {
            self.add_atoms((node, inside), kind == Some(LabelKind::Build), &mut atoms);
        }
        match kind {
            Some(kind) if !atoms.is_empty() => self.push(kind, span.end, atoms),
            _ if !inside.is_empty() => siblings(inside).for_each(|tree| self.read(tree)),
            _ => self.read_by_marks(span.start.max(self.done)..span.end),
        }
    }

    fn kind_of(&self, node: &Node) -> Option<LabelKind> {
        let table = &self.scheme.0.table;
        let order = table.member(node.rule());
        table
            .labels
            .kind_of(node.rule())
            .or_else(|| match order.prerelease {
                Prerelease::Always | Prerelease::Words(_)
                    if order.marks_prerelease(&self.text[node.span()]) =>
                {
                    Some(LabelKind::Prerelease)
                }
                _ if table.builds == Some(node.rule()) => Some(LabelKind::Revision),
                _ if !order.counts() && self.text[..node.span().start].ends_with('+') => {
                    Some(LabelKind::Build)
                }
                _ => None,
            })
    }

    /// The words and numbers of a match, as the table compares them: with aliases resolved, and absent numbers as zero.
    /// A free word of a pre-release keeps its letter case.
    fn add_atoms(&self, (node, inside): Tree<'_>, is_build: bool, atoms: &mut Vec<Atom>) {
        let (table, text) = (&self.scheme.0.table, &self.text[node.span()]);
        if self.scheme.is_named_by_rule(node.rule()) {
            atoms.push(Atom::of(self.scheme.0.grammar.name(node.rule())));
        }
        match &table.member(node.rule()).kind {
            OrderKind::Parts(slots) => {
                for slot in slots {
                    match slot.find(inside) {
                        Some(tree) => self.add_atoms(tree, is_build, atoms),
                        None if atoms.is_empty() => {}
                        None => {
                            atoms.extend(table.member(slot.rule).absent_number().map(Atom::Number))
                        }
                    }
                }
            }
            OrderKind::List(_) => {
                siblings(inside).for_each(|tree| self.add_atoms(tree, is_build, atoms))
            }
            OrderKind::Text(order)
                if is_build || !order.words.is_empty() || !order.aliases.is_empty() =>
            {
                atoms.extend(dotted(&order.normal(text)))
            }
            OrderKind::Text(_) | OrderKind::Number | OrderKind::Ignore => {
                atoms.extend(dotted(text))
            }
        }
    }

    /// Text in no label's rule starts the label whose mark stands before it, or else goes on with the last label.
    fn read_by_marks(&mut self, span: Span<usize>) {
        let text = &self.text[span.clone()];
        for run in runs(text) {
            let last = self.parts.labels.last().map(|label| label.kind);
            let kind = self
                .marked(span.start + run.start)
                .or(last)
                .unwrap_or(LabelKind::Other);
            self.push(kind, span.start + run.end, vec![Atom::of(&text[run])]);
        }
    }

    /// The kind of label whose mark ends at the byte `at`. Of `~` and `~~`, the longer counts.
    fn marked(&self, at: usize) -> Option<LabelKind> {
        let marks = self.scheme.0.table.labels.marks.iter();
        let found =
            marks.filter(|(_, mark)| !mark.is_empty() && self.text[self.done..at].ends_with(mark));
        found
            .max_by_key(|(_, mark)| mark.len())
            .map(|(kind, _)| *kind)
    }

    fn push(&mut self, kind: LabelKind, end: usize, atoms: Vec<Atom>) {
        self.parts.push_label(kind, end, atoms);
        self.done = end;
    }

    /// Symbols at the very end are a label too, as in `3.12~`.
    fn finish(mut self) -> CommonParts<'t> {
        let end = self.text.len();
        if self.done < end {
            self.push(
                self.marked(end).unwrap_or(LabelKind::Other),
                end,
                Vec::new(),
            );
        }
        self.parts
    }
}

fn dotted(text: &str) -> impl Iterator<Item = Atom> {
    text.split('.')
        .filter(|piece| piece.contains(char::is_alphanumeric))
        .map(Atom::of)
}
