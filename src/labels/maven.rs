//! The labels of the versions in Maven's repositories, and of Intershop's.

use std::sync::LazyLock;

use pest::Parser;
use pest::iterators::Pair;

use super::is_prerelease_word;
use crate::api::common::Atom;
use crate::authoring::{Profile, Spelling};
use crate::tree::{Children, before_end, number, span};
use crate::{CommonParts, LabelKind};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/labels/maven.pest"]
    #[grammar = "grammar/labels/hash.pest"]
    #[grammar = "grammar/intershop/words.pest"]
    pub(super) struct Grammar;
}

/// Whose words are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    Intershop,
    /// Intershop's words, the usual ones, and a few more that are common in Maven's repositories.
    Maven,
}

impl Vocabulary {
    pub(crate) fn common_parts(self, text: &str) -> Option<CommonParts<'_>> {
        let parts = Some(self.read(text)).filter(|parts| parts.count() > 0);
        parts.or_else(|| CommonParts::from_text(text).map(CommonParts::with_all_labels))
    }

    /// A version without numbers, such as `Moore-SR2`, has a profile too.
    pub(crate) fn profile(self, text: &str) -> Profile {
        Profile {
            release_is_newest: true,
            ..Profile::from_labels(self.read(text))
        }
    }

    /// Unlike all other common parts, these may lack numbers.
    fn read(self, text: &str) -> CommonParts<'_> {
        if let Some(plain) = CommonParts::from_plain(text) {
            return plain;
        }
        let pairs = Grammar::parse(Rule::labelled, text).expect("the grammar reads any text");
        let mut parts = CommonParts {
            suffix: text,
            ..CommonParts::default()
        };
        for pair in before_end(pairs) {
            match pair.as_rule() {
                Rule::prefix => {
                    parts.suffix_start = span(&pair).end;
                    (parts.prefix, parts.suffix) = text.split_at(parts.suffix_start);
                }
                Rule::numbers => {
                    let numbers = pair.into_inner().map(|number| span(&number));
                    parts = CommonParts::new(text, None, numbers).expect("numbers are digits");
                }
                Rule::extension => self.add_extension(pair, &mut parts),
                _ => self.add_wordless(pair, &mut parts),
            }
        }
        parts.with_all_labels()
    }

    fn add_wordless(self, pair: Pair<'_, Rule>, parts: &mut CommonParts<'_>) {
        let (text, at) = (pair.as_str(), span(&pair));
        let hash = |text: &str| Atom::Hash(text.trim_start_matches(".v").to_owned());
        match (pair.as_rule(), self) {
            (Rule::timestamp, Self::Maven) => {
                let atoms = [Atom::of("SNAPSHOT")].into_iter().chain(Atom::all_of(text));
                parts.push_label(early_kind(parts), at.end, atoms);
            }
            (Rule::jenkins_build, Self::Maven) => {
                parts.push_label(LabelKind::Build, at.end, [Atom::of(&text[1..])])
            }
            (Rule::hash | Rule::jenkins_build, _) => {
                parts.push_label(LabelKind::Counter, at.end, [hash(text)])
            }
            (Rule::metadata, _) => {
                let (whole, mut done) = (pair.get_input(), at.start);
                for commit in pair.into_inner() {
                    let before = Atom::all_of(&whole[done..span(&commit).start]);
                    done = span(&commit).end;
                    parts.push_label(
                        LabelKind::Build,
                        done,
                        before.chain([hash(commit.as_str())]),
                    );
                }
                parts.push_label(LabelKind::Build, at.end, Atom::all_of(&whole[done..at.end]));
            }
            _ => parts.push_label(LabelKind::Counter, at.end, Atom::all_of(text)),
        }
    }

    /// A word and the numbers after it.
    fn add_extension(self, pair: Pair<'_, Rule>, parts: &mut CommonParts<'_>) {
        let (text, end) = (pair.as_str(), span(&pair).end);
        let mut children = Children::of(pair);
        let word = children.required();
        let kind = match word.as_rule() {
            Rule::dev | Rule::snapshot => early_kind(parts),
            Rule::local | Rule::milestone | Rule::alpha | Rule::beta | Rule::preview => {
                LabelKind::Prerelease
            }
            _ if self == Self::Maven && is_prerelease_word(word.as_str()) => LabelKind::Prerelease,
            // A word such as `Final` is no label, because the version is the same without it.
            Rule::ga if word.as_str() == text => return,
            Rule::ga => LabelKind::Other,
            Rule::settled if self == Self::Maven => LabelKind::Other,
            Rule::post_release => LabelKind::Postrelease,
            Rule::build => LabelKind::Build,
            Rule::platform => return parts.add_label(LabelKind::Platform, end, [Atom::of(text)]),
            _ => return add_flavour(&word, children.collect(), parts),
        };
        parts.push_label(kind, end, Atom::all_of(text));
    }

    pub(crate) fn spelling(self) -> &'static Spelling {
        fn with_before(ending: &str) -> Spelling {
            Spelling::new(1..=usize::MAX)
                .with_leading_zeros()
                .label(LabelKind::Prerelease, "-")
                .label(LabelKind::Postrelease, "-")
                .words(&["alpha", "beta", "milestone", "rc", "SNAPSHOT", "sp"])
                .unnumbered(&["SNAPSHOT"])
                .before(ending)
        }
        static MAVEN: LazyLock<Spelling> =
            LazyLock::new(|| with_before("-alpha").repository("maven"));
        static INTERSHOP: LazyLock<Spelling> =
            LazyLock::new(|| with_before("-local").label(LabelKind::Development, "-"));
        match self {
            Self::Maven => &MAVEN,
            Self::Intershop => &INTERSHOP,
        }
    }
}

/// The kind of a snapshot. `1.0-rc1-SNAPSHOT` comes before `1.0-rc1`, so there it is a development release.
fn early_kind(parts: &CommonParts<'_>) -> LabelKind {
    match parts.label(LabelKind::Prerelease) {
        Some(_) => LabelKind::Development,
        None => LabelKind::Prerelease,
    }
}

/// A number belongs to the word if it tells one flavour from another, as in `jdk8` and `groovy-3.0`. The number in
/// `redhat-00003` or `build12` is a counter.
fn add_flavour(word: &Pair<'_, Rule>, numbers: Vec<Pair<'_, Rule>>, parts: &mut CommonParts<'_>) {
    let counts_builds = word.as_rule() == Rule::counting || word.as_str().chars().count() == 1;
    let follows_dot = |pair: &&Pair<'_, Rule>| pair.get_input()[..span(pair).start].ends_with('.');
    let dotted = numbers.iter().skip(1).take_while(follows_dot).count();
    let own = match numbers.first().filter(|_| !counts_builds) {
        Some(first) if dotted > 0 || span(first).start == span(word).end => 1 + dotted,
        _ => 0,
    };
    let (own, counter) = numbers.split_at(own);
    let values = |pairs: &[Pair<'_, Rule>]| pairs.iter().cloned().map(number).collect::<Vec<_>>();
    let name = word.as_str().to_owned() + &CommonParts::from_numbers(values(own)).to_text();
    let end = span(own.last().unwrap_or(word)).end;
    parts.add_label(LabelKind::Flavour, end, [Atom::Word(name)]);
    if let Some(last) = counter.last() {
        let atoms = values(counter).into_iter().map(Atom::Number);
        parts.add_label(LabelKind::Counter, span(last).end, atoms);
    }
}
