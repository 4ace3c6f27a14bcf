//! How a scheme writes the common parts, so that a version can be built from them.

use std::ops::RangeInclusive;

use super::{Atom, CommonParts, Label, LabelKind, first_word};
use crate::api::{Options, Scheme};
use crate::erased::Erased;
use crate::labels::Stage;

/// A scheme that reads this many numbers is taken to read any count.
const MANY_NUMBERS: usize = 6;

/// How a scheme writes a version's [`CommonParts`]. Conversions into the scheme go by it.
///
/// ```
/// use std::borrow::Cow;
///
/// use pegver::authoring::Spelling;
/// use pegver::version::LabelKind;
/// use pegver::{Maven, Scheme, Version};
///
/// # use pegver::{Options, ParseError, authoring::Tokens};
/// # #[derive(Clone, Debug, Default)]
/// # struct Mine;
/// impl Scheme for Mine {
/// #   fn name(&self) -> &str { "mine" }
/// #   fn lower_version(&self, text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
/// #       pegver::Npm.lower_version(text, options, tokens)
/// #   }
///     fn spelling(&self) -> Cow<'_, Spelling> {
///         Cow::Owned(Spelling::new(3..=3).prefix("v").label(LabelKind::Prerelease, "-").joint("."))
///     }
/// }
///
/// assert_eq!(Version::<Maven>::parse("1.2-rc1")?.convert(&Mine)?.to_string(), "v1.2.0-rc.1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub(crate) prefix: String,
    pub(crate) counts: RangeInclusive<usize>,
    pub(crate) epoch: Option<String>,
    pub(crate) marks: Vec<(LabelKind, String)>,
    pub(crate) joint: Option<String>,
    pub(crate) words: Vec<String>,
    pub(crate) unnumbered: Vec<String>,
    pub(crate) before: Option<String>,
    pub(crate) reads_leading_zeros: bool,
    /// Whether `1.2` and `1.2.0` are different versions.
    pub(crate) counts_final_zeros: bool,
    /// Whether every version has the same count of numbers, so that none is spelled `1.2` where another is `1.2.0`.
    pub(crate) has_one_count: bool,
    pub(crate) repository: Option<String>,
    pub(crate) order: Option<String>,
    /// Whether the scheme gave this spelling. Otherwise it was learned from samples, which may mislead.
    pub(crate) is_declared: bool,
}

impl Spelling {
    /// Dotted numbers without leading zeros, of which a version has so many. For no limit, end with `usize::MAX`.
    pub fn new(counts: RangeInclusive<usize>) -> Self {
        Self {
            prefix: String::new(),
            has_one_count: counts.start() == counts.end(),
            repository: None,
            order: None,
            counts,
            epoch: None,
            marks: Vec::new(),
            joint: None,
            words: Vec::new(),
            unnumbered: Vec::new(),
            before: None,
            reads_leading_zeros: false,
            counts_final_zeros: false,
            is_declared: true,
        }
    }

    /// What every version starts with, such as `v`.
    #[must_use]
    pub fn prefix(mut self, prefix: &str) -> Self {
        prefix.clone_into(&mut self.prefix);
        self
    }

    /// What stands between an epoch and the numbers, such as `:`.
    #[must_use]
    pub fn epoch(mut self, mark: &str) -> Self {
        self.epoch = Some(mark.to_owned());
        self
    }

    /// What stands before a label of this kind, such as `~` before a pre-release.
    #[must_use]
    pub fn label(mut self, kind: LabelKind, mark: &str) -> Self {
        self.marks.push((kind, mark.to_owned()));
        self
    }

    /// What stands between the word and the number of a label: `.` for `rc.1`, and nothing for `rc1`.
    /// Without this, a converted label has what its own scheme has.
    #[must_use]
    pub fn joint(mut self, joint: &str) -> Self {
        self.joint = Some(joint.to_owned());
        self
    }

    /// The words that the scheme knows in labels. With `b` among them, a converted `beta` becomes `b`.
    #[must_use]
    pub fn words(mut self, words: &[&str]) -> Self {
        self.words = words.iter().map(|&word| word.to_owned()).collect();
        self
    }

    /// The words of pre-releases that take no number, as Maven's `SNAPSHOT` takes none. A bump gives them none.
    #[must_use]
    pub fn unnumbered(mut self, words: &[&str]) -> Self {
        self.unnumbered = words.iter().map(|&word| word.to_owned()).collect();
        self
    }

    /// The ending that puts a bound below the pre-releases of its numbers, such as `-0`.
    /// Only pre-releases may lie between such a bound and the release.
    #[must_use]
    pub fn before(mut self, ending: &str) -> Self {
        self.before = Some(ending.to_owned());
        self
    }

    /// Says that leading zeros are allowed and do not count, so that a converted `2016.03` keeps them.
    #[must_use]
    pub fn with_leading_zeros(mut self) -> Self {
        self.reads_leading_zeros = true;
        self
    }

    /// Says that zeros at the end count, so that `1.2` is below `1.2.0`.
    #[must_use]
    pub fn counting_final_zeros(mut self) -> Self {
        self.counts_final_zeros = true;
        self
    }

    /// Names the repository whose artifacts the scheme's versions name. Between two schemes with the same one, such as
    /// `maven` and `gradle`, a converted version keeps its text.
    #[must_use]
    pub fn repository(mut self, name: &str) -> Self {
        self.repository = Some(name.to_owned());
        self
    }

    /// Says that each version has the key that it has in the scheme of this name, as `poetry`'s have in `pep440`.
    /// A converted version then keeps its text, and a converted range all of its members if the syntax can say them.
    #[must_use]
    pub fn ordered_as(mut self, scheme: &str) -> Self {
        self.order = Some(scheme.to_owned());
        self
    }

    /// Learns how a scheme writes its numbers from a few samples, such as `1.1` and `v1.1.1`. A count of numbers is
    /// enough only if it is also read with `ending` after it.
    pub(crate) fn learned_from(scheme: &Erased, ending: &str) -> Option<Self> {
        let read = |text: &str| scheme.version(text, Options::new()).ok();
        let sample = |prefix: &str, count: usize| format!("{prefix}1{}", ".1".repeat(count - 1));
        let mut spelling = Self::unknown();
        let mut shapes = ["", "v"]
            .into_iter()
            .flat_map(|prefix| (1..MANY_NUMBERS).map(move |count| (prefix, count)));
        let (prefix, least) =
            shapes.find(|&(prefix, count)| read(&(sample(prefix, count) + ending)).is_some())?;
        let has_numbers = |count: usize| {
            let text = sample(prefix, count);
            read(&text).is_some()
                && scheme
                    .common_parts(&text)
                    .is_some_and(|parts| parts.count() == count)
        };
        let too_many = (least + 1..=MANY_NUMBERS).find(|&count| !has_numbers(count));
        spelling.counts = least..=too_many.map_or(usize::MAX, |count| count - 1);
        let (short, stem) = (sample(prefix, least), sample(prefix, least.max(2)));
        spelling.has_one_count = too_many == Some(least + 1)
            && (1..least).all(|count| read(&sample(prefix, count)).is_none());
        spelling.reads_leading_zeros =
            read(&stem).is_some() && read(&stem.replace(".1", ".01")) == read(&stem);
        spelling.counts_final_zeros =
            spelling.counts.contains(&(least + 1)) && read(&format!("{short}.0")) != read(&short);
        Some(spelling.prefix(prefix))
    }

    /// The spelling of a scheme that reads none of the samples.
    pub(crate) fn unknown() -> Self {
        Self {
            is_declared: false,
            ..Self::new(1..=usize::MAX)
        }
    }

    pub(crate) fn declared_least(&self) -> Option<usize> {
        self.is_declared.then(|| *self.counts.start())
    }

    pub(crate) fn mark(&self, kind: LabelKind) -> Option<&str> {
        let found = self.marks.iter().find(|(own, _)| *own == kind);
        found.map(|(_, mark)| mark.as_str())
    }

    /// Whether a label that starts with `word` is a development release, as `dev` is where the scheme knows it.
    pub(crate) fn is_development(&self, word: &str) -> bool {
        Stage::of(word) == Some(Stage::Development)
            && self.knows(word)
            && self.mark(LabelKind::Development).is_some()
    }

    /// The mark of a label that starts with `word`.
    pub(crate) fn mark_before(&self, kind: LabelKind, word: &str) -> Option<&str> {
        self.mark(if self.is_development(word) {
            LabelKind::Development
        } else {
            kind
        })
    }

    /// The prefix, the epoch and the numbers of `parts`, with zeros if the scheme needs more numbers.
    /// There is no text for an epoch that the scheme lacks.
    pub(crate) fn write_numbers(&self, parts: &CommonParts<'_>) -> Option<String> {
        let mut text = String::with_capacity(24) + &self.prefix;
        if !parts.epoch.is_zero() {
            text += &format!("{}{}", parts.epoch, self.epoch.as_ref()?);
        }
        for (place, number) in parts.numbers.iter().enumerate() {
            let mut format = parts.format(place);
            format.width *= usize::from(self.reads_leading_zeros);
            text.push_str(&"."[..place.min(1)]);
            format.write(number, &mut text);
        }
        text.extend((parts.count()..*self.counts.start()).map(|_| ".0"));
        Some(text)
    }

    /// A label of a version that has the spelling `source`, with its mark. There is none if the scheme lacks such labels.
    pub(crate) fn write_label(&self, label: &Label, source: &Self) -> Option<String> {
        let is_named = !matches!(label.kind, LabelKind::Build | LabelKind::Revision);
        let joint = match label.kind {
            LabelKind::Build => ".",
            LabelKind::Revision => "",
            _ => self
                .joint
                .as_deref()
                .or(source.joint.as_deref())
                .unwrap_or(""),
        };
        // A scheme with words of its own needs SemVer's single identifier `beta2` as a word and a number.
        let atoms: Vec<_> = label
            .atoms
            .iter()
            .flat_map(|atom| match atom {
                Atom::Word(word) if is_named && !self.words.is_empty() => {
                    Atom::all_of(word).collect()
                }
                _ => vec![atom.clone()],
            })
            .collect();
        let kind = match label.kind {
            // Only the mark of a pre-release keeps it below its release.
            LabelKind::Backport => LabelKind::Prerelease,
            kind if kind.is_local() => return None,
            kind => kind,
        };
        let word = if is_named { label.word() } else { "" };
        let mut text = self.mark_before(kind, word)?.to_owned();
        for (place, atom) in atoms.iter().enumerate() {
            text += match (place.checked_sub(1).map(|before| &atoms[before]), atom) {
                (None, _) => "",
                (Some(Atom::Word(_)), Atom::Number(_)) => joint,
                _ => ".",
            };
            text += &match atom {
                Atom::Word(word) if is_named && place == 0 && !self.words.is_empty() => {
                    self.own_word(word).to_owned()
                }
                Atom::Word(word) if is_named && self.words.is_empty() && source.is_step(word) => {
                    self.usual_word(word, source)
                }
                // A hyphen would start the revision.
                Atom::Word(word) if self.mark(LabelKind::Revision).is_some() => {
                    word.replace('-', ".")
                }
                _ => atom.to_string(),
            };
        }
        Some(text)
    }

    /// Whether the scheme ranks this word as one of the steps from alpha to rc, and not as text.
    fn is_step(&self, word: &str) -> bool {
        !self.words.is_empty() && Stage::of(word).is_some_and(Stage::is_step)
    }

    /// A step's word for this scheme, which orders words as text. So each step needs one word, in lower case: Maven's `CR`
    /// would be below `beta`. Where a word stands apart from its number, as in `alpha.1`, it is usual to write it out.
    fn usual_word(&self, word: &str, source: &Self) -> String {
        let stage = Stage::of(word);
        let own = source.words.iter().find(|known| Stage::of(known) == stage);
        match (stage, self.joint.as_deref().unwrap_or_default()) {
            (Some(Stage::Alpha), ".") => "alpha".to_owned(),
            (Some(Stage::Beta), ".") => "beta".to_owned(),
            _ => own.map_or(word, String::as_str).to_lowercase(),
        }
    }

    /// Takes out of this scheme's pre-releases what is only its way of writing them, for a scheme that would misread that.
    /// `-0.dev.3` is a development release, and NuGet's `-RC1` is `-rc1`.
    pub(crate) fn make_portable(&self, parts: &mut CommonParts<'_>, ignores_case: bool) {
        let Some(place) = parts
            .labels
            .iter()
            .position(|own| own.kind == LabelKind::Prerelease)
        else {
            return;
        };
        let marked = self
            .mark(LabelKind::Development)
            .filter(|&mark| Some(mark) != self.mark(LabelKind::Prerelease));
        let rest = marked.and_then(|mark| parts.text_of(&parts.labels[place]).strip_prefix(mark));
        let label = &mut parts.labels[place];
        if let Some(rest) =
            rest.filter(|rest| Stage::of(first_word(rest)) == Some(Stage::Development))
        {
            (label.kind, label.atoms) = (LabelKind::Development, Atom::all_of(rest).collect());
        }
        if let Some(Atom::Word(word)) = label.atoms.first_mut()
            && ignores_case
            && Stage::of(first_word(word)).is_some_and(Stage::is_step)
        {
            word.make_ascii_lowercase();
        }
    }

    /// The text for parts of this scheme's own.
    pub(crate) fn write(&self, parts: &CommonParts<'_>) -> Option<String> {
        let labels = parts
            .labels
            .iter()
            .map(|label| self.write_label(label, self));
        [self.write_numbers(parts)]
            .into_iter()
            .chain(labels)
            .collect()
    }

    fn knows(&self, word: &str) -> bool {
        self.words
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
    }

    /// The scheme's spelling of a word, or else its word for the same stage, or else the word as it is.
    pub(crate) fn own_word<'w>(&'w self, word: &'w str) -> &'w str {
        let stage = Stage::when_converted(word);
        let same = self
            .words
            .iter()
            .find(|known| known.eq_ignore_ascii_case(word));
        let alike = || {
            self.words
                .iter()
                .rfind(|known| stage.is_some() && Stage::when_converted(known) == stage)
        };
        same.or_else(alike).map_or(word, String::as_str)
    }
}
