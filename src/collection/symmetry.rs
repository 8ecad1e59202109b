//! Cells and their mirror images.

use super::graph::Graph;

impl Graph {
    /// Calls `visit` with the places of each cell on or above the diagonal and of its mirror image.
    /// Stops with `false` at a cell that has none, or when `visit` says so.
    fn all_pairs(&self, mut visit: impl FnMut(usize, usize) -> bool) -> bool {
        if self.listed_rows.is_some() {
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

    pub(crate) fn is_symmetric(&self) -> bool {
        self.all_pairs(|at, mirror| self.weights.get(at) == self.weights.get(mirror))
    }

    /// The first cell whose weight and that of its mirror image are not close.
    pub(crate) fn first_unlike_its_mirror(
        &self,
        is_close: impl Fn(f64, f64) -> bool,
    ) -> Option<(usize, usize)> {
        if self.is_weighted()
            && self.all_pairs(|at, mirror| is_close(self.weights[at], self.weights[mirror]))
        {
            return None;
        }
        self.cells()
            .find(|&(u, v, weight)| !is_close(weight, self.weight(v, u)))
            .map(|(u, v, _)| (u, v))
    }

    /// Undirected: a pair gets the mean of its two directions, or the only one it has.
    pub(crate) fn symmetrized(mut self) -> Self {
        // Computed correlations differ from their mirror images by rounding, and are put right in place.
        let mut weights = std::mem::take(&mut self.weights);
        let is_done = !weights.is_empty()
            && self.all_pairs(|at, mirror| {
                let mean = weights[at].midpoint(weights[mirror]);
                mean != 0.0 && {
                    (weights[at], weights[mirror]) = (mean, mean);
                    true
                }
            })
            && weights.iter().any(|&weight| weight != 1.0);
        self.weights = weights;
        let mean_of_present =
            |a: f64, b: f64| if a == 0.0 || b == 0.0 { a + b } else { a.midpoint(b) };
        if is_done { self } else { self.combined(&self.transposed(), mean_of_present) }
    }
}
