//! The dotted numbers that lead a version, in any scheme.

use std::fmt;

use super::{Options, ParseError, Scheme, Version};
use crate::engine::{Number, Plain};

/// A version as its leading numbers and what stands around them: `v`, `1!`, `2.0` and `rc1` for `v1!2.0rc1`.
///
/// Scheme files define their "first numbers" in this way, and rewriting keeps each piece as it was written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Numerals<'a> {
    /// What stands before the first digit.
    pub(crate) prefix: &'a str,
    /// A number with the `:` or `!` after it, or nothing.
    pub(crate) epoch: &'a str,
    /// There is at least one.
    pub(crate) numbers: Vec<Number>,
    /// The place and the count of digits of each number that has a leading zero.
    pub(crate) widths: Vec<(usize, usize)>,
    pub(crate) suffix: &'a str,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl<'a> Numerals<'a> {
    pub(crate) fn of(text: &'a str) -> Option<Self> {
        let (prefix, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let (epoch, rest) = match split_digits(rest) {
            (digits, after) if matches!(after.as_bytes(), [b':' | b'!', b'0'..=b'9', ..]) => {
                rest.split_at(digits.len() + 1)
            }
            _ => ("", rest),
        };
        let (mut numbers, mut widths, mut suffix) = (Vec::new(), Vec::new(), rest);
        let mut next = Some(split_digits(rest));
        while let Some((digits, after)) = next
            && let Some(number) = Number::from_digits(digits)
        {
            if digits.len() > 1 && digits.starts_with('0') {
                widths.push((numbers.len(), digits.len()));
            }
            numbers.push(number);
            (suffix, next) = (after, after.strip_prefix('.').map(split_digits));
        }
        Some(Self {
            prefix,
            epoch,
            numbers,
            widths,
            suffix,
        })
    }

    pub(crate) fn count(&self) -> usize {
        self.numbers.len()
    }

    /// The count of numbers up to the last that is not zero, and at least one.
    pub(crate) fn significant(&self) -> usize {
        let last = self.numbers.iter().rposition(|number| !number.is_zero());
        last.unwrap_or(0) + 1
    }

    /// Exactly `count` numbers, with zeros for any that are missing, and no suffix.
    pub(crate) fn cut(&self, count: usize) -> Self {
        let mut cut = self.clone().with_suffix("");
        cut.numbers.resize(count.max(1), Number::ZERO);
        cut.widths.retain(|&(place, _)| place < count);
        cut
    }

    /// The numbers without the suffix.
    pub(crate) fn bare(&self) -> Self {
        self.cut(self.count())
    }

    /// [`cut`](Self::cut), with the last number raised by one.
    pub(crate) fn raised(&self, count: usize) -> Self {
        let mut raised = self.cut(count);
        let last = raised.count() - 1;
        raised.numbers[last] = raised.numbers[last].successor();
        raised
    }

    /// The last number raised by one, and no suffix.
    pub(crate) fn next(&self) -> Self {
        self.raised(self.count())
    }

    /// The numbers whose [`next`](Self::next) these are, apart from zeros at the end: `3.2` for `3.3.0`.
    pub(crate) fn previous(&self) -> Option<Self> {
        let mut previous = self.cut(self.significant());
        let last = previous.numbers.last_mut()?;
        *last = last.to_u64()?.checked_sub(1)?.into();
        Some(previous)
    }

    pub(crate) fn with_suffix(self, suffix: &'a str) -> Self {
        Self { suffix, ..self }
    }

    /// The version that these pieces make, with up to three more zeros if the scheme needs more numbers.
    ///
    /// Only a scheme's grammar knows what a suffix means, so this is where computed numbers meet it.
    pub(crate) fn version<S: Scheme>(&self, scheme: &S, options: Options) -> Option<Version<S>> {
        let least = match scheme.plain() {
            Some(Plain::Triple) => self.count().max(3),
            _ => self.count(),
        };
        (least..=self.count() + 3).find_map(|count| {
            let padded = self.cut(count).with_suffix(self.suffix);
            Version::parse_in(scheme, &padded.to_string(), options).ok()
        })
    }
}

impl From<Vec<Number>> for Numerals<'_> {
    fn from(numbers: Vec<Number>) -> Self {
        Self {
            prefix: "",
            epoch: "",
            numbers,
            widths: Vec::new(),
            suffix: "",
        }
    }
}

impl fmt::Display for Numerals<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.prefix)?;
        f.write_str(self.epoch)?;
        for (place, number) in self.numbers.iter().enumerate() {
            let width = self.widths.iter().find(|(own, _)| *own == place);
            let (dot, width) = (&"."[..place.min(1)], width.map_or(0, |(_, width)| *width));
            write!(f, "{dot}{number:0width$}")?;
        }
        f.write_str(self.suffix)
    }
}

impl<S: Scheme> Version<S> {
    /// The leading numbers. For an edge, they are those of the version that names its block.
    pub(crate) fn numerals(&self) -> Option<Numerals<'_>> {
        Numerals::of(self.source())
    }

    /// Reads a version, with zeros after its numbers if the scheme wants more: `1.2` is `1.2.0` in SemVer.
    pub(crate) fn parse_padded(
        scheme: &S,
        text: &str,
        options: Options,
    ) -> Result<Self, ParseError> {
        Self::parse_in(scheme, text, options).or_else(|error| {
            let longer = |short: Numerals<'_>| {
                let padded = short.cut(short.count() + 1).with_suffix(short.suffix);
                padded.version(scheme, options)
            };
            Numerals::of(text).and_then(longer).ok_or(error)
        })
    }
}
