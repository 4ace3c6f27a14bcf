//! How an ecosystem writes a dependency: a package's name and a range on one line.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::finder::{Clauses, Finder};
use super::span::{Half, Span};
use crate::erased::Range;
use crate::{Inexpressible, Lane, Scheme};

/// How an ecosystem writes a dependency on one line. It is what a table's `[dependency]` says, and
/// [`ConvertedRange::dependency`](crate::convert::ConvertedRange::dependency) goes by it.
///
/// ```
/// use pegver::authoring::DependencyStyle;
///
/// let is_name = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
///
/// // frob = ">=1, <2"
/// let manifest = DependencyStyle::new(r#"{name} = "{range}""#, is_name);
/// // (frob >= 1 with frob < 2)
/// let spec = DependencyStyle::new("{range}", is_name).each_clause("{name} {clause}", " with ").or(" or ").grouped("(", ")");
/// ```
#[derive(Clone)]
pub struct DependencyStyle {
    line: String,
    unbounded: Option<String>,
    /// The template of each clause, and what joins those.
    clause: Option<[String; 2]>,
    or: Option<String>,
    group: Option<[String; 2]>,
    is_name: Arc<dyn Fn(&str) -> bool + Send + Sync + RefUnwindSafe>,
}

/// Why there is no dependency line. [`ConvertedRange::dependency`](crate::convert::ConvertedRange::dependency) has an example.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DependencyError {
    /// The text is not the name of a package there, so the line would be refused or mean something else.
    #[error("{name:?} is not the name of a package in {scheme}")]
    #[non_exhaustive]
    Name {
        /// The name as it was given.
        name: String,
        /// The target's name.
        scheme: String,
    },
    /// The target does not write dependencies on one line, or cannot say the range there.
    #[error(transparent)]
    Inexpressible(#[from] Inexpressible),
}

impl DependencyStyle {
    /// `line` has `{name}` and `{range}` in place of those. Only a name for which `is_name` holds is put there.
    pub fn new(
        line: &str,
        is_name: impl Fn(&str) -> bool + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self {
            line: line.to_owned(),
            unbounded: None,
            clause: None,
            or: None,
            group: None,
            is_name: Arc::new(is_name),
        }
    }

    /// The line for a range without any bound, such as `{name}` alone.
    #[must_use]
    pub fn unbounded(mut self, line: &str) -> Self {
        self.unbounded = Some(line.to_owned());
        self
    }

    /// Writes `{range}` clause by clause, joined by `and`. `clause` has `{clause}`, and perhaps `{name}`, in place of those.
    #[must_use]
    pub fn each_clause(mut self, clause: &str, and: &str) -> Self {
        self.clause = Some([clause, and].map(str::to_owned));
        self
    }

    /// What joins alternatives that are written [clause by clause](Self::each_clause). Unless they can be
    /// [`grouped`](Self::grouped), it binds more tightly than "and", and so joins each ceiling to the next floor.
    #[must_use]
    pub fn or(mut self, or: &str) -> Self {
        self.or = Some(or.to_owned());
        self
    }

    /// What stands around any clauses or alternatives that are joined.
    #[must_use]
    pub fn grouped(mut self, before: &str, after: &str) -> Self {
        self.group = Some([before, after].map(str::to_owned));
        self
    }

    /// `text` is the range in its scheme. It may have a bound although the range that it stands for `is_unbounded`.
    pub(crate) fn write(
        &self,
        name: &str,
        range: &Range,
        text: &str,
        is_unbounded: bool,
    ) -> Result<String, DependencyError> {
        let scheme = range.scheme().name();
        if !(self.is_name)(name) {
            let (name, scheme) = (name.to_owned(), scheme.to_owned());
            return Err(DependencyError::Name { name, scheme });
        }
        let line = self
            .unbounded
            .as_ref()
            .filter(|_| is_unbounded)
            .unwrap_or(&self.line);
        let written = match &self.clause {
            _ if !line.contains("{range}") => Some(String::new()),
            Some([clause, and]) => {
                self.clauses(range, &|own| fill(clause, name, "{clause}", own), and)
            }
            None => (!range.is_foreign()).then(|| text.to_owned()),
        };
        let refusal =
            || Inexpressible::new(format!("one dependency in {scheme} cannot say `{text}`"));
        Ok(fill(line, name, "{range}", &written.ok_or_else(refusal)?))
    }

    fn clauses(&self, range: &Range, named: &dyn Fn(&str) -> String, and: &str) -> Option<String> {
        let finder = Finder::of(range, range.scheme().style()?);
        let spans: Vec<_> = range
            .written_intervals(Lane::All)
            .iter()
            .map(Span::exactly)
            .collect();
        let texts = |clauses: Clauses<'_>| {
            clauses
                .iter()
                .map(|own| named(&own.text))
                .collect::<Vec<_>>()
        };
        let join = |texts: Vec<String>, joint: &str| match (&self.group, texts.len()) {
            (Some([before, after]), 2..) => format!("{before}{}{after}", texts.join(joint)),
            _ => texts.join(joint),
        };
        let all_of = |spans| Some(join(texts(finder.alternative(spans)?), and));
        let or = match (all_of(&spans), &self.or) {
            (None, Some(or)) if spans.len() > 1 => or,
            (one, _) => return one,
        };
        if self.group.is_some() {
            return Some(join(
                spans.chunks(1).map(all_of).collect::<Option<_>>()?,
                or,
            ));
        }
        // The intervals ascend, so a member is above the first floor, in no gap, and below the last ceiling.
        let bound = |span, half| finder.bound(span, half).map(texts);
        let gap = |(below, above)| match (
            &bound(below, Half::Ceiling)?[..],
            &bound(above, Half::Floor)?[..],
        ) {
            ([ceiling], [floor]) => Some(format!("{ceiling}{or}{floor}")),
            _ => None,
        };
        let gaps = spans.iter().zip(&spans[1..]).map(gap);
        let all = [
            bound(&spans[0], Half::Floor)?,
            gaps.collect::<Option<_>>()?,
            bound(spans.last()?, Half::Ceiling)?,
        ];
        Some(all.concat().join(and))
    }
}

/// Puts the name and one other text in their places. Neither is searched for the other's place.
fn fill(template: &str, name: &str, place: &str, text: &str) -> String {
    let pieces: Vec<_> = template
        .split(place)
        .map(|piece| piece.replace("{name}", name))
        .collect();
    pieces.join(text)
}

impl fmt::Debug for DependencyStyle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DependencyStyle")
            .field("line", &self.line)
            .finish_non_exhaustive()
    }
}
