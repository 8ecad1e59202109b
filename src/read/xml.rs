//! Walks an XML document one small subtree at a time.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::file::File;
use super::notes::quoted;
use crate::error::Result;

const DEEPEST: usize = 64;

/// Names have lost their namespace prefix.
pub(super) struct Element {
    pub(super) name: String,
    pub(super) offset: usize,
    attributes: Vec<(String, String)>,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
}

impl Element {
    fn new(start: &BytesStart, offset: usize) -> quick_xml::Result<Self> {
        let attributes = start.attributes().map(|attribute| {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            Ok((attribute.key.local_name().into_inner().to_owned(), value.into_owned()))
        });
        let (name, attributes) =
            (start.local_name().into_inner().into(), attributes.collect::<quick_xml::Result<_>>()?);
        Ok(Self { name, offset, attributes, text: String::new(), children: Vec::new() })
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.0 == name)
            .map(|attribute| attribute.1.as_str())
    }

    pub(super) fn require(&self, name: &str, file: &File) -> Result<&str> {
        let problem = || format!("<{}> has no {name}", self.name);
        self.get(name).ok_or_else(|| {
            file.error_at(self.offset, problem(), format!("Add {name}=\"…\" to it."))
        })
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }
}

/// Whether the document's outermost element is called `name`.
pub(super) fn has_root(file: &File, name: &str) -> bool {
    let mut reader = quick_xml::Reader::from_str(file.opening());
    while file.opening().starts_with('<') {
        match reader.read_event() {
            Ok(Event::Start(root) | Event::Empty(root)) => {
                return root.local_name().into_inner() == name;
            }
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    false
}

/// Calls `visit` with each element named in `whole`, children and all, when it closes, and with each
/// element outside those when it opens.
pub(super) fn walk(
    file: &File,
    whole: &[&str],
    mut visit: impl FnMut(&Element) -> Result<()>,
) -> Result<()> {
    let text = file.text()?;
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut depth, mut gathering): (usize, Vec<Element>) = (0, Vec::new());
    loop {
        file.progress.check()?;
        let offset = reader.buffer_position() as usize;
        let malformed = |problem: &dyn std::fmt::Display| {
            file.error_at(
                offset,
                format!("malformed XML: {problem}"),
                "Correct it there, or export the file again.",
            )
        };
        let mut append =
            |text: &str| gathering.last_mut().into_iter().for_each(|open| open.text += text);
        match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(_) if depth == DEEPEST => {
                return Err(malformed(&format!("nested more than {DEEPEST} deep")));
            }
            Event::Start(start) => {
                depth += 1;
                let element = Element::new(&start, offset).map_err(|error| malformed(&error))?;
                match gathering.is_empty() && !whole.contains(&element.name.as_str()) {
                    true => visit(&element)?,
                    false => gathering.push(element),
                }
            }
            Event::End(_) => {
                depth = depth.saturating_sub(1);
                match (gathering.pop(), gathering.last_mut()) {
                    (Some(element), Some(parent)) => parent.children.push(element),
                    (Some(element), None) => visit(&element)?,
                    (None, _) => {}
                }
            }
            Event::Text(text) => append(&text),
            Event::CData(text) => append(&text),
            Event::GeneralRef(entity) => {
                match (entity.resolve_char_ref(), resolve_predefined_entity(&entity)) {
                    (Ok(Some(character)), _) => append(character.encode_utf8(&mut [0; 4])),
                    (_, Some(text)) => append(text),
                    _ => {
                        return Err(malformed(&format!(
                            "the entity {} is unknown",
                            quoted(&entity)
                        )));
                    }
                }
            }
            Event::Eof if depth > 0 => {
                return Err(malformed(&"the file ends before its elements close"));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
