//! GraphML. Each `<graph>` at the top is one network.

use super::xml::{self, Declared, Element};
use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::network::{EdgeTable, Layer, Links, Network, Records};

pub fn claims(file: &File) -> bool {
    xml::has_root(file, "graphml")
}

/// One `<graph>`, as far as it has been read.
struct Open {
    name: Option<String>,
    directed: Option<bool>,
    vertices: Records,
    edges: EdgeTable,
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let mut of_nodes = Declared::default();
    let mut of_edges = Declared::default();
    let mut graphs: Vec<Open> = Vec::new();
    xml::walk(file, &["key", "node", "edge", "data"], |element| {
        let refuse = |problem| {
            Err(file.error_on(element.line, problem, "Export a flat graph with plain edges."))
        };
        match (element.name.as_str(), graphs.last_mut()) {
            ("key", _) => {
                for (domain, declared) in [("node", &mut of_nodes), ("edge", &mut of_edges)] {
                    if element.get("for").is_none_or(|given| given == domain || given == "all") {
                        declared.add(element, "attr.name", file)?;
                    }
                }
            }
            ("graph", _) => graphs.push(Open {
                name: element.get("id").filter(|&id| id != "G").map(str::to_owned),
                directed: element.get("edgedefault").map(|default| default == "directed"),
                vertices: Records::of_vertices("line"),
                edges: EdgeTable::new("line"),
            }),
            ("hyperedge", _) => return refuse("a hyperedge has no cell in a matrix"),
            ("node" | "edge", _) if element.child("graph").is_some() => {
                return refuse("graphs are nested");
            }
            ("node" | "edge", None) => return refuse("a node or an edge is outside any <graph>"),
            ("node", Some(graph)) => {
                let id = element.require("id", file)?;
                graph.vertices.push(element.line, &[id], &of_nodes.titled(data(element)));
            }
            ("edge", Some(graph)) => {
                let ends = [element.require("source", file)?, element.require("target", file)?];
                let directed = element.get("directed").map(|value| matches!(value, "true" | "1"));
                graph.edges.push(element.line, ends, directed, &of_edges.titled(data(element)));
            }
            _ => {}
        }
        Ok(())
    })?;
    if graphs.is_empty() {
        let remedy = "Check that it is GraphML, and export it again.";
        return Err(file.error("it has no <graph>", remedy));
    }
    Ok(Shape::Networks(graphs.into_iter().map(network).collect()))
}

fn network(Open { name, directed, vertices, edges }: Open) -> Network {
    Network {
        format: "GraphML",
        vertices,
        label_keys: &["name", "label"],
        // igraph numbers its nodes n0, n1, … in each file anew.
        serial_prefix: Some("n"),
        layers: vec![Layer { name, directed, links: Links::Edges(edges) }],
        ..Network::default()
    }
}

fn data(element: &Element) -> impl Iterator<Item = (&str, &str)> {
    element.children.iter().filter_map(|data| Some((data.get("key")?, data.text.as_str())))
}
