//! Printing for a scheme that gives only the texts of its forms, and a way to read them.

use crate::ast::Admitted;
use crate::engine::{Bounds, flip};
use crate::erased::Range;
use crate::syntax::finder::Finder;
use crate::syntax::{Form, Style};
use crate::text::printer;
use crate::{Lane, Scheme};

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
        let forms = Forms {
            clauses: &clauses,
            and: self.and,
            or: self.or,
            endings: self.endings,
        };
        let range = range.erased();
        forms.write_erased(&range, &|text| Some(read(text)?.retype(range.scheme())))
    }
}

impl Forms<'_, &str> {
    /// These forms come without their meanings, so the printer learns what one admits by reading it.
    fn write_erased(&self, range: &Range, read: &dyn Fn(&str) -> Option<Range>) -> Option<String> {
        let form = |text: &str| match (!text.contains('V')).then(|| read(text)).flatten() {
            Some(constant) if constant.is_empty() => Form::nothing(text),
            Some(constant) if constant.complement().is_empty() => Form::new(text, []),
            _ => Form::with_meanings(text, Vec::new()),
        };
        let forms = [""].iter().chain(self.endings).flat_map(|ending| {
            let texts = self.clauses.iter();
            texts.map(move |text| form(&text.replacen('V', &format!("V{ending}"), 1)))
        });
        let style = Style {
            or: self.or.map(str::to_owned),
            ..Style::from_forms(self.and, forms)
        };
        let admitted = |text: &str| {
            let intervals = read(text)?.written_intervals(Lane::All);
            let all: Vec<_> = intervals.into_iter().map(Bounds::from).collect();
            let between = |lower, upper| Bounds { lower, upper };
            let gap =
                |pair: &[Bounds]| between(flip(pair[0].upper.clone()), flip(pair[1].lower.clone()));
            Some(Admitted {
                bounds: between(all.first()?.lower.clone(), all.last()?.upper.clone()),
                holes: all.windows(2).map(gap).collect(),
            })
        };
        printer::in_own_syntax(
            range,
            Finder {
                read: Some(&admitted),
                ..Finder::of(range, &style)
            },
        )
    }
}
