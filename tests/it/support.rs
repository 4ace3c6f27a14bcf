//! Assertions that read like the tables they come from.

use std::cmp::Ordering;

use pegver::{Range, Scheme, Version};

#[cfg(feature = "scheme-files")]
pub(crate) fn scheme(name: &str) -> pegver::AnyScheme {
    name.parse().unwrap()
}

pub(crate) fn version<S: Scheme + Default>(text: &str) -> Version<S> {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub(crate) fn range<S: Scheme + Default>(text: &str) -> Range<S> {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Versions separated by spaces.
pub(crate) fn versions<S: Scheme + Default>(texts: &str) -> Vec<Version<S>> {
    texts.split_whitespace().map(version).collect()
}

/// Checks each line, a chain such as `1 < 1.1 = 1.1.0`, by precedence.
#[track_caller]
pub(crate) fn chains<S: Scheme + Default>(lines: &str) {
    for line in lines.lines() {
        let words: Vec<_> = line.split_whitespace().collect();
        for step in words.windows(3).step_by(2) {
            let expected = ["<", "=", ">"].into_iter().zip([
                Ordering::Less,
                Ordering::Equal,
                Ordering::Greater,
            ]);
            let expected = expected
                .into_iter()
                .find_map(|(symbol, order)| (symbol == step[1]).then_some(order));
            assert_eq!(
                Some(version::<S>(step[0]).cmp_precedence(&version(step[2]))),
                expected,
                "{step:?}"
            );
        }
    }
}

/// Checks that the range holds each of `inside` and none of `outside`.
#[track_caller]
pub(crate) fn admits<S: Scheme + Default>(range: &Range<S>, inside: &str, outside: &str) {
    for (texts, expected) in [(inside, true), (outside, false)] {
        for version in versions(texts) {
            assert_eq!(range.contains(&version), expected, "{version} in {range}");
        }
    }
}

/// Checks each line, of the form `range := range`.
#[track_caller]
pub(crate) fn same_ranges<S: Scheme + Default>(lines: &str) {
    for line in lines.trim().lines() {
        let (a, b) = line.split_once(":=").expect("a line with :=");
        assert_eq!(range::<S>(a.trim()), range::<S>(b.trim()), "{line}");
    }
}

#[track_caller]
pub(crate) fn refuses_versions<S: Scheme + Default>(texts: &[&str]) {
    for text in texts {
        assert!(Version::<S>::parse(text).is_err(), "{text:?}");
    }
}

#[track_caller]
pub(crate) fn refuses_ranges<S: Scheme + Default>(texts: &[&str]) {
    for text in texts {
        assert!(Range::<S>::parse(text).is_err(), "{text:?}");
    }
}

/// A named part, as `explain` prints it.
pub(crate) fn part<S: Scheme + Default>(text: &str, name: &str) -> String {
    version::<S>(text)
        .parts()
        .get(name)
        .expect("a part of that name")
        .to_string()
}
