//! What a newcomer tries first.

use crate::command::*;

#[track_caller]
fn runs(table: &[(&str, i32, &str, &str)]) {
    for &(line, status, out, words) in table {
        let run = pegver(line);
        assert!(
            run.status == status && run.out == out && run.err.contains(words),
            "{line}: {run:?}"
        );
    }
}

#[test]
fn the_latest_tag() {
    runs(&[
        ("newest 1.9.0 1.10.0 2.0.0-rc.1", 0, "1.10.0\n", ""),
        (
            "newest --prefix core@ core@v1.0.0 cli@2.0.0",
            0,
            "core@v1.0.0\n",
            "",
        ),
        ("newest 2.0.0-rc.1", 1, "", "no production version"),
        ("newest --strategy minor 1.0.0", 2, "", "--current"),
    ]);
}

#[test]
fn answers_by_exit_status() {
    for (operator, statuses) in [
        ("lt", [0, 1, 1]),
        ("le", [0, 0, 1]),
        ("eq", [1, 0, 1]),
        ("ne", [0, 1, 0]),
        ("ge", [1, 0, 0]),
        ("gt", [1, 1, 0]),
    ] {
        for (version, status) in ["1.9.0", "1.10.0+b", "2.0.0"].into_iter().zip(statuses) {
            runs(&[(
                &format!("compare {version} {operator} 1.10.0"),
                status,
                "",
                "",
            )]);
        }
    }
    runs(&[
        ("compare 1.0.0 lte 2.0.0", 2, "", "not one of lt, le"),
        ("compare 1.0.0 lt", 2, "", "a version is missing"),
        ("compare -s maven 1 lt", 0, ">\n", ""),
        ("filter -q ^1 1.2.0", 0, "", ""),
        ("filter -q ^1 2.0.0", 1, "", ""),
    ]);
}

#[test]
fn lists_as_pip_and_go_print_them() {
    let pip =
        "django (5.0)\nAvailable versions: 5.0, 4.2.8\n  INSTALLED: 4.2.8\n  LATEST:    5.0\n";
    for (scheme, listing, sorted) in [
        ("pip", pip, "4.2.8\n5.0\n"),
        ("go", "example.com/m v0.10.0 v0.2.0\n", "v0.2.0\nv0.10.0\n"),
    ] {
        assert_eq!(
            piped(&["sort", "-s", scheme, "--split"], listing).out,
            sorted
        );
        let run = piped(&["sort", "-s", scheme], listing);
        assert!(run.status == 2 && run.err.contains("--split"), "{run:?}");
    }
    runs(&[
        (
            "sort --split 2.0.0,1.0.0␣3.0.0",
            0,
            "1.0.0\n2.0.0\n3.0.0\n",
            "",
        ),
        ("sort --split 1.0.0,oops", 2, "", "oops"),
        ("sort 2.0.0,1.0.0", 2, "", "--split"),
    ]);
}

#[test]
fn schemes_by_the_names_that_people_guess() {
    for (name, scheme) in [
        ("python", "pep440"),
        ("pip", "pep440"),
        ("ruby", "rubygems"),
        ("php", "composer"),
        ("rust", "cargo"),
        ("node", "npm"),
        ("dotnet", "nuget"),
    ] {
        assert_eq!(
            name.parse::<pegver::AnyScheme>().unwrap().to_string(),
            scheme
        );
    }
    runs(&[("sort -s pyhton 1", 2, "", "did you mean `python`?")]);
}

#[test]
fn skipping_every_version_is_an_error() {
    for command in [
        "newest -c 1.0.0",
        "newest",
        "sort",
        "filter *",
        "select -r *",
        "key",
        "set",
    ] {
        runs(&[(
            &format!("{command} --skip-invalid a b"),
            2,
            "",
            "every version was skipped",
        )]);
    }
    runs(&[("sort --skip-invalid a 1.0.0", 0, "1.0.0\n", "skipped")]);
}

#[test]
fn errors_name_the_real_cause() {
    runs(&[
        ("filter 1.2.3 ^1.2", 2, "", "the range goes first"),
        ("filter -s maven 1.2 [1,2)", 2, "", "the range goes first"),
        ("rewrite 2.0.0 ^1.2", 2, "", "the range goes first"),
        (
            "compare -s go v1.0.0-rc.01 v1.0.0",
            2,
            "",
            "a number has a leading zero",
        ),
        (
            "compare -s hackage 1.02 1",
            2,
            "",
            "a number has a leading zero",
        ),
        ("filter -s rpm [1,2@@) 1", 2, "", "found `@`"),
        ("filter -s debian [1,2@@) 1", 2, "", "found `@`"),
    ]);
}

#[test]
fn help_shows_what_a_command_uses() {
    assert!(
        pegver("--help")
            .out
            .contains("Update dependencies:\n  newest")
    );
    let (sort, filter) = (pegver("sort --help").out, pegver("filter --help").out);
    assert!(
        sort.contains("--scheme") && !sort.contains("--by-order") && filter.contains("--by-order")
    );
    runs(&[(
        "--by-order sort --include-prerelease 1.0.0",
        0,
        "1.0.0\n",
        "",
    )]);
}
