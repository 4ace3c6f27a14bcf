//! Walking pest's parse trees.
//!
//! A builder follows its grammar, so a child that the grammar requires is there. These helpers say that
//! invariant once: only a builder that disagrees with its own grammar can make them panic.

use std::iter::{Peekable, Take};

use pest::RuleType;
use pest::iterators::{Pair, Pairs};

use crate::{Number, ParseError};

/// The children of a rule, taken from the left as the rule names them.
pub(crate) struct Children<'a, R: RuleType>(Peekable<Pairs<'a, R>>);

impl<'a, R: RuleType> Children<'a, R> {
    #[inline(always)]
    pub(crate) fn new(pairs: Pairs<'a, R>) -> Self {
        Self(pairs.peekable())
    }

    #[inline(always)]
    pub(crate) fn of(parent: Pair<'a, R>) -> Self {
        Self::new(parent.into_inner())
    }

    /// The next child, which the grammar requires.
    #[inline(always)]
    pub(crate) fn required(&mut self) -> Pair<'a, R> {
        self.0.next().expect("the grammar requires a child here")
    }

    /// The next child, if it is a `rule`.
    #[inline(always)]
    pub(crate) fn optional(&mut self, rule: R) -> Option<Pair<'a, R>> {
        if self.0.peek()?.as_rule() == rule {
            self.0.next()
        } else {
            None
        }
    }
}

impl<'a, R: RuleType> Iterator for Children<'a, R> {
    type Item = Pair<'a, R>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

/// The pairs of an entry rule, without the `EOI` that closes it.
#[inline]
pub(crate) fn before_end<R: RuleType>(pairs: Pairs<'_, R>) -> Take<Pairs<'_, R>> {
    let count = pairs.len() - 1;
    pairs.take(count)
}

/// The value of a rule that matches digits only.
#[inline(always)]
pub(crate) fn number<R: RuleType>(pair: Pair<'_, R>) -> Number {
    digits(pair.as_str())
}

/// [`number`], given the rule's text.
#[inline(always)]
pub(crate) fn digits(text: &str) -> Number {
    Number::from_digits(text).expect("the rule matches digits only")
}

/// The AST of a text that is already a version. It is empty for a bound that is no version, such as the edge of a block.
pub(crate) fn again<T: Default>(parsed: Result<T, ParseError>) -> T {
    parsed.unwrap_or_default()
}

pub(crate) fn span<R: RuleType>(pair: &Pair<'_, R>) -> std::ops::Range<usize> {
    let span = pair.as_span();
    span.start()..span.end()
}
