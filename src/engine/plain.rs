//! The one shortcut past pest: plain dotted numbers, alone or after a single operator.
//!
//! It only ever accepts. Whatever it declines goes to the grammar, which also words the errors.

use super::packed::{HEAD, Marks, Packed};
use super::token::{END, encode_word};

const DOT: u8 = b'.'.wrapping_sub(b'0');

/// What a scheme's grammar makes of plain dotted numbers. A scheme that says so skips pest for them.
///
/// In each case the version is no pre-release, and its tokens are its numbers.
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
        let (mut key, mut len, mut count) = (0u128, 0, 0);
        let mut kept = (0, 0);
        self.scan(text, |number| {
            let (bytes, width) = encode_word(number);
            key = if width == 1 {
                key << 8
            } else {
                key << (8 * width)
            } | bytes;
            len += width;
            count += 1;
            if number != 0 || self != Self::Trimmed {
                kept = (key, len);
            }
        })?;
        let (key, len) = kept;
        if len >= HEAD || (self == Self::Triple && count != 3) {
            return None;
        }
        let head = (key << 8 | u128::from(END)) << (8 * (HEAD - 1 - len));
        Some(Packed::inline(
            head.to_be_bytes(),
            len + 1,
            text.as_bytes(),
            Marks::default(),
        ))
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
