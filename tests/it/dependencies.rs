//! Whole dependency lines, and what dpkg and rpm make of them.

use std::cell::RefCell;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use pegver::convert::{DependencyError, Fidelity};
use pegver::file::FileScheme;
use pegver::range::Operator;
use pegver::{AnyScheme, Debian, Maven, Npm, Pep440, Rpm, Scheme};

use crate::strategies::*;
use crate::support::*;

fn line(text: &str, target: &str, name: &str) -> Result<String, DependencyError> {
    let converted = range::<Npm>(text).convert(&scheme(target)).unwrap();
    converted.dependency(name).map(|line| line.to_string())
}

#[test]
fn each_ecosystem_has_its_line() {
    let lines = [
        (
            "alpine",
            "so:libz.so.1",
            "so:libz.so.1>=1.2.0 so:libz.so.1<2_alpha",
        ),
        ("cargo", "frob", r#"frob = ">=1.2.0, <2.0.0""#),
        ("composer", "acme/frob", r#""acme/frob": ">=1.2.0 <2.0.0""#),
        (
            "cran",
            "data.table",
            "data.table (>= 1.2.0), data.table (< 2.0.0)",
        ),
        (
            "debian",
            "frob:any",
            "frob:any (>= 1.2.0), frob:any (<< 2~~)",
        ),
        ("elixir", "frob", r#"{:frob, "~> 1.2"}"#),
        ("gradle", "org.acme:frob", "org.acme:frob:[1.2.0,2)"),
        ("hackage", "frob", "frob >=1.2.0 && <2"),
        ("npm", "@acme/frob", r#""@acme/frob": ">=1.2.0 <2.0.0""#),
        (
            "nuget",
            "Frob",
            r#"<PackageReference Include="Frob" Version="[1.2.0,2.0.0-0)" />"#,
        ),
        ("osgi", "org.frob", r#"org.frob;version="[1.2.0,2.0.0)""#),
        ("pep440", "frob[a,b]", "frob[a,b]~=1.2"),
        ("poetry", "zope.frob", r#""zope.frob" = "^1.2.0""#),
        ("pub", "frob", r#"frob: "^1.2.0""#),
        (
            "rpm",
            "npm(frob)",
            "(npm(frob) >= 1.2.0 with npm(frob) < 2~~)",
        ),
        ("rubygems", "frob", r#"gem "frob", "~> 1.2""#),
        ("terraform", "frob", r#"frob = { version = "~> 1.2" }"#),
    ];
    for (target, name, expected) in lines {
        assert_eq!(line("^1.2", target, name).as_deref(), Ok(expected));
        for other in [
            "", "a b", "a,b", "a\"", "a|b", "a\nb", "a)", "(a", "a>1", "a;b", "%{a}", "${a}",
        ] {
            assert!(
                matches!(
                    line("^1.2", target, other),
                    Err(DependencyError::Name { .. })
                ),
                "{other:?} in {target}"
            );
        }
    }
    let with_lines = AnyScheme::built_in().filter(|own| own.dependency_style().is_some());
    assert_eq!(with_lines.count(), lines.len());
}

#[test]
fn a_union_is_one_line_where_the_ecosystem_can_say_it() {
    let union = "<1 || 1.5.0 || >=3";
    assert_eq!(
        line(union, "debian", "p").unwrap(),
        "p (<< 1~~) | p (>= 1.5.0), p (<< 1.5.1~~) | p (>= 3.0.0)"
    );
    assert_eq!(
        line(union, "rpm", "p").unwrap(),
        "(p < 1~~ or p = 1.5.0 or p >= 3.0.0)"
    );
    for target in ["pep440", "rubygems", "osgi", "maven"] {
        assert!(
            matches!(
                line(union, target, "p"),
                Err(DependencyError::Inexpressible(_))
            ),
            "{target}"
        );
    }
    let converted = range::<Npm>(union).convert(&Debian).unwrap();
    assert!(converted.warnings()[0].contains("cannot be written"));
    assert!(converted.dependency("p").unwrap().warnings().is_empty());
}

#[test]
fn a_range_without_bounds_leaves_the_name() {
    assert_eq!(line("*", "debian", "p").unwrap(), "p");
    assert_eq!(line("*", "rubygems", "p").unwrap(), r#"gem "p""#);
    assert_eq!(line("*", "cargo", "p").unwrap(), r#"p = "*""#);
}

#[test]
fn operators_are_also_given_as_the_target_writes_them() {
    let source = range::<Npm>("^1.2");
    assert_eq!(
        source.convert(&Debian).unwrap().symbol(Operator::Less),
        "<<"
    );
    assert_eq!(source.convert(&Rpm).unwrap().symbol(Operator::Less), "<");
    assert_eq!(
        source.convert(&Pep440).unwrap().symbol(Operator::Equal),
        "=="
    );
    assert_eq!(
        source.convert(&Maven).unwrap().symbol(Operator::AtLeast),
        ">="
    );
    assert_eq!(
        source
            .convert(&scheme("gradle"))
            .unwrap()
            .symbol(Operator::Less),
        "<"
    );
}

#[test]
fn a_table_says_how_its_lines_are_written() {
    let grammar = "version = { number ~ (\".\" ~ number)* }\nnumber = { ASCII_DIGIT+ }\npackage = { ASCII_ALPHA+ }";
    let load = |keys: &str| {
        let rules = "format = 1\nrules = { version = { list = ['number'], pad = true }, number = 'number' }";
        FileScheme::from_toml("demo", &format!("{rules}\n[dependency]\n{keys}"), grammar)
    };
    let converted = range::<Npm>("^1.2")
        .convert(&load("line = 'need {name} in {range}'").unwrap())
        .unwrap();
    assert_eq!(
        converted.dependency("frob").unwrap().as_str(),
        "need frob in [1.2.0,2.0.0)"
    );
    for (keys, fault) in [
        ("line = '{name}'", "{range}"),
        ("line = '{range}'", "lacks the package's name"),
        ("line = '{name} {range}'\nor = '|'", "nothing to join"),
        ("clause = '{name} {clause}'\nand = ','", "[ranges]"),
        ("name = 'project'", "project"),
    ] {
        assert!(
            load(keys).unwrap_err().to_string().contains(fault),
            "{keys}"
        );
    }
}

/// A package that is installed, a line that asks for it, and whether the line should be met.
struct Case {
    name: String,
    package: String,
    line: String,
    is_met: bool,
}

/// A package is expected to meet a line when its upstream version was in the source, as far as the fidelity promises that.
/// Otherwise the tool has at least to agree with pegver's reading of the converted range.
fn sample(target: &AnyScheme) -> Vec<Case> {
    let pep440 = format!("({PEP440_CLAUSE})(,({PEP440_CLAUSE}))?").replace('V', PEP440);
    let rubygems = format!("(~>|<|<=|>|>=|=|!=) ({RUBYGEMS})(, (<|>=) ({RUBYGEMS}))?");
    let cases = RefCell::new(Vec::new());
    for (source, ranges, versions) in [
        ("npm", semver_ranges(), SEMVER),
        ("pep440", pep440, PEP440),
        ("rubygems", rubygems, RUBYGEMS),
    ] {
        let inputs = (
            matching(&ranges),
            proptest::collection::vec(matching(versions), 6),
        );
        check(150, inputs, |(text, versions)| {
            let range = scheme(source).range(&text).unwrap();
            let Ok(converted) = range.convert(target) else {
                return;
            };
            for version in versions
                .iter()
                .map(|text| scheme(source).version(text).unwrap())
            {
                let Some(there) = version
                    .convert(target)
                    .ok()
                    .filter(|own| own.warnings().is_empty())
                else {
                    continue;
                };
                let (name, package) = (format!("p{}x", cases.borrow().len()), format!("{there}-2"));
                let is_plain = version
                    .common_parts()
                    .is_some_and(|own| own.labels().is_empty());
                let line = converted.dependency(&name).unwrap().to_string();
                let is_met = match converted.fidelity() {
                    Fidelity::Exact => range.contains(&version),
                    fidelity if fidelity.name() == "releases" && is_plain => {
                        range.contains(&version)
                    }
                    _ => {
                        line == name
                            || converted
                                .range()
                                .contains(&target.version(&package).unwrap())
                    }
                };
                cases.borrow_mut().push(Case {
                    name,
                    package,
                    line,
                    is_met,
                });
            }
        });
    }
    cases.into_inner()
}

/// All that a tool says.
fn run(folder: &Path, command: &str) -> String {
    let script = format!("exec 2>&1; PATH=$PATH:/sbin:/usr/sbin; {command}");
    let output = Command::new("sh")
        .args(["-c", &script])
        .env("LC_ALL", "C")
        .current_dir(folder)
        .output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// `unmet` is the tool's list of the dependencies that fail.
fn assert_agrees(cases: &[Case], unmet: &str) {
    let met = cases.iter().filter(|case| case.is_met).count();
    assert!(
        met > 300 && cases.len() - met > 300,
        "{met} of {}",
        cases.len()
    );
    for Case {
        name,
        package,
        line,
        is_met,
    } in cases
    {
        assert_eq!(
            !unmet.contains(name),
            *is_met,
            "{package} against {line}: {:.500}",
            unmet
        );
    }
}

#[test]
#[ignore = "it needs dpkg"]
fn dpkg_reads_and_evaluates_the_lines() {
    let (cases, folder) = (sample(&scheme("debian")), tempfile::tempdir().unwrap());
    let fields = "Architecture: all\nMaintainer: none\nDescription: none\n";
    let mut status = String::new();
    for Case { name, package, .. } in &cases {
        writeln!(
            status,
            "Package: {name}\nStatus: install ok installed\nVersion: {package}\n{fields}"
        )
        .unwrap();
    }
    let lines: Vec<_> = cases.iter().map(|case| case.line.as_str()).collect();
    let control = format!(
        "Package: user\nVersion: 1\nDepends: {}\n{fields}",
        lines.join(", ")
    );
    run(
        folder.path(),
        "mkdir -p user/DEBIAN root/var/lib/dpkg/info root/var/lib/dpkg/updates",
    );
    fs::write(folder.path().join("root/var/lib/dpkg/status"), status).unwrap();
    fs::write(folder.path().join("user/DEBIAN/control"), control).unwrap();
    let built = run(
        folder.path(),
        "dpkg-deb --root-owner-group --build user && echo done",
    );
    assert!(
        built.ends_with("done\n") && !built.contains("warning"),
        "{built}"
    );
    let said = run(
        folder.path(),
        "dpkg --root=\"$PWD/root\" --log=log --force-not-root --install user.deb",
    );
    let unmet: Vec<_> = said
        .lines()
        .filter(|line| line.contains("depends on"))
        .collect();
    assert_agrees(&cases, &unmet.join("\n"));
}

#[test]
#[ignore = "it needs rpm and rpmbuild"]
fn rpm_reads_and_evaluates_the_lines() {
    let (cases, folder) = (sample(&scheme("rpm")), tempfile::tempdir().unwrap());
    let mut spec =
        "Name: user\nVersion: 1\nRelease: 1\nSummary: none\nLicense: none\nBuildArch: noarch\n"
            .to_owned();
    let mut provider = "%description\n%files\n%package provider\nSummary: none\n".to_owned();
    for Case {
        name,
        package,
        line,
        ..
    } in &cases
    {
        writeln!(spec, "Requires: {line}").unwrap();
        writeln!(provider, "Provides: {name} = {package}").unwrap();
    }
    fs::write(
        folder.path().join("user.spec"),
        spec + &provider + "%description provider\n%files provider\n",
    )
    .unwrap();
    let built = run(
        folder.path(),
        "rpmbuild --quiet --define \"_topdir $PWD\" -bb user.spec && echo done",
    );
    assert_eq!(built, "done\n");
    let said = run(
        folder.path(),
        "rpm --dbpath \"$PWD/db\" --install --test RPMS/noarch/*.rpm",
    );
    assert_agrees(&cases, &said);
}
