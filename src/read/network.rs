//! A graph given as a list of nodes and a list of edges, as in GraphML, GEXF and node-link JSON.

use super::annotations::GROUP_NAMES;
use super::file::File;
use super::names::{Numbering, plain};
use super::notes::{few, quoted};
use super::part::{Content, EdgeList, Naming, Part};
use super::text::number::{self, Comma};
use crate::error::Result;

/// The names of the attribute that holds an edge's weight, the likeliest first.
pub(super) const WEIGHT_NAMES: &[&str] = &["weight", "value"];

pub(super) struct Node {
    pub(super) id: String,
    pub(super) label: Option<String>,
    pub(super) group: Option<String>,
}

/// Where an edge is written.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Offset(usize),
    /// Its number in the list, from 1.
    Number(usize),
    /// The graph's number and its own.
    InGraph(usize, usize),
}

impl Place {
    fn in_words(self, file: &File) -> String {
        match self {
            Self::Offset(offset) => format!("line {}", file.line_at(offset)),
            Self::Number(number) => format!("edge {number}"),
            Self::InGraph(graph, number) => format!("graph {graph}, edge {number}"),
        }
    }
}

#[derive(Default)]
pub(super) struct Network {
    pub(super) name: Option<String>,
    pub(super) nodes: Vec<Node>,
    /// What the file says for edges that don't say it themselves.
    pub(super) directed: Option<bool>,
    /// The ids that edges mention, each with where it first occurs: nodes may come after edges.
    mentioned: Numbering<'static>,
    first_places: Vec<Place>,
    edges: Vec<([u32; 2], Option<f64>, Option<bool>)>,
}

impl Network {
    pub(super) fn add_edge(
        &mut self,
        ends: [&str; 2],
        weight: Option<f64>,
        directed: Option<bool>,
        place: Place,
        file: &File,
    ) -> Result<()> {
        let ends = ends.map(|id| {
            self.mentioned.find(id).unwrap_or_else(|| {
                self.first_places.push(place);
                self.mentioned.number(id.to_owned().into())
            })
        });
        let weight =
            weight.map(|weight| file.weight(weight, ends[0] == ends[1], || place.in_words(file)));
        self.edges.push((ends, weight.transpose()?, directed.or(self.directed)));
        Ok(())
    }

    /// Without a list of nodes, the vertices are those that the edges mention.
    pub(super) fn into_part(self, file: &File, format: &str) -> Result<Part> {
        let mut listed = Numbering::default();
        self.nodes.iter().for_each(|node| _ = listed.number(node.id.as_str().into()));
        let position = |(number, id): (usize, &std::borrow::Cow<str>)| match self.nodes.is_empty() {
            true => Ok(number as u32),
            false => listed.find(id).ok_or_else(|| {
                let problem = format!(
                    "{}: {} is not among the vertices",
                    self.first_places[number].in_words(file),
                    quoted(id)
                );
                file.error(problem, "List it, or remove its edges.")
            }),
        };
        let positions: Vec<u32> =
            self.mentioned.names.iter().enumerate().map(position).collect::<Result<_>>()?;
        let has_directed = self.edges.iter().any(|edge| edge.2 == Some(true));
        let mut list = EdgeList::default();
        for &(ends, weight, directed) in &self.edges {
            let [u, v] = ends.map(|number| positions[number as usize]);
            list.push(u, v, weight);
            if has_directed
                && directed == Some(false)
                && u != v
                && file.options.directed != Some(false)
            {
                list.push(v, u, weight);
            }
        }
        let directed =
            if self.edges.is_empty() { self.directed } else { self.directed.map(|_| false) };
        let mut part = match self.nodes.is_empty() {
            true => Part::new(file, format, Naming::Mentioned, self.mentioned.into_names())?,
            false => Part::new(
                file,
                format,
                Naming::Listed,
                self.nodes.iter().map(|node| node.id.clone()).collect(),
            )?,
        };
        (part.labels, part.groups) =
            self.nodes.into_iter().map(|node| (node.label, node.group)).unzip();
        part.graphs
            .push((self.name, Content::list(list, has_directed.then_some(true).or(directed))));
        Ok(part)
    }
}

/// An attribute that a GraphML or GEXF file declares for its nodes or its edges.
pub(super) struct Attribute {
    pub(super) id: String,
    pub(super) title: String,
    pub(super) default: Option<String>,
}

#[derive(Default)]
pub(super) struct Attributes(pub(super) Vec<Attribute>);

impl Attributes {
    fn titled(&self, titles: &[&str]) -> Option<&Attribute> {
        titles.iter().find_map(|title| {
            self.0.iter().find(|attribute| attribute.title.eq_ignore_ascii_case(title))
        })
    }

    /// The value of the first attribute with one of these titles, among an element's `values` by id.
    pub(super) fn value<'a>(
        &'a self,
        titles: &[&str],
        values: &[(&str, &'a str)],
    ) -> Option<&'a str> {
        // networkx declares a title once per type, so several ids may share it.
        let has_title = |id: &str, title: &str| {
            self.0.iter().any(|known| known.id == id && known.title.eq_ignore_ascii_case(title))
        };
        let attribute = self.titled(titles)?;
        let own =
            values.iter().find(|value| has_title(value.0, &attribute.title)).map(|value| value.1);
        own.or(attribute.default.as_deref()).map(str::trim)
    }

    pub(super) fn group(&self, values: &[(&str, &str)]) -> Option<String> {
        let title = self
            .0
            .iter()
            .map(|known| known.title.as_str())
            .find(|title| GROUP_NAMES.contains(&&*plain(title)))?;
        self.value(&[title], values).filter(|group| !group.is_empty()).map(str::to_owned)
    }

    /// Says so if the edges have attributes, but none is their weight.
    pub(super) fn note_unused(&self, file: &File) {
        let titles: Vec<_> = self.0.iter().map(|attribute| &attribute.title).collect();
        if !titles.is_empty() && self.titled(WEIGHT_NAMES).is_none() {
            file.note(format!(
                "no edge attribute is called weight, so {} went unused",
                few(&titles)
            ));
        }
    }
}

/// The weight that an XML element gives as text.
pub(super) fn parse_weight(text: Option<&str>, offset: usize, file: &File) -> Result<Option<f64>> {
    text.map(|text| {
        number::parse(text, Comma::Unknown).ok_or_else(|| number::error(file, offset, text))
    })
    .transpose()
}
