//! Converting versions and ranges, printing for releases only, and normal forms.

use std::cell::Cell;

use pegver::convert::Fidelity;
use pegver::file::FileScheme;
use pegver::version::LabelKind;
use pegver::{AnyScheme, Debian, Npm, Pep440, Range, Scheme, Version};
use proptest::collection::vec;

use crate::strategies::*;
use crate::support::scheme;

/// The fields of each line, which are separated by ` : `.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table
        .trim()
        .lines()
        .map(|line| line.split(" : ").map(str::trim).collect())
}

#[test]
fn versions_keep_their_numbers_and_labels() {
    for row in rows(
        "
        cargo : debian : 1.2.3-rc.1 : 1.2.3~rc.1
        npm : go : 1.2.3-rc.1 : v1.2.3-rc.1
        npm : pep440 : 2.0.0-beta.4+b5 : 2.0.0b4+b5
        pep440 : rpm : 1!1.0-ALPHA.post2.dev3 : 1:1.0~a0^post2~~dev3
        pep440 : debian : 2016.03.post1 : 2016.03+post1
        pep440 : semver : 2016.03rc2 : 2016.3.0-rc.2
        pep440 : npm : 1.2.dev3 : 1.2.0-0.dev.3
        pep440 : alpine : 1.0a1 : 1.0_alpha1
        rubygems : rpm : 1.5.3.rc6 : 1.5.3~rc6
        debian : rpm : 1:2.0~rc1-1ubuntu2 : 1:2.0~rc1-1ubuntu2
        maven : npm : 5.3.0.RELEASE : 5.3.0
        nuget : npm : 1.2.3.0 : 1.2.3
        cargo : pep440 : 1.2.0-0.dev.3 : 1.2.0.dev3
        pep440 : cargo : 1.2b3 : 1.2.0-beta.3
        maven : debian : 4.1.0.CR8 : 4.1.0~rc8
        maven : debian : 4.1.0-M2 : 4.1.0~milestone2
        nuget : debian : 4.1.0-RC.2 : 4.1.0~rc.2
        maven : gradle : 3.8-SNAPSHOT : 3.8-SNAPSHOT
        maven : gradle : 14.3-jre : 14.3-jre
        pep440 : poetry : v1.0-ALPHA : v1.0-ALPHA
        debian : rpm : 1.1.1w-2 : 1.1.1w-2
        debian : rpm : 1.2+git20200101.abc12de : 1.2^git20200101.abc12de
        debian : rpm : 0.0.7+~0.1.0 : error suffix
        debian : rpm : 1.1-rc4-2 : error suffix
        docker : debian : 3.13-slim : error suffix
        cran : cargo : 1.2-3 : 1.2.3
        npm : pep440 : 1.0.0-canary.5 : error pre-release
        npm : pep440 : 1.0.0-1 : error pre-release
        npm : maven : 1.0.0-canary.5 : error pre-release
        pep440 : npm : 1.0a1.dev1 : error development release
        pep440 : cargo : 1!2.0 : error epoch
        pep440 : osgi : 1.2.3.4 : error more than 3 numbers
        maven : npm : 31.1-android : error suffix
        maven : npm : release-1.2 : error prefix",
    ) {
        let converted = scheme(row[0])
            .version(row[2])
            .unwrap()
            .convert(&scheme(row[1]));
        match row[3].strip_prefix("error ") {
            Some(cause) => assert!(
                converted.unwrap_err().to_string().contains(cause),
                "{row:?}"
            ),
            None => assert_eq!(
                converted.map(|own| (own.to_string(), own.warnings().len())),
                Ok((row[3].to_owned(), 0))
            ),
        }
    }
    for row in rows(
        "
        npm : rpm : 1.0.0-alpha-1 : 1.0.0~alpha.1 : back to 1.0.0-alpha.1
        npm : pep440 : 2.0.0-beta4 : 2.0.0b4 : back to 2.0.0-beta.4
        hackage : npm : 1.2 : 1.2.0 : back to 1.2.0
        maven : debian : 1.0-eap1 : 1.0~eap1 : does not convert back",
    ) {
        let converted = scheme(row[0])
            .version(row[2])
            .unwrap()
            .convert(&scheme(row[1]))
            .unwrap();
        assert_eq!(converted.to_string(), row[3]);
        assert!(converted.warnings()[0].contains(row[4]), "{row:?}");
    }
    let dropped = Version::<Debian>::parse("1.2.3-4")
        .unwrap()
        .convert(&Npm)
        .unwrap();
    assert!(dropped.version().as_str() == "1.2.3" && dropped.warnings()[0].contains("revision"));
}

#[test]
fn ranges_keep_their_releases_and_say_where_they_differ() {
    for row in rows(
        "
        npm : pep440 : ^1.2.3 : >=1.2.3,<2.0.0 : releases
        npm : pep440 : ^1 || ^3 : >=1.0.0,<4.0.0,!=2.* : releases
        npm : maven : ~2.1.0 : [2.1.0,2.2.0-alpha) : releases
        npm : maven : <0.6.2 : (,0.6.2-alpha) : releases
        npm : debian : =1.2.0 : (>= 1.2.0), (<< 1.2.1~~) : exact
        npm : debian : 3.4.1-beta.7 : (>= 3.4.1~beta.7), (<< 3.4.1~beta.7.0~~) : releases
        npm : debian : >3.4.1-rc.2 : (>= 3.4.1~rc.2.0~~) : releases
        npm : helm : <=1.2.0 : <=1.2.0 : exact
        npm : gradle : ^1.2 : [1.2.0,2) : releases
        npm : rubygems : ^1.2 : ~> 1.2 : releases
        npm : rubygems : ^1.2.3 : >= 1.2.3, ~> 1.2 : releases
        cargo : npm : 1.2.3 : >=1.2.3 <2.0.0 : exact
        cargo : npm : 1.2.3-rc.1 : >=1.2.3-rc.1 <2.0.0 : exact
        cargo : rpm : =1.0.0-rc.1 : = 1.0.0~rc.1 : releases
        cargo : rpm : ^3.4.0 : >= 3.4.0, < 4~~ : releases
        pep440 : rpm : ~=1.4 : >= 1.4, < 2~~ : releases
        pep440 : rpm : ==1.4.* : >= 1.4~~, < 1.5~~ : exact
        pep440 : rpm : ==2021.7.post1 : = 2021.7^post1 : releases
        pep440 : debian : >=3.4.post2 : (>= 3.4+post2), (<< 3.4.0~~) or (>= 3.4.0+post2) : releases
        pep440 : helm : <=1.2 : <=1.2.0 : releases
        pep440 : npm : >=1.2.3.4 : >1.2.3 : releases
        pep440 : npm : >=3.4.2.0,<3.6.0.0 : >=3.4.2 <3.6.0 : releases
        pep440 : rubygems : ~=1.2 : ~> 1.2 : exact
        pep440 : poetry : ==1.9 : 1.9 : exact
        poetry : pep440 : ^1.2, !=1.5 : ~=1.2,!=1.5 : exact
        poetry : pep440 : 1.2.* : ==1.2.* : exact
        maven : gradle : [4.3.2.Final] : 4.3.2.Final : inexact
        maven : gradle : (,4.3.2.Final] : (,4.3.2] : releases
        maven : maven : [foo,goo] : [foo,goo] : exact
        gradle : maven : 3.6.+ : [3.6,3.7-alpha) : inexact
        debian : rpm : (>> 1.2.3) : > 1.2.3-0 : releases
        debian : rpm : (<< 3.4.1+~2.0.1) : <= 3.4.1 : releases
        rpm : npm : >= 3.4.1-1 : >=3.4.1 : inexact
        osgi : npm : [1.0,1.2.3.v2020) : >=1.0.0 <=1.2.3 : releases
        alpine : npm : >=1.05 : >=1.5.0 : inexact
        hackage : npm : <=1.2 : <=1.2.0 : inexact",
    ) {
        let range = scheme(row[0]).range(row[2]).unwrap();
        let converted = range.convert(&scheme(row[1])).unwrap();
        assert_eq!(
            [converted.as_str(), converted.fidelity().name()],
            row[3..],
            "{row:?}"
        );
        if let Fidelity::Releases(witness) | Fidelity::Inexact(witness) = converted.fidelity() {
            let there = witness.convert(&scheme(row[1])).unwrap().into_version();
            let package = scheme(row[1])
                .version(&format!("{there}-1"))
                .unwrap_or(there.clone());
            let holds = |version| converted.range().contains(version);
            assert!(
                [holds(&there), holds(&package)].contains(&!range.contains(&witness)),
                "{row:?}"
            );
        }
    }
    for (source, target, text) in [
        ("npm", "cargo", "^1 || ^3"),
        ("pep440", "npm", ">=1!2"),
        ("npm", "pep440", "1.0.0-canary.5"),
    ] {
        assert!(
            scheme(source)
                .range(text)
                .unwrap()
                .convert(&scheme(target))
                .is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_scheme_file_is_a_source_and_a_target() {
    let grammar = r#"
        version = { year ~ "." ~ week ~ ("/" ~ stage ~ count)? }
        year = { ASCII_DIGIT{4} }
        week = { ASCII_DIGIT{1, 2} }
        stage = { "beta" | "rc" }
        count = { ASCII_DIGIT+ }"#;
    let table = r#"
        format = 1
        rules.version = { parts = ["year", "week", "stage", "count"] }
        rules.year = "number"
        rules.week = "number"
        rules.stage = { type = "text", words = ["beta", "rc"], absent = "highest", prerelease = true }
        rules.count = "number"
        labels = { prerelease = "/", joint = "" }"#;
    let weekly = FileScheme::from_toml("weekly", table, grammar).unwrap();
    assert_eq!(
        weekly
            .version("2024.9/rc2")
            .unwrap()
            .convert(&Npm)
            .unwrap()
            .to_string(),
        "2024.9.0-rc.2"
    );
    assert_eq!(
        Version::<Pep440>::parse("2024.9b1")
            .unwrap()
            .convert(&weekly)
            .unwrap()
            .to_string(),
        "2024.9/beta1"
    );
}

/// The versions of a scheme with three numbers and the labels that it has. They are spelled by converting from Python.
fn versions_in(scheme: &AnyScheme, texts: &[String]) -> Vec<Version<AnyScheme>> {
    let converted = texts
        .iter()
        .filter_map(|text| Version::<Pep440>::parse(text).unwrap().convert(scheme).ok());
    converted.map(|own| own.into_version()).collect()
}

#[test]
fn a_converted_version_keeps_its_order_for_every_pair_of_schemes() {
    let (schemes, compared): (Vec<_>, _) = (AnyScheme::built_in().collect(), Cell::new(0));
    check(
        3,
        vec(
            matching(r"1\.(2|10)\.0((a|b|rc)(1|2|10))?(\.post[12])?"),
            10,
        ),
        |texts| {
            for (source, target) in schemes
                .iter()
                .flat_map(|a| schemes.iter().map(move |b| (a, b)))
            {
                let mut versions = versions_in(source, &texts);
                // A version keeps its text for Gradle, which puts Maven's `-sp1` below its release.
                versions.retain(|own| target.name() != "gradle" || !own.as_str().contains("sp"));
                let pairs: Vec<_> = versions
                    .iter()
                    .filter_map(|own| Some((own, own.convert(target).ok()?.into_version())))
                    .collect();
                for ((a, a_there), (b, b_there)) in
                    pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a, b)))
                {
                    assert_eq!(
                        a.cmp_precedence(b),
                        a_there.cmp_precedence(b_there),
                        "{a:?} {b:?} {a_there:?} {b_there:?}"
                    );
                    compared.update(|count| count + 1);
                }
            }
        },
    );
    assert!(compared.get() > 10_000);
}

#[test]
fn python_keeps_its_whole_order_in_rpm_and_debian() {
    let texts = vec(
        matching(r"(1!)?[12]\.(0|00|2)((a|-B|c|rc)\.?[0-2]?)?((\.post|-)[01])?(\.dev[01]?)?"),
        12,
    );
    check(100, texts, |texts| {
        for target in ["rpm", "debian"].map(scheme) {
            let (own, there) = (
                versions_in(&scheme("pep440"), &texts),
                versions_in(&target, &texts),
            );
            assert_eq!(there.len(), texts.len());
            for (a, b) in (0..texts.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                assert_eq!(
                    own[a].cmp(&own[b]),
                    there[a].cmp(&there[b]),
                    "{} {}",
                    there[a],
                    there[b]
                );
            }
        }
    });
}

#[test]
fn a_release_is_in_a_converted_range_when_it_was_in_the_source_for_every_pair_of_schemes() {
    let (schemes, compared): (Vec<_>, _) = (AnyScheme::built_in().collect(), Cell::new(0));
    let clause = r"(\^|~|<|<=|>|>=|=)[1-3]\.[0-2]\.[0-2]";
    let ranges = matching(&format!(r"{clause}( {clause}| \|\| {clause})?"));
    let releases: Vec<_> = (0..36)
        .map(|n| format!("{}.{}.{}", 1 + n / 9, n / 3 % 3, n % 3))
        .collect();
    let releases: Vec<_> = schemes
        .iter()
        .map(|scheme| versions_in(scheme, &releases))
        .collect();
    check(8, ranges, |text| {
        let first = Range::<Npm>::parse(&text).unwrap();
        for (source, here) in schemes.iter().zip(&releases) {
            // Converting from npm is how each scheme gets a range in its own syntax.
            let Ok(range) = first.convert(source).map(|own| own.range().clone()) else {
                assert!(
                    source.name() == "cargo" || first.is_empty(),
                    "`{text}` in {source}"
                );
                continue;
            };
            for (target, there) in schemes.iter().zip(&releases) {
                let Ok(converted) = range.convert(target) else {
                    assert!(
                        target.name() == "cargo" || first.is_empty(),
                        "{range:?} in {target}"
                    );
                    continue;
                };
                // The manual names this exception: where `1.2` and `1.2.0` differ, a bound at one is taken for a bound at both.
                if matches!(converted.fidelity(), Fidelity::Inexact(_)) {
                    let counts_zeros = |scheme: &AnyScheme| {
                        scheme.version("1.2").ok() != scheme.version("1.2.0").ok()
                    };
                    if counts_zeros(source) {
                        continue;
                    }
                    assert!(counts_zeros(target), "{range:?} in {target}");
                }
                for (a, b) in here.iter().zip(there) {
                    assert_eq!(
                        range.contains(a),
                        converted.range().contains(b),
                        "{a}: {range:?} in {target} is {converted}"
                    );
                    compared.update(|count| count + 1);
                }
            }
        }
    });
    assert!(compared.get() > 100_000, "{compared:?}");
}

/// Every version of a small universe that converts without a warning, also with a revision where a scheme has those.
fn pairs_of_versions(source: &AnyScheme, target: &AnyScheme) -> Vec<[Version<AnyScheme>; 2]> {
    let numbers = "0 1 2 0.0 1.0 1.1 2.0 0.0.0 0.1.1 1.0.0 1.0.1 1.1.0 1.1.1 1.1.2 1.2.0 2.0.0 1.1.0.0 1.1.1.1";
    let endings = " -rc.1 -rc.2 -RC1 -0.dev.1 rc1 rc2 .dev1 .post1 rc1.post1 +5 ~rc1 +post1 ^post1 w -sp1 -jre .rc1 _rc1 _p1 -1";
    let revised = |version: &Version<AnyScheme>| match version.scheme().name() {
        "alpine" | "docker" => version
            .scheme()
            .version(&format!("{version}-r3"))
            .unwrap_or(version.clone()),
        "debian" | "rpm" if !version.as_str().contains('-') => {
            version.scheme().version(&format!("{version}-3")).unwrap()
        }
        _ => version.clone(),
    };
    let texts = numbers
        .split(' ')
        .flat_map(|own| endings.split(' ').map(move |ending| [own, ending].concat()));
    let pairs = texts.filter_map(|text| {
        let own = source.version(&text).ok()?;
        let there = own
            .convert(target)
            .ok()
            .filter(|there| there.warnings().is_empty())?
            .into_version();
        Some([[revised(&own), revised(&there)], [own, there]])
    });
    pairs.flatten().collect()
}

/// The fidelity comes from the ranges' cuts. This holds it to its definition, on versions that owe nothing to those cuts.
#[test]
fn the_fidelity_is_true_for_every_version_of_a_small_universe() {
    let names = "npm maven pep440 poetry rubygems debian rpm gradle helm nuget composer alpine osgi pub docker hackage";
    let (schemes, claims): (Vec<_>, _) =
        (names.split(' ').map(scheme).collect(), Cell::new([0, 0]));
    let version = r"[0-2](\.[01]){0,2}(-rc\.1|rc1|\.post1|~rc1|-1)?";
    let ranges = matching(&format!(
        r"(\^|~|~> |<|<=|>|>=|==|!=)?({version})(\.\*)?|[\[(]({version})?,({version})?[\])]"
    ));
    check(1, vec(ranges, 60), |texts| {
        for (source, target) in schemes
            .iter()
            .flat_map(|a| schemes.iter().map(move |b| (a, b)))
        {
            let pairs = pairs_of_versions(source, target);
            for range in texts
                .iter()
                .filter_map(|text| source.range(text).ok())
                .take(12)
            {
                let Ok(converted) = range.convert(target) else {
                    continue;
                };
                let Some(level) = ["exact", "releases"]
                    .iter()
                    .position(|&name| name == converted.fidelity().name())
                else {
                    continue;
                };
                let is_release = |own: &Version<AnyScheme>| {
                    own.common_parts().is_some_and(|parts| {
                        let mut labels = parts.labels().iter();
                        parts.numbers().len() <= 3
                            && labels.all(|label| {
                                label.kind() == LabelKind::Revision
                                    && label.to_string().parse::<u8>().is_ok()
                            })
                    })
                };
                for [own, there] in pairs
                    .iter()
                    .filter(|[own, there]| range.contains(own) != converted.range().contains(there))
                {
                    assert!(
                        level == 1 && !is_release(own),
                        "{range:?} is {converted} in {target}: {own}, {there}"
                    );
                }
                claims.update(|mut counts| {
                    counts[level] += 1;
                    counts
                });
            }
        }
    });
    assert!(claims.get().iter().all(|&count| count > 500), "{claims:?}");
}

#[test]
fn a_cut_at_a_label_is_not_called_exact() {
    let converted = Range::<Npm>::parse("1.0.0-rc.1")
        .unwrap()
        .convert(&scheme("nuget"))
        .unwrap();
    // NuGet also takes `1.0.0-RC.1` for it.
    assert_eq!(converted.fidelity(), Fidelity::Unproven);
    assert_eq!(
        (converted.fidelity().name(), converted.fidelity().witness()),
        ("releases", None)
    );
}

#[test]
fn pins_may_change_places() {
    let converted = Range::<Npm>::parse("1.0.0-beta.1 || 1.0.0-dev.1")
        .unwrap()
        .convert(&scheme("poetry"))
        .unwrap();
    assert_eq!(converted.as_str(), "1.0.0.dev1 || 1.0.0b1");
}

#[test]
fn alternatives_are_comparisons_where_the_text_has_a_family() {
    for (target, text, expected) in [
        ("rubygems", "~> 1.2", ">= 1.2, < 2.A"),
        ("pep440", "~=1.2", ">= 1.2, < 2"),
        ("helm", "^1.2.0", ">= 1.2.0, < 2.0.0"),
    ] {
        let converted = Range::<Npm>::parse("^1.2")
            .unwrap()
            .convert(&scheme(target))
            .unwrap();
        let clauses: Vec<_> = converted.alternatives()[0]
            .iter()
            .map(|(operator, version)| format!("{operator} {version}"))
            .collect();
        assert_eq!([converted.as_str(), &clauses.join(", ")], [text, expected]);
    }
}

#[test]
fn printing_for_releases_only() {
    for row in rows(
        "
        pep440 : >=4.0 : - : <4.17.21 : >=4.17.21 : 0
        pep440 : >=1.0,<2.0 : | : >=2.0,<3.0 : >=1.0,<3.0 : 0
        pep440 : >=1 : - : >=2,<3 : >=1,!=2.* : 0
        pep440 : >=1 : - : <=2.0 : >=2.0,!=2.0 : 0
        pep440 : >=10,<15 : - : >12 : >=10,<=12 : 1
        pub : ^1.0.0 : | : ^2.0.0 : >=1.0.0 <3.0.0 : 0
        rubygems : >= 1 : - : ~> 1.0 : >= 2 : 0
        rubygems : >= 1.3 : - : >= 2 : ~> 1.3 : 0
        pep440 : >=1.3 : - : >=2 : >=1.3,<2 : 0
        gradle : [1.0,2.0) : - : [1.6,) : [1.0,1.6) : 0
        nuget : [1.0,2.0) : | : 5.1.0 : [1.0,2.0) or [5.1.0,) : 1
        elixir : ~> 1.0 : | : ~> 2.0 : >= 1.0.0 and < 3.0.0 : 0
        composer : !=3.2.4 : - : ^1.0 : <1.0 || >=2.0 !=3.2.4 : 0
        npm : ^1.0.0-rc.1 : | : ^2 : >=1.0.0 <3.0.0 : 0",
    ) {
        let [a, b] = [row[1], row[3]].map(|text| scheme(row[0]).range(text).unwrap());
        let printed = if row[2] == "|" { a | b } else { a - b }
            .unwrap()
            .print_releases()
            .unwrap();
        assert_eq!(
            [printed.to_string(), printed.warnings().len().to_string()],
            row[4..]
        );
    }
}

#[test]
fn text_for_releases_is_right_for_every_version_that_is_no_prerelease() {
    let ranges = vec(
        matching(&format!(
            "({0})(,({0}))?",
            PEP440_CLAUSE.replace('V', PEP440)
        )),
        2,
    );
    check(
        150,
        (ranges, vec(matching(PEP440), 40)),
        |(texts, versions)| {
            let [a, b] = [&texts[0], &texts[1]].map(|text| Range::<Pep440>::parse(text).unwrap());
            for result in [&a | &b, &a & &b, &a - &b] {
                let printed = result.print_releases().unwrap();
                let again = Range::<Pep440>::parse(printed.as_str()).unwrap();
                let is_warned = printed
                    .warnings()
                    .iter()
                    .any(|warning| warning.contains("post-releases"));
                for version in versions.iter().map(|text| Version::parse(text).unwrap()) {
                    let is_exempt = version.is_prerelease()
                        || (is_warned && version.as_str().contains(['p', '+']));
                    assert!(
                        is_exempt || again.contains(&version) == result.contains(&version),
                        "{version}: {result} as {printed}"
                    );
                }
            }
        },
    );
}

#[test]
fn normal_forms() {
    for row in rows(
        "
        pep440 : v0!1.00-ALPHA-1.DEV+Ubuntu-01 : 1.0a1.dev0+ubuntu.1
        pep440 : 1.0-1 : 1.0.post1
        nuget : 01.2.0.0-Beta+sha : 1.2.0-Beta
        nuget : 1.2.0.4 : 1.2.0.4
        composer : v2.5-b3 : 2.5.0.0-beta3
        composer : 1.x-dev : 1.9999999.9999999.9999999-dev
        go : v2 : v2.0.0
        go : v2.0.0+incompatible : v2.0.0+incompatible
        go : v2.0.0+meta : v2.0.0
        npm : v1.2.3+b : 1.2.3+b
        maven : 1.0.Final : 1.0.Final",
    ) {
        assert_eq!(scheme(row[0]).version(row[1]).unwrap().normalize(), row[2]);
    }
}
