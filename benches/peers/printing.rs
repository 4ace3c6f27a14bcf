//! Printing, rewriting and converting a range against parsing it.

use std::hint::black_box;

use pegver::error::Limit;
use pegver::rewrite::{Strategy, rewrite};
use pegver::{AnyScheme, Options};

use crate::corpus::Corpus;
use crate::harness::{Harness, timed};
use crate::work::each;

/// A range of clauses with different numbers, which ends just short of the size limit.
fn near_the_limit(clause: &str, joint: &str) -> Vec<String> {
    let mut text = clause.replace('#', "0");
    for number in 1.. {
        let next = format!("{joint}{}", clause.replace('#', &(2 * number).to_string()));
        if text.len() + next.len() > Limit::Range.max() / 10 * 9 {
            break;
        }
        text += &next;
    }
    vec![text]
}

pub(crate) fn ranges(harness: &mut Harness, corpus: &Corpus) {
    for (name, what, texts) in [
        ("npm", "real npm ranges", &corpus.npm_ranges),
        ("pep440", "real Python specifiers", &corpus.pep440_ranges),
        (
            "rubygems",
            "real RubyGems requirements",
            &corpus.rubygems_ranges,
        ),
        (
            "npm",
            "an npm range near the limit",
            &near_the_limit("~1.#.3", " || "),
        ),
        (
            "pep440",
            "a Python specifier near the limit",
            &near_the_limit("!=1.#.*", ","),
        ),
        (
            "rubygems",
            "a RubyGems requirement near the limit",
            &near_the_limit("!= 1.#", ", "),
        ),
        (
            "composer",
            "a Composer constraint near the limit",
            &near_the_limit("~1.#.3", " || "),
        ),
    ] {
        let scheme: AnyScheme = name.parse().expect("a built-in scheme");
        let valid = texts
            .iter()
            .filter_map(|text| Some((text.clone(), scheme.range(text).ok()?)));
        let (texts, ranges): (Vec<_>, Vec<_>) = valid.unzip();
        let parse = || [("parsing", each(&texts, |text| scheme.range(text)))];
        let print = timed(|| {
            ranges
                .iter()
                .for_each(|range| drop(black_box(range.to_text())))
        });
        harness.race(&format!("print {what}"), print, parse());

        let version = scheme.version("99.4.1").expect("a version");
        let widen = each(&texts, |text| {
            rewrite(text, &version, Strategy::Widen, Options::new())
        });
        harness.race(&format!("widen {what}"), widen, parse());
        let bump = each(&texts, |text| {
            rewrite(text, &version, Strategy::Bump, Options::new())
        });
        harness.race(&format!("bump {what}"), bump, parse());
    }
}

pub(crate) fn converting(harness: &mut Harness, corpus: &Corpus) {
    for (from, to, texts) in [
        ("npm", "maven", &corpus.npm_ranges),
        ("npm", "debian", &corpus.npm_ranges),
        ("npm", "pep440", &corpus.npm_ranges),
        ("npm", "rubygems", &corpus.npm_ranges),
        ("pep440", "rpm", &corpus.pep440_ranges),
        ("rubygems", "debian", &corpus.rubygems_ranges),
    ] {
        let [source, target] =
            [from, to].map(|name| name.parse::<AnyScheme>().expect("a built-in scheme"));
        let valid = texts
            .iter()
            .filter_map(|text| Some((text.clone(), source.range(text).ok()?)));
        let (texts, ranges): (Vec<_>, Vec<_>) = valid.unzip();
        let convert = timed(|| {
            ranges
                .iter()
                .for_each(|range| drop(black_box(range.convert(&target))))
        });
        let parse = each(&texts, |text| source.range(text));
        harness.race(
            &format!("convert real {from} ranges to {to}"),
            convert,
            [("parsing", parse)],
        );
    }
}
