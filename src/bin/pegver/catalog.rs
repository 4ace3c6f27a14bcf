//! The schemes that a run can choose from: the built-in ones, and those of `--scheme-file`.

use pegver::advisory::Ecosystem;
use pegver::file::FileScheme;
use pegver::{AnyScheme, Scheme};

use crate::args::GlobalFlags;
use crate::failure::Failure;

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

    pub(crate) fn choose(
        &self,
        reading: &GlobalFlags,
        range: Option<&str>,
    ) -> Result<AnyScheme, String> {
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
pub(crate) fn vers_type(range: Option<&str>) -> Option<String> {
    let range = range?.trim_start().to_ascii_lowercase();
    let kind = range.strip_prefix("vers:")?.split_once('/')?.0.trim();
    (!matches!(kind, "all" | "none")).then(|| kind.to_owned())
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
            $crate::catalog::Family::SemVer => $function::<pegver::SemVer>($($argument),*),
            $crate::catalog::Family::Npm => $function::<pegver::Npm>($($argument),*),
            $crate::catalog::Family::Cargo => $function::<pegver::Cargo>($($argument),*),
        }
    };
}
pub(crate) use in_family;
