//! GraphML. Each `<graph>` at the top is one graph.

use crate::error::Result;
use crate::read::file::File;
use crate::read::network::{
    Attribute, Attributes, Network, Node, Place, WEIGHT_NAMES, parse_weight,
};
use crate::read::part::Part;
use crate::read::xml::{self, Element};

pub(super) fn claims(file: &File) -> bool {
    xml::has_root(file, "graphml")
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let (mut of_nodes, mut of_edges) = (Attributes::default(), Attributes::default());
    let mut networks: Vec<Network> = Vec::new();
    xml::walk(file, &["key", "node", "edge", "data"], |element| {
        let refuse = |problem| {
            Err(file.error_at(element.offset, problem, "Export a flat graph with plain edges."))
        };
        let values = data(element);
        match (element.name.as_str(), networks.last_mut()) {
            ("key", _) => {
                for (domain, attributes) in [("node", &mut of_nodes), ("edge", &mut of_edges)] {
                    if element.get("for").is_none_or(|given| given == domain || given == "all") {
                        attributes.0.push(attribute(element, file)?);
                    }
                }
            }
            ("graph", _) => {
                let mut network = Network::default();
                network.name = element.get("id").filter(|&id| id != "G").map(str::to_owned);
                network.directed = element.get("edgedefault").map(|default| default == "directed");
                networks.push(network);
            }
            ("hyperedge", _) => return refuse("a hyperedge has no cell in a matrix"),
            ("node" | "edge", _) if element.child("graph").is_some() => {
                return refuse("graphs are nested");
            }
            ("node" | "edge", None) => return refuse("a node or an edge is outside any <graph>"),
            ("node", Some(network)) => network.nodes.push(Node {
                id: element.require("id", file)?.into(),
                label: of_nodes.value(&["name", "label"], &values).map(str::to_owned),
                group: of_nodes.group(&values),
            }),
            ("edge", Some(network)) => {
                let ends = [element.require("source", file)?, element.require("target", file)?];
                let weight =
                    parse_weight(of_edges.value(WEIGHT_NAMES, &values), element.offset, file)?;
                let directed =
                    element.get("directed").map(|directed| matches!(directed, "true" | "1"));
                network.add_edge(ends, weight, directed, Place::Offset(element.offset), file)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    if networks.is_empty() {
        return Err(
            file.error("it has no <graph>", "Check that it is GraphML, and export it again.")
        );
    }
    of_edges.note_unused(file);
    // igraph numbers its nodes n0, n1, … in each file anew.
    let part =
        |network: Network| Ok(network.into_part(file, "GraphML")?.with_labels_for_serial_ids("n"));
    networks.into_iter().map(part).collect()
}

fn attribute(key: &Element, file: &File) -> Result<Attribute> {
    let id = key.require("id", file)?;
    let default = key.child("default").map(|default| default.text.clone());
    Ok(Attribute { id: id.into(), title: key.get("attr.name").unwrap_or(id).into(), default })
}

fn data(element: &Element) -> Vec<(&str, &str)> {
    element
        .children
        .iter()
        .filter_map(|data| Some((data.get("key")?, data.text.as_str())))
        .collect()
}
