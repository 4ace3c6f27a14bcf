//! A scheme written in Rust, with a range syntax of its own, through the public API alone.
//!
//! Run it with `cargo run --example outside_scheme`.

use std::error::Error;
use std::ops::Bound;

use pegver::authoring::{Token, Tokens};
use pegver::{
    Inexpressible, Interval, Lane, Number, Options, ParseError, Range, Scheme, SingleOrder, Version,
};
use pest::Parser;
use pest::iterators::{Pair, Pairs};

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "examples/outside_scheme/patch.pest"]
    pub(super) struct Grammar;
}

fn parse(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Grammar::parse(rule, text).map_err(|error| {
        ParseError::from_pest(&error, text, |rule| match rule {
            Rule::number | Rule::span => Some("a patch such as 14.3"),
            Rule::hotfix => Some("a hotfix letter"),
            Rule::dots => Some("`..`"),
            _ => None,
        })
    })
}

/// The typed AST of a version.
struct Ast {
    season: Number,
    patch: Number,
    hotfix: Option<char>,
}

impl Ast {
    fn parse(text: &str) -> Result<Self, ParseError> {
        let mut pairs = parse(Rule::version, text)?;
        let mut number = || {
            let digits = pairs
                .next()
                .and_then(|pair| Number::from_digits(pair.as_str()));
            digits.expect("the grammar starts a version with two numbers")
        };
        let (season, patch) = (number(), number());
        let hotfix = pairs.find(|pair| pair.as_rule() == Rule::hotfix);
        Ok(Self {
            season,
            patch,
            hotfix: hotfix.and_then(|pair| pair.as_str().chars().next()),
        })
    }
}

fn span(pair: Pair<'_, Rule>) -> Result<Interval<Patch>, ParseError> {
    let version = |rule| {
        let found = pair
            .clone()
            .into_inner()
            .find(|child| child.as_rule() == rule);
        let parse = |pair: Pair<'_, Rule>| {
            Version::parse(pair.as_str()).map_err(|error| error.offset(pair.as_span().start()))
        };
        found.map(parse).transpose()
    };
    Ok(Interval::new(
        version(Rule::start)?.map_or(Bound::Unbounded, Bound::Included),
        version(Rule::end)?.map_or(Bound::Unbounded, Bound::Excluded),
    ))
}

#[derive(Clone, Copy, Debug, Default)]
struct Patch;

impl SingleOrder for Patch {}

impl Scheme for Patch {
    fn name(&self) -> &str {
        "patch"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        let ast = Ast::parse(text)?;
        tokens.extend([ast.season, ast.patch].map(Token::Number));
        tokens.extend(
            ast.hotfix
                .map(|letter| Token::Text(letter.to_string().into())),
        );
        Ok(())
    }

    fn lower_range(&self, text: &str, _: Options) -> Result<Range<Self>, ParseError> {
        let spans = parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::span);
        Ok(Range::from_intervals(
            self,
            spans.map(span).collect::<Result<Vec<_>, _>>()?,
        ))
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let after = |version| {
            self.first(Bound::Excluded(version), Lane::All)
                .expect("each patch has a next one")
                .to_string()
        };
        let intervals = range.intervals(Lane::All);
        let spans = intervals.iter().map(|interval| {
            let start = match interval.lower() {
                Bound::Included(version) => version.to_string(),
                Bound::Excluded(version) => after(version),
                Bound::Unbounded => String::new(),
            };
            let end = match interval.upper() {
                Bound::Included(version) => after(version),
                Bound::Excluded(version) => version.to_string(),
                Bound::Unbounded => String::new(),
            };
            format!("{start}..{end}")
        });
        Ok(spans.collect::<Vec<_>>().join("; "))
    }

    /// Nothing lies between `14.3` and `14.3a`, or between `14.3z` and `14.4`. Saying so makes set algebra exact.
    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        let ast = match from {
            Bound::Unbounded => return Version::parse("0.0").ok(),
            Bound::Included(_) => return None,
            Bound::Excluded(version) => Ast::parse(version.as_str()).ok()?,
        };
        let Ast { season, patch, .. } = &ast;
        let next = match ('a'..='z').find(|&letter| Some(letter) > ast.hotfix) {
            Some(letter) => format!("{season}.{patch}{letter}"),
            None => format!("{season}.{}", patch.successor()),
        };
        Version::parse(&next).ok()
    }
}

fn playable() -> Result<Range<Patch>, ParseError> {
    Ok(Range::parse("14.3..14.10")?.difference(&Range::exactly(&Version::parse("14.5")?)))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("playable: {}", playable()?.to_text()?);
    println!("everything else: {}", playable()?.complement().to_text()?);
    Ok(())
}

#[test]
fn set_algebra_prints_in_the_schemes_syntax() {
    assert_eq!(
        playable().unwrap().to_text().unwrap(),
        "14.3..14.5; 14.5a..14.10"
    );
    assert_eq!(
        playable().unwrap().complement().to_text().unwrap(),
        "..14.3; 14.5..14.5a; 14.10.."
    );
}

#[test]
fn errors_have_the_schemes_words() {
    assert_eq!(
        Range::<Patch>::parse("14.3").unwrap_err().message(),
        "expected a hotfix letter or `..`, but the text ends"
    );
}
