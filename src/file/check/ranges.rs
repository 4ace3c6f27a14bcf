//! Testing a scheme's ranges: the examples, the forms of its clauses, and what it says of edges.

use std::collections::BTreeSet;
use std::ops::Bound;

use super::{ATTEMPTS, Checker, Parsed};
use crate::erased::{self, Erased};
use crate::file::Defined;
use crate::file::generate::Generator;
use crate::file::grammar::Expr;
use crate::file::range_table::{RangeExample, RangeTable};
use crate::file::run::matcher::{Nodes, Tree, siblings};
use crate::{Edge, ErrorKind, Lane, Options, Range, Scheme, Side};

/// With how many versions a form is filled, to see whether the grammar reads it.
const FILLINGS: usize = 200;

/// A range that the grammar accepts.
pub(super) struct Sample {
    pub(super) text: String,
    pub(super) nodes: Nodes,
}

impl Sample {
    /// Its clauses, at any depth.
    fn clauses<'s>(&'s self, table: &'s RangeTable) -> impl Iterator<Item = Tree<'s>> {
        let places =
            (0..self.nodes.len()).filter(|&place| self.nodes[place].rule() == table.clause);
        places.filter_map(|place| siblings(&self.nodes[place..]).next())
    }
}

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
        self.releases_follow_their_prereleases(versions);
        let Some(table) = &self.scheme.0.table.ranges else {
            return;
        };
        let samples = self.sample_ranges(table);
        self.unread_forms(table, &samples, versions);
        self.meaningless_clauses(table, &samples);
        self.unreadable_bounds(table, &samples, versions);
        self.dropped_text(table, &samples);
        self.forms(table, &samples, versions);
    }

    /// Ranges that the grammar accepts, shortest first. A clause by itself counts if it is one.
    fn sample_ranges(&self, table: &RangeTable) -> Vec<Sample> {
        let mut generator = Generator::new(&self.scheme.0.grammar);
        let starts = [table.start, table.start, table.clause].into_iter().cycle();
        let mut texts: Vec<_> = starts
            .take(3 * ATTEMPTS)
            .filter_map(|start| generator.text(start))
            .collect();
        texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        texts.dedup();
        texts
            .into_iter()
            .filter_map(|text| self.sample(text))
            .collect()
    }

    pub(super) fn sample(&self, text: String) -> Option<Sample> {
        let mut nodes = Nodes::new();
        self.scheme.0.range.as_ref()?.run(&text, &mut nodes).ok()?;
        Some(Sample { text, nodes })
    }

    /// A form may be one that the grammar reads only beside another clause, so each is also tried there.
    fn unread_forms(&mut self, table: &RangeTable, samples: &[Sample], versions: &[Parsed]) {
        let mut texts: Vec<_> = versions.iter().map(Parsed::as_str).collect();
        texts.sort_by_key(|text| text.len());
        texts.splice(..0, ["1.2.3", "1.2", "1"]);
        texts.truncate(FILLINGS);
        for form in &table.style.forms {
            let has_form = |sample: &Sample| {
                let mut forms = sample
                    .clauses(table)
                    .filter_map(|clause| table.form_of(clause, &sample.text));
                forms.any(|found| found.text == form.text)
            };
            let filled = texts.iter().map(|text| form.fill(&[text, text]));
            let in_company = |clause: String| {
                let others = samples.iter().take(8).map(|other| other.text.as_str());
                let joined = others.flat_map(|other| {
                    [[other, &clause], [&clause, other]].map(|pair| pair.join(table.and()))
                });
                let [before, after] = &table.style.around;
                joined
                    .chain([format!("{before}{clause}{after}")])
                    .collect::<Vec<_>>()
            };
            let mut tried = filled
                .flat_map(in_company)
                .filter_map(|text| self.sample(text));
            if !samples.iter().any(has_form) && !tried.any(|sample| has_form(&sample)) {
                let message = format!("the grammar reads no clause of the form `{}`", form.text);
                self.warn_at(
                    form.line,
                    message,
                    "add it to the clause's rule, or remove the line",
                );
            }
        }
    }

    fn meaningless_clauses(&mut self, table: &RangeTable, samples: &[Sample]) {
        let meaningless = samples.iter().find_map(|sample| {
            let (node, _) = sample
                .clauses(table)
                .find(|&clause| table.form_of(clause, &sample.text).is_none())?;
            Some(&sample.text[node.span()])
        });
        if let Some(clause) = meaningless {
            let message = format!(
                "the grammar reads the clause `{clause}`, but the table gives its form no meaning"
            );
            self.warn_at(
                table.line,
                message,
                "add a line under [ranges.clauses], or tighten the grammar",
            );
        }
    }

    /// A rule that only marks how far a version reaches, as Debian's does, is meant to match more than versions. So
    /// this warns of a rule that is built from the version's own, or has a literal that no version can have.
    fn unreadable_bounds(&mut self, table: &RangeTable, samples: &[Sample], versions: &[Parsed]) {
        let (scheme, grammar) = (self.scheme, &self.scheme.0.grammar);
        let (mut readable, mut unreadable) = (Vec::new(), Vec::new());
        for sample in samples {
            for bound in sample
                .clauses(table)
                .flat_map(|clause| table.bounds(clause))
            {
                let (span, has_wildcard) = table.before_wildcard(bound, &sample.text);
                let text = &sample.text[span];
                match erased::Version::parse_padded(&Erased::of(scheme), text, Options::new()) {
                    Err(error)
                        if error.kind() == ErrorKind::Syntax
                            && !(has_wildcard && scheme.common_parts(text).is_none()) =>
                    {
                        unreadable.push((&sample.text, text));
                    }
                    _ => readable.push(text),
                }
            }
        }
        let inside = grammar.inside(table.bound, |_| true);
        let is_structured = inside
            .iter()
            .any(|&rule| scheme.0.table.order(rule).is_some());
        let mut literals = Vec::new();
        for rule in inside.into_iter().chain([table.bound]) {
            collect_literals(&grammar.rules[rule.0].body, &mut literals);
        }
        let known: BTreeSet<char> = versions
            .iter()
            .map(Parsed::as_str)
            .chain(readable)
            .flat_map(str::chars)
            .collect();
        literals.retain(|literal| literal.chars().any(|c| !known.contains(&c)));
        let found = unreadable.into_iter().find(|(_, bound)| {
            is_structured || literals.iter().any(|literal| bound.contains(literal))
        });
        if let Some((range, bound)) = found {
            let message = format!(
                "the grammar reads the range `{range}`, but its bound `{bound}` is no version, so the range is refused"
            );
            let mend = "if the rest is a wildcard, name its rule in `wildcard`; otherwise move it into the clause's form, as in `V.x`, or tighten the bound's rule";
            self.warn_at(table.line, message, mend);
        }
    }

    /// Under a pre-release rule, the first release above a pre-release is taken to be the one with its numbers.
    fn releases_follow_their_prereleases(&mut self, versions: &[Parsed]) {
        let Some(table) = self
            .scheme
            .0
            .table
            .ranges
            .as_ref()
            .filter(|own| own.has_prerelease_rule())
        else {
            return;
        };
        let skipped = versions.windows(2).find_map(|pair| {
            let release = self
                .scheme
                .first(Bound::Included(&pair[0]), Lane::Releases)?;
            (!pair[1].is_prerelease() && pair[1] < release).then_some((&pair[0], &pair[1], release))
        });
        if let Some((prerelease, other, release)) = skipped {
            let message = format!(
                "`{other}` lies between the pre-release `{prerelease}` and its release `{release}`, but is no pre-release"
            );
            self.fault(
                table.line,
                message,
                "mark it as one, or remove the pre-release rule",
            );
        }
    }

    fn earliest(&mut self, versions: &[Parsed]) {
        let Some(earliest) = &self.scheme.0.table.earliest else {
            return;
        };
        let skipped = versions.iter().find_map(|version| {
            let numbers = version.common_parts()?.bare().to_string();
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

fn collect_literals<'g>(expr: &'g Expr, literals: &mut Vec<&'g str>) {
    match expr {
        Expr::Text(text) | Expr::Caseless(text) => literals.push(text),
        Expr::Ahead(_) | Expr::NotAhead(_) => {}
        _ => expr
            .children()
            .iter()
            .for_each(|child| collect_literals(child, literals)),
    }
}
