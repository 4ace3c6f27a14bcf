//! Other libraries' answers to the same questions.

use pegver::{Cargo, Npm, Range, SemVer, Version};
use proptest::collection::vec;

use crate::grammar_texts::texts_of;
use crate::strategies::*;
use crate::support::*;

#[test]
fn the_semver_crate_reads_and_orders_versions_alike() {
    check(
        1500,
        vec(texts_of("grammar/semver/version", "version"), 2),
        |texts| {
            let read = |text: &String| {
                let (ours, theirs) = (Version::<SemVer>::parse(text), semver::Version::parse(text));
                // Its numbers end at 64 bits.
                let is_huge = theirs
                    .as_ref()
                    .is_err_and(|error| error.to_string().contains("exceeds"));
                assert!(is_huge || ours.is_ok() == theirs.is_ok(), "{text}");
                ours.ok().zip(theirs.ok())
            };
            if let (Some(a), Some(b)) = (read(&texts[0]), read(&texts[1])) {
                assert_eq!(a.0.cmp_precedence(&b.0), a.1.cmp_precedence(&b.1));
            }
        },
    );
}

#[test]
fn the_semver_crate_matches_requirements_alike() {
    check(
        600,
        (matching(&cargo_ranges()), vec(matching(SEMVER), 20)),
        |(text, versions)| {
            let (ours, theirs) = (
                range::<Cargo>(&text),
                semver::VersionReq::parse(&text).unwrap(),
            );
            let printed = semver::VersionReq::parse(&ours.to_text().unwrap()).unwrap();
            for text in versions {
                let other = text.parse().unwrap();
                assert_eq!(
                    [theirs.matches(&other), printed.matches(&other)],
                    [ours.contains(&version(&text)); 2],
                    "{text}"
                );
            }
        },
    );
}

/// The crate parts from node-semver where an alternative holds nothing, or a pre-release is named by a clause that is not
/// the tightest, so those stay out.
#[test]
fn the_nodejs_semver_crate_matches_alike() {
    let clause = r"(\^|~|<|<=|>|>=|=)?[1-3]((\.[0-2]){0,2}|\.[01]\.[01]-(a|b|b\.1))|[1-3]\.x";
    let texts = format!(
        r"({clause})( \|\| ({clause}))?|>=[01]\.[0-2] <[23]|[01](\.[0-2])? - [23](\.[0-2])?"
    );
    check(
        600,
        (
            matching(&texts),
            vec(
                matching(r"[0-4]\.[0-3]\.[0-3]|[1-3]\.[01]\.[01]-(0|a|b|b\.1|c)"),
                20,
            ),
        ),
        |(text, versions)| {
            let (ours, theirs) = (
                Range::<Npm>::parse(&text).unwrap(),
                nodejs_semver::Range::parse(&text).unwrap(),
            );
            for text in versions {
                assert_eq!(
                    ours.contains(&version(&text)),
                    theirs.satisfies(&text.parse().unwrap()),
                    "{text}"
                );
            }
        },
    );
}

#[cfg(feature = "scheme-files")]
#[test]
fn pep440_rs_reads_and_orders_versions_alike() {
    check(
        1500,
        vec(texts_of("grammar/pep440/pep440", "version"), 2),
        |texts| {
            let read = |text: &String| {
                Some((
                    version::<pegver::Pep440>(text),
                    text.parse::<pep440_rs::Version>().ok()?,
                ))
            };
            // It takes a number beyond 64 bits in a local label for a word, and packs the largest ones wrongly.
            let is_small = |text: &&String| {
                text.split(|c: char| !c.is_ascii_digit())
                    .all(|digits| digits.len() < 19)
            };
            if let [a, b] = &texts
                .iter()
                .filter(is_small)
                .filter_map(read)
                .collect::<Vec<_>>()[..]
            {
                assert_eq!(a.0.cmp(&b.0), a.1.cmp(&b.1));
            }
        },
    );
}

/// The crate is older than the rules for `<` and `>` with a bound that is a pre- or post-release, so those two get releases.
#[cfg(feature = "scheme-files")]
#[test]
fn pep440_rs_matches_alike_and_reads_what_is_printed() {
    let release = r"[0-2](\.[0-2]){0,2}";
    let clause = format!(
        r"(<|>){release}|(==|!=|<=|>=){release}(a[01])?(\.dev0)?|~=[0-2](\.[0-2]){{1,2}}|(==|!=)[0-2](\.[01])?\.\*"
    );
    let texts = (
        matching(&format!("({clause})(,({clause})){{0,2}}")),
        vec(matching(r"[0-3](\.[0-2]){2}(a[01]|rc0)?(\.dev0)?"), 20),
    );
    check(600, texts, |(text, versions)| {
        let ours = range::<pegver::Pep440>(&text);
        for text in [text, ours.to_text().unwrap()] {
            let theirs: pep440_rs::VersionSpecifiers = text.parse().unwrap();
            for each in &versions {
                assert_eq!(
                    ours.contains(&version(each)),
                    theirs.contains(&each.parse().unwrap()),
                    "{each} in {text}"
                );
            }
        }
    });
}
