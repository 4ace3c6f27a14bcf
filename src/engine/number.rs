//! Natural numbers of any size.

use std::cmp::Ordering;
use std::fmt;

/// A number in a version. It has no size limit.
///
/// ```
/// use pegver::version::Number;
///
/// let huge = Number::from(u64::MAX).successor();
/// assert_eq!(huge.to_string(), "18446744073709551616");
/// assert_eq!(huge.to_u64(), None);
/// assert_eq!(Number::from_digits("007"), Some(Number::from(7)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(pub(super) Size);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Size {
    Word(u64),
    /// Decimal digits, without leading zeros, of a number above `u64::MAX`.
    Digits(Box<str>),
}

impl Number {
    /// Zero.
    pub const ZERO: Self = Self(Size::Word(0));

    /// Reads ASCII digits, leading zeros allowed. Returns `None` for any other text, or none.
    #[inline]
    pub fn from_digits(digits: &str) -> Option<Self> {
        if digits.is_empty() {
            return None;
        }
        let mut value = 0u64;
        for digit in digits.bytes() {
            if !digit.is_ascii_digit() {
                return None;
            }
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        }
        // Up to 19 digits cannot have wrapped.
        Some(if digits.len() < 20 {
            value.into()
        } else {
            Self::from_many_digits(digits)
        })
    }

    #[cold]
    fn from_many_digits(digits: &str) -> Self {
        match digits.parse::<u64>() {
            Ok(value) => value.into(),
            Err(_) => Self(Size::Digits(digits.trim_start_matches('0').into())),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Size::Word(value) => Some(value),
            Size::Digits(_) => None,
        }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Size::Word(0))
    }

    /// Compares with an integer. A reference to a number also does so with `==` and `<`.
    ///
    /// ```
    /// use pegver::version::Number;
    ///
    /// let major = Number::from(18);
    /// assert!(major.cmp_u64(17).is_gt() && &major == 18 && &major < 20);
    /// ```
    pub fn cmp_u64(&self, other: u64) -> Ordering {
        self.cmp(&other.into())
    }

    /// This number plus one.
    #[must_use]
    #[inline]
    pub fn successor(&self) -> Self {
        self.to_u64()
            .and_then(|value| value.checked_add(1))
            .map_or_else(|| self.long_successor(), Self::from)
    }

    #[cold]
    fn long_successor(&self) -> Self {
        let mut digits = self.to_string();
        let nines = digits.len() - digits.trim_end_matches('9').len();
        digits.truncate(digits.len() - nines);
        let raised = digits
            .pop()
            .map_or('1', |digit| char::from(digit as u8 + 1));
        digits.push(raised);
        digits.extend(std::iter::repeat_n('0', nines));
        Self(Size::Digits(digits.into()))
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Number {
    #[inline]
    fn from(value: u64) -> Self {
        Self(Size::Word(value))
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Size::Word(a), Size::Word(b)) => a.cmp(b),
            (Size::Word(_), Size::Digits(_)) => Ordering::Less,
            (Size::Digits(_), Size::Word(_)) => Ordering::Greater,
            (Size::Digits(a), Size::Digits(b)) => (a.len(), a).cmp(&(b.len(), b)),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

// These are for the reference: on `Number` itself, they would make `number == 2.into()` ambiguous.
impl PartialEq<u64> for &Number {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl PartialOrd<u64> for &Number {
    fn partial_cmp(&self, other: &u64) -> Option<Ordering> {
        Some(self.cmp_u64(*other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Size::Word(value) => value.fmt(f),
            Size::Digits(digits) => f.pad_integral(true, "", digits),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
