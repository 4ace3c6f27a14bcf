//! From a range's parse tree to its AST.

use std::ops::Range as Span;

use pest::iterators::Pair;

use super::grammar::{Builder, Dialect, Rule, parse, refuse};
use super::range::{Lead, PartialSpan, SpannedComparator};
use super::version::Identifiers;
use super::{Comparator, Partial};
use crate::notation::Operator;
use crate::tree::{Children, span};
use crate::{Limit, ParseError};

/// A partial version, with the slips that only its place in the range can excuse.
struct Unchecked<'a> {
    partial: Partial<'a>,
    span: PartialSpan,
    prefix: Option<Pair<'a, Rule>>,
    number_after_wildcard: Option<Pair<'a, Rule>>,
}

/// Whether a comparator has its alternative to itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Alone,
    AmongOthers,
}

impl Lead {
    /// Takes a comparator's operator, if it has one.
    fn take(children: &mut Children<'_, Rule>, dialect: Dialect) -> Self {
        let operator = children
            .optional(Rule::operator)
            .or_else(|| children.optional(Rule::cargo_operator));
        let lead = Self::of(operator.map_or("", |pair| pair.as_str()), dialect);
        lead.expect("each operator of the grammar has a meaning")
    }
}

impl Builder {
    pub(super) fn range<'a>(
        self,
        text: &'a str,
        mut each: impl FnMut(Span<usize>, &mut Vec<SpannedComparator<'a>>),
    ) -> Result<(), ParseError> {
        let mut comparators = Vec::new();
        if self.dialect == Dialect::Cargo {
            for pair in parse(Rule::requirement, text)? {
                if pair.as_rule() == Rule::cargo_comparator {
                    comparators.push(self.comparator(pair, Position::AmongOthers)?);
                }
            }
            each(0..text.len(), &mut comparators);
            return Ok(());
        }
        for pair in parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::alternative) {
            let (padded, end) = (pair.as_str().trim_ascii_start(), span(&pair).end);
            let start = end - padded.len();
            comparators.clear();
            self.alternative(pair, &mut comparators)?;
            each(
                start..start + padded.trim_ascii_end().len(),
                &mut comparators,
            );
        }
        Ok(())
    }

    fn alternative<'a>(
        self,
        pair: Pair<'a, Rule>,
        comparators: &mut Vec<SpannedComparator<'a>>,
    ) -> Result<(), ParseError> {
        let children = pair.into_inner();
        let position = if children.len() == 1 {
            Position::Alone
        } else {
            Position::AmongOthers
        };
        for child in children {
            if child.as_rule() == Rule::and {
                self.slip(&child)?;
            } else {
                comparators.push(self.comparator(child, position)?);
            }
        }
        Ok(())
    }

    fn comparator(
        self,
        pair: Pair<'_, Rule>,
        position: Position,
    ) -> Result<SpannedComparator<'_>, ParseError> {
        let start = span(&pair).start;
        let mut children = Children::of(pair);
        let lead = Lead::take(&mut children, self.dialect);
        let first = self.partial(children.required())?;
        let mut partials = [first.span.clone(), PartialSpan::default()];
        let comparator = match children.optional(Rule::hyphen) {
            None => self.single(lead, first)?,
            Some(hyphen) => {
                self.allow_hyphen(&hyphen, lead, position)?;
                let second = self.partial(children.required())?;
                partials[1] = second.span.clone();
                Comparator::Hyphen(self.hyphen_end(first)?, self.hyphen_end(second)?)
            }
        };
        Ok(SpannedComparator {
            comparator,
            start,
            partials,
        })
    }

    fn allow_hyphen(
        self,
        hyphen: &Pair<'_, Rule>,
        lead: Lead,
        position: Position,
    ) -> Result<(), ParseError> {
        if position == Position::AmongOthers
            && self.dialect == Dialect::Npm
            && !self.options.is_loose()
        {
            return Err(refuse(
                hyphen,
                "in npm, a hyphen range cannot be joined to other comparators",
            ));
        }
        if !matches!(lead, Lead::Nothing | Lead::Operator(Operator::Equal)) {
            return Err(refuse(hyphen, "a hyphen range takes no operator"));
        }
        Ok(())
    }

    fn single(self, lead: Lead, operand: Unchecked<'_>) -> Result<Comparator<'_>, ParseError> {
        // Cargo's `1.2.*` is no caret requirement.
        let is_wildcard = operand.span.version.end < operand.span.end && lead == Lead::Nothing;
        let lead = if is_wildcard {
            Lead::Operator(Operator::Equal)
        } else {
            lead
        };
        Ok(lead.before(self.excuse(operand, lead)?, self.dialect))
    }

    fn hyphen_end(self, operand: Unchecked<'_>) -> Result<Partial<'_>, ParseError> {
        // node-semver rewrites a partial end, and so gives it the slack of a caret.
        let lead = if operand.partial.given < 3 {
            Lead::Caret
        } else {
            Lead::Nothing
        };
        self.excuse(operand, lead)
    }

    pub(super) fn lone_partial(self, text: &str) -> Result<Partial<'_>, ParseError> {
        let pair = Children::new(parse(Rule::lone_partial, text)?).required();
        self.excuse(self.partial(pair)?, Lead::Nothing)
    }

    fn partial(self, pair: Pair<'_, Rule>) -> Result<Unchecked<'_>, ParseError> {
        let Span { start, end } = span(&pair);
        let too_long = Limit::Version.check(pair.as_str());
        too_long.map_err(|error| error.offset(start))?;
        let mut children = Children::of(pair);
        let prefix = children.optional(Rule::prefix);
        let mut partial = Partial::default();
        let mut last_number = None;
        while let Some(number) = children.optional(Rule::number) {
            partial.floor[partial.given] = self.number(&number)?;
            partial.given += 1;
            last_number = Some(number);
        }
        let (mut has_wildcard, mut number_after_wildcard) = (false, None);
        while children.optional(Rule::wildcard).is_some() {
            has_wildcard = true;
            while let Some(number) = children.optional(Rule::number) {
                self.number(&number)?;
                number_after_wildcard = Some(number);
            }
        }
        if let Some(prerelease) = children.optional(Rule::prerelease) {
            let mut identifiers = Identifiers::new();
            self.prerelease(prerelease, &mut identifiers)?;
            if !has_wildcard {
                partial.prerelease = identifiers.into_vec();
            }
        }
        let numbers_end = || last_number.map_or(start, |number| span(&number).end);
        let version = start..if has_wildcard { numbers_end() } else { end };
        Ok(Unchecked {
            partial,
            span: PartialSpan { version, end },
            prefix,
            number_after_wildcard,
        })
    }

    /// Refuses the operand's slips, unless what leads it excuses them.
    fn excuse(self, operand: Unchecked<'_>, lead: Lead) -> Result<Partial<'_>, ParseError> {
        let is_sugar = matches!(lead, Lead::Tilde | Lead::Approximate | Lead::Caret);
        if let Some(number) = operand.number_after_wildcard.filter(|_| !is_sugar) {
            return Err(refuse(&number, "a number must not follow a wildcard"));
        }
        let Some(prefix) = operand.prefix else {
            return Ok(operand.partial);
        };
        if matches!(lead, Lead::Operator(Operator::Less | Operator::Greater))
            && prefix.as_str().starts_with('=')
        {
            return Err(refuse(&prefix, "no space may stand inside `<=` or `>=`"));
        }
        // node-semver rewrites these comparators, and drops any run of `v` and `=` as it does.
        let is_rewritten = self.dialect == Dialect::Npm && (is_sugar || operand.partial.given < 3);
        if !is_rewritten || prefix.as_str().contains(char::is_whitespace) {
            self.slip(&prefix)?;
        }
        Ok(operand.partial)
    }
}
