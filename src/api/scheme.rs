//! What makes a scheme.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::Bound;

use super::{Bump, BumpError, Level};
use super::{CommonParts, Spelling};
use super::{
    Edge, Inexpressible, Options, ParseError, Parts, Piece, Preference, Profile, Range, Resolver,
    Version,
};
use crate::ast::Ast;
use crate::engine::{Lane, Order, Packed, Plain, Tokens};
use crate::erased::Erased;
use crate::syntax::{DependencyStyle, Style};
use crate::{compat, notation, text, update};
use std::borrow::Cow;

/// A way to write and order versions.
///
/// **To use a scheme**, pick one of the [`schemes`](crate::schemes) and call the methods of [`Version`] and [`Range`].
/// You need this trait only for a scheme's [`name`](Self::name), or as a bound in generic code.
///
/// **To write one**, implement the two required methods, and override what differs from the defaults. The types that
/// you need are in [`authoring`](crate::authoring), and `examples/outside_scheme` is a whole scheme.
///
/// | Job | Methods |
/// |---|---|
/// | naming the scheme | [`name`](Self::name), [`summary`](Self::summary), [`vers_type`](Self::vers_type) |
/// | ordering versions | [`lower_version`](Self::lower_version) |
/// | computing with versions, as updates and conversions do | [`common_parts`](Self::common_parts), [`spelling`](Self::spelling), [`major_numbers`](Self::major_numbers), [`normal_form`](Self::normal_form) |
/// | a range syntax of its own | [`read_range`](Self::read_range), [`style`](Self::style), [`print_range`](Self::print_range), [`dependency_style`](Self::dependency_style) |
/// | exact set algebra | [`first`](Self::first), [`edge`](Self::edge) |
/// | selecting | [`preference`](Self::preference), [`resolver`](Self::resolver) |
/// | updates and advisories | [`next_version`](Self::next_version), [`step_between`](Self::step_between), [`profile`](Self::profile), [`has_moving_tags`](Self::has_moving_tags), [`without_platform`](Self::without_platform), [`build_part`](Self::build_part) |
/// | explaining a text to people | [`version_parts`](Self::version_parts), [`version_tree`](Self::version_tree), [`deciding_part`](Self::deciding_part), [`range_parts`](Self::range_parts) |
/// | speed | [`plain`](Self::plain) |
///
/// ```
/// use pegver::authoring::{Token, Tokens};
/// use pegver::version::Number;
/// use pegver::{Options, ParseError, Range, Scheme};
///
/// /// Build numbers, such as `b17`.
/// #[derive(Clone, Debug, Default)]
/// struct Build;
///
/// impl Scheme for Build {
///     fn name(&self) -> &str {
///         "build"
///     }
///
///     fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
///         let number = text.strip_prefix('b').and_then(Number::from_digits);
///         let error = || ParseError::expected(text, 0, &["`b` and a number"]);
///         tokens.push(Token::Number(number.ok_or_else(error)?));
///         Ok(())
///     }
/// }
///
/// assert!(Range::<Build>::parse("[b9,b20)")?.contains(&"b17".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Scheme: Clone + Debug + Send + Sync + 'static {
    // What users ask of a scheme.

    /// The name by which users choose the scheme. Values of one name must order versions alike.
    fn name(&self) -> &str;

    /// One line that says what the scheme is for.
    fn summary(&self) -> &str {
        ""
    }

    /// The scheme's type in `vers` notation, such as `deb`.
    fn vers_type(&self) -> Option<&str> {
        None
    }

    // Versions.

    /// Parses a version and writes its tokens. Empty text is never a version. Under [`Options::tag`], text that is refused is
    /// tried again without a leading `v`, so the other methods may see a version whose text has one.
    fn lower_version(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError>;

    /// The epoch, the numbers and the labels of a version, from its parse tree. `text` may also be only the first
    /// numbers of a version, as a range has them. The default takes the first dotted numbers in the text.
    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        CommonParts::from_text(text)
    }

    /// How the scheme writes [`common_parts`](Self::common_parts). The default learns how numbers are written from
    /// a few samples, and has no labels.
    fn spelling(&self) -> Cow<'_, Spelling> {
        Cow::Owned(Spelling::learned_from(&Erased::of(self), "").unwrap_or_else(Spelling::unknown))
    }

    /// How many numbers are the major version. That is two in Haskell.
    fn major_numbers(&self) -> usize {
        1
    }

    /// The ecosystem's own normal form of a version, if it has one.
    fn normal_form(&self, _version: &Version<Self>) -> Option<String> {
        None
    }

    // Ranges.

    /// Builds the AST of a range in the scheme's own syntax. From this and [`style`](Self::style), the scheme gets
    /// matching, set algebra, printing, selecting, rewriting and converting.
    ///
    /// The default gives `None`, and the scheme then reads intervals (`[1,2)`) and comparators (`>=1 <2 || 3`).
    fn read_range(&self, _text: &str, _options: Options) -> Option<Result<Ast, ParseError>> {
        None
    }

    /// The forms of the syntax that [`read_range`](Self::read_range) reads.
    fn style(&self) -> Option<&Style> {
        None
    }

    /// How the ecosystem writes a dependency, if that is a package's name and a range on one line.
    fn dependency_style(&self) -> Option<&DependencyStyle> {
        None
    }

    /// Writes a range, by default in the forms of its [`style`](Self::style).
    /// [`Range::to_text`] reads the text back and refuses it unless it means the same.
    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        match self.style() {
            Some(style) => text::printer::unchecked(&range.erased(), style),
            None => notation::print(range, notation::Bare::Exact),
        }
    }

    /// The lowest version of `lane` that meets the lower bound `from`, where the order has one.
    ///
    /// This is what makes `>1.0.0` equal `>=1.0.1`. Return `None` if there is no lowest, or if it is
    /// the bound itself. A scheme whose ranges have no pre-release rule ignores `lane`.
    fn first(&self, _from: Bound<&Version<Self>>, _lane: Lane) -> Option<Version<Self>> {
        None
    }

    /// The lower bound that admits the versions above an edge of a block, or `None` if there is no such block.
    ///
    /// Where no version lies at the edge, make the bound with [`Tokens::into_edge_before`].
    /// [`first`](Self::first) is then also asked about that bound.
    fn edge(&self, _edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        None
    }

    // Selecting, updating and advisories.

    /// What [`select`](crate::select) prefers among the versions that fit.
    fn preference(&self) -> Preference {
        Preference::Highest
    }

    /// How the ecosystem's own resolver picks a version.
    fn resolver(&self) -> Resolver {
        Resolver::Highest
    }

    /// The next version at a level. The default goes by the version's common parts. See [`Version::bump`].
    fn next_version(
        &self,
        version: &Version<Self>,
        bump: Bump<'_>,
    ) -> Result<Version<Self>, BumpError> {
        Ok(update::next_by_labels(&version.erased(), bump)?.retype(self))
    }

    /// The level of the step from a version to a higher one. The default goes by their common parts.
    fn step_between(&self, low: &Version<Self>, high: &Version<Self>) -> Level {
        update::step_by_labels(&low.erased(), &high.erased())
    }

    /// What an update [`Policy`](crate::update::Policy) needs to know, or `None` if the version supports no updates.
    /// The default derives it from [`common_parts`](Self::common_parts), so a new scheme reports its labels there instead.
    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        Profile::of(&version.erased())
    }

    /// Whether versions are tags, as those of container images are. A tag is found by its text, and a short one such as
    /// `3.12` moves to each new `3.12.x`. So an update keeps the shape of a tag, and a pin becomes the new tag as it is written.
    fn has_moving_tags(&self) -> bool {
        false
    }

    /// The version without the platform that a list puts after it, or `None` if it has none.
    /// [`Version::without_platform`] has an example.
    fn without_platform(&self, _version: &Version<Self>) -> Option<Version<Self>> {
        None
    }

    /// The part that tells the builds of one version apart, as [`Edge::with_any`] names it: rpm's `release`, or
    /// Python's `local`. An advisory that names a version without this part means all of its builds.
    fn build_part(&self) -> Option<&str> {
        None
    }

    // Explaining a text to people.

    /// The named parts of a version.
    fn version_parts(&self, _version: &Version<Self>) -> Parts {
        Parts::default()
    }

    /// A version as a tree of named pieces of its text, if the scheme has one.
    fn version_tree(&self, _version: &Version<Self>) -> Option<Piece> {
        None
    }

    /// The part in which two versions of different precedence first differ, in a user's words.
    /// The default names the first token that differs, and knows the leading numbers by name.
    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        super::version::deciding_token(&a.packed, &b.packed)
    }

    /// Named facts about the way a valid range is written.
    fn range_parts(&self, _text: &str) -> Parts {
        Parts::default()
    }

    // Speed.

    /// Opts into the shortcut for plain dotted numbers.
    fn plain(&self) -> Option<Plain> {
        None
    }

    // For schemes that parse a range straight to a set.

    /// Parses a range. The default lowers what [`read_range`](Self::read_range) builds, so implement that instead.
    #[doc(hidden)]
    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        match text::ast(&Erased::of(self), text, options) {
            Some(ast) => Ok(ast?.lower(self)),
            None => notation::lower(self, text, options, notation::Bare::Exact),
        }
    }

    /// The clauses of a valid range, for a scheme that overrides [`lower_range`](Self::lower_range) and wants its ranges
    /// rewritten. New schemes implement [`read_range`](Self::read_range) instead.
    #[doc(hidden)]
    fn outline(&self, text: &str, options: Options) -> Option<Ast> {
        compat::default_outline(&Erased::of(self), text, options)
    }
}

/// A scheme type whose ranges all share one order, so that set algebra on them cannot fail.
///
/// The other schemes use [`Range::try_union`] and its like.
///
/// ```
/// use pegver::{Npm, Range, SingleOrder};
///
/// fn can_share<S: SingleOrder>(a: &Range<S>, b: &Range<S>) -> bool {
///     !a.is_disjoint(b)
/// }
/// assert!(can_share::<Npm>(&"^1".parse()?, &">=1.5".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "two ranges of `{Self}` may order versions differently",
    note = "use `try_union`, `try_intersection`, `try_difference`, `try_is_subset`, `try_is_disjoint` or `try_relate`"
)]
pub trait SingleOrder: Scheme {}

/// Orders two values of one scheme type, which differ only if the scheme is chosen at run time.
pub(super) fn cmp_schemes<S: Scheme>(a: &S, b: &S) -> Ordering {
    if size_of::<S>() == 0 || std::ptr::eq(a.name(), b.name()) {
        Ordering::Equal
    } else {
        a.name().cmp(b.name())
    }
}

impl<S: Scheme> Order for S {
    #[inline]
    fn first_of(&self, from: Bound<&Packed>, lane: Lane) -> Option<Packed> {
        let from = from.map(|version| Version::unpack(self, version.clone()));
        Some(self.first(from.as_ref(), lane)?.packed)
    }
}
