//! Distances with the bound's penalties. Every tour pays the same penalties, so the shortest stays
//! the shortest, but a half-finished move is judged without the skew of degree.

use crate::distance::Distances;
use crate::order::held_karp::Candidates;
use crate::order::tour::Tour;

pub(super) struct Costs<'a> {
    distances: &'a Distances,
    penalties: Vec<f64>,
    /// Each stop's candidates with their costs, the cheapest first.
    pub(super) near: Vec<Vec<(usize, f64)>>,
    /// A smaller gain may be rounding.
    pub(super) tolerance: f64,
}

impl<'a> Costs<'a> {
    pub(super) fn new(
        distances: &'a Distances,
        penalties: &[f64],
        candidates: &Candidates,
    ) -> Self {
        let penalties: Vec<f64> =
            penalties.iter().copied().chain([candidates.depot_penalty]).collect();
        let mut costs = Self { distances, penalties, near: Vec::new(), tolerance: 0.0 };
        let mut largest = f64::MIN_POSITIVE;
        for u in 0..=distances.size() {
            let mut near: Vec<_> =
                candidates.of(u).iter().map(|&v| (v, costs.link(u, v))).collect();
            near.sort_by(|a, b| a.1.total_cmp(&b.1));
            largest = near
                .iter()
                .fold(largest.max(costs.penalties[u].abs()), |most, link| most.max(link.1.abs()));
            costs.near.push(near);
        }
        Self { tolerance: 1e-10 * largest, ..costs }
    }

    pub(super) fn has_table(&self) -> bool {
        matches!(self.distances, Distances::Table(_))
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
