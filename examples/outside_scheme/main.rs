//! A scheme written in Rust, with a range syntax of its own, through the public API alone.
//! `docs/rust-scheme.md` walks through it.
//!
//! Run it with `cargo run --example outside_scheme`.

use std::borrow::Cow;
use std::error::Error;
use std::ops::Range as Span;
use std::sync::LazyLock;

use pegver::authoring::{Ast, Clause, Spelling, Style, Token, Tokens};
use pegver::range::Operator;
use pegver::rewrite::{Strategy, rewrite};
use pegver::version::{CommonParts, LabelKind, Number};
use pegver::{Npm, Options, ParseError, Range, Scheme, SingleOrder, Version};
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
            Rule::number | Rule::patch => Some("a patch such as 14.3"),
            Rule::hotfix => Some("a hotfix letter"),
            Rule::span | Rule::clause => Some("a clause such as `from 14.3`"),
            _ => None,
        })
    })
}

fn span(pair: &Pair<'_, Rule>) -> Span<usize> {
    pair.as_span().start()..pair.as_span().end()
}

fn clause(pair: Pair<'_, Rule>) -> Result<Clause, ParseError> {
    let (whole, mut children) = (span(&pair), pair.into_inner());
    let (word, patch) = children
        .next()
        .zip(children.next())
        .expect("a clause is a word and a patch");
    let place = span(&patch);
    let version =
        Version::<Patch>::parse(patch.as_str()).map_err(|error| error.offset(place.start))?;
    let operator = match word.as_rule() {
        Rule::from => Operator::AtLeast,
        Rule::after => Operator::Greater,
        Rule::before => Operator::Less,
        Rule::through => Operator::AtMost,
        _ => return Clause::family(1, whole, place, version),
    };
    Ok(Clause::comparing(operator, whole, place, version))
}

fn range(text: &str) -> Result<Ast, ParseError> {
    let spans = parse(Rule::range, text)?.filter(|pair| pair.as_rule() == Rule::span);
    let alternatives = spans.map(|span| span.into_inner().map(clause).collect());
    Ok(Ast::any_of(alternatives.collect::<Result<Vec<_>, _>>()?))
}

static STYLE: LazyLock<Style> = LazyLock::new(|| {
    Style::new(", ", ["from V", "before V", "through V"])
        .form(Operator::Greater, "after V")
        .or("; ")
});

#[derive(Clone, Copy, Debug, Default)]
struct Patch;

impl SingleOrder for Patch {}

impl Scheme for Patch {
    fn name(&self) -> &str {
        "patch"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        for pair in parse(Rule::version, text)?.flatten() {
            match pair.as_rule() {
                Rule::number => {
                    tokens.extend(Number::from_digits(pair.as_str()).map(Token::Number))
                }
                Rule::hotfix => tokens.push(Token::Text(pair.as_str().into())),
                _ => {}
            }
        }
        Ok(())
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        let pairs = parse(Rule::version, text).ok()?.flatten();
        let places = |rule| {
            pairs
                .clone()
                .filter(move |pair| pair.as_rule() == rule)
                .map(|pair| span(&pair))
        };
        let parts = CommonParts::new(text, None, places(Rule::number))?;
        Some(places(Rule::hotfix).fold(parts, |parts, place| {
            parts.with_label(LabelKind::Postrelease, place)
        }))
    }

    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Owned(Spelling::new(2..=2).label(LabelKind::Postrelease, ""))
    }

    fn read_range(&self, text: &str, _: Options) -> Option<Result<Ast, ParseError>> {
        Some(range(text))
    }

    fn style(&self) -> Option<&Style> {
        Some(&STYLE)
    }
}

fn tour() -> Result<[String; 5], Box<dyn Error>> {
    let season = Range::<Patch>::parse("season of 14.2")?;
    let published = ["14.3", "14.9b", "15.1"].map(Version::<Patch>::parse);
    let published = published.into_iter().collect::<Result<Vec<_>, _>>()?;
    Ok([
        season
            .difference(&Range::exactly(&published[0]))
            .to_text()?,
        pegver::select(std::slice::from_ref(&season), &published)?.to_string(),
        rewrite(
            "season of 14.2",
            &published[2],
            Strategy::Widen,
            Options::new(),
        )?,
        season.convert(&Npm)?.to_string(),
        Range::<Npm>::parse("~14.2")?.convert(&Patch)?.to_string(),
    ])
}

fn main() -> Result<(), Box<dyn Error>> {
    tour()?.iter().for_each(|line| println!("{line}"));
    Ok(())
}

#[test]
fn the_scheme_gets_every_operation() {
    let expected = [
        "from 14.2, before 14.3; after 14.3, before 15.0",
        "14.9b",
        "season of 14.2; season of 15.0",
        ">=14.2.0 <15.0.0",
        "from 14.2, before 14.3",
    ];
    assert_eq!(tour().unwrap(), expected);
}

#[test]
fn errors_have_the_schemes_words() {
    let error = Range::<Patch>::parse("from x").unwrap_err();
    assert_eq!(error.message(), "expected a patch such as 14.3, found `x`");
}

#[test]
fn the_manual_quotes_this_example() {
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    let source = squeeze(concat!(include_str!("main.rs"), include_str!("patch.pest")));
    let blocks = include_str!("../../docs/rust-scheme.md")
        .split("```")
        .skip(1)
        .step_by(2);
    let code: Vec<_> = blocks
        .filter_map(|block| block.strip_prefix("rust").or(block.strip_prefix("pest")))
        .collect();
    assert!(code.len() >= 4);
    for block in code {
        assert!(source.contains(&squeeze(block)), "{block}");
    }
}
