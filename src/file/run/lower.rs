//! From a match to tokens, as the table says.
//!
//! Every rule's tokens delimit themselves, so comparing two lists of them in turn compares rule by rule.
//! Users store the keys that come of this: it is part of both the file format and the key format.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::matcher::{Node, allowance, siblings, too_large};
use crate::authoring::{Token, signs};
use crate::file::Finding;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::table::{
    Absent, Case, CharGroup, Kind, ListOrder, Order, Prerelease, Table, TextOrder,
};
use crate::{ErrorKind, Number, ParseError, Part, Parts};

/// Closes a list or a text inside a version.
const CLOSE: Token<'static> = Token::High(0);
/// The most tokens in the value of an absent part.
const MAX_NULL: usize = 256;
/// Tokens allowed for each byte of a version.
const TOKENS_PER_BYTE: usize = 100;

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

    fn lower<'a>(&'a self, written: &'a str, out: &mut Vec<Token<'a>>) {
        let text = self.normal(written);
        if !self.words.is_empty() {
            let is_it = |(word, case): &(String, Case)| {
                *word == text && (*case == self.case || word == written)
            };
            let known = self.words.iter().position(is_it);
            let rank = known.map_or(self.others, |index| {
                index + usize::from(index >= self.others)
            });
            out.push(Token::Number((rank as u64).into()));
            if known.is_some() {
                return;
            }
        }
        if self.chars.is_empty() {
            return out.push(Token::Text(text));
        }
        let place = |wanted: &CharGroup| self.chars.iter().position(|group| group == wanted);
        let (end, others) = (
            place(&CharGroup::End).unwrap_or(0),
            place(&CharGroup::Others).unwrap_or(self.chars.len()),
        );
        for character in text.chars() {
            let holds = |group: &CharGroup| matches!(group, CharGroup::Set(set) if set.iter().any(|range| range.contains(&character)));
            let rank = self.chars.iter().position(holds).unwrap_or(others);
            out.extend([
                rank_token(rank, rank < end),
                Token::Number(u64::from(character).into()),
            ]);
        }
        out.push(CLOSE);
    }
}

fn rank_token(rank: usize, below_end: bool) -> Token<'static> {
    if below_end {
        Token::Low(rank as u8)
    } else {
        Token::High(rank as u8 + 1)
    }
}

impl Order {
    fn lower_absent(&self, out: &mut Vec<Token<'_>>) {
        match self.absent {
            Absent::Default => out.extend(self.null.iter().cloned()),
            Absent::Lowest => out.push(Token::Low(0)),
            Absent::Highest => out.push(Token::High(1)),
        }
    }

    fn or_default<'a>(&'a self, text: &'a str) -> &'a str {
        if text.is_empty() { &self.default } else { text }
    }

    fn number(&self, text: &str) -> Option<Number> {
        match self.or_default(text) {
            "" => Some(Number::ZERO),
            digits => Number::from_digits(digits),
        }
    }
}

/// Works out each rule's [`Order::null`], parts before the rules that hold them.
pub(crate) fn fill_nulls(grammar: &Grammar, table: &mut Table) -> Result<(), Finding> {
    let mut waiting: Vec<RuleId> = grammar
        .ids()
        .filter(|&id| table.order(id).is_some())
        .collect();
    while let Some(&first) = waiting.first() {
        let before = waiting.len();
        for id in std::mem::take(&mut waiting) {
            match null_of(table, id) {
                Some(null) if null.len() <= MAX_NULL => table.orders[id.0]
                    .iter_mut()
                    .for_each(|order| order.null = null.clone()),
                _ => waiting.push(id),
            }
        }
        if waiting.len() == before {
            let message = format!(
                "`{}` has no default value: its parts hold themselves, or are too many",
                grammar.name(first)
            );
            let line = table.order(first).map_or(1, |order| order.line);
            return Err(table.finding(
                line,
                message,
                "use a `list`, or give the inner part `absent = \"lowest\"`",
            ));
        }
    }
    Ok(())
}

fn null_of(table: &Table, id: RuleId) -> Option<Vec<Token<'static>>> {
    let (order, mut null) = (table.order(id)?, Vec::new());
    match &order.kind {
        Kind::Number => null.push(Token::Number(order.number("")?)),
        Kind::Text(text) => text.lower(&order.default, &mut null),
        Kind::List(_) | Kind::Ignore => null.push(CLOSE),
        Kind::Parts(parts) => {
            for part in parts {
                let part = table
                    .order(*part)
                    .filter(|part| part.absent != Absent::Default || !part.null.is_empty())?;
                part.lower_absent(&mut null);
                (null.len() <= MAX_NULL).then_some(())?;
            }
            null.extend(parts.is_empty().then_some(CLOSE));
        }
    }
    let owned = |token: Token<'_>| match token {
        Token::Text(text) => Token::Text(text.into_owned().into()),
        Token::Low(rank) => Token::Low(rank),
        Token::High(rank) => Token::High(rank),
        Token::Number(number) => Token::Number(number),
    };
    Some(null.into_iter().map(owned).collect())
}

/// One matched version.
pub(crate) struct Lowering<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) table: &'a Table,
    pub(crate) text: &'a str,
}

/// A node and its descendants.
type Tree<'n> = (&'n Node, &'n [Node]);

struct Item {
    rank: usize,
    tokens: std::ops::Range<usize>,
    /// How it compares with padding.
    sign: Ordering,
}

impl<'a> Lowering<'a> {
    pub(crate) fn is_prerelease(&self, nodes: &[Node]) -> bool {
        nodes.iter().any(|node| {
            match self
                .table
                .order(node.rule)
                .map(|order| (&order.prerelease, &order.kind))
            {
                Some((Prerelease::Always, _)) => !node.span.is_empty(),
                Some((Prerelease::Words(words), Kind::Text(text))) => {
                    let word = text.normal(self.text_of(node));
                    words.iter().any(|known| *known == word)
                }
                _ => false,
            }
        })
    }

    pub(crate) fn tree(
        &self,
        (node, inside): Tree<'_>,
        out: &mut Vec<Token<'a>>,
    ) -> Result<(), ParseError> {
        let Some(order) = self.table.order(node.rule) else {
            return Ok(());
        };
        match &order.kind {
            Kind::Number => match order.number(self.text_of(node)) {
                Some(number) => out.push(Token::Number(number)),
                None => {
                    return Err(
                        self.fault(node, "is not a number, though the scheme orders it as one")
                    );
                }
            },
            Kind::Text(text) => text.lower(order.or_default(self.text_of(node)), out),
            Kind::Parts(parts) => self.parts(parts, inside, out)?,
            Kind::List(list) => self.list(list, inside, out)?,
            Kind::Ignore => {}
        }
        if out.len() > allowance(self.text, TOKENS_PER_BYTE) {
            Err(too_large(self.text))
        } else {
            Ok(())
        }
    }

    fn parts(
        &self,
        parts: &[RuleId],
        inside: &[Node],
        out: &mut Vec<Token<'a>>,
    ) -> Result<(), ParseError> {
        let mut used = 0;
        for (order, tree) in self.pair_up(parts, inside) {
            used += usize::from(tree.is_some());
            match tree.filter(|(node, _)| !node.span.is_empty()) {
                Some(tree) => {
                    out.extend((order.absent != Absent::Default).then_some(Token::High(0)));
                    self.tree(tree, out)?;
                }
                None => order.lower_absent(out),
            }
        }
        out.extend(parts.is_empty().then_some(CLOSE));
        match siblings(inside)
            .filter(|(node, _)| self.table.counts(node.rule))
            .nth(used)
        {
            Some((node, _)) => {
                Err(self.fault(node, "is one part more than the scheme's `parts` names"))
            }
            None => Ok(()),
        }
    }

    /// The second mention of a rule in `parts` takes its second match, and so on.
    fn pair_up<'n>(
        &self,
        parts: &[RuleId],
        inside: &'n [Node],
    ) -> impl Iterator<Item = (&'a Order, Option<Tree<'n>>)> {
        let table = self.table;
        parts.iter().enumerate().filter_map(move |(index, &rule)| {
            let earlier = parts[..index].iter().filter(|&&part| part == rule).count();
            Some((
                table.order(rule)?,
                siblings(inside)
                    .filter(|(node, _)| node.rule == rule)
                    .nth(earlier),
            ))
        })
    }

    fn list(
        &self,
        list: &ListOrder,
        inside: &[Node],
        out: &mut Vec<Token<'a>>,
    ) -> Result<(), ParseError> {
        let (mut items, mut values) = (Vec::new(), Vec::new());
        let trim = |items: &mut Vec<Item>, before| {
            while list.trim.contains(&before) && items.pop_if(|item| item.sign.is_eq()).is_some() {}
        };
        for tree in siblings(inside) {
            let rule = tree.0.rule;
            let Some((rank, order)) = list
                .kinds
                .iter()
                .position(|&kind| kind == rule)
                .zip(self.table.order(rule))
            else {
                continue;
            };
            let start = values.len();
            self.tree(tree, &mut values)?;
            let sign = if rank < list.end {
                Ordering::Less
            } else {
                values[start..].cmp(&order.null)
            };
            trim(&mut items, Some(rule));
            items.push(Item {
                rank,
                tokens: start..values.len(),
                sign,
            });
        }
        trim(&mut items, None);
        write_list(list, &items, &values, out);
        Ok(())
    }

    /// The parts of the start rule, and of the parts among them, by the names of their rules.
    pub(crate) fn named(&self, (node, inside): Tree<'_>, mut named: Parts) -> Parts {
        let Some(Kind::Parts(rules)) = self.table.order(node.rule).map(|order| &order.kind) else {
            return named;
        };
        for (&rule, (order, tree)) in rules.iter().zip(self.pair_up(rules, inside)) {
            let text = tree.map_or("", |(node, _)| self.text_of(node));
            let part = match (&order.kind, order.or_default(text)) {
                _ if text.is_empty() && order.absent != Absent::Default => Part::Absent,
                (Kind::Number, _) => order.number(text).map_or(Part::Absent, Part::Number),
                (_, text) => Part::optional(Some(text).filter(|text| !text.is_empty())),
            };
            named = tree
                .into_iter()
                .fold(named.with(self.grammar.name(rule), part), |named, tree| {
                    self.named(tree, named)
                });
        }
        named
    }

    fn text_of(&self, node: &Node) -> &'a str {
        &self.text[node.span.clone()]
    }

    #[cold]
    fn fault(&self, node: &Node, fault: &str) -> ParseError {
        ParseError::new(
            ErrorKind::Invalid,
            node.span.clone(),
            format!("`{}` {fault}", self.text_of(node)),
        )
    }
}

fn write_list<'a>(
    list: &ListOrder,
    items: &[Item],
    values: &[Token<'a>],
    out: &mut Vec<Token<'a>>,
) {
    let unpadded = |item: &Item| {
        if item.rank < list.end {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    };
    for (item, sign) in signs(
        items,
        |item| if list.pad { item.sign } else { unpadded(item) },
    ) {
        out.push(rank_token(item.rank, sign.is_lt()));
        out.extend_from_slice(&values[item.tokens.clone()]);
    }
    out.push(CLOSE);
}
