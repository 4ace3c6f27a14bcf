//! Choosing a scheme at run time, among the built-in ones and a program's own.

use super::{BUILT_IN, BuiltIn, without_release};
use crate::near::edit_distance;
use crate::{AnyScheme, Scheme};

/// The first release did not have these schemes, so an added one that has one of them as its `vers` type keeps that name.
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

/// The built-in schemes and your own, to be chosen by a name or by a range in `vers` notation.
///
/// A scheme that you add hides a built-in one of its name, so a later release can add schemes without changing your answers.
///
/// ```
/// # #[cfg(feature = "scheme-files")] {
/// use pegver::file::FileScheme;
/// use pegver::schemes::Catalog;
/// use pegver::{AnyScheme, Scheme};
///
/// let mut catalog = Catalog::new();
/// catalog.add(AnyScheme::new(FileScheme::load("examples/schemes/calendar.toml")?))?;
/// assert!(catalog.find("calendar")?.version("2024.10").is_ok());
/// assert_eq!(catalog.find("PyPI")?.name(), "pep440");
/// assert_eq!(catalog.for_range("vers:deb/>=1.0")?, Some(catalog.find("debian")?));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    added: Vec<AnyScheme>,
}

impl Catalog {
    /// The built-in schemes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a scheme of your own.
    ///
    /// # Errors
    ///
    /// An earlier one that you added has the same name.
    pub fn add(&mut self, scheme: AnyScheme) -> Result<(), DuplicateScheme> {
        if self.added.contains(&scheme) {
            return Err(DuplicateScheme { scheme });
        }
        self.added.push(scheme);
        Ok(())
    }

    /// The scheme that goes by `name`, which may also be its `vers` type or its OSV ecosystem.
    ///
    /// # Errors
    ///
    /// No scheme does.
    pub fn find(&self, name: &str) -> Result<AnyScheme, UnknownScheme> {
        let built_in = || BuiltIn::find(name).map(|scheme| (scheme.make)());
        let found = self.find_added(name).cloned().or_else(built_in);
        found.ok_or_else(|| UnknownScheme::by_name(name, &self.added))
    }

    /// The scheme that a range names by its `vers` type. There is none for other notations, or for `vers:all/*` and
    /// `vers:none/*`, which every scheme reads.
    ///
    /// # Errors
    ///
    /// No scheme has that type.
    pub fn for_range(&self, text: &str) -> Result<Option<AnyScheme>, UnknownScheme> {
        let Some(kind) = vers_type(text) else {
            return Ok(None);
        };
        let mut added_first = self.added.iter().cloned().chain(self.all());
        let by_type = added_first.find(|scheme| scheme.vers_type() == Some(&kind));
        // Other tools write a scheme's name for its type, as in `vers:alpine/`, which loose parsing reads.
        let by_name = || {
            self.all()
                .find(|scheme| scheme.name() == kind && scheme.vers_type().is_some())
        };
        by_type.or_else(by_name).map(Some).ok_or_else(|| {
            let types: Vec<_> = self
                .all()
                .filter_map(|scheme| scheme.vers_type().map(str::to_owned))
                .collect();
            let (kind, types) = (kind.escape_debug(), types.join(", "));
            UnknownScheme(format!(
                "no scheme has the vers type `{kind}`; the types are {types}"
            ))
        })
    }

    /// Every scheme that can be chosen, the built-in ones first.
    pub fn all(&self) -> impl Iterator<Item = AnyScheme> {
        let built_in = AnyScheme::built_in().filter(|scheme| !self.added.contains(scheme));
        built_in.chain(self.added.iter().cloned())
    }

    /// The schemes that you added, in their order.
    pub fn added(&self) -> &[AnyScheme] {
        &self.added
    }

    /// What [`find`](Self::find) gives, if that is a scheme that you added.
    pub fn find_added(&self, name: &str) -> Option<&AnyScheme> {
        if self.added.is_empty() {
            return None;
        }
        let named = |name: &str| self.added.iter().find(|scheme| scheme.name() == name);
        let stem = without_release(name);
        let answers_to = |scheme: &&AnyScheme| {
            let mut names = [Some(scheme.name()), scheme.vers_type()]
                .into_iter()
                .flatten();
            names.any(|own| own.eq_ignore_ascii_case(stem))
        };
        let by_any_name = || named(name).or(self.added.iter().find(answers_to));
        match BuiltIn::find(name).map(|built_in| built_in.names[0]) {
            // A scheme's own name goes before another's other names.
            Some(built_in) if built_in == name && !LATER_SCHEMES.contains(&name) => named(name),
            Some(built_in) => by_any_name().or(named(built_in)),
            None => by_any_name(),
        }
    }
}

/// The type of a range in `vers` notation, unless it is one that every scheme reads.
fn vers_type(range: &str) -> Option<String> {
    let range = range.trim_start().to_ascii_lowercase();
    let kind = range.strip_prefix("vers:")?.split_once('/')?.0.trim();
    (!matches!(kind, "all" | "none")).then(|| kind.to_owned())
}

/// A name or a `vers` type that no scheme has. Its message suggests the name that was probably meant.
///
/// ```
/// let error = "mavne".parse::<pegver::AnyScheme>().unwrap_err();
/// assert!(error.to_string().contains("did you mean `maven`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownScheme(String);

impl UnknownScheme {
    fn by_name(name: &str, added: &[AnyScheme]) -> Self {
        let distances = BUILT_IN
            .iter()
            .flat_map(BuiltIn::all_names)
            .map(|known| (edit_distance(name, known), known));
        let suggestion = match distances.min_by_key(|(distance, _)| *distance) {
            Some((distance, known)) if distance <= name.len() / 3 => {
                format!("did you mean `{known}`? The")
            }
            _ => "the".to_owned(),
        };
        let built_in: Vec<_> = BUILT_IN.iter().map(|scheme| scheme.names[0]).collect();
        let message = format!(
            "there is no scheme `{name}`; {suggestion} built-in ones are {}",
            built_in.join(", ")
        );
        Self(added.iter().fold(message, |message, scheme| {
            format!("{message}; you added {scheme}")
        }))
    }
}

/// A second scheme with the name of one that is in a [`Catalog`] already.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("an earlier scheme has the name `{scheme}` too")]
pub struct DuplicateScheme {
    scheme: AnyScheme,
}
