//! One suite of properties, run on every scheme.

use std::hash::{BuildHasher, RandomState};
use std::ops::Bound;

use pegver::authoring::{Plain, Tokens};
use pegver::{
    AnyScheme, Lane, Location, Options, Range, Relation, Scheme, SelectError, Version, select,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::strategies::*;

type V = Version<AnyScheme>;
type R = Range<AnyScheme>;

/// Which results of union, intersection and difference a scheme's syntax can say.
#[derive(Clone, Copy, PartialEq)]
enum Says {
    All,
    AllButEmpty,
    Intersections,
    #[cfg(feature = "scheme-files")]
    UnionsAndIntersections,
}

struct Suite {
    scheme: AnyScheme,
    options: Options,
    versions: &'static str,
    ranges: String,
    says: Says,
}

fn has_edge(range: &R) -> bool {
    let is_edge = |bound: Bound<&V>| matches!(bound, Bound::Included(bound) | Bound::Excluded(bound) if bound.as_edge().is_some());
    range
        .intervals(Lane::All)
        .iter()
        .any(|interval| is_edge(interval.lower()) || is_edge(interval.upper()))
}

impl Suite {
    fn new(name: &str, versions: &'static str, ranges: String, says: Says) -> Self {
        Self {
            scheme: name.parse().unwrap(),
            options: Options::new(),
            versions,
            ranges,
            says,
        }
    }

    fn version(&self) -> impl Strategy<Value = V> + use<> {
        let scheme = self.scheme.clone();
        matching(self.versions)
            .prop_map(move |text| Version::parse_in(&scheme, &text, Options::new()).expect(&text))
    }

    fn range(&self) -> impl Strategy<Value = R> + use<> {
        let (scheme, options) = (self.scheme.clone(), self.options);
        matching(&self.ranges).prop_filter_map("crossed bounds", move |text| {
            Range::parse_in(&scheme, &text, options).ok()
        })
    }

    fn order_is_total_and_agrees_with_eq_hash_and_key(&self) {
        let hasher = RandomState::new();
        check(60, vec(self.version(), 12), |mut versions| {
            versions.sort();
            for (index, a) in versions.iter().enumerate() {
                for b in &versions[index..] {
                    assert!(a <= b && a.cmp_precedence(b).is_le());
                    assert_eq!(a.cmp(b), b.cmp(a).reverse());
                    assert_eq!(a.cmp(b), a.key().cmp(b.key()));
                    assert_eq!(a.cmp(b), a.key_hex().cmp(&b.key_hex()));
                    assert_eq!(a == b, hasher.hash_one(a) == hasher.hash_one(b));
                    assert_eq!(a.cmp_precedence(b).is_eq(), a.tokens().eq(b.tokens()));
                }
            }
        });
    }

    fn nothing_lies_before_a_successor(&self) {
        check(60, vec(self.version(), 12), |versions| {
            for from in versions
                .iter()
                .map(Bound::Excluded)
                .chain([Bound::Unbounded])
            {
                let Some(first) = self.scheme.first(from, Lane::All) else {
                    continue;
                };
                assert_eq!(
                    Version::parse_in(&self.scheme, first.as_str(), Options::new()).as_ref(),
                    Ok(&first)
                );
                for other in versions.iter().chain([&first]) {
                    let beyond = !matches!(from, Bound::Excluded(bound) if other.cmp_precedence(bound).is_le());
                    assert_eq!(
                        beyond,
                        other.cmp_precedence(&first).is_ge(),
                        "{other} and {first}"
                    );
                }
            }
        });
    }

    fn set_laws_hold(&self) {
        let hasher = RandomState::new();
        check(
            120,
            (self.range(), self.range(), self.range()),
            |(a, b, c)| {
                let (or, and) = (
                    |a: &R, b: &R| a.try_union(b).unwrap(),
                    |a: &R, b: &R| a.try_intersection(b).unwrap(),
                );
                for (left, right) in [
                    (or(&a, &b), or(&b, &a)),
                    (and(&a, &b), and(&b, &a)),
                    (or(&or(&a, &b), &c), or(&a, &or(&b, &c))),
                    (and(&a, &or(&b, &c)), or(&and(&a, &b), &and(&a, &c))),
                    (or(&a, &and(&a, &b)), a.clone()),
                    (
                        or(&a, &b).complement(),
                        and(&a.complement(), &b.complement()),
                    ),
                    (a.try_difference(&b).unwrap(), and(&a, &b.complement())),
                    (a.complement().complement(), a.clone()),
                ] {
                    assert_eq!(left, right);
                    assert!(
                        left.cmp(&right).is_eq()
                            && hasher.hash_one(&left) == hasher.hash_one(&right)
                    );
                }
                assert!(
                    and(&a, &a.complement()).is_empty()
                        && or(&a, &a.complement()).complement().is_empty()
                );
                let expected = match (and(&a, &b) == a, and(&a, &b) == b) {
                    (true, true) => Relation::Equal,
                    (true, false) => Relation::Subset,
                    (false, true) => Relation::Superset,
                    _ if and(&a, &b).is_empty() => Relation::Disjoint,
                    _ => Relation::Overlap,
                };
                assert_eq!(a.try_relate(&b), Ok(expected));
                assert_eq!(a.cmp(&b).is_eq(), a == b);
            },
        );
    }

    fn operations_agree_with_contains(&self) {
        check(
            120,
            (self.range(), self.range(), vec(self.version(), 16)),
            |(a, b, mut versions)| {
                let results = [
                    a.try_union(&b).unwrap(),
                    a.try_intersection(&b).unwrap(),
                    a.try_difference(&b).unwrap(),
                    a.complement(),
                ];
                for range in results.iter().chain([&a, &b]) {
                    let lowest = range.lowest();
                    assert!(lowest.iter().all(|lowest| range.contains(lowest)));
                    versions.extend(lowest);
                }
                for version in &versions {
                    let (x, y) = (a.contains(version), b.contains(version));
                    assert_eq!(
                        results.each_ref().map(|range| range.contains(version)),
                        [x || y, x && y, x && !y, !x],
                        "{version}"
                    );
                    let place = a.locate(version);
                    assert_eq!(
                        (place == Some(Location::Inside), place.is_none()),
                        (x, a.is_empty())
                    );
                    // A borrowed order is not the versions' own.
                    if a.borrowed(&pegver::SemVer).is_none() {
                        for member in versions.iter().filter(|member| a.contains(member)) {
                            let side = if member < version {
                                Location::Below
                            } else {
                                Location::Above
                            };
                            assert_ne!(place, Some(side), "{version} and the member {member}");
                            assert!(
                                a.lowest()
                                    .is_none_or(|lowest| lowest.cmp_precedence(member).is_le())
                            );
                        }
                    }
                }
            },
        );
    }

    fn a_conflict_is_real_and_needs_each_of_its_requirements(&self) {
        let conflict = |ranges: Vec<&R>| {
            let common = ranges
                .into_iter()
                .cloned()
                .reduce(|a, b| a.try_intersection(&b).unwrap());
            common.is_some_and(|common| common.is_empty())
        };
        check(40, vec((self.range(), any::<bool>()), 1..7), |ranges| {
            // Complements have holes, so that a conflict often takes several of them.
            let inverted =
                |(range, invert): (R, bool)| if invert { range.complement() } else { range };
            let ranges: Vec<R> = ranges.into_iter().map(inverted).collect();
            let Err(SelectError::Conflict(culprits)) = select(&ranges, []) else {
                return assert!(!conflict(ranges.iter().collect()));
            };
            let without = |spared| {
                culprits
                    .iter()
                    .filter(|&&index| Some(index) != spared)
                    .map(|&index| &ranges[index])
                    .collect()
            };
            assert!(conflict(without(None)));
            assert!(
                culprits
                    .iter()
                    .all(|&index| !conflict(without(Some(index))))
            );
        });
    }

    fn printing_reads_back(&self) {
        check(
            120,
            (self.range(), self.range(), self.version()),
            |(a, b, version)| {
                assert_eq!(
                    Version::parse_in(&self.scheme, &format!("{version}"), Options::new()),
                    Ok(version)
                );
                let results = [
                    a.clone(),
                    a.try_intersection(&b).unwrap(),
                    a.try_union(&b).unwrap(),
                    a.try_difference(&b).unwrap(),
                ];
                for (index, range) in results.into_iter().enumerate() {
                    match range.to_text() {
                        Ok(text) => assert_eq!(
                            Range::parse_in(&self.scheme, &text, self.options),
                            Ok(range)
                        ),
                        Err(_) if self.says == Says::AllButEmpty && range.is_empty() => {}
                        Err(_) if self.says == Says::Intersections && index > 1 => {}
                        #[cfg(feature = "scheme-files")]
                        Err(_) if self.says == Says::UnionsAndIntersections && index > 2 => {}
                        Err(error) => panic!("{range}: {error}"),
                    }
                }
                if let Ok(vers) = a.to_vers() {
                    let again =
                        Range::parse_in(&self.scheme, vers.as_str(), Options::new()).unwrap();
                    assert_eq!(vers.is_exact(), again == a, "{vers}");
                    if !has_edge(&a) {
                        assert!(
                            matches!(a.try_relate(&again), Ok(Relation::Equal | Relation::Subset)),
                            "{vers}"
                        );
                        assert!(vers.is_exact() || a.has_prerelease_rule());
                    }
                } else {
                    assert_eq!(self.scheme.vers_type(), None);
                }
            },
        );
    }

    fn the_shortcut_equals_the_grammar(&self) {
        let texts = r"(0|00|01|1|9|175|176|255|256|65536|4294967296)(\.(0|00|01|1|175|176|256|65536)){0,7}|[0-9]{1,22}|[0-9.v /:-]{1,8}";
        check(600, matching(texts), |text| {
            let mut tokens = Tokens::default();
            let slow = self
                .scheme
                .lower_version(&text, Options::new(), &mut tokens)
                .map(|()| tokens.into_version(&self.scheme, &text));
            let facts = |version: V| {
                (
                    version.key().to_vec(),
                    version.is_prerelease(),
                    version.to_string(),
                )
            };
            assert_eq!(
                Version::parse_in(&self.scheme, &text, Options::new()).map(facts),
                slow.map(facts)
            );
            let numbers: Option<Vec<u64>> =
                text.split('.').map(|digits| digits.parse().ok()).collect();
            if let Some(numbers) = numbers
                && let Some(made) = Plain::version_of(&self.scheme, &numbers)
            {
                let spelled: Vec<_> = numbers.iter().map(u64::to_string).collect();
                assert_eq!(
                    Ok(facts(made)),
                    self.scheme.version(&spelled.join(".")).map(facts)
                );
            }
        });
    }

    fn arbitrary_text_never_panics(&self) {
        let damaged = (
            matching(&format!("{}|{}", self.ranges, self.versions)),
            any::<prop::sample::Index>(),
            matching(r"[ -~é\x00]{0,2}"),
        );
        let damaged = damaged.prop_map(|(mut text, place, extra)| {
            text.insert_str(place.index(text.len() + 1), &extra);
            text
        });
        check(
            400,
            (
                prop_oneof![
                    damaged,
                    matching(r"(?s).{0,12}"),
                    matching("vers:[a-z]{3}/[ -~]{0,9}")
                ],
                any::<bool>(),
            ),
            |(text, loose)| {
                let options = self.options.loose(loose);
                let version = Version::parse_in(&self.scheme, &text, options)
                    .map(|version| format!("{version:?} {:?}", version.parts()));
                let range = Range::parse_in(&self.scheme, &text, options)
                    .map(|range| format!("{range:?} {:?}", range.complement()));
                for error in [version, range].into_iter().filter_map(Result::err) {
                    assert!(
                        text.get(error.span()).is_some() && !error.message().is_empty(),
                        "{error:?}"
                    );
                }
            },
        );
    }
}

macro_rules! suites {
    ($($(#[$gate:meta])* $name:ident: $suite:expr;)*) => {$(
        $(#[$gate])*
        mod $name {
            use super::*;
            suites!(@laws $suite; order_is_total_and_agrees_with_eq_hash_and_key nothing_lies_before_a_successor set_laws_hold
                operations_agree_with_contains a_conflict_is_real_and_needs_each_of_its_requirements printing_reads_back
                the_shortcut_equals_the_grammar arbitrary_text_never_panics);
        }
    )*};
    (@laws $suite:expr; $($law:ident)*) => {$(
        #[test]
        fn $law() {
            $suite.$law();
        }
    )*};
}

const INTERSHOP: &str = r"[01](\.[01]){0,2}(-(rc|ga|sp|x|dev|jre|v)[01]?|-[01]){0,2}(\+[1a])?";
const SAKER: &str = r"[0-2](\.[0-2]){0,2}";

fn saker_ranges() -> String {
    let component = format!(r"({SAKER}|[\[(]{SAKER}(, {SAKER})?[\])])");
    format!(r"{component}|\{{({component}( [|&] {component}){{0,2}})?\}}")
}

fn with_prereleases(suite: Suite) -> Suite {
    Suite {
        options: Options::new().include_prerelease(true),
        ..suite
    }
}

#[cfg(feature = "scheme-files")]
fn from_files(name: &str, versions: &'static str) -> Suite {
    let path = format!("{}/examples/schemes/{name}", env!("CARGO_MANIFEST_DIR"));
    let scheme = name
        .parse()
        .unwrap_or_else(|_| AnyScheme::new(pegver::file::FileScheme::load(path).unwrap()));
    Suite {
        scheme,
        options: Options::new(),
        versions,
        ranges: file_ranges(versions),
        says: Says::All,
    }
}

/// A scheme in its own range syntax, which is `clause` joined by `and`.
fn native(name: &str, versions: &'static str, clause: &str, and: &str, says: Says) -> Suite {
    let clause = clause.replace('V', &format!("({versions})"));
    Suite::new(
        name,
        versions,
        format!("({clause})({and}({clause}))?"),
        says,
    )
}

#[cfg(feature = "scheme-files")]
fn elixir() -> Suite {
    let versions = r"[0-2]\.[0-2]\.[0-2](-[0a])?(\+b)?";
    let clause = format!(r"(==|!=|<|<=|>|>=|~>) {versions}|~> [0-2]\.[0-2]");
    Suite::new(
        "elixir",
        versions,
        format!("({clause})( (and|or) ({clause})){{0,2}}"),
        Says::UnionsAndIntersections,
    )
}

suites! {
    semver: Suite::new("semver", SEMVER, semver_ranges(), Says::All);
    npm: Suite::new("npm", SEMVER, semver_ranges(), Says::All);
    npm_with_prereleases: with_prereleases(Suite::new("npm", SEMVER, semver_ranges(), Says::All));
    cargo: Suite::new("cargo", SEMVER, cargo_ranges(), Says::Intersections);
    maven: Suite::new("maven", MAVEN, interval_ranges(MAVEN), Says::AllButEmpty);
    maven_spec: Suite::new("maven-spec", MAVEN, interval_ranges(MAVEN), Says::AllButEmpty);
    addonscript_maven: Suite::new("addonscript", MAVEN, interval_ranges(MAVEN), Says::AllButEmpty);
    addonscript_semver: Suite::new("addonscript", SEMVER, format!(r"(<|>=|=)({PARTIAL})( \|\| {})?", semver_ranges()), Says::All);
    saker: Suite::new("saker", SAKER, saker_ranges(), Says::All);
    intershop: Suite::new("intershop", INTERSHOP, interval_ranges(INTERSHOP), Says::AllButEmpty);
    #[cfg(feature = "scheme-files")]
    osgi: from_files("osgi", r"[01](\.[01](\.[01](\.[-0a]{1,2})?)?)?");
    #[cfg(feature = "scheme-files")]
    debian: from_files("debian", r"(1:)?[01][01.~a+]{0,3}(-[01~])?");
    #[cfg(feature = "scheme-files")]
    pep440: from_files("pep440", r"(1!)?[01](\.[01])?((a|rc)[01]?)?(\.post[01])?(\.dev[01])?(\+[a1])?");
    maven_blocks: native("maven", r"[0-2](\.[0-2]){0,2}(-rc|-sp)?", r"\[[0-2](\.[0-2])?\.\*\]|\[[01](\.[01])?(\.min|\.max)?,[12](\.[12])?(\.min|\.max)?\)", ",", Says::AllButEmpty);
    composer: native("composer", COMPOSER, r"(\^|~|<|<=|>|>=|!=|=)?V|[0-2](\.[01])?\.\*", r"(,| \|\| )", Says::All);
    #[cfg(feature = "scheme-files")]
    debian_relations: native("debian", r"[01][01.~a]{0,2}(-[01~])?", r"\((<<|<=|=|>=|>>) V\)", ", ", Says::All);
    #[cfg(feature = "scheme-files")]
    pep440_specifiers: native("pep440", PEP440, PEP440_CLAUSE, ",", Says::All);
    #[cfg(feature = "scheme-files")]
    rubygems: native("rubygems", RUBYGEMS, "(=|!=|<|<=|>|>=|~>|~>) V", ", ", Says::All);
    #[cfg(feature = "scheme-files")]
    rpm: native("rpm", r"(1:)?[01](\.[01a]|~|\^){0,2}(-[1~])?", "(=|<|<=|>|>=) V", ", ", Says::All);
    #[cfg(feature = "scheme-files")]
    alpine: native("alpine", ALPINE, "(=|<|<=|>|>=|~|>~|<~)V", " ", Says::All);
    #[cfg(feature = "scheme-files")]
    go: from_files("go", r"v[01](\.[01](\.[01](-[0a](\.0)?)?(\+b)?)?)?");
    #[cfg(feature = "scheme-files")]
    nuget: native("nuget", r"[01](\.[01]){0,3}(-[0aA](\.0)?)?(\+b)?", r"V|[01]\.\*(-\*)?|[\[(]V?, V?[\])]|\[V\]", ",", Says::All);
    #[cfg(feature = "scheme-files")]
    dart: native("pub", r"[0-2]\.[01]\.[01](-[0a])?(\+[0a])?", "(<|<=|>|>=)?V", " ", Says::All);
    #[cfg(feature = "scheme-files")]
    hackage: native("hackage", SAKER, r"(==|<|<=|>|>=|\^>=)V|==V\.\*|\(<V \|\| >V\)", r" (&&|\|\|) ", Says::All);
    #[cfg(feature = "scheme-files")]
    cran: native("cran", r"[01]([.-][0-2]){1,2}", r"\((==|!=|<|<=|>|>=) V\)", ", ", Says::All);
    #[cfg(feature = "scheme-files")]
    npm_table: Suite { ranges: semver_ranges(), ..from_files("npm.toml", SEMVER) };
    #[cfg(feature = "scheme-files")]
    elixir: elixir();
    #[cfg(feature = "scheme-files")]
    helm: native("helm", r"[0-2](\.[01](\.[01])?)?(-[0a])?", r"(=|!=|<|<=|>|>=|\^|~)?V", r"(, | \|\| )", Says::UnionsAndIntersections);
    #[cfg(feature = "scheme-files")]
    terraform: native("terraform", r"[0-2](\.[01]){0,3}(-[0a])?", "(=|!=|<|<=|>|>=|~>) V", ", ", Says::UnionsAndIntersections);
    #[cfg(feature = "scheme-files")]
    poetry: native("poetry", PEP440, r"(==|!=|<|<=|>|>=|\^|~)V|[01]\.\*", r"(,| \|\| )", Says::All);
    #[cfg(feature = "scheme-files")]
    gradle: native("gradle", r"[0-2](\.[01]){0,2}(-rc|-a|-dev)?", r"V|[01]\.\+|[\[(]V,V[\])]|\[V,\)|\(,V\)", " or ", Says::UnionsAndIntersections);
    #[cfg(feature = "scheme-files")]
    docker: from_files("docker", r"[01](\.[01]){0,2}(-rc[01]?)?(-slim)?(-r[01])?");
    #[cfg(feature = "scheme-files")]
    proposal: from_files("proposal.toml", r"[01]([.-](0|1|rc|ga|x)){0,3}");
    #[cfg(feature = "scheme-files")]
    xml: from_files("product.xml", r"[01](\.[01])?(-(preview|LTS|lts)[01]?)?");
}

#[test]
fn ranges_with_and_without_the_prerelease_rule_combine() {
    let (ruled, plain) = (
        Suite::new("npm", SEMVER, semver_ranges(), Says::All),
        Suite::new("npm", SEMVER, semver_ranges(), Says::All),
    );
    check(
        200,
        (
            ruled.range(),
            with_prereleases(plain).range(),
            vec(ruled.version(), 30),
        ),
        |(a, b, versions)| {
            let (both, only_b) = (
                a.try_intersection(&b).unwrap(),
                b.try_difference(&a).unwrap(),
            );
            assert_eq!(both.try_union(&only_b).unwrap(), b);
            for version in &versions {
                let (x, y) = (a.contains(version), b.contains(version));
                assert_eq!(
                    (both.contains(version), only_b.contains(version)),
                    (x && y, y && !x),
                    "{version}"
                );
            }
        },
    );
}

#[test]
fn schemes_chosen_at_run_time_do_not_mix() {
    let [npm, cargo]: [AnyScheme; 2] = ["npm", "cargo"].map(|name| name.parse().unwrap());
    let (version, range) = (
        |scheme: &AnyScheme| V::parse_in(scheme, "1.0.0", Options::new()).unwrap(),
        |scheme| R::parse_in(scheme, "*", Options::new()).unwrap(),
    );
    assert!(
        version(&npm) != version(&cargo) && version(&npm) == version(&AnyScheme::new(pegver::Npm))
    );
    assert!(
        !range(&npm).contains(&version(&cargo)) && range(&npm).try_union(&range(&cargo)).is_err()
    );
}

#[test]
fn every_built_in_scheme_is_found_by_its_name_and_crosses_threads() {
    fn shareable<T: Send + Sync>(value: T) -> T {
        value
    }
    for scheme in AnyScheme::built_in() {
        let found: AnyScheme = scheme.name().parse().unwrap();
        let text = if scheme.name() == "go" {
            "v1.2.3"
        } else {
            "1.2.3"
        };
        let version = shareable(V::parse_in(&found, text, Options::new()).unwrap());
        assert!(shareable(R::full(&scheme)).contains(&version) && !scheme.summary().is_empty());
    }
}
