//! Products of the summed signatures of runs of consecutive vertices, from the sparse rows.
//!
//! Two vertices' product is minus their δ_I: their gain less their two offsets.

use rayon::prelude::*;

use super::SparseRows;
use super::vectors::Vectors;
use crate::error::Result;
use crate::machine::pages;
use crate::progress::Progress;

/// Each task sets up sums for all columns, so there are at most this many.
const MOST_TASKS: usize = 16;

impl SparseRows {
    /// For each run of `order` but the first, its product with the one before. Run r lies from
    /// `starts[r]` to `starts[r + 1]`.
    pub(crate) fn products_of_neighbours(
        &self,
        order: &[usize],
        starts: &[usize],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let triples = starts.par_windows(3).with_min_len(starts.len().div_ceil(MOST_TASKS));
        let products = triples.map_init(
            || pages::zeros(self.vectors.column_count()),
            |sums, starts| {
                progress.check()?;
                Ok(self.product_of(
                    &order[starts[0]..starts[1]],
                    &order[starts[1]..starts[2]],
                    sums,
                ))
            },
        );
        products.collect()
    }

    /// `sums` has a zero for each column, before and after.
    fn product_of(&self, first: &[usize], second: &[usize], sums: &mut [f64]) -> f64 {
        for (column, value) in self.cells_of(first) {
            sums[column] += value;
        }
        let gain: f64 = self.cells_of(second).map(|(column, value)| value * sums[column]).sum();
        for (column, _) in self.cells_of(first) {
            sums[column] = 0.0;
        }
        gain - second.len() as f64 * self.summed_offsets(first)
            - first.len() as f64 * self.summed_offsets(second)
    }

    fn cells_of(&self, run: &[usize]) -> impl Iterator<Item = (usize, f64)> {
        run.iter().flat_map(|&vertex| self.vectors.cells(vertex))
    }

    fn summed_offsets(&self, run: &[usize]) -> f64 {
        run.iter().map(|&vertex| self.offsets()[vertex]).sum()
    }
}

/// The products of each run with all earlier ones.
pub(crate) struct RunProducts<'a> {
    rows: &'a SparseRows,
    runs: Vec<&'a [usize]>,
    offsets: Vec<f64>,
    /// For each column, its cells by their runs.
    inverted: Vectors,
    /// By column; all zero between calls.
    sums: Vec<f64>,
}

impl<'a> RunProducts<'a> {
    /// The runs are as for [`SparseRows::products_of_neighbours`].
    pub(crate) fn new(rows: &'a SparseRows, order: &'a [usize], starts: &[usize]) -> Self {
        let runs: Vec<_> = starts.array_windows().map(|&[start, end]| &order[start..end]).collect();
        let columns = rows.vectors.column_count();
        let inverted = Vectors::from_columns(columns, runs.len(), |run| rows.cells_of(runs[run]));
        let offsets = runs.iter().map(|run| rows.summed_offsets(run)).collect();
        Self {
            rows,
            runs,
            offsets,
            inverted: inverted.with_repeats_summed(),
            sums: vec![0.0; columns],
        }
    }

    /// Sets the `products` of the run that comes after as many.
    pub(crate) fn with_earlier(&mut self, products: &mut [f64]) {
        let own = products.len();
        let size = self.runs[own].len() as f64;
        for (run, product) in products.iter_mut().enumerate() {
            *product = -size * self.offsets[run] - self.runs[run].len() as f64 * self.offsets[own];
        }
        for (column, value) in self.rows.cells_of(self.runs[own]) {
            self.sums[column] += value;
        }
        for (column, _) in self.rows.cells_of(self.runs[own]) {
            let sum = std::mem::take(&mut self.sums[column]);
            if sum != 0.0 {
                for (run, value) in self.inverted.cells(column).take_while(|cell| cell.0 < own) {
                    products[run] += sum * value;
                }
            }
        }
    }
}
