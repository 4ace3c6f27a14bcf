//! The AST of a version inside a specifier, and the bounds that it implies.

use std::fmt;
use std::ops::Bound::Included;

use pest::Parser;
use pest::iterators::Pair;
use smallvec::SmallVec;

use super::Pep440;
use super::grammar::{Grammar, Rule};
use crate::api::CommonParts;
use crate::authoring::{Plain, Token, Tokens};
use crate::tree::{Children, number};
use crate::{Edge, Number, Scheme, Side, Version};

/// The part of a version that stands for any local label.
pub(super) const LOCAL: &str = "local";
/// The part that stands for any pre-release, post-release or development release.
pub(super) const SUFFIXES: &str = "suffixes";

const PHASES: [&str; 3] = ["a", "b", "rc"];

#[derive(Clone, Default)]
pub(super) struct VersionAst<'a> {
    pub(super) epoch: Number,
    pub(super) release: SmallVec<[Number; 4]>,
    /// The phase, as an index into [`PHASES`], and its number.
    pub(super) pre: Option<(usize, Number)>,
    pub(super) post: Option<Number>,
    pub(super) dev: Option<Number>,
    pub(super) local: Vec<Token<'a>>,
}

/// Plain dotted numbers, and what stands before them.
pub(super) fn plain_version(text: &str) -> Option<(&str, VersionAst<'_>)> {
    let (symbol, numbers) = Plain::comparator(text)?;
    let version = VersionAst {
        release: numbers.into_iter().flatten().map(Into::into).collect(),
        ..VersionAst::default()
    };
    Some((symbol, version))
}

pub(super) fn parse_version(text: &str) -> Option<VersionAst<'_>> {
    if let Some(("", version)) = plain_version(text) {
        return Some(version);
    }
    let pair = Grammar::parse(Rule::version, text).ok()?.next()?;
    (pair.as_str() == text).then(|| VersionAst::build(pair))
}

impl<'a> VersionAst<'a> {
    pub(super) fn build(pair: Pair<'a, Rule>) -> Self {
        // A suffix without a number has the number zero.
        let count =
            |mut rest: Children<'_, Rule>| rest.optional(Rule::number).map_or(Number::ZERO, number);
        let pre = |mut children: Children<'_, Rule>| {
            let letter = children.required().as_str().as_bytes()[0].to_ascii_lowercase();
            (usize::from(letter - b'a').min(2), count(children))
        };
        let segment = |pair: Pair<'a, Rule>| match pair.as_rule() {
            Rule::number => Token::Number(number(pair)),
            _ => Token::Text(pair.as_str().to_ascii_lowercase().into()),
        };
        let mut children = Children::of(pair);
        let epoch = children.optional(Rule::epoch).map_or(Number::ZERO, number);
        let release = children.required().into_inner().map(number).collect();
        let mut suffixes = Children::of(children.required());
        Self {
            epoch,
            release,
            pre: suffixes.optional(Rule::pre).map(Children::of).map(pre),
            post: suffixes.optional(Rule::post).map(Children::of).map(count),
            dev: suffixes.optional(Rule::dev).map(Children::of).map(count),
            local: children.flat_map(Pair::into_inner).map(segment).collect(),
        }
    }

    pub(super) fn is_prerelease(&self) -> bool {
        self.pre.is_some() || self.dev.is_some()
    }

    /// Whether it is release numbers alone.
    pub(super) fn is_final(&self) -> bool {
        !self.is_prerelease() && self.post.is_none() && self.local.is_empty()
    }

    /// The tokens that `pep440.toml` gives this version. Key format 1 fixes them, and a test holds the two equal.
    pub(super) fn tokens(&self) -> Tokens {
        const CLOSE: Token<'_> = Token::High(0);
        let value = |number: &Number| Token::Number(number.clone());
        let mut tokens = Tokens::default();
        tokens.push(value(&self.epoch));
        let last = self.release.iter().rposition(|number| !number.is_zero());
        for number in &self.release[..last.map_or(0, |last| last + 1)] {
            tokens.push(Token::High(1));
            tokens.push(value(number));
        }
        tokens.push(CLOSE);
        if let Some((phase, count)) = &self.pre {
            tokens.extend([
                Token::Low(1),
                Token::Number((*phase as u64).into()),
                value(count),
            ]);
        }
        tokens.extend(
            self.post
                .iter()
                .flat_map(|post| [Token::High(3), value(post)]),
        );
        tokens.extend(self.dev.iter().flat_map(|dev| [Token::Low(0), value(dev)]));
        tokens.push(CLOSE);
        for segment in &self.local {
            let rank = if matches!(segment, Token::Text(_)) {
                1
            } else {
                2
            };
            tokens.extend([Token::High(rank), segment.clone()]);
        }
        tokens.push(CLOSE);
        if self.is_prerelease() {
            tokens.mark_prerelease();
        }
        tokens
    }

    /// The lowest version above an edge of this version's block, which is the first development release of
    /// whatever comes next.
    pub(super) fn first_above(&self, edge: Edge<'_>) -> Option<Self> {
        let mut next = Some(self.clone()).filter(|own| own.local.is_empty())?;
        match (
            edge.side(),
            edge.part(),
            &mut next.pre,
            &mut next.post,
            &mut next.dev,
        ) {
            (Side::Start, Some(LOCAL), ..) => return Some(next),
            (Side::Start, ..) => {}
            (Side::End, .., Some(dev)) => *dev = dev.successor(),
            (Side::End, _, _, Some(post), None) => *post = post.successor(),
            (Side::End, Some(LOCAL), _, post @ None, None) => *post = Some(Number::ZERO),
            (Side::End, None, Some((_, count)), ..) => *count = count.successor(),
            (Side::End, None, None, ..) => {
                let last = next.release.last_mut()?;
                *last = last.successor();
            }
            // Above the post-releases of 1.0 come 1.0.1, 1.0.0.1 and so on, without a lowest.
            (Side::End, Some(_), ..) => return None,
        }
        next.dev.get_or_insert_default();
        Some(next)
    }

    /// The bound at an edge of this version's block. It has no text but the edge's name until it is printed.
    pub(super) fn bound_at(&self, edge: Edge<'_>) -> Option<Version<Pep440>> {
        match self.first_above(edge) {
            Some(first) => Some(first.tokens().into_edge_at(&Pep440, edge)),
            None => match Pep440.edge(edge)? {
                Included(bound) => Some(bound),
                _ => None,
            },
        }
    }
}

/// Prints the normal form, without a local label.
impl fmt::Display for VersionAst<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.epoch.is_zero() {
            write!(f, "{}!", self.epoch)?;
        }
        CommonParts::from_numbers(self.release.to_vec()).fmt(f)?;
        if let Some((phase, count)) = &self.pre {
            write!(f, "{}{count}", PHASES[*phase])?;
        }
        self.post
            .iter()
            .try_for_each(|post| write!(f, ".post{post}"))?;
        self.dev.iter().try_for_each(|dev| write!(f, ".dev{dev}"))
    }
}
