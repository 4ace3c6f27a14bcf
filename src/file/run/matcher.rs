//! Running a compiled grammar, within a budget of steps and of stack.
//!
//! `pest_vm` has neither budget, except through a process-wide setting that a library must leave alone.
//! This run only says whether the text matches. If it does not, [`expected`](super::expected) finds out why.

use std::ops::Range;

use smallvec::SmallVec;

use super::program::{Bytes, Guarded, Op, Program};
use crate::file::grammar::{Expr, RuleId};
use crate::{ErrorKind, ParseError};

/// Steps allowed for each byte of a text.
pub(super) const STEPS_PER_BYTE: usize = 2000;
/// Nodes allowed likewise. Only rules that match nothing, over and over, can make so many.
const NODES_PER_BYTE: usize = 20;
/// The deepest recursion into expressions.
pub(super) const MAX_DEPTH: usize = 320;

/// What a limit per byte comes to. Ten bytes are added, so that the shortest texts have room too.
pub(super) fn allowance(text: &str, per_byte: usize) -> usize {
    (text.len() + 10) * per_byte
}

/// A recorded match of a rule. Nodes are kept in a list, each before its descendants.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    rule: u32,
    start: u32,
    end: u32,
    descendants: u32,
}

impl Node {
    pub(crate) fn rule(&self) -> RuleId {
        RuleId(self.rule as usize)
    }

    pub(crate) fn rename(&mut self, rule: RuleId) {
        self.rule = rule.0 as u32;
    }

    /// Moves a match that was made in the text from the byte `start` on to its place in the whole text.
    pub(super) fn shift(&mut self, start: usize) {
        self.start += start as u32;
        self.end += start as u32;
    }

    pub(crate) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

pub(crate) type Nodes = SmallVec<[Node; 32]>;

/// A node and its descendants.
pub(crate) type Tree<'n> = (&'n Node, &'n [Node]);

/// Splits sibling nodes into trees.
pub(crate) fn siblings(mut nodes: &[Node]) -> impl Iterator<Item = Tree<'_>> + Clone {
    std::iter::from_fn(move || {
        let node = nodes.split_off_first()?;
        Some((node, nodes.split_off(..node.descendants as usize)?))
    })
}

/// Why a text was not matched.
#[derive(Clone, Copy)]
pub(crate) enum Miss {
    Refused,
    /// The grammar ran out of steps in this rule.
    TooSlow(RuleId),
    TooDeep,
    TooLarge,
}

impl Miss {
    /// The error for a limit that was passed.
    #[cold]
    pub(crate) fn limit(self, text: &str) -> Option<ParseError> {
        let error = |message: &str| ParseError::new(ErrorKind::Invalid, 0..text.len(), message);
        Some(match self {
            Self::Refused => return None,
            Self::TooSlow(_) => error(&format!(
                "the scheme's grammar backtracks past the limit of {STEPS_PER_BYTE} steps a byte"
            ))
            .with_hint("alternatives in it start alike; give them one common start"),
            Self::TooDeep => error(&format!(
                "the text nests the scheme's grammar deeper than the limit of {MAX_DEPTH} steps"
            )),
            Self::TooLarge => too_large(text),
        })
    }
}

#[cold]
pub(super) fn too_large(text: &str) -> ParseError {
    let message = "the scheme makes far more parts of this text than it has characters";
    ParseError::new(ErrorKind::Invalid, 0..text.len(), message)
}

impl Program {
    /// Matches the whole of `text`, whether or not the start rule ends in `EOI`.
    pub(crate) fn run(&self, text: &str, nodes: &mut Nodes) -> Result<(), Miss> {
        let steps = allowance(text, STEPS_PER_BYTE);
        let mut matcher = Matcher {
            program: self,
            text,
            nodes,
            rule: self.start,
            steps,
            abort: None,
        };
        let end = matcher.step(self.entry(), 0, 0);
        match matcher.abort {
            Some(miss) => Err(miss),
            None if end != Some(text.len()) => Err(Miss::Refused),
            None if nodes.len() > allowance(text, NODES_PER_BYTE) => Err(Miss::TooLarge),
            None => Ok(()),
        }
    }
}

/// How many bytes of `text` a terminal takes at `at`.
pub(super) fn terminal(expr: &Expr, text: &str, at: usize) -> Option<usize> {
    let rest = &text[at..];
    match expr {
        Expr::Text(literal) => rest.starts_with(literal.as_str()).then_some(literal.len()),
        Expr::Caseless(literal) => rest
            .get(..literal.len())
            .filter(|start| start.eq_ignore_ascii_case(literal))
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
        Expr::End => rest.is_empty().then_some(0),
        _ => unreachable!("{expr:?} is no terminal"),
    }
}

struct Matcher<'a> {
    program: &'a Program,
    text: &'a str,
    nodes: &'a mut Nodes,
    /// The rule that was called last.
    rule: RuleId,
    steps: usize,
    abort: Option<Miss>,
}

impl Matcher<'_> {
    /// Matches at `at` and returns where the match ends. Whoever goes on after a failure drops its nodes.
    ///
    /// The commonest operations are done in place, and the others in a call. A debug build inlines nothing here,
    /// because its frames would then be too large for the deepest match on a small stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, op: &Op, at: usize, depth: usize) -> Option<usize> {
        match op {
            Op::Char(set) => self.char(set, at),
            Op::Run { set, min } => self.run(set, *min, at),
            Op::RunNode(rule, set) => self.run_node(*rule, set, at),
            Op::Repeat { inner, min: 0, .. } if !self.may_match(inner, at) => Some(at),
            _ => self.compound(op, at, depth + 1),
        }
    }

    #[inline(always)]
    fn next(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    #[inline]
    fn char(&self, set: &Bytes, at: usize) -> Option<usize> {
        let first = self.next(at).filter(|&byte| set.has(byte))?;
        Some(
            at + if first.is_ascii() {
                1
            } else {
                first.leading_ones() as usize
            },
        )
    }

    #[inline]
    fn run(&mut self, set: &Bytes, min: usize, at: usize) -> Option<usize> {
        let mut end = at;
        while self.next(end).is_some_and(|byte| set.has(byte)) {
            end += 1;
        }
        self.steps = self.steps.saturating_sub(end - at);
        (end - at >= min).then_some(end)
    }

    #[inline]
    fn run_node(&mut self, rule: RuleId, set: &Bytes, at: usize) -> Option<usize> {
        let end = self.run(set, 1, at)?;
        self.nodes.push(Node {
            rule: rule.0 as u32,
            start: at as u32,
            end: end as u32,
            descendants: 0,
        });
        Some(end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compound(&mut self, op: &Op, at: usize, depth: usize) -> Option<usize> {
        if depth > MAX_DEPTH {
            return self.give_up(Miss::TooDeep);
        }
        match op {
            Op::Node(rule, inner) => self.node(*rule, inner, at, depth),
            Op::Repeat { inner, min, max } => self.repeat(inner, *min, *max, at, depth),
            _ => self.rare(op, at, depth),
        }
    }

    fn rare(&mut self, op: &Op, at: usize, depth: usize) -> Option<usize> {
        self.spend()?;
        match op {
            Op::Sequence(items) => self.sequence(items, at, depth),
            Op::Choice(items) => self.choice(items, at, depth),
            Op::Call(index) => self.call(*index, at, depth),
            Op::Terminal(expr) => terminal(expr, self.text, at).map(|length| at + length),
            Op::Ahead(inner) => self.looks(inner, at, depth).then_some(at),
            Op::NotAhead(inner) => (!self.looks(inner, at, depth)).then_some(at),
            _ => self.step(op, at, depth),
        }
    }

    /// A rule counts as one level, whether or not its match is recorded.
    fn call(&mut self, index: usize, at: usize, depth: usize) -> Option<usize> {
        self.rule = Program::rule_at(index);
        self.spend()?;
        match &self.program.rules[index] {
            Op::Node(rule, inner) => self.node(*rule, inner, at, depth),
            body => self.step(body, at, depth),
        }
    }

    fn looks(&mut self, inner: &Op, at: usize, depth: usize) -> bool {
        self.step(inner, at, depth).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_match(&self, item: &Guarded, at: usize) -> bool {
        item.may_match(self.next(at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spend(&mut self) -> Option<()> {
        match self.steps.checked_sub(1) {
            Some(left) => self.steps = left,
            None => self.give_up(Miss::TooSlow(self.rule)).map(drop)?,
        }
        Some(())
    }

    #[cold]
    fn give_up(&mut self, miss: Miss) -> Option<usize> {
        self.abort.get_or_insert(miss);
        self.steps = 0;
        None
    }

    fn node(&mut self, rule: RuleId, inner: &Op, at: usize, depth: usize) -> Option<usize> {
        let index = self.nodes.len();
        self.nodes.push(Node {
            rule: rule.0 as u32,
            start: at as u32,
            end: 0,
            descendants: 0,
        });
        let end = self.body(inner, at, depth)?;
        let descendants = (self.nodes.len() - index - 1) as u32;
        let node = &mut self.nodes[index];
        (node.end, node.descendants) = (end as u32, descendants);
        Some(end)
    }

    /// [`step`](Self::step) for the inside of a rule or a repeat, which is mostly a sequence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn body(&mut self, op: &Op, at: usize, depth: usize) -> Option<usize> {
        match op {
            Op::Sequence(items) => self.sequence(items, at, depth + 1),
            _ => self.step(op, at, depth),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sequence(&mut self, items: &[Op], mut at: usize, depth: usize) -> Option<usize> {
        self.steps = self.steps.saturating_sub(items.len());
        for item in items {
            at = self.step(item, at, depth)?;
        }
        Some(at)
    }

    fn choice(&mut self, items: &[Guarded], at: usize, depth: usize) -> Option<usize> {
        let kept = self.nodes.len();
        for item in items {
            self.spend()?;
            if self.may_match(item, at) {
                if let Some(end) = self.step(&item.op, at, depth) {
                    return Some(end);
                }
                self.nodes.truncate(kept);
            }
        }
        None
    }

    fn repeat(
        &mut self,
        inner: &Guarded,
        min: usize,
        max: usize,
        mut at: usize,
        depth: usize,
    ) -> Option<usize> {
        let mut count = 0;
        while count < max && self.may_match(inner, at) {
            self.spend()?;
            let kept = self.nodes.len();
            let Some(end) = self.body(&inner.op, at, depth) else {
                self.nodes.truncate(kept);
                break;
            };
            (at, count) = (end, count + 1);
        }
        (count >= min).then_some(at)
    }
}
