//! What `balanced` minimises, and the limit that it keeps to.

use super::edge_weights::{EdgeWeights, place_on_side};
use crate::distance::Joined;
use crate::order::Problem;
use crate::order::groups::Groups;
use crate::order::link::Link;

/// Relative to the summed magnitudes of the links. Even without slack, a path as short as `tsp`'s
/// must be allowed, whatever the order in which its links are added up.
const SUMMATION_ERROR: f64 = 1e-12;
/// The typical link is divided by, so it must not be 0.
const LEAST_TYPICAL_LINK: f64 = 1e-12;

/// Everything that the lanes share.
pub(super) struct Objective<'a> {
    /// Of the union of the graphs. They give the linear arrangement.
    pub(super) edges: EdgeWeights,
    /// Without the surcharge. They give the length.
    pub(super) distances: &'a Joined,
    /// See [`Joined::baselines`].
    pub(super) baselines: Vec<f64>,
    pub(super) groups: &'a Groups,
    /// No result may be longer.
    pub(super) limit: f64,
    /// How far the limit is above the length of `tsp`'s path.
    pub(super) allowance: f64,
    /// About the mean magnitude of a link of that path.
    pub(super) typical_link: f64,
}

#[derive(Clone)]
pub(super) struct ScoredPath {
    pub(super) path: Vec<usize>,
    /// In the units of [`EdgeWeights`].
    pub(super) linear_arrangement: f64,
}

impl<'a> Objective<'a> {
    /// `shortest` is `tsp`'s path.
    pub(super) fn new(
        problem: &'a Problem,
        distances: &'a Joined,
        edges: EdgeWeights,
        shortest: &[usize],
    ) -> Self {
        let magnitude: f64 =
            shortest.windows(2).map(|pair| distances.get(pair[0], pair[1]).abs()).sum();
        // The mean I falls by twice the added length, over the number of graphs.
        let slack_as_length = problem.slack() * problem.graphs().len() as f64 / 2.0;
        // The table is rounded, and the margin keeps the promise under exact scores too.
        let margin = f64::from(f32::EPSILON) * (magnitude + slack_as_length);
        let allowance = (slack_as_length - margin).max(0.0) + SUMMATION_ERROR * magnitude;
        Self {
            edges,
            distances,
            baselines: distances.baselines(),
            groups: problem.groups(),
            limit: distances.path_length(shortest) + allowance,
            allowance,
            typical_link: (magnitude / shortest.len() as f64).max(LEAST_TYPICAL_LINK),
        }
    }

    #[inline(always)]
    pub(super) fn length_of(&self, links: [Link; 3]) -> f64 {
        let mut length = 0.0;
        for (u, v) in links {
            length += self.distances.get(u, v);
        }
        length
    }

    pub(super) fn scored(&self, path: Vec<usize>) -> ScoredPath {
        let mut positions = vec![0; path.len()];
        for (position, &vertex) in path.iter().enumerate() {
            positions[vertex] = place_on_side(position, self.groups.row_count());
        }
        let mut linear_arrangement = 0.0;
        for u in 0..path.len() {
            // Each edge counts once, from its right end.
            let mut to_the_left = 0.0;
            for (v, weight) in self.edges.of(u) {
                to_the_left += f64::from(weight) * positions[u].saturating_sub(positions[v]) as f64;
            }
            linear_arrangement += to_the_left;
        }
        ScoredPath { path, linear_arrangement }
    }
}
