//! The paper's barycenter method: sort by the median rank of the neighbours again and again, keep
//! the order with the fewest crossings, then swap adjacent vertices while that removes crossings.
//!
//! A missing cell is no edge. The two sides of a two-mode collection are sorted in turn.

mod edge_index;
mod swaps;

use std::ops::Range;

use rayon::prelude::*;

use super::groups::Groups;
use super::{Control, Needs, Problem, Size, Spec};
use crate::collection::{Graph, Permutation};
use crate::distance::{Layer, Layers, Side};
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::progress::Progress;
use crate::quality::{Axes, crossings};

pub(super) const SPEC: Spec = Spec { bytes, needs: Needs::Edges, run };

/// Sorting goes on beyond this many passes only while the crossings still fall.
const PASSES: usize = 24;
const VERTICES_PER_TASK: usize = 32;

fn bytes(size: Size) -> u64 {
    /// A few orders, and what counting the crossings takes.
    const PER_VERTEX: u64 = 256;
    /// Each graph has an edge index, with under two bits for each vertex and two sums for each
    /// edge.
    const VERTICES_PER_BYTE: u64 = 4;
    const PER_INDEXED_EDGE: u64 = 16;
    let places = size.graphs * size.vertices;
    PER_VERTEX * size.vertices
        + places / VERTICES_PER_BYTE
        + PER_INDEXED_EDGE * size.cells.min(places)
}

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let progress = control.progress();
    problem.with_layers_of(union_of_edges, progress, |layers| {
        let sorted = sort_by_medians(problem.size(), layers, problem.groups(), progress)?;
        swaps::swap_adjacent(&layers.list(Side::Both), &sorted, problem.groups(), progress)
    })
}

/// Crossings count no missing cell, so a mean must not become an edge.
fn union_of_edges(size: usize, graphs: &[&Graph], progress: &Progress) -> Result<Graph> {
    Graph::sum_of_edges(size, graphs, |weight| weight, progress)
}

fn sort_by_medians(
    n: usize,
    layers: &Layers,
    groups: &Groups,
    progress: &Progress,
) -> Result<Permutation> {
    let graphs = layers.list(Side::Rows);
    let stage = progress.stage("sorting by medians", PASSES);
    let mut order = Permutation::new(groups.gathered((0..n).collect()))?;
    let mut fewest = summed_crossings(&graphs, &order, progress)?;
    let mut best = order.clone();
    for pass in 1.. {
        // Sorted at once, each side would follow the order that the other is just giving up.
        let second_side = groups.row_count().unwrap_or(n);
        let mut next = sorted_once(&graphs, &order, 0..second_side, groups, progress)?;
        if second_side < n {
            next = sorted_once(&graphs, &next, second_side..n, groups, progress)?;
        }
        if next == order {
            break;
        }
        order = next;
        let crossed = summed_crossings(&graphs, &order, progress)?;
        if crossed < fewest {
            fewest = crossed;
            best = order.clone();
        } else if pass >= PASSES {
            break;
        }
        stage.advance(1)?;
    }
    Ok(best)
}

/// `order` with the vertices of `side`, which hold those positions, sorted by their medians.
fn sorted_once(
    graphs: &[Layer],
    order: &Permutation,
    side: Range<usize>,
    groups: &Groups,
    progress: &Progress,
) -> Result<Permutation> {
    let vertices = side.clone().into_par_iter().with_min_len(VERTICES_PER_TASK);
    let targets = vertices.map_init(Default::default, |scratch, u| {
        progress.check()?;
        Ok(median_of_medians(graphs, u, order.ranks(), scratch))
    });
    let targets: Vec<usize> = targets.collect::<Result<_>>()?;
    let mut next = order.indices().to_vec();
    next[side.clone()].sort_by_key(|&u| targets[u - side.start]);
    Permutation::new(groups.gathered(next))
}

fn summed_crossings(graphs: &[Layer], order: &Permutation, progress: &Progress) -> Result<f64> {
    let counts = graphs.par_iter().map(|layer| {
        progress.check()?;
        Ok(crossings(layer.rows, Axes::both(order), Simd::best()))
    });
    Ok(counts.collect::<Result<Vec<_>>>()?.iter().sum())
}

/// Four times the rank that `u` aims for, so that it is whole. Graphs in which `u` has no
/// neighbours are left out; without any, it stays where it is.
fn median_of_medians(
    graphs: &[Layer],
    u: usize,
    ranks: &[usize],
    (neighbours, medians): &mut (Vec<usize>, Vec<usize>),
) -> usize {
    medians.clear();
    for graph in graphs {
        neighbours.clear();
        let row = graph.rows.row(u);
        if std::ptr::eq(graph.rows, graph.columns) {
            neighbours.extend(row.cells().map(|(v, _)| ranks[v]));
        } else {
            row.merge(graph.columns.row(u), |v, _, _| neighbours.push(ranks[v as usize]));
        }
        medians.extend(twice_the_median(neighbours));
    }
    twice_the_median(medians).unwrap_or(4 * ranks[u])
}

fn twice_the_median(values: &mut [usize]) -> Option<usize> {
    let count = values.len();
    if count == 0 {
        return None;
    }
    let (below, &mut upper, _) = values.select_nth_unstable(count / 2);
    let lower = if count % 2 == 1 { upper } else { *below.iter().max()? };
    Some(lower + upper)
}
