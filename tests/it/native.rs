//! The ecosystems' own range syntaxes, and blocks.

use pegver::{
    Alpine, AnyScheme, Composer, Debian, Go, Maven, Notation, NuGet, Pep440, Range, Rpm, RubyGems,
    Scheme, SingleOrder, select,
};

use crate::support::*;

/// Each line is `range => text`, or `a & b => text`, and likewise with `+` and `--`.
#[track_caller]
fn prints<S: SingleOrder + Default>(table: &str) {
    for (request, expected) in table
        .lines()
        .map(|line| line.trim().split_once(" => ").unwrap())
    {
        let operands = |symbol| {
            request
                .split_once(symbol)
                .map(|(a, b)| (range::<S>(a), range::<S>(b)))
        };
        let result = match [" & ", " + ", " -- "].map(operands) {
            [Some((a, b)), ..] => a.intersection(&b),
            [_, Some((a, b)), _] => a.union(&b),
            [.., Some((a, b))] => a.difference(&b),
            _ => range(request),
        };
        assert_eq!(result.to_string(), expected, "{request}");
    }
}

#[track_caller]
fn selects<S: Scheme + Default>(requirement: &str, listed: &str, expected: &str) {
    assert_eq!(
        select(&[range::<S>(requirement)], &versions(listed))
            .unwrap()
            .as_str(),
        expected
    );
}

#[test]
fn pep440_specifiers() {
    for (text, inside, outside) in [
        ("<2", "1.9 1.9rc1", "2.dev0 2rc1 2"),
        ("<2rc2", "2rc1 2rc2.dev1", "2rc2"),
        ("<1.0.post1", "1.0rc1 1.0+x", "1.0.post1.dev0"),
        ("<=1", "1+x", "1.post0"),
        (">1", "1.0.0.1 1.1a1", "1+x 1.post3"),
        (">1a1", "1a2.dev0", "1a1.post1"),
        ("==1.0", "1 1+x", "1.post0"),
        ("==1+x", "1+X", "1 1+x.1"),
        ("( ~=1!1.4.5a4, )", "1!1.4.5 1!1.4.9", "1.4.5 1!1.5.dev0"),
        ("==1.0.*", "1 1a1 1.0.7", "1.1.dev0"),
        ("", "0.dev0 9", ""),
    ] {
        admits(&range::<Pep440>(text), inside, outside);
    }
    same_ranges::<Pep440>(
        "==1.2.* := [1.2.dev0,1.3.dev0) \n <=1.0 := <1.0.post0 \n >1.post1 := >=1.post2.dev0 \n >1.dev1 := >=1.dev2
         >1 := >1.0.0 \n ==1.* := >=1.dev0,<2 \n ==0.* := <1 \n ===1.0 := [1.0]",
    );
    refuses_ranges::<Pep440>(&["~=1", ">=1.*", "==1a1.*", "^1", "=>1", "((>=1))", ">=1<2"]);
    prints::<Pep440>(
        "~=1.4 => ~=1.4
         >=1.2 & <2 => >=1.2,<2
         ~=1.4 & >1.5 => >1.5,<2
         ==1.* + ==3.* => >=0,!=0.*,<4,!=2.*
         >=2.7,!=3.0.*,!=3.1.* => >=2.7,!=3.0.*,!=3.1.*
         <=1 -- ==1 => <=1,!=1
         <=1 + >=2 => <=1 or >=2
         [1,3) & [2,4) => [2,3)
         >=1 -- >1 => [1,end(1 + suffixes))",
    );
    selects::<Pep440>("<1.0.0", "0.9 1.0.0b1", "0.9");
    selects::<Pep440>(">=1,!=2a1", "1.5 2a2", "1.5");
    selects::<Pep440>(">=1a1", "1.5 2a2", "2a2");
    selects::<Pep440>(">1.5", "1.5 2a2", "2a2");
}

#[test]
fn what_the_shared_notations_read_keeps_its_meaning() {
    for (text, notation) in [
        ("<2", Notation::Own),
        (">=1 <2", Notation::Comparators),
        ("[1,2)", Notation::Intervals),
    ] {
        assert_eq!(range::<Pep440>(text).notation(), notation);
    }
    admits(&range::<Pep440>(">=1 <2"), "2rc1", "2");
    admits(&range::<Pep440>("=1"), "1", "1+x");
    admits(&range::<Debian>("> 1"), "1-1", "1");
    assert!(
        Range::<Pep440>::parse("^1")
            .unwrap_err()
            .message()
            .contains("an operator")
    );
}

#[test]
fn debian_relations() {
    same_ranges::<Debian>("(>= 1), (<< 2) := [1,2) \n >>1 := (1,) \n (> 1) := [1,)");
    assert!(
        range::<Debian>("(< 1)")
            .warning()
            .unwrap()
            .contains("obsolete")
    );
    refuses_ranges::<Debian>(&[
        "(>= 1, << 2)",
        "(== 1)",
        "(>= 1) (<< 2)",
        "(= 1.*)",
        "(>= 1:)",
    ]);
    assert_eq!(
        Range::<Debian>::parse("(>= 1), (<< x2)")
            .unwrap_err()
            .span(),
        12..13
    );
    prints::<Debian>(
        ">= 1 & << 2 => (>= 1), (<< 2) \n << 1 + >> 2 => (,1),(2,) \n = 1 & = 2 => (>= 0), (<< 0)",
    );
}

#[test]
fn rubygems_requirements() {
    let (family, by_order) = (range::<RubyGems>("~> 1.2"), range(">= 1.2, < 2.A"));
    assert!(family.is_subset(&by_order) && family != by_order);
    same_ranges::<RubyGems>("~> 1 := ~> 1.0 \n ~> 1.2.rc1 := ~> 1.0.A, >= 1.2.rc1");
    prints::<RubyGems>(
        "~> 1.2 & >= 1.5 => ~> 1.5
         ~> 1.2.3 & > 1.2.5 => > 1.2.5, ~> 1.2.5
         ~> 1.2 -- 1.4 => ~> 1.2, != 1.4
         >= 1 -- ~> 1.0 => [end(1),)",
    );
    selects::<RubyGems>("< 2", "1.9 2.a", "1.9");
}

#[test]
fn rpm_comparisons() {
    same_ranges::<Rpm>("= 1.0 := >= 1_0, <= 0:1.00 \n = 1.0-2 := [1.0-2] \n => 1 := [1,)");
    assert!(range::<Rpm>("<= 1.0").is_disjoint(&range("> 1.0")));
    prints::<Rpm>("= 1.0 & > 1.0-2 => > 1.0-2, <= 1.0");
}

#[test]
fn alpine_blocks_have_one_place_for_each_edge() {
    same_ranges::<Alpine>(
        ">1.2 := >=1.2-r0 \n >1.2-r0 := >=1.2-r1 \n ~1.2-r3 := =1.2-r3 \n >~1.2 := >~1.2_alpha_alpha
         <~1.2_rc := <1.2 \n >~1.2~a := >=1.2~a \n <~1.2_p := <1.2a <~1.2_p",
    );
    for (below, above) in [
        ("1.2", "1.3"),
        ("1.2_alpha", "1.2_beta"),
        ("1.2a", "1.2b"),
        ("1.2_p", "1.2a"),
        ("1z", "1.0"),
    ] {
        let (below, above) = (
            range::<Alpine>(&format!("<~{below}")),
            range::<Alpine>(&format!(">~{above}")),
        );
        assert!(below.is_disjoint(&above), "{below}");
        // The table cannot know that no text is below `0`.
        assert_eq!(
            below.complement() == above,
            !above.to_string().ends_with(".0"),
            "{below}"
        );
    }
    assert_eq!(range::<Alpine>("~1.2").lowest(), None);
}

#[test]
fn go_versions() {
    same_ranges::<Go>(">v1.2 := >=v1.2.1-0 \n >v1.0.0-a+b := >=v1.0.0-a.0 \n >=v0.0.0-0 := *");
    selects::<Go>(
        ">=v1.0.0-a",
        "v1.0.0 v1.0.1-0.20190101000000-abcdef123456",
        "v1.0.0",
    );
}

#[test]
fn nuget_ranges() {
    same_ranges::<NuGet>(
        "1.0 := [1,) \n * := [0,) \n 1.2.*-* := [1.2-0,) \n 1.0-rc.* := [1-rc.0,) \n 1.0-beta* := [1-beta,)
         [1.*, 2) := [1,2) \n (1,) := [1.0.0.1-0,) \n (, ) := *-*",
    );
    refuses_ranges::<NuGet>(&[
        "[2,1]", "(1.0)", "[1.*]", "[1,2.*]", "1.*.3", "1.*-beta", "^1",
    ]);
    prints::<NuGet>("1 & (,2] => [1,2] \n [1] & [2] => (1,1) \n [1] + [2] => [1],[2]");
    selects::<NuGet>("[1,2)", "1.5 2.0-a", "1.5");
}

#[test]
fn composer_constraints() {
    chains::<Composer>(
        "1-dev < 1-beta-dev < 1-beta < 1-beta0 < 1-B1-dev < 1-b.1 < 1-RC < 1 = v01.0.0.0-stable < 1-p1-dev < 1-pl1 < 1.0.0.1
         1.99 < 1.x-dev = 1.9999999.9999999.9999999-dev < 2-dev < 2024-01-01 < 20240101 < 20240101.0",
    );
    same_ranges::<Composer>(
        "^0.3 := [0.3-dev,0.4-dev) \n ~1.2.3-beta := [1.2.3-beta,1.3-dev) \n 1.2.x := [1.2-dev,1.3-dev)
         1 - 2.1 := [1-dev,2.2-dev) \n 1 - 2.1.0 := [1-dev,2.1] \n >=1.0-RC1 := [1-RC1-dev,) \n <1.0-beta1 := (,1-beta1)
         >1.0@dev := (1-dev,) \n @dev := * \n 1.x-dev#0a1b as 1.0 := [1.x-dev] \n >1 := >=1-p-dev \n <>1|1 := *",
    );
    for text in [
        "dev-main",
        "^1 || master",
        "feature-dev",
        "^3|feature as 3.0",
    ] {
        assert!(
            Range::<Composer>::parse(text)
                .unwrap_err()
                .message()
                .contains("a branch has no order"),
            "{text}"
        );
    }
    prints::<Composer>("^1.2 + 3.* => >=1.2 <2.0 || >=3 <4 \n ^1 -- 1.5 => >=1 <2 !=1.5");
    selects::<Composer>("^1", "1.0 1.1-beta1", "1.0");
    selects::<Composer>("^1@beta", "1.0 1.1-beta1", "1.1-beta1");
}

#[test]
fn maven_resolvers_blocks() {
    admits(
        &range::<Maven>("[1.2.*]"),
        "1.2-alpha-1 1.2 1.2.0.rc-1 1.2.5-sp",
        "1.1.9 1.3-alpha-1 1.20",
    );
    admits(&range::<Maven>("[1.0.*]"), "1-rc 1 1.0.9", "1.1-rc");
    same_ranges::<Maven>("[1.2.*] := [1.2.min,1.2.MAX] \n (,1.max] := (,2.0.min)");
    prints::<Maven>(
        "[1.2.*] + [1.3.*] => [1.2.min,1.3.max] \n [1.*] -- [1.5.*] => [1.min,1.5.min),(1.5.max,1.max]",
    );
    let vers = range::<Maven>("[1.2.*]").to_vers().unwrap();
    assert!(
        vers.as_str() == "vers:maven/>=1.2|<1.3"
            && vers.warning().unwrap().contains("edge of a block")
    );
}

#[test]
fn a_scheme_is_found_by_the_names_that_its_users_know() {
    for (name, scheme) in [
        ("PyPI", "pep440"),
        ("Debian:12", "debian"),
        ("red hat:enterprise_linux:9", "rpm"),
        ("NPM", "npm"),
    ] {
        assert_eq!(name.parse::<AnyScheme>().unwrap().name(), scheme);
    }
    // `hex` named npm's order before `elixir` was a scheme, and keeps that meaning.
    for scheme in AnyScheme::built_in().filter(|scheme| scheme.name() != "elixir") {
        assert!(
            scheme
                .vers_type()
                .is_none_or(|kind| kind.parse::<AnyScheme>().unwrap().name() == scheme.name())
        );
    }
}
