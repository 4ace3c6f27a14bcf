//! The five-part view that Maven's plug-ins use.

use pest::Parser;
use pest::iterators::Pair;

use crate::tree::Children;
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/maven/five-part.pest"]
    pub(super) struct Grammar;
}

/// A version as Maven's `DefaultArtifactVersion` reports it. It plays no part in the order.
///
/// An absent number is zero. A version that does not fit the pattern is all qualifier.
///
/// ```
/// use pegver::{Maven, Version};
///
/// let version = Version::<Maven>::parse("2.1.25-M2")?;
/// assert_eq!((version.five_parts().incremental, version.five_parts().qualifier), (25, Some("M2")));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FiveParts<'a> {
    /// The first number.
    pub major: u32,
    /// The second number.
    pub minor: u32,
    /// The third number.
    pub incremental: u32,
    /// The number after the first hyphen, if that is all there is.
    pub build_number: u32,
    /// The rest.
    pub qualifier: Option<&'a str>,
}

impl<'a> FiveParts<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        Self::build(text).unwrap_or(Self {
            qualifier: Some(text),
            ..Self::default()
        })
    }

    fn build(text: &'a str) -> Option<Self> {
        let mut children = Children::new(Grammar::parse(Rule::five_parts, text).ok()?);
        let front = children.required();
        let mut parts = if front.as_rule() == Rule::long {
            long(front)
        } else {
            short(front)?
        };
        let rest = children.required();
        match (rest.as_rule(), int(&rest)) {
            (Rule::EOI, _) => {}
            (Rule::build_number, Some(number)) => parts.build_number = number,
            _ => parts.qualifier = parts.qualifier.or(Some(rest.as_str())),
        }
        Some(parts)
    }
}

fn short(pair: Pair<'_, Rule>) -> Option<FiveParts<'_>> {
    let mut integers = pair.into_inner();
    let mut next = || integers.next().map_or(Some(0), |integer| int(&integer));
    Some(FiveParts {
        major: next()?,
        minor: next()?,
        incremental: next()?,
        ..FiveParts::default()
    })
}

fn long(pair: Pair<'_, Rule>) -> FiveParts<'_> {
    let mut fields = Children::of(pair);
    let [major, minor, incremental] = std::array::from_fn(|_| int(&fields.required()).unwrap_or(0));
    FiveParts {
        major,
        minor,
        incremental,
        build_number: 0,
        qualifier: Some(fields.required().as_str()),
    }
}

/// Maven takes a number too large for a Java `int` as text.
fn int(pair: &Pair<'_, Rule>) -> Option<u32> {
    let is_number = matches!(pair.as_rule(), Rule::integer | Rule::build_number);
    pair.as_str()
        .parse::<i32>()
        .ok()
        .filter(|_| is_number)?
        .try_into()
        .ok()
}
