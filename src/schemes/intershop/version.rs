//! An Intershop version: its AST and its tokens.

use std::cmp::Ordering;

use pest::Parser;
use pest::iterators::Pair;

use super::{Qualifier, Stage};
use crate::authoring::{Token, Tokens, signs};
use crate::tree::{before_end, number};
use crate::{Limit, Number, ParseError};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/intershop/version.pest"]
    #[grammar = "grammar/intershop/words.pest"]
    pub(super) struct Grammar;
}

/// The parts of an Intershop version.
///
/// ```
/// use pegver::intershop::{Stage, VersionAst};
///
/// let ast = VersionAst::parse("4.5.6-RC1-jre8")?;
/// assert_eq!((ast.stage(), ast.platform.as_deref()), (Stage::Pre, Some("jre8")));
/// assert!(!ast.is_production());
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionAst<'a> {
    /// The numbers in front.
    pub numbers: Vec<Number>,
    /// The extensions that are neither a platform nor a build.
    pub extensions: Vec<Extension>,
    /// The platform in lower case, such as `jre8`. It plays no part in the order.
    pub platform: Option<String>,
    /// Each build as it was written, without its `+`: `v20161208`, `20230101-56789`.
    pub builds: Vec<&'a str>,
    build_tokens: Vec<Token<'static>>,
}

/// A word and the numbers after it.
///
/// ```
/// use pegver::intershop::{Qualifier, VersionAst};
///
/// let extension = &VersionAst::parse("4.5-RC2")?.extensions[0];
/// assert_eq!((&extension.qualifier, &extension.numbers[..]), (&Qualifier::Rc, &[2.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The word.
    pub qualifier: Qualifier,
    /// The numbers.
    pub numbers: Vec<Number>,
}

fn words(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::digits | Rule::numeric_version => Some("a number"),
        Rule::letters | Rule::release_extension => Some("an extension"),
        Rule::build_extension => Some("a build"),
        Rule::EOI => Some("the end of the version"),
        _ => None,
    }
}

fn qualifier(word: &Pair<'_, Rule>) -> Qualifier {
    match word.as_rule() {
        Rule::local => Qualifier::Local,
        Rule::dev => Qualifier::Dev,
        Rule::snapshot => Qualifier::Snapshot,
        Rule::milestone => Qualifier::Milestone,
        Rule::alpha => Qualifier::Alpha,
        Rule::beta => Qualifier::Beta,
        Rule::preview => Qualifier::Rc,
        Rule::ga => Qualifier::Ga,
        Rule::post_release => Qualifier::Sp,
        Rule::letters => Qualifier::Unknown(word.as_str().to_ascii_lowercase()),
        rule => unreachable!("{rule:?} is no qualifier"),
    }
}

fn atom(pair: Pair<'_, Rule>) -> Token<'static> {
    if pair.as_rule() == Rule::digits {
        Token::Number(number(pair))
    } else {
        Token::Text(pair.as_str().to_ascii_lowercase().into())
    }
}

fn without_last_zeros(numbers: &[Number]) -> impl Iterator<Item = Token<'static>> {
    let count = numbers
        .iter()
        .rposition(|number| !number.is_zero())
        .map_or(0, |last| last + 1);
    numbers[..count].iter().cloned().map(Token::Number)
}

impl<'a> VersionAst<'a> {
    /// Parses a version.
    ///
    /// # Errors
    ///
    /// The text is no Intershop version.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        let pairs = Grammar::parse(Rule::valid_semver, text)
            .map_err(|error| ParseError::from_pest(&error, text, words))?;
        let mut ast = Self::default();
        for pair in before_end(pairs) {
            match pair.as_rule() {
                Rule::numeric_version => ast.numbers = pair.into_inner().map(number).collect(),
                Rule::release_extension => ast.release_extension(pair),
                Rule::build_extension => ast.build(pair.as_str(), pair.into_inner().map(atom)),

                rule => unreachable!("{rule:?} is no extension"),
            }
        }
        Ok(ast)
    }

    fn release_extension(&mut self, pair: Pair<'a, Rule>) {
        let text = pair.as_str();
        let mut children = pair.into_inner();
        let first = children
            .next()
            .expect("an extension starts with a word or a number");
        match first.as_rule() {
            Rule::platform => self.platform = Some(text.to_ascii_lowercase()),
            Rule::build => self.build(text, children.map(atom)),
            Rule::digits => {
                let numbers: Vec<_> = [first].into_iter().chain(children).map(number).collect();
                // Zeros at the end do not count, so nothing is left of `-0`.
                if !numbers.iter().all(Number::is_zero) {
                    self.extensions.push(Extension {
                        qualifier: Qualifier::Bare,
                        numbers,
                    });
                }
            }
            _ => self.extensions.push(Extension {
                qualifier: qualifier(&first),
                numbers: children.map(number).collect(),
            }),
        }
    }

    fn build(&mut self, text: &'a str, tokens: impl Iterator<Item = Token<'static>>) {
        self.builds.push(text);
        self.build_tokens.extend(tokens);
    }

    /// The stage of the first extension.
    pub fn stage(&self) -> Stage {
        self.extensions
            .first()
            .map_or(Stage::Ga, |extension| extension.qualifier.stage())
    }

    /// Whether the version is fit for production: no extension marks it as a development build or a pre-release.
    pub fn is_production(&self) -> bool {
        self.extensions
            .iter()
            .all(|extension| extension.qualifier.stage() >= Stage::Ga)
    }

    pub(super) fn number(&self, place: usize) -> Number {
        self.numbers.get(place).cloned().unwrap_or(Number::ZERO)
    }

    pub(super) fn lower(self, tokens: &mut Tokens) {
        if !self.is_production() {
            tokens.mark_prerelease();
        }
        tokens.extend(without_last_zeros(&self.numbers));
        let sign = |extension: &Extension| {
            let numbered = extension.numbers.iter().any(|number| !number.is_zero());
            extension
                .qualifier
                .cmp(&Qualifier::Ga)
                .then(numbered.cmp(&false))
        };
        for (Extension { qualifier, numbers }, sign) in signs(&self.extensions, sign) {
            tokens.push(if sign == Ordering::Less {
                Token::Low(qualifier.rank())
            } else {
                Token::High(qualifier.rank())
            });
            if let Qualifier::Unknown(word) = qualifier {
                tokens.push(Token::Text(word.into()));
            }
            tokens.extend(without_last_zeros(numbers));
        }
        if !self.build_tokens.is_empty() {
            // Just above the end of the list, and below any further extension.
            tokens.push(Token::High(0));
            tokens.extend(self.build_tokens);
        }
    }
}
