//! Whatever a scheme's grammar accepts goes through every operation.

use std::cell::Cell;

use pegver::rewrite::{RewriteError, Strategy, rewrite_with_warnings};
use pegver::update::{self, Policy};
use pegver::{AnyScheme, Options, Pick, Range, Scheme, Version, select_with};
use proptest::collection::vec;
use proptest::strategy::Strategy as _;

use crate::grammar_texts::texts_of;
use crate::strategies::{check, matching};

/// A scheme without a rule for ranges gets them in the shared notations.
fn every_operation_holds(
    name: &str,
    files: &str,
    version: &'static str,
    range: Option<&'static str>,
) {
    let scheme: AnyScheme = name.parse().unwrap();
    let files: Vec<_> = files
        .split(' ')
        .map(|file| format!("grammar/{file}"))
        .collect();
    let versions = texts_of(&files.join(" "), version);
    let ranges = match range {
        Some(rule) => texts_of(&files.join(" "), rule),
        None => {
            let bounds = (
                versions.clone(),
                versions.clone(),
                matching(r"[\[(]A?,B?[\])]|\[A(\.\*)?\]|>=A <B|!=A"),
            );
            bounds
                .prop_map(|(a, b, shape)| {
                    shape
                        .split('A')
                        .map(|piece| piece.replace('B', &b))
                        .collect::<Vec<_>>()
                        .join(&a)
                })
                .boxed()
        }
    };
    let [tried, rewrites, unwritten, updates] = [0; 4].map(Cell::new);
    check(
        250,
        (vec(versions, 5), vec(ranges, 4)),
        |(versions, texts)| {
            let versions: Vec<_> = versions
                .iter()
                .filter_map(|text| scheme.version(text).ok())
                .collect();
            let ranges = texts
                .iter()
                .filter_map(|text| Some((text, scheme.range(text).ok()?)));
            let (texts, ranges): (Vec<_>, Vec<_>) = ranges.unzip();
            tried.update(|count| count + ranges.len().min(versions.len()));
            for pair in ranges.windows(2) {
                algebra_keeps_members(&pair[0], &pair[1], &versions);
            }
            for ((text, version), &strategy) in texts
                .iter()
                .zip(&versions)
                .zip(Strategy::ALL.iter().cycle())
            {
                rewrites.update(|count| count + 1);
                unwritten.update(|count| {
                    count + usize::from(!rewrite_keeps_members(text, version, strategy, &versions))
                });
            }
            for (range, &pick) in ranges.iter().zip(Pick::ALL) {
                let chosen = select_with(std::slice::from_ref(range), &versions, pick);
                assert!(chosen.iter().all(|version| range.contains(version)));
            }
            for current in &versions {
                updates.update(|count| {
                    count + usize::from(newest_is_the_best_step(current, &versions))
                });
            }
            for pair in versions.windows(2) {
                assert_eq!(
                    pair[0].decided_by(&pair[1]).is_none(),
                    pair[0].cmp_precedence(&pair[1]).is_eq()
                );
            }
        },
    );
    assert!(tried.get() > 50, "only {} texts were valid", tried.get());
    assert!(updates.get() > 25, "only {} updates moved", updates.get());
    // These texts are far odder than real ones, but most must still have a rewrite or a reason.
    assert!(
        4 * unwritten.get() < rewrites.get(),
        "{unwritten:?} of {rewrites:?} rewrites were inexpressible"
    );
}

type Any = Version<AnyScheme>;

/// The schemes whose syntax cannot say every set, and that read no shared notation beside it. Gradle's intervals hide the shared ones.
const SAY_SOME_SETS: [&str; 7] = [
    "cargo",
    "semver",
    "npm",
    "helm",
    "terraform",
    "elixir",
    "gradle",
];

/// Each result, and the text that it prints as, must hold a version exactly when the operands say so.
fn algebra_keeps_members(a: &Range<AnyScheme>, b: &Range<AnyScheme>, versions: &[Any]) {
    let scheme = a.scheme();
    let Ok(union) = a.try_union(b) else {
        return assert_eq!(scheme.name(), "addonscript");
    };
    type Holds = fn(bool, bool) -> bool;
    let results: [(_, Holds); 4] = [
        (a.clone(), |a, _| a),
        (union, |a, b| a || b),
        (a.try_intersection(b).unwrap(), |a, b| a && b),
        (a.try_difference(b).unwrap(), |a, b| a && !b),
    ];
    for (result, holds) in results {
        let printed = result.to_text().map(|text| scheme.range(&text).unwrap());
        assert!(
            printed.is_ok() || result.is_empty() || SAY_SOME_SETS.contains(&scheme.name()),
            "{result}: {printed:?}"
        );
        let lowest = [a, b, &result].map(Range::lowest).into_iter().flatten();
        let lowest: Vec<_> = lowest
            .inspect(|own| assert_eq!(scheme.version(own.as_str()).as_ref(), Ok(own)))
            .collect();
        for version in versions.iter().chain(&lowest) {
            let expected = holds(a.contains(version), b.contains(version));
            assert!(
                printed
                    .iter()
                    .chain([&result])
                    .all(|own| own.contains(version) == expected),
                "{version} in {result}, from {a} and {b}"
            );
        }
        assert!(
            result
                .lowest()
                .is_none_or(|lowest| result.contains(&lowest)),
            "{result}"
        );
    }
}

/// An update is an allowed step that no other allowed one beats, and the version stays only if no step is allowed.
/// Returns whether it moved.
fn newest_is_the_best_step(current: &Any, versions: &[Any]) -> bool {
    let Ok(policy) = Policy::new(current, update::Strategy::Inc) else {
        return false;
    };
    let numbers = |version: &Any| {
        let epoch = version.common_parts().map(|parts| parts.epoch().clone());
        [epoch, version.major(), version.minor(), version.patch()].map(Option::unwrap_or_default)
    };
    let allowed: Vec<_> = versions
        .iter()
        .filter(|own| policy.check(own).is_ok())
        .collect();
    let newest = policy.newest(versions);
    if allowed.is_empty() {
        assert_eq!(newest.as_str(), current.as_str());
        return false;
    }
    assert!(
        allowed.contains(&newest) && newest != current,
        "{current} to {newest}"
    );
    assert!(numbers(newest) >= numbers(current), "{current} to {newest}");
    // From the newest version, the policy allows no step to any of the others.
    let onward = Policy::new(newest, update::Strategy::Inc).unwrap();
    for other in allowed {
        assert!(
            onward.check(other).is_err(),
            "{current} to {newest}, although {other} is newer"
        );
    }
    true
}

/// Checks a rewrite, or that its error is an allowed one. Returns false if the syntax cannot say a result.
fn rewrite_keeps_members(text: &str, version: &Any, strategy: Strategy, others: &[Any]) -> bool {
    let (scheme, case) = (
        version.scheme(),
        format!("{strategy} of `{text}` for {version}"),
    );
    let (old, version) = (scheme.range(text).unwrap(), &*version.without_platform());
    match rewrite_with_warnings(text, version, strategy, Options::new()) {
        Ok(result) => {
            let new = scheme.range(result.as_str()).unwrap();
            assert!(new.contains(version), "{case}: {result}");
            let may_lose = |own: &Any| {
                strategy != Strategy::Widen
                    || (own.is_prerelease() && !result.warnings().is_empty())
            };
            let lowest = old.lowest();
            for member in others.iter().chain(&lowest).filter(|own| old.contains(own)) {
                assert!(
                    new.contains(member) || may_lose(member),
                    "{case}: {result} loses {member}"
                );
            }
        }
        // A soft requirement holds every version, but an install stays on the one that it names.
        Err(RewriteError::Below) => assert!(
            !old.contains(version) || old.preferred().is_some_and(|own| own > *version),
            "{case}"
        ),
        Err(RewriteError::Excluded) => assert!(
            !old.contains(version) && ["!=", "<>", "-none"].iter().any(|word| text.contains(word)),
            "{case}"
        ),
        Err(RewriteError::Placeholder) => assert!(
            old.preferred().is_some() || text.contains(['$', '%', '@']),
            "{case}"
        ),
        Err(RewriteError::Unsupported) => assert_eq!(scheme.name(), "saker", "{case}"),
        Err(RewriteError::Inexpressible) => return false,
        Err(error) => panic!("{case}: {error}"),
    }
    true
}

macro_rules! generated {
    ($($(#[$gate:meta])* $name:ident: $files:literal, $version:literal, $range:expr;)*) => {$(
        $(#[$gate])*
        #[test]
        fn $name() {
            every_operation_holds(&stringify!($name).replace('_', "-"), $files, $version, $range);
        }
    )*};
}

generated! {
    semver: "semver/version semver/range", "version", Some("range");
    npm: "semver/version semver/range", "version", Some("range");
    cargo: "semver/version semver/range semver/cargo-range", "version", Some("requirement");
    composer: "composer/version composer/range", "lone_version", Some("range");
    saker: "saker/version saker/range", "version", Some("range");
    maven: "maven/version", "version", None;
    maven_spec: "maven/version", "version", None;
    addonscript: "maven/version", "version", None;
    intershop: "intershop/version intershop/words", "valid_semver", None;
    #[cfg(feature = "scheme-files")]
    osgi: "osgi/osgi", "version", None;
    #[cfg(feature = "scheme-files")]
    go: "go/go", "version", None;
    #[cfg(feature = "scheme-files")]
    pep440: "pep440/pep440 pep440/range", "version", Some("specifiers");
    #[cfg(feature = "scheme-files")]
    nuget: "nuget/nuget nuget/range", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    debian: "debian/debian", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    rubygems: "rubygems/rubygems", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    rpm: "rpm/rpm", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    alpine: "alpine/alpine", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    dart: "pub/pub", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    hackage: "hackage/hackage", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    cran: "cran/cran", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    helm: "helm/helm", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    docker: "docker/docker", "version", None;
    #[cfg(feature = "scheme-files")]
    gradle: "gradle/gradle", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    poetry: "poetry/poetry", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    terraform: "terraform/terraform", "version", Some("range");
    #[cfg(feature = "scheme-files")]
    elixir: "elixir/elixir", "version", Some("range");
}
