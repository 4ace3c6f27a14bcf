//! Making texts from a grammar. The sequence is the same on every run.

use crate::file::grammar::{Expr, Grammar, RuleId};

/// Few characters, so that texts often tie on a part. A range of characters adds its two ends.
const ALPHABET: &str = "0001129aabzABZ.-+_~ éЖ中";
const MAX_LENGTH: usize = 200;
const MAX_DEPTH: usize = 100;

pub(crate) struct Generator<'a> {
    grammar: &'a Grammar,
    state: u64,
    steps: usize,
    /// The choices that made the last text.
    pub(crate) picks: Vec<Pick<'a>>,
    rule: RuleId,
}

/// An alternative that was taken, and where its text starts.
#[derive(Clone, Copy)]
pub(crate) struct Pick<'a> {
    pub(crate) rule: RuleId,
    pub(crate) alternatives: &'a [Expr],
    pub(crate) index: usize,
    pub(crate) at: usize,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            state: 1,
            steps: 0,
            picks: Vec::new(),
            rule: RuleId(0),
        }
    }

    /// A number below `bound`, from a linear congruential generator.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound.max(1)
    }

    /// Lookaheads and the order of choices are not heeded, so the grammar may refuse the text.
    pub(crate) fn text(&mut self, start: RuleId) -> Option<String> {
        let mut text = String::new();
        self.steps = 2000;
        self.picks.clear();
        self.write_rule(start, 0, &mut text)?;
        Some(text).filter(|text| !text.is_empty())
    }

    fn write_rule(&mut self, rule: RuleId, depth: usize, text: &mut String) -> Option<()> {
        let outer = std::mem::replace(&mut self.rule, rule);
        self.write(&self.grammar.rules[rule.0].body, depth + 1, text)?;
        self.rule = outer;
        Some(())
    }

    fn write(&mut self, expr: &'a Expr, depth: usize, text: &mut String) -> Option<()> {
        self.steps = self
            .steps
            .checked_sub(1)
            .filter(|_| depth < MAX_DEPTH && text.len() < MAX_LENGTH)?;
        match expr {
            Expr::Text(literal) => text.push_str(literal),
            Expr::Caseless(literal) if self.below(3) == 0 => {
                text.push_str(&literal.to_ascii_uppercase())
            }
            Expr::Caseless(literal) => text.push_str(literal),
            Expr::Range(range) => {
                text.push(self.pick([*range.start(), *range.end()], |c| range.contains(&c))?)
            }
            Expr::Class(class) => text.push(self.pick([], |c| class.holds(c))?),
            Expr::Rule(id) => self.write_rule(*id, depth, text)?,
            Expr::Sequence(items) => items
                .iter()
                .try_for_each(|item| self.write(item, depth + 1, text))?,
            Expr::Choice(items) => {
                let index = self.below(items.len());
                self.picks.push(Pick {
                    rule: self.rule,
                    alternatives: items,
                    index,
                    at: text.len(),
                });
                self.write(items.get(index)?, depth + 1, text)?;
            }
            Expr::Repeat { inner, min, max } => {
                let count =
                    (min + [0, 0, 0, 1, 1, 2][self.below(6)]).min(max.unwrap_or(usize::MAX));
                (0..count).try_for_each(|_| self.write(inner, depth + 1, text))?;
            }
            Expr::Start | Expr::End | Expr::Ahead(_) | Expr::NotAhead(_) => {}
        }
        Some(())
    }

    fn pick(
        &mut self,
        also: impl IntoIterator<Item = char>,
        holds: impl Fn(char) -> bool,
    ) -> Option<char> {
        let candidates: Vec<char> = ALPHABET.chars().filter(|&c| holds(c)).chain(also).collect();
        candidates.get(self.below(candidates.len())).copied()
    }
}
