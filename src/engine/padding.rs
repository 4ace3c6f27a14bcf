//! Comparing lists as if the shorter were padded with nulls.

use std::cmp::Ordering;

/// Gives each item the sign of the first item from there on that is not null, and drops the nulls at the end.
///
/// `sign` compares one item with padding. Write the items that come out `Less` with
/// [`Token::Low`](super::Token::Low) and the others above the end, and the key orders lists as padding
/// would, without the cycles that padding with several kinds of null has.
///
/// ```
/// use std::cmp::Ordering::{Greater, Less};
///
/// let signed: Vec<_> = pegver::authoring::signs(&[1, 0, -1, 0], |item| item.cmp(&0)).collect();
/// assert_eq!(signed, [(&1, Greater), (&0, Less), (&-1, Less)]);
/// ```
pub fn signs<T>(
    items: &[T],
    sign: impl Fn(&T) -> Ordering,
) -> impl Iterator<Item = (&T, Ordering)> {
    let (mut known_until, mut known) = (0, Ordering::Equal);
    items.iter().enumerate().map_while(move |(index, item)| {
        if index == known_until {
            let signs = items[index..].iter().map(&sign);
            let (nulls, sign) = signs.enumerate().find(|(_, sign)| sign.is_ne())?;
            (known_until, known) = (index + nulls + 1, sign);
        }
        Some((item, known))
    })
}
