//! Walking the elements of an XML document as it is parsed, so that those which nobody wants take no memory.

use ::xml::attribute::OwnedAttribute;
use ::xml::reader::{EventReader, ParserConfig, XmlEvent};

const MAX_DEPTH: usize = 128;

/// The start of an element.
pub(super) struct Tag {
    pub(super) name: String,
    attributes: Vec<OwnedAttribute>,
}

impl Tag {
    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.attributes.iter();
        let found = attributes.find(|own| own.name.local_name == name);
        found.map(|own| own.value.clone())
    }
}

pub(super) struct Xml<'a> {
    events: EventReader<&'a [u8]>,
    /// How many elements are open.
    depth: usize,
}

impl<'a> Xml<'a> {
    /// `is_decoded` says that the bytes are UTF-8, whatever encoding they declare.
    pub(super) fn new(bytes: &'a [u8], is_decoded: bool) -> Self {
        let config = ParserConfig::new()
            .override_encoding(is_decoded.then_some(::xml::Encoding::Utf8))
            .ignore_invalid_encoding_declarations(true)
            .allow_multiple_root_elements(false);
        Self {
            events: config.create_reader(bytes),
            depth: 0,
        }
    }

    /// The next event inside the element that is open at `depth`, or `None` at its end.
    fn next_in(&mut self, depth: usize) -> Result<Option<XmlEvent>, String> {
        if self.depth < depth {
            return Ok(None);
        }
        let event = (self.events.next()).map_err(|error| format!("it is not XML: {error}"))?;
        match event {
            XmlEvent::EndDocument => return Ok(None),
            XmlEvent::Doctype { .. } => {
                return Err("the XML has a DOCTYPE, as a web page does".to_owned());
            }
            XmlEvent::StartElement { .. } if self.depth == MAX_DEPTH => {
                return Err(format!(
                    "the XML nests deeper than the limit of {MAX_DEPTH}"
                ));
            }
            XmlEvent::StartElement { .. } => self.depth += 1,
            XmlEvent::EndElement { .. } => self.depth -= 1,
            _ => {}
        }
        Ok(Some(event))
    }

    /// Visits each child of the element that has just started, or the root. What `visit` does not read is skipped.
    pub(super) fn children(
        &mut self,
        visit: &mut dyn FnMut(&mut Self, Tag) -> Result<(), String>,
    ) -> Result<(), String> {
        let depth = self.depth;
        while let Some(event) = self.next_in(depth)? {
            if let XmlEvent::StartElement {
                name, attributes, ..
            } = event
                && self.depth == depth + 1
            {
                let name = name.local_name;
                visit(self, Tag { name, attributes })?;
            }
        }
        Ok(())
    }

    /// What `read` makes of each child that has this name.
    pub(super) fn all<T>(
        &mut self,
        name: &str,
        read: fn(&mut Self, Tag) -> Result<T, String>,
        found: &mut Vec<T>,
    ) -> Result<(), String> {
        self.children(&mut |xml, tag| {
            found.extend((tag.name == name).then(|| read(xml, tag)).transpose()?);
            Ok(())
        })
    }

    /// The trimmed text of the element that has just started, without that of its children.
    pub(super) fn text(&mut self) -> Result<String, String> {
        let (depth, mut text) = (self.depth, String::new());
        while let Some(event) = self.next_in(depth)? {
            if let XmlEvent::Characters(part) | XmlEvent::CData(part) = event
                && self.depth == depth
            {
                text += &part;
            }
        }
        Ok(text.trim().to_owned())
    }
}
