//! A Composer version: its AST, its tokens, and the next version after it.

use std::fmt;

use pest::iterators::Pair;

use super::Composer;
use super::grammar::{Rule, parse};
use crate::LabelKind;
use crate::api::CommonParts;
use crate::api::common::Atom;
use crate::ast::Count;
use crate::authoring::Spelling;
use crate::authoring::{Token, Tokens};
use crate::tree::span;
use crate::tree::{Children, number};
use crate::{Edge, Number, ParseError, Part, Parts, Side, Version};
use std::sync::LazyLock;

/// What Composer puts for the `x` of `1.x-dev`, and for each number after it.
const BRANCH_HEAD: u64 = 9_999_999;

/// The instability of a development version. Alpha, beta and RC count down from it.
pub(super) const DEV: u8 = 4;
/// The highest first number that is not read as a date.
const MAX_MAJOR: u64 = 99_999;

#[derive(Clone)]
pub(super) struct VersionAst<'a> {
    pub(super) numbers: Numbers<'a>,
    pub(super) stability: Option<(Stability, Vec<Number>)>,
    pub(super) is_dev: bool,
    /// Whether a hyphen follows the numbers.
    pub(super) has_hyphen: bool,
    pub(super) has_build: bool,
}

#[derive(Clone)]
pub(super) enum Numbers<'a> {
    /// One to four, padded with zeros.
    Dotted(Vec<Number>),
    /// Any count, and not padded. The text is kept, because a date may not parse without its leading zeros.
    Date(Vec<Number>, &'a str),
    /// Each `x` is `None`.
    Branch(Vec<Option<Number>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stability {
    Alpha,
    Beta,
    Candidate,
    Stable,
    Patch,
}

impl Stability {
    pub(super) fn of(rule: Rule) -> Option<Self> {
        Some(match rule {
            Rule::alpha => Self::Alpha,
            Rule::beta => Self::Beta,
            Rule::rc => Self::Candidate,
            Rule::stable => Self::Stable,
            Rule::patch => Self::Patch,
            _ => return None,
        })
    }

    pub(super) fn instability(self) -> u8 {
        match self {
            Self::Alpha => DEV - 1,
            Self::Beta => DEV - 2,
            Self::Candidate => DEV - 3,
            Self::Stable | Self::Patch => 0,
        }
    }

    /// Its usual spelling and its token. `dev` is `Low(0)`, and a number follows `High(0)`.
    fn row(self) -> (&'static str, Option<Token<'static>>) {
        match self {
            Self::Alpha => ("alpha", Some(Token::Low(1))),
            Self::Beta => ("beta", Some(Token::Low(2))),
            Self::Candidate => ("RC", Some(Token::Low(3))),
            Self::Stable => ("stable", None),
            Self::Patch => ("patch", Some(Token::High(1))),
        }
    }
}

pub(super) fn version(pair: Pair<'_, Rule>) -> VersionAst<'_> {
    let mut children = Children::of(pair);
    let front = children.required();
    let numbers = match front.as_rule() {
        Rule::numbers => Numbers::Dotted(front.into_inner().map(number).collect()),
        Rule::date => Numbers::Date(
            front.clone().into_inner().map(number).collect(),
            front.as_str(),
        ),
        Rule::numbered_branch => branch(front),
        rule => unreachable!("{rule:?} starts no version"),
    };
    VersionAst {
        has_hyphen: children
            .optional(Rule::separator)
            .is_some_and(|separator| separator.as_str() == "-"),
        stability: children.optional(Rule::stability).and_then(stability),
        is_dev: children.optional(Rule::dev).is_some() || matches!(numbers, Numbers::Branch(_)),
        has_build: children.optional(Rule::build).is_some(),
        numbers,
    }
}

fn branch(pair: Pair<'_, Rule>) -> Numbers<'_> {
    let places = pair
        .into_inner()
        .filter(|place| place.as_rule() != Rule::dev);
    Numbers::Branch(
        places
            .map(|place| (place.as_rule() == Rule::number).then(|| number(place)))
            .collect(),
    )
}

fn stability(pair: Pair<'_, Rule>) -> Option<(Stability, Vec<Number>)> {
    let mut children = Children::of(pair);
    let stability = Stability::of(children.required().as_rule())?;
    Some((stability, children.map(number).collect()))
}

impl<'a> VersionAst<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, ParseError> {
        Ok(version(
            Children::new(parse(Rule::lone_version, text)?).required(),
        ))
    }

    /// The lowest version with these numbers: `1.2-dev`.
    pub(super) fn earliest(numbers: Vec<Number>) -> Self {
        Self {
            numbers: Numbers::Dotted(numbers),
            stability: None,
            is_dev: true,
            has_hyphen: true,
            has_build: false,
        }
    }

    /// The same numbers and stability, as a development version.
    pub(super) fn dev(&self) -> Self {
        let stability = self
            .stability
            .clone()
            .filter(|(stability, _)| *stability != Stability::Stable);
        Self {
            stability,
            is_dev: true,
            ..self.clone()
        }
    }

    /// The numbers as they were written, up to any `x`.
    pub(super) fn written(&self) -> Vec<Number> {
        match &self.numbers {
            Numbers::Dotted(numbers) | Numbers::Date(numbers, _) => numbers.clone(),
            Numbers::Branch(places) => places.iter().map_while(Clone::clone).collect(),
        }
    }

    /// The numbers that count in the order.
    fn padded(&self) -> Vec<Number> {
        let (mut numbers, padding) = match &self.numbers {
            Numbers::Date(numbers, _) => return numbers.clone(),
            Numbers::Dotted(numbers) => (numbers.clone(), Number::ZERO),
            Numbers::Branch(places) => {
                let head = || Number::from(BRANCH_HEAD);
                (
                    places
                        .iter()
                        .map(|place| place.clone().unwrap_or_else(head))
                        .collect(),
                    head(),
                )
            }
        };
        numbers.resize(4, padding);
        numbers
    }

    /// Composer drops whatever follows `-stable`.
    fn is_said_stable(&self) -> bool {
        matches!(self.stability, Some((Stability::Stable, _)))
    }

    pub(super) fn instability(&self) -> u8 {
        match &self.stability {
            _ if self.is_dev && !self.is_said_stable() => DEV,
            Some((stability, _)) => stability.instability(),
            None => 0,
        }
    }

    pub(super) fn is_prerelease(&self) -> bool {
        self.instability() > 0
    }

    /// Whether `<` and `>=` take the version as it is. Composer looks for a hyphen and a suffix in lower case, and its
    /// pattern has `RC` in upper case. Any other version gets `-dev`.
    pub(super) fn is_exact_as_bound(&self) -> bool {
        self.has_hyphen
            && !self.has_build
            && !matches!(self.stability, Some((Stability::Candidate, _)))
    }

    pub(super) fn lower(&self, tokens: &mut Tokens) {
        // A bare number token would rank above `patch`.
        let numbered = |number: &Number| [Token::High(0), Token::Number(number.clone())];
        tokens.extend(self.padded().iter().flat_map(numbered));
        if self.is_prerelease() {
            tokens.mark_prerelease();
        }
        if self.is_said_stable() {
            return;
        }
        if let Some((stability, numbers)) = &self.stability {
            tokens.extend(
                stability
                    .row()
                    .1
                    .into_iter()
                    .chain(numbers.iter().flat_map(numbered)),
            );
        }
        tokens.extend(self.is_dev.then_some(Token::Low(0)));
    }

    pub(super) fn tokens(&self) -> Tokens {
        let mut tokens = Tokens::default();
        self.lower(&mut tokens);
        tokens
    }

    /// Numbers that no text can spell, because they would be read as a date, give the edge of their block instead.
    pub(super) fn to_version(&self) -> Version<Composer> {
        match &self.numbers {
            Numbers::Dotted(numbers) if numbers[0].cmp_u64(MAX_MAJOR).is_gt() => {
                let block = CommonParts::from_numbers(numbers.iter().cloned()).to_text();
                self.tokens()
                    .into_edge_at(&Composer, Edge::new(Side::Start, &block))
            }
            _ => self.tokens().into_version(&Composer, &self.to_string()),
        }
    }

    /// The lowest version after those that share the numbers that are `fixed`. Where its text would be read as a date,
    /// and so as another version, the bound is the edge of the block.
    pub(super) fn end_of_block(&self, fixed: Count) -> Version<Composer> {
        let own = CommonParts::from_numbers(self.written());
        let (count, block) = (own.count().min(4), own.cut(fixed.of(&own.numbers).min(4)));
        let next = block.next().cut(count).numbers;
        let is_date = next[0].cmp_u64(MAX_MAJOR).is_gt();
        let next = VersionAst::earliest(next.into_vec());
        match is_date {
            true => next
                .tokens()
                .into_edge_at(&Composer, Edge::new(Side::End, &block.to_string())),
            false => next.to_version(),
        }
    }

    /// The very next version, where one is known.
    pub(super) fn successor(mut self) -> Option<Self> {
        if self.is_said_stable() {
            (self.stability, self.is_dev) = (None, false);
        }
        if matches!(self.numbers, Numbers::Branch(_)) {
            self.numbers = Numbers::Dotted(self.padded());
        }
        // A date may go on with more numbers, and those rank below `patch`.
        let may_be_date = self
            .written()
            .first()
            .is_some_and(|first| *first >= Number::from(1000));
        match (&mut self.stability, self.is_dev) {
            (None, _) if may_be_date => return None,
            (None, true) => self.stability = Some((Stability::Alpha, Vec::new())),
            (None, false) => {
                (self.stability, self.is_dev) = (Some((Stability::Patch, Vec::new())), true)
            }
            (Some(_), true) => self.is_dev = false,
            (Some((_, numbers)), false) => {
                numbers.push(Number::ZERO);
                self.is_dev = true;
            }
        }
        Some(self)
    }

    /// What Composer calls `version_normalized`.
    pub(super) fn normalized(&self) -> String {
        let numbers = match &self.numbers {
            Numbers::Date(_, text) => text.replace(['-', ':'], "."),
            Numbers::Dotted(_) | Numbers::Branch(_) => {
                CommonParts::from_numbers(self.padded()).to_text()
            }
        };
        if self.is_said_stable() {
            return numbers;
        }
        let (stability, is_dev) = (self.stability.clone(), self.is_dev);
        let numbers = Numbers::Date(Vec::new(), &numbers);
        VersionAst {
            numbers,
            stability,
            is_dev,
            has_hyphen: true,
            has_build: false,
        }
        .to_string()
    }

    pub(super) fn parts(&self) -> Parts {
        let (stability, numbers) = self
            .stability
            .clone()
            .unwrap_or((Stability::Stable, Vec::new()));
        Parts::default()
            .with("numbers", Part::Numbers(self.padded()))
            .with("stability", Part::Text(stability.row().0.to_owned()))
            .with("stability_numbers", Part::Numbers(numbers))
            .with("dev", Part::Flag(self.is_dev))
    }
}

impl fmt::Display for VersionAst<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dotted = |numbers: &[Number]| {
            numbers
                .iter()
                .map(Number::to_string)
                .collect::<Vec<_>>()
                .join(".")
        };
        match &self.numbers {
            Numbers::Dotted(numbers) => f.write_str(&dotted(numbers))?,
            Numbers::Date(_, text) => f.write_str(text)?,
            Numbers::Branch(_) => f.write_str(&dotted(&self.padded()))?,
        }
        if let Some((stability, numbers)) = &self.stability {
            write!(f, "-{}{}", stability.row().0, dotted(numbers))?;
        }
        if self.is_dev {
            f.write_str("-dev")
        } else {
            Ok(())
        }
    }
}

pub(super) static SPELLING: LazyLock<Spelling> = LazyLock::new(|| {
    Spelling::new(1..=4)
        .with_leading_zeros()
        .label(LabelKind::Development, "-")
        .label(LabelKind::Prerelease, "-")
        .label(LabelKind::Postrelease, "-")
        .label(LabelKind::Build, "+")
        .words(&["dev", "alpha", "beta", "RC", "patch"])
        .unnumbered(&["dev"])
        .joint("")
        .before("-dev")
});

pub(super) fn common_parts(text: &str) -> Option<CommonParts<'_>> {
    let by_grammar = || {
        let mut children =
            Children::of(Children::new(parse(Rule::lone_version, text).ok()?).required());
        let front = children.required();
        let numbers = front
            .clone()
            .into_inner()
            .take_while(|place| place.as_rule() == Rule::number);
        let mut parts = CommonParts::new(text, None, numbers.map(|number| span(&number)))?;
        if front.as_rule() == Rule::numbered_branch {
            parts = parts.with_label(LabelKind::Other, span(&front));
        }
        for pair in children {
            let at = span(&pair);
            match pair.as_rule() {
                Rule::dev => parts = parts.with_label(LabelKind::Development, at),
                Rule::build => parts = parts.with_label(LabelKind::Build, at),
                Rule::stability => {
                    let (stability, numbers) = stability(pair)?;
                    let kind = match stability {
                        Stability::Stable => break,
                        Stability::Patch => LabelKind::Postrelease,
                        _ => LabelKind::Prerelease,
                    };
                    let word = Atom::Word(stability.row().0.to_ascii_lowercase());
                    parts.push_label(
                        kind,
                        at.end,
                        [word]
                            .into_iter()
                            .chain(numbers.into_iter().map(Atom::Number)),
                    );
                }
                _ => {}
            }
        }
        Some(parts)
    };
    CommonParts::from_plain(text)
        .or_else(by_grammar)
        .or_else(|| CommonParts::from_text(text))
}
