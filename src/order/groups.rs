//! Keeping each group in one piece.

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
        let group = |vertex| if kept { collection.group(vertex).unwrap_or(ungrouped) } else { 0 };
        let of_vertex: Vec<u32> =
            (0..collection.vertex_count()).map(|vertex| group(vertex) as u32).collect();
        let mut distinct = of_vertex.clone();
        distinct.sort_unstable();
        distinct.dedup();
        Self { of_vertex, count: distinct.len() }
    }

    /// The links between groups in an order that keeps them whole. Any other order has more.
    pub(super) fn fewest_borders(&self) -> usize {
        self.count - 1
    }

    /// A link to the depot, the stop after the last vertex, is no border.
    #[inline]
    pub(super) fn is_border(&self, u: usize, v: usize) -> bool {
        matches!((self.of_vertex.get(u), self.of_vertex.get(v)), (Some(a), Some(b)) if a != b)
    }

    /// Whether whole groups stay whole when the links `added` replace those `removed`.
    #[inline]
    pub(super) fn allow(&self, added: &[(usize, usize)], removed: &[(usize, usize)]) -> bool {
        let borders =
            |links: &[(usize, usize)]| links.iter().filter(|&&(u, v)| self.is_border(u, v)).count();
        self.count == 1 || borders(added) <= borders(removed)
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
        let middle = |group: u32| sums[group as usize] / sizes[group as usize];
        order.sort_by(|&u, &v| {
            let (first, second) = (self.of_vertex[u], self.of_vertex[v]);
            middle(first).total_cmp(&middle(second)).then(first.cmp(&second))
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

    /// Joining two pieces of a group saves a border and changes three links, each by at most twice
    /// the largest distance.
    pub(super) fn surcharge(largest: f32) -> f32 {
        if largest > 0.0 { 8.0 * largest } else { 1.0 }
    }
}
