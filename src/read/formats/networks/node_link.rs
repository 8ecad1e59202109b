//! Node-link JSON, as networkx, d3 and graphology have it.

use super::json_ends::{self, Ends};
use super::json_tree::Json;
use crate::error::Result;
use crate::read::common::names::are_distinct;
use crate::read::formats::file::File;
use crate::read::formats::shapes::network::{EdgeTable, Layer, Links, Network, Records};

fn links(tree: &Json) -> Option<&Json> {
    tree.get("links").or_else(|| tree.get("edges"))
}

pub fn is_node_link(tree: &Json) -> bool {
    tree.get("nodes").is_some() && links(tree).is_some()
}

/// What the object says about direction.
pub fn direction(tree: &Json, file: &File) -> Result<Option<bool>> {
    match tree.get("directed") {
        None => Ok(None),
        Some(&Json::Bool(directed)) => Ok(Some(directed)),
        Some(_) => Err(file.error(
            "\"directed\" is neither true nor false",
            "Write one of those, without quotes.",
        )),
    }
}

pub fn network(tree: &Json, file: &File) -> Result<Network> {
    let lists = tree.get("nodes").and_then(Json::items).zip(links(tree).and_then(Json::items));
    let (nodes, links) = lists
        .ok_or_else(|| file.error("its nodes or its links are no list", "Make both lists."))?;
    let ids = ids(&nodes, &links);
    let mut vertices = Records::of_vertices("node");
    for (number, (node, id)) in (1..).zip(nodes.iter().zip(&ids)) {
        vertices.push(number, &[id], &attributes(node, &["id", "key"], ""));
    }

    // Without ids, a number can only be a position.
    let has_ids = nodes.iter().any(|node| own_id(node).is_some() || node.fields().is_empty());
    let ends = Ends::new(&ids, has_ids, links.iter().flat_map(ends_of).flatten());
    let mut edges = EdgeTable::new("edge");
    for (number, link) in (1..).zip(&*links) {
        let [Some(source), Some(target)] = ends_of(link).map(|end| ends.id(end?)) else {
            return Err(file.error(
                format!("edge {number}: an end is missing or is no node"),
                "Give each link a source and a target: a node's id, or its position from 0.",
            ));
        };
        if matches!(link.get("weight"), Some(Json::List(_) | Json::Numbers(_) | Json::Object(_))) {
            let problem = format!("edge {number}: the weight is no number");
            return Err(file.error(problem, "Write a number there."));
        }
        let directed = matches!(link.get("undirected"), Some(Json::Bool(true))).then_some(false);
        let attributes = attributes(link, &["source", "target", "key", "undirected"], "NaN");
        edges.push(number, [&source, &target], directed, &attributes);
    }

    let about = tree.get("graph").or(tree.get("attributes"));
    let name = about.and_then(|about| about.get("name")?.as_name()).filter(|name| !name.is_empty());
    // graphology's graphs are directed or mixed, unless they say otherwise.
    let kind = tree.get("options").and_then(|options| options.get("type")?.as_name());
    let directed = direction(tree, file)?.or(kind.map(|kind| kind != "undirected"));
    Ok(Network {
        format: "node-link JSON",
        vertices,
        label_keys: &["label", "name"],
        layers: vec![Layer { name, directed, links: Links::Edges(edges) }],
        ..Network::default()
    })
}

fn own_id(node: &Json) -> Option<String> {
    node.get("id").or(node.get("key")).and_then(json_ends::id)
}

/// Names stand in for ids, unless they repeat and the links go by position anyway.
fn ids(nodes: &[Json], links: &[Json]) -> Vec<String> {
    let name = |node: &Json| node.get("name").or(node.get("label")).unwrap_or(node).as_name();
    let id = |(position, node): (usize, &Json)| {
        own_id(node).or_else(|| name(node)).unwrap_or_else(|| position.to_string())
    };
    let ids: Vec<String> = nodes.iter().enumerate().map(id).collect();
    let by_position = nodes.iter().all(|node| own_id(node).is_none())
        && links.iter().flat_map(ends_of).all(|end| matches!(end, Some(Json::Number(_))));
    if by_position && !are_distinct(&ids) {
        return (0..nodes.len()).map(|position| position.to_string()).collect();
    }
    ids
}

/// d3 replaces the ends by their nodes, and some files are saved that way.
fn ends_of(link: &Json) -> [Option<&Json>; 2] {
    ["source", "target"]
        .map(|end| link.get(end).map(|end| end.get("id").or(end.get("name")).unwrap_or(end)))
}

/// The fields but for `structural` ones, with those that graphology keeps under `attributes`.
fn attributes<'a>(object: &'a Json, structural: &[&str], null: &str) -> Vec<(&'a str, String)> {
    let own = object.fields().iter().filter(|(key, _)| !structural.contains(&&**key));
    let nested = object.get("attributes").map(Json::fields).unwrap_or_default();
    let cell = |(key, value): &'a (Box<str>, Json)| match value {
        Json::Null => Some((&**key, null.to_owned())),
        _ => Some((&**key, value.as_cell()?)),
    };
    own.chain(nested).filter_map(cell).collect()
}
