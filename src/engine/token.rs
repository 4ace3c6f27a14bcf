//! Tokens, and their encoding as an order key. `docs/architecture.md` specifies the bytes; users store them.

use std::borrow::Cow;
use std::fmt;

use super::buffer::Buffer;
use super::number::{Number, Size};
use super::packed::{KeyKind, Marks, Packed};

/// The version of the byte format of [`Version::key`](crate::Version::key). Keys of one format and one scheme compare.
pub const KEY_FORMAT: u32 = 1;

const LOW: u8 = 0x01;
/// Closes a token list. No scheme can write it, so no list's bytes are a prefix of another's.
pub(super) const END: u8 = 0x20;
const HIGH: u8 = 0x21;
/// Ranks below this take one byte, and the others two.
const SHORT_RANKS: u8 = 29;
const TEXT: u8 = 0x3f;
const SMALL: u8 = 0x40;
const WORD: u8 = 0xf0;
const DIGITS: u8 = 0xf8;
/// Starts no token, so a list followed by it lies above every tie-break of that list.
pub(super) const BEYOND: u8 = 0xff;

/// One step of a version's order.
///
/// Token lists compare from the left. The kinds rank as they are declared here, and the end of
/// a list ranks between `Low` and `High`.
///
/// ```
/// use pegver::authoring::Token;
///
/// assert!(Token::Low(3) < Token::High(0) && Token::Text("z".into()) < Token::Number(0.into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Token<'a> {
    /// A rank below the end of the list, as for `alpha` in `1.0-alpha`.
    Low(u8),
    /// A rank above the end of the list, as for `sp` in `1.0-sp`.
    High(u8),
    /// Text, compared by code point.
    Text(Cow<'a, str>),
    /// A number, compared by value.
    Number(Number),
}

#[cfg(feature = "scheme-files")]
impl Token<'_> {
    pub(crate) fn into_owned(self) -> Token<'static> {
        match self {
            Self::Low(rank) => Token::Low(rank),
            Self::High(rank) => Token::High(rank),
            Self::Text(text) => Token::Text(text.into_owned().into()),
            Self::Number(number) => Token::Number(number),
        }
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Low(rank) => write!(f, "low({rank})"),
            Self::High(rank) => write!(f, "high({rank})"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Number(number) => number.fmt(f),
        }
    }
}

/// The token list that a scheme lowers a version to.
///
/// ```
/// use pegver::authoring::{Token, Tokens};
/// use pegver::Saker;
///
/// let mut tokens = Tokens::default();
/// tokens.extend([1, 2].map(|number| Token::Number(number.into())));
/// assert_eq!(tokens.into_version(&Saker, "1.2"), "1.2".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    key: Buffer,
    marks: Marks,
}

impl Tokens {
    /// Appends a token.
    #[inline(always)]
    pub fn push(&mut self, token: Token<'_>) {
        match token {
            Token::Low(rank) => self.rank(LOW, rank),
            Token::High(rank) => self.rank(HIGH, rank),
            Token::Text(text) => self.text(&text),
            Token::Number(Number(Size::Word(value))) => self.word(value),
            Token::Number(Number(Size::Digits(digits))) => self.digits(&digits),
        }
    }

    /// Ends the tokens that count in precedence. Later ones only break ties in `Ord`, and a
    /// version without any comes first. A second call does nothing.
    pub fn begin_tie_break(&mut self) {
        if !std::mem::replace(&mut self.marks.tie_break, true) {
            self.key.push(END);
        }
    }

    /// Says that the version is a pre-release.
    pub fn mark_prerelease(&mut self) {
        self.marks.prerelease = true;
    }

    /// Leaves the tokens spent. Taking them by value would copy the whole buffer.
    #[inline]
    pub(crate) fn pack(&mut self, text: &str) -> Packed {
        self.key.push(END);
        Packed::from_buffer(&mut self.key, text.as_bytes(), self.marks)
    }

    /// The place below every token list that starts with these tokens.
    pub(crate) fn place_before(&mut self, label: &str) -> Packed {
        let marks = Marks {
            kind: KeyKind::Edge,
            ..Marks::default()
        };
        Packed::from_buffer(&mut self.key, label.as_bytes(), marks)
    }

    /// The place just below the version that has exactly these tokens.
    pub(crate) fn place_at(&mut self, label: &str) -> Packed {
        self.marks = Marks {
            kind: KeyKind::SettledEdge,
            ..Marks::default()
        };
        self.pack(label)
    }

    /// The place above every token list that starts with these tokens.
    pub(crate) fn place_after(&mut self, label: &str) -> Packed {
        self.key.push(BEYOND);
        self.place_before(label)
    }

    #[inline]
    fn word(&mut self, value: u64) {
        encode_word(value, |byte| self.key.push(byte));
    }

    #[cold]
    fn digits(&mut self, digits: &str) {
        self.key.push(DIGITS);
        self.key.extend(
            &u32::try_from(digits.len())
                .unwrap_or(u32::MAX)
                .to_be_bytes(),
        );
        self.key.extend(digits.as_bytes());
    }

    #[inline]
    fn rank(&mut self, base: u8, rank: u8) {
        self.key.push(base + rank.min(SHORT_RANKS));
        if rank >= SHORT_RANKS {
            self.key.push(rank);
        }
    }

    fn text(&mut self, text: &str) {
        self.key.push(TEXT);
        for byte in text.bytes() {
            if byte > 1 {
                self.key.push(byte);
            } else {
                self.key.extend(&[1, byte + 1]);
            }
        }
        self.key.push(0);
    }
}

/// The bytes so far. They order as the tokens do, so a lowering can compare and move tokens without decoding them.
#[cfg(feature = "scheme-files")]
impl Tokens {
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.key.as_slice()
    }

    #[inline]
    pub(crate) fn extend_bytes(&mut self, bytes: &[u8]) {
        match bytes {
            [only] => self.key.push(*only),
            _ => self.key.extend(bytes),
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.key.truncate(len);
    }
}

impl<'a> Extend<Token<'a>> for Tokens {
    fn extend<I: IntoIterator<Item = Token<'a>>>(&mut self, tokens: I) {
        for token in tokens {
            self.push(token);
        }
    }
}

/// Gives the bytes of a number's token.
#[inline]
pub(super) fn encode_word(value: u64, mut emit: impl FnMut(u8)) {
    if value < u64::from(WORD - SMALL) {
        return emit(SMALL + value as u8);
    }
    let unused = value.leading_zeros() as u8 / 8;
    emit(WORD + 7 - unused);
    value
        .to_be_bytes()
        .into_iter()
        .skip(unused.into())
        .for_each(emit);
}

/// Reads a key's tokens back, up to the end of its first list.
pub(crate) struct Decoder<'a>(pub(crate) &'a [u8]);

impl<'a> Decoder<'a> {
    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn big_endian(&mut self, count: usize) -> Option<u64> {
        Some(
            self.bytes(count)?
                .iter()
                .fold(0, |value, &byte| value << 8 | u64::from(byte)),
        )
    }

    fn rank(&mut self, short: u8) -> Option<u8> {
        if short < SHORT_RANKS {
            Some(short)
        } else {
            self.0.split_off_first().copied()
        }
    }

    fn text(&mut self) -> Option<Cow<'a, str>> {
        let length = self.0.iter().position(|&byte| byte == 0)?;
        let text = str::from_utf8(&self.bytes(length + 1)?[..length]).ok()?;
        if !text.contains('\x01') {
            return Some(text.into());
        }
        Some(
            text.replace("\x01\x01", "\0")
                .replace("\x01\x02", "\x01")
                .into(),
        )
    }
}

impl<'a> Iterator for Decoder<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        let (&first, rest) = self.0.split_first().filter(|(first, _)| **first != END)?;
        self.0 = rest;
        Some(match first {
            0 | END => return None,
            LOW..END => Token::Low(self.rank(first - LOW)?),
            HIGH..TEXT => Token::High(self.rank(first - HIGH)?),
            TEXT => Token::Text(self.text()?),
            SMALL..WORD => Token::Number(u64::from(first - SMALL).into()),
            WORD..DIGITS => Token::Number(self.big_endian(usize::from(first - WORD) + 1)?.into()),
            DIGITS => {
                let length = usize::try_from(self.big_endian(4)?).ok()?;
                Token::Number(Number::from_digits(
                    str::from_utf8(self.bytes(length)?).ok()?,
                )?)
            }
            _ => return None,
        })
    }
}
