//! Making the next pre-release, from a version's labels and its scheme's spelling.

use std::borrow::Cow;
use std::ops::Range as Span;

use crate::api::common::{first_word, runs};
use crate::api::{Base, Bump, BumpError};
use crate::authoring::Spelling;
use crate::erased::{Erased, Version};
use crate::labels::{Stage, is_commit_hash};
use crate::{CommonParts, Label, LabelKind, Number, Options, Scheme};

/// The identifier of a new pre-release where none is asked for, and a number alone would not make one.
const FIRST_STAGE: &str = "alpha";

pub(super) struct Prerelease<'a> {
    scheme: &'a Erased,
    spelling: Cow<'a, Spelling>,
    bump: Bump<'a>,
}

impl<'a> Prerelease<'a> {
    pub(super) fn new(scheme: &'a Erased, bump: Bump<'a>) -> Result<Self, BumpError> {
        let is_piece = |piece: &str| {
            !piece.is_empty() && piece.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        };
        match bump.identifier {
            "" if bump.base == Base::None => Err(BumpError::MissingIdentifier),
            given if !given.is_empty() && !given.split('.').all(is_piece) => {
                Err(BumpError::InvalidIdentifier(given.to_owned()))
            }
            _ => Ok(Self {
                scheme,
                spelling: scheme.spelling(),
                bump,
            }),
        }
    }

    /// The pre-release after the one that `old` is. It goes on counting, unless another identifier is asked for.
    pub(super) fn after(
        &self,
        old: &CommonParts<'_>,
        next_patch: &CommonParts<'_>,
    ) -> Result<Version, BumpError> {
        let asked = |label: &&Label| label.kind.is_early() && self.is_asked_for(old.text_of(label));
        let labels: Vec<_> = old.labels.iter().filter(asked).collect();
        if labels.is_empty() {
            // A development release comes before all other pre-releases, so after `1.2.3rc1` it is `1.2.4.dev0`.
            let is_too_late = self.spelling.is_development(self.bump.identifier);
            if !is_too_late && let Ok(next) = self.first_of(&old.release(), old) {
                return Ok(next);
            }
            return self.first_of(next_patch, old);
        }
        let is_countable =
            |label: &&Label| label.atoms.len() > 1 || !self.is_unnumbered(label.word());
        let label = labels
            .into_iter()
            .rfind(is_countable)
            .ok_or(BumpError::Unchanged)?;
        let stem = old.before_label(|other| other == label);
        let ending = self.counted_on(old.text_of(label))?;
        self.read(&stem, &ending).ok_or(BumpError::NoSuchVersion)
    }

    /// The first pre-release of `release`. It has the separators of the pre-release of `old`, where the scheme allows.
    pub(super) fn first_of(
        &self,
        release: &CommonParts<'_>,
        old: &CommonParts<'_>,
    ) -> Result<Version, BumpError> {
        let given = match self.bump.identifier {
            "" if !self.takes_number_alone() => FIRST_STAGE,
            given => given,
        };
        let mark = self.spelling.mark_before(LabelKind::Prerelease, given);
        let usual = (
            mark.ok_or(BumpError::UnsupportedLevel)?,
            self.joint_after(given),
        );
        let is_one_word = !given.is_empty() && first_word(given) == given;
        let like_old =
            separators(old).filter(|_| is_one_word && !self.spelling.is_development(given));
        let written = |name: &str| {
            let mut choices = like_old.into_iter().chain([usual]);
            choices.find_map(|(mark, joint)| self.read(release, &self.ending(mark, name, joint)))
        };
        // The caller's word stays, as `M` does in Maven. But Python reads `alpha` as `a`, and Alpine does not read `a`.
        let keeps_word = |version: &Version| {
            let parts = version.common_parts().unwrap_or_default();
            parts.labels.last().map(Label::word) == Some(first_word(given))
        };
        let next = written(given).filter(keeps_word);
        next.or_else(|| written(self.spelling.own_word(given)))
            .ok_or_else(|| match self.bump.identifier {
                "" => BumpError::NoSuchVersion,
                _ => BumpError::UnknownIdentifier(given.to_owned()),
            })
    }

    /// Whether a number alone is a pre-release, as in SemVer's `1.2.3-0`.
    fn takes_number_alone(&self) -> bool {
        let (mark, before) = (
            self.spelling.mark(LabelKind::Prerelease),
            &self.spelling.before,
        );
        mark.zip(before.as_deref())
            .is_some_and(|(mark, before)| before.strip_prefix(mark) == Some("0"))
    }

    fn is_unnumbered(&self, word: &str) -> bool {
        let mut words = self.spelling.unnumbered.iter();
        words.any(|own| own.eq_ignore_ascii_case(word))
    }

    /// Whether a label's text is the identifier, perhaps with numbers after it. Any label is, if none is given.
    fn is_asked_for(&self, text: &str) -> bool {
        let given = self.bump.identifier;
        // In a scheme with words of its own, `a1` is an alpha.
        let has_aliases = !self.spelling.words.is_empty();
        let is_same = |a: &str, b: &str| {
            a.eq_ignore_ascii_case(b)
                || (has_aliases && Stage::of(a).is_some() && Stage::of(a) == Stage::of(b))
        };
        let mut own = runs(text).map(|run| &text[run]);
        let starts_so =
            runs(given).all(|run| own.next().is_some_and(|own| is_same(own, &given[run])));
        given.is_empty()
            || (starts_so
                && own
                    .next()
                    .is_none_or(|next| Number::from_digits(next).is_some()))
    }

    /// A label's text with its last number raised, or else with a first number.
    fn counted_on(&self, text: &str) -> Result<String, BumpError> {
        if let Some((at, number)) = last_number(text) {
            let (before, after) = (&text[..at.start], &text[at.end..]);
            return Ok(format!(
                "{before}{:01$}{after}",
                number.successor(),
                at.len()
            ));
        }
        // Outside SemVer's order, `rc` mostly is `rc0` already.
        let first = match self.bump.base {
            Base::None => return Err(BumpError::Unchanged),
            Base::Zero if self.takes_number_alone() => 0,
            _ => 1,
        };
        Ok(format!("{text}{}{first}", self.joint_after(text)))
    }

    fn ending(&self, mark: &str, name: &str, joint: &str) -> String {
        match self.bump.base == Base::None || self.is_unnumbered(name) {
            true => format!("{mark}{name}"),
            false => format!(
                "{mark}{name}{joint}{}",
                u8::from(self.bump.base == Base::One)
            ),
        }
    }

    fn joint_after(&self, name: &str) -> &str {
        match name.chars().last() {
            Some(last) if last.is_ascii_digit() => ".",
            Some(last) if last.is_alphabetic() => self.spelling.joint.as_deref().unwrap_or(""),
            _ => "",
        }
    }

    /// The version with `ending` after `stem`, if the scheme reads all of that ending as a pre-release.
    fn read(&self, stem: &CommonParts<'_>, ending: &str) -> Option<Version> {
        let suffix = [stem.suffix, ending].concat();
        let text = stem.bare().with_suffix(&suffix);
        let version = text.version(self.scheme, Options::new().tag(true))?;
        let parts = version.common_parts()?;
        let added = parts.labels.get(stem.labels.len()..)?;
        let is_prerelease = self
            .scheme
            .profile(&version)
            .is_none_or(|own| own.prerelease);
        let is_sound = !added.is_empty() && added.iter().all(|label| label.kind.is_early());
        (is_prerelease && is_sound && parts.cmp_numbers(stem).is_eq()).then(|| version.clone())
    }
}

/// What stands before the word of a pre-release such as `.Beta1` or `-rc-1`, and between that and its number.
fn separators<'t>(parts: &CommonParts<'t>) -> Option<(&'t str, &'t str)> {
    let first = parts
        .labels
        .first()
        .filter(|own| own.kind == LabelKind::Prerelease)?;
    let text = parts.text_of(first);
    let is_number = |run: &Span<usize>| Number::from_digits(&text[run.clone()]).is_some();
    match &runs(text).collect::<Vec<_>>()[..] {
        [word, number] if !is_number(word) && is_number(number) => {
            Some((&text[..word.start], &text[word.end..number.start]))
        }
        _ => None,
    }
}

/// The last number that ends the text or stands before a dot. The digits at the end of a commit hash are none.
fn last_number(text: &str) -> Option<(Span<usize>, Number)> {
    let counts = |run: &Span<usize>| {
        let token = text[..run.end]
            .rsplit(|c: char| !c.is_alphanumeric())
            .next();
        matches!(text[run.end..].chars().next(), None | Some('.'))
            && !token.is_some_and(is_commit_hash)
    };
    let numbers = runs(text).filter(counts);
    numbers
        .filter_map(|run| Some((run.clone(), Number::from_digits(&text[run])?)))
        .last()
}
