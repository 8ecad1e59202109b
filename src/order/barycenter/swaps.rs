//! Swaps of adjacent vertices, each judged from the two vertices' neighbours alone.
//!
//! Swapping u and v changes only whether an edge of u crosses an edge of v. With the neighbours
//! kept sorted by rank, one merge of the two lists counts the change.

use rayon::prelude::*;

use crate::collection::Permutation;
use crate::distance::Layer;
use crate::error::Result;
use crate::order::groups::Groups;
use crate::progress::Progress;

/// One layer, with each row's neighbours held as their ranks, in rising order.
struct RankedRows<'a> {
    layer: Layer<'a>,
    ranks: Vec<u32>,
    /// Magnitudes; empty if all are 1.
    weights: Vec<f64>,
}

impl<'a> RankedRows<'a> {
    fn new(layer: Layer<'a>, order: &Permutation) -> Self {
        let (mut ranks, mut weights, mut cells) = (Vec::new(), Vec::new(), Vec::new());
        for (_, row) in layer.rows.rows() {
            cells.clear();
            cells.extend(row.cells().map(|(v, weight)| (order.ranks()[v] as u32, weight.abs())));
            cells.sort_unstable_by_key(|cell| cell.0);
            ranks.extend(cells.iter().map(|cell| cell.0));
            if layer.rows.is_weighted() {
                weights.extend(cells.iter().map(|cell| cell.1));
            }
        }
        Self { layer, ranks, weights }
    }

    /// The weight of crossing pairs of edges of `u` and `v` now, and after their swap. `u` is at
    /// `position` and `v` just after it.
    fn crossings(&self, u: usize, v: usize, position: u32) -> (f64, f64) {
        let (first, second) = (self.layer.rows.span(u), self.layer.rows.span(v));
        if first.is_empty() || second.is_empty() {
            return (0.0, 0.0);
        }
        let weight = |at: usize| self.weights.get(at).copied().unwrap_or(1.0);
        let (mut a, mut b) = (first.start, second.start);
        let (mut now, mut swapped, mut seen_first, mut seen_second) = (0.0, 0.0, 0.0, 0.0);
        let mut at_position = (0.0, 0.0);
        while a < first.end || b < second.end {
            let left = if a < first.end { self.ranks[a] } else { u32::MAX };
            let right = if b < second.end { self.ranks[b] } else { u32::MAX };
            let of_first = weight(a) * f64::from(left <= right);
            let of_second = weight(b) * f64::from(right <= left);
            now += of_first * seen_second;
            swapped += of_second * seen_first;
            // Edges whose other ends are u and v themselves move in both layers: nothing changes.
            if left.min(right) == position {
                at_position = (of_first, of_second);
            } else if left.min(right) == position + 1 {
                now -= of_first * at_position.1;
                swapped -= of_second * at_position.0;
            }
            seen_first += of_first;
            seen_second += of_second;
            a += usize::from(left <= right);
            b += usize::from(right <= left);
        }
        (now, swapped)
    }

    fn swap(&mut self, u: usize, v: usize, position: u32) {
        let Layer { rows, columns } = self.layer;
        columns.row(u).merge(columns.row(v), |row, to_u, to_v| {
            let span = rows.span(row as usize);
            let at = span.start + self.ranks[span].partition_point(|&rank| rank < position);
            match (to_u != 0.0, to_v != 0.0) {
                (true, true) if !self.weights.is_empty() => self.weights.swap(at, at + 1),
                (true, true) => {}
                (true, false) => self.ranks[at] += 1,
                (false, _) => self.ranks[at] -= 1,
            }
        });
    }
}

/// Ends with an order in which no swap of adjacent vertices of one group reduces the crossings.
pub(super) fn swap_adjacent(
    layers: &[Layer],
    start: &Permutation,
    groups: &Groups,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let ranked =
        layers.par_iter().map(|&layer| progress.check().map(|()| RankedRows::new(layer, start)));
    let mut layers: Vec<_> = ranked.collect::<Result<_>>()?;
    let mut order = start.indices().to_vec();
    let mut swap_if_better = |position: usize| {
        let (u, v) = (order[position], order[position + 1]);
        if groups.is_border(u, v) {
            return false;
        }
        let counts = layers.iter().map(|layer| layer.crossings(u, v, position as u32));
        let (now, swapped) =
            counts.fold((0.0, 0.0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
        // The margin keeps rounding from swapping a pair back and forth.
        let is_better = swapped < now * (1.0 - 1e-12) && now > 0.0;
        if is_better {
            layers.iter_mut().for_each(|layer| layer.swap(u, v, position as u32));
            order.swap(position, position + 1);
        }
        is_better
    };
    let pairs = start.indices().len() - 1;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let stage = progress.stage("swapping neighbours", pairs);
        for newest in 0..pairs {
            // Like insertion sort: a vertex moves up for as long as that helps.
            for position in (0..=newest).rev() {
                if !swap_if_better(position) {
                    break;
                }
                changed = true;
                progress.check()?;
            }
            stage.advance(1)?;
        }
    }
    Ok(order)
}
