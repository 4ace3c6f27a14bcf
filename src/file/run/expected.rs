//! Why a text was refused: a second, slower run over the grammar as it was written, which notes what
//! would have fitted at the furthest place, and names it by the rules around it.

use super::matcher::{MAX_DEPTH, STEPS_PER_BYTE, allowance, terminal};
use crate::ParseError;
use crate::file::grammar::{Expr, Grammar, RuleId};
use crate::file::table::{OrderKind, Table};

/// A longer list of what might have come says less than naming what did.
const MAX_LISTED: usize = 8;
/// The most bytes of punctuation with which a part may open and still count as not begun.
const MAX_OPENING: usize = 8;

/// What would have fitted.
#[derive(Clone, Copy, PartialEq)]
enum Expectation<'a> {
    /// A named part that has not begun.
    Part(RuleId),
    /// A literal or the end, and the part that would follow it.
    Mark(&'a Expr, Option<RuleId>),
    /// More of the rule that was being read.
    More(&'a Expr, RuleId),
}

/// The error for a text that the rule `start` does not match.
#[cold]
pub(crate) fn error(grammar: &Grammar, table: &Table, start: RuleId, text: &str) -> ParseError {
    let mut run = Run::new(grammar, table, text);
    if let Some(end) = run.rule(start, 0, 0) {
        run.open.push((start, 0));
        run.step(&Expr::End, None, end, 0);
    }
    run.error(if start == table.start {
        "the end of the version"
    } else {
        "the end of the range"
    })
}

pub(crate) struct Run<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    text: &'a str,
    steps: usize,
    /// The rules being matched, each with where it began.
    open: Vec<(RuleId, usize)>,
    lookaheads: usize,
    furthest: usize,
    wishes: Vec<Expectation<'a>>,
    /// The alternatives of one choice, and which of them to try first.
    favourite: Option<(&'a [Expr], usize)>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(grammar: &'a Grammar, table: &'a Table, text: &'a str) -> Self {
        let steps = allowance(text, STEPS_PER_BYTE);
        Self {
            grammar,
            table,
            text,
            steps,
            open: Vec::new(),
            lookaheads: 0,
            furthest: 0,
            wishes: Vec::new(),
            favourite: None,
        }
    }

    /// Runs as if the choice of `alternatives` had the one at `index` first.
    pub(crate) fn favouring(self, alternatives: &'a [Expr], index: usize) -> Self {
        Self {
            favourite: Some((alternatives, index)),
            ..self
        }
    }

    /// Where a match of `expr` at `at` ends. Nothing is noted, as in a lookahead.
    pub(crate) fn end_of(mut self, expr: &'a Expr, at: usize) -> Option<usize> {
        self.lookaheads = 1;
        self.step(expr, None, at, 0)
    }
    /// Matches at `at` and returns where the match ends. `next` follows in the same sequence.
    fn step(
        &mut self,
        expr: &'a Expr,
        next: Option<&'a Expr>,
        at: usize,
        depth: usize,
    ) -> Option<usize> {
        self.steps = self.steps.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
        let depth = depth + 1;
        match expr {
            Expr::Rule(id) => self.rule(*id, at, depth),
            Expr::Sequence(items) => self.sequence(items, at, depth),
            Expr::Choice(items) => self.choice(items, at, depth),
            Expr::Repeat { inner, min, max } => self.repeat(inner, *min, *max, at, depth),
            Expr::Ahead(inner) | Expr::NotAhead(inner) => {
                self.lookaheads += 1;
                let fits =
                    self.step(inner, None, at, depth).is_some() == matches!(expr, Expr::Ahead(_));
                self.lookaheads -= 1;
                if !fits {
                    self.fail(
                        if matches!(expr, Expr::Ahead(_)) {
                            inner
                        } else {
                            expr
                        },
                        None,
                        at,
                    );
                }
                fits.then_some(at)
            }
            _ => {
                let length = terminal(expr, self.text, at);
                if length.is_none() {
                    self.fail(expr, next, at);
                }
                Some(at + length?)
            }
        }
    }

    fn rule(&mut self, id: RuleId, at: usize, depth: usize) -> Option<usize> {
        self.open.push((id, at));
        let end = self.step(&self.grammar.rules[id.0].body, None, at, depth);
        self.open.pop();
        end
    }

    fn sequence(&mut self, items: &'a [Expr], mut at: usize, depth: usize) -> Option<usize> {
        for (index, item) in items.iter().enumerate() {
            at = self.step(item, items.get(index + 1), at, depth)?;
        }
        Some(at)
    }

    fn choice(&mut self, items: &'a [Expr], at: usize, depth: usize) -> Option<usize> {
        let favourite = self
            .favourite
            .filter(|(choice, _)| std::ptr::eq(*choice, items));
        for item in favourite
            .map(|(_, index)| &items[index])
            .into_iter()
            .chain(items)
        {
            if let Some(end) = self.step(item, None, at, depth) {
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
        depth: usize,
    ) -> Option<usize> {
        let mut count = 0;
        while Some(count) != max
            && let Some(end) = self.step(inner, None, at, depth)
        {
            (at, count) = (end, count + 1);
        }
        (count >= min).then_some(at)
    }

    fn fail(&mut self, expr: &'a Expr, next: Option<&'a Expr>, at: usize) {
        if self.lookaheads > 0 || at < self.furthest {
            return;
        }
        if at > self.furthest {
            self.furthest = at;
            self.wishes.clear();
        }
        let has_not_begun = |from: usize| {
            at - from <= MAX_OPENING && !self.text[from..at].contains(char::is_alphanumeric)
        };
        let part = self
            .open
            .iter()
            .skip(1)
            .find(|&&(id, from)| self.is_named(id) && has_not_begun(from));
        let innermost = self
            .open
            .iter()
            .rev()
            .map(|&(id, _)| id)
            .find(|&id| self.is_named(id));
        let wish = match (part, expr, next) {
            (_, Expr::NotAhead(_), _) => return,
            (_, Expr::Text(blank), _) if blank.trim().is_empty() => return,
            (Some(&(id, _)), ..) => Expectation::Part(id),
            (None, Expr::Text(_) | Expr::Caseless(_), Some(Expr::Rule(id)))
                if self.is_named(*id) =>
            {
                Expectation::Mark(expr, Some(*id))
            }
            (None, Expr::Text(_) | Expr::Caseless(_) | Expr::End, _) => {
                Expectation::Mark(expr, None)
            }
            (None, ..) => Expectation::More(expr, innermost.unwrap_or(self.table.start)),
        };
        if self.wishes.len() <= 4 * MAX_LISTED && !self.wishes.contains(&wish) {
            self.wishes.push(wish);
        }
    }

    /// Whether a user would know the rule as one thing, and not as a mere container or a piece of plumbing.
    fn is_named(&self, id: RuleId) -> bool {
        let rule = &self.grammar.rules[id.0];
        let is_list = self
            .table
            .order(id)
            .is_some_and(|order| matches!(order.kind, OrderKind::List(_)));
        let is_clause = self
            .table
            .ranges
            .as_ref()
            .is_some_and(|ranges| ranges.clause == id);
        rule.words.is_some()
            || !(rule.silent || is_list || is_clause || self.grammar.may_be_empty(id))
    }

    fn error(&self, the_end: &str) -> ParseError {
        // A number may always go on, which is worth saying only if nothing else would fit.
        let is_more = |wish: &&Expectation<'_>| matches!(wish, Expectation::More(..));
        let (more, mut wishes): (Vec<Expectation<'_>>, Vec<_>) =
            self.wishes.iter().partition(is_more);
        if wishes.is_empty() {
            wishes = more;
        }
        let parts = wishes.iter().filter_map(|wish| match *wish {
            Expectation::Part(id) => Some(id),
            _ => None,
        });
        let parts: Vec<RuleId> = parts.collect();
        // Several rules may go by one name, as the suffixes before and after a release do.
        let is_one_part = parts.iter().all(|&id| self.name(id) == self.name(parts[0]));
        let at_the_end = self.furthest == self.text.len();
        let words = wishes.iter().filter_map(|wish| match *wish {
            Expectation::Part(id) if is_one_part && !at_the_end => {
                Some(self.name(id) + &self.choices(&parts))
            }
            Expectation::Part(id) => Some(self.name(id)),
            Expectation::Mark(Expr::End, _) => Some(the_end.to_owned()),
            Expectation::Mark(_, Some(id)) if wishes.len() == 1 && at_the_end => {
                Some(self.name(id))
            }
            Expectation::Mark(mark, Some(id)) if wishes.len() == 1 => {
                Some(format!("{} and {}", describe(mark)?, self.name(id)))
            }
            Expectation::Mark(mark, _) => describe(mark),
            Expectation::More(class, id) if id == self.table.start => describe(class),
            Expectation::More(class, id) => {
                Some(format!("{} in {}", describe(class)?, self.name(id)))
            }
        });
        let words: Vec<_> = words.collect();
        let words: Vec<_> = words
            .iter()
            .map(String::as_str)
            .filter(|_| words.len() <= MAX_LISTED)
            .collect();
        ParseError::expected(self.text, self.furthest, &words)
    }

    fn name(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id.0];
        let name = rule.name.replace('_', " ").to_lowercase();
        let is_number = self
            .table
            .order(id)
            .is_some_and(|order| matches!(order.kind, OrderKind::Number));
        // A rule such as `and` is plainer by its text than by its name.
        let symbols = self
            .grammar
            .texts_of(id)
            .filter(|texts| texts.len() <= 2 && self.table.order(id).is_none());
        if let (None, Some(texts)) = (&rule.words, symbols) {
            return texts
                .iter()
                .map(|text| format!("`{text}`"))
                .collect::<Vec<_>>()
                .join(", ");
        }
        match &rule.words {
            Some(words) => words.clone(),
            None if self
                .table
                .ranges
                .as_ref()
                .is_some_and(|ranges| ranges.bound == id) =>
            {
                "a version".to_owned()
            }
            None if is_number && !name.contains("num") && !name.ends_with('s') => {
                format!("the {name} number")
            }
            None if name.ends_with('s') => name,
            None if name.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an {name}"),
            None => format!("a {name}"),
        }
    }

    /// `: alpha, beta or rc`, for a part that is one of a few words.
    fn choices(&self, part: &[RuleId]) -> String {
        let words: Option<Vec<_>> = part.iter().map(|&id| self.words_of(id)).collect();
        match words.unwrap_or_default().concat().as_slice() {
            [others @ .., last] if (1..2 * MAX_LISTED).contains(&others.len()) => {
                format!(": {} or {last}", others.join(", "))
            }
            _ => String::new(),
        }
    }

    /// The words of a rule, or of the first rule inside it that is one of a few words.
    fn words_of(&self, id: RuleId) -> Option<Vec<String>> {
        let mut inside = self.grammar.inside(id, |_| true);
        inside.retain(|&inner| self.table.order(inner).is_some());
        let is_word = |text: &String| !text.starts_with(|c: char| c.is_ascii_digit());
        [id].into_iter()
            .chain(inside)
            .filter_map(|rule| Some(self.grammar.texts_of(rule)?.to_vec()))
            .find(|texts| texts.iter().all(is_word))
    }
}

fn describe(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Text(text) | Expr::Caseless(text) => Some(format!("`{}`", text.escape_debug())),
        Expr::Range(range) => Some(format!(
            "`{}` to `{}`",
            range.start().escape_debug(),
            range.end().escape_debug()
        )),
        Expr::Class(class) => Some(class.words.clone()),
        _ => None,
    }
}
