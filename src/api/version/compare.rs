//! Comparing versions.

use std::cmp::Ordering;

use crate::api::scheme::cmp_schemes;
use crate::api::{Scheme, Version};
use crate::engine::{Decoder, Number, Packed, Token};

/// # Compare
///
/// `<`, `==` and `sort` work as they do on numbers.
impl<S: Scheme> Version<S> {
    /// Compares as ranges do. It differs from `Ord` by ignoring tie-breaks, such as SemVer's build.
    ///
    /// ```
    /// use pegver::{SemVer, Version};
    ///
    /// let (a, b) = (Version::<SemVer>::parse("1.0.0+1")?, Version::parse("1.0.0+2")?);
    /// assert!(a < b && a.cmp_precedence(&b).is_eq());
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn cmp_precedence(&self, other: &Self) -> Ordering {
        cmp_schemes(&self.scheme, &other.scheme)
            .then_with(|| self.packed.precedence().cmp(other.packed.precedence()))
    }

    /// The part that decides the precedence of two versions of one scheme, or `None` if neither is higher.
    ///
    /// ```
    /// use pegver::{SemVer, Version};
    ///
    /// let (a, b) = (Version::<SemVer>::parse("1.9.0")?, Version::parse("1.10.0")?);
    /// assert_eq!(a.decided_by(&b).as_deref(), Some("the minor number"));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    pub fn decided_by(&self, other: &Self) -> Option<String> {
        let differs =
            cmp_schemes(&self.scheme, &other.scheme).is_eq() && self.cmp_precedence(other).is_ne();
        differs.then(|| self.scheme.deciding_part(self, other))
    }
}

/// Names the first token in which two versions differ.
pub(in crate::api) fn deciding_token(a: &Packed, b: &Packed) -> String {
    let [a, b] = [a, b].map(|version| Decoder(version.key()).collect::<Vec<_>>());
    let is_number = |token: &&Token<'_>| matches!(token, Token::Number(_));
    let counts = [&a, &b].map(|tokens| tokens.iter().take_while(is_number).count());
    let zero = Token::Number(Number::ZERO);
    let differs = |&place: &usize| {
        a[..counts[0]].get(place).unwrap_or(&zero) != b[..counts[1]].get(place).unwrap_or(&zero)
    };
    let same = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    match (0..counts[0].max(counts[1])).find(differs) {
        Some(place @ 0..3) => format!("the {} number", ["major", "minor", "patch"][place]),
        Some(place) => format!("number {}", place + 1),
        None if counts[0] != counts[1] => "the count of numbers".to_owned(),
        None if counts[0] == 0 => format!("token {}", same + 1),
        None => "what follows the numbers".to_owned(),
    }
}
