//! The few partners that the search tries for each vertex, and the costs that rank them.

use crate::distance::Table;

/// Up to here, every vertex is tried.
pub(super) const FEW_VERTICES: usize = 40;
const PARTNERS: usize = 6;

pub(super) struct Neighbours<'a> {
    table: &'a Table,
    /// By stop.
    baselines: Vec<f64>,
    /// By stop, the cheapest first.
    partners: Vec<Vec<(usize, f64)>>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let n = table.size();
        let mut baselines = table.baselines();
        // The depot's links are then about as dear as those between strangers.
        baselines.push(-baselines.iter().sum::<f64>() / n as f64);
        let mut neighbours = Self { table, baselines, partners: Vec::new() };
        let count = if n <= FEW_VERTICES { n } else { PARTNERS };
        neighbours.partners = (0..=n).map(|stop| neighbours.cheapest(stop, count)).collect();
        neighbours
    }

    fn cheapest(&self, stop: usize, count: usize) -> Vec<(usize, f64)> {
        let mut cheapest: Vec<(usize, f64)> = Vec::with_capacity(count + 1);
        let mut dearest = f64::INFINITY;
        for other in (0..self.baselines.len()).filter(|&other| other != stop) {
            let cost = self.cost(stop, other);
            if cost < dearest {
                cheapest.insert(cheapest.partition_point(|entry| entry.1 <= cost), (other, cost));
                cheapest.truncate(count);
                dearest = cheapest.get(count - 1).map_or(dearest, |entry| entry.1);
            }
        }
        cheapest
    }

    /// The distance less both baselines. Every path pays the same baselines, but a half-finished
    /// change is judged without the skew of degree.
    #[inline(always)]
    pub(super) fn cost(&self, u: usize, v: usize) -> f64 {
        self.table.get(u, v) - self.baselines[u] - self.baselines[v]
    }

    #[inline(always)]
    pub(super) fn of(&self, stop: usize) -> &[(usize, f64)] {
        &self.partners[stop]
    }
}
