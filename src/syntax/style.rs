//! How a range syntax writes its clauses.

use super::Form;
use crate::ast::Operand;
use crate::ast::Operator::{self, AtLeast, AtMost, Equal, Greater, Less};

/// The description of a range syntax: its [`Form`]s, and what joins them. Printing, rewriting and converting go by it.
/// A table's `[ranges]` is read into one.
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
    /// Earlier ones are preferred.
    pub(crate) forms: Vec<Form>,
    /// Its alternatives are intervals that must ascend and not overlap, as Maven's must.
    pub(crate) is_sorted: bool,
    pub(crate) prerelease_rule: Option<PrereleaseRule>,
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

/// Which pre-releases a clause lets into its alternative by naming one. [`Style::with_prerelease_rule`] takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrereleaseRule {
    /// Those with the same numbers, as in npm.
    SameNumbers,
    /// All of them, as in Helm.
    Any,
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

    /// `[V]`, `[V,V)`, `(,V]` and the other intervals, with no "or".
    pub fn intervals() -> Self {
        let floors = [("[V", AtLeast), ("(V", Greater)];
        let ceilings = [("V]", AtMost), ("V)", Less)];
        let pairs = floors.into_iter().flat_map(|(open, floor)| {
            ceilings.map(|(close, ceiling)| {
                let [floor, ceiling] = [floor, ceiling].map(|own| (own, Operand::Version));
                Form::pair(&format!("{open},{close}"), floor, ceiling)
            })
        });
        let forms = [Form::plain(Equal, "[V]")]
            .into_iter()
            .chain(pairs)
            .chain(floors.map(|(open, floor)| Form::plain(floor, &format!("{open},)"))))
            .chain(ceilings.map(|(close, ceiling)| Form::plain(ceiling, &format!("(,{close}"))));
        Self {
            is_sorted: true,
            ..Self::from_forms(",", forms)
        }
    }

    /// The forms of "at least", "below" and "at most", each with `V` in place of its version.
    pub fn new(and: &str, forms: [&str; 3]) -> Self {
        let forms = [AtLeast, Less, AtMost].into_iter().zip(forms);
        Self::from_forms(and, forms.map(|(own, text)| Form::plain(own, text)))
    }

    /// These forms, joined by `and`, with no "or". Of several that say the same, the first is printed.
    pub fn from_forms(and: &str, forms: impl IntoIterator<Item = Form>) -> Self {
        Self {
            and: and.to_owned(),
            or: None,
            forms: forms.into_iter().collect(),
            is_sorted: false,
            prerelease_rule: None,
            fallback: Fallback::None,
            bare: Bare::Exact,
            around: Default::default(),
            has_only_whole_versions: false,
            below_shuts_out_prereleases: false,
        }
    }

    /// Adds the form of another operator, with `V` in place of its version.
    #[must_use]
    pub fn form(self, operator: Operator, form: &str) -> Self {
        self.clause(Form::plain(operator, form))
    }

    /// Adds a form with any meaning. [`Form`] has an example.
    #[must_use]
    pub fn clause(mut self, form: Form) -> Self {
        self.forms.push(form);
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

    /// Says that a pre-release matches only an alternative that names one, so that results are printed accordingly.
    /// Such a syntax reads its ranges with [`Ast::with_prerelease_rule`](crate::authoring::Ast::with_prerelease_rule).
    #[must_use]
    pub fn with_prerelease_rule(self, rule: PrereleaseRule) -> Self {
        Self {
            prerelease_rule: Some(rule),
            ..self.shutting_out_prereleases()
        }
    }

    /// The forms that pegver writes.
    pub(crate) fn current_forms(&self) -> impl Iterator<Item = &Form> + Clone {
        let forms = self.forms.iter();
        forms.filter(|form| form.warning.is_none() && !form.takes_several)
    }

    /// Those with two versions.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = &Form> {
        self.current_forms().filter(|form| form.meanings.len() == 2)
    }

    /// The forms with two versions that stand before the first floor, and so are preferred to a floor and a ceiling.
    pub(crate) fn preferred_pairs(&self) -> impl Iterator<Item = &Form> {
        let forms = self.current_forms();
        let before_floor = forms.take_while(|form| form.operator() != Some(AtLeast));
        before_floor.filter(|form| form.meanings.len() == 2)
    }

    /// If the syntax writes intervals: the texts around the versions of the one from "at least" up to `ceiling`.
    fn brackets(&self, ceiling: Operator) -> Option<[&str; 3]> {
        let mut pairs = self.preferred_pairs();
        let pair = pairs.find(|form| form.compares_plainly(&[AtLeast, ceiling]))?;
        let mut pieces = pair.pieces();
        Some([pieces.next()?, pieces.next()?, pieces.next()?])
    }

    /// What a rewrite puts between a floor and a ceiling.
    pub(crate) fn between_bounds(&self) -> &str {
        let brackets = self.brackets(AtMost).zip(self.brackets(Less));
        brackets.map_or(&self.and, |([_, between, _], _)| between)
    }

    /// The form for a rewrite to add to `clause`: half of an interval, or a clause that closes as that one does, so that
    /// parentheses stay. Where the syntax has none, it is the shared comparator.
    pub(crate) fn form_like(&self, operator: Operator, clause: &str) -> String {
        match (self.brackets(AtMost).zip(self.brackets(Less)), operator) {
            (Some(([open, ..], _)), AtLeast) => return format!("{open}V"),
            (Some(([.., close], _)), AtMost) | (Some((_, [.., close])), Less) => {
                return format!("V{close}");
            }
            _ => {}
        }
        let forms = self.current_forms();
        let forms = forms.filter(|form| form.operator() == Some(operator));
        let alike = forms.min_by_key(|form| form.text.ends_with(')') != clause.ends_with(')'));
        alike.map_or_else(|| format!("{operator}V"), |form| form.text.clone())
    }

    /// How the syntax writes an operator, if it has one for that: `<<` in Debian, but none in a syntax of intervals.
    pub(crate) fn symbol(&self, operator: Operator) -> Option<&str> {
        let form = self
            .current_forms()
            .find(|form| form.operator() == Some(operator))?;
        Some(form.symbol()).filter(|own| !own.is_empty() && self.brackets(Less).is_none())
    }

    /// The operator that a form is written with. Alpine's `<~V` has none, because it is not that syntax's `<=`.
    pub(crate) fn operator_of(&self, form: &Form) -> Option<Operator> {
        let operator = Operator::from_symbol(form.symbol()).or(form.operator())?;
        self.symbol(operator)
            .is_none_or(|usual| usual == form.symbol())
            .then_some(operator)
    }

    /// A whole range, with what stands around it.
    pub(crate) fn enclose(&self, text: String) -> String {
        match &self.around {
            [before, after] if before.is_empty() && after.is_empty() => text,
            [before, after] => format!("{before}{text}{after}"),
        }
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
