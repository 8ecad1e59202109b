//! Complete linkage by the nearest-neighbour chain, in O(n²).
//!
//! A merge changes one row and one column of the table, and writing a column misses the cache at
//! every cell. So columns are never written: a row catches up on the merges it missed when it is
//! next read. This also leaves the shared table as it is.

use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::machine::slices::{first_minimum, greater};
use crate::progress::Progress;

/// The two nodes that each merge joins. Leaves are `0..n`, and merge `i` makes node `n + i`.
pub(super) type Merges = Vec<[usize; 2]>;

struct Clusters<'a> {
    table: &'a DistanceTable,
    /// A cluster lives in the slot of its lowest vertex. Its row is empty until it is needed.
    rows: Vec<Vec<f32>>,
    /// Per slot, how many of `log` its row has seen.
    seen: Vec<usize>,
    /// Each merge as the slot that stays and the slot that goes.
    log: Vec<(u32, u32)>,
    spare_rows: Vec<Vec<f32>>,
}

impl Clusters<'_> {
    /// The distances from a cluster to all others; infinite to itself and to emptied slots.
    fn row(&mut self, slot: usize) -> &[f32] {
        let row = &mut self.rows[slot];
        if row.is_empty() {
            *row = self.spare_rows.pop().unwrap_or_default();
            row.extend_from_slice(self.table.row(slot));
        }
        for &(stays, goes) in &self.log[self.seen[slot]..] {
            let gone = std::mem::replace(&mut row[goes as usize], f32::INFINITY);
            row[stays as usize] = greater(row[stays as usize], gone);
        }
        self.seen[slot] = self.log.len();
        row
    }

    fn merge(&mut self, stays: usize, goes: usize) {
        self.row(stays);
        self.row(goes);
        let mut gone = std::mem::take(&mut self.rows[goes]);
        for (own, &other) in self.rows[stays].iter_mut().zip(&gone) {
            *own = greater(*own, other);
        }
        gone.clear();
        self.spare_rows.push(gone);
        self.log.push((stays as u32, goes as u32));
    }

    /// Frees the row of a single vertex; it can be copied from the table again.
    fn release(&mut self, vertex: usize) {
        self.rows[vertex] = Vec::new();
        self.seen[vertex] = 0;
    }
}

/// Ties go to the previous cluster in the chain, and then to the lowest slot.
pub(super) fn complete_linkage(table: &DistanceTable, progress: &Progress) -> Result<Merges> {
    /// Only so many at the chain's end keep their rows, so at most about n/2 rows exist at once.
    const KEPT_ROWS: usize = 64;
    let n = table.size();
    let stage = progress.stage("clustering", n);
    let simd = Simd::best();
    let rows = vec![Vec::new(); n];
    let seen = vec![0; n];
    let mut clusters = Clusters { table, rows, seen, log: Vec::new(), spare_rows: Vec::new() };
    let mut nodes: Vec<usize> = (0..n).collect();
    let mut merges = Merges::new();
    let mut chain = Vec::new();
    while merges.len() + 1 < n {
        if chain.is_empty() {
            chain.push(0);
        }
        let last = chain[chain.len() - 1];
        let row = clusters.row(last);
        let nearest = simd.run(
            #[inline(always)]
            || first_minimum(row),
        );
        let previous = chain.len().checked_sub(2).map(|at| chain[at]);
        if let Some(previous) = previous.filter(|&previous| row[previous] <= row[nearest]) {
            let stays = last.min(previous);
            let goes = last.max(previous);
            clusters.merge(stays, goes);
            merges.push([nodes[stays], nodes[goes]]);
            nodes[stays] = n + merges.len() - 1;
            chain.truncate(chain.len() - 2);
            stage.advance(1)?;
        } else {
            chain.push(nearest);
            let far_back = chain.len().checked_sub(KEPT_ROWS).map(|at| chain[at]);
            if let Some(vertex) = far_back.filter(|&slot| nodes[slot] < n) {
                clusters.release(vertex);
            }
            progress.check()?;
        }
    }
    Ok(merges)
}
