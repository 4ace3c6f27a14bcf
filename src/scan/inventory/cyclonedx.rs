//! The components of a CycloneDX document, in JSON or XML.

use serde::Deserialize;

use super::item::Item;
use super::xml::{Tag, Xml};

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

#[derive(Default, Deserialize)]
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

/// `is_decoded` says that the bytes are UTF-8, whatever encoding they declare.
pub(super) fn in_xml(bytes: &[u8], is_decoded: bool) -> Result<Vec<Item>, String> {
    let (mut subjects, mut components) = (Vec::new(), Vec::new());
    Xml::new(bytes, is_decoded).children(&mut |xml, tag| {
        let root = tag.name;
        if root != "bom" {
            return Err(format!(
                "the XML starts with <{root}>, and CycloneDX with <bom>"
            ));
        }
        xml.children(&mut |xml, tag| match tag.name.as_str() {
            "metadata" => xml.all("component", component, &mut subjects),
            "components" => xml.all("component", component, &mut components),
            _ => Ok(()),
        })
    })?;
    let document = Document {
        metadata: Some(Metadata {
            component: subjects.into_iter().next(),
        }),
        components: Some(components),
    };
    Ok(document.into_items())
}

fn component(xml: &mut Xml<'_>, tag: Tag) -> Result<Component, String> {
    let mut own = Component {
        kind: tag.attribute("type"),
        ..Component::default()
    };
    xml.children(&mut |xml, tag| {
        let field = match tag.name.as_str() {
            "name" => &mut own.name,
            "version" => &mut own.version,
            "purl" => &mut own.purl,
            "properties" => {
                return xml.all("property", property, own.properties.get_or_insert_default());
            }
            "components" => {
                return xml.all(
                    "component",
                    component,
                    own.components.get_or_insert_default(),
                );
            }
            _ => return Ok(()),
        };
        field.get_or_insert(xml.text()?);
        Ok(())
    })?;
    Ok(own)
}

fn property(xml: &mut Xml<'_>, tag: Tag) -> Result<Property, String> {
    Ok(Property {
        name: tag.attribute("name"),
        value: Some(xml.text()?),
    })
}
