//! Checks an inventory against OSV records, and fails unless every package is known to be safe.
//!
//! Run it with `cargo run --example scan -- examples/inventory.txt examples/advisory.json`.

use std::error::Error;
use std::process::ExitCode;

use pegver::scan::{Inventory, Report, Scanner, Status};

fn scan(inventory: &str, records: &str) -> Result<Report, Box<dyn Error>> {
    let mut scanner = Scanner::new(Inventory::load(inventory)?);
    scanner.read_path(records)?;
    Ok(scanner.finish())
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let inventory = arguments
        .next()
        .unwrap_or("examples/inventory.txt".to_owned());
    let records = arguments
        .next()
        .unwrap_or("examples/advisory.json".to_owned());

    let report = scan(&inventory, &records)?;
    for package in report.packages() {
        for finding in package.findings() {
            println!("{} is affected by {}", package.url(), finding.id());
        }
        for cause in package.causes() {
            println!("{} was not fully checked: {cause}", package.url());
        }
    }
    println!("{report}");
    Ok(ExitCode::from(u8::from(
        report.status() != Status::NotAffected,
    )))
}

#[test]
fn finds_the_affected_package() {
    let report = scan("examples/inventory.txt", "examples/advisory.json").unwrap();
    assert_eq!(
        report.to_string(),
        "1 affected, 2 not affected, 0 undecided"
    );
    assert_eq!(report.packages()[0].fixed(), Some("1.10.0"));
}
