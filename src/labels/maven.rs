//! The words that updates go by in Maven's and Intershop's versions.

use pest::Parser;
use pest::iterators::Pair;

use crate::Number;
use crate::authoring::Profile;
use crate::authoring::Spelling;
use crate::tree::{Children, number};
use crate::tree::{before_end, span};
use crate::{CommonParts, LabelKind};
use grammar::{Grammar, Rule};
use std::sync::LazyLock;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/labels/maven.pest"]
    #[grammar = "grammar/intershop/words.pest"]
    pub(super) struct Grammar;
}

/// The words after which a number counts builds.
const COUNTERS: [&str; 5] = ["build", "rev", "patch", "fix", "update"];

/// Whose words are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    Intershop,
    /// Intershop's words, and more that are common in Maven's repositories.
    Maven,
}

pub(crate) fn profile(text: &str, vocabulary: Vocabulary) -> Profile {
    let mut profile = Profile {
        release_is_newest: true,
        ..Profile::default()
    };
    for pair in Grammar::parse(Rule::labelled, text).expect("the grammar reads any text") {
        match pair.as_rule() {
            Rule::prefix => profile.flavour.push(pair.as_str().to_lowercase()),
            Rule::numbers => profile = profile.with_numbers(numbers(pair)),
            Rule::timestamp if vocabulary == Vocabulary::Maven => profile.prerelease = true,
            Rule::bare_number if numbers(pair.clone()).all(|number| number.is_zero()) => {}
            Rule::bare_number | Rule::timestamp => profile.flavour.push(String::new()),
            Rule::jenkins_build if vocabulary == Vocabulary::Maven => {}
            Rule::hash | Rule::jenkins_build => profile.hash = true,
            Rule::metadata => profile.hash |= pair.into_inner().next().is_some(),
            Rule::extension => extension(pair, vocabulary, &mut profile),
            Rule::EOI => {}
            rule => unreachable!("{rule:?} is no label"),
        }
    }
    profile
}

pub(crate) fn common_parts(text: &str, vocabulary: Vocabulary) -> Option<CommonParts<'_>> {
    let by_grammar = || {
        let pairs = Grammar::parse(Rule::labelled, text).ok()?;
        let mut pairs = before_end(pairs).filter(|pair| pair.as_rule() != Rule::prefix);
        let numbers = pairs
            .next()
            .filter(|pair| pair.as_rule() == Rule::numbers)?;
        let parts = CommonParts::new(text, None, numbers.into_inner().map(|number| span(&number)))?;
        Some(pairs.fold(parts, |parts, pair| {
            let follows_prerelease = parts.label(LabelKind::Prerelease).is_some();
            match label_kind(&pair, vocabulary, follows_prerelease) {
                Some(kind) => parts.with_label(kind, span(&pair)),
                None => parts,
            }
        }))
    };
    CommonParts::from_plain(text)
        .or_else(by_grammar)
        .or_else(|| CommonParts::from_text(text))
}

/// A word such as `Final` is no label, because the version is the same without it.
fn label_kind(
    pair: &Pair<'_, Rule>,
    vocabulary: Vocabulary,
    follows_prerelease: bool,
) -> Option<LabelKind> {
    let word = match pair.as_rule() {
        Rule::extension => Children::of(pair.clone()).required(),
        Rule::metadata => return Some(LabelKind::Build),
        _ => return Some(LabelKind::Other),
    };
    Some(match word.as_rule() {
        Rule::dev | Rule::snapshot if follows_prerelease => LabelKind::Development,
        rule if vocabulary.marks_prerelease(rule) => LabelKind::Prerelease,
        Rule::ga if word.as_str() == pair.as_str() => return None,
        Rule::post_release => LabelKind::Postrelease,
        Rule::build => LabelKind::Build,
        _ => LabelKind::Other,
    })
}

impl Vocabulary {
    fn marks_prerelease(self, word: Rule) -> bool {
        use Rule::{alpha, beta, dev, local, milestone, preview, snapshot};
        matches!(
            word,
            local | dev | snapshot | milestone | alpha | beta | preview
        ) || (word == Rule::early && self == Self::Maven)
    }

    pub(crate) fn spelling(self) -> &'static Spelling {
        fn with_before(ending: &str) -> Spelling {
            Spelling::new(1..=usize::MAX)
                .with_leading_zeros()
                .label(LabelKind::Prerelease, "-")
                .label(LabelKind::Postrelease, "-")
                .words(&["alpha", "beta", "milestone", "rc", "SNAPSHOT", "sp"])
                .before(ending)
        }
        static MAVEN: LazyLock<Spelling> = LazyLock::new(|| with_before("-alpha"));
        static INTERSHOP: LazyLock<Spelling> =
            LazyLock::new(|| with_before("-local").label(LabelKind::Development, "-"));
        match self {
            Self::Maven => &MAVEN,
            Self::Intershop => &INTERSHOP,
        }
    }
}

fn numbers(pair: Pair<'_, Rule>) -> impl Iterator<Item = Number> {
    pair.into_inner().map(number)
}

fn extension(pair: Pair<'_, Rule>, vocabulary: Vocabulary, profile: &mut Profile) {
    let text = pair.as_str();
    let mut children = Children::of(pair);
    let word = children.required();
    match (word.as_rule(), vocabulary) {
        (rule, _) if vocabulary.marks_prerelease(rule) => profile.prerelease = true,
        (Rule::ga | Rule::post_release | Rule::build, _) | (Rule::settled, Vocabulary::Maven) => {}
        (Rule::platform, _) => profile.platform = Some(text.to_lowercase()),
        _ => profile.flavour.push(flavour(&word, children)),
    }
}

/// A word, with its number if that tells one flavour from another, as in `jdk8` and `groovy-3.0`. The number in
/// `redhat-00003` or `build12` only counts builds.
fn flavour(word: &Pair<'_, Rule>, mut numbers: Children<'_, Rule>) -> String {
    let mut flavour = word.as_str().to_lowercase();
    let counts_builds = flavour.chars().count() == 1 || COUNTERS.contains(&flavour.as_str());
    let Some(first) = numbers.next().filter(|_| !counts_builds) else {
        return flavour;
    };
    let follows_dot = |pair: &Pair<'_, Rule>| pair.get_input()[..span(pair).start].ends_with('.');
    let rest: Vec<_> = numbers.take_while(follows_dot).collect();
    if span(&first).start == span(word).end || !rest.is_empty() {
        flavour +=
            &CommonParts::from_numbers([first].into_iter().chain(rest).map(number)).to_text();
    }
    flavour
}
