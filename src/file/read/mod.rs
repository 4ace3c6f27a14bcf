//! Reading a scheme's files into a grammar and a table.

mod pest;
mod pest_mends;
mod toml;
mod xml;

use std::path::{Path, PathBuf};

use super::{FileScheme, Finding};
use crate::file::source::Source;

impl FileScheme {
    /// Loads a TOML file and the grammar beside it, or an XML file; the content tells which.
    /// The scheme is named after the file, unless it names itself.
    ///
    /// ```
    /// use pegver::file::FileScheme;
    ///
    /// let calendar = FileScheme::load(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/schemes/calendar.toml"))?;
    /// assert!(calendar.version("2024.9")? < calendar.version("2024.10")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A file cannot be read or has a fault. The finding names the file, the line and a mend.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Finding> {
        Self::load_path(path.as_ref())
    }

    fn load_path(path: &Path) -> Result<Self, Finding> {
        let source = Source::read(path)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if source.is_xml() {
            return Self::new(xml::read(&source, &name)?);
        }
        Self::new(toml::read(&source, &name, &|named| {
            let grammar = beside(path, named.unwrap_or(&format!("{name}.pest")))?;
            Ok(Source::read(&grammar).and_then(|source| pest::read(&source)))
        })?)
    }

    /// Makes a scheme from the texts of its two files. No file is read.
    ///
    /// # Errors
    ///
    /// One of the texts has a fault. The finding names its line and a mend.
    pub fn from_toml(name: &str, table: &str, grammar: &str) -> Result<Self, Finding> {
        let grammar =
            |_: Option<&str>| {
                Ok(Source::new(&format!("{name}.pest"), grammar)
                    .and_then(|source| pest::read(&source)))
            };
        Self::new(toml::read(
            &Source::new(&format!("{name}.toml"), table)?,
            name,
            &grammar,
        )?)
    }

    /// Makes a scheme from the text of a `versionSchemeDefinition`.
    ///
    /// # Errors
    ///
    /// The text has a fault. The finding names its line and a mend.
    pub fn from_xml(name: &str, xml: &str) -> Result<Self, Finding> {
        Self::new(xml::read(&Source::new(&format!("{name}.xml"), xml)?, name)?)
    }
}

/// The file `name` in the folder of `table`. A link may not lead elsewhere.
fn beside(table: &Path, name: &str) -> Result<PathBuf, (String, &'static str)> {
    let mend = "put the grammar in the same folder, and give its bare file name in `grammar` if it is named otherwise";
    if name.contains(['/', '\\']) || Path::new(name).file_name().is_none_or(|bare| bare != name) {
        return Err((
            format!("the grammar {name:?} is not a file beside this one"),
            mend,
        ));
    }
    let path = table.with_file_name(name);
    let real = path.canonicalize().map_err(|error| {
        (
            format!("cannot read the grammar {}: {error}", path.display()),
            mend,
        )
    })?;
    let folders = [
        table.with_file_name(".").canonicalize(),
        table.canonicalize().map(|table| table.with_file_name("")),
    ];
    if real.is_file()
        && folders
            .iter()
            .flatten()
            .any(|folder| Some(folder.as_path()) == real.parent())
    {
        Ok(path)
    } else {
        Err((
            format!(
                "the grammar {} is not a plain file in this folder",
                path.display()
            ),
            mend,
        ))
    }
}
