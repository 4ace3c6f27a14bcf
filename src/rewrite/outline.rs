//! Where a range's clauses stand in its text, and what each does.

use std::ops::Range as Span;

use crate::notation::Operator;

/// What a clause does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A pin (`=`), an exclusion (`!=`), a floor (`>`, `>=`) or a ceiling (`<`, `<=`).
    Compare(Operator),
    /// It fixes some leading numbers, as `^1.2` and `1.2.x` do.
    Family,
}

/// One clause, as places in the range's text.
#[derive(Clone, Debug)]
pub struct Clause {
    pub(super) role: Role,
    pub(super) span: Span<usize>,
    pub(super) version: Span<usize>,
    /// Where the wildcards after the version end.
    pub(super) wildcard_end: usize,
    /// What must stand before and after its text to make a whole range of it.
    pub(super) completion: [&'static str; 2],
}

impl Clause {
    /// A clause at the bytes `span`, among which `version` are its version.
    pub fn new(role: Role, span: Span<usize>, version: Span<usize>) -> Self {
        Self {
            role,
            span,
            wildcard_end: version.end,
            version,
            completion: ["", ""],
        }
    }

    /// Says that wildcards follow the version up to the byte `end`, as the `.x` of `1.2.x` does.
    #[must_use]
    pub fn with_wildcard(self, end: usize) -> Self {
        Self {
            wildcard_end: end,
            ..self
        }
    }

    /// For half of an interval or of a hyphen range: the texts around it that make it a range by itself.
    #[must_use]
    pub fn completed_by(self, before: &'static str, after: &'static str) -> Self {
        Self {
            completion: [before, after],
            ..self
        }
    }

    /// The floor and the ceiling of the interval at `span` of `text`, given where its versions stand.
    pub fn of_interval(
        text: &str,
        span: Span<usize>,
        [lower, upper]: [Option<Span<usize>>; 2],
    ) -> Vec<Self> {
        let from = if text[span.clone()].starts_with('[') {
            Operator::AtLeast
        } else {
            Operator::Greater
        };
        let to = if text[span.clone()].ends_with(']') {
            Operator::AtMost
        } else {
            Operator::Less
        };
        let floor = |version: Span<usize>| {
            Self::new(Role::Compare(from), span.start..version.end, version).completed_by("", ",)")
        };
        let ceiling = |version: Span<usize>| {
            Self::new(Role::Compare(to), version.start..span.end, version).completed_by("(,", "")
        };
        lower
            .map(floor)
            .into_iter()
            .chain(upper.map(ceiling))
            .collect()
    }

    /// The floor and the ceiling of a hyphen range such as `1.2 - 2`, given a clause for each of its versions.
    pub fn of_hyphen_range(from: Self, to: Self) -> [Self; 2] {
        let floor = Self {
            role: Role::Compare(Operator::AtLeast),
            ..from
        };
        let ceiling = Self {
            role: Role::Compare(Operator::AtMost),
            ..to
        };
        [
            floor.completed_by(">=", ""),
            ceiling.completed_by("0 - ", ""),
        ]
    }
}

/// How a syntax writes what a rewrite may have to add.
#[derive(Clone, Debug)]
pub struct Style {
    pub(super) and: String,
    pub(super) or: Option<String>,
    pub(super) at_least: String,
    pub(super) below: String,
    pub(super) at_most: String,
}

impl Style {
    /// `>=V`, `<V` and `<=V`, joined by `and`, with no "or".
    pub fn comparators(and: &str) -> Self {
        Self::new(and, [">=V", "<V", "<=V"])
    }

    /// The two halves of `[V,V)` and `[V,V]`, with no "or".
    pub fn intervals() -> Self {
        Self::new(",", ["[V", "V)", "V]"])
    }

    /// The forms of "at least", "below" and "at most", each with `V` in place of its version.
    pub fn new(and: &str, forms: [&str; 3]) -> Self {
        let [at_least, below, at_most] = forms.map(str::to_owned);
        Self {
            and: and.to_owned(),
            or: None,
            at_least,
            below,
            at_most,
        }
    }

    /// What joins alternatives.
    #[must_use]
    pub fn or(self, or: &str) -> Self {
        Self {
            or: Some(or.to_owned()),
            ..self
        }
    }
}

/// A range as alternatives of clauses. A [`Scheme`](crate::Scheme) gives one so that its ranges can be rewritten.
#[derive(Clone, Debug)]
pub struct Outline {
    pub(super) style: Style,
    pub(super) alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub(super) struct Alternative {
    pub(super) span: Span<usize>,
    pub(super) clauses: Vec<Clause>,
}

impl Outline {
    /// Each alternative is its bytes in the text, and its clauses from left to right.
    pub fn new(
        style: Style,
        alternatives: impl IntoIterator<Item = (Span<usize>, Vec<Clause>)>,
    ) -> Self {
        let alternatives = alternatives
            .into_iter()
            .map(|(span, clauses)| Alternative { span, clauses });
        Self {
            style,
            alternatives: alternatives.collect(),
        }
    }
}
