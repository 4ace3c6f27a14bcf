//! The components of a CycloneDX document, in JSON or XML.

use serde::Deserialize;
use xml::reader::{ParserConfig, XmlEvent};

use super::item::Item;

const MAX_XML_DEPTH: usize = 128;

#[derive(Deserialize)]
struct Document {
    metadata: Option<Metadata>,
    components: Option<Vec<Component>>,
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
    version: Option<String>,
    purl: Option<String>,
    properties: Option<Vec<Property>>,
    components: Option<Vec<Component>>,
}

#[derive(Deserialize)]
struct Property {
    name: Option<String>,
    value: Option<String>,
}

impl Component {
    fn gather(self, is_subject: bool, items: &mut Vec<Item>) {
        let mut item = Item {
            kind: self.kind,
            name: self.name,
            version: self.version,
            urls: self.purl.into_iter().collect(),
            is_subject,
            ..Item::default()
        };
        for Property { name, value } in self.properties.into_iter().flatten() {
            item.facts
                .add(&name.unwrap_or_default(), &value.unwrap_or_default());
        }
        items.push(item);
        for inner in self.components.into_iter().flatten() {
            inner.gather(false, items);
        }
    }
}

impl Document {
    fn into_items(self) -> Vec<Item> {
        let mut items = Vec::new();
        if let Some(subject) = self.metadata.and_then(|metadata| metadata.component) {
            subject.gather(true, &mut items);
        }
        for component in self.components.into_iter().flatten() {
            component.gather(false, &mut items);
        }
        items
    }
}

pub(super) fn in_json(bytes: &[u8]) -> serde_json::Result<Vec<Item>> {
    serde_json::from_slice(bytes).map(Document::into_items)
}

#[derive(Default)]
struct Element {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    fn attribute(&self, name: &str) -> Option<String> {
        self.attributes
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| value.clone())
    }

    fn components(&self) -> Option<Vec<Component>> {
        Some(
            self.all("components")
                .flat_map(|list| list.all("component"))
                .map(Self::component)
                .collect(),
        )
    }

    fn component(&self) -> Component {
        let text = |name| {
            self.all(name)
                .next()
                .map(|child| child.text.trim().to_owned())
        };
        let property = |own: &Self| Property {
            name: own.attribute("name"),
            value: Some(own.text.clone()),
        };
        Component {
            kind: self.attribute("type"),
            name: text("name"),
            version: text("version"),
            purl: text("purl"),
            properties: Some(
                self.all("properties")
                    .flat_map(|list| list.all("property"))
                    .map(property)
                    .collect(),
            ),
            components: self.components(),
        }
    }
}

/// `is_decoded` says that the bytes are UTF-8, whatever encoding they declare.
pub(super) fn in_xml(bytes: &[u8], is_decoded: bool) -> Result<Vec<Item>, String> {
    let config = ParserConfig::new()
        .override_encoding(is_decoded.then_some(xml::Encoding::Utf8))
        .ignore_invalid_encoding_declarations(true)
        .allow_multiple_root_elements(false);
    let (mut current, mut parents) = (Element::default(), Vec::new());
    for event in config.create_reader(bytes) {
        match event.map_err(|error| format!("it is not XML: {error}"))? {
            XmlEvent::Doctype { .. } => {
                return Err("the XML has a DOCTYPE, as a web page does".to_owned());
            }
            XmlEvent::StartElement { name, .. }
                if parents.is_empty() && name.local_name != "bom" =>
            {
                return Err(format!(
                    "the XML starts with <{}>, and CycloneDX with <bom>",
                    name.local_name
                ));
            }
            XmlEvent::StartElement { .. } if parents.len() == MAX_XML_DEPTH => {
                return Err(format!(
                    "the XML nests deeper than the limit of {MAX_XML_DEPTH}"
                ));
            }
            XmlEvent::StartElement {
                name, attributes, ..
            } => {
                let attributes = attributes
                    .into_iter()
                    .map(|own| (own.name.local_name, own.value))
                    .collect();
                let element = Element {
                    name: name.local_name,
                    attributes,
                    ..Element::default()
                };
                parents.push(std::mem::replace(&mut current, element));
            }
            XmlEvent::Characters(text) | XmlEvent::CData(text) => current.text += &text,
            XmlEvent::EndElement { .. } => {
                let child = std::mem::replace(&mut current, parents.pop().unwrap_or_default());
                current.children.push(child);
            }
            _ => {}
        }
    }
    let root = current.children.pop().unwrap_or_default();
    let component = root
        .all("metadata")
        .flat_map(|own| own.all("component"))
        .next()
        .map(Element::component);
    Ok(Document {
        metadata: Some(Metadata { component }),
        components: root.components(),
    }
    .into_items())
}
