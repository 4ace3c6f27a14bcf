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
use pest::iterators::Pairs;

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "examples/outside_scheme/patch.pest"]
    pub(super) struct Grammar;
}

fn parse(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, ParseError> {
    Grammar::parse(rule, text).map_err(|error| {
        ParseError::from_pest(&error, text, |rule| match rule {
            Rule::number | Rule::patch | Rule::span => Some("a patch such as 14.3"),
            Rule::hotfix => Some("a hotfix letter"),
            Rule::dots => Some("`..`"),
            _ => None,
        })
    })
}

/// The typed AST of a version.
#[derive(Default)]
struct Ast {
    numbers: Vec<Number>,
    hotfix: Option<char>,
}

impl Ast {
    fn parse(text: &str) -> Result<Self, ParseError> {
        let mut ast = Self::default();
        for pair in parse(Rule::version, text)?.flatten() {
            match pair.as_rule() {
                Rule::number => ast.numbers.extend(Number::from_digits(pair.as_str())),
                Rule::hotfix => ast.hotfix = pair.as_str().chars().next(),
                _ => {}
            }
        }
        Ok(ast)
    }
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
        tokens.extend(ast.numbers.into_iter().map(Token::Number));
        tokens.extend(ast.hotfix.map(|letter| Token::Text(letter.to_string().into())));
        Ok(())
    }

    fn lower_range(&self, text: &str, _: Options) -> Result<Range<Self>, ParseError> {
        let mut intervals = Vec::new();
        for span in parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::span) {
            let (mut start, mut end, mut after_dots) = (Bound::Unbounded, Bound::Unbounded, false);
            for pair in span.into_inner() {
                let version =
                    || Version::parse(pair.as_str()).map_err(|error| error.offset(pair.as_span().start()));
                match pair.as_rule() {
                    Rule::dots => after_dots = true,
                    _ if after_dots => end = Bound::Excluded(version()?),
                    _ => start = Bound::Included(version()?),
                }
            }
            intervals.push(Interval::new(start, end));
        }
        Ok(Range::from_intervals(self, intervals))
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let after = |version| {
            self.first(Bound::Excluded(version), Lane::All).map(|next| next.to_string()).unwrap_or_default()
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
        let [season, patch] = ast.numbers.as_slice() else { return None };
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
    assert_eq!(playable().unwrap().to_text().unwrap(), "14.3..14.5; 14.5a..14.10");
    assert_eq!(playable().unwrap().complement().to_text().unwrap(), "..14.3; 14.5..14.5a; 14.10..");
}

#[test]
fn errors_have_the_schemes_words() {
    assert_eq!(
        Range::<Patch>::parse("14.3").unwrap_err().message(),
        "expected a hotfix letter or `..`, but the text ends"
    );
}
