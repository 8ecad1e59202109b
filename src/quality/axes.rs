//! A graph as it is drawn.

use std::borrow::Cow;
use std::ops::Range;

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
}

/// The rows of a table, or its columns, in order. Positions count from 0 on either axis.
pub(super) struct Axis<'a> {
    /// By position.
    pub(super) vertices: Cow<'a, [usize]>,
    /// By vertex; meaningless for those of the other side.
    pub(super) positions: Cow<'a, [usize]>,
}

impl<'a> Axis<'a> {
    /// The vertices of `side`, in the sequence that `order` gives them.
    fn new(order: &'a Permutation, side: Range<usize>) -> Self {
        if side.len() == order.indices().len() {
            return Self { vertices: order.indices().into(), positions: order.ranks().into() };
        }
        let mut vertices = order.indices().to_vec();
        vertices.retain(|vertex| side.contains(vertex));
        let mut positions = vec![0; side.end];
        for (position, &vertex) in vertices.iter().enumerate() {
            positions[vertex] = position;
        }
        Self { vertices: vertices.into(), positions: positions.into() }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }
}

/// A graph's table under an order: the whole square, or the r×c cells of a two-mode graph.
pub(super) struct Drawn<'a> {
    pub(super) graph: &'a Graph,
    pub(super) rows: Axis<'a>,
    pub(super) columns: Axis<'a>,
}

impl<'a> Drawn<'a> {
    pub(super) fn new(graph: &'a Graph, axes: Axes<'a>) -> Self {
        let [rows, columns] = graph.table();
        Self { graph, rows: Axis::new(axes.rows, rows), columns: Axis::new(axes.columns, columns) }
    }

    /// Whether a pass over whole rows, zeros included, beats visiting the stored cells.
    pub(super) fn is_dense(&self) -> bool {
        self.graph.cell_count() as f64 > self.graph.known_count() as f64 / 4.0
    }

    /// Calls `visit` with each row's position and its cells as they are drawn, zeros included. A
    /// missing cell is zero, and a row without a known cell is left out.
    #[inline(always)]
    pub(super) fn sweep(&self, mut visit: impl FnMut(usize, &[f64])) {
        let known = self.graph.known();
        let first_column = known.table[1].start;
        let positions = &*self.columns.positions;
        let mut drawn = vec![0.0; self.columns.len()];
        for (i, &u) in self.rows.vertices.iter().enumerate() {
            if !known.rows.contains(u) {
                continue;
            }
            let row = self.graph.row(u);
            if row.weights.len() == drawn.len() {
                for (cell, &v) in drawn.iter_mut().zip(&*self.columns.vertices) {
                    *cell = row.weights[v - first_column];
                }
            } else {
                drawn.fill(0.0);
                row.cells().for_each(|(v, weight)| drawn[positions[v]] = weight);
            }
            visit(i, &drawn);
        }
    }

    /// Sets `centred` to the row of Z at position `i`, whose `cells` are those of [`Drawn::sweep`].
    #[inline(always)]
    pub(super) fn centre_row(&self, i: usize, cells: &[f64], mean: f64, centred: &mut [f64]) {
        for (centred, cell) in centred.iter_mut().zip(cells) {
            *centred = cell - mean;
        }
        for v in self.graph.missing_in(self.rows.vertices[i]).flatten() {
            centred[self.columns.positions[v]] = 0.0;
        }
    }

    /// The non-empty rows of `edges` from top to bottom, each with its position.
    pub(super) fn rows_of<'g>(&self, edges: &'g Graph) -> Vec<(usize, Row<'g>)> {
        let positions = &*self.rows.positions;
        let mut rows: Vec<_> = edges.rows().map(|(u, row)| (positions[u], row)).collect();
        rows.sort_unstable_by_key(|&(position, _)| position);
        rows
    }
}
