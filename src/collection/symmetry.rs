//! Cells and their mirror images.

use super::build::RowBuilder;
use super::graph::{Graph, Known, Layout};

impl Graph {
    /// Calls `visit` with the places of each cell on or above the diagonal and of its mirror image.
    /// In a matrix, that includes the zeros. Stops with `false` at a cell that has no mirror image, or
    /// when `visit` says so.
    fn all_pairs(&self, mut visit: impl FnMut(usize, usize) -> bool) -> bool {
        if self.layout == Layout::Matrix {
            return all_pairs_of_matrix(self.size, visit);
        }
        if matches!(self.layout, Layout::ListedRows(_)) {
            let place = |u, v: usize| {
                Some(self.span(u).start + self.row(u).columns.binary_search(&(v as u32)).ok()?)
            };
            return self.cells().enumerate().all(|(at, (u, v, _))| {
                place(v, u).is_some_and(|mirror| v < u || visit(at, mirror))
            });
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
                    || !visit(at, mirror)
                {
                    return false;
                }
                next[v] += 1;
            }
        }
        true
    }

    /// In its missing cells too.
    pub(crate) fn is_symmetric(&self) -> bool {
        self.known.as_deref().is_none_or(|known| *known == known.transposed())
            && self.all_pairs(|at, mirror| self.weights.get(at) == self.weights.get(mirror))
    }

    /// The first cell whose weight and that of its mirror image are not close.
    pub(crate) fn first_unlike_its_mirror(
        &self,
        is_close: impl Fn(f64, f64) -> bool,
    ) -> Option<(usize, usize)> {
        if self.is_weighted()
            && self.all_pairs(|at, mirror| {
                let [own, other] = [self.weights[at], self.weights[mirror]];
                (own == 0.0) == (other == 0.0) && is_close(own, other)
            })
        {
            return None;
        }
        self.cells()
            .find(|&(u, v, weight)| !is_close(weight, self.weight(v, u)))
            .map(|(u, v, _)| (u, v))
    }

    /// Undirected: a pair gets the mean of its two directions, or the only one that is an edge, or
    /// known.
    pub(crate) fn symmetrized(mut self) -> Self {
        self.symmetrize();
        self
    }

    pub(crate) fn symmetrize(&mut self) {
        let Some(known) = self.known.take() else { return self.symmetrize_edges() };
        self.symmetrize_edges();
        let empty = RowBuilder::default().finish(self.size);
        let mirror_image = empty.clone().knowing(known.transposed());
        let known = Known::by_any(self.size, &[&empty.clone().knowing(*known), &mirror_image]);
        *self = std::mem::replace(self, empty).knowing(known);
    }

    fn symmetrize_edges(&mut self) {
        // Computed correlations differ from their mirror images by rounding, and are put right in place.
        let mut weights = std::mem::take(&mut self.weights);
        let is_done = !weights.is_empty()
            && self.all_pairs(|at, mirror| {
                let [own, other] = [weights[at], weights[mirror]];
                let mean = (own + other) / 2.0;
                let keeps_the_edges = own != 0.0 && other != 0.0 && mean != 0.0;
                if keeps_the_edges {
                    weights[at] = mean;
                    weights[mirror] = mean;
                }
                keeps_the_edges || own == other
            })
            && weights.iter().any(|&weight| weight != 1.0 && weight != 0.0);
        self.weights = weights;
        let mean_of_present =
            |a: f64, b: f64| if a == 0.0 || b == 0.0 { a + b } else { a.midpoint(b) };
        if !is_done {
            *self = self.combined(&self.transposed(), mean_of_present);
        }
    }
}

#[inline]
fn all_pairs_of_matrix(size: usize, mut visit: impl FnMut(usize, usize) -> bool) -> bool {
    /// So many mirror images lie in one cache line.
    const BAND: usize = 8;
    for first in (0..size).step_by(BAND) {
        for v in first..size {
            for u in first..(first + BAND).min(v + 1) {
                if !visit(u * size + v, v * size + u) {
                    return false;
                }
            }
        }
    }
    true
}
