//! Sparse vectors, one after the other, and their products.

use crate::machine::pages;
use crate::machine::slices::{BLOCK, count_matches};

/// From this ratio of lengths on, searching the longer vector beats walking it.
const LOPSIDED: usize = 8;

pub(super) struct Vectors {
    column_count: usize,
    starts: Vec<usize>,
    /// Rising within each vector.
    columns: Vec<u32>,
    values: Vec<f64>,
}

impl Vectors {
    /// `cells_of` gives the cells of one column, each as its vector and its value.
    pub(super) fn from_columns<I: Iterator<Item = (usize, f64)>>(
        count: usize,
        column_count: usize,
        cells_of: impl Fn(usize) -> I,
    ) -> Self {
        let mut starts = pages::zeros(count + 1);
        for (vector, _) in (0..column_count).flat_map(&cells_of) {
            starts[vector + 1] += 1;
        }
        for vector in 0..count {
            starts[vector + 1] += starts[vector];
        }
        let mut next = starts.clone();
        let mut columns = pages::zeros(starts[count]);
        let mut values = pages::zeros(starts[count]);
        for column in 0..column_count {
            for (vector, value) in cells_of(column) {
                columns[next[vector]] = column as u32;
                values[next[vector]] = value;
                next[vector] += 1;
            }
        }
        Self { column_count, starts, columns, values }
    }

    /// With the cells that a vector has in the same column added up to one.
    pub(super) fn with_repeats_summed(mut self) -> Self {
        let mut kept = 0;
        let mut next = 0;
        for vector in 0..self.starts.len() - 1 {
            let first = kept;
            for at in next..self.starts[vector + 1] {
                if kept > first && self.columns[kept - 1] == self.columns[at] {
                    self.values[kept - 1] += self.values[at];
                } else {
                    self.columns[kept] = self.columns[at];
                    self.values[kept] = self.values[at];
                    kept += 1;
                }
            }
            next = std::mem::replace(&mut self.starts[vector + 1], kept);
        }
        self.columns.truncate(kept);
        self.values.truncate(kept);
        self
    }

    pub(super) fn among(&self, vectors: &[usize]) -> Self {
        let mut starts = vec![0];
        let mut columns = Vec::new();
        let mut values = Vec::new();
        for &vector in vectors {
            columns.extend_from_slice(self.columns(vector));
            values.extend_from_slice(self.values(vector));
            starts.push(columns.len());
        }
        Self { column_count: self.column_count, starts, columns, values }
    }

    pub(super) fn column_count(&self) -> usize {
        self.column_count
    }

    pub(super) fn cell_count(&self) -> usize {
        self.columns.len()
    }

    #[inline]
    pub(super) fn columns(&self, vector: usize) -> &[u32] {
        &self.columns[self.starts[vector]..self.starts[vector + 1]]
    }

    #[inline]
    pub(super) fn values(&self, vector: usize) -> &[f64] {
        &self.values[self.starts[vector]..self.starts[vector + 1]]
    }

    #[inline]
    pub(super) fn cells(&self, vector: usize) -> impl Iterator<Item = (usize, f64)> {
        let cells = self.columns(vector).iter().zip(self.values(vector));
        cells.map(|(&column, &value)| (column as usize, value))
    }

    /// The terms are added by rising column, so the order of `u` and `v` changes no bit.
    pub(super) fn product(&self, u: usize, v: usize) -> f64 {
        let is_shorter = self.columns(u).len() <= self.columns(v).len();
        let (short, long) = if is_shorter { (u, v) } else { (v, u) };
        let left = self.columns(short);
        let right = self.columns(long);
        let left_values = self.values(short);
        let right_values = self.values(long);
        let mut sum = 0.0;
        if left.len() * LOPSIDED < right.len() {
            for (column, value) in left.iter().zip(left_values) {
                if let Ok(at) = right.binary_search(column) {
                    sum += value * right_values[at];
                }
            }
            return sum;
        }
        let mut a = 0;
        let mut b = 0;
        // Matches are rare, so most blocks are passed over whole.
        while let (Some(first), Some(second)) =
            (left[a..].first_chunk::<BLOCK>(), right[b..].first_chunk::<BLOCK>())
        {
            if count_matches(first, second, [0; BLOCK]) != [0; BLOCK] {
                for (column, value) in first.iter().zip(&left_values[a..]) {
                    if let Some(at) = second.iter().position(|other| other == column) {
                        sum += value * right_values[b + at];
                    }
                }
            }
            a += BLOCK * usize::from(first[BLOCK - 1] <= second[BLOCK - 1]);
            b += BLOCK * usize::from(second[BLOCK - 1] <= first[BLOCK - 1]);
        }
        while let (Some(first), Some(second)) = (left.get(a), right.get(b)) {
            if first == second {
                sum += left_values[a] * right_values[b];
            }
            a += usize::from(first <= second);
            b += usize::from(second <= first);
        }
        sum
    }
}
