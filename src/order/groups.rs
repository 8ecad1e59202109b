//! Keeping each group in one piece.

use super::link::{Link, LinkChange};
use crate::collection::Collection;
use crate::distance::{DistanceTable, SparseRows};

/// The group of each vertex. Those without one count as one more.
pub(super) struct Groups {
    of_vertex: Vec<u32>,
    count: usize,
}

impl Groups {
    /// Unless they are `kept`, all vertices are in one group, which no order can break.
    pub(super) fn new(collection: &Collection, kept: bool) -> Self {
        let ungrouped = collection.group_names().len();
        let mut of_vertex = vec![0; collection.vertex_count()];
        if kept {
            for (vertex, group) in of_vertex.iter_mut().enumerate() {
                *group = collection.group(vertex).unwrap_or(ungrouped) as u32;
            }
        }
        let mut distinct = of_vertex.clone();
        distinct.sort_unstable();
        distinct.dedup();
        Self { of_vertex, count: distinct.len() }
    }

    /// The links between groups in an order that keeps them whole. Any other order has more.
    pub(super) fn fewest_borders(&self) -> usize {
        self.count - 1
    }

    /// A link to the depot is no border.
    #[inline]
    pub(super) fn is_border(&self, u: usize, v: usize) -> bool {
        matches!((self.of_vertex.get(u), self.of_vertex.get(v)), (Some(a), Some(b)) if a != b)
    }

    /// Whether whole groups stay whole under `change`.
    #[inline]
    pub(super) fn allow(&self, change: &LinkChange) -> bool {
        self.count == 1 || self.borders_among(&change.added) <= self.borders_among(&change.removed)
    }

    #[inline]
    fn borders_among(&self, links: &[Link]) -> usize {
        links.iter().filter(|&&(u, v)| self.is_border(u, v)).count()
    }

    pub(super) fn borders_in(&self, order: &[usize]) -> usize {
        order.windows(2).filter(|pair| self.is_border(pair[0], pair[1])).count()
    }

    /// Brings each group together at its members' mean position, in the order that they have.
    pub(super) fn gathered(&self, mut order: Vec<usize>) -> Vec<usize> {
        if self.borders_in(&order) == self.fewest_borders() {
            return order;
        }
        let slots = self.of_vertex.iter().max().map_or(0, |&last| last as usize + 1);
        let mut sums = vec![0.0; slots];
        let mut sizes = vec![0.0; slots];
        for (position, &vertex) in order.iter().enumerate() {
            sums[self.of_vertex[vertex] as usize] += position as f64;
            sizes[self.of_vertex[vertex] as usize] += 1.0;
        }
        let means: Vec<f64> = sums.iter().zip(&sizes).map(|(sum, size)| sum / size).collect();
        order.sort_by(|&u, &v| {
            let first = self.of_vertex[u] as usize;
            let second = self.of_vertex[v] as usize;
            means[first].total_cmp(&means[second]).then(first.cmp(&second))
        });
        order
    }

    /// `table`, with every border so long that the shortest path has no more than it must.
    pub(super) fn kept_apart(&self, table: &DistanceTable) -> DistanceTable {
        table.surcharged(&self.of_vertex, Self::surcharge(table.largest()))
    }

    /// Likewise.
    pub(super) fn rows_kept_apart(&self, rows: &SparseRows) -> SparseRows {
        rows.surcharged(&self.of_vertex, Self::surcharge(rows.largest()))
    }

    /// For distances of at most `largest` in magnitude.
    pub(super) fn surcharge(largest: f32) -> f32 {
        /// Joining two pieces of a group saves a border and changes three links, each by at most
        /// twice the largest distance. This is the next power of two above those 6.
        const FACTOR: f32 = 8.0;
        if largest > 0.0 { FACTOR * largest } else { 1.0 }
    }
}
