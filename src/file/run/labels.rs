//! A version's labels in a scheme from files: the matches after its numbers, with the kinds that the table gives them.

use std::ops::Range as Span;

use super::matcher::{Node, Nodes, Tree, siblings};
use super::older_labels;
use crate::api::common::{Atom, runs};
use crate::file::FileScheme;
use crate::file::label_table::LabelRule;
use crate::file::table::OrderKind;
use crate::{CommonParts, LabelKind};

impl FileScheme {
    /// `nodes` are the match of the whole version, and `parts` have its numbers.
    pub(super) fn with_labels<'t>(
        &self,
        text: &'t str,
        nodes: &[Node],
        mut parts: CommonParts<'t>,
    ) -> CommonParts<'t> {
        let start = parts.numbers_span().end;
        let suffix = self.match_suffix(text, start);
        // A pre-release that is marked before the numbers end has no label, so there the key has to tell.
        let is_marked_early =
            |node: &Node| node.span().start < start && self.marks_prerelease(node, text);
        parts.has_all_labels = self.0.table.labels.older_keys().is_none()
            && suffix.is_some() == self.0.suffix.is_some()
            && !nodes.iter().any(is_marked_early);
        let mut reader = LabelReader {
            scheme: self,
            text,
            parts,
            done: start,
        };
        siblings(suffix.as_deref().unwrap_or(nodes)).for_each(|tree| reader.read(tree));
        reader.finish()
    }

    /// The match of the table's `suffix` rule from the byte `start` on, if it has one that matches.
    pub(crate) fn match_suffix(&self, text: &str, start: usize) -> Option<Nodes> {
        let mut nodes = Nodes::new();
        self.0
            .suffix
            .as_ref()?
            .run(&text[start..], &mut nodes)
            .ok()?;
        nodes.iter_mut().for_each(|node| node.shift(start));
        Some(nodes)
    }

    pub(super) fn marks_prerelease(&self, node: &Node, text: &str) -> bool {
        let order = self.0.table.order(node.rule());
        order.is_some_and(|order| order.marks_prerelease(&text[node.span()]))
    }
}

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
        match self.label_rule(node).filter(|_| span.start >= self.done) {
            Some(rule) => self.read_label(rule, (node, inside)),
            None => self.read_inside((node, inside)),
        }
    }

    fn label_rule(&self, node: &Node) -> Option<LabelRule> {
        let (scheme, text) = (self.scheme, self.text);
        let by_order = || {
            scheme
                .marks_prerelease(node, text)
                .then_some(LabelKind::Prerelease)
        };
        let guessed = || older_labels::kind_of_match(&scheme.0.table, node, text);
        let stated = scheme.0.table.labels.of_rule(node.rule());
        stated.or_else(|| by_order().or_else(guessed).map(LabelRule::Kind))
    }

    fn read_label(&mut self, rule: LabelRule, (node, inside): Tree<'_>) {
        let (table, span) = (&self.scheme.0.table, node.span());
        let kind = match rule {
            LabelRule::Kind(kind) => kind,
            LabelRule::FlavouredBuild => LabelKind::Build,
            LabelRule::Usual => self.parts.usual_kind(span.clone()),
        };
        if kind.is_local() || rule == LabelRule::Usual || table.order(node.rule()).is_none() {
            self.parts.read_label(kind, span.clone());
        } else {
            let mut atoms = Vec::new();
            self.add_atoms((node, inside), kind == LabelKind::Build, &mut atoms);
            // Symbols alone can start a pre-release, but an older table leaves it to its marks to tell `~` from `~~`.
            if atoms.is_empty() && (!kind.is_early() || table.labels.older_keys().is_some()) {
                return self.read_inside((node, inside));
            }
            self.parts.push_label(kind, span.end, atoms);
        }
        if rule == LabelRule::FlavouredBuild {
            self.parts.mark_flavour();
        }
        self.done = span.end;
    }

    /// Reads a match that is no label.
    fn read_inside(&mut self, (node, inside): Tree<'_>) {
        match inside {
            [] => self.go_on(node.span().start.max(self.done)..node.span().end),
            _ => siblings(inside).for_each(|tree| self.read(tree)),
        }
    }

    /// Text in no label's rule goes on with the last label, as the `1` of Alpine's `_rc1` does.
    fn go_on(&mut self, span: Span<usize>) {
        let text = &self.text[span.clone()];
        for run in runs(text) {
            let atom = Atom::of(&text[run.clone()]);
            let end = span.start + run.end;
            match (
                self.marked(span.start + run.start),
                self.parts.labels.last_mut(),
            ) {
                (None, Some(last)) => {
                    last.atoms.push(atom);
                    last.span.end = end;
                }
                (kind, _) => self
                    .parts
                    .push_label(kind.unwrap_or(LabelKind::Other), end, [atom]),
            }
            self.done = end;
        }
    }

    /// The kind of label that an older table starts at the byte `at`.
    fn marked(&self, at: usize) -> Option<LabelKind> {
        older_labels::kind_after(&self.scheme.0.table, &self.text[self.done..at])
    }

    /// Symbols at the very end are a label too, as in `3.12~`.
    fn finish(mut self) -> CommonParts<'t> {
        let end = self.text.len();
        if self.done < end {
            let kind = self.marked(end).unwrap_or(LabelKind::Other);
            self.parts.push_label(kind, end, []);
        }
        self.parts
    }

    /// The words and numbers of a match, as the table compares them: with aliases resolved, and absent numbers as zero.
    /// A free word of a pre-release keeps its letter case.
    fn add_atoms(&self, (node, inside): Tree<'_>, is_build: bool, atoms: &mut Vec<Atom>) {
        let (table, text) = (&self.scheme.0.table, &self.text[node.span()]);
        let Some(order) = table.order(node.rule()) else {
            return atoms.extend(Atom::all_of(text));
        };
        if self.scheme.is_named_by_rule(node.rule()) {
            atoms.push(Atom::of(self.scheme.0.grammar.name(node.rule())));
        }
        match &order.kind {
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
}

fn dotted(text: &str) -> impl Iterator<Item = Atom> {
    text.split('.')
        .filter(|piece| piece.contains(char::is_alphanumeric))
        .map(Atom::of)
}
