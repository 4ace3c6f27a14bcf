//! The schemes and options of one run, and the reading of arguments in them.

use std::path::Path;

use pegver::file::FileScheme;
use pegver::{AnyScheme, Options, ParseError, Range, Scheme, Version};

use crate::args::Reading;
use crate::failure::Failure;
use crate::output::{Output, tell};

/// The schemes from `--scheme-file`. One hides a built-in scheme of its name, so that a later
/// release can add a scheme without breaking anybody's file.
pub(crate) struct Catalog(Vec<AnyScheme>);

impl Catalog {
    pub(crate) fn load(reading: &Reading) -> Result<Self, Failure> {
        let mut loaded: Vec<AnyScheme> = Vec::new();
        for path in &reading.scheme_file {
            let scheme = FileScheme::load(path).map_err(Failure::of)?;
            if loaded.iter().any(|earlier| earlier.name() == scheme.name()) {
                let message = format!(
                    "{}: an earlier scheme file has the name `{}` too",
                    path.display(),
                    scheme.name()
                );
                return Err(Failure::of(message).with_hint("rename the file, or give it another `name`"));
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

    pub(crate) fn find(&self, name: &str) -> Result<AnyScheme, String> {
        let built_in = || name.parse::<AnyScheme>();
        self.loaded(name).cloned().map_or_else(built_in, Ok).map_err(|error| {
            self.0
                .iter()
                .fold(error.to_string(), |message, scheme| format!("{message}; a scheme file gives {scheme}"))
        })
    }

    /// The scheme that the release helpers work in. AddonScript's versions take part if they are SemVer-compatible.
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

    fn choose(&self, reading: &Reading, range: Option<&str>) -> Result<AnyScheme, String> {
        let vers_type = range.and_then(|range| Some(range.strip_prefix("vers:")?.split_once('/')?.0));
        match (&reading.scheme, self.0.as_slice()) {
            (Some(name), _) => self.find(name),
            (None, [only]) => Ok(only.clone()),
            (None, []) => vers_type
                .and_then(|kind| self.all().find(|scheme| scheme.vers_type() == Some(kind)))
                .map_or_else(|| self.find("semver"), Ok),
            (None, _) => Err("there are several scheme files; choose a scheme with --scheme".to_owned()),
        }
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
}

impl Reading {
    pub(crate) fn options(&self) -> Options {
        Options::new().include_prerelease(self.include_prerelease).loose(self.loose)
    }
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        catalog: Catalog,
        reading: &Reading,
        range: Option<&str>,
        output: &'a Output,
    ) -> Result<Self, Failure> {
        let scheme = catalog.choose(reading, range).map_err(Failure::of)?;
        Ok(Self { catalog, scheme, options: reading.options(), output })
    }

    pub(crate) fn version_options(&self) -> Options {
        self.options.tag(true)
    }

    pub(crate) fn version(&self, text: &str) -> Result<Version<AnyScheme>, Failure> {
        self.version_in(&self.scheme, text)
    }

    pub(crate) fn version_in<S: Scheme>(&self, scheme: &S, text: &str) -> Result<Version<S>, Failure> {
        argument(scheme, "version", text, Version::parse_in(scheme, text, self.version_options()))
    }

    pub(crate) fn range(&self, text: &str) -> Result<Range<AnyScheme>, Failure> {
        self.range_in(&self.scheme, text)
    }

    pub(crate) fn range_in<S: Scheme>(&self, scheme: &S, text: &str) -> Result<Range<S>, Failure> {
        let range = argument(scheme, "range", text, Range::parse_in(scheme, text, self.options))?;
        if let Some(warning) = range.warning() {
            tell(format_args!("warning: {warning}"));
        }
        Ok(range)
    }
}

pub(crate) fn argument<T>(
    scheme: &impl Scheme,
    what: &str,
    text: &str,
    parsed: Result<T, ParseError>,
) -> Result<T, Failure> {
    refuse_file_name(text, what, parsed.is_ok())?;
    parsed.map_err(|error| Failure::in_text(format_args!("invalid {} {what}", scheme.name()), text, &error))
}

/// Nearly any file name is a valid Maven version, so a valid one is suspect too, unless it is plainly meant.
pub(crate) fn refuse_file_name(text: &str, what: &str, valid: bool) -> Result<(), Failure> {
    let is_list = || {
        Path::new(text)
            .extension()
            .is_some_and(|end| ["txt", "json", "xml", "csv", "tsv"].iter().any(|list| end == *list))
    };
    let meant =
        valid && text.trim_start_matches('v').starts_with(|first: char| first.is_ascii_digit()) && !is_list();
    if meant || !Path::new(text).is_file() {
        return Ok(());
    }
    Err(Failure::of(format_args!("`{text}` is the name of a file, where a {what} was expected"))
        .with_hint(format_args!("to read a list of versions from it, use --file {text}")))
}
