//! An order key and a text in 40 bytes.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::buffer::Buffer;

use super::token::Decoder;

/// The most bytes of a key, and of a text, that are held without allocating.
pub(super) const HEAD: usize = 16;

/// Bytes padded with zeros. Aligned, so that they are moved as whole words.
#[derive(Clone, Copy)]
#[repr(align(8))]
struct Short([u8; HEAD]);

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Marks {
    pub(crate) prerelease: bool,
    /// The key goes on after the tokens that count in precedence.
    pub(crate) tie_break: bool,
    pub(crate) kind: KeyKind,
}

/// What a key stands for. The text of an edge says which edge it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum KeyKind {
    #[default]
    Version,
    /// The edge of a block, with a key that no version has.
    Edge,
    /// The edge of a block, with the key of the lowest version above it, so that version need not be looked for.
    SettledEdge,
}

/// Compares, and hashes, by its key alone.
#[derive(Clone)]
pub(crate) struct Packed {
    /// The key's first bytes, padded with zeros. No key ends in zero, so padding makes no two equal.
    head: [u8; HEAD],
    body: Body,
}

#[derive(Clone)]
enum Body {
    /// The head holds the whole key.
    Inline {
        marks: Marks,
        key_len: u8,
        text_len: u8,
        text: Short,
    },
    /// The whole key, then the text.
    Shared {
        marks: Marks,
        key_len: u32,
        bytes: Arc<[u8]>,
    },
}

impl Packed {
    /// `text` is UTF-8.
    #[inline]
    pub(super) fn new(key: &[u8], text: &[u8], marks: Marks) -> Self {
        if key.len() <= HEAD && text.len() <= HEAD {
            return Self::inline(head_of(key), key.len(), head_of(text), text.len(), marks);
        }
        let mut buffer = Buffer::default();
        buffer.extend(key);
        Self::from_buffer(&mut buffer, text, marks)
    }

    /// `buffer` holds the key, and is used up.
    pub(super) fn from_buffer(buffer: &mut Buffer, text: &[u8], marks: Marks) -> Self {
        let (head, key_len) = (head_of(buffer.as_slice()), buffer.as_slice().len());
        if key_len <= HEAD && text.len() <= HEAD {
            return Self::inline(head, key_len, head_of(text), text.len(), marks);
        }
        let key_len =
            u32::try_from(key_len).expect("the limits on input keep a key far below 4 GiB");
        buffer.extend(text);
        Self {
            head,
            body: Body::Shared {
                marks,
                key_len,
                bytes: buffer.as_slice().into(),
            },
        }
    }

    #[inline(always)]
    pub(super) fn inline(
        head: [u8; HEAD],
        key_len: usize,
        text: [u8; HEAD],
        text_len: usize,
        marks: Marks,
    ) -> Self {
        let (key_len, text_len, text) = (key_len as u8, text_len as u8, Short(text));
        Self {
            head,
            body: Body::Inline {
                marks,
                key_len,
                text_len,
                text,
            },
        }
    }

    #[inline]
    pub(crate) fn key(&self) -> &[u8] {
        match &self.body {
            Body::Inline { key_len, .. } => &self.head[..usize::from(*key_len)],
            Body::Shared { key_len, bytes, .. } => &bytes[..*key_len as usize],
        }
    }

    /// The key without its tie-break.
    #[inline]
    pub(crate) fn precedence(&self) -> &[u8] {
        let key = self.key();
        if !self.marks().tie_break {
            return key;
        }
        let mut decoder = Decoder(key);
        decoder.by_ref().for_each(drop);
        &key[..=key.len() - decoder.0.len()]
    }

    #[inline]
    fn text_bytes(&self) -> &[u8] {
        match &self.body {
            Body::Inline { text_len, text, .. } => &text.0[..usize::from(*text_len)],
            Body::Shared { key_len, bytes, .. } => &bytes[*key_len as usize..],
        }
    }

    #[inline]
    pub(crate) fn text(&self) -> &str {
        str::from_utf8(self.text_bytes()).expect("the bytes were copied from a whole `str`")
    }

    #[inline]
    pub(crate) fn marks(&self) -> Marks {
        let (Body::Inline { marks, .. } | Body::Shared { marks, .. }) = self.body;
        marks
    }

    #[inline]
    pub(crate) fn is_edge(&self) -> bool {
        self.marks().kind != KeyKind::Version
    }

    /// Whether it is at least `start` and below `end`. The heads nearly always decide, and then there is no branch
    /// for the processor to guess wrong.
    #[inline]
    pub(crate) fn is_between(&self, start: &Self, end: &Self) -> bool {
        let [own, from, to] = [self, start, end].map(|each| u128::from_be_bytes(each.head));
        match (own == from) | (own == to) {
            false => (from < own) & (own < to),
            true => start <= self && self < end,
        }
    }

    #[inline]
    fn tail(&self) -> &[u8] {
        match &self.body {
            Body::Inline { .. } => &[],
            Body::Shared { key_len, bytes, .. } => {
                bytes.get(HEAD..*key_len as usize).unwrap_or(&[])
            }
        }
    }
}

/// The first bytes, padded with zeros. Two overlapping loads are much quicker than a copy of unknown length.
#[inline]
pub(super) fn head_of(bytes: &[u8]) -> [u8; HEAD] {
    let length = bytes.len();
    let word = if let Some(head) = bytes.first_chunk() {
        return *head;
    } else if let Some((first, last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        u128::from(u64::from_le_bytes(*first))
            | u128::from(u64::from_le_bytes(*last)) << (8 * (length - 8))
    } else if let Some((first, last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first))
            | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4)))
            .into()
    } else {
        bytes
            .iter()
            .rfold(0u32, |word, &byte| word << 8 | u32::from(byte))
            .into()
    };
    u128::to_le_bytes(word)
}

impl Ord for Packed {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (
            u128::from_be_bytes(self.head),
            u128::from_be_bytes(other.head),
        );
        if a != b {
            return a.cmp(&b);
        }
        match (&self.body, &other.body) {
            (Body::Inline { .. }, Body::Inline { .. }) => Ordering::Equal,
            _ => self.tail().cmp(other.tail()),
        }
    }
}

impl PartialOrd for Packed {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Packed {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Packed {}

impl std::fmt::Debug for Packed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.text().fmt(f)
    }
}

impl Hash for Packed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
