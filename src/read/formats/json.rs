//! JSON: morandi's own collections, bare matrices and MultiPiles' `.dyjson`. Node-link files are
//! handed on.

use super::node_link::{self, Ends};
use crate::collection::{Graph, RowBuilder};
use crate::error::Result;
use crate::read::file::File;
use crate::read::json_tree::Json;
use crate::read::network::{Network, Place};
use crate::read::notes::{counted, few};
use crate::read::part::{Content, Naming, Part, push_row};

/// A collection without a `version` is of version 1.
const NEWEST_VERSION: f64 = 1.0;
const KEYS: &[&str] = &[
    "format",
    "version",
    "name",
    "description",
    "directed",
    "vertices",
    "labels",
    "groups",
    "graphs",
];
const SHAPE: &str = r#"Write {"graphs": [{"edges": [["a", "b"]]}, {"matrix": [[0, 1], [1, 0]]}]}, or a list of matrices."#;

pub(super) fn claims(file: &File) -> bool {
    let opening = file.opening();
    let continues_with = |marks: &[char]| opening[1..].trim_start().starts_with(marks);
    let is_named_so = matches!(&*file.extension(), "json" | "dyjson");
    (is_named_so && opening.contains(['{', '[']))
        || (opening.starts_with('{') && continues_with(&['"', '}']))
        || (opening.starts_with('[') && continues_with(&['[', '{', ']']))
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let tree = Json::parse(file)?;
    if node_link::is_node_link(&tree) {
        return Ok(vec![node_link::read(&tree, file)?]);
    }
    if let Some(times) = tree.get("times").and_then(Json::items) {
        return dyjson(&tree, &times, file);
    }
    if let Some(version) =
        tree.get("version").and_then(Json::as_weight).filter(|&version| version > NEWEST_VERSION)
    {
        let problem = format!(
            "this collection has version {version}, and this morandi reads up to {NEWEST_VERSION}"
        );
        return Err(file.error(problem, "Install a newer morandi."));
    }
    let is_list = |json: &Json| matches!(json, Json::List(_) | Json::Numbers(_));
    let is_graph = |json: &Json| {
        !json.fields().is_empty()
            || json.items().is_some_and(|rows| rows.first().is_some_and(is_list))
    };
    let graphs = match tree.get("graphs").unwrap_or(&tree) {
        Json::List(graphs) if graphs.first().is_some_and(node_link::is_node_link) => {
            return graphs.iter().map(|graph| node_link::read(graph, file)).collect();
        }
        Json::List(graphs) if graphs.first().is_some_and(is_graph) => &graphs[..],
        only if is_graph(only)
            && (is_list(only) || only.get("matrix").or(only.get("edges")).is_some()) =>
        {
            std::slice::from_ref(only)
        }
        _ => return Err(file.error("it holds no graphs", SHAPE)),
    };
    let unknown: Vec<_> =
        tree.fields().iter().map(|field| &field.0).filter(|key| !KEYS.contains(&&***key)).collect();
    if tree.get("graphs").is_some() && !unknown.is_empty() {
        file.note(format!("ignored the unknown keys {}", few(&unknown)));
    }
    let mut parts = collection(
        graphs,
        ids(tree.get("vertices"), file)?,
        direction(&tree, file)?,
        "morandi JSON",
        file,
    )?;
    let first = &mut parts[0];
    for (key, values) in [("labels", &mut first.labels), ("groups", &mut first.groups)] {
        let Some(list) = tree.get(key) else { continue };
        let items = list
            .items()
            .filter(|items| items.len() == first.ids.len() && first.naming != Naming::Mentioned);
        let remedy = "List the vertices, and give a string or null for each.";
        *values = items
            .ok_or_else(|| file.error(format!("its {key} are not one per vertex"), remedy))?
            .iter()
            .map(Json::as_name)
            .collect();
    }
    Ok(parts)
}

pub(super) fn direction(tree: &Json, file: &File) -> Result<Option<bool>> {
    match tree.get("directed") {
        None => Ok(None),
        Some(&Json::Bool(directed)) => Ok(Some(directed)),
        Some(_) => Err(file.error(
            "\"directed\" is neither true nor false",
            "Write one of those, without quotes.",
        )),
    }
}

fn ids(list: Option<&Json>, file: &File) -> Result<Option<Vec<String>>> {
    let Some(list) = list else { return Ok(None) };
    let ids =
        list.items().and_then(|items| items.iter().map(Json::as_name).collect::<Option<Vec<_>>>());
    let ids = ids.ok_or_else(|| {
        file.error("its vertices are no list of ids", r#"Write "vertices": ["a", "b"]."#)
    })?;
    file.check_vertex_count(ids.len()).map(|()| Some(ids))
}

fn dyjson(tree: &Json, times: &[Json], file: &File) -> Result<Vec<Part>> {
    let nodes = tree.get("nodes").and_then(Json::items).unwrap_or_default();
    let names: Vec<_> =
        nodes.iter().map(|node| node.get("name").unwrap_or(node).as_name()).collect();
    let ids: Option<Vec<String>> = names.iter().cloned().collect();
    let are_distinct = |ids: &Vec<String>| {
        !ids.is_empty() && ids.iter().collect::<foldhash::HashSet<_>>().len() == ids.len()
    };
    let ids = ids.filter(are_distinct).or_else(|| {
        (!nodes.is_empty()).then(|| (0..nodes.len()).map(|id| id.to_string()).collect())
    });
    if times.is_empty() {
        return Err(file.error("its list of times is empty", "Give each time a matrix."));
    }
    let mut parts = collection(times, ids, None, "MultiPiles JSON", file)?;
    parts[0].labels = names;
    Ok(parts)
}

/// One part if the vertices are listed; otherwise one per graph, to be joined by id. At least one.
fn collection(
    graphs: &[Json],
    ids: Option<Vec<String>>,
    directed: Option<bool>,
    format: &str,
    file: &File,
) -> Result<Vec<Part>> {
    let mut listed = ids.map(|ids| Part::new(file, format, Naming::Listed, ids)).transpose()?;
    let ids = listed.as_ref().map(|part| part.ids.clone()).unwrap_or_default();
    let positions: foldhash::HashMap<&str, usize> =
        ids.iter().map(String::as_str).zip(0..).collect();
    let lists: Vec<_> = graphs
        .iter()
        .filter_map(
            |graph| if let Json::List(edges) = graph.get("edges")? { Some(edges) } else { None },
        )
        .collect();
    let all_ends = lists.iter().copied().flatten().flat_map(|edge| {
        if let Json::List(edge) = edge { &edge[..edge.len().min(2)] } else { &[] }
    });
    let ends = Ends::new(&ids, true, all_ends);
    let (mut parts, mut size) = (Vec::new(), listed.as_ref().map(|part| part.ids.len()));
    for (number, graph) in (1..).zip(graphs) {
        file.progress.check()?;
        let name = graph.get("name").and_then(Json::as_name);
        let mut part = match (graph.get("edges"), graph.get("matrix")) {
            (Some(edges), None) => {
                edge_list(edges, &ends, number, file)?.into_part(file, format)?
            }
            (None, rows) if rows.is_some() || graph.items().is_some() => {
                let graph = matrix(rows.unwrap_or(graph), number, file)?;
                let (own, expected) =
                    (graph.vertex_count(), *size.get_or_insert(graph.vertex_count()));
                if own != expected {
                    let problem = format!(
                        "graph {number} is {own}×{own}, but the collection has {expected} vertices"
                    );
                    return Err(
                        file.error(problem, "Give every matrix one row and one column per vertex.")
                    );
                }
                let mut part =
                    Part::positional(file, format, if listed.is_some() { 1 } else { own }, 0)?;
                part.graphs.push((None, Content::matrix(graph)));
                part
            }
            _ => {
                return Err(file
                    .error(format!("graph {number} needs either \"edges\" or \"matrix\""), SHAPE));
            }
        };
        (part.graphs[0].0, part.graphs[0].1.directed) = (name, directed);
        let Some(listed) = &mut listed else {
            parts.push(part);
            continue;
        };
        if part.naming == Naming::Mentioned {
            let position = |id: &String| {
                let problem = || {
                    format!("graph {number}: {} is not among the vertices", crate::read::quoted(id))
                };
                positions
                    .get(id.as_str())
                    .copied()
                    .ok_or_else(|| file.error(problem(), "List it, or remove its edges."))
            };
            let positions: Vec<_> = part.ids.iter().map(position).collect::<Result<_>>()?;
            part.graphs[0].1.renumber(&positions, ids.len());
        }
        listed.graphs.append(&mut part.graphs);
    }
    Ok(listed.into_iter().chain(parts).collect())
}

fn edge_list(edges: &Json, ends: &Ends, graph: usize, file: &File) -> Result<Network> {
    let remedy = r#"Write "edges": [["a", "b"], ["a", "c", 0.5]]."#;
    let edges = edges
        .items()
        .ok_or_else(|| file.error(format!("graph {graph}: its edges are no list"), remedy))?;
    let mut network = Network::default();
    for (number, edge) in (1..).zip(&*edges) {
        let parsed = edge.items().and_then(|items| match &*items {
            [source, target] => Some((ends.id(source)?, ends.id(target)?, None)),
            [source, target, weight] => {
                Some((ends.id(source)?, ends.id(target)?, Some(weight.as_weight()?)))
            }
            _ => None,
        });
        let problem =
            || format!("graph {graph}, edge {number} is not two vertices and perhaps a weight");
        let (source, target, weight) = parsed.ok_or_else(|| file.error(problem(), remedy))?;
        network.add_edge([&source, &target], weight, None, Place::InGraph(graph, number), file)?;
    }
    Ok(network)
}

fn matrix(rows: &Json, graph: usize, file: &File) -> Result<Graph> {
    let remedy = "Write a square matrix as a list of rows of numbers, with null for no edge.";
    let rows = rows
        .items()
        .ok_or_else(|| file.error(format!("graph {graph}: the matrix is no list"), remedy))?;
    file.check_vertex_count(rows.len())?;
    let mut builder = RowBuilder::default();
    for (u, row) in rows.iter().enumerate() {
        let place = |v: usize| format!("graph {graph}, row {}, column {}", u + 1, v + 1);
        let cells = row.items().unwrap_or_default();
        if cells.len() != rows.len() {
            let (cells, rows) = (counted(cells.len(), "cell"), counted(rows.len(), "row"));
            return Err(file.error(
                format!("graph {graph}, row {} has {cells}, but the matrix has {rows}", u + 1),
                remedy,
            ));
        }
        let value = |(v, cell): (usize, &Json)| {
            cell.as_weight().ok_or_else(|| file.error(format!("{} is no number", place(v)), remedy))
        };
        let mut values: Vec<f64> = cells.iter().enumerate().map(value).collect::<Result<_>>()?;
        push_row(&mut builder, u, &mut values, file, place)?;
    }
    Ok(builder.finish(rows.len()))
}
