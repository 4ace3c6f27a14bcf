//! From specifiers to intervals, as `packaging` and uv make them.

use super::Pep440;
use super::range::{Clause, Kind, VersionAst, parse_version};
use crate::api::Numerals;
use crate::notation::{Conjunction, Operator};
use crate::{Edge, ErrorKind, Interval, Number, ParseError, Range, Side, Version};

pub(super) fn range(clauses: &[Clause<'_>]) -> Result<Range<Pep440>, ParseError> {
    let (mut all, mut names_prerelease) = (Conjunction::default(), false);
    for clause in clauses {
        let ast = &clause.version;
        let version =
            Version::<Pep440>::parse(ast.text).map_err(|error| error.offset(ast.span.start))?;
        names_prerelease |=
            version.is_prerelease() && clause.kind != Kind::Compare(Operator::Unequal);
        add(&mut all, clause, version).ok_or_else(|| {
            ParseError::new(
                ErrorKind::Invalid,
                clause.span.clone(),
                "the version is too long to have a next one",
            )
        })?;
    }
    Ok(Range::from_intervals(&Pep440, all.into_intervals(&Pep440))
        .naming_prerelease(names_prerelease))
}

fn add(all: &mut Conjunction<Pep440>, clause: &Clause<'_>, version: Version<Pep440>) -> Option<()> {
    let ast = &clause.version;
    let itself = Edge::new(Side::Start, ast.text);
    let block = |edge| Interval::block(&Pep440, edge);
    match clause.kind {
        Kind::Identical => all.add(Operator::Equal, Interval::exactly(version)),
        Kind::Prefix(operator) => all.add(operator, block(itself)?),
        Kind::Compatible => {
            let (stem, _) = ast.release.rsplit_once('.')?;
            all.add(Operator::AtLeast, Interval::exactly(version));
            all.add(Operator::AtMost, block(Edge::new(Side::Start, stem))?);
        }
        // `<2` lacks the pre-releases of 2.
        Kind::Compare(Operator::Less) if !version.is_prerelease() => {
            all.add(Operator::Less, block(itself)?)
        }
        Kind::Compare(operator @ (Operator::Less | Operator::AtLeast)) => {
            all.add(operator, Interval::exactly(version))
        }
        // `>2` and `>2a1` lack their post-releases.
        Kind::Compare(Operator::Greater) if ast.post.is_none() && ast.dev.is_none() => {
            let with_posts = if ast.pre.is_some() {
                itself
            } else {
                itself.with_any("suffixes")
            };
            all.add(Operator::Greater, block(with_posts)?);
        }
        // A version without a local label stands for itself with any.
        Kind::Compare(operator) => {
            let with_locals = block(itself.with_any("local"))?;
            all.add(
                operator,
                Interval::new(
                    std::ops::Bound::Included(version),
                    with_locals.upper().cloned(),
                ),
            );
        }
    }
    Some(())
}

/// The first development release of whatever comes next.
pub(super) fn version_at_edge(edge: Edge<'_>) -> Option<Version<Pep440>> {
    let mut next = parse_version(edge.version()).filter(|version| !version.has_local)?;
    let release;
    match (
        edge.side(),
        edge.part(),
        &mut next.pre,
        &mut next.post,
        &mut next.dev,
    ) {
        (Side::Start, Some("local"), ..) => return Version::parse(edge.version()).ok(),
        (Side::Start, ..) => {}
        (Side::End, .., Some(dev)) => *dev = dev.successor(),
        (Side::End, _, _, Some(post), None) => *post = post.successor(),
        (Side::End, Some("local"), _, post @ None, None) => *post = Some(Number::ZERO),
        (Side::End, None, Some((_, count)), ..) => *count = count.successor(),
        (Side::End, None, None, ..) => {
            release = Numerals::of(next.release)?.next().text();
            next.release = &release;
        }
        // Above the post-releases of 1.0 come 1.0.1, 1.0.0.1 and so on, without a lowest.
        (Side::End, Some(_), ..) => return None,
    }
    Version::parse(&development_release(&next)).ok()
}

fn development_release(version: &VersionAst<'_>) -> String {
    let mut text = version.release.to_owned();
    text.extend(
        version
            .pre
            .iter()
            .map(|(phase, count)| format!("{phase}{count}")),
    );
    text.extend(version.post.iter().map(|post| format!(".post{post}")));
    format!(
        "{text}.dev{}",
        version.dev.as_ref().unwrap_or(&Number::ZERO)
    )
}
