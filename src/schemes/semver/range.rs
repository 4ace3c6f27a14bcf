//! The AST of SemVer, npm and Cargo ranges.

use std::ops::Range as Span;

use super::grammar::{Builder, Dialect};
use super::{Family, Identifier, advice};
use crate::authoring::Plain;
use crate::notation::Operator;
use crate::{Limit, Number, Options, ParseError};

/// A range as it was written: alternatives, each a list of comparators that must all hold.
///
/// ```
/// use pegver::semver::{Comparator, RangeAst};
/// use pegver::{Npm, Options};
///
/// let ast = RangeAst::parse::<Npm>("^1.2 || 3 - 4", Options::new())?;
/// assert!(matches!(&ast.alternatives[0][..], [Comparator::Caret(partial)] if partial.numbers().len() == 2));
/// assert!(matches!(&ast.alternatives[1][..], [Comparator::Hyphen(..)]));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RangeAst<'a> {
    /// The alternatives. Cargo's requirements have exactly one.
    pub alternatives: Vec<Vec<Comparator<'a>>>,
}

/// One condition of a range.
///
/// ```
/// use pegver::semver::{Comparator, RangeAst};
/// use pegver::{Cargo, Options};
///
/// let ast = RangeAst::parse::<Cargo>("1.2", Options::new())?;
/// assert!(matches!(ast.alternatives[0][..], [Comparator::Caret(_)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparator<'a> {
    /// `>=1.2`, `=1.2.3`, `1.x`
    Compare(Operator, Partial<'a>),
    /// `~1.2`, and npm's `~>1.2`
    Tilde(Partial<'a>),
    /// `~>1.2` in the `semver` scheme
    Approximate(Partial<'a>),
    /// `^1.2`, and Cargo's `1.2`
    Caret(Partial<'a>),
    /// `1.2 - 2`
    Hyphen(Partial<'a>, Partial<'a>),
}

/// A version that may lack its later numbers, such as `1.2` or `1.x`. A build is dropped.
///
/// ```
/// use pegver::semver::Partial;
///
/// assert_eq!(Partial::parse("1.2.x")?.numbers(), [1.into(), 2.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Partial<'a> {
    /// Zero where no number is given.
    pub(super) floor: [Number; 3],
    pub(super) given: usize,
    pub(super) prerelease: Vec<Identifier<'a>>,
}

/// A comparator, with where it stands in its range.
#[derive(Debug, PartialEq)]
pub(super) struct SpannedComparator<'a> {
    pub(super) comparator: Comparator<'a>,
    pub(super) start: usize,
    /// Where its partial version stands. Only a hyphen range has a second.
    pub(super) partials: [PartialSpan; 2],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct PartialSpan {
    /// The version up to its first wildcard.
    pub(super) version: Span<usize>,
    pub(super) end: usize,
}

/// What stands before a partial version, which decides how much slack node-semver gives it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lead {
    Nothing,
    Operator(Operator),
    Tilde,
    Approximate,
    Caret,
}

impl Lead {
    pub(super) fn of(symbol: &str, dialect: Dialect) -> Option<Self> {
        Some(match (symbol, dialect) {
            ("^", _) => Self::Caret,
            ("", _) => Self::Nothing,
            ("~", _) | ("~>", Dialect::Npm) => Self::Tilde,
            ("~>", Dialect::SemVer) => Self::Approximate,
            ("!=" | "==", _) => return None,
            _ => Self::Operator(Operator::from_symbol(symbol)?),
        })
    }

    #[inline(always)]
    pub(super) fn before(self, partial: Partial<'_>, dialect: Dialect) -> Comparator<'_> {
        match self {
            Self::Nothing if dialect == Dialect::Cargo => Comparator::Caret(partial),
            Self::Nothing => Comparator::Compare(Operator::Equal, partial),
            Self::Operator(operator) => Comparator::Compare(operator, partial),
            Self::Tilde => Comparator::Tilde(partial),
            Self::Approximate => Comparator::Approximate(partial),
            Self::Caret => Comparator::Caret(partial),
        }
    }
}

impl<'a> Partial<'a> {
    /// Parses a partial version alone.
    ///
    /// # Errors
    ///
    /// The text is no partial version.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        Builder {
            dialect: Dialect::Npm,
            options: Options::new(),
        }
        .lone_partial(text)
    }

    /// The numbers up to the first wildcard: none to three.
    pub fn numbers(&self) -> &[Number] {
        &self.floor[..self.given]
    }

    /// The identifiers of the pre-release. Only a version with three numbers has any.
    pub fn prerelease(&self) -> &[Identifier<'a>] {
        &self.prerelease
    }
}

impl SpannedComparator<'_> {
    /// Plain dotted numbers after at most one operator, from the byte `start` to the end of the text.
    #[inline(always)]
    pub(super) fn plain(text: &str, start: usize, dialect: Dialect) -> Option<Self> {
        let (symbol, numbers) = Plain::comparator(&text[start..])?;
        let number = |place: usize| numbers[place].unwrap_or(0).into();
        let partial = Partial {
            floor: [number(0), number(1), number(2)],
            given: numbers.iter().flatten().count(),
            prerelease: Vec::new(),
        };
        let (version, end) = (start + symbol.len()..text.len(), text.len());
        Some(Self {
            comparator: Lead::of(symbol, dialect)?.before(partial, dialect),
            start,
            partials: [PartialSpan { version, end }, PartialSpan::default()],
        })
    }

    /// Two of those as alternatives, such as `^1.2.3 || ^2.0.0`. That is what widening makes of most ranges.
    pub(super) fn two_plain(text: &str, dialect: Dialect) -> Option<[Self; 2]> {
        const OR: &str = " || ";
        let end = text.bytes().position(|byte| byte == b' ')?;
        let is_or = dialect != Dialect::Cargo && text[end..].starts_with(OR);
        let second = is_or.then(|| Self::plain(text, end + OR.len(), dialect))??;
        Some([Self::plain(&text[..end], 0, dialect)?, second])
    }
}

impl<'a> Comparator<'a> {
    pub(super) fn partials(&self) -> impl Iterator<Item = &Partial<'a>> {
        let (first, second) = match self {
            Self::Compare(_, only)
            | Self::Tilde(only)
            | Self::Approximate(only)
            | Self::Caret(only) => (only, None),
            Self::Hyphen(from, to) => (from, Some(to)),
        };
        [first].into_iter().chain(second)
    }
}

impl<'a> RangeAst<'a> {
    /// Parses a range in the syntax of the scheme `S`.
    ///
    /// # Errors
    ///
    /// The text is not in that syntax, or is longer than [`Limit::Range`].
    pub fn parse<S: Family>(text: &'a str, options: Options) -> Result<Self, ParseError> {
        let mut alternatives = Vec::new();
        read(S::DIALECT, text, options, |_, placed| {
            alternatives.push(placed.drain(..).map(|each| each.comparator).collect());
        })?;
        Ok(Self { alternatives })
    }
}

/// Parses a range by the grammar, and gives `each` the span and the comparators of every alternative.
pub(super) fn read<'a>(
    dialect: Dialect,
    text: &'a str,
    options: Options,
    each: impl FnMut(Span<usize>, &mut Vec<SpannedComparator<'a>>),
) -> Result<(), ParseError> {
    Limit::Range.check(text)?;
    let read = Builder { dialect, options }.range(text, each);
    read.map_err(|error| {
        advice::foreign(text, dialect)
            .into_iter()
            .fold(error, ParseError::with_hint)
    })
}
