//! Outlines: ASTs whose clauses may have only their spans.

use crate::api::CommonParts;
use crate::ast::OutlineDetails;
use crate::ast::{Admitted, Ast, Clause, Count, Operand, Role};
use crate::engine::flip;
use crate::erased::{Erased, Interval, Range, Version};
use crate::notation::{self, Bare, Operator};
use crate::rewrite::{Request, RewriteError};
use crate::syntax::Style;
use crate::{Lane, Options, Scheme};
use crate::{Notation, text};

/// The outline of a range that [`notation::lower`] reads, or `None` if it is in neither notation.
/// A new scheme implements [`Scheme::read_range`], and needs no outline.
pub fn outline(text: &str, bare: Bare) -> Option<Ast> {
    let ast = notation::read(text, bare, &|clause, _| Ok(clause)).ok()?;
    let style = ast.alternatives.first()?.style?.clone();
    Some(ast.into_outline(style, None))
}

/// What [`Scheme::outline`] gives unless a scheme overrides it.
pub(crate) fn default_outline(scheme: &Erased, text: &str, mut options: Options) -> Option<Ast> {
    options.keeps_prerelease_bounds = true;
    match text::ast(scheme, text, options) {
        Some(ast) => outline_with_bounds(scheme, ast.ok()?),
        None => outline(text, Bare::Exact),
    }
}

/// An AST that `scheme` has built, for a caller that may hand it on as the outline of another scheme.
pub(crate) fn outline_with_bounds(scheme: &Erased, ast: Ast) -> Option<Ast> {
    let (name, own) = match &ast.borrowed {
        Some(order) => (order.name(), order.style()),
        None => (scheme.name(), scheme.style()),
    };
    let (name, style) = (
        name.to_owned(),
        own.or(ast.alternatives.first()?.style)?.clone(),
    );
    Some(ast.into_outline(style, Some(name)))
}

impl Ast {
    pub(super) fn into_outline(self, style: Style, scheme: Option<String>) -> Self {
        Self {
            outline: Some(Box::new(OutlineDetails { style, scheme })),
            ..self
        }
    }

    /// Whether the clauses know what they admit in `scheme`.
    pub(crate) fn has_bounds_in(&self, scheme: &Erased) -> bool {
        self.outline.as_ref().is_none_or(|outline| {
            self.notation != Notation::Joined && outline.scheme.as_deref() == Some(scheme.name())
        })
    }
}

impl Request<'_> {
    /// Learns what each clause admits by reading it as a range of its own.
    pub(crate) fn complete(
        self,
        ast: &mut Ast,
        range: &Range,
        version: &Version,
    ) -> Result<(), RewriteError> {
        let scheme = range.scheme();
        ast.has_prerelease_rule = range.has_prerelease_rule();
        for clause in ast
            .alternatives
            .iter_mut()
            .flat_map(|each| &mut each.clauses)
        {
            let old = self
                .text
                .get(clause.version.clone())
                .ok_or(RewriteError::Unsupported)?;
            let alone = self
                .alone(scheme, clause, old)
                .ok_or(RewriteError::Unsupported)?;
            clause.admitted = admitted(&alone);
            let named = scheme
                .version(old, self.options)
                .ok()
                .filter(Version::is_prerelease);
            let prereleases = &mut clause.details_mut().prereleases;
            prereleases.admitted = None;
            prereleases.named = named
                .and_then(|own| own.siblings())
                .map(Interval::into_bounds);
            clause.details_mut().wish = alone.set.wish().cloned();
            if let (Role::Family, Some(old), Some(new)) = (
                clause.role,
                scheme.common_parts(old),
                version.common_parts(),
            ) {
                let fixed = |count| self.fixed_count(scheme, clause, &new.cut(count));
                clause.operand =
                    Operand::Block(match (fixed(old.count()), fixed(old.count() + 1)) {
                        (Some(now), Some(longer)) if longer > now => {
                            Count::AllBut(old.count() - now)
                        }
                        (Some(now), _) => Count::First(now),
                        (None, _) => Count::All,
                    });
            }
        }
        Ok(())
    }

    /// The clause by itself and by the order alone, with `version` in place of its own.
    fn alone(self, scheme: &Erased, clause: &Clause, version: &str) -> Option<Range> {
        let [before, after] = clause
            .details
            .as_ref()
            .map_or([""; 2], |details| details.completion);
        let operator = self.text.get(clause.span.start..clause.version.start)?;
        let rest = self.text.get(clause.version.end..clause.span.end)?;
        let text = [before, operator, version, rest, after].concat();
        Range::parse_in(scheme, &text, self.options).ok()
    }

    /// How many of these numbers a family fixes: the most that cannot be raised.
    fn fixed_count(
        self,
        scheme: &Erased,
        clause: &Clause,
        parts: &CommonParts<'_>,
    ) -> Option<usize> {
        let family = self.alone(scheme, clause, &parts.to_string())?;
        (1..=parts.count()).rfind(|&count| {
            let next = parts
                .raised(count)
                .version(scheme, Options::new().loose(true));
            next.is_some_and(|next| !family.contains(&next))
        })
    }
}

/// Everything between the first bound and the last, with the gaps as holes.
fn admitted(range: &Range) -> Admitted {
    let intervals = range.intervals(Lane::All);
    let Some((first, last)) = intervals.first().zip(intervals.last()) else {
        return Admitted::comparing(Operator::Unequal, Interval::ALL);
    };
    let mut admitted = Admitted::from(Interval::new(first.lower().cloned(), last.upper().cloned()));
    for pair in intervals.windows(2) {
        let gap = Interval::new(
            flip(pair[0].upper()).cloned(),
            flip(pair[1].lower()).cloned(),
        );
        admitted.holes.push(gap.into_bounds());
    }
    admitted
}
