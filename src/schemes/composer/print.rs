//! Composer's forms for each bound.

use std::ops::Bound::{Excluded, Included};

use super::Composer;
use super::version::{Numbers, Stability, VersionAst};
use crate::ast::Count;
use crate::notation::Operator;
use crate::text::{Syntax, Target};
use crate::{Interval, Range, erased};

impl Syntax for Composer {
    fn joints(&self) -> (&str, Option<&str>) {
        (" ", Some(" || "))
    }

    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String> {
        let version = match target {
            Target::Version(version) => version.retype(self),
            Target::Block(edge) => {
                return (operator == Operator::Equal).then(|| format!("{}.*", edge.version()));
            }
        };
        let ast = version.ast()?;
        let is_plain_dev =
            ast.is_dev && ast.stability.is_none() && !matches!(ast.numbers, Numbers::Branch(_));
        let changed = |stability, is_dev| VersionAst {
            stability,
            is_dev,
            ..ast.clone()
        };
        let bound = match (operator, &ast.stability) {
            (Operator::Equal, _) => return Some(version.to_string()),
            (Operator::Unequal | Operator::Greater | Operator::AtMost, _) => version.to_string(),
            // `>=1.0` starts at `1.0-dev`, so a bound at `1.0` itself is written `1.0-stable`.
            _ if is_plain_dev => changed(None, false).to_string(),
            (_, None) if !ast.is_dev => {
                changed(Some((Stability::Stable, Vec::new())), false).to_string()
            }
            (_, Some((Stability::Candidate, _))) if ast.is_dev => {
                changed(ast.stability.clone(), false).to_string()
            }
            // `>=1.0-RC1` starts at `1.0-RC1-dev`, which is the version just before `1.0-RC1`.
            (Operator::AtLeast, Some((Stability::Candidate, _))) => {
                return Some(format!(">{}", ast.dev()));
            }
            (_, Some((Stability::Candidate, _))) => return Some(format!("<={}", ast.dev())),
            _ if ast.is_dev || ast.is_exact_as_bound() => version.to_string(),
            _ => ast.to_string(),
        };
        Some(format!("{operator}{bound}"))
    }

    /// A family is needed only where it ends at an edge, as `^99999` does. Other ends are versions.
    fn family(&self, from: &str, interval: &erased::Interval) -> Option<String> {
        let ast = VersionAst::parse(from).ok()?;
        let start = if ast.is_prerelease() {
            ast.clone()
        } else {
            ast.dev()
        };
        let wanted = Range::from_intervals(self, [interval.retype(self)]);
        let is_plain_dev =
            start.stability.is_none() && !matches!(start.numbers, Numbers::Branch(_));
        let version = VersionAst {
            is_dev: start.is_dev && !is_plain_dev,
            ..start.clone()
        };
        let families = [("^", Count::Nonzero(3)), ("~", Count::AllBut(1))];
        let (symbol, _) = families.into_iter().find(|(_, fixed)| {
            let family = Interval::new(
                Included(start.to_version()),
                Excluded(ast.end_of_block(*fixed)),
            );
            Range::from_intervals(self, [family]) == wanted
        })?;
        Some(format!("{symbol}{version}"))
    }

    fn everything(&self) -> Option<String> {
        Some("*".to_owned())
    }

    fn nothing(&self) -> Option<String> {
        Some("<0".to_owned())
    }
}
