//! From a range in the syntax that a scheme's own files define to its AST.

use std::ops::Range as Span;

use smallvec::SmallVec;

use super::matcher::{Node, Nodes, Tree, siblings};
use super::scheme::TableScheme;
use crate::ast::{Alternative, Ast, Clause, Operand, Operator, Role};
use crate::engine::Bounds;
use crate::erased::{Erased, Interval, Version};
use crate::file::range_table::RangeTable;
use crate::notation::Bare;
use crate::syntax::{ClauseVersion, Comparison, Form, Meaning, PrereleaseRule, Style, Term};
use crate::{ErrorKind, LabelKind, Limit, ParseError, Scheme};
use std::sync::LazyLock;

/// The AST of a range, or `None` if the scheme has no range syntax.
pub(crate) fn ast(
    TableScheme {
        erased: scheme,
        files,
        ..
    }: &TableScheme<'_>,
    text: &str,
) -> Option<Result<Ast, ParseError>> {
    let (table, program) = files.0.table.ranges.as_ref().zip(files.0.range.as_ref())?;
    let (builder, mut nodes) = (
        Builder {
            scheme,
            table,
            text,
        },
        Nodes::new(),
    );
    let matched = files.run(program, text, &mut nodes);
    Some(matched.and_then(|()| builder.range(&nodes)))
}

impl RangeTable {
    /// The versions of a clause. Its rule may itself be the version's.
    pub(crate) fn bounds<'n>(&self, (node, inside): Tree<'n>) -> SmallVec<[Tree<'n>; 2]> {
        match node.rule() == self.bound {
            true => [(node, inside)].into_iter().collect(),
            false => siblings(inside)
                .filter(|(inner, _)| inner.rule() == self.bound)
                .collect(),
        }
    }

    /// The form of a clause, by the texts around its versions.
    pub(crate) fn form_of(&self, clause: Tree<'_>, text: &str) -> Option<&Form> {
        let (whole, mut around) = (clause.0.span(), SmallVec::<[&str; 3]>::new());
        let mut from = whole.start;
        for (bound, _) in self.bounds(clause) {
            around.push(&text[from..bound.span().start]);
            from = bound.span().end;
        }
        around.push(&text[from..whole.end]);
        self.style.forms.iter().find(|form| form.fits(&around))
    }

    /// Whether "or" stands between two neighbouring clauses. A table without a rule for it lists its spellings.
    pub(crate) fn is_or_between(&self, joint: &str) -> bool {
        self.or_rule.is_none() && self.or.iter().any(|or| joint.contains(or.text.trim()))
    }

    /// The text of a bound up to its first wildcard, and whether it has one.
    pub(crate) fn before_wildcard(
        &self,
        (node, inside): Tree<'_>,
        text: &str,
    ) -> (Span<usize>, bool) {
        let Span { start, end } = node.span();
        let wildcard = inside
            .iter()
            .find(|inner| Some(inner.rule()) == self.wildcard);
        let numbers_end = |wildcard: &Node| {
            start
                + text[start..wildcard.span().start]
                    .trim_end_matches('.')
                    .len()
        };
        (start..wildcard.map_or(end, numbers_end), wildcard.is_some())
    }
}

/// A rewrite adds to the versions of a clause that takes several, as in `== {1.0, 1.2}`, with a comma.
static SEVERAL: LazyLock<Style> = LazyLock::new(|| Style::comparators(" ").or(", "));

struct Builder<'a> {
    scheme: &'a Erased,
    table: &'a RangeTable,
    text: &'a str,
}

/// A clause that does not yet know what it admits, because that may depend on the floor beside it.
struct Pending<'a> {
    clause: Clause,
    written: ClauseVersion<'a>,
    comparisons: &'a [Comparison],
    rule: Option<PrereleaseRule>,
}

impl<'a> Builder<'a> {
    fn range(&self, nodes: &[Node]) -> Result<Ast, ParseError> {
        let mut ast = Ast::of(self.alternatives(nodes, 0)?);
        ast.has_prerelease_rule = self.table.has_prerelease_rule();
        if let [only] = ast.alternatives.as_mut_slice()
            && let ([alone], []) = (only.clauses.as_mut_slice(), only.groups.as_slice())
            && (alone.span == alone.version && alone.role != Role::Family)
        {
            Bare::Exact.apply_to(alone);
        }
        Ok(ast)
    }

    fn alternatives(&self, nodes: &[Node], depth: usize) -> Result<Vec<Alternative>, ParseError> {
        let (mut alternatives, mut items) = (Vec::new(), Vec::<Tree<'_>>::new());
        for (node, inside) in
            siblings(nodes).filter(|(node, _)| Some(node.rule()) != self.table.and_rule)
        {
            let is_or = Some(node.rule()) == self.table.or_rule;
            let joint = items.last().map_or("", |(last, _)| {
                &self.text[last.span().end..node.span().start]
            });
            if is_or || self.table.is_or_between(joint) {
                alternatives.push(self.alternative(&items, node.span().start, depth)?);
                items.clear();
            }
            items.extend((!is_or).then_some((node, inside)));
        }
        let end = nodes.iter().map(|node| node.span().end).max().unwrap_or(0);
        alternatives.push(self.alternative(&items, end, depth)?);
        Ok(alternatives)
    }

    /// `place` is where an alternative without items stands.
    fn alternative(
        &self,
        items: &[Tree<'_>],
        place: usize,
        depth: usize,
    ) -> Result<Alternative, ParseError> {
        let (mut pending, mut groups) = (Vec::new(), Vec::new());
        for &(node, inside) in items {
            if Some(node.rule()) != self.table.group {
                self.clause((node, inside), &mut pending, &mut groups)?;
            } else if depth < Limit::Depth.max() {
                groups.push(self.alternatives(inside, depth + 1)?);
            } else {
                let message = format!("groups nest deeper than the limit of {depth}");
                return Err(ParseError::new(
                    ErrorKind::Limit(Limit::Depth),
                    node.span(),
                    message,
                ));
            }
        }
        let ends = items.first().zip(items.last());
        Ok(Alternative {
            span: ends.map_or(place..place, |(first, last)| {
                first.0.span().start..last.0.span().end
            }),
            clauses: self.complete(pending)?,
            groups,
            style: None,
            is_open: self.table.prereleases.is_none() && depth == 0,
        })
    }

    fn clause(
        &self,
        tree: Tree<'_>,
        pending: &mut Vec<Pending<'a>>,
        groups: &mut Vec<Vec<Alternative>>,
    ) -> Result<(), ParseError> {
        let (whole, bounds) = (tree.0.span(), self.table.bounds(tree));
        let form = self
            .table
            .form_of(tree, self.text)
            .ok_or_else(|| self.meaningless(whole.clone()))?;
        let one = |span, bound: Option<Tree<'_>>, place: usize| {
            self.pending(span, bound, form, &form.meanings[place])
        };
        match bounds[..] {
            _ if form.takes_several => {
                let alone = |bound: &Tree<'_>| {
                    let clauses = self.complete(vec![one(bound.0.span(), Some(*bound), 0)?])?;
                    Ok(Alternative {
                        style: Some(&SEVERAL),
                        ..Alternative::of(clauses)
                    })
                };
                groups.push(
                    bounds
                        .iter()
                        .map(alone)
                        .collect::<Result<_, ParseError>>()?,
                );
            }
            [from, to] => {
                let spans = [whole.start..from.0.span().end, to.0.span().start..whole.end];
                for (place, (span, bound)) in spans.into_iter().zip([from, to]).enumerate() {
                    let mut half = one(span, Some(bound), place)?;
                    half.clause.details_mut().closed_half =
                        self.table.closed_half(place).map(Into::into);
                    pending.push(half);
                }
            }
            _ => pending.push(one(whole, bounds.first().copied(), 0)?),
        }
        Ok(())
    }

    fn pending(
        &self,
        span: Span<usize>,
        bound: Option<Tree<'_>>,
        form: &Form,
        meaning: &'a Meaning,
    ) -> Result<Pending<'a>, ParseError> {
        let (mut version, mut written, mut end) =
            (span.start..span.start, ClauseVersion::NOTHING, span.start);
        if let Some(bound) = bound {
            let has_wildcard;
            (version, has_wildcard) = self.table.before_wildcard(bound, self.text);
            let text = &self.text[version.clone()];
            written = match has_wildcard || !meaning.by_count.is_empty() {
                true => ClauseVersion::read(self.scheme, text, has_wildcard),
                false => ClauseVersion::uncounted(self.scheme, text.into()),
            }
            .map_err(|error| error.offset(version.start))?;
            let last_wildcard = bound
                .1
                .iter()
                .rfind(|node| Some(node.rule()) == self.table.wildcard);
            let ending =
                last_wildcard.map_or("", |node| &self.text[node.span().end..bound.0.span().end]);
            if !ending.is_empty()
                && self
                    .scheme
                    .spelling()
                    .mark(LabelKind::Prerelease)
                    .is_some_and(|mark| ending.starts_with(mark))
            {
                let at = bound.0.span();
                let refusal =
                    |error: ParseError| ParseError::new(error.kind(), at, error.message());
                written = written.with_ending(self.scheme, ending).map_err(refusal)?;
            }
            // What touches the version in its form, as in `V.*`, is a wildcard too.
            let after = &self.text[bound.0.span().end..span.end];
            end = bound.0.span().end + after.find([' ', ')', ']', '[', '}']).unwrap_or(after.len());
        }
        let comparisons = written.comparisons(meaning);
        let (own_role, operand) = role(comparisons);
        let mut clause = Clause::new(own_role, span, version)
            .with_wildcard(end)
            .comparing_with(operand);
        if (own_role == Role::Family) != (role(&meaning.usual).0 == Role::Family) {
            clause.details_mut().keeps_count = true;
        }
        if form.warning.is_some() {
            clause.details_mut().warning.clone_from(&form.warning);
        }
        Ok(Pending {
            clause,
            written,
            comparisons,
            rule: form.prerelease_rule,
        })
    }

    /// Works out what each clause of an alternative admits.
    fn complete(&self, pending: Vec<Pending<'a>>) -> Result<Vec<Clause>, ParseError> {
        let is_floor = |(operator, _): &Comparison| {
            matches!(
                operator,
                Operator::AtLeast | Operator::Greater | Operator::Equal
            )
        };
        let floors = pending
            .iter()
            .filter(|each| each.comparisons.iter().any(is_floor));
        let floor = floors
            .filter_map(|each| each.written.version.as_ref())
            .max()
            .cloned();
        let complete = |Pending {
                            clause,
                            written,
                            comparisons,
                            rule,
                        }: Pending<'a>| {
            let admitted = written
                .admitted(comparisons, floor.as_ref())
                .ok_or_else(|| {
                    let message = format!("`{}` names no block of versions", written.text);
                    ParseError::new(ErrorKind::Invalid, clause.version.clone(), message)
                })?;
            let prerelease = written
                .version
                .filter(|own| own.is_prerelease() && !comparisons.is_empty());
            let mut clause = clause.admitting(admitted, prerelease.is_some());
            if let Some((shared, version)) = self.table.prereleases.zip(prerelease.as_ref())
                && (clause.names_prerelease || shared.counts_exclusions)
            {
                clause.details_mut().prereleases.named = named(shared.rule, version);
            }
            if let Some(rule) = rule {
                clause.admit_only(prerelease.and_then(|version| named(rule, &version)));
                clause.details_mut().prereleases.one_name_opens_all = rule == PrereleaseRule::Any;
            }
            Ok(clause)
        };
        pending.into_iter().map(complete).collect()
    }

    fn meaningless(&self, clause: Span<usize>) -> ParseError {
        let forms = self.table.style.forms.iter().take(8);
        let forms: Vec<_> = forms.map(|form| format!("`{}`", form.text)).collect();
        let message = format!(
            "the scheme gives `{}` no meaning",
            &self.text[clause.clone()]
        );
        ParseError::new(ErrorKind::Invalid, clause, message)
            .with_hint(format!("its clauses include {}", forms.join(", ")))
    }
}

/// The pre-releases that a clause lets in by naming `version`.
fn named(rule: PrereleaseRule, version: &Version) -> Option<Bounds> {
    match rule {
        PrereleaseRule::SameNumbers => version.siblings().map(Interval::into_bounds),
        PrereleaseRule::Any => Some(Bounds::ALL),
    }
}

/// What a clause with this meaning is to a rewrite.
fn role(comparisons: &[Comparison]) -> (Role, Operand) {
    let operand = match comparisons.last() {
        Some((_, Term::Operand(operand))) => operand.clone(),
        _ => Operand::Version,
    };
    match (comparisons, operand) {
        ([(Operator::Equal, _)], block @ Operand::Block(_)) => (Role::Family, block),
        // npm's `>1.2` means `>=1.3.0`, but it is still written with `>`.
        ([(Operator::AtLeast, _)], Operand::Raised(_)) => {
            (Role::Compare(Operator::Greater), Operand::Version)
        }
        ([(Operator::Less, _)], Operand::Raised(count)) => {
            (Role::Compare(Operator::AtMost), Operand::Block(count))
        }

        ([(operator, _), rest @ ..], operand) if rest.iter().all(|(own, _)| own == operator) => {
            (Role::Compare(*operator), operand)
        }
        (_, operand) => {
            let ceiling = comparisons.iter().find_map(|comparison| match comparison {
                (Operator::Less | Operator::AtMost, Term::Operand(ceiling)) => {
                    Some(ceiling.clone())
                }
                _ => None,
            });
            (Role::Family, ceiling.unwrap_or(operand))
        }
    }
}
