//! Update strategies and their guards.

use pegver::update::{Policy, Refusal, Strategy};
use pegver::{Intershop, Maven, Npm, Saker, Scheme, SemVer};

use crate::support::*;

fn strategies<S: Scheme + Default>() {
    let (current, listed) = (
        version::<S>("1.2.3"),
        versions("1.2.2 1.2.4 1.3.0 2.0.1 2.0.2-RC1"),
    );
    let newest = Strategy::ALL.iter().map(|&strategy| {
        Policy::new(&current, strategy)
            .unwrap()
            .newest(&listed)
            .as_str()
    });
    assert_eq!(
        newest.collect::<Vec<_>>(),
        ["2.0.1", "1.3.0", "1.2.4", "2.0.2-RC1", "1.2.3", "1.3.0"]
    );
}

#[test]
fn each_strategy() {
    strategies::<SemVer>();
    strategies::<Npm>();
    strategies::<Maven>();
    strategies::<Intershop>();
    strategies::<pegver::MavenSpec>();
    strategies::<pegver::Composer>();
    updates::<Saker>("minor 1.2 1.3 2.0 => 1.3");
}

#[test]
fn each_step_has_its_reason() {
    for (current, strategy, candidate, verdict) in [
        ("1.2", Strategy::Major, "1.2.0", Err(Refusal::NotNewer)),
        ("1.2", Strategy::Stick, "1.3", Err(Refusal::Stick)),
        ("1.2", Strategy::Minor, "2.0", Err(Refusal::Major)),
        ("1.2", Strategy::Patch, "1.3", Err(Refusal::Minor)),
        (
            "1.2",
            Strategy::Major,
            "1.3-preview",
            Err(Refusal::Prerelease),
        ),
        ("1.2", Strategy::Major, "20030203", Err(Refusal::Date)),
        ("20030203", Strategy::Major, "20040101", Ok(())),
        ("31-android", Strategy::Major, "32", Err(Refusal::Flavour)),
        ("31", Strategy::Inc, "32-android", Err(Refusal::Flavour)),
        ("1.0.8", Strategy::Patch, "1.0.9-1", Err(Refusal::Flavour)),
        (
            "6.4.jre8",
            Strategy::Major,
            "6.5.jre9",
            Err(Refusal::Platform),
        ),
        ("6.4", Strategy::Major, "6.5.jre9", Ok(())),
        ("r08", Strategy::Major, "r09", Ok(())),
    ] {
        assert_eq!(
            Policy::new(&version::<Maven>(current), strategy)
                .unwrap()
                .check(&version(candidate)),
            verdict,
            "{candidate}"
        );
    }
}

#[test]
fn guards_switch_off() {
    let (current, listed) = (version::<Maven>("2.7"), versions("2.8 2.9-redhat 20030203"));
    let policy = || Policy::new(&current, Strategy::Major).unwrap();
    let newest = [
        policy(),
        policy().flavour_guard(false),
        policy().date_guard(false),
    ]
    .map(|policy| policy.newest(&listed).as_str());
    assert_eq!(newest, ["2.8", "2.9-redhat", "20030203"]);
}

/// Each line is a strategy, the current version, the listed ones, and after `=>` the update.
fn updates<S: Scheme + Default>(table: &str) {
    for (request, expected) in table
        .lines()
        .map(|line| line.trim().split_once(" => ").unwrap())
    {
        let (name, rest) = request.split_once(' ').unwrap();
        let strategy = *Strategy::ALL
            .iter()
            .find(|strategy| strategy.name() == name)
            .unwrap();
        let mut listed = versions::<S>(rest);
        let current = listed.remove(0);
        let policy = Policy::new(&current, strategy).unwrap();
        assert_eq!(policy.newest(&listed).as_str(), expected, "{request}");
        assert_eq!(
            policy.newest(listed.iter().rev()).as_str(),
            expected,
            "{request}, reversed"
        );
    }
}

#[test]
fn a_step_may_drop_a_hash_or_a_bare_number_and_never_gains_one() {
    updates::<Maven>(
        "major 3.7-2 3.8 3.9-1 => 3.9-1
         major 3.7-2 3.8 => 3.8
         major 3.7 3.8 3.9-1 3.9-0a1b2c3d 3.9+4-g0123456 => 3.8
         major 3.7-12-gb0a1b2c3 3.8-5-ga1d2e3f4 => 3.8-5-ga1d2e3f4
         major 3.7-b0a1b2c3 3.8 3.9-4 => 3.8
         major 2.12 480.v1a_2b_3c4d5e6f_ => 480.v1a_2b_3c4d5e6f_
         major 480.vb_1a2b3c4d 495.v0f_a_9b8c7d => 495.v0f_a_9b8c7d",
    );
}

#[test]
fn a_prefix_is_a_flavour_and_the_numbers_follow_it() {
    updates::<Maven>(
        "patch release-4.1.0 release-4.1.7 release-4.2.0 release-5.1.9 => release-4.1.7
         minor log4j@2.1 log4j@2.4 log4j@3.0 slf4j@2.9 2.8 => log4j@2.4
         minor r3.1 r3.2 r4.0 => r3.2
         minor app/v1.2 app/v1.3 app/v2.0 => app/v1.3
         major Moore-RELEASE Moore-SR2 Neumann-SR1 => Moore-SR2",
    );
}

#[test]
fn production_is_newer_than_the_rest_of_its_numbers() {
    updates::<Maven>(
        "major 3.1.0.pr2 3.1.0 => 3.1.0
         inc 3.1 3.1.0-nightly 3.1-dev2 => 3.1
         inc 3.0 3.1-next.4 3.1 => 3.1
         major 3.0-incubator 3.1 3.2-eap-7 3.2-snap 3.2-pre => 3.1
         major 3.0-2 3.1-20250607.101112-3 => 3.0-2",
    );
    updates::<Intershop>(
        "major 3.0-incubating 3.1 => 3.0-incubating \n major 2.12 480.v1a_2b_3c4d5e => 2.12",
    );
}

#[test]
fn a_version_without_a_platform_stays_without_where_it_can() {
    let table = "major 9.1 9.2.jre6 9.2 9.2.jre7 => 9.2
                 major 9.2 9.2.jre7 => 9.2
                 major 9.1 9.2 9.3.jre7 => 9.3.jre7";
    updates::<Maven>(table);
    updates::<Intershop>(table);
}

#[test]
fn only_a_guard_holds_a_version_back() {
    for (listed, held) in [
        ("2.8-android 3.0 4.0-rc1", Some(("3.0", Refusal::Flavour))),
        (
            "20030203-android",
            Some(("20030203-android", Refusal::Date)),
        ),
        ("2.8-android 2.8-jre 2.7.5", None),
    ] {
        let (current, listed) = (version::<Maven>("2.7-android"), versions(listed));
        let found = Policy::new(&current, Strategy::Major)
            .unwrap()
            .held_back(&listed);
        assert_eq!(
            found.map(|(version, refusal)| (version.as_str(), refusal)),
            held
        );
    }
}

#[cfg(feature = "scheme-files")]
#[test]
fn schemes_from_files_go_by_their_leading_numbers() {
    updates::<pegver::Pep440>(
        "minor 1.2 1.3 1.4rc1 2.0 1!1.5 => 1.3 \n inc 1.0 1.0.post1.dev0 => 1.0.post1.dev0",
    );
    updates::<pegver::Debian>("patch 1:2.3-1 1:2.3.4-1 1:2.4-1 2:2.3.9 => 1:2.3.4-1");
    updates::<pegver::Go>("major v1.2.0 v2.0.0 v2.0.1-0.20190101000000-abcdef123456 => v2.0.0");
    let grammar =
        "version = { month ~ \"/\" ~ year }\nmonth = { ASCII_DIGIT+ }\nyear = { ASCII_DIGIT+ }";
    let rules =
        "[rules]\nversion = { parts = ['year', 'month'] }\nyear = 'number'\nmonth = 'number'";
    let table = format!("format = 1\nnumbers = ['year', 'month']\n{rules}");
    let version = pegver::file::FileScheme::from_toml("dated", &table, grammar)
        .unwrap()
        .version("4/25")
        .unwrap();
    assert_eq!(
        (version.major(), version.minor()),
        (Some(25.into()), Some(4.into()))
    );
}
