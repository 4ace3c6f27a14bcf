//! Printing for a scheme that gives only the texts of its forms, and a way to read them.

use std::ops::Bound::Unbounded;

use crate::api::range_data::RangeData;
use crate::ast::Admitted;
use crate::ast::Operator;
use crate::erased::{Erased, Interval, Range};
use crate::text::{Syntax, Target};
use crate::{Lane, Options, Scheme};

/// The clauses that a range syntax has, and what joins them. A new scheme gives a
/// [`Style`](crate::authoring::Style) instead.
///
/// ```
/// use pegver::authoring::Bare;
/// use pegver::notation::{self, Forms};
/// use pegver::{Maven, Options, Range};
///
/// let read = |text: &str| notation::lower(&Maven, text, Options::new(), Bare::Exact).ok();
/// let forms = Forms::new(&["=V", ">=V", "<V", "!=V"], ", ");
/// let text = forms.write(&Range::parse("[1,2),(2,3)")?, read);
/// assert_eq!(text.as_deref(), Some(">=1, <3, !=2"));
/// # Ok::<(), pegver::ParseError>(())
/// ```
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
        range: &crate::Range<S>,
        read: impl Fn(&str) -> Option<crate::Range<S>>,
    ) -> Option<String> {
        let clauses: Vec<_> = self.clauses.iter().map(F::as_ref).collect();
        let (range, read) = (range.erased(), |text: &str| Some(read(text)?.set));
        let readable = Readable {
            forms: Forms {
                clauses: &clauses,
                and: self.and,
                or: self.or,
                endings: self.endings,
            },
            scheme: range.scheme(),
            read: &read,
        };
        crate::text::write(&readable, &range)
    }
}

/// These forms come without their meanings, so a form is looked up by reading it with the version in question.
struct Readable<'a> {
    forms: Forms<'a, &'a str>,
    scheme: &'a Erased,
    read: &'a dyn Fn(&str) -> Option<RangeData>,
}

impl Readable<'_> {
    fn find(&self, version: &str, wanted: &Range) -> Option<String> {
        let endings = self.forms.endings.iter();
        let bare = endings.clone().filter_map(|end| version.strip_suffix(end));
        let spellings = bare.chain([version]).map(str::to_owned);
        let mut spellings = spellings.chain(endings.map(|end| format!("{version}{end}")));
        spellings.find_map(|version| {
            let forms = self.forms.clauses.iter();
            let mut clauses = forms.map(|form| form.replacen('V', &version, 1));
            clauses.find(|clause| {
                (self.read)(clause).is_some_and(|set| Range::of(self.scheme, set) == *wanted)
            })
        })
    }
}

impl Syntax for Readable<'_> {
    fn joints(&self) -> (&str, Option<&str>) {
        (self.forms.and, self.forms.or)
    }

    fn comparison(&self, operator: Operator, target: &Target<'_>) -> Option<String> {
        let (version, operand) = match *target {
            Target::Version(version) => (version.as_str(), Interval::exactly(version.clone())),
            Target::Block(edge) => (edge.version(), Interval::block(self.scheme, edge)?),
        };
        self.find(
            version,
            &Admitted::comparing(operator, operand).to_range(self.scheme),
        )
    }

    fn family(&self, from: &str, interval: &Interval) -> Option<String> {
        self.find(
            from,
            &Range::from_intervals(self.scheme, [interval.clone()]),
        )
    }

    fn everything(&self) -> Option<String> {
        let lowest = self.scheme.first(Unbounded, Lane::All);
        let lowest = lowest.as_ref().map_or("", |lowest| lowest.as_str());
        self.find(lowest, &Range::full(self.scheme))
    }

    fn nothing(&self) -> Option<String> {
        let zero = crate::notation::advisory_version(self.scheme, "0", Options::new()).ok()?;
        let clause = |operator| self.comparison(operator, &Target::Version(&zero));
        self.find("0", &Range::empty(self.scheme)).or_else(|| {
            Some([clause(Operator::Less)?, clause(Operator::Greater)?].join(self.forms.and))
        })
    }
}
