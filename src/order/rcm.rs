//! Reverse Cuthill–McKee: breadth-first from the rim of the graph, low degrees first, reversed.

use rayon::prelude::*;

use super::{Needs, Spec, components};
use crate::collection::{Graph, Permutation};
use crate::error::Result;
use crate::progress::Progress;
use crate::quality::{Axes, rank_differences};

pub(super) const SPEC: Spec = Spec {
    bytes: components::bytes,
    needs: Needs::Edges,
    run: |job| components::order_each(job, |graph| reverse_cuthill_mckee(graph, job.progress)),
};

/// The start decides the bandwidth, so several are tried: some of lowest degree, and from each of
/// them the farthest vertex and the farthest from that.
pub(super) fn reverse_cuthill_mckee(graph: &Graph, progress: &Progress) -> Result<Vec<usize>> {
    const SWEEPS: usize = 3;
    let n = graph.vertex_count();
    let mut by_degree: Vec<usize> = (0..n).collect();
    by_degree.sort_by_key(|&u| graph.row(u).len());
    let starts = (4_000_000 / graph.cell_count().max(1)).clamp(2, 16).min(n);
    let stage = progress.stage("breadth-first search", starts * SWEEPS);
    let sweeps = by_degree[..starts].par_iter().map(|&first| {
        let mut start = first;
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
        Ok(found.into_iter().min_by_key(|found| found.0))
    });
    let best =
        sweeps.collect::<Result<Vec<_>>>()?.into_iter().flatten().min_by_key(|found| found.0);
    Ok(best.map(|(_, order)| order.indices().to_vec()).unwrap_or_default())
}

fn cuthill_mckee(graph: &Graph, start: usize) -> Vec<usize> {
    let mut reached = vec![false; graph.vertex_count()];
    reached[start] = true;
    let mut order = vec![start];
    let mut next = 0;
    while let Some(&u) = order.get(next) {
        let known = order.len();
        let neighbours = graph.row(u).cells().map(|(v, _)| v);
        order.extend(neighbours.filter(|&v| !std::mem::replace(&mut reached[v], true)));
        order[known..].sort_by_key(|&v| graph.row(v).len());
        next += 1;
    }
    order
}
