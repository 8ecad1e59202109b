//! What the cells mean: which graphs are directed, and what repeated edges amount to.

use rayon::prelude::*;

use super::file::Context;
use super::part::{Cells, Content, EdgeList};
use crate::collection::{Graph, Repeats};
use crate::error::{Error, Result};

/// The graphs, and whether the collection is directed.
pub(super) fn settle(
    files: Vec<(String, Vec<Content>)>,
    size: usize,
    context: &Context,
) -> Result<(Vec<Graph>, bool)> {
    let stage =
        context.progress.stage("building graphs", files.iter().map(|file| file.1.len()).sum());
    let said = |content: &Content| context.options.directed.or(content.directed);
    let symmetry = |content: &Content| match &content.cells {
        Cells::Matrix(graph) if said(content) != Some(true) => Some(Symmetry::of(graph)),
        _ => None,
    };
    let symmetries: Vec<Vec<_>> =
        files.par_iter().map(|file| file.1.par_iter().map(symmetry).collect()).collect();
    let has_lopsided =
        symmetries.iter().flatten().any(|kind| matches!(kind, Some(Symmetry::Lopsided(..))));
    let are_triangles = has_lopsided && fill_one_triangle(&files, &symmetries);
    if are_triangles {
        context.notes.add(
            "the matrices fill one triangle only, so they were mirrored; --directed keeps them",
        );
    }

    let (mut directed, mut jobs) = (false, Vec::new());
    for ((file, contents), symmetries) in files.into_iter().zip(symmetries) {
        let lists =
            contents.iter().filter(|content| said(content) != Some(true)).filter_map(as_list);
        let is_doubled = gives_both_directions(lists, size);
        if is_doubled {
            context
                .notes
                .add_about(&file, "every edge is given in both directions, and counts once");
        }
        let unstated = contents.iter().filter(|content| said(content).is_none());
        if !is_doubled && unstated.filter_map(as_list).take(8).any(has_some_pairs_both_ways) {
            context.notes.add_about(
                &file,
                "some pairs are listed both ways, and were merged; --directed keeps them apart",
            );
        }
        for (number, (content, symmetry)) in (1..).zip(contents.into_iter().zip(symmetries)) {
            let is_directed = match (said(&content), symmetry) {
                (said, Some(Symmetry::Lopsided(u, v))) if !are_triangles => {
                    if context.options.directed == Some(false) {
                        let remark = "not symmetric, so each pair got the mean of its two weights, or its only one";
                        context.notes.add_about(&file, remark);
                    } else if said == Some(false) {
                        return Err(Error::input(
                            file,
                            format!(
                                "graph {number} is said to be undirected, but row {}, column {} differs from its mirror image",
                                u + 1,
                                v + 1
                            ),
                            "Correct the matrix, or pass --directed or --undirected.",
                        ));
                    }
                    said.is_none()
                }
                (said, _) => said == Some(true),
            };
            directed |= is_directed;
            jobs.push((content.cells, is_directed, is_doubled, symmetry));
        }
    }
    let graphs = jobs.into_par_iter().map(|(cells, is_directed, is_doubled, symmetry)| {
        let graph = match cells {
            Cells::List(list) => from_list(&list, size, is_directed, is_doubled),
            Cells::Matrix(graph) if is_directed || symmetry == Some(Symmetry::Exact) => graph,
            Cells::Matrix(graph) => graph.symmetrized(),
        };
        stage.advance(1)?;
        Ok(if context.options.no_loops {
            graph.map(|u, v, weight| if u == v { 0.0 } else { weight })
        } else {
            graph
        })
    });
    Ok((graphs.collect::<Result<_>>()?, directed))
}

fn as_list(content: &Content) -> Option<&EdgeList> {
    if let Cells::List(list) = &content.cells { Some(list) } else { None }
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    Exact,
    UpToRounding,
    /// With a cell that differs from its mirror image.
    Lopsided(usize, usize),
}

impl Symmetry {
    fn of(graph: &Graph) -> Self {
        if graph.is_symmetric() {
            return Self::Exact;
        }
        // Single precision or six printed digits, and noise where an exact sum would be zero.
        // Whole numbers are counts, which have no rounding.
        let noise = 1e-7 * graph.largest_magnitude();
        let slips = std::cell::Cell::new(0);
        let is_close = |a: f64, b: f64| {
            let gap = (a - b).abs();
            (gap <= 1e-5 * a.abs() + noise && (gap < 1.0 || a.fract() != 0.0 || b.fract() != 0.0))
                || (differ_in_last_digit(a, b)
                    && slips.replace(slips.get() + 1) < graph.cell_count() / 100)
        };
        let lopsided = graph.first_unlike_its_mirror(is_close);
        lopsided.map_or(Self::UpToRounding, |(u, v)| Self::Lopsided(u, v))
    }
}

/// Printed with three to six decimals, a few pairs that were all but equal are rounded apart.
fn differ_in_last_digit(a: f64, b: f64) -> bool {
    let is_whole = |value: f64| (value - value.round()).abs() < 1e-6;
    [1e3, 1e4, 1e5, 1e6].into_iter().any(|unit| {
        is_whole(a * unit) && is_whole(b * unit) && ((a - b) * unit).abs().round() == 1.0
    })
}

/// Whether all matrices of unstated direction keep to the same side of the diagonal.
fn fill_one_triangle(
    files: &[(String, Vec<Content>)],
    symmetries: &[Vec<Option<Symmetry>>],
) -> bool {
    let contents = files.iter().flat_map(|file| &file.1).zip(symmetries.iter().flatten());
    let matrices = contents.filter_map(|(content, symmetry)| match &content.cells {
        Cells::Matrix(graph) if symmetry.is_some() => Some(graph),
        _ => None,
    });
    let mut sides =
        matrices.flat_map(Graph::cells).filter(|&(u, v, _)| u != v).map(|(u, v, _)| u < v);
    sides.next().is_some_and(|first| sides.all(|side| side == first))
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

fn from_list(list: &EdgeList, size: usize, is_directed: bool, is_doubled: bool) -> Graph {
    let plain = Graph::from_edges(size, &list.plain, !is_directed, Repeats::CountOnce);
    if list.weighted.is_empty() {
        return plain;
    }
    let weighted = match is_doubled && !is_directed {
        true => Graph::from_edges(size, &list.weighted, false, Repeats::AddUp).symmetrized(),
        false => Graph::from_edges(size, &list.weighted, !is_directed, Repeats::AddUp),
    };
    if list.plain.is_empty() { weighted } else { weighted.combined(&plain, |a, b| a + b) }
}
