//! Finding the SBOMs in JSON. An attestation has several wrappers around its SBOM, and a file may have many attestations.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Inventory, Listed, cyclonedx, item, spdx};

/// An answer of GitHub's API with cosign's `Data` in its bundle has eight.
const MAX_WRAPPERS: usize = 10;

const UNCHECKED_SIGNATURE: &str = "the SBOM is in an attestation whose signature is not checked; verify it with the tool that signed it";

/// The keys that tell the formats and their wrappers apart.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Keys<'a> {
    #[serde(borrow)]
    bom_format: Option<&'a RawValue>,
    components: Option<&'a RawValue>,
    spdx_version: Option<&'a RawValue>,
    #[serde(rename = "@graph")]
    graph: Option<&'a RawValue>,

    /// GitHub's export has the document under `sbom`, an in-toto statement under `predicate`, and cosign's one more level down.
    #[serde(alias = "predicate", alias = "Data")]
    sbom: Option<&'a RawValue>,
    predicate_type: Option<&'a RawValue>,
    /// A DSSE envelope has a statement here, in base64.
    payload: Option<&'a RawValue>,
    payload_type: Option<&'a RawValue>,
    /// A Sigstore bundle has the envelope as it is, and cosign's older bundle in base64.
    dsse_envelope: Option<&'a RawValue>,
    base64_signature: Option<&'a RawValue>,
    /// The answers of GitHub's API and its command have bundles under these.
    attestations: Option<&'a RawValue>,
    attestation: Option<&'a RawValue>,
    bundle: Option<&'a RawValue>,
}

enum Fault {
    /// It is no SBOM, and no wrapper.
    Foreign,
    Broken(String),
}

impl From<serde_json::Error> for Fault {
    fn from(error: serde_json::Error) -> Self {
        Self::Broken(error.to_string())
    }
}

#[derive(Default)]
struct Search {
    /// It is `None` until an SBOM is found.
    packages: Option<Vec<Listed>>,
    is_signed: bool,
    /// The types of the statements that have no SBOM, such as a build's provenance.
    other_types: BTreeSet<String>,
}

/// Whether the text starts an object, or a list of objects.
pub(super) fn is_json(bytes: &[u8]) -> bool {
    let start = bytes.trim_ascii_start();
    let inside = start.strip_prefix(b"[").unwrap_or(start);
    inside.trim_ascii_start().starts_with(b"{")
}

pub(super) fn read(bytes: &[u8]) -> Result<Inventory, String> {
    let mut search = Search::default();
    let searched = search.values(bytes, 0);
    let others = Vec::from_iter(search.other_types).join(", ");
    let mut inventory = match (searched, search.packages) {
        (Err(Fault::Broken(cause)), _) => return Err(cause),
        (Ok(()), Some(packages)) => Inventory::of(packages),
        (Ok(()), None) if !others.is_empty() => {
            return Err(format!("its attestations have no SBOM, but only {others}"));
        }
        _ => return Err("the JSON is neither CycloneDX nor SPDX".to_owned()),
    };
    (inventory.warnings).extend(search.is_signed.then(|| UNCHECKED_SIGNATURE.to_owned()));
    if !others.is_empty() {
        let note = format!("attestations without CycloneDX or SPDX are passed over: {others}");
        inventory.notes.push(note);
    }
    Ok(inventory)
}

impl Search {
    /// Reads an object, several in a row, a list of them, or a string that has a whole document.
    fn values(&mut self, bytes: &[u8], depth: usize) -> Result<(), Fault> {
        match bytes.trim_ascii_start().first() {
            _ if depth > MAX_WRAPPERS => Err(Fault::Broken(format!(
                "it has more wrappers than the limit of {MAX_WRAPPERS}"
            ))),
            Some(b'{') => {
                let mut objects = serde_json::Deserializer::from_slice(bytes).into_iter();
                let mut start = 0;
                while let Some(keys) = objects.next() {
                    let end = objects.byte_offset();
                    self.object(&keys?, &bytes[start..end], depth)?;
                    start = end;
                }
                Ok(())
            }
            Some(b'[') => serde_json::from_slice::<Vec<&RawValue>>(bytes)?
                .into_iter()
                .try_for_each(|element| self.values(element.get().as_bytes(), depth + 1)),
            Some(b'"') => self.text(&serde_json::from_slice::<String>(bytes)?, depth + 1),
            _ => Err(Fault::Foreign),
        }
    }

    fn text(&mut self, text: &str, depth: usize) -> Result<(), Fault> {
        let items = match text.trim_start() {
            json if is_json(json.as_bytes()) => return self.values(json.as_bytes(), depth),
            xml if xml.starts_with('<') => cyclonedx::in_xml(xml.as_bytes(), true),
            _ if spdx::has_tags(super::lines(text)) => spdx::in_tags(super::lines(text)),
            _ => return Err(Fault::Foreign),
        };
        self.add(items.map_err(Fault::Broken)?);
        Ok(())
    }

    fn object(&mut self, keys: &Keys<'_>, bytes: &[u8], depth: usize) -> Result<(), Fault> {
        let items = if keys.bom_format.or(keys.components).is_some() {
            cyclonedx::in_json(bytes)
        } else if keys.spdx_version.is_some() {
            spdx::in_json(bytes)
        } else if keys.graph.is_some() {
            spdx::in_graph(bytes)
        } else {
            return self.wrapper(keys, depth + 1);
        };
        self.add(items?);
        Ok(())
    }

    fn wrapper(&mut self, keys: &Keys<'_>, depth: usize) -> Result<(), Fault> {
        let encoded = keys
            .payload_type
            .and(keys.payload)
            .or(keys.base64_signature);
        let inner = [
            keys.sbom,
            keys.dsse_envelope,
            keys.bundle,
            keys.attestation,
            keys.attestations,
        ];
        let searched = if let Some(encoded) = encoded {
            self.is_signed = true;
            self.values(&decoded(encoded)?, depth)
        } else if let Some(inner) = inner.into_iter().flatten().next() {
            self.values(inner.get().as_bytes(), depth)
        } else {
            Err(Fault::Foreign)
        };
        match (searched, keys.predicate_type) {
            (Err(Fault::Foreign), Some(kind)) => self.pass_over(serde_json::from_str(kind.get())?),
            (searched, _) => searched,
        }
    }

    /// A statement that promises an SBOM must have one.
    fn pass_over(&mut self, kind: String) -> Result<(), Fault> {
        if ["cyclonedx", "spdx"]
            .iter()
            .any(|format| kind.to_lowercase().contains(format))
        {
            let cause = format!("an attestation of the type {kind} has neither CycloneDX nor SPDX");
            return Err(Fault::Broken(cause));
        }
        self.other_types.insert(kind);
        Ok(())
    }

    fn add(&mut self, items: Vec<item::Item>) {
        let packages = self.packages.get_or_insert_default();
        packages.extend(item::packages(items));
    }
}

/// DSSE allows both alphabets of base64, and tools differ in padding and in wrapping lines.
fn decoded(encoded: &RawValue) -> Result<Vec<u8>, Fault> {
    let mut text = serde_json::from_str::<String>(encoded.get())?.into_bytes();
    text.retain(|byte| !byte.is_ascii_whitespace() && *byte != b'=');
    for byte in &mut text {
        *byte = match *byte {
            b'-' => b'+',
            b'_' => b'/',
            other => other,
        };
    }
    STANDARD_NO_PAD
        .decode(text)
        .map_err(|error| Fault::Broken(format!("an attestation's payload is not base64: {error}")))
}
