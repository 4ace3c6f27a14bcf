//! [`Saker`]: the versions and ranges of the saker.nest repository.

mod range;
mod version;

use std::ops::Bound;

pub use range::RangeAst;
pub use version::VersionAst;

use crate::CommonParts;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Token, Tokens};
use crate::tree::again;
use crate::{
    Inexpressible, Lane, Number, Options, ParseError, Part, Parts, Range, Scheme, SingleOrder,
    Version,
};
use std::borrow::Cow;

/// Dotted numbers in which a last `.0` counts, with ranges such as `{1.2 | [2, 3)}`.
///
/// ```
/// use pegver::{Range, Saker};
///
/// // No version lies between 1.1 and 1.1.0.
/// assert!(Range::<Saker>::parse("(1.1, 1.1.0)")?.is_empty());
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Saker;

impl SingleOrder for Saker {}

impl Scheme for Saker {
    fn name(&self) -> &str {
        "saker"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        VersionAst::parse(text).map(|ast| tokens.extend(ast.numbers.into_iter().map(Token::Number)))
    }

    fn summary(&self) -> &str {
        "saker.nest's dotted numbers and its range language"
    }

    fn lower_range(&self, text: &str, _: Options) -> Result<Range<Self>, ParseError> {
        RangeAst::parse(text).map(|ast| ast.lower())
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        Ok(range::print(range))
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        version::common_parts(text)
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Owned(Spelling::new(1..=usize::MAX).counting_final_zeros())
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        let ast = version.ast();
        Parts::default()
            .with("numbers", Part::Numbers(ast.numbers))
            .with("qualifier", Part::Flag(ast.qualifier))
    }

    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        let mut numbers = match from {
            Bound::Included(_) => return None,
            Bound::Excluded(version) => version.numbers(),
            Bound::Unbounded => Vec::new(),
        };
        numbers.push(Number::ZERO);
        Some(version_of(&numbers))
    }

    fn plain(&self) -> Option<Plain> {
        Some(Plain::Counted)
    }
}

impl Version<Saker> {
    /// The typed parts.
    pub fn ast(&self) -> VersionAst {
        again(VersionAst::parse(self.as_str()))
    }

    fn numbers(&self) -> Vec<Number> {
        let number = |token| match token {
            Token::Number(number) => Some(number),
            _ => None,
        };
        self.tokens().filter_map(number).collect()
    }
}

fn dotted(numbers: &[Number]) -> String {
    numbers
        .iter()
        .map(Number::to_string)
        .collect::<Vec<_>>()
        .join(".")
}

fn version_of(numbers: &[Number]) -> Version<Saker> {
    let mut tokens = Tokens::default();
    tokens.extend(numbers.iter().cloned().map(Token::Number));
    tokens.into_version(&Saker, &dotted(numbers))
}
