//! Testing a scheme: its own examples, and the laws on versions made from its grammar.

mod alternatives;
mod dropped;
mod forms;
mod ranges;
mod words;

use std::cmp::Ordering;
use std::ops::Bound;

use crate::file::generate::Generator;
use crate::file::label_table::Reading;
use crate::file::run::matcher::{Miss, Nodes};
use crate::file::source::Example;
use crate::file::table::OrderKind;
use crate::file::{FileScheme, Finding};
use crate::syntax::Fallback;
use crate::{AnyScheme, ErrorKind, Lane, Number, Options, Range, Scheme, Version};

const ATTEMPTS: usize = 2000;
/// How many texts are stretched to look for backtracking.
const STRETCHED: usize = 300;

/// What [`FileScheme::check`] found.
///
/// ```
/// use pegver::file::FileScheme;
///
/// let table = "format = 1\nrules.version = 'number'\nexamples.ascending = ['10', '9']";
/// let report = FileScheme::from_toml("build", table, "version = { ASCII_DIGIT+ }")?.check();
/// assert_eq!(report.faults.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// What is wrong. The scheme passes if there is nothing here.
    pub faults: Vec<Finding>,
    /// What may be an oversight.
    pub warnings: Vec<Finding>,
    /// How many texts the file's examples hold.
    pub examples: usize,
    /// How many distinct versions were made from the grammar and tried.
    pub generated: usize,
    /// A few pairs of ranges in the table's own syntax, each with their intersection as it is printed.
    pub intersections: Vec<[String; 3]>,
}

impl FileScheme {
    /// Runs the file's examples, tries the laws on versions made from the grammar, and looks for
    /// an author's usual mistakes. The result is the same on every run.
    pub fn check(&self) -> Report {
        let mut checker = Checker {
            scheme: self,
            report: Report::default(),
        };
        checker.forgotten_rules();
        let mut versions = checker.examples();
        checker.range_examples();
        let texts = checker.texts();
        if checker.backtracking(
            texts
                .iter()
                .map(String::as_str)
                .chain(versions.iter().map(Version::as_str)),
        ) {
            versions.extend(checker.generated(&texts));
            versions.sort();
            checker.laws(&versions);
            checker.shared_order(&versions);
            checker.range_laws(&versions);
            let table = &self.0.table;
            for start in [table.start]
                .into_iter()
                .chain(table.ranges.as_ref().map(|ranges| ranges.start))
            {
                checker.hidden_alternatives(start);
            }
            checker.suffixes(&versions);
            checker.words(&versions);
            checker.digits_as_text();
        }
        // The proposal's XML has no place for examples.
        if checker.report.examples == 0 && !self.0.table.source.is_xml() {
            checker.warn(
                "the table has no examples, so nothing shows that its order is the one you mean".to_owned(),
                "add [examples] with `ascending = [...]`, a list of real versions from lowest to highest",
            );
        }
        checker.report
    }
}

struct Checker<'a> {
    scheme: &'a FileScheme,
    report: Report,
}

type Parsed = Version<FileScheme>;

impl Checker<'_> {
    fn fault(&mut self, line: usize, message: String, mend: &str) {
        self.report
            .faults
            .push(self.scheme.0.table.finding(line, message, mend));
    }

    fn start_line(&self) -> usize {
        let table = &self.scheme.0.table;
        table.order(table.start).map_or(1, |order| order.line)
    }

    fn warn(&mut self, message: String, mend: &str) {
        self.warn_at(self.start_line(), message, mend);
    }

    fn warn_at(&mut self, line: usize, message: String, mend: impl Into<String>) {
        self.report
            .warnings
            .push(self.scheme.0.table.finding(line, message, mend));
    }

    /// A conversion would be called exact on the strength of `ordered_as`. Only a built-in scheme is at hand to compare with.
    fn shared_order(&mut self, versions: &[Parsed]) {
        let Some(name) = &self.scheme.0.table.ordered_as else {
            return;
        };
        let Ok(other) = name.text.parse::<AnyScheme>() else {
            let message = format!(
                "`{}` is no built-in scheme, so its keys are not compared",
                name.text
            );
            return self.warn_at(
                name.line,
                message,
                "correct the name, if it is meant to be one",
            );
        };
        let differs = |own: &&Parsed| {
            other
                .version(own.as_str())
                .is_ok_and(|same| same.key() != own.key())
        };
        if let Some(version) = versions.iter().find(differs) {
            let message = format!("`{version}` has another key in {other}");
            self.fault(
                name.line,
                message,
                "order it by the same rules, or remove `ordered_as`",
            );
        }
    }

    fn forgotten_rules(&mut self) {
        let (grammar, table) = (&self.scheme.0.grammar, &self.scheme.0.table);
        let looks_inside = |id| {
            table
                .order(id)
                .is_none_or(|order| order.kind.is_container())
        };
        let used = if looks_inside(table.start) {
            grammar.inside(table.start, looks_inside)
        } else {
            Vec::new()
        };
        let listed = table
            .listed_start()
            .map(|start| grammar.inside(start, looks_inside));
        for id in grammar.ids().filter(|&id| id != table.start) {
            let name = grammar.name(id);
            let orders_something = || {
                grammar
                    .inside(id, |_| true)
                    .iter()
                    .any(|&inner| table.order(inner).is_some())
            };
            self.report.warnings.push(match table.order(id) {
                Some(order)
                    if !used.contains(&id)
                        && listed.as_ref().is_none_or(|listed| !listed.contains(&id)) =>
                {
                    let message =
                        format!("`{name}` has an order, but no `parts` or `list` reaches it");
                    table.finding(
                        order.line,
                        message,
                        "remove the line, or order the rule around it by its parts",
                    )
                }
                None if used.contains(&id)
                    && !grammar.rules[id.0].silent
                    && !orders_something() =>
                {
                    let message = format!(
                        "the table forgets `{name}`, so its text plays no part in the order"
                    );
                    grammar.finding(
                        id,
                        message,
                        format!("give it an order under [rules], or write `{name} = \"ignore\"`"),
                    )
                }
                _ => continue,
            });
        }
    }

    /// A text of digits that starts with a zero may be meant to compare as text, so only the others count.
    fn digits_as_text(&mut self) {
        let (grammar, table) = (&self.scheme.0.grammar, &self.scheme.0.table);
        for (id, order) in grammar.ids().filter_map(|id| Some((id, table.order(id)?))) {
            if !matches!(&order.kind, OrderKind::Text(text) if text.words.is_empty()) {
                continue;
            }
            let mut generator = Generator::new(grammar);
            let mut texts: Vec<_> = (0..STRETCHED)
                .filter_map(|_| generator.text(id))
                .filter(|text| !text.is_empty())
                .collect();
            let has_only_digits = texts.iter().all(|text| Number::from_digits(text).is_some());
            texts.retain(|text| has_only_digits && !text.starts_with('0'));
            texts.sort();
            if let Some([low, high]) = texts.windows(2).find(|pair| pair[0].len() > pair[1].len()) {
                let name = grammar.name(id);
                let message = format!(
                    "`{name}` matches only digits but is ordered as text, so `{low}` is below `{high}`"
                );
                self.warn_at(order.line, message, format!("write `{name} = \"number\"`"));
            }
        }
    }

    fn examples(&mut self) -> Vec<Parsed> {
        let table = &self.scheme.0.table;
        let mut versions = self.chain(&table.ascending, Ordering::Less);
        for group in &table.equal {
            versions.extend(self.chain(group, Ordering::Equal));
        }
        for Example { text, line } in &table.invalid {
            self.report.examples += 1;
            if self.scheme.version(text).is_ok() {
                self.fault(
                    *line,
                    format!("`{text}` is listed as invalid, but is accepted"),
                    "tighten the grammar, or mend the example",
                );
            }
        }
        versions
    }

    /// Checks that each example is `wanted` when compared with the next.
    fn chain(&mut self, examples: &[Example], wanted: Ordering) -> Vec<Parsed> {
        let words = |order| match order {
            Ordering::Less => "below",
            Ordering::Equal => "equal to",
            Ordering::Greater => "above",
        };
        let mut versions: Vec<Parsed> = Vec::new();
        for Example { text, line } in examples {
            self.report.examples += 1;
            match self.scheme.version(text) {
                Ok(version) => {
                    if let Some(last) = versions
                        .last()
                        .filter(|last| (*last).cmp(&version) != wanted)
                    {
                        let cause = last
                            .decided_by(&version)
                            .map_or(String::new(), |part| format!(", by {part}"));
                        let message = format!(
                            "`{last}` should be {} `{text}`, but is {} it{cause}",
                            words(wanted),
                            words(last.cmp(&version))
                        );
                        self.fault(
                            *line,
                            message,
                            "mend the orders under [rules], or the example",
                        );
                    }
                    versions.push(version);
                }
                Err(error) => self.fault(
                    *line,
                    format!("`{text}` is refused: {error}"),
                    "widen the grammar, or mend the example",
                ),
            }
        }
        versions
    }

    fn texts(&self) -> Vec<String> {
        let mut generator = Generator::new(&self.scheme.0.grammar);
        let mut texts: Vec<_> = (0..ATTEMPTS)
            .filter_map(|_| generator.text(self.scheme.0.table.start))
            .collect();
        texts.sort();
        texts.dedup();
        texts
    }

    /// Tries each text, and some with a piece repeated. Returns whether the grammar stayed within its steps.
    fn backtracking<'t>(&mut self, texts: impl Iterator<Item = &'t str>) -> bool {
        let grammar = &self.scheme.0.grammar;
        // The grammar may be too tangled to make any text from.
        let texts: Vec<&str> = texts.chain(["1.1", "a"]).collect();
        let mut random = Generator::new(grammar);
        let stretched = (0..STRETCHED).filter_map(|_| {
            let text = texts.get(random.below(texts.len()))?;
            let start = random.below(text.len());
            let piece = text.get(start..text.len().min(start + 1 + random.below(4)))?;
            Some(format!("{}{}\0", &text[..start], piece.repeat(40)))
        });
        for text in stretched.chain(texts.iter().map(|&text| text.to_owned())) {
            if let Err(Miss::TooSlow(id)) = self.scheme.0.version.run(&text, &mut Nodes::new()) {
                let start: String = text.chars().take(24).collect();
                let message = format!(
                    "the grammar backtracks past its limit of steps, around `{}`, on text that starts {start:?}",
                    grammar.name(id)
                );
                let mend =
                    "give alternatives that start alike one common start: `a ~ b | a` is `a ~ b?`";
                self.report.faults.push(grammar.finding(id, message, mend));
                return false;
            }
        }
        true
    }

    fn generated(&mut self, texts: &[String]) -> Vec<Parsed> {
        let (mut versions, mut unordered) = (Vec::new(), None::<(&String, _)>);
        for text in texts {
            match self.scheme.version(text) {
                Ok(version) => versions.push(version),
                Err(error)
                    if error.kind() == ErrorKind::Invalid
                        && unordered
                            .as_ref()
                            .is_none_or(|(other, _)| text.len() < other.len()) =>
                {
                    unordered = Some((text, error));
                }
                Err(_) => {}
            }
        }
        if let Some((text, error)) = unordered {
            let message = format!(
                "the grammar accepts `{text}`, but the table cannot order it: {}",
                error.message()
            );
            self.fault(
                self.start_line(),
                message,
                "a number must match digits only, and a rule that repeats needs a `list`",
            );
        } else if versions.is_empty() && self.scheme.0.table.ascending.is_empty() {
            let message = "the grammar accepts none of the texts made from it".to_owned();
            self.fault(
                self.start_line(),
                message,
                "put longer alternatives before shorter ones, and add examples",
            );
        }
        self.report.generated = versions.len();
        versions
    }

    /// The rule that `suffix` names must match whatever follows a version's numbers.
    fn suffixes(&mut self, versions: &[Parsed]) {
        let (scheme, grammar) = (self.scheme, &self.scheme.0.grammar);
        let Reading::Suffix(rule) = scheme.0.table.labels.reading else {
            return;
        };
        let unread = versions.iter().filter_map(|version| {
            let (text, start) = (version.as_str(), version.common_parts()?.numbers_span().end);
            let is_unread = start < text.len() && scheme.match_suffix(text, start).is_none();
            is_unread.then(|| (text, &text[start..]))
        });
        if let Some((text, suffix)) = unread.min_by_key(|(text, _)| text.len()) {
            let message = format!(
                "`{}` does not match the `{suffix}` of `{text}`, so its labels are unknown",
                grammar.name(rule)
            );
            let mend = "let it match everything that can follow the numbers";
            self.report
                .faults
                .push(grammar.finding(rule, message, mend));
        }
    }

    /// `versions` ascend. Keys make the order total whatever the table says; these are the laws that a table can break.
    fn laws(&mut self, versions: &[Parsed]) {
        let (scheme, table) = (self.scheme, &self.scheme.0.table);
        let pairs = || versions.iter().zip(versions.iter().skip(1));
        if let Some((lowest, line)) = scheme
            .first(Bound::Unbounded, Lane::All)
            .zip(table.lowest.as_ref().map(|lowest| lowest.line))
            && let Some(lower) = versions.first().filter(|&first| *first < lowest)
        {
            self.fault(
                line,
                format!("`{lower}` is below `{lowest}`, the lowest version"),
                "correct `lowest`, or remove it",
            );
        }
        let skipped = pairs().find_map(|(a, b)| {
            Some((
                a,
                b,
                scheme
                    .first(Bound::Excluded(a), Lane::All)
                    .filter(|next| a < b && b < next)?,
            ))
        });
        if let Some(((a, b, next), suffix)) = skipped.zip(table.successor.first()) {
            self.fault(
                suffix.line,
                format!("`{b}` lies between `{a}` and its successor `{next}`"),
                "correct `successor`, or remove it",
            );
        }
        if let Some((a, b)) =
            pairs().find(|(a, b)| a == b && a.is_prerelease() != b.is_prerelease())
        {
            self.warn(
                format!("`{a}` equals `{b}`, but only one is a pre-release"),
                "mark only rules and words that change the order",
            );
        }
        let round_trips = |version: &&Parsed| {
            let range = Range::parse_in(scheme, &format!("[{version}]"), Options::new());
            range.is_ok_and(|range| range.contains(version) && range.to_text().is_ok())
        };
        let reads_intervals = scheme
            .style()
            .is_none_or(|style| style.fallback == Fallback::SharedNotations);
        if let Some(version) = versions
            .iter()
            .find(|version| reads_intervals && !round_trips(version))
        {
            self.warn(
                format!("`{version}` cannot be a bound in a range"),
                "keep white space and `[ ] ( ) ,` out of versions",
            );
        }
    }
}
