//! Versions and ranges as strings. `docs/integrations.md` specifies the strings; users store them.

use ::serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::authoring::RangeBuilder;
use crate::notation::vers;
use crate::{Inexpressible, Lane, Limit, Options, ParseError, Range, Scheme, Version};

const LOOSE: &str = "loose: ";
const INCLUDE_PRERELEASE: &str = "include-prerelease: ";
const BY_ORDER: &str = "by-order: ";
const RELEASES: &str = "releases: ";
const PRERELEASES: &str = " prereleases: ";

/// This needs the feature `serde`.
impl<S: Scheme> Serialize for Version<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        if self.as_edge().is_some() {
            return Err(ser::Error::custom(format_args!(
                "{self} is the edge of a block, not a version"
            )));
        }
        match Version::parse_in(self.scheme(), self.as_str(), Options::new()) {
            Ok(_) => serializer.serialize_str(self.as_str()),
            Err(_) => serializer.collect_str(&format_args!("{LOOSE}{self}")),
        }
    }
}

/// This needs the feature `serde`.
impl<'de, S: Scheme + Default> Deserialize<'de> for Version<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let parsed = Self::parse(&text).or_else(|error| match text.strip_prefix(LOOSE) {
            Some(rest) => Self::parse_with(rest, Options::new().loose(true))
                .map_err(|error| error.offset(LOOSE.len())),
            None => Err(error),
        });
        parsed.map_err(|error| refusal::<S, _>("version", &error))
    }
}

/// Fails only for a range too long to read back, or one in a borrowed order that its syntax cannot say.
///
/// This needs the feature `serde`.
impl<S: Scheme> Serialize for Range<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        let text = self
            .to_text()
            .or_else(|error| in_vers(self).ok_or(error))
            .map_err(ser::Error::custom::<Inexpressible>)?;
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
        serializer.collect_str(&format_args!("{option}{by_order}{text}"))
    }
}

/// This needs the feature `serde`.
impl<'de, S: Scheme + Default> Deserialize<'de> for Range<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let whole = String::deserialize(deserializer)?;
        let text = whole.strip_prefix(INCLUDE_PRERELEASE).unwrap_or(&whole);
        let options = Options::new().include_prerelease(text.len() < whole.len());
        let options = options.by_order(text.starts_with(BY_ORDER));
        let text = text.strip_prefix(BY_ORDER).unwrap_or(text);
        read(&S::default(), text, options)
            .map_err(|error| refusal::<S, _>("range", &error.offset(whole.len() - text.len())))
    }
}

fn refusal<S: Scheme + Default, E: de::Error>(what: &str, error: &ParseError) -> E {
    E::custom(format_args!(
        "invalid {} {what}: {error}",
        S::default().name()
    ))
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
