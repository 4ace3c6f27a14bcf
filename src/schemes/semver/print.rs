//! Writing a range so that npm or Cargo reads the same set.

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
        let interval = interval.retype(&SemVer);
        let comparators = comparators(&interval)
            .into_iter()
            .map(|(operator, version)| {
                let version = version.without_build();
                match operator {
                    Operator::Equal if !cargo => version.to_string(),
                    _ => format!("{operator}{version}"),
                }
            });
        let text = comparators
            .collect::<Vec<_>>()
            .join(if cargo { ", " } else { " " });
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
