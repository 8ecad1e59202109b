//! Weighted crossings of the two-layer drawing, in O(m log n).
//!
//! A cell crosses every cell above it and to its right, so rows are swept from the top while the
//! weight seen in each column adds up.

use super::axes::{Axes, Drawn};
use crate::collection::Graph;
use crate::machine::simd::Simd;
use crate::machine::slices::sum_of;

pub(crate) fn crossings(graph: &Graph, axes: Axes, simd: Simd) -> f64 {
    let drawn = Drawn::new(graph, axes);
    if drawn.is_dense() {
        let mut sweep = Sweep::new(drawn.columns.len());
        drawn.sweep(|_, cells| sweep.add_row(cells));
        return sweep.total;
    }
    simd.run(
        #[inline(always)]
        || by_stored_cells(&drawn),
    )
}

/// Takes whole rows as they are drawn, from the top.
pub(super) struct Sweep {
    seen: Vec<f64>,
    pub(super) total: f64,
}

impl Sweep {
    pub(super) fn new(size: usize) -> Self {
        Self { seen: vec![0.0; size], total: 0.0 }
    }

    #[inline(always)]
    pub(super) fn add_row(&mut self, cells: &[f64]) {
        // Each half has running sums of its own, so that neither waits for the other's additions.
        let middle = cells.len() / 2;
        let (left, right) = cells.split_at(middle);
        let (seen_left, seen_right) = self.seen.split_at(middle);
        let mut crossed = [0.0; 2];
        let mut to_the_right = [0.0, seen_right[middle..].iter().sum()];
        for at in (0..middle).rev() {
            crossed[0] += left[at].abs() * to_the_right[0];
            crossed[1] += right[at].abs() * to_the_right[1];
            to_the_right[0] += seen_left[at];
            to_the_right[1] += seen_right[at];
        }
        self.total += crossed[0] + crossed[1] + sum_of(left, f64::abs) * to_the_right[1];
        self.seen.iter_mut().zip(cells).for_each(|(seen, weight)| *seen += weight.abs());
    }
}

const BITS: usize = 3;
const FAN: usize = 1 << BITS;

/// `BEFORE[slot]` is 1 in the lanes before `slot`.
const BEFORE: [[f64; FAN]; FAN] = {
    let mut masks = [[0.0; FAN]; FAN];
    let mut at = 0;
    while at < FAN * FAN {
        masks[at / FAN][at % FAN] = if at % FAN < at / FAN { 1.0 } else { 0.0 };
        at += 1;
    }
    masks
};

/// The top of the tree has at most this many slots.
const TOP: usize = 16;

/// Like a Fenwick tree, but each node holds the suffix sums of eight children: an update is one
/// vector operation per level, and no branch depends on the data. Near the top, updates would queue
/// for the same few nodes, so there a whole row is added at once.
pub(super) struct SparseSweep {
    levels: Vec<Vec<[f64; FAN]>>,
    seen: [f64; TOP],
    pub(super) total: f64,
}

impl SparseSweep {
    pub(super) fn new(width: usize) -> Self {
        let depth = (0..).find(|depth| (width - 1) >> (BITS * depth) < TOP).unwrap_or(0);
        let levels = (1..=depth).map(|up| vec![[0.0; FAN]; (width >> (BITS * up)) + 1]).collect();
        Self { levels, seen: [0.0; TOP], total: 0.0 }
    }

    /// Takes the rows from the top, each as the positions and the magnitudes of its cells.
    #[inline(always)]
    pub(super) fn add_row(&mut self, cells: &[(usize, f64)]) {
        let mut total = self.total;
        let mut current = [0.0; TOP];
        for &(j, weight) in cells {
            current[(j >> (BITS * self.levels.len())) % TOP] += weight;
        }
        let mut to_the_right = 0.0;
        for (seen, weight) in self.seen.iter_mut().zip(current).rev() {
            total += weight * to_the_right;
            to_the_right += *seen;
            *seen += weight;
        }
        for (up, level) in self.levels.iter_mut().enumerate() {
            let mut crossed = 0.0;
            for &(j, weight) in cells {
                let at = j >> (BITS * up);
                crossed += weight * level[at / FAN][at % FAN];
            }
            total += crossed;
            for &(j, weight) in cells {
                let at = j >> (BITS * up);
                let node = level[at / FAN];
                let mask = BEFORE[at % FAN];
                level[at / FAN] = std::array::from_fn(|lane| node[lane] + weight * mask[lane]);
            }
        }
        self.total = total;
    }
}

#[inline(always)]
fn by_stored_cells(drawn: &Drawn) -> f64 {
    let ranks = &*drawn.columns.positions;
    let mut sweep = SparseSweep::new(drawn.columns.len());
    let mut cells = Vec::new();
    for (_, row) in drawn.rows_of(drawn.graph) {
        cells.clear();
        cells.extend(row.cells().map(|(v, weight)| (ranks[v], weight.abs())));
        sweep.add_row(&cells);
    }
    sweep.total
}
