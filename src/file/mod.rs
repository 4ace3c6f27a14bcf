//! Schemes defined by files: a `.pest` grammar with a TOML table, or the Maven proposal's XML.
//!
//! ```
//! use pegver::file::FileScheme;
//! use pegver::{Options, Range, Version};
//!
//! let grammar = r#"
//!     version = { SOI ~ year ~ "." ~ week ~ EOI }
//!     year    = { ASCII_DIGIT{4} }
//!     week    = { ASCII_DIGIT{1, 2} }
//! "#;
//! let table = r#"
//!     format = 1
//!     [rules]
//!     version = { parts = ["year", "week"] }
//!     year = "number"
//!     week = "number"
//! "#;
//! let weekly = FileScheme::from_toml("weekly", table, grammar)?;
//! let range = Range::parse_in(&weekly, ">=2024.9 <2025.1", Options::new())?;
//! assert!(range.contains(&Version::parse_in(&weekly, "2024.10", Options::new())?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod generate;
mod grammar;
mod lower;
mod matcher;
mod pest_file;
mod scheme;
mod source;
mod table;
mod toml_file;
mod xml_file;

use std::fmt::{self, Debug};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use check::Report;
pub use scheme::Defined;
pub use source::Finding;

use crate::{Options, ParseError, Scheme, Version};
use grammar::Grammar;
use lower::Lowering;
use source::Source;
use table::Table;

/// The value of `format` in the TOML files that this release reads.
const FORMAT: u32 = 1;

/// A scheme loaded at run time. It is cheap to clone.
#[derive(Clone)]
pub struct FileScheme(Arc<Definition>);

struct Definition {
    grammar: Grammar,
    table: Table,
}

impl FileScheme {
    /// Loads a TOML file and the grammar beside it, or an XML file; the content tells which.
    /// The scheme is named after the file, unless it names itself.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Finding> {
        let path = path.as_ref();
        let source = Source::read(path)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if source.text.trim_start().starts_with('<') {
            return Self::new(xml_file::read(&source, &name)?);
        }
        Self::new(toml_file::read(&source, &name, |named| {
            let grammar = beside(path, named.unwrap_or(&format!("{name}.pest")))?;
            Ok(Source::read(&grammar).and_then(|source| pest_file::read(&source)))
        })?)
    }

    /// Makes a scheme from the texts of its two files. No file is read.
    pub fn from_toml(name: &str, table: &str, grammar: &str) -> Result<Self, Finding> {
        let grammar = |_: Option<&str>| {
            Ok(Source::new(&format!("{name}.pest"), grammar).and_then(|source| pest_file::read(&source)))
        };
        Self::new(toml_file::read(&Source::new(&format!("{name}.toml"), table)?, name, grammar)?)
    }

    /// Makes a scheme from the text of a `versionSchemeDefinition`.
    pub fn from_xml(name: &str, xml: &str) -> Result<Self, Finding> {
        Self::new(xml_file::read(&Source::new(&format!("{name}.xml"), xml)?, name)?)
    }

    fn new((grammar, mut table): (Grammar, Table)) -> Result<Self, Finding> {
        table.check_members(&grammar)?;
        lower::fill_nulls(&grammar, &mut table)?;
        let scheme = Self(Arc::new(Definition { grammar, table }));
        let table = &scheme.0.table;
        match table.lowest.as_ref().map(|lowest| (lowest.line, scheme.parse(&lowest.text))) {
            Some((line, Err(error))) => {
                Err(table.finding(line, format!("`lowest` is not a version: {error}"), "correct it"))
            }
            _ => Ok(scheme),
        }
    }

    fn parse(&self, text: &str) -> Result<Version<Self>, ParseError> {
        Version::parse_in(self, text, Options::new())
    }

    fn any_version(&self) -> Option<Version<Self>> {
        let Definition { grammar, table } = &*self.0;
        let examples = table.ascending.iter().map(|example| example.text.clone());
        let mut generator = generate::Generator::new(grammar);
        let generated = (0..100).filter_map(|_| generator.text(table.start));
        ["0".to_owned()].into_iter().chain(examples).chain(generated).find_map(|text| self.parse(&text).ok())
    }

    fn read<'a>(&'a self, text: &'a str) -> Result<(Lowering<'a>, Vec<matcher::Node>), ParseError> {
        let Definition { grammar, table } = &*self.0;
        let nodes = matcher::run(grammar, table, text).map_err(|miss| miss.into_error(text))?;
        Ok((Lowering { grammar, table, text }, nodes))
    }
}

/// The file `name` in the folder of `table`. A link may not lead elsewhere.
fn beside(table: &Path, name: &str) -> Result<PathBuf, (String, &'static str)> {
    let mend = "put the grammar in the same folder, and give its bare file name in `grammar` if it is named otherwise";
    if name.contains(['/', '\\']) || Path::new(name).file_name().is_none_or(|bare| bare != name) {
        return Err((format!("the grammar {name:?} is not a file beside this one"), mend));
    }
    let path = table.with_file_name(name);
    let real = path
        .canonicalize()
        .map_err(|error| (format!("cannot read the grammar {}: {error}", path.display()), mend))?;
    let folders = [
        table.with_file_name(".").canonicalize(),
        table.canonicalize().map(|table| table.with_file_name("")),
    ];
    match real.is_file() && folders.iter().flatten().any(|folder| Some(folder.as_path()) == real.parent()) {
        true => Ok(path),
        false => Err((format!("the grammar {} is not a plain file in this folder", path.display()), mend)),
    }
}

impl Debug for FileScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FileScheme").field(&self.name()).finish()
    }
}
