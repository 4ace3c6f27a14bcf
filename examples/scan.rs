//! Asks two questions of an advisory, each in one set operation.
//!
//! Run it with `cargo run --example scan`.

use std::error::Error;

use pegver::advisory::{Entry, Event};
use pegver::{Npm, Range};

fn verdict(requirement: &str) -> Result<String, Box<dyn Error>> {
    let mut entry = Entry::new(&Npm);
    entry.add_events([Event::Introduced("1.2.0"), Event::Fixed("1.4.2")])?;
    entry.add_version("2.0.0")?;
    let (affected, wanted) = (entry.into_affected()?, Range::parse(requirement)?);

    // Does the requirement admit an affected version?
    if wanted.is_disjoint(affected.range()) {
        return Ok(format!("{requirement} is safe"));
    }
    // What is safe?
    Ok(format!(
        "{requirement} admits affected versions; safe are {}",
        wanted - affected.range()
    ))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}\n{}", verdict("^1.0.0")?, verdict("~1.5.0")?);
    Ok(())
}

#[test]
fn says_what_is_safe() {
    let safe = ">=1.0.0 <1.2.0 || >=1.4.2 <2.0.0";
    assert_eq!(
        verdict("^1.0.0").unwrap(),
        format!("^1.0.0 admits affected versions; safe are {safe}")
    );
    assert_eq!(verdict("~1.5.0").unwrap(), "~1.5.0 is safe");
}
