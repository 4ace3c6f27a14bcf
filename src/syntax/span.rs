//! What the printer is asked to write: intervals whose ends may have some slack.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::iter::once_with;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::{ClauseVersion, Style};
use crate::ast::Operator::{self, AtLeast, AtMost, Greater, Less};
use crate::engine::{Cut, Cuts, Gather, Packed, flip};
use crate::erased::{Erased, Interval, Range, Version};
use crate::{CommonParts, Edge, Lane, Options, Scheme, Side};

/// A place between versions, as the lower bound that starts there. The upper bound `<2` is flipped to `>=2`.
pub(crate) type Place = Bound<Version>;

/// The places that are as good as the one where an end lies.
#[derive(Clone)]
pub(crate) enum Slack {
    None,
    /// Those from the start of this version's block up to the version, so that only its pre-releases are at stake.
    Before(Version),
    /// Those from the start of its numbers' block up to the end. `<2.0.0-alpha` may become `<start(2)`, but not `<2`.
    BelowPrereleases,
    /// Those between the end and this place.
    To(Place),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Half {
    Floor,
    Ceiling,
}

/// How near a clause's bound is to an end.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    #[default]
    Exact,
    Moved,
}

#[derive(Clone)]
pub(crate) struct End {
    pub(crate) at: Place,
    pub(crate) slack: Slack,
    window: OnceCell<Box<[Cut; 2]>>,
}

#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) floor: End,
    pub(crate) ceiling: End,
}

pub(crate) fn cut(scheme: &Erased, place: Bound<&Packed>) -> Cut {
    Cut::settle(scheme, place, Lane::All)
}

fn packed(place: &Place) -> Bound<&Packed> {
    place.as_ref().map(|version| &version.packed)
}

fn version_at(place: &Place) -> Option<&Version> {
    match place {
        Included(version) | Excluded(version) => Some(version),
        Unbounded => None,
    }
}

fn name(scheme: &Erased, text: String) -> Option<ClauseVersion<'static>> {
    ClauseVersion::read(scheme, text, false).ok()
}

impl Half {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Floor => Self::Ceiling,
            Self::Ceiling => Self::Floor,
        }
    }

    /// The operator that includes its version.
    pub(crate) fn including(self) -> Operator {
        match self {
            Self::Floor => AtLeast,
            Self::Ceiling => AtMost,
        }
    }
}

impl End {
    pub(crate) fn new(at: Place, slack: Slack) -> Self {
        let window = OnceCell::new();
        Self { at, slack, window }
    }

    pub(crate) fn exactly(at: Place) -> Self {
        Self::new(at, Slack::None)
    }

    /// Just before a version, or anywhere among its pre-releases.
    pub(crate) fn before(version: Version) -> Self {
        Self::new(Included(version.clone()), Slack::Before(version))
    }

    pub(crate) fn version(&self) -> Option<&Version> {
        version_at(&self.at)
    }

    pub(crate) fn cut(&self, scheme: &Erased) -> Cut {
        cut(scheme, packed(&self.at))
    }

    /// Its place by the order alone, unless it is unbounded. No version need lie between two ends whose keys differ.
    pub(crate) fn key(&self) -> Option<(&[u8], bool)> {
        Some((
            self.version()?.packed.precedence(),
            matches!(self.at, Excluded(_)),
        ))
    }

    /// Whether both are written with one version, as the ends of a pin or of an exclusion are.
    pub(crate) fn has_version_of(&self, other: &Self) -> bool {
        let both = self.version().zip(other.version());
        both.is_some_and(|(a, b)| a.source() == b.source() || a.cmp_precedence(b).is_eq())
    }

    /// Whether it is written as the end of a block, as that of a family is.
    pub(crate) fn ends_block(&self) -> bool {
        let edge = self.version().and_then(Version::as_edge);
        edge.is_some_and(|edge| edge.side() == Side::End && edge.part().is_none())
    }

    /// The numbers whose block starts nearest to it.
    pub(crate) fn numbers(&self) -> Option<CommonParts<'_>> {
        let parts = self.version()?.common_parts()?;
        Some(match self.ends_block() && parts.suffix.is_empty() {
            true => parts.next(),
            false => parts.bare(),
        })
    }

    /// The two operators of a floor or a ceiling. The first is the one that it was written with.
    pub(crate) fn operators(&self, half: Half) -> [Operator; 2] {
        let edge = self.version().and_then(Version::as_edge);
        match (
            half,
            edge.map_or(matches!(self.at, Excluded(_)), |edge| {
                edge.side() == Side::End
            }),
        ) {
            (Half::Floor, false) => [AtLeast, Greater],
            (Half::Floor, true) => [Greater, AtLeast],
            (Half::Ceiling, false) => [Less, AtMost],
            (Half::Ceiling, true) => [AtMost, Less],
        }
    }

    /// What a clause might name in order to have a bound here. The version that was written comes first. A place has
    /// other names too: the end of the block of `1.2` is also the start of the block of `1.3`.
    pub(crate) fn names(&self, style: &Style) -> impl Iterator<Item = ClauseVersion<'_>> {
        let mut meanings = style.forms.iter().flat_map(|form| &form.meanings);
        let needs_count = meanings.any(|own| !own.by_count.is_empty());
        self.version().into_iter().flat_map(move |own| {
            let (scheme, text) = (own.scheme(), own.source());
            let written = match needs_count || own.as_edge().is_some() {
                true => ClauseVersion::read(scheme, text, false).ok(),
                false => Some(ClauseVersion {
                    text: Cow::Borrowed(text),
                    version: Some(own.clone()),
                    is_partial: false,
                    count: usize::MAX,
                }),
            };
            let nearby = once_with(move || {
                let numbers = self.numbers();
                let blocks = [
                    numbers.clone(),
                    numbers.as_ref().and_then(CommonParts::previous),
                ];
                let other = match &self.slack {
                    Slack::Before(version) => Some(version.clone()),
                    Slack::To(place) => version_at(place).cloned(),
                    Slack::None | Slack::BelowPrereleases => None,
                };
                let padded = numbers.and_then(|own| own.version(scheme, Options::new()));
                let versions = [padded, other, scheme.first(self.at.as_ref(), Lane::All)]
                    .into_iter()
                    .flatten();
                let blocks = blocks.into_iter().flatten().map(|own| own.to_text());
                let mut all: Vec<_> = blocks
                    .chain(versions.map(|own| own.source().to_owned()))
                    .collect();
                all.retain(|other| other != text);
                all.into_iter().filter_map(|text| name(scheme, text))
            });
            written.into_iter().chain(nearby.flatten())
        })
    }

    /// The lowest and the highest place that will do.
    pub(crate) fn window(&self, scheme: &Erased) -> &[Cut; 2] {
        self.window.get_or_init(|| {
            let start = |block: &str| scheme.edge(Edge::new(Side::Start, block));
            let others = match &self.slack {
                Slack::None => [None, None],
                Slack::Before(own) => [start(own.as_str()), Some(Included(own.clone()))],
                Slack::BelowPrereleases => {
                    [self.numbers().and_then(|own| start(&own.to_text())), None]
                }
                Slack::To(place) => [Some(place.clone()), None],
            };
            let (own, others) = (self.cut(scheme), others.iter().flatten());
            let others = others.map(|place| cut(scheme, packed(place)));
            Box::new([Cut::min, Cut::max].map(|outer| others.clone().fold(own.clone(), outer)))
        })
    }

    /// How near `place` is, if it will do.
    pub(crate) fn fit(&self, scheme: &Erased, place: Bound<&Packed>) -> Option<Fit> {
        match (packed(&self.at), place) {
            (own, _) if own == place => Some(Fit::Exact),
            (Unbounded, _) | (_, Unbounded) => None,
            (Included(a) | Excluded(a), Included(b) | Excluded(b))
                if a == b && !a.is_edge() && !b.is_edge() =>
            {
                None
            }
            _ => match cut(scheme, place) {
                place if place == self.cut(scheme) => Some(Fit::Exact),
                place => {
                    let [low, high] = self.window(scheme);
                    (*low <= place && place <= *high).then_some(Fit::Moved)
                }
            },
        }
    }
}

impl Span {
    pub(crate) fn new(floor: End, ceiling: End) -> Self {
        Self { floor, ceiling }
    }

    pub(crate) fn exactly(interval: &Interval) -> Self {
        let [floor, ceiling] =
            [interval.lower(), flip(interval.upper())].map(|own| End::exactly(own.cloned()));
        Self { floor, ceiling }
    }

    /// What a family might name: the floor, also with one number more than the block has that ends at the ceiling, or with
    /// as many. Unless the family `may_start_lower`, it must keep the floor's numbers.
    pub(crate) fn family_names(
        &self,
        style: &Style,
        may_start_lower: bool,
    ) -> impl Iterator<Item = ClauseVersion<'_>> {
        let shortened = once_with(move || {
            let (floor, count) = (self.floor.version()?, self.ceiling.numbers()?.significant());
            let (own, suffix) = (self.floor.numbers()?, floor.common_parts()?.suffix);
            let mut all = vec![
                own.cut(count + 1),
                own.cut(count + 1).with_suffix(suffix),
                own.cut(count),
                own.clone(),
            ];
            all.retain(|parts| may_start_lower || parts.cmp_numbers(&own).is_eq());
            let mut all: Vec<_> = all
                .iter()
                .map(CommonParts::to_text)
                .filter(|text| text != floor.source())
                .collect();
            all.dedup();
            Some(
                all.into_iter()
                    .filter_map(|text| name(floor.scheme(), text)),
            )
        });
        self.floor
            .names(style)
            .take(1)
            .chain(shortened.flatten().flatten())
    }

    pub(crate) fn end(&self, half: Half) -> &End {
        match half {
            Half::Floor => &self.floor,
            Half::Ceiling => &self.ceiling,
        }
    }

    /// An edge gives way to a version, if its slack has one.
    pub(crate) fn interval(&self) -> Interval {
        let place = |end: &End| match (end.version().and_then(Version::as_edge), &end.slack) {
            (Some(_), Slack::Before(version)) => Included(version.clone()),
            _ => end.at.clone(),
        };
        Interval::new(place(&self.floor), flip(place(&self.ceiling)))
    }
}

/// The versions that spans are about. Under a pre-release rule, only releases count.
pub(crate) fn lane_of_spans(has_prerelease_rule: bool) -> Lane {
    match has_prerelease_rule {
        true => Lane::Releases,
        false => Lane::All,
    }
}

/// Whether a range has the members of these spans, give or take their slack.
pub(crate) fn is_within_slack(range: &Range, spans: &[Span]) -> bool {
    let scheme = range.scheme();
    let lane = lane_of_spans(range.has_prerelease_rule());
    let own = range.set.members.lane(scheme, lane);
    let fits = |((start, end), span): ((&Cut, Option<&Cut>), &Span)| {
        let end = end.map_or(Unbounded, Cut::written);
        span.floor
            .fit(scheme, start.written())
            .and_then(|_| span.ceiling.fit(scheme, end))
            .is_some()
    };
    if own.spans().count() == spans.len() && own.spans().zip(spans).all(fits) {
        return true;
    }
    // Spans may have merged, or have come out empty.
    let with_slack = |raised: Half| {
        let place = |end: &End, half| {
            let [lowest, highest] = end.window(scheme);
            let place = if half == raised { highest } else { lowest };
            Cut::settle(scheme, place.written(), lane)
        };
        let mut gather = Gather::default();
        for Span { floor, ceiling } in spans {
            gather.add(
                place(floor, Half::Floor),
                ceiling.version().map(|_| place(ceiling, Half::Ceiling)),
            );
        }
        gather.finish()
    };
    let is_subset = |a: &Cuts, b: &Cuts| !a.any(b, |in_a, in_b| in_a && !in_b);
    is_subset(&with_slack(Half::Floor), &own) && is_subset(&own, &with_slack(Half::Ceiling))
}
