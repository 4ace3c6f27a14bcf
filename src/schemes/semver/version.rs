//! A SemVer version: its AST, its tokens, and its neighbours in the order.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::ops::Bound;

use pest::iterators::Pair;
use smallvec::SmallVec;

use super::Family;
use super::grammar::{Builder, Dialect, Rule, parse};
use crate::api::common::Atom;
use crate::authoring::Spelling;
use crate::authoring::{Plain, Token, Tokens};
use crate::tree::span;
use crate::tree::{again, before_end};
use crate::{CommonParts, LabelKind};
use crate::{Lane, Number, Options, ParseError, Part, Parts, Version};
use std::sync::LazyLock;

/// The parts of a SemVer version. It prints in the strict form.
///
/// ```
/// use pegver::{Npm, Version, semver::Identifier};
///
/// let version = Version::<Npm>::parse("v1.2.3-rc.1+b5")?;
/// let ast = version.ast();
/// assert_eq!(ast.minor, 2.into());
/// assert_eq!(ast.prerelease, [Identifier::Word("rc"), Identifier::Number(1.into())]);
/// assert_eq!(ast.to_string(), "1.2.3-rc.1+b5");
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionAst<'a> {
    /// The first number.
    pub major: Number,
    /// The second number.
    pub minor: Number,
    /// The third number.
    pub patch: Number,
    /// The identifiers after `-`.
    pub prerelease: Vec<Identifier<'a>>,
    /// The identifiers after `+`.
    pub build: Vec<&'a str>,
}

/// One identifier of a pre-release. Numbers rank below words.
///
/// ```
/// use pegver::semver::Identifier;
///
/// assert!(Identifier::Number(10.into()) < Identifier::Word("alpha"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Identifier<'a> {
    /// Digits only.
    Number(Number),
    /// Anything else, compared in ASCII order.
    Word(&'a str),
}

impl<'a> Identifier<'a> {
    fn of(text: &'a str) -> Self {
        Number::from_digits(text).map_or(Self::Word(text), Self::Number)
    }

    fn lower(&self, tokens: &mut Tokens) {
        match self {
            Self::Number(number) => {
                // A bare number token would rank above text.
                tokens.push(Token::High(0));
                tokens.push(Token::Number(number.clone()));
            }
            Self::Word(word) => tokens.push(Token::Text((*word).into())),
        }
    }
}

/// A version as the builder gives it. Unlike [`VersionAst`], it needs no heap for a short pre-release.
pub(super) struct Built<'a> {
    numbers: [Number; 3],
    prerelease: Identifiers<'a>,
    build: Vec<&'a str>,
}

pub(super) type Identifiers<'a> = SmallVec<[Identifier<'a>; 4]>;

impl Built<'_> {
    pub(super) fn lower(&self, tokens: &mut Tokens) {
        lower(
            self.numbers.each_ref(),
            &self.prerelease,
            &self.build,
            tokens,
        );
    }
}

fn lower(
    numbers: [&Number; 3],
    prerelease: &[Identifier<'_>],
    build: &[&str],
    tokens: &mut Tokens,
) {
    for number in numbers {
        tokens.push(Token::Number(number.clone()));
    }
    if !prerelease.is_empty() {
        tokens.mark_prerelease();
        tokens.push(Token::Low(0));
        prerelease
            .iter()
            .for_each(|identifier| identifier.lower(tokens));
    }
    for part in build {
        tokens.begin_tie_break();
        Identifier::of(part).lower(tokens);
    }
}

impl Builder {
    #[inline(always)]
    pub(super) fn version(self, text: &str) -> Result<Built<'_>, ParseError> {
        let numbers = [Number::ZERO, Number::ZERO, Number::ZERO];
        let mut version = Built {
            numbers,
            prerelease: Identifiers::new(),
            build: Vec::new(),
        };
        for pair in before_end(parse(Rule::version, text)?) {
            match pair.as_rule() {
                Rule::major => version.numbers[0] = self.number(&pair)?,
                Rule::minor => version.numbers[1] = self.number(&pair)?,
                Rule::patch => version.numbers[2] = self.number(&pair)?,
                Rule::prerelease => self.prerelease(pair, &mut version.prerelease)?,
                Rule::build_identifier => version.build.push(pair.as_str()),
                Rule::prefix | Rule::trailer => self.slip(&pair)?,

                rule => unreachable!("{rule:?} is no part of a version"),
            }
        }
        Ok(version)
    }

    #[inline(always)]
    pub(super) fn prerelease<'a>(
        self,
        pair: Pair<'a, Rule>,
        identifiers: &mut Identifiers<'a>,
    ) -> Result<(), ParseError> {
        for child in pair.into_inner() {
            if child.as_rule() == Rule::glued {
                self.slip(&child)?;
            } else {
                identifiers.push(self.identifier(&child)?);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn identifier<'a>(self, pair: &Pair<'a, Rule>) -> Result<Identifier<'a>, ParseError> {
        let text = pair.as_str();
        let identifier = Identifier::of(text);
        if matches!(identifier, Identifier::Number(_)) {
            self.leading_zero(text, pair)?;
        }
        Ok(identifier)
    }
}

impl<'a> VersionAst<'a> {
    pub(super) fn parse(
        text: &'a str,
        dialect: Dialect,
        options: Options,
    ) -> Result<Self, ParseError> {
        let Built {
            numbers,
            prerelease,
            build,
        } = Builder { dialect, options }.version(text)?;
        Ok(Self {
            build,
            ..Self::new(numbers, prerelease.into_vec())
        })
    }

    pub(super) fn new([major, minor, patch]: [Number; 3], prerelease: Vec<Identifier<'a>>) -> Self {
        Self {
            major,
            minor,
            patch,
            prerelease,
            build: Vec::new(),
        }
    }

    pub(super) fn to_version<S: Family>(&self) -> Version<S> {
        assemble(self.numbers(), &self.prerelease, &self.build)
    }

    fn numbers(&self) -> [&Number; 3] {
        [&self.major, &self.minor, &self.patch]
    }

    pub(super) fn parts(self) -> Parts {
        Parts::default()
            .with("major", Part::Number(self.major))
            .with("minor", Part::Number(self.minor))
            .with("patch", Part::Number(self.patch))
            .with("prerelease", Part::optional(dotted(&self.prerelease)))
            .with("build", Part::optional(dotted(&self.build)))
    }
}

fn dotted(items: &[impl ToString]) -> Option<String> {
    (!items.is_empty()).then(|| {
        items
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(".")
    })
}

impl fmt::Display for VersionAst<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&spell(self.numbers(), &self.prerelease, &self.build))
    }
}

impl fmt::Display for Identifier<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Word(word) => word.fmt(f),
        }
    }
}

impl<S: Family> Version<S> {
    /// The typed parts.
    pub fn ast(&self) -> VersionAst<'_> {
        again(VersionAst::parse(
            self.as_str(),
            S::DIALECT,
            Options::new().loose(true),
        ))
    }

    /// The parts that count in precedence, from the tokens and without parsing.
    pub(super) fn without_build(&self) -> VersionAst<'_> {
        let identifiers = self.tokens().skip(3).filter_map(|token| match token {
            Token::Number(number) => Some(Identifier::Number(number)),
            Token::Text(Cow::Borrowed(word)) => Some(Identifier::Word(word)),
            _ => None,
        });
        VersionAst::new(self.numbers(), identifiers.collect())
    }

    /// The major, minor and patch numbers. Unlike [`ast`](Self::ast), this parses nothing.
    pub fn numbers(&self) -> [Number; 3] {
        let mut tokens = self.tokens();
        let mut next = || match tokens.next() {
            Some(Token::Number(number)) => number,
            _ => Number::ZERO,
        };
        [next(), next(), next()]
    }
}

/// The version with these parts, made without parsing.
pub(super) fn assemble<S: Family>(
    numbers: [&Number; 3],
    prerelease: &[Identifier<'_>],
    build: &[&str],
) -> Version<S> {
    let mut tokens = Tokens::default();
    lower(numbers, prerelease, build, &mut tokens);
    tokens.into_version(&S::default(), &spell(numbers, prerelease, build))
}

/// The strict form.
fn spell(
    [major, minor, patch]: [&Number; 3],
    prerelease: &[Identifier<'_>],
    build: &[&str],
) -> String {
    let mut text = String::with_capacity(48);
    // Writing to a string cannot fail.
    let _ = write!(text, "{major}.{minor}.{patch}");
    for (index, identifier) in prerelease.iter().enumerate() {
        let _ = write!(text, "{}{identifier}", if index == 0 { '-' } else { '.' });
    }
    for (index, identifier) in build.iter().enumerate() {
        let _ = write!(text, "{}{identifier}", if index == 0 { '+' } else { '.' });
    }
    text
}

/// The release with these numbers.
#[inline(always)]
pub(super) fn release<S: Family>(numbers: &[Number; 3]) -> Version<S> {
    let [major, minor, patch] = numbers;
    if let [Some(major), Some(minor), Some(patch)] =
        [major.to_u64(), minor.to_u64(), patch.to_u64()]
        && let Some(version) = Plain::version_of(&S::default(), &[major, minor, patch])
    {
        return version;
    }
    assemble([major, minor, patch], &[], &[])
}

/// The lowest version of `lane` with these numbers: `1.2.3` or `1.2.3-0`.
#[inline(always)]
pub(super) fn lowest<S: Family>(numbers: &[Number; 3], lane: Lane) -> Version<S> {
    match lane {
        Lane::Releases => release(numbers),
        _ => assemble(numbers.each_ref(), &[Identifier::Number(Number::ZERO)], &[]),
    }
}

/// The numbers after raising the one at `place`: those before it stay, and those after it are zero.
#[inline]
pub(super) fn raise([major, minor, patch]: &[Number; 3], place: usize) -> [Number; 3] {
    match place {
        0 => [major.successor(), Number::ZERO, Number::ZERO],
        1 => [major.clone(), minor.successor(), Number::ZERO],
        _ => [major.clone(), minor.clone(), patch.successor()],
    }
}

#[inline(always)]
pub(super) fn first<S: Family>(from: Bound<&Version<S>>, lane: Lane) -> Option<Version<S>> {
    match from {
        Bound::Unbounded => Some(lowest(&Default::default(), lane)),
        Bound::Included(version) | Bound::Excluded(version)
            if version.is_prerelease() && lane == Lane::Releases =>
        {
            Some(release(&version.numbers()))
        }
        Bound::Included(version) if version.is_prerelease() || lane != Lane::Prereleases => None,
        Bound::Excluded(version) if version.is_prerelease() => {
            let mut ast = version.without_build();
            ast.prerelease.push(Identifier::Number(Number::ZERO));
            Some(ast.to_version())
        }
        Bound::Included(version) | Bound::Excluded(version) => {
            Some(lowest(&raise(&version.numbers(), 2), lane))
        }
    }
}

/// A number ranks below every word, so `-0.` puts a development release below the pre-releases.
pub(super) static SPELLING: LazyLock<Spelling> = LazyLock::new(|| {
    Spelling::new(3..=3)
        .label(LabelKind::Development, "-0.")
        .label(LabelKind::Prerelease, "-")
        .label(LabelKind::Build, "+")
        .joint(".")
        .before("-0")
        .ordered_as("semver")
});

pub(super) fn common_parts(text: &str) -> Option<CommonParts<'_>> {
    let by_grammar = || {
        let pairs = parse(Rule::lone_partial, text.trim_end()).ok()?.flatten();
        let numbers = pairs.clone().filter(|pair| pair.as_rule() == Rule::number);
        let mut parts =
            CommonParts::new(text.trim_end(), None, numbers.map(|number| span(&number)))?;
        for pair in pairs {
            let kind = match pair.as_rule() {
                Rule::identifier => LabelKind::Prerelease,
                Rule::build_identifier => LabelKind::Build,
                _ => continue,
            };
            parts.push_label(kind, span(&pair).end, [Atom::of(pair.as_str())]);
        }
        Some(parts)
    };
    CommonParts::from_plain(text)
        .or_else(by_grammar)
        .or_else(|| CommonParts::from_text(text))
}
