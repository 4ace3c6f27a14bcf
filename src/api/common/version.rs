//! From a version to its common parts, and back.

use super::{CommonParts, LabelKind};
use crate::api::{Options, ParseError, Scheme};
use crate::erased::{Erased, Version};

impl Version {
    /// A scheme may mark a pre-release without saying which label makes it one.
    pub(in crate::api) fn mark_prerelease_label(&self, parts: &mut CommonParts<'_>) {
        if !parts.has_all_labels
            && !parts.has_early_label()
            && let Some(index) = parts
                .labels
                .iter()
                .position(|label| label.kind == LabelKind::Other)
            && let Some(release) = parts
                .bare()
                .version(self.scheme(), Options::new().loose(true))
            && *self < release
        {
            parts.labels[index].kind = LabelKind::Prerelease;
        }
    }

    /// The same version as the scheme itself would write it, if its common parts say all of it.
    pub(crate) fn respelled(&self) -> Option<Self> {
        let (parts, spelling) = (self.common_parts()?, self.scheme().spelling());
        let text = spelling.write(&parts)?;
        self.scheme()
            .version(&text, Options::new())
            .ok()
            .filter(|same| same == self)
    }

    /// The version whose numbers are all zero.
    pub(crate) fn zero(scheme: &Erased) -> Option<Self> {
        let text = scheme
            .spelling()
            .write_numbers(&CommonParts::from_numbers([0.into()]))?;
        Self::parse_padded(scheme, &text, Options::new()).ok()
    }

    /// Reads a version, with zeros after its numbers if the scheme wants more: `1.2` is `1.2.0` in SemVer.
    pub(crate) fn parse_padded(
        scheme: &Erased,
        text: &str,
        options: Options,
    ) -> Result<Self, ParseError> {
        scheme.version(text, options).or_else(|error| {
            let longer = |short: CommonParts<'_>| {
                let padded = short.cut(short.count() + 1).with_suffix(short.suffix);
                padded.version(scheme, options)
            };
            scheme.common_parts(text).and_then(longer).ok_or(error)
        })
    }
}
