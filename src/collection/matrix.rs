//! Makes a graph from whole rows, zeros and all.

use super::build::{RowBuilder, is_smaller_as_matrix};
use super::graph::{Graph, Layout};
use crate::machine::pages;

/// Takes the rows of a square matrix from the top. Dense weights are copied as they come, so they are
/// never held twice.
pub(crate) struct MatrixBuilder {
    size: usize,
    row_count: usize,
    store: Store,
}

enum Store {
    Whole { weights: Vec<f64>, starts: Vec<usize> },
    Sparse(RowBuilder),
}

impl MatrixBuilder {
    pub(crate) fn new(size: usize) -> Self {
        Self { size, row_count: 0, store: Store::Sparse(RowBuilder::default()) }
    }

    pub(crate) fn push(&mut self, row: &[f64]) {
        // A dense first row foretells a dense matrix.
        if self.row_count == 0 && 2 * count_edges(row) > self.size && has_weights(row) {
            let weights = pages::room_for(self.size * self.size);
            self.store = Store::Whole { weights, starts: vec![0] };
        }
        match &mut self.store {
            Store::Sparse(builder) => {
                builder.push_dense(row);
                builder.end_row(self.row_count);
            }
            Store::Whole { weights, starts } => {
                // Adding zero turns −0 into 0.
                weights.extend(row.iter().map(|weight| weight + 0.0));
                let edge_count = starts[self.row_count] + count_edges(row);
                starts.push(edge_count);
                if 3 * edge_count < weights.len() {
                    self.store = Store::Sparse(listed(weights, self.size));
                }
            }
        }
        self.row_count += 1;
    }

    /// Rows that were not given are empty.
    pub(crate) fn finish(self) -> Graph {
        match self.store {
            Store::Sparse(builder) => builder.finish(self.size),
            Store::Whole { mut weights, mut starts } => {
                weights.resize(self.size * self.size, 0.0);
                starts.resize(self.size + 1, starts[self.row_count]);
                Graph::from_counted_matrix(weights, starts)
            }
        }
    }
}

impl Graph {
    /// From all cells, row after row.
    pub(super) fn from_matrix(size: usize, weights: Vec<f64>) -> Self {
        let mut starts = vec![0];
        for (u, row) in weights.chunks(size).enumerate() {
            starts.push(starts[u] + count_edges(row));
        }
        Self::from_counted_matrix(weights, starts)
    }

    fn from_counted_matrix(weights: Vec<f64>, starts: Vec<usize>) -> Self {
        let size = starts.len() - 1;
        if !is_smaller_as_matrix(starts[size], size) || !has_weights(&weights) {
            return listed(&weights, size).finish(size);
        }
        Self {
            size,
            layout: Layout::Matrix,
            starts,
            columns: (0..size as u32).collect(),
            weights,
            known: None,
        }
    }
}

fn count_edges(cells: &[f64]) -> usize {
    cells.iter().filter(|&&weight| weight != 0.0).count()
}

fn has_weights(cells: &[f64]) -> bool {
    cells.iter().any(|&weight| weight != 0.0 && weight != 1.0)
}

fn listed(cells: &[f64], size: usize) -> RowBuilder {
    let mut builder = RowBuilder::with_capacity(count_edges(cells));
    for (u, row) in cells.chunks(size).enumerate() {
        builder.push_dense(row);
        builder.end_row(u);
    }
    builder
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::{self, Case};

    #[test]
    fn a_graph_is_the_same_from_its_rows_as_from_its_edges_and_shows_no_zeros() {
        let mut matrix_count = 0;
        for seed in 0..300 {
            let case = Case::new(seed, 1..=40);
            let n = case.size();
            for (matrix, graph) in case.matrices.iter().zip(case.collection.graphs()) {
                let mut builder = MatrixBuilder::new(n);
                matrix.iter().for_each(|row| builder.push(row));
                assert_eq!(builder.finish(), *graph, "seed {seed}");
                matrix_count += usize::from(graph.as_matrix().is_some());

                for (u, row) in matrix.iter().enumerate() {
                    let cells = row.iter().copied().enumerate();
                    let edges: Vec<_> = cells.filter(|cell| cell.1 != 0.0).collect();
                    assert_eq!(graph.row(u).cells().len(), edges.len(), "seed {seed}");
                    assert!(graph.row(u).cells().eq(edges), "seed {seed}");
                }
                let mirror = naive::from_fn(n, |u, v| matrix[v][u]);
                assert_eq!(graph.is_symmetric(), mirror == *matrix, "seed {seed}");
                assert_eq!(graph.transposed(), naive::collection(&[mirror]).graphs()[0]);

                let mean = naive::from_fn(n, |u, v| match (matrix[u][v], matrix[v][u]) {
                    (0.0, only) | (only, 0.0) => only,
                    (own, other) => own.midpoint(other),
                });
                assert_eq!(graph.clone().symmetrized(), naive::collection(&[mean]).graphs()[0]);
            }
        }
        assert!(matrix_count > 20);
    }

    #[test]
    fn a_hub_in_the_first_row_leaves_a_sparse_graph_sparse() {
        let mut builder = MatrixBuilder::new(50);
        builder.push(&[2.0; 50]);
        (1..50).for_each(|_| builder.push(&[0.0; 50]));
        assert_eq!(builder.finish(), Graph::directed(50, (0..50).map(|v| (0, v, 2.0))).unwrap());
    }
}
