//! Graphs made from other graphs: transposes, unions, mirror images.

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
        let mut edges = Vec::with_capacity(self.cell_count());
        self.cells().for_each(|(u, v, weight)| {
            let (u, v) = place(u, v);
            edges.push(Edge::new(u, v, weight));
        });
        Self::from_edges(size, &edges, false, Repeats::AddUp)
    }

    pub(crate) fn transposed(&self) -> Self {
        self.moved(self.size, |u, v| (v, u))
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

    /// Undirected: a pair gets the mean of its two directions, or the only one it has.
    pub(crate) fn symmetrized(&self) -> Self {
        let mean_of_present =
            |a: f64, b: f64| if a == 0.0 || b == 0.0 { a + b } else { a.midpoint(b) };
        self.combined(&self.transposed(), mean_of_present)
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        if self.listed_rows.is_some() {
            return self.cells().all(|(u, v, weight)| self.weight(v, u) == weight);
        }
        // Rows are visited in order, so each cell's mirror image is the next unseen one in its row.
        let mut next = self.starts.clone();
        for u in 0..self.size {
            for at in next[u]..self.starts[u + 1] {
                let v = self.columns[at] as usize;
                let mirror = next[v];
                if v < u
                    || mirror == self.starts[v + 1]
                    || self.columns[mirror] as usize != u
                    || self.weights.get(mirror) != self.weights.get(at)
                {
                    return false;
                }
                next[v] += 1;
            }
        }
        true
    }

    /// The first cell whose weight and that of its mirror image are not close.
    pub(crate) fn first_unlike_its_mirror(
        &self,
        is_close: impl Fn(f64, f64) -> bool,
    ) -> Option<(usize, usize)> {
        let is_full = self.cell_count() == self.size * self.size && self.is_weighted();
        let mirror = |u: usize, v: usize| {
            if is_full { self.weights[v * self.size + u] } else { self.weight(v, u) }
        };
        self.cells().find(|&(u, v, weight)| !is_close(weight, mirror(u, v))).map(|(u, v, _)| (u, v))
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
