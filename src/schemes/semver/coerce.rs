//! Finding a version in text that is not one.

use super::Family;
use super::grammar::{Rule, parse};
use crate::tree::{Children, number, span};
use crate::{Limit, Number, Options, ParseError, Version};

/// Where [`Version::coerce`] starts to look.
///
/// ```
/// use pegver::semver::Direction;
/// use pegver::{Npm, Options, Version};
///
/// let found = Version::<Npm>::coerce("1.2.3.4", Direction::RightToLeft, Options::new())?;
/// assert_eq!(found, Some("2.3.4".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Take the first numbers: `1.2.3` from `1.2.3.4`.
    #[default]
    LeftToRight,
    /// Take the last numbers: `2.3.4` from `1.2.3.4`.
    RightToLeft,
}

impl<S: Family> Version<S> {
    /// Makes a version of up to three dotted numbers found in `text`, or `None` if it has no number of up to 16 digits.
    ///
    /// With `include_prerelease`, a pre-release and a build after the numbers are kept. It fails only
    /// if the text passes the limit of a range, or the result that of a version.
    ///
    /// ```
    /// use pegver::{Npm, Options, Version, semver::Direction};
    ///
    /// let found = Version::<Npm>::coerce("node v18.17 (lts)", Direction::LeftToRight, Options::new())?;
    /// assert_eq!(found, Some(Version::parse("18.17.0")?));
    /// # Ok::<(), pegver::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text, or the version in it, passes a limit. Text without a number gives `None`.
    pub fn coerce(
        text: &str,
        direction: Direction,
        options: Options,
    ) -> Result<Option<Self>, ParseError> {
        Limit::Range.check(text)?;
        let entry = if options.includes_prerelease() {
            Rule::full_haystack
        } else {
            Rule::haystack
        };
        let mut finds = parse(entry, text)?.filter(|pair| pair.as_rule() != Rule::EOI);
        let find = match direction {
            Direction::LeftToRight => finds.next(),
            Direction::RightToLeft => finds.next_back(),
        };
        let Some(mut children) = find.map(Children::of) else {
            return Ok(None);
        };
        let run = children.required();
        let mut numbers: Vec<Number> = run.clone().into_inner().map(number).collect();
        if direction == Direction::RightToLeft {
            numbers.drain(..numbers.len().saturating_sub(3));
        }
        // Labels belong to the run's last number, so they are dropped with it.
        let labels = children
            .optional(Rule::labels)
            .filter(|_| numbers.len() <= 3)
            .map_or("", |pair| pair.as_str());
        numbers.resize(3, Number::ZERO);
        let version = format!("{}.{}.{}{labels}", numbers[0], numbers[1], numbers[2]);
        Self::parse(&version)
            .map(Some)
            .map_err(|error| ParseError::new(error.kind(), span(&run), error.message()))
    }
}
