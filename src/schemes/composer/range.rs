//! From Composer's constraints to clauses, with the bounds that its `VersionParser` gives them.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range as Span;

use pest::iterators::Pair;

use super::Composer;
use super::grammar::{Rule, parse};
use super::version::{self, DEV, Numbers, Stability, VersionAst};
use crate::ast::{Alternative, Ast, Clause, Count, Operand, Role};
use crate::notation::Operator;
use crate::tree::{Children, number, span};
use crate::{Interval, Limit, ParseError, Version};

/// A version inside a constraint.
struct ConstraintVersion<'a> {
    ast: VersionAst<'a>,
    text: &'a str,
    span: Span<usize>,
}

/// `@beta`, or `@dev`, which has no stability.
#[derive(Clone, Copy)]
struct Flag(Option<Stability>);

pub(super) fn ast(text: &str) -> Result<Ast, ParseError> {
    let mut alternatives = Vec::new();
    for pair in parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::alternative) {
        let mut clauses = Vec::new();
        for pair in pair.into_inner() {
            add_clause(pair, &mut clauses)?;
        }
        alternatives.push(Alternative::of(clauses));
    }
    Ok(Ast::of(alternatives))
}

fn add_clause(pair: Pair<'_, Rule>, clauses: &mut Vec<Clause>) -> Result<(), ParseError> {
    let whole = span(&pair);
    let find = |rule| {
        pair.clone()
            .into_inner()
            .find(|child| child.as_rule() == rule)
    };
    let flag =
        find(Rule::flag).map(|flag| Flag(Stability::of(Children::of(flag).required().as_rule())));
    let constraint = Children::of(pair.clone()).required();
    let (rule, end, mut children) = (
        constraint.as_rule(),
        span(&constraint).end,
        Children::of(constraint),
    );
    let mut clause = match rule {
        Rule::hyphenated => {
            let (from, to) = (written(children.required())?, written(children.required())?);
            clauses.extend(hyphenated(&from, &to));
            return Ok(());
        }
        Rule::comparison => {
            let symbol = children
                .optional(Rule::operator)
                .map_or("=", |own| own.as_str());
            // The one operator that only Composer has is `<>`.
            let operator = Operator::from_symbol(symbol).unwrap_or(Operator::Unequal);
            let version = written(children.required())?;
            let bound = version.bound(operator, flag);
            let mut clause = version.clause(Role::Compare(operator), whole.clone(), bound);
            // This flag would move a rewritten ceiling below its version, so it goes with the old one.
            if let (Operator::AtMost, Some(flag)) = (operator, find(Rule::flag)) {
                (clause.version.end, clause.wildcard_end) = (span(&flag).end, span(&flag).end);
            }
            clause
        }
        Rule::x_range => written(children.required())?
            .family(Count::All, whole)
            .with_wildcard(end),
        Rule::caret => written(children.required())?.family(Count::Nonzero(3), whole),
        Rule::tilde => {
            let version = written(children.required())?;
            // The `x` of `~1.2.x-dev` counts as a number.
            let is_branch = matches!(version.ast.numbers, Numbers::Branch(_));
            let clause = version.family(Count::AllBut(usize::from(!is_branch)), whole);
            clause.comparing_with(Operand::Block(Count::AllBut(1)))
        }
        _ => Clause::new(Role::Family, whole.clone(), whole.start..whole.start),
    };
    // A commit belongs to its branch, so it goes with it in a rewrite.
    if let Some(reference) = find(Rule::reference).filter(|_| rule == Rule::comparison) {
        let end = span(&reference).end.max(clause.version.end);
        (clause.version.end, clause.wildcard_end) = (end, end);
    }
    if let Some(Flag(stability)) = flag {
        let instability = stability.map_or(DEV, Stability::instability);
        clause.details_mut().instability = Some(instability);
        clause.names_prerelease |= instability > 0;
    }
    clauses.push(clause);
    Ok(())
}

fn hyphenated(from: &ConstraintVersion<'_>, to: &ConstraintVersion<'_>) -> [Clause; 2] {
    let start = if from.has_suffix() {
        from.exact()
    } else {
        from.dev()
    };
    let floor = from.clause(Role::Compare(Operator::AtLeast), from.span.clone(), start);
    let ceiling = to.clause(Role::Compare(Operator::AtMost), to.span.clone(), to.exact());
    if to.ast.written().len() >= 3 || to.has_suffix() {
        return [floor, ceiling];
    }
    let below_next = Interval::new(Unbounded, Excluded(to.ast.end_of_block(Count::All)));
    [
        floor,
        ceiling
            .comparing_with(Operand::Block(Count::All))
            .admitting(below_next, false),
    ]
}

fn written(pair: Pair<'_, Rule>) -> Result<ConstraintVersion<'_>, ParseError> {
    let (text, span) = (pair.as_str(), span(&pair));
    Limit::Version
        .check(text)
        .map_err(|error| error.offset(span.start))?;
    let ast = if pair.as_rule() == Rule::version {
        version::version(pair)
    } else {
        let numbers = VersionAst::earliest(pair.into_inner().map(number).collect());
        VersionAst {
            is_dev: false,
            ..numbers
        }
    };
    Ok(ConstraintVersion { ast, text, span })
}

impl ConstraintVersion<'_> {
    /// The clause that compares with `bound`. It asks for pre-releases only if what was written is one.
    fn clause(&self, role: Role, span: Span<usize>, bound: Version<Composer>) -> Clause {
        let mut clause = Clause::new(role, span, self.span.clone()).compared_with(bound);
        clause.names_prerelease =
            self.ast.is_prerelease() && role != Role::Compare(Operator::Unequal);
        if clause.names_prerelease {
            clause.details_mut().instability = Some(self.ast.instability());
        }
        clause
    }

    fn family(&self, fixed: Count, span: Span<usize>) -> Clause {
        // Composer appends `-dev` to the text after `^` or `~`, where a build swallows it.
        let start = if self.has_suffix() || self.ast.has_build {
            self.exact()
        } else {
            self.dev()
        };
        let mut clause = self.clause(Role::Family, span, start.clone());
        clause.admitted =
            Interval::new(Included(start), Excluded(self.ast.end_of_block(fixed))).into();
        clause.comparing_with(Operand::Block(fixed))
    }

    fn bound(&self, operator: Operator, flag: Option<Flag>) -> Version<Composer> {
        let ast = &self.ast;
        let is_stable =
            !ast.is_prerelease() && !matches!(ast.stability, Some((Stability::Patch, _)));
        match (operator, flag) {
            (Operator::Equal, _) => self.exact(),
            (_, Some(Flag(None))) if is_stable => self.dev(),
            (_, Some(Flag(Some(stability)))) if is_stable && stability != Stability::Stable => {
                VersionAst {
                    stability: Some((stability, Vec::new())),
                    is_dev: false,
                    ..ast.clone()
                }
                .to_version()
            }
            (Operator::Less | Operator::AtLeast, _) if !ast.is_exact_as_bound() => self.dev(),
            _ => self.exact(),
        }
    }

    fn has_suffix(&self) -> bool {
        self.ast.stability.is_some() || self.ast.is_dev
    }

    fn exact(&self) -> Version<Composer> {
        self.ast.tokens().into_version(&Composer, self.text)
    }

    fn dev(&self) -> Version<Composer> {
        if self.ast.is_prerelease() && self.ast.is_dev {
            self.exact()
        } else {
            self.ast.dev().to_version()
        }
    }
}
