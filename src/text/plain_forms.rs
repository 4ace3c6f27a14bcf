//! Printing for a syntax whose forms mean just what their operators say.

use std::ops::Bound::Unbounded;

use super::{FallbackSyntax, Syntax, Target, write};
use crate::ast::{Layout, Operator, Style, fill};
use crate::erased::{Erased, Interval, Range};
use crate::{CommonParts, Inexpressible, Lane, Number, Options, Scheme, notation};

struct PlainForms<'a> {
    scheme: &'a Erased,
    style: &'a Style,
}

pub(crate) fn print_by_style(range: &Range, style: &Style) -> Result<String, Inexpressible> {
    if style.layout == Layout::SortedIntervals {
        return notation::print_intervals(range);
    }
    let scheme = range.scheme();
    FallbackSyntax::of(scheme, style)
        .print(range, &|range| write(&PlainForms { scheme, style }, range))
}

impl Syntax for PlainForms<'_> {
    fn joints(&self) -> (&str, Option<&str>) {
        (&self.style.and, self.style.or.as_deref())
    }

    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String> {
        match target {
            Target::Version(version) => Some(fill(self.style.form_of(operator)?, version.as_str())),
            Target::Block(_) => None,
        }
    }

    fn family(&self, _: &str, _: &Interval) -> Option<String> {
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
