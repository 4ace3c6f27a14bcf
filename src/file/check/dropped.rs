//! Finding text in a range that the grammar accepts and the table silently drops.

use super::Checker;
use super::ranges::Sample;
use crate::file::range_table::RangeTable;
use crate::file::run::matcher::{Node, siblings};

/// What nearly always means "and", whether or not the table says so.
const USUAL_AND: [&str; 6] = ["", ",", ";", "&", "&&", "and"];

/// What one range has outside its clauses, its joints' rules and its groups' brackets.
#[derive(Default)]
struct Outside<'a> {
    before: &'a str,
    after: &'a str,
    /// The text between each two neighbouring clauses, and whether it is read as "or".
    joints: Vec<(String, bool)>,
}

impl<'a> Outside<'a> {
    fn of(sample: &'a Sample, table: &RangeTable) -> Self {
        let (text, mut outside) = (sample.text.as_str(), Self::default());
        let (first, last) = (sample.nodes.first(), siblings(&sample.nodes).last());
        outside.before = &text[..first.map_or(text.len(), |node| node.span().start)];
        outside.after = &text[last.map_or(text.len(), |(node, _)| node.span().end)..];
        outside.add_joints(&sample.nodes, text, table);
        outside
    }

    fn add_joints(&mut self, nodes: &[Node], text: &str, table: &RangeTable) {
        let (mut joint, mut is_or, mut end) = (String::new(), false, None);
        for (node, inside) in siblings(nodes) {
            let (rule, span) = (Some(node.rule()), node.span());
            let is_first = end.is_none();
            joint += &text[end.replace(span.end).unwrap_or(span.start)..span.start];
            if rule == table.or_rule || rule == table.and_rule {
                is_or |= rule == table.or_rule;
                continue;
            }
            if !is_first {
                let is_or = std::mem::take(&mut is_or) || table.is_or_between(&joint);
                self.joints.push((std::mem::take(&mut joint), is_or));
            }
            if rule == table.group {
                self.add_joints(inside, text, table);
            }
        }
    }

    /// Whether an "or" stands inside parentheses that a clause outside them is joined to by "and".
    fn has_parentheses_that_matter(&self) -> bool {
        let count = |text: &str, bracket| text.matches(bracket).count() as isize;
        let mut depth = count(self.before, '(');
        let mut depths = Vec::new();
        for (joint, is_or) in &self.joints {
            depths.push((depth - count(joint, ')'), *is_or));
            depth += count(joint, '(') - count(joint, ')');
        }
        depths.windows(2).any(|pair| match *pair {
            [(or, true), (and, false)] | [(and, false), (or, true)] => or > and,
            _ => false,
        })
    }
}

/// A text without white space and parentheses.
fn symbol(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || c == '(' || c == ')', "")
}

impl Checker<'_> {
    /// `samples` are shortest first, so each warning shows the shortest range with its fault.
    pub(super) fn dropped_text(&mut self, table: &RangeTable, samples: &[Sample]) {
        let all: Vec<_> = samples
            .iter()
            .map(|sample| (&sample.text, Outside::of(sample, table)))
            .collect();
        if let Some((range, _)) = all
            .iter()
            .find(|(_, outside)| outside.has_parentheses_that_matter())
        {
            let message = format!(
                "the table drops the parentheses of `{range}`, so \"and\" binds tighter than the \"or\" inside them"
            );
            self.warn_at(
                table.line,
                message,
                "give a range in parentheses a rule of its own, and name it in `group`",
            );
        }

        let spellings: Vec<_> = table
            .and
            .iter()
            .chain(&table.or)
            .map(|own| symbol(&own.text))
            .collect();
        let is_joint = |text: &str| {
            spellings.iter().any(|own| own == text)
                || USUAL_AND.contains(&text.trim_matches(',').to_lowercase().as_str())
        };
        let unknown = all.iter().find_map(|(range, outside)| {
            let mut joints = outside
                .joints
                .iter()
                .map(|(joint, is_or)| (symbol(joint), *is_or));
            joints
                .find(|(joint, _)| !is_joint(joint))
                .map(|(joint, is_or)| (range, joint, is_or))
        });
        if let Some((range, joint, is_or)) = unknown {
            let reading = if is_or { "or" } else { "and" };
            let message = format!(
                "the table does not know the `{joint}` between the clauses of `{range}`, and reads it as \"{reading}\""
            );
            let mend = "list every spelling of \"or\" in `or`, as in `or = [\" || \", \"|\"]`, and likewise in `and`; other text belongs inside the clause's rule";
            self.warn_at(table.line, message, mend);
        }

        // Text that every range has, such as a fixed prefix, says nothing, so nothing is lost with it.
        let ends = |outside: &Outside<'_>| {
            [outside.before, outside.after].map(|end| {
                Some(symbol(end))
                    .filter(|end| !USUAL_AND.contains(&end.as_str()))
                    .unwrap_or_default()
            })
        };
        let with_clauses = all
            .iter()
            .zip(samples)
            .filter(|(_, sample)| !sample.nodes.is_empty());
        let ends: Vec<_> = with_clauses
            .map(|((range, outside), _)| (range, ends(outside)))
            .collect();
        let optional = (0..2).find_map(|side| {
            let varies = ends.iter().any(|(_, own)| own[side] != ends[0].1[side]);
            let found = ends.iter().find(|(_, own)| varies && !own[side].is_empty());
            found.map(|(range, own)| (range.to_string(), own[side].clone()))
        });
        let without_clause = samples.iter().find(|sample| {
            sample.nodes.is_empty()
                && symbol(&sample.text) != symbol(&table.style.around.concat())
                && !is_joint(&symbol(&sample.text))
                && !["*", "any"].contains(&sample.text.trim())
        });
        if let Some((range, text)) =
            optional.or(without_clause.map(|sample| (sample.text.clone(), symbol(&sample.text))))
        {
            let message = format!(
                "the `{text}` of `{range}` stands outside every clause, so the table drops it and it changes nothing"
            );
            self.warn_at(table.line, message, "move it into the clause's rule, and give that form a meaning under [ranges.clauses]");
        }
    }
}
