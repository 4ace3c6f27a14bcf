//! Testing a scheme's ranges: the examples, the forms of its clauses, and what it says of edges.

use std::ops::Bound;

use super::generate::Generator;
use super::{Checker, Parsed};
use crate::api::Numerals;
use crate::file::Defined;
use crate::file::range_table::RangeExample;
use crate::{Edge, Options, Range, Scheme, Side};

/// How many ranges are made from the grammar, and how many versions have their edges tried.
const ATTEMPTS: usize = 200;

impl Checker<'_> {
    pub(super) fn range_examples(&mut self) {
        for example in &self.scheme.0.table.range_examples {
            self.report.examples += 1;
            if let Err(message) = self.range_example(example) {
                self.fault(example.line, message, "mend [ranges], or the example");
            }
        }
    }

    fn range_example(
        &self,
        RangeExample {
            range: text,
            holds,
            lacks,
            ..
        }: &RangeExample,
    ) -> Result<(), String> {
        let refused = |text: &str, error| format!("`{text}` is refused: {error}");
        let range = Range::parse_in(self.scheme, text, Options::new())
            .map_err(|error| refused(text, error))?;
        for (versions, wanted, verb) in [(holds, true, "hold"), (lacks, false, "lack")] {
            for version in versions {
                if range.contains(
                    &self
                        .scheme
                        .version(version)
                        .map_err(|error| refused(version, error))?,
                ) != wanted
                {
                    return Err(format!(
                        "`{text}` should {verb} `{version}`, but means {range}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// `versions` ascend.
    pub(super) fn range_laws(&mut self, versions: &[Parsed]) {
        self.earliest(versions);
        let (scheme, table) = (self.scheme, &self.scheme.0.table);
        let Some(ranges) = &table.ranges else { return };
        let mut samples: Vec<_> = versions.iter().map(Parsed::as_str).collect();
        samples.sort_by_key(|text| text.len());
        samples.splice(..0, ["1.2.3", "1.2", "1"]);
        samples.truncate(ATTEMPTS);
        for form in &ranges.forms {
            let reads = |version: &&str| {
                scheme
                    .read_own_range(&form.text.replacen('V', version, 1))
                    .is_some_and(|range| range.is_ok())
            };
            if !samples.iter().any(reads) {
                let message = format!("the grammar reads no clause of the form `{}`", form.text);
                self.warn_at(
                    ranges.line,
                    message,
                    "add it to the clause's rule, or remove the line",
                );
            }
        }
        let mut generator = Generator::new(&scheme.0.grammar);
        let texts = (0..ATTEMPTS).filter_map(|_| generator.text(ranges.clause));
        let meaningless = texts
            .filter_map(|text| scheme.meaningless_clause(&text))
            .min_by_key(String::len);
        if let Some(clause) = meaningless {
            let message = format!(
                "the grammar reads the clause `{clause}`, but the table gives its form no meaning"
            );
            self.warn_at(
                ranges.line,
                message,
                "add a line under [ranges.clauses], or tighten the grammar",
            );
        }
    }

    fn earliest(&mut self, versions: &[Parsed]) {
        let Some(earliest) = &self.scheme.0.table.earliest else {
            return;
        };
        let skipped = versions.iter().find_map(|version| {
            let numerals = Numerals::of(version.as_str())?;
            let numbers = Numerals {
                suffix: "",
                ..numerals
            }
            .text();
            let edge = Edge::new(Side::Start, &numbers);
            let Bound::Included(start) = self.scheme.edge(edge)? else {
                return None;
            };
            let first = self.scheme.version_at_edge(edge)?;
            (start <= *version && *version < first).then_some((version, first))
        });
        if let Some((version, first)) = skipped {
            let message =
                format!("`{version}` is below `{first}`, the earliest version with its numbers");
            self.fault(earliest.line, message, "correct `earliest`, or remove it");
        }
    }
}
