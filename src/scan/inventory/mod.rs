//! An inventory: package URLs, one a line or in a software bill of materials.

mod cyclonedx;
mod facts;
mod item;
mod json;
mod locator;
mod purl;
mod spdx;
mod xml;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

pub(super) use purl::{Identity, Named};

use super::Error;
use crate::decode::Decoder;
use facts::Facts;

/// The most bytes that an inventory may have, since it is held in memory. The SBOM of a whole system with all its
/// files has less than a fifth of that.
const MAX_SIZE: usize = 512 << 20;
/// Each package takes more than a kilobyte in a scan, however short its line is.
const MAX_PACKAGES: usize = 2_000_000;

const HINT: &str = "give package URLs, one a line, or an SBOM in CycloneDX or SPDX. Syft, Trivy, osv-scanner and cdxgen \
    make an SBOM from a lock file, a project or an image, as in `syft scan dir:. -o cyclonedx-json`";

/// The packages to check.
///
/// It is read from package URLs, one a line, or from an SBOM: CycloneDX in JSON or XML, SPDX 2 in JSON or as tags and
/// values, or SPDX 3 in JSON. GitHub's export and attestations wrap those; a signature is not checked, and the report
/// says so. The format is told from the content.
///
/// ```
/// use pegver::scan::Inventory;
///
/// assert!(Inventory::load("examples/inventory.txt").is_ok());
/// assert!(Inventory::load("Cargo.toml").unwrap_err().message().contains("not an inventory"));
/// ```
#[derive(Clone, Debug)]
pub struct Inventory {
    pub(super) packages: Vec<Listed>,
    /// What the report says about the file itself.
    pub(super) warnings: Vec<String>,
    pub(super) notes: Vec<String>,
}

/// One package of an inventory.
#[derive(Clone, Debug)]
pub(super) struct Listed {
    /// The URL as it came, or the package's name if it has no URL.
    pub(super) text: String,
    /// The package's name, if the document has no URL for it. It may have a reference that `text` was made from.
    pub(super) name: Option<String>,
    /// The version, if it stands beside a URL that has none.
    pub(super) version: Option<String>,
    /// The line that it is on, in a list of lines.
    pub(super) line: Option<usize>,
    /// Whether it is the project or image that the document describes. That counts only if it can be decided.
    pub(super) is_subject: bool,
    /// What to look up, or why nothing can be.
    pub(super) identity: Result<Identity, String>,
}

impl Inventory {
    /// Reads a file.
    ///
    /// # Errors
    ///
    /// The file cannot be read, has more than 512 MiB or two million packages, or has none of the formats.
    /// A package that cannot be looked up is no error: the report calls it undecided.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let mut file = File::open(path).map_err(|error| Error::cannot_read(&name, &error))?;
        if file.metadata().is_ok_and(|own| own.len() > MAX_SIZE as u64) {
            return Err(Error::cannot_read(&name, &too_large()));
        }
        Self::read_named(&name, &mut file)
    }

    /// Reads any source of bytes, in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// It fails as [`load`](Self::load) does.
    pub fn read(mut source: impl Read) -> Result<Self, Error> {
        Self::read_named("the input", &mut source)
    }

    fn read_named(name: &str, source: &mut dyn Read) -> Result<Self, Error> {
        let (is_marked, bytes) = Decoder::new(BufReader::new(source))
            .and_then(|decoder| Ok((decoder.is_marked(), read_to_limit(decoder)?)))
            .map_err(|error| Error::cannot_read(name, &error))?;
        let inventory = match bytes.trim_ascii_start() {
            [] => Err("it is empty".to_owned()),
            start if json::is_json(start) => json::read(&bytes),
            start @ [b'<', ..] => cyclonedx::in_xml(start, is_marked)
                .map(item::packages)
                .map(Self::of),
            _ => in_text(&bytes).map(Self::of),
        };
        let refusal =
            |cause| Error::new(format!("{name}: this is not an inventory: {cause}"), HINT);
        inventory
            .and_then(|own| check_count(own.packages.len()).map(|()| own))
            .map_err(refusal)
    }

    fn of(packages: Vec<Listed>) -> Self {
        Self {
            packages,
            warnings: Vec::new(),
            notes: Vec::new(),
        }
    }
}

fn check_count(packages: usize) -> Result<(), String> {
    match packages {
        0..=MAX_PACKAGES => Ok(()),
        _ => Err(format!(
            "it has more packages than the limit of {MAX_PACKAGES}"
        )),
    }
}

fn too_large() -> io::Error {
    io::Error::other(format!(
        "it is larger than the limit of {} MiB for an inventory",
        MAX_SIZE >> 20
    ))
}

/// `read_to_end` could reserve twice the limit before it saw that the limit was passed.
fn read_to_limit(mut source: impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        let chunk = match source.fill_buf() {
            Ok([]) => return Ok(bytes),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            chunk => chunk?,
        };
        let (count, size) = (chunk.len(), bytes.len() + chunk.len());
        if size > MAX_SIZE {
            return Err(too_large());
        }
        bytes.try_reserve_exact(size.next_power_of_two() - bytes.len())?;
        bytes.extend_from_slice(chunk);
        source.consume(count);
    }
}

/// The lines with their numbers, without the blanks around them.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    let lines = text.lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines.map(move |line| line.trim_matches(is_blank)))
}

fn in_text(bytes: &[u8]) -> Result<Vec<Listed>, String> {
    let text = String::from_utf8_lossy(bytes);
    if spdx::has_tags(lines(&text)) {
        return spdx::in_tags(lines(&text)).map(item::packages);
    }
    let lines: Vec<_> = lines(&text)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .take(MAX_PACKAGES + 1)
        .collect();
    check_count(lines.len())?;
    if let Some((number, _)) = lines
        .iter()
        .find(|(_, line)| line.contains(['\0', char::REPLACEMENT_CHARACTER]))
    {
        return Err(format!("line {number} is not text in UTF-8 or UTF-16"));
    }
    if !lines.is_empty() && !lines.iter().any(|(_, line)| line.starts_with("pkg:")) {
        return Err("no line is a package URL".to_owned());
    }
    let listed = |(number, line): (usize, &str)| Listed {
        text: line.to_owned(),
        name: None,
        version: None,
        line: Some(number),
        is_subject: false,
        identity: Identity::of(line, None, Facts::default()),
    };
    Ok(lines.into_iter().map(listed).collect())
}
