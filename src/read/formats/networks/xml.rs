//! Walks an XML document one small subtree at a time.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::error::Result;
use crate::read::formats::file::File;
use crate::wording::quoted;

const DEEPEST: usize = 64;

/// Names have lost their namespace prefix.
pub struct Element {
    pub name: String,
    pub line: usize,
    attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    fn new(start: &BytesStart, line: usize) -> quick_xml::Result<Self> {
        let attributes = start.attributes().map(|attribute| {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            Ok((attribute.key.local_name().into_inner().to_owned(), value.into_owned()))
        });
        let name = start.local_name().into_inner().into();
        let attributes = attributes.collect::<quick_xml::Result<_>>()?;
        Ok(Self { name, line, attributes, text: String::new(), children: Vec::new() })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.0 == name)
            .map(|attribute| attribute.1.as_str())
    }

    pub fn require(&self, name: &str, file: &File) -> Result<&str> {
        let problem = || format!("<{}> has no {name}", self.name);
        self.get(name)
            .ok_or_else(|| file.error_on(self.line, problem(), format!("Add {name}=\"…\" to it.")))
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }
}

/// Whether the document's outermost element is called `name`.
pub fn has_root(file: &File, name: &str) -> bool {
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
pub fn walk(
    file: &File,
    whole: &[&str],
    mut visit: impl FnMut(&Element) -> Result<()>,
) -> Result<()> {
    let text = file.text()?;
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth: usize = 0;
    let mut gathering: Vec<Element> = Vec::new();
    let mut line = 1;
    let mut counted_to = 0;
    loop {
        file.origin.progress.check()?;
        let offset = reader.buffer_position() as usize;
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted_to..offset]).count();
        counted_to = offset;
        let malformed = |problem: &dyn std::fmt::Display| {
            file.error_on(
                line,
                format!("malformed XML: {problem}"),
                "Correct it there, or export the file again.",
            )
        };
        let mut append = |text: &str| {
            if let Some(open) = gathering.last_mut() {
                open.text += text;
            }
        };
        match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(_) if depth == DEEPEST => {
                return Err(malformed(&format!("nested more than {DEEPEST} deep")));
            }
            Event::Start(start) => {
                depth += 1;
                let element = Element::new(&start, line).map_err(|error| malformed(&error))?;
                if gathering.is_empty() && !whole.contains(&element.name.as_str()) {
                    visit(&element)?;
                } else {
                    gathering.push(element);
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

/// The attributes that a GraphML or GEXF file declares for its nodes or for its edges.
#[derive(Default)]
pub struct Declared {
    titles: foldhash::HashMap<String, String>,
    /// Each title with its default value, which may be empty, in the file's order.
    defaults: Vec<(String, String)>,
}

impl Declared {
    pub fn add(&mut self, declaration: &Element, title_key: &str, file: &File) -> Result<()> {
        let id = declaration.require("id", file)?;
        let title = declaration.get(title_key).unwrap_or(id);
        self.titles.insert(id.to_owned(), title.to_owned());
        // networkx declares a title once per type.
        if self.defaults.iter().all(|(known, _)| known != title) {
            let default = declaration.child("default").map(|default| default.text.clone());
            self.defaults.push((title.to_owned(), default.unwrap_or_default()));
        }
        Ok(())
    }

    pub fn title(&self, id: &str) -> Option<&str> {
        self.titles.get(id).map(String::as_str)
    }

    /// The defaults, and then an element's own `values` by id, each with its title.
    pub fn titled<'a>(
        &'a self,
        values: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Vec<(&'a str, &'a str)> {
        let defaults = self.defaults.iter().map(|(title, value)| (title.as_str(), value.trim()));
        defaults
            .chain(values.filter_map(|(id, value)| Some((self.title(id)?, value.trim()))))
            .collect()
    }
}
