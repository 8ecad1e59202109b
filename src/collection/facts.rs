//! Plain figures about each graph.

use rayon::prelude::*;

use super::graph::Graph;

/// About one graph; see [`Collection::facts`](crate::Collection::facts).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Facts {
    /// Self-loops included. An undirected edge counts once.
    pub edges: usize,
    /// The edges from a vertex to itself.
    pub self_loops: usize,
    /// The share of the known off-diagonal cells that are edges.
    pub density: f64,
    /// Of the cells that this graph or the one before has, the share that only one of them has.
    /// Cells that either misses don't count. `None` for the first graph.
    pub change: Option<f64>,
    /// The least and the greatest weight, if there is an edge.
    pub weights: Option<(f64, f64)>,
    /// The cells that are [missing](Graph::is_missing).
    pub missing: usize,
}

pub(super) fn of_each(graphs: &[Graph], is_directed: bool) -> Vec<Facts> {
    let facts = |(at, graph): (usize, &Graph)| {
        let self_loops = graph.rows().filter(|&(u, _)| graph.weight(u, u) != 0.0).count();
        let others = graph.cell_count() - self_loops;
        let weights = graph.cells().map(|(_, _, weight)| (weight, weight));
        Facts {
            edges: self_loops + if is_directed { others } else { others / 2 },
            self_loops,
            density: others as f64 / graph.known_off_diagonal().max(1) as f64,
            change: at.checked_sub(1).map(|before| change(&graphs[before], graph)),
            weights: weights.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
            missing: graph.missing_count(),
        }
    };
    graphs.par_iter().enumerate().map(facts).collect()
}

fn change(before: &Graph, after: &Graph) -> f64 {
    let mut shared = 0;
    for (u, row) in after.rows() {
        row.merge(before.row(u), |_, now, then| shared += usize::from(now != 0.0 && then != 0.0));
    }
    let either = edges_known_to(before, after) + edges_known_to(after, before) - shared;
    (either - shared) as f64 / either.max(1) as f64
}

/// The cells that `graph` has an edge in, and that `other` knows.
fn edges_known_to(graph: &Graph, other: &Graph) -> usize {
    if other.missing_count() == 0 {
        return graph.cell_count();
    }
    graph.cells().filter(|&(u, v, _)| !other.is_missing(u, v)).count()
}
