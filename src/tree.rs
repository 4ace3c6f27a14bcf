//! Walking pest's parse trees.
//!
//! A builder follows its grammar, so a child that the grammar requires is there. These helpers say that
//! invariant once: only a builder that disagrees with its own grammar can make them panic.

use pest::RuleType;
use pest::iterators::{Pair, Pairs};

use crate::Number;

/// The children of a rule, taken from the left as the rule names them.
pub(crate) struct Children<'a, R> {
    next: Option<Pair<'a, R>>,
    rest: Pairs<'a, R>,
}

impl<'a, R: RuleType> Children<'a, R> {
    #[inline]
    pub(crate) fn new(mut pairs: Pairs<'a, R>) -> Self {
        Self { next: pairs.next(), rest: pairs }
    }

    #[inline]
    pub(crate) fn of(parent: Pair<'a, R>) -> Self {
        Self::new(parent.into_inner())
    }

    /// The next child, which the grammar requires.
    #[inline]
    pub(crate) fn required(&mut self) -> Pair<'a, R> {
        self.next().expect("the grammar requires a child here")
    }

    /// The next child, if it is a `rule`.
    #[inline]
    pub(crate) fn optional(&mut self, rule: R) -> Option<Pair<'a, R>> {
        if self.next.as_ref()?.as_rule() == rule { self.next() } else { None }
    }
}

impl<'a, R: RuleType> Iterator for Children<'a, R> {
    type Item = Pair<'a, R>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        std::mem::replace(&mut self.next, self.rest.next())
    }
}

/// The value of a rule that matches digits only.
#[inline]
pub(crate) fn number<R: RuleType>(pair: Pair<'_, R>) -> Number {
    Number::from_digits(pair.as_str()).expect("the rule matches digits only")
}

pub(crate) fn span<R: RuleType>(pair: &Pair<'_, R>) -> std::ops::Range<usize> {
    let span = pair.as_span();
    span.start()..span.end()
}
