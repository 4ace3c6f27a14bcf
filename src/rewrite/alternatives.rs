//! Choosing the alternative that moves, and putting the range together around it.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range as Span;

use super::clause::{Change, Rewriter};
use super::{Request, RewriteError, Strategy};
use crate::ast::{Alternative, Ast, Clause, Role};
use crate::engine::Packed;
use crate::erased::{Range, Version};
use crate::notation::Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
use crate::text::OR;
use crate::{Lane, Notation, Scheme};

/// A span of the range's text, and what takes its place.
type Edit = (Span<usize>, String);

impl Request<'_> {
    /// The new text. It is not yet checked.
    pub(super) fn compute(
        self,
        mut ast: Ast,
        range: &Range,
        version: &Version,
    ) -> Result<String, RewriteError> {
        if !ast.has_bounds_in(range.scheme()) {
            self.complete(&mut ast, range, version)?;
        }
        ast.alternatives.iter_mut().for_each(recognise_pin);
        let all = &ast.alternatives;
        let own = ast
            .outline
            .as_ref()
            .map(|outline| &outline.style)
            .or(range.scheme().style());
        let style_of = |index: usize| all[index].style.or(own).ok_or(RewriteError::Unsupported);
        let mut rewriter = Rewriter::new(self, style_of(0)?, range, version);
        let is_member = range.contains(version);
        let is_wished = range.set.wish().is_none_or(|wish| rewriter.grants(wish));
        if is_member && is_wished && self.strategy != Strategy::Bump {
            return Ok(self.text.to_owned());
        }
        let index = match rewriter.choose(all) {
            Some(index) => index,
            None if is_member && is_wished => all.len() - 1,
            None => return Err(RewriteError::Below),
        };
        if !is_member && all.iter().any(|each| rewriter.excludes(each)) {
            return Err(RewriteError::Excluded);
        }
        rewriter.style = style_of(index)?;
        (rewriter.is_shared, rewriter.is_open) = (all[index].style.is_some(), all[index].is_open);
        if rewriter.style.is_sorted && self.strategy != Strategy::Replace {
            let above = all.iter().filter(|each| !rewriter.starts_by(each));
            rewriter.next_start = above.filter_map(start).min();
        }
        let edits = match self.strategy {
            Strategy::Replace | Strategy::Bump => {
                rewriter.move_among(all, index).map(|edit| vec![edit])
            }
            Strategy::Widen if ast.notation == Notation::Joined => {
                rewriter.widen(all, index, Some(OR), range)
            }
            Strategy::Widen => rewriter.widen(all, index, rewriter.style.or.as_deref(), range),
        };
        Ok(rewriter.apply(
            0..self.text.len(),
            edits.ok_or(RewriteError::Inexpressible)?,
        ))
    }
}

/// `[1.2,1.2]` is a pin, although it has the form of an interval.
fn recognise_pin(alternative: &mut Alternative) {
    if let [floor, ceiling] = alternative.clauses.as_mut_slice()
        && floor.closed_half().is_some()
        && let (Included(from), Included(to)) =
            (&floor.admitted.bounds.lower, &ceiling.admitted.bounds.upper)
        && from.precedence() == to.precedence()
    {
        (floor.role, ceiling.role) = (Role::Compare(Equal), Role::Compare(Equal));
        floor.admitted.narrow(ceiling.admitted.clone());
    }
}

/// The highest floor of an alternative, or `None` if it has none.
fn start(alternative: &Alternative) -> Option<&Packed> {
    let floors = alternative
        .clauses
        .iter()
        .map(|clause| match &clause.admitted.bounds.lower {
            Included(floor) | Excluded(floor) => Some(floor),
            Unbounded => None,
        });
    let groups = alternative
        .groups
        .iter()
        .filter_map(|group| group.iter().map(start).min());
    floors.chain(groups).max().flatten()
}

/// Where an alternative ends. Of two ends at one version, the one that includes it is the higher.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End<'a> {
    At { key: &'a [u8], includes: bool },
    Open,
}

/// The lowest ceiling of an alternative.
fn end(alternative: &Alternative) -> End<'_> {
    let ceilings = alternative.clauses.iter().map(|clause| {
        let upper = &clause.admitted.bounds.upper;
        match upper {
            Included(version) | Excluded(version) => End::At {
                key: version.precedence(),
                includes: matches!(upper, Included(_)),
            },
            Unbounded => End::Open,
        }
    });
    let groups = alternative
        .groups
        .iter()
        .filter_map(|group| group.iter().map(end).max());
    ceilings.chain(groups).min().unwrap_or(End::Open)
}

fn is_floor(clause: &Clause) -> bool {
    matches!(clause.role, Role::Compare(AtLeast | Greater))
}

fn is_ceiling(clause: &Clause) -> bool {
    matches!(clause.role, Role::Compare(AtMost | Less))
}

impl Rewriter<'_> {
    /// The highest alternative that starts at or below the version. Of several with one start, it is the last.
    /// A bump must lose nothing above the version, so of those that reach it, it takes the one that ends highest.
    fn choose(&self, all: &[Alternative]) -> Option<usize> {
        let at_version = End::At {
            key: self.version.packed.precedence(),
            includes: true,
        };
        let is_bump = self.request.strategy == Strategy::Bump;
        let candidates = (0..all.len()).filter(|&index| self.starts_by(&all[index]));
        candidates.max_by_key(|&index| {
            let each = &all[index];
            let reach = Some(end(each)).filter(|end| is_bump && *end >= at_version);
            (!self.excludes(each), reach, start(each))
        })
    }

    fn starts_by(&self, alternative: &Alternative) -> bool {
        let has_start = |group: &Vec<Alternative>| group.iter().any(|inner| self.starts_by(inner));
        alternative
            .clauses
            .iter()
            .all(|clause| self.is_at_or_above(clause))
            && alternative.groups.iter().all(has_start)
    }

    fn excludes(&self, alternative: &Alternative) -> bool {
        alternative.any_clause(&|clause| {
            clause.role == Role::Compare(Unequal)
                && clause.admitted.has_in_hole(&self.version.packed)
        })
    }

    /// Whether a group admits the version. If the version is a pre-release that a clause must name, no group does.
    fn admits(&self, group: &[Alternative]) -> bool {
        let admits = |inner: &Alternative| {
            inner.clauses.iter().all(|clause| !self.rejects(clause))
                && inner.groups.iter().all(|group| self.admits(group))
        };
        !self.needs_naming && group.iter().any(admits)
    }

    /// Moves one of these alternatives, and drops the others. A bump keeps those that start above the version.
    fn move_among(&self, all: &[Alternative], index: usize) -> Option<Edit> {
        let (mut text, mut is_first) = (String::new(), true);
        for (place, alternative) in all.iter().enumerate() {
            let own = match place {
                _ if place == index => self.moved(alternative)?,
                _ if self.request.strategy == Strategy::Bump && !self.starts_by(alternative) => {
                    self.request.text[alternative.span.clone()].to_owned()
                }
                _ => continue,
            };
            if !std::mem::take(&mut is_first) {
                text += &self.request.text[all[place - 1].span.end..alternative.span.start];
            }
            text += &own;
        }
        Some((all.first()?.span.start..all.last()?.span.end, text))
    }

    /// The text of an alternative after its clauses are fitted or bumped.
    fn moved(&self, alternative: &Alternative) -> Option<String> {
        let (clauses, is_bump) = (
            &alternative.clauses,
            self.request.strategy == Strategy::Bump,
        );
        let change = |clause| {
            if is_bump {
                self.bumped(clause)
            } else {
                self.fitted(clause)
            }
        };
        let mut changes: Vec<_> = clauses.iter().map(change).collect();
        if self.needs_naming
            && alternative.groups.is_empty()
            && !self.names_version(alternative, &changes)
        {
            let last = |wanted: &dyn Fn(&Clause) -> bool| {
                clauses
                    .iter()
                    .rposition(|clause| !clause.version.is_empty() && wanted(clause))
            };
            let naming = last(&|clause| clause.role == Role::Compare(AtMost))
                .or_else(|| last(&is_floor))
                .or_else(|| last(&is_ceiling));
            match naming {
                Some(index) => changes[index] = Some(Change::Whole),
                None => return self.spelled_out(Range::exactly(self.version)),
            }
        }
        let mut edits = self.edits(alternative, changes);
        for group in &alternative.groups {
            if is_bump || !self.admits(group) {
                edits.push(self.move_among(group, self.choose(group)?)?);
            }
        }
        Some(self.apply(alternative.span.clone(), edits))
    }

    /// Whether a clause will let the version in under the pre-release rule.
    fn names_version(&self, alternative: &Alternative, changes: &[Option<Change<'_>>]) -> bool {
        alternative.is_open
            || alternative
                .clauses
                .iter()
                .zip(changes)
                .any(|(clause, change)| match change {
                    Some(change) => {
                        matches!(change, Change::Whole) || self.opener(clause).is_some()
                    }
                    None => self.is_named_by(clause),
                })
    }

    /// `or` is what joins these alternatives, if anything can.
    fn widen(
        &self,
        all: &[Alternative],
        index: usize,
        or: Option<&str>,
        range: &Range,
    ) -> Option<Vec<Edit>> {
        let (alternative, text) = (&all[index], self.request.text);
        let clauses = &alternative.clauses;
        let only_ceilings_reject = clauses
            .iter()
            .all(|clause| is_ceiling(clause) || !self.rejects(clause))
            && (alternative.groups.is_empty() || !self.needs_naming);
        let fitted = only_ceilings_reject.then(|| {
            clauses
                .iter()
                .map(|own| self.fitted(own))
                .collect::<Vec<_>>()
        });
        if let Some(fitted) =
            fitted.filter(|own| !self.needs_naming || self.names_version(alternative, own))
        {
            let mut edits = self.edits(alternative, fitted);
            for group in alternative
                .groups
                .iter()
                .filter(|group| !self.admits(group))
            {
                let index = self.choose(group)?;
                let or = group[index].style.unwrap_or(self.style).or.as_deref();
                edits.extend(self.widen(group, index, or, range)?);
            }
            return Some(edits);
        }
        // node-semver reads `* || 1.0.0-rc.1` as `*`, so such a range is printed anew instead.
        let has_every_release =
            || self.needs_naming && range.complement().intervals(Lane::Releases).is_empty();
        match or {
            Some(usual) if !has_every_release() => {
                let or = match all {
                    [.., a, b] if a.span.end < b.span.start && usual != OR => {
                        &text[a.span.end..b.span.start]
                    }
                    _ => usual,
                };
                let last = if self.style.is_sorted {
                    alternative
                } else {
                    all.last()?
                };
                Some(vec![(
                    last.span.end..last.span.end,
                    [or, &self.moved(alternative)?].concat(),
                )])
            }
            None if clauses.iter().any(|clause| self.is_above(clause)) => {
                let stretched = clauses.iter().map(|clause| self.stretched(clause));
                Some(self.edits(alternative, stretched.collect()))
            }
            _ => {
                let union = range.try_union(&Range::exactly(self.version)).ok()?;
                Some(vec![(0..text.len(), self.spelled_out(union)?)])
            }
        }
    }

    fn spelled_out(&self, range: Range) -> Option<String> {
        range.read_with(self.request.options).to_text().ok()
    }

    fn edits(&self, alternative: &Alternative, changes: Vec<Option<Change<'_>>>) -> Vec<Edit> {
        let clauses = &alternative.clauses;
        let and = match clauses.as_slice() {
            [a, b, ..]
                if alternative.groups.is_empty() && a.span.end < b.span.start && !is_pair(a, b) =>
            {
                &self.request.text[a.span.end..b.span.start]
            }
            _ => self.style.between_bounds(),
        };
        let has_floor = clauses
            .iter()
            .any(|each| is_floor(each) && !each.keeps_count());
        let edit = |(clause, change): (&Clause, Option<Change<'_>>)| {
            let change = match change? {
                Change::NumbersAndFloor(numbers) if has_floor => Change::Numbers(numbers),
                change => change,
            };
            Some((clause.span.clone(), self.spell(clause, change, and)))
        };
        clauses.iter().zip(changes).filter_map(edit).collect()
    }

    /// The text at `span`, with the edits inside it made.
    fn apply(&self, span: Span<usize>, mut edits: Vec<Edit>) -> String {
        edits.sort_by_key(|(at, _)| at.start);
        let (text, mut edited, mut done) = (
            self.request.text,
            String::with_capacity(span.len() + 32),
            span.start,
        );
        for (at, new) in edits {
            edited.extend([text.get(done..at.start).unwrap_or_default(), &new]);
            done = at.end;
        }
        edited + text.get(done..span.end).unwrap_or_default()
    }
}

/// Whether two clauses are the ends of one interval or hyphen range, so that what stands between them is no "and".
fn is_pair(first: &Clause, second: &Clause) -> bool {
    is_floor(first) && is_ceiling(second) && second.span.start == second.version.start
}
