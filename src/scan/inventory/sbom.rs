//! The packages of a CycloneDX or SPDX 2 document.

use std::io::Read;

use serde::Deserialize;

use super::Listed;
use crate::failure::printable;

/// The fields of both formats.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Document {
    bom_format: Option<String>,
    metadata: Option<Metadata>,
    components: Option<Vec<Component>>,

    spdx_version: Option<String>,
    packages: Option<Vec<SpdxPackage>>,
    document_describes: Option<Vec<String>>,
    relationships: Option<Vec<Relationship>>,
}

#[derive(Deserialize)]
struct Metadata {
    /// What the document describes.
    component: Option<Component>,
}

#[derive(Deserialize)]
struct Component {
    #[serde(rename = "type")]
    kind: Option<String>,
    name: Option<String>,
    purl: Option<String>,
    components: Option<Vec<Component>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SpdxPackage {
    #[serde(rename = "SPDXID")]
    id: Option<String>,
    name: Option<String>,
    primary_package_purpose: Option<String>,
    external_refs: Option<Vec<Reference>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reference {
    reference_type: String,
    reference_locator: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Relationship {
    relationship_type: Option<String>,
    related_spdx_element: Option<String>,
}

/// The part that an item plays in its document.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The project or image that was scanned. It counts only if it is a package that can be looked up.
    Subject,
    Content,
}

/// A package without a URL is listed as undecidable. Files, images and the like are no packages.
fn listed(url: Option<&str>, name: Option<&str>, kind: Option<&str>, role: Role) -> Option<Listed> {
    const OTHER_KINDS: [&str; 7] = [
        "file",
        "operating-system",
        "operating_system",
        "container",
        "device",
        "data",
        "cryptographic-asset",
    ];
    let listed = match url.map(str::trim).filter(|url| !url.is_empty()) {
        Some(url) => Listed::new(url, None),
        None if kind.is_some_and(|kind| OTHER_KINDS.contains(&kind.to_lowercase().as_str())) => {
            return None;
        }
        None => Listed {
            text: printable(name.unwrap_or("a package without a name").chars()),
            line: None,
            package: Err("it has no package URL".to_owned()),
        },
    };
    (role == Role::Content || listed.package.is_ok()).then_some(listed)
}

impl Component {
    fn gather(&self, role: Role, all: &mut Vec<Listed>) {
        all.extend(listed(
            self.purl.as_deref(),
            self.name.as_deref(),
            self.kind.as_deref(),
            role,
        ));
        for inner in self.components.iter().flatten() {
            inner.gather(Role::Content, all);
        }
    }
}

impl SpdxPackage {
    fn gather(&self, role: Role, all: &mut Vec<Listed>) {
        let references = self.external_refs.iter().flatten();
        let mut urls: Vec<_> = references
            .filter(|reference| reference.reference_type.eq_ignore_ascii_case("purl"))
            .map(|reference| Some(reference.reference_locator.as_str()))
            .collect();
        if urls.is_empty() {
            urls.push(None);
        }
        let (name, kind) = (
            self.name.as_deref(),
            self.primary_package_purpose.as_deref(),
        );
        all.extend(
            urls.into_iter()
                .filter_map(|url| listed(url, name, kind, role)),
        );
    }
}

pub(super) fn read(source: impl Read) -> Result<Vec<Listed>, String> {
    let document: Document = serde_json::from_reader(source).map_err(|error| error.to_string())?;
    let mut all = Vec::new();
    if document.bom_format.is_some() || document.components.is_some() {
        if let Some(subject) = document.metadata.and_then(|metadata| metadata.component) {
            subject.gather(Role::Subject, &mut all);
        }
        for component in document.components.iter().flatten() {
            component.gather(Role::Content, &mut all);
        }
    } else if document.spdx_version.is_some() {
        let describing = (document.relationships.iter().flatten())
            .filter(|relationship| relationship.relationship_type.as_deref() == Some("DESCRIBES"))
            .filter_map(|relationship| relationship.related_spdx_element.as_ref());
        let described: Vec<_> = describing
            .chain(document.document_describes.iter().flatten())
            .collect();
        let packages = document.packages.as_deref().unwrap_or_default();
        for package in packages {
            // Some tools say that the document describes every package. Then none of them is the subject.
            let is_subject = packages.len() > 1
                && !described.is_empty()
                && described.iter().all(|&id| Some(id) == package.id.as_ref());
            package.gather(
                if is_subject {
                    Role::Subject
                } else {
                    Role::Content
                },
                &mut all,
            );
        }
    } else {
        return Err("the JSON has neither `bomFormat` nor `spdxVersion`".to_owned());
    }
    Ok(all)
}
