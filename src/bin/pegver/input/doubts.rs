//! Warnings about a list that is valid, but perhaps not what its author meant.

use std::path::Path;

use pegver::Version;

use super::{EntryName, Input, ListEntry};
use crate::args::List;
use crate::output::{tell, warn};
use crate::session::looks_like_file;

#[derive(Default)]
pub(super) struct Doubts {
    seen_any: bool,
    /// The first entry that starts with a digit, and the first that starts with `v` and one.
    plain: Option<String>,
    tagged: Option<String>,
}

impl Doubts {
    pub(super) fn watch(&mut self, input: &Input<'_>, entry: ListEntry<'_>) {
        let first = match entry.bytes {
            [b'0'..=b'9', ..] => Some(&mut self.plain),
            [b'v' | b'V', b'0'..=b'9', ..] => Some(&mut self.tagged),
            _ => None,
        };
        if let Some(first @ None) = first {
            *first = Some(String::from_utf8_lossy(entry.bytes).into_owned());
            self.doubt_mix(input);
        }
        if !std::mem::replace(&mut self.seen_any, true) && !input.list.is_in_arguments() {
            doubt_title(input, entry);
        }
    }

    pub(super) fn finish(self, input: &Input<'_>) {
        if !self.seen_any && !input.list.prefix.is_empty() {
            tell(format_args!(
                "warning: nothing in the list starts with `{}`",
                input.list.prefix
            ));
        }
    }

    /// In Maven a `v` is a word, and words rank below numbers.
    fn doubt_mix(&self, input: &Input<'_>) {
        let (Some(plain), Some(tagged)) = (&self.plain, &self.tagged) else {
            return;
        };
        let scheme = &input.session.scheme;
        let parse =
            |text: &str| Version::parse_in(scheme, text, input.session.version_options()).ok();
        if parse(tagged)
            .zip(parse(&tagged[1..]))
            .is_some_and(|(with, without)| with != without)
        {
            tell(format_args!(
                "warning: the list mixes `{tagged}` with `{plain}`; in {scheme} the `v` counts, so the two kinds \
                 sort apart whatever their numbers; --prefix v takes the first kind alone"
            ));
        }
    }
}

/// In Maven, a title such as `Versions` is a valid version.
fn doubt_title(input: &Input<'_>, entry: ListEntry<'_>) {
    if !entry.bytes.iter().any(u8::is_ascii_digit)
        && let Ok(version) = input.parse(entry)
    {
        let place = EntryName(input.list, entry.number);
        tell(format_args!(
            "warning: {place}: `{version}` is read as a version; if it is a title, start the line with `#`"
        ));
    }
}

/// In Maven, a misspelt file name is a valid version.
pub(super) fn doubt_file_name(list: &List) {
    if let [only] = &list.versions[..]
        && looks_like_file(only)
        && !Path::new(only).is_file()
    {
        warn([format_args!(
            "`{only}` looks like the name of a file, but there is none, so it is read as a version; --file reads a list"
        )]);
    }
}
