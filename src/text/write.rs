//! Writing a range as the clauses of a scheme's own syntax.
//!
//! Each bound is an operator and an operand, and the syntax looks up its form for those. Where it has none, the
//! bound is tried under its other names: the end of the block of `1.2` is also the start of the block of `1.3`.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::PrereleaseRule;
use crate::api::CommonParts;
use crate::ast::Operator;
use crate::engine::{Cut, flip};
use crate::erased::{Erased, Interval, Range, Version};
use crate::{Edge, Lane, Options, Scheme, Side};

/// The most exclusions, such as `!=3.0.*,!=3.1.*`, that are written for one gap.
const MAX_EXCLUSIONS: usize = 32;

/// What a clause compares with.
pub(crate) enum Target<'a> {
    Version(&'a Version),
    /// The block that has this edge.
    Block(Edge<'a>),
}

/// The forms of a range syntax.
pub(crate) trait Syntax {
    /// What joins clauses, and what joins alternatives if anything does.
    fn joints(&self) -> (&str, Option<&str>);

    /// The text for the versions that compare so with `target`. It may be several clauses.
    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String>;

    /// The one clause with the version `from` that admits exactly `interval`, as `~> 1.2` does.
    fn family(&self, from: &str, interval: &Interval) -> Option<String>;

    /// The one clause with two versions that admits exactly `interval`, if the syntax prefers that to two clauses.
    fn pair(&self, _interval: &Interval) -> Option<String> {
        None
    }

    /// Which pre-releases a clause lets in by naming one, if the syntax says that it has a pre-release rule.
    fn prerelease_rule(&self) -> Option<PrereleaseRule> {
        None
    }

    /// Whether a floor and a ceiling can stand together. Where they cannot, one clause has to say both.
    fn can_join(&self, _clauses: &[String]) -> bool {
        true
    }

    /// A whole range, with what stands around it.
    fn enclose(&self, text: String) -> String {
        text
    }

    /// The text for every version.
    fn everything(&self) -> Option<String>;

    /// The text for no version.
    fn nothing(&self) -> Option<String>;
}

/// Writes `range`, or gives `None` if the syntax cannot say it.
pub(crate) fn write(syntax: &dyn Syntax, range: &Range) -> Option<String> {
    let (and, or) = syntax.joints();
    let writer = Writer {
        syntax,
        scheme: range.scheme(),
        and,
    };
    if range.is_empty() {
        return syntax.nothing().map(|text| syntax.enclose(text));
    }
    if range.has_prerelease_rule() || syntax.prerelease_rule().is_some() {
        return writer.under_prerelease_rule(range, or);
    }
    let intervals = range.written_intervals(Lane::All);
    let or = or.filter(|_| intervals.len() > 1);
    let ways = [
        writer.with_exclusions(&intervals),
        or.and_then(|or| writer.alternatives(&intervals, or)),
    ];
    ways.into_iter()
        .flatten()
        .min_by_key(String::len)
        .map(|text| syntax.enclose(text))
}

struct Writer<'a> {
    syntax: &'a dyn Syntax,
    scheme: &'a Erased,
    and: &'a str,
}

/// A place between versions, as the lower bound that starts there. The upper bound `<2` is flipped to `>=2`.
type LowerBound<'a> = Bound<&'a Version>;

impl Writer<'_> {
    /// Which pre-releases a text admits depends on all of its clauses, so each candidate is parsed and compared.
    /// If none is right, the candidate made by the rule is returned, and the caller's check reports it.
    fn under_prerelease_rule(&self, range: &Range, or: Option<&str>) -> Option<String> {
        let rule = self
            .syntax
            .prerelease_rule()
            .unwrap_or(PrereleaseRule::SameNumbers);
        let whole = |text| self.syntax.enclose(text);
        let apart = |intervals: &[Interval]| match or {
            Some(or) => self.alternatives(intervals, or).map(whole),
            None => {
                let each = intervals
                    .chunks(1)
                    .map(|one| self.with_exclusions(one).map(whole));
                Some(each.collect::<Option<Vec<_>>>()?.join(super::OR))
            }
        };
        let by_rule = range
            .has_prerelease_rule()
            .then(|| apart(&rule.alternatives(range).ok()?))
            .flatten();
        let by_order = [Lane::Releases, Lane::All].map(|lane| range.written_intervals(lane));
        let by_order = by_order.iter().filter(|intervals| !intervals.is_empty());
        let mut texts: Vec<_> = by_rule.iter().cloned().collect();
        texts.extend(
            by_order
                .flat_map(|intervals| {
                    [self.with_exclusions(intervals).map(whole), apart(intervals)]
                })
                .flatten(),
        );
        texts.sort_by_key(|text| (or.is_none() && text.contains(super::OR), text.len()));
        texts.dedup();
        let reads_back = |text: &String| {
            Range::parse_in(self.scheme, text, range.options()).is_ok_and(|again| again == *range)
        };
        texts.into_iter().find(reads_back).or(by_rule)
    }

    fn alternatives(&self, intervals: &[Interval], or: &str) -> Option<String> {
        let each = |interval| self.with_exclusions(std::slice::from_ref(interval));
        Some(
            intervals
                .iter()
                .map(each)
                .collect::<Option<Vec<_>>>()?
                .join(or),
        )
    }

    /// The clauses for the first bound and the last, and exclusions for the gaps between the intervals.
    fn with_exclusions(&self, intervals: &[Interval]) -> Option<String> {
        let (first, last) = intervals.first().zip(intervals.last())?;
        let mut clauses = self.interval(&Interval::new(
            first.lower().cloned(),
            last.upper().cloned(),
        ))?;
        for pair in intervals.windows(2) {
            let gap = Interval::new(
                flip(pair[0].upper()).cloned(),
                flip(pair[1].lower()).cloned(),
            );
            match self.whole(Operator::Unequal, &gap) {
                Some(clause) => clauses.push(clause),
                None => clauses.extend(self.excluded_blocks(&gap)?),
            }
        }
        if clauses.is_empty() {
            return self.syntax.everything();
        }
        Some(clauses.join(self.and))
    }

    fn interval(&self, interval: &Interval) -> Option<Vec<String>> {
        let (start, end) = (interval.lower(), flip(interval.upper()));
        let ends_block = edge_at(end).filter(|edge| edge.side() == Side::End);
        let family = || {
            let from = interval.bounds().next()?;
            self.syntax.family(from.source(), interval)
        };
        let single = self
            .whole(Operator::Equal, interval)
            .or_else(|| self.syntax.pair(interval));
        if let Some(clause) = single.or_else(|| ends_block.and_then(|_| family())) {
            return Some(vec![clause]);
        }
        let floor = || {
            let is_lowest = edge_at(start).is_some() && self.is_same(start, Unbounded);
            match start {
                Unbounded => Some(None),
                _ if is_lowest => Some(None),
                _ => self.floor(interval).map(Some),
            }
        };
        let ceiling = || match end {
            Unbounded => Some(None),
            _ => self
                .bound(end, [Operator::Less, Operator::AtMost])
                .or_else(|| self.family_around(interval, ends_block?))
                .map(Some),
        };
        match floor().and_then(|floor| Some([floor, ceiling()?])) {
            Some([Some(floor), Some(ceiling)]) => {
                let both = vec![floor, ceiling];
                if self.syntax.can_join(&both) {
                    Some(both)
                } else {
                    family().map(|clause| vec![clause])
                }
            }
            Some(clauses) => Some(clauses.into_iter().flatten().collect()),
            None => family().map(|clause| vec![clause]),
        }
    }

    /// The clause that admits, or excludes, an interval that is one version or one block.
    fn whole(&self, operator: Operator, interval: &Interval) -> Option<String> {
        if let Some(version) = interval.as_exact() {
            return self.syntax.comparison(operator, &Target::Version(version));
        }
        let block = edge_at(flip(interval.upper())).filter(|edge| edge.side() == Side::End)?;
        let start = block.at(Side::Start);
        let starts_there = match interval.lower() {
            lower if edge_at(lower) == Some(start) => true,
            // rpm's `1.2` is the lowest of `1.2`, `1.2-1`, `1.2-2` and so on.
            Included(version) if block.part().is_some() => version.as_str() == block.version(),
            lower => self.is_at(lower, start),
        };
        starts_there.then(|| self.syntax.comparison(operator, &Target::Block(block)))?
    }

    /// A syntax with no floor at the start of a block can still say `==2.*,<2.5`.
    fn floor(&self, interval: &Interval) -> Option<String> {
        let within_block = || {
            let start = edge_at(interval.lower()).filter(|edge| edge.side() == Side::Start)?;
            let target = Target::Block(start);
            self.syntax
                .comparison(Operator::AtLeast, &target)
                .or_else(|| {
                    let end = self.scheme.edge(start.at(Side::End))?;
                    let ends_within = !matches!(interval.upper(), Unbounded)
                        && self.cut(flip(interval.upper())) <= self.cut(end.as_ref());
                    ends_within.then(|| self.syntax.comparison(Operator::Equal, &target))?
                })
        };
        within_block()
            .or_else(|| self.bound(interval.lower(), [Operator::AtLeast, Operator::Greater]))
    }

    /// The clause for one bound. The operators are those for a place before its operand and after it.
    fn bound(&self, place: LowerBound<'_>, [before, after]: [Operator; 2]) -> Option<String> {
        let at_version = |operator, version: &Version| {
            self.syntax.comparison(operator, &Target::Version(version))
        };
        let at_edge = |edge: Edge<'_>| {
            let operator = [before, after][usize::from(edge.side() == Side::End)];
            self.syntax.comparison(operator, &Target::Block(edge))
        };
        let (Included(written) | Excluded(written)) = place else {
            return None;
        };
        let as_written = match (written.as_edge(), place) {
            (Some(edge), _) => at_edge(edge),
            (None, Included(_)) => at_version(before, written),
            (None, _) => at_version(after, written),
        };
        let at_neighbouring_block = || {
            let parts = written.common_parts()?;
            let (side, parts) = match written.as_edge().map(Edge::side) {
                Some(Side::Start) => (Side::End, parts.previous()?),
                Some(Side::End) => (Side::Start, parts.next()),
                None => (Side::Start, parts.bare()),
            };
            let text = parts.to_string();
            let edge = Edge::new(side, &text);
            self.is_at(place, edge).then(|| at_edge(edge))?
        };
        as_written
            .or_else(at_neighbouring_block)
            .or_else(|| at_version(before, &self.scheme.first(place, Lane::All)?))
    }

    /// A family that ends with `block` and starts no later than `interval`: the `~> 1.5` of `>= 1.5.2, ~> 1.5`.
    fn family_around(&self, interval: &Interval, block: Edge<'_>) -> Option<String> {
        let (Included(floor) | Excluded(floor)) = interval.lower() else {
            return None;
        };
        let (own, count) = (
            floor.common_parts()?,
            self.scheme.common_parts(block.version())?.count() + 1,
        );
        let cut = own.cut(count);
        [own.clone(), cut.clone(), cut.with_suffix(own.suffix)]
            .iter()
            .find_map(|from| {
                let version = from.version(self.scheme, Options::new())?;
                let is_low_enough = version <= *floor;
                let family = Interval::new(Included(version), interval.upper().cloned());
                is_low_enough.then(|| self.syntax.family(&from.to_string(), &family))?
            })
    }

    /// Exclusions for a gap that is a run of blocks. Each takes the widest block that fits.
    fn excluded_blocks(&self, gap: &Interval) -> Option<Vec<String>> {
        let mut at = block_starting_at(gap.lower())?;
        let end = block_starting_at(flip(gap.upper()))?;
        let places = at.count().max(end.count());
        let (end, mut clauses) = (end.cut(places).numbers, Vec::new());
        while at.cut(places).numbers != end && clauses.len() < MAX_EXCLUSIONS {
            let fits = |&count: &usize| at.raised(count).cut(places).numbers <= end;
            let block = at.cut((at.significant()..=places).find(fits)?);
            let text = block.to_string();
            let target = Target::Block(Edge::new(Side::Start, &text));
            clauses.push(self.syntax.comparison(Operator::Unequal, &target)?);
            at = block.next();
        }
        (at.cut(places).numbers == end).then_some(clauses)
    }

    fn is_at(&self, place: LowerBound<'_>, edge: Edge<'_>) -> bool {
        let other = self.scheme.edge(edge);
        other.is_some_and(|other| self.is_same(place, other.as_ref()))
    }

    fn is_same(&self, a: LowerBound<'_>, b: LowerBound<'_>) -> bool {
        self.cut(a) == self.cut(b)
    }

    fn cut(&self, place: LowerBound<'_>) -> Cut {
        Cut::settle(self.scheme, place.map(|version| &version.packed), Lane::All)
    }
}

fn edge_at(place: LowerBound<'_>) -> Option<Edge<'_>> {
    match place {
        Included(bound) | Excluded(bound) => bound.as_edge(),
        Unbounded => None,
    }
}

/// The numbers whose block starts at a place.
fn block_starting_at(place: LowerBound<'_>) -> Option<CommonParts<'_>> {
    let edge = edge_at(place).filter(|edge| edge.part().is_none())?;
    let (Included(bound) | Excluded(bound)) = place else {
        return None;
    };
    let parts = bound
        .common_parts()
        .filter(|parts| parts.suffix.is_empty())?;
    Some(match edge.side() {
        Side::Start => parts,
        Side::End => parts.next(),
    })
}
