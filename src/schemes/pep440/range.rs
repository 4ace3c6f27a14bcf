//! From PEP 440's specifiers to clauses, with the bounds that `packaging` and uv give them.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range as Span;

use pest::Parser;
use pest::iterators::Pair;

use super::Pep440;
use super::grammar::{Grammar, Rule};
use super::version::{LOCAL, SUFFIXES, VersionAst, plain_version};
use crate::Scheme;
use crate::ast::{Admitted, Alternative, Ast, Clause, Count, Operand, Role};
use crate::notation::Operator;
use crate::tree::{Children, span};
use crate::{Edge, ErrorKind, Interval, Limit, ParseError, Side, Version};

#[derive(Clone, Copy, PartialEq, Eq)]
enum SpecifierKind {
    /// `>=1.2`, `==1.2`
    Compare(Operator),
    /// `==1.2.*`, `!=1.2.*`
    Prefix(Operator),
    /// `~=1.2`
    Compatible,
    /// `===1.2`
    Identical,
}

impl SpecifierKind {
    fn of(symbol: &str) -> Option<Self> {
        match symbol {
            "~=" => Some(Self::Compatible),
            "===" => Some(Self::Identical),
            "=" => None,
            _ => Operator::from_symbol(symbol).map(Self::Compare),
        }
    }
}

/// One specifier as it was written.
struct Specifier<'a> {
    kind: SpecifierKind,
    span: Span<usize>,
    version: VersionAst<'a>,
    version_span: Span<usize>,
}

pub(super) fn ast(text: &str) -> Result<Ast, ParseError> {
    let clauses = match plain(text) {
        Some(only) => vec![only.clause(text)?],
        None => by_grammar(text)?,
    };
    Ok(Ast::of(vec![Alternative::new(0..text.len(), clauses)]))
}

/// A whole range that is plain dotted numbers after one operator.
fn plain(text: &str) -> Option<Specifier<'_>> {
    let (symbol, version) = plain_version(text)?;
    Some(Specifier {
        kind: SpecifierKind::of(symbol)?,
        span: 0..text.len(),
        version,
        version_span: symbol.len()..text.len(),
    })
}

fn by_grammar(text: &str) -> Result<Vec<Clause>, ParseError> {
    let pairs = Grammar::parse(Rule::specifiers, text)
        .map_err(|error| ParseError::from_pest(&error, text, words))?;
    let mut clauses = Vec::new();
    for pair in pairs.filter(|pair| pair.as_rule() == Rule::clause) {
        clauses.push(specifier(pair)?.clause(text)?);
    }
    Ok(clauses)
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::operator | Rule::clause => Some("an operator (==, !=, <, <=, >, >= or ~=)"),
        Rule::version | Rule::release => Some("a version"),
        Rule::number => Some("a number"),
        Rule::phase | Rule::pre => Some("a pre-release"),
        Rule::local | Rule::word => Some("a local label"),
        Rule::comma => Some("`,`"),
        Rule::close => Some("a closing `)`"),
        Rule::EOI => Some("the end of the range"),
        _ => None,
    }
}

fn specifier(pair: Pair<'_, Rule>) -> Result<Specifier<'_>, ParseError> {
    let whole = span(&pair);
    let mut children = Children::of(pair);
    let (kind, version) = (
        SpecifierKind::of(children.required().as_str()),
        children.required(),
    );
    let kind = match (kind, children.optional(Rule::wildcard)) {
        (Some(kind), None) => kind,
        (Some(SpecifierKind::Compare(operator @ (Operator::Equal | Operator::Unequal))), _) => {
            SpecifierKind::Prefix(operator)
        }
        _ => {
            return Err(ParseError::new(
                ErrorKind::Invalid,
                whole,
                "only `==` and `!=` take `.*`",
            ));
        }
    };
    Ok(Specifier {
        kind,
        span: whole,
        version_span: span(&version),
        version: VersionAst::build(version),
    })
}

impl Specifier<'_> {
    fn clause(&self, whole: &str) -> Result<Clause, ParseError> {
        let (ast, text) = (&self.version, &whole[self.version_span.clone()]);
        let refusal = |message| ParseError::new(ErrorKind::Invalid, self.span.clone(), message);
        Limit::Version
            .check(text)
            .map_err(|error| error.offset(self.version_span.start))?;
        match self.kind {
            SpecifierKind::Prefix(_) if !ast.is_final() => {
                return Err(refusal("`.*` may follow only release numbers"));
            }
            SpecifierKind::Compatible if ast.release.len() < 2 => {
                return Err(refusal("`~=` needs at least two numbers"));
            }
            SpecifierKind::Compare(Operator::Equal | Operator::Unequal)
            | SpecifierKind::Identical => {}
            _ if !ast.local.is_empty() => {
                return Err(refusal("only `==` and `!=` take a local version"));
            }
            _ => {}
        }
        let (role, operand) = match self.kind {
            SpecifierKind::Compare(operator) => {
                (Role::Compare(operator), Operand::Any(LOCAL.into()))
            }
            SpecifierKind::Prefix(Operator::Equal) => (Role::Family, Operand::Block(Count::All)),
            SpecifierKind::Prefix(operator) => {
                (Role::Compare(operator), Operand::Block(Count::All))
            }
            SpecifierKind::Compatible => (Role::Family, Operand::Block(Count::AllBut(1))),
            SpecifierKind::Identical => (Role::Compare(Operator::Equal), Operand::Version),
        };
        let admitted = self
            .admitted(text)
            .ok_or_else(|| refusal("the version names no block of versions"))?;
        Ok(
            Clause::new(role, self.span.clone(), self.version_span.clone())
                .with_wildcard(self.span.end)
                .comparing_with(operand)
                .admitting(admitted, ast.is_prerelease()),
        )
    }

    fn admitted(&self, text: &str) -> Option<Admitted> {
        let (ast, block) = (&self.version, Edge::new(Side::End, text));
        let version = || ast.tokens().into_version(&Pep440, text);
        let end = |edge| ast.bound_at(edge).map(Excluded);
        let start = || ast.bound_at(block.at(Side::Start)).map(Included);
        let (operator, lower, upper) = match self.kind {
            SpecifierKind::Identical => return Some(Interval::exactly(version()).into()),
            SpecifierKind::Compare(operator) if !ast.local.is_empty() => {
                return Some(Admitted::comparing(operator, Interval::exactly(version())));
            }
            SpecifierKind::Prefix(operator) => (operator, start()?, end(block)?),
            SpecifierKind::Compatible => (
                Operator::Equal,
                Included(version()),
                Excluded(compatible_end(ast, text)?),
            ),
            // `<2` lacks the pre-releases of 2.
            SpecifierKind::Compare(Operator::Less) if !ast.is_prerelease() => {
                (Operator::Less, start()?, Unbounded)
            }
            SpecifierKind::Compare(operator @ (Operator::Less | Operator::AtLeast)) => {
                (operator, Included(version()), Unbounded)
            }
            // `>2` and `>2a1` lack their post-releases.
            SpecifierKind::Compare(Operator::Greater) if ast.is_final() => {
                (Operator::Greater, Unbounded, end(block.with_any(SUFFIXES))?)
            }
            SpecifierKind::Compare(Operator::Greater)
                if ast.post.is_none() && ast.dev.is_none() =>
            {
                (Operator::Greater, Unbounded, end(block)?)
            }
            // A version without a local label stands for itself with any.
            SpecifierKind::Compare(operator) => {
                (operator, Included(version()), end(block.with_any(LOCAL))?)
            }
        };
        Some(Admitted::comparing(operator, Interval::new(lower, upper)))
    }
}

/// Where `~=` ends: after the block of all but the last of its numbers.
fn compatible_end(ast: &VersionAst<'_>, text: &str) -> Option<Version<Pep440>> {
    let kept = ast.release.len().checked_sub(1).filter(|&kept| kept > 0)?;
    let stem = VersionAst {
        epoch: ast.epoch.clone(),
        release: ast.release[..kept].into(),
        ..VersionAst::default()
    };
    stem.bound_at(Edge::new(
        Side::End,
        &Pep440.common_parts(text)?.cut(kept).to_text(),
    ))
}
