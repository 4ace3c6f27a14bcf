//! Printing for a syntax whose forms mean just what their operators say.

use std::ops::Bound::Unbounded;

use super::{Beside, Syntax, Target, write};
use crate::ast::{Layout, Operator, Style, fill};
use crate::{CommonParts, Inexpressible, Interval, Lane, Number, Options, Range, Scheme, notation};

struct PlainForms<'a, S> {
    scheme: &'a S,
    style: &'a Style,
}

pub(crate) fn print_by_style<S: Scheme>(
    range: &Range<S>,
    style: &Style,
) -> Result<String, Inexpressible> {
    if style.layout == Layout::SortedIntervals {
        return notation::print_intervals(range);
    }
    let scheme = range.scheme();
    Beside::of(scheme, style).print(range, |range| write(&PlainForms { scheme, style }, range))
}

impl<S: Scheme> Syntax<S> for PlainForms<'_, S> {
    fn joints(&self) -> (&str, Option<&str>) {
        (&self.style.and, self.style.or.as_deref())
    }

    fn comparison(&self, operator: Operator, target: &Target<'_, S>) -> Option<String> {
        match target {
            Target::Version(version) => Some(fill(self.style.form_of(operator)?, version.as_str())),
            Target::Block(_) => None,
        }
    }

    fn family(&self, _: &str, _: &Interval<S>) -> Option<String> {
        None
    }

    fn everything(&self) -> Option<String> {
        let lowest = self.scheme.first(Unbounded, Lane::All)?;
        self.comparison(Operator::AtLeast, &Target::Version(&lowest))
    }

    fn nothing(&self) -> Option<String> {
        let zero =
            || CommonParts::from_numbers([Number::ZERO]).version(self.scheme, Options::new());
        let version = self.scheme.first(Unbounded, Lane::All).or_else(zero)?;
        let clause = |operator| self.comparison(operator, &Target::Version(&version));
        Some([clause(Operator::AtLeast)?, clause(Operator::Less)?].join(&self.style.and))
    }
}
