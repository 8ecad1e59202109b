//! Weighted sums of the distances across a gap, between the vertices before it and those after it.
//!
//! ```text
//!  c   b   a │ x   y   z       a–x takes the first weight, a–y and b–x the second, and so on
//! ```

use super::{DistanceTable, Distances, SparseRows};

/// These share the work of going along the vertices after the gap.
const ROWS_AT_ONCE: usize = 4;
const NO_SLOT: u32 = u32::MAX;

/// The weights, with scratch space for one thread.
pub(crate) struct Across<'a> {
    distances: &'a Distances,
    pub(crate) reach: usize,
    /// For vertices 1, 2, 3 … places apart, and some zeros for those beyond the reach.
    weights: Vec<f32>,
    /// The sum of the first 0, 1, 2 … weights.
    summed_weights: Vec<f64>,
    /// Without a table: by column, its slot while a vertex before the gap has a cell in it.
    slot_of_column: Vec<u32>,
    /// For each slot, a value per place after the gap: the weighted sum of the column's cells.
    column_sums: Vec<f32>,
    /// The distances read so far, or without a table as many as would have taken that long.
    pub(crate) work: usize,
}

impl<'a> Across<'a> {
    pub(crate) fn new(distances: &'a Distances, weights: &[f32]) -> Self {
        let mut summed_weights = vec![0.0];
        for (at, &weight) in weights.iter().enumerate() {
            summed_weights.push(summed_weights[at] + f64::from(weight));
        }
        let columns = match distances {
            Distances::Table(_) => 0,
            Distances::Sparse(rows) => rows.vectors.column_count(),
        };
        Self {
            distances,
            reach: weights.len(),
            weights: [weights, &[0.0; ROWS_AT_ONCE]].concat(),
            summed_weights,
            slot_of_column: vec![NO_SLOT; columns],
            column_sums: Vec::new(),
            work: 0,
        }
    }

    /// The plain sum of the distances of some links.
    #[inline(always)]
    pub(crate) fn length_of(&mut self, links: [(usize, usize); 3]) -> f64 {
        const WORK_PER_PRODUCT: usize = 100;
        self.work += links.len() * if self.distances.has_table() { 1 } else { WORK_PER_PRODUCT };
        links.iter().map(|&(u, v)| self.distances.get(u, v)).sum()
    }

    /// Both lists begin at the gap, and are no longer than the weights.
    #[inline(always)]
    pub(crate) fn sum(&mut self, before: &[u32], after: &[u32]) -> f64 {
        match self.distances {
            Distances::Table(table) => self.sum_in_table(table, before, after),
            Distances::Sparse(rows) => {
                let offsets = self.offsets(rows, before, after) + self.offsets(rows, after, before);
                offsets - self.gains(rows, before, after)
            }
        }
    }

    #[inline(always)]
    fn sum_in_table(&mut self, table: &DistanceTable, before: &[u32], after: &[u32]) -> f64 {
        let (fours, rest) = before.as_chunks::<ROWS_AT_ONCE>();
        let mut total = 0.0;
        for (at, four) in fours.iter().enumerate() {
            total += self.sum_in_rows(table, four, ROWS_AT_ONCE * at, after);
        }
        for (place, &u) in (before.len() - rest.len()..).zip(rest) {
            total += self.sum_in_rows(table, &[u], place, after);
        }
        total
    }

    /// For `vertices` that lie from `place` on before the gap.
    #[inline(always)]
    fn sum_in_rows<const ROWS: usize>(
        &mut self,
        table: &DistanceTable,
        vertices: &[u32; ROWS],
        place: usize,
        after: &[u32],
    ) -> f64 {
        let mut rows = [&[][..]; ROWS];
        for (row, &u) in rows.iter_mut().zip(vertices) {
            *row = table.row(u as usize);
        }
        let after = &after[..after.len().min(self.reach - place)];
        let mut sums = [0.0; ROWS];
        for (&v, weights) in after.iter().zip(self.weights[place..].array_windows::<ROWS>()) {
            for at in 0..ROWS {
                sums[at] += weights[at] * rows[at][v as usize];
            }
        }
        self.work += ROWS * after.len();
        f64::from(sums.iter().sum::<f32>())
    }

    /// The offset of each of `own`, times the weights of its pairs with `others`.
    #[inline(always)]
    fn offsets(&self, rows: &SparseRows, own: &[u32], others: &[u32]) -> f64 {
        let mut sum = 0.0;
        for (place, &u) in own.iter().enumerate() {
            let end = (place + others.len()).min(self.reach);
            let weight = self.summed_weights[end] - self.summed_weights[place];
            sum += weight * rows.offsets()[u as usize];
        }
        sum
    }

    /// Each row is read once, instead of once for each of its pairs.
    #[inline(always)]
    fn gains(&mut self, rows: &SparseRows, before: &[u32], after: &[u32]) -> f64 {
        const WORK_PER_CELL_BEFORE: usize = 8;
        const WORK_PER_CELL_AFTER: usize = 3;
        const WORK_PER_ROW: usize = 16;
        let vectors = &*rows.vectors;
        let width = after.len();
        self.column_sums.clear();
        for (place, &u) in before.iter().enumerate() {
            for (column, value) in vectors.cells(u as usize) {
                if self.slot_of_column[column] == NO_SLOT {
                    self.slot_of_column[column] = self.column_sums.len() as u32;
                    self.column_sums.resize(self.column_sums.len() + width, 0.0);
                }
                let sums = &mut self.column_sums[self.slot_of_column[column] as usize..][..width];
                for (sum, weight) in sums.iter_mut().zip(&self.weights[place..]) {
                    *sum += value as f32 * weight;
                }
            }
            self.work += WORK_PER_ROW + WORK_PER_CELL_BEFORE * vectors.columns(u as usize).len();
        }
        let mut total = 0.0;
        for (place, &v) in after.iter().enumerate() {
            for (column, value) in vectors.cells(v as usize) {
                let slot = self.slot_of_column[column];
                if slot != NO_SLOT {
                    total += value * f64::from(self.column_sums[slot as usize + place]);
                }
            }
            self.work += WORK_PER_ROW + WORK_PER_CELL_AFTER * vectors.columns(v as usize).len();
        }
        for &u in before {
            for &column in vectors.columns(u as usize) {
                self.slot_of_column[column as usize] = NO_SLOT;
            }
        }
        total
    }
}
