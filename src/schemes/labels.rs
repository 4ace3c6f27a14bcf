//! The words that updates go by in Maven's and Intershop's versions.

use pest::Parser;
use pest::iterators::Pair;

use crate::Number;
use crate::authoring::Profile;
use crate::tree::{Children, number};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/update/labels.pest"]
    #[grammar = "grammar/intershop/words.pest"]
    pub(super) struct Grammar;
}

/// Whose words are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Vocabulary {
    Intershop,
    /// Intershop's words, and more that are common in Maven's repositories.
    Maven,
}

pub(super) fn profile(text: &str, vocabulary: Vocabulary) -> Profile {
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
            Rule::extension => extension(pair, vocabulary, &mut profile),
            Rule::EOI => {}
            rule => unreachable!("{rule:?} is no label"),
        }
    }
    profile
}

fn numbers(pair: Pair<'_, Rule>) -> impl Iterator<Item = Number> {
    pair.into_inner().map(number)
}

fn extension(pair: Pair<'_, Rule>, vocabulary: Vocabulary, profile: &mut Profile) {
    let text = pair.as_str();
    let word = Children::of(pair).required();
    match (word.as_rule(), vocabulary) {
        (Rule::local | Rule::dev | Rule::snapshot | Rule::milestone, _)
        | (Rule::alpha | Rule::beta | Rule::preview, _)
        | (Rule::early, Vocabulary::Maven) => profile.prerelease = true,
        (Rule::ga | Rule::post_release | Rule::build, _) | (Rule::settled, Vocabulary::Maven) => {}
        (Rule::platform, _) => profile.platform = Some(text.to_lowercase()),
        _ => profile.flavour.push(word.as_str().to_lowercase()),
    }
}
