//! Compiling a grammar into the form that the matcher runs.
//!
//! A grammar is written for its readers, so its speed comes from here: choices of characters become sets
//! of bytes, their repeats become loops, small rules are inlined, and an alternative is entered only if
//! the next byte can start it.

use crate::file::grammar::{ClassTest, Expr, Grammar, RuleId};

/// A rule of up to so many operations is copied to where it is called.
const INLINE: usize = 32;

/// A set of bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bytes([u64; 4]);

impl Bytes {
    const NONE: Self = Self([0; 4]);
    const ALL: Self = Self([u64::MAX; 4]);

    fn of(holds: impl Fn(u8) -> bool) -> Self {
        let mut bits = [0; 4];
        for byte in (0..=u8::MAX).filter(|&byte| holds(byte)) {
            bits[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        Self(bits)
    }

    fn only(byte: u8) -> Self {
        let mut bits = [0; 4];
        bits[usize::from(byte / 64)] = 1 << (byte % 64);
        Self(bits)
    }

    fn any_case(byte: u8) -> Self {
        Self::only(byte.to_ascii_lowercase()).or(Self::only(byte.to_ascii_uppercase()))
    }

    fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    #[inline(always)]
    pub(super) fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }
}

#[derive(Clone)]
pub(super) enum Op {
    /// One character whose first byte is in the set. The set has every byte above ASCII, or none.
    Char(Bytes),
    /// Such characters, as many as there are, and at least `min` bytes of them.
    Run {
        set: Bytes,
        min: usize,
    },
    /// A terminal that no set of bytes can stand for.
    Terminal(Expr),
    /// An index into [`Program::rules`].
    Call(usize),
    /// A rule whose match is recorded.
    Node(RuleId, Box<Op>),
    /// The commonest such rule: one [`Run`](Self::Run) of at least a byte, as a number is.
    RunNode(RuleId, Bytes),
    Sequence(Vec<Op>),
    Choice(Vec<Guarded>),
    Repeat {
        inner: Box<Guarded>,
        min: usize,
        max: usize,
    },
    Ahead(Box<Op>),
    NotAhead(Box<Op>),
}

/// An operation, with what it needs in order to match at all.
#[derive(Clone)]
pub(super) struct Guarded {
    pub(super) op: Op,
    start: Start,
}

#[derive(Clone, Copy)]
struct Start {
    bytes: Bytes,
    may_be_empty: bool,
}

impl Guarded {
    fn new(op: Op) -> Self {
        Self {
            start: op.start(),
            op,
        }
    }

    #[inline(always)]
    pub(super) fn may_match(&self, next: Option<u8>) -> bool {
        self.start.may_be_empty || next.is_some_and(|byte| self.start.bytes.has(byte))
    }
}

impl Op {
    fn start(&self) -> Start {
        let start = |bytes, may_be_empty| Start {
            bytes,
            may_be_empty,
        };
        match self {
            Self::Char(set) | Self::RunNode(_, set) => start(*set, false),
            Self::Run { set, min } => start(*set, *min == 0),
            Self::Terminal(Expr::Text(text) | Expr::Caseless(text)) if !text.is_empty() => {
                start(Bytes::any_case(text.as_bytes()[0]), false)
            }
            Self::Terminal(_) | Self::Call(_) => start(Bytes::ALL, true),
            Self::Ahead(_) | Self::NotAhead(_) => start(Bytes::NONE, true),
            Self::Node(_, inner) => inner.start(),
            Self::Repeat { inner, min, .. } => {
                start(inner.start.bytes, inner.start.may_be_empty || *min == 0)
            }
            Self::Choice(items) => items.iter().fold(start(Bytes::NONE, false), |all, item| {
                start(
                    all.bytes.or(item.start.bytes),
                    all.may_be_empty || item.start.may_be_empty,
                )
            }),
            Self::Sequence(items) => {
                let mut all = start(Bytes::NONE, true);
                for item in items {
                    let item = item.start();
                    all = start(all.bytes.or(item.bytes), item.may_be_empty);
                    if !all.may_be_empty {
                        break;
                    }
                }
                all
            }
        }
    }

    fn size(&self) -> usize {
        1 + match self {
            Self::Node(_, inner) | Self::Ahead(inner) | Self::NotAhead(inner) => inner.size(),
            Self::Repeat { inner, .. } => inner.op.size(),
            Self::Sequence(items) => items.iter().map(Self::size).sum(),
            Self::Choice(items) => items.iter().map(|item| item.op.size()).sum(),
            // A long literal is not worth copying.
            Self::Terminal(Expr::Text(text) | Expr::Caseless(text)) => text.len() / INLINE,
            Self::Char(_)
            | Self::Run { .. }
            | Self::RunNode(..)
            | Self::Terminal(_)
            | Self::Call(_) => 0,
        }
    }

    fn sequence(items: impl Iterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for item in items {
            match (flat.last(), item) {
                (_, Self::Sequence(inner)) => flat.extend(inner),
                // `!"-" ~ ANY` is one set.
                (Some(Self::NotAhead(not)), Self::Char(set)) if matches!(**not, Self::Char(_)) => {
                    let without = set.without(not.start().bytes);
                    flat.pop();
                    flat.push(Self::Char(without));
                }
                (_, item) => flat.push(item),
            }
        }
        if flat.len() == 1 {
            flat.swap_remove(0)
        } else {
            Self::Sequence(flat)
        }
    }

    fn choice(items: impl Iterator<Item = Self>) -> Self {
        let mut merged = Vec::new();
        for item in items {
            match (merged.last_mut(), item) {
                (Some(Self::Char(set)), Self::Char(more)) => *set = set.or(more),
                (_, item) => merged.push(item),
            }
        }
        if merged.len() == 1 {
            merged.swap_remove(0)
        } else {
            Self::Choice(merged.into_iter().map(Guarded::new).collect())
        }
    }

    fn node(self, rule: RuleId) -> Self {
        match self {
            Self::Run { set, min: 1 } => Self::RunNode(rule, set),
            inner => Self::Node(rule, Box::new(inner)),
        }
    }

    fn repeat(mut self, min: usize, max: Option<usize>) -> Self {
        // `(letter | other)+` takes its letters a run at a time.
        if let (Self::Choice(items), 0..=1, None) = (&mut self, min, max)
            && let Some(first) = items.first_mut()
            && let Self::Char(set) = first.op
        {
            first.op = Self::Run { set, min: 1 };
        }
        match (self, max) {
            (Self::Char(set), None) if min <= 1 => Self::Run { set, min },
            (inner, max) => Self::Repeat {
                inner: Box::new(Guarded::new(inner)),
                min,
                max: max.unwrap_or(usize::MAX),
            },
        }
    }

    fn terminal(expr: &Expr) -> Self {
        match expr {
            Expr::Text(text) if text.len() == 1 => Self::Char(Bytes::only(text.as_bytes()[0])),
            Expr::Caseless(text) if text.len() == 1 => {
                Self::Char(Bytes::any_case(text.as_bytes()[0]))
            }
            Expr::Range(range) if range.end().is_ascii() => {
                Self::Char(Bytes::of(|byte| range.contains(&byte.into())))
            }
            Expr::Class(class) if matches!(class.test, ClassTest::Ascii(_)) => {
                Self::Char(Bytes::of(|byte| class.holds(byte.into())))
            }
            _ => Self::Terminal(expr.clone()),
        }
    }
}

/// What the matcher records of a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Record {
    /// Only what it records of the rules inside.
    Nothing,
    /// Its match, and those inside it.
    Branch,
    /// Its match, and nothing inside it.
    Leaf,
}

/// Whether matches are being recorded. Inside a leaf or a lookahead they are not.
#[derive(Clone, Copy)]
enum Mode {
    Quiet,
    Recording,
}

pub(crate) struct Program {
    pub(super) start: RuleId,
    /// Each rule twice, once for each [`Mode`].
    pub(super) rules: Vec<Op>,
}

impl Program {
    pub(crate) fn compile(
        grammar: &Grammar,
        start: RuleId,
        record: impl Fn(RuleId) -> Record,
    ) -> Self {
        let mut compiler = Compiler {
            done: vec![None; 2 * grammar.rules.len()],
        };
        // A rule that reaches fewer rules goes first, so what it calls is ready to inline unless it is recursive.
        let mut ids: Vec<_> = grammar.ids().collect();
        ids.sort_by_cached_key(|&id| grammar.inside(id, |_| true).len());
        for id in ids {
            let body = &grammar.rules[id.0].body;
            let quiet = compiler.expr(body, Mode::Quiet);
            let recording = match record(id) {
                Record::Nothing => compiler.expr(body, Mode::Recording),
                Record::Branch => compiler.expr(body, Mode::Recording).node(id),
                Record::Leaf => quiet.clone().node(id),
            };
            compiler.done[index(id, Mode::Quiet)] = Some((quiet.size(), quiet));
            compiler.done[index(id, Mode::Recording)] = Some((recording.size(), recording));
        }
        Self {
            start,
            rules: compiler
                .done
                .into_iter()
                .flatten()
                .map(|(_, op)| op)
                .collect(),
        }
    }

    pub(super) fn entry(&self) -> &Op {
        &self.rules[index(self.start, Mode::Recording)]
    }

    /// The rule of an index into [`rules`](Self::rules).
    pub(super) fn rule_at(index: usize) -> RuleId {
        RuleId(index / 2)
    }
}

fn index(id: RuleId, mode: Mode) -> usize {
    2 * id.0 + mode as usize
}

struct Compiler {
    /// Each compiled rule, after its size.
    done: Vec<Option<(usize, Op)>>,
}

impl Compiler {
    fn expr(&self, expr: &Expr, mode: Mode) -> Op {
        match expr {
            Expr::Rule(id) => match &self.done[index(*id, mode)] {
                Some((size, op)) if *size <= INLINE => op.clone(),
                _ => Op::Call(index(*id, mode)),
            },
            Expr::Sequence(items) => Op::sequence(items.iter().map(|item| self.expr(item, mode))),
            Expr::Choice(items) => Op::choice(items.iter().map(|item| self.expr(item, mode))),
            Expr::Repeat { inner, min, max } => self.expr(inner, mode).repeat(*min, *max),
            Expr::Ahead(inner) => Op::Ahead(Box::new(self.expr(inner, Mode::Quiet))),
            Expr::NotAhead(inner) => Op::NotAhead(Box::new(self.expr(inner, Mode::Quiet))),
            terminal => Op::terminal(terminal),
        }
    }
}
