//! An Intershop version: its AST and its tokens.

use std::cmp::Ordering;

use pest::Parser;
use pest::iterators::Pair;

use super::word::Word;
use super::{Qualifier, Stage};
use crate::authoring::{Token, Tokens, signs};
use crate::{Limit, Number, ParseError};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/intershop/version.pest"]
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
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The word.
    pub qualifier: Qualifier,
    /// The numbers.
    pub numbers: Vec<Number>,
}

fn numbers(pair: Pair<'_, Rule>) -> Vec<Number> {
    pair.into_inner().filter_map(|inner| Number::from_digits(inner.as_str())).collect()
}

fn without_last_zeros(numbers: &[Number]) -> impl Iterator<Item = Token<'static>> {
    signs(numbers, |number| number.cmp(&Number::ZERO)).map(|(number, _)| Token::Number(number.clone()))
}

impl<'a> VersionAst<'a> {
    /// Parses a version.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        Limit::Version.check(text)?;
        let pairs = Grammar::parse(Rule::valid_semver, text).map_err(|error| {
            ParseError::from_pest(&error, text, |rule| match rule {
                Rule::digits | Rule::numeric_version => Some("a number"),
                Rule::letters | Rule::release_extension => Some("an extension"),
                Rule::build_extension => Some("a build"),
                Rule::EOI => Some("the end of the version"),
                _ => None,
            })
        })?;
        let mut ast = Self::default();
        for pair in pairs {
            match pair.as_rule() {
                Rule::numeric_version => ast.numbers = numbers(pair),
                Rule::release_extension => {
                    let letters = pair.clone().into_inner().find(|first| first.as_rule() == Rule::letters);
                    let word = letters
                        .map_or(Word::Qualifier(Qualifier::Bare), |letters| Word::of(letters.as_str()));
                    ast.extend(word, pair.as_str(), numbers(pair));
                }
                Rule::build_extension => {
                    ast.builds.push(pair.as_str());
                    ast.build_tokens.extend(pair.into_inner().map(|atom| {
                        match Number::from_digits(atom.as_str()) {
                            Some(number) => Token::Number(number),
                            None => Token::Text(atom.as_str().to_lowercase().into()),
                        }
                    }));
                }
                _ => {}
            }
        }
        Ok(ast)
    }

    fn extend(&mut self, word: Word, text: &'a str, numbers: Vec<Number>) {
        match word {
            // Zeros at the end do not count, so nothing is left of `-0`.
            Word::Qualifier(Qualifier::Bare) if numbers.iter().all(Number::is_zero) => {}
            Word::Qualifier(qualifier) => self.extensions.push(Extension { qualifier, numbers }),
            Word::Platform => self.platform = Some(text.to_lowercase()),
            Word::Build => {
                self.builds.push(text);
                self.build_tokens.extend(numbers.into_iter().map(Token::Number));
            }
        }
    }

    /// The stage of the first extension.
    pub fn stage(&self) -> Stage {
        self.extensions.first().map_or(Stage::Ga, |extension| extension.qualifier.stage())
    }

    /// Whether the version is fit for production: no extension marks it as a development build or a pre-release.
    pub fn is_production(&self) -> bool {
        self.extensions.iter().all(|extension| extension.qualifier.stage() >= Stage::Ga)
    }

    pub(super) fn number(&self, place: usize) -> Number {
        self.numbers.get(place).cloned().unwrap_or_default()
    }

    pub(super) fn lower(self, tokens: &mut Tokens) {
        if !self.is_production() {
            tokens.mark_prerelease();
        }
        tokens.extend(without_last_zeros(&self.numbers));
        let sign = |extension: &Extension| {
            let numbered = extension.numbers.iter().any(|number| !number.is_zero());
            extension.qualifier.cmp(&Qualifier::Ga).then(numbered.cmp(&false))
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
