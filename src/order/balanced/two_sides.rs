//! The linear arrangement of a two-mode table, in which each side counts its places from 0.
//!
//! ```text
//! place     0  1  2
//! rows      a  b  c      a–y spans 1, and b–y nothing
//! columns   x  y
//! ```
//!
//! As in [`arrangement`](super::arrangement), a move changes the sum by Σ shift · imbalance, and by
//! more for each edge whose ends trade places. But a move stays within one side, while every edge
//! ends on the other. So the edges of the passed supervertices can flip too.

use super::arrangement::{Arrangement, WORK_PER_PASS, WORK_PER_UPDATE, sign};
use crate::order::segment_moves::{Line, Move};

impl Arrangement<'_> {
    /// The slot on the side of `slot` that is nearest to the centre of `other`, of the other side.
    pub(super) fn slot_facing(&self, other: usize, slot: usize, row_count: usize) -> usize {
        let is_row = self.vertices_before[slot] < row_count;
        let place = self.centres[other] as usize;
        let position = if is_row { place.min(row_count - 1) } else { row_count + place };
        let starts = &self.vertices_before[..self.slot_count()];
        starts.partition_point(|&start| start <= position) - 1
    }

    /// As [`Arrangement::increase`]; also `None` if the move leaves its side.
    pub(super) fn increase_on_side(
        &mut self,
        change: Move,
        most: f64,
        row_count: usize,
    ) -> Option<f64> {
        let changed = change.changed();
        if self.vertices_before[changed.start] < row_count
            && self.vertices_before[changed.end] > row_count
        {
            return None;
        }
        let mut work = changed.len();
        let mut increase = 0.0;
        for (slot, shift) in self.shifted(change) {
            increase += f64::from(shift) * self.imbalances[self.slots[slot].supervertex];
        }
        for (slot, shift) in self.shifted(change) {
            if increase > most {
                break;
            }
            let supervertex = self.slots[slot].supervertex;
            increase += f64::from(self.correction_for_shift(supervertex, shift));
            work += WORK_PER_PASS + self.edges.degree(supervertex);
        }
        self.work += work;
        (increase <= most).then_some(increase)
    }

    /// What shift · imbalance falls short of for one supervertex. It is never negative.
    fn correction_for_shift(&self, supervertex: usize, shift: f32) -> f32 {
        let centre = self.centres[supervertex];
        let mut sum = 0.0;
        for (neighbour, weight) in self.edges.of(supervertex) {
            let before = centre - self.centres[neighbour];
            let after = before + shift;
            sum += weight * (after.abs() - sign(before) * after);
        }
        sum
    }

    /// Updates the imbalances for a move that is about to be made.
    pub(super) fn flip_edges_between_sides(&mut self, change: Move) {
        let shifted: Vec<_> = self.shifted(change).collect();
        for (slot, shift) in shifted {
            let supervertex = self.slots[slot].supervertex;
            let centre = self.centres[supervertex];
            for (neighbour, weight) in self.edges.of(supervertex) {
                let before = centre - self.centres[neighbour];
                let difference = f64::from(weight * (sign(before + shift) - sign(before)));
                self.imbalances[supervertex] += difference;
                self.imbalances[neighbour] -= difference;
            }
            self.work += WORK_PER_UPDATE * self.edges.degree(supervertex);
        }
    }
}
