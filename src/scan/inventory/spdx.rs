//! The packages of an SPDX document: version 2 in JSON or as tags and values, and version 3's graph.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::item::Item;
use super::locator::url_of;

/// Some tools say that the document describes every package. Then none of them is the subject.
fn with_subject(mut items: Vec<Item>, described: &[String]) -> Vec<Item> {
    let is_described = |item: &Item| item.id.as_ref().is_some_and(|id| described.contains(id));
    if items.len() > 1
        && items
            .iter()
            .filter(|item| is_described(item))
            .take(2)
            .count()
            == 1
    {
        items
            .iter_mut()
            .for_each(|item| item.is_subject = is_described(item));
    }
    items
}

/// The element that a relationship says the document describes.
fn described<'a>(from: &'a str, kind: &str, to: &'a str) -> Option<&'a str> {
    match kind {
        "DESCRIBES" => Some(to),
        "DESCRIBED_BY" => Some(from),
        _ => None,
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Document {
    packages: Option<Vec<Package>>,
    document_describes: Option<Vec<String>>,
    relationships: Option<Vec<Relationship>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Package {
    #[serde(rename = "SPDXID")]
    id: Option<String>,
    name: Option<String>,
    version_info: Option<String>,
    source_info: Option<String>,
    primary_package_purpose: Option<String>,
    external_refs: Option<Vec<Reference>>,
    attribution_texts: Option<Vec<String>>,
    annotations: Option<Vec<Annotation>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reference {
    reference_type: String,
    reference_locator: String,
}

#[derive(Deserialize)]
struct Annotation {
    comment: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Relationship {
    spdx_element_id: Option<String>,
    relationship_type: Option<String>,
    related_spdx_element: Option<String>,
}

/// Some tools write the type of a reference as a URL.
fn add_reference(item: &mut Item, kind: &str, locator: &str) {
    match kind.rsplit(['/', '#']).next().unwrap_or(kind) {
        kind if kind.eq_ignore_ascii_case("purl") => item.urls.push(locator.to_owned()),
        kind => item.referred.extend(url_of(kind, locator)),
    }
}

impl Package {
    fn into_item(self) -> Item {
        let mut item = Item {
            id: self.id,
            kind: self.primary_package_purpose,
            name: self.name,
            version: self.version_info,
            ..Item::default()
        };
        for own in self.external_refs.into_iter().flatten() {
            add_reference(&mut item, &own.reference_type, &own.reference_locator);
        }
        let comments = self
            .annotations
            .into_iter()
            .flatten()
            .filter_map(|own| own.comment);
        for remark in comments
            .chain(self.attribution_texts.into_iter().flatten())
            .chain(self.source_info)
        {
            item.facts.add_remark(&remark);
        }
        item
    }
}

pub(super) fn in_json(bytes: &[u8]) -> serde_json::Result<Vec<Item>> {
    let document: Document = serde_json::from_slice(bytes)?;
    let mut subjects = document.document_describes.unwrap_or_default();
    for own in document.relationships.into_iter().flatten() {
        let [from, kind, to] = [
            own.spdx_element_id,
            own.relationship_type,
            own.related_spdx_element,
        ]
        .map(Option::unwrap_or_default);
        subjects.extend(described(&from, &kind, &to).map(str::to_owned));
    }
    let items = document
        .packages
        .into_iter()
        .flatten()
        .map(Package::into_item);
    Ok(with_subject(items.collect(), &subjects))
}

/// The tags that end a package's section, by starting one of another kind.
const OTHER_SECTIONS: [&str; 3] = ["FileName", "SnippetSPDXID", "LicenseID"];

pub(super) fn has_tags<'a>(mut lines: impl Iterator<Item = (usize, &'a str)>) -> bool {
    lines.any(|(_, line)| line.starts_with("SPDXVersion:"))
}

pub(super) fn in_tags<'a>(
    mut lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Vec<Item>, String> {
    let (mut items, mut subjects, mut is_in_package) = (Vec::<Item>::new(), Vec::new(), false);
    while let Some((number, line)) = lines.next() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (tag, value) = line
            .split_once(':')
            .ok_or_else(|| format!("line {number} is not `Tag: value`"))?;
        let mut value = value.trim();
        if let Some(text) = value.strip_prefix("<text>") {
            // Only the first line of a longer text matters. The others may look like tags.
            value = text.strip_suffix("</text>").unwrap_or(text);
            if !text.contains("</text>") && !lines.any(|(_, line)| line.contains("</text>")) {
                return Err(format!("the <text> of line {number} has no end"));
            }
        }
        let words: Vec<_> = value.split_whitespace().collect();
        match (tag, items.last_mut().filter(|_| is_in_package), &words[..]) {
            ("PackageName", ..) => {
                items.push(Item {
                    name: Some(value.to_owned()),
                    ..Item::default()
                });
                is_in_package = true;
            }
            ("Relationship", _, [from, kind, to]) => {
                subjects.extend(described(from, kind, to).map(str::to_owned))
            }
            ("SPDXID", Some(item), _) => item.id = Some(value.to_owned()),
            ("PackageVersion", Some(item), _) => item.version = Some(value.to_owned()),
            ("PrimaryPackagePurpose", Some(item), _) => item.kind = Some(value.to_owned()),
            ("PackageSourceInfo" | "PackageAttributionText", Some(item), _) => {
                item.facts.add_remark(value)
            }
            ("ExternalRef", Some(item), [_, kind, locator @ ..]) => {
                add_reference(item, kind, &locator.join(" "))
            }
            _ => is_in_package &= !OTHER_SECTIONS.contains(&tag),
        }
    }
    Ok(with_subject(items, &subjects))
}

#[derive(Deserialize)]
struct Graph<'a> {
    /// A `Value` takes many times the memory of its text, so the elements are parsed one at a time.
    #[serde(borrow, rename = "@graph")]
    elements: Vec<&'a RawValue>,
}

const PACKAGE_TYPES: [&str; 3] = ["software_Package", "ai_AIPackage", "dataset_DatasetPackage"];

/// JSON-LD writes a list of one with or without its brackets.
fn each(value: &Value) -> &[Value] {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
}

/// An element may stand in the graph, or inside another element in place of its id.
fn gather(element: &Value, items: &mut Vec<Item>, subjects: &mut Vec<String>) {
    let text = |key: &str| element[key].as_str().map(str::to_owned);
    let ids = |key: &str| {
        each(&element[key])
            .iter()
            .filter_map(|own| own.as_str().or(own["spdxId"].as_str()))
            .map(str::to_owned)
    };
    subjects.extend(ids("rootElement"));
    if element["relationshipType"] == "describes" {
        subjects.extend(ids("to"));
    }
    if text("type")
        .or(text("@type"))
        .is_some_and(|kind| PACKAGE_TYPES.contains(&kind.as_str()))
    {
        let others = each(&element["externalIdentifier"])
            .iter()
            .filter(|own| own["externalIdentifierType"] == "packageUrl");
        let others = others.filter_map(|own| own["identifier"].as_str().map(str::to_owned));
        let mut item = Item {
            id: text("spdxId").or(text("@id")),
            kind: text("software_primaryPurpose"),
            name: text("name"),
            version: text("software_packageVersion"),
            urls: text("software_packageUrl")
                .into_iter()
                .chain(others)
                .collect(),
            ..Item::default()
        };
        item.urls.dedup();
        for reference in each(&element["externalRef"]) {
            let kind = reference["externalRefType"].as_str().unwrap_or_default();
            for locator in each(&reference["locator"]).iter().filter_map(Value::as_str) {
                add_reference(&mut item, kind, locator);
            }
        }
        item.facts
            .add_remark(&text("software_sourceInfo").unwrap_or_default());
        items.push(item);
    }
    let inner = element
        .as_object()
        .into_iter()
        .flat_map(|fields| fields.values())
        .flat_map(each);
    inner
        .filter(|own| own.is_object())
        .for_each(|own| gather(own, items, subjects));
}

pub(super) fn in_graph(bytes: &[u8]) -> serde_json::Result<Vec<Item>> {
    let (mut items, mut subjects) = (Vec::new(), Vec::new());
    for element in serde_json::from_slice::<Graph<'_>>(bytes)?.elements {
        gather(
            &serde_json::from_str(element.get())?,
            &mut items,
            &mut subjects,
        );
    }
    Ok(with_subject(items, &subjects))
}
