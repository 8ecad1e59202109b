//! One row of a sum of graphs, at the cost of the cells that are added.

use super::row::Row;
use crate::machine::simd::Simd;

pub(super) struct RowSums {
    /// By column.
    sums: Vec<f64>,
    /// The columns that were added to one by one, some perhaps twice.
    touched: Vec<usize>,
    /// Whether a row of a matrix was added, which touches every column.
    is_whole: bool,
}

impl RowSums {
    pub(super) fn new(size: usize) -> Self {
        Self { sums: vec![0.0; size], touched: Vec::new(), is_whole: false }
    }

    #[inline]
    pub(super) fn add(&mut self, column: usize, weight: f64) {
        if self.sums[column] == 0.0 {
            self.touched.push(column);
        }
        self.sums[column] += weight;
    }

    /// Each edge's weight passes through `term` first.
    #[inline]
    pub(super) fn add_row(&mut self, row: Row, term: impl Fn(f64) -> f64) {
        let Some(weights) = row.whole(self.sums.len()) else {
            return row.cells().for_each(|(column, weight)| self.add(column, term(weight)));
        };
        self.is_whole = true;
        Simd::best().run(
            #[inline(always)]
            || {
                for (sum, &weight) in self.sums.iter_mut().zip(weights) {
                    *sum += if weight == 0.0 { 0.0 } else { term(weight) };
                }
            },
        );
    }

    /// Ends the adding, so that [`RowSums::columns`] rises and has each column once.
    pub(super) fn settle(&mut self) {
        if std::mem::take(&mut self.is_whole) {
            self.touched.clear();
            self.touched.extend(0..self.sums.len());
        } else {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
    }

    /// The sums in all other columns are zero.
    pub(super) fn columns(&self) -> &[usize] {
        &self.touched
    }

    /// By column.
    pub(super) fn sums(&self) -> &[f64] {
        &self.sums
    }

    /// Of a settled row.
    pub(super) fn clear(&mut self) {
        for column in self.touched.drain(..) {
            self.sums[column] = 0.0;
        }
    }
}
