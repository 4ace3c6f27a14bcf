//! The five-part view that Maven's plug-ins use.

use pest::Parser;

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
        Self::build(text).unwrap_or(Self { qualifier: Some(text), ..Self::default() })
    }

    fn build(text: &'a str) -> Option<Self> {
        let (mut numbers, mut build_number, mut fourth, mut tail) = (Vec::new(), None, None, None);
        for pair in Grammar::parse(Rule::five_parts, text).ok()? {
            // Maven takes a number too large for a Java `int` as text.
            let int = pair.as_str().parse().ok().filter(|&number| i32::try_from(number).is_ok());
            match pair.as_rule() {
                Rule::integer => numbers.push(int),
                Rule::junk => numbers.push(None),
                Rule::fourth => fourth = Some(pair.as_str()),
                Rule::build_number if int.is_some() => build_number = int,
                _ => tail = Some(pair.as_str()),
            }
        }
        let [major, minor, incremental] =
            [0, 1, 2].map(|place| numbers.get(place).copied().flatten().unwrap_or(0));
        let parts = Self {
            major,
            minor,
            incremental,
            build_number: build_number.unwrap_or(0),
            qualifier: fourth.or(tail),
        };
        (fourth.is_some() || !numbers.contains(&None)).then_some(parts)
    }
}
