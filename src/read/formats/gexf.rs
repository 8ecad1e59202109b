//! Gephi's GEXF, without time.

use super::file::File;
use super::shapes::Shape;
use super::shapes::network::{EdgeTable, Layer, Links, Network, Records};
use super::xml::{self, Declared, Element};
use crate::error::Result;

pub fn claims(file: &File) -> bool {
    xml::has_root(file, "gexf")
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let mut of_nodes = Declared::default();
    let mut of_edges = Declared::default();
    let mut vertices = Records::of_vertices("line");
    let mut edges = EdgeTable::new("line");
    let mut directed = None;
    xml::walk(file, &["attributes", "node", "edge"], |element| {
        if is_dynamic(element) {
            return Err(file.error_on(
                element.line,
                "this is dynamic GEXF, which morandi doesn't read",
                "Export one static GEXF per moment into a folder, or the edges with a time column as CSV.",
            ));
        }
        match element.name.as_str() {
            "graph" => directed = Some(element.get("defaultedgetype") == Some("directed")),
            "attributes" => {
                let is_for_edges = element.get("class") == Some("edge");
                let declared = if is_for_edges { &mut of_edges } else { &mut of_nodes };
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
                vertices.push(element.line, &[id], &attributes(element, &of_nodes));
            }
            "edge" => {
                let ends = [element.require("source", file)?, element.require("target", file)?];
                let directed = element.get("type").map(|kind| kind == "directed");
                edges.push(element.line, ends, directed, &attributes(element, &of_edges));
            }
            _ => {}
        }
        Ok(())
    })?;
    if directed.is_none() {
        return Err(file.error("it has no <graph>", "Check that it is GEXF, and export it again."));
    }
    let layers = vec![Layer { name: None, directed, links: Links::Edges(edges) }];
    let label_keys = &["label"];
    let network = Network { format: "GEXF", vertices, label_keys, layers, ..Network::default() };
    Ok(Shape::Networks(vec![network]))
}

/// Gephi writes `mode="dynamic"` on static graphs too, so it is the times that count.
fn is_dynamic(element: &Element) -> bool {
    let has_time = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];
    element.name != "graph"
        && (has_time.iter().any(|name| element.get(name).is_some())
            || element.children.iter().any(is_dynamic))
}

/// The declared ones, and then those that GEXF itself has.
fn attributes<'a>(element: &'a Element, declared: &'a Declared) -> Vec<(&'a str, &'a str)> {
    let values = element.child("attvalues").into_iter().flat_map(|list| &list.children);
    let by_id =
        |value: &'a Element| Some((value.get("for").or(value.get("id"))?, value.get("value")?));
    let mut attributes = declared.titled(values.filter_map(by_id));
    let own = |name: &'static str| Some((name, element.get(name)?));
    attributes.extend(["label", "weight", "kind"].into_iter().filter_map(own));
    attributes
}
