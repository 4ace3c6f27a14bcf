//! A loaded scheme: its grammar and its table, compiled to programs.

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use super::nulls;
use super::program::{Program, Record};
use crate::authoring::Spelling;
use crate::file::generate::Generator;
use crate::file::grammar::Grammar;
use crate::file::label_table::Reading;
use crate::file::source::Finding;
use crate::file::table::Table;
use crate::{Options, ParseError, Range, Scheme, Version};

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
pub struct FileScheme(pub(crate) Arc<Definition>);

pub(crate) struct Definition {
    pub(crate) grammar: Grammar,
    pub(crate) table: Table,
    pub(crate) version: Program,
    /// A version in another spelling, which lists may have.
    pub(crate) listed: Option<Program>,
    /// What follows the numbers, where a rule of its own finds the labels.
    pub(crate) suffix: Option<Program>,
    pub(crate) unstable: Option<Program>,
    pub(crate) range: Option<Program>,
    /// It takes some parsing, so it is made when it is first needed.
    pub(crate) spelling: OnceLock<Spelling>,
}

impl FileScheme {
    pub(crate) fn new((grammar, mut table): (Grammar, Table)) -> Result<Self, Finding> {
        table.check_members(&grammar)?;
        nulls::fill(&grammar, &mut table)?;
        let as_ordered = |id| match table.order(id) {
            Some(order) if order.kind.is_container() => Record::Branch,
            Some(_) => Record::Leaf,
            None => Record::Nothing,
        };
        let version = Program::compile(&grammar, table.start, as_ordered);
        let listed = table
            .listed_start()
            .map(|start| Program::compile(&grammar, start, |id| as_ordered(table.counts_as(id))));
        let suffix = match table.labels.reading {
            Reading::Suffix(start) => Some(Program::compile(&grammar, start, |id| {
                match (as_ordered(id), table.labels.of_rule(id)) {
                    (Record::Nothing, Some(_)) => Record::Leaf,
                    (record, _) => record,
                }
            })),
            _ => None,
        };
        let unstable = table
            .labels
            .older_keys()
            .and_then(|keys| keys.unstable)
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
            grammar,
            table,
            version,
            listed,
            suffix,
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

    pub(crate) fn any_version(&self) -> Option<Version<Self>> {
        let Definition { grammar, table, .. } = &*self.0;
        let examples = table.ascending.iter().map(|example| example.text.clone());
        let mut generator = Generator::new(grammar);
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
