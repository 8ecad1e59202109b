//! Reverse Cuthill–McKee: breadth-first from a peripheral vertex, low degrees first, reversed.

use rayon::prelude::*;

use super::{Needs, Size, Spec, components};
use crate::collection::{Graph, Permutation};
use crate::error::Result;
use crate::progress::{Progress, Stage};
use crate::quality::{Axes, rank_differences};

pub(super) const SPEC: Spec = Spec {
    bytes,
    needs: Needs::Edges,
    run: |problem, control| {
        components::order_each(problem, control.progress(), reverse_cuthill_mckee)
    },
};

/// The searches from each start: from itself, from the farthest vertex, and from the farthest from
/// that.
const SWEEPS: usize = 3;
/// There are as many starts as visit this many cells in one sweep, within the two limits.
const CELLS_PER_SWEEP: usize = 4_000_000;
const FEWEST_STARTS: usize = 2;
const MOST_STARTS: usize = 16;

/// An order with its bandwidth and profile.
type Measured = ((u64, u64), Permutation);

/// The best order from each start is kept until all are compared.
pub(super) fn bytes(size: Size) -> u64 {
    const PER_POSITION: u64 = 2 * size_of::<usize>() as u64;
    // A component has about two cells for each vertex, or more.
    let positions = (MOST_STARTS as u64 * size.vertices).min(CELLS_PER_SWEEP as u64 / 2);
    components::bytes(size) + PER_POSITION * positions
}

/// The start decides the bandwidth, so several of the vertices of lowest degree are tried.
pub(super) fn reverse_cuthill_mckee(graph: &Graph, progress: &Progress) -> Result<Vec<usize>> {
    let n = graph.vertex_count();
    let mut by_degree: Vec<usize> = (0..n).collect();
    by_degree.sort_by_key(|&u| graph.row(u).len());
    let affordable = CELLS_PER_SWEEP / graph.cell_count().max(1);
    let starts = affordable.clamp(FEWEST_STARTS, MOST_STARTS).min(n);
    let stage = progress.stage("breadth-first search", starts * SWEEPS);
    let found = by_degree[..starts].par_iter().map(|&start| best_sweep(graph, start, &stage));
    let found: Vec<_> = found.collect::<Result<_>>()?;
    let best = found.into_iter().flatten().min_by_key(|&(measures, _)| measures);
    Ok(best.map(|(_, order)| order.indices().to_vec()).unwrap_or_default())
}

fn best_sweep(graph: &Graph, mut start: usize, stage: &Stage) -> Result<Option<Measured>> {
    let mut found = Vec::new();
    for _ in 0..SWEEPS {
        let mut order = cuthill_mckee(graph, start);
        order.reverse();
        start = order[0];
        let order = Permutation::new(order)?;
        let measures = rank_differences(graph, Axes::both(&order));
        found.push(((measures.bandwidth as u64, measures.profile as u64), order));
        stage.advance(1)?;
    }
    Ok(found.into_iter().min_by_key(|&(measures, _)| measures))
}

fn cuthill_mckee(graph: &Graph, start: usize) -> Vec<usize> {
    let mut reached = vec![false; graph.vertex_count()];
    reached[start] = true;
    let mut order = vec![start];
    let mut next = 0;
    while let Some(&u) = order.get(next) {
        let known = order.len();
        components::push_unreached_neighbours(graph, u, &mut reached, &mut order);
        order[known..].sort_by_key(|&v| graph.row(v).len());
        next += 1;
    }
    order
}
