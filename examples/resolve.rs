//! Resolves a small npm-style graph with pubgrub, then explains a conflict.
//!
//! Run it with `cargo run --example resolve --features pubgrub`.

use std::error::Error;

use pegver::{Npm, Range, Version};
use pubgrub::{DefaultStringReporter, OfflineDependencyProvider, PubGrubError, Reporter, resolve};

type Dependencies = &'static [(&'static str, &'static str)];

const REGISTRY: &[(&str, &str, Dependencies)] = &[
    ("app", "1.0.0", &[("menu", "^1.0.0"), ("icons", "^1.0.0")]),
    ("app", "2.0.0", &[("menu", "^1.1.0"), ("icons", "^1.0.0")]),
    ("menu", "1.0.0", &[("icons", "~1.2")]),
    ("menu", "1.1.0", &[("icons", "^2.0.0")]),
    ("icons", "1.2.4", &[]),
    ("icons", "1.2.5-rc.1", &[]),
    ("icons", "2.0.0", &[]),
];

/// The chosen versions, or pubgrub's account of why there are none.
fn solve(app: &str) -> Result<String, Box<dyn Error>> {
    let mut provider = OfflineDependencyProvider::<&str, Range<Npm>>::new();
    for &(package, version, dependencies) in REGISTRY {
        let ranges = dependencies
            .iter()
            .map(|&(name, range)| Range::parse(range).map(|range| (name, range)));
        provider.add_dependencies(
            package,
            Version::parse(version)?,
            ranges.collect::<Result<Vec<_>, _>>()?,
        );
    }
    match resolve(&provider, "app", Version::parse(app)?) {
        Ok(solution) => {
            let mut lines: Vec<_> = solution
                .iter()
                .map(|(package, version)| format!("{package} {version}"))
                .collect();
            lines.sort();
            Ok(lines.join("\n"))
        }
        Err(PubGrubError::NoSolution(mut tree)) => {
            tree.collapse_no_versions();
            Ok(DefaultStringReporter::report(&tree))
        }
        Err(error) => Err(error.to_string().into()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}\n\n{}", solve("1.0.0")?, solve("2.0.0")?);
    Ok(())
}

#[test]
fn backtracks_and_passes_over_the_prerelease() {
    assert_eq!(
        solve("1.0.0").unwrap(),
        "app 1.0.0\nicons 1.2.4\nmenu 1.0.0"
    );
}

#[test]
fn names_the_ranges_in_conflict() {
    let report = solve("2.0.0").unwrap();
    assert!(
        report.contains("icons >=2.0.0 <3.0.0") && report.contains("icons >=1.0.0 <2.0.0"),
        "{report}"
    );
}
