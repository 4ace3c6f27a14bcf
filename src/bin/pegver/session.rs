//! The scheme and the options of one run, and the reading of arguments in them.

use std::path::Path;

use pegver::schemes::Catalog;
use pegver::{AnyScheme, Options, ParseError, Range, Scheme, Version};

use crate::args::GlobalFlags;
use crate::failure::{Failure, printable};
use crate::json::Json;
use crate::output::{Output, warn};
use std::fmt::Display;

/// A hint lists up to so many schemes. Of more, it recommends one.
const MAX_NAMED_SCHEMES: usize = 5;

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

impl Wanted {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Version => "version",
            Self::Range => "range",
        }
    }
}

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
        let chosen = reading.chosen_scheme(&catalog, range)?;
        Ok(Self {
            by_default: chosen.is_none(),
            scheme: chosen
                .map_or_else(|| catalog.find("semver"), Ok)
                .map_err(Failure::of)?,
            catalog,
            options: reading.options(),
            output,
            named: reading.scheme.as_deref(),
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
        // Maven reads nearly any text, so it comes last. An epoch or a tilde is a distribution's.
        let by_package = text.contains([':', '~']) && matches!(wanted, Wanted::Version);
        let likely: &[&str] = if by_package {
            &["debian", "rpm"]
        } else {
            &["npm", "cargo", "pep440", "maven"]
        };
        let first = likely
            .iter()
            .copied()
            .find(|name| names.iter().any(|own| own == name));
        match (first, names.len()) {
            (_, 0) => failure,
            (Some(first), count) if count > MAX_NAMED_SCHEMES => failure.with_hint(format_args!(
                "semver is the default; try -s {first}, one of {count} schemes that read this (`pegver schemes` describes them)"
            )),
            _ => failure.with_hint(format_args!("semver is the default; -s chooses one that reads this: {}", names.join(", "))),
        }
    }

    /// Fails if the second clause of a range stands among the versions, as it does without quotes around the whole range.
    pub(crate) fn refuse_unquoted(&self, range: &str, versions: &[String]) -> Result<(), Failure> {
        let Some(clause) = versions
            .first()
            .filter(|text| text.starts_with(['<', '>', '!', '^', '~']))
        else {
            return Ok(());
        };
        let and = [" ", ", "].map(|and| format!("{range}{and}{clause}"));
        let is_range = |text: &&String| Range::parse_in(&self.scheme, text, self.options).is_ok();
        match and.iter().find(is_range) {
            Some(whole) => Err(Failure::of(format_args!(
                "`{}` is a clause of a range, not a version",
                printable(clause.chars())
            ))
            .with_hint(format_args!(
                "put quotes around the whole range: '{}'",
                printable(whole.chars())
            ))),
            None => Ok(()),
        }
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
    let meant = valid
        && text
            .trim_start_matches('v')
            .starts_with(|first: char| first.is_ascii_digit())
        && !looks_like_file(text);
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

/// Whether a text has the ending of a file that lists versions.
pub(crate) fn looks_like_file(text: &str) -> bool {
    let ending = Path::new(text).extension();
    ending.is_some_and(|end| {
        ["txt", "json", "xml", "csv", "tsv", "list", "lst"]
            .iter()
            .any(|list| end == *list)
    })
}
