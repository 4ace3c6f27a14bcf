//! How a scheme writes the common parts, so that a version can be built from them.

use std::ops::RangeInclusive;

use super::{Atom, CommonParts, Label, LabelKind};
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
    /// Whether the scheme gave this spelling. Otherwise it was learned from samples, which may mislead.
    pub(crate) is_declared: bool,
}

impl Spelling {
    /// Dotted numbers without leading zeros, of which a version has so many. For no limit, end with `usize::MAX`.
    pub fn new(counts: RangeInclusive<usize>) -> Self {
        Self {
            prefix: String::new(),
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
                // A scheme that knows the stages reads them in any letter case. Without words of its own, this one would
                // put `RC` below `beta`.
                Atom::Word(word)
                    if is_named
                        && !source.words.is_empty()
                        && self.words.is_empty()
                        && Stage::of(word).is_some_and(Stage::is_step) =>
                {
                    word.to_lowercase()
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
