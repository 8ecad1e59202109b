//! Swaps of adjacent vertices, each judged from the two vertices' neighbours alone.
//!
//! Swapping u and v changes only whether an edge of u crosses an edge of v. As in insertion sort,
//! one vertex at a time moves up for as long as that helps. The others keep their order meanwhile,
//! so its edges are indexed once for all its swaps.

use super::edge_index::EdgeIndex;
use crate::collection::{Permutation, Row};
use crate::distance::Layer;
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::order::groups::Groups;
use crate::progress::Progress;

/// Keeps rounding from swapping a pair back and forth.
const LEAST_GAIN: f64 = 1e-12;

/// Ends with an order in which no swap of adjacent vertices of one group reduces the crossings.
pub(super) fn swap_adjacent(
    layers: &[Layer],
    start: &Permutation,
    groups: &Groups,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let mut sorter = Sorter {
        layers,
        groups,
        order: start.indices().to_vec(),
        ranks: start.ranks().iter().map(|&rank| rank as u32).collect(),
        indexes: Vec::new(),
        indexed_layers: Vec::new(),
    };
    let n = sorter.order.len();
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        let stage = progress.stage("swapping neighbours", n - 1);
        for position in 1..n {
            has_changed |= Simd::best().run(
                #[inline(always)]
                || sorter.move_up(position, progress),
            )?;
            stage.advance(1)?;
        }
    }
    Ok(sorter.order)
}

struct Sorter<'a> {
    layers: &'a [Layer<'a>],
    groups: &'a Groups,
    order: Vec<usize>,
    ranks: Vec<u32>,
    /// The moving vertex's edges in each of `indexed_layers`, which are those where it has any.
    indexes: Vec<EdgeIndex>,
    indexed_layers: Vec<Layer<'a>>,
}

impl Sorter<'_> {
    /// Returns whether the vertex at `from` has moved.
    #[inline(always)]
    fn move_up(&mut self, from: usize, progress: &Progress) -> Result<bool> {
        let moving = self.order[from];
        self.index_edges_of(moving);
        let mut to = from;
        while to > 0 && self.gains_by_passing(moving, to - 1) {
            to -= 1;
            progress.check()?;
        }
        self.order[to..=from].rotate_right(1);
        for position in to..=from {
            self.ranks[self.order[position]] = position as u32;
        }
        Ok(to < from)
    }

    #[inline(always)]
    fn index_edges_of(&mut self, moving: usize) {
        self.indexed_layers.clear();
        for &layer in self.layers {
            let row = layer.rows.row(moving);
            if row.len() == 0 {
                continue;
            }
            if self.indexes.len() == self.indexed_layers.len() {
                self.indexes.push(EdgeIndex::new(self.order.len()));
            }
            self.indexes[self.indexed_layers.len()].fill(moving, row, &self.ranks);
            self.indexed_layers.push(layer);
        }
    }

    /// Whether `moving`, which has come up to just after `position`, is better off before it.
    #[inline(always)]
    fn gains_by_passing(&mut self, moving: usize, position: usize) -> bool {
        let other = self.order[position];
        if self.groups.is_border(other, moving) {
            return false;
        }
        // Edges that end in the two vertices themselves move on both sides of the drawing, so
        // nothing changes between them. With one rank for both, they count as sharing an end.
        self.ranks[moving] = position as u32;
        let mut now = 0.0;
        let mut swapped = 0.0;
        for (layer, index) in self.indexed_layers.iter().zip(&self.indexes) {
            let crossed = crossings(layer.rows.row(other), index, &self.ranks, position);
            now += crossed.now;
            swapped += crossed.swapped;
        }
        swapped < now * (1.0 - LEAST_GAIN)
    }
}

struct Crossed {
    now: f64,
    swapped: f64,
}

/// Between the edges in `row`, of the vertex at `position`, and those of the vertex after it.
#[inline(always)]
fn crossings(row: Row, index: &EdgeIndex, ranks: &[u32], position: usize) -> Crossed {
    let mut crossed = Crossed { now: 0.0, swapped: 0.0 };
    for (at, &end) in row.columns.iter().enumerate() {
        let weight = row.weight(at).abs();
        let (before, after) = index.weight_around(ranks[end as usize] as usize, position);
        crossed.now += weight * before;
        crossed.swapped += weight * after;
    }
    crossed
}
