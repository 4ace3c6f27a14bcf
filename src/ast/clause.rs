//! One clause of a range: what it does, where it stands, and what it admits.

use std::borrow::Cow;
use std::ops::Range as Span;

use super::{Admitted, Count, Operand, Operator};
use crate::api::{ErrorKind, Interval, ParseError, Scheme, Version, Wish};
use crate::engine::{Bounds, Lane};
use crate::erased;

/// What a clause does.
///
/// ```
/// use pegver::authoring::{Ast, Clause, Role};
/// use pegver::{Maven, Range};
///
/// // `*` is a family that fixes no number, so it admits every version.
/// let star = Clause::new(Role::Family, 0..1, 0..0);
/// assert_eq!(Ast::any_of([vec![star]]).lower(&Maven), Range::full(&Maven));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A pin (`=`), an exclusion (`!=`), a floor (`>`, `>=`) or a ceiling (`<`, `<=`).
    Compare(Operator),
    /// It fixes some leading numbers, as `^1.2` and `1.2.x` do.
    Family,
}

/// One clause of a range, such as `>=1.2`: where it stands, what it does, and what it admits.
///
/// ```
/// use pegver::authoring::{Ast, Clause};
/// use pegver::range::Operator;
/// use pegver::{Maven, Version};
///
/// // These are the clauses of `^1.2 !=1.5`.
/// let family = Clause::family(1, 0..4, 1..4, Version::<Maven>::parse("1.2")?)?;
/// let exclusion = Clause::comparing(Operator::Unequal, 5..10, 7..10, Version::<Maven>::parse("1.5")?);
/// let range = Ast::any_of([vec![family, exclusion]]).lower(&Maven);
///
/// let members = ["1.1", "1.2", "1.5", "1.9", "2.0"].map(|text| range.contains(&text.parse().unwrap()));
/// assert_eq!(members, [false, true, false, true, false]);
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Clause {
    pub(crate) role: Role,
    /// For a family, this is the block or the raised version that says how many numbers it fixes.
    pub(crate) operand: Operand,
    pub(crate) span: Span<usize>,
    /// It is empty in a clause without a version, such as `*`.
    pub(crate) version: Span<usize>,
    /// Where the wildcards after the version end.
    pub(crate) wildcard_end: usize,
    pub(crate) admitted: Admitted,
    /// Whether its author asks for pre-releases by it.
    pub(crate) names_prerelease: bool,
    pub(crate) details: Option<Box<Details>>,
}

/// What only some clauses have.
#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    pub(crate) prereleases: Prereleases,
    pub(crate) wish: Option<Wish>,
    pub(crate) warning: Option<String>,
    /// The highest [`instability`](crate::authoring::Profile::instability) that it allows, as Composer's `@beta` says.
    pub(crate) instability: Option<u8>,
    /// For half of an interval: its form when it includes its version, such as `[V`.
    pub(crate) closed_half: Option<Cow<'static, str>>,
    /// More numbers would make another kind of clause of it, as they would of Terraform's `~> 3` and Helm's `1.2`.
    pub(crate) keeps_count: bool,
    /// What must stand before and after its text to make a whole range of it.
    pub(crate) completion: [&'static str; 2],
}

/// A clause's part in a pre-release rule.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prereleases {
    /// The pre-releases that it admits, where their bounds are not those of the releases.
    pub(crate) admitted: Option<Admitted>,
    /// The pre-releases that it lets into its alternative, by naming one of them.
    pub(crate) named: Option<Bounds>,
    /// It admits a pre-release only by naming one itself.
    pub(crate) needs_own_name: bool,
    /// Naming any pre-release in it lets in all that it admits, whatever their numbers.
    pub(crate) one_name_opens_all: bool,
}

impl Clause {
    /// A clause such as `>=1.2`, at the bytes `span`. Its version stands at the bytes `place`.
    pub fn comparing<S: Scheme>(
        operator: Operator,
        span: Span<usize>,
        place: Span<usize>,
        version: Version<S>,
    ) -> Self {
        Self::new(Role::Compare(operator), span, place).compared_with(version)
    }

    /// A clause such as `^1.2`, which admits `version` and the later versions that share its first `fixed` numbers.
    /// The spans are those of [`comparing`](Self::comparing).
    ///
    /// # Errors
    ///
    /// The scheme has no version or edge at which those versions end.
    pub fn family<S: Scheme>(
        fixed: usize,
        span: Span<usize>,
        place: Span<usize>,
        version: Version<S>,
    ) -> Result<Self, ParseError> {
        Self::erased_family(fixed, span, place, version.erased().into_owned())
    }

    fn erased_family(
        fixed: usize,
        span: Span<usize>,
        place: Span<usize>,
        version: erased::Version,
    ) -> Result<Self, ParseError> {
        let versions = |operand: Operand| operand.versions(version.as_str(), &version);
        let (block, raised) = (
            Operand::Block(Count::First(fixed)),
            Operand::Raised(Count::First(fixed)),
        );
        let up_to_block =
            versions(block.clone()).map(|all| Admitted::comparing(Operator::AtMost, all));
        let mut admitted = up_to_block
            .or_else(|| Some(Admitted::comparing(Operator::Less, versions(raised)?)))
            .ok_or_else(|| {
                ParseError::new(
                    ErrorKind::Invalid,
                    place.clone(),
                    format!("`{version}` names no block of versions"),
                )
            })?;
        let is_prerelease = version.is_prerelease();
        admitted.narrow(Operator::AtLeast.interval(version).into());
        Ok(Self::new(Role::Family, span, place)
            .comparing_with(block)
            .admitting(admitted, is_prerelease))
    }

    /// Makes the clause admit this interval instead, for a syntax whose operators have quirks.
    #[must_use]
    pub fn with_interval<S: Scheme>(mut self, interval: Interval<S>) -> Self {
        self.admitted = interval.into();
        self
    }

    /// Under a [pre-release rule](super::Ast::with_prerelease_rule), lets these pre-releases into the clause's alternative.
    #[must_use]
    pub fn letting_in<S: Scheme>(mut self, prereleases: Interval<S>) -> Self {
        self.details_mut().prereleases.named = Some(prereleases.into_bounds());
        self
    }

    /// Gives a range with this clause a [`warning`](crate::Range::warning), as for an obsolete operator.
    #[must_use]
    pub fn with_warning(mut self, warning: impl Into<String>) -> Self {
        self.details_mut().warning = Some(warning.into());
        self
    }

    /// Makes the clause admit the versions that compare with `version` as its role says, by the order alone.
    pub(crate) fn compared_with<S: Scheme>(self, version: Version<S>) -> Self {
        let is_prerelease = version.is_prerelease();
        let operator = match self.role {
            Role::Compare(operator) => operator,
            Role::Family => Operator::Equal,
        };
        let admitted = Admitted::comparing(operator, Interval::exactly(version));
        self.admitting(admitted, is_prerelease)
    }

    /// A clause at the bytes `span`, among which `version` are its version. It admits every version, as `*` does.
    #[inline]
    pub fn new(role: Role, span: Span<usize>, version: Span<usize>) -> Self {
        Self {
            role,
            operand: match role {
                Role::Family => Operand::Block(Count::All),
                Role::Compare(_) => Operand::Version,
            },
            span,
            wildcard_end: version.end,
            version,
            admitted: Admitted::ALL,
            names_prerelease: false,
            details: None,
        }
    }

    /// Says that wildcards follow the version up to the byte `end`, as the `.x` of `1.2.x` does.
    #[must_use]
    pub fn with_wildcard(mut self, end: usize) -> Self {
        self.wildcard_end = end;
        self
    }

    /// The first half of an interval, whose bracket is at `start`.
    pub(crate) fn opening(is_included: bool, start: usize, version: Span<usize>) -> Self {
        let operator = [Operator::Greater, Operator::AtLeast][usize::from(is_included)];
        let mut half = Self::new(Role::Compare(operator), start..version.end, version);
        half.details_mut().closed_half = Some("[V".into());
        half.completed_by("", ",)")
    }

    /// The second half of an interval, whose bracket ends at `end`.
    pub(crate) fn closing(is_included: bool, version: Span<usize>, end: usize) -> Self {
        let operator = [Operator::Less, Operator::AtMost][usize::from(is_included)];
        let mut half = Self::new(Role::Compare(operator), version.start..end, version);
        half.details_mut().closed_half = Some("V]".into());
        half.completed_by("(,", "")
    }

    /// Says what the clause admits, and whether its version is a pre-release. An exclusion asks for none.
    #[inline]
    pub(crate) fn admitting(mut self, admitted: impl Into<Admitted>, is_prerelease: bool) -> Self {
        self.admitted = admitted.into();
        self.names_prerelease = is_prerelease && self.role != Role::Compare(Operator::Unequal);
        self
    }

    #[inline]
    pub(crate) fn comparing_with(mut self, operand: Operand) -> Self {
        self.operand = operand;
        self
    }

    #[cfg(feature = "scheme-files")]
    pub(crate) fn wishing(mut self, wish: Wish) -> Self {
        self.details_mut().wish = Some(wish);
        self
    }

    /// Makes the clause admit no pre-releases but the `named` ones. Its bounds stay, and the other pre-releases become holes.
    #[cfg(feature = "scheme-files")]
    pub(crate) fn admit_only(&mut self, named: Option<Bounds>) {
        use std::ops::Bound::Unbounded;

        use crate::engine::flip;

        let mut admitted = self.admitted.clone();
        match named {
            None => admitted.holes.push(Bounds::ALL),
            Some(Bounds { lower, upper }) => {
                let below = (lower != Unbounded).then(|| Bounds {
                    lower: Unbounded,
                    upper: flip(lower),
                });
                let above = (upper != Unbounded).then(|| Bounds {
                    lower: flip(upper),
                    upper: Unbounded,
                });
                admitted.holes.extend(below.into_iter().chain(above));
            }
        }
        let prereleases = &mut self.details_mut().prereleases;
        (prereleases.admitted, prereleases.needs_own_name) = (Some(admitted), true);
    }

    pub(crate) fn needs_own_name(&self) -> bool {
        self.details
            .as_ref()
            .is_some_and(|details| details.prereleases.needs_own_name)
    }

    pub(crate) fn one_name_opens_all(&self) -> bool {
        let details = self.details.as_ref();
        details.is_some_and(|details| details.prereleases.one_name_opens_all)
    }

    pub(crate) fn keeps_count(&self) -> bool {
        self.details
            .as_ref()
            .is_some_and(|details| details.keeps_count)
    }

    pub(crate) fn details_mut(&mut self) -> &mut Details {
        self.details.get_or_insert_default()
    }

    /// What it admits of `lane`, by the order alone.
    #[inline]
    pub(crate) fn admitted_in(&self, lane: Lane) -> &Admitted {
        let details = self.details.as_ref().filter(|_| lane == Lane::Prereleases);
        let own = details.and_then(|details| details.prereleases.admitted.as_ref());
        own.unwrap_or(&self.admitted)
    }

    /// The pre-releases that it lets in, under a pre-release rule.
    pub(crate) fn named(&self) -> Option<&Bounds> {
        self.details.as_ref()?.prereleases.named.as_ref()
    }

    pub(crate) fn wish(&self) -> Option<&Wish> {
        self.details.as_ref()?.wish.as_ref()
    }

    pub(crate) fn closed_half(&self) -> Option<&str> {
        self.details.as_ref()?.closed_half.as_deref()
    }

    pub(crate) fn has_wildcard(&self) -> bool {
        self.wildcard_end > self.version.end
    }
}
