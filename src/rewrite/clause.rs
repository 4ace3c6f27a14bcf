//! Working out what becomes of one clause.

use std::ops::Bound::Unbounded;

use super::{Request, Strategy};
use crate::api::{CommonParts, Resolver, Wish};
use crate::ast::{Clause, Count, Operand, Role};
use crate::engine::{Bounds, Packed};
use crate::erased::{Range, Version};
use crate::notation::Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
use crate::syntax::Style;
use crate::{Lane, Scheme};

/// What becomes of a clause.
pub(super) enum Change<'a> {
    /// It gets the whole version, and includes it. Its wildcards go.
    Whole,
    /// It gets these numbers. Its operator and its wildcards stay.
    Numbers(CommonParts<'a>),
    /// The same, with a floor at the version after it.
    NumbersAndFloor(CommonParts<'a>),
    /// It becomes a floor at its own version, and a ceiling below these numbers, or else at the version.
    Stretched(Option<CommonParts<'a>>),
}

/// Moves clauses to one version.
pub(super) struct Rewriter<'a> {
    pub(super) request: Request<'a>,
    /// How the alternative that moves is written, and whether that is a shared notation.
    pub(super) style: &'a Style,
    pub(super) is_shared: bool,
    /// That alternative holds pre-releases without a clause that lets them in.
    pub(super) is_open: bool,
    pub(super) version: &'a Version,
    pub(super) parts: Option<CommonParts<'a>>,
    /// The version is a pre-release, and the range has a rule that a clause must name one.
    pub(super) needs_naming: bool,
    /// Where the next alternative starts, if the one that moves must end before it.
    pub(super) next_start: Option<&'a Packed>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(
        request: Request<'a>,
        style: &'a Style,
        range: &Range,
        version: &'a Version,
    ) -> Self {
        Self {
            request,
            style,
            is_shared: false,
            is_open: false,
            version,
            parts: version.common_parts(),
            needs_naming: range.has_prerelease_rule() && version.is_prerelease(),
            next_start: None,
        }
    }

    /// Whether an install would get the version, although the range asks for one as Maven's `1.5` does.
    /// For widening it is enough that the range admits it.
    pub(super) fn grants(&self, wish: &Wish) -> bool {
        let is_binding = match wish {
            Wish::Bare(_) => self.version.scheme().resolver() == Resolver::Lowest,
            Wish::Soft(_) | Wish::Float { .. } => true,
        };
        !is_binding || self.request.strategy == Strategy::Widen || wish.is_met_by(self.version)
    }

    /// Whether the version meets the clause's floor. A soft requirement counts as one.
    pub(super) fn is_at_or_above(&self, clause: &Clause) -> bool {
        let version = &self.version.packed;
        match clause.wish() {
            Some(Wish::Soft(wanted)) => wanted.precedence() <= version.precedence(),
            _ => clause.admitted.bounds.starts_by(version),
        }
    }

    fn lane(&self) -> Lane {
        [Lane::All, Lane::Prereleases][usize::from(self.needs_naming)]
    }

    pub(super) fn is_above(&self, clause: &Clause) -> bool {
        !clause
            .admitted_in(self.lane())
            .bounds
            .reaches(&self.version.packed)
    }

    pub(super) fn is_named_by(&self, clause: &Clause) -> bool {
        clause
            .named()
            .is_some_and(|named| named.contains(&self.version.packed))
    }

    /// A floor or a ceiling goes by the order alone, because another clause may name the pre-release.
    pub(super) fn rejects(&self, clause: &Clause) -> bool {
        let (admitted, version) = (clause.admitted_in(self.lane()), &self.version.packed);
        let must_name = self.needs_naming
            && !self.is_open
            && !clause.version.is_empty()
            && matches!(clause.role, Role::Family | Role::Compare(Equal));
        !admitted.bounds.contains(version)
            || admitted.has_in_hole(version)
            || clause.wish().is_some_and(|wish| !self.grants(wish))
            || (must_name && !self.is_named_by(clause))
    }

    /// The clause moved no further than it must be, or `None` if it can stay.
    pub(super) fn fitted(&self, clause: &Clause) -> Option<Change<'a>> {
        let numbers = match clause.role {
            _ if !self.rejects(clause) => return None,
            Role::Compare(Unequal) => return None,
            Role::Family if self.takes_label(clause) => {
                return Some(self.family_from_version(clause));
            }
            _ if self.needs_naming && clause.needs_own_name() => None,
            Role::Compare(Equal) => None,
            Role::Compare(AtLeast | Greater) => self.wildcard(clause),
            // `<=1.25.0-0` ends below the release, so it moves as `<` does.
            Role::Compare(AtMost)
                if clause.operand == Operand::Version && self.opener(clause).is_some() =>
            {
                self.raised_ceiling(clause)
            }
            Role::Compare(AtMost) => self.cut_ceiling(clause),
            Role::Compare(Less) => self.raised_ceiling(clause),
            Role::Family => self.family_around_version(clause),
        };
        Some(numbers.map_or(Change::Whole, Change::Numbers))
    }

    /// The clause with the version as its lowest member. A ceiling is only fitted.
    pub(super) fn bumped(&self, clause: &Clause) -> Option<Change<'a>> {
        match clause.role {
            _ if clause.version.is_empty() => self.fitted(clause),
            Role::Compare(Less | AtMost | Unequal) => self.fitted(clause),
            Role::Compare(Equal) if clause.closed_half().is_some() => self.fitted(clause),
            Role::Compare(Equal | Greater) => Some(Change::Whole),
            Role::Compare(AtLeast) if clause.keeps_count() && !self.needs_naming => {
                Some(self.cut_with_floor(clause).unwrap_or(Change::Whole))
            }
            Role::Compare(AtLeast) => {
                Some(self.wildcard(clause).map_or(Change::Whole, Change::Numbers))
            }
            Role::Family => Some(self.family_from_version(clause)),
        }
    }

    /// The clause reaching up to the version from where it starts now, for a syntax without an "or".
    pub(super) fn stretched(&self, clause: &Clause) -> Option<Change<'a>> {
        let is_half = clause.closed_half().is_some();
        match clause.role {
            _ if !self.is_above(clause) => None,
            Role::Compare(Equal) if is_half => {
                (clause.span.start == clause.version.start).then_some(Change::Whole)
            }
            Role::Compare(Less | AtMost) if self.needs_naming => Some(Change::Whole),
            Role::Family if !self.needs_naming => {
                let end = |cut: CommonParts<'a>| cut.raised(fixed(clause).of(&cut.numbers));
                let end = self.cut(clause).map(end).filter(|end| self.is_below(end));
                Some(Change::Stretched(end))
            }
            Role::Family | Role::Compare(Equal) => Some(Change::Stretched(None)),
            Role::Compare(_) => self.fitted(clause),
        }
    }

    /// The `-0` of Helm's `>=1.22.0-0`. It is there to let in every version with a suffix, so it stays when the bound moves.
    pub(super) fn opener(&self, clause: &Clause) -> Option<&'a str> {
        let lets_all_in = matches!(
            clause.named(),
            Some(Bounds {
                lower: Unbounded,
                upper: Unbounded
            })
        );
        if !lets_all_in || clause.role == Role::Compare(Equal) {
            return None;
        }
        let written = &self.request.text[clause.version.start..clause.wildcard_end];
        let spelling = self.version.scheme().spelling();
        let opener = &written[written.strip_suffix(spelling.before.as_deref()?)?.len()..];
        (clause.has_wildcard() || self.old(clause)?.suffix == opener).then_some(opener)
    }

    /// Whether the version is a pre-release that this clause should have in full.
    fn takes_label(&self, clause: &Clause) -> bool {
        let is_marked = self.version.is_prerelease();
        let is_early = match &self.parts {
            Some(parts) => parts.is_prerelease(is_marked),
            None => is_marked,
        };
        is_early && self.opener(clause).is_none()
    }

    /// Whether this clause lets the version in only by naming it.
    fn must_name(&self, clause: &Clause) -> bool {
        self.needs_naming && self.opener(clause).is_none()
    }

    /// The version with as many numbers as the clause's own has. Where zeros at the end count, as in apk,
    /// it is not padded.
    fn cut(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        let old = self.old(clause)?;
        let (count, own) = (old.count(), self.numbers_like(clause, Some(old))?);
        let is_padding_harmless =
            || self.version_of(&own.cut(count)) == self.version_of(&own.bare());
        Some(match count > own.count() && !is_padding_harmless() {
            true => own.bare(),
            false => own.cut(count),
        })
    }

    /// The numbers before the clause's wildcard, if it has one that can take in the version.
    fn wildcard(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        let takes_prerelease = clause
            .wish()
            .is_none_or(|wish| wish.allows_label_of(self.version));
        let is_possible = clause.has_wildcard() && clause.role != Role::Compare(Greater);
        (is_possible && takes_prerelease).then(|| self.block(clause))?
    }

    /// The cut version, if its block can hold the version without reaching the next alternative.
    fn block(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        let cut = self.cut(clause).filter(|_| !self.must_name(clause))?;
        let end = cut.next();
        (self.is_below(&end) && self.has_room_below(&end)).then_some(cut)
    }

    fn cut_ceiling(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        if self.takes_label(clause) && !clause.has_wildcard() {
            return None;
        }
        if let Operand::Block(_) = clause.operand {
            return self.block(clause);
        }
        let cut = self.cut(clause)?;
        let versions = clause
            .operand
            .versions(&cut.to_string(), &self.version_of(&cut)?)?;
        let bounds = versions.into_bounds();
        let overlaps = self.next_start.is_some_and(|next| bounds.reaches(next));
        (bounds.reaches(&self.version.packed) && !overlaps).then_some(cut)
    }

    /// The version's numbers up to the place of the bound's last one that is not zero, the last raised by one.
    fn raised_ceiling(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        let (old, own) = (self.old(clause)?, self.numbers(clause)?);
        let shuts_out_prereleases =
            old.opens_prereleases() && self.version_of(&old) < self.version_of(&old.bare());
        // `<6.0.0-5` for `6.0.0-7` becomes `<6.0.1`: its zeros do not show that the author meant a major version.
        let is_among_own =
            !shuts_out_prereleases && !old.suffix.is_empty() && old.cmp_numbers(&own).is_eq();
        let major = self.version.scheme().major_numbers();
        let place = if is_among_own {
            old.count()
        } else {
            old.significant()
        };
        let raised = own.raised(place.max(major));
        // With a major version of two numbers, a final zero lets the next one in: `0.8` is below `0.8.0`.
        let raised = if major > 1 {
            raised
        } else {
            raised.cut(old.count())
        };
        let raised = raised.with_suffix(if shuts_out_prereleases {
            old.suffix
        } else {
            ""
        });
        (self.is_below(&raised) && self.has_room_below(&raised)).then_some(raised)
    }

    /// The family with the version's numbers where it fixes them, and zeros for the rest.
    fn family_around_version(&self, clause: &Clause) -> Option<CommonParts<'a>> {
        if fixed(clause) == Count::All {
            return self.block(clause);
        }
        let cut = self.cut(clause)?;
        let kept = fixed(clause).of(&cut.numbers);
        let family = cut.cut(kept).cut(cut.count());
        (!self.is_below(&family) && self.is_below(&cut.raised(kept))).then_some(family)
    }

    /// The family that starts at the version, as nearly as it can while it fixes as many numbers as before.
    fn family_from_version(&self, clause: &Clause) -> Change<'a> {
        let fixed = fixed(clause);
        if fixed == Count::All {
            let may_cut = clause.has_wildcard() || !self.takes_label(clause);
            return self
                .block(clause)
                .filter(|_| may_cut)
                .map_or(Change::Whole, Change::Numbers);
        }
        let numbers = self.numbers(clause).zip(self.cut(clause));
        let Some((own, cut)) =
            numbers.filter(|_| !self.must_name(clause) || clause.one_name_opens_all())
        else {
            return Change::Whole;
        };
        let is_too_short = matches!(fixed, Count::AllBut(_)) && own.count() < cut.count();
        if clause.has_wildcard() || (clause.keeps_count() && !self.takes_label(clause)) {
            return self.block(clause).map_or(Change::Whole, Change::Numbers);
        }
        if fixed.of(&own.numbers) == fixed.of(&cut.numbers) && !is_too_short {
            return Change::Whole;
        }
        self.cut_with_floor(clause).unwrap_or(Change::Whole)
    }

    /// The cut version, with a floor beside it unless it is the same version. There is none if it rejects the version.
    fn cut_with_floor(&self, clause: &Clause) -> Option<Change<'a>> {
        let (own, cut) = (self.numbers(clause)?, self.cut(clause)?);
        let same = cut.clone().with_suffix(own.suffix);
        if self.version_of(&same) == self.version_of(&own) {
            return Some(Change::Numbers(same));
        }
        // A clause that must name a pre-release keeps the suffix, as in `~> 2.7-rc.1 and >= 2.7.1-rc.1`.
        let cut = if self.must_name(clause) { same } else { cut };
        (!self.is_below(&cut) && own.count() >= cut.count()).then_some(Change::NumbersAndFloor(cut))
    }

    /// Whether the version is below the one with these numbers. It is below one that the scheme has no room for.
    fn is_below(&self, parts: &CommonParts<'_>) -> bool {
        self.version_of(parts)
            .is_none_or(|other| self.version.cmp_precedence(&other).is_lt())
    }

    fn has_room_below(&self, end: &CommonParts<'_>) -> bool {
        self.next_start
            .is_none_or(|next| self.version_of(end).is_some_and(|end| end.packed <= *next))
    }
}

/// How many numbers a family fixes.
fn fixed(clause: &Clause) -> Count {
    match clause.operand {
        Operand::Block(count) | Operand::Raised(count) => count,
        Operand::Version | Operand::Any(_) => Count::All,
    }
}
