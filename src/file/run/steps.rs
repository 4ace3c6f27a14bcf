//! Reading tokens back by the table: for each token, which part it belongs to, and what could stand in its place.

use super::lower::{ABSENT_HIGHEST, ABSENT_LOWEST, CLOSE, PRESENT, rank_token};
use crate::authoring::Token;
use crate::file::grammar::RuleId;
use crate::file::table::{Absent, ListOrder, OrderKind, RuleOrder, Table, TextOrder};

/// The lowest token above one that could stand in its place.
#[derive(Clone)]
pub(super) enum Above {
    Token(Token<'static>),
    /// It is the highest.
    Nothing,
    /// The table does not say, as for free text.
    Unknown,
}

pub(super) struct Step {
    /// No lower token could stand in its place.
    pub(super) is_least: bool,
    pub(super) above: Above,
    /// The innermost rule that it belongs to.
    pub(super) rule: RuleId,
    /// The innermost list that holds it, and its item's place there, counted from zero.
    pub(super) item: Option<(RuleId, usize)>,
}

/// One step for each of `tokens`, which are a version's or the start of them.
pub(super) fn steps(table: &Table, tokens: &[Token<'_>]) -> Vec<Step> {
    let mut walk = Walk {
        table,
        tokens,
        steps: Vec::with_capacity(tokens.len()),
        item: None,
    };
    // It stops where the tokens do.
    let _ = walk.value(table.start, false);
    walk.steps
}

struct Walk<'a> {
    table: &'a Table,
    tokens: &'a [Token<'a>],
    steps: Vec<Step>,
    item: Option<(RuleId, usize)>,
}

impl<'a> Walk<'a> {
    fn peek(&self) -> Option<&'a Token<'a>> {
        self.tokens.get(self.steps.len())
    }

    fn take(&mut self, rule: RuleId, is_least: bool, above: Above) -> Option<&'a Token<'a>> {
        let token = self.peek()?;
        self.steps.push(Step {
            is_least,
            above,
            rule,
            item: self.item,
        });
        Some(token)
    }

    /// Takes a token that is one of `choices`, which ascend.
    fn one_of(&mut self, rule: RuleId, choices: &[Token<'static>]) -> Option<&'a Token<'a>> {
        let token = self.peek()?;
        let above = choices
            .iter()
            .find(|&choice| choice > token)
            .cloned()
            .map_or(Above::Nothing, Above::Token);
        self.take(
            rule,
            choices.first().is_none_or(|least| token <= least),
            above,
        )
    }

    fn number(&mut self, rule: RuleId) -> Option<u64> {
        let Token::Number(number) = self.peek()? else {
            return None;
        };
        self.take(
            rule,
            number.is_zero(),
            Above::Token(Token::Number(number.successor())),
        )?;
        Some(number.to_u64().unwrap_or(u64::MAX))
    }

    fn value(&mut self, rule: RuleId, may_be_null: bool) -> Option<()> {
        let order = self.table.member(rule);
        match (&order.kind, &order.values) {
            (_, Some(values)) if !may_be_null => self.one_of(rule, values).map(drop),
            (OrderKind::Number, _) => self.number(rule).map(drop),
            (OrderKind::Text(text), _) => self.text(rule, text),
            (OrderKind::Parts(slots), _) if !slots.is_empty() => {
                slots.iter().try_for_each(|slot| self.part(slot.rule))
            }
            (OrderKind::List(list), _) => self.list(rule, list),
            (OrderKind::Parts(_) | OrderKind::Ignore, _) => self.one_of(rule, &[CLOSE]).map(drop),
        }
    }

    fn part(&mut self, rule: RuleId) -> Option<()> {
        let choices = match self.table.member(rule).absent {
            Absent::Default => return self.value(rule, true),
            Absent::Lowest => [ABSENT_LOWEST, PRESENT],
            Absent::Highest => [PRESENT, ABSENT_HIGHEST],
        };
        if *self.one_of(rule, &choices)? == PRESENT {
            self.value(rule, false)
        } else {
            Some(())
        }
    }

    fn text(&mut self, rule: RuleId, text: &TextOrder) -> Option<()> {
        if !text.words.is_empty() && self.number(rule)? != text.others as u64 {
            return Some(());
        }
        if text.chars.is_none() {
            let is_empty = *self.peek()? == Token::Text("".into());
            return self.take(rule, is_empty, Above::Unknown).map(drop);
        }
        while *self.take(rule, false, Above::Unknown)? != CLOSE {}
        Some(())
    }

    fn list(&mut self, rule: RuleId, list: &ListOrder) -> Option<()> {
        let is_never_below_null =
            |order: &RuleOrder| matches!(order.kind, OrderKind::Number) && order.default.is_empty();
        let pads_below = list.pad
            && (list.end > 0
                || !list
                    .kinds
                    .iter()
                    .all(|&kind| is_never_below_null(self.table.member(kind))));
        let below = (0..if pads_below {
            list.kinds.len()
        } else {
            list.end
        })
            .map(|rank| rank_token(rank, true));
        let above = (list.end..list.kinds.len()).map(|rank| rank_token(rank, false));
        let choices: Vec<_> = below.chain([CLOSE]).chain(above).collect();
        let outer = self.item;
        for place in 0.. {
            self.item = Some((rule, place));
            let rank = match *self.one_of(rule, &choices)? {
                Token::Low(rank) => rank,
                Token::High(rank @ 1..) => rank - 1,
                _ => break,
            };
            self.value(*list.kinds.get(usize::from(rank))?, false)?;
        }
        self.item = outer;
        Some(())
    }
}
