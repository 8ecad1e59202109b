//! A graph as it is drawn.

use crate::collection::{Graph, Permutation, Row};

/// The orders in which a matrix is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Axes<'a> {
    pub(crate) rows: &'a Permutation,
    pub(crate) columns: &'a Permutation,
}

impl<'a> Axes<'a> {
    pub(crate) fn both(order: &'a Permutation) -> Self {
        Self { rows: order, columns: order }
    }

    /// Calls `visit` with each row's position and its cells as they are drawn, zeros included.
    #[inline(always)]
    pub(super) fn sweep(self, graph: &Graph, mut visit: impl FnMut(usize, &[f64])) {
        let ranks = self.columns.ranks();
        let mut drawn = vec![0.0; ranks.len()];
        for (i, &u) in self.rows.indices().iter().enumerate() {
            let row = graph.row(u);
            if row.weights.len() == drawn.len() {
                for (cell, &v) in drawn.iter_mut().zip(self.columns.indices()) {
                    *cell = row.weights[v];
                }
            } else {
                drawn.fill(0.0);
                row.cells().for_each(|(v, weight)| drawn[ranks[v]] = weight);
            }
            visit(i, &drawn);
        }
    }

    /// The non-empty rows from top to bottom, each with its position.
    pub(super) fn drawn_rows(self, graph: &Graph) -> Vec<(usize, Row<'_>)> {
        let mut rows: Vec<_> = graph.rows().map(|(u, row)| (self.rows.ranks()[u], row)).collect();
        rows.sort_unstable_by_key(|&(position, _)| position);
        rows
    }
}

/// Whether a pass over whole rows, zeros included, beats visiting the stored cells.
pub(super) fn is_dense(graph: &Graph) -> bool {
    graph.cell_count() as f64 > (graph.vertex_count() as f64).powi(2) / 4.0
}
