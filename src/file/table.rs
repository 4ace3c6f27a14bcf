//! What a scheme's table says. TOML and XML files both load into this.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::grammar::{Grammar, RuleId};
use super::label_table::Labels;
use super::range_table::{RangeExample, RangeTable};
use super::source::{Example, Finding, Source};
use crate::Number;
use crate::authoring::{DependencyStyle, Preference, Resolver, Token};
use crate::notation::Bare;

/// The most entries in a `list` or in `chars`. Each takes a rank, which is a byte.
pub(crate) const MAX_RANKS: usize = 200;

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) source: Source,
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) vers: Option<String>,
    /// The scheme in which each version has the same key.
    pub(crate) ordered_as: Option<Example>,
    pub(crate) bare: Bare,
    pub(crate) start: RuleId,
    /// By rule. A rule without an order only passes on the rules inside it.
    pub(crate) orders: Vec<Option<RuleOrder>>,
    pub(crate) lowest: Option<Example>,
    pub(crate) successor: Vec<Successor>,
    /// The ending that makes the lowest version with given numbers.
    pub(crate) earliest: Option<Example>,
    /// The rules of the major, minor and patch numbers, if those are not the first in the text.
    pub(crate) numbers: Vec<Slot>,
    /// How many numbers are the major version.
    pub(crate) major_numbers: usize,
    pub(crate) labels: Labels,
    pub(crate) normal_form: Option<NormalForm>,
    pub(crate) preference: Preference,
    pub(crate) resolver: Resolver,
    pub(crate) has_moving_tags: bool,
    /// The part that tells the builds of one version apart.
    pub(crate) builds: Option<RuleId>,
    /// The rules of the other spellings that lists may have, each with the ordered rule that it counts as.
    pub(crate) spellings: Vec<(RuleId, RuleId)>,
    pub(crate) ranges: Option<RangeTable>,
    pub(crate) dependency: Option<DependencyStyle>,
    pub(crate) range_examples: Vec<RangeExample>,
    pub(crate) ascending: Vec<Example>,
    pub(crate) equal: Vec<Vec<Example>>,
    pub(crate) invalid: Vec<Example>,
}

/// How the ecosystem's normal form differs from the common parts, written without leading zeros.
#[derive(Debug)]
pub(crate) struct NormalForm {
    /// It has so many numbers, and more only if they are not zero.
    pub(crate) numbers: Option<usize>,
    /// The builds that it keeps. Without a list, it keeps all.
    pub(crate) builds: Option<Vec<String>>,
}

/// One way to make the very next version.
#[derive(Debug)]
pub(crate) struct Successor {
    pub(crate) next: Next,
    pub(crate) line: usize,
}

#[derive(Debug)]
pub(crate) enum Next {
    Ending(String),
    /// Raise the leading number at this place, counted from one, and take the earliest version there.
    RaisePlace(usize),
    /// Raise the last match of this rule.
    RaiseRule(RuleId),
}

/// How one rule is ordered.
#[derive(Debug)]
pub(crate) struct RuleOrder {
    pub(crate) kind: OrderKind,
    pub(crate) absent: Absent,
    /// The text that an absent number or text stands for.
    pub(crate) default: String,
    pub(crate) prerelease: Prerelease,
    pub(crate) line: usize,
    /// The highest number that it accepts.
    pub(crate) max: Option<Number>,
    /// The key bytes of its default value, which is also what padding is. Filled in after loading.
    pub(crate) null: Vec<u8>,
    /// How many tokens those bytes are.
    pub(crate) null_tokens: usize,
    /// Every value, ascending, if the grammar allows only a few and each is one token. Filled in after loading.
    pub(crate) values: Option<Vec<Token<'static>>>,
}

#[derive(Debug)]
pub(crate) enum OrderKind {
    Number,
    Text(TextOrder),
    /// Fixed parts, compared in this order.
    Parts(Vec<Slot>),
    List(ListOrder),
    Ignore,
}

/// One entry of `parts`. The second mention of a rule takes its second match, and so on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) rule: RuleId,
    pub(crate) earlier: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Absent {
    Default,
    Lowest,
    Highest,
}

#[derive(Debug)]
pub(crate) enum Prerelease {
    Never,
    Always,
    Words(Vec<String>),
}

#[derive(Debug, Default)]
pub(crate) struct ListOrder {
    /// The rules of its items, ascending.
    pub(crate) kinds: Vec<RuleId>,
    /// How many of them rank below the end of the list.
    pub(crate) end: usize,
    pub(crate) pad: bool,
    /// Nulls are dropped before an item of these rules; `None` is the end of the list.
    pub(crate) trim: Vec<Option<RuleId>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Case {
    #[default]
    Keep,
    Ignore,
}

#[derive(Debug, Default)]
pub(crate) struct TextOrder {
    pub(crate) case: Case,
    pub(crate) aliases: Vec<(String, String)>,
    /// Known words, ascending.
    pub(crate) words: Vec<(String, Case)>,
    /// How many of them rank below all other text.
    pub(crate) others: usize,
    pub(crate) chars: Option<Chars>,
}

/// An order of characters.
#[derive(Debug)]
pub(crate) struct Chars {
    groups: Vec<CharGroup>,
    /// How many groups rank below the end of the text.
    pub(crate) end: usize,
    /// The rank of each ASCII character, so that those need no search.
    ascii: Vec<usize>,
}

impl Chars {
    pub(crate) fn new(groups: Vec<CharGroup>) -> Self {
        let end = groups
            .iter()
            .position(|group| *group == CharGroup::End)
            .unwrap_or(0);
        let mut chars = Self {
            groups,
            end,
            ascii: Vec::new(),
        };
        chars.ascii = ('\0'..='\x7f')
            .map(|character| chars.search(character))
            .collect();
        chars
    }

    #[inline]
    pub(crate) fn rank(&self, character: char) -> usize {
        self.ascii
            .get(character as usize)
            .copied()
            .unwrap_or_else(|| self.search(character))
    }

    fn search(&self, character: char) -> usize {
        let holds = |group: &CharGroup| match group {
            CharGroup::Set(set) => set.iter().any(|range| range.contains(&character)),
            CharGroup::End | CharGroup::Others => false,
        };
        let others = || {
            self.groups
                .iter()
                .position(|group| *group == CharGroup::Others)
        };
        self.groups
            .iter()
            .position(holds)
            .or_else(others)
            .unwrap_or(self.groups.len())
    }
}

/// One entry of `chars`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum CharGroup {
    End,
    Others,
    Set(Vec<RangeInclusive<char>>),
}

impl Slot {
    /// One for each mention of a rule.
    pub(crate) fn each(rules: &[RuleId]) -> Vec<Self> {
        let mut seen = HashMap::new();
        let mut slot = |rule: RuleId| {
            let count = seen.entry(rule.0).or_insert(0);
            *count += 1;
            Slot {
                rule,
                earlier: *count - 1,
            }
        };
        rules.iter().copied().map(&mut slot).collect()
    }
}

impl OrderKind {
    pub(crate) fn parts(rules: &[RuleId]) -> Self {
        Self::Parts(Slot::each(rules))
    }

    /// Whether it orders the rules inside it. The other kinds go by their text alone.
    pub(crate) fn is_container(&self) -> bool {
        matches!(self, Self::Parts(_) | Self::List(_))
    }

    fn members(&self) -> Option<Vec<RuleId>> {
        match self {
            Self::Parts(slots) => Some(slots.iter().map(|slot| slot.rule).collect()),
            Self::List(list) => Some(list.kinds.clone()),
            _ => None,
        }
    }
}

impl RuleOrder {
    pub(crate) fn new(kind: OrderKind, line: usize) -> Self {
        Self {
            kind,
            absent: Absent::Default,
            default: String::new(),
            prerelease: Prerelease::Never,
            line,
            max: None,
            null: Vec::new(),
            null_tokens: 0,
            values: None,
        }
    }

    pub(crate) fn counts(&self) -> bool {
        !matches!(self.kind, OrderKind::Ignore)
    }
}

impl Table {
    pub(crate) fn new(
        source: &Source,
        name: &str,
        start: RuleId,
        orders: Vec<Option<RuleOrder>>,
    ) -> Self {
        Self {
            source: source.clone(),
            name: name.to_owned(),
            summary: String::new(),
            vers: None,
            ordered_as: None,
            bare: Bare::Exact,
            start,
            orders,
            lowest: None,
            successor: Vec::new(),
            earliest: None,
            numbers: Vec::new(),
            major_numbers: 1,
            labels: Labels::default(),
            normal_form: None,
            preference: Preference::Highest,
            resolver: Resolver::Highest,
            has_moving_tags: false,
            builds: None,
            spellings: Vec::new(),
            ranges: None,
            dependency: None,
            range_examples: Vec::new(),
            ascending: Vec::new(),
            equal: Vec::new(),
            invalid: Vec::new(),
        }
    }

    /// The ordered rule that a rule of another spelling counts as. Any other rule counts as itself.
    pub(crate) fn counts_as(&self, id: RuleId) -> RuleId {
        let found = self.spellings.iter().find(|(own, _)| *own == id);
        found.map_or(id, |(_, ordered)| *ordered)
    }

    /// The rule that matches a whole version in another spelling.
    pub(crate) fn listed_start(&self) -> Option<RuleId> {
        let found = self
            .spellings
            .iter()
            .find(|(_, ordered)| *ordered == self.start);
        found.map(|(own, _)| *own)
    }

    pub(crate) fn order(&self, id: RuleId) -> Option<&RuleOrder> {
        self.orders[id.0].as_ref()
    }

    /// The order of a rule that a `parts` or `list` names.
    #[inline]
    pub(crate) fn member(&self, id: RuleId) -> &RuleOrder {
        self.order(id)
            .expect("loading refuses a member without an order")
    }

    /// Whether the rule has an order, and that order is not `ignore`.
    pub(crate) fn counts(&self, id: RuleId) -> bool {
        self.order(id).is_some_and(RuleOrder::counts)
    }

    pub(crate) fn finding(
        &self,
        line: usize,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Finding {
        self.source.finding_at_line(line, message, mend)
    }

    /// Each container must name exactly the ordered rules that can match directly inside it.
    /// Otherwise a part would drop out of the order unnoticed.
    pub(crate) fn check_members(&self, grammar: &Grammar) -> Result<(), Finding> {
        for (id, order) in grammar.ids().filter_map(|id| Some((id, self.order(id)?))) {
            let Some(members) = order.kind.members() else {
                continue;
            };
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
                    Some(OrderKind::Ignore) => {
                        ("is ignored", format!("take it out of `{container}`"))
                    }
                    Some(_) => (
                        "never matches directly inside it",
                        "name it in the rule that holds it".to_owned(),
                    ),
                };
                return Err(self.finding(
                    order.line,
                    format!("`{container}` names `{name}`, which {fault}"),
                    mend,
                ));
            }
            if let Some(&missing) = inside.iter().find(|inner| !members.contains(inner)) {
                let name = grammar.name(missing);
                let message = format!(
                    "`{name}` can match inside `{container}`, which does not say where it ranks"
                );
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
