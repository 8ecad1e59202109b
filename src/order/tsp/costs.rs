//! Distances with the bound's penalties. Every tour pays the same penalties, so the shortest stays
//! the shortest. But a half-finished move no longer looks good or bad merely for the degrees of
//! the vertices that it has touched so far.

use crate::distance::Distances;
use crate::order::held_karp::Candidates;
use crate::order::tour::Tour;

/// Of the largest cost: far above the rounding of an `f64` sum, and below that of the table.
const RELATIVE_TOLERANCE: f64 = 1e-10;

pub(super) struct Costs<'a> {
    pub(super) distances: &'a Distances,
    /// By stop.
    penalties: Vec<f64>,
    /// Each stop's candidates with their costs, the cheapest first.
    pub(super) candidates: Vec<Vec<(usize, f64)>>,
    /// A smaller gain may be rounding.
    pub(super) tolerance: f64,
}

impl<'a> Costs<'a> {
    pub(super) fn new(
        distances: &'a Distances,
        penalties: &[f64],
        candidates: &Candidates,
    ) -> Self {
        let penalties = [penalties, &[candidates.depot_penalty]].concat();
        let mut costs = Self { distances, penalties, candidates: Vec::new(), tolerance: 0.0 };
        let mut largest = f64::MIN_POSITIVE;
        for u in 0..=distances.size() {
            let mut list: Vec<_> =
                candidates.of(u).iter().map(|&v| (v, costs.link(u, v))).collect();
            list.sort_by(|a, b| a.1.total_cmp(&b.1));
            largest = largest.max(costs.penalties[u].abs());
            for (_, cost) in &list {
                largest = largest.max(cost.abs());
            }
            costs.candidates.push(list);
        }
        Self { tolerance: RELATIVE_TOLERANCE * largest, ..costs }
    }

    #[inline(always)]
    pub(super) fn link(&self, u: usize, v: usize) -> f64 {
        self.distances.get(u, v) + (self.penalties[u] + self.penalties[v])
    }

    /// Without penalties.
    pub(super) fn length(&self, tour: &Tour) -> f64 {
        (0..tour.len()).map(|at| self.distances.get(tour.at(at), tour.at(at + 1))).sum()
    }
}
