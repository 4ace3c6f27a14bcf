//! From a range's parse tree to its AST.

use pest::iterators::Pair;

use super::grammar::{Builder, Dialect, Rule, parse, refuse};
use super::range::Lead;
use super::version::Identifiers;
use super::{Comparator, Partial, RangeAst};
use crate::notation::Operator;
use crate::tree::{Children, span};
use crate::{Limit, ParseError};

/// A partial version, with the slips that only its place in the range can excuse.
struct Operand<'a> {
    partial: Partial<'a>,
    prefix: Option<Pair<'a, Rule>>,
    has_wildcard: bool,
    number_after_wildcard: Option<Pair<'a, Rule>>,
}

/// Whether a comparator has its alternative to itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    Alone,
    Joined,
}

impl Lead {
    /// Takes a comparator's operator, if it has one.
    pub(super) fn take(children: &mut Children<'_, Rule>, dialect: Dialect) -> Self {
        let operator = children
            .optional(Rule::operator)
            .or_else(|| children.optional(Rule::cargo_operator));
        let lead = Self::of(operator.map_or("", |pair| pair.as_str()), dialect);
        lead.expect("each operator of the grammar has a meaning")
    }
}

impl Builder {
    pub(super) fn range(self, text: &str) -> Result<RangeAst<'_>, ParseError> {
        if self.dialect == Dialect::Cargo {
            return Ok(RangeAst {
                alternatives: vec![self.requirement(text)?],
            });
        }
        let alternatives =
            parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::alternative);
        Ok(RangeAst {
            alternatives: alternatives
                .map(|pair| self.alternative(pair))
                .collect::<Result<_, _>>()?,
        })
    }

    fn requirement(self, text: &str) -> Result<Vec<Comparator<'_>>, ParseError> {
        let comparators =
            parse(Rule::requirement, text)?.filter(|pair| pair.as_rule() == Rule::cargo_comparator);
        comparators
            .map(|pair| self.comparator(pair, Company::Joined))
            .collect()
    }

    fn alternative(self, pair: Pair<'_, Rule>) -> Result<Vec<Comparator<'_>>, ParseError> {
        let children = pair.into_inner();
        let company = if children.len() == 1 {
            Company::Alone
        } else {
            Company::Joined
        };
        let mut comparators = Vec::with_capacity(children.len());
        for child in children {
            if child.as_rule() == Rule::and {
                self.slip(&child)?;
            } else {
                comparators.push(self.comparator(child, company)?);
            }
        }
        Ok(comparators)
    }

    fn comparator(
        self,
        pair: Pair<'_, Rule>,
        company: Company,
    ) -> Result<Comparator<'_>, ParseError> {
        let mut children = Children::of(pair);
        let lead = Lead::take(&mut children, self.dialect);
        let partial = children.required();
        let Some(hyphen) = children.optional(Rule::hyphen) else {
            return self.single(lead, partial);
        };
        if company == Company::Joined && self.dialect == Dialect::Npm && !self.options.is_loose() {
            return Err(refuse(
                &hyphen,
                "in npm, a hyphen range cannot be joined to other comparators",
            ));
        }
        if !matches!(lead, Lead::Nothing | Lead::Operator(Operator::Equal)) {
            return Err(refuse(&hyphen, "a hyphen range takes no operator"));
        }
        Ok(Comparator::Hyphen(
            self.hyphen_end(partial)?,
            self.hyphen_end(children.required())?,
        ))
    }

    fn single(self, lead: Lead, pair: Pair<'_, Rule>) -> Result<Comparator<'_>, ParseError> {
        let operand = self.partial(pair)?;
        // Cargo's `1.2.*` is no caret requirement.
        let is_wildcard = operand.has_wildcard && lead == Lead::Nothing;
        let lead = if is_wildcard {
            Lead::Operator(Operator::Equal)
        } else {
            lead
        };
        Ok(lead.before(self.excuse(operand, lead)?, self.dialect))
    }

    fn hyphen_end(self, pair: Pair<'_, Rule>) -> Result<Partial<'_>, ParseError> {
        let operand = self.partial(pair)?;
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

    fn partial(self, pair: Pair<'_, Rule>) -> Result<Operand<'_>, ParseError> {
        Limit::Version
            .check(pair.as_str())
            .map_err(|error| error.offset(span(&pair).start))?;
        let mut children = Children::of(pair);
        let prefix = children.optional(Rule::prefix);
        let mut partial = Partial::default();
        while let Some(number) = children.optional(Rule::number) {
            partial.floor[partial.given] = self.number(&number)?;
            partial.given += 1;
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
        Ok(Operand {
            partial,
            prefix,
            has_wildcard,
            number_after_wildcard,
        })
    }

    /// Refuses the operand's slips, unless what leads it excuses them.
    fn excuse(self, operand: Operand<'_>, lead: Lead) -> Result<Partial<'_>, ParseError> {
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
