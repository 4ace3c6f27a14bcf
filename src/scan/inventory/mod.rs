//! An inventory: package URLs, one a line or in a software bill of materials.

mod purl;
mod sbom;

use std::path::Path;

use pegver::Limit;
pub(crate) use purl::{Alias, Package};

use crate::failure::{Failure, printable};
use crate::input::{Lines, trim};
use crate::output::Output;

/// One package of an inventory.
pub(crate) struct Listed {
    /// The URL as it came, or the package's name if it has no URL.
    pub(crate) text: String,
    /// The line that it is on, in a list of lines.
    pub(crate) line: Option<usize>,
    /// What to look up, or why nothing can be.
    pub(crate) package: Result<Package, String>,
}

impl Listed {
    fn new(text: &str, line: Option<usize>) -> Self {
        Self {
            text: printable(text.chars()),
            line,
            package: Package::parse(text),
        }
    }
}

pub(crate) fn read(path: &Path, output: &Output) -> Result<Vec<Listed>, Failure> {
    let mut lines = Lines::open(Some(path), Limit::Range.max(), output)?;
    let refuse = |cause: &str| {
        Failure::of(format_args!(
            "{}: this is not an inventory: {}",
            path.display(),
            printable(cause.chars())
        ))
        .with_hint("give package URLs, one a line, or a CycloneDX or SPDX 2 file in JSON")
    };
    match lines.peek()?.first() {
        Some(b'{') => return sbom::read(lines.into_reader()).map_err(|cause| refuse(&cause)),
        Some(b'<') => return Err(refuse("it is XML")),
        Some(b'[') => return Err(refuse("it starts with `[`")),
        None => return Err(refuse("the file is empty")),
        Some(_) => {}
    }
    let mut listed = Vec::new();
    while let Some(line) = lines.next()? {
        let bytes = trim(line.bytes);
        if bytes.first().is_none_or(|&first| first == b'#') {
            continue;
        }
        match str::from_utf8(bytes) {
            Ok(text) if !text.contains('\0') && line.bytes.len() <= Limit::Range.max() => {
                listed.push(Listed::new(text, Some(line.number)));
            }
            _ => {
                let cause = format!(
                    "line {} is not text in UTF-8 or UTF-16, or is longer than 64 KiB",
                    line.number
                );
                return Err(refuse(&cause));
            }
        }
    }
    Ok(listed)
}
