//! Gephi's GEXF, with or without time.

use super::gexf_time::{self, Spell, overlap, spells};
use super::xml::{self, Declared, Element};
use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::network::{EdgeTable, Layer, Links, Network, Records};

const ALWAYS: Spell = ["", ""];

pub fn claims(file: &File) -> bool {
    xml::has_root(file, "gexf")
}

/// The file, as far as it has been read.
struct Open {
    of_nodes: Declared,
    of_edges: Declared,
    vertices: Records,
    /// The spells of the nodes that have any.
    lifetimes: foldhash::HashMap<String, Vec<[String; 2]>>,
    edges: EdgeTable,
    directed: Option<bool>,
    has_closed_ends: bool,
    has_open_ends: bool,
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let mut open = Open {
        of_nodes: Declared::default(),
        of_edges: Declared::default(),
        vertices: Records::of_vertices("line"),
        lifetimes: Default::default(),
        edges: EdgeTable::new("line"),
        directed: None,
        has_closed_ends: false,
        has_open_ends: false,
    };
    xml::walk(file, &["attributes", "node", "edge"], |element| open.add(element, file))?;
    let Open { vertices, mut edges, directed, has_closed_ends, has_open_ends, .. } = open;
    if directed.is_none() {
        return Err(file.error("it has no <graph>", "Check that it is GEXF, and export it again."));
    }
    edges.excludes_end = has_open_ends && !has_closed_ends;
    if has_open_ends && has_closed_ends {
        file.origin
            .note("it has both end and endopen, and each was taken to be part of its interval");
    }
    let layers = vec![Layer { name: None, directed, links: Links::Edges(edges) }];
    let label_keys = &["label"];
    Ok(Shape::Networks(vec![Network {
        format: "GEXF",
        vertices,
        label_keys,
        layers,
        ..Network::default()
    }]))
}

impl Open {
    fn add(&mut self, element: &Element, file: &File) -> Result<()> {
        if matches!(&*element.name, "node" | "edge") {
            self.has_closed_ends |= gexf_time::has_anywhere(element, "end");
            self.has_open_ends |= gexf_time::has_anywhere(element, "endopen");
        }
        match element.name.as_str() {
            "graph" => self.directed = Some(element.get("defaultedgetype") == Some("directed")),
            "attributes" => {
                let is_for_edges = element.get("class") == Some("edge");
                let declared = if is_for_edges { &mut self.of_edges } else { &mut self.of_nodes };
                for attribute in &element.children {
                    declared.add(attribute, "title", file)?;
                }
            }
            "node" if element.child("nodes").is_some() => {
                return Err(file.error_on(
                    element.line,
                    "nodes are nested",
                    "Export a flat graph.",
                ));
            }
            "node" => {
                let id = element.require("id", file)?;
                self.vertices.push(
                    element.line,
                    &[id],
                    &attributes(element, attvalues(element), &self.of_nodes),
                );
                let lifetime: Vec<_> =
                    spells(element).iter().map(|spell| spell.map(str::to_owned)).collect();
                if !lifetime.is_empty() {
                    self.lifetimes.insert(id.to_owned(), lifetime);
                }
            }
            "edge" => self.add_edge(element, file)?,
            _ => {}
        }
        Ok(())
    }

    /// One row for each weight that it has over time, and one for each spell without such a weight.
    fn add_edge(&mut self, edge: &Element, file: &File) -> Result<()> {
        let ends = [edge.require("source", file)?, edge.require("target", file)?];
        let directed = edge.get("type").map(|kind| kind == "directed");
        let (lasting, timed): (Vec<_>, Vec<_>) =
            attvalues(edge).partition(|value| spells(value).is_empty());
        let mut attributes = attributes(edge, lasting.into_iter(), &self.of_edges);
        let is_weight = |value: &&Element| {
            let id = value.get("for").unwrap_or_default();
            self.of_edges.title(id).unwrap_or(id).eq_ignore_ascii_case("weight")
        };
        if !timed.iter().all(is_weight) {
            file.origin.note_once(
                "of the edges' attributes that change over time, only the weight is read",
            );
        }
        let weights: Vec<(&str, Spell)> = timed
            .into_iter()
            .filter(is_weight)
            .filter_map(|value| Some((value.get("value")?, spells(value)[0])))
            .collect();

        let mut own = spells(edge);
        // An edge without times of its own is there while both its ends are.
        if own.is_empty() && weights.is_empty() && !self.lifetimes.is_empty() {
            let [first, second] = ends.map(|end| match self.lifetimes.get(end) {
                Some(spells) => {
                    spells.iter().map(|spell| spell.each_ref().map(String::as_str)).collect()
                }
                None => vec![ALWAYS],
            });
            own = first
                .iter()
                .flat_map(|&a| second.iter().filter_map(move |&b| overlap(a, b)))
                .collect();
            if own.is_empty() {
                return Ok(());
            }
        }
        own.retain(|&spell| weights.iter().all(|weight| overlap(spell, weight.1).is_none()));
        if weights.is_empty() || !own.is_empty() {
            self.edges.push_spells(edge.line, ends, directed, &attributes, &own);
        }
        attributes.retain(|attribute| !attribute.0.eq_ignore_ascii_case("weight"));
        for (weight, spell) in weights {
            attributes.push(("weight", weight));
            self.edges.push_spells(edge.line, ends, directed, &attributes, &[spell]);
            self.edges.has_changing_weights = true;
            attributes.pop();
        }
        Ok(())
    }
}

fn attvalues(element: &Element) -> impl Iterator<Item = &Element> {
    element
        .children
        .iter()
        .filter(|child| child.name == "attvalues")
        .flat_map(|list| &list.children)
}

/// The declared ones, and then those that GEXF itself has.
fn attributes<'a>(
    element: &'a Element,
    values: impl Iterator<Item = &'a Element>,
    declared: &'a Declared,
) -> Vec<(&'a str, &'a str)> {
    let by_id =
        |value: &'a Element| Some((value.get("for").or(value.get("id"))?, value.get("value")?));
    let mut attributes = declared.titled(values.filter_map(by_id));
    let own = |name: &'static str| Some((name, element.get(name)?));
    attributes.extend(["label", "weight", "kind"].into_iter().filter_map(own));
    attributes
}
