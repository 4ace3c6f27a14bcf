//! Maven's two orders: what `ComparableVersion` does, and what the written specification says.
//!
//! Each arranges the tokens into items in its own way. Both then get their key by the sign rule.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Rule, Separator, Value, VersionAst, version};
use crate::authoring::{Token, Tokens, signs};
use crate::{Number, ParseError};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Authority {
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
    /// `next` is the separator that follows it.
    fn of(word: &str, next: Option<Separator>, order: Authority) -> (Self, &str) {
        let before_digit = next == Some(Separator::Transition);
        let mut lower = [0; "milestone".len()];
        let Some(lower) = lower.get_mut(..word.len()) else {
            return (Self::Unknown, word);
        };
        lower
            .iter_mut()
            .zip(word.bytes())
            .for_each(|(slot, byte)| *slot = byte.to_ascii_lowercase());
        match &*lower {
            b"a" if before_digit => (Self::Alpha, "alpha"),
            b"b" if before_digit => (Self::Beta, "beta"),
            b"m" if before_digit => (Self::Milestone, "milestone"),
            b"alpha" => (Self::Alpha, word),
            b"beta" => (Self::Beta, word),
            b"milestone" => (Self::Milestone, word),
            b"cr" if order == Authority::Implemented => (Self::Candidate, "rc"),
            b"rc" | b"cr" => (Self::Candidate, word),
            b"snapshot" => (Self::Snapshot, word),
            b"ga" | b"final" => (Self::Release, word),
            b"release" if order == Authority::Implemented => (Self::Release, word),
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
    fn sign(&self) -> Ordering {
        match self {
            Self::Word(qualifier, _) | Self::HyphenWord(qualifier, _) => {
                qualifier.cmp(&Qualifier::Release)
            }
            Self::Number(number) | Self::HyphenNumber(number) if !number.is_zero() => {
                Ordering::Greater
            }
            _ => Ordering::Equal,
        }
    }

    /// The item's place in order keys, which users store.
    fn rank(&self) -> u8 {
        match self {
            Self::Word(qualifier, _) => *qualifier as u8,
            Self::HyphenWord(qualifier, _) => Qualifier::COUNT + *qualifier as u8,
            Self::Sublist | Self::HyphenNumber(_) => 2 * Qualifier::COUNT,
            Self::Number(_) => 2 * Qualifier::COUNT + 1,
        }
    }

    /// `sign` is that of the first item from here on that is not null.
    fn lower(&self, sign: Ordering, tokens: &mut Tokens) {
        match self {
            _ if sign.is_lt() => {
                tokens.mark_prerelease();
                tokens.push(Token::Low(self.rank()));
            }
            // A number ranks above every other token as it is, which keeps plain versions plain.
            Self::Number(number) => tokens.push(Token::Number(number.clone())),
            Self::HyphenNumber(number) => {
                tokens.extend([Token::High(self.rank()), Token::Number(number.clone())])
            }
            Self::Word(Qualifier::Unknown, word) | Self::HyphenWord(Qualifier::Unknown, word) => {
                let is_lower = word
                    .bytes()
                    .all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
                tokens.push(Token::High(self.rank()));
                tokens.push(Token::Text(if is_lower {
                    (*word).into()
                } else {
                    word.to_lowercase().into()
                }));
            }
            Self::Word(..) | Self::HyphenWord(..) | Self::Sublist => {
                tokens.push(Token::High(self.rank()))
            }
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
fn trim(items: &mut Items<'_>) {
    while items
        .last()
        .is_some_and(|item| item.sign().is_eq() && !matches!(item, Item::Sublist))
    {
        items.pop();
    }
}

type Items<'a> = SmallVec<[Item<'a>; 16]>;

impl Authority {
    /// Parses a version by the grammar's rule `entry`, and writes its tokens.
    pub(crate) fn lower(
        self,
        entry: Rule,
        text: &str,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        self.lower_tokens(version::tokens(entry, text)?, tokens);
        Ok(())
    }

    #[inline]
    pub(super) fn lower_tokens<'a>(
        self,
        written: impl Iterator<Item = (Separator, Value<'a>)>,
        tokens: &mut Tokens,
    ) {
        let mut items = Items::new();
        self.arrange(written, &mut items);
        for (item, sign) in signs(&items, Item::sign) {
            item.lower(sign, tokens);
        }
    }

    #[inline]
    fn arrange<'a>(
        self,
        written: impl Iterator<Item = (Separator, Value<'a>)>,
        items: &mut Items<'a>,
    ) {
        match self {
            Self::Implemented => nest(written, items),
            Self::Written => split_and_trim(written, items),
        }
    }
}

/// Arranges tokens as `ComparableVersion` does.
fn nest<'a>(tokens: impl Iterator<Item = (Separator, Value<'a>)>, items: &mut Items<'a>) {
    let mut tokens = tokens.peekable();
    while let Some((separator, value)) = tokens.next() {
        let (opens_list, item) = match value {
            Value::Number(number) => (separator != Separator::Dot, Item::Number(number)),
            Value::Word(word) => {
                let next = tokens.peek().map(|(separator, _)| *separator);
                let (qualifier, word) = Qualifier::of(word, next, Authority::Implemented);
                // Since Maven 3.8.7, `.rc` is `-rc` where the word ends the version or runs into a digit.
                let as_hyphen =
                    !items.is_empty() && matches!(next, None | Some(Separator::Transition));
                (
                    separator != Separator::Dot || as_hyphen,
                    Item::Word(qualifier, word),
                )
            }
        };
        if opens_list {
            trim(items);
            items.push(Item::Sublist);
        }
        items.push(item);
    }
}

/// Gives each token its separator, as the written specification does.
fn split<'a>(
    tokens: impl Iterator<Item = (Separator, Value<'a>)>,
) -> impl Iterator<Item = Item<'a>> {
    let mut tokens = tokens.peekable();
    std::iter::from_fn(move || {
        Some(match tokens.next()? {
            (Separator::Dot, Value::Number(number)) => Item::Number(number),
            (_, Value::Number(number)) => Item::HyphenNumber(number),
            (separator, Value::Word(word)) => {
                let next = tokens.peek().map(|(separator, _)| *separator);
                let (qualifier, word) = Qualifier::of(word, next, Authority::Written);
                if separator == Separator::Dot {
                    Item::Word(qualifier, word)
                } else {
                    Item::HyphenWord(qualifier, word)
                }
            }
        })
    })
}

fn split_and_trim<'a>(tokens: impl Iterator<Item = (Separator, Value<'a>)>, items: &mut Items<'a>) {
    for item in split(tokens) {
        if item.has_hyphen() {
            trim(items);
        }
        items.push(item);
    }
    trim(items);
}

impl VersionAst<'_> {
    /// The nested token list that Maven compares: `[1, [rc, [2]]]` for `1.0-rc-2`.
    pub fn nested(&self) -> String {
        let mut items = Items::new();
        nest(self.tokens.iter().cloned(), &mut items);
        let (mut text, mut depth) = (String::from("["), 1);
        for (item, _) in signs(&items, Item::sign) {
            if !text.ends_with('[') {
                text += ", ";
            }
            if matches!(item, Item::Sublist) {
                depth += 1;
                text += "[";
            } else {
                text += &item.text();
            }
        }
        text + &"]".repeat(depth)
    }

    /// The written specification's form after splitting and replacing: `1-alpha-1` for `1a1`.
    pub fn split(&self) -> String {
        written_form(split(self.tokens.iter().cloned()))
    }

    /// The written specification's form after trimming nulls: `1-foo` for `1.0.0-foo.0`.
    pub fn trimmed(&self) -> String {
        let mut items = Items::new();
        split_and_trim(self.tokens.iter().cloned(), &mut items);
        written_form(items)
    }
}

/// The first tokens in which two versions differ.
pub(crate) fn deciding_token(
    authority: Authority,
    a: &VersionAst<'_>,
    b: &VersionAst<'_>,
) -> String {
    let [a, b] = [a, b].map(|ast| {
        let mut items = Items::new();
        authority.arrange(ast.tokens.iter().cloned(), &mut items);
        let (mut words, mut separator) = (Vec::new(), "");
        for (item, _) in signs(&items, Item::sign) {
            if matches!(item, Item::Sublist) || item.has_hyphen() {
                separator = "-";
            }
            if !matches!(item, Item::Sublist) {
                words.push(format!(
                    "`{}{}`",
                    std::mem::take(&mut separator),
                    item.text()
                ));
            }
        }
        words
    });
    let place = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let [a, b] = [&a, &b].map(|words| words.get(place).map_or("the end", String::as_str));
    format!("token {}: {a} against {b}", place + 1)
}

/// Where trimming took the first token, a zero stands for it.
fn written_form<'a>(items: impl IntoIterator<Item = Item<'a>>) -> String {
    let prefixed = |item: Item<'_>| {
        format!(
            "{}{}",
            if item.has_hyphen() { '-' } else { '.' },
            item.text()
        )
    };
    let text: String = items.into_iter().map(prefixed).collect();
    text.strip_prefix('.')
        .map_or_else(|| format!("0{text}"), str::to_owned)
}
