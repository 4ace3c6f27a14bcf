//! Writing a range as the clauses of a scheme's own syntax.
//!
//! The printer knows no operator. It fills each form with the versions near a bound, reads the clause
//! back, and keeps those that fit. So what it writes means what the scheme says that it means.

use std::ops::Bound::{Included, Unbounded};

use crate::api::Numerals;
use crate::engine::flip;
use crate::{Interval, Lane, Range, Scheme, Version};

/// The most exclusions, such as `!=3.0.*,!=3.1.*`, that are tried for one gap.
const MAX_EXCLUSIONS: usize = 32;

/// The clauses that a range syntax has, and what joins them.
#[derive(Clone, Copy, Debug)]
pub struct Forms<'a, F> {
    clauses: &'a [F],
    and: &'a str,
    or: Option<&'a str>,
    endings: &'a [&'a str],
}

impl<'a, F: AsRef<str>> Forms<'a, F> {
    /// Each clause has `V` in place of its version, as `>= V` has. Earlier ones are preferred.
    pub const fn new(clauses: &'a [F], and: &'a str) -> Self {
        Self {
            clauses,
            and,
            or: None,
            endings: &[],
        }
    }

    /// What joins alternatives, if the syntax has any.
    #[must_use]
    pub const fn or(self, or: &'a str) -> Self {
        Self {
            or: Some(or),
            ..self
        }
    }

    /// Endings to try on a bound's version, where the syntax reads the bare version as something else.
    #[must_use]
    pub const fn endings(self, endings: &'a [&'a str]) -> Self {
        Self { endings, ..self }
    }

    /// Writes `range`, or gives `None` if these clauses cannot say it. `read` parses the syntax.
    pub fn write<S: Scheme>(
        &self,
        range: &Range<S>,
        read: impl Fn(&str) -> Option<Range<S>>,
    ) -> Option<String> {
        let writer = Writer {
            forms: self,
            scheme: range.scheme(),
            read,
        };
        let intervals = range.written_intervals();
        if intervals.is_empty() {
            return writer.nothing();
        }
        let ways = [
            writer.with_exclusions(range, &intervals),
            writer.as_alternatives(&intervals),
        ];
        ways.into_iter().flatten().min_by_key(String::len)
    }
}

struct Writer<'a, S, F, R> {
    forms: &'a Forms<'a, F>,
    scheme: &'a S,
    read: R,
}

struct Clause<S> {
    text: String,
    members: Range<S>,
}

impl<S: Scheme, F: AsRef<str>, R: Fn(&str) -> Option<Range<S>>> Writer<'_, S, F, R> {
    fn set(&self, interval: &Interval<S>) -> Range<S> {
        Range::from_intervals(self.scheme, [interval.clone()])
    }

    /// Every form, filled with each of `versions`.
    fn clauses(&self, versions: Vec<String>) -> impl Iterator<Item = Clause<S>> {
        let forms = self.forms.clauses;
        let fill = move |version: String| {
            forms
                .iter()
                .map(move |form| form.as_ref().replacen('V', &version, 1))
        };
        versions.into_iter().flat_map(fill).filter_map(|text| {
            Some(Clause {
                members: (self.read)(&text)?,
                text,
            })
        })
    }

    /// The versions that might name a bound of `interval`, those that were written first.
    fn near(&self, interval: &Interval<S>) -> Vec<String> {
        let lowest = self
            .scheme
            .first(Unbounded, Lane::All)
            .filter(|_| *interval == Interval::ALL);
        let bounds: Vec<&Version<S>> = interval.bounds().chain(&lowest).collect();
        let mut versions: Vec<String> = Vec::new();
        for text in bounds.iter().map(|bound| bound.source()) {
            let bare = self
                .forms
                .endings
                .iter()
                .filter_map(|ending| text.strip_suffix(ending));
            versions.extend(bare.chain([text]).map(str::to_owned));
        }
        for numerals in bounds
            .iter()
            .filter_map(|bound| Numerals::of(bound.source()))
        {
            let count = numerals.numbers.len();
            versions.push(numerals.clone().cut(count).text());
            versions.push(numerals.clone().next().text());
            versions.extend(numerals.paddings().skip(1));
        }
        for bound in bounds {
            versions.extend(
                self.scheme
                    .first(Included(bound), Lane::All)
                    .map(|first| first.to_string()),
            );
            versions.extend(
                self.forms
                    .endings
                    .iter()
                    .map(|ending| format!("{}{ending}", bound.source())),
            );
        }
        // A form without a version, such as `*`, needs one turn too.
        versions.push(String::new());
        versions
    }

    fn as_alternatives(&self, intervals: &[Interval<S>]) -> Option<String> {
        let or = self.forms.or.filter(|_| intervals.len() > 1)?;
        let alternatives = intervals
            .iter()
            .map(|interval| Some(self.interval(interval)?.join(self.forms.and)));
        Some(alternatives.collect::<Option<Vec<_>>>()?.join(or))
    }

    fn with_exclusions(&self, range: &Range<S>, intervals: &[Interval<S>]) -> Option<String> {
        let hull = Interval::new(
            intervals.first()?.lower().cloned(),
            intervals.last()?.upper().cloned(),
        );
        let gaps = self.set(&hull).minus(range).written_intervals();
        let needs_bounds = gaps.is_empty() || hull != Interval::ALL;
        let mut clauses = if needs_bounds {
            self.interval(&hull)?
        } else {
            Vec::new()
        };
        for gap in &gaps {
            clauses.extend(self.exclusions(gap)?);
        }
        Some(clauses.join(self.forms.and))
    }

    fn nothing(&self) -> Option<String> {
        let mut clauses = self.clauses(vec!["0".to_owned()]);
        let first = clauses.next()?;
        if first.members.is_empty() {
            return Some(first.text);
        }
        let second = clauses.find(|second| first.members.meet(&second.members).is_empty())?;
        Some(if second.members.is_empty() {
            second.text
        } else {
            [first.text, second.text].join(self.forms.and)
        })
    }

    fn interval(&self, interval: &Interval<S>) -> Option<Vec<String>> {
        let wanted = self.set(interval);
        let is_as_written = |clause: &Clause<S>| {
            let own = clause.members.written_intervals();
            own.iter()
                .flat_map(Interval::bounds)
                .map(Version::as_str)
                .eq(interval.bounds().map(Version::as_str))
        };
        let written = interval
            .bounds()
            .take(1)
            .map(|bound| bound.source().to_owned())
            .collect();
        if interval.bounds().count() == 2
            && let Some(clause) = self
                .clauses(written)
                .find(|clause| clause.members == wanted && is_as_written(clause))
        {
            return Some(vec![clause.text]);
        }
        self.each_bound(interval)
            .or_else(|| self.narrowing(interval))
    }

    /// One clause for each bound.
    fn each_bound(&self, interval: &Interval<S>) -> Option<Vec<String>> {
        let halves = [
            Interval::new(interval.lower().cloned(), Unbounded),
            Interval::new(Unbounded, interval.upper().cloned()),
        ];
        let mut halves: Vec<_> = halves
            .into_iter()
            .filter(|half| *half != Interval::ALL)
            .collect();
        if halves.is_empty() {
            halves.push(Interval::ALL);
        }
        let clause = |half: &Interval<S>| {
            let wanted = self.set(half);
            Some(
                self.clauses(self.near(half))
                    .find(|clause| clause.members == wanted)?
                    .text,
            )
        };
        halves.iter().map(clause).collect()
    }

    /// Clauses that hold more than the interval, but not when taken together: `> 1.2.5, ~> 1.2.0`.
    fn narrowing(&self, interval: &Interval<S>) -> Option<Vec<String>> {
        let wanted = self.set(interval);
        let mut kept: Vec<_> = self
            .clauses(self.near(interval))
            .filter(|clause| wanted.within(&clause.members))
            .collect();
        let says_it = |clauses: &[Clause<S>]| {
            let all = clauses
                .iter()
                .map(|clause| clause.members.clone())
                .reduce(|a, b| a.meet(&b));
            all.is_some_and(|all| all == wanted)
        };
        if !says_it(&kept) {
            return None;
        }
        for index in (0..kept.len()).rev() {
            let clause = kept.remove(index);
            if !says_it(&kept) {
                kept.insert(index, clause);
            }
        }
        Some(kept.into_iter().map(|clause| clause.text).collect())
    }

    /// Clauses that leave out the versions of `gap`, from its start on, and no others.
    fn exclusions(&self, gap: &Interval<S>) -> Option<Vec<String>> {
        let (mut clauses, mut rest) = (Vec::new(), self.set(gap));
        while let Some(interval) = rest.written_intervals().first() {
            let before = self.set(&Interval::new(Unbounded, flip(interval.lower().cloned())));
            let takes_the_start = |clause: &Clause<S>| {
                let hole = clause.members.complement();
                let is_one_piece = before
                    .combine(&hole, |a, b| a || b)
                    .written_intervals()
                    .len()
                    == 1;
                !hole.is_empty() && hole.within(&rest) && is_one_piece
            };
            let candidates = self.clauses(self.near(interval)).filter(takes_the_start);
            let widest =
                candidates.reduce(|a, b| if a.members.within(&b.members) { a } else { b })?;
            rest = rest.meet(&widest.members);
            clauses.push(widest.text);
            if clauses.len() > MAX_EXCLUSIONS {
                return None;
            }
        }
        Some(clauses)
    }
}
