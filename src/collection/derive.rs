//! Graphs made from other graphs: transposes, combinations, unions.

use super::build::{Edge, Repeats, RowBuilder, is_tiny};
use super::graph::Graph;
use crate::error::Result;
use crate::progress::Progress;

impl Graph {
    /// Gives each non-zero cell a new weight; zero removes it.
    pub(crate) fn map(&self, mut weight: impl FnMut(usize, usize, f64) -> f64) -> Self {
        let mut builder = RowBuilder::with_capacity(self.cell_count());
        for (u, row) in self.rows() {
            row.cells().for_each(|(v, old)| builder.push(v as u32, weight(u, v, old)));
            builder.end_row(u);
        }
        builder.finish(self.size)
    }

    /// Moves each cell to the row and column that `place` names, in a matrix of `size`.
    pub(crate) fn moved(
        &self,
        size: usize,
        place: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        if self.as_matrix().is_some() && size == self.size {
            let mut weights = vec![0.0; size * size];
            self.cells().for_each(|(u, v, weight)| {
                let (u, v) = place(u, v);
                weights[u * size + v] += weight;
            });
            return Self::from_matrix(size, weights);
        }
        let mut edges = Vec::with_capacity(self.cell_count());
        self.cells().for_each(|(u, v, weight)| {
            let (u, v) = place(u, v);
            edges.push(Edge::new(u, v, weight));
        });
        Self::from_edges(size, &edges, false, Repeats::AddUp)
    }

    /// The graph on `vertices`, which are in rising order and are numbered anew.
    pub(crate) fn among(&self, vertices: &[usize]) -> Self {
        let mut builder = RowBuilder::default();
        for (at, &u) in vertices.iter().enumerate() {
            for (v, weight) in self.row(u).cells() {
                if let Ok(column) = vertices.binary_search(&v) {
                    builder.push(column as u32, weight);
                }
            }
            builder.end_row(at);
        }
        builder.finish(vertices.len())
    }

    pub(crate) fn transposed(&self) -> Self {
        self.moved(self.size, |u, v| (v, u))
    }

    /// For the transposes of all `graphs`, and for sorting the cells of one of them.
    pub(crate) fn bytes_to_transpose(graphs: &[&Self]) -> u64 {
        const SORTED_CELL: u64 = 3 * size_of::<Edge>() as u64;
        let listed = graphs.iter().filter(|graph| graph.as_matrix().is_none());
        let most_cells = listed.map(|graph| graph.cell_count() as u64).max().unwrap_or(0);
        graphs.iter().map(|graph| graph.bytes()).sum::<u64>() + SORTED_CELL * most_cells
    }

    /// A cell-by-cell function of two graphs of one size; it must take two zeros to zero.
    pub(crate) fn combined(&self, other: &Self, weight: impl Fn(f64, f64) -> f64) -> Self {
        let mut rows: Vec<usize> = self.rows().chain(other.rows()).map(|(u, _)| u).collect();
        rows.sort();
        rows.dedup();
        let mut builder = RowBuilder::with_capacity(self.cell_count().max(other.cell_count()));
        for u in rows {
            self.row(u).merge(other.row(u), |v, a, b| builder.push(v, weight(a, b)));
            builder.end_row(u);
        }
        builder.finish(self.size)
    }

    /// The paper's union: the sum of `graphs`, each weight passed through `term` first.
    pub(crate) fn union(
        size: usize,
        graphs: &[&Self],
        term: impl Fn(f64) -> f64,
        progress: &Progress,
    ) -> Result<Self> {
        let cell_count = graphs.iter().map(|graph| graph.cell_count()).sum();
        if is_tiny(cell_count, size * graphs.len()) {
            let cells = graphs.iter().flat_map(|graph| graph.cells());
            let edges: Vec<_> = cells.map(|(u, v, weight)| Edge::new(u, v, term(weight))).collect();
            return Ok(Self::from_edges(size, &edges, false, Repeats::AddUp));
        }
        let stage = progress.stage("union", size);
        let mut builder = RowBuilder::default();
        let (mut sums, mut touched) = (vec![0.0; size], Vec::new());
        for u in 0..size {
            for graph in graphs {
                for (v, weight) in graph.row(u).cells() {
                    if sums[v] == 0.0 {
                        touched.push(v as u32);
                    }
                    sums[v] += term(weight);
                }
            }
            touched.sort_unstable();
            touched.drain(..).for_each(|v| builder.push(v, std::mem::take(&mut sums[v as usize])));
            builder.end_row(u);
            stage.advance(1)?;
        }
        Ok(builder.finish(size))
    }
}
