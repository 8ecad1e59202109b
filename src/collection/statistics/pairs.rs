//! The density and the mean weight from each part of the vertices to each, such as groups or blocks.

use crate::collection::graph::Graph;
use crate::collection::vertex_set::VertexSet;

/// Sets of vertices that don't overlap.
pub(crate) struct Parts {
    /// By vertex; `count` for one that is in none.
    of_vertex: Vec<usize>,
    count: usize,
}

/// Of the cells in the rows of one part and the columns of another.
#[derive(Clone, Copy, Default)]
pub(crate) struct PairFigures {
    known: f64,
    non_zero: f64,
    weight: f64,
}

impl PairFigures {
    pub(crate) fn density(self) -> f64 {
        self.non_zero / self.known
    }

    pub(crate) fn mean_weight(self) -> f64 {
        self.weight / self.known
    }
}

impl Parts {
    pub(crate) fn new(of_vertex: impl IntoIterator<Item = Option<usize>>, count: usize) -> Self {
        Self { of_vertex: of_vertex.into_iter().map(|part| part.unwrap_or(count)).collect(), count }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn of(&self, vertex: usize) -> Option<usize> {
        Some(self.of_vertex[vertex]).filter(|&part| part < self.count)
    }

    /// How many of `vertices` each part has, and last how many are in none.
    pub(crate) fn sizes_among(&self, vertices: &VertexSet) -> Vec<f64> {
        let mut sizes = vec![0.0; self.count + 1];
        for vertex in vertices.iter() {
            sizes[self.of_vertex[vertex]] += 1.0;
        }
        sizes
    }

    /// For each part of `from`, for each of `to`.
    pub(crate) fn figures(&self, graph: &Graph, from: &[usize], to: &[usize]) -> Vec<PairFigures> {
        let known = graph.known();
        let width = self.count + 1;
        let place = |u: usize, v: usize| self.of_vertex[u] * width + self.of_vertex[v];
        let columns = self.sizes_among(&known.columns);
        let mut all = Vec::with_capacity(width * width);
        for rows in self.sizes_among(&known.rows) {
            all.extend(
                columns
                    .iter()
                    .map(|columns| PairFigures { known: rows * columns, ..PairFigures::default() }),
            );
        }
        for u in known.rows.intersection(&known.columns).iter() {
            all[place(u, u)].known -= 1.0;
        }
        for (u, v, _) in known.holes.iter().flat_map(Graph::cells).filter(|&(u, v, _)| u != v) {
            all[place(u, v)].known -= 1.0;
        }
        for (u, row) in graph.rows() {
            let of_row = &mut all[self.of_vertex[u] * width..][..width];
            row.cells().filter(|&(v, _)| v != u).for_each(|(v, weight)| {
                let pair = &mut of_row[self.of_vertex[v]];
                pair.non_zero += 1.0;
                pair.weight += weight;
            });
        }
        let mut chosen = Vec::with_capacity(from.len() * to.len());
        for from in from {
            chosen.extend(to.iter().map(|to| all[from * width + to]));
        }
        chosen
    }
}
