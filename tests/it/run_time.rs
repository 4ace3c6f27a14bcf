//! A scheme that is chosen at run time does what a type does.

use std::collections::HashSet;

use pegver::update::{self, Level};
use pegver::{AnyScheme, Lane, Npm, Options, Pick, Range, Version, rewrite, select_among};

use crate::support::*;

#[test]
fn a_struct_that_holds_a_scheme_derives_its_traits() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
    struct Dependency(AnyScheme, Version<AnyScheme>, Range<AnyScheme>);

    let npm: AnyScheme = "node".parse().unwrap();
    let by_name = Dependency(
        npm.clone(),
        npm.version("1.2.3").unwrap(),
        npm.range("^1").unwrap(),
    );
    let by_type = Dependency(
        AnyScheme::new(Npm),
        version::<Npm>("1.2.3").into(),
        range::<Npm>("1.x").into(),
    );
    assert_eq!(HashSet::from([by_name, by_type]).len(), 1);
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::from_str::<AnyScheme>(&serde_json::to_string(&npm).unwrap()).unwrap(),
        npm
    );
}

#[test]
fn stored_values_open_with_their_scheme() {
    let npm: AnyScheme = "npm".parse().unwrap();
    assert_eq!(
        Version::from_stored(&npm, "loose: =01.2.3")
            .unwrap()
            .as_str(),
        "=01.2.3"
    );
    let by_order = Range::parse_in(&npm, ">= 1, < 2", Options::new().by_order(true)).unwrap();
    for (range, mark) in [
        (by_order, "by-order: "),
        (!npm.range("^1").unwrap(), "releases: "),
    ] {
        let stored = range.to_stored().unwrap();
        assert!(stored.starts_with(mark), "{stored}");
        assert_eq!(Range::from_stored(&npm, &stored), Ok(range));
    }
}

#[test]
fn set_algebra_says_when_schemes_differ() {
    let [npm, cargo]: [AnyScheme; 2] = ["npm", "cargo"].map(|name| name.parse().unwrap());
    let [small, large, other] =
        [npm.range("~1.2"), npm.range("^1"), cargo.range("1")].map(Result::unwrap);
    assert_eq!(
        (small.try_is_subset(&large), small.try_is_disjoint(&large)),
        (Ok(true), Ok(false))
    );
    assert!(small.try_is_subset(&other).is_err() && small.try_union_all([&large, &other]).is_err());
    assert_eq!(large.try_intersection_all([&small, &large]), Ok(small));
}

#[test]
fn the_usual_traits_are_there() {
    assert_eq!(
        ("NATIVE".parse(), "minor".parse()),
        (Ok(Pick::Native), Ok(Level::Minor))
    );
    assert_eq!(
        ("Compatible".parse(), "widen".parse()),
        (
            Ok(update::Strategy::Compatible),
            Ok(rewrite::Strategy::Widen)
        )
    );
    let mut wanted = range::<Npm>("^1");
    wanted |= range("^2");
    wanted &= &range(">=1.5");
    wanted -= range("2.1");
    assert_eq!(
        wanted
            .intervals(Lane::Releases)
            .into_iter()
            .collect::<HashSet<_>>()
            .len(),
        2
    );
    assert_eq!((&version::<Npm>("1.2.3").parts()).into_iter().count(), 5);
    let listed = versions::<Npm>("1.6.0 2.1.0");
    let references: Vec<_> = listed.iter().collect();
    assert_eq!(
        select_among([&wanted], references, Pick::Highest),
        Ok(&listed[0])
    );
}
