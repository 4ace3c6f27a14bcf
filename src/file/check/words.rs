//! Finding words, letter case and pre-releases that do not do what the table's author meant.

use std::collections::BTreeMap;

use super::{Checker, Parsed};
use crate::file::grammar::{Expr, RuleId};
use crate::file::run::expected::Run;
use crate::file::table::{Case, OrderKind, Prerelease, RuleOrder, TextOrder};

const SEPARATORS: [char; 5] = ['-', '.', '_', '+', '~'];

/// A rule that is ordered as text, and a short version in which it matches.
struct Text<'a> {
    id: RuleId,
    name: &'a str,
    order: &'a RuleOrder,
    text: &'a TextOrder,
    /// The version's text before and after the rule's.
    frame: (String, String),
}

impl Text<'_> {
    fn version_with(&self, piece: &str) -> String {
        format!("{}{piece}{}", self.frame.0, self.frame.1)
    }
}

impl<'a> Checker<'a> {
    /// `versions` are those made from the grammar.
    pub(super) fn words(&mut self, versions: &[Parsed]) {
        let mut versions = versions.to_vec();
        versions.sort_by_key(|version| version.as_str().len());
        let texts: Vec<_> = self
            .scheme
            .0
            .grammar
            .ids()
            .filter_map(|id| self.text_rule(id, &versions))
            .collect();
        for rule in &texts {
            self.unmatched_words(rule);
            self.unranked_prerelease_words(rule);
            self.kept_case(rule, &versions);
            let with_words = rule
                .text
                .words
                .iter()
                .map(|(word, _)| self.scheme.version(&rule.version_with(word)));
            versions.extend(with_words.flatten());
        }
        self.prereleases_above_releases(&versions);
    }

    fn text_rule(&self, id: RuleId, versions: &[Parsed]) -> Option<Text<'a>> {
        let order = self.scheme.0.table.order(id)?;
        let OrderKind::Text(text) = &order.kind else {
            return None;
        };
        let frame = versions
            .iter()
            .find_map(|version| self.split_at_rule(version.as_str(), id));
        let frame = frame.map(|(before, _, after)| (before.to_owned(), after.to_owned()))?;
        Some(Text {
            id,
            name: self.scheme.0.grammar.name(id),
            order,
            text,
            frame,
        })
    }

    /// A version's text before, in and after the first match of a rule.
    fn split_at_rule<'t>(&self, text: &'t str, id: RuleId) -> Option<(&'t str, &'t str, &'t str)> {
        let nodes = self.scheme.match_quietly(text)?;
        let span = nodes
            .iter()
            .find(|node| node.rule() == id && !node.is_empty())?
            .span();
        Some((&text[..span.start], &text[span.clone()], &text[span.end..]))
    }

    /// Whether the rule matches just this text, with something or nothing after it.
    fn matches(&self, id: RuleId, piece: &str) -> bool {
        let (grammar, table) = (&self.scheme.0.grammar, &self.scheme.0.table);
        ["", "1", "a", ".", "-"].iter().any(|next| {
            Run::new(grammar, table, &format!("{piece}{next}")).end_of(&grammar.rules[id.0].body, 0)
                == Some(piece.len())
        })
    }

    fn unmatched_words(&mut self, rule: &Text<'_>) {
        let (name, text) = (rule.name, rule.text);
        let written = self
            .scheme
            .0
            .grammar
            .texts(&Expr::Rule(rule.id))
            .unwrap_or_default();
        let is_matched = |word: &str| {
            let mut spellings = [word.to_owned(), word.to_uppercase()]
                .into_iter()
                .chain(written.iter().cloned());
            spellings.any(|spelling| {
                (text.case.fold(&spelling) == word || text.normal(&spelling) == word)
                    && self.matches(rule.id, &spelling)
            })
        };
        let is_reached = |word: &str| {
            word.is_empty()
                || word == rule.order.default
                || is_matched(word)
                || text
                    .aliases
                    .iter()
                    .any(|(alias, target)| target == word && is_matched(alias))
        };
        let prereleases = if let Prerelease::Words(words) = &rule.order.prerelease {
            &words[..]
        } else {
            &[]
        };
        let words = text.words.iter().map(|(word, _)| ("word", word));
        let listed = words.chain(text.aliases.iter().map(|(alias, _)| ("alias", alias)));
        let mut unmatched: Vec<(&str, &String)> = Vec::new();
        for (kind, word) in listed.chain(prereleases.iter().map(|word| ("pre-release word", word)))
        {
            if !is_reached(word) && unmatched.iter().all(|(_, earlier)| *earlier != word) {
                unmatched.push((kind, word));
            }
        }
        for (kind, word) in unmatched {
            let cause = format!("the grammar's `{name}` cannot match the {kind} {word:?}");
            let mut marked = SEPARATORS
                .iter()
                .flat_map(|mark| [format!("{mark}{word}"), format!("{word}{mark}")]);
            if let Some(marked) = marked.find(|marked| self.matches(rule.id, marked)) {
                let message = format!(
                    "{cause}: in `{}` its text is {marked:?}, with the separator",
                    rule.version_with(&marked)
                );
                return self.warn_at(
                    rule.order.line,
                    message,
                    format!("move the separator out of `{name}`, into the rule that uses it"),
                );
            }
            let (message, mend) = match written.iter().find(|other| is_near(other, word)) {
                Some(near) => (
                    format!(
                        "{cause}, so the table says nothing of the {near:?} in `{}`",
                        rule.version_with(near)
                    ),
                    format!("correct it to {near:?}"),
                ),
                None => (
                    format!(
                        "{cause}, so `{}` is not read with it",
                        rule.version_with(word)
                    ),
                    format!("add it to `{name}` in the grammar, or take it out of the table"),
                ),
            };
            self.warn_at(rule.order.line, message, mend);
        }
    }

    fn unranked_prerelease_words(&mut self, rule: &Text<'_>) {
        let Prerelease::Words(prereleases) = &rule.order.prerelease else {
            return;
        };
        let known: Vec<&str> = rule
            .text
            .words
            .iter()
            .map(|(word, _)| word.as_str())
            .collect();
        let others_are_early = known
            .iter()
            .position(|word| word.is_empty())
            .is_some_and(|release| rule.text.others <= release);
        for word in prereleases
            .iter()
            .filter(|word| !known.is_empty() && !known.contains(&word.as_str()))
        {
            let cause = format!(
                "the pre-release word {word:?} is not among the `words` of `{}`",
                rule.name
            );
            match known.iter().find(|other| {
                is_near(other, word) && !prereleases.iter().any(|listed| listed == *other)
            }) {
                Some(near) => {
                    let message = format!(
                        "{cause}, and `{}` is no pre-release",
                        rule.version_with(near)
                    );
                    self.warn_at(rule.order.line, message, format!("correct it to {near:?}"));
                }
                None if others_are_early || !self.matches(rule.id, word) => {}
                None => {
                    let message = format!(
                        "{cause}, so `{}` ranks with the unknown words",
                        rule.version_with(word)
                    );
                    self.warn_at(rule.order.line, message, "add it to `words`, before \"\"");
                }
            }
        }
    }

    fn kept_case(&mut self, rule: &Text<'_>, versions: &[Parsed]) {
        if rule.text.case == Case::Ignore || !self.scheme.0.grammar.ignores_case(rule.id) {
            return;
        }
        let differs = |version: &Parsed| {
            let (before, piece, after) = self.split_at_rule(version.as_str(), rule.id)?;
            let [lower, upper] = [piece.to_lowercase(), piece.to_uppercase()]
                .map(|piece| self.scheme.version(&format!("{before}{piece}{after}")));
            lower
                .ok()
                .zip(upper.ok())
                .filter(|(lower, upper)| lower != upper)
        };
        if let Some((lower, upper)) = versions.iter().find_map(differs) {
            let message = format!(
                "the grammar reads `{}` in any letter case, but the table keeps the case, so `{upper}` differs from `{lower}`",
                rule.name
            );
            self.warn_at(
                rule.order.line,
                message,
                format!("add `case = \"ignore\"` to `{}`", rule.name),
            );
        }
    }

    /// A rule, or a known word, is at fault if every version that it marks is above the same without it.
    fn prereleases_above_releases(&mut self, versions: &[Parsed]) {
        let mut verdicts = BTreeMap::new();
        for version in versions {
            let Some((marker, release)) = self.release_of(version) else {
                continue;
            };
            let is_above = *version > release;
            let (all_above, ..) = verdicts.entry(marker).or_insert((true, version, release));
            *all_above &= is_above;
        }
        let mut reported = None;
        for ((id, word), (all_above, version, release)) in verdicts {
            if !all_above || reported.replace(id) == Some(id) {
                continue;
            }
            let name = self.scheme.0.grammar.name(RuleId(id));
            let mend = match word {
                Some(word) => format!(
                    "in the `words` of `{name}`, put \"\", which is the release, after {word:?}"
                ),
                None => format!(
                    "give `{name}` `absent = \"highest\"` if it is one of `parts`, or put it before \"END\" in its `list`"
                ),
            };
            let message =
                format!("the pre-release `{version}` ranks above its release `{release}`");
            self.warn_at(self.scheme.0.table.member(RuleId(id)).line, message, mend);
        }
    }

    /// The rule, and its known word, that first marks a version as a pre-release, and the version that ends before it.
    fn release_of(&self, version: &Parsed) -> Option<((usize, Option<String>), Parsed)> {
        let (table, text) = (&self.scheme.0.table, version.as_str());
        let nodes = self.scheme.match_quietly(text)?;
        let marker = nodes.iter().find(|node| {
            table
                .member(node.rule())
                .marks_prerelease(&text[node.span()])
        })?;
        let word = match &table.member(marker.rule()).kind {
            OrderKind::Text(order) => Some(order.normal(&text[marker.span()]).into_owned())
                .filter(|word| order.words.iter().any(|(known, _)| known == word)),
            _ => None,
        };
        let release = self
            .scheme
            .version(text[..marker.span().start].trim_end_matches(SEPARATORS))
            .ok()?;
        Some(((marker.rule().0, word), release))
    }
}

/// Whether one word is likely a slip for the other: they differ in at most two letters, in the middle or at an end.
fn is_near(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_lowercase(), b.to_lowercase());
    let start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let (rest_a, rest_b) = (&a.as_bytes()[start..], &b.as_bytes()[start..]);
    let end = rest_a
        .iter()
        .rev()
        .zip(rest_b.iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    start + end >= 2 && a.len().max(b.len()) - start - end <= 2
}
