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
    /// The share of the off-diagonal cells that are edges.
    pub density: f64,
    /// Of the cells that this graph or the one before has, the share that only one of them has.
    /// `None` for the first graph.
    pub change: Option<f64>,
    /// The least and the greatest weight, if there is an edge.
    pub weights: Option<(f64, f64)>,
}

pub(super) fn of_each(graphs: &[Graph], is_directed: bool) -> Vec<Facts> {
    let facts = |(at, graph): (usize, &Graph)| {
        let n = graph.vertex_count() as f64;
        let self_loops = graph.rows().filter(|&(u, _)| graph.weight(u, u) != 0.0).count();
        let others = graph.cell_count() - self_loops;
        let weights = graph.cells().map(|(_, _, weight)| (weight, weight));
        Facts {
            edges: self_loops + if is_directed { others } else { others / 2 },
            self_loops,
            density: others as f64 / (n * (n - 1.0)).max(1.0),
            change: at.checked_sub(1).map(|before| change(&graphs[before], graph)),
            weights: weights.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
        }
    };
    graphs.par_iter().enumerate().map(facts).collect()
}

fn change(before: &Graph, after: &Graph) -> f64 {
    let mut shared = 0;
    for (u, row) in after.rows() {
        row.merge(before.row(u), |_, now, then| shared += usize::from(now != 0.0 && then != 0.0));
    }
    let either = before.cell_count() + after.cell_count() - shared;
    (either - shared) as f64 / either.max(1) as f64
}
