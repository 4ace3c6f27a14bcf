//! Each job is one call, which gives its result with its warnings.

use pegver::convert::{ConvertedRange, Fidelity};
use pegver::error::{Setting, Warned};
use pegver::file::FileScheme;
use pegver::range::Precision;
use pegver::rewrite::{self, rewrite_with_warnings};
use pegver::schemes::Catalog;
use pegver::selection::{Pick, SelectError, select_with_warnings};
use pegver::update::{Bump, Level, Policy, Strategy};
use pegver::{
    AnyScheme, Debian, Go, Hackage, Maven, Npm, NuGet, Options, Range, Relation, Scheme, Version,
};

use crate::support::*;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn settings<T>(result: &Warned<T>) -> Vec<Option<Setting>> {
    result.warnings().iter().map(|own| own.setting()).collect()
}

#[test]
fn an_update_has_each_kind_of_warning() {
    for (current, listed, newest, expected) in [
        ("1.0", "1.1", "1.1", vec![]),
        (
            "1.0",
            "1.1 2.0-android",
            "1.1",
            vec![Some(Setting::NoFlavourGuard)],
        ),
        ("1.0", "20040616", "1.0", vec![Some(Setting::NoDateGuard)]),
        (
            "2.0-rc1",
            "2.0-rc2",
            "2.0-rc1",
            vec![Some(Setting::FollowPrereleases)],
        ),
        (
            "6.2",
            "2016.04 2017.01-android",
            "2016.04",
            vec![Some(Setting::NoFlavourGuard), None],
        ),
    ] {
        let (current, listed) = (version::<Maven>(current), versions(listed));
        let update = Policy::new(&current, Strategy::Major)
            .unwrap()
            .newest_with_warnings(&listed);
        assert_eq!(
            (update.value().as_str(), settings(&update)),
            (newest, expected)
        );
        for warning in update.warnings() {
            assert!(!warning.to_string().contains("--"), "{warning}");
            assert_eq!(warning.naming(|_| None), warning.to_string());
            let is_named = warning.naming(|_| Some("OPTION")).contains("OPTION");
            assert_eq!(is_named, warning.setting().is_some());
        }
    }
}

#[test]
fn a_bump_that_goes_down_has_a_warning() -> Outcome {
    let bumped = |name| {
        version::<Npm>("1.0.0-beta.1")
            .bump_with_warnings(Bump::new(Level::Prerelease).identifier(name))
    };
    assert_eq!(settings(&bumped("alpha")?), [None]);
    assert_eq!(settings(&bumped("rc")?), []);
    Ok(())
}

#[test]
fn selecting_warns_of_the_resolver_unless_the_caller_chose() {
    let (wanted, listed) = ([range::<NuGet>("6.0.1")], versions("6.0.1 7.0"));
    for (pick, chosen, expected) in [
        (None, "7.0", vec![Some(Setting::NativePick)]),
        (Some(Pick::Highest), "7.0", vec![]),
        (Some(Pick::Native), "6.0.1", vec![]),
    ] {
        let selected = select_with_warnings(&wanted, &listed, pick);
        assert_eq!(settings(&selected), expected);
        assert_eq!(selected.into_value().map(Version::as_str), Ok(chosen));
    }
    // Go's resolver reads these as minimums, so it finds no conflict.
    let failed = select_with_warnings(
        ["v1.2.0", "v1.4.0"].map(range::<Go>),
        versions("v1.4.0"),
        None,
    );
    assert_eq!(settings(&failed), [Some(Setting::NativePick)]);
    assert_eq!(failed.into_value(), Err(SelectError::Conflict(vec![0, 1])));
}

#[test]
fn a_rewrite_passes_on_the_warning_of_its_range() -> Outcome {
    let warnings = |strategy| {
        rewrite_with_warnings("1.5", &version::<Maven>("2.0"), strategy, Options::new())
            .map(|printed| printed.warnings().to_vec())
    };
    assert!(warnings(rewrite::Strategy::Widen)?[0].contains("soft requirement"));
    assert!(warnings(rewrite::Strategy::Replace)?.is_empty());

    let to = version::<pegver::AddonScript>("2.0");
    let mistaken = rewrite_with_warnings("^1.5", &to, rewrite::Strategy::Replace, Options::new())?;
    assert!(mistaken.warnings()[0].contains("not read as a SemVer range"));
    Ok(())
}

#[test]
fn a_converted_range_outlives_its_source_and_has_every_warning() -> Outcome {
    let maven: AnyScheme = "maven".parse()?;
    let soft = maven.range("1.5")?.convert(&Debian)?;
    assert!(soft.warnings()[0].contains("soft requirement"));

    // In Hackage, `1.2` and `1.2.0` are two versions.
    let inexact = range::<Hackage>("==1.2").convert(&Npm)?;
    assert!(matches!(inexact.fidelity(), Fidelity::Inexact(_)));
    assert_eq!(inexact.warnings(), [inexact.fidelity().to_string()]);

    // A program may still tie the result to its source.
    fn tied(range: &Range<Npm>) -> ConvertedRange<'_, Npm, Maven> {
        range.convert(&Maven).unwrap()
    }
    assert!(tied(&range("^1")).warnings().is_empty());
    Ok(())
}

#[test]
fn witnesses_show_the_relation_even_without_a_lowest_member() -> Outcome {
    let (a, b) = (range::<Maven>("(1,3)"), range("(2,4)"));
    let witnesses = a.relate_with_witnesses(&b)?;
    assert_eq!(witnesses.relation(), Relation::Overlap);
    let found = [
        witnesses.in_both(),
        witnesses.only_in_first(),
        witnesses.only_in_second(),
    ];
    assert_eq!(
        found.map(|own| own.map(|own| (a.contains(own), b.contains(own)))),
        [Some((true, true)), Some((true, false)), Some((false, true))]
    );
    assert_eq!(a.relate_with_witnesses(&a)?.only_in_first(), None);
    Ok(())
}

#[test]
fn only_a_range_from_vers_falls_back_to_vers() -> Outcome {
    let rest = range::<Npm>("vers:npm/>=1.0.0|<3.0.0") - range("vers:npm/>=2.0.0");
    for precision in [Precision::Exact, Precision::Releases] {
        let printed = rest.print_with_warnings(precision)?;
        assert_eq!(
            range::<Npm>(printed.as_str()).intervals(pegver::Lane::Releases),
            rest.intervals(pegver::Lane::Releases)
        );
    }
    let exact = rest.print_with_warnings(Precision::Exact)?;
    assert_eq!(exact.as_str(), "vers:npm/>=1.0.0|<2.0.0");
    assert_eq!(rest.simpler_for_releases(&exact), None);
    assert!(rest.to_text().is_err());

    let nothing = range::<Maven>("[1]") - range("[1]");
    assert!(nothing.print_with_warnings(Precision::Exact).is_err());
    Ok(())
}

#[test]
fn a_catalog_puts_added_schemes_first() -> Outcome {
    let own = |name, vers| {
        let table = format!("format = 1\nvers = '{vers}'\nrules.version = 'number'");
        FileScheme::from_toml(name, &table, "version = { ASCII_DIGIT+ }").map(AnyScheme::new)
    };
    let mut catalog = Catalog::new();
    assert_eq!(
        catalog.for_range("vers:pypi/1")?,
        Some(catalog.find("pep440")?)
    );
    catalog.add(own("npm", "counted")?)?;
    catalog.add(own("mine", "pypi")?)?;
    assert!(catalog.add(own("mine", "other")?).is_err());

    assert!(catalog.find("node")?.version("7").is_ok());
    assert_eq!(catalog.find_added("maven"), None);
    assert_eq!(catalog.all().count(), AnyScheme::built_in().count() + 1);
    let chosen = |text| {
        catalog
            .for_range(text)
            .map(|found| found.map(|own| own.name().to_owned()))
    };
    assert_eq!(chosen("vers:pypi/1")?.as_deref(), Some("mine"));
    assert_eq!((chosen("vers:all/*")?, chosen("^1")?), (None, None));
    assert!(
        chosen("vers:cpan/1")
            .unwrap_err()
            .to_string()
            .contains("counted")
    );
    assert!(
        catalog
            .find("mein")
            .unwrap_err()
            .to_string()
            .contains("mine")
    );
    Ok(())
}

#[test]
fn a_later_hint_has_no_setting_of_an_earlier_one() {
    let error = Version::<Npm>::parse("01.2.3").unwrap_err();
    assert_eq!(error.setting(), Some(Setting::Loose));
    assert_eq!(error.with_hint("ask its author").setting(), None);
}
