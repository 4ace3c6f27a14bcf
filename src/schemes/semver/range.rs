//! The AST of SemVer, npm and Cargo ranges.

use pest::iterators::Pair;

use super::grammar::{Dialect, Rule, parse, refuse, tolerate};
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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Partial<'a> {
    /// Zero where no number is given.
    pub(super) floor: [Number; 3],
    pub(super) given: usize,
    pub(super) prerelease: Vec<Identifier<'a>>,
}

/// What stands before a partial version, which decides how much slack node-semver gives it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    Nothing,
    Operator(Operator),
    Tilde,
    Approximate,
    Caret,
}

impl Lead {
    #[inline]
    fn of(symbol: &str, dialect: Dialect) -> Option<Self> {
        Some(match (symbol, dialect) {
            ("^", _) => Self::Caret,
            ("", _) => Self::Nothing,
            ("~", _) | ("~>", Dialect::Npm) => Self::Tilde,
            ("~>", Dialect::SemVer) => Self::Approximate,
            _ => Self::Operator(Operator::from_symbol(symbol).filter(|&found| found != Operator::Unequal)?),
        })
    }

    #[inline]
    fn before(self, partial: Partial<'_>, dialect: Dialect) -> Comparator<'_> {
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

/// The slips of one partial version that only its place in the range can excuse.
#[derive(Default)]
struct Slack<'a> {
    prefix: Option<Pair<'a, Rule>>,
    has_wildcard: bool,
    after_wildcard: Option<Pair<'a, Rule>>,
}

impl<'a> Partial<'a> {
    /// Parses a partial version alone.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        let mut partial = Self::default();
        for pair in parse(Rule::lone_partial, text)? {
            let slack;
            (partial, slack) = Self::build(pair, Dialect::Npm, Options::new())?;
            slack.check(&partial, Lead::Nothing, Dialect::Npm, Options::new())?;
        }
        Ok(partial)
    }

    /// The numbers up to the first wildcard: none to three.
    pub fn numbers(&self) -> &[Number] {
        &self.floor[..self.given]
    }

    /// The identifiers of the pre-release. Only a version with three numbers has any.
    pub fn prerelease(&self) -> &[Identifier<'a>] {
        &self.prerelease
    }

    #[inline]
    fn build(
        pair: Pair<'a, Rule>,
        dialect: Dialect,
        options: Options,
    ) -> Result<(Self, Slack<'a>), ParseError> {
        Limit::Version.check(pair.as_str()).map_err(|error| error.offset(pair.as_span().start()))?;
        let (mut partial, mut slack, mut places) = (Self::default(), Slack::default(), 0);
        for inner in pair.into_inner() {
            let rule = inner.as_rule();
            if matches!(rule, Rule::padded | Rule::glued) {
                tolerate(&inner, dialect, options)?;
            }
            match rule {
                Rule::prefix => slack.prefix = Some(inner),
                Rule::wildcard => (slack.has_wildcard, places) = (true, places + 1),
                Rule::number | Rule::padded if places < 3 => {
                    places += 1;
                    if slack.has_wildcard {
                        slack.after_wildcard = Some(inner);
                    } else {
                        partial.floor[partial.given] =
                            Number::from_digits(inner.as_str()).unwrap_or_default();
                        partial.given += 1;
                    }
                }
                Rule::padded | Rule::identifier if !slack.has_wildcard => {
                    partial.prerelease.push(Identifier::of(inner.as_str()));
                }
                _ => {}
            }
        }
        Ok((partial, slack))
    }
}

impl Slack<'_> {
    #[inline]
    fn check(
        &self,
        partial: &Partial<'_>,
        lead: Lead,
        dialect: Dialect,
        options: Options,
    ) -> Result<(), ParseError> {
        let sugar = matches!(lead, Lead::Tilde | Lead::Approximate | Lead::Caret);
        if let Some(number) = self.after_wildcard.as_ref().filter(|_| !sugar) {
            return Err(refuse(number, "a number must not follow a wildcard"));
        }
        let Some(prefix) = &self.prefix else { return Ok(()) };
        match (lead, prefix.as_str()) {
            (Lead::Operator(Operator::Less | Operator::Greater), text) if text.starts_with('=') => {
                Err(refuse(prefix, "no space may stand inside `<=` or `>=`"))
            }
            // node-semver rewrites these comparators, and drops any run of `v` and `=` as it does.
            (_, text)
                if dialect == Dialect::Npm
                    && (sugar || partial.given < 3)
                    && !text.contains(char::is_whitespace) =>
            {
                Ok(())
            }
            _ => tolerate(prefix, dialect, options),
        }
    }
}

impl<'a> Comparator<'a> {
    /// A whole range that is plain dotted numbers after at most one operator.
    #[inline]
    pub(super) fn plain(text: &str, dialect: Dialect) -> Option<Self> {
        let (symbol, numbers) = Plain::comparator(text)?;
        let partial = Partial {
            floor: numbers.map(|number| number.unwrap_or(0).into()),
            given: numbers.iter().flatten().count(),
            prerelease: Vec::new(),
        };
        Some(Lead::of(symbol, dialect)?.before(partial, dialect))
    }

    #[inline]
    fn single(
        lead: Lead,
        pair: Pair<'a, Rule>,
        dialect: Dialect,
        options: Options,
    ) -> Result<Self, ParseError> {
        let (partial, slack) = Partial::build(pair, dialect, options)?;
        slack.check(&partial, lead, dialect, options)?;
        // Cargo's `1.2.*` is no caret requirement.
        let lead =
            if slack.has_wildcard && lead == Lead::Nothing { Lead::Operator(Operator::Equal) } else { lead };
        Ok(lead.before(partial, dialect))
    }

    fn hyphen(
        from: Pair<'a, Rule>,
        to: Pair<'a, Rule>,
        dialect: Dialect,
        options: Options,
    ) -> Result<Self, ParseError> {
        let end = |pair| {
            let (partial, slack) = Partial::build(pair, dialect, options)?;
            // node-semver rewrites a partial end, and so gives it the slack of a caret.
            let lead = if partial.given < 3 { Lead::Caret } else { Lead::Nothing };
            slack.check(&partial, lead, dialect, options).map(|()| partial)
        };
        Ok(Self::Hyphen(end(from)?, end(to)?))
    }

    pub(super) fn partials(&self) -> impl Iterator<Item = &Partial<'a>> {
        let (first, second) = match self {
            Self::Compare(_, only) | Self::Tilde(only) | Self::Approximate(only) | Self::Caret(only) => {
                (only, None)
            }
            Self::Hyphen(from, to) => (from, Some(to)),
        };
        [first].into_iter().chain(second)
    }
}

impl<'a> RangeAst<'a> {
    /// Parses a range in the syntax of the scheme `S`.
    pub fn parse<S: Family>(text: &'a str, options: Options) -> Result<Self, ParseError> {
        Limit::Range.check(text)?;
        Self::build(text, S::DIALECT, options).map_err(|error| match advice::foreign(text, S::DIALECT) {
            Some(hint) => error.with_hint(hint),
            None => error,
        })
    }

    fn build(text: &'a str, dialect: Dialect, options: Options) -> Result<Self, ParseError> {
        let entry = if dialect == Dialect::Cargo { Rule::requirement } else { Rule::range };
        let (mut alternatives, mut comparators, mut lead) = (Vec::new(), Vec::new(), Lead::Nothing);
        let mut pairs = parse(entry, text)?.peekable();
        while let Some(pair) = pairs.next() {
            match pair.as_rule() {
                Rule::operator | Rule::cargo_operator => {
                    lead = Lead::of(pair.as_str(), dialect).unwrap_or(lead)
                }
                Rule::partial | Rule::cargo_partial => {
                    let lead = std::mem::replace(&mut lead, Lead::Nothing);
                    let hyphen = pairs.next_if(|next| next.as_rule() == Rule::hyphen);
                    let Some((hyphen, to)) = hyphen.and_then(|hyphen| Some((hyphen, pairs.next()?))) else {
                        comparators.push(Comparator::single(lead, pair, dialect, options)?);
                        continue;
                    };
                    let alone =
                        comparators.is_empty() && pairs.peek().is_none_or(|next| next.as_rule() == Rule::or);
                    if !alone && dialect == Dialect::Npm && !options.is_loose() {
                        return Err(refuse(
                            &hyphen,
                            "in npm, a hyphen range cannot be joined to other comparators",
                        ));
                    }
                    if !matches!(lead, Lead::Nothing | Lead::Operator(Operator::Equal)) {
                        return Err(refuse(&hyphen, "a hyphen range takes no operator"));
                    }
                    comparators.push(Comparator::hyphen(pair, to, dialect, options)?);
                }
                Rule::comma | Rule::and => tolerate(&pair, dialect, options)?,
                Rule::or => alternatives.push(std::mem::take(&mut comparators)),
                _ => {}
            }
        }
        alternatives.push(comparators);
        Ok(Self { alternatives })
    }
}
