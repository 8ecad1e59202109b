//! The three measures of how far cells lie from the diagonal.
//!
//! A table that isn't square counts as the top left corner of a square that is otherwise empty.

use super::axes::{Axes, Drawn};
use crate::collection::Graph;
use crate::machine::slices::dot;

pub(crate) struct RankDifferences {
    pub(crate) linear_arrangement: f64,
    pub(crate) bandwidth: f64,
    pub(crate) profile: f64,
}

impl RankDifferences {
    /// `reach` has, per position, the farthest that a cell of its row or column lies before the
    /// diagonal.
    pub(super) fn new(linear_arrangement: f64, reach: &[i32]) -> Self {
        Self {
            linear_arrangement,
            bandwidth: f64::from(reach.iter().copied().max().unwrap_or(0)),
            profile: reach.iter().map(|&cells| i64::from(cells)).sum::<i64>() as f64,
        }
    }
}

pub(crate) fn rank_differences(graph: &Graph, axes: Axes) -> RankDifferences {
    let drawn = Drawn::new(graph, axes);
    let ranks = &*drawn.columns.positions;
    let mut reach = vec![0; drawn.rows.len().max(drawn.columns.len())];
    let mut linear_arrangement = 0.0;
    for (u, row) in graph.rows() {
        let i = drawn.rows.positions[u];
        let mut farthest_left = 0;
        row.cells().for_each(|(v, weight)| {
            let j = ranks[v];
            let right = j as i32 - i as i32;
            linear_arrangement += weight.abs() * f64::from(right.abs());
            reach[j] = reach[j].max(right);
            farthest_left = farthest_left.max(-right);
        });
        reach[i] = reach[i].max(farthest_left);
    }
    RankDifferences::new(linear_arrangement, &reach)
}

/// Takes whole rows as they are drawn, from the top.
pub(super) struct Sweep {
    /// From n down to 0 and up again, so that each row's distances from the diagonal are a slice.
    distances: Vec<f64>,
    /// The columns that have had no edge so far.
    empty_columns: Vec<usize>,
    magnitudes: Vec<f64>,
    reach: Vec<i32>,
    linear_arrangement: f64,
}

impl Sweep {
    pub(super) fn new(drawn: &Drawn) -> Self {
        let width = drawn.columns.len();
        let size = width.max(drawn.rows.len());
        Self {
            distances: (0..2 * size).map(|at| at.abs_diff(size) as f64).collect(),
            empty_columns: (0..width).collect(),
            magnitudes: vec![0.0; width],
            reach: vec![0; size],
            linear_arrangement: 0.0,
        }
    }

    #[inline(always)]
    pub(super) fn add_row(&mut self, i: usize, cells: &[f64]) {
        let n = self.reach.len();
        self.magnitudes.iter_mut().zip(cells).for_each(|(size, weight)| *size = weight.abs());
        self.linear_arrangement += dot(&self.magnitudes, &self.distances[n - i..][..cells.len()]);
        let leftmost = cells.iter().position(|&weight| weight != 0.0).unwrap_or(i);
        self.reach[i] = self.reach[i].max(i as i32 - leftmost as i32);
        for j in self.empty_columns.extract_if(.., |j| cells[*j] != 0.0) {
            self.reach[j] = self.reach[j].max(j as i32 - i as i32);
        }
    }

    pub(super) fn finish(self) -> RankDifferences {
        RankDifferences::new(self.linear_arrangement, &self.reach)
    }
}
