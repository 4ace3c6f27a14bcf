//! Versions and ranges as the strings that serde stores. `docs/integrations.md` specifies the strings; users keep them.

use crate::authoring::RangeBuilder;
use crate::notation::vers;
use crate::{Inexpressible, Lane, Limit, Options, ParseError, Range, Scheme, Version};

const LOOSE: &str = "loose: ";
const INCLUDE_PRERELEASE: &str = "include-prerelease: ";
const BY_ORDER: &str = "by-order: ";
const RELEASES: &str = "releases: ";
const PRERELEASES: &str = " prereleases: ";

impl<S: Scheme> Version<S> {
    /// The string that serde stores: the text, with a mark if it can only be read loosely. It does not name the scheme.
    ///
    /// # Errors
    ///
    /// The version is the edge of a block.
    pub fn to_stored(&self) -> Result<String, Inexpressible> {
        if self.as_edge().is_some() {
            return Err(Inexpressible::new(format!(
                "{self} is the edge of a block, not a version"
            )));
        }
        Ok(
            match Self::parse_in(self.scheme(), self.as_str(), Options::new()) {
                Ok(_) => self.to_string(),
                Err(_) => format!("{LOOSE}{self}"),
            },
        )
    }

    /// Reads what serde or [`to_stored`](Self::to_stored) wrote. This is the way back for a scheme that is chosen at run time.
    ///
    /// ```
    /// use pegver::{AnyScheme, Version};
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// assert_eq!(Version::from_stored(&npm, "loose: =01.2.3")?, npm.version("1.2.3")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string is no stored version of this scheme.
    pub fn from_stored(scheme: &S, stored: &str) -> Result<Self, ParseError> {
        Self::parse_in(scheme, stored, Options::new()).or_else(|error| {
            match stored.strip_prefix(LOOSE) {
                Some(rest) => Self::parse_in(scheme, rest, Options::new().loose(true))
                    .map_err(|error| error.offset(LOOSE.len())),
                None => Err(error),
            }
        })
    }
}

impl<S: Scheme> Range<S> {
    /// The string that serde stores. It can say sets that the scheme's own syntax cannot, and does not name the scheme.
    ///
    /// # Errors
    ///
    /// The range is too long to read back, or is in a borrowed order that its syntax cannot say.
    pub fn to_stored(&self) -> Result<String, Inexpressible> {
        let text = self.to_text().or_else(|error| in_vers(self).ok_or(error))?;
        let option = if self.options().includes_prerelease() {
            INCLUDE_PRERELEASE
        } else {
            ""
        };
        let by_order = if self.options().is_by_order() {
            BY_ORDER
        } else {
            ""
        };
        Ok(format!("{option}{by_order}{text}"))
    }

    /// Reads what serde or [`to_stored`](Self::to_stored) wrote. This is the way back for a scheme that is chosen at run time.
    ///
    /// ```
    /// use pegver::{AnyScheme, Range};
    ///
    /// let npm: AnyScheme = "npm".parse()?;
    /// let others = npm.range("^1")?.complement();
    /// assert_eq!(Range::from_stored(&npm, &others.to_stored()?)?, others);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string is no stored range of this scheme.
    pub fn from_stored(scheme: &S, stored: &str) -> Result<Self, ParseError> {
        let text = stored.strip_prefix(INCLUDE_PRERELEASE).unwrap_or(stored);
        let options = Options::new().include_prerelease(text.len() < stored.len());
        let options = options.by_order(text.starts_with(BY_ORDER));
        let text = text.strip_prefix(BY_ORDER).unwrap_or(text);
        read(scheme, text, options).map_err(|error| error.offset(stored.len() - text.len()))
    }
}

fn vers_type(scheme: &impl Scheme) -> &str {
    scheme.vers_type().unwrap_or("generic")
}

/// Any set at all, for those that the scheme's own syntax cannot say.
fn in_vers<S: Scheme>(range: &Range<S>) -> Option<String> {
    let lane = |lane| vers::print(vers_type(range.scheme()), &range.intervals(lane));
    let text = if range.has_prerelease_rule() {
        format!(
            "{RELEASES}{}{PRERELEASES}{}",
            lane(Lane::Releases),
            lane(Lane::Prereleases)
        )
    } else {
        lane(Lane::All)
    };
    (read(range.scheme(), &text, range.options()).ok()? == *range).then_some(text)
}

fn read<S: Scheme>(scheme: &S, text: &str, options: Options) -> Result<Range<S>, ParseError> {
    Limit::Range.check(text)?;
    let plain = |text| vers::lower_stored(scheme, vers_type(scheme), text);
    match text
        .strip_prefix(RELEASES)
        .and_then(|lanes| lanes.split_once(PRERELEASES))
    {
        Some((releases, prereleases)) => {
            let mut builder = RangeBuilder::new(scheme);
            for (lane, part, start) in [
                (Lane::Releases, releases, RELEASES.len()),
                (
                    Lane::Prereleases,
                    prereleases,
                    text.len() - prereleases.len(),
                ),
            ] {
                let range = plain(part).map_err(|error| error.offset(start))?;
                range
                    .intervals(Lane::All)
                    .iter()
                    .for_each(|interval| builder.add(lane, interval));
            }
            Ok(builder.finish())
        }
        None if vers::is_vers(text) => plain(text).map(|range| range.read_with(options)),
        None => Range::parse_in(scheme, text, options),
    }
}
