//! From a match to tokens, as the table says.
//!
//! Every rule's tokens delimit themselves, so comparing two lists of them in turn compares rule by rule.
//! Users store the keys that come of this: it is part of both the file format and the key format.

use std::borrow::Cow;
use std::cmp::Ordering;

use smallvec::SmallVec;

use super::matcher::{Node, Tree, allowance, siblings, too_large};
use crate::authoring::{Token, Tokens};
use crate::file::table::{
    Absent, Case, ListOrder, OrderKind, Prerelease, RuleOrder, Slot, Table, TextOrder,
};
use crate::{ErrorKind, Number, ParseError};

/// Closes a list or a text inside a version.
pub(super) const CLOSE: Token<'static> = Token::High(0);
/// For a part whose absence is not its default: that it is there, or is not and ranks lowest or highest.
pub(super) const PRESENT: Token<'static> = Token::High(0);
pub(super) const ABSENT_LOWEST: Token<'static> = Token::Low(0);
pub(super) const ABSENT_HIGHEST: Token<'static> = Token::High(1);
/// Tokens allowed for each byte of a version. Only absent parts, over and over, can make so many.
const TOKENS_PER_BYTE: usize = 100;

/// The token that comes before an item of a list, or a character of a text.
#[inline]
pub(super) fn rank_token(rank: usize, below_end: bool) -> Token<'static> {
    if below_end {
        Token::Low(rank as u8)
    } else {
        Token::High(rank as u8 + 1)
    }
}

impl Case {
    pub(crate) fn fold(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Ignore if text.chars().any(char::is_uppercase) => text.to_lowercase().into(),
            _ => text.into(),
        }
    }
}

impl TextOrder {
    /// The text after folding its case and resolving an alias. A known word whose case counts stays as it is.
    pub(crate) fn normal<'a>(&'a self, text: &'a str) -> Cow<'a, str> {
        if self.words.iter().any(|(word, _)| word == text) {
            return text.into();
        }
        let text = self.case.fold(text);
        self.aliases
            .iter()
            .find(|(alias, _)| *alias == text)
            .map_or(text, |(_, word)| word.into())
    }

    pub(super) fn lower(&self, written: &str, tokens: &mut Tokens) {
        let is_as_written = self.case != Case::Ignore && self.aliases.is_empty();
        let text = if is_as_written {
            written.into()
        } else {
            self.normal(written)
        };
        if !self.words.is_empty() {
            let is_it = |(word, case): &(String, Case)| {
                *word == text && (*case == self.case || word == written)
            };
            let known = self.words.iter().position(is_it);
            let rank = known.map_or(self.others, |index| {
                index + usize::from(index >= self.others)
            });
            tokens.push(Token::Number((rank as u64).into()));
            if known.is_some() {
                return;
            }
        }
        let Some(chars) = &self.chars else {
            return tokens.push(Token::Text(text));
        };
        for character in text.chars() {
            let rank = chars.rank(character);
            tokens.push(rank_token(rank, rank < chars.end));
            tokens.push(Token::Number(u64::from(character).into()));
        }
        tokens.push(CLOSE);
    }
}

impl RuleOrder {
    pub(super) fn lower_absent(&self, tokens: &mut Tokens) {
        match self.absent {
            Absent::Default => tokens.extend_bytes(&self.null),
            Absent::Lowest => tokens.push(ABSENT_LOWEST),
            Absent::Highest => tokens.push(ABSENT_HIGHEST),
        }
    }

    pub(super) fn or_default<'a>(&'a self, text: &'a str) -> &'a str {
        if text.is_empty() { &self.default } else { text }
    }

    #[inline]
    pub(super) fn number(&self, text: &str) -> Option<Number> {
        match self.or_default(text) {
            "" => Some(Number::ZERO),
            digits => Number::from_digits(digits),
        }
    }

    /// The number that stands for this part where it is missing, if it is a number and has one.
    pub(super) fn absent_number(&self) -> Option<Number> {
        let has_one = matches!(self.kind, OrderKind::Number) && self.absent == Absent::Default;
        self.number("").filter(|_| has_one)
    }

    /// Whether a match of this text makes the version a pre-release.
    pub(crate) fn marks_prerelease(&self, text: &str) -> bool {
        match (&self.prerelease, &self.kind) {
            (Prerelease::Always, _) => !text.is_empty(),
            (Prerelease::Words(words), OrderKind::Text(order)) => {
                let word = order.normal(text);
                words.iter().any(|known| *known == word)
            }
            _ => false,
        }
    }
}

impl Slot {
    /// Its match among the nodes inside its rule.
    #[inline]
    pub(super) fn find(self, inside: &[Node]) -> Option<Tree<'_>> {
        siblings(inside)
            .filter(|(node, _)| node.rule() == self.rule)
            .nth(self.earlier)
    }
}

/// What becomes of the nulls at the end of a list that pads or trims them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LastNulls {
    Drop,
    Keep,
}

/// Writes the tokens of one matched version.
pub(super) struct Lowering<'a> {
    pub(super) table: &'a Table,
    text: &'a str,
    pub(super) tokens: &'a mut Tokens,
    /// How many more tokens absent parts may make.
    spare: usize,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(table: &'a Table, text: &'a str, tokens: &'a mut Tokens) -> Self {
        Self {
            table,
            text,
            tokens,
            spare: allowance(text, TOKENS_PER_BYTE),
        }
    }

    /// Numbers are most of any version, so they are written in place, and the other kinds in a call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tree(&mut self, order: &RuleOrder, tree: Tree<'_>) -> Result<(), ParseError> {
        if matches!(order.kind, OrderKind::Number) {
            self.number(order, tree.0)
        } else {
            self.other(order, tree)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(&mut self, order: &RuleOrder, node: &Node) -> Result<(), ParseError> {
        let Some(number) = order.number(&self.text[node.span()]) else {
            return Err(self.fault(node, "is not a number, though the scheme orders it as one"));
        };
        if let Some(max) = order.max.as_ref().filter(|&max| number > *max) {
            return Err(self.fault(
                node,
                &format!("is above {max}, the highest number allowed here"),
            ));
        }
        self.tokens.push(Token::Number(number));
        Ok(())
    }

    fn other(&mut self, order: &RuleOrder, (node, inside): Tree<'_>) -> Result<(), ParseError> {
        match &order.kind {
            OrderKind::Text(text) => {
                text.lower(order.or_default(&self.text[node.span()]), self.tokens)
            }
            OrderKind::Parts(slots) => self.all_parts(slots, inside)?,
            OrderKind::List(list) => {
                if !inside.is_empty() {
                    self.items(list, inside, LastNulls::Drop)?;
                }
                self.tokens.push(CLOSE);
            }
            OrderKind::Number | OrderKind::Ignore => {}
        }
        Ok(())
    }

    fn all_parts(&mut self, slots: &[Slot], inside: &[Node]) -> Result<(), ParseError> {
        let used = self.parts(slots, inside)?;
        if slots.is_empty() {
            self.tokens.push(CLOSE);
        }
        if siblings(inside).count() == used {
            return Ok(());
        }
        match siblings(inside)
            .filter(|(node, _)| self.table.counts(node.rule()))
            .nth(used)
        {
            Some((node, _)) => {
                Err(self.fault(node, "is one part more than the scheme's `parts` names"))
            }
            None => Ok(()),
        }
    }

    /// Writes these parts, and returns how many of them had a match.
    #[inline]
    pub(super) fn parts(&mut self, slots: &[Slot], inside: &[Node]) -> Result<usize, ParseError> {
        let mut used = 0;
        for slot in slots {
            let (order, found) = (self.table.member(slot.rule), slot.find(inside));
            used += usize::from(found.is_some());
            if let Some(tree) = found.filter(|(node, _)| !node.is_empty()) {
                if order.absent != Absent::Default {
                    self.tokens.push(PRESENT);
                }
                self.tree(order, tree)?;
            } else {
                let cost = if order.absent == Absent::Default {
                    order.null_tokens
                } else {
                    1
                };
                self.spare = self
                    .spare
                    .checked_sub(cost)
                    .ok_or_else(|| too_large(self.text))?;
                order.lower_absent(self.tokens);
            }
        }
        Ok(used)
    }

    /// Writes a list's items, without closing it.
    ///
    /// Each is written as if it ranked above the end. Nulls are taken back if the list ends with them, and
    /// written again below the end if they lead up to an item that is below its null. That is the sign rule.
    pub(super) fn items(
        &mut self,
        list: &ListOrder,
        inside: &[Node],
        last: LastNulls,
    ) -> Result<(), ParseError> {
        // The ranks of the nulls that the list so far ends with, and where their bytes begin.
        let (mut nulls, mut nulls_start) = (SmallVec::<[u8; 16]>::new(), self.tokens.bytes().len());
        for tree in siblings(inside) {
            let rule = tree.0.rule();
            let Some(rank) = list.kinds.iter().position(|&kind| kind == rule) else {
                continue;
            };
            if !nulls.is_empty() && list.trim.contains(&Some(rule)) {
                self.tokens.truncate(nulls_start);
                nulls.clear();
            }
            let (order, below_end) = (self.table.member(rule), rank < list.end);
            self.tokens.push(rank_token(rank, below_end));
            let value_start = self.tokens.bytes().len();
            self.tree(order, tree)?;
            let value = &self.tokens.bytes()[value_start..];
            match if below_end {
                Ordering::Less
            } else {
                value.iter().cmp(&order.null)
            } {
                Ordering::Equal => {
                    nulls.push(rank as u8);
                    continue;
                }
                Ordering::Less if list.pad => {
                    self.move_below_end(list, &nulls, nulls_start, rank, value_start)
                }
                Ordering::Less | Ordering::Greater => {}
            }
            nulls.clear();
            nulls_start = self.tokens.bytes().len();
        }
        if last == LastNulls::Drop && (list.pad || list.trim.contains(&None)) {
            self.tokens.truncate(nulls_start);
        }
        Ok(())
    }

    fn move_below_end(
        &mut self,
        list: &ListOrder,
        nulls: &[u8],
        start: usize,
        rank: usize,
        value_start: usize,
    ) {
        let value = SmallVec::<[u8; 32]>::from_slice(&self.tokens.bytes()[value_start..]);
        self.tokens.truncate(start);
        for &null in nulls {
            self.tokens.push(Token::Low(null));
            self.tokens
                .extend_bytes(&self.table.member(list.kinds[usize::from(null)]).null);
        }
        self.tokens.push(rank_token(rank, true));
        self.tokens.extend_bytes(&value);
    }

    #[cold]
    fn fault(&self, node: &Node, fault: &str) -> ParseError {
        ParseError::new(
            ErrorKind::Invalid,
            node.span(),
            format!("`{}` {fault}", &self.text[node.span()]),
        )
    }
}
