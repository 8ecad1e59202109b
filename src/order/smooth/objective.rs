//! What the roughness of an order is made of.

use super::path::{CutScorer, Path};
use crate::distance::{Across, Distances};
use crate::order::groups::Groups;

/// Everything that the lanes share.
pub(super) struct Objective<'a> {
    /// Without the surcharge.
    pub(super) distances: &'a Distances,
    pub(super) groups: &'a Groups,
    /// For vertices 1, 2, 3 … places apart.
    pub(super) weights: Vec<f32>,
    /// By how much a link of `tsp`'s path is shorter than one between unrelated vertices.
    pub(super) typical_saving: f64,
}

#[derive(Clone)]
pub(super) struct ScoredPath {
    pub(super) path: Path,
    pub(super) roughness: f64,
}

impl<'a> Objective<'a> {
    /// `shortest` is `tsp`'s path.
    pub(super) fn new(
        distances: &'a Distances,
        groups: &'a Groups,
        reach: usize,
        shortest: &[usize],
    ) -> Self {
        let reach = reach.min(shortest.len() - 1);
        let baselines = distances.baselines();
        let mut savings = 0.0;
        for &[u, v] in shortest.array_windows() {
            savings += (baselines[u] + baselines[v] - distances.get(u, v)).abs();
        }
        Self {
            distances,
            groups,
            weights: (1..=reach).map(|apart| 1.0 / apart as f32).collect(),
            typical_saving: savings / shortest.len() as f64,
        }
    }

    pub(super) fn scorer(&self) -> CutScorer<'a> {
        CutScorer::new(Across::new(self.distances, &self.weights))
    }

    pub(super) fn scored(&self, order: &[usize]) -> ScoredPath {
        let path = Path::new(order);
        ScoredPath { roughness: self.scorer().roughness(&path), path }
    }
}
