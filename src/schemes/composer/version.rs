//! A Composer version: its AST, its tokens, and the next version after it.

use std::fmt;

use pest::iterators::Pair;

use super::Composer;
use super::grammar::{Rule, parse};
use crate::authoring::{Token, Tokens};
use crate::tree::{Children, number};
use crate::{Number, ParseError, Part, Parts, Version};

/// What Composer puts for the `x` of `1.x-dev`, and for each number after it.
const BRANCH_HEAD: u64 = 9_999_999;

#[derive(Clone)]
pub(super) struct VersionAst {
    pub(super) numbers: Numbers,
    pub(super) stability: Option<(Stability, Vec<Number>)>,
    pub(super) is_dev: bool,
    /// Whether a hyphen follows the numbers.
    pub(super) has_hyphen: bool,
    pub(super) has_build: bool,
}

#[derive(Clone)]
pub(super) enum Numbers {
    /// One to four, padded with zeros.
    Dotted(Vec<Number>),
    /// Any count, and not padded.
    Date(Vec<Number>),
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

pub(super) fn version(pair: Pair<'_, Rule>) -> VersionAst {
    let mut children = Children::of(pair);
    let front = children.required();
    let numbers = match front.as_rule() {
        Rule::numbers => Numbers::Dotted(front.into_inner().map(number).collect()),
        Rule::date => Numbers::Date(front.into_inner().map(number).collect()),
        Rule::numbered_branch => branch(front),
        rule => unreachable!("{rule:?} starts no version"),
    };
    VersionAst {
        has_hyphen: children
            .optional(Rule::separator)
            .is_some_and(|separator| separator.as_str() == "-"),
        stability: children.optional(Rule::stability).map(stability),
        is_dev: children.optional(Rule::dev).is_some() || matches!(numbers, Numbers::Branch(_)),
        has_build: children.optional(Rule::build).is_some(),
        numbers,
    }
}

fn branch(pair: Pair<'_, Rule>) -> Numbers {
    let places = pair
        .into_inner()
        .filter(|place| place.as_rule() != Rule::dev);
    Numbers::Branch(
        places
            .map(|place| (place.as_rule() == Rule::number).then(|| number(place)))
            .collect(),
    )
}

fn stability(pair: Pair<'_, Rule>) -> (Stability, Vec<Number>) {
    let mut children = Children::of(pair);
    let stability = match children.required().as_rule() {
        Rule::alpha => Stability::Alpha,
        Rule::beta => Stability::Beta,
        Rule::rc => Stability::Candidate,
        Rule::stable => Stability::Stable,
        Rule::patch => Stability::Patch,
        rule => unreachable!("{rule:?} is no stability"),
    };
    (stability, children.map(number).collect())
}

impl VersionAst {
    pub(super) fn parse(text: &str) -> Result<Self, ParseError> {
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
            Numbers::Dotted(numbers) | Numbers::Date(numbers) => numbers.clone(),
            Numbers::Branch(places) => places.iter().map_while(Clone::clone).collect(),
        }
    }

    /// The numbers that count in the order.
    fn padded(&self) -> Vec<Number> {
        let (mut numbers, padding) = match &self.numbers {
            Numbers::Date(numbers) => return numbers.clone(),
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

    pub(super) fn is_prerelease(&self) -> bool {
        let is_early = matches!(
            self.stability,
            Some((Stability::Alpha | Stability::Beta | Stability::Candidate, _))
        );
        is_early || (self.is_dev && !self.is_said_stable())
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

    pub(super) fn to_version(&self) -> Version<Composer> {
        let mut tokens = Tokens::default();
        self.lower(&mut tokens);
        tokens.into_version(&Composer, &self.to_string())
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

impl fmt::Display for VersionAst {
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
            Numbers::Date(numbers) => f.write_str(&dotted(numbers))?,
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
