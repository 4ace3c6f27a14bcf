//! The schemes and options of one run, and the reading of arguments in them.

use std::path::Path;

use pegver::advisory::Ecosystem;
use pegver::file::FileScheme;
use pegver::{AnyScheme, Options, ParseError, Range, Scheme, Version};

use crate::args::GlobalFlags;
use crate::failure::{Failure, printable};
use crate::json::Json;
use crate::output::{Output, warn};
use std::fmt::{self, Display};

/// The schemes from `--scheme-file`. One hides a built-in scheme of its name, so that a later
/// release can add a scheme without breaking anybody's file.
pub(crate) struct Catalog(Vec<AnyScheme>);

/// The first release did not have these schemes, so a file that has one of them as its `vers` type keeps that name.
const LATER_SCHEMES: [&str; 9] = [
    "pub",
    "hackage",
    "cran",
    "helm",
    "docker",
    "gradle",
    "poetry",
    "terraform",
    "elixir",
];

impl Catalog {
    pub(crate) fn load(reading: &GlobalFlags) -> Result<Self, Failure> {
        let mut loaded: Vec<AnyScheme> = Vec::new();
        for path in &reading.scheme_file {
            let scheme = FileScheme::load(path).map_err(|finding| Failure::in_file(&finding))?;
            if loaded.iter().any(|earlier| earlier.name() == scheme.name()) {
                let message = format!(
                    "{}: an earlier scheme file has the name `{}` too",
                    path.display(),
                    scheme.name()
                );
                return Err(
                    Failure::of(message).with_hint("rename the file, or give it another `name`")
                );
            }
            loaded.push(AnyScheme::new(scheme));
        }
        Ok(Self(loaded))
    }

    fn loaded(&self, name: &str) -> Option<&AnyScheme> {
        self.0.iter().find(|scheme| scheme.name() == name)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = AnyScheme> {
        AnyScheme::built_in()
            .filter(|scheme| self.loaded(scheme.name()).is_none())
            .chain(self.0.iter().cloned())
    }

    /// The scheme file that goes by `name`, or that hides the built-in scheme which does.
    pub(crate) fn file(&self, name: &str) -> Option<&AnyScheme> {
        if self.0.is_empty() {
            return None;
        }
        let stem = Ecosystem::new(name).name();
        let answers_to = |scheme: &&AnyScheme| {
            [Some(scheme.name()), scheme.vers_type()]
                .into_iter()
                .flatten()
                .any(|own| own.eq_ignore_ascii_case(stem))
        };
        let by_any_name = || self.loaded(name).or(self.0.iter().find(answers_to));
        match name.parse::<AnyScheme>() {
            // A scheme's own name goes before another's other names.
            Ok(built_in) if built_in.name() == name && !LATER_SCHEMES.contains(&name) => {
                self.loaded(name)
            }
            Ok(built_in) => by_any_name().or(self.loaded(built_in.name())),
            Err(_) => by_any_name(),
        }
    }

    pub(crate) fn find(&self, name: &str) -> Result<AnyScheme, String> {
        let file = self.file(name).cloned();
        file.map_or_else(|| name.parse(), Ok).map_err(|error| {
            self.0.iter().fold(error.to_string(), |message, scheme| {
                format!("{message}; a scheme file gives {scheme}")
            })
        })
    }

    /// The scheme that `coerce` and `set` work in. AddonScript's versions take part if they are SemVer-compatible.
    pub(crate) fn family(&self, scheme: &AnyScheme) -> Result<Family, String> {
        match scheme.name() {
            name if self.loaded(name).is_some() => None,
            "semver" | "addonscript" => Some(Family::SemVer),
            "npm" => Some(Family::Npm),
            "cargo" => Some(Family::Cargo),
            _ => None,
        }
        .ok_or_else(|| {
            format!("this works in the schemes semver, npm, cargo and addonscript, not in {scheme}")
        })
    }

    fn choose(&self, reading: &GlobalFlags, range: Option<&str>) -> Result<AnyScheme, String> {
        let by_type = vers_type(range)
            .map(|kind| self.with_vers_type(&kind))
            .transpose();
        match (&reading.scheme, self.0.as_slice()) {
            (Some(name), _) => by_type.and_then(|_| self.find(name)).map_err(|message| {
                let is_path = name.contains('/')
                    || [".toml", ".xml", ".pest"]
                        .iter()
                        .any(|end| name.ends_with(end));
                if is_path {
                    format!(
                        "{message}\nhint: -s takes a name; to load a file, use --scheme-file {name}"
                    )
                } else {
                    message
                }
            }),
            (None, [only]) => Ok(by_type?.unwrap_or_else(|| only.clone())),
            (None, []) => by_type?.map_or_else(|| self.find("semver"), Ok),
            (None, _) => by_type?.ok_or_else(|| {
                "there are several scheme files; choose a scheme with --scheme".to_owned()
            }),
        }
    }

    /// A scheme file goes before a built-in scheme of the same type.
    fn with_vers_type(&self, kind: &str) -> Result<AnyScheme, String> {
        let found = self
            .0
            .iter()
            .cloned()
            .chain(self.all())
            .find(|scheme| scheme.vers_type() == Some(kind));
        // Other tools write a scheme's name for its type, as in `vers:alpine/`, which loose parsing reads.
        let by_name = || {
            self.all()
                .find(|scheme| scheme.name() == kind && scheme.vers_type().is_some())
        };
        found.or_else(by_name).ok_or_else(|| {
            let types: Vec<_> = self
                .all()
                .filter_map(|scheme| scheme.vers_type().map(str::to_owned))
                .collect();
            format!(
                "no scheme has the vers type `{}`; the types are {}",
                kind.escape_debug(),
                types.join(", ")
            )
        })
    }
}

/// The type of a range in `vers` notation, unless it is one that every scheme reads.
fn vers_type(range: Option<&str>) -> Option<String> {
    let range = range?.trim_start().to_ascii_lowercase();
    let kind = range.strip_prefix("vers:")?.split_once('/')?.0.trim();
    (!matches!(kind, "all" | "none")).then(|| kind.to_owned())
}

/// `hex` names an OSV ecosystem, whose versions are SemVer's. Whoever gives it a range may want Elixir's syntax.
fn hint_for_name(name: &str, scheme: &AnyScheme) -> Option<&'static str> {
    (name.eq_ignore_ascii_case("hex") && scheme.name() == "semver")
        .then_some("`hex` is the scheme semver; the scheme elixir reads the requirements of Hex")
}

/// What an argument is read as.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Version,
    Range,
}

impl Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Version => "version",
            Self::Range => "range",
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Family {
    SemVer,
    Npm,
    Cargo,
}

/// Calls a function that is generic over the SemVer schemes with the type that a [`Family`] names.
macro_rules! in_family {
    ($family:expr, $function:ident($($argument:expr),*)) => {
        match $family {
            $crate::session::Family::SemVer => $function::<pegver::SemVer>($($argument),*),
            $crate::session::Family::Npm => $function::<pegver::Npm>($($argument),*),
            $crate::session::Family::Cargo => $function::<pegver::Cargo>($($argument),*),
        }
    };
}
pub(crate) use in_family;

pub(crate) struct Session<'a> {
    pub(crate) catalog: Catalog,
    pub(crate) scheme: AnyScheme,
    /// For ranges. Versions take [`Session::version_options`].
    pub(crate) options: Options,
    pub(crate) output: &'a Output,
    /// What `--scheme` says.
    pub(crate) named: Option<&'a str>,
    /// Nothing chose the scheme, so it may be the wrong one.
    by_default: bool,
    /// Results are printed as JSON objects, one a line.
    pub(crate) json: bool,
}

impl GlobalFlags {
    pub(crate) fn options(&self) -> Options {
        Options::new()
            .include_prerelease(self.include_prerelease)
            .loose(self.loose)
            .by_order(self.by_order)
    }
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        catalog: Catalog,
        reading: &'a GlobalFlags,
        range: Option<&str>,
        output: &'a Output,
    ) -> Result<Self, Failure> {
        let scheme = catalog.choose(reading, range).map_err(Failure::of)?;
        let by_default = reading.scheme.is_none()
            && reading.scheme_file.is_empty()
            && vers_type(range).is_none();
        Ok(Self {
            catalog,
            scheme,
            options: reading.options(),
            output,
            named: reading.scheme.as_deref(),
            by_default,
            json: reading.json,
        })
    }

    /// Prints a result, which is the value of `key` in JSON.
    pub(crate) fn print(&self, key: &str, result: impl Display) -> Result<(), Failure> {
        self.print_object(&result, [(key, Json::text(&result))])
    }

    /// Prints a result as a line of text, or as the object with these fields.
    pub(crate) fn print_object<'k>(
        &self,
        text: impl Display,
        fields: impl IntoIterator<Item = (&'k str, Json)>,
    ) -> Result<(), Failure> {
        Ok(match self.json {
            true => self.output.line(Json::object(fields)),
            false => self.output.line(text),
        }?)
    }

    /// Prints one version of a list, with the prefix that its line had.
    pub(crate) fn print_listed(&self, prefix: &str, version: &[u8]) -> Result<(), Failure> {
        match self.json {
            true => self.print(
                "version",
                format_args!("{prefix}{}", String::from_utf8_lossy(version)),
            ),
            false => Ok(self.output.bytes(prefix, version)?),
        }
    }

    pub(crate) fn is_chosen(&self) -> bool {
        !self.by_default
    }

    pub(crate) fn choose(&mut self, scheme: AnyScheme) {
        (self.scheme, self.by_default) = (scheme, false);
    }

    /// Names the schemes that read a refused text, if the user chose none.
    pub(crate) fn suggest_schemes(&self, failure: Failure, wanted: Wanted, text: &str) -> Failure {
        if let (Wanted::Range, Some(hint)) = (
            wanted,
            self.named
                .and_then(|name| hint_for_name(name, &self.scheme)),
        ) {
            return failure.with_hint(hint);
        }
        if !self.by_default {
            return failure;
        }
        let reads = |scheme: &AnyScheme| match wanted {
            Wanted::Version => Version::parse_in(scheme, text, self.version_options()).is_ok(),
            // Any word is a soft requirement, which is no reading to recommend.
            Wanted::Range => Range::parse_in(scheme, text, self.options)
                .is_ok_and(|range| range.preferred().is_none()),
        };
        let names: Vec<_> = self
            .catalog
            .all()
            .filter(reads)
            .map(|scheme| scheme.to_string())
            .collect();
        if names.is_empty() {
            return failure;
        }
        failure.with_hint(format_args!(
            "semver is the default; -s chooses one that reads this: {}",
            names.join(", ")
        ))
    }

    /// Fails if a version stands in the place of the range, and a range among the versions.
    pub(crate) fn refuse_swapped(
        &self,
        range: &str,
        versions: &[String],
        usage: &str,
    ) -> Result<(), Failure> {
        let is_version =
            |text: &str| Version::parse_in(&self.scheme, text, self.version_options()).is_ok();
        // A short version such as `1.2` is a range too, and so is a list such as `1.0.0 2.0.0`.
        let is_range = |text: &&String| {
            !is_version(text.trim())
                && text.contains(['^', '~', '<', '>', '=', '*', 'x', '|', '[', '(', '{'])
                && Range::parse_in(&self.scheme, text, self.options).is_ok()
        };
        match versions.iter().filter(|_| is_version(range)).find(is_range) {
            Some(text) => Err(Failure::of(format_args!(
                "`{}` is a range, and the range goes first",
                printable(text.chars())
            ))
            .with_hint(format_args!("write `pegver {usage}`"))),
            None => Ok(()),
        }
    }

    pub(crate) fn version_options(&self) -> Options {
        self.options.tag(true)
    }

    pub(crate) fn version(&self, text: &str) -> Result<Version<AnyScheme>, Failure> {
        self.version_in(&self.scheme, text)
            .map_err(|failure| self.suggest_schemes(failure, Wanted::Version, text))
    }

    pub(crate) fn version_in<S: Scheme>(
        &self,
        scheme: &S,
        text: &str,
    ) -> Result<Version<S>, Failure> {
        argument(
            scheme,
            "version",
            text,
            Version::parse_in(scheme, text, self.version_options()),
        )
    }

    pub(crate) fn range(&self, text: &str) -> Result<Range<AnyScheme>, Failure> {
        self.checked_range(text).inspect(warn_of)
    }

    /// [`range`](Self::range), without telling of its warning.
    pub(crate) fn checked_range(&self, text: &str) -> Result<Range<AnyScheme>, Failure> {
        let parsed = Range::parse_in(&self.scheme, text, self.options);
        argument(&self.scheme, "range", text, parsed)
            .map_err(|failure| self.suggest_schemes(failure, Wanted::Range, text))
    }

    pub(crate) fn range_in<S: Scheme>(&self, scheme: &S, text: &str) -> Result<Range<S>, Failure> {
        argument(
            scheme,
            "range",
            text,
            Range::parse_in(scheme, text, self.options),
        )
        .inspect(warn_of)
    }
}

pub(crate) fn warn_of<S: Scheme>(range: &Range<S>) {
    warn(range.warning());
}

pub(crate) fn argument<T>(
    scheme: &impl Scheme,
    what: &str,
    text: &str,
    parsed: Result<T, ParseError>,
) -> Result<T, Failure> {
    refuse_file_name(text, what, parsed.is_ok())?;
    parsed.map_err(|error| {
        Failure::in_text(
            format_args!("invalid {} {what}", scheme.name()),
            text,
            &error,
        )
    })
}

/// Nearly any file name is a valid Maven version, so a valid one is suspect too, unless it is plainly meant.
pub(crate) fn refuse_file_name(text: &str, what: &str, valid: bool) -> Result<(), Failure> {
    let is_list = || {
        Path::new(text).extension().is_some_and(|end| {
            ["txt", "json", "xml", "csv", "tsv"]
                .iter()
                .any(|list| end == *list)
        })
    };
    let meant = valid
        && text
            .trim_start_matches('v')
            .starts_with(|first: char| first.is_ascii_digit())
        && !is_list();
    if meant || !Path::new(text).is_file() {
        return Ok(());
    }
    Err(Failure::of(format_args!(
        "`{text}` is the name of a file, where a {what} was expected"
    ))
    .with_hint(format_args!(
        "to read a list of versions from it, use --file {text}"
    )))
}
