//! Which graphs are directed, and what repeated edges amount to.

use rayon::prelude::*;

use super::symmetry::{Symmetry, Triangle};
use crate::collection::{Graph, Repeats};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::origin::Context;
use crate::read::meaning::part::{Cells, EdgeList, RawGraph};
use crate::settings::Parameter;

/// A graph, with all that has been decided about it.
struct Decided {
    cells: Cells,
    is_directed: bool,
    /// Whether its list gives every edge both ways.
    is_doubled: bool,
    symmetry: Option<Symmetry>,
}

/// The graphs of each file, and whether the collection is directed.
pub fn decide(
    mut files: Vec<(String, Vec<RawGraph>)>,
    size: usize,
    context: &Context,
) -> Result<(Vec<Graph>, bool)> {
    let count = files.iter().map(|file| file.1.len()).sum();
    let stage = context.progress.stage("building graphs", count);
    let symmetry = |content: &mut RawGraph| {
        let is_directed = said(content, context) == Some(true);
        match &mut content.cells {
            Cells::Matrix(graph) if !is_directed => Some(Symmetry::after_mending(graph)),
            _ => None,
        }
    };
    let symmetries: Vec<Vec<_>> =
        files.par_iter_mut().map(|file| file.1.par_iter_mut().map(symmetry).collect()).collect();
    let are_triangles = are_triangles(&files, &symmetries);
    if are_triangles {
        context.notes.add(message!(
            "matrices that fill one triangle only were mirrored; {} keeps them",
            Parameter::Directed
        ));
    }

    let mut decided = Vec::new();
    for ((file, contents), symmetries) in files.into_iter().zip(symmetries) {
        let is_doubled = is_doubled(&file, &contents, size, context);
        for (number, (content, symmetry)) in (1..).zip(contents.into_iter().zip(symmetries)) {
            let said = said(&content, context);
            let is_directed = match symmetry {
                Some(Symmetry::Lopsided(u, v)) if !are_triangles => {
                    check_lopsided(&file, number, (u, v), said, context)?;
                    said.is_none()
                }
                _ => said == Some(true),
            };
            decided.push(Decided { cells: content.cells, is_directed, is_doubled, symmetry });
        }
    }
    let directed = decided.iter().any(|graph| graph.is_directed);
    let plain_rows = |graph: &Decided| match &graph.cells {
        Cells::List(list) => list.plain.len(),
        Cells::Matrix(_) => 0,
    };
    let row_count: usize = decided.iter().map(plain_rows).sum();
    let repeats = if context.options.count_repeats { Repeats::AddUp } else { Repeats::CountOnce };
    let graphs = decided.into_par_iter().map(|graph| {
        let graph = graph.build(size, are_triangles && context.options.dissimilarity, repeats);
        stage.advance(1)?;
        Ok(graph)
    });
    let graphs: Vec<Graph> = graphs.collect::<Result<_>>()?;
    // More rows than cells are repeats even if each edge is listed both ways.
    if repeats == Repeats::CountOnce && row_count > graphs.iter().map(Graph::cell_count).sum() {
        context.notes.add(message!(
            "rows that repeat an edge count once; {} makes their number its weight",
            Parameter::CountRepeats
        ));
    }
    if row_count > 0 {
        context.notes.count_use(Parameter::CountRepeats);
    }
    Ok((graphs, directed))
}

impl Decided {
    fn build(self, size: usize, has_padding: bool, repeats: Repeats) -> Graph {
        match self.cells {
            Cells::List(list) => from_list(&list, size, self.is_directed, self.is_doubled, repeats),
            Cells::Matrix(graph) if self.is_directed || self.symmetry == Some(Symmetry::Exact) => {
                graph
            }
            Cells::Matrix(graph) => match has_padding.then(|| Triangle::of(&graph)).flatten() {
                Some(triangle) => triangle.alone(&graph).symmetrized(),
                None => graph.symmetrized(),
            },
        }
    }
}

/// What a flag says about direction, or else the file.
fn said(content: &RawGraph, context: &Context) -> Option<bool> {
    context.options.directed.or(content.directed)
}

/// Whether the matrices that are not symmetric each fill one triangle. It must be the same one,
/// unless a full symmetric matrix shows that the collection is undirected.
fn are_triangles(files: &[(String, Vec<RawGraph>)], symmetries: &[Vec<Option<Symmetry>>]) -> bool {
    let mut triangles = Vec::new();
    let mut has_full = false;
    for (content, symmetry) in
        files.iter().flat_map(|file| &file.1).zip(symmetries.iter().flatten())
    {
        match (&content.cells, symmetry) {
            (Cells::Matrix(graph), Some(Symmetry::Lopsided(..))) => match Triangle::of(graph) {
                Some(triangle) => triangles.push(triangle),
                None => return false,
            },
            (Cells::Matrix(graph), Some(_)) => {
                has_full |= graph.cell_count() > graph.vertex_count()
            }
            _ => {}
        }
    }
    !triangles.is_empty() && (has_full || triangles.iter().all(|&side| side == triangles[0]))
}

/// For a matrix with a cell that differs from its mirror image.
fn check_lopsided(
    file: &str,
    number: usize,
    (u, v): (usize, usize),
    said: Option<bool>,
    context: &Context,
) -> Result<()> {
    if context.options.directed == Some(false) {
        let remark = "not symmetric, so each pair got the mean of its two weights, or its only one";
        context.notes.add_about(file, remark);
    } else if said == Some(false) {
        let cell = format!("row {}, column {}", u + 1, v + 1);
        return Err(Error::input(
            file,
            format!(
                "graph {number} is said to be undirected, but {cell} differs from its mirror image"
            ),
            message!(
                "Correct the matrix, or pass {} or {}.",
                Parameter::Directed,
                Parameter::Undirected
            ),
        ));
    }
    Ok(())
}

/// Whether a file's undirected lists give every edge both ways. Either answer may leave a note.
fn is_doubled(file: &str, contents: &[RawGraph], size: usize, context: &Context) -> bool {
    let undirected = contents.iter().filter(|content| said(content, context) != Some(true));
    if gives_both_directions(undirected.filter_map(as_list), size) {
        context.notes.add_about(file, "every edge is given in both directions, and counts once");
        return true;
    }
    let unstated = contents.iter().filter(|content| said(content, context).is_none());
    if unstated.filter_map(as_list).take(8).any(has_some_pairs_both_ways) {
        let remark = message!(
            "some pairs are listed both ways, and were merged; {} keeps them apart",
            Parameter::Directed
        );
        context.notes.add_about(file, remark);
    }
    false
}

fn as_list(content: &RawGraph) -> Option<&EdgeList> {
    if let Cells::List(list) = &content.cells { Some(list) } else { None }
}

/// Whether each weighted edge of a file is also there the other way round, with the same weight.
fn gives_both_directions<'a>(lists: impl Iterator<Item = &'a EdgeList>, size: usize) -> bool {
    let mut has_pair = false;
    for edges in lists.map(|list| &list.weighted) {
        has_pair |= edges.iter().any(|edge| edge.source != edge.target);
        let as_written = Graph::from_edges(size, edges, false, Repeats::AddUp);
        if matches!(Symmetry::of(&as_written), Symmetry::Lopsided(..)) {
            return false;
        }
    }
    has_pair
}

/// A hint that the list is directed, judged from a sample of the pairs.
fn has_some_pairs_both_ways(list: &EdgeList) -> bool {
    let is_weighted = list.plain.is_empty();
    let edges = if is_weighted { &list.weighted } else { &list.plain };
    let mask = (edges.len() / 256).next_power_of_two() as u32 - 1;
    let pairs = edges.iter().map(|edge| (edge.source, edge.target));
    let sample: foldhash::HashSet<_> =
        pairs.filter(|&(u, v)| u != v && (u + v) & mask == 0).collect();
    let mirrored = sample.iter().filter(|&&(u, v)| sample.contains(&(v, u))).count();
    mirrored > 0 && (is_weighted || mirrored < sample.len())
}

fn from_list(
    list: &EdgeList,
    size: usize,
    is_directed: bool,
    is_doubled: bool,
    repeats: Repeats,
) -> Graph {
    let plain = Graph::from_edges(size, &list.plain, !is_directed, repeats);
    if list.weighted.is_empty() {
        return plain;
    }
    let weighted = if is_doubled && !is_directed {
        Graph::from_edges(size, &list.weighted, false, Repeats::AddUp).symmetrized()
    } else {
        Graph::from_edges(size, &list.weighted, !is_directed, Repeats::AddUp)
    };
    if list.plain.is_empty() { weighted } else { weighted.combined(&plain, |a, b| a + b) }
}
