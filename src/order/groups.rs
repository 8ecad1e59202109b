//! Keeping each group in one piece, and the two sides of a two-mode collection apart.

use super::link::{Link, LinkChange};
use crate::collection::{Collection, MAX_VERTICES};
use crate::distance::{DistanceTable, Side, SparseRows};

/// What a link between the sides counts for among borders. No order has so many between groups, so
/// joining groups never pays for mixing the sides.
const BETWEEN_SIDES: u64 = MAX_VERTICES as u64;

/// The group of each vertex. Those without one count as one more, and a group with vertices on both
/// sides as two.
pub(super) struct Groups {
    of_vertex: Vec<u32>,
    count: usize,
    /// If these are the vertices of two sides.
    row_count: Option<usize>,
    /// By vertex, its group's place in a fixed sequence; empty without one. The groups that aren't
    /// named there share the last place.
    places: Vec<u32>,
}

impl Groups {
    /// Unless they are `kept`, all vertices of a side are in one group.
    pub(super) fn new(collection: &Collection, side: Side, kept: bool) -> Self {
        let ungrouped = collection.group_names().len();
        let row_count = collection.row_count().filter(|_| side == Side::Both);
        let mut of_vertex = Vec::new();
        for vertex in side.vertices(&collection.graphs()[0]) {
            let group = if kept { collection.group(vertex).unwrap_or(ungrouped) } else { 0 };
            let is_column = row_count.is_some_and(|count| vertex >= count);
            of_vertex.push((if is_column { ungrouped + 1 + group } else { group }) as u32);
        }
        let mut distinct = of_vertex.clone();
        distinct.sort_unstable();
        distinct.dedup();
        Self { of_vertex, count: distinct.len(), row_count, places: Vec::new() }
    }

    /// With the groups of these `names` first on each side, in this sequence. It must be of all
    /// vertices.
    pub(super) fn in_sequence(mut self, collection: &Collection, names: &[String]) -> Self {
        if names.is_empty() {
            return self;
        }
        let last = names.len() as u32;
        let mut by_group = vec![last; collection.group_names().len()];
        for (place, name) in (0..last).zip(names) {
            if let Some(group) = collection.vertices.group_called(name) {
                by_group[group] = by_group[group].min(place);
            }
        }
        for vertex in 0..collection.vertex_count() {
            let place = collection.group(vertex).map_or(last, |group| by_group[group]);
            self.places.push(if self.is_column(vertex) { last + 1 + place } else { place });
        }
        self
    }

    /// Whether a fixed sequence lets `u` stand where `v` does.
    #[inline]
    pub(super) fn share_place(&self, u: usize, v: usize) -> bool {
        self.places.get(u) == self.places.get(v)
    }

    /// The links between groups in an order that keeps them whole. Any other order has more.
    pub(super) fn fewest_borders(&self) -> usize {
        self.count.saturating_sub(1)
    }

    /// If there are two sides, how many vertices are rows.
    pub(super) fn row_count(&self) -> Option<usize> {
        self.row_count
    }

    /// Whether `vertex` is on the second of two sides. So is the position of that number.
    #[inline]
    pub(super) fn is_column(&self, vertex: usize) -> bool {
        self.row_count.is_some_and(|count| vertex >= count)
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
    fn borders_among(&self, links: &[Link]) -> u64 {
        links.iter().map(|&(u, v)| self.weight_of_border(u, v)).sum()
    }

    /// To compare orders by: the fewer, the more whole their groups and sides are.
    pub(super) fn borders_in(&self, order: &[usize]) -> u64 {
        order.windows(2).map(|pair| self.weight_of_border(pair[0], pair[1])).sum()
    }

    #[inline]
    fn weight_of_border(&self, u: usize, v: usize) -> u64 {
        let weight = if self.is_column(u) == self.is_column(v) { 1 } else { BETWEEN_SIDES };
        weight * u64::from(self.is_border(u, v))
    }

    /// Puts the rows first, and brings each group together at its members' mean position, in the
    /// order that they have. A fixed sequence goes before the mean positions.
    pub(super) fn gathered(&self, order: Vec<usize>) -> Vec<usize> {
        let mut order = self.at_mean_positions(order);
        if !self.places.is_empty() {
            order.sort_by_key(|&vertex| self.places[vertex]);
        }
        order
    }

    fn at_mean_positions(&self, mut order: Vec<usize>) -> Vec<usize> {
        order.sort_by_key(|&vertex| self.is_column(vertex));
        let borders = order.windows(2).filter(|pair| self.is_border(pair[0], pair[1]));
        if borders.count() == self.fewest_borders() {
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
