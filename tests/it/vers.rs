//! package-url's `vers` notation.

use pegver::{Maven, Npm, Range, Saker};

use crate::support::*;

#[test]
fn reading() {
    for (text, inside, outside) in [
        (
            "vers:npm/1.2.3|>=2.0.0|<5.0.0",
            "1.2.3 2.0.0 3.0.0-rc.1",
            "1.2.4 5.0.0",
        ),
        (
            "vers:npm/>=2.2.0|!=2.2.1|<2.3.0",
            "2.2.0 2.2.2",
            "2.2.1 2.3.0",
        ),
        (
            "vers:npm/<=1.0.0|3.0.0|>4.0.0",
            "0.1.0 3.0.0 4.0.1-0",
            "2.0.0 4.0.0",
        ),
        (
            "vers:npm/!=1.0.0|!=2.0.0",
            "0.1.0 1.5.0 3.0.0",
            "1.0.0 2.0.0",
        ),
        ("vers:npm/1.0.0|!=2.0.0", "1.0.0", "2.0.0 3.0.0"),
        ("vers:npm/*", "0.0.0-0", ""),
        ("vers:all/*", "0.0.0-0", ""),
        ("vers:none/*", "", "1.0.0"),
    ] {
        admits(&range::<Npm>(text), inside, outside);
    }
    admits(&range::<Maven>("vers:maven/1%7C%2521"), "1|%21", "1|!");
}

#[test]
fn only_the_canonical_form_is_read() {
    for constraints in [
        "", "|1", "1|", "1||2", "1| 2", "2|1", "1|1.0", ">=1|<=1", "=1", ">1|>2", "<1|<2", "1|<2",
        ">1|2", "*|1", ">*", "1%2", "1%7c", "1%FF", "1!", "é",
    ] {
        assert!(
            Range::<Maven>::parse(&format!("vers:maven/{constraints}")).is_err(),
            "{constraints}"
        );
    }
    refuses_ranges::<Maven>(&[
        "vers:npm/1.0.0",
        "VERS:maven/1",
        "vers:Maven/1",
        " vers:maven/1",
        "vers:maven",
        "vers:none/1",
    ]);
    refuses_ranges::<Saker>(&["vers:saker/1"]);
}

#[test]
fn writing() {
    for (text, vers) in [
        ("[1.0]", "1.0"),
        ("(,)", "*"),
        ("(,1),(1,)", "!=1"),
        ("[1,2),(2,3],[4*,)", ">=1|!=2|<=3|>=4%2A"),
    ] {
        let written = range::<Maven>(text).to_vers().unwrap();
        assert_eq!(
            (written.to_string(), written.is_exact()),
            (format!("vers:maven/{vers}"), true)
        );
    }
    assert_eq!(
        Range::empty(&Maven).to_vers().unwrap().as_str(),
        "vers:none/*"
    );
    assert!(range::<Saker>("1").to_vers().is_err());
}

#[test]
fn writing_says_when_the_prerelease_rule_is_lost() {
    for (text, vers, exact) in [
        ("^1.2.3-a", ">=1.2.3-a|<2.0.0", false),
        (">1.0.0", ">1.0.0", false),
        ("1.0.0 || 2.0.0-a", "1.0.0|2.0.0-a", true),
    ] {
        let written = range::<Npm>(text).to_vers().unwrap();
        assert_eq!(
            (written.to_string(), written.is_exact()),
            (format!("vers:npm/{vers}"), exact)
        );
    }
}

#[cfg(feature = "scheme-files")]
#[test]
fn debian_and_python_have_other_names() {
    assert_eq!(
        range::<pegver::Debian>(">=1:2~a")
            .to_vers()
            .unwrap()
            .as_str(),
        "vers:deb/>=1:2~a"
    );
    assert_eq!(
        range::<pegver::Pep440>("vers:pypi/<1%212")
            .to_vers()
            .unwrap()
            .as_str(),
        "vers:pypi/<1%212"
    );
}

#[test]
fn a_gap_among_named_prereleases_survives() {
    for (text, vers) in [
        (
            "<3.0.0-beta.1 || >=3.0.0-beta.7",
            "<3.0.0-beta.1|>=3.0.0-beta.7",
        ),
        ("<3.0.0-rc.1 || >=3.0.0", "<3.0.0-rc.1|>=3.0.0"),
        ("^1 || ^2.0.0-rc.3", ">=1.0.0|<2.0.0-0|>=2.0.0-rc.3|<3.0.0"),
        ("^1 || 1.5.0-a", ">=1.0.0|<2.0.0"),
    ] {
        assert_eq!(
            range::<Npm>(text).to_vers().unwrap().to_string(),
            format!("vers:npm/{vers}")
        );
    }
}

#[test]
fn loose_parsing_reads_what_other_tools_write() {
    for (text, canonical) in [
        (
            "vers:npm/>=3.0.0|<4.0.0|>=1.0.0|<2.0.0",
            ">=1.0.0|<2.0.0|>=3.0.0|<4.0.0",
        ),
        (
            "vers:npm/>=1.0.0|<5.0.0|>=2.0.0|<3.0.0|>=4.0.0|<4.5.0",
            ">=1.0.0|<5.0.0",
        ),
        ("vers:npm/<2.0.0|>=1.0.0", ">=1.0.0|<2.0.0"),
        ("vers:npm/<2.0.0|>=2.0.0", "*"),
        ("vers:npm/<2.0.0|>2.0.0", "!=2.0.0"),
        ("vers:npm/>=2.0.0|<=2.0.0", "2.0.0"),
        ("vers:npm/>=2.0.0|>=1.0.0|<2.0.0", ">=1.0.0"),
        ("vers:npm/>=1.0.0|>=1.5.0|<2.0.0|<3.0.0", ">=1.0.0|<3.0.0"),
        ("vers:npm/2.0.0|=1.0.0|2.0.0|", "1.0.0|2.0.0"),
        (
            " VERS:NPM/ >= 1 | != 1.5 | < 2.0-rc%2e1",
            ">=1.0.0|!=1.5.0|<2.0.0-rc.1",
        ),
    ] {
        let loose = Range::<Npm>::parse_with(text, pegver::Options::new().loose(true)).unwrap();
        assert_eq!(loose, range(&format!("vers:npm/{canonical}")), "{text}");
        let error = Range::<Npm>::parse(text).unwrap_err();
        assert_eq!(
            error.setting(),
            Some(pegver::error::Setting::Loose),
            "{text}"
        );
    }
}
