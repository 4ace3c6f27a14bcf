//! Writing a range so that npm or Cargo reads the same set.

use std::fmt::Write;

use super::SemVer;
use super::grammar::Dialect;
use crate::erased::Range;
use crate::notation::{Operator, comparators};
use crate::text::PrereleaseRule;
use crate::{Inexpressible, Lane};

pub(super) fn range(dialect: Dialect, range: &Range) -> Result<String, Inexpressible> {
    let alternatives = if range.options().includes_prerelease() {
        range.intervals(Lane::All)
    } else {
        PrereleaseRule::SameNumbers.alternatives(range)?
    };
    let cargo = dialect == Dialect::Cargo;
    if cargo && alternatives.len() > 1 {
        return Err(Inexpressible::new(
            "the result has several intervals, and a Cargo requirement can say only one",
        ));
    }
    let mut texts = Vec::new();
    for interval in &alternatives {
        let mut text = String::new();
        for (operator, version) in comparators(&interval.retype(&SemVer)) {
            if !text.is_empty() {
                text += if cargo { ", " } else { " " };
            }
            // Writing to a string cannot fail.
            let _ = match operator {
                Operator::Equal if !cargo => write!(text, "{}", version.without_build()),
                _ => write!(text, "{operator}{}", version.without_build()),
            };
        }
        texts.push(match text.as_str() {
            // node-semver would take this alternative for `*` and drop the others.
            "" | ">=0.0.0" if alternatives.len() > 1 && !range.options().includes_prerelease() => {
                "<1.0.0 || >=1.0.0".to_owned()
            }
            "" => "*".to_owned(),
            _ => text,
        });
    }
    Ok(if texts.is_empty() {
        "<0.0.0-0".to_owned()
    } else {
        texts.join(" || ")
    })
}
