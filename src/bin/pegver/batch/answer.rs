//! The answer to each request of `batch`.

use std::str::FromStr;

use pegver::advisory::{Installed, Undecidable, Verdict};
use pegver::convert::DependencyError;
use pegver::error::{Inexpressible, UnknownName};
use pegver::range::Precision;
use pegver::rewrite::{self, RewriteError};
use pegver::scan::osv;
use pegver::schemes::Catalog;
use pegver::selection::{Pick, select_with_warnings};
use pegver::semver::{self, Base, Direction, Family, Level, Partial};
use pegver::sql::{Columns, Quote};
use pegver::update::{BumpError, Policy, Strategy};
use pegver::{AnyScheme, Options, Range, Scheme, Version};

use super::Fault;
use super::reader::Reader;
use super::request::{
    AlgebraRequest, BumpRequest, NewestRequest, Op, Pair, Request, SetRequest, field,
};
use crate::args::{KEY_COLUMN, PRERELEASE_COLUMN};
use crate::commands::explain::intervals_json;
use crate::commands::ranges::{Operation, precision};
use crate::commands::{convert, relate, symbol};
use crate::failure::printable;
use crate::json::Json;
use crate::records::unread_warning;
use crate::schemes::{self, in_family};

impl Request {
    pub(super) fn answer(self, catalog: &Catalog) -> Result<Json, Fault> {
        let Self {
            scheme,
            options,
            skip_invalid,
            op,
        } = self;
        let read = Reader::new(scheme, options).skip_invalid(skip_invalid);
        let family = || schemes::Family::of(&read.scheme, catalog).map_err(Fault::Request);

        let combine = |operation: Operation,
                       AlgebraRequest {
                           a,
                           b,
                           releases_only,
                       }: &AlgebraRequest| {
            let result = operation
                .apply(&read.range("a", a)?, &[read.range("b", b)?])
                .map_err(Fault::input)?;
            let precision = precision(*releases_only == Some(true));
            let printed = result
                .print_with_warnings(precision)
                .map_err(inexpressible)?;
            read.warn(printed.warnings());
            if precision == Precision::Exact {
                let simpler = result.simpler_for_releases(&printed);
                read.add(simpler.map(|text| ("releases_only", Json::text(text))));
            }
            Ok::<_, Fault>(Json::text(printed))
        };

        let result = match &op {
            Op::Compare(Pair { a, b }) => Json::text(symbol(
                read.version("a", a)?.cmp_precedence(&read.version("b", b)?),
            )),
            Op::Sort { versions } => {
                let mut versions = read.versions(versions)?;
                versions.sort();
                Json::texts(versions)
            }
            Op::Parts { version, range } => match Subject::of("parts", version, range)? {
                Subject::Version(version) => {
                    Json::parts(&read.version("version", version)?.parts())
                }
                Subject::Range(range) => {
                    Json::parts(&read.range("range", range)?.scheme().range_parts(range))
                }
            },
            Op::Valid { version, range } => {
                let error = match Subject::of("valid", version, range)? {
                    Subject::Version(text) => Version::parse_in(&read.scheme, text, options).err(),
                    Subject::Range(text) => Range::parse_in(&read.scheme, text, options)
                        .map(|range| read.warn(range.warning()))
                        .err(),
                };
                read.add(
                    error
                        .as_ref()
                        .map(|error| ("reason", Json::text(error.naming(field)))),
                );
                Json::Flag(error.is_none())
            }
            Op::Key { version } => {
                let version = read.version("version", version)?;
                read.add([("prerelease", Json::Flag(version.is_prerelease()))]);
                Json::Text(version.key_hex())
            }
            Op::Sql(request) => {
                let quote = if request.backticks == Some(true) {
                    Quote::Backtick
                } else {
                    Quote::Double
                };
                let key = request.key_column.as_deref().unwrap_or(KEY_COLUMN);
                let columns = Columns::new(
                    key,
                    request
                        .prerelease_column
                        .as_deref()
                        .unwrap_or(PRERELEASE_COLUMN),
                    quote,
                );
                let columns = columns.map_err(|error| Fault::Request(error.to_string()))?;
                Json::Text(
                    read.range("range", &request.range)?
                        .to_sql(&columns)
                        .map_err(inexpressible)?,
                )
            }
            Op::Complement { range } => {
                let others = read.range("range", range)?.complement();
                let printed = others
                    .print_with_warnings(Precision::Exact)
                    .map_err(inexpressible)?;
                read.warn(printed.warnings());
                Json::text(printed)
            }
            Op::Intervals { range } => intervals_json(&read.range("range", range)?),
            Op::Filter { range, versions } => {
                let range = read.range("range", range)?;
                Json::texts(
                    read.versions(versions)?
                        .into_iter()
                        .filter(|version| range.contains(version)),
                )
            }
            Op::Select {
                ranges,
                versions,
                pick,
            } => {
                let pick = pick.as_deref().map(by_name::<Pick>).transpose()?;
                let ranges = ranges
                    .iter()
                    .enumerate()
                    .map(|(index, text)| read.range(format_args!("ranges[{index}]"), text));
                let (ranges, versions) = (
                    ranges.collect::<Result<Vec<_>, _>>()?,
                    read.versions(versions)?,
                );
                Json::optional(
                    read.take(select_with_warnings(&ranges, &versions, pick))
                        .ok(),
                )
            }
            Op::Relate { a, b, witnesses } => {
                let (a, b) = (read.range("a", a)?, read.range("b", b)?);
                Json::text(if *witnesses == Some(true) {
                    let found = a.relate_with_witnesses(&b).map_err(Fault::input)?;
                    read.add(relate::details(&found));
                    found.relation()
                } else {
                    a.try_relate(&b).map_err(Fault::input)?
                })
            }
            Op::Union(pair) => combine(Operation::Union, pair)?,
            Op::Intersect(pair) => combine(Operation::Intersect, pair)?,
            Op::Difference(pair) => combine(Operation::Difference, pair)?,
            Op::Min { range } => Json::optional(read.range("range", range)?.lowest()),
            Op::Locate { range, version } => Json::optional(
                read.range("range", range)?
                    .locate(&read.version("version", version)?),
            ),
            Op::Newest(request) => newest(request, &read)?,
            Op::Bump(request) => bump(request, &read)?,
            Op::Diff(Pair { a, b }) => {
                Json::optional(read.version("a", a)?.diff(&read.version("b", b)?))
            }
            Op::Coerce { text, rtl } => {
                let direction = if *rtl == Some(true) {
                    Direction::RightToLeft
                } else {
                    Direction::LeftToRight
                };
                in_family!(family()?, coerce(text, direction, options))?
            }
            Op::Set(request) => in_family!(family()?, set(request, options))?,
            Op::Affected { affected, versions } => among(affected, versions, &read)?,
            Op::Rewrite {
                range,
                version,
                strategy,
            } => rewritten(range, version, strategy.as_deref(), &read)?,
            Op::Convert {
                to,
                version,
                range,
                name,
            } => converted(
                &catalog
                    .find(to)
                    .map_err(|error| Fault::Request(error.to_string()))?,
                Subject::of("convert", version, range)?,
                name.as_deref(),
                &read,
            )?,
            Op::Normalize { version } => Json::Text(read.version("version", version)?.normalize()),
            Op::Vers { range } => {
                let vers = read
                    .range("range", range)?
                    .to_vers()
                    .map_err(inexpressible)?;
                read.warn(vers.warning());
                Json::text(vers)
            }
        };
        Ok(read.into_answer(result))
    }
}

/// What an operation is about that takes either `version` or `range`.
enum Subject<'a> {
    Version(&'a str),
    Range(&'a str),
}

impl<'a> Subject<'a> {
    fn of(op: &str, version: &'a Option<String>, range: &'a Option<String>) -> Result<Self, Fault> {
        match (version, range) {
            (Some(version), None) => Ok(Self::Version(version)),
            (None, Some(range)) => Ok(Self::Range(range)),
            _ => Err(Fault::Request(format!(
                "`{op}` takes either `version` or `range`"
            ))),
        }
    }
}

fn inexpressible(error: Inexpressible) -> Fault {
    Fault::Inexpressible(error.to_string())
}

fn by_name<T: FromStr<Err = UnknownName>>(name: &str) -> Result<T, Fault> {
    name.parse()
        .map_err(|error: UnknownName| Fault::Request(error.to_string()))
}

fn converted(
    target: &AnyScheme,
    subject: Subject<'_>,
    name: Option<&str>,
    read: &Reader<AnyScheme>,
) -> Result<Json, Fault> {
    Ok(match subject {
        Subject::Version(_) if name.is_some() => {
            return Err(Fault::Request("`name` needs `range`".to_owned()));
        }
        Subject::Version(version) => {
            let converted = read
                .version("version", version)?
                .convert(target)
                .map_err(inexpressible)?;
            read.warn(converted.warnings());
            Json::text(converted)
        }
        Subject::Range(range) => {
            let converted = read
                .checked_range("range", range)?
                .convert(target)
                .map_err(inexpressible)?;
            let line = name
                .map(|name| converted.dependency(name))
                .transpose()
                .map_err(|error| match error {
                    DependencyError::Name { .. } => Fault::input(format!("name: {error}")),
                    _ => Fault::Inexpressible(error.to_string()),
                })?;
            read.warn(
                line.as_ref()
                    .map_or_else(|| converted.warnings(), |line| line.warnings()),
            );
            read.warn(convert::note(&converted));
            read.add(convert::details(&converted));
            line.map_or_else(|| Json::text(&converted), Json::text)
        }
    })
}

/// The versions that an OSV entry affects.
fn among(entry: &osv::Versions, texts: &[String], read: &Reader<AnyScheme>) -> Result<Json, Fault> {
    let (affected, unread) = entry.affected(&read.scheme, None);
    read.warn(unread_warning(&read.scheme, &unread));
    let undecided = |cause: &Undecidable| {
        format!(
            "affected: cannot decide: {}",
            printable(cause.to_string().chars())
        )
    };
    let (mut found, mut warning) = (Vec::new(), None);
    for (index, text) in texts.iter().enumerate() {
        let installed = Installed::new(&read.scheme, text, read.options);
        warning = warning.or_else(|| affected.warning(&installed));
        match affected.verdict(&installed) {
            Verdict::Affected => found.push(text),
            Verdict::NotAffected => {}
            Verdict::Undecided(Undecidable::Installed(error)) => {
                read.reject(index, text, &error)?
            }
            Verdict::Undecided(cause) => return Err(Fault::input(undecided(&cause))),
        }
    }
    match affected.doubt().map(undecided) {
        Some(doubt) if found.is_empty() => return Err(Fault::input(doubt)),
        doubt => read.warn(doubt.into_iter().chain(warning)),
    }
    Ok(Json::texts(found))
}

fn newest(request: &NewestRequest, read: &Reader<AnyScheme>) -> Result<Json, Fault> {
    let strategy = by_name::<Strategy>(&request.strategy)?;
    let current = read.version("current", &request.current)?;
    let policy =
        Policy::new(&current, strategy).map_err(|error| Fault::Request(error.to_string()))?;
    let policy = policy
        .flavour_guard(request.flavour_guard != Some(false))
        .date_guard(request.date_guard != Some(false))
        .follow_prereleases(request.follow_prereleases == Some(true))
        .include_prereleases(read.options.includes_prerelease());
    match (&request.versions, &request.check) {
        (Some(versions), None) => {
            let versions = read.versions(versions)?;
            Ok(Json::text(
                read.take(policy.newest_with_warnings(&versions)),
            ))
        }
        (None, Some(candidate)) => {
            let refusal = policy.check(&read.version("check", candidate)?).err();
            Ok(Json::object([
                ("allowed", Json::Flag(refusal.is_none())),
                ("reason", Json::optional(refusal)),
            ]))
        }
        _ => Err(Fault::Request(
            "`newest` takes either `versions` or `check`".to_owned(),
        )),
    }
}

fn rewritten(
    range: &str,
    version: &str,
    strategy: Option<&str>,
    read: &Reader<AnyScheme>,
) -> Result<Json, Fault> {
    let strategy = by_name::<rewrite::Strategy>(strategy.unwrap_or("replace"))?;
    let version = read.version("version", version);
    let rewritten = version
        .map(|version| rewrite::rewrite_with_warnings(range, &version, strategy, read.options));
    if !matches!(rewritten, Ok(Err(RewriteError::Placeholder))) {
        read.checked_range("range", range)?;
    }
    rewritten?
        .inspect(|result| read.warn(result.warnings()))
        .map(Json::text)
        .map_err(|error| {
            let fault = match error {
                RewriteError::Unsupported => Fault::Request(error.to_string()),
                RewriteError::Inexpressible => Fault::Inexpressible(error.to_string()),
                _ => Fault::input(&error),
            };
            Fault::Refusal(Box::new(fault), error.name())
        })
}

fn typed<S: Family>(options: Options) -> Reader<S> {
    Reader::new(S::default(), options)
}

fn bump(request: &BumpRequest, read: &Reader<AnyScheme>) -> Result<Json, Fault> {
    let level = by_name::<Level>(&request.level)?;
    let bump = semver::Bump::new(level)
        .identifier(request.preid.as_deref().unwrap_or_default())
        .base(match request.base {
            Some(0) => Base::Zero,
            Some(1) => Base::One,
            None => Base::None,
            Some(_) => return Err(Fault::Request("`base` must be 0, 1 or null".to_owned())),
        });
    let version = read.version("version", &request.version)?;
    let next = version
        .bump_with_warnings(bump)
        .map_err(|error| match error {
            BumpError::UnsupportedLevel => Fault::Request(error.to_string()),
            _ => Fault::input(error),
        })?;
    Ok(Json::text(read.take(next)))
}

fn coerce<S: Family>(text: &str, direction: Direction, options: Options) -> Result<Json, Fault> {
    Version::<S>::coerce(text, direction, options)
        .map(Json::optional)
        .map_err(|error| Fault::in_field("text", &error))
}

fn set<S: Family>(request: &SetRequest, options: Options) -> Result<Json, Fault> {
    let mut set = semver::Set::<S>::parse_with(&request.text, options)
        .map_err(|error| Fault::in_field("text", &error))?;
    let facts = [
        ("ordered", Json::Flag(set.is_ordered())),
        ("kind", Json::text(set.kind())),
    ];
    if let Some(prefix) = &request.subset {
        set =
            set.subset(&Partial::parse(prefix).map_err(|error| Fault::in_field("subset", &error))?);
    }
    if let Some(range) = &request.range {
        set = set.within(&typed(options).range("range", range)?);
    }
    if request.sort == Some(true) {
        set.sort();
    }
    let asked = request.sort.is_some() || request.subset.is_some() || request.range.is_some();
    Ok(Json::object(facts.into_iter().chain(
        asked.then(|| ("versions", Json::texts(set.versions()))),
    )))
}
