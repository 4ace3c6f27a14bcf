//! How a syntax writes what a rewrite may have to add.

/// How a syntax writes what a rewrite may have to add.
///
/// ```
/// use pegver::rewrite::Style;
///
/// let debian = Style::new(", ", ["(>= V)", "(<< V)", "(<= V)"]).or(" | ");
/// assert!(format!("{debian:?}").contains("(<< V)"));
/// ```
#[derive(Clone, Debug)]
pub struct Style {
    pub(crate) and: String,
    pub(crate) or: Option<String>,
    pub(crate) at_least: String,
    pub(crate) below: String,
    pub(crate) at_most: String,
    /// Alternatives must ascend and not overlap, as Maven's intervals must.
    pub(crate) is_sorted: bool,
    /// It is one of the notations that work in any scheme.
    pub(crate) is_shared: bool,
    /// A bound cannot be shorter than a version, as Cargo's `<3` is.
    pub(crate) has_only_whole_versions: bool,
}

impl Style {
    /// `>=V`, `<V` and `<=V`, joined by `and`, with no "or".
    pub fn comparators(and: &str) -> Self {
        Self::new(and, [">=V", "<V", "<=V"])
    }

    /// The two halves of `[V,V)` and `[V,V]`, with no "or".
    pub fn intervals() -> Self {
        Self {
            is_sorted: true,
            ..Self::new(",", ["[V", "V)", "V]"])
        }
    }

    /// The forms of "at least", "below" and "at most", each with `V` in place of its version.
    pub fn new(and: &str, forms: [&str; 3]) -> Self {
        let [at_least, below, at_most] = forms.map(str::to_owned);
        Self {
            and: and.to_owned(),
            or: None,
            at_least,
            below,
            at_most,
            is_sorted: false,
            is_shared: false,
            has_only_whole_versions: false,
        }
    }

    /// What joins alternatives.
    #[must_use]
    pub fn or(self, or: &str) -> Self {
        Self {
            or: Some(or.to_owned()),
            ..self
        }
    }
}
