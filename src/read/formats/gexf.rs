//! Gephi's GEXF, without time.

use crate::error::Result;
use crate::read::file::File;
use crate::read::network::{Attribute, Attributes, Network, Node, Place, parse_weight};
use crate::read::part::Part;
use crate::read::xml::{self, Element};

pub(super) fn claims(file: &File) -> bool {
    xml::has_root(file, "gexf")
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let (mut of_nodes, mut of_edges) = (Attributes::default(), Attributes::default());
    let (mut network, mut has_weights) = (Network::default(), false);
    xml::walk(file, &["attributes", "node", "edge"], |element| {
        let values = attvalues(element);
        if is_dynamic(element) {
            return Err(file.error_at(
                element.offset,
                "this is dynamic GEXF, which morandi doesn't read",
                "Export one static GEXF per moment into a folder, or the edges with a time column as CSV.",
            ));
        }
        match element.name.as_str() {
            "graph" => network.directed = Some(element.get("defaultedgetype") == Some("directed")),
            "attributes" => {
                let attributes = if element.get("class") == Some("edge") {
                    &mut of_edges
                } else {
                    &mut of_nodes
                };
                for attribute in &element.children {
                    let id = attribute.require("id", file)?;
                    let default = attribute.child("default").map(|default| default.text.clone());
                    attributes.0.push(Attribute {
                        id: id.into(),
                        title: attribute.get("title").unwrap_or(id).into(),
                        default,
                    });
                }
            }
            "node" if element.child("nodes").is_some() => {
                return Err(file.error_at(
                    element.offset,
                    "nodes are nested",
                    "Export a flat graph.",
                ));
            }
            "node" => network.nodes.push(Node {
                id: element.require("id", file)?.into(),
                label: element.get("label").map(str::to_owned),
                group: of_nodes.group(&values),
            }),
            "edge" => {
                let ends = [element.require("source", file)?, element.require("target", file)?];
                let weight = element.get("weight").or_else(|| of_edges.value(&["weight"], &values));
                let weight = parse_weight(weight, element.offset, file)?;
                has_weights |= weight.is_some();
                let directed = element.get("type").map(|kind| kind == "directed");
                network.add_edge(ends, weight, directed, Place::Offset(element.offset), file)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    if network.directed.is_none() {
        return Err(file.error("it has no <graph>", "Check that it is GEXF, and export it again."));
    }
    if !has_weights {
        of_edges.note_unused(file);
    }
    Ok(vec![network.into_part(file, "GEXF")?])
}

/// Gephi writes `mode="dynamic"` on static graphs too, so it is the times that count.
fn is_dynamic(element: &Element) -> bool {
    let has_time = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];
    element.name != "graph"
        && (has_time.iter().any(|name| element.get(name).is_some())
            || element.children.iter().any(is_dynamic))
}

fn attvalues(element: &Element) -> Vec<(&str, &str)> {
    let values = element.child("attvalues").into_iter().flat_map(|list| &list.children);
    values
        .filter_map(|value| Some((value.get("for").or(value.get("id"))?, value.get("value")?)))
        .collect()
}
