//! The scheme cargo, held against the `semver` crate.

use pegver::{Cargo, Range, Version};
use proptest::collection::vec;

use crate::strategies::*;
use crate::support::*;

#[test]
fn matches_as_the_semver_crate_does_and_so_does_what_it_prints() {
    check(
        1500,
        (matching(&cargo_ranges()), vec(matching(SEMVER), 40)),
        |(text, versions)| {
            let ours = range::<Cargo>(&text);
            let theirs = [text.clone(), ours.to_text().unwrap()]
                .map(|text| semver::VersionReq::parse(&text).unwrap());
            for text in versions {
                let matched = theirs
                    .each_ref()
                    .map(|requirement| requirement.matches(&text.parse().unwrap()));
                assert_eq!([ours.contains(&version(&text)); 2], matched, "{text}");
            }
        },
    );
}

#[test]
fn accepts_what_the_semver_crate_accepts() {
    check(
        4000,
        matching(r"(1|0|1\.2|1\.2\.3|1\.2\.3|\.|\*|x|-a|-0|\+b|,| |>=|<|\^|~|=|v|\|\||\t){0,6}"),
        |text| {
            assert_eq!(
                Range::<Cargo>::parse(&text).is_ok(),
                semver::VersionReq::parse(&text).is_ok(),
                "{text:?}"
            );
            assert_eq!(
                Version::<Cargo>::parse(&text).is_ok(),
                semver::Version::parse(&text).is_ok(),
                "{text:?}"
            );
        },
    );
}

#[test]
fn intersection_and_subset() {
    let both = range::<Cargo>("1.2").intersection(&range(">=1.5, <3"));
    assert_eq!(both.to_text().unwrap(), ">=1.5.0, <2.0.0");
    assert!(both.is_subset(&range("1")) && !both.is_subset(&range("~1.5")));
    assert!(range::<Cargo>("1").union(&range("3")).to_text().is_err());
}

#[cfg(feature = "semver")]
#[test]
fn conversions() {
    let theirs = semver::Version::parse("1.2.3-rc.1+b.01").unwrap();
    let ours = Version::<Cargo>::try_from(&theirs).unwrap();
    assert_eq!(
        (ours.as_str(), semver::Version::try_from(&ours).unwrap()),
        ("1.2.3-rc.1+b.01", theirs)
    );
    assert_eq!(
        semver::Version::try_from(&version::<pegver::Npm>("v1.2.3")).unwrap(),
        semver::Version::new(1, 2, 3)
    );
    assert!(semver::Version::try_from(&version::<Cargo>("18446744073709551616.0.0")).is_err());
}
