//! The requests of `batch`.

use pegver::error::Setting;
use pegver::schemes::Catalog;
use pegver::{AnyScheme, Options};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub(super) struct Request {
    pub(super) scheme: AnyScheme,
    pub(super) options: Options,
    pub(super) skip_invalid: bool,
    pub(super) op: Op,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase", deny_unknown_fields)]
pub(super) enum Op {
    Compare(Pair),
    Sort {
        versions: Vec<String>,
    },
    Parts {
        version: Option<String>,
        range: Option<String>,
    },
    Filter {
        range: String,
        versions: Vec<String>,
    },
    Select {
        ranges: Vec<String>,
        versions: Vec<String>,
        pick: Option<String>,
    },
    Relate {
        a: String,
        b: String,
        witnesses: Option<bool>,
    },
    Union(AlgebraRequest),
    Intersect(AlgebraRequest),
    Difference(AlgebraRequest),
    Min {
        range: String,
    },
    Locate {
        range: String,
        version: String,
    },
    Newest(NewestRequest),
    Bump(BumpRequest),
    Diff(Pair),
    Coerce {
        text: String,
        rtl: Option<bool>,
    },
    Set(SetRequest),
    Affected {
        affected: pegver::scan::osv::Versions,
        versions: Vec<String>,
    },
    Rewrite {
        range: String,
        version: String,
        strategy: Option<String>,
    },
    Vers {
        range: String,
    },
    Convert {
        to: String,
        version: Option<String>,
        range: Option<String>,
        name: Option<String>,
    },
    Normalize {
        version: String,
    },
    Key {
        version: String,
    },
    Sql(SqlRequest),
    Complement {
        range: String,
    },
    Intervals {
        range: String,
    },
    Valid {
        version: Option<String>,
        range: Option<String>,
    },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SqlRequest {
    pub(super) range: String,
    pub(super) key_column: Option<String>,
    pub(super) prerelease_column: Option<String>,
    pub(super) backticks: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct AlgebraRequest {
    pub(super) a: String,
    pub(super) b: String,
    pub(super) releases_only: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Pair {
    pub(super) a: String,
    pub(super) b: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NewestRequest {
    pub(super) strategy: String,
    pub(super) current: String,
    pub(super) versions: Option<Vec<String>>,
    pub(super) check: Option<String>,
    pub(super) flavour_guard: Option<bool>,
    pub(super) date_guard: Option<bool>,
    pub(super) follow_prereleases: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BumpRequest {
    pub(super) version: String,
    pub(super) level: String,
    pub(super) preid: Option<String>,
    /// Null means no number, and absence means zero.
    #[serde(default = "zero")]
    pub(super) base: Option<u8>,
}

fn zero() -> Option<u8> {
    Some(0)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SetRequest {
    pub(super) text: String,
    pub(super) sort: Option<bool>,
    pub(super) subset: Option<String>,
    pub(super) range: Option<String>,
}

impl Request {
    pub(super) fn parse(line: &[u8], catalog: &Catalog, defaults: Options) -> Result<Self, String> {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let line =
            str::from_utf8(line).map_err(|_| "the request is not text in UTF-8 or UTF-16")?;
        let mut fields: Map<String, Value> = serde_json::from_str(line)
            .map_err(|error| format!("the request is not a JSON object: {error}"))?;
        let scheme = catalog
            .find(&take::<String>(&mut fields, "scheme")?.ok_or("missing field `scheme`")?)
            .map_err(|error| error.to_string())?;
        let options = defaults
            .include_prerelease(
                take(&mut fields, "include_prerelease")?.unwrap_or(defaults.includes_prerelease()),
            )
            .loose(take(&mut fields, "loose")?.unwrap_or(defaults.is_loose()))
            .by_order(take(&mut fields, "by_order")?.unwrap_or(defaults.is_by_order()))
            .tag(take(&mut fields, "tag")?.unwrap_or(false));
        let skip_invalid = take(&mut fields, "skip_invalid")?.unwrap_or(false);
        if fields.get("op").is_some_and(|op| !op.is_string()) {
            return Err("`op` must be a string".to_owned());
        }
        let op = Op::deserialize(Value::Object(fields))
            .map_err(|error| error.to_string().replace("unknown variant", "unknown op"))?;
        Ok(Self {
            scheme,
            options,
            skip_invalid,
            op,
        })
    }
}

fn take<T: DeserializeOwned>(
    fields: &mut Map<String, Value>,
    name: &str,
) -> Result<Option<T>, String> {
    Option::deserialize(fields.remove(name).unwrap_or_default())
        .map_err(|error| format!("`{name}`: {error}"))
}

/// A request's word for an option of the library.
pub(super) fn field(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Loose => r#""loose": true"#,
        Setting::NativePick => r#""pick": "native""#,
        Setting::FollowPrereleases => r#""follow_prereleases": true"#,
        Setting::NoFlavourGuard => r#""flavour_guard": false"#,
        Setting::NoDateGuard => r#""date_guard": false"#,
        _ => return None,
    })
}
