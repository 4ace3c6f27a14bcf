//! The release helpers: `bump` and `diff`, and SemVer's `coerce` and `set`.

use pegver::Version;
use pegver::semver::{self, Direction, Family, Partial};
use pegver::version::Part;

use crate::Outcome;
use crate::args::{Base, Bump, Coerce, Set, TwoVersions};
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Json;
use crate::output::{take, tell};
use crate::session::{Session, argument};

fn print(
    key: &str,
    found: Option<impl std::fmt::Display>,
    otherwise: &str,
    session: &Session<'_>,
) -> Result<Outcome, Failure> {
    match &found {
        Some(found) => session.print(key, found)?,
        None => tell(otherwise),
    }
    Ok(Outcome::found_if(found.is_some()))
}

pub(super) fn bump(args: &Bump, session: &Session<'_>) -> Result<Outcome, Failure> {
    let bump = semver::Bump::new(args.level)
        .identifier(args.preid.as_deref().unwrap_or_default())
        .base(match args.base.unwrap_or(Base::Zero) {
            Base::Zero => semver::Base::Zero,
            Base::One => semver::Base::One,
            Base::None => semver::Base::None,
        });
    let input = Input::new(&args.list, session);
    input.stream(|version| {
        let next = take(version.bump_with_warnings(bump).map_err(Failure::of)?);
        session.print("version", args.list.whole(next))
    })?;
    match input.count() {
        0 => Err(Failure::of("there is no version to raise")),
        _ => Ok(Outcome::Found),
    }
}

pub(super) fn diff(args: &TwoVersions, session: &Session<'_>) -> Result<Outcome, Failure> {
    let [a, b] = [&args.a, &args.b].map(|text| session.version(text));
    print(
        "level",
        a?.diff(&b?),
        "the versions have the same precedence",
        session,
    )
}

pub(super) fn coerce<S: Family>(args: &Coerce, session: &Session<'_>) -> Result<Outcome, Failure> {
    let direction = if args.rtl {
        Direction::RightToLeft
    } else {
        Direction::LeftToRight
    };
    let found = Version::<S>::coerce(&args.text, direction, session.options);
    print(
        "version",
        found.map_err(|error| Failure::in_text("cannot coerce the text", &args.text, &error))?,
        "the text holds no number",
        session,
    )
}

pub(super) fn set<S: Family>(args: &Set, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (input, mut versions) = (Input::new(&args.list, session), Vec::new());
    input.entries(|entry| {
        match entry
            .text()
            .and_then(|text| semver::Set::<S>::parse_with(text, session.version_options()))
        {
            Ok(set) => versions.extend_from_slice(set.versions()),
            Err(error) => input.reject(entry, &error)?,
        }
        Ok(())
    })?;
    let mut set = semver::Set::new(versions).map_err(|twice| {
        Failure::of(format_args!(
            "version {} of the list: {twice}",
            twice.index() + 1
        ))
    })?;
    if !args.sort && args.subset.is_none() && args.range.is_none() {
        let fields = [
            ("ordered", Json::Flag(set.is_ordered())),
            ("kind", Json::text(set.kind())),
        ];
        session.print_object(
            format_args!(
                "ordered: {}\nkind: {}",
                Part::Flag(set.is_ordered()),
                set.kind()
            ),
            fields,
        )?;
        return Ok(Outcome::Found);
    }
    if let Some(prefix) = &args.subset {
        set = set.subset(&argument(
            &S::default(),
            "prefix",
            prefix,
            Partial::parse(prefix),
        )?);
    }
    if let Some(range) = &args.range {
        set = set.within(&session.range_in(&S::default(), range)?);
    }
    if args.sort {
        set.sort();
    }
    set.versions()
        .iter()
        .try_for_each(|version| session.print("version", args.list.whole(version)))?;
    Ok(Outcome::found_if(!set.versions().is_empty()))
}
