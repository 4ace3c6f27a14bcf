//! Versions and ranges as the strings that serde stores. `docs/integrations.md` specifies the strings; users keep them.

use crate::authoring::RangeBuilder;
use crate::erased::{Erased, Range, Version};
use crate::notation::vers;
use crate::{Inexpressible, Lane, Limit, Options, ParseError, Scheme};

const LOOSE: &str = "loose: ";
const INCLUDE_PRERELEASE: &str = "include-prerelease: ";
const BY_ORDER: &str = "by-order: ";
const RELEASES: &str = "releases: ";
const PRERELEASES: &str = " prereleases: ";

pub(crate) fn write_version(version: &Version) -> Result<String, Inexpressible> {
    if version.as_edge().is_some() {
        return Err(Inexpressible::new(format!(
            "{version} is the edge of a block, not a version"
        )));
    }
    Ok(
        match version.scheme().version(version.as_str(), Options::new()) {
            Ok(_) => version.to_string(),
            Err(_) => format!("{LOOSE}{version}"),
        },
    )
}

pub(crate) fn read_version(scheme: &Erased, stored: &str) -> Result<Version, ParseError> {
    scheme
        .version(stored, Options::new())
        .or_else(|error| match stored.strip_prefix(LOOSE) {
            Some(rest) => scheme
                .version(rest, Options::new().loose(true))
                .map_err(|error| error.offset(LOOSE.len())),
            None => Err(error),
        })
}

pub(crate) fn write_range(range: &Range) -> Result<String, Inexpressible> {
    let text = range
        .to_text()
        .or_else(|error| in_vers(range).ok_or(error))?;
    let option = if range.options().includes_prerelease() {
        INCLUDE_PRERELEASE
    } else {
        ""
    };
    let by_order = if range.options().is_by_order() {
        BY_ORDER
    } else {
        ""
    };
    Ok(format!("{option}{by_order}{text}"))
}

pub(crate) fn read_range(scheme: &Erased, stored: &str) -> Result<Range, ParseError> {
    let text = stored.strip_prefix(INCLUDE_PRERELEASE).unwrap_or(stored);
    let options = Options::new().include_prerelease(text.len() < stored.len());
    let options = options.by_order(text.starts_with(BY_ORDER));
    let text = text.strip_prefix(BY_ORDER).unwrap_or(text);
    read(scheme, text, options).map_err(|error| error.offset(stored.len() - text.len()))
}

fn vers_type(scheme: &Erased) -> &str {
    scheme.vers_type().unwrap_or("generic")
}

/// Any set at all, for those that the scheme's own syntax cannot say.
fn in_vers(range: &Range) -> Option<String> {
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

fn read(scheme: &Erased, text: &str, options: Options) -> Result<Range, ParseError> {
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
