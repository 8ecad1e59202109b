//! What `balanced` minimises, and the limit that it keeps to.

use super::ties::Ties;
use crate::distance::Distances;
use crate::error::Result;
use crate::order::groups::Groups;
use crate::order::held_karp::Candidates;
use crate::order::{Job, components};

pub(super) struct Goal<'a> {
    pub(super) distances: &'a Distances,
    pub(super) candidates: &'a Candidates,
    pub(super) groups: &'a Groups,
    /// Between single vertices.
    pub(super) ties: Ties,
    pub(super) baselines: Vec<f64>,
    /// No path may be longer.
    pub(super) limit: f64,
    /// How far that is above the shortest path.
    pub(super) room: f64,
    /// The typical size of a link of the shortest path.
    pub(super) link_size: f64,
}

#[derive(Clone)]
pub(super) struct Scored {
    pub(super) path: Vec<usize>,
    /// In the units of the ties.
    pub(super) arrangement: f64,
}

impl<'a> Goal<'a> {
    pub(super) fn new(
        job: &Job<'a>,
        distances: &'a Distances,
        candidates: &'a Candidates,
        shortest: &[usize],
    ) -> Result<Self> {
        let links = shortest.windows(2).map(|pair| distances.get(pair[0], pair[1]).abs());
        let size: f64 = links.sum();
        // The mean I falls by twice the length, over the number of graphs. The table is rounded, and
        // the margin keeps the promise under exact scores too.
        let allowed = job.method.slack * job.graphs().len() as f64 / 2.0;
        let margin = f64::from(f32::EPSILON) * (size + allowed);
        let room = (allowed - margin).max(0.0) + 1e-12 * size;
        Ok(Self {
            distances,
            candidates,
            groups: job.groups,
            ties: Ties::of_graph(&components::undirected_union(job)?),
            baselines: distances.baselines(),
            limit: distances.path_length(shortest) + room,
            room,
            link_size: (size / shortest.len() as f64).max(1e-12),
        })
    }

    pub(super) fn scored(&self, path: Vec<usize>) -> Scored {
        let mut positions = vec![0; path.len()];
        path.iter().enumerate().for_each(|(position, &vertex)| positions[vertex] = position);
        let of_vertex = |u: usize| -> f64 {
            let spans = self.ties.of(u).map(|(v, weight)| {
                f64::from(weight) * positions[u].saturating_sub(positions[v]) as f64
            });
            spans.sum()
        };
        Scored { arrangement: (0..path.len()).map(of_vertex).sum(), path }
    }
}
