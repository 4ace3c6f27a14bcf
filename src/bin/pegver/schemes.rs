//! From `--scheme` and `--scheme-file` to a scheme.

use pegver::file::FileScheme;
use pegver::schemes::Catalog;
use pegver::{AnyScheme, Scheme};

use crate::args::GlobalFlags;
use crate::failure::Failure;

impl GlobalFlags {
    pub(crate) fn catalog(&self) -> Result<Catalog, Failure> {
        let mut catalog = Catalog::new();
        for path in &self.scheme_file {
            let scheme = FileScheme::load(path).map_err(|finding| Failure::in_file(&finding))?;
            catalog.add(AnyScheme::new(scheme)).map_err(|error| {
                Failure::of(format_args!("{}: {error}", path.display()))
                    .with_hint("rename the file, or give it another `name`")
            })?;
        }
        Ok(catalog)
    }

    /// The scheme that the flags or the first range choose, if they choose one.
    pub(crate) fn chosen_scheme(
        &self,
        catalog: &Catalog,
        range: Option<&str>,
    ) -> Result<Option<AnyScheme>, Failure> {
        let by_type = catalog
            .for_range(range.unwrap_or_default())
            .map_err(Failure::of)?;
        match (&self.scheme, by_type, catalog.added()) {
            (Some(name), ..) => catalog.find(name).map(Some).map_err(|error| {
                let is_path = name.contains('/')
                    || [".toml", ".xml", ".pest"]
                        .iter()
                        .any(|end| name.ends_with(end));
                let hint = is_path
                    .then(|| format!("-s takes a name; to load a file, use --scheme-file {name}"));
                hint.into_iter()
                    .fold(Failure::of(error), Failure::with_hint)
            }),
            (None, Some(scheme), _) => Ok(Some(scheme)),
            (None, None, []) => Ok(None),
            (None, None, [only]) => Ok(Some(only.clone())),
            (None, None, _) => Err(Failure::of(
                "there are several scheme files; choose a scheme with --scheme",
            )),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Family {
    SemVer,
    Npm,
    Cargo,
}

impl Family {
    /// The scheme that `coerce` and `set` work in. AddonScript's versions take part if they are SemVer-compatible.
    pub(crate) fn of(scheme: &AnyScheme, catalog: &Catalog) -> Result<Self, String> {
        match scheme.name() {
            _ if catalog.added().contains(scheme) => None,
            "semver" | "addonscript" => Some(Self::SemVer),
            "npm" => Some(Self::Npm),
            "cargo" => Some(Self::Cargo),
            _ => None,
        }
        .ok_or_else(|| {
            format!("this works in the schemes semver, npm, cargo and addonscript, not in {scheme}")
        })
    }
}

/// Calls a function that is generic over the SemVer schemes with the type that a [`Family`] names.
macro_rules! in_family {
    ($family:expr, $function:ident($($argument:expr),*)) => {
        match $family {
            $crate::schemes::Family::SemVer => $function::<pegver::SemVer>($($argument),*),
            $crate::schemes::Family::Npm => $function::<pegver::Npm>($($argument),*),
            $crate::schemes::Family::Cargo => $function::<pegver::Cargo>($($argument),*),
        }
    };
}
pub(crate) use in_family;
