//! Joins neighbouring vertices into runs, so that a long order has few enough places to cut.
//!
//! Each pass joins the neighbours for which that explains the least less, as Ward's method would.

use crate::distance::SparseRows;
use crate::error::Result;
use crate::progress::Progress;

/// A pass tries the cheapest one in so many of the pairs. With more, it would join unlike ones while
/// alike ones are still to come.
const PAIRS_PER_TRIED: usize = 2;

/// Consecutive vertices of an order, which no cut parts.
pub(super) struct Runs {
    /// Where each begins, and where the last one ends.
    pub(super) starts: Vec<usize>,
    /// Of each, the squared length of the sum of its signatures.
    pub(super) squared_sums: Vec<f64>,
}

impl Runs {
    pub(super) fn of_single_vertices(squared_lengths: &[f64]) -> Self {
        Self {
            starts: (0..=squared_lengths.len()).collect(),
            squared_sums: squared_lengths.to_vec(),
        }
    }

    pub(super) fn sizes(&self) -> Vec<usize> {
        self.starts.array_windows().map(|[start, end]| end - start).collect()
    }

    /// Until there are at most `count`.
    pub(super) fn joined(
        mut self,
        count: usize,
        rows: &SparseRows,
        order: &[usize],
        progress: &Progress,
    ) -> Result<Self> {
        while self.squared_sums.len() > count {
            let products = rows.products_of_neighbours(order, &self.starts, progress)?;
            self = self.with_cheapest_joined(&products, self.squared_sums.len() - count);
        }
        Ok(self)
    }

    /// At least one pair and at `most` so many, none of which share a run.
    fn with_cheapest_joined(&self, products: &[f64], most: usize) -> Self {
        let sizes = self.sizes();
        let squared_sum = |pair: usize| {
            self.squared_sums[pair] + 2.0 * products[pair] + self.squared_sums[pair + 1]
        };
        let explained = |run: usize| self.squared_sums[run] / sizes[run] as f64;
        let mut losses = Vec::with_capacity(products.len());
        for pair in 0..products.len() {
            let together = squared_sum(pair) / (sizes[pair] + sizes[pair + 1]) as f64;
            losses.push((explained(pair) + explained(pair + 1) - together, pair));
        }
        losses.sort_by(|a, b| a.0.total_cmp(&b.0));
        losses.truncate(most.min(losses.len().div_ceil(PAIRS_PER_TRIED)));

        let mut joins_next = vec![false; sizes.len()];
        for (_, pair) in losses {
            let joins_previous = pair > 0 && joins_next[pair - 1];
            joins_next[pair] = !joins_previous && !joins_next[pair + 1];
        }
        let mut joined = Self { starts: vec![0], squared_sums: Vec::new() };
        let mut run = 0;
        while run < sizes.len() {
            let is_pair = joins_next[run];
            joined.squared_sums.push(if is_pair {
                squared_sum(run)
            } else {
                self.squared_sums[run]
            });
            run += 1 + usize::from(is_pair);
            joined.starts.push(self.starts[run]);
        }
        joined
    }
}
