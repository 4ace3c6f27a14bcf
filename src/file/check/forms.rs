//! Testing the forms of a table's clauses: what they admit, what joins them, and whether results can be printed.

use super::ranges::Sample;
use super::{Checker, Parsed};
use crate::api::range_data::RangeData;
use crate::ast::{Operand, Operator};
use crate::file::FileScheme;
use crate::file::range_table::RangeTable;
use crate::file::run::matcher::{Node, siblings};
use crate::syntax::{Form, Term};
use crate::text::printer;
use crate::{Interval, Lane, Range};

/// How many intersections the report shows.
const SHOWN: usize = 3;
/// How many forms are intersected with each other.
const TRIED: usize = 8;

/// A form with versions in it, and the range that this is.
type Filled = (String, Range<FileScheme>);

impl Checker<'_> {
    /// `versions` ascend.
    pub(super) fn forms(&mut self, table: &RangeTable, samples: &[Sample], versions: &[Parsed]) {
        let plain = self.plain_versions(versions);
        for form in &table.style.forms {
            self.contradiction(form);
            self.always_empty(table, form, &plain);
        }
        if let Some(line) = table
            .prerelease_rule_line()
            .filter(|_| !versions.iter().any(Parsed::is_prerelease))
        {
            let message =
                "the ranges have a pre-release rule, but no version is a pre-release".to_owned();
            self.warn_at(
                line,
                message,
                "write `prerelease = true` on the rule that makes one, or remove this rule",
            );
        }
        if self.joints_are_read(table, samples) {
            self.intersections(table, &plain);
        }
    }

    /// A few versions as people write them in ranges, ascending.
    fn plain_versions(&self, versions: &[Parsed]) -> Vec<Parsed> {
        let usual = [
            "1.2.0", "1.2.3", "1.4.0", "2.0.0", "1.2", "1.4", "2.0", "v1.2.0", "v1.4.0", "v2.0.0",
        ];
        let mut plain: Vec<_> = usual
            .iter()
            .filter_map(|text| self.scheme.version(text).ok())
            .take(4)
            .collect();
        if plain.len() < 3 {
            plain = versions
                .iter()
                .step_by(versions.len() / 4 + 1)
                .cloned()
                .collect();
        }
        plain.sort();
        plain
    }

    /// The form with the version at `place`, and the highest version as any second one.
    fn filled(
        &self,
        table: &RangeTable,
        form: &Form,
        plain: &[Parsed],
        place: usize,
    ) -> Option<Filled> {
        let [before, after] = &table.style.around;
        let text = format!(
            "{before}{}{after}",
            form.fill(&[plain.get(place)?.as_str(), plain.last()?.as_str()])
        );
        let range = self
            .scheme
            .range(&text)
            .ok()
            .filter(|range| !range.is_foreign())?;
        Some((text, range))
    }

    fn always_empty(&mut self, table: &RangeTable, form: &Form, plain: &[Parsed]) {
        let filled: Vec<_> = (0..plain.len())
            .filter_map(|place| self.filled(table, form, plain, place))
            .collect();
        if let Some((text, _)) = filled.first().filter(|_| form.pieces().count() > 1)
            && filled.iter().all(|(_, range)| range.is_empty())
        {
            let message = format!(
                "the form `{}` admits no version: `{text}` is empty",
                form.text
            );
            self.warn_at(
                form.line,
                message,
                "correct its meaning; `<=block` takes in a block, and `<block` stops before it",
            );
        }
    }

    /// A form with a warning is known to be odd, as Debian's obsolete `<` is.
    fn contradiction(&mut self, form: &Form) {
        let symbol = form.text.replace(['V', ' ', '(', ')'], "");
        if let (Some(written), [meaning], None) = (
            Operator::from_symbol(&symbol),
            &form.meanings[..],
            &form.warning,
        ) && let [(meant, Term::Operand(Operand::Version))] = meaning.usual[..]
            && written != meant
            && form.text.trim_end_matches([' ', ')']).ends_with('V')
        {
            let message = format!(
                "the form `{}` means `{meant}V`, which is not what its operator says",
                form.text
            );
            self.warn_at(form.line, message, format!("write \"{written}V\"; if the ecosystem does mean this, give the form a `warning`"));
        }
    }

    /// Results are printed with the table's "and" and "or", so a grammar that joins clauses at all must read those.
    fn joints_are_read(&mut self, table: &RangeTable, samples: &[Sample]) -> bool {
        let clauses = |sample: &'_ Sample| -> Vec<String> {
            let nodes = siblings(&sample.nodes).filter(|(node, _)| node.rule() == table.clause);
            nodes
                .map(|(node, _)| sample.text[node.span()].to_owned())
                .collect()
        };
        let joined = samples
            .iter()
            .map(clauses)
            .filter(|clauses| clauses.len() > 1);
        let pairs: Vec<_> = joined.take(50).collect();
        let [before, after] = &table.style.around;
        let is_read = |joint: &str| {
            pairs.iter().any(|pair| {
                self.sample(format!("{before}{}{after}", pair[..2].join(joint)))
                    .is_some()
            })
        };
        let has_and = samples.iter().any(|sample| {
            let nodes: Vec<_> = siblings(&sample.nodes).map(|(node, _)| node).collect();
            let is_and = |pair: &[&Node]| {
                pair.iter().all(|node| Some(node.rule()) != table.or_rule)
                    && !table.is_or_between(&sample.text[pair[0].span().end..pair[1].span().start])
            };
            nodes.windows(2).any(is_and)
        });
        let joints = [
            ("and", table.and.first().filter(|_| has_and)),
            ("or", table.or.first()),
        ];
        let unread = joints.into_iter().find_map(|(key, joint)| {
            Some((
                key,
                joint.filter(|own| !pairs.is_empty() && !is_read(&own.text))?,
            ))
        });
        let Some((key, joint)) = unread else {
            return true;
        };
        let example = pairs[0][..2].join(&joint.text);
        let message = format!(
            "results are printed with {:?} for \"{key}\", but the grammar does not read `{example}`",
            joint.text
        );
        let mend = format!("give `{key}` under [ranges] a spelling that the grammar reads");
        self.report.warnings.push(match joint.line {
            // The key is missing, so the fault shows in the grammar's rule.
            0 => self.scheme.0.grammar.finding(table.start, message, mend),
            line => self.scheme.0.table.finding(line, message, mend),
        });
        false
    }

    /// Intersects the first forms with each other, as a resolver would.
    fn intersections(&mut self, table: &RangeTable, plain: &[Parsed]) {
        let forms: Vec<_> = table.style.current_forms().take(TRIED).collect();
        let [low, high] = [0, 1].map(|place| {
            let each = forms
                .iter()
                .filter_map(|form| Some((form.line, self.filled(table, form, plain, place)?)));
            each.collect::<Vec<_>>()
        });
        for ((line, (a_text, a)), (_, (b_text, b))) in low
            .iter()
            .rev()
            .flat_map(|a| high.iter().map(move |b| (a, b)))
        {
            let both = a.combine(b, RangeData::intersection);
            if both.is_empty() || both == *a || both == *b {
                continue;
            }
            match printer::exactly(&both.erased()) {
                Ok((text, again)) if !again.is_foreign() => {
                    if self.report.intersections.len() < SHOWN {
                        self.report
                            .intersections
                            .push([a_text.clone(), b_text.clone(), text]);
                    }
                }
                _ => {
                    let message = format!(
                        "the intersection of `{a_text}` and `{b_text}` is {both}, which the table's forms cannot say"
                    );
                    return self.warn_at(*line, message, self.missing_for(&both));
                }
            }
        }
    }

    fn missing_for(&self, range: &Range<FileScheme>) -> &'static str {
        let intervals = range.intervals(Lane::All);
        let has_edge = intervals
            .iter()
            .flat_map(Interval::bounds)
            .any(|bound| bound.as_edge().is_some());
        match has_edge && self.scheme.0.table.earliest.is_none() {
            true => {
                "`earliest` is missing: give the ending of the lowest version with given numbers, such as \"-0\", or add a form that means \"<block\""
            }
            false => "add forms for a floor and a ceiling, or let the grammar join two clauses",
        }
    }
}
