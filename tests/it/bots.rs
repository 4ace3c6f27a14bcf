//! `select`, `newest` and `rewrite` as a bot uses them.

use serde_json::{Value, json};

use crate::command::*;

/// Each line is a command, and after `=>` what it prints.
#[track_caller]
fn prints(table: &str) {
    for (line, expected) in table
        .lines()
        .map(|line| line.trim().split_once(" => ").unwrap())
    {
        assert_eq!(pegver(line).out.trim_end(), expected, "{line}");
    }
}

fn answer(request: Value) -> Value {
    serde_json::from_str(&piped(&["batch"], request.to_string()).out).unwrap()
}

#[test]
fn a_native_pick_is_what_the_resolver_installs() {
    prints(
        "select --pick lowest -r ^1 1.2.0 1.1.0 0.9.0 => 1.1.0
         select --pick native -r ^1 1.2.0 1.1.0 => 1.2.0
         select -s nuget --pick native -r 6.0.1 6.0.0 6.0.1 13.0.3 => 6.0.1
         select -s nuget --pick native -r 6.* 6.0.1 6.2.0 13.0.3 => 6.2.0
         select -s nuget --pick native -r 6.0.1 6.1.0-beta 6.1.0 => 6.1.0
         select -s go --pick native -r v1.2.0 -r v1.4.0 v1.2.0 v1.4.0 v1.5.0 => v1.4.0
         select -s composer --pick native -r ^1.0@beta 1.0 1.1-beta1 1.2-alpha1 => 1.1-beta1",
    );
    let run = pegver("select -s nuget -r 6.0.1 6.0.1 13.0.3");
    assert!(
        run.out == "13.0.3\n" && run.err.contains("would install 6.0.1"),
        "{run:?}"
    );
    assert_eq!(
        pegver("select -s nuget --pick highest -r 6.0.1 6.0.1 13.0.3").err,
        ""
    );
    let request = json!({"op": "select", "scheme": "nuget", "ranges": ["6.0.1"], "versions": ["6.0.1", "7"], "pick": "native"});
    assert_eq!(answer(request), json!({"result": "6.0.1"}));
}

#[test]
fn an_update_keeps_its_flavour_and_stays_in_production() {
    prints(
        "newest -s go -c v0.28.0 v0.29.1 v11.0.0+incompatible => v0.29.1
         newest -s pep440 -c 2.0.1+cu118 2.1.0+cu118 2.1.0+rocm5.6 2.2.0 => 2.1.0+cu118
         newest -s rubygems -c 1.14.0-java 1.15.0-java 1.16.0-x86_64-linux => 1.15.0-java
         newest -s debian -c 1.0-1 1.1-1~bpo12+1 2.0~rc1-1 => 1.1-1~bpo12+1",
    );
}

#[test]
fn a_prerelease_moves_on_only_if_asked() {
    let run = pegver("newest -c 2.0.0-rc.1 2.0.0-rc.2");
    assert!(
        run.out == "2.0.0-rc.1\n" && run.err.contains("--follow-prereleases"),
        "{run:?}"
    );
    prints(
        "newest --follow-prereleases -c 2.0.0-rc.1 2.0.0-rc.2 => 2.0.0-rc.2
         newest --follow-prereleases -c 2.0.0-rc.1 2.0.0 2.1.0-rc.1 => 2.0.0
         newest --follow-prereleases -c 1.0.0 2.0.0-rc.1 => 1.0.0",
    );
}

#[test]
fn a_refused_rewrite_has_a_reason() {
    for (scheme, range, version, reason) in [
        ("npm", "^2.0.0", "1.0.0", "below"),
        ("pep440", ">=1,!=1.5", "1.5", "excluded"),
        ("maven", "${lib.version}", "2.0", "placeholder"),
        ("npm", "vers:npm/<1.0.0", "2.0.0", "unsupported"),
        ("cargo", ">=1, <2", "1.5.0-a", "inexpressible"),
    ] {
        let refusal = answer(
            json!({"op": "rewrite", "scheme": scheme, "range": range, "version": version, "strategy": "widen"}),
        );
        assert!(
            refusal["error"]["reason"] == reason && refusal["error"]["kind"].is_string(),
            "{refusal}"
        );
    }
}
