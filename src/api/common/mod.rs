//! The parts that the versions of all schemes have in common. Ranges, updates and conversions compute with these.

mod label;
mod labelling;
mod spelling;
mod version;

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::ops::Range as Span;

use smallvec::SmallVec;

pub(crate) use label::{Atom, first_word, runs};
pub use label::{Label, LabelKind};
pub use spelling::Spelling;

use super::{Options, Scheme};
use crate::engine::{Number, Plain};
use crate::erased::{Erased, Version};

pub(crate) type Numbers = SmallVec<[Number; 4]>;

/// The most zeros that are added to a version of a scheme that does not say how many numbers it needs.
const MAX_GUESSED_ZEROS: usize = 3;

/// A version as its epoch, its numbers and the labels after them. It prints as the version was written.
///
/// ```
/// use pegver::version::LabelKind;
/// use pegver::{Maven, Version};
///
/// let version = Version::<Maven>::parse("release-4.2-RC1")?;
/// let parts = version.common_parts().ok_or("no numbers")?;
/// assert_eq!((parts.prefix(), parts.numbers()), ("release-", &[4.into(), 2.into()][..]));
/// assert_eq!(parts.label(LabelKind::Prerelease).map(|label| label.span()), Some(11..15));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CommonParts<'a> {
    pub(crate) prefix: &'a str,
    pub(crate) epoch: Number,
    /// The epoch as it was written, with the mark after it.
    pub(crate) epoch_text: &'a str,
    /// There is at least one.
    pub(crate) numbers: Numbers,
    /// How the first numbers are written, up to the last that is unusual. Most versions need none.
    pub(crate) formats: Vec<Format<'a>>,
    /// Everything after the numbers, as it was written.
    pub(crate) suffix: &'a str,
    pub(crate) suffix_start: usize,
    pub(crate) labels: Vec<Label>,
    /// Whether the labels alone say if it is a pre-release. Otherwise the flag of its key may say so too.
    pub(crate) has_all_labels: bool,
    /// Whether the prefix belongs to a way of writing the version, as the `go` of `go1.22` does, and is no flavour.
    pub(crate) is_prefix_spelling: bool,
}

/// How one number is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format<'a> {
    separator: &'a str,
    /// The count of digits if there is a leading zero, and otherwise zero.
    width: usize,
}

fn digits_at(text: &str, start: usize) -> Span<usize> {
    start..start + text[start..].bytes().take_while(u8::is_ascii_digit).count()
}

impl<'a> CommonParts<'a> {
    /// The parts of `text`, given the bytes of its epoch and of each of its numbers, from left to right.
    /// There are none if it has no number, or if one of these places holds anything but digits.
    ///
    /// ```
    /// use pegver::version::{CommonParts, LabelKind};
    ///
    /// let parts = CommonParts::new("2024w9-beta", None, [0..4, 5..6]).ok_or("no numbers")?;
    /// assert_eq!(parts.with_label(LabelKind::Prerelease, 7..11).labels()[0].to_string(), "beta");
    /// # Ok::<(), &str>(())
    /// ```
    pub fn new(
        text: &'a str,
        epoch: Option<Span<usize>>,
        numbers: impl IntoIterator<Item = Span<usize>>,
    ) -> Option<Self> {
        let mut numbers = numbers.into_iter().peekable();
        let mut end = numbers.peek()?.start;
        let mut parts = Self::default();
        let start = epoch.as_ref().map_or(end, |epoch| epoch.start);
        (parts.prefix, parts.epoch_text) = (text.get(..start)?, text.get(start..end)?);
        if let Some(epoch) = epoch {
            parts.epoch = Number::from_digits(text.get(epoch)?)?;
        }
        for span in numbers {
            let (separator, digits) = (text.get(end..span.start)?, text.get(span.clone())?);
            let has_zero = digits.len() > 1 && digits.starts_with('0');
            let width = if has_zero { digits.len() } else { 0 };
            parts.set_format(parts.count(), Format { separator, width });
            parts.numbers.push(Number::from_digits(digits)?);
            end = span.end;
        }
        (parts.suffix, parts.suffix_start) = (&text[end..], end);
        Some(parts)
    }

    /// The reading for a scheme that says nothing about its parts. The numbers are the first dotted ones, an epoch is a
    /// number before `:` or `!`, and a build follows `+`. This is the only place that looks for digits in a text.
    pub(crate) fn from_text(text: &'a str) -> Option<Self> {
        let first = digits_at(text, text.bytes().position(|byte| byte.is_ascii_digit())?);
        let after = |span: &Span<usize>, marks: &[u8]| {
            let is_marked = marks.contains(text.as_bytes().get(span.end)?);
            is_marked
                .then(|| digits_at(text, span.end + 1))
                .filter(|next| !next.is_empty())
        };
        let (epoch, first) = match after(&first, b":!") {
            Some(next) => (Some(first), next),
            None => (None, first),
        };
        let numbers = std::iter::successors(Some(first), |last| after(last, b"."));
        let mut parts = Self::new(text, epoch, numbers)?;
        let start = parts.suffix_start;
        let build = parts.suffix.find('+').map_or(text.len(), |at| start + at);
        for (kind, span) in [
            (LabelKind::Other, start..build),
            (LabelKind::Build, build..text.len()),
        ] {
            if !span.is_empty() {
                parts = parts.with_label(kind, span);
            }
        }
        Some(parts)
    }

    /// The shortcut for up to three plain dotted numbers, which need no grammar.
    #[inline]
    pub(crate) fn from_plain(text: &'a str) -> Option<Self> {
        let ("", numbers) = Plain::comparator(text)? else {
            return None;
        };
        let mut parts = Self::from_numbers(numbers.into_iter().flatten().map(Number::from));
        parts.suffix_start = text.len();
        Some(parts)
    }

    /// These numbers, with dots between them.
    #[inline]
    pub(crate) fn from_numbers(numbers: impl IntoIterator<Item = Number>) -> Self {
        Self {
            numbers: numbers.into_iter().collect(),
            ..Self::default()
        }
    }

    fn format(&self, place: usize) -> Format<'a> {
        self.formats
            .get(place)
            .copied()
            .unwrap_or(Format::usual(place))
    }

    fn set_format(&mut self, place: usize, format: Format<'a>) {
        // Comparing empty texts with `==` is slow on some processors.
        let old = self.format(place);
        if format.width != old.width || !format.separator.bytes().eq(old.separator.bytes()) {
            self.formats
                .extend((self.formats.len()..=place).map(Format::usual));
            self.formats[place] = format;
        }
    }

    /// What stands before the epoch and the numbers, such as `v` or `release-`.
    pub fn prefix(&self) -> &'a str {
        self.prefix
    }

    /// The number that outranks all others, as the `1` of `1:2.0` does. It is zero if there is none.
    pub fn epoch(&self) -> &Number {
        &self.epoch
    }

    /// The numbers, from the major one on. There is at least one.
    pub fn numbers(&self) -> &[Number] {
        &self.numbers
    }

    /// The bytes that the numbers and their separators take in the text.
    pub fn numbers_span(&self) -> Span<usize> {
        self.prefix.len() + self.epoch_text.len()..self.suffix_start
    }

    /// What follows the numbers, from left to right.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The first label of this kind.
    pub fn label(&self, kind: LabelKind) -> Option<&Label> {
        self.labels.iter().find(|label| label.kind == kind)
    }

    /// The text of one of its labels.
    pub(crate) fn text_of(&self, label: &Label) -> &'a str {
        let [start, end] =
            [label.span.start, label.span.end].map(|at| at.saturating_sub(self.suffix_start));
        self.suffix.get(start..end).unwrap_or_default()
    }

    pub(crate) fn count(&self) -> usize {
        self.numbers.len()
    }

    /// The count of numbers up to the last that is not zero, and at least one.
    pub(crate) fn significant(&self) -> usize {
        let last = self.numbers.iter().rposition(|number| !number.is_zero());
        last.unwrap_or(0) + 1
    }

    /// Whether it is nothing but dotted numbers without leading zeros.
    pub(crate) fn is_plain(&self) -> bool {
        let texts = [self.prefix, self.epoch_text, self.suffix];
        texts.iter().all(|text| text.is_empty()) && self.formats.is_empty()
    }

    /// Compares the epochs and then the numbers. Zeros at the end do not count.
    pub(crate) fn cmp_numbers(&self, other: &CommonParts<'_>) -> Ordering {
        self.epoch
            .cmp(&other.epoch)
            .then_with(|| cmp_padded(&self.numbers, &other.numbers))
    }

    /// Exactly `count` numbers, with zeros for any that are missing, and nothing after them.
    pub(crate) fn cut(&self, count: usize) -> Self {
        let numbers = (0..count.max(1)).map(|place| number_at(&self.numbers, place).clone());
        let mut cut = Self {
            prefix: self.prefix,
            epoch: self.epoch.clone(),
            epoch_text: self.epoch_text,
            ..Self::from_numbers(numbers)
        };
        for place in (0..cut.count()).filter(|_| !self.formats.is_empty()) {
            let padding = Format {
                width: 0,
                ..self.format((self.count() - 1).max(1))
            };
            cut.set_format(
                place,
                if place < self.count() {
                    self.format(place)
                } else {
                    padding
                },
            );
        }
        cut
    }

    /// The numbers with nothing after them.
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

    /// The last number raised by one, and nothing after it.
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

    /// The same numbers with another text after them.
    pub(crate) fn with_suffix(self, suffix: &'a str) -> Self {
        Self {
            suffix,
            labels: Vec::new(),
            ..self
        }
    }

    /// The version up to its first label for which `ends` holds.
    pub(crate) fn before_label(&self, ends: impl Fn(&Label) -> bool) -> Self {
        let mut kept = self.clone();
        if let Some(index) = self.labels.iter().position(ends) {
            let length = self.labels[index]
                .span
                .start
                .saturating_sub(self.suffix_start);
            kept.suffix = self.suffix.get(..length).unwrap_or_default();
            kept.labels.truncate(index);
        }
        kept
    }

    pub(crate) fn has_early_label(&self) -> bool {
        self.labels.iter().any(|label| label.kind.is_early())
    }

    /// Whether it is unfit for production. The flag of its key counts only if the scheme may have left out a label.
    pub(crate) fn is_prerelease(&self, is_key_marked: bool) -> bool {
        self.has_early_label() || (is_key_marked && !self.has_all_labels)
    }

    /// Whether it is a pre-release of its numbers alone. Python's `1.0.post1.dev0` is not: it comes after `1.0`.
    pub(crate) fn leads_to_its_numbers(&self) -> bool {
        let mut kinds = self.labels.iter().map(Label::kind);
        kinds
            .find(|kind| !matches!(kind, LabelKind::Flavour | LabelKind::Platform))
            .is_some_and(LabelKind::is_early)
    }

    /// The release that a pre-release leads up to.
    pub(crate) fn release(&self) -> Self {
        self.before_label(|label| label.kind.is_early())
    }

    /// Whether its one label is of the kind that a ceiling has in order to shut out pre-releases, as in `<2.0.0-0`.
    pub(crate) fn opens_prereleases(&self) -> bool {
        matches!(&self.labels[..], [only] if only.is_opening())
    }

    /// Takes the separators of `other`, and its leading zeros where these numbers have none.
    pub(crate) fn format_like(&mut self, other: &Self) {
        for place in 0..self.count().min(other.count()) {
            let (own, other) = (self.format(place), other.format(place));
            let width = if own.width == 0 {
                other.width
            } else {
                own.width
            };
            self.set_format(place, Format { width, ..other });
        }
    }

    /// The version of `scheme` that is written with these parts, with zeros if the scheme needs more numbers.
    pub(crate) fn version(&self, scheme: &Erased, options: Options) -> Option<Version> {
        let counts = match scheme.spelling().declared_least() {
            Some(least) => self.count().max(least)..=self.count().max(least),
            None => self.count()..=self.count() + MAX_GUESSED_ZEROS,
        };
        counts.into_iter().find_map(|count| {
            self.plain_version(scheme, count).or_else(|| {
                let padded = self.cut(count).with_suffix(self.suffix);
                scheme.version(&padded.to_text(), options).ok()
            })
        })
    }

    /// A scheme with a shortcut for plain dotted numbers makes such a version without any text.
    fn plain_version(&self, scheme: &Erased, count: usize) -> Option<Version> {
        scheme.plain()?;
        let mut words = [0; 4];
        let words = words.get_mut(..count).filter(|_| self.is_plain())?;
        for (word, number) in words.iter_mut().zip(&self.numbers) {
            *word = number.to_u64()?;
        }
        Plain::version_of(scheme, words)
    }

    /// What `Display` writes, made with less work.
    pub(crate) fn to_text(&self) -> String {
        let mut text = String::with_capacity(16 + self.prefix.len() + self.suffix.len());
        text.push_str(self.prefix);
        text.push_str(self.epoch_text);
        for (place, number) in self.numbers.iter().enumerate() {
            let format = self.format(place);
            text.push_str(format.separator);
            format.write(number, &mut text);
        }
        text + self.suffix
    }
}

impl Format<'_> {
    /// A dot before each number but the first, and no leading zero.
    fn usual(place: usize) -> Self {
        Self {
            separator: if place == 0 { "" } else { "." },
            width: 0,
        }
    }

    fn write(self, number: &Number, text: &mut String) {
        match (number.to_u64(), self.width) {
            (Some(digit @ 0..10), 0) => text.push(char::from(b'0' + digit as u8)),
            // Writing to a string cannot fail.
            (_, width) => write!(text, "{number:0width$}").unwrap_or_default(),
        }
    }
}

impl fmt::Display for CommonParts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_text())
    }
}

/// The first place at which two lists of numbers differ. Zeros at the end do not count.
pub(crate) fn first_difference(a: &[Number], b: &[Number]) -> Option<usize> {
    (0..a.len().max(b.len())).find(|&place| number_at(a, place) != number_at(b, place))
}

pub(crate) fn cmp_padded(a: &[Number], b: &[Number]) -> Ordering {
    first_difference(a, b).map_or(Ordering::Equal, |place| {
        number_at(a, place).cmp(number_at(b, place))
    })
}

pub(crate) fn number_at(numbers: &[Number], place: usize) -> &Number {
    static ZERO: Number = Number::ZERO;
    numbers.get(place).unwrap_or(&ZERO)
}
