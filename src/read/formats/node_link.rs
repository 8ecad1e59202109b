//! Node-link JSON, as networkx and d3 have it.

use crate::error::Result;
use crate::read::annotations::GROUP_NAMES;
use crate::read::file::File;
use crate::read::json_tree::Json;
use crate::read::network::{Network, Node, Place, WEIGHT_NAMES};
use crate::read::part::Part;

fn links(tree: &Json) -> Option<&Json> {
    tree.get("links").or_else(|| tree.get("edges"))
}

pub(super) fn is_node_link(tree: &Json) -> bool {
    tree.get("nodes").is_some() && links(tree).is_some()
}

pub(super) fn read(tree: &Json, file: &File) -> Result<Part> {
    let lists = tree.get("nodes").and_then(Json::items).zip(links(tree).and_then(Json::items));
    let (nodes, links) = lists
        .ok_or_else(|| file.error("its nodes or its links are no list", "Make both lists."))?;
    let mut network = Network::default();
    network.name = tree
        .get("graph")
        .and_then(|graph| graph.get("name")?.as_name())
        .filter(|name| !name.is_empty());
    network.directed = super::json::direction(tree, file)?;
    network.nodes = nodes.iter().enumerate().map(|(at, json)| node(at, json)).collect();

    // d3 replaces the ends by their nodes, and some files are saved that way.
    let ends_of = |link| {
        ["source", "target"].map(|end| {
            Json::get(link, end).map(|end| end.get("id").or(end.get("name")).unwrap_or(end))
        })
    };
    // Without ids, a number can only be a position.
    let has_ids = nodes.iter().any(|node| node.get("id").is_some() || node.fields().is_empty());
    let ids: Vec<String> = network.nodes.iter().map(|node| node.id.clone()).collect();
    let ends = Ends::new(&ids, has_ids, links.iter().flat_map(ends_of).flatten());
    for (number, link) in (1..).zip(&*links) {
        let [Some(source), Some(target)] = ends_of(link).map(|end| ends.id(end?)) else {
            let remedy =
                "Give each link a source and a target: a node's id, or its position from 0.";
            return Err(
                file.error(format!("edge {number}: an end is missing or is no node"), remedy)
            );
        };
        let weight = WEIGHT_NAMES
            .iter()
            .find_map(|name| link.fields().iter().find(|field| field.0.eq_ignore_ascii_case(name)));
        let not_a_number = || {
            file.error(format!("edge {number}: the weight is no number"), "Write a number there.")
        };
        let weight =
            weight.map(|field| field.1.as_weight().ok_or_else(not_a_number)).transpose()?;
        network.add_edge([&source, &target], weight, None, Place::Number(number), file)?;
    }
    network.into_part(file, "node-link JSON")
}

fn node(position: usize, node: &Json) -> Node {
    let field = |names: &[&str]| names.iter().find_map(|name| node.get(name)?.as_name());
    let label = field(&["label", "name"]);
    let id = node
        .get("id")
        .and_then(id)
        .or_else(|| field(&["name", "label"]))
        .or_else(|| node.as_name());
    Node { id: id.unwrap_or_else(|| position.to_string()), label, group: field(GROUP_NAMES) }
}

/// networkx writes a tuple as a list.
fn id(json: &Json) -> Option<String> {
    json.as_name().or_else(|| {
        Some(json.items()?.iter().map(Json::as_name).collect::<Option<Vec<_>>>()?.join(","))
    })
}

/// Tells whether the numbers at the ends of edges are ids or positions.
pub(super) struct Ends<'a> {
    by_position: Option<&'a [String]>,
}

impl<'a> Ends<'a> {
    /// They are ids if `may_be_ids`, unless none of the `ids` is a number or only positions fit all.
    pub(super) fn new<'b>(
        ids: &'a [String],
        may_be_ids: bool,
        ends: impl Iterator<Item = &'b Json>,
    ) -> Self {
        let known: foldhash::HashSet<u64> =
            ids.iter().filter_map(|id| id.parse::<f64>().ok().map(f64::to_bits)).collect();
        let (mut are_ids, mut are_positions) = (may_be_ids, !ids.is_empty());
        for end in ends {
            if let Json::Number(number) = end {
                are_ids &= known.contains(&number.to_bits());
                are_positions &= (0.0..ids.len() as f64).contains(number);
            }
        }
        let by_position =
            !ids.is_empty() && !are_ids && (are_positions || known.is_empty() || !may_be_ids);
        Self { by_position: by_position.then_some(ids) }
    }

    pub(super) fn id(&self, end: &Json) -> Option<String> {
        match (end, self.by_position) {
            (&Json::Number(at), Some(ids)) => {
                ids.get(at as usize).filter(|_| at >= 0.0 && at.fract() == 0.0).cloned()
            }
            _ => id(end),
        }
    }
}
