//! How a range syntax writes its clauses.

use super::Operator;

/// The forms of a range syntax, and what joins them. Printing, rewriting and converting go by it.
///
/// ```
/// use std::sync::LazyLock;
///
/// use pegver::authoring::Style;
/// use pegver::range::{Interval, Operator};
/// use pegver::{Range, Scheme};
///
/// static STYLE: LazyLock<Style> =
///     LazyLock::new(|| Style::new(", ", ["(>= V)", "(<< V)", "(<= V)"]).form(Operator::Equal, "(= V)").or(" | "));
///
/// # use pegver::{Options, ParseError, authoring::Tokens};
/// # #[derive(Clone, Debug, Default)]
/// # struct Mine;
/// impl Scheme for Mine {
/// #   fn name(&self) -> &str { "mine" }
/// #   fn lower_version(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
/// #       pegver::Maven.lower_version(text, options, tokens)
/// #   }
///     fn style(&self) -> Option<&Style> {
///         Some(&STYLE)
///     }
/// }
///
/// let intervals = [Operator::Less.interval("1".parse()?), Interval::exactly("2".parse()?)];
/// assert_eq!(Mine.print_range(&Range::from_intervals(&Mine, intervals))?, "(<< 1) | (= 2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Style {
    pub(crate) and: String,
    pub(crate) or: Option<String>,
    /// Each has `V` in place of its version. Earlier ones are preferred.
    pub(crate) forms: Vec<(Operator, String)>,
    pub(crate) layout: Layout,
    pub(crate) fallback: Fallback,
    /// What a bare version means in the shared notations.
    pub(crate) bare: Bare,
    /// What stands before and after a whole range.
    pub(crate) around: [String; 2],
    /// A bound cannot be shorter than a version, as Cargo's `<3` is.
    pub(crate) has_only_whole_versions: bool,
    /// Whether "below 2" also shuts out the pre-releases of 2.
    pub(crate) below_shuts_out_prereleases: bool,
}

/// How the forms make a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Each form is a clause by itself.
    Clauses,
    /// The forms are the halves of a clause with two versions.
    #[cfg_attr(
        not(feature = "scheme-files"),
        allow(dead_code, reason = "only a table has such forms")
    )]
    Halves,
    /// The forms are the halves of an interval, and the intervals must ascend and not overlap, as Maven's must.
    SortedIntervals,
}

/// What a scheme tries when a text is not in its own syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fallback {
    /// Nothing else.
    None,
    /// Ranges joined by the word `or`, if the syntax has no "or" of its own.
    #[cfg_attr(
        not(feature = "scheme-files"),
        allow(dead_code, reason = "only a table can ask for it")
    )]
    JoinedByOr,
    /// Those, and the shared notations.
    SharedNotations,
}

impl Style {
    /// `>=V`, `<V` and `<=V`, joined by `and`, with no "or".
    pub fn comparators(and: &str) -> Self {
        Self::new(and, [">=V", "<V", "<=V"])
    }

    /// The two halves of `[V,V)` and `[V,V]`, with no "or".
    pub fn intervals() -> Self {
        Self {
            layout: Layout::SortedIntervals,
            ..Self::new(",", ["[V", "V)", "V]"])
        }
    }

    /// The forms of "at least", "below" and "at most", each with `V` in place of its version.
    pub fn new(and: &str, forms: [&str; 3]) -> Self {
        let operators = [Operator::AtLeast, Operator::Less, Operator::AtMost];
        Self {
            and: and.to_owned(),
            or: None,
            forms: operators
                .into_iter()
                .zip(forms.map(str::to_owned))
                .collect(),
            layout: Layout::Clauses,
            fallback: Fallback::None,
            bare: Bare::Exact,
            around: Default::default(),
            has_only_whole_versions: false,
            below_shuts_out_prereleases: false,
        }
    }

    /// Adds the form of another operator, with `V` in place of its version.
    #[must_use]
    pub fn form(mut self, operator: Operator, form: &str) -> Self {
        self.forms.push((operator, form.to_owned()));
        self
    }

    /// What joins alternatives.
    #[must_use]
    pub fn or(self, or: &str) -> Self {
        Self {
            or: Some(or.to_owned()),
            ..self
        }
    }

    /// Lets text that is not in the syntax be read in the shared notations, or as ranges joined by the word `or`.
    /// A set that the syntax cannot say is then printed in one of those.
    #[must_use]
    pub fn with_shared_notations(self) -> Self {
        Self {
            fallback: Fallback::SharedNotations,
            ..self
        }
    }

    /// Says that "below 2" also shuts out the pre-releases of 2, so that a converted ceiling needs no ending for that.
    #[must_use]
    pub fn shutting_out_prereleases(self) -> Self {
        Self {
            below_shuts_out_prereleases: true,
            ..self
        }
    }

    /// The preferred form of an operator, if the syntax has one.
    pub(crate) fn form_of(&self, operator: Operator) -> Option<&str> {
        let found = self.forms.iter().find(|(own, _)| *own == operator);
        found.map(|(_, form)| form.as_str())
    }

    /// The form for a rewrite to add to `clause`. It closes as that clause does, so that parentheses stay.
    /// Where the syntax has none, it is the shared comparator.
    pub(crate) fn form_like(&self, operator: Operator, clause: &str) -> String {
        let forms = self.forms.iter().filter(|(own, _)| *own == operator);
        let alike = forms.min_by_key(|(_, form)| form.ends_with(')') != clause.ends_with(')'));
        alike.map_or_else(|| format!("{operator}V"), |(_, form)| form.clone())
    }
}

/// Puts a version in place of a form's `V`.
pub(crate) fn fill(form: &str, version: &str) -> String {
    match form.split_once('V') {
        Some((before, after)) => [before, version, after].concat(),
        None => form.to_owned(),
    }
}

/// What a version means when it stands alone as a range.
///
/// ```
/// use pegver::authoring::{Bare, IntervalRangeAst};
/// use pegver::{Maven, Options};
///
/// assert_eq!(IntervalRangeAst::parse("1.5")?.lower(&Maven, Options::new(), Bare::AtLeast)?, "[1.5,)".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bare {
    /// That version only.
    #[default]
    Exact,
    /// That version or any later one, as in OSGi.
    AtLeast,
    /// A soft requirement, as in Maven.
    Soft,
}
