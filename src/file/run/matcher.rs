//! Running a loaded grammar, within a budget of steps and of stack.
//!
//! `pest_vm` has neither budget, except through a process-wide setting that a library must leave alone.

use std::ops::Range;

use crate::file::grammar::{Expr, Grammar, RuleId};
use crate::file::table::Table;
use crate::{ErrorKind, ParseError};

/// Steps allowed for each byte of a version.
const STEPS_PER_BYTE: usize = 2000;
/// Nodes allowed likewise. Only rules that match nothing, over and over, can make so many.
const NODES_PER_BYTE: usize = 20;
/// The deepest recursion into expressions.
const MAX_DEPTH: usize = 320;

/// What a limit per byte comes to. Ten bytes are added, so that the shortest versions have room too.
pub(crate) fn allowance(text: &str, per_byte: usize) -> usize {
    (text.len() + 10) * per_byte
}

/// A match of a rule that the table orders. Nodes are kept in a list, each before its descendants.
pub(crate) struct Node {
    pub(crate) rule: RuleId,
    pub(crate) span: Range<usize>,
    descendants: usize,
}

/// Splits sibling nodes into each node and its descendants.
pub(crate) fn siblings(mut nodes: &[Node]) -> impl Iterator<Item = (&Node, &[Node])> + Clone {
    std::iter::from_fn(move || {
        let node = nodes.split_off_first()?;
        Some((node, nodes.split_off(..node.descendants)?))
    })
}

/// Why a text was not matched.
pub(crate) enum Miss {
    Refused(ParseError),
    /// The grammar ran out of steps in this rule.
    TooSlow(RuleId),
    TooDeep,
}

impl Miss {
    pub(crate) fn into_error(self, text: &str) -> ParseError {
        let error = |message: &str| ParseError::new(ErrorKind::Invalid, 0..text.len(), message);
        match self {
            Self::Refused(error) => error,
            Self::TooSlow(_) => error(&format!(
                "the scheme's grammar backtracks past the limit of {STEPS_PER_BYTE} steps a byte"
            ))
            .with_hint("alternatives in it start alike; give them one common start"),
            Self::TooDeep => error(&format!(
                "the version nests the scheme's grammar deeper than the limit of {MAX_DEPTH} steps"
            )),
        }
    }
}

#[cold]
pub(crate) fn too_large(text: &str) -> ParseError {
    ParseError::new(
        ErrorKind::Invalid,
        0..text.len(),
        "the scheme makes far more parts of this version than it has characters",
    )
}

/// Matches the whole of `text`, whether or not the start rule ends in `EOI`.
pub(crate) fn run(grammar: &Grammar, table: &Table, text: &str) -> Result<Vec<Node>, Miss> {
    let mut matcher = Matcher {
        grammar,
        table,
        text,
        nodes: Vec::with_capacity(16),
        rule: table.start,
        steps: allowance(text, STEPS_PER_BYTE),
        depth: 0,
        abort: None,
        lookaheads: 0,
        in_leaf: false,
        furthest: 0,
        expected: Vec::new(),
    };
    let matched = matcher
        .rule(table.start, 0)
        .and_then(|end| matcher.step(&Expr::End, end));
    match (matcher.abort.take(), matched) {
        (Some(miss), _) => Err(miss),
        (None, Some(_)) if matcher.nodes.len() > allowance(text, NODES_PER_BYTE) => {
            Err(Miss::Refused(too_large(text)))
        }
        (None, Some(_)) => Ok(matcher.nodes),
        (None, None) => Err(Miss::Refused(matcher.error())),
    }
}

struct Matcher<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    text: &'a str,
    nodes: Vec<Node>,
    rule: RuleId,
    steps: usize,
    depth: usize,
    abort: Option<Miss>,
    lookaheads: usize,
    /// Inside a rule that is ordered by its text, where further nodes would mean nothing.
    in_leaf: bool,
    furthest: usize,
    expected: Vec<&'a Expr>,
}

impl<'a> Matcher<'a> {
    /// Matches at `at` and returns where the match ends. A failure leaves no node behind.
    fn step(&mut self, expr: &'a Expr, at: usize) -> Option<usize> {
        if self.steps == 0 || self.depth == MAX_DEPTH {
            return self.give_up();
        }
        let kept = self.nodes.len();
        self.steps -= 1;
        self.depth += 1;
        let end = match expr {
            Expr::Rule(id) => self.rule(*id, at),
            Expr::Sequence(items) => self.sequence(items, at),
            Expr::Choice(items) => self.choice(items, at),
            Expr::Repeat { inner, min, max } => self.repeat(inner, *min, *max, at),
            Expr::Ahead(inner) => self.look(inner, at).then_some(at),
            Expr::NotAhead(inner) => (!self.look(inner, at)).then_some(at),
            _ => self.terminal(expr, at),
        };
        self.depth -= 1;
        if end.is_none() {
            self.nodes.truncate(kept);
        }
        end
    }

    #[cold]
    fn give_up(&mut self) -> Option<usize> {
        self.abort.get_or_insert(if self.steps == 0 {
            Miss::TooSlow(self.rule)
        } else {
            Miss::TooDeep
        });
        self.steps = 0;
        None
    }

    fn rule(&mut self, rule: RuleId, at: usize) -> Option<usize> {
        let order = self
            .table
            .order(rule)
            .filter(|_| self.lookaheads == 0 && !self.in_leaf);
        let (index, outer) = (self.nodes.len(), (self.rule, self.in_leaf));
        let recorded = order.is_some_and(|order| order.counts() || order.marks_prerelease());
        if recorded {
            self.nodes.push(Node {
                rule,
                span: at..at,
                descendants: 0,
            });
        }
        self.rule = rule;
        self.in_leaf |= order.is_some_and(|order| order.kind.members().is_none());
        let end = self.step(&self.grammar.rules[rule.0].body, at);
        (self.rule, self.in_leaf) = outer;
        if recorded {
            self.nodes[index] = Node {
                rule,
                span: at..end?,
                descendants: self.nodes.len() - index - 1,
            };
        }
        end
    }

    fn sequence(&mut self, items: &'a [Expr], mut at: usize) -> Option<usize> {
        for item in items {
            at = self.step(item, at)?;
        }
        Some(at)
    }

    fn choice(&mut self, items: &'a [Expr], at: usize) -> Option<usize> {
        for item in items {
            if let Some(end) = self.step(item, at) {
                return Some(end);
            }
        }
        None
    }

    fn repeat(
        &mut self,
        inner: &'a Expr,
        min: usize,
        max: Option<usize>,
        mut at: usize,
    ) -> Option<usize> {
        let mut count = 0;
        while Some(count) != max
            && let Some(end) = self.step(inner, at)
        {
            (at, count) = (end, count + 1);
        }
        (count >= min).then_some(at)
    }

    fn look(&mut self, inner: &'a Expr, at: usize) -> bool {
        self.lookaheads += 1;
        let found = self.step(inner, at).is_some();
        self.lookaheads -= 1;
        if self.lookaheads == 0 && at > self.furthest {
            self.furthest = at;
            self.expected.clear();
        }
        found
    }

    fn terminal(&mut self, expr: &'a Expr, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        let length = match expr {
            Expr::Text(text) => rest.starts_with(text.as_str()).then_some(text.len()),
            Expr::Caseless(text) => rest
                .get(..text.len())
                .filter(|start| start.eq_ignore_ascii_case(text))
                .map(str::len),
            Expr::Range(range) => rest
                .chars()
                .next()
                .filter(|next| range.contains(next))
                .map(char::len_utf8),
            Expr::Class(class) => rest
                .chars()
                .next()
                .filter(|&next| class.holds(next))
                .map(char::len_utf8),
            Expr::Start => (at == 0).then_some(0),
            _ => rest.is_empty().then_some(0),
        };
        if length.is_none() && self.lookaheads == 0 && at >= self.furthest {
            if std::mem::replace(&mut self.furthest, at) < at {
                self.expected.clear();
            }
            if self.expected.len() < 32 {
                self.expected.push(expr);
            }
        }
        Some(at + length?)
    }

    fn error(&self) -> ParseError {
        let words = self.expected.iter().filter_map(|expr| match expr {
            Expr::Text(text) | Expr::Caseless(text) => Some(format!("`{}`", text.escape_debug())),
            Expr::Range(range) => Some(format!(
                "`{}` to `{}`",
                range.start().escape_debug(),
                range.end().escape_debug()
            )),
            Expr::Class(class) => Some(class.words.clone()),
            Expr::End => Some("the end of the version".to_owned()),
            _ => None,
        });
        let words: Vec<_> = words.collect();
        // A long list of what might have come says less than naming what did.
        let words: Vec<_> = words
            .iter()
            .map(String::as_str)
            .filter(|_| words.len() <= 8)
            .collect();
        ParseError::expected(self.text, self.furthest, &words)
    }
}
