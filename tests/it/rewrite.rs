//! Rewriting a range so that it admits a version.

use std::ops::Bound;

use pegver::authoring::Resolver;
use pegver::rewrite::{RewriteError, Strategy, rewrite};
use pegver::{AnyScheme, Lane, Notation, Options, Pick, Range, Scheme, Version, select_with};
use proptest::collection::vec;

use crate::strategies::*;

fn rewritten(
    scheme: &str,
    range: &str,
    version: &str,
    strategy: Strategy,
) -> Result<String, RewriteError> {
    rewrite(
        range,
        &scheme
            .parse::<AnyScheme>()
            .unwrap()
            .version(version)
            .unwrap(),
        strategy,
        Options::new(),
    )
}

/// Each line is a scheme, a range, a version, and the results of `replace`, `bump` and `widen`.
#[test]
fn each_kind_of_clause_under_each_strategy() {
    let table = "
        npm ; ^1.2.3 ; 2.4.1 ; ^2.0.0 ; ^2.4.1 ; ^1.2.3 || ^2.0.0
        npm ; ^0.2.3 ; 0.5.1 ; ^0.5.0 ; ^0.5.1 ; ^0.2.3 || ^0.5.0
        npm ; ~v1.2||1.4.x ; v1.6.1 ; 1.6.x ; 1.6.x ; ~v1.2||1.4.x||1.6.x
        npm ; ~v1.2 ; 1.6.1 ; ~v1.6 ; ~v1.6.1 ; ~v1.2 || ~v1.6
        npm ; > 1.0.0 < 2.0 ; 2.4.1 ; > 1.0.0 < 3.0 ; >= 2.4.1 < 3.0 ; > 1.0.0 < 3.0
        npm ; 1.0 - 2.1 ; 2.4.1 ; 1.0 - 2.4 ; 2.4.1 - 2.4 ; 1.0 - 2.4
        npm ; ^1.2.3 ; 1.5.0 ; ^1.2.3 ; ^1.5.0 ; ^1.2.3
        npm ; <2.0.0 ; 2.4.1-rc.1 ; <=2.4.1-rc.1 ; <=2.4.1-rc.1 ; <2.0.0 || <=2.4.1-rc.1
        npm ; * ; 1.0.0-a ; 1.0.0-a ; 1.0.0-a ; <1.0.0 || >=1.0.0 || 1.0.0-a
        npm ; ^1.0 || ~1.2 ; 1.2.3 ; ^1.0 || ~1.2 ; ^1.2.3 ; ^1.0 || ~1.2
        npm ; ^1.0 || 1.2.0 ; 2.1.0 ; 2.1.0 ; 2.1.0 ; ^1.0 || 1.2.0 || 2.1.0
        composer ; 1.0.0-alpha.2 | ^1.0 | ^2.1 ; 1.0.1 ; 1.0.0-alpha.2 | ^1.0 | ^2.1 ; ^1.0.1 | ^2.1 ; 1.0.0-alpha.2 | ^1.0 | ^2.1
        cargo ; 1.15 ; 2.1.0 ; 2.0 ; 2.1.0 ; >=1.15, <3
        cargo ; ~1.2.3 ; 2.0.0-rc.1 ; ~2.0.0-rc.1 ; ~2.0.0-rc.1 ; >=1.2.3, <=2.0.0-rc.1
        maven ; (1.0,2.0) ; 2.4.1 ; (1.0,3.0) ; [2.4.1,3.0) ; (1.0,3.0)
        maven ; [1.0.Final] ; 2.0 ; [2.0] ; [2.0] ; [1.0.Final],[2.0]
        maven ; [1.2.*] ; 1.4.1 ; [1.4.*] ; [1.4.*] ; [1.2.*],[1.4.*]
        pep440 ; (~=1.4.2, !=1.4.5) ; 1.6.1 ; (~=1.6.0, !=1.4.5) ; (~=1.6.1, !=1.4.5) ; (>=1.4.2, <1.7, !=1.4.5)
        pep440 ; ==1.* ; 2.1 ; ==2.* ; ==2.* ; >=1,<3
        pep440 ; >=1,<=2 ; 2.1+x ; >=1,<=2.1 ; >=2.1,<=2.1 ; >=1,<=2.1
        pep440 ; ==1.0+a ; 2.1+x ; ==2.1+x ; ==2.1+x ; >=1.0,<=2.1
        pep440 ; ==1.0.*,==1a0+a ; 1.1 ; ==1.1.*,==1.1 ; ==1.1.*,==1.1 ; ==1a0+a or >=1.0,<=1.1
        rubygems ; ~> 1.2 ; 2.4.1 ; ~> 2.0 ; ~> 2.4, >= 2.4.1 ; >= 1.2, < 3
        debian ; (>> 1.0), (<< 2) ; 2.1-3 ; (>> 1.0), (<< 3) ; (>= 2.1-3), (<< 3) ; (>> 1.0), (<< 3)
        debian ; = 1.0-1 ; 1:0.9-2 ; = 1:0.9-2 ; = 1:0.9-2 ; >= 1.0-1, <= 1:0.9-2
        rpm ; <= 1.0 ; 1.2-3 ; <= 1.2 ; <= 1.2 ; <= 1.2
        alpine ; ~1.2 ; 1.4.1-r0 ; ~1.4 ; ~1.4 ; >~1.2 <1.5
        helm ; >=1.22.0-0 <1.25.0-0 ; 1.26.3 ; >=1.22.0-0 <1.27.0-0 ; >=1.26.3-0 <1.27.0-0 ; >=1.22.0-0 <1.27.0-0
        helm ; ^3.4.0-0 ; 4.1.2 ; ^4.0.0-0 ; ^4.1.2-0 ; ^3.4.0-0 || ^4.0.0-0
        helm ; <=1.25.0-0 ; 1.26.3 ; <=1.27.0-0 ; <=1.27.0-0 ; <=1.27.0-0
        helm ; 1.22.x-0 ; v1.26.3-eks-4 ; 1.26.x-0 ; 1.26.x-0 ; 1.22.x-0 || 1.26.x-0
        helm ; 1.22.0-0 ; 1.26.3 ; 1.26.3 ; 1.26.3 ; 1.22.0-0 || 1.26.3
        helm ; 1.22 ; 1.26.3 ; 1.26 ; 1.26 ; 1.22 || 1.26
        terraform ; ~> 3 ; 3.14.0 ; ~> 3 ; ~> 3, >= 3.14.0 ; ~> 3
        terraform ; ~> 3, >= 3.1 ; 5.1.0 ; ~> 3, >= 3.1 ; ~> 5, >= 5.1.0 ; ~> 3, >= 3.1
        elixir ; ~> 2.6-rc ; 2.6.0-rc.3 ; ~> 2.6-rc ; ~> 2.6-rc.3 ; ~> 2.6-rc
        elixir ; ~> 2.6-rc ; 2.7.1-rc.1 ; ~> 2.6-rc ; ~> 2.7-rc.1 and >= 2.7.1-rc.1 ; ~> 2.6-rc
        docker ; v2 ; 3-slim ; 3-slim ; 3-slim ; v2 || 3-slim
        debian ; <= 1.2 ; 2.0~rc1 ; <= 2.0~rc1 ; <= 2.0~rc1 ; <= 2.0~rc1
        nuget ; [1.0] ; 2.0 ; [2.0] ; [2.0] ; [1.0,2.0]
        nuget ; 1.* ; 2.3 ; 2.* ; 2.* ; 1.*
        nuget ; 12.0.3 ; 13.0.1 ; 13.0.1 ; 13.0.1 ; 12.0.3
        nuget ; [6.0.1, 6.0.1] ; 8.0.1 ; [8.0.1, 8.0.1] ; [8.0.1, 8.0.1] ; [6.0.1, 8.0.1]
        pep440 ; ~=5.4.1 ; 6.0 ; ~=6.0.0 ; ~=6.0.0 ; >=5.4.1,<6.1
        debian ; (>= 3.11~), (<< 3.12~) ; 3.12.1-1 ; (>= 3.11~), (<< 3.13~) ; (>= 3.12.1-1), (<< 3.13~) ; (>= 3.11~), (<< 3.13~)
        maven ; [1.0],[2.0] ; 1.5 ; [1.5] ; [1.5],[2.0] ; [1.0],[1.5],[2.0]
        pep440 ; <2024.02 ; 2024.7.1 ; <2024.08 ; <2024.08 ; <2024.08
        hackage ; ^>=1.2 ; 1.4.1 ; ^>=1.4 ; ^>=1.4.1 ; ^>=1.2 || ^>=1.4
        pub ; ^1.2.3 ; 2.4.1 ; ^2.0.0 ; ^2.4.1 ; >=1.2.3 <3.0.0
        cran ; (>= 1.2), (< 2.0) ; 2.4-1 ; (>= 1.2), (< 3.0) ; (>= 2.4-1), (< 3.0) ; (>= 1.2), (< 3.0)
        go ; >=v1.0.0 <v1.2.0 ; v1.3.1 ; >=v1.0.0 <v1.4.0 ; >=v1.3.1 <v1.4.0 ; >=v1.0.0 <v1.4.0
        composer ; ^1.0|~2.1@dev ; 3.2.1 ; ~3.0@dev ; ~3.2@dev >=3.2.1 ; ^1.0|~2.1@dev|~3.0@dev";
    for line in table.trim().lines() {
        let fields: Vec<_> = line.split(';').map(str::trim).collect();
        for (&strategy, &expected) in Strategy::ALL.iter().zip(&fields[3..]) {
            assert_eq!(
                rewritten(fields[0], fields[1], fields[2], strategy).as_deref(),
                Ok(expected),
                "{strategy}: {line}"
            );
        }
    }
}

#[test]
fn what_cannot_be_rewritten_says_why() {
    for (scheme, range, version, error) in [
        ("npm", "^2.0.0", "1.9.0", RewriteError::Below),
        ("pep440", ">=1,!=1.5.*", "1.5.2", RewriteError::Excluded),
        ("npm", "vers:npm/<1.0.0", "1.9.0", RewriteError::Unsupported),
        ("maven", "${lib.version}", "2.0", RewriteError::Placeholder),
        ("maven", "4.+", "5.0", RewriteError::Placeholder),
        // Cargo admits a pre-release only next to a bound.
        ("cargo", ">=1, <2", "1.5.0-a", RewriteError::Inexpressible),
    ] {
        assert_eq!(
            rewritten(scheme, range, version, Strategy::Widen),
            Err(error)
        );
    }
}

/// Between a version that the old range gave and the new `version`, the ecosystem's resolver takes the new one.
fn an_install_gets(
    version: &Version<AnyScheme>,
    old: &Range<AnyScheme>,
    new: &Range<AnyScheme>,
    listed: &[Version<AnyScheme>],
    context: &str,
) {
    let install = |range: &Range<AnyScheme>, among: &[Version<AnyScheme>]| {
        select_with(std::slice::from_ref(range), among, Pick::Native)
            .ok()
            .cloned()
    };
    let Some(before) = install(old, listed).filter(|before| before.cmp_precedence(version).is_lt())
    else {
        return;
    };
    let after = install(new, &[before.clone(), version.clone()]);
    // The rules add no floor and `replace` moves none, and most resolvers pass over a pre-release if they can.
    let has_no_floor = new.intervals(Lane::All)[0].lower() == Bound::Unbounded;
    let keeps_floor = has_no_floor || context.starts_with("replace");
    let takes_lowest = matches!(
        version.scheme().resolver(),
        Resolver::Lowest | Resolver::Minimal
    );
    let is_exempt =
        version.is_prerelease() || (takes_lowest && keeps_floor && new.contains(&before));
    assert!(
        is_exempt || after.as_ref() == Some(version),
        "{context}: {new} installs {after:?}, and before {before}"
    );
}

fn properties_hold(name: &str, versions: &str, ranges: &str) {
    let scheme: AnyScheme = name.parse().unwrap();
    check(
        150,
        (matching(ranges), vec(matching(versions), 12)),
        |(text, listed)| {
            let Ok(old) = scheme.range(&text) else { return };
            let listed: Vec<_> = listed
                .iter()
                .map(|text| scheme.version(text).unwrap())
                .collect();
            for (version, &strategy) in listed.iter().zip(Strategy::ALL.iter().cycle()).take(6) {
                let context = format!("{strategy} `{text}` for {version}");
                let result = match rewrite(&text, version, strategy, Options::new()) {
                    Ok(result) => result,
                    Err(RewriteError::Below | RewriteError::Excluded) if !old.contains(version) => {
                        continue;
                    }
                    Err(RewriteError::Inexpressible)
                        if name == "cargo"
                            && strategy == Strategy::Widen
                            && version.is_prerelease() =>
                    {
                        continue;
                    }
                    Err(error) => panic!("{context}: {error}"),
                };
                let new = scheme.range(&result).unwrap();
                assert!(new.contains(version), "{context}: {result}");
                assert!(
                    old.notation() != Notation::Own || new.notation() == Notation::Own,
                    "{context}: {result}"
                );
                assert_eq!(
                    rewrite(&result, version, strategy, Options::new()).as_ref(),
                    Ok(&result),
                    "{context}"
                );
                if result != text && strategy != Strategy::Widen {
                    an_install_gets(version, &old, &new, &listed, &context);
                }
                let lost = listed.iter().find(|other| {
                    !other.is_prerelease() && old.contains(other) && !new.contains(other)
                });
                assert!(
                    strategy != Strategy::Widen || lost.is_none(),
                    "{context}: {result} loses {lost:?}"
                );
            }
        },
    );
}

#[test]
fn a_result_is_valid_admits_the_version_is_stable_and_widening_loses_no_release() {
    let clauses = |clause: &str, versions: &str, and: &str| {
        let clause = clause.replace('V', &format!("({versions})"));
        format!("({clause})({and}({clause}))?")
    };
    let plain = r"[0-2](\.[0-2]){0,2}";
    properties_hold("npm", SEMVER, &semver_ranges());
    properties_hold("semver", SEMVER, &semver_ranges());
    properties_hold("cargo", SEMVER, &cargo_ranges());
    properties_hold("maven", MAVEN, &interval_ranges(MAVEN));
    for name in ["maven-spec", "addonscript"] {
        properties_hold(name, MAVEN, &interval_ranges(MAVEN));
    }
    for name in ["intershop", "osgi"] {
        properties_hold(name, plain, &interval_ranges(plain));
    }
    let (three, go) = (r"[0-2]\.[0-2]\.[0-2](-a)?", r"v[0-2]\.[0-2]\.[0-2](-a)?");
    properties_hold("go", go, &clauses("(=|<|<=|>|>=)V", go, " "));
    properties_hold(
        "pub",
        three,
        &format!(r"\^{three}|{}", clauses("(<|<=|>|>=)?V", three, " ")),
    );
    properties_hold(
        "hackage",
        plain,
        &clauses(r"(==|<|<=|>|>=|\^>=)V|==V\.\*", plain, r" (&&|\|\|) "),
    );
    let two = r"[0-2]([.-][0-2]){1,2}";
    properties_hold("cran", two, &clauses(r"\((==|!=|<|<=|>|>=) V\)", two, ", "));
    properties_hold("pep440", PEP440, &clauses(PEP440_CLAUSE, PEP440, ","));
    properties_hold(
        "rubygems",
        RUBYGEMS,
        &clauses("(=|!=|<|<=|>|>=|~>) V", RUBYGEMS, ", "),
    );
    properties_hold(
        "alpine",
        ALPINE,
        &clauses("(=|<|<=|>|>=|~|>~|<~)V", ALPINE, " "),
    );
    properties_hold(
        "debian",
        r"(1:)?[0-2](\.[01])?(~a)?(-[12])?",
        &clauses(r"\((<<|<=|=|>=|>>) V\)", plain, ", "),
    );
    properties_hold(
        "rpm",
        r"[0-2](\.[01])?(~a)?(-[12])?",
        &clauses("(=|<|<=|>|>=) V(-1)?", plain, ", "),
    );
    properties_hold(
        "nuget",
        r"[0-2](\.[01]){0,2}(-a)?",
        &format!(r"{plain}(\.\*)?|[\[(]({plain})?, ({plain})?[\])]|\[{plain}\]"),
    );
    properties_hold(
        "composer",
        COMPOSER,
        &clauses(
            r"(\^|~|<|<=|>|>=|!=)?V|[0-2]\.\*|1 - V",
            COMPOSER,
            r"(,|\|)",
        ),
    );
}
