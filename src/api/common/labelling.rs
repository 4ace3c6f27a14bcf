//! Adding labels to a version's common parts.

use std::ops::Range as Span;

use super::{Atom, CommonParts, Label, LabelKind};
use crate::labels::{is_commit_hash, is_prerelease_word};

impl<'a> CommonParts<'a> {
    /// Adds the label whose words and numbers stand at the bytes `span`. Add labels from left to right.
    #[must_use]
    pub fn with_label(mut self, kind: LabelKind, span: Span<usize>) -> Self {
        self.read_label(kind, span);
        self
    }

    /// Adds a label of the kind that its text usually has. A word such as `alpha`, `preview`, `nightly` or `ea` starts a
    /// pre-release, and a number goes on with one. A commit hash is a counter, and anything else is a flavour.
    ///
    /// ```
    /// use pegver::version::{CommonParts, LabelKind};
    ///
    /// let parts = CommonParts::new("9-ea.1-slim", None, [0..1]).ok_or("no numbers")?;
    /// let parts = parts.with_usual_label(2..6).with_usual_label(7..11);
    /// let kinds: Vec<_> = parts.labels().iter().map(|label| label.kind()).collect();
    /// assert_eq!(kinds, [LabelKind::Prerelease, LabelKind::Flavour]);
    /// # Ok::<(), &str>(())
    /// ```
    #[must_use]
    pub fn with_usual_label(mut self, span: Span<usize>) -> Self {
        self.read_label(self.usual_kind(span.clone()), span);
        self
    }

    /// Makes the last label a [flavour](Label::is_flavour) as well as what it is, as Python's build `+cu118` is.
    #[must_use]
    pub fn ending_in_flavour(mut self) -> Self {
        self.mark_flavour();
        self
    }

    /// Says that no label is left out. Updates then take the version for a pre-release only if a label is one, even if
    /// its key is [marked](crate::authoring::Tokens::mark_prerelease) as one.
    #[must_use]
    pub fn with_all_labels(mut self) -> Self {
        self.has_all_labels = true;
        self
    }

    pub(crate) fn mark_flavour(&mut self) {
        if let Some(last) = self.labels.last_mut() {
            last.is_flavour = true;
        }
    }

    pub(crate) fn usual_kind(&self, span: Span<usize>) -> LabelKind {
        let text = self.piece(span);
        let last = self.labels.last().map(Label::kind);
        match &Atom::all_of(text).collect::<Vec<_>>()[..] {
            _ if is_commit_hash(text) => LabelKind::Counter,
            [Atom::Number(_)] => last
                .filter(|kind| kind.is_early())
                .unwrap_or(LabelKind::Flavour),
            // One letter is a stage only before nothing but numbers, as in `M4`. In `m3db` it starts a name.
            [Atom::Word(word), rest @ ..] if is_prerelease_word(word) => {
                let has_only_numbers = rest.iter().all(|atom| matches!(atom, Atom::Number(_)));
                match word.len() > 1 || (has_only_numbers && !rest.is_empty()) {
                    true => LabelKind::Prerelease,
                    false => LabelKind::Flavour,
                }
            }
            _ => LabelKind::Flavour,
        }
    }

    pub(crate) fn read_label(&mut self, kind: LabelKind, span: Span<usize>) {
        let (end, text) = (span.end, self.piece(span));
        match kind {
            // `jdk-8` and `jdk8` are two flavours, so the text stays whole.
            LabelKind::Flavour | LabelKind::Platform => {
                self.push_label(kind, end, [Atom::Word(text.to_owned())])
            }
            LabelKind::Counter if is_commit_hash(text) => {
                self.push_label(kind, end, [Atom::Hash(text.to_owned())])
            }
            _ => self.push_label(kind, end, Atom::all_of(text)),
        }
    }

    /// The text at these bytes of the suffix, without a separator before it.
    fn piece(&self, span: Span<usize>) -> &'a str {
        let [start, end] = [span.start, span.end].map(|at| at.saturating_sub(self.suffix_start));
        let text = self.suffix.get(start..end).unwrap_or_default();
        text.trim_start_matches(|c: char| !c.is_alphanumeric())
    }

    /// [`add_label`](Self::add_label), but if the last label is of the same kind, that one grows instead.
    /// Counters stay apart, because each counts something else.
    pub(crate) fn push_label(
        &mut self,
        kind: LabelKind,
        end: usize,
        atoms: impl IntoIterator<Item = Atom>,
    ) {
        match self.labels.last_mut() {
            Some(last) if last.kind == kind && kind != LabelKind::Counter => {
                last.span.end = end;
                last.atoms.extend(atoms);
            }
            _ => self.add_label(kind, end, atoms),
        }
    }

    /// Adds a label that starts where the last one ends, and ends at the byte `end`.
    pub(crate) fn add_label(
        &mut self,
        kind: LabelKind,
        end: usize,
        atoms: impl IntoIterator<Item = Atom>,
    ) {
        let start = self
            .labels
            .last()
            .map_or(self.suffix_start, |last| last.span.end);
        let label = Label::new(kind, start..end, atoms.into_iter().collect());
        self.labels.push(label);
    }
}
