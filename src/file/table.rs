//! What a scheme's table says. TOML and XML files both load into this.

use std::ops::RangeInclusive;

use super::Finding;
use super::grammar::{Grammar, RuleId};
use crate::authoring::Token;
use crate::notation::Bare;

/// The most entries in a `list` or in `chars`. Each takes a rank, which is a byte.
pub(super) const MAX_RANKS: usize = 200;

#[derive(Debug)]
pub(super) struct Table {
    pub(super) file: String,
    pub(super) name: String,
    pub(super) summary: String,
    pub(super) vers: Option<String>,
    pub(super) bare: Bare,
    pub(super) start: RuleId,
    /// By rule. A rule without an order only passes on the rules inside it.
    pub(super) orders: Vec<Option<Order>>,
    pub(super) lowest: Option<Example>,
    pub(super) successor: Vec<Example>,
    pub(super) ascending: Vec<Example>,
    pub(super) equal: Vec<Vec<Example>>,
    pub(super) invalid: Vec<Example>,
}

/// A text from the table, with its line.
#[derive(Debug)]
pub(super) struct Example {
    pub(super) text: String,
    pub(super) line: usize,
}

#[derive(Debug)]
pub(super) struct Order {
    pub(super) kind: Kind,
    pub(super) absent: Absent,
    /// The text that an absent number or text stands for.
    pub(super) default: String,
    pub(super) prerelease: Prerelease,
    pub(super) line: usize,
    /// The tokens of its default value, which is also what padding is. Filled in after loading.
    pub(super) null: Vec<Token<'static>>,
}

#[derive(Debug)]
pub(super) enum Kind {
    Number,
    Text(TextOrder),
    /// Fixed parts, compared in this order.
    Parts(Vec<RuleId>),
    List(ListOrder),
    Ignore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Absent {
    Default,
    Lowest,
    Highest,
}

#[derive(Debug)]
pub(super) enum Prerelease {
    Never,
    Always,
    Words(Vec<String>),
}

#[derive(Debug, Default)]
pub(super) struct ListOrder {
    /// The rules of its items, ascending.
    pub(super) kinds: Vec<RuleId>,
    /// How many of them rank below the end of the list.
    pub(super) end: usize,
    pub(super) pad: bool,
    /// Nulls are dropped before an item of these rules; `None` is the end of the list.
    pub(super) trim: Vec<Option<RuleId>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Case {
    #[default]
    Keep,
    Ignore,
}

#[derive(Debug, Default)]
pub(super) struct TextOrder {
    pub(super) case: Case,
    pub(super) aliases: Vec<(String, String)>,
    /// Known words, ascending.
    pub(super) words: Vec<(String, Case)>,
    /// How many of them rank below all other text.
    pub(super) others: usize,
    pub(super) chars: Vec<CharGroup>,
}

/// One entry of `chars`.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum CharGroup {
    End,
    Others,
    Set(Vec<RangeInclusive<char>>),
}

impl Kind {
    /// The rules that a container orders. The other kinds are ordered by their text alone.
    pub(super) fn members(&self) -> Option<&[RuleId]> {
        match self {
            Self::Parts(members) | Self::List(ListOrder { kinds: members, .. }) => Some(members),
            _ => None,
        }
    }
}

impl Order {
    pub(super) fn new(kind: Kind, line: usize) -> Self {
        Self {
            kind,
            absent: Absent::Default,
            default: String::new(),
            prerelease: Prerelease::Never,
            line,
            null: Vec::new(),
        }
    }

    pub(super) fn counts(&self) -> bool {
        !matches!(self.kind, Kind::Ignore)
    }

    pub(super) fn marks_prerelease(&self) -> bool {
        !matches!(self.prerelease, Prerelease::Never)
    }
}

impl Table {
    pub(super) fn new(file: &str, name: &str, start: RuleId, orders: Vec<Option<Order>>) -> Self {
        Self {
            file: file.to_owned(),
            name: name.to_owned(),
            summary: String::new(),
            vers: None,
            bare: Bare::Exact,
            start,
            orders,
            lowest: None,
            successor: Vec::new(),
            ascending: Vec::new(),
            equal: Vec::new(),
            invalid: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn order(&self, id: RuleId) -> Option<&Order> {
        self.orders[id.0].as_ref()
    }

    /// Whether the rule has an order, and that order is not `ignore`.
    #[inline]
    pub(super) fn counts(&self, id: RuleId) -> bool {
        self.order(id).is_some_and(Order::counts)
    }

    pub(super) fn finding(
        &self,
        line: usize,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Finding {
        Finding::new(&self.file, Some(line), message, mend)
    }

    /// Each container must name exactly the ordered rules that can match directly inside it.
    /// Otherwise a part would drop out of the order unnoticed.
    pub(super) fn check_members(&self, grammar: &Grammar) -> Result<(), Finding> {
        for (id, order) in grammar.ids().filter_map(|id| Some((id, self.order(id)?))) {
            let Some(members) = order.kind.members() else { continue };
            let mut inside = grammar.inside(id, |inner| self.order(inner).is_none());
            inside.retain(|&inner| self.counts(inner));
            let container = grammar.name(id);
            if let Some(&stray) = members.iter().find(|member| !inside.contains(member)) {
                let name = grammar.name(stray);
                let (fault, mend) = match self.order(stray).map(|order| &order.kind) {
                    None => (
                        "has no order of its own",
                        format!("add a line such as `{name} = \"number\"` under [rules]"),
                    ),
                    Some(Kind::Ignore) => ("is ignored", format!("take it out of `{container}`")),
                    Some(_) => {
                        ("never matches directly inside it", "name it in the rule that holds it".to_owned())
                    }
                };
                return Err(self.finding(
                    order.line,
                    format!("`{container}` names `{name}`, which {fault}"),
                    mend,
                ));
            }
            if let Some(&missing) = inside.iter().find(|inner| !members.contains(inner)) {
                let name = grammar.name(missing);
                let message =
                    format!("`{name}` can match inside `{container}`, which does not say where it ranks");
                return Err(self.finding(
                    order.line,
                    message,
                    format!("add \"{name}\" to its `parts` or `list`"),
                ));
            }
        }
        Ok(())
    }
}
