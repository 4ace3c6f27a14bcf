//! Update strategies and their guards.

use pegver::update::{Policy, Refusal, Strategy};
use pegver::{Intershop, Maven, Npm, Saker, Scheme, SemVer};

use crate::support::*;

fn strategies<S: Scheme + Default>() {
    let (current, listed) = (version::<S>("1.2.3"), versions("1.2.2 1.2.4 1.3.0 2.0.1 2.0.2-RC1"));
    let newest = Strategy::ALL
        .iter()
        .map(|&strategy| Policy::new(&current, strategy).unwrap().newest(&listed).as_str());
    assert_eq!(newest.collect::<Vec<_>>(), ["2.0.1", "1.3.0", "1.2.4", "2.0.2-RC1", "1.2.3"]);
}

#[test]
fn the_five_strategies() {
    strategies::<SemVer>();
    strategies::<Npm>();
    strategies::<Maven>();
    strategies::<Intershop>();
    assert!(Policy::new(&version::<Saker>("1"), Strategy::Major).is_err());
}

#[test]
fn each_step_has_its_reason() {
    for (current, strategy, candidate, verdict) in [
        ("1.2", Strategy::Major, "1.2.0", Err(Refusal::NotNewer)),
        ("1.2", Strategy::Stick, "1.3", Err(Refusal::Stick)),
        ("1.2", Strategy::Minor, "2.0", Err(Refusal::Major)),
        ("1.2", Strategy::Patch, "1.3", Err(Refusal::Minor)),
        ("1.2", Strategy::Major, "1.3-preview", Err(Refusal::Prerelease)),
        ("1.2", Strategy::Major, "20030203", Err(Refusal::Date)),
        ("20030203", Strategy::Major, "20040101", Ok(())),
        ("31-android", Strategy::Major, "32", Err(Refusal::Flavour)),
        ("31", Strategy::Inc, "32-android", Err(Refusal::Flavour)),
        ("1.0.8", Strategy::Patch, "1.0.9-1", Err(Refusal::Flavour)),
        ("6.4.jre8", Strategy::Major, "6.5.jre9", Err(Refusal::Platform)),
        ("6.4", Strategy::Major, "6.5.jre9", Ok(())),
        ("r08", Strategy::Major, "r09", Ok(())),
    ] {
        assert_eq!(
            Policy::new(&version::<Maven>(current), strategy).unwrap().check(&version(candidate)),
            verdict,
            "{candidate}"
        );
    }
}

#[test]
fn guards_switch_off() {
    let (current, listed) = (version::<Maven>("2.7"), versions("2.8 2.9-redhat 20030203"));
    let policy = || Policy::new(&current, Strategy::Major).unwrap();
    let newest = [policy(), policy().flavour_guard(false), policy().date_guard(false)]
        .map(|policy| policy.newest(&listed).as_str());
    assert_eq!(newest, ["2.8", "2.9-redhat", "20030203"]);
}
