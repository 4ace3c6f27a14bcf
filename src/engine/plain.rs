//! The one shortcut past pest: plain dotted numbers, alone or as the operands of comparators.
//!
//! It only ever accepts. Whatever it declines goes to the grammar, which also words the errors.

use super::packed::{HEAD, Marks, Packed, head_of};
use super::token::{END, encode_word};

const DOT: u8 = b'.'.wrapping_sub(b'0');

/// What a scheme's grammar makes of plain dotted numbers. A scheme that says so skips pest for them.
///
/// In each case the version is no pre-release, and its tokens are its numbers.
///
/// ```
/// use pegver::authoring::Plain;
/// use pegver::{Npm, Scheme};
///
/// assert_eq!(Npm.plain(), Some(Plain::Triple));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plain {
    /// Exactly three numbers, without leading zeros.
    Triple,
    /// Any count of numbers, without leading zeros. `1` and `1.0` differ.
    Counted,
    /// Any count of numbers, leading zeros allowed. Zeros at the end give no token.
    Trimmed,
}

impl Plain {
    #[inline(always)]
    pub(crate) fn version(self, text: &str) -> Option<Packed> {
        let mut key = Key::default();
        self.scan(text, |number| key.push(number, self))?;
        key.pack(self, head_of(text.as_bytes()), text.len())
    }

    /// The version that these numbers spell, made without writing or reading a string.
    #[inline(always)]
    pub(crate) fn of_numbers(self, numbers: &[u64]) -> Option<Packed> {
        // The text grows at its start, which is the integer's low end.
        let (mut text, mut len) = (0u128, 0);
        for &number in numbers.iter().rev() {
            let (digits, count) = decimal(number)?;
            (text, len) = (
                (text << 8 | u128::from(b'.')) << (8 * count) | u128::from(digits),
                len + count + 1,
            );
        }
        let len = len.checked_sub(1).filter(|&len| len <= HEAD)?;
        // This takes off the dot after the last number.
        let text = text & (u128::MAX >> (8 * (HEAD - len)));
        let mut key = Key::default();
        numbers.iter().for_each(|&number| key.push(number, self));
        key.pack(self, text.to_le_bytes(), len)
    }

    /// Splits a range such as `^1.2` into what stands before the first digit and up to three
    /// numbers without leading zeros. The caller checks the operator, which may be empty.
    ///
    /// ```
    /// use pegver::authoring::Plain;
    ///
    /// assert_eq!(Plain::comparator(">=1.20"), Some((">=", [Some(1), Some(20), None])));
    /// assert_eq!(Plain::comparator(">=1 <2"), None);
    /// ```
    #[inline]
    pub fn comparator(text: &str) -> Option<(&str, [Option<u64>; 3])> {
        let (operator, rest) = text.split_at(
            text.bytes()
                .take(3)
                .position(|byte| byte.is_ascii_digit())?,
        );
        let (mut numbers, mut count) = ([None; 3], 0);
        Self::Counted.scan(rest, |number| {
            if let Some(slot) = numbers.get_mut(count) {
                *slot = Some(number);
            }
            count += 1;
        })?;
        (count <= numbers.len()).then_some((operator, numbers))
    }

    #[inline(always)]
    fn scan(self, text: &str, mut each: impl FnMut(u64)) -> Option<()> {
        // So few digits also cannot overflow.
        if text.len() > HEAD {
            return None;
        }
        let mut digits = text.bytes().map(|byte| byte.wrapping_sub(b'0'));
        loop {
            let mut number = u64::from(digits.next().filter(|&digit| digit < 10)?);
            let may_go_on = number != 0 || self == Self::Trimmed;
            loop {
                match digits.next() {
                    Some(DOT) => break each(number),
                    Some(digit @ 0..10) if may_go_on => number = number * 10 + u64::from(digit),
                    Some(_) => return None,
                    None => {
                        each(number);
                        return Some(());
                    }
                }
            }
        }
    }
}

/// The key of a few numbers, as one big-endian integer.
#[derive(Default)]
struct Key {
    bytes: u128,
    len: usize,
    count: usize,
    /// The bytes and their count, up to the last number that gives a token.
    kept: (u128, usize),
}

impl Key {
    #[inline(always)]
    fn push(&mut self, number: u64, plain: Plain) {
        encode_word(number, |byte| {
            self.bytes = self.bytes << 8 | u128::from(byte);
            self.len += 1;
        });
        self.count += 1;
        if number != 0 || plain != Plain::Trimmed {
            self.kept = (self.bytes, self.len);
        }
    }

    #[inline(always)]
    fn pack(self, plain: Plain, text: [u8; HEAD], text_len: usize) -> Option<Packed> {
        let (key, len) = self.kept;
        if len >= HEAD || (plain == Plain::Triple && self.count != 3) {
            return None;
        }
        let head = (key << 8 | u128::from(END)) << (8 * (HEAD - 1 - len));
        Some(Packed::inline(
            head.to_be_bytes(),
            len + 1,
            text,
            text_len,
            Marks::default(),
        ))
    }
}

/// Up to three digits as a little-endian integer, and their count. It does not branch on the count,
/// which no processor can foresee. With `write!`, parsing a plain range takes about 1.7 times as long.
#[inline(always)]
fn decimal(number: u64) -> Option<(u32, usize)> {
    let number = u32::try_from(number).ok().filter(|&number| number < 1000)?;
    let digits = u32::from_le_bytes(*b"000\0")
        + (number / 100)
        + ((number / 10 % 10) << 8)
        + ((number % 10) << 16);
    let count = 1 + usize::from(number >= 10) + usize::from(number >= 100);
    Some((digits >> (8 * (3 - count)), count))
}
