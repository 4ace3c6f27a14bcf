//! Schemes defined by files: a `.pest` grammar with a TOML table, or the Maven proposal's XML.
//!
//! This module needs the feature `scheme-files`.
//!
//! ```
//! use pegver::file::FileScheme;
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
//! assert!(weekly.range(">=2024.9 <2025.1")?.contains(&weekly.version("2024.10")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod defined;
mod grammar;
mod range_table;
mod read;
mod run;
mod table;

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

pub use check::Report;
pub use defined::Defined;
pub use read::source::Finding;

use crate::authoring::{Spelling, Style};
use crate::{Options, ParseError, Range, Scheme, Version};
use check::generate;
use grammar::Grammar;
use run::program::{Program, Record};
use table::Table;

/// The value of `format` in the TOML files that this release reads.
const FORMAT: u32 = 1;

/// A scheme loaded at run time. It is cheap to clone.
///
/// ```
/// use pegver::file::FileScheme;
///
/// let scheme = FileScheme::from_toml("build", "format = 1\nrules.version = 'number'", "version = { ASCII_DIGIT+ }")?;
/// assert!(scheme.range(">=9 <20")?.contains(&scheme.version("10")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct FileScheme(Arc<Definition>);

struct Definition {
    grammar: Grammar,
    table: Table,
    version: Program,
    /// A version in another spelling, which lists may have.
    listed: Option<Program>,
    unstable: Option<Program>,
    range: Option<Program>,
    style: Option<Style>,
    /// It takes some parsing, so it is made when it is first needed.
    spelling: OnceLock<Spelling>,
}

impl FileScheme {
    fn new((grammar, mut table): (Grammar, Table)) -> Result<Self, Finding> {
        table.check_members(&grammar)?;
        run::nulls::fill(&grammar, &mut table)?;
        let as_ordered = |id| match table.order(id) {
            Some(order) if order.kind.is_container() => Record::Branch,
            Some(_) => Record::Leaf,
            None => Record::Nothing,
        };
        let version = Program::compile(&grammar, table.start, as_ordered);
        let listed = table
            .listed_start()
            .map(|start| Program::compile(&grammar, start, |id| as_ordered(table.counts_as(id))));
        let unstable = table
            .unstable
            .map(|start| Program::compile(&grammar, start, |_| Record::Nothing));
        let range = table.ranges.as_ref().map(|ranges| {
            Program::compile(&grammar, ranges.start, |id| match Some(id) {
                _ if id == ranges.bound && ranges.wildcard.is_none() => Record::Leaf,
                own if id == ranges.bound || id == ranges.clause || own == ranges.group => {
                    Record::Branch
                }
                own if [ranges.wildcard, ranges.and_rule, ranges.or_rule].contains(&own) => {
                    Record::Leaf
                }
                _ => Record::Nothing,
            })
        });
        let scheme = Self(Arc::new(Definition {
            style: table.ranges.as_ref().map(|ranges| ranges.style(&table)),
            grammar,
            table,
            version,
            listed,
            unstable,
            range,
            spelling: OnceLock::new(),
        }));
        let table = &scheme.0.table;
        match table
            .lowest
            .as_ref()
            .map(|lowest| (lowest.line, scheme.version(&lowest.text)))
        {
            Some((line, Err(error))) => Err(table.finding(
                line,
                format!("`lowest` is not a version: {error}"),
                "correct it",
            )),
            _ => Ok(scheme),
        }
    }

    /// Parses a range without options.
    ///
    /// # Errors
    ///
    /// The text is in neither the scheme's own syntax nor a shared notation.
    pub fn range(&self, text: &str) -> Result<Range<Self>, ParseError> {
        Range::parse_in(self, text, Options::new())
    }

    /// Parses a version without options.
    ///
    /// # Errors
    ///
    /// The grammar refuses the text, or it passes a limit.
    pub fn version(&self, text: &str) -> Result<Version<Self>, ParseError> {
        Version::parse_in(self, text, Options::new())
    }

    fn any_version(&self) -> Option<Version<Self>> {
        let Definition { grammar, table, .. } = &*self.0;
        let examples = table.ascending.iter().map(|example| example.text.clone());
        let mut generator = generate::Generator::new(grammar);
        let generated = (0..100).filter_map(|_| generator.text(table.start));
        ["0".to_owned()]
            .into_iter()
            .chain(examples)
            .chain(generated)
            .find_map(|text| self.version(&text).ok())
    }
}

impl Debug for FileScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FileScheme").field(&self.name()).finish()
    }
}
