//! Maven's two orders: what `ComparableVersion` does, and what the written specification says.
//!
//! Each arranges the tokens into items in its own way. Both then get their key by the sign rule.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{Separator, Value, VersionAst};
use crate::Number;
use crate::authoring::{Token, Tokens, signs};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Implemented,
    Written,
}

/// In ascending order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Qualifier {
    Alpha,
    Beta,
    Milestone,
    Candidate,
    Snapshot,
    Release,
    ServicePack,
    Unknown,
}

impl Qualifier {
    const COUNT: u8 = Self::Unknown as u8 + 1;

    /// The qualifier that `word` is, and the word with a one-letter short form spelled out.
    #[inline]
    fn of(word: &str, before_digit: bool, order: Order) -> (Self, &str) {
        let mut lower = [0; "milestone".len()];
        let Some(lower) = lower.get_mut(..word.len()) else { return (Self::Unknown, word) };
        lower.iter_mut().zip(word.bytes()).for_each(|(slot, byte)| *slot = byte.to_ascii_lowercase());
        match &*lower {
            b"a" if before_digit => (Self::Alpha, "alpha"),
            b"b" if before_digit => (Self::Beta, "beta"),
            b"m" if before_digit => (Self::Milestone, "milestone"),
            b"alpha" => (Self::Alpha, word),
            b"beta" => (Self::Beta, word),
            b"milestone" => (Self::Milestone, word),
            b"cr" if order == Order::Implemented => (Self::Candidate, "rc"),
            b"rc" | b"cr" => (Self::Candidate, word),
            b"snapshot" => (Self::Snapshot, word),
            b"ga" | b"final" => (Self::Release, word),
            b"release" if order == Order::Implemented => (Self::Release, word),
            b"sp" => (Self::ServicePack, word),
            _ => (Self::Unknown, word),
        }
    }
}

/// In ascending order of kind. Maven's own order has no `HyphenWord` or `HyphenNumber`, and the written one no `Sublist`.
enum Item<'a> {
    Word(Qualifier, &'a str),
    HyphenWord(Qualifier, &'a str),
    /// A list that holds all later items. Maven nests only at the end, so lists need no closing.
    Sublist,
    HyphenNumber(Number),
    Number(Number),
}

impl Item<'_> {
    #[inline]
    fn sign(&self) -> Ordering {
        match self {
            Self::Word(qualifier, _) | Self::HyphenWord(qualifier, _) => qualifier.cmp(&Qualifier::Release),
            Self::Number(number) | Self::HyphenNumber(number) if !number.is_zero() => Ordering::Greater,
            _ => Ordering::Equal,
        }
    }

    fn has_hyphen(&self) -> bool {
        matches!(self, Self::HyphenWord(..) | Self::HyphenNumber(_))
    }

    fn text(&self) -> String {
        match self {
            Self::Word(_, word) | Self::HyphenWord(_, word) => word.to_lowercase(),
            Self::Number(number) | Self::HyphenNumber(number) => number.to_string(),
            Self::Sublist => String::new(),
        }
    }
}

/// Drops the nulls at the end of the innermost list.
#[inline]
fn trim(items: &mut Vec<Item<'_>>) {
    while items.pop_if(|item| item.sign().is_eq() && !matches!(item, Item::Sublist)).is_some() {}
}

impl<'a> VersionAst<'a> {
    /// The nested token list that Maven compares: `[1, [rc, [2]]]` for `1.0-rc-2`.
    pub fn nested(&self) -> String {
        let (mut text, mut depth) = (String::from("["), 1);
        let mut items = self.implemented();
        while items.pop_if(|item| item.sign().is_eq()).is_some() {}
        let mut first = true;
        for item in items {
            text += if first { "" } else { ", " };
            first = matches!(item, Item::Sublist);
            depth += usize::from(first);
            text += &if first { "[".to_owned() } else { item.text() };
        }
        text + &"]".repeat(depth)
    }

    /// The written specification's form after splitting and replacing: `1-alpha-1` for `1a1`.
    pub fn split(&self) -> String {
        written_form(self.prefixed())
    }

    /// The written specification's form after trimming nulls: `1-foo` for `1.0.0-foo.0`.
    pub fn trimmed(&self) -> String {
        written_form(self.written())
    }

    #[inline]
    pub(crate) fn lower(&self, order: Order, tokens: &mut Tokens) {
        let items = if order == Order::Implemented { self.implemented() } else { self.written() };
        for (item, sign) in signs(&items, Item::sign) {
            let rank = match item {
                Item::Word(qualifier, _) => *qualifier as u8,
                Item::HyphenWord(qualifier, _) => Qualifier::COUNT + *qualifier as u8,
                Item::Sublist | Item::HyphenNumber(_) => 2 * Qualifier::COUNT,
                Item::Number(_) => 2 * Qualifier::COUNT + 1,
            };
            match (sign, item) {
                (Ordering::Less, _) => {
                    tokens.mark_prerelease();
                    tokens.push(Token::Low(rank));
                }
                // A number ranks above every other token as it is, which keeps plain versions plain.
                (_, Item::Number(number)) => tokens.push(Token::Number(number.clone())),
                (_, Item::HyphenNumber(number)) => {
                    tokens.extend([Token::High(rank), Token::Number(number.clone())])
                }
                (_, Item::Word(Qualifier::Unknown, word) | Item::HyphenWord(Qualifier::Unknown, word)) => {
                    let lower = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
                    let word = if lower { Cow::Borrowed(*word) } else { word.to_lowercase().into() };
                    tokens.push(Token::High(rank));
                    tokens.push(Token::Text(word));
                }
                _ => tokens.push(Token::High(rank)),
            }
        }
    }

    fn before_digit(&self, index: usize) -> bool {
        matches!(self.tokens.get(index + 1), Some((Separator::Transition, _)))
    }

    #[inline]
    fn implemented(&self) -> Vec<Item<'a>> {
        let mut items = Vec::with_capacity(2 * self.tokens.len());
        for (index, (separator, value)) in self.tokens.iter().enumerate() {
            let before_digit = self.before_digit(index);
            // Since Maven 3.8.7, `.rc` is `-rc` where the word ends the version or runs into a digit.
            let as_hyphen = matches!(value, Value::Word(_))
                && index > 0
                && (before_digit || index + 1 == self.tokens.len());
            if *separator != Separator::Dot || as_hyphen {
                trim(&mut items);
                items.push(Item::Sublist);
            }
            items.push(match value {
                Value::Number(number) => Item::Number(number.clone()),
                Value::Word(word) => {
                    let (qualifier, word) = Qualifier::of(word, before_digit, Order::Implemented);
                    Item::Word(qualifier, word)
                }
            });
        }
        items
    }

    fn prefixed(&self) -> impl Iterator<Item = Item<'a>> {
        self.tokens.iter().enumerate().map(|(index, (separator, value))| match (value, separator) {
            (Value::Number(number), Separator::Dot) => Item::Number(number.clone()),
            (Value::Number(number), _) => Item::HyphenNumber(number.clone()),
            (Value::Word(word), _) => {
                let (qualifier, word) = Qualifier::of(word, self.before_digit(index), Order::Written);
                if *separator == Separator::Dot {
                    Item::Word(qualifier, word)
                } else {
                    Item::HyphenWord(qualifier, word)
                }
            }
        })
    }

    fn written(&self) -> Vec<Item<'a>> {
        let mut items = Vec::with_capacity(self.tokens.len());
        for item in self.prefixed() {
            if item.has_hyphen() {
                trim(&mut items);
            }
            items.push(item);
        }
        trim(&mut items);
        items
    }
}

/// Where trimming took the first token, a zero stands for it.
fn written_form<'a>(items: impl IntoIterator<Item = Item<'a>>) -> String {
    let prefixed = |item: Item<'_>| format!("{}{}", if item.has_hyphen() { '-' } else { '.' }, item.text());
    let text: String = items.into_iter().map(prefixed).collect();
    text.strip_prefix('.').map_or_else(|| format!("0{text}"), str::to_owned)
}
