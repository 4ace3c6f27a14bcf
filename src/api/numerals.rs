//! The dotted numbers that lead a version's text, in any scheme.

use std::fmt::Write;

use crate::Number;

/// A version's text in pieces: `v` and `1!` and `2.0` and `rc1` for `v1!2.0rc1`.
#[derive(Clone, Debug)]
pub(crate) struct Numerals<'a> {
    /// What stands before the first digit.
    pub(crate) prefix: &'a str,
    /// A number with the `:` or `!` after it, or nothing.
    pub(crate) epoch: &'a str,
    /// At least one.
    pub(crate) numbers: Vec<Number>,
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
        let (first, mut suffix) = split_digits(rest);
        let mut numbers = vec![Number::from_digits(first)?];
        while let Some((digits, after)) = suffix.strip_prefix('.').map(split_digits)
            && let Some(number) = Number::from_digits(digits)
        {
            numbers.push(number);
            suffix = after;
        }
        Some(Self {
            prefix,
            epoch,
            numbers,
            suffix,
        })
    }

    /// Exactly `count` numbers, with zeros for any that are missing, and no suffix.
    pub(crate) fn cut(mut self, count: usize) -> Self {
        self.numbers.resize(count.max(1), Number::ZERO);
        Self { suffix: "", ..self }
    }

    /// [`cut`](Self::cut), with the last number raised by one.
    pub(crate) fn raised(self, count: usize) -> Self {
        let mut raised = self.cut(count);
        let last = raised.numbers.len() - 1;
        raised.numbers[last] = raised.numbers[last].successor();
        raised
    }

    /// The last number raised by one, and no suffix.
    pub(crate) fn next(self) -> Self {
        let count = self.numbers.len();
        self.raised(count)
    }

    /// The text, and then the same with one, two and three more zeros after the numbers.
    pub(crate) fn paddings(&self) -> impl Iterator<Item = String> {
        (0..=3).map(|zeros| {
            let mut padded = self.clone();
            padded
                .numbers
                .resize(self.numbers.len() + zeros, Number::ZERO);
            padded.text()
        })
    }

    pub(crate) fn text(&self) -> String {
        let mut text = [self.prefix, self.epoch].concat();
        for (place, number) in self.numbers.iter().enumerate() {
            let _ = write!(text, "{}{number}", if place == 0 { "" } else { "." });
        }
        text + self.suffix
    }
}

/// The first of the prefix, the numbers and the suffix in which two texts differ.
pub(super) fn deciding_part(a: &str, b: &str) -> String {
    let Some((a, b)) = Numerals::of(a).zip(Numerals::of(b)) else {
        return "the text".to_owned();
    };
    let [prefix_a, prefix_b] = [&a, &b].map(|own| {
        own.prefix
            .trim_start_matches(['v', 'V', '='])
            .to_lowercase()
    });
    let count = a.numbers.len().max(b.numbers.len());
    let has_suffix = !a.suffix.is_empty() || !b.suffix.is_empty();
    let has_other_count = a.numbers.len() != b.numbers.len();
    let is_same_start = a.prefix.eq_ignore_ascii_case(b.prefix);
    let (a, b) = (a.cut(count), b.cut(count));
    match a.numbers.iter().zip(&b.numbers).position(|(a, b)| a != b) {
        _ if prefix_a != prefix_b => "the prefix".to_owned(),
        Some(place @ 0..3) => format!("the {} number", ["major", "minor", "patch"][place]),
        Some(place) => format!("number {}", place + 1),
        None if has_suffix => "what follows the numbers".to_owned(),
        None if has_other_count && is_same_start => "the count of numbers".to_owned(),
        None => "the prefix".to_owned(),
    }
}
