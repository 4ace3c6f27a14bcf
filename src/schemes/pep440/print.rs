//! PEP 440's forms for each bound.

use std::ops::Bound::{Excluded, Included};

use super::Pep440;
use super::range::compatible_end;
use super::version::{LOCAL, SUFFIXES, VersionAst, parse_version};
use crate::notation::Operator::{self, AtLeast, AtMost, Equal, Greater, Less, Unequal};
use crate::text::{Syntax, Target};
use crate::{Interval, Range, erased};

impl Syntax for Pep440 {
    fn joints(&self) -> (&str, Option<&str>) {
        (",", None)
    }

    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String> {
        match *target {
            Target::Version(version) => {
                with_version(operator, version.as_str(), version.is_prerelease())
            }
            Target::Block(edge) => with_block(operator, edge.version(), edge.part()),
        }
    }

    fn family(&self, from: &str, interval: &erased::Interval) -> Option<String> {
        let ast = parse_version(from).filter(|ast| ast.local.is_empty())?;
        let start = ast.tokens().into_version(self, from);
        let compatible = Interval::new(Included(start), Excluded(compatible_end(&ast, from)?));
        let [own, wanted] =
            [compatible, interval.retype(self)].map(|each| Range::from_intervals(self, [each]));
        (own == wanted).then(|| format!("~={from}"))
    }

    /// This is the empty text. `>=0` would lack `0a1`, and `>=0.dev0` would make pip install pre-releases.
    fn everything(&self) -> Option<String> {
        Some(String::new())
    }

    fn nothing(&self) -> Option<String> {
        Some("<0".to_owned())
    }
}

fn with_version(operator: Operator, version: &str, is_prerelease: bool) -> Option<String> {
    Some(match (operator, version.contains('+')) {
        (Equal, true) => format!("=={version}"),
        (Equal, false) => format!("==={version}"),
        (Unequal, true) | (AtLeast, false) => format!("{operator}{version}"),
        (Less, false) if is_prerelease => format!("<{version}"),
        // `<1` would also shut out the pre-releases of 1.
        (Less, false) => format!("<={version},!={version}"),
        _ => return None,
    })
}

fn with_block(operator: Operator, version: &str, part: Option<&str>) -> Option<String> {
    let symbol = if operator == Equal {
        "==".to_owned()
    } else {
        operator.to_string()
    };
    if let (Equal | Unequal | AtMost, Some(LOCAL)) | (Greater, Some(SUFFIXES)) = (operator, part) {
        return Some(format!("{symbol}{version}"));
    }
    let ast = parse_version(version)?;
    let is_last_of_its_kind = ast.post.is_some() || ast.dev.is_some();
    Some(match (operator, part) {
        (Greater, Some(LOCAL)) if !is_last_of_its_kind => format!(">={version},!={version}"),
        (Greater, None) if ast.is_final() => format!(">={version},!={version}.*"),
        (Greater, _) => format!(">{version}"),
        (Equal | Unequal, None) if ast.is_final() => format!("{symbol}{version}.*"),
        (Less, None) if !ast.is_prerelease() => format!("<{version}"),
        // The block of a post-release starts just above the version before it and that one's local versions.
        (AtLeast, None) if !ast.is_prerelease() => {
            let post = ast.post.as_ref()?.to_u64()?.checked_sub(1).map(Into::into);
            with_block(
                Greater,
                &VersionAst { post, ..ast }.to_string(),
                Some(LOCAL),
            )?
        }
        _ => return None,
    })
}
