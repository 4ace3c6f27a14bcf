//! Finding a version in text that is not one.

use super::grammar::{Rule, parse};
use super::{Family, VersionAst};
use crate::{Limit, Number, Options, ParseError, Version};

/// Where [`Version::coerce`] starts to look.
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
    pub fn coerce(text: &str, direction: Direction, options: Options) -> Result<Option<Self>, ParseError> {
        Limit::Range.check(text)?;
        let entry = if options.includes_prerelease() { Rule::full_haystack } else { Rule::haystack };
        let pairs: Vec<_> = parse(entry, text)?.collect();
        let mut runs = pairs.iter().enumerate().filter(|(_, pair)| pair.as_rule() == Rule::run);
        let Some((index, run)) =
            (if direction == Direction::LeftToRight { runs.next() } else { runs.next_back() })
        else {
            return Ok(None);
        };
        let count = run.clone().into_inner().len();
        let skipped = if direction == Direction::LeftToRight { 0 } else { count.saturating_sub(3) };
        let mut found =
            run.clone().into_inner().skip(skipped).filter_map(|pair| Number::from_digits(pair.as_str()));
        let numbers = std::array::from_fn(|_| found.next().unwrap_or_default());
        let labels =
            pairs.get(index + 1).filter(|next| next.as_rule() == Rule::labels && count - skipped <= 3);
        let version =
            format!("{}{}", VersionAst::new(numbers, Vec::new()), labels.map_or("", |pair| pair.as_str()));
        let span = run.as_span();
        Self::parse(&version)
            .map(Some)
            .map_err(|error| ParseError::new(error.kind(), span.start()..span.end(), error.message()))
    }
}
