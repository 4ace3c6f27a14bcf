//! A grammar loaded at run time, and the checks that make it safe to run.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::source::{Finding, Source};

/// The most rules in a grammar. It keeps the checks here quick.
pub(crate) const MAX_RULES: usize = 500;

/// The most texts that [`Grammar::texts`] lists, and the most expressions that it visits for them.
const FEW: usize = 32;
const FEW_STEPS: usize = 64;

/// A rule's position in [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleId(pub(crate) usize);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Text(String),
    /// Text in any ASCII letter case.
    Caseless(String),
    Range(RangeInclusive<char>),
    Class(Class),
    Start,
    End,
    Rule(RuleId),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        inner: Box<Expr>,
        min: usize,
        max: Option<usize>,
    },
    Ahead(Box<Expr>),
    NotAhead(Box<Expr>),
}

/// One of pest's built-in sets of characters.
#[derive(Clone)]
pub(crate) struct Class {
    /// What it is to a user: `a digit`.
    pub(crate) words: String,
    pub(crate) test: ClassTest,
}

#[derive(Clone, Copy)]
pub(crate) enum ClassTest {
    Ascii(fn(&char) -> bool),
    /// A Unicode property, by its name in pest.
    Unicode(&'static str),
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl std::fmt::Debug for Class {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.words)
    }
}

type Property = Box<dyn Fn(char) -> bool>;

thread_local! {
    /// Finding a property by its name is slow, and what is found cannot be shared between threads.
    static PROPERTIES: RefCell<HashMap<&'static str, Option<Property>>> = RefCell::default();
}

impl Class {
    pub(crate) fn holds(&self, character: char) -> bool {
        match self.test {
            ClassTest::Ascii(test) => test(&character),
            ClassTest::Unicode(name) => PROPERTIES.with_borrow_mut(|known| {
                known
                    .entry(name)
                    .or_insert_with(|| pest::unicode::by_name(name))
                    .as_ref()
                    .is_some_and(|test| test(character))
            }),
        }
    }
}

impl Expr {
    pub(crate) fn built_in(name: &str) -> Option<Self> {
        let (words, test): (_, fn(&char) -> bool) = match name {
            "SOI" => return Some(Self::Start),
            "EOI" => return Some(Self::End),
            "NEWLINE" => {
                return Some(Self::Choice(
                    ["\n", "\r\n", "\r"]
                        .map(|end| Self::Text(end.into()))
                        .into(),
                ));
            }
            "ANY" => ("a character", |_| true),
            "ASCII" => ("an ASCII character", char::is_ascii),
            "ASCII_DIGIT" => ("a digit", char::is_ascii_digit),
            "ASCII_NONZERO_DIGIT" => ("a digit from 1 to 9", |c| matches!(c, '1'..='9')),
            "ASCII_BIN_DIGIT" => ("a binary digit", |c| c.is_digit(2)),
            "ASCII_OCT_DIGIT" => ("an octal digit", |c| c.is_digit(8)),
            "ASCII_HEX_DIGIT" => ("a hexadecimal digit", char::is_ascii_hexdigit),
            "ASCII_ALPHA_LOWER" => ("a lower-case letter", char::is_ascii_lowercase),
            "ASCII_ALPHA_UPPER" => ("an upper-case letter", char::is_ascii_uppercase),
            "ASCII_ALPHA" => ("a letter", char::is_ascii_alphabetic),
            "ASCII_ALPHANUMERIC" => ("a letter or digit", char::is_ascii_alphanumeric),
            _ => {
                let name = pest::unicode::unicode_property_names().find(|&known| known == name)?;
                let words = format!("a {} character", name.to_lowercase().replace('_', " "));
                return Some(Self::Class(Class {
                    words,
                    test: ClassTest::Unicode(name),
                }));
            }
        };
        Some(Self::Class(Class {
            words: words.to_owned(),
            test: ClassTest::Ascii(test),
        }))
    }

    pub(crate) fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat {
            inner: Box::new(self),
            min,
            max,
        }
    }

    /// Brackets inside a sequence mean nothing, so they are dropped.
    pub(crate) fn sequence(items: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for item in items {
            match item {
                Self::Sequence(inner) => flat.extend(inner),
                item => flat.push(item),
            }
        }
        if flat.len() == 1 {
            flat.swap_remove(0)
        } else {
            Self::Sequence(flat)
        }
    }

    pub(crate) fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Sequence(items) | Self::Choice(items) => items,
            Self::Repeat { inner, .. } | Self::Ahead(inner) | Self::NotAhead(inner) => {
                std::slice::from_mut(inner)
            }
            _ => &mut [],
        }
    }

    fn has_anchor(&self) -> bool {
        match self {
            Self::Start | Self::End => true,
            Self::Sequence(items) => items.iter().any(Self::has_anchor),
            _ => false,
        }
    }

    pub(crate) fn children(&self) -> &[Self] {
        match self {
            Self::Sequence(items) | Self::Choice(items) => items,
            Self::Repeat { inner, .. } | Self::Ahead(inner) | Self::NotAhead(inner) => {
                std::slice::from_ref(inner)
            }
            _ => &[],
        }
    }

    /// Whether it may match without taking a character, given which rules may.
    fn may_be_empty(&self, rules: &[bool]) -> bool {
        match self {
            Self::Text(text) | Self::Caseless(text) => text.is_empty(),
            Self::Range(_) | Self::Class(_) => false,
            Self::Start | Self::End | Self::Ahead(_) | Self::NotAhead(_) => true,
            Self::Rule(id) => rules[id.0],
            Self::Sequence(items) => items.iter().all(|item| item.may_be_empty(rules)),
            Self::Choice(items) => items.iter().any(|item| item.may_be_empty(rules)),
            Self::Repeat { inner, min, .. } => *min == 0 || inner.may_be_empty(rules),
        }
    }

    fn loops_for_ever(&self, empty: &[bool]) -> bool {
        matches!(self, Self::Repeat { inner, max: None, .. } if inner.may_be_empty(empty))
            || self
                .children()
                .iter()
                .any(|child| child.loops_for_ever(empty))
    }

    /// The rules that it may call before taking a character.
    fn first_calls(&self, empty: &[bool], calls: &mut Vec<RuleId>) {
        if let Self::Rule(id) = self {
            calls.push(*id);
        }
        for child in self.children() {
            child.first_calls(empty, calls);
            if matches!(self, Self::Sequence(_)) && !child.may_be_empty(empty) {
                break;
            }
        }
    }

    /// The rules whose text is part of its own: those that it calls outside a lookahead.
    fn calls(&self, calls: &mut Vec<RuleId>) {
        match self {
            Self::Rule(id) => calls.push(*id),
            Self::Ahead(_) | Self::NotAhead(_) => {}
            _ => self.children().iter().for_each(|child| child.calls(calls)),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) body: Expr,
    /// It was written `_{ … }`, so its author expects it to play no part.
    pub(crate) silent: bool,
    /// What it is to a user, if its comment says.
    pub(crate) words: Option<String>,
    pub(crate) line: usize,
}

#[derive(Debug)]
pub(crate) struct Grammar {
    pub(crate) source: Source,
    pub(crate) rules: Vec<Rule>,
    calls: Vec<Vec<RuleId>>,
    /// By rule, whether it may match without taking a character.
    empty: Vec<bool>,
    /// By rule, its few texts. Each error asks for them, and finding them takes far longer than a parse.
    rule_texts: Vec<OnceLock<Option<Vec<String>>>>,
}

impl Grammar {
    /// Refuses left recursion and endless loops.
    pub(crate) fn new(source: &Source, rules: Vec<Rule>) -> Result<Self, Finding> {
        let mut empty = vec![false; rules.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, rule) in rules.iter().enumerate().rev() {
                if !empty[index] && rule.body.may_be_empty(&empty) {
                    (empty[index], changed) = (true, true);
                }
            }
        }
        let first_calls = edges(&rules, |body, calls| body.first_calls(&empty, calls));
        let grammar = Self {
            source: source.clone(),
            calls: edges(&rules, Expr::calls),
            empty: empty.clone(),
            rule_texts: vec![OnceLock::new(); rules.len()],
            rules,
        };
        for (id, rule) in grammar.ids().zip(&grammar.rules) {
            if rule.body.loops_for_ever(&empty) {
                let message = format!(
                    "`{}` repeats something that can match nothing, which would never end",
                    rule.name
                );
                return Err(grammar.finding(
                    id,
                    message,
                    "make the repeated part take at least one character",
                ));
            }
            if reach(&first_calls, id, |_| true).contains(&id) {
                let message = format!(
                    "`{}` is left-recursive: it can call itself before taking a character",
                    rule.name
                );
                return Err(grammar.finding(
                    id,
                    message,
                    "write a repeat instead, as in `item ~ (\".\" ~ item)*`",
                ));
            }
        }
        Ok(grammar)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    pub(crate) fn name(&self, id: RuleId) -> &str {
        &self.rules[id.0].name
    }

    pub(crate) fn may_be_empty(&self, id: RuleId) -> bool {
        self.empty[id.0]
    }

    /// Whether the rule's own sequence has `SOI` or `EOI`.
    pub(crate) fn is_anchored(&self, id: RuleId) -> bool {
        self.rules[id.0].body.has_anchor()
    }

    /// Every text that an expression might match, in the grammar's order, if they are few. Lookaheads are not
    /// heeded, and a caseless literal gives its one spelling.
    pub(crate) fn texts(&self, expr: &Expr) -> Option<Vec<String>> {
        let mut steps = FEW_STEPS;
        self.few_texts(expr, &mut steps)
    }

    /// The [`texts`](Self::texts) of a rule.
    pub(crate) fn texts_of(&self, id: RuleId) -> Option<&[String]> {
        self.rule_texts[id.0]
            .get_or_init(|| self.texts(&Expr::Rule(id)))
            .as_deref()
    }

    fn few_texts(&self, expr: &Expr, steps: &mut usize) -> Option<Vec<String>> {
        *steps = steps.checked_sub(1)?;
        let mut of = |expr| self.few_texts(expr, steps);
        let texts = match expr {
            Expr::Text(text) | Expr::Caseless(text) => vec![text.clone()],
            Expr::Range(range) => range.clone().take(FEW + 1).map(String::from).collect(),
            Expr::Class(class)
                if matches!(class.test, ClassTest::Ascii(_)) && !class.holds('é') =>
            {
                ('\0'..='\x7f')
                    .filter(|&c| class.holds(c))
                    .map(String::from)
                    .collect()
            }
            Expr::Start | Expr::End | Expr::Ahead(_) | Expr::NotAhead(_) => vec![String::new()],
            Expr::Rule(id) => of(&self.rules[id.0].body)?,
            Expr::Choice(items) => items.iter().map(of).collect::<Option<Vec<_>>>()?.concat(),
            Expr::Repeat {
                inner,
                min: 0,
                max: Some(1),
            } => [of(inner)?, vec![String::new()]].concat(),
            Expr::Sequence(items) => {
                items.iter().try_fold(vec![String::new()], |starts, item| {
                    let ends = of(item)?;
                    let join = |start| ends.iter().map(move |end| format!("{start}{end}"));
                    (starts.len() * ends.len() <= FEW)
                        .then(|| starts.iter().flat_map(join).collect())
                })?
            }
            Expr::Class(_) | Expr::Repeat { .. } => return None,
        };
        (texts.len() <= FEW).then_some(texts)
    }

    /// Whether a rule, or one inside it, has a literal that matches in any letter case.
    pub(crate) fn ignores_case(&self, id: RuleId) -> bool {
        fn is_caseless(expr: &Expr) -> bool {
            match expr {
                Expr::Caseless(text) => text.contains(|c: char| c.is_ascii_alphabetic()),
                Expr::Ahead(_) | Expr::NotAhead(_) => false,
                _ => expr.children().iter().any(is_caseless),
            }
        }
        self.inside(id, |_| true)
            .into_iter()
            .chain([id])
            .any(|id| is_caseless(&self.rules[id.0].body))
    }

    pub(crate) fn find(&self, name: &str) -> Option<RuleId> {
        self.rules
            .iter()
            .position(|rule| rule.name == name)
            .map(RuleId)
    }

    /// The rules that can match inside `id`, looking into those for which `enter` holds.
    pub(crate) fn inside(&self, id: RuleId, enter: impl Fn(RuleId) -> bool) -> Vec<RuleId> {
        reach(&self.calls, id, enter)
    }

    pub(crate) fn finding(
        &self,
        id: RuleId,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Finding {
        self.source
            .finding_at_line(self.rules[id.0].line, message, mend)
    }
}

fn edges(rules: &[Rule], collect: impl Fn(&Expr, &mut Vec<RuleId>)) -> Vec<Vec<RuleId>> {
    let of = |rule: &Rule| {
        let mut calls = Vec::new();
        collect(&rule.body, &mut calls);
        calls.sort_by_key(|id| id.0);
        calls.dedup();
        calls
    };
    rules.iter().map(of).collect()
}

fn reach(edges: &[Vec<RuleId>], from: RuleId, enter: impl Fn(RuleId) -> bool) -> Vec<RuleId> {
    let (mut seen, mut found, mut queue) = (vec![false; edges.len()], Vec::new(), vec![from]);
    while let Some(id) = queue.pop() {
        for &next in &edges[id.0] {
            if !std::mem::replace(&mut seen[next.0], true) {
                found.push(next);
                queue.extend(enter(next).then_some(next));
            }
        }
    }
    found
}
