//! Raising a version, and naming the step between two, as node-semver's `inc` and `diff` do.

use super::version::raise;
use super::{Identifier, SemVer, VersionAst};
use crate::api::{Base, Bump, BumpError, Level};
use crate::{Number, Options, Version};

pub(super) fn next_version(
    version: &Version<SemVer>,
    bump: Bump<'_>,
) -> Result<Version<SemVer>, BumpError> {
    let (numbers, was_prerelease) = (version.numbers(), version.is_prerelease());
    // A pre-release already stands for the step that leads to its release.
    let finish = |place: usize| {
        if was_prerelease && numbers[place + 1..].iter().all(Number::is_zero) {
            numbers.clone()
        } else {
            raise(&numbers, place)
        }
    };
    let (numbers, stem) = match bump.level {
        Level::Major => (finish(0), None),
        Level::Minor => (finish(1), None),
        Level::Release if !was_prerelease => return Err(BumpError::NotPrerelease),
        Level::Patch | Level::Release => (finish(2), None),
        Level::Premajor => (raise(&numbers, 0), Some(Vec::new())),
        Level::Preminor => (raise(&numbers, 1), Some(Vec::new())),
        Level::Prepatch => (raise(&numbers, 2), Some(Vec::new())),
        Level::Prerelease => (finish(2), Some(version.without_build().prerelease)),
    };
    let sample = format!("0.0.0-{}", bump.identifier);
    let prerelease = match stem {
        Some(_) if bump.identifier.is_empty() && bump.base == Base::None => {
            Err(BumpError::MissingIdentifier)
        }
        Some(stem) if bump.identifier.is_empty() => next_prerelease(stem, Vec::new(), bump.base),
        Some(stem) => match VersionAst::parse(&sample, super::Dialect::SemVer, Options::new()) {
            Ok(ast) if ast.build.is_empty() => next_prerelease(stem, ast.prerelease, bump.base),
            _ => Err(BumpError::InvalidIdentifier(bump.identifier.to_owned())),
        },
        None => Ok(Vec::new()),
    }?;
    Version::parse(&VersionAst::new(numbers, prerelease).to_string())
        .map_err(|_| BumpError::TooLong)
}

pub(super) fn step_between(low: &Version<SemVer>, high: &Version<SemVer>) -> Level {
    let (from, to) = (low.numbers(), high.numbers());
    let changed = from.iter().zip(&to).position(|(a, b)| a != b);
    if high.is_prerelease() {
        return changed.map_or(Level::Prerelease, |place| {
            [Level::Premajor, Level::Preminor, Level::Prepatch][place]
        });
    }
    // Leaving a pre-release completes the step that it stood for.
    let stood_for = from
        .iter()
        .rposition(|number| !number.is_zero())
        .unwrap_or(0);
    let place = changed
        .filter(|_| !low.is_prerelease() || stood_for > 0)
        .unwrap_or(stood_for);
    [Level::Major, Level::Minor, Level::Patch][place]
}

fn next_prerelease<'a>(
    mut current: Vec<Identifier<'a>>,
    mut name: Vec<Identifier<'a>>,
    base: Base,
) -> Result<Vec<Identifier<'a>>, BumpError> {
    let start = Identifier::Number(u64::from(base == Base::One).into());
    let unchanged = base == Base::None && current == name;
    match current
        .iter_mut()
        .rfind(|identifier| matches!(identifier, Identifier::Number(_)))
    {
        Some(Identifier::Number(counter)) => *counter = counter.successor(),
        _ if unchanged => return Err(BumpError::Unchanged),
        _ => current.push(start.clone()),
    }
    let continues = matches!(
        current.strip_prefix(name.as_slice()),
        Some([Identifier::Number(_), ..])
    );
    if name.is_empty() || continues {
        return Ok(current);
    }
    name.extend((base != Base::None).then_some(start));
    Ok(name)
}
