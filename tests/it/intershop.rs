//! Intershop's versions: the examples of its specification.

use pegver::Intershop;

use crate::support::*;

#[test]
fn parts() {
    for (text, expected) in [
        ("1.2.3", "1 2 3 ga (none) (none) (none) yes"),
        ("4.5.6-FINAL", "4 5 6 ga ga (none) (none) yes"),
        ("4.5.6-GA", "4 5 6 ga ga (none) (none) yes"),
        ("4.5.6-RC1", "4 5 6 pre rc (none) (none) no"),
        ("4.5.6-DEV3", "4 5 6 dev dev (none) (none) no"),
        ("1.2.3.4.5.6", "1 2 3 ga (none) (none) (none) yes"),
        ("4.5.6-RC1-jre8", "4 5 6 pre rc jre8 (none) no"),
        (
            "1.0.0-GA+20230101-56789",
            "1 0 0 ga ga (none) 20230101-56789 yes",
        ),
        ("1.0815", "1 815 0 ga (none) (none) (none) yes"),
        (
            "1.12.0-feature_2343",
            "1 12 0 unknown feature_ (none) (none) yes",
        ),
        ("v9.4.0.v20161208", "9 4 0 ga (none) (none) v20161208 yes"),
        ("1+5-abc-SNAPSHOT", "1 0 0 dev snapshot (none) 5-abc no"),
        ("2-sp1-rc1", "2 0 0 post sp (none) (none) no"),
    ] {
        let names = [
            "major",
            "minor",
            "patch",
            "stage",
            "qualifier",
            "platform",
            "build",
            "production",
        ];
        assert_eq!(
            names.map(|name| part::<Intershop>(text, name)).join(" "),
            expected
        );
    }
}

#[test]
fn order() {
    chains::<Intershop>(
        "1-LOCAL < 1-DEV < 1-SNAPSHOT < 1-MILESTONE = 1-m < 1-ALPHA = 1-a < 1-BETA = 1-b < 1-PREVIEW = 1-ea = 1-rc = 1-cr < 1
        1 = 1.0.0-FINAL = 1-GA = 1.RELEASE = 1-jre8 = 1-0 < 1+1 < 1.v2 < 1-ga1 < 1-SP < 1-abc < 1-xyz < 1-1 < 1.0.0.1
        1-a1-SNAPSHOT < 1.0.0-a1 = 1.0.0-alpha1 = 1-alpha-1.0 < 1-alpha-1.2 < 1-jre8-alpha-2 < 1-alpha10
        1-rc1 < 1-ga-rc1 < 1
        1-0-rc1 < 1",
    );
}

#[test]
fn refusals() {
    refuses_versions::<Intershop>(&["", "abc", "1..2", "1.2 rc", "1.2-", "1.2+", "1-é", "-1"]);
}
